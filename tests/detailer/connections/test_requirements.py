"""What braces and splices must provide."""

from math import pi

import pytest
from pytest import approx

from rules.expression import trace
from tests.support import designed
from tests.support_connections import arch, beam, checks_at, needs_at, straight, values

ho, tw, Iy = 17.5, 0.390, 44.9  # W18x55


def braced(brace="50%", P=20, project=None):
    return designed(project, **straight(loads=[{"point": f"{P} kip", "at": "50%"}], braces=[brace]))


def test_a_requirement_is_no_verdict():
    design = braced()
    assert (design.status, design.connection_checks, len(design.requirements)) == ("pass", (), 4)


@pytest.mark.parametrize(("code", "factor"), [("AISC LRFD", 1 / 0.75), ("AISC ASD", 3)])
def test_stiffness_against_twist_allows_for_the_web(code, factor):
    beta_T = factor * 2.4 * 240 / (29_000 * Iy) * (1200 / (5 / 3)) ** 2
    beta_sec = 3.3 * 29_000 * 1.5 * tw**3 / 12
    bare, stiffened = (
        needs_at(braced({"at": "50%", "stiffener": each}, 20, {"code": code})) for each in (False, True)
    )
    assert bare["brace-twist-stiffness"].value == approx(beta_T / (1 - beta_T / beta_sec))
    assert stiffened["brace-twist-stiffness"].value == approx(beta_T)
    assert bare["brace-twist-strength"].value == approx(0.02 * 1200)


def ring(turn, **brace):
    """Supports at every 90°, a brace 36° past one, and a load between. All are `turn` further on."""

    def at(angle):
        return f"{(angle + turn) % 360} deg"

    return designed(
        section="W18x55",
        bend="easy way",
        curve={"radius": 180, "angle": 360, "reference": "centerline"},
        plane="horizontal",
        supports=[{"at": at(angle), "type": "pinned"} for angle in range(0, 360, 90)],
        braces=[{"at": at(36), **brace}],
        loads=[{"point": "4 kip", "at": at(18)}],
    )


def inputs(need):
    return {leaf.symbol: float(leaf) for step in need.steps for leaf in trace(step).leaves()}


@pytest.mark.parametrize("turn", [-36, -25, -60])
def test_a_rings_lengths_and_spans_run_on_through_its_joint(turn):
    plain, turned = needs_at(ring(10)), needs_at(ring(turn))
    assert inputs(turned["brace-stiffness"])["Lbr"] == approx(180 * pi / 5)
    assert inputs(turned["brace-twist-stiffness"])["L"] == approx(180 * pi / 2)
    for id in ("brace-strength", "brace-stiffness", "brace-twist-strength"):
        assert turned[id].value == approx(plain[id].value, rel=0.02)


def test_a_lateral_brace_at_a_rings_joint_takes_the_moment_on_both_sides():
    plain, turned = (needs_at(ring(turn, height=9), "lateral brace 1") for turn in (10, -36))
    assert inputs(turned["brace-strength"])["Mr"] == approx(inputs(plain["brace-strength"])["Mr"], rel=0.02)


PAIR = {"thickness": 0.375, "width": 6}


def test_no_brace_helps_a_web_that_distorts():
    brace = {"at": "50%", "twist_stiffness": "1e6 kip-in/rad"}
    assert checks_at(braced(brace, 60), "brace 1")["brace-twist-stiffness"].status == "fail"
    for stiffener, status in [(True, "warn"), (PAIR, "pass"), ({"thickness": 0.1, "width": 0.5}, "fail")]:
        checks = checks_at(braced(brace | {"stiffener": stiffener}, 60), "brace 1")
        assert checks["brace-twist-stiffness"].status == status


def test_a_stiffener_counts_by_its_size():
    design = braced({"at": "50%", "stiffener": PAIR}, 20)
    ho = design.member.section.ho
    beta_T = 2.4 * 240 / (0.75 * 29_000 * Iy) * (1200 / (5 / 3)) ** 2
    beta_sec = 3.3 * 29_000 / ho * (1.5 * ho * tw**3 / 12 + 0.375 * 6**3 / 12)
    assert needs_at(design)["brace-twist-stiffness"].value == approx(beta_T / (1 - beta_T / beta_sec))


def test_only_what_is_given_is_checked():
    """It needs 1.37 kips and 7.62 kips/in."""
    checks = checks_at(braced({"at": "50%", "strength": "1.4 kip", "stiffness": "7.5 kip/in"}), "brace 1")
    assert {id: check.status for id, check in checks.items()} == {
        "brace-strength": "pass",
        "brace-stiffness": "fail",
    }


