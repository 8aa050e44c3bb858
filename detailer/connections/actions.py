"""What acts on a member's supports, from its analysis or from the forces that the engineer gives."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from math import hypot, inf, isfinite
from typing import NamedTuple

import numpy as np

from detailer.analysis.diagram import same_station
from detailer.analysis.results import Analysis, Response, Vector, nearest
from detailer.codes.checker import DesignCode
from detailer.codes.demands import Demands, Forces
from detailer.codes.joints import BraceRules, JointRules
from detailer.codes.loading import analyse_members
from detailer.codes.segments import Segment, segments_of
from detailer.codes.strength import Strength
from detailer.connections import result
from detailer.geometry.frames import Array
from detailer.model.job import Member, Project
from detailer.model.structure import Hold, Method, Plane, Structure, Support
from detailer.model.world import in_world
from rules.dg33.arches import moment_amplifier

_SAME = np.eye(3)
_NEGLIGIBLE = 1e-3  # of the largest force on a plate
ROUNDING = 1e-6  # kips, or kip-in.: less is no force at all


class Action(NamedTuple):
    """What a support puts on the member under one combination, in the world's axes."""

    combination: str | None
    force: Array
    moment: Array
    flange_moment: float
    offset: Vector = (0.0, 0.0, 0.0)  # from the centroid to where it acts
    second_order: bool = False  # its moments need no amplifying


