"""The one sheet model. A point is a complex number of points on paper, from the lower left corner.

An item is never changed once it is made. Its class is not frozen, which would triple the time to make it.
"""

from cmath import phase, rect
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from enum import Enum
from math import atan, ceil, pi, radians, tan
from typing import NamedTuple

from drawings import fonts
from drawings.style import Ink, Layer, Pen

Point = complex
LEFT, CENTER, RIGHT = 0.0, 0.5, 1.0


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def middle(self) -> Point:
        return complex(self.left + self.right, self.bottom + self.top) / 2

    @property
    def corners(self) -> tuple[Point, ...]:
        left, bottom, right, top = self
        return complex(left, bottom), complex(right, bottom), complex(right, top), complex(left, top)

    def inset(self, margin: float) -> "Box":
        return Box(self.left + margin, self.bottom + margin, self.right - margin, self.top - margin)


@dataclass(slots=True)
class Line:
    points: tuple[Point, ...]
    pen: Pen
    closed: bool = False

    def trace(self) -> tuple[Point, ...]:
        return self.points + self.points[:1] if self.closed else self.points

    def moved(self, by: Point) -> "Line":
        return type(self)(tuple([point + by for point in self.points]), self.pen, self.closed)


class Leader(Line):
    """From what a note names, by a knee, to its text."""


@dataclass(slots=True)
class Arc:
    centre: Point
    radius: float
    start: float
    sweep: float  # anticlockwise is positive
    pen: Pen

    def at(self, share: float) -> Point:
        return self.centre + rect(self.radius, self.start + share * self.sweep)

    def trace(self) -> tuple[Point, ...]:
        count = max(ceil(abs(self.sweep) / radians(3)), 8)
        centre, radius, start, sweep = self.centre, self.radius, self.start, self.sweep
        return tuple([centre + rect(radius, start + i / count * sweep) for i in range(count + 1)])

    def moved(self, by: Point) -> "Arc":
        return Arc(self.centre + by, self.radius, self.start, self.sweep, self.pen)


Loop = tuple[tuple[Point, float], ...]  # each vertex, with the bulge of the edge that leaves it


@dataclass(slots=True)
class Area:
    """Closed loops of lines and arcs; the later ones are holes."""

    loops: tuple[Loop, ...]
    pen: Pen
    fill: Ink | None = None

    def edges(self, loop: Loop) -> Iterator[Line | Arc]:
        for (start, bulge), (end, _) in zip(loop, loop[1:] + loop[:1], strict=True):
            if abs(bulge) < 1e-9:
                yield Line((start, end), self.pen)
                continue
            sweep = 4 * atan(bulge)
            centre = (start + end) / 2 + 1j * (end - start) / 2 * tan((pi - sweep) / 2)
            yield Arc(centre, abs(start - centre), phase(start - centre), sweep, self.pen)

    def trace(self) -> tuple[Point, ...]:
        return tuple(point for edge in self.edges(self.loops[0]) for point in edge.trace())

    def moved(self, by: Point) -> "Area":
        loops = tuple(tuple((point + by, bulge) for point, bulge in loop) for loop in self.loops)
        return replace(self, loops=loops)


@dataclass(slots=True)
class Solid:
    """A filled triangle: an arrowhead."""

    points: tuple[Point, Point, Point]
    pen: Pen

    def trace(self) -> tuple[Point, ...]:
        return self.points + self.points[:1]

    def moved(self, by: Point) -> "Solid":
        a, b, c = self.points
        return Solid((a + by, b + by, c + by), self.pen)


@dataclass(slots=True)
class Shade:
    """A tint behind other things. It is printed, and left out of CAD, where the paper may be black."""

    points: tuple[Point, ...]
    ink: Ink = Ink.TINT

    def trace(self) -> tuple[Point, ...]:
        return self.points

    def moved(self, by: Point) -> "Shade":
        return Shade(tuple([point + by for point in self.points]), self.ink)


@dataclass(slots=True)
class Entry(Shade):
    """A box that can be typed into in a PDF. No two in one file may have the same name."""

    name: str = ""
    multiline: bool = False

    def moved(self, by: Point) -> "Entry":
        return replace(self, points=tuple(point + by for point in self.points))


class Key(NamedTuple):
    """What a text states, so that it can be found again in a later revision of its sheet."""

    place: str = ""  # its view or table
    name: str = ""  # its row or its box. A label that has none is known by its words
    column: str = ""
    follows: bool = False  # it is in the same row, or the same paragraph, as the text before it
    cell: tuple[float, float] | None = None  # the left and right of its cell, from its anchor
    stated: bool = True


UNSTATED = Key(stated=False)  # a bullet, a column's heading, a date


