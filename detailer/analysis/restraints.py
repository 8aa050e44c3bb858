"""Supports, braces, a ring's closing joint and the tie, as the separate movements that each one holds."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from detailer.analysis.actions import COUPLE, FORCE, SIDEWAYS, Actions, arm_of
from detailer.analysis.mesh import LEFT, TANGENT, UP, Mesh
from detailer.geometry.frames import Array
from detailer.model.connections import GivenBrace
from detailer.model.structure import ContinuousBrace, Hold, Plane, Structure, Support

_UNITS = np.eye(6)
_IN_WORLD = {Hold.X: _UNITS[0], Hold.Y: _UNITS[1], Hold.Z: _UNITS[2]}
_REPEATS = 3e-4  # a hold that differs by less than this from the others at its node adds nothing


class _Column(NamedTuple):
    """One movement held."""

    node: int
    unit: Array  # the force and couple of a unit reaction, at the centroid
    flexibility: float = 0.0
    arm: Array | None = None  # from the centroid to where it acts, along the tangent, left and up


@dataclass(frozen=True, eq=False)
class Restraints:
    """One column for each movement held: the supports', the braces', a ring's joint's, and last the tie's."""

    nodal: Array  # (nodes, 6, holds): a unit reaction
    flexibility: Array  # (holds,): movement per unit reaction; zero if rigid
    shares: Array  # (supports + braces + lateral braces, 6, holds): the part of it that each one gives
    per_length: Array  # (holds,): from a continuous brace's reactions to its force per length; else zero
    arms: list[tuple[int, int, Array]]  # the column, node and arm of each that acts off the centroid
    offsets: Array  # (supports + braces + lateral braces, 3): from the centroid to where each is reported
    supports: list[int]  # nodes
    braces: list[int]
    lateral_braces: list[int]
    hinges: list[int]
    twist_fixed: list[int]
    warping_fixed: list[int]
    closed: bool
    tie: int | None  # its column
    span: float  # from the first support to the last, which is the tie's length
    linked: Sequence[int] = ()  # the nodes at which other members meet it

    @property
    def in_plane(self) -> list[int]:
        """The columns that hold a curve that lies in one vertical plane within that plane."""
        within = np.abs(np.delete(self.nodal, SIDEWAYS, axis=1)).max(axis=(0, 1))
        return list(
            np.flatnonzero(within > np.abs(self.nodal[:, SIDEWAYS]).max(axis=(0, 1)) * _REPEATS).tolist()
        )

    def moved_by(self, actions: Actions) -> Array:
        """(holds, columns): how far the supports' settlement, or the tie's temperature, moves each hold."""
        settled = actions.settled[self.supports]
        if self.closed and {0, len(self.nodal) - 1} <= {*self.supports}:
            settled[0] = settled[-1] = settled[0] + settled[-1]  # they are one support
        shares = self.shares[: len(settled)]
        moved: Array = (shares.swapaxes(1, 2) @ settled).sum(axis=0)
        if self.tie is not None:  # its pull draws the supports together
            moved[self.tie] -= self.span * actions.tie_warmed
        return moved


def restraints_of(mesh: Mesh, structure: Structure, E: float) -> Restraints:
    last = len(mesh.grid)

    def node_at(station: float) -> int:
        return mesh.node(station) % last if structure.closed else mesh.node(station)

    given = {mesh.node(each.at): each for each in structure.given_braces}
    groups = [list(_of_support(mesh, node_at(each.at), each)) for each in structure.supports]
    groups += [list(_of_brace(mesh, node_at(at), given.get(mesh.node(at)))) for at in structure.braces]
    groups += [[_sideways(mesh, node_at(b.at), b.height, b.stiffness)] for b in structure.lateral_braces]
    supports = [mesh.node(each.at) for each in structure.supports]
    braces = [mesh.node(at) for at in structure.braces]
    lateral = [mesh.node(each.at) for each in structure.lateral_braces]
    places, along = len(groups), []
    if brace := structure.continuous_brace:
        along = _tributary(mesh, brace, supports + braces + lateral)
        stiffness = brace.stiffness or 0.0
        groups += [[_sideways(mesh, node_at(at), brace.height, stiffness * length)] for at, length in along]
    if not structure.plainly_held:
        groups = _without_repeats(groups)

    columns = [(owner, column) for owner, group in enumerate(groups) for column in group]
    line = mesh.node_points[supports[-1]] - mesh.node_points[supports[0]] if supports else np.zeros(3)
    span = float(np.linalg.norm(line))
    tied = bool(structure.tie) and span > 1e-6 * mesh.nodes[-1]  # a ring's ends leave no room for one
    count = len(columns) + 6 * structure.closed + tied
    nodal, shares = np.zeros((last + 1, 6, count)), np.zeros((places, 6, count))
    flexibility, per_length = np.zeros((2, count))
    for index, (owner, column) in enumerate(columns):
        nodal[column.node, :, index], flexibility[index] = column.unit, column.flexibility
        if owner < places:
            shares[owner, :, index] = column.unit
        else:
            per_length[index] = 1 / along[owner - places][1]
    if structure.closed:
        joint = slice(len(columns), len(columns) + 6)
        nodal[0, :, joint], nodal[last, :, joint] = _UNITS, -_UNITS
        if {0, last} <= {*supports}:  # they are one support
            shares[0] = shares[len(supports) - 1] = (shares[0] + shares[len(supports) - 1]) / 2
    if structure.tie and tied:
        nodal[supports[0], FORCE, -1], nodal[supports[-1], FORCE, -1] = line / span, -line / span
        flexibility[-1] = span / (E * structure.tie.area)
    held = list(zip(supports, structure.supports, strict=True))
    heights = [each.height for each in structure.supports] + [None] * len(braces)
    heights += [each.height for each in structure.lateral_braces]
    offsets = np.zeros((places, 3))
    for index, (node, height) in enumerate(zip(supports + braces + lateral, heights, strict=True)):
        if height is not None:
            offsets[index] = mesh.axes[mesh.point_of(node)] @ arm_of(mesh, height)
    return Restraints(
        nodal,
        flexibility,
        shares,
        per_length,
        [(index, each.node, each.arm) for index, (_, each) in enumerate(columns) if each.arm is not None],
        offsets,
        supports,
        braces,
        lateral,
        [mesh.node(at) for at in structure.hinges],
        [node for node, support in held if support.holds_twist] + braces,
        [node for node, support in held if support.warping_fixed],
        structure.closed,
        count - 1 if tied else None,
        span,
    )


