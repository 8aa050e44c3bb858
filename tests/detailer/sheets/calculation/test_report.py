import re
from functools import cache
from importlib.metadata import version
from pathlib import Path

import pytest

import detailer
from detailer.pipeline import design
from detailer.sheets.calculation import calculation
from detailer.sheets.calculation.checks import Scribe
from drawings import fonts
from drawings.blocks import whole
from drawings.model import Text, marks
from drawings.pdf import pdf_bytes
from rules.check import Check, Status
from rules.quantities import Dimension
from rules.working import Step
from tests.support import job
from tests.support_calculation import PINS, random_loaded_job
from tests.support_sheets import objections, pages

EXAMPLES = Path(__file__).parents[4] / "examples"
EXAMPLE_8_1 = {
    "plane": "vertical",
    "supports": PINS,
    "braces": ["18.6 deg", "39.3 deg", "60 deg", "80.7 deg", "101.4 deg"],
    "loads": [
        {"point": "120 kip", "at": "50%"},
        {"point": "75 kip", "at": "18.6 deg"},
        {"point": "75 kip", "at": "101.4 deg"},
        {"self_weight": 1.5},
    ],
}


def read(made, project):
    return [text for _, text in pages(pdf_bytes(calculation(made, project), ""))]


def report(project=None, **keys):
    given = job(keys, **(project or {}))
    return read(design(given.members[0], given.project), given.project)


@cache
def example_8_1():
    given = job(EXAMPLE_8_1)
    made = design(given.members[0], given.project)
    return made._replace(fabrication_checks=(), requirements=()), given.project


def with_checks(*checks):
    """The first page and the rest, of an arch that has only these checks."""
    made, project = example_8_1()
    first, *rest = read(made._replace(strength_checks=checks), project)
    return first, " ".join(rest)


def flexure(segment, ratio, status=Status.PASS, message="Bent."):
    demand = ratio and 100 * ratio
    return Check(
        "flexure", status, "DG33 6.4", message, demand, ratio and 100.0, Dimension.MOMENT, (), segment
    )


def assert_legible(given):
    for member in given.members:
        for sheet in calculation(design(member, given.project), given.project):
            assert objections(sheet) == []
            for text in (mark for mark in marks(sheet.items) if isinstance(mark, Text)):
                assert all(ord(each) in fonts.font(text.bold).face.charToGlyph for each in text.text), text


@pytest.mark.parametrize("service", ["static", "cyclic"])
def test_the_first_page_says_what_is_left_out_and_which_program_made_it(service):
    first = report(**EXAMPLE_8_1, service=service)[0]
    assert all(word in first for word in ("NOT COVERED", "Fatigue", "Vibration", "Wheel loads"))
    assert f"detailer {version('curved-steel-detailer')}" in first
    assert ("FATIGUE IS NOT CHECKED" in first) == (service == "cyclic")


def test_dg33_example_8_1_reads_in_order_with_the_guides_values():
    found = report(**EXAMPLE_8_1)
    assert "governed by interaction, ratio 0.88" in found[0]
    text = " ".join(found)
    in_order = ["1 BASIS", "Shear deformation is neglected", "2 SUPPORTS AND LOADS", "120 kip", "REACTIONS"]
    in_order += [
        "+44",
        "STRENGTH CHECKS",
        "DG33 Eq. 6-4",
        "8,370 kip-in",
        "Eq. H1-1a",
        "FABRICATION CHECKS",
    ]
    for words in in_order:
        assert words in text
        text = text[text.index(words) :]
    for number, page in enumerate(found, 1):
        assert f"Page {number} of {len(found)}" in page
        assert "needs an engineer's review" in page


def test_a_shared_step_is_worked_once():
    text = " ".join(report(**EXAMPLE_8_1))
    assert text.count("Web slenderness") == 1
    assert "As in 4." in text


@pytest.mark.parametrize(("units", "size"), [("us", (612, 792)), ("metric", (595.3, 841.9))])
def test_paper_and_bytes(units, size):
    def content():
        given = job(EXAMPLE_8_1, units=units, date="2026-03-02")
        return pdf_bytes(calculation(design(given.members[0], given.project), given.project), "")

    first = content()
    assert first == content()
    assert pages(first)[0][0] == pytest.approx(size, abs=0.1)


def test_a_member_with_no_loads_gets_a_short_one():
    found = report()
    assert len(found) <= 2
    assert "Strength was not checked" in found[0]
    assert "Strain ratio" in " ".join(found)
    assert "STRENGTH CHECKS" not in " ".join(found)


def test_it_says_when_self_weight_is_left_out():
    found = report(**EXAMPLE_8_1 | {"loads": [{"uniform": "1 kip/ft"}]})
    assert "OWN WEIGHT" in found[0] and "Self-weight NOT INCLUDED" in " ".join(found)
    assert "Self-weight Included: 0.086 kip/ft" in " ".join(report(**EXAMPLE_8_1))


def test_bs_5950_is_said_to_be_withdrawn_and_has_its_own_symbols():
    text = " ".join(report({"code": "BS 5950", "units": "metric"}, **EXAMPLE_8_1, grade="S355"))
    assert "BS 5950-1 is withdrawn; it is used because P281 is written to it" in text
    assert "newtons, millimeters and radians" in text


