"""The geometrically nonlinear in-plane analysis of a vertical member. DG33 6.3.1."""

from dataclasses import replace

import numpy as np

from detailer.analysis.actions import X, Z, applied, cases_on, factors_of
from detailer.analysis.elastica import Elastica
from detailer.analysis.mechanism import mechanism, stays_upright
from detailer.analysis.mesh import tidied
from detailer.analysis.model import AXIAL, MX, VX, model_of
from detailer.analysis.responses import responses
from detailer.analysis.results import NoEquilibrium, OutOfRange, Response
from detailer.analysis.solver import State, solve
from detailer.geometry.frames import Array
from detailer.geometry.layout import Layout
from detailer.model.structure import Combination, Plane, Structure
from rules.quantities import Dimension, quote

_ITERATIONS = 8
_CONVERGED = 1e-9  # radians
_RESOLUTION = 1e-3  # of the load carried so far
_LEAST_LEVEL = 1e-9


def second_order(
    layout: Layout, structure: Structure, combination: Combination, E: float, G: float, alpha: float = 1.0
) -> Response | NoEquilibrium | OutOfRange:
    """The response to `alpha` times a combination, divided by `alpha`: 1.0 for LRFD, 1.6 for ASD.

    Axial force, shear, primary moment, in-plane movements and reactions are second-order, and the forces are
    about the displaced axes. The rest stay first-order. Loads keep their direction, and the curve is perfect.
    """
    if structure.plane is not Plane.VERTICAL or not layout.curve.planar:
        return OutOfRange("The second-order analysis needs a member that lies in one vertical plane.")
    structure = tidied(structure, layout.curve.length)
    if not structure.supports:
        return NoEquilibrium(0.0, "The member has no supports.")
    model, cases = model_of(layout, structure, E, G), cases_on(structure)
    loads = applied(model.mesh, structure.loads, cases).combined(alpha * factors_of(cases, [combination]))
    if (reason := mechanism(model, structure)) and not stays_upright(model, loads):
        return NoEquilibrium(0.0, reason)
    state = solve(model, loads)
    if model.restraints.tie is not None and state.reactions[model.restraints.tie, 0] < 0:
        return second_order(layout, replace(structure, tie=None), combination, E, G, alpha)

    elastica = Elastica(model, loads)
    # A snap turns the member through about its own angle, so no step may come near that.
    unknowns, level = _follow(elastica, stride=float(np.clip(layout.curve.angle / 20, 0.002, 0.05)))
    if level < 1:
        carried = quote(level, Dimension.FRACTION)
        times = "" if alpha == 1 else f"{alpha:g} times "
        return NoEquilibrium(
            level,
            f"The member has no stable equilibrium: it snaps or buckles in its plane at {carried} of {times}"
            f"{combination.name}. Use a stiffer section, more rise or stiffer supports.",
        )
    _displace(state, elastica, unknowns)
    return responses(model, state.combined(np.array([[1 / alpha]])), [combination])[0]


def _follow(elastica: Elastica, stride: float) -> tuple[Array, float]:
    """Raise the load while the member stays stable. Returns the unknowns, and the fraction reached."""
    unknowns, level, step = np.zeros(elastica.size), 0.0, 1.0
    stable = _negative_pivots(elastica.equations(unknowns, 0.0)[1])
    while level < 1 and step > max(_RESOLUTION * level, _LEAST_LEVEL):
        target = min(1.0, level + step)
        found = _equilibrium(elastica, unknowns, target, stride)
        if found is None or _negative_pivots(found[1]) != stable:
            step = (target - level) / 2
        else:
            unknowns, level, step = found[0], target, 1.5 * step
    return unknowns, level


def _equilibrium(elastica: Elastica, start: Array, level: float, stride: float) -> tuple[Array, Array] | None:
    """Newton's method: the unknowns and the second derivatives, or None if it strays or does not settle."""
    unknowns = start
    for iteration in range(_ITERATIONS):
        gradient, hessian = elastica.equations(unknowns, level)
        try:
            change = np.linalg.solve(hessian, -gradient)
        except np.linalg.LinAlgError:  # exactly at a critical load
            return None
        unknowns = unknowns + change
        if not np.abs(unknowns - start)[elastica.rotations].max() <= stride:
            return None
        if iteration and np.abs(change[elastica.rotations]).max() < _CONVERGED:
            return unknowns, hessian
    return None


def _negative_pivots(hessian: Array) -> int:
    """The count changes when the member loses its stability, by snapping or by branching."""
    from scipy.linalg.lapack import dsytrf  # slow to import, and few members come this way

    factors, pivots, _ = dsytrf(hessian)
    paired = pivots < 0  # each 2 × 2 block of LDLᵀ has one negative eigenvalue
    return int((factors.diagonal()[~paired] < 0).sum() + paired.sum() // 2)


def _displace(state: State, elastica: Elastica, unknowns: Array) -> None:
    """Put the in-plane results in place of the first-order ones."""
    shape = elastica.shape(unknowns, 1.0)
    state.reactions[elastica.holds, 0] = unknowns[elastica.reactions]
    state.forces[:, :, AXIAL, 0] = shape.axial
    state.forces[:, :, VX, 0] = -shape.across
    state.forces[:, :, MX, 0] = -elastica.moment(unknowns, shape)
    state.movement[:, :, [X, Z], 0] = elastica.movement(unknowns, shape)
