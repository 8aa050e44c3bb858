"""The member's own flange and web, at the supports and point loads that give a bearing length."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from detailer.analysis.actions import FORCE, applied, cases_of, factors_of
from detailer.analysis.mesh import mesh_of, tidied
from detailer.connections.actions import ROUNDING, Action, Loaded
from detailer.connections.bearing_plate import bearing_plate, check_bearing_plate
from detailer.connections.checks import ConnectionChecks
from detailer.connections.result import Connection, Forces
from detailer.connections.web import Web
from detailer.fitting.shop import Shop
from detailer.geometry.frames import Array, across
from detailer.model.loads import PointLoad
from detailer.model.structure import Support
from rules.check import Check, Status
from rules.derived.joints import couple_force
from rules.quantities import Dimension
from rules.sections.section import Shape
from rules.working import Working

_ASKEW = 0.02  # of the force along the web: a smaller one across it is left out


class _Axes(NamedTuple):
    tangent: Array
    flange: Array
    web: Array  # toward the upper flange


def check_support(
    loaded: Loaded, support: Support, location: str
) -> tuple[Connection | None, tuple[Check, ...]]:
    """The member sits on its lower flange. Returns its bearing plate, if it has one, and the checks."""
    assert support.bearing
    checks, lb, axes = ConnectionChecks(location, loaded.rules), support.bearing, _axes(loaded, support.at)
    depth = loaded.member.section.d
    forces = tuple(_on_bearing(action, axes, depth) for action in loaded.actions(support, either_way=False))
    unknown = loaded.unknown_at(support.at) or ("" if forces else "the member has no loads or forces")
    reason = _outside_scope(loaded)
    plate = bearing_plate(loaded, support, location, forces, sized=bool(forces) and not reason)
    if left_out := reason or unknown or _uncovered(support, *forces):
        checks.leave_to_the_engineer("bearing", _source(loaded), left_out, forces)
    pressing = {} if reason else _pressing(loaded, support.at, lb, axes)
    for each in () if reason else forces:
        checks.for_combination(each.combination, bool(_uncovered(support, each) or unknown), loaded.amplifier)
        _check_reaction(checks, loaded, support.at, each, lb, pressing.get(each.combination, 0.0))
        if plate and support.bearing_plate and each.axial > 0:
            check_bearing_plate(checks, loaded.member.section, support.bearing_plate, plate.plate, each.axial)
    return plate, checks.found


def _on_bearing(action: Action, axes: _Axes, depth: float) -> Forces:
    """In the axes of a plate under the flange; but `torsion` is the member's, or its moment on plan."""
    along, sideways, normal = (float(action.force @ axis) for axis in axes)
    torque, moment, turning = (abs(float(action.moment @ axis)) for axis in axes)
    least = max(_ASKEW * abs(normal), ROUNDING)
    shear, lateral = (abs(each) if abs(each) > least else 0.0 for each in (along, sideways))
    torsion, moment, warping = (
        each if each / depth > least else 0.0 for each in (max(torque, turning), moment, action.flange_moment)
    )
    normal = normal if abs(normal) > ROUNDING else 0.0
    return Forces(action.combination, shear, lateral, normal, torsion, moment, warping)


def _uncovered(support: Support, *cases: Forces) -> str:
    acting = {
        "a force along the flange": any(each.shear or each.lateral for each in cases),
        "torsion": any(each.torsion or each.flange_moment for each in cases),
        "uplift on concrete": support.bearing_plate and any(each.axial < 0 for each in cases),
        "a moment on concrete": support.bearing_plate and any(each.moment for each in cases),
    }
    names = [name for name, acts in acting.items() if acts]
    return f"the checks of a bearing do not cover {' or '.join(names)}" if names else ""


