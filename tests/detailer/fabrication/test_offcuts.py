"""The weight of a piece that has lost a cope or a corner."""

from math import atan, cos, radians, tan

import pytest
import shapely
from pytest import approx

from detailer.fitting.bodies import chords
from tests.support_made import made
from tests.support_stairs import stair


def test_a_plate_stringer_loses_the_triangle_under_the_floor():
    """Its top edge is 2 in. square above the first nosing, and it starts 2 in. before that."""
    inside = stair().members[0]
    slope = atan(120 / 18 / (71.625 * radians(10)))
    below = (12 - 2) / cos(slope) - 120 / 18 + 2 * 71.625 / 72 * tan(slope)
    (piece,) = inside.fabrication.pieces
    area = 12 * piece.length - below**2 / tan(slope) / 2
    assert piece.weight == approx(inside.member.section.weight * area / 12, rel=1e-5)


@pytest.mark.parametrize("section", ["C12x20.7", "HSS12x4x1/4"])
def test_a_channel_or_a_tube_loses_a_wedge_of_its_section(section):
    outside = stair(stringer=section).members[1]
    (piece,) = outside.fabrication.pieces
    outline, *hollows = map(chords, outside.member.layout.profile.loops)
    steel, slope = shapely.Polygon(outline, hollows), piece.geometry.curve.helix.slope
    depth = 10 - 120 / 18 * cos(slope) + 2 * tan(slope) * cos(slope)
    foot = steel & shapely.box(-9, -6, 9, depth - 6)
    wedge = foot.area * (depth - 6 - foot.centroid.y) * (tan(slope) + 1 / tan(slope))
    assert piece.length - piece.weight / outside.member.section.weight == approx(wedge / steel.area, rel=0.01)


@pytest.mark.parametrize("end", ["start", "end"])
def test_a_cope_comes_off_the_weight(end):
    """It takes 10 in. of one flange and 1.62 in. of web from a section of 7.65 in², on plan."""
    keys = {"bend": "easy way", "plane": "horizontal"}
    plain, coped = made(**keys), made(**keys, **{end: {"cope": {"face": "top", "length": 10, "depth": 2}}})
    lost = (7.65 - 0.23 * (12.2 - 2 * 2)) / 2 / 7.65 * 10 * plain.member.section.weight
    assert plain.fabrication.weight - coped.fabrication.weight == approx(lost, rel=0.01)


def test_a_plate_that_is_cut_to_curve_is_billed_without_its_bevels_offcut():
    """A bevel through the centroid leaves the weight of 246 π/2 in. of bar."""
    (piece,) = made(section="PL1x12", process="cut to curve", start={"cut": 45}).fabrication.pieces
    (plate,) = piece.plates
    assert (
        plate.weight == approx(piece.weight) == approx(12 * 246 * radians(90) * 490 / 1728 / 1000, rel=1e-3)
    )
