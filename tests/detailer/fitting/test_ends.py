"""End cuts, base plates and splices, against the geometry of a circle."""

from math import acos, atan2, cos, degrees, hypot, pi, sqrt

import numpy as np
import pytest
from pytest import approx

from detailer.geometry.lines import Line
from rules.aisc360.connections.bolt_sizes import BOLT_SIZES
from rules.bolt_lengths import bolt_length
from rules.check import Status
from rules.quantities import MM
from tests.support_made import STRINGER, check, erected, made, refused

# On the centroid R = 180, and the ends stand at 53.13°, 108 above the center.
ARCH = {"curve": {"chord": 288, "rise": 72}, "plane": "vertical"}
BASE = {"cut": "level", "plate": {"thickness": 1, "holes": {"diameter": "1 5/16", "spacing": 9, "gage": 6}}}


def test_a_level_and_a_plumb_cut():
    design = made(**ARCH, grip=0, start={"cut": "level"}, end={"cut": "plumb"})
    (piece,) = design.fabrication.pieces
    start, end = piece.made.cuts
    assert (degrees(start.bevel), degrees(end.bevel)) == approx((36.8699, 53.1301))
    assert (start.long_side, end.long_side) == ("outside", "inside")
    assert piece.order_length == approx(piece.length + 6.1 * (3 / 4 + 4 / 3))
    # The inside meets the level at its own angle, and runs straight on to the plumb line.
    assert piece.made.lengths[Line.INSIDE] == approx(173.9 * (acos(108 / 173.9) + acos(0.6)) + 6.1 * 4 / 3)


def test_a_cut_through_the_outside_adds_nothing_to_the_order():
    (piece,) = made(grip=0, start={"cut": 30, "through": "outside"}).fabrication.pieces
    assert piece.order_length == approx(piece.length)
    # The cut is a line from the outer circle, at 30° to its radius, and it ends on the inner one.
    slant = 252.2 * cos(pi / 6) - sqrt(240**2 - (252.2 / 2) ** 2)
    assert piece.made.cuts[0].short_point == approx(slant / 2)
    assert piece.made.lengths[Line.OUTSIDE] == approx(252.2 * pi / 2)


def test_a_stringer_is_cut_level_at_the_floor_and_plumb_at_the_top():
    design = made(**STRINGER, start={"cut": "level"}, end={"cut": "plumb"})
    (piece,) = design.fabrication.pieces
    assert [degrees(cut.bevel) for cut in piece.made.cuts] == approx([55, 35])
    assert piece.made.cuts[0].normal(piece.geometry.curve) == approx([0, 0, -1])


def test_a_vault_is_set_out_from_the_undersides_of_its_base_plates():
    design = made(**ARCH, start=BASE, end=BASE, splices=[{"at": "50%", "type": "end plate"}])
    erection = design.fabrication.erection
    assert (erection.span.length, erection.anchor_centres.length, erection.step) == approx(
        (288, 288, 0), abs=1e-9
    )
    assert erection.height.length == approx(1 + 72 + 6.1, abs=1e-3)
    anchors = sorted(map(tuple, erected(design, np.array(erection.anchors)).round(6).tolist()))
    assert anchors == [(x + dx, y, -1) for x in (0, 288) for dx in (-4.5, 4.5) for y in (-3, 3)]
    half = sqrt(173.9**2 - 108**2)
    assert [each.length for each in erection.diagonals] == approx([hypot(half, 65.9)] * 2 + [2 * half])
    assert [(part.name, count) for part, count in design.fabrication.parts] == [
        ("base plate", 2),
        ("splice plate", 2),
    ]


def test_splice_plates_meet_at_the_joint_and_shorten_each_piece():
    design = made(**ARCH, splices=[{"at": "50%", "type": "end plate", "thickness": 1, "bolt": "7/8"}])
    curve = design.geometry.curve
    xs = [np.unique(erected(design, each.rings(curve))[..., 0].round(4)) for each in design.member.made.parts]
    assert np.array(xs) == approx(np.array([(143, 144), (144, 145)]))
    assert [piece.cut_length for piece in design.fabrication.pieces] == approx([curve.length / 2 - 1] * 2)
    (bolts,) = design.fabrication.bolts
    assert (bolts.grip, bolts.length, bolts.in_field) == (2, 3.5, True)


def test_cover_plates_match_the_holes_in_both_pieces():
    design = made(splices=[{"at": "45 deg", "type": "cover plates", "thickness": 0.5, "web_thickness": 0.25}])
    first, second = design.fabrication.pieces
    assert (
        len(first.made.holes)
        == len(second.made.holes)
        == sum(b.quantity for b in design.fabrication.bolts) / 2
    )
    assert sorted(bolts.grip for bolts in design.fabrication.bolts) == approx([0.73, 0.88])
    plates = {each.face.name: each.part for each in design.member.made.parts}
    for side, middle in (("outside", 252.45), ("inside", 239.75)):
        assert plates[side].radius == approx(middle - 0.25)
        stations = {round(hole.station, 6) for hole in design.member.made.holes if hole.face.name == side}
        assert sorted(stations) == approx(
            sorted({246.1 * (pi / 4 + h.x / middle) for h in plates[side].holes})
        )
    # The web's plates are straight, so their holes fall at different radii.
    web = sorted((round(h.station, 6), h.across) for h in design.member.made.holes if h.face.element == "web")
    flat = sorted(
        (round(246.1 * (pi / 4 + atan2(h.x, 246.1 + h.y)), 6), hypot(h.x, 246.1 + h.y) - 246.1)
        for h in plates["near"].holes
    )
    assert np.array(web) == approx(np.array(flat), abs=1e-5)
    assert design.verdicts.details.status is Status.PASS


