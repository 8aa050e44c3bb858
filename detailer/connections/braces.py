"""What each brace must provide (AISC 360-16 Appendix 6), and its checks where the job says what it can do."""

from collections.abc import Iterator, Mapping, Sequence
from math import inf, isfinite, pi
from operator import attrgetter
from typing import NamedTuple

from detailer.codes.joints import Bay
from detailer.connections.actions import Loaded
from detailer.connections.brace_forces import Case, Side, cases_by_brace
from detailer.connections.checks import ConnectionChecks
from detailer.connections.result import Detailed, Requirement
from detailer.model.connections import GivenBrace
from detailer.model.structure import Plane
from rules.aisc360 import bracing
from rules.check import Check, Status, sentence
from rules.derived import joints
from rules.quantities import Dimension, quote
from rules.sections.section import Shape
from rules.working import Step, Working

_SOURCE = "AISC 360-16 Appendix 6"
_REVERSAL = 0.01  # of the largest moment: less than this in the other sense is no double curvature


class Kind(NamedTuple):
    id: str
    key: str  # that answers it
    noun: str
    dimension: Dimension
    per: str = ""

    def quote(self, value: float) -> str:
        return quote(value, self.dimension) + self.per


STRENGTH = Kind("brace-strength", "strength", "strength sideways", Dimension.FORCE)
STIFFNESS = Kind("brace-stiffness", "stiffness", "stiffness sideways", Dimension.LINE_LOAD)
_KINDS = (
    STRENGTH,
    STIFFNESS,
    Kind("brace-twist-strength", "twist_strength", "strength against twist", Dimension.MOMENT),
    Kind(
        "brace-twist-stiffness", "twist_stiffness", "stiffness against twist", Dimension.MOMENT, " per radian"
    ),
)


class Beam(NamedTuple):
    """The section, as it bends under the primary moment."""

    ho: float
    Iy: float
    buckles: bool  # it is the stiffer that way
    tw: float | None  # of a web that can distort
    unverified: str


class Need(NamedTuple):
    needs_stiffener: bool
    value: float
    steps: tuple[Step, ...]
    combination: str | None
    source: str = _SOURCE


NO_NEED = Need(False, 0.0, (), None)
_SIZE = attrgetter("needs_stiffener", "value")


def braces(loaded: Loaded) -> Iterator[Detailed]:
    """Those that hold twist."""
    beam, cases = beam_of(loaded), cases_by_brace(loaded) if isfinite(loaded.amplifier) else {}
    given = {each.at: each for each in loaded.structure.given_braces}
    for number, at in enumerate(loaded.structure.braces, 1):
        brace, location = given.get(at) or GivenBrace(at=at), f"brace {number}"
        found = [_needs(loaded, beam, brace, case) for case in cases.get(at, ())]
        worst = [max(needs, key=_SIZE) for needs in zip(*found, strict=True)]
        needs = {kind: need for kind, need in zip(_KINDS, worst, strict=False) if need.value}
        unverified = loaded.unknown_at(at) or beam.unverified
        checks, provided = (
            ConnectionChecks(location, loaded.rules),
            {k: getattr(brace, k.key) for k in _KINDS},
        )
        check_braces(loaded, checks, provided, needs, unverified, brace.stiffener)
        listed = tuple(requirement(kind, location, at, need, unverified) for kind, need in needs.items())
        yield Detailed((), tuple(_if_unsized(check, beam, brace) for check in checks.found), listed)


def beam_of(loaded: Loaded) -> Beam:
    profile, s = loaded.member.layout.profile, loaded.member.section
    vertical = loaded.structure.plane is Plane.VERTICAL
    across, up, _ = profile.second_moments
    primary, Iy = (across, up) if vertical else (up, across)
    buckles = primary > 1.001 * Iy and loaded.rules is not None
    webbed = s.shape in (Shape.I, Shape.CHANNEL) and abs(profile.place(0.0, 1.0)[not vertical]) > 0.999
    unverified = ""
    if not isfinite(loaded.amplifier):
        unverified = "the member buckles under its loads, so what a brace needs is not known"
    elif loaded.rules is None:
        unverified = f"what stability needs is left out, since {loaded.lacks('braces')}"
    elif loaded.braces and buckles and not (webbed and s.shape is Shape.I):
        unverified = "Appendix 6.3 is written for I-shapes that bend in the plane of the web"
    elif loaded.by_hand and not loaded.structure.given_braces:
        unverified = "a hand method can understate a brace's torque"
    ho = s.ho if webbed else profile.depth(0.0 if vertical else pi / 2)
    return Beam(ho, Iy, buckles, s.tw if webbed else None, unverified)


def stability_forces(
    loaded: Loaded, beam: Beam, sides: Sequence[Side]
) -> tuple[tuple[Step, ...], float, float, float]:
    """Any step that comes first, then Pr, Mr and Cd."""
    B = loaded.amplifier
    lesser, M = sorted(max(each.moments[sense] for each in sides) for sense in (0, 1))
    first = (Step("B", B, source="the largest in the member, applied to Mr and Tr"),) if B > 1 else ()
    Pr = max(each.P for each in sides) if loaded.rules else 0.0
    return first, Pr, B * M if beam.buckles else 0.0, 2.0 if lesser > _REVERSAL * M else 1.0


