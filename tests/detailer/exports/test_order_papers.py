"""The purchase list, the cutting list, the enquiry and the data sheets say one thing."""

import csv
import io
import re

import openpyxl
import pytest

import detailer
from detailer.exports.enquiry import enquiry_xlsx
from detailer.questions import gather_questions
from detailer.sheets.purchase import cutting_list, purchase_list
from tests.support import job
from tests.support_sheets import objections, ordered, pages
from tests.support_stairs import stair

CURB = {"section": "L80x80x8", "bend": "leg in", "curve": {"radius": 15000, "arc": 896}, "quantity": 48}
PROJECT = {"units": "metric", "date": "2027-01-05", "limits": {"stock_lengths": [12000], "kerf": 3}}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    out = tmp_path_factory.mktemp("order")
    detailer.build(job(CURB, name="=1+1", **PROJECT), out)
    return out


def text(path):
    return " ".join(page for _, page in pages(path.read_bytes()))


def rows(path):
    return list(csv.DictReader(path.read_text("utf-8-sig").splitlines()))


def test_the_buyer_and_the_saw_get_four_bars(folder):
    (row,) = rows(folder / "purchase.csv")
    assert (row["Section"], row["Length (mm)"], row["Quantity"]) == ("L80x80x8", "12000.0", "4")
    assert float(row["Weight total (kg)"]) == pytest.approx(48 * 9.63, rel=0.002)
    assert "12000 4 462 kg 95.2%" in text(folder / "purchase.pdf")  # 11,430 of 12,000
    cutting = text(folder / "cutting.pdf")
    assert "1 × 11430, A1-BAR1 567" in cutting and "12 × A1, 897 on the outside" in cutting


def test_no_sheet_gives_a_piece_its_own_grips(folder):
    bender, shop = text(folder / "bender/A1.pdf"), text(folder / "sketches/A1.pdf")
    assert "A1-BAR1 4 11430 320 10790" in bender and "long rolled bar" in shop
    assert "TOTAL 4 45720" in text(folder / "enquiry.pdf")
    assert not re.search(r"\b15[34]0\b", bender + shop + text(folder / "enquiry.pdf"))
    assert rows(folder / "materials.csv")[0]["Cut from"] == "A1-BAR1"


def test_prices_can_be_typed_into_the_pdf(folder):
    content = (folder / "enquiry.pdf").read_bytes()
    names = re.findall(rb"/T \((.*?)\)", content)
    assert b"/AcroForm" in content and len(names) == len(set(names)) == content.count(b"/FT /Tx")
    assert {b"Item 1, price each", b"Total price", b"Answer 1"} <= set(names)


def test_the_spreadsheet_totals_its_prices_and_keeps_text_as_text(folder):
    sheet = openpyxl.load_workbook(folder / "enquiry.xlsx").worksheets[0]
    cells = {cell.value: cell for row in sheet.iter_rows() for cell in row}
    assert cells["=1+1"].data_type == "s"
    n = cells["A1-BAR1"].row
    assert [sheet[f"{column}{n}"].value for column in "CFHI"] == [
        4,
        11430,
        None,
        f'=IF(H{n}="","",C{n}*H{n})',
    ]
    assert sheet[f"I{n + 1}"].value == f"=SUM(I{n}:I{n})"


def test_the_spreadsheet_has_no_time_in_it(folder):
    read = job(CURB, name="=1+1", **PROJECT)
    content = enquiry_xlsx(*ordered(read), read.project)
    assert content == (folder / "enquiry.xlsx").read_bytes()
    assert openpyxl.load_workbook(io.BytesIO(content)).properties.modified.year == 2000


def test_a_crowded_order_is_legible_and_names_what_failed():
    many = [
        CURB | {"mark": "W" * 38 + str(n), "curve": {"radius": 15000, "arc": 150 + n}, "quantity": 2}
        for n in range(40)
    ]
    failing = CURB | {"mark": "BAD", "curve": {"radius": 900, "arc": 500}, "service": "cyclic"}
    read = job(*many, failing, **PROJECT)
    designs, order = ordered(read)
    pieces = {piece.mark: piece for design in designs for piece in design.fabrication.pieces}
    sheets = purchase_list(order, read.project) + cutting_list(order, pieces, read.project)
    assert [found for sheet in sheets if (found := objections(sheet))] == []
    assert "HOLD" in order.steel[0].remark(order.steel[0].lengths[0]) and order.failed == ("BAD",)


def test_a_part_that_is_rolled_is_bought_with_grips_and_goes_on_the_enquiry(tmp_path):
    curb = {"name": "curb", "section": "L80x80x8", "face": "outside", "from": "10%", "to": "90%"}
    beam = {"section": "IPE300", "curve": {"radius": 9000, "arc": 5000}, "parts": [curb]}
    results = detailer.build(job(beam, **PROJECT), tmp_path, export=["dstv", "kiss", "templates"])
    (blank,) = results.purchase[1].cutting[0].blanks
    assert 4000 + 640 < blank.length < 4000 * 9230 / 9000 + 650  # between the centroid's length and the toe's
    length = f"{blank.length:.0f}"
    for name in ("enquiry.pdf", "cutting.pdf", "sketches/A1.pdf"):
        assert length in text(tmp_path / name)
    assert all(f"{length}.00" in (tmp_path / name).read_text() for name in ("dstv/p1.nc1", "materials.kss"))
    assert (tmp_path / "templates/A1.dxf").exists()


def test_two_flights_of_one_slope_ask_the_bender_about_it_once():
    design = stair(risers=21, height=144, angle=190, inside_radius=84, landings=[{"after": 11, "angle": 32}])
    asked = [
        sum("helix" in each.text for each in setup.questions) for setup in gather_questions(design.members)
    ]
    assert max(asked) == 1