def _pressing(loaded: Loaded, station: float, lb: float, axes: _Axes) -> dict[str | None, float]:
    """By combination, the push of the point loads on the upper flange over a bearing."""
    middle = Shop(loaded.member, loaded.project).set_in(station, lb / 2)
    pushes = (-_forces(loaded, _facing(loaded, middle, lb, below=False)) @ axes.web).tolist()
    return {each.combination.name: push for each, push in zip(loaded.responses, pushes, strict=True)}


def _facing(loaded: Loaded, station: float, lb: float, below: bool) -> list[PointLoad]:
    """The point loads on one flange that are within half the depth of a bearing on the other."""
    reach = (loaded.member.section.d + lb) / 2
    return [
        load
        for load in loaded.structure.loads
        if isinstance(load, PointLoad)
        and (load.height < 0) == below
        and min(abs(at - station) for at in loaded.all_round([load.at])) - (load.bearing or 0.0) / 2 <= reach
    ]


def _check_reaction(
    checks: ConnectionChecks, loaded: Loaded, station: float, forces: Forces, lb: float, pressing: float
) -> None:
    """A fixed support's moment is a pair of forces, of no length, at the edges of its bearing."""
    work = Working()
    work.given("lb", lb, Dimension.LENGTH)
    couple = work(couple_force, forces.moment, lb) if forces.moment else 0.0
    web, length = _web(checks, loaded, station, work), 0.0 if couple else lb
    push, pull = max(forces.axial, 0.0) + couple, max(-forces.axial, 0.0) + couple
    if pull:
        web.check_flange(pull)
    if push or pull:
        web.check_yielding(max(push, pull), length)
    if push:
        web.check_crippling(push, length)
    if (pair := min(push, pressing)) > ROUNDING:
        web.check_buckling(pair)
    if couple:
        web.check_panel(max(push, pull), _largest_axial(loaded, station))


def _largest_axial(loaded: Loaded, station: float) -> float:
    found = [
        abs(each.diagram.at(station, before=b).axial) for each in loaded.responses for b in (True, False)
    ]
    for demands in loaded.given:
        found += [max(each.compression, each.tension) for _, each in loaded.beside(demands, station) or ()]
    return max(found)


def check_loads(loaded: Loaded) -> Iterator[Check]:
    """The point loads at one place on one flange act together, on the least of their bearings.

    They are checked again with their neighbors, on the length that all of them cover.
    """
    groups: dict[tuple[float, bool], list[tuple[int, PointLoad]]] = {}
    for number, load in enumerate(loaded.structure.loads, 1):
        if isinstance(load, PointLoad):
            groups.setdefault((load.at, load.height < 0), []).append((number, load))
    lengths = {
        place: min((load.bearing for _, load in group if load.bearing is not None), default=0.0)
        for place, group in groups.items()
    }
    for (at, below), group in groups.items():
        if not (numbers := [number for number, load in group if load.bearing is not None]):
            continue
        checks, lb = ConnectionChecks(f"load {numbers[0]}", loaded.rules), lengths[at, below]
        _check_load(checks, loaded, [load for _, load in group], lb)
        reach = (loaded.member.section.d + lb) / 2
        near = {x: l for (x, side), l in lengths.items() if side == below and abs(x - at) - l / 2 < reach}
        if len(near) > 1:
            loads = [load for x in sorted(near, key=lambda x: x != at) for _, load in groups[x, below]]
            covered = max(x + l / 2 for x, l in near.items()) - min(x - l / 2 for x, l in near.items())
            _check_load(checks, loaded, loads, covered)
        yield from checks.found


