"""Holes and parts as a view sees them."""

from cmath import phase, rect
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from math import tau

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from detailer.geometry.frames import across, inward, pointing
from detailer.geometry.tape import frames_beyond
from detailer.model.made import Fitted, Hole, PartHole, Weld
from detailer.sheets.sights import Sight
from detailer.units.system import Units
from drawings import style
from drawings.label_placement import Board
from drawings.labels import unit
from drawings.model import Arc, Area, Box, Item, Line, Point, Shade, Stroke
from drawings.style import Ink, Medium, Pen
from drawings.welds import WeldSymbol

FACING = 0.7  # the cosine beyond which a face is seen face on
_DOT = 1.35  # points: the radius that a hole too small to see is printed with
_APART = 1.5  # points, between two edges of a part
_SHARP = 0.6  # radians: a turn in an outline that shows as an edge
_TAILS = {
    "each flange": "TYP. AT FLANGES",
    "web": "AT WEB",
    "heel and toe": "HEEL AND TOE",
    "each edge": "EACH EDGE",
    "heel and underside": "HEEL AND UNDERSIDE",
    "toe and underside": "TOE AND UNDERSIDE",
    "edge and underside": "EDGE AND UNDERSIDE",
    "underside": "UNDERSIDE",
}


def draw_fittings(
    board: Board, sight: Sight, holes: Iterable[Hole], parts: Iterable[Fitted], steel: BaseGeometry
) -> None:
    """Those that the view reaches. `steel` is the paper that the member covers, which may hide a part."""
    for fitted in parts:
        if sight.shows(fitted.station) or sight.shows(fitted.station + fitted.run):
            board.draw(*_part_from_the_side(sight, fitted, steel))
    for hole in holes:
        if sight.shows(hole.station):
            board.draw(*_hole_from_the_side(sight, hole, board.height))


def hole_shape(centre: Point, diameter: float, length: float, way: Point, pen: Pen) -> list[Stroke]:
    """A hole, or a slot that runs one way. A tiny one is printed as a dot."""
    r, half = diameter / 2, (length - diameter) / 2
    shape: Stroke = Arc(centre, r, 0, tau, pen)
    if half > 1e-9:
        corners = enumerate(Box(-half, -r, half, r).corners)
        shape = Area((tuple((centre + corner * way, float(i % 2)) for i, corner in corners),), pen)
    if r >= _DOT or pen.medium is Medium.CAD:
        return [shape]
    dot = Area(
        (((centre - _DOT, 1.0), (centre + _DOT, 1.0)),), replace(style.HOLE, medium=Medium.PRINT), Ink.BLACK
    )
    return [replace(shape, pen=replace(pen, medium=Medium.CAD)), dot]


def centre_cross(centre: Point, diameter: float, length: float, way: Point) -> list[Line]:
    arms = (0.7 * length * way, 0.7j * diameter * way) if diameter > 4 * _DOT else ()
    return [Line((centre - arm, centre + arm), style.DIMENSION) for arm in arms]


def hole_size(hole: Hole | PartHole, count: int, units: Units) -> str:
    diameter, plural = units.thickness(hole.diameter), "S" * (count > 1)
    if hole.length > hole.diameter:
        return f"{count} SLOT{plural} {diameter} × {units.thickness(hole.length)}"
    return f"{count} HOLE{plural} Ø {diameter}"


def fillet(weld: Weld, units: Units) -> WeldSymbol:
    length = "" if weld.full else units.thickness(weld.length)
    length += f"-{units.thickness(weld.pitch)}" if weld.pitch else ""
    both = weld.sides == 2 and weld.where != "all around"
    return WeldSymbol(
        units.thickness(weld.size), length, both, weld.where == "all around", _TAILS.get(weld.where, "")
    )


def on_paper(sight: Sight, fitted: Fitted) -> np.ndarray:
    """A part's solid: (rings, points) on paper."""
    rings = fitted.rings(sight.curve)
    near = np.repeat(fitted.station + fitted.body.ahead, rings.shape[1])
    return np.array(sight.flat(rings.reshape(-1, 3), near)).reshape(rings.shape[:2])


def in_outline(sight: Sight, fitted: Fitted, points: Sequence[tuple[float, float]]) -> list[Point]:
    """Points of a part's own flat outline, on paper."""
    (origin,), (axes,) = frames_beyond(sight.curve, fitted.station)
    local = fitted.axes[0] + np.array(points) @ fitted.axes[1:3]
    return sight.flat(origin + local @ axes.T, fitted.station)


def silhouette(rings: np.ndarray, sizes: Sequence[int]) -> BaseGeometry:
    """The paper that a solid covers, from its rings on paper."""
    first, outside = np.split(rings[0], np.cumsum(sizes)[:-1]), rings[:, : sizes[0]]
    if np.abs(rings - rings[0]).max() < 0.05:  # it is seen end on
        return shapely.make_valid(shapely.Polygon(_xy(first[0]), [_xy(hollow) for hollow in first[1:]]))
    ahead = np.roll(outside, 1, axis=1)
    sides = np.stack([outside[:-1], ahead[:-1], ahead[1:], outside[1:]], axis=-1).reshape(-1, 4)
    faces = [
        *shapely.convex_hull(np.asarray(shapely.multipoints(_xy(sides)))),
        shapely.Polygon(_xy(outside[0])).buffer(0),
    ]
    covered = shapely.union_all([face for face in faces if face.area > 1e-9], grid_size=1e-6)
    return covered.buffer(1e-3, join_style="mitre").simplify(5e-3)