def test_a_ring_in_halves_is_closed_by_end_plates():
    splices = [{"at": at, "type": "end plate"} for at in ("start", "50%")]
    design = made(curve={"radius": 240, "angle": 360}, splices=splices)
    assert [len(piece.made.parts) for piece in design.fabrication.pieces] == [2, 2]
    assert [piece.cut_length for piece in design.fabrication.pieces] == approx([240 * pi - 1.5] * 2)
    assert design.verdicts.details.status is Status.PASS


@pytest.mark.parametrize(
    ("size", "grip", "length"),
    [
        ('3/4"', 1, 2.25),
        ('7/8"', 1.5, 3),
        ('1"', 5, 6.5),
        ("M20", 30 * MM, 60 * MM),
        ("M24", 50 * MM, 90 * MM),
    ],
)
def test_bolt_lengths(size, grip, length):
    assert bolt_length(BOLT_SIZES[size], grip) == approx(length)


def test_an_anchor_under_the_member_and_a_plate_too_small_for_it_fail():
    tight = {"thickness": 1, "holes": {"diameter": 1, "gage": 2}}
    assert check(made(start={"plate": tight}), "hole-clearance").status is Status.FAIL
    assert check(made(start={"plate": {"thickness": 1, "height": 10}}), "part-clash").status is Status.FAIL


def test_a_cope_or_a_bolted_splice_on_a_loaded_member_is_not_checked():
    loaded = ARCH | {"forces": [{"axial": "5 kip"}]}
    design = made(**loaded, end={"cope": {"face": "top", "length": 6}})
    found = check(design, "detail-strength")
    assert found in design.verdicts.strength.checks
    assert (found.status, found.location) == (Status.NOT_CHECKED, "end.cope")


@pytest.mark.parametrize(
    ("keys", "key", "words"),
    [
        ({"start": {"cut": "level"}}, "start.cut", "which way is up"),
        ({"start": {"cut": 85}}, "start.cut", "past the limit"),
        ({"plane": "horizontal", "end": {"cut": "level"}}, "end.cut", "past the limit"),
        (
            {"end": {"cope": {"face": "outside", "length": 6, "depth": 13}}},
            "end.cope[1].depth",
            "leaves nothing",
        ),
        ({"splices": [{"at": "50%", "bolt": "3/4"}]}, "splices[1].bolt", "welded"),
        ({"splices": [{"at": "50%", "type": "end plate", "width": 3}]}, "splices[1].holes", "off the part"),
        (
            {"section": "HSS8x4x1/4", "splices": [{"at": "50%", "type": "cover plates"}]},
            *("splices[1].type", "no access"),
        ),
        ({"process": "segmented", "facets": 4, "start": {"cut": 10}}, "start", "segmented"),
    ],
)
def test_refusals(keys, key, words):
    assert words in refused(**keys)[key]


def test_a_plate_that_is_cut_to_curve_is_long_enough_for_its_long_point():
    design = made(section="PL1x12", process="cut to curve", start={"cut": 45})
    assert design.fabrication.pieces[0].plates[0].length == approx(246 * pi / 2 + 6)


# The level is 120 cos 30° above the center, and meets the inside, of R = 113.9, this far from the centroid.
LOW = {"curve": {"radius": 120, "angle": 60}, "plane": "vertical"}
HEEL = 60 - sqrt(113.9**2 - 120**2 * 3 / 4)


@pytest.mark.parametrize("end", ["start", "end"])
def test_a_base_plate_covers_the_flange_that_curves_away_from_a_steep_cut(end):
    design = made(**LOW, **{end: {"cut": "level", "plate": {"thickness": 1}}})
    (plate,) = design.member.made.parts
    ys = [y for _, y, _ in plate.footprint[0]]
    assert (min(ys), max(ys)) == approx((-12.2, HEEL))
    assert plate.part.height / 2 >= HEEL + 1 / 2
    assert not any("Center the plate" in note for note in plate.notes)


def test_a_plate_that_would_cover_only_a_straight_member_fails():
    design = made(**LOW, start={"cut": "level", "plate": {"thickness": 1, "height": 25.5}})
    assert "does not cover the end" in check(design, "part-clash").message


def test_a_cut_that_passes_over_the_inside_is_refused():
    """The level is 60 cos 22° = 55.6 above the center, and the inside's radius is 53.9."""
    keys = LOW | {"curve": {"radius": 60, "angle": 44}, "start": {"cut": "level"}}
    assert "never comes out of the member" in str(refused(**keys))
