"""Parts: their shapes and places against closed forms, their marks, and their clashes."""

import csv
import io
from math import atan, cos, pi, radians, sqrt, tan

import numpy as np
import pytest
import shapely
from pytest import approx

from detailer.exports.materials import materials_csv
from detailer.fitting.bodies import chords
from detailer.units.system import Units
from rules.check import Status
from rules.quantities import LB
from tests.support import faults, job
from tests.support_made import CLIP, PAIR, QUARTER, STRINGER, check, erected, made, refused

STEEL = 490 / 1728 * LB
CENTRE = np.array([0.0, -246.1, 0.0])
TAB = {"name": "tab", "section": "PL1/2x4", "length": 5, "face": "outside", "at": "5 ft"}


def only_part(design):
    (piece,) = design.fabrication.pieces
    (taped,) = piece.made.parts
    return taped.fitted, taped.fitted.rings(piece.geometry.curve)


def radii(rings):
    return np.linalg.norm((rings - CENTRE)[..., :2], axis=-1)


def test_a_clip_stands_on_its_face_with_its_back_at_its_station():
    fitted, rings = only_part(made(parts=[CLIP | {"at": "30 deg"}]))
    radial, ahead = np.array([0.5, sqrt(3) / 2, 0]), np.array([sqrt(3) / 2, -0.5, 0])
    spans = [
        (min(along), max(along))
        for way in (radial, ahead, (0, 0, 1))
        for along in [((rings - CENTRE) @ way).ravel()]
    ]
    assert np.array(spans) == approx(np.array([(252.2, 257.2), (0, 3), (-3, 3)]), abs=1e-6)
    assert fitted.part.weight == approx(3.3 * LB)


def test_a_gusset_is_cut_to_the_curve():
    gusset = {
        "name": "gusset plate",
        "thickness": 0.5,
        "width": 8,
        "length": 30,
        "face": "inside",
        "at": "50%",
    }
    fitted, rings = only_part(made(parts=[gusset]))
    assert radii(rings).max() == approx(240, abs=1e-4)
    assert 4 * atan(fitted.part.outline[0].bulge) == approx(2 * np.arcsin(15 / 240), 1e-4)


def test_a_gusset_on_a_tee_carries_on_its_stem():
    gusset = {"name": "gusset", "section": "PL1/4x8", "length": 20, "face": "inside", "at": "50%"}
    design = made(section="WT6x13", bend="stem in", parts=[gusset])
    centre = np.array([0.0, -design.geometry.curve.arc.radius, 0.0])
    assert np.linalg.norm((only_part(design)[1] - centre)[..., :2], axis=-1).max() == approx(240, abs=1e-4)
    assert check(design, "part-clash").status is Status.PASS


def test_a_plate_across_a_pipe_is_saddled():
    fitted, _ = only_part(made(section="Pipe 6 STD", bend=None, parts=[TAB]))
    R = 6.625 / 2
    assert fitted.part.height == approx(4 + R - sqrt(R**2 - 2.5**2), abs=0.01)


@pytest.mark.parametrize(("section", "face"), [("W12x26", "near"), ("S12x35", "far"), ("C10x20", "near")])
def test_a_stiffener_fills_the_room_between_the_flanges(section, face):
    design = made(
        section=section, parts=[{"name": "stiffener", "thickness": 0.375, "face": face, "at": "50%"}]
    )
    fitted, _ = only_part(design)
    plate, steel = shapely.Polygon(chords(fitted.part.outline)), shapely.Polygon(chords(fitted.footprint[0]))
    assert plate.intersection(steel).area < 0.01
    assert max(steel.distance(shapely.Point(x, y)) for x, y, _ in fitted.part.outline) < 0.07
    assert check(design, "part-clash").status is Status.PASS


def test_a_curb_on_a_near_face_is_rolled_and_one_on_a_curved_face_is_cut():
    curb = {"name": "curb", "section": "PL1/2x4", "from": "10 deg", "to": "70 deg"}
    rolled, rings = only_part(made(parts=[curb | {"face": "near", "offset": 2}]))
    assert (rolled.part.width, rolled.part.height, rolled.part.radius) == approx((248.1 * pi / 3, 4, 247.85))
    assert (radii(rings).min(), radii(rings).max()) == approx((247.85, 248.35))
    cut, _ = only_part(made(parts=[curb | {"face": "outside"}]))
    assert (cut.part.width, cut.part.height) == approx((256.2, 256.2 - 252.2 * cos(pi / 6)), abs=0.005)
    assert cut.part.weight == approx(254.2 * pi / 3 * 4 * 0.5 * STEEL, 1e-3)
    assert (cut.part.radius, len(cut.part.outline)) == (None, 4)