def _of_support(mesh: Mesh, node: int, support: Support) -> Iterator[_Column]:
    held = support.held
    if all(held.get(each) == 0 for each in (Hold.TWIST, Hold.MOMENT, Hold.MINOR_MOMENT)):
        yield from (_Column(node, unit) for unit in _UNITS[COUPLE])
        held = {hold: flexibility for hold, flexibility in held.items() if not hold.is_rotation}
    for hold, flexibility in held.items():
        yield _column(mesh, node, hold, flexibility, support.height)


def _of_brace(mesh: Mesh, node: int, given: GivenBrace | None) -> Iterator[_Column]:
    given = given or GivenBrace(at=0.0)
    yield _column(mesh, node, Hold.TWIST, 1 / given.twist_stiffness if given.twist_stiffness else 0.0)
    if mesh.plane is Plane.VERTICAL or given.height is not None:
        yield _sideways(mesh, node, given.height, given.stiffness)


def _sideways(mesh: Mesh, node: int, height: float | None, stiffness: float | None) -> _Column:
    hold = Hold.Y if mesh.plane is Plane.VERTICAL else Hold.RADIAL
    return _column(mesh, node, hold, 1 / stiffness if stiffness else 0.0, height)


def _column(mesh: Mesh, node: int, hold: Hold, flexibility: float, height: float | None = None) -> _Column:
    """With a height, a force acts that far above the shear center; without, at the centroid."""
    axes = mesh.axes[mesh.point_of(node)]
    if hold in _IN_WORLD:
        unit = _IN_WORLD[hold]
    else:
        primary, minor = (UP, LEFT) if mesh.plane is Plane.VERTICAL else (LEFT, UP)
        axis = {Hold.RADIAL: LEFT, Hold.MOMENT: primary, Hold.MINOR_MOMENT: minor}.get(hold, TANGENT)
        unit = np.zeros(6)
        unit[COUPLE if hold.is_rotation else FORCE] = axes[:, axis]
    if height is None or hold.is_rotation:
        return _Column(node, unit, flexibility)
    arm = arm_of(mesh, height)
    return _Column(node, np.concatenate([unit[FORCE], np.cross(axes @ arm, unit[FORCE])]), flexibility, arm)


def _tributary(mesh: Mesh, brace: ContinuousBrace, held: Sequence[int]) -> list[tuple[float, float]]:
    """The stations at which a continuous brace is taken to act, each with the length that it stands for.

    They are the nodes, less any that is so near another that the two would clamp the member.
    """
    first, last = mesh.node(brace.start), mesh.node(brace.end)
    chosen = mesh.nodes[sorted({first, last, *(node for node in held if first < node < last)})]
    near = 0.3 * (brace.end - brace.start) / max(last - first, 1)
    for station in mesh.nodes[first:last]:
        if np.abs(chosen - station).min() > near:
            chosen = np.append(chosen, station)
    chosen.sort()
    edges = np.concatenate([[brace.start], (chosen[1:] + chosen[:-1]) / 2, [brace.end]])
    return list(zip(chosen.tolist(), np.diff(edges).tolist(), strict=True))


def _without_repeats(groups: Sequence[Sequence[_Column]]) -> list[list[_Column]]:
    """Leave out each rigid hold of a movement that those before it at its node already hold."""
    earlier: dict[int, list[Array]] = {}

    def adds(column: _Column) -> bool:
        if column.flexibility:
            return True
        new = column.unit
        for unit in earlier.setdefault(column.node, []):
            new = new - (new @ unit) * unit
        if (size := float(np.linalg.norm(new))) > _REPEATS:
            earlier[column.node].append(new / size)
        return size > _REPEATS

    return [[column for column in group if adds(column)] for group in groups]
