"""The checks of a loaded stair, and limits on frequency."""

from math import pi, sqrt

import pytest

import detailer
from detailer.sheets.calculation.report import calculation
from detailer.whole_job import design_all
from tests.support import job
from tests.support_sheets import objections, texts
from tests.support_stairs import LANDING, SPIRAL, stair_fault, stair_job

AISC = {"code": "AISC LRFD", "combinations": "ASCE 7"}
LIVE = {"loads": [{"case": "live", "area": "100 psf"}], "rails": "none"}
STIFF = LIVE | {"stringer": "HSS12x6x3/8", "tread_lip": "3 in", "foot": "fixed", "top": "fixed"}


def checked(project=AISC, **keys):
    results = detailer.check(stair_job(project, **keys))
    return results.stairs[0], [check for member in results.members for check in member.checks]


def test_a_stiff_stair_passes_with_nothing_left_unchecked():
    stair, checks = checked(**STIFF, **LANDING, deflection_limit="L/360")
    of_strength = {
        "flexure",
        "torsion",
        "interaction",
        "collapse",
        "tread",
        "tread-seat",
        "miter",
        "deflection",
        "vibration",
    }
    assert {check.status for check in checks if check.id in of_strength} == {"pass"}
    assert of_strength <= {check.id for check in checks}
    assert "not-checked" not in {check.status for check in checks if check.id != "bend-radius"}
    vertical, sideways = (check for check in stair.checks if check.id == "vibration")
    assert (vertical.demand, vertical.values["fn"]) == (5, stair.frequency)
    assert (sideways.demand, sideways.values["fn"]) == (2.5, stair.sideways_frequency)
    assert vertical.capacity < stair.frequency  # a curved tube's walls distort
    assert "Acceleration is not checked" in vertical.message
    outside = 2 * sqrt((123 * pi / 18 * 8.5) ** 2 + (120 * 8.5 / 18) ** 2) + 123 * pi / 6  # less its two ends
    assert max(check.capacity for check in checks if check.id == "deflection") == pytest.approx(
        outside / 360, rel=0.01
    )


@pytest.mark.parametrize("code", [{"code": "BS 5950"}, {"code": "EN 1993", "annex": "UK"}])
def test_under_the_european_codes(code):
    keys = {"inside_radius": 1800, "outside_radius": 3000, "height": 1200, "risers": 7, "angle": 70}
    keys |= {"stringer": "RHS 300x150x12.5", "landings": {"after": 3, "angle": 25}}
    _, checks = checked({"units": "metric"} | code, **STIFF | keys)
    assert {check.status for check in checks if check.id in ("interaction", "tread")} == {"pass"}


def test_thin_plates_on_pins_fail():
    stair, checks = checked(**LIVE, stringer="PL3/8x10")
    assert stair.status == "fail"
    assert {"collapse", "interaction"} <= {check.id for check in checks if check.status == "fail"}
    assert [check.status for check in stair.checks if check.location == "vertical"] == ["warn"]


def test_the_jobs_own_frequency_limit_fails_it():
    stair, _ = checked(**STIFF, vibration={"vertical": "40 Hz"})
    assert [check.status for check in stair.checks if check.id == "vibration"] == ["fail", "pass"]


def test_a_finish_is_mass_and_a_crowd_is_not():
    short = STIFF | {"risers": 7, "height": 48, "angle": 60}
    bare, crowded = (
        checked(**short | {"loads": {"case": "live", "area": area}})[0] for area in ("1 psf", "5 kPa")
    )
    finished, _ = checked(**short | {"loads": {"case": "Dead", "area": "30 psf"}})
    assert crowded.frequency == pytest.approx(bare.frequency, rel=1e-3)
    assert finished.frequency < 0.9 * bare.frequency


def test_a_member_may_have_a_frequency_limit():
    """A simple beam: f = (π/2L²)·√(EIg/w)."""
    beam = {"section": "W12x26", "bend": "easy way", "curve": {"type": "straight", "length": 360}}
    beam |= {"plane": "horizontal", "loads": [{"case": "dead", "self_weight": 1}]}
    beam |= {"supports": [{"at": "start", "type": "pinned"}, {"at": "end", "type": "roller"}]}
    [member] = detailer.check(
        job(beam | {"vibration": {"mass": ["dead"], "vertical": 14}}, code="AISC LRFD")
    ).members
    [check] = (check for check in member.checks if check.id == "vibration")
    assert check.status == "fail"
    assert check.capacity == pytest.approx(
        pi / 2 / 360**2 * sqrt(29000 * 204 * 386.09 / (0.026 / 12)), rel=0.005
    )