def test_a_curb_stops_at_each_splice_plate():
    curb = {"name": "curb", "section": "PL1/2x4", "face": "outside", "from": "start", "to": "end"}
    design = made(parts=[curb], splices=[{"at": "50%", "type": "end plate"}])
    assert [(part.name, count) for part, count in design.fabrication.parts] == [
        ("curb", 2),
        ("splice plate", 2),
    ]
    assert check(design, "part-clash").status is Status.PASS


@pytest.mark.parametrize("hand", ["left", "right"])
def test_tread_angles_on_a_helix_are_level_and_its_posts_plumb(hand):
    keys = STRINGER | {"curve": STRINGER["curve"] | {"hand": hand}, "plane": "horizontal"}
    tread = {"name": "tread angle", "section": "L2x2x1/4", "length": 8, "face": "outside", "turn": "level"}
    design = made(**keys, parts=[tread | {"at": "60 deg"}])
    z = erected(design, only_part(design)[1])[..., 2]
    assert z[0] == approx(z[1])
    assert (z.max(), z.min()) == approx(72 * tan(radians(35)) * pi / 3 - np.array([0, 2]))
    post = {"name": "post", "section": "RB3/4", "length": 36, "face": "top", "plumb": True, "at": "60 deg"}
    design = made(**keys, parts=[post])
    fitted, rings = only_part(design)
    foot, head = erected(design, rings)
    assert foot[:, :2] == approx(head[:, :2])
    assert (head - foot)[:, 2].mean() == approx(36)
    assert fitted.part.bevel == approx(radians(35))


@pytest.mark.parametrize("turn", [[], [{"radius": 60, "angle": 90, "slope": "1:3"}]])
def test_a_post_under_a_ramp_rail_is_plumb_with_no_plane_given(turn):
    rail = {
        "type": "rail",
        "bend_radius": 12,
        "segments": [{"straight": 24}, {"straight": 90, "slope": "1:3"}, *turn],
    }
    post = {"name": "post", "section": "RB3/4", "length": 36, "face": "bottom", "plumb": True, "at": "5 ft"}
    design = made(section="Pipe 2 STD", bend=None, curve=rail, parts=[post], end={"cut": "plumb"})
    fitted, rings = only_part(design)
    assert fitted.part.bevel == approx(atan(1 / 3))
    assert design.fabrication.pieces[0].made.cuts[1].bevel == approx(atan(1 / 3))
    assert np.mean(rings[1] - rings[0], axis=0) == approx([0, 0, -36], abs=0.05)


def test_a_bolted_part_puts_its_holes_in_the_member_and_its_bolts_on_the_list():
    clip = CLIP | {"at": "5 ft", "bolt": "3/4", "holes": {"leg": "seated", "gage": 3.5, "y": 1.75}}
    design = made(parts=[clip])
    holes = design.member.made.holes
    assert [hole.across for hole in holes] == approx([-1.75, 1.75])
    assert holes[0].station == approx(60 + 246.1 * atan(1.75 / 252.2))
    (bolts,) = design.fabrication.bolts
    assert (bolts.quantity, bolts.grip, bolts.length) == (2, approx(0.63), 2)
    assert design.verdicts.details.status is Status.PASS


def test_like_parts_share_a_mark_across_the_job():
    clips, tab = CLIP | {"at": ["2 ft", "4 ft"]}, TAB | {"mark": "t1"}
    read = job(
        QUARTER | {"parts": [clips, tab]},
        {"mark": "P1", "parts": [TAB, clips | {"length": 5}, clips | {"face": "inside"}]},
    )
    assert [sorted({each.part.mark for each in m.made.parts}) for m in read.members] == [
        ["p2", "t1"],
        ["p2", "p3", "t1"],
    ]
    assert (
        "unlike parts"
        in faults(QUARTER | {"parts": [tab, tab | {"length": 4, "at": "9 ft"}]})["parts[2].mark"]
    )


