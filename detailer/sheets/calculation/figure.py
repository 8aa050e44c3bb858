"""The member as a line on paper: in elevation, on plan, or unrolled where it would hide itself."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import radians

import numpy as np
import shapely
from numpy.typing import ArrayLike

from detailer.geometry import stair
from detailer.geometry.frames import Array
from detailer.geometry.frames import Plane as Points
from detailer.geometry.layout import Layout
from detailer.model.structure import Plane, Structure
from detailer.model.world import in_world
from detailer.sheets.calculation.parts import SMALL
from detailer.sheets.pages import GAP
from drawings.blocks import Block, Placed, Row, Setting, Stack
from drawings.label_placement import Board
from drawings.model import Line, Point
from drawings.scales import Scale
from drawings.style import INCH, Layer, Pen

MEMBER = Pen(Layer.MEMBER, 0.5)
_AIR = 4.0
_TRIES = 8
_END_ON = 0.3  # a tangent that is this short on paper points too nearly at the reader


@dataclass(frozen=True, eq=False)
class Figure:
    """Points are x + iy, in true inches."""

    name: str  # of the view
    stations: Array
    points: Points
    tangents: Points
    axes: tuple[Point, Point, Point]  # where the world's X, Y and Z point; zero if into or out of the paper

    @property
    def length(self) -> float:
        return float(self.stations[-1])

    @cached_property
    def size(self) -> tuple[float, float]:
        return float(np.ptp(self.points.real)), float(np.ptp(self.points.imag))

    def at(self, stations: ArrayLike) -> Points:
        return np.atleast_1d(np.interp(np.asarray(stations, dtype=float), self.stations, self.points))

    def left(self, stations: ArrayLike) -> Points:
        """Unit normals: the outside of an ordinary arch."""
        along = np.atleast_1d(np.interp(np.asarray(stations, dtype=float), self.stations, self.tangents))
        normals: Points = 1j * along / np.abs(along)
        return normals

    def line(self, board: Board, pen: Pen = MEMBER) -> Line:
        return Line(tuple((self.points * board.scale.points_per_inch).tolist()), pen)


@dataclass(frozen=True)
class Drawing:
    """Something drawn on a figure, as large as the column allows, and only as tall as it turns out."""

    figure: Figure
    draw: Callable[[Board], None]
    tallest: float  # for the member alone, on paper
    margin: float  # across, for what surrounds it

    def set(self, width: float, height: float) -> Setting | None:
        wide, tall = (max(extent, 1e-6) for extent in self.figure.size)
        scale = min((width - self.margin) / wide, self.tallest / tall)
        if tall * scale > height:
            return None
        for _ in range(_TRIES):
            board = Board(SMALL, Scale(INCH / scale, ""), width)
            self.draw(board)
            box = board.bounds
            if box.width <= width:
                break
            scale *= 0.8
        shift = complex(width / 2 - box.middle.real, -box.top - _AIR)
        return Setting([Placed(board.items, shift)], tall) if (tall := box.height + _AIR) <= height else None


def grid(blocks: Sequence[Block]) -> list[Block]:
    """Two to a row."""
    padded = [*blocks, Stack([], 0)]
    return [Row(padded[i : i + 2], (1, 1), GAP) for i in range(0, len(blocks), 2)]


def figure_of(
    layout: Layout, structure: Structure, setting: stair.Setting | None = None, x: Point | None = None
) -> Figure:
    """A member with a `setting` has its stair's axes. Unless `x` says where X points, its chord is level."""
    curve = layout.curve
    stations = curve.sample(radians(3))
    frames = in_world(layout, structure, stations)
    vertical = structure.plane is Plane.VERTICAL
    axes = (1 + 0j, 0j, 1j) if vertical else (1 + 0j, 1j, 0j)
    if setting:
        frames = setting.frames(curve, stations)
        chord = complex(*(frames.points[-1] - frames.points[0])[:2])
        way = x or (abs(chord) / chord if abs(chord) > 1 else 1)
        axes = (way, 1j * way, 0j)
    points, tangents = frames.points @ np.array(axes), frames.tangents @ np.array(axes)
    if curve.planar or x or not _hides_itself(points, tangents, curve.angle):
        return Figure("ELEVATION" if vertical else "PLAN", stations, points, tangents, axes)
    along = stations.astype(np.complex128)
    return Figure("DEVELOPED", stations, along, np.ones_like(along), (0j, 0j, 1j))


def _hides_itself(points: Points, tangents: Points, angle: float) -> bool:
    crosses = not shapely.LineString(np.column_stack([points.real, points.imag])).is_simple
    return crosses or angle > radians(340) or bool(np.abs(tangents).min() < _END_ON)