def part_lines(shape: BaseGeometry, hidden_by: BaseGeometry | None, loose: bool = False) -> list[Item]:
    """A part's outline, dashed where the member is in front of it."""
    pen = replace(style.PART, width=0.18, dash=style.Dash.PHANTOM) if loose else style.PART
    cover = hidden_by.buffer(-0.2) if hidden_by and hidden_by.intersects(shape) else None
    seen, edge = shape.difference(cover) if cover else shape, shape.boundary
    items: list[Item] = [
        Shade(_points(patch.exterior), Ink.PART)
        for patch in shapely.get_parts(seen)
        if isinstance(patch, shapely.Polygon) and patch.area and not (patch.interiors or loose)
    ]
    runs = (
        [(edge.difference(cover), pen), (edge.intersection(cover), style.HIDDEN_EDGE)]
        if cover
        else [(edge, pen)]
    )
    for lines, each in runs:
        merged = shapely.get_parts(shapely.line_merge(lines)) if lines.length else ()
        items += [Line(_points(line), each) for line in merged]
    return items


def edges_in_sight(rings: np.ndarray, depths: np.ndarray, count: int) -> list[Item]:
    """The edges along a prism that is seen from its side: the thickness of an angle's leg, for one."""
    first, run = rings[0, :count], rings[-1, 0] - rings[0, 0]
    if len(rings) > 2 or abs(run) < _APART or count <= 4:
        return []
    section = (first / unit(run)).imag + 1j * depths[:count]
    if (
        np.ptp((first / unit(run)).real) > 0.5
        or not (steel := shapely.Polygon(_xy(section)).buffer(-1e-3)).area
    ):
        return []
    turns = np.abs(np.angle((np.roll(section, -1) - section) / (section - np.roll(section, 1) + 1e-12)))
    taken, lines = [section.real.min(), section.real.max()], list[Item]()
    for index in np.flatnonzero(turns > _SHARP):
        corner = section[index]
        is_apart = min(abs(corner.real - other) for other in taken) > _APART
        if is_apart and not steel.intersects(shapely.LineString(_xy(np.array([corner, corner + 1e5j])))):
            taken.append(corner.real)
            lines.append(Line(tuple(rings[:, index].tolist()), replace(style.PART, width=0.18)))
    return lines


def part_holes(fitted: Fitted, place: Callable[[Sequence[tuple[float, float]]], list[Point]]) -> list[Item]:
    """The holes of a part that is seen face on. `place` takes points of its outline to the paper."""
    items: list[Item] = []
    for hole in fitted.part.holes:
        way = rect(1, hole.angle)
        centre, ahead = place([(hole.x, hole.y), (hole.x + way.real, hole.y + way.imag)])
        size = (
            hole.diameter * abs(ahead - centre),
            hole.length * abs(ahead - centre),
            rect(1, phase(ahead - centre)),
        )
        items += [*hole_shape(centre, *size, style.HOLE), *centre_cross(centre, *size)]
    return items


def _part_from_the_side(sight: Sight, fitted: Fitted, steel: BaseGeometry) -> list[Item]:
    rings, eye, k = on_paper(sight, fitted), across(pointing(sight.eye)), sight.points_per_inch
    in_front = fitted.face is not None and inward(fitted.face.normal_at(fitted.across), sight.eye) > FACING
    shape = silhouette(rings, fitted.body.loops)
    items = part_lines(shape, None if in_front else steel, fitted.loose)
    if in_front or not steel.buffer(-0.2).intersects(shape):
        items += edges_in_sight(rings, fitted.body.local[0] @ eye * k, fitted.body.loops[0])
    if not (fitted.run or fitted.loose) and abs(fitted.axes[3] @ eye) > FACING:
        items += part_holes(fitted, lambda points: in_outline(sight, fitted, points))
    return items


def _hole_from_the_side(sight: Sight, hole: Hole, h: float) -> list[Item]:
    """Face on it has its shape. Edge on it is a center line through the steel."""
    face, k = hole.face, sight.points_per_inch
    centre, facing = sight.at(hole.station, hole.offset), inward(face.normal_at(hole.across), sight.eye)
    if abs(facing) > FACING:
        way = sight.heading(hole.station) * (1j if hole.crosswise else 1)
        pen = style.HIDDEN_EDGE if facing < 0 and face.element in ("flange", "wall") else style.HOLE
        size = hole.diameter * k, hole.length * k, way
        return [*hole_shape(centre, *size, pen), *centre_cross(centre, *size)]
    inner = sight.at(hole.station, face.point(hole.across, -face.thickness))
    out = unit(centre - inner) * 0.45 * h
    return [Line((inner - out, centre + out), style.HOLE)]


def _xy(points: np.ndarray) -> np.ndarray:
    return np.stack([points.real, points.imag], axis=-1)


def _points(line: BaseGeometry) -> tuple[Point, ...]:
    return tuple(complex(x, y) for x, y in line.coords)