def test_parts_join_the_weight_the_envelope_and_the_materials():
    bare, design = made(), made(quantity=3, parts=[TAB | {"at": "50%", "section": "PL1/2x10", "length": 9}])
    assert design.fabrication.shipping_weight - bare.fabrication.weight == approx(45 * STEEL, 1e-3)
    length, height, _ = bare.fabrication.pieces[0].envelope
    assert design.fabrication.pieces[0].envelope == approx((length, height + 10, 9), abs=0.01)
    assert design.fabrication.pieces[0].bare_envelope == approx(bare.fabrication.pieces[0].envelope)
    row = list(csv.DictReader(io.StringIO(materials_csv([design], Units.US, {}).decode("utf-8-sig"))))[1]
    assert [row[key] for key in ("Mark", "Quantity", "Plate")] == ["p1", "3", "tab"]


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (
            {"parts": [TAB | {"name": "curb", "face": "near", "length": 120, "at": "50%"}]},
            "runs off its face",
        ),
        ({"parts": [TAB, CLIP | {"at": "58 in"}]}, "runs into the tab"),
        ({"parts": [CLIP | {"at": "5 ft", "face": "web", "length": 12}]}, "runs into the member"),
        ({"parts": [CLIP | {"at": "5 ft"}], "holes": [PAIR | {"at": "62 in"}]}, "runs into the hole"),
        ({"parts": [CLIP | {"at": "59 in"}], "splices": ["5 ft"]}, "across a splice"),
        (
            {"parts": [CLIP | {"at": "2 in"}], "start": {"cope": {"face": "outside", "length": 9}}},
            "nothing to sit on",
        ),
        (
            {"parts": [CLIP | {"at": "1 in from end"}], "end": {"plate": {"thickness": 1, "height": 20}}},
            "cap plate",
        ),
    ],
)
def test_a_part_that_clashes_fails(keys, words):
    found = check(made(**keys), "part-clash")
    assert found.status is Status.FAIL
    assert words in found.message


def test_parts_that_only_touch_do_not_clash():
    parts = [CLIP | {"at": "5 ft"}, CLIP | {"at": "5 ft", "toes": "start"}, TAB | {"face": "inside"}]
    assert check(made(parts=parts), "part-clash").status is Status.PASS


def test_a_parts_own_holes_and_weld_are_checked():
    design = made(parts=[TAB | {"holes": {"diameter": "13/16", "gage": 3.5}, "weld": "1/8"}])
    edge, weld = check(design, "hole-edge-distance"), check(design, "weld-size")
    assert (edge.status, edge.capacity, edge.location) == (Status.FAIL, approx(0.75), "parts[1]")
    assert (weld.status, weld.demand) == (Status.FAIL, 3 / 16)


@pytest.mark.parametrize(
    ("keys", "key"),
    [
        ({"holes": {"diameter": 1, "gage": 6}}, "holes"),
        ({"offset": 9}, "offset"),
        ({"length": None}, "length"),
        ({"thickness": 1}, "thickness"),
        ({"section": "W99x1"}, "section"),
        ({"fit": "stiffener"}, "fit"),
        ({"plumb": True}, "plumb"),
        ({"bolt": "3/4"}, "bolt"),
        ({"on": "deck"}, "on"),
        (
            {"section": None, "length": None, "thickness": 1, "outline": [[0, 0], [4, 0], [0, 4], [4, 4]]},
            "outline",
        ),
    ],
)
def test_refusals(keys, key):
    assert list(refused(parts=[TAB | keys])) == [f"parts[1].{key}"]


def test_a_post_as_wide_as_its_rail_is_ordered_to_the_long_point_of_its_cope():
    """The cope reaches the rail's axis, r/cos 30° past its surface, and the bevel adds r·tan 30°."""
    rail = {"bend_radius": 6, "segments": [{"straight": 12}, {"straight": 120, "slope": 30}]}
    post = {"name": "post", "section": "Pipe 2 STD", "length": 36, "face": "bottom", "plumb": True}
    design = made(section="Pipe 2 STD", bend=None, curve=rail, parts=[post | {"at": "5 ft"}])
    (fitted, _), r = only_part(design), 2.375 / 2
    assert fitted.part.width == approx(36 + r / cos(pi / 6) + r * tan(pi / 6) + 1 / 32, abs=1 / 32)
    xs = sorted(corner.x for corner in fitted.part.outline)
    assert xs[1] - xs[0] == approx(2 * r * tan(pi / 6), abs=0.01)
    assert check(design, "part-clash").status is Status.PASS


def test_a_plumb_post_on_an_arch_has_its_long_point_and_keeps_its_holes_from_the_top():
    post = {"name": "post", "section": "HSS4x4x1/4", "length": 20, "face": "outside", "plumb": True}
    post |= {"at": "15 deg", "holes": {"diameter": 0.5, "x": 8}}  # where the arch slopes 30°
    part = only_part(made(plane="vertical", parts=[post]))[0].part
    assert part.width == approx(20 + 2 * tan(pi / 6) + 1 / 32, abs=1 / 32)
    assert part.width / 2 - part.holes[0].x == approx(2)


def test_a_post_plate_is_a_plate():
    plate = {"name": "post plate", "section": "PL1/2x6", "length": 8, "face": "outside", "at": "5 ft"}
    assert only_part(made(parts=[plate]))[0].fit == "across"
    assert only_part(made(parts=[plate | {"fit": "flat"}]))[0].part.section is None