def test_the_calculation_of_a_landings_run():
    read = stair_job(AISC, **STIFF, **LANDING)
    sheets = calculation(design_all(read)[4], read.project)
    text = " ".join(texts(sheets))
    for words in (
        "ST1-OUT2 is analyzed with all of stair ST1",
        "100 psf on plan",
        "The acceleration of any vibration",
    ):
        assert words in text
    assert [each for sheet in sheets for each in objections(sheet)] == []


@pytest.mark.parametrize(
    ("keys", "key", "words"),
    [
        ({"loads": {"case": "crowd", "area": "1 kPa"}}, "loads[1].case", "has no case"),
        ({"foot": "fixed"}, "foot", "needs loads"),
        (SPIRAL | LIVE, "loads", "only on two stringers"),
        ({"loads": {"area": 100}}, "loads[1].area", "has no unit"),
        ({"loads": {"area": "100 plf"}}, "loads[1].area", "not a force per area"),
        ({"loads": {"area": "-1 kPa"}}, "loads[1].area", "more than zero"),
        ({"loads": {"case": "live"}}, "loads[1]", "an area or a self_weight"),
        ({"loads": {"area": "1 kPa", "from": 9, "to": 18}}, "loads[1]", "from 1 to 17"),
        (LIVE | {"vibration": {"mass": ["snow"]}}, "vibration.mass[1]", "no downward load"),
        (LIVE | {"risers": 61, "height": 400, "angle": 600}, "risers", "limit of 60"),
    ],
)
def test_refusals(keys, key, words):
    fault = stair_fault(AISC if key.endswith("case") else {"code": "AISC LRFD"}, **keys)
    assert fault.key == key
    assert words in fault.message


def test_the_jobs_combinations_take_its_cases_and_its_own_weight():
    tables = {"combination": [{"name": "U", "factors": {"Dead": 1.2, "live": 1.6}}]}
    short = STIFF | {"risers": 7, "height": 48, "angle": 60}
    results = detailer.check(stair_job({"code": "AISC LRFD"}, tables, **short))
    carried = sum(r.force[2] for each in results.members for r in each.analysis.combinations[0].reactions)
    area = pi / 3 * (10**2 - 6**2) / 2
    # The analysis takes each stringer whole, at 42.79 lb/ft, with nothing off for its cut at the floor.
    stringers = [piece for each in results.members for piece in each.fabrication.pieces]
    dead = results.stairs[0].weight + sum(42.79 / 12 * piece.length - piece.weight for piece in stringers)
    assert carried == pytest.approx((1.2 * dead + 1.6 * 100 * area) / 1000, rel=1e-3)


def test_loads_need_a_code():
    assert stair_fault(**LIVE).key == "project.code"


def test_a_long_stair_on_tubes_has_the_reactions_and_tread_stress_of_a_shell_model():
    """CalculiX, in six-node shells: 23.1 and 24.2 kN under the inside stringer, and 89 MPa in a tread."""
    keys = {
        "inside_radius": 2000,
        "outside_radius": 3200,
        "height": 26 * 170,
        "risers": 26,
        "angle": 25 * 8.5,
    }
    keys |= {"mark": "S", "hand": "right", "stringer": "RHS 300x100x6.3", "foot": "fixed", "top": "fixed"}
    keys |= {"overlap": 0, "tread_lip": 60, "rails": "none", "loads": [{"case": "live", "area": "4 kPa"}]}
    project = {"units": "metric", "code": "EN 1993", "annex": "UK"}
    inside, outside = detailer.check(detailer.from_dict({"project": project, "stair": [keys]})).members
    lifts = [each.force[2] for case in inside.analysis.cases for each in case.reactions]
    assert max(lifts) == pytest.approx(24.2, rel=0.1)
    [tread] = (check for check in outside.checks if check.id == "tread")
    assert 89 < tread.demand < 1.5 * 89 and tread.combination == "live, stiff walls"
