from cmath import phase
from io import BytesIO
from itertools import islice
from math import pi, radians

import pytest
from ezdxf import recover

from drawings import fonts, style
from drawings.blocks import paginate
from drawings.dxf import dxf_bytes
from drawings.label_placement import Board, shape_of
from drawings.labels import leader, note, readable
from drawings.model import Area, Box, Leader, Line, Sheet, Text, bounds
from drawings.scales import Scale, free_scales, metric_scales, us_scales
from drawings.tables import Table
from drawings.views import View, fit
from tests.support_sheets import objections, texts

H = style.TEXT_HEIGHT


def test_scales_are_the_standard_ones():
    us = {scale.name: scale.ratio for scale in islice(us_scales(), 20)}
    assert (us["1/4\" = 1'-0"], us["1 1/2\" = 1'-0"], us["1\" = 20'"]) == (48, 8, 240)
    assert Scale(50, "1:50") in islice(metric_scales(), 20)


def test_a_view_takes_the_largest_scale_that_fits():
    def draw(board):
        board.draw(Line((0j, 480 * board.scale.points_per_inch + 0j), style.OUTLINE))

    fitted = fit(View((480, 1), H, draw), 12 * 72, 100, us_scales)
    assert (fitted.scale.ratio, fitted.is_clear) == (48, True)  # 10 in. of paper; the next would take 15


def test_a_view_skips_the_scales_that_its_labels_rule_out():
    tried = []

    def draw(board):
        tried.append(board.scale.ratio)
        board.draw(Line((-220 + 0j, 480 * board.scale.points_per_inch + 0j), style.OUTLINE))

    fitted = fit(View((480, 1), H, draw), 600, 100, free_scales)
    least = 480 * 72 / (600 - 220)
    assert least <= fitted.scale.ratio < 1.12 * least
    assert len(tried) == 2


def test_a_view_whose_labels_cannot_fit_gives_way_to_its_simpler_form():
    def labelled(text):
        return lambda board: board.draw(Text(text, 0j, H))

    view = View((100, 1), H, labelled("wide " * 40), simpler=View((100, 1), H, labelled("(1)")))
    assert [item.text for item in fit(view, 200, 100, us_scales).board.items] == ["(1)"]


def test_notes_at_one_point_keep_clear_of_each_other():
    board = Board(H, Scale(1, ""), 600)
    board.draw(Line((200 + 300j, 400 + 300j), style.OUTLINE))
    for number in range(12):
        note(board, f"NOTE {number}", 300 + 300j, 1j)
    sheet = Sheet((600, 600), tuple(board.items))
    assert len(texts([sheet])) == 12
    assert objections(sheet) == []


def leaders(board):
    return [item for item in board.items if isinstance(item, Leader)]


@pytest.mark.parametrize("aside", [0, 4])
def test_a_leader_does_not_run_along_a_line(aside):
    board = Board(H, Scale(1, ""), 600)
    board.draw(Line((-aside + 0j, -aside + 200j), style.DIMENSION))
    note(board, "NOTE", 0j, 1j)
    tip, knee, _ = leaders(board)[0].points
    assert abs(phase((knee - tip) / 1j)) > radians(20)


def test_a_leader_crosses_another_only_if_it_must():
    first, crossing, apart = (
        leader(["A"], at, knee, H) for at, knee in ((0j, 60 + 60j), (40, -10 + 60j), (40, 90))
    )
    for offered, crosses in (([crossing, apart], False), ([crossing], True)):
        board = Board(H, Scale(1, ""), 600)
        board.draw(*first)
        assert board.place(offered)
        one, other = map(shape_of, leaders(board))
        assert one.intersects(other) == crosses


@pytest.mark.parametrize(("direction", "reads"), [(-1, 1), (-1j, 1j), (1j, 1j), (1, 1)])
def test_text_reads_from_the_bottom_or_the_right(direction, reads):
    assert readable(direction) == reads


def test_a_bulge_of_one_is_a_half_circle():
    circle = Area((((-1 + 0j, 1.0), (1 + 0j, 1.0)),), style.OUTLINE)
    assert [edge.sweep for edge in circle.edges(circle.loops[0])] == pytest.approx([pi, pi])
    assert bounds([circle]) == pytest.approx((-1, -1, 1, 1))


@pytest.mark.parametrize("fold", [False, True])
def test_a_long_table_continues_and_loses_no_row(fold):
    rows = [[f"r{number}", "x"] for number in range(900)]
    box = Box(36, 36, 576, 756)
    pages = paginate(Table("POINTS", ["NAME", "X"], rows, fold=fold), box)
    sheets = [Sheet((612, 792), tuple(page)) for page in pages]
    assert [text for text in texts(sheets) if text[0] == "r"] == [name for name, _ in rows]
    assert texts(sheets[1:])[0] == "POINTS (CONTINUED)"
    assert objections(sheets[0]) == []


def test_wrapping_keeps_a_fraction_with_its_number():
    room = fonts.width("length 12'-3", H) + 1
    assert fonts.wrap("length 12'-3 1/2", room, H) == ["length", "12'-3 1/2"]


@pytest.mark.parametrize(
    ("typed", "written"),
    [("50%%u", "50%%%%%%u"), ("a\nb\x1b", "a b "), ("\\U+0041", "\\ U+0041"), ("Zoë ½", "Zoë ½")],
)
def test_text_in_a_dxf_holds_no_cad_code(typed, written):
    drawing, _ = recover.read(BytesIO(dxf_bytes([Sheet((100, 100), (Text(typed, 0j, H),))], metric=False)))
    assert [each.dxf.text for each in drawing.modelspace()] == [written]


def test_a_row_that_is_taller_than_a_page_continues_on_the_next():
    words = [f"word{number}" for number in range(900)]
    pages = paginate(Table("", (), [["1.", " ".join(words)]]), Box(0, 0, 300, 500))
    assert len(pages) > 1
    shown = [item.text for page in pages for item in page if isinstance(item, Text)]
    assert " ".join(shown).split() == ["1.", *words]