def test_a_mechanism_is_marked_on_every_page_and_has_no_diagrams():
    found = report(**EXAMPLE_8_1 | {"supports": [PINS[0]], "braces": None})
    assert all("FAILED: NOT FOR FABRICATION" in page for page in found)
    assert "Governed by stability" in found[0]
    assert "There are no reactions or diagrams" in " ".join(found)


def test_given_forces_are_listed():
    forces = [{"from": "start", "to": "end", "axial": "131 kip", "moment": "5360 kip-in", "cb": 2.38}]
    text = " ".join(report(**EXAMPLE_8_1 | {"loads": None, "forces": forces}))
    assert "Start to end 131 446.7 either 2.38 first" in text
    assert "REACTIONS" not in text


def test_reactions_are_given_for_each_combination():
    """A three-hinged arch under a load at its crown: V = P/2 and H = PL/4f."""
    combinations = [{"name": name, "factors": {"dead": factor}} for name, factor in (("one", 1), ("two", 2))]
    text = " ".join(
        report(
            {"combination": combinations},
            plane="vertical",
            curve={"chord": "40 ft", "rise": "5 ft"},
            supports=PINS,
            hinges=["50%"],
            loads=[{"case": "dead", "point": "10 kip", "at": "50%"}],
        )
    )
    assert "LC1: one 20 5 −20 5 LC2: two 40 10 −40 10" in text
    assert "Under “LC2: two”" in text


def test_a_ratio_just_over_its_limit_is_not_rounded_to_it():
    first, _ = with_checks(flexure(1, 1.0002, Status.FAIL))
    assert "> 1.000 ■ FAIL" in first


def test_a_warning_hides_neither_a_higher_ratio_nor_a_check_not_made():
    first, rest = with_checks(
        flexure(1, 0.3, Status.WARN, "Doubtful."),
        flexure(2, 0.95),
        flexure(3, None, Status.NOT_CHECKED, "No row."),
        flexure(4, None, Status.NOT_CHECKED, "No row."),
    )
    assert "NOT FULLY CHECKED" in first
    assert "0.950" in first
    assert "◆ NOT CHECKED Flexure (4.1, segments 3, 4): No row." in first
    assert "◆ NOT CHECKED. Segments 3, 4: No row." in rest


def test_like_segments_are_tabulated_with_the_worst_in_full():
    checks = [flexure(n, 0.9 if n == 7 else n / 100, message=f"Message {n}.") for n in range(1, 21)]
    _, rest = with_checks(*checks)
    assert rest.count("Message ") == rest.count("Message 7.") == 1
    assert all(f"{check.ratio:.3f}" in rest for check in checks)


def test_like_results_share_their_working_or_a_row():
    _, rest = with_checks(*(flexure(n, 0.5) for n in range(1, 6)))
    assert "Segments 1–5" in rest
    assert "DEMAND" not in rest
    _, rest = with_checks(*(flexure(n, 0.9 if n == 4 else 0.5) for n in range(1, 7)))
    assert "1–3, 5, 6 4.167 kip-ft" in rest


def test_the_same_ratio_with_another_verdict_keeps_its_own_row():
    _, rest = with_checks(flexure(1, 0.5, Status.WARN, "Doubtful."), flexure(2, 0.5), flexure(3, 0.5))
    assert "2, 3 4.167 kip-ft 8.333 kip-ft 0.500 ✓ PASS" in rest


def test_the_banner_speaks_of_strength_alone():
    first = report(**EXAMPLE_8_1, holes=[{"at": "50%", "face": "web", "diameter": 1}] * 2)[0]
    assert "✓ STRENGTH PASSES" in first
    assert "DETAILS Fail" in first


def test_strength_is_not_said_to_be_governed_by_a_deflection():
    limits = [
        Check(id, Status.PASS, "", "", 0.99, 1.0, Dimension.LENGTH) for id in ("first-order", "deflection")
    ]
    first, _ = with_checks(flexure(1, 0.4), *limits)
    assert "Strength (AISC LRFD): governed by flexure, ratio 0.400" in first
    assert "Service: governed by deflection, ratio 0.990" in first


def test_the_first_page_says_what_a_radius_needs_and_what_is_left_to_others():
    first = report(**EXAMPLE_8_1)[0]
    assert re.search(r"Bend radius – needs \S+( \d+/\d+)? has 40'-0", first)
    assert "BY OTHERS Design the braces" in first


def test_a_symbol_that_no_step_gives_is_in_the_notation():
    notation = " ".join(report(**EXAMPLE_8_1)).split("NOTATION")[1]
    assert "I out of the plane of the curve" in notation
    assert "hole diameter" not in notation


def test_forces_that_the_job_gives_a_connection_are_said_to_be_given():
    given = detailer.load(EXAMPLES / "dg33-8.2.toml")
    text = " ".join(read(design(given.members[0], given.project), given.project))
    assert text.count("Given in the job, in place of the member's: shear") == 1


