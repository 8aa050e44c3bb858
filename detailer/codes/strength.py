"""The one route from a member and its forces to its checks of strength, under any code and in any plane."""

from collections.abc import Callable, Iterator, Sequence
from itertools import chain
from math import inf
from typing import NamedTuple

from detailer.analysis.results import Analysis, Response
from detailer.checks import CheckSet, Finding, Where, not_checked, rate, stated, unstable, withheld
from detailer.codes.checker import Checker, DesignCode
from detailer.codes.collapse import check_collapse
from detailer.codes.demands import Demands, from_response, from_rows
from detailer.codes.holes import net_sections
from detailer.codes.loading import acting_combinations, analyse_members, combinations_for, uncombined_cases
from detailer.codes.member import MemberContext
from detailer.codes.second_order import check_with_movement
from detailer.codes.serviceability import check_serviceability
from detailer.codes.stair import check_stair
from detailer.codes.vibration import check_vibration
from detailer.fabrication.result import Fabrication
from detailer.model.job import Member, Process, Project
from detailer.model.structure import Combination, Method, Structure
from rules.check import Check, Status
from rules.grades import usual_grade
from rules.quantities import Dimension
from rules.sections.section import Shape
from rules.working import Step

_MECHANISM = "the member is a mechanism"
_NO_TORSION = "a moment out of the plane of a curve twists it, and the stations give no torsion. Give it"
_NO_WARPING = "a twisted open section warps, and an envelope does not say how. Export its combinations"
_NO_ROW = "no row of forces reaches this segment"


class Strength(NamedTuple):
    checks: tuple[Check, ...] = ()  # each of each segment, under the combination that is worst for it
    demands: tuple[Demands, ...] = ()  # of the strength combinations
    amplifier: float = 1.0  # the most by which second-order effects raised a moment or a torque
    nonlinear: tuple[Response, ...] = ()  # under each of those that moves an arch too far for first order


class _Under(NamedTuple):
    """What one strength combination gives."""

    findings: list[Finding]
    nonlinear: Response | None


def check_strength(
    member: Member, fabrication: Fabrication, analysis: Analysis | None, project: Project
) -> Strength:
    """`analysis` is None for a member with rows of peak forces."""
    structure, code = member.structure, project.code
    if structure is None or not structure.loaded or not isinstance(code, DesignCode):
        return Strength()
    mechanism = _mechanism(member, structure, analysis)
    context = MemberContext(
        member, structure, code, fabrication.strength_factor, fabrication.strain, bool(mechanism)
    )
    checker, combinations = code.checker(context), acting_combinations(structure, project)
    strength = list(_demands(context, analysis, combinations, lambda each: each.strength))

    def service() -> Iterator[Demands]:
        return _demands(context, analysis, combinations, lambda each: each.service)

    obstacle, under = _obstacle(member, structure, analysis), []
    if reason := obstacle or checker.outside_scope() or _no_combination(strength):
        found = CheckSet(not_checked(id, reason) for id in _arising(structure, context.on_plan))
    else:
        under = [_under(checker, demands) for demands in strength]
        found = CheckSet(chain(*(each.findings for each in under), _of_all(checker, strength, service())))
    # What the analysis shows to collapse fails, even where nothing else can be checked.
    collapses = [each for demands in strength for each in check_collapse(context, demands)]
    findings = found.findings + [each for each in collapses if not reason or each.check.status is Status.FAIL]
    if fabrication.strength_factor is None:
        findings = [checker.after_cold_work(finding) for finding in findings]
    findings += _unchecked_tie(structure, findings)
    if mechanism:
        findings = [unstable("stability", mechanism), *(withheld(each, _MECHANISM) for each in findings)]
    else:
        findings.append(stated("stability", Status.PASS, "The member is not a mechanism."))

    in_service = obstacle or _MECHANISM * bool(mechanism)
    moved = list(service()) if structure.loads else None
    checks = (
        *CheckSet(findings).reported(checker.sources),
        *(() if obstacle or mechanism else check_stair(context, strength)),
        *check_serviceability(checker, [each for each in combinations if each.service], moved, in_service),
        *check_vibration(context, analysis),
        *_uncombined(checker, combinations_for(structure, project)),
    )
    nonlinear = tuple(each.nonlinear for each in under if each.nonlinear)
    return Strength(checks, tuple(strength), max(finding.amplifier for finding in findings), nonlinear)


