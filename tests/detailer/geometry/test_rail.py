"""Rails, against closed forms and against a plain integration of their plan and slope."""

from math import atan, cos, hypot, pi, radians, sin, tan

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import trapezoid

import detailer
from detailer.errors import InputError
from detailer.exports.model.placement import Placed
from detailer.geometry.circle import GivenArc
from detailer.geometry.layout import Datum, GivenBend, Kind, helix
from detailer.geometry.lines import Line
from detailer.geometry.rail import Leg, breaks, developed, plan_legs, rail
from detailer.geometry.segments import Straight
from rules.sections.built_up import round_bar
from rules.sections.profile import orient
from tests.support import designed, faults, job

BAR = orient(round_bar(1.5, "bar"), None)
STAIR = radians(33)


def turn(radius, degrees, left=False):
    return GivenBend(GivenArc(radius, radians(degrees)), left)


def winding(left=False, slope=STAIR):
    """Its first easing lies across a tangent point, and its second is all on a turn."""
    legs = [Leg(Straight(12)), Leg(turn(40, 120, left), slope), Leg(turn(40, 45, left)), Leg(Straight(20))]
    return rail(BAR, Datum(), legs, 18)


def test_a_ramp_is_its_slopes_less_what_each_easing_cuts_off():
    a, run = atan(1 / 12), 120 + 30 * pi + 48
    sloped = [Leg(plan, a) for plan in (Straight(120), turn(60, 90), Straight(48))]
    curve = rail(BAR, Datum(), [Leg(Straight(12)), *sloped, Leg(Straight(12))], 6).curve
    assert curve.length == approx(24 + run / cos(a) - 2 * 6 * (2 * tan(a / 2) - a))
    assert curve.points(curve.length)[0] == approx([12 + 120 + 60, -(60 + 48 + 12), run / 12])
    assert curve.angle == approx(pi / 2)
    assert developed(curve, curve.length)[0] == approx([run + 24, run / 12])


@pytest.mark.parametrize("slope", [STAIR, -STAIR])
def test_an_easing_stays_on_the_plan_with_its_section_plumb(slope):
    curve = winding(slope=slope).curve
    s = np.linspace(0, curve.length, 400)
    points, axes = curve.frames(s)
    run, height = developed(curve, s).T
    on_turn = (run > 12) & (run < 12 + 40 * radians(165))
    turned = (run[on_turn] - 12) / 40
    assert points[on_turn, 0] == approx(12 + 40 * np.sin(turned))
    assert points[on_turn, 1] == approx(-40 * (1 - np.cos(turned)))
    assert points[:, 2] == approx(height)
    assert height[-1] == approx(40 * radians(120) * tan(slope))
    assert axes[:, 2, 1] == approx(0, abs=1e-12)
    centre = np.array([12 - 18 * tan(STAIR / 2), 18 * np.sign(slope)])
    eased = (run > centre[0]) & (run < centre[0] + 18 * sin(STAIR))
    assert np.hypot(run - centre[0], height - centre[1])[eased] == approx(18)


def test_curvature_and_the_lengths_of_other_lines_agree_with_the_points():
    curve = winding().curve
    middles = np.array([(a + b) / 2 for a, b in zip(curve.joints, curve.joints[1:], strict=False)])
    second = (curve.points(middles - 0.01) - 2 * curve.points(middles) + curve.points(middles + 0.01)) / 1e-4
    _, left, up = np.einsum("ni,nij->jn", second, curve.frames(middles).axes)
    assert curve.curvature(middles) == approx(np.column_stack([-left, up]), abs=1e-6)
    line = curve.points(np.linspace(0, curve.length, 4001), (0.7, -0.4))
    assert curve.length_on((0.7, -0.4)) == approx(np.linalg.norm(np.diff(line, axis=0), axis=1).sum(), 1e-6)
    assert curve.min_radius == approx(1 / hypot(1 / 40, 1 / 18))


def test_left_and_right_mirror():
    right, left = winding().curve, winding(left=True).curve
    s = np.linspace(0, right.length, 50)
    assert left.points(s) == approx(right.points(s) * [1, -1, 1])


def test_any_part_keeps_its_shape_and_its_heights():
    curve = winding().curve
    part = curve.between(10, 60)
    assert part.points([20, 50])[:, 2] == approx(curve.points([30, 60])[:, 2] - curve.points(10)[0, 2])
    chord = np.linalg.norm(np.diff(curve.points([10, 60]), axis=0))
    assert np.linalg.norm(part.points(50)) == approx(chord)
    assert winding().between(30, 80).kind is Kind.HELIX


