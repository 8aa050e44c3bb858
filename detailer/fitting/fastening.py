"""The welds or bolts that hold a part to the member. An edge that overhangs is welded from underneath."""

from collections.abc import Sequence
from dataclasses import replace
from math import inf, sqrt
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from detailer.errors import InputError
from detailer.fitting import flat
from detailer.fitting.holes import cut_edges
from detailer.fitting.shop import Shop
from detailer.geometry.faces import Face, dot
from detailer.geometry.frames import Array, Offset
from detailer.geometry.layout import Layout
from detailer.geometry.tape import is_ring
from detailer.model.made import EndCut, Fitted, Hole, Part, PartHole, Point, Weld
from rules.sections.section import Shape

if TYPE_CHECKING:
    from detailer.fitting.parts import GivenPart

GAP = 1 / 16  # AWS D1.1: over a wider gap, a fillet weld is enlarged


Joint = tuple[str, float, int, Point]  # where, its length, its sides, and a point on it


class Fitting(NamedTuple):
    """A part in its place, and the holes in the member for its bolts."""

    fitted: Fitted
    holes: tuple[Hole, ...] = ()


class Lap(NamedTuple):
    """One edge of a part, on the member."""

    ledge: float  # of the member beyond that edge. It is negative where the edge overhangs
    share: float = 1.0  # of the edge that is over the face


def _seat_thickness(part: Part) -> float:
    return flat.seat_thickness(part.section) if part.section else part.thickness


def _fillet(shop: Shop, given: "GivenPart", part: Part) -> float:
    return given.weld or shop.light_fillet(min(_seat_thickness(part), given.face.thickness))


def lapped(
    shop: Shop, given: "GivenPart", fitted: Fitted, rims: Sequence[Array], cuts: Sequence[EndCut]
) -> tuple[Fitted, Joint]:
    """The joint of a part that is welded along both edges, and the part with any note on that."""
    part, layout = fitted.part, shop.member.layout
    laps = [
        Lap(inf) if given.lift else _lap_of(layout, cuts, given.face, given.across, ends) for ends in rims
    ]
    is_angle = part.section is not None and part.section.shape is Shape.ANGLE
    where, notes = _welded_edges(laps, _fillet(shop, given, part), is_angle)
    length = part.width * (laps[0].share + laps[1].share) / 2
    noted = fitted if given.bolting else fitted._replace(notes=fitted.notes + notes)
    return noted, (where, length, 2, (0.0, 0.0))


def fastened(
    shop: Shop,
    given: "GivenPart",
    fitted: Fitted,
    joints: Sequence[Joint],
    seats: Sequence[tuple[PartHole, float, Offset]],
) -> Fitting:
    """With its welds, or else with its bolts and their holes in the member."""
    face, part = given.face, replace(fitted.part, name=given.name, mark=given.mark)
    flat.require_holes_on(part)
    fitted = fitted._replace(part=part, face=face, across=given.across, name=given.entry, loose=given.loose)
    if not given.bolting:
        size = _fillet(shop, given, part)
        welds = tuple(
            Weld(
                where,
                size,
                min(given.weld_length or inf, length),
                sides,
                not given.weld_length,
                at,
                given.weld_pitch,
            )
            for where, length, sides, at in joints
        )
        return Fitting(fitted._replace(welds=welds))
    if not seats:
        raise InputError(
            "bolt", "needs holes in a flat plate, or in the leg that a section sits on. Add them"
        )
    dh, d = shop.hole_for(given.bolting)[0], given.bolting.size.d
    if any(hole.diameter <= d for hole, _, _ in seats):
        raise InputError("bolt", f"{given.bolting.size.name} does not pass through the holes. Enlarge them")
    holes = tuple(
        Hole(given.entry, station, face, face.across_of(point), dh, dh, False, given.before_bending, d)
        for _, station, point in seats
    )
    grip = _seat_thickness(part) + given.lift + face.thickness
    bolts = shop.bolt_set(given.bolting, grip, len(holes), given.name, in_field=given.loose)
    return Fitting(fitted._replace(bolts=bolts), holes)


def _lap_of(layout: Layout, cuts: Sequence[EndCut], face: Face, across: float, ends: Array) -> Lap:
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


def _welded_edges(laps: Sequence[Lap], size: float, is_angle: bool) -> tuple[str, tuple[str, ...]]:
    """Where the two fillets go, and any note. An angle's heel is first. An overhang is welded from under."""
    first, second = (lap.ledge > -size for lap in laps)
    if first == second:
        where = "underside" if not first else "heel and toe" if is_angle else "each edge"
    else:
        where = f"{('heel' if first else 'toe') if is_angle else 'edge'} and underside"
    is_flush = np.abs([lap.ledge for lap in laps]).min() < size - 1e-6
    note = "One edge is too near the member's edge for a fillet. Make a groove weld of that size there."
    return where, (note,) if is_flush else ()
