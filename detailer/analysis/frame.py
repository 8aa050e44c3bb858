"""Members that are solved as one structure: one alone, or several that joints and cross beams link."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from detailer.analysis.actions import COUPLE, FORCE, Actions, applied, cases_on
from detailer.analysis.mesh import LEFT, TANGENT, UP, Placing, tidied
from detailer.analysis.model import Model, free_motions, model_of
from detailer.analysis.solver import State, solve_joined
from detailer.geometry.frames import Array
from detailer.geometry.layout import Layout
from detailer.model.structure import Structure

End = tuple[int, float]  # the number of a part, and one of its linked stations


class FrameMember(NamedTuple):
    """One member, in its place."""

    layout: Layout
    structure: Structure  # tidied
    model: Model

    @classmethod
    def of(
        cls,
        layout: Layout,
        structure: Structure,
        E: float,
        G: float,
        fineness: float = 1.0,
        place: Placing | None = None,
    ) -> "FrameMember":
        """With no `place` it stands as it would alone."""
        structure = tidied(structure, layout.curve.length)
        return cls(layout, structure, model_of(layout, structure, E, G, fineness, place))

    def point(self, station: float) -> Array:
        point: Array = self.model.mesh.node_points[self.model.mesh.node(station)]
        return point


class Link(NamedTuple):
    """One force or couple that passes from a part to another, through rigid arms from their centroids."""

    first: End
    second: End
    point: Array  # where it acts
    unit: Array  # (6,): on the first part
    flexibility: float = 0.0


def rigid_joint(parts: Sequence[FrameMember], first: End, second: End) -> list[Link]:
    """It passes every force but the bimoment."""
    return [Link(first, second, parts[first[0]].point(first[1]), unit) for unit in np.eye(6)]


class Beam(NamedTuple):
    """A straight cross beam with its section upright. Its own warping and buckling are left out."""

    start: Array
    end: Array
    EA: float
    GJ: float
    EI_plan: float
    EI_upright: float
    # How far each end gives under a unit pull, a unit moment on plan and a unit upright moment.
    give: tuple[tuple[float, float, float], ...] = ((0.0, 0.0, 0.0),) * 2


def cross_beam(first: End, second: End, beam: Beam) -> list[Link]:
    """Its pull, its shears on plan and upright, its torque, and its moments upright and on plan.

    Each shear acts at the elastic center of its own plane, so that all six are independent.
    """
    L, axes = float(np.linalg.norm(beam.end - beam.start)), np.empty((3, 3))
    axes[TANGENT], level = (beam.end - beam.start) / L, np.cross([0.0, 0.0, 1.0], beam.end - beam.start)
    axes[LEFT] = level / np.linalg.norm(level)
    axes[UP] = np.cross(axes[TANGENT], axes[LEFT])
    pulls, on_plan, upright = zip(*beam.give, strict=True)

    def bending(EI: float, near: float, far: float) -> tuple[Array, float, float]:
        """The elastic center, and the flexibility under a shear there and under a moment."""
        turning = L / EI + near + far
        x = (L**2 / (2 * EI) + far * L) / turning
        shearing = (x**3 + (L - x) ** 3) / (3 * EI) + near * x**2 + far * (L - x) ** 2
        return beam.start + x * axes[TANGENT], shearing, turning

    (a, level_shear, level_moment), (b, shear, moment) = (
        bending(beam.EI_plan, *on_plan),
        bending(beam.EI_upright, *upright),
    )
    flexibilities = L / beam.EA + sum(pulls), level_shear, shear, L / beam.GJ, moment, level_moment
    each_link = zip((a, a, b, b, b, a), np.kron(np.eye(2), axes), flexibilities, strict=True)
    return [Link(first, second, *each) for each in each_link]


class Frame:
    """Parts under their load cases. Their models number all the holds alike: each part's, then the links."""

    def __init__(self, parts: Sequence[FrameMember], links: Sequence[Link] = ()) -> None:
        self.parts = list(_joined(parts, links) if len(parts) > 1 else parts)
        self.models = [part.model for part in self.parts]
        self.cases = cases_on(*(part.structure for part in parts))
        self.actions = [applied(part.model.mesh, part.structure.loads, self.cases) for part in self.parts]

    @cached_property
    def stands(self) -> bool:
        return not len(self.models[0].free if len(self.models) == 1 else free_motions(self.models))

    def solve(self, trials: Sequence[Actions]) -> list[State]:
        """The columns are the cases, then each part's own trial loads."""
        columns = []
        for number, (model, loads) in enumerate(zip(self.models, self.actions, strict=True)):
            for other, each in enumerate(trials):
                loads = loads.beside(each if other == number else Actions.none(model.mesh, len(each.warmed)))
            columns.append(loads)
        return solve_joined(self.models, columns)


def _joined(parts: Sequence[FrameMember], links: Sequence[Link]) -> Iterator[FrameMember]:
    counts = [len(part.model.restraints.flexibility) for part in parts]
    for number, part in enumerate(parts):
        mesh, own, before = part.model.mesh, part.model.restraints, sum(counts[:number])
        widths = (before, sum(counts[number + 1 :]) + len(links))
        nodal, shares = (np.pad(each, ((0, 0), (0, 0), widths)) for each in (own.nodal, own.shares))
        flexibility, per_length = (np.pad(each, widths) for each in (own.flexibility, own.per_length))
        for column, link in enumerate(links, sum(counts)):
            for (owner, station), unit in ((link.first, link.unit), (link.second, -link.unit)):
                if owner == number:
                    couple = unit[COUPLE] + np.cross(link.point - part.point(station), unit[FORCE])
                    nodal[mesh.node(station), :, column] += np.concatenate([unit[FORCE], couple])
                    flexibility[column] += link.flexibility / 2
        linked = sorted(
            {mesh.node(at) for link in links for owner, at in (link.first, link.second) if owner == number}
        )
        arms = [(before + column, node, arm) for column, node, arm in own.arms]
        tie = None if own.tie is None else before + own.tie
        shared = replace(own, nodal=nodal, shares=shares, flexibility=flexibility, per_length=per_length)
        yield part._replace(
            model=replace(part.model, restraints=replace(shared, arms=arms, tie=tie, linked=linked))
        )
