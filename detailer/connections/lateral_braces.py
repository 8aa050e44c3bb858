"""What a brace that lets the member twist must provide, at a point or all along a stretch."""

from collections.abc import Iterator
from math import hypot, isfinite, sqrt
from typing import NamedTuple

from detailer.analysis.results import nearest
from detailer.connections.actions import ROUNDING, Loaded
from detailer.connections.brace_forces import Side, analyzed_side, given_side
from detailer.connections.braces import (
    NO_NEED,
    STIFFNESS,
    STRENGTH,
    Beam,
    Kind,
    Need,
    beam_of,
    check_braces,
    requirement,
    stability_forces,
)
from detailer.connections.checks import ConnectionChecks
from detailer.connections.result import Detailed
from detailer.model.structure import ContinuousBrace, LateralBrace
from rules.aisc360 import bracing
from rules.derived import joints
from rules.quantities import Dimension
from rules.working import Working

_CONTINUOUS = (
    Kind("continuous-brace-strength", "strength", "strength sideways", Dimension.LINE_LOAD),
    Kind("continuous-brace-stiffness", "stiffness", "stiffness sideways, per length,", Dimension.STRESS),
)


class _Stretch(NamedTuple):
    """What one brace steadies."""

    location: str
    brace: LateralBrace | ContinuousBrace
    start: float
    end: float
    spacing: float  # to the nearer hold on either side; zero for a continuous brace


def lateral_braces(loaded: Loaded) -> Iterator[Detailed]:
    """The analysis has each at its given stiffness, so they are checked only where a strength is given."""
    beam = beam_of(loaded)
    for stretch in _stretches(loaded):
        brace, location = stretch.brace, stretch.location
        at = brace.at if isinstance(brace, LateralBrace) else brace.start
        cases = _cases(loaded, stretch) if isfinite(loaded.amplifier) else ()
        found = [_needs(loaded, beam, stretch, *case) for case in cases]
        worst = [max(needs, key=lambda need: need.value) for needs in zip(*found, strict=True)]
        kinds = (STRENGTH, STIFFNESS) if stretch.spacing else _CONTINUOUS
        needs = {kind: need for kind, need in zip(kinds, worst, strict=False) if need.value}
        unverified, checks = (
            loaded.unknown_at(at) or beam.unverified,
            ConnectionChecks(location, loaded.rules),
        )
        if brace.strength is not None:
            check_braces(
                loaded,
                checks,
                dict(zip(kinds, (brace.strength, brace.stiffness), strict=True)),
                needs,
                unverified,
            )
        listed = tuple(requirement(kind, location, at, need, unverified) for kind, need in needs.items())
        yield Detailed((), checks.found, listed)


def _stretches(loaded: Loaded) -> Iterator[_Stretch]:
    """A brace at a support is left out."""
    structure, length, near = loaded.structure, loaded.member.layout.curve.length, loaded.near
    supports = loaded.all_round(each.at for each in structure.supports)
    braces = loaded.all_round([*structure.braces, *(each.at for each in structure.lateral_braces)])
    holds = [*supports, *braces, *(() if structure.closed else (0.0, length))]
    for number, brace in enumerate(structure.lateral_braces, 1):
        start = max((at for at in holds if at < brace.at - near), default=brace.at)
        end = min((at for at in holds if at > brace.at + near), default=brace.at)
        spacing = min(each for each in (brace.at - start, end - brace.at) if each)
        if brace.strength is not None or all(abs(at - brace.at) > near for at in supports):
            yield _Stretch(f"lateral brace {number}", brace, start, end, spacing)
    if along := structure.continuous_brace:
        yield _Stretch("continuous brace", along, along.start, along.end, 0.0)


def _parts(loaded: Loaded, stretch: _Stretch) -> list[tuple[float, float]]:
    """The start and end of each part of it. One that runs through a ring's joint has two."""
    length = loaded.member.layout.curve.length
    turns = zip(loaded.all_round([stretch.start]), loaded.all_round([stretch.end]), strict=True)
    parts = ((max(start, 0.0), min(end, length)) for start, end in turns)
    return [(start, end) for start, end in parts if start < end]


def _cases(loaded: Loaded, stretch: _Stretch) -> Iterator[tuple[str | None, list[Side], float]]:
    """Each combination's forces beside the brace, and the force that the analysis finds in it."""
    brace = stretch.brace
    for response, B in loaded.with_nonlinear:
        along = [
            analyzed_side(response.diagram.stretches(each)[0], None, B) for each in _parts(loaded, stretch)
        ]
        force = response.continuous_brace
        if isinstance(brace, LateralBrace):
            force = (
                hypot(*nearest(response.lateral_braces, brace.at).force) if response.lateral_braces else 0.0
            )
        yield response.combination.name, along, force if force > ROUNDING else 0.0
    for demands in loaded.given:
        sides = [
            given_side(segment, forces, None)
            for segment, forces in zip(loaded.segments, demands.forces, strict=True)
            if forces and forces.given and segment.start < stretch.end and stretch.start < segment.end
        ]
        yield from [(demands.name, sides, 0.0)] * bool(sides)


def _needs(
    loaded: Loaded, beam: Beam, stretch: _Stretch, name: str | None, sides: list[Side], force: float
) -> tuple[Need, Need]:
    """The larger moment is used, whichever flange it compresses."""
    rules, s = loaded.braces, loaded.member.section
    first, Pr, Mr, Cd = stability_forces(loaded, beam, sides)
    spacing, Lbr, work = Working(*first), stretch.spacing or stretch.end - stretch.start, Working(*first)
    if loaded.rules and (Qm := loaded.rules.restraint_force(work, Pr, Mr, beam.ho)):
        if stretch.spacing:
            F = work(joints.brace_force, Qm.value, force, 0.0, beam.ho)
        else:
            F = work(
                joints.spread_restraint, Qm.value, min(Lbr, *(each.Ldb for each in loaded.segments)), force
            )
        return Need(False, F, work.steps, name, Qm.source), NO_NEED
    if rules and (Pr or Mr):
        longest = max(
            each.Ldb for each in loaded.segments if each.start < stretch.end and stretch.start < each.end
        )
        Lq = rules.longest_length(spacing, Pr, Mr, s.A, s.Sx, sqrt(beam.Iy / s.A), loaded.member.grade.Fy)
        Lbr = max(stretch.spacing, min(Lq, longest)) if stretch.spacing else min(Lq, longest, Lbr)
        spacing.given("Lbr", Lbr, Dimension.LENGTH, "Lq, but at least the spacing and at most the segment")

    strength = Working(*(first if stretch.spacing else spacing.steps))
    Pbr = strength(bracing.lateral_strength, Pr, Mr, Cd, beam.ho)
    stiffness = Working(*spacing.steps)
    beta = stiffness(
        bracing.lateral_stiffness, rules.lateral_factor if rules else 1.0, Pr, Mr, Cd, beam.ho, Lbr
    )
    if not stretch.spacing:
        Pbr = strength(joints.continuous_brace_strength, Pbr, Lbr, force)
        beta = stiffness(joints.continuous_brace_stiffness, beta, Lbr)
    elif force:
        Pbr = strength(bracing.with_reactions, Pbr, force, 0.0, beam.ho)
    return Need(False, Pbr, strength.steps, name), Need(False, beta, stiffness.steps, name)
