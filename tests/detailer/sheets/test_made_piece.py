"""A piece with holes, parts, cuts and splices, read as its fitter, its bender and its erector would."""

import re
from math import asin, cos, degrees, hypot
from pathlib import Path

import pytest

import detailer
from detailer.pipeline import design
from detailer.readers.job_file.read import job_from
from detailer.sheets.documents import data_sheets, sketches
from detailer.whole_job import design_all
from drawings.revisions import statements
from tests.support_sheets import drawn, objections, on, part_file, sketch, text_of, texts

# W12x26 is 12.2 deep, so the outside's radius is 252.2 and the centroid's 246.1.
RIB = {
    "section": "W12x26",
    "curve": {"radius": 240, "angle": 90, "reference": "inside"},
    "plane": "vertical",
    "measure_on": "outside",
    "grip": 48,
}
PAIRS = {"face": "outside", "diameter": "13/16", "gage": 3.5, "at": "24 in", "count": 8, "spacing": "48 in"}
CLIP = {
    "name": "clip",
    "section": "L5x3x1/4",
    "length": 6,
    "face": "outside",
    "holes": {"diameter": "11/16", "gage": 3},
}
SPANDREL = {
    "section": "W16x40",
    "bend": "easy way",
    "curve": {"radius": 480, "arc": 240},
    "plane": "horizontal",
}
RING = {"section": "L75x75x8", "bend": "leg out", "curve": {"radius": 900, "angle": 360}}


def missing(text, *wanted):
    return [phrase for phrase in wanted if phrase not in text]


def figures(**keys):
    """The running dimensions of the first sheet, by their keys."""
    (sheets,) = drawn(**keys).values()
    return [each.values[""] for each in statements(sheets[:1]) if "taped on the" in each.name]


def test_holes_are_located_along_their_flange_and_across_it():
    feet = [f"{2 + 4 * n}'-0" for n in range(8)]
    assert figures(**RIB, holes=[PAIRS]) == ["0  START", *feet, "33'-0 1/8  END"]  # 252.2 π/2
    text = text_of("sketches", **RIB, holes=[PAIRS])
    assert (
        missing(text, "H1, ALONG THE", "OUTSIDE FLANGE", "H1: 16 HOLES Ø 13/16", "SECTION B-B", '3 1/2"')
        == []
    )


def test_the_tape_is_hooked_on_the_long_point_of_a_bevel():
    """At 45° that is half the depth, 6.1, beyond a square end."""
    keys = RIB | {
        "measure_on": None,
        "start": {"cut": "level"},
        "holes": [PAIRS | {"at": "45 deg", "count": None, "spacing": None}],
    }
    assert figures(**keys) == ["0  START", "17'-0 3/16", "33'-6 1/4  END"]  # 6.1 + 252.2 π/4, and + 252.2 π/2


def test_a_part_on_the_other_flange_is_taped_there():
    keys = RIB | {"measure_on": None, "parts": [CLIP | {"face": "inside", "at": "30 deg"}]}
    assert figures(**keys) == ["0  START", "10'-5 11/16  p1", "31'-5  END"]  # 240 π/6, and 240 π/2


def test_a_tape_is_not_hooked_on_a_flange_that_is_coped_away():
    holes = [{"face": "web", "diameter": 1, "at": "30 deg"}]
    text = text_of("sketches", **RIB, start={"cope": {"face": "outside", "length": 6}}, holes=holes)
    assert missing(text, "ALONG THE INSIDE FLANGE", "10'-5 11/16") == []


def test_one_mark_that_is_fitted_two_ways_names_its_section():
    clips = CLIP | {"at": ["25%", "75%"], "toes": "down"}
    assert [figure.split("  ")[1] for figure in figures(**RIB, parts=[clips])[1:3]] == ["p1 (B)", "p1 (C)"]


def test_a_pair_and_a_single_hole_have_different_names():
    single = {"face": "outside", "diameter": "13/16", "offset": 1.75, "at": "48 in"}
    names = [figure.split("  ")[1] for figure in figures(**RIB, holes=[PAIRS, single])[1:4]]
    assert names == ["H1", "H2", "H1"]


def test_a_part_is_billed_detailed_and_welded():
    keys = RIB | {"quantity": 3, "parts": [CLIP | {"at": ["2 ft", "6 ft"], "weld": "1/4"}]}
    wanted = [
        'p1 6 L5X3X1/4 A36 6"',
        "CLIP p1",
        '6 THUS: L5X3X1/4 × 6"',
        "2 HOLES Ø 11/16",
        "HEEL AND TOE",
        "to the back of p1",
    ]
    assert missing(text_of("sketches", **keys), *wanted) == []
    outline, *holes = part_file("p1", **keys).modelspace()
    assert sorted(outline.get_points("xy")) == [(-3, 0), (-3, 5), (3, 0), (3, 5)]
    assert sorted((hole.dxf.center.x, 2 * hole.dxf.radius) for hole in holes) == [
        (-1.5, 11 / 16),
        (1.5, 11 / 16),
    ]


