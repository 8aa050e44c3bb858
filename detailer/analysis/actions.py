"""Forces and couples on the mesh, in columns: one for each load case, or for each unit reaction."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from detailer.analysis.mesh import LEFT, ROUNDING, TANGENT, UP, Mesh, Points, levers_of, sums_so_far
from detailer.geometry.frames import Array, across
from detailer.model.loads import (
    Applied,
    Direction,
    Load,
    PointLoad,
    SelfWeight,
    Settlement,
    Temperature,
    UniformLoad,
)
from detailer.model.structure import Combination, Plane, Structure

FORCE, COUPLE = slice(0, 3), slice(3, 6)
X, Y, Z = 0, 1, 2
ABOUT_X, ABOUT_Y, ABOUT_Z = 3, 4, 5
SIDEWAYS = [Y, ABOUT_X, ABOUT_Z]  # out of a vertical plane

_IN_THE_TIE = " in the tie"  # ends the name of the case in which only the tie changes temperature

_WORLD = {
    Direction.DOWN: (0.0, 0.0, -1.0),
    Direction.UP: (0.0, 0.0, 1.0),
    Direction.FORWARD: (1.0, 0.0, 0.0),
    Direction.BACKWARD: (-1.0, 0.0, 0.0),
    Direction.LEFT: (0.0, 1.0, 0.0),
    Direction.RIGHT: (0.0, -1.0, 0.0),
}


class Actions(NamedTuple):
    """Forces and couples at the centroid, and movements that are imposed, in the world's axes."""

    nodal: Array  # (nodes, 6, columns)
    spread: Array  # (elements, 3, 6, columns), per length
    settled: Array  # (nodes, 6, columns): the movement of the ground under a support
    warmed: Array  # (columns,): the strain that the member would take if it were free
    tie_warmed: Array  # (columns,): the same for its tie

    @classmethod
    def none(cls, mesh: Mesh, columns: int) -> "Actions":
        nodal, settled = np.zeros((2, len(mesh.nodes), 6, columns))
        return cls(nodal, np.zeros((*mesh.grid.shape, 6, columns)), settled, *np.zeros((2, columns)))

    @property
    def stay_upright(self) -> bool:
        """Whether all act in the vertical plane of the chord."""
        return all(np.abs(each.take(SIDEWAYS, axis=-2)).max(initial=0) < ROUNDING for each in self[:3])

    def combined(self, factors: Array) -> "Actions":
        return Actions(*(each @ factors for each in self))

    def beside(self, other: "Actions") -> "Actions":
        return Actions(*(np.concatenate(pair, axis=-1) for pair in zip(self, other, strict=True)))


def cases_of(loads: Sequence[Load]) -> list[str]:
    return list(dict.fromkeys(load.case for load in loads))


def tie_cases(structure: Structure) -> dict[str, str]:
    """For each case that changes a tied member's temperature, the one that changes the tie's as much."""
    warming = cases_of([load for load in structure.loads if isinstance(load, Temperature)])
    return {case: case + _IN_THE_TIE for case in warming if structure.tie}


def cases_on(*structures: Structure) -> list[str]:
    """Those of their loads, and then those of their ties."""
    of_loads = cases_of([load for each in structures for load in each.loads])
    return list(
        dict.fromkeys([*of_loads, *(case for each in structures for case in tie_cases(each).values())])
    )


def factors_of(cases: Sequence[str], combinations: Sequence[Combination]) -> Array:
    """(cases, combinations)."""
    rows, factors = {case: row for row, case in enumerate(cases)}, np.zeros((len(cases), len(combinations)))
    for column, combination in enumerate(combinations):
        for case in combination.factors.keys() & rows.keys():
            factors[rows[case], column] = combination.factors[case]
    return factors


def is_pressure(load: Applied) -> bool:
    return load.direction not in _WORLD


