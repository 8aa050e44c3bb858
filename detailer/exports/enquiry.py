"""enquiry.xlsx: the enquiry's schedule, with cells for the prices and formulas for their totals."""

import io
from collections.abc import Sequence
from datetime import datetime
from math import ceil
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, Cell
from openpyxl.styles import DEFAULT_FONT, Alignment, Border, Font, NamedStyle, PatternFill, Side
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet
from openpyxl.writer.excel import ExcelWriter

from detailer.design import Design
from detailer.fabrication.order import Order
from detailer.model.job import Project
from detailer.sheets import enquiry, words
from detailer.units.system import Units
from rules.quantities import Dimension

_WIDTHS = (13, 22, 9, 30, 34, 13, 13, 12, 13)  # of the schedule's columns, in characters
_LINE = 15  # the height of a line of text, in points
_MONEY = "#,##0.00"
_HEAD, _TO_FILL = PatternFill("solid", fgColor="EDF0F2"), PatternFill("solid", fgColor="FFF9DB")
_RULED = "Ruled"  # the name of a style
_EPOCH = datetime(2000, 1, 1)  # in place of the time of writing, so that the same job gives the same bytes


def enquiry_xlsx(designs: Sequence[Design], order: Order, project: Project) -> bytes:
    book, rule = Workbook(), Side("thin", color="ADADAD")
    wrapped = Alignment(vertical="top", wrap_text=True)
    book.add_named_style(
        NamedStyle(_RULED, DEFAULT_FONT, border=Border(rule, rule, rule, rule), alignment=wrapped)
    )
    sheet = _prepared(book.worksheets[0], "Enquiry", _WIDTHS)
    _put(sheet, 1, 1, "Request for quotation", ruled=False).font = Font(name="Calibri", size=14, bold=True)
    row = _terms(sheet, 2, order, project)
    _totals(sheet, row + 2, _schedule(sheet, row + 1, order, project.units))
    if asked := enquiry.questions(designs, project.units):
        sheet = _prepared(book.create_sheet(), "Questions", (36, 10, 70, 50))
        _row(sheet, 1, ("Marks and bend", "Strain", "Question", "Your answer"), head=True)
        for row, question in enumerate(asked, 2):
            _row(sheet, row, (*question, None))[-1].fill = _TO_FILL
    return _saved(book)


def _terms(sheet: Worksheet, row: int, order: Order, project: Project) -> int:
    """Returns the first row that is free."""
    terms, failed = project.enquiry, words.some(enquiry.failed_marks(order))
    given = {
        "FAILED": failed and f"Not for fabrication: {failed}",
        "From": project.company,
        "Project": project.name,
        "Job no.": project.number,
        "Date": project.date,
        "Revision": project.revision,
        "Bender": terms.to,
        "Contact": terms.contact,
        "Material by": terms.material_by,
        "Ends": terms.ends,
        "Needed by": terms.needed_by,
        "Ship to": terms.ship_to,
        "Notes": terms.notes,
        "Request": f"{enquiry.request(order, project)} The data sheets are in enquiry.pdf.",
    }
    for caption, text in ((caption, text) for caption, text in given.items() if text):
        _put(sheet, row, 1, caption, ruled=False).font = Font(name="Calibri", size=11, bold=True)
        _put(sheet, row, 2, text, ruled=False).alignment = Alignment(vertical="top", wrap_text=True)
        sheet.merge_cells(f"B{row}:I{row}")
        sheet.row_dimensions[row].height = min(_LINE * _lines(text, sum(_WIDTHS[1:])), 409)
        row += 1
    return row


def _schedule(sheet: Worksheet, top: int, order: Order, units: Units) -> int:
    """Returns its last row."""
    length, weight = units.label(Dimension.LENGTH), units.label(Dimension.WEIGHT)
    sizes = f"Length each ({length})", f"Weight, all ({weight})"
    _row(
        sheet,
        top,
        ("Item", "Mark", "Quantity", "Section", "Curve", *sizes, "Price each", "Price total"),
        True,
    )
    for row, item in enumerate(order.items, top + 1):
        marks, section, curve = enquiry.described(item, units)
        each = round(units.export(item.length, Dimension.LENGTH), 1)
        total = round(units.export(item.quantity * item.weight, Dimension.WEIGHT), 1)
        *_, price, cost = _row(
            sheet, row, (row - top, marks, item.quantity, section, curve, each, total, None, None)
        )
        price.fill, price.number_format, cost.number_format = _TO_FILL, _MONEY, _MONEY
        cost.value = f'=IF(H{row}="","",C{row}*H{row})'
    return top + len(order.items)


def _totals(sheet: Worksheet, first: int, last: int) -> None:
    cells = _row(sheet, last + 1, ("Total", *[None] * 8), head=True)
    for cell in (cells[2], cells[6], cells[8]) if last >= first else ():
        cell.value = f"=SUM({cell.column_letter}{first}:{cell.column_letter}{last})"
    cells[8].number_format = _MONEY
    for row, caption in enumerate(enquiry.QUOTE, last + 2):
        _put(sheet, row, 8, caption).fill = _HEAD
        cell = _put(sheet, row, 9, None)
        if row == last + 3:
            cell.value = f"=SUM(I{last + 1}:I{last + 2})"
        else:
            cell.fill = _TO_FILL
        cell.number_format = _MONEY if row <= last + 3 else "General"


def _prepared(sheet: Worksheet, title: str, widths: Sequence[int]) -> Worksheet:
    sheet.title, sheet.page_setup.orientation, sheet.page_setup.fitToHeight = title, "landscape", 0
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    for letter, width in zip("ABCDEFGHI", widths, strict=False):
        sheet.column_dimensions[letter].width = width
    return sheet


def _row(sheet: Worksheet, row: int, values: Sequence[str | float | None], head: bool = False) -> list[Cell]:
    cells = [_put(sheet, row, column, value) for column, value in enumerate(values, 1)]
    for cell in cells if head else ():
        cell.fill, cell.font = _HEAD, Font(name="Calibri", size=11, bold=True)
    return cells


def _put(sheet: Worksheet, row: int, column: int, value: str | float | None, ruled: bool = True) -> Cell:
    """Text stays text, even if it starts like a formula and is then edited."""
    cell = sheet.cell(row, column)
    assert isinstance(cell, Cell)
    if ruled:
        cell.style = _RULED
    if isinstance(value, str):
        cell.value = ILLEGAL_CHARACTERS_RE.sub(" ", value)
        cell.data_type, cell.quotePrefix = "s", True
    else:
        cell.value = value
    return cell


def _lines(text: str, width: int) -> int:
    """A merged cell does not grow to hold its text."""
    return sum(max(ceil(len(line) / width), 1) for line in text.splitlines())


def _saved(book: Workbook) -> bytes:
    book.properties.creator, book.properties.created, book.properties.modified = "detailer", _EPOCH, _EPOCH
    dated, content = io.BytesIO(), io.BytesIO()
    ExcelWriter(book, ZipFile(dated, "w")).save()
    with ZipFile(dated) as written, ZipFile(content, "w") as archive:
        for name in written.namelist():
            archive.writestr(ZipInfo(name), written.read(name), ZIP_DEFLATED)
    return content.getvalue()
