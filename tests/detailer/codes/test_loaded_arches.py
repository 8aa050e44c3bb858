"""Vertically curved members under loads in their plane, against statics and closed forms."""

from math import cos, pi, sin, sqrt

import pytest
from pytest import approx

from rules.expression import trace
from tests.detailer.codes.arches import ends, loaded, pick, row, statuses, strength, values
from tests.support import designed

EI = 29_000 * 1530  # W18x86
PRESSURE = {"uniform": "0.1 kip/in", "direction": "inward"}
PARABOLA = {"type": "parabola", "chord": 720, "rise": 180}
SHALLOW = {"type": "parabola", "chord": 720, "rise": 30}


def snow(w):
    return {"uniform": f"{w} kip/in", "along": "span"}


def test_a_pressure_gives_the_compression_of_equation_6_1():
    assert pick(loaded(PRESSURE), "buckling-in-plane").demand == approx(0.1 * 480, rel=0.002)


def test_a_parabola_has_the_compression_of_equation_6_2():
    check = pick(loaded(snow(0.1), curve=PARABOLA, hinges=["50%"]), "buckling-in-plane")
    assert check.demand == approx(0.1 * 720 / 2 * sqrt(1 + (720 / (4 * 180)) ** 2), rel=1e-4)


def test_off_the_tables_the_members_own_buckling_load_holds():
    # Timoshenko and Gere: Pei = (EI/R²)(π²/α² − 1), for a half angle α.
    checks = loaded(PRESSURE, curve={"radius": 480, "angle": 240})
    assert values(pick(checks, "buckling-in-plane"))["Pei"] == approx(EI / 480**2 * (1.5**2 - 1), rel=0.005)
    assert statuses(checks, "snap-through", "interaction") == ["pass", "pass"]


def test_a_hopeful_buckling_length_warns_and_cannot_hide_a_load_past_the_critical_one():
    assert pick(loaded(PRESSURE, buckling_length=200), "buckling-in-plane").status == "warn"
    slender = {"section": "W8x31", "buckling_length": 20}  # Pei = 8EI/R² = 111 kips
    checks = loaded(PRESSURE | {"uniform": "0.25 kip/in"}, **slender)
    assert statuses(checks, "buckling-in-plane", "flexure", "interaction") == ["fail"] * 3


def test_an_arch_in_tension_has_no_buckling_checks():
    checks = loaded(PRESSURE | {"direction": "outward"})
    ids = ("snap-through", "buckling-in-plane", "buckling-out-of-plane", "tension", "interaction")
    assert statuses(checks, *ids) == [None, None, None, "pass", "pass"]


def test_on_a_roller_the_member_is_a_curved_beam():
    checks = loaded(snow(0.02), curve=PARABOLA, supports=ends("pinned", "roller"), braces=None, cb=1.0)
    assert statuses(checks, "first-order", "snap-through") == [None, None]
    found = values(pick(checks, "flexure"))
    assert found["Mri"] / found["Bi"] == approx(0.02 * 720**2 / 8)


@pytest.mark.parametrize(
    ("curve", "sense"),
    [
        ({"radius": 480, "angle": 60}, "Opening"),
        ({"type": "compound", "segments": [{"radius": 480, "angle": 60, "turn": "left"}]}, "Closing"),
        ({"type": "points", "points": [[480, 0], [240, 60], [0, 0]]}, "Opening"),
        ({"type": "points", "points": [[480, 0], [240, -60], [0, 0]]}, "Closing"),
    ],
)
def test_sagging_opens_a_hump_and_closes_a_hollow(curve, sense):
    checks = loaded(snow(0.02), curve=curve, supports=ends("pinned", "roller"))
    assert {check.message.split()[0] for check in checks if check.id == "flexure"} == {sense}


def test_each_half_of_a_reverse_curve_has_its_own_sense():
    arc = {"radius": 480, "angle": 30}
    curve = {"type": "compound", "segments": [arc, arc | {"turn": "left"}], "straight_end": 60}
    checks = loaded(snow(0.02), curve=curve, supports=ends("pinned", "roller"), braces=["30 deg"])
    assert [pick(checks, "flexure", n).message.split()[0] for n in (1, 2)] == ["Opening", "Closing"]


@pytest.mark.parametrize(("load", "Cb"), [(snow(0.02), 1.14), ({"point": "5 kip", "at": "50%"}, 1.32)])
def test_a_straight_beam_has_the_cb_of_manual_table_3_1(load, Cb):
    checks = loaded(load, curve={"type": "straight", "length": 360}, braces=None)
    assert values(pick(checks, "flexure"))["Cb"] == approx(Cb, abs=0.005)


