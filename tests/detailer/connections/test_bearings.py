"""AISC 360-16 J10 and J8, written out for a W18x55."""

from math import pi, sqrt

import pytest
from pytest import approx

from rules.expression import trace
from tests.support import designed
from tests.support_connections import beam, checks_at, straight

tw, tf, bf, k, d, h = 0.390, 0.630, 7.53, 1.03, 18.1, 41.1 * 0.390
LOAD = {"point": "30 kip", "at": "50%", "bearing": 4}


def at_load(load, length="20 ft", **keys):
    return checks_at(designed(**straight(length, loads=[LOAD | load], **keys)), "load 1")


def test_a_hung_load_bends_the_flange_and_cripples_nothing():
    checks = at_load({"height": -9})
    assert set(checks) == {"flange-local-bending", "web-local-yielding"}
    assert checks["flange-local-bending"].capacity == approx(0.9 * 6.25 * 50 * tf**2)
    near_end = at_load({"height": -9, "at": "6 in"})["flange-local-bending"]
    assert near_end.capacity == approx(0.9 * 6.25 * 50 * tf**2 / 2)


def test_an_upward_load_may_pull_or_push():
    assert {"flange-local-bending", "web-crippling"} <= set(at_load({"direction": "up"}))


@pytest.mark.parametrize(
    ("load", "Cr", "extra"),
    [({}, 960e3, 0), ({"flange_restrained": True}, 960e3, 1), ({"point": "90 kip"}, 480e3, 0)],
)
def test_sidesway(load, Cr, extra):
    """90 kips takes the beam past My."""
    Rn = Cr * tw**3 * tf / h**2 * (extra + 0.4 * (41.1 / (240 / bf)) ** 3)
    assert at_load(load)["web-sidesway"].capacity == approx(0.85 * Rn, rel=0.005)


def test_sidesway_does_not_arise_at_a_brace_or_in_a_short_span():
    assert "web-sidesway" not in at_load({}, "60 ft", braces=["50%"])
    assert "web-sidesway" not in at_load({}, "14 ft")


def test_a_load_over_a_support_can_buckle_the_web():
    supports = [{"at": at, "type": "pinned"} for at in ("start", "50%", "end")]
    check = at_load({}, supports=supports)["web-compression-buckling"]
    assert (check.demand, check.capacity) == approx((30, 0.9 * 24 * tw**3 * sqrt(29_000 * 50) / h), rel=0.002)


@pytest.mark.parametrize(("at", "height", "arises"), [(10, 0, True), (20, 0, False), (10, -9, False)])
def test_a_bearing_is_squeezed_by_a_load_over_it_that_gives_no_length(at, height, arises):
    """The reaction is the lesser of the pair, and the web is half as strong at the member's end."""
    loads = [{"point": "60 kip", "at": f"{at} in", "height": height}]
    check = checks_at(designed(**straight(start={"bearing": 6}, loads=loads))).get("web-compression-buckling")
    expected = approx((60 * 230 / 240, 0.9 * 12 * tw**3 * sqrt(29_000 * 50) / h), rel=0.002)
    assert (check and (check.demand, check.capacity)) == (expected if arises else None)


@pytest.mark.parametrize(("direction", "demand"), [("up", approx(20)), ("down", None)])
def test_loads_on_both_flanges_squeeze_the_web_if_both_push(direction, demand):
    under = {"point": "20 kip", "at": "50%", "height": -9, "direction": direction}
    check = checks_at(designed(**straight(loads=[LOAD, under])), "load 1").get("web-compression-buckling")
    assert (check and check.demand) == demand


def test_a_fixed_bearing_shears_its_panel():
    supports = [{"at": "start", "type": "fixed", "bearing": 24}]
    checks = checks_at(
        designed(**straight("4 ft", supports=supports, loads=[{"point": "10 kip", "at": "end"}]))
    )
    assert checks["flange-local-bending"].demand == approx(10 * 48 / 24)
    assert (checks["panel-shear"].demand, checks["panel-shear"].capacity) == approx((30, 0.9 * 30 * d * tw))


@pytest.mark.parametrize(
    "keys",
    [
        straight(section="HSS8x4x1/4", loads=[LOAD], start={"bearing": 4}),
        straight(bend="easy way", loads=[LOAD], start={"bearing": 4}),
        straight(start={"bearing": 4}),
        beam(supports=[{"at": at, "type": "pinned", "bearing": 6} for at in ("start", "end")]),
    ],
    ids=["tube", "web flat", "no loads", "torsion"],
)
def test_what_is_outside_j10_is_not_checked(keys):
    assert {check.status for check in designed(**keys).connection_checks} == {"not-checked"}