def test_bs_5950_has_no_appendix_6():
    design = braced({"at": "50%", "strength": "99 kip"}, project={"code": "BS 5950"})
    assert [check.status for check in design.connection_checks] == ["not-checked"]


def test_double_curvature_doubles_the_force():
    keys = straight(loads=[{"point": "20 kip", "at": "50%"}], braces=["50%"])
    keys["supports"][0]["type"] = "fixed"
    assert needs_at(designed(**keys))["brace-strength"].value == approx(2 * 0.02 * (3 * 20 * 240 / 16) / ho)


def test_an_arch_is_braced_as_a_column_too():
    needs = needs_at(designed(**arch(None, loads=None, forces=[{"axial": "100 kip"}], braces=["25%"])))
    assert needs["brace-strength"].value == approx(1.0)
    assert needs["brace-stiffness"].value == approx(8 * 100 / (0.75 * 480 * pi / 6))
    assert "brace-twist-stiffness" not in needs


def test_a_curve_on_plan_puts_its_torque_into_the_brace():
    """M/R over the 15° from the middle of one span to the middle of the next. A square tube cannot buckle."""
    keys = beam(None, None, section="HSS8x8x1/2", bend=None, loads=None, forces=[{"moment": "600 kip-in"}])
    needs = needs_at(designed(**keys, braces=["15 deg", "30 deg"]))
    assert needs["brace-twist-strength"].value == approx(600 * pi / 12)


def test_the_analysis_torque_adds_to_appendix_6():
    design = designed(**beam(None, None, braces=["25%"]))
    (response,), need = design.analysis.responses, needs_at(design)["brace-twist-strength"]
    first_order = 0.02 * response.diagram.peak().moment + abs(response.braces[0].torque)
    assert need.value == approx(values(need).get("B", 1) * first_order)


def test_a_splice_carries_the_forces_at_its_station():
    needs = needs_at(designed(**straight(loads=[{"uniform": "1.2 kip/ft"}], splices=["25%"])), "splice 1")
    assert {id: need.value for id, need in needs.items()} == approx({"splice-shear": 6, "splice-moment": 540})


def test_an_arch_splice_has_the_amplified_moment():
    """DG33 Example 8.1: 5,360 kip-in. at the apex, and 6,020 in Table 8-4."""
    needs = needs_at(designed(**arch(None, max_length="45 ft")), "splice 1")
    assert needs["splice-compression"].value == approx(117, rel=0.01)
    assert needs["splice-moment"].value == approx(6020, rel=0.03)


@pytest.mark.parametrize("at", ["10%", "50%"])
def test_a_brace_on_plan_takes_the_whole_of_a_radial_load_on_it(at):
    design = designed(
        section="HSS8x8x1/2",
        bend=None,
        plane="horizontal",
        curve={"radius": "20 ft", "angle": 170},
        supports=[{"at": "start", "type": "fixed"}, {"at": "end", "type": "fixed"}],
        braces=[{"at": at, "height": 0, "twist": True}],
        loads=[{"at": at, "point": "10 kip", "direction": "inward"}],
    )
    assert needs_at(design)["brace-strength"].value == approx(10)


EUROCODE = {"code": "EN 1993", "annex": "UK"}
AT_MIDDLE = {"loads": [{"point": "20 kip", "at": "50%"}]}


@pytest.mark.parametrize(("brace", "location"), [({}, "brace 1"), ({"height": 9}, "lateral brace 1")])
def test_under_en_1993_a_brace_steadies_a_fortieth_of_the_flange_force(brace, location):
    design = designed(EUROCODE, **straight(braces=[{"at": "50%", "strength": "1 kip"} | brace], **AT_MIDDLE))
    need = needs_at(design, location)["brace-strength"]
    assert need.value == approx(0.025 * 1200 / (18.1 - 0.63), rel=0.005) and "EN 1993" in need.source
    assert checks_at(design, location)["brace-strength"].status == "fail"


def test_under_en_1993_a_brace_with_no_stiffness_earns_no_credit():
    soft = {"at": "50%", "stiffness": "0.00001 kip/in", "twist_stiffness": "0.001 kip-in/rad"}
    bare, sprung, rigid = (
        designed(EUROCODE, **straight(braces=braces, **AT_MIDDLE)) for braces in (None, [soft], ["50%"])
    )
    assert sprung.highest_ratio == approx(bare.highest_ratio, rel=0.01)
    assert sprung.highest_ratio > 1.2 * rigid.highest_ratio and not sprung.connection_checks