@pytest.mark.parametrize(
    ("turn", "words"), [(30, "30° (6 15/16 IN 12) CCW"), (-30, "30° (6 15/16 IN 12) CW")]
)
def test_a_part_that_is_turned_on_its_face_has_its_angle(turn, words):
    seat = CLIP | {"face": "near", "fit": "along", "at": "50%", "turn": turn, "length": 4, "holes": None}
    assert f"SET {words} FROM THE LINE" in text_of("sketches", **RIB, parts=[seat])


def test_a_beam_on_plan_has_a_developed_elevation_and_its_cope():
    holes = [{"face": "web", "diameter": 1, "at": "10 ft"}]
    (sheets,) = drawn(
        **SPANDREL, holes=holes, start={"cope": {"face": "top", "length": 7, "depth": 2.25}}
    ).values()
    assert missing(texts(sheets[:1]), "PLAN", "DEVELOPED ELEVATION", "10'-0 1/16") == []  # 120 × 480.15 / 480
    assert missing(texts(sheets), "DETAIL AT THE START", '7"', '2 1/4"') == []


@pytest.mark.parametrize("folder", ["sketches", "bender"])
def test_holes_made_before_bending_are_on_the_straight_blank(folder):
    """The first is 24 × 246.1 / 252.2 beyond the 48 in. of grip."""
    text = text_of(folder, **RIB, holes=[PAIRS | {"made": "before"}])
    assert missing(text, "STRAIGHT BLANK", "4'-0 START", "5'-11 7/16 H1", '3 1/2"') == []


def test_the_bender_is_not_told_of_the_shops_holes():
    assert "HOLES" not in text_of("bender", **RIB, holes=[PAIRS])


@pytest.mark.parametrize(
    ("ends", "wanted"),
    [
        ("saw cut", ["Cut them to the bevels", "saw cut, beveled", "DETAIL AT THE START"]),
        ("untrimmed", ["Leave them long"]),
    ],
)
def test_a_bevel_is_on_the_benders_sheet(ends, wanted):
    text = text_of("bender", {"enquiry": {"ends": ends}}, **RIB, start={"cut": "level"})
    assert (
        missing(text, "Level cut, 45° (12 in 12) off square", "Do not cut the beveled ends square", *wanted)
        == []
    )


def test_a_ring_has_its_diameter_its_closing_weld_and_its_holes_on_their_circle():
    ring = {
        "section": "L100x100x10",
        "bend": "leg out",
        "curve": {"radius": 900, "angle": 360, "reference": "inside"},
    }
    ring["holes"] = [{"face": "near", "diameter": 18, "bolt_circle": 1890, "at": "7.5 deg", "count": 24}]
    text = text_of("sketches", {"units": "metric"}, **ring)
    wanted = ["INSIDE DIAMETER = 1800", "CJP", "BOLT CIRCLE OF Ø 1890", "247 STRAIGHT FROM HOLE TO HOLE"]
    assert missing(text, *wanted) == []  # 1890 sin 7.5°
    drawing = sketch({"units": "metric"}, **ring)
    (axis,) = on(drawing, "CENTERLINE")
    holes = on(drawing, "HOLES")
    assert [hypot(*(hole.dxf.center - axis.dxf.center)) for hole in holes] == pytest.approx([945] * 24)
    assert [hole.dxf.radius for hole in holes] == pytest.approx([9] * 24)


def test_the_erection_drawing_of_a_half_circle():
    base = {"plate": {"thickness": 1, "width": 12, "height": 18, "holes": {"diameter": 1, "gage": 8}}}
    keys = RIB | {
        "curve": {"radius": 240, "angle": 180, "reference": "inside"},
        "start": base,
        "end": base,
        "quantity": 2,
    }
    sheets = drawn(**keys, splices=[{"at": "50%", "type": "end plate", "rows": 3}])
    text = " ".join(texts(sheets[""]))
    wanted = [
        "SPAN AND ANCHOR CENTERS = 41'-0 3/16",
        "HEIGHT = 21'-1 3/16",
        "D1 = 28'-3 7/16",
        "A1-1",
        "A1-2",
    ]
    assert missing(text, *wanted, '12 3/4" A325-N', "6 BOLTS") == []  # 2 × 246.1; 252.2 + 1; 240 √2
    assert not any("Weld the splices" in text for each in sheets.values() for text in texts(each))