def yields_outright(member: Member, project: Project, combination: Combination) -> bool:
    """Whether the member would collapse even if it could not buckle and curving had not weakened it.

    The `collapse` check then fails too. This needs only the first-order forces, and is far quicker.
    """
    structure, code = member.structure, project.code
    if not (structure and structure.loads and combination.strength and isinstance(code, DesignCode)):
        return False
    if _by_hand(structure):
        return False
    [analysis] = analyse_members([member], project, [combination], buckling=False)
    context = MemberContext(member, structure, code, cold_work=1.0, strain=0.0)
    strength = _demands(context, analysis, [combination], lambda each: each.strength)
    return any(each.check.status is Status.FAIL for one in strength for each in check_collapse(context, one))


def foretell(
    member: Member, fabrication: Fabrication, project: Project, combination: Combination
) -> Iterator[Check]:
    """Some of the checks under this combination, one at a time and the quickest first.

    `check_strength` finds each of them too, or a worse one. So these can rule a section out, and never in.
    """
    structure, code, only = member.structure, project.code, [combination]
    if structure is None or not isinstance(code, DesignCode) or _by_hand(structure):
        return
    [analysis] = analyse_members([member], project, only)
    if mechanism := _mechanism(member, structure, analysis):
        yield unstable("stability", mechanism).check
        return
    context = MemberContext(member, structure, code, fabrication.strength_factor, fabrication.strain)
    checker = code.checker(context)
    if _obstacle(member, structure, analysis) or checker.outside_scope():
        return
    for demands in _demands(context, analysis, only, lambda each: each.strength):
        yield from (each.check for each in chain(check_collapse(context, demands), checker.check(demands)))
        # The code's first-order findings come again here, after any nonlinear analysis.
        yield from (each.check for each in _under(checker, demands).findings)
    if structure.loads and (service := list(_demands(context, analysis, only, lambda each: each.service))):
        yield from check_serviceability(checker, only, service, "")
    yield from check_vibration(context, analysis)


def _by_hand(structure: Structure) -> bool:
    """One combination then foretells nothing, since another may put the method out of its range."""
    return bool(structure.loads) and structure.method is not Method.FINITE_ELEMENT


def _mechanism(member: Member, structure: Structure, analysis: Analysis | None) -> str | None:
    if analysis:
        return analysis.mechanism
    from detailer.analysis.mechanism import mechanism_of

    return mechanism_of(member.layout, structure)


def _demands(
    context: MemberContext,
    analysis: Analysis | None,
    combinations: Sequence[Combination],
    wanted: Callable[[Combination], bool],
) -> Iterator[Demands]:
    layout, structure, segments = context.member.layout, context.structure, context.segments
    for response in analysis.responses if analysis else ():
        if wanted(response.combination):
            yield from_response(layout, structure, segments, response)
    if structure.has_peaks:
        yield from from_rows(layout, structure, segments, list(filter(wanted, combinations)))


def _obstacle(member: Member, structure: Structure, analysis: Analysis | None) -> str:
    """Why no code can check the member; else empty."""
    if analysis and analysis.mechanism and not analysis.responses:
        return _MECHANISM
    if analysis and analysis.out_of_range:
        return analysis.out_of_range.removesuffix(".")
    if member.process is Process.SEGMENTED:
        return "a segmented member is not a smooth curve. Check its straight lengths and their joints"
    if structure.has_peaks and not structure.plainly_held:
        return "the guides' formulas are for plain supports and braces. Give loads, or forces by station"
    if not member.grade.strength_checked:
        return f"no code here covers {member.grade.name}. Check it to the standard for that material"
    return ""


def _no_combination(strength: Sequence[Demands]) -> str:
    reason = "no strength combination has any of this member's load cases. Add a [[combination]] that does"
    return "" if strength else reason