def test_a_tie_is_checked_for_the_thrust():
    keys = {"curve": PARABOLA, "supports": ends("pinned", "roller"), "hinges": ["50%"], "tie": "RB1"}
    tie = pick(loaded(snow(0.1), **keys), "tension", location="tie")
    assert (tie.demand, tie.capacity) == approx((0.1 * 720**2 / (8 * 180), 0.9 * 36 * pi / 4), rel=1e-4)
    assert tie.status == "fail"
    tie = pick(loaded(snow(0.1), tie_grade="A572 Gr. 50", **keys), "tension", location="tie")
    assert tie.capacity == approx(0.9 * 50 * pi / 4)
    assert "A572 Gr. 50" in tie.message


def test_a_tie_that_warms_with_its_arch_lets_the_roller_move_freely():
    keys = {"curve": PARABOLA, "supports": ends("pinned", "roller"), "tie": "RB2", "spread_limit": 0.25}
    spread = pick(loaded({"temperature": "80 F"}, project={"code": "AISC ASD"}, **keys), "spread")
    assert spread.demand == approx(6.5e-6 * 80 * 720, rel=0.01)
    assert (spread.status, spread.combination) == ("fail", "load, temperature in the tie too")


def test_a_tie_that_cools_between_pins_pulls_on_them():
    """T = E·A·ε."""
    checks = loaded({"temperature": "-60 F"}, curve=PARABOLA, hinges=["50%"], tie="RB2")
    assert pick(checks, "tension", location="tie").demand == approx(29_000 * pi * 6.5e-6 * 60)


def test_a_tie_that_stays_cool_is_stretched_by_its_arch():
    """H = ε·span/(∫y²/EI + ∫cos²/EA + span/EAt), for a circular arc of half angle a."""
    R, a = 480, pi / 3
    span, bending = 2 * R * sin(a), R**3 * (a * (1 + 2 * cos(a) ** 2) - 3 * sin(a) * cos(a)) / EI
    H = 6.5e-6 * 60 * span / (bending + (R * (a + sin(a) * cos(a)) / 25.3 + span / pi) / 29_000)
    curve = {"radius": R, "angle": 120, "reference": "centerline"}
    checks = loaded({"temperature": "60 F"}, curve=curve, supports=ends("pinned", "roller"), tie="RB2")
    assert pick(checks, "tension", location="tie").demand == approx(H, rel=1e-3)


def test_a_small_deflection_rules_out_snap_through_off_the_table():
    checks = loaded(snow(0.02), curve=SHALLOW)
    assert statuses(checks, "first-order", "snap-through", "interaction") == ["pass"] * 3


def test_past_h_over_40_the_nonlinear_forces_are_checked():
    keys = {"curve": SHALLOW, "hinges": ["50%"], "supports": ends(spring="300 kip/in")}
    checks = loaded(snow(0.04), **keys)
    assert statuses(checks, "first-order", "snap-through") == ["warn", "pass"]
    first_order_thrust, Delta = 0.04 * 720**2 / (8 * 30), pick(checks, "first-order").demand
    assert pick(checks, "buckling-in-plane").demand > first_order_thrust * 30 / (30 - Delta)


def test_the_tie_and_the_connections_take_the_thrust_of_the_displaced_arch():
    """Two stiff bars on a soft tie: H = P·(a + u)/(2h), as each foot moves out by u = H·a/EA."""
    P, a, H = 4.6, 360.0, 0.0
    for _ in range(100):
        u = H * a / (29_000 * pi / 4)
        H = P * (a + u) / (2 * sqrt(a**2 + 35**2 - (a + u) ** 2))
    assert P * a / (2 * 35) < 0.9 * 36 * pi / 4 < H  # the first-order force would pass
    found = designed(
        {"code": "AISC LRFD"},
        section="W36x302",
        curve={"type": "parabola", "chord": 2 * a, "rise": 35, "reference": "centerline"},
        plane="vertical",
        supports=[
            each | {"connection": {"type": "end plate", "cut": "vertical"}}
            for each in ends("pinned", "roller")
        ],
        hinges=["50%"],
        splices=["49%"],
        braces=["25%", {"at": "75%", "height": 0}],
        tie="RB1",
        loads=[{"point": f"{P} kip", "at": "50%"}],
    )
    tie = pick(found.strength_checks, "tension", location="tie")
    assert (tie.demand, tie.status) == (approx(H, rel=0.01), "fail")
    splice = next(each for each in found.requirements if each.id == "splice-compression")
    assert splice.value == approx(H, rel=0.01)
    assert max(each.axial for each in found.connections[0].forces) == approx(H, rel=0.01)
    for location in ("brace 1", "lateral brace 1"):
        brace = next(each for each in found.requirements if each.location == location)
        leaves = (leaf for step in brace.steps for leaf in trace(step).leaves())
        assert next(float(leaf) for leaf in leaves if leaf.symbol == "Pr") == approx(H, rel=0.01)