def test_one_arc_on_one_slope_is_the_helix_on_any_reference_line():
    inside = Datum(Line.INSIDE)
    one = rail(BAR, inside, [Leg(turn(40, 200), STAIR)]).curve
    other = helix(BAR, inside, 40, None, False, height=40 * radians(200) * tan(STAIR), slope=STAIR).curve
    assert one.points(one.length) == approx(other.points(other.length))


@pytest.mark.parametrize(
    ("legs", "bend_radius", "key", "words"),
    [
        ([(12, 0), (60, STAIR)], None, "bend_radius", "slope changes at segment 2"),
        ([(12, 0), (60, STAIR)], 0.5, "bend_radius", "inside the section"),
        ([(12, 0), (60, STAIR)], 60, "segments[1]", "easing needs"),
        ([(40, 0), (6, STAIR), (40, 0)], 20, "segments[2]", "easings at its ends"),
        ([(12, 0), (60, pi / 2)], 6, "segments[2].slope", "less than 90"),
        ([(12, STAIR)], 6, "segments", "neither turn nor change"),
    ],
)
def test_what_cannot_be_made_is_refused(legs, bend_radius, key, words):
    with pytest.raises(InputError, match=words) as caught:
        rail(BAR, Datum(), [Leg(Straight(length), slope) for length, slope in legs], bend_radius)
    assert caught.value.key == key


def ramp(slope, **keys):
    segments = [{"straight": 12}, {"straight": 120, "slope": slope} | keys]
    return {"section": "RB2", "bend": None, "curve": {"bend_radius": 6, "segments": segments}}


@pytest.mark.parametrize(
    ("slope", "height"),
    [("1:12", 10), ("7 in 12", 70), ("7/12", 70), ("6 1/2 : 12", 65), ("-8%", -9.6), (45, 120), ("45°", 120)],
)
def test_a_slope_is_read_as_the_trades_write_it(slope, height):
    assert detailer.check(job(ramp(slope))).members[0].geometry.height == approx(height)


@pytest.mark.parametrize(
    ("keys", "key", "words"),
    [
        (ramp("1/8"), "curve.segments[2].slope", '"1:8"'),
        (ramp("1:0"), "curve.segments[2].slope", "no run"),
        (ramp("steep"), "curve.segments[2].slope", "not a slope"),
        (ramp(5, straight=None, radius=60, angle=30, roll=10), "curve.segments[2].roll", "not for a rail"),
        (ramp(5) | {"plane": "vertical"}, "plane", '"horizontal"'),
    ],
)
def test_faulty_keys(keys, key, words):
    assert words in faults(keys)[key]


def test_its_plan_and_the_meetings_of_its_slopes_are_read_back_from_it():
    curve, run = winding().curve, 40 * radians(120)
    assert [(leg.run, leg.radius) for leg in plan_legs(curve)] == [
        (approx(12), None),
        (approx(40 * radians(165)), 40),
        (approx(20), None),
    ]
    found = [(each.run, each.height, each.radius) for each in breaks(curve)]
    assert found == [approx((12, 0, 18), abs=1e-9), approx((12 + run, run * tan(STAIR), 18))]


@pytest.mark.parametrize(
    "curve",
    [
        {
            "bend_radius": 18,
            "segments": [{"straight": 12}, {"radius": 40, "angle": 70, "slope": 40}, {"straight": 30}],
        },
        {"radius": 9, "points": [[0, 0, 0], [0, 20, 30], [40, 20, 50], [40, 70, 40]]},
    ],
    ids=["rail", "path"],
)
def test_a_cantilever_deflects_as_castigliano_says(curve):
    keys = {"section": "RB2", "bend": None, "plane": "horizontal", "curve": curve}
    loaded = {"supports": [{"at": "start", "type": "fixed"}], "loads": [{"point": "0.01 kip", "at": "end"}]}
    design = designed(**keys, **loaded)
    s = np.linspace(0, design.geometry.curve.length, 4001)
    points, axes = Placed(design).frames(s)
    moment = np.cross(points[-1] - points, [0, 0, -1])
    torque = (moment * axes[:, :, 0]).sum(axis=1)
    energy = ((moment**2).sum(axis=1) - torque**2) / (29_000 * pi / 4) + torque**2 / (11_200 * pi / 2)
    (result,) = detailer.check(job(keys | loaded)).members
    assert result.analysis.deflection == approx(0.01 * trapezoid(energy, s), rel=2e-3)