def applied(mesh: Mesh, loads: Sequence[Load], cases: Sequence[str]) -> Actions:
    """The loads, with a column for each case."""
    actions = Actions.none(mesh, len(cases))
    for load in loads:
        column = cases.index(load.case)
        if isinstance(load, SelfWeight):
            actions.spread[:, :, Z, column] -= load.factor * mesh.profile.section.weight
        elif isinstance(load, Temperature):
            actions.warmed[column] += load.strain
            if load.case + _IN_THE_TIE in cases:
                actions.tie_warmed[cases.index(load.case + _IN_THE_TIE)] += load.strain
        elif isinstance(load, Settlement):
            point = mesh.point_of(node := mesh.node(load.at))
            way = mesh.axes[point] @ _unit(mesh, load.direction, point)
            actions.settled[node, FORCE, column] += load.movement * way
        elif isinstance(load, PointLoad):
            node = mesh.node(load.at)
            actions.nodal[node, :, column] += _at_centroid(mesh, load, mesh.point_of(node))
        else:
            loaded = elements_under(mesh, load)
            actions.spread[loaded, :, :, column] += _at_centroid(mesh, load, loaded)
    return actions


def elements_under(mesh: Mesh, load: UniformLoad) -> slice:
    return slice(mesh.node(load.start), None if load.end is None else mesh.node(load.end))


def arm_of(mesh: Mesh, height: float, eccentricity: float = 0.0) -> Array:
    """From the centroid to a point that is placed as a load is, along the tangent, left and up."""
    if mesh.plane is Plane.VERTICAL:
        moved = (0.0, mesh.top * height, -eccentricity)
    else:
        moved = (0.0, mesh.outside * eccentricity, height)
    arm: Array = across(mesh.profile.shear_centre) + moved
    return arm


def force_of(mesh: Mesh, load: Applied, where: Points) -> Array:
    """(..., 3): the load's force at its points, along their tangent, left and up."""
    unit = _unit(mesh, load.direction, where)
    if not isinstance(load, UniformLoad):
        return load.force * unit
    size = np.hypot(unit[..., LEFT], unit[..., UP]) if load.along_span else np.ones(unit.shape[:-1])
    if (taper := load.taper)[0] != taper[1]:  # it varies evenly along what it is per length of
        covered = np.zeros(mesh.grid.shape)
        covered[where] = size
        so_far = mesh.running(covered)[where]
        size = size * (taper[0] + (taper[1] - taper[0]) * so_far / (so_far.max(initial=0.0) or 1.0))
    force: Array = load.force * size[..., None] * unit
    return force


def _unit(mesh: Mesh, direction: Direction, where: Points) -> Array:
    """(..., 3): along the tangent, left and up of these points."""
    if direction in _WORLD:
        return np.asarray(np.array(_WORLD[direction]) @ mesh.axes[where])
    unit = np.zeros(mesh.points[where].shape)
    unit[..., LEFT] = -mesh.outside if direction is Direction.INWARD else mesh.outside
    return unit


def _at_centroid(mesh: Mesh, load: Applied, where: Points) -> Array:
    """(..., 6): the load moved to the centroid of the sections at these points."""
    axes, force = mesh.axes[where], force_of(mesh, load, where)
    _, left, up = arm_of(mesh, load.height, load.eccentricity)
    couple = force @ np.array([[0.0, up, -left], [-up, 0.0, 0.0], [left, 0.0, 0.0]])  # arm × force
    couple[..., TANGENT] += load.torque
    return np.concatenate([axes @ force[..., None], axes @ couple[..., None]], axis=-2)[..., 0]


def carried_past_nodes(mesh: Mesh, nodal: Array) -> Array:
    """(nodes, 6, columns): the sum of nodal actions up to each node, about the origin."""
    return sums_so_far(about_origin(levers_of(mesh.node_points), nodal))


def carried(mesh: Mesh, actions: Actions) -> tuple[Array, Array]:
    """The sum of the actions before each point, and over the whole member, about the origin."""
    nodal = carried_past_nodes(mesh, actions.nodal)
    spread = mesh.running(about_origin(mesh.levers, actions.spread))
    total = spread[-1, 2] + nodal[-1]
    spread += nodal[:-1, None]
    return spread, total


def about_origin(levers: Array, actions: Array) -> Array:
    moved = actions.copy()
    moved[..., COUPLE, :] += levers @ actions[..., FORCE, :]
    return moved