@pytest.mark.parametrize(
    ("fraction", "verdicts"), [(0.75, ["warn", "pass"]), (0.85, ["warn", "fail"]), (1.05, ["fail", "fail"])]
)
def test_a_three_pinned_arch_snaps_as_a_von_mises_truss_does(fraction, verdicts):
    # On a soft spring k its halves stay rigid, and it snaps at P = 4k·H³/(3√3·a²), a being half the span.
    P = fraction * 4 * 5 * 18**3 / (3 * sqrt(3) * 360**2)
    keys = {"curve": {"chord": 720, "rise": 18}, "hinges": ["50%"], "supports": ends(spring="5 kip/in")}
    checks = loaded({"point": f"{P} kip", "at": "50%"}, **keys)
    assert statuses(checks, "first-order", "snap-through") == verdicts
    if fraction > 1:
        assert pick(checks, "snap-through").ratio == approx(fraction / 0.8, rel=0.02)
        assert {check.status for check in checks if check.id not in ("stability", "collapse")} == {
            "fail",
            "not-checked",
        }


def test_each_bay_of_a_continuous_arch_has_its_own_rise():
    checks = loaded(snow(0.1), supports=[*ends(), {"at": "50%", "type": "pinned"}])
    assert pick(checks, "first-order").capacity == approx(480 * (1 - sqrt(3) / 2) / 40)


def test_an_unbraced_semicircle_tips_over():
    checks = loaded(snow(0.01), curve={"radius": 240, "angle": 180}, braces=None)
    assert statuses(checks, "stability", "buckling-out-of-plane", "flexure") == ["fail"] * 3
    assert "pass" not in {check.status for check in checks}


def test_a_load_on_a_support_asks_nothing_of_the_member():
    checks = loaded({"point": "10 kip", "at": "end"}, curve={"radius": 240, "angle": 200}, braces=None)
    assert {check.status for check in checks} == {"pass"}


def test_ovalization_counts_toward_h_over_40_and_the_members_own_buckling_load():
    D, t, R = 20, 0.349, 240
    cr = 4 * R * t / (D - t) ** 2
    ki = min(cr / 1.65, (1 + 12 * cr**2) / (10 + 12 * cr**2))
    tube = {
        "section": "HSS20x0.375",
        "bend": None,
        "curve": {"radius": R, "angle": 120},
        "process": "induction",
    }
    check = pick(loaded({"point": "50 kip", "at": "50%"}, **tube), "first-order")
    gross = designed(plane="vertical", supports=ends(), loads=[{"point": "50 kip", "at": "50%"}], **tube)
    assert check.demand == approx(gross.analysis.responses[0].diagram.peak().deflection / ki, rel=1e-3)
    # Ki = 0.44 for the true 0.53 overstates Pei by 45%, which is less than the ovalization takes away.
    hopeful = loaded(PRESSURE, buckling_length=0.44 * R * 2 * pi / 3, **tube)
    assert pick(hopeful, "buckling-in-plane").status == "warn"


def test_an_arch_under_pressure_loses_the_same_rise_however_it_is_tilted():
    level, tilted = (pick(loaded(PRESSURE, start_slope=slope), "first-order") for slope in (60, 125))
    assert tilted.demand == approx(level.demand, rel=0.001)


def test_a_straight_overhang_with_given_forces_buckles_over_two_and_a_half_times_its_length():
    supports = [{"at": "start", "type": "pinned"}, {"at": "50%", "type": "roller"}]
    beam = {"curve": {"type": "straight", "length": 400}, "supports": supports, "braces": None}
    check = pick(strength(row(0, 1000), **beam), "flexure", 2)
    Mcr = pi / 500 * sqrt(29_000 * 175 * 11_200 * 4.1 + (pi * 29_000 / 500) ** 2 * 175 * 13_600)
    assert (check.status, check.capacity) == ("pass", approx(0.9 * Mcr, rel=0.005))