@pytest.mark.parametrize(("length", "radius"), [(11, None), (12, 252.2)])
def test_a_plate_is_rolled_only_if_it_would_bow_a_sixteenth(length, radius):
    """L²/8R is 1/16 in. at a length of 11.2."""
    design = made(parts=[TAB | {"fit": "flat", "length": length}])
    assert only_part(design)[0].part.radius == approx(radius, abs=0.01)
    row = list(csv.DictReader(io.StringIO(materials_csv([design], Units.US, {}).decode("utf-8-sig"))))[1]
    assert float(row["Order length (in)"]) == length + 2 * 12 * bool(radius)


@pytest.mark.parametrize(
    ("section", "keys", "words"),
    [
        ("L4x3x1/4", {"face": "outside"}, "long leg out"),
        ("L4x3x1/4", {"face": "inside", "standing": "short leg"}, "short leg in"),
        ("L4x3x1/4", {"face": "near", "toes": "inside"}, "short leg in"),
        ("L4x3x1/4", {"face": "near", "toes": "outside", "standing": "short leg"}, "long leg out"),
        ("WT3x6", {"face": "outside"}, "stem out"),
        ("C4x5.4", {"face": "inside"}, "flanges in"),
        ("C4x5.4", {"face": "near"}, "hard way"),
    ],
)
def test_a_rolled_part_has_its_orientation(section, keys, words):
    curb = {"name": "curb", "section": section, "from": "10%", "to": "50%"} | keys
    part = only_part(made(parts=[curb]))[0].part
    assert (part.bend, part.one_arc) == (words, True)


def test_a_curb_that_runs_onto_a_straight_is_not_one_arc():
    curb = {"name": "curb", "section": "L3x3x1/4", "face": "outside", "from": "50%", "to": "end"}
    assert not only_part(made(curve=QUARTER["curve"] | {"straight_end": 24}, parts=[curb]))[0].part.one_arc


def test_a_curb_stops_short_of_the_cover_plates_whose_usual_bolts_fit_a_narrow_curved_flange():
    design = made(
        section="W16x31",
        bend="easy way",
        curve={"radius": 300, "arc": 240},
        splices=[{"at": "50%", "type": "cover plates", "bolt": "7/8"}],
        parts=[{"name": "curb", "section": "PL1/4x4", "face": "near", "from": "start", "to": "end"}],
    )
    curbs = [each.part.width for each in design.member.made.parts if each.run > 20]
    assert curbs == approx([120 - 13.25 / 2 - 1 / 2] * 2, abs=0.1)  # the cover plates are 13 1/4 long
    assert {check(design, id).status for id in ("part-clash", "hole-edge-distance")} == {Status.PASS}


SHELF = CLIP | {"fit": "along", "at": "50%", "toes": "near"}  # its 3-in. leg is on a flange 6.49 wide
CURB = {"name": "curb", "face": "outside", "from": "2 ft", "to": "9 ft"}


@pytest.mark.parametrize(
    ("part", "where"),
    [
        (SHELF | {"offset": -1}, "heel and toe"),
        (SHELF | {"offset": 2}, "heel and underside"),
        (SHELF | {"offset": 2, "toes": "far"}, "heel and toe"),
        (CURB | {"section": "L5x3x1/4", "offset": 2, "toes": "near"}, "heel and underside"),
        (CURB | {"section": "PL1/4x6", "fit": "flat", "offset": 2}, "edge and underside"),
        (CURB | {"section": "PL1/4x5", "fit": "flat"}, "each edge"),
        (SHELF | {"section": "C10x20", "toes": None}, "underside"),
        (CLIP | {"at": "1 in from end"}, "heel and underside"),
        (CLIP | {"at": "1 in from end", "toes": "start"}, "heel and toe"),
    ],
)
def test_an_edge_that_overhangs_is_welded_from_under(part, where):
    (fitted,) = made(parts=[part]).member.made.parts
    assert [weld.where for weld in fitted.welds] == [where]
    assert not any("groove" in note for note in fitted.notes)


def test_the_toe_of_an_angle_along_a_pipe_is_in_the_air():
    (fitted,) = made(section="Pipe 6 STD", bend=None, parts=[SHELF]).member.made.parts
    assert fitted.welds[0].where == "heel and underside"


def test_a_toe_that_is_flush_with_the_flange_has_no_room_for_a_fillet():
    (fitted,) = made(parts=[SHELF | {"offset": 6.49 / 2 - 3}]).member.made.parts
    assert "groove weld" in fitted.notes[-1]


def test_a_weld_is_no_longer_than_the_flange_under_it():
    (fitted,) = made(parts=[CLIP | {"at": "50%", "length": 10, "weld_length": 8}]).member.made.parts
    assert fitted.welds[0].length == approx(6.49)