def test_only_a_welded_splice_has_the_note_on_welding():
    assert "Weld the splices after bending" in text_of("sketches", splices=["50%"])


def test_readings_too_close_to_write_are_all_in_a_table():
    holes = [{"face": "web", "diameter": "1/2", "at": "12 in", "count": 180, "spacing": "2 in"}]
    (sheets,) = drawn(**RIB, holes=holes).values()
    shown = texts(sheets)
    assert shown.count("H1") == 180
    assert "30'-10" in shown  # 12 + 179 × 2


@pytest.mark.parametrize("side", ["near", "far"])
@pytest.mark.parametrize("plane", ["vertical", None])
def test_the_bender_is_told_the_side_of_a_long_point_as_the_views_name_it(side, plane):
    keys = RIB | {"plane": plane, "end": {"cut": 30, "long_point": side}}
    assert f"long point at the {side} side" in text_of("bender", **keys)


def test_a_skewed_end_of_a_channel_is_dimensioned_from_its_web():
    """The web is 0.4 thick and 0.788 from the centroid, and the cut is at 45°."""
    end = {"cut": 45, "long_point": "inside", "cope": [{"face": f, "length": 6} for f in ("top", "bottom")]}
    keys = SPANDREL | {"section": "C15x33.9", "bend": "flanges in", "measure_on": "outside", "end": end}
    (sheets,) = drawn(**keys, holes=[{"face": "web", "diameter": 1, "at": "2 in from end"}]).values()
    written = texts(sheets)
    assert missing(written, '2 3/8"', '5 5/8"') == []  # 2 + 0.4, and 6 - 0.788 + 0.4
    assert any(text.endswith("BEFORE COPING") for text in written)


@pytest.mark.parametrize(
    ("section", "wanted", "unwanted"),
    [
        ("W12x26", ["60°", "BACKGOUGE", "FLANGES AND WEB", "B-U2,", "weld access hole"], "root opening"),
        ("HSS8x8x1/2", ["45°", '1/4"', "BACKING", "B-U2a", "half the root opening"], "access hole"),
        ("HSS6x6x3/16", ['3/16"', "BACKING", "B-L1a", "half the root opening"], "45°"),
    ],
)
def test_a_welded_splice_has_its_groove_and_its_symbol(section, wanted, unwanted):
    sheets = drawn(section=section, bend="hard way", curve={"radius": 600, "angle": 40}, splices=["50%"])
    for piece, end in (("-1", "END"), ("-2", "START")):
        text = " ".join(texts(sheets[piece]))
        assert missing(text, f"GROOVE AT THE {end}", "CJP", *wanted) == []
        assert unwanted not in text
    assert missing(" ".join(texts(sheets[""])), "SPLICE 1", "CJP", wanted[0].strip('"')) == []


def test_a_european_job_names_no_american_joint():
    text = " ".join(texts(drawn({"units": "metric", "code": "EN 1993"}, **RING)[""]))
    assert "GROOVE AT EACH END" in text
    assert "AWS" not in text


def test_a_rings_bolted_joint_is_drawn_assembled_and_its_plates_are_told_apart():
    joint = {"at": "start", "type": "end plate", "bolt": "M16"}
    sheets = drawn({"units": "metric"}, **RING, splices=[joint])[""]
    text = " ".join(texts(sheets))
    assert missing(text, "SPLICE 1", "BOLTS M16", "PLATE p1 AT THE START", "PLATE p1 AT THE END") == []
    assert "GROOVE" not in text
    assert [objections(sheet) for sheet in sheets] == [[]] * len(sheets)


def test_the_first_piece_of_a_ring_meets_the_last():
    sheets = drawn({"units": "metric"}, **RING, splices=["120 deg", "240 deg"])
    assert re.search(r"its start meets \w+-3 and its end meets \w+-2", " ".join(texts(sheets["-1"])))


def test_a_curved_plate_is_dimensioned_to_its_crown():
    """A 9 in. strip from R = 481 in. is 490 - 481 cos(half its angle) deep: the same as its blank."""
    job = detailer.load(Path(__file__).parents[3] / "examples" / "spandrel.toml")
    said = texts(sketches(design_all(job)[0], job.project)[""])
    depth = 490 - 481 * cos(asin((21 * 12 + 15 / 16) / 2 / 481))
    assert job.project.units.length(depth) in said


def test_a_stringers_level_cut_is_on_its_own_sketch_and_the_benders_sheet():
    """The pitch is 7 in 10. The foot is a riser high, plus 2 in. square to the pitch, less a 2-in. toe."""
    stair = {"mark": "S", "inside_radius": 72, "outside_radius": 108, "height": 42, "risers": 6}
    stair |= {"angle": degrees(50 / 72), "hand": "left", "stringer": "PL1/4x12", "rails": "none"}
    read = job_from({"stair": [stair]}, "test")
    inside = design(read.members[0], read.project)
    (sheets,) = sketches(inside, read.project).values()
    assert missing(texts(sheets), '8 1/16"', "THEN CUT LEVEL, SQUARE TO THAT") == []  # 7 + 2.441 - 1.4
    assert "then cut level" in " ".join(texts(data_sheets(inside, read.project)))


