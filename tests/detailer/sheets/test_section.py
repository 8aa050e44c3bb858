"""The section's dimensions."""

import pytest

from detailer.pipeline import design
from detailer.sheets.documents import data_sheets
from detailer.sheets.section_view import section_view
from drawings.label_placement import Board
from drawings.model import Area, Line, Text, bounds, marks
from drawings.scales import Scale
from drawings.style import DIMENSION, TEXT_HEIGHT, Ink
from tests.support import job
from tests.support_sheets import drawn as sheets_of
from tests.support_sheets import random_job


def drawn(ratio, **keys):
    read = job(keys)
    board = Board(TEXT_HEIGHT, Scale(ratio, ""), 400)
    section_view(design(read.members[0], read.project).geometry, read.project.units).draw(board)
    return list(marks(board.items))


@pytest.mark.parametrize(
    ("section", "bend"), [("W12x26", "hard way"), ("C12x20.7", "hard way"), ("C12x20.7", "flanges in")]
)
def test_no_extension_line_closes_an_open_shape(section, bend):
    items = drawn(4, section=section, bend=bend, curve={"radius": 480, "angle": 30, "reference": "inside"})
    steel = bounds([next(item for item in items if isinstance(item, Area))]).inset(-0.1)
    ends = [end for item in items if isinstance(item, Line) and item.pen == DIMENSION for end in item.points]
    within = [p for p in ends if steel.left < p.real < steel.right and steel.bottom < p.imag < steel.top]
    assert len(within) == 1  # the point that the radius runs to


@pytest.mark.parametrize("ratio", [4, 8, 12])
def test_a_channel_locates_its_centroid_and_keeps_its_sizes_on_their_lines(ratio):
    """C12x20.7 is 2.94 wide, with its centroid 0.698 from the back."""
    items = drawn(ratio, section="C12x20.7", bend="flanges out")
    steel = bounds([next(item for item in items if isinstance(item, Area))])
    texts = {item.text: item for item in items if isinstance(item, Text)}
    assert texts['2 1/4"'].at.imag < steel.bottom
    assert texts['2 15/16"'].at.imag > steel.top
    assert texts["1'-0"].angle != 0


@pytest.mark.parametrize(
    ("keys", "is_upright"),
    [
        ({"plane": "vertical"}, True),
        ({}, True),
        ({"plane": "horizontal"}, False),
        ({"bend": "easy way"}, True),
    ],
)
def test_the_section_is_drawn_as_it_stands(keys, is_upright):
    """W18x86 is 18.4 deep and 11.1 wide."""
    (sheets,) = sheets_of(**keys).values()
    steel = bounds(
        [next(item for item in sheets[0].items if isinstance(item, Area) and item.fill is Ink.STEEL)]
    )
    assert steel.height / steel.width == pytest.approx(18.4 / 11.1 if is_upright else 11.1 / 18.4)


@pytest.mark.parametrize("seed", [0, 44])
def test_arrows_to_several_centers_leave_the_section_large_enough_to_read(seed):
    read = random_job(seed)
    sheets = data_sheets(design(read.members[0], read.project), read.project)
    items = [item for sheet in sheets for item in sheet.items]
    sections = [bounds([item]) for item in items if isinstance(item, Area) and item.fill is Ink.STEEL]
    assert min(max(box.width, box.height) for box in sections) > 36  # half an inch