@dataclass(slots=True)
class Text:
    """One line. `at` is on its baseline, the share `align` of the way along it."""

    text: str
    at: Point
    height: float
    align: float = LEFT
    angle: float = 0.0
    bold: bool = False
    ink: Ink = Ink.BLACK
    layer: Layer = Layer.TEXT
    key: Key | None = None

    @property
    def width(self) -> float:
        return fonts.width(self.text, self.height, self.bold)

    @property
    def middle(self) -> Point:
        return self.at + complex((CENTER - self.align) * self.width, self.height / 2) * rect(1, self.angle)

    def trace(self, margin: float = 0.0, stretch: float = 1.0) -> tuple[Point, ...]:
        """The corners of the box that holds it, descenders and all."""
        width, way = self.width, rect(1, self.angle)
        middle, half = (CENTER - self.align) * width, stretch * width / 2
        left, right = (middle - half - margin) * way + self.at, (middle + half + margin) * way + self.at
        down, up = (-0.28 * self.height - margin) * 1j * way, (1.12 * self.height + margin) * 1j * way
        return left + down, right + down, right + up, left + up

    def moved(self, by: Point) -> "Text":
        at = self.at + by
        return Text(
            self.text, at, self.height, self.align, self.angle, self.bold, self.ink, self.layer, self.key
        )


@dataclass(slots=True)
class Image:
    """A PNG, stretched over a box."""

    content: bytes
    box: Box

    def trace(self) -> tuple[Point, ...]:
        return self.box.corners

    def moved(self, by: Point) -> "Image":
        return Image(self.content, box_of(corner + by for corner in self.box.corners))


class Measure(Enum):
    """What a dimension measures, and the points that define it."""

    LINEAR = "the two ends, then where the dimension line meets each extension line"
    RADIUS = "the centre, then the point on the arc"
    ANGLE = "two points on the first leg and two on the second, anticlockwise, then one on the arc"


Stroke = Line | Arc | Area | Solid


@dataclass(slots=True)
class Dimension:
    """A dimension as it is drawn, with what CAD needs to keep it a dimension."""

    measure: Measure
    points: tuple[Point, ...]
    label: Text
    strokes: tuple[Stroke, ...]
    scale: float  # true length for each length on paper

    def moved(self, by: Point) -> "Dimension":
        points, strokes = tuple(p + by for p in self.points), tuple(s.moved(by) for s in self.strokes)
        return Dimension(self.measure, points, self.label.moved(by), strokes, self.scale)


Mark = Stroke | Shade | Text | Image
Item = Mark | Dimension


@dataclass(frozen=True)
class Sheet:
    size: tuple[float, float]
    items: tuple[Item, ...]
    scale: float = 1.0  # of the main view: true length for each length on paper
    origin: Point = 0j  # of the main view


def marks(items: Iterable[Item]) -> Iterator[Mark]:
    """The items with each dimension taken apart."""
    for item in items:
        if isinstance(item, Dimension):
            yield from item.strokes
            yield item.label
        else:
            yield item


def moved(items: Iterable[Item], by: Point) -> list[Item]:
    return [item.moved(by) for item in items] if by else list(items)


def keyed(items: Iterable[Item], place: str, name: str = "") -> list[Item]:
    """The items of one view or table, with that place, and that name, on each text that has none."""

    def with_key(text: Text) -> Text:
        key = text.key or Key()
        if key.place or not key.stated:
            return text
        return replace(text, key=Key(place, key.name or name, *key[2:]))

    found: list[Item] = []
    for item in items:
        if isinstance(item, Dimension):
            item = replace(item, label=with_key(item.label))
        found.append(with_key(item) if isinstance(item, Text) else item)
    return found


def off_scale(items: Iterable[Item]) -> list[Item]:
    """The items of a view at a scale of its own. Its steel leaves the layers that are measured in CAD."""
    measured = (Layer.MEMBER, Layer.HIDDEN, Layer.PARTS, Layer.HOLES)
    return [
        replace(item, pen=replace(item.pen, layer=Layer.SECTION))
        if isinstance(item, Line | Arc | Area) and item.pen.layer in measured
        else item
        for item in items
    ]


def bounds(items: Iterable[Item]) -> Box:
    """Exact for arcs too, since a part's size is dimensioned from it."""
    return box_of([point for mark in marks(items) for point in _extremes(mark)] or [0j])


def _extremes(mark: Mark) -> Iterable[Point]:
    if isinstance(mark, Area):
        return [point for edge in mark.edges(mark.loops[0]) for point in _extremes(edge)]
    if not isinstance(mark, Arc):
        return mark.trace()
    low, high = sorted((mark.start, mark.start + mark.sweep))
    quarters = (n * pi / 2 for n in range(ceil(2 * low / pi), ceil(2 * high / pi)))
    return [mark.centre + rect(mark.radius, angle) for angle in (low, high, *quarters)]


def box_of(points: Iterable[Point]) -> Box:
    points = list(points)
    xs, ys = [point.real for point in points], [point.imag for point in points]
    return Box(min(xs), min(ys), max(xs), max(ys))


def outline(box: Box, pen: Pen) -> Line:
    return Line(box.corners, pen, closed=True)
