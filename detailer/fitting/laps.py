"""The welds along the two edges of a part that lies on a face, either of which may overhang it."""

from collections.abc import Sequence
from math import inf, sqrt
from typing import NamedTuple

import numpy as np

from detailer.fitting.holes import cut_edges
from detailer.geometry.faces import Face, dot
from detailer.geometry.frames import Array
from detailer.geometry.layout import Layout
from detailer.geometry.tape import is_ring
from detailer.model.made import EndCut

GAP = 1 / 16  # AWS D1.1: over a wider gap, a fillet weld is enlarged


class Lap(NamedTuple):
    """One edge of a part, on the member."""

    ledge: float  # of the member beyond that edge. It is negative where the edge overhangs
    share: float = 1.0  # of the edge that is over the face


def lap_of(layout: Layout, cuts: Sequence[EndCut], face: Face, across: float, ends: Array) -> Lap:
    """`ends` are the edge's, each a station, x and y. The part sits at `across`."""
    (low, high), half = _reach(face, across, ends)
    nearest = min(max(0.0, low), high)
    ledge = half - abs(nearest)
    if ledge < 0:
        return Lap(ledge)
    if cuts and not is_ring(layout.curve):
        place = across if face.radius else nearest
        beside = cut_edges(layout, cuts, face, float(ends[:, 0].mean()), place)
        ledge = min(ledge, min((edge.distance for edge in beside), default=inf))
    crosses = high - low > 1e-3 and not face.radius
    return Lap(ledge, (min(high, half) - max(low, -half)) / (high - low) if crosses else 1.0)


def _reach(face: Face, across: float, ends: Array) -> tuple[list[float], float]:
    """The edge's ends across the face, and the face's half width. A round one is flat for a little way."""
    if not face.radius:
        return sorted(face.across_of((x, y)) for _, x, y in ends.tolist()), face.width / 2
    nx, ny = face.normal_at(across)
    return sorted(dot((x, y), (-ny, nx)) for _, x, y in ends.tolist()), sqrt(2 * face.radius * GAP)


def welded_edges(laps: Sequence[Lap], size: float, is_angle: bool) -> tuple[str, tuple[str, ...]]:
    """Where the two fillets go, and any note. An angle's heel is first. An overhang is welded from under."""
    first, second = (lap.ledge > -size for lap in laps)
    if first == second:
        where = "underside" if not first else "heel and toe" if is_angle else "each edge"
    else:
        where = f"{('heel' if first else 'toe') if is_angle else 'edge'} and underside"
    is_flush = np.abs([lap.ledge for lap in laps]).min() < size - 1e-6
    note = "One edge is too near the member's edge for a fillet. Make a groove weld of that size there."
    return where, (note,) if is_flush else ()
