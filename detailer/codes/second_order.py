"""Whether an arch moves enough to change its forces (DG33 6.3.1, P281 6.2.1), and what they then are."""

from typing import NamedTuple

from detailer.analysis.results import NoEquilibrium, OutOfRange, Response
from detailer.checks import Finding, Where, judge, unstable, withheld
from detailer.codes.arches import Arch, deflection_and_rise
from detailer.codes.checker import Checker
from detailer.codes.demands import Demands, from_response
from detailer.codes.member import MemberContext
from rules.check import Status, within
from rules.dg33 import arches
from rules.quantities import Dimension, quote
from rules.working import Working

_ID = "first-order"

Nonlinear = Response | NoEquilibrium | OutOfRange


class Movement(NamedTuple):
    """The `first-order` check and, past its limit, what the nonlinear analysis found."""

    finding: Finding
    nonlinear: Nonlinear | None = None


def check_with_movement(checker: Checker, demands: Demands) -> tuple[list[Finding], Demands | None]:
    """The findings, and the nonlinear forces of an arch that is past the limit.

    Both analyses are then checked, so that more load cannot lessen a force.
    """
    member, findings, moved, large = checker.member, list(checker.check(demands)), None, None
    if member.arch is None:
        return findings, None
    if response := demands.moving:
        moved = _movement(checker, member.arch, response)
        first = [moved.finding]
    else:
        unknown = not member.arch.deep and _needs_small_movement(demands)
        first = [_unknown_movement(checker, member.arch, demands)] if unknown else []
    findings += checker.check_arch(demands, moved)
    if moved and isinstance(moved.nonlinear, NoEquilibrium):
        findings = [_collapsed(finding, moved.nonlinear.reason) for finding in findings]
    elif moved and isinstance(moved.nonlinear, Response):
        large = from_response(member.member.layout, member.structure, member.segments, moved.nonlinear)
        forces = tuple(each and each._replace(second_order=True) for each in large.forces)
        large = large._replace(forces=forces, linear=demands)
        findings += checker.check(large)
    return first + findings, large


def assumptions(checker: Checker, demands: Demands) -> str:
    """What the check of a whole member in compression must assume of given forces."""
    arch, remark = checker.member.arch, ""
    if arch and arch.deep and not demands.moving and _needs_small_movement(demands):
        limit = quote(checker.first_order_limit(arch.H), Dimension.LENGTH)
        remark = f" The first-order deflection is taken to be less than H/40 = {limit}."
    return remark + " Segments with no forces are taken to carry no more." * (not all(demands.forces))


def nonlinear(member: MemberContext, response: Response, factor: float = 1.0) -> Nonlinear:
    """At this multiple of the loads, with the whole member at its least stiffness."""
    from detailer.analysis.second_order import second_order

    E, G = member.softening * member.code.E, member.softening * member.code.G
    return second_order(member.member.layout, member.structure, response.combination, E, G, factor)


def _movement(checker: Checker, arch: Arch, response: Response) -> Movement:
    member, alpha, work = checker.member, checker.member.code.alpha, Working()
    Delta, H = deflection_and_rise(arch, response)
    if member.softening < 1:
        Delta = work(arches.deflection_at_reduced_stiffness, Delta, member.softening)
    if alpha > 1:
        Delta = work(arches.strength_level_deflection, alpha, Delta)
    else:
        work.given("Delta_1", Delta, Dimension.LENGTH)
    limit = work(checker.first_order_limit, H)
    found = None if within(Delta, limit) else nonlinear(member, response, alpha)
    if found is None:
        otherwise, outcome = Status.PASS, "A first-order analysis is enough."
    elif isinstance(found, Response):
        otherwise, large = Status.WARN, quote(alpha * found.diagram.peak().deflection, Dimension.LENGTH)
        outcome = (
            f"A nonlinear analysis gives {large}, and its forces are checked too. "
            "They depend on the stiffness of the supports: confirm it."
        )
        if found.thrust > 1.01 * response.thrust:
            more, listed = (quote(each.thrust, Dimension.FORCE) for each in (found, response))
            outcome += f" Its thrust is {more}, where the listed reactions have only {listed}."
    else:
        otherwise = Status.FAIL if isinstance(found, NoEquilibrium) else Status.NOT_CHECKED
        outcome = found.reason
    message = (
        f"The deflection at strength level is {quote(Delta, Dimension.LENGTH)}, against "
        f"H/40 = {quote(limit, Dimension.LENGTH)}. {outcome}"
    )
    where = Where(None, response.combination.name)
    return Movement(
        judge(_ID, message, Delta, limit, Dimension.LENGTH, work.steps, where, "", otherwise), found
    )


def _needs_small_movement(demands: Demands) -> bool:
    return bool(demands.compression) and not all(each.second_order for each in demands.forces if each)


def _unknown_movement(checker: Checker, arch: Arch, demands: Demands) -> Finding:
    """Given forces come without their deflection, so the limit can only be stated."""
    work = Working()
    limit = work(checker.first_order_limit, arch.H)
    reason = (
        "first-order forces hold only if the arch deflects less than H/40 = "
        f"{quote(limit, Dimension.LENGTH)} at strength-level loads. Confirm that, or give second_order forces"
    )
    return judge(_ID, "", 0.0, limit, Dimension.LENGTH, work.steps, Where(None, demands.name), reason)


def _collapsed(finding: Finding, reason: str) -> Finding:
    """A finding on first-order forces, once the member is known to have no equilibrium."""
    check = finding.check
    if check.id in ("flexure", "interaction"):
        return unstable(check.id, reason, Where(check.segment, check.combination, check.location))
    return withheld(finding, "the member has no stable equilibrium under this load")
