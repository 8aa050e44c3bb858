"""The forces beside a brace and in it, under each combination."""

from collections.abc import Iterator, Sequence
from math import hypot
from typing import NamedTuple

from detailer.analysis.diagram import Stretch
from detailer.analysis.results import nearest
from detailer.codes.demands import Forces, Moments
from detailer.codes.segments import Segment, cuts_of
from detailer.connections.actions import ROUNDING, Loaded
from detailer.model.structure import Plane
from rules.aisc360.flexure.beam import moment_gradient_factor


class Side(NamedTuple):
    """The unbraced length on one side of a brace, and its largest forces."""

    length: float
    P: float
    moments: tuple[float, float]  # of one sense, and of the other
    Cb: float


class Case(NamedTuple):
    combination: str | None
    sides: list[Side]
    force: float  # that the analysis finds in the brace
    torque: float


def cases_by_brace(loaded: Loaded) -> dict[float, list[Case]]:
    """By station. A brace at a support is left out."""
    structure, near = loaded.structure, loaded.near
    supports = loaded.all_round(each.at for each in structure.supports)
    cases: dict[float, list[Case]] = {
        at: [] for at in structure.braces if all(abs(each - at) > near for each in supports)
    }
    cuts = cuts_of(structure, loaded.member.layout.curve.length)
    exact = [(each, 1.0) for each in (loaded.second_opinion if structure.given_braces else ())]
    for response, B in loaded.with_nonlinear + exact:
        along = _placed(loaded, response.diagram.stretches(cuts), B)
        for at, found in cases.items():
            sides = [side for end, side in along if end - side.length - near <= at <= end + near]
            reaction = nearest(response.braces or response.reactions, at)
            Fx, Fy, _ = reaction.force  # it holds an arch along Y, and a beam on plan radially
            sideways = abs(Fy) if structure.plane is Plane.VERTICAL else hypot(Fx, Fy)
            force, torque = _real(sideways), _real(abs(reaction.torque))
            found.append(Case(response.combination.name, sides, force, torque))
    for at, found in cases.items():
        found += _from_rows(loaded, at)
    return cases


def _placed(loaded: Loaded, stretches: Sequence[Stretch], B: float) -> list[tuple[float, Side]]:
    """Each unbraced length, after the station at which it ends. A ring's go on round its joint."""
    structure = loaded.structure
    found = [(each.end, analyzed_side(each, structure.cb, B)) for each in stretches]
    holds = loaded.all_round([*structure.braces, *(each.at for each in structure.supports)])
    if structure.closed and found[1:] and all(abs(at) > loaded.near for at in holds):
        (end, first), *others, (_, last) = found
        found = [(end, _joined(last, first, structure.cb)), *others]
    return [(at, side) for end, side in found for at in loaded.all_round([end])]


def _joined(a: Side, b: Side, cb: float | None) -> Side:
    """Two parts of one unbraced length. Neither's moment gradient holds for the whole."""
    moments = max(a.moments[0], b.moments[0]), max(a.moments[1], b.moments[1])
    return Side(a.length + b.length, max(a.P, b.P), moments, cb or 1.0)


def _real(value: float) -> float:
    return value if value > ROUNDING else 0.0


def analyzed_side(stretch: Stretch, cb: float | None, B: float) -> Side:
    """B is taken out of moments that already have it, since every side's are amplified later."""
    M, quarters = _real(stretch.peak.moment), map(abs, stretch.quarters.moment)
    Cb = cb or (moment_gradient_factor(M, *quarters) if M else 1.0)
    moments = _real(stretch.most.moment) / B, _real(-stretch.least.moment) / B
    return Side(stretch.end - stretch.start, _real(stretch.most.axial), moments, Cb)


def _from_rows(loaded: Loaded, at: float) -> Iterator[Case]:
    for demands in loaded.given:
        if pairs := loaded.beside(demands, at):
            torque = sum(loaded.end_torque(*pair) for pair in pairs)
            yield Case(demands.name, [given_side(*pair, loaded.structure.cb) for pair in pairs], 0.0, torque)


def given_side(segment: Segment, forces: Forces, cb: float | None) -> Side:
    assert forces.given
    first = forces.moments[0]
    moments = first if not forces.minor else Moments(forces.moment, forces.moment)
    Cb = cb or forces.given.Cb[1 if first.positive >= first.negative else -1]
    return Side(segment.Ldb, forces.compression, (moments.positive, moments.negative), Cb)