def test_weak_concrete_widens_the_plate():
    pad = {"bearing": 4, "bearing_plate": {"concrete": "2500 psi"}}
    design = designed(**straight(loads=[LOAD | {"point": "140 kip"}], start=pad))
    assert design.connections[0].plate.width == 13  # 70/(0.65 × 0.85 × 2.5 × 4) = 12.7
    assert design.connections[0].plate.thickness == 1.625  # 5.47 × √(140/(0.9 × 52 × 36)) = 1.58


def test_a_given_plate_is_checked_as_it_is():
    pad = {"bearing": 4, "bearing_plate": {"concrete": "4 ksi", "width": 12, "thickness": "1/4"}}
    checks = checks_at(designed(**straight(loads=[LOAD], start=pad)))
    assert (checks["concrete-bearing"].status, checks["bearing-plate"].status) == ("pass", "fail")


def test_concrete_takes_no_uplift():
    pad = {"bearing": 4, "bearing_plate": {"concrete": "4 ksi"}}
    checks = checks_at(designed(**straight(loads=[LOAD | {"direction": "up"}], start=pad)))
    assert "uplift" in checks["bearing"].message


def test_loads_that_stand_close_together_share_a_length_of_web():
    def yielding(apart):
        loads = [LOAD | {"at": f"{100 + x} in"} for x in (0, apart)]
        check = checks_at(designed(**straight(loads=loads)), "load 1")["web-local-yielding"]
        return check.demand, check.capacity

    assert yielding(2) == approx((60, 50 * tw * (5 * k + 6)))
    assert yielding(20) == approx((30, 50 * tw * (5 * k + 4)))


@pytest.mark.parametrize(("P", "Cr"), [(53, 960e3), (56, 480e3)])
def test_sidesway_by_asd_takes_one_and_a_half_times_the_moment(P, Cr):
    """1.5 × P × 240/4 reaches 50 × 98.3 at 54.6 kips."""
    design = designed({"code": "AISC ASD"}, **straight(loads=[LOAD | {"point": f"{P} kip"}]))
    Rn = Cr * tw**3 * tf / h**2 * 0.4 * (41.1 / (240 / bf)) ** 3
    assert checks_at(design, "load 1")["web-sidesway"].capacity == approx(Rn / 1.76, rel=0.005)


def test_a_bearing_at_the_joint_of_a_ring_carries_the_whole_reaction():
    seats = [
        {"at": at, "holds": ["z", "tangential"], "bearing": 4}
        for at in ("start", "120 deg", "240 deg", "end")
    ]
    ring = {
        "section": "W12x65",
        "bend": "easy way",
        "curve": {"radius": 96, "angle": 360},
        "plane": "horizontal",
    }
    design = designed(**ring, supports=seats, loads=[{"uniform": "1 kip/ft"}])
    demands = [check.demand for check in design.connection_checks if check.id == "web-local-yielding"]
    assert demands == approx([2 * 3.14159 * 8 / 3] * 4, rel=1e-4)


@pytest.mark.parametrize("at", ["start", "end"])
def test_a_load_over_a_rings_joint_squeezes_the_web_from_either_end(at):
    """AISC 360 Eq. J10-8, for a W18x55. It is halved, since the joint counts as an end."""
    design = designed(
        section="W18x55",
        bend="easy way",
        curve={"radius": 180, "angle": 360},
        plane="horizontal",
        supports=[{"at": f"{angle} deg", "type": "pinned", "bearing": 6} for angle in (0, 120, 240)],
        loads=[{"point": "20 kip", "at": at, "height": 9}],
    )
    check = checks_at(design, "support 1")["web-compression-buckling"]
    Rn = 24 * 0.39**3 * (29_000 * 50) ** 0.5 / 16.04
    assert (check.demand, check.capacity) == approx((20, 0.9 * Rn / 2), rel=0.01)


def test_a_web_sways_over_the_whole_span_through_a_rings_joint():
    """AISC 360 Eq. J10-7 has (h/tw)/(Lb/bf), and Lb is a third of the ring."""
    design = designed(
        section="W18x55",
        bend="easy way",
        curve={"radius": 180, "angle": 360, "reference": "centerline"},
        plane="horizontal",
        supports=[{"at": f"{angle} deg", "type": "pinned"} for angle in (60, 180, 300)],
        loads=[{"point": "5 kip", "at": "20 deg", "height": 9, "bearing": 6}],
    )
    steps = checks_at(design, "load 1")["web-sidesway"].steps
    Lb = next(leaf for step in steps for leaf in trace(step).leaves() if leaf.symbol == "Lb")
    assert float(Lb) == approx(2 * pi * 180 / 3)