def test_no_page_break_parts_a_verdict_from_its_last_steps():
    steps = tuple(Step(f"M{n}", n + 0.5, Dimension.MOMENT, "DG33 6.4") for n in range(10))
    made, project = example_8_1()
    section = Scribe(made, project.units).section("4.1", [flexure(1, 0.5)._replace(steps=steps)])
    left_over = [
        each.rest for height in range(20, 260, 4) if (each := section.set(540, height)) and each.rest
    ]
    assert left_over
    for rest in left_over:
        text = " ".join(item.text for item in whole(rest, 540).items() if isinstance(item, Text))
        assert all(words in text for words in ("(continued)", "8.5 kip-in", "9.5 kip-in", "Bent."))


def test_a_straight_beam_is_not_called_curved_and_its_brace_is_worked_once():
    given = detailer.load(EXAMPLES / "straight-beam.toml")
    first, *rest = read(design(given.members[0], given.project), given.project)
    assert "Curved in" not in first
    assert " ".join(rest).count("Brace strength") == 1


def test_users_text_stays_text():
    case = r"<b>(a\b)</b> &amp; {0} %s"
    found = report({"name": case}, **EXAMPLE_8_1 | {"loads": [{"case": case, "uniform": "1 kip/ft"}]})
    assert case in found[0]
    assert case in found[1]


def test_very_long_names_stay_on_the_page():
    long = "snow drifted against the parapet of the neighboring building " * 2
    loads = [
        {"case": f"{n} {long}"[:60].strip(), "uniform": "1 kip/ft", "to": f"{n}0%"} for n in range(1, 10)
    ]
    assert_legible(job(EXAMPLE_8_1 | {"loads": loads}, name=long))


@pytest.mark.parametrize("name", ["dg33-8.2", "dg33-8.3", "p281-1", "spiral-stair"])
def test_examples_are_legible(name):
    assert_legible(detailer.load(EXAMPLES / f"{name}.toml"))


@pytest.mark.parametrize("seed", range(12))
def test_random_members_are_legible(seed):
    assert_legible(random_loaded_job(seed))


def test_the_basis_says_how_much_of_the_length_is_straight():
    pages = report(**EXAMPLE_8_1, curve={"radius": "40 ft", "angle": 120, "straight_end": "5 ft"})
    assert "of which 5'-0 is straight" in " ".join(" ".join(pages).split())


def example(name):
    given = detailer.load(EXAMPLES / f"{name}.toml")
    return " ".join(" ".join(read(design(given.members[0], given.project), given.project)).split())


@pytest.mark.parametrize(
    ("name", "phrases"),
    [
        ("p281-1", ["r = 12.7 mm", "class 1 up to 8.035", "only the concave side"]),  # 9√(275/345)
        ("p281-3", ["ELEMENT LENGTH", "It compresses the convex side"]),
        ("p281-4", ["Flexure (3.4, segments 1, 3)"]),
        ("p281-6", ["isolated flange of P281 8.5.4", "Flange axial force"]),
    ],
)
def test_a_checker_can_see_where_a_bs_5950_value_comes_from(name, phrases):
    text = example(name)
    assert [phrase for phrase in phrases if phrase not in text] == []


def test_the_restraints_modes_and_reactions_to_each_case_are_shown():
    keys = {
        "plane": "vertical",
        "supports": [
            PINS[0],
            {"at": "end", "holds": ["x", "y", "z"], "springs": {"twist": "9000 kip-in/rad"}},
        ],
        "braces": ["50%", {"at": "25%", "height": 9}],
        "continuous_brace": {"height": 9, "from": "50%"},
        "vibration": {"mass": ["dead"]},
        "loads": [
            {"case": "dead", "uniform": "0.2 kip/ft", "uniform_end": "0.6 kip/ft"},
            {"case": "temperature", "temperature": "-30 F"},
        ],
    }
    given = job(keys, combinations="ASCE 7")
    made = design(given.members[0], given.project)
    text = " ".join(" ".join(read(made, given.project)).split())
    for words in (
        "Holds x, y, z; twist spring 750 kip-ft/rad",
        "Sideways only, all along, height 9 in",
        "0.2 kip/ft to 0.6 kip/ft",
        "cools by 30 °F",
        "UNDER EACH CASE",
        f"out of its plane at {made.analysis.envelope.buckling_factor_3d:.4g} times",
        f"vertical mode is at {made.analysis.vibrations.vertical.frequency:.3g} Hz",
        "Acceleration is not checked",
    ):
        assert words in text


def test_the_banner_keeps_a_failure_in_service_apart_from_one_of_strength():
    stiff = EXAMPLE_8_1 | {"deflection_limit": "0.001 in", "loads": [{"point": "10 kip", "at": "50%"}]}
    project = {"code": "AISC ASD"}
    first = report(project, **stiff)[0]
    assert "A SERVICE LIMIT FAILS" in first and "Governed by deflection" in first
    first = report(project, **stiff | {"loads": [{"point": "100 kip", "at": "50%"}]})[0]
    assert "STRENGTH FAILS" in first and "Governed by deflection" not in first