def _needs(loaded: Loaded, beam: Beam, brace: GivenBrace, case: Case) -> Iterator[Need]:
    """One of each kind, in order. The larger force of the two sides goes with the shorter length."""
    rules, sides, name, Tr = loaded.braces, case.sides, case.combination, loaded.amplifier * case.torque
    first, Pr, Mr, Cd = stability_forces(loaded, beam, sides)

    work = Working(*first)
    if loaded.rules and (Qm := loaded.rules.restraint_force(work, Pr, Mr, beam.ho)):
        sideways, twist = Working(*work.steps), Working(*work.steps)
        F = sideways(joints.brace_force, Qm.value, case.force, Tr, beam.ho)
        T = twist(joints.brace_torque, Qm.value, beam.ho, Tr)
        yield from (Need(False, F, sideways.steps, name, Qm.source), NO_NEED)
        yield from (Need(False, T, twist.steps, name, Qm.source), NO_NEED)
        return
    Pbr = work(bracing.lateral_strength, Pr, Mr, Cd, beam.ho)
    if case.force or Tr:
        Pbr = work(bracing.with_reactions, Pbr, case.force, Tr, beam.ho)
    yield Need(False, Pbr, work.steps, name)

    work, Lbr = Working(*first), min(each.length for each in sides)
    beta = work(bracing.lateral_stiffness, rules.lateral_factor, Pr, Mr, Cd, beam.ho, Lbr) if rules else 0.0
    yield Need(False, beta, work.steps, name)

    work, (L, n, overhangs) = Working(*first), _span_of(loaded, brace.at)
    M = max(max(each.moments) for each in sides)
    Cb = M / max(max(each.moments) / each.Cb for each in sides) if M and not overhangs else 1.0
    bay = Bay(L, n, beam.Iy, beam.ho, Mr, Cb, max(each.length for each in sides))
    Mbr = rules.torsional_strength(work, bay, Tr) if rules else work(bracing.torsional_strength, Mr, Tr)
    yield Need(False, Mbr, work.steps, name)

    work = Working(*first)
    beta = rules.system_stiffness(work, bay) if rules else 0.0
    beta_sec = _web_stiffness(work, beam, brace)
    distorts = beta >= beta_sec
    if isfinite(beta_sec) and not distorts:
        beta = work(bracing.torsional_stiffness, beta, beta_sec)
    yield Need(distorts, beta, work.steps, name)


def _web_stiffness(work: Working, beam: Beam, brace: GivenBrace) -> float:
    """βsec. A stiffener of no given size is taken as rigid."""
    if beam.tw and brace.stiffener_size:
        return work(bracing.stiffened_web_stiffness, beam.ho, beam.tw, *brace.stiffener_size)
    return inf if brace.stiffener or not beam.tw else work(bracing.web_stiffness, beam.ho, beam.tw)


def _span_of(loaded: Loaded, at: float) -> tuple[float, int, bool]:
    """The length between the supports on each side, the braces in it, and whether an end of it is free."""
    structure, length = loaded.structure, loaded.member.layout.curve.length
    supports = loaded.all_round(each.at for each in structure.supports)
    before, after = [each for each in supports if each < at], [each for each in supports if each > at]
    start, end = max(before, default=0.0), min(after, default=length)
    count = sum(start <= each <= end and each not in supports for each in loaded.all_round(structure.braces))
    return end - start, count, not (before and after)


def requirement(kind: Kind, location: str, at: float, need: Need, unverified: str) -> Requirement:
    message = f"It needs a {kind.noun} of {kind.quote(need.value)}"
    message += ", and a full-depth stiffener on the member's web." if need.needs_stiffener else "."
    return Requirement(
        id=kind.id,
        location=location,
        station=at,
        value=need.value,
        dimension=kind.dimension,
        per_radian=bool(kind.per),
        source=need.source,
        message=f"{message} {sentence(unverified)}" if unverified else message,
        steps=need.steps,
        combination=need.combination,
    )


def check_braces(
    loaded: Loaded,
    checks: ConnectionChecks,
    given: Mapping[Kind, float | None],
    needs: Mapping[Kind, Need],
    unverified: str,
    stiffener: bool = False,
) -> None:
    """Each figure that the job gives, against what is needed."""
    for kind, provided in given.items():
        if provided is None:
            continue
        need = needs.get(kind)
        checks.for_combination(need.combination if need else None)
        if need is None and loaded.rules and not loaded.braces and kind.key.endswith("stiffness"):
            if loaded.structure.has_peaks:  # else the buckling loads have it as a spring
                reason = "rows of peak forces take every brace as rigid. Give loads, or forces by station"
                checks.add(kind.id, Status.NOT_CHECKED, loaded.source, reason)
        elif need is None:
            reason = unverified or f"no {kind.noun} follows from the member's forces. Remove {kind.key}"
            checks.add(kind.id, Status.NOT_CHECKED, _SOURCE, reason)
        elif need.needs_stiffener:
            mend = "Use a larger stiffener" if stiffener else "Give it a stiffener"
            reason = f"the web distorts too easily for any brace against twist. {mend}"
            checks.add(kind.id, Status.FAIL, _SOURCE, reason, need.steps)
        else:
            message = f"It needs a {kind.noun} of {kind.quote(need.value)}, and has {kind.quote(provided)}."
            checks.rate(
                kind.id, need.source, message, need.value, provided, kind.dimension, need.steps, unverified
            )


def _if_unsized(check: Check, beam: Beam, brace: GivenBrace) -> Check:
    """A warning in place of a pass that rests on a stiffener of no given size."""
    unsized = check.id == "brace-twist-stiffness" and brace.stiffener and not brace.stiffener_size
    if not (unsized and check.status is Status.PASS and beam.tw and check.demand and check.capacity):
        return check
    beta_sec = bracing.web_stiffness(beam.ho, beam.tw)
    if check.demand < beta_sec and bracing.torsional_stiffness(check.demand, beta_sec) <= check.capacity:
        return check  # the bare web would do
    caution = "That takes the stiffener as rigid. Give its thickness and width, unless both flanges are held."
    return check._replace(status=Status.WARN, message=f"{check.message} {caution}")