def test_a_piece_past_a_reversal_has_its_own_inside_and_outside():
    """Its radii are 236 and 244, over 30°, and each end plate takes 3/4 in."""
    arcs = [{"radius": 240, "angle": 30, "turn": "left"}, {"radius": 240, "angle": 30}]
    keys = {"section": "HSS8x4x3/8", "curve": {"segments": arcs}, "plane": "vertical"}
    keys |= {"splices": [{"at": "50%", "type": "end plate"}]}
    sheets = drawn(**keys, holes=[{"face": "inside", "diameter": 1, "at": "45 deg"}])["-2"]
    written = texts(sheets)
    row = written.index("Cut to cut")
    assert written[row + 1 : row + 4] == ["10'-2 13/16", "10'-4 15/16", "10'-7"]
    taped = [each.values[""] for each in statements(sheets[:1]) if "taped on the outside" in each.name]
    assert taped == ["0  START", "5'-3 1/8", "10'-7  END"]  # the hole is in what is now the outside


def test_a_helical_rail_gets_no_sheet_for_its_isometric_alone():
    job = detailer.load(Path(__file__).parents[3] / "examples" / "spiral-stair.toml")
    (rail,) = (each for each in design_all(job) if each.member.mark == "H1")
    (sheet,) = sketches(rail, job.project)[""]
    assert "ISOMETRIC" in texts([sheet])


@pytest.mark.parametrize(("turn", "side"), [("left", "OUTSIDE"), ("right", "INSIDE")])
def test_a_section_says_which_side_is_on_its_right(turn, side):
    curve = {"segments": [{"radius": 480, "angle": 30, "turn": turn}]}
    (sheets,) = drawn(**SPANDREL | {"curve": curve}, parts=[CLIP | {"at": "50%"}]).values()
    assert any(text.startswith(f"{side} RIGHT. SCALE") for text in texts(sheets))


def test_cad_does_not_fill_the_holes_in_a_section():
    def filled(drawing):
        return [each for each in on(drawing, "SECTION") if each.dxftype() == "HATCH"]

    plain, holed = sketch(**RIB), sketch(**RIB, holes=[PAIRS])
    assert len(filled(holed)) <= len(filled(plain)) == 1
    assert len(on(holed, "SECTION")) > len(on(plain, "SECTION"))


def test_a_bevel_is_dimensioned_to_its_real_short_point():
    """The cut is 12.2 + 60 - √(113.9² - 10800) = 25.58 long, and at 30° to the tangent."""
    keys = RIB | {"curve": {"radius": 120, "angle": 60}, "start": {"cut": "level"}}
    (sheets,) = drawn(**keys).values()
    assert "1'-10 1/8" in texts(sheets)


def test_an_angle_along_the_member_is_taped_to_its_middle_and_welded_under_its_overhang():
    shelf = CLIP | {"at": "50%", "fit": "along", "offset": 2, "toes": "near"}
    text = text_of("sketches", **RIB, parts=[CLIP | {"at": "25%"}, shelf])
    assert missing(text, "the back of p1 (B) and the middle of p1 (C)", "HEEL AND UNDERSIDE") == []


def test_holes_beside_a_cope_are_gaged_from_the_flanges_where_they_are():
    """They are 3 in. apart in the middle of 12.2, and a foot from the end, where the rib has curved away."""
    holes = [{"face": "web", "diameter": "13/16", "gage": 3, "at": ["9 in from end", "12 in from end"]}]
    (sheets,) = drawn(**RIB, end={"cope": {"face": "outside", "length": 8}}, holes=holes).values()
    assert missing(texts(sheets), '4 5/8"', '3"', '4 9/16"') == []
    assert '1/16"' not in texts(sheets)


def test_the_blank_marks_the_real_cut_at_an_end_plate():
    """Each half is 246.1 π/4 = 193.29 long to the joint, has 48 of grip, and loses 3/4 to its plate."""
    holes = [{"face": "web", "diameter": 1, "at": ["25%", "75%"], "made": "before"}]
    sheets = drawn(**RIB, holes=holes, splices=[{"at": "50%", "type": "end plate"}])
    assert "20'-0 9/16  END" in texts(sheets["-1"])
    assert "4'-0 3/4  START" in texts(sheets["-2"])
    assert "D runs to the middle of a joint" in " ".join(texts(sheets[""]))