def _check_load(checks: ConnectionChecks, loaded: Loaded, loads: list[PointLoad], lb: float) -> None:
    """At the place of the first of the loads."""
    at, structure, axes = loads[0].at, loaded.structure, _axes(loaded, loads[0].at)
    if reason := _outside_scope(loaded) or loaded.unknown_at(at):
        checks.add("bearing", Status.NOT_CHECKED, _source(loaded), reason)
        return
    bearing, work = [load for load in loads if load.bearing is not None], Working()
    work.given("lb", lb, Dimension.LENGTH)
    web = _web(checks, loaded, at, work)
    holds = [*structure.braces, *(each.at for each in structure.supports)]
    braced = any(abs(each - at) <= max(lb / 2, loaded.near) for each in holds)
    Lb = _unbraced_length(loaded, at)
    over_support = any(abs(each.at - at) <= (web.section.d + lb) / 2 for each in structure.supports)
    opposite = _forces(loaded, _facing(loaded, at, lb, below=loads[0].height >= 0)) @ axes.web

    for response, force, other in zip(loaded.responses, _forces(loaded, loads), opposite, strict=True):
        upward, sideways = float(force @ axes.web), abs(float(force @ axes.flange))
        askew = sideways > max(_ASKEW * abs(upward), ROUNDING) or any(
            e.torque or e.eccentricity for e in loads
        )
        if askew:
            checks.for_combination(response.combination.name)
            checks.add(
                "bearing", Status.NOT_CHECKED, _source(loaded), "the load is not in the plane of the web"
            )
        checks.for_combination(response.combination.name, askew)
        if abs(upward) <= ROUNDING:
            continue
        Rr, pulls = abs(upward), (upward > 0) != (loads[0].height < 0)
        if pulls:
            web.check_flange(Rr)
        web.check_yielding(Rr, lb)
        if pulls and any(load.height for load in loads):
            continue  # with no height, an upward load may as well push on the lower flange
        web.check_crippling(Rr, lb)
        if not braced:
            Mr = max(abs(response.diagram.at(at, before=before).moment_x) for before in (True, False))
            web.check_sidesway(Rr, Lb, all(load.flange_restrained for load in bearing), Mr)
        if over_support:
            web.check_buckling(Rr)
        elif not pulls and upward * other < 0:
            web.check_buckling(min(Rr, abs(float(other))))


def _unbraced_length(loaded: Loaded, at: float) -> float:
    """Where nothing holds a ring's joint, the segments on each side of it are one length."""
    joined = [each for each in loaded.segments if each.free_end and loaded.structure.closed]
    here = (each for each in loaded.segments if each.start <= at <= each.end)
    return max(sum(part.Ldb for part in joined) if each in joined else each.Ldb for each in here)


def _forces(loaded: Loaded, loads: list[PointLoad]) -> Array:
    """(responses, 3): the loads' force in the world, under each combination."""
    if not (loads and loaded.responses):
        return np.zeros((len(loaded.responses), 3))
    layout, cases = loaded.member.layout, cases_of(loads)
    mesh = mesh_of(layout, tidied(loaded.structure, layout.curve.length))
    factors = factors_of(cases, [response.combination for response in loaded.responses])
    return np.asarray(applied(mesh, loads, cases).combined(factors).nodal.sum(axis=0)[FORCE].T)


def _axes(loaded: Loaded, station: float) -> _Axes:
    frame, profile = loaded.frame(station), loaded.member.layout.profile
    flange, web = (frame @ across(profile.place(*unit)) for unit in ((1.0, 0.0), (0.0, 1.0)))
    return _Axes(frame[:, 0], flange, web if web[2] >= 0 else -web)


def _web(checks: ConnectionChecks, loaded: Loaded, station: float, work: Working) -> Web:
    member = loaded.member
    x = min(station, member.layout.curve.length - station)
    return Web(checks, member.section, member.grade.Fy, x, steps=work.steps)


def _source(loaded: Loaded) -> str:
    return loaded.rules.webs.source if loaded.rules and loaded.rules.webs else loaded.source


def _outside_scope(loaded: Loaded) -> str:
    shape = loaded.member.section.shape
    if not (loaded.rules and loaded.rules.webs):
        return loaded.lacks("a web under a bearing")
    return "" if shape in (Shape.I, Shape.CHANNEL) else "J10 is applied here to I-shapes and channels only"
