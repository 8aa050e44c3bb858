import re
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from rules.quantities import MM
from rules.sections.built_up import welded_i
from rules.sections.catalog import family_of, find_section, search_sections
from rules.sections.section import SectionError, Shape

SPELLINGS = {
    "W18X86": ["W18x86", "w 18 × 86", "W18*86", " W18\u00a0X\u00a086 ", "W-18x86"],
    "C12X20.7": ["c12x20.70"],
    "HSS8X8X3/8": ["HSS8x8x3/8", "HSS 8x8x.375", "TS8x8x⅜", 'HSS 8" x 8" x 3/8"'],
    "HSS12X6X1/2": ["HSS6x12x1/2"],
    "HSS6X6X5/16": ["HSS6x6x.312", "HSS6x6x.3125", "HSS6x6x0.313"],
    "HSS5-1/2X5-1/2X3/8": ["HSS5-1/2x5-1/2x3/8", "HSS5.5x5½x3/8", "HSS5–1/2x5 1/2x3/8"],
    "HSS6.625X0.280": ["HSS 6.625x.28", "HSS6-5/8x0.280"],
    "HSS10.750X0.500": ["HSS10.75x1/2"],
    "Pipe1-1/4STD": ["Pipe 1-1/4 STD", "Pipe1¼ Sch 40", 'PIPE 1 1/4" Std.', "pipe1¹⁄₄ schedule 40"],
    "Pipe8XS": ["Pipe 8 Sch. 80", "Pipe 8 x-Strong", "PIPE8XH"],
    "Pipe4XXS": ["Pipe 4 xx-Strong", "pipe4xxs"],
    "L6X4X1/2": ["L6x4x1/2", "L4x6x.5"],
    "L3-1/2X3X1/2": ["L3 1/2x3x1/2", "L3x3½x½"],
    "PL1/2X6": ["PL1/2x6", "PL 6 x .5", "plate ½x6"],
    "FB6X1-1/4": ["FB6x1.25", "FB1-1/4x6"],
}


@pytest.mark.parametrize(("text", "name"), [(text, name) for name in SPELLINGS for text in SPELLINGS[name]])
def test_spellings(text, name):
    assert find_section(text).name == name


@pytest.mark.parametrize(
    ("text", "bar_unit", "name", "d", "b"),
    [
        ("PL1/2x6", 1.0, "PL1/2X6", 6, 0.5),
        ("PL12x150", MM, "PL12X150", 150 / 25.4, 12 / 25.4),
        ("PL1/2x6", MM, "PL1/2X6", 6, 0.5),
        ("PL12x150 mm", 1.0, "PL12X150mm", 150 / 25.4, 12 / 25.4),
        ('RB2"', MM, "RB2in", 2, 2),
        ("RB1/4", 1.0, "RB1/4", 0.25, 0.25),
        ("SB1", 1.0, "SB1", 1, 1),
        ("W18x86", MM, "W18X86", 18.4, 11.1),
    ],
)
def test_bar_units(text, bar_unit, name, d, b):
    section = find_section(text, bar_unit)
    assert (section.name, section.d, section.b) == (name, pytest.approx(d), pytest.approx(b))
    assert find_section(name, bar_unit) == section


@pytest.mark.parametrize(
    ("text", "offered"),
    [
        ("W18x68", ["W18X65", "W18X71"]),
        ("W18", ["W18X"]),
        ("W18x8 6", ["W18X"]),
        ("W310x41", ["W310X38.7 (W12X26)"]),
        ("HSS8x8", ["HSS8X8X"]),
        ("HSS8x8x7/16", ["HSS8X8X3/8", "HSS8X8X1/2"]),
        ("HSS8.625x0.3", ["HSS8.625X0.322"]),
        ("HSS8x8x3/8x20", ["HSS8X8X3/8"]),
        ("Pipe 4", ["Pipe4STD", "Pipe4XS"]),
        ("Pipe 12 Sch 40", ["Pipe12STD"]),  # 0.406 in. thick, where STD is 0.375
        ("Pipe 10 Sch 80", ["Pipe10XS"]),  # 0.594 in. thick, where XS is 0.500
        ("PL11/2x6", ["families"]),
        ("PL1/0x6", ["families"]),
        ("PL1/2x150mm", ["families"]),
        ("PL1/2", ["PL1/2x6"]),
        ("PL1/2x6x12", ["PL1/2x6"]),
        ("RB2'", ["RB2"]),
        ("2L4x4x1/2", ["families"]),
        ("Z8x10", ["W, M, S", "HSS", "RB"]),
        ("", ["families"]),
    ],
)
def test_unknown_name_is_refused_with_what_would_do(text, offered):
    with pytest.raises(SectionError) as refusal:
        find_section(text)
    assert all(words in str(refusal.value) for words in [f"'{text}'", *offered])


@settings(derandomize=True, deadline=None)
@example("Pipe", "20.0/1")
@example("Pipe", "20.0/0")
@given(st.sampled_from(["W", "L", "HSS", "Pipe", "PL", "RB"]), st.text('0123456789./-x ½"m', max_size=14))
def test_any_text_is_a_section_or_a_refusal(family, sizes):
    # A pipe that is named by its diameter in millimeters and its wall, as PIPE139.7*5 is, is a CHS.
    is_metric = family == "Pipe" and re.fullmatch(r" *([2-9]\d|\d{3})\.\d *[x/] *[\d.]+ *", sizes)
    read_as = "CHS" if is_metric else family
    try:
        section = find_section(family + sizes)
    except SectionError as refusal:
        assert read_as in str(refusal) or f"'{family}" in str(refusal)
    else:
        assert section.family == read_as.upper()
        assert section.A > 0


@pytest.mark.parametrize(
    ("query", "names"),
    [
        ("W5", ["W5X19", "W5X16"]),
        ("w5x", ["W5X19", "W5X16"]),
        ("W18x86", ["W18X86"]),
        ("HSS1x3", ["HSS3X1X3/16", "HSS3X1X1/8"]),
        ("pipe 4", ["Pipe4STD", "Pipe4XS", "Pipe4XXS"]),
        ("RB2", ["RB2"]),
        ("W1", []),
        ("PL", []),
        ("?", []),
    ],
)
def test_search(query, names):
    assert [section.name for section in search_sections(query)] == names


def test_search_by_family_leaves_out_longer_family_names():
    assert {section.family for section in search_sections("m")} == {"M"}


def test_family_keeps_to_one_shape_lightest_first():
    family = family_of(find_section("HSS8.625x0.322"))
    assert {(section.family, section.shape) for section in family} == {("HSS", Shape.ROUND_HOLLOW)}
    assert [section.weight for section in family] == sorted(section.weight for section in family)
    assert family_of(find_section("W18x86"))[0].name == "W6X8.5"


@pytest.mark.parametrize("section", [find_section("PL1x6"), welded_i(24, 12, 1, 0.5)])
def test_section_from_dimensions_is_its_own_family(section):
    assert family_of(section) == [section]


def test_look_up_loads_no_numerical_library():
    script = (
        "import sys, rules.grades, rules.sections.catalog, rules.sections.profile;"
        "print(sorted({'numpy', 'scipy', 'shapely'} & set(sys.modules)))"
    )
    root = Path(__file__).parents[3]
    assert subprocess.check_output([sys.executable, "-c", script], cwd=root, text=True).strip() == "[]"


@pytest.mark.parametrize("typed", ['1 1/4" STD PIPE', "1-1/4 in. Sch 40 pipe"])
def test_a_pipe_may_have_its_size_first(typed):
    assert find_section(typed).name == "Pipe1-1/4STD"