def _arising(structure: Structure, on_plan: bool) -> list[str]:
    """The checks that the member's loads or forces would call for."""
    rows, loaded = structure.forces, bool(structure.loads or structure.stations)
    arises = {
        "buckling-in-plane": any(row.axial > 0 for row in rows),
        "buckling-out-of-plane": any(row.axial > 0 for row in rows),
        "tension": any(row.axial < 0 for row in rows),
        "flexure": loaded or any(row.moment for row in rows),
        "shear": loaded or any(row.shear for row in rows),
        "torsion": (loaded and on_plan) or any(row.torsion for row in rows),
        "warping": any(row.flange_moment for row in rows),
        "interaction": True,
    }
    return [id for id, it_does in arises.items() if it_does]


def _under(checker: Checker, demands: Demands) -> _Under:
    findings, large = check_with_movement(checker, demands)
    amplifier = max((each.amplifier for each in findings), default=1.0)
    findings += _holes_and_tie(checker, demands, amplifier)
    if large:
        findings += _holes_and_tie(checker, large, 1.0)
    return _Under(findings, large.response if large else None)


def _holes_and_tie(checker: Checker, demands: Demands, amplifier: float) -> Iterator[Finding]:
    member = checker.member
    if amplifier < inf:
        for net in net_sections(member, demands, amplifier):
            yield from checker.check_holes(demands, net)
    if (tie := member.structure.tie) and tie.section and (response := demands.moving):
        grade = tie.grade or usual_grade(tie.section, member.code.european)
        grade = member.code.grade_of(grade, tie.section)
        resistance = checker.tie_resistance(tie.section, grade)
        pull = Step("T", max(response.tie_force, 0.0), Dimension.FORCE)
        remark = f" It is taken as {grade.name} at its full area: check its threads or end connections."
        noun, where = f"The {tie.section.name} tie's tension", Where(None, demands.name, "tie")
        yield rate("tension", noun, pull, resistance, where, remark)


def _of_all(checker: Checker, strength: Sequence[Demands], service: Iterator[Demands]) -> Iterator[Finding]:
    """The findings that need every combination."""
    member = checker.member
    for index, segment in enumerate(member.segments):
        if not any(demands.forces[index] for demands in strength):
            ids = (
                "torsion" if member.on_plan else "buckling-out-of-plane",
                "flexure",
                "shear",
                "interaction",
            )
            yield from (not_checked(id, _NO_ROW, Where(segment.number)) for id in ids)
    yield from _twist_left_out(member, strength)
    yield from checker.check_whole(strength, service)


def _twist_left_out(member: MemberContext, strength: Sequence[Demands]) -> Iterator[Finding]:
    """A table's envelope has no warping, and stations may bend a curve out of its plane with no torque."""
    warps = member.structure.stations and member.section.shape in (Shape.I, Shape.CHANNEL)
    for demands in (each for each in strength if warps and not each.response):
        for segment, forces in zip(member.segments, demands.forces, strict=True):
            if forces and forces.torsion:
                yield not_checked("warping", _NO_WARPING, Where(segment.number, demands.name))
    for demands in (each for each in strength if each.response and each.response.given):
        if any(forces and forces.torsion for forces in demands.forces):
            continue
        for segment, forces in zip(member.segments, demands.forces, strict=True):
            if forces and segment.theta_b and member.square_on and forces.moments[not member.on_plan].peak:
                yield not_checked("torsion", _NO_TORSION, Where(segment.number, demands.name))


def _unchecked_tie(structure: Structure, findings: Sequence[Finding]) -> list[Finding]:
    if structure.tie is None or any(each.check.location == "tie" for each in findings):
        return []
    reason = "the tie is not checked. Check it, and its end connections, for the thrust"
    return [not_checked("tension", reason, Where(location="tie"))]


def _uncombined(checker: Checker, combinations: Sequence[Combination]) -> Iterator[Check]:
    """A warning for each case that a job with combinations leaves out of all those for strength."""
    structure = checker.member.structure
    outcome = (
        "its loads are not checked" if structure.loads else "its forces are checked alone, with no factor"
    )
    for case in filter(None, uncombined_cases(structure, combinations) if combinations else ()):
        message = f"Case '{case}' is in no strength combination, so {outcome}."
        yield Check("interaction", Status.WARN, checker.sources["combinations"], message, combination=case)