@dataclass(frozen=True)
class Loaded:
    """A member under its strength combinations: `responses` with diagrams, and `given` peaks."""

    member: Member
    structure: Structure
    project: Project
    analysis: Analysis | None
    strength: Strength

    @cached_property
    def rules(self) -> JointRules | None:
        code = self.project.code
        return (
            code.joint_rules()
            if isinstance(code, DesignCode) and self.member.grade.strength_checked
            else None
        )

    @property
    def braces(self) -> BraceRules | None:
        return self.rules.braces if self.rules else None

    @property
    def source(self) -> str:
        return self.rules.source if self.rules else "DG33 6.8, 7.9"

    @property
    def outside_code(self) -> str:
        """Why there are no rules; empty if there are."""
        return "" if self.rules else self.lacks("connections")

    def lacks(self, subject: str) -> str:
        """Why one subject has no rules."""
        if not self.member.grade.strength_checked:
            return f"no code here covers {self.member.grade.name}"
        code = self.project.code
        return f"the rules of {code} for {subject} are not here" if code else "the job names no design code"

    @property
    def near(self) -> float:
        return same_station(self.member.layout.curve.length)

    @cached_property
    def responses(self) -> tuple[Response, ...]:
        responses = self.analysis.responses if self.analysis else ()
        return tuple(each for each in responses if each.combination.strength)

    @property
    def by_hand(self) -> bool:
        return bool(self.responses) and self.structure.method is not Method.FINITE_ELEMENT

    @cached_property
    def second_opinion(self) -> tuple[Response, ...]:
        """By finite elements, beside a hand method, which can miss most of an inner support's torque."""
        if not self.by_hand:
            return ()
        exact = self.member._replace(structure=replace(self.structure, method=Method.FINITE_ELEMENT))
        return replace(self, analysis=analyse_members([exact], self.project)[0]).responses

    @cached_property
    def segments(self) -> tuple[Segment, ...]:
        return segments_of(self.member.layout, self.structure)

    @cached_property
    def given(self) -> tuple[Demands, ...]:
        return tuple(each for each in self.strength.demands if each.response is None)

    @cached_property
    def amplifier(self) -> float:
        """The most by which second-order effects raise the member's moments or torsion."""
        own, implicit = self.strength.amplifier, self.rules and not self.braces  # in Annex B's factors
        if own > 1 and not implicit:
            return own
        alpha, factors = self.project.alpha, [each.buckling_factor for each in self.responses]
        for each in self.responses if implicit else ():
            if each.mode and each.diagram.peak().minor_moment > ROUNDING:
                factors.append(each.mode.factor)
        return max([own, *(moment_amplifier(alpha, 1.0, f) if f > alpha else inf for f in factors if f)])

    @cached_property
    def with_nonlinear(self) -> list[tuple[Response, float]]:
        """The responses, then any nonlinear ones, each with the amplifier that its moments include."""
        nonlinear = [(each, self.amplifier) for each in self.strength.nonlinear]
        return [*((each, 1.0) for each in self.responses), *nonlinear]

    def all_round(self, stations: Iterable[float]) -> list[float]:
        """The stations, and on a ring the same places a turn before and a turn after."""
        length = self.member.layout.curve.length
        turns = (0.0, -length, length) if self.structure.closed else (0.0,)
        return [at + turn for at in stations for turn in turns]

    def frame(self, station: float) -> Array:
        """The member's tangent, left and up, as columns."""
        return np.asarray(in_world(self.member.layout, self.structure, np.array([station])).axes[0])

    def beside(self, demands: Demands, station: float) -> list[tuple[Segment, Forces]] | None:
        """The segments that touch a station, with their given forces. None if any of those is not known."""
        pairs = [
            (segment, forces)
            for segment, forces in zip(self.segments, demands.forces, strict=True)
            if any(
                segment.start - self.near <= at <= segment.end + self.near for at in self.all_round([station])
            )
        ]
        known = [
            (segment, forces)
            for segment, forces in pairs
            if forces and forces.given and forces.given.complete
        ]
        return known if len(known) == len(pairs) else None

    def end_torque(self, segment: Segment, forces: Forces) -> float:
        """A segment's given torsion; on plan, if it has none, half of its M/R (DG33 Eq. 7-8)."""
        on_plan = self.structure.plane is Plane.HORIZONTAL
        return forces.torsion or (forces.moment * segment.theta_b / 2 if on_plan else 0.0)

    def unknown_at(self, station: float) -> str:
        """Why some or all of the forces at a station are not known; empty if they are."""
        if not (self.responses or self.structure.has_peaks) and self.structure.loaded:
            return "the member has no analysis under a strength combination, so the forces here are not known"
        if any(self.beside(demands, station) is None for demands in self.given):
            return "the rows of forces do not cover the segments on each side"
        given, length = self.structure.stations, self.member.layout.curve.length
        inner = any(
            0 < each.at < length and abs(each.at - station) <= self.near for each in self.structure.supports
        )
        if given and inner and not all(case.steps_at(station, self.near) for case in given.cases):
            return "the stations do not give the forces on each side of this support"
        return ""

    def actions(self, support: Support, either_way: bool) -> Iterator[Action]:
        """A row's shear has no sign: it pushes the member up, and down too if `either_way`."""
        frame = self.frame(support.at)
        for response in self.responses:
            yield self._reaction(response, support, frame if self.by_hand else _SAME)
        for response in self.second_opinion:
            yield self._reaction(response, support, _SAME)
        for response in self.strength.nonlinear:
            yield self._reaction(response, support, _SAME)._replace(second_order=True)
        for demands in self.given:
            if pairs := self.beside(demands, support.at):
                yield from self._from_rows(demands.name, pairs, support, frame, either_way)

    def on_plate(self, support: Support, axes: Array) -> tuple[result.Forces, ...]:
        """Where the plate is bent, its moments are amplified as the member's are.

        Compression relieves a bolt, so its tension grows faster than the moment does.
        """
        B, found = self.amplifier if isfinite(self.amplifier) else 1.0, []
        for action in self.actions(support, either_way=True):
            forces = _on_plate(action, axes, self.member.section.d)
            grown = {name: B * getattr(forces, name) for name in ("torsion", "moment", "minor_moment")}
            found.append(forces._replace(**grown) if forces.moment and not action.second_order else forces)
        return tuple(dict.fromkeys(found))

    def growth(self, forces: result.Forces) -> float:
        """What second-order effects may yet add to those forces."""
        return 1.0 if forces.moment else self.amplifier

    def _reaction(self, response: Response, support: Support, axes: Array) -> Action:
        """`axes` are the response's: a hand method's follow the member. A tie's pull is added."""
        reaction = nearest(response.reactions, support.at)
        force, moment = axes @ reaction.force, axes @ reaction.moment
        first, last = self.structure.supports[0], self.structure.supports[-1]
        joint = self.structure.closed and last.at - first.at >= self.member.layout.curve.length - self.near
        if joint and support in (first, last):  # they are one support, and each reports half
            force, moment = 2 * force, 2 * moment
        if response.tie_force and support in (first, last):
            other = nearest(response.reactions, last.at if support is first else first.at)
            line = np.subtract(other.point, reaction.point)
            pull = response.tie_force * line / np.linalg.norm(line)  # at the centroid
            force, moment = force + pull, moment - np.cross(reaction.offset, pull)
        sides = (response.diagram.at(support.at, before=before) for before in (True, False))
        warping = max(abs(side.flange_moment) for side in sides) if support.warping_fixed else 0.0
        return Action(response.combination.name, force, moment, warping, reaction.offset)

    def _from_rows(
        self,
        name: str | None,
        pairs: list[tuple[Segment, Forces]],
        support: Support,
        frame: Array,
        either_way: bool,
    ) -> Iterator[Action]:
        """Each segment's largest forces stand for those at its end."""
        peaks = [forces for _, forces in pairs]
        tangent, left, up = frame.T
        primary, axis = (left, up) if self.structure.plane is Plane.VERTICAL else (up, left)
        inward = tangent if support.at < self.member.layout.curve.length / 2 else -tangent
        shear = sum(each.shear for each in peaks) * (primary if primary[2] >= 0 else -primary)
        M = sum(each.moment for each in peaks) if Hold.MOMENT in support.held else 0.0
        moment = sum(self.end_torque(*pair) for pair in pairs) * tangent + M * axis
        warping = sum(each.flange_moment for each in peaks) if support.warping_fixed else 0.0
        axials = (max(each.compression for each in peaks), -max(each.tension for each in peaks))
        acting = [each for each in axials if each] or [0.0]
        for axial in [*acting, 0.0] if M and min(acting) > 0 else acting:  # it need not act with the moment
            for sign in (1, -1) if either_way else (1,):
                yield Action(name, axial * inward + sign * shear, moment, warping)


def _on_plate(action: Action, axes: Array, depth: float) -> result.Forces:
    """`axes` are the plate's x, y and normal, as rows."""
    lateral, shear, axial = (axes @ action.force).tolist()
    moment = action.moment + np.cross(action.offset, action.force) if any(action.offset) else action.moment
    Mx, My, torsion = (axes @ moment).tolist()
    forces = abs(shear), abs(lateral), axial, abs(torsion), hypot(Mx, My), action.flange_moment, abs(My)
    return tidy(result.Forces(action.combination, *forces), depth)


def tidy(forces: result.Forces, depth: float) -> result.Forces:
    """Without those that are too small to count."""
    sizes = [*map(abs, forces[1:4]), *(each / depth for each in forces[4:])]
    least = max(_NEGLIGIBLE * max(sizes), ROUNDING)
    kept = (each if size > least else 0.0 for each, size in zip(forces[1:], sizes, strict=True))
    return result.Forces(forces.combination, *kept)
