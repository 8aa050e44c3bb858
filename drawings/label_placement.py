"""Places labels so that none touches another, a line or the steel."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from itertools import compress, islice
from typing import cast

import numpy as np
import shapely
from shapely import STRtree
from shapely.geometry.base import BaseGeometry

from drawings.fonts import CAD_WIDTH
from drawings.model import (
    Area,
    Box,
    Dimension,
    Item,
    Leader,
    Line,
    Mark,
    Point,
    Shade,
    Text,
    box_of,
    keyed,
    marks,
)
from drawings.scales import Scale

CLEARANCE = 1.6  # points of white paper around a label
_APART = 3.0  # more between two labels, or they read as one
_PATIENCE = 8  # clear places to try before one outside the room will do
_LEADER_PATIENCE = 24  # and before one with a confusing leader will
_ALONGSIDE = 7.0  # points: a line this near a leader, and within 14° of it, is taken for part of it

Candidate = Sequence[Item]


class _Shape:
    """The paper that a mark covers. Boxes tell most pairs apart, so its geometry is made when needed."""

    __slots__ = ("_geometry", "box", "is_area", "points")

    def __init__(self, points: Sequence[Point], is_area: bool) -> None:
        self.points, self.is_area, self.box = points, is_area, box_of(points)
        self._geometry: BaseGeometry | None = None

    @property
    def geometry(self) -> BaseGeometry:
        if self._geometry is None:
            self._geometry = _geometry(self.points, self.is_area)
        return self._geometry

    def near(self, others: Iterable["_Shape"], gap: float = 0.0) -> list["_Shape"]:
        """Those whose boxes come within a gap of its own."""
        left, bottom, right, top = self.box.inset(-gap) if gap else self.box
        return [
            other
            for other in others
            if (box := other.box)[0] <= right and box[2] >= left and box[1] <= top and box[3] >= bottom
        ]

    def touches(self, others: Iterable["_Shape"], gap: float = 0.0) -> bool:
        if not (near := _geometries(self.near(others, gap))):
            return False
        return bool(
            (
                shapely.dwithin(self.geometry, near, gap) if gap else shapely.intersects(self.geometry, near)
            ).any()
        )


class Board:
    """A view being drawn, with lettering of a `height`, at a scale, in a place `room` wide."""

    def __init__(self, height: float, scale: Scale, room: float) -> None:
        self.height = height
        self.scale = scale
        self.items: list[Item] = []
        self.strays = 0  # notes that found no way out from what they name
        self.is_cramped = False  # a dimension or a weld had to be written as a note
        self.is_crowded = False  # it leaves some figures to its table
        self._room = room
        self._labels: list[_Shape] = []
        self._drawn: list[_Shape] = []
        self._leaders: list[Leader] = []

    @property
    def bounds(self) -> Box:
        return _around(self._labels + self._drawn)

    def draw(self, *items: Item) -> None:
        """Add things where they are."""
        self._add(items, _labels(items), _strokes(items))

    def _add(self, items: Sequence[Item], labels: list[_Shape], strokes: list[_Shape]) -> None:
        self.items += items
        self._labels += labels
        self._drawn += strokes
        self._leaders += _leaders(items)

    @contextmanager
    def naming(self, name: str) -> Iterator[None]:
        """What a list of changes is to call the bare figures that are drawn meanwhile."""
        first = len(self.items)
        yield
        self.items[first:] = keyed(self.items[first:], "", name)

    def draw_around_labels(self, *lines: Line) -> None:
        """Add lines, each broken where it would run through a label."""
        labels = STRtree(_geometries(self._labels))
        for line in lines:
            shape = shape_of(line)
            met = labels.geometries[labels.query(shape, "intersects")]
            if not len(met):
                self.draw(*[Line(line.trace(), line.pen)] * (shape.length > 0.5))
                continue
            parts = shapely.get_parts(shape.difference(shapely.union_all(met)))
            runs = (tuple(complex(x, y) for x, y in part.coords) for part in parts if part.length > 0.5)
            self.draw(*(Line(points, line.pen) for points in runs))

    def draw_clear(self, texts: Sequence[Text]) -> list[bool]:
        """Add, in one pass, those texts that touch nothing drawn nor an earlier one. Returns which."""
        shapes = [_geometry(text.trace(CLEARANCE / 4), is_area=True) for text in texts]
        is_clear = [True] * len(texts)
        for index in STRtree(_geometries(self._labels + self._drawn)).query(shapes, "intersects")[0]:
            is_clear[index] = False
        for later, earlier in sorted(STRtree(shapes).query(shapes, "intersects").T.tolist()):
            is_clear[later] &= not (earlier < later and is_clear[earlier])
        self.draw(*compress(texts, is_clear))
        return is_clear

    def clear_of_labels(self, items: Sequence[Item]) -> list[Item]:
        return [item for item in items if not any(each.touches(self._labels) for each in _strokes([item]))]

    def is_blank(self, box: Box) -> bool:
        """Whether no line runs through a box."""
        return not _Shape(box.corners, is_area=True).touches(self._drawn)

    def place(self, candidates: Iterable[Candidate], *, may_cross: bool = True) -> bool:
        """Add the first candidate that is clear of all so far, if any is; within the room if it can.

        Its lines may cross other lines, unless told not to. Where there is a choice, no leader crosses
        another or runs along a line.
        """
        middle, tried = self._middle, []
        for candidate, labels, strokes in islice(self._clear(candidates, may_cross), _LEADER_PATIENCE):
            box = _around(labels + strokes)
            is_outside = max(box.right - middle, middle - box.left) > self._room / 2
            faults = is_outside, self._confusions(candidate, strokes)
            tried.append((faults, (candidate, labels, strokes)))
            if not any(faults) or (len(tried) >= _PATIENCE and not _leaders(candidate)):
                break
        if tried:
            self._add(*min(tried, key=lambda each: each[0])[1])
        return bool(tried)

    def _clear(
        self, candidates: Iterable[Candidate], may_cross: bool
    ) -> Iterator[tuple[Candidate, list[_Shape], list[_Shape]]]:
        """Those that touch nothing, each with the shapes of its labels and of its lines."""
        in_the_way = self._labels + self._drawn * (not may_cross)
        barred: list[
            Mark
        ] = []  # neighbouring candidates often have the same lines, and only slide their text
        for candidate in candidates:
            if (lines := _lines(candidate)) and lines == barred:
                continue
            labels = _labels(candidate)
            if any(each.touches(self._drawn) or each.touches(self._labels, _APART) for each in labels):
                continue
            strokes = _strokes(lines)
            if any(each.touches(in_the_way) for each in strokes):
                barred = lines
            elif not any(each.touches(labels) for each in strokes):
                yield candidate, labels, strokes

    def _confusions(self, candidate: Candidate, strokes: Sequence[_Shape]) -> int:
        """How many leaders it would make hard to follow: its own, and those already drawn."""
        own = _leaders(candidate)
        crossed = sum(a.touches([b], CLEARANCE) for a in _strokes(own) for b in _strokes(self._leaders))
        followed = sum(_runs_along(leader, self._drawn) for leader in own)
        return crossed + followed + sum(_runs_along(leader, strokes) for leader in self._leaders)

    @cached_property
    def _middle(self) -> float:
        """Of what was drawn before the first label."""
        return self.bounds.middle.real


def _leaders(items: Sequence[Item]) -> list[Leader]:
    return [item for item in items if isinstance(item, Leader)]


def _runs_along(leader: Leader, shapes: Sequence[_Shape]) -> bool:
    """Whether any line goes its way beside it, between its tip and its knee."""
    tip, knee = leader.points[:2]
    way = (knee - tip) / (abs(knee - tip) or 1.0)
    aside = way * 1j * _ALONGSIDE
    band = _Shape((tip + aside, tip - aside, knee - aside, knee + aside), is_area=True)
    if not (way and (lines := [shape.geometry for shape in band.near(shapes) if not shape.is_area])):
        return False
    within = shapely.get_parts(shapely.intersection(band.geometry, lines))
    for piece in within[shapely.length(within) > _ALONGSIDE]:
        first, *_, last = shapely.get_coordinates(piece).tolist()
        run = (complex(*last) - complex(*first)) / way
        if abs(run.real) > max(4 * abs(run.imag), _ALONGSIDE):
            return True
    return False


def _labels(items: Sequence[Item]) -> list[_Shape]:
    """The room that each text needs. CAD may letter a dimension's anew, and wider."""
    boxes = [item.trace(CLEARANCE) for item in items if isinstance(item, Text)]
    boxes += [item.label.trace(CLEARANCE, CAD_WIDTH) for item in items if isinstance(item, Dimension)]
    return [_Shape(box, is_area=True) for box in boxes]


def _lines(items: Sequence[Item]) -> list[Mark]:
    return [mark for mark in marks(items) if not isinstance(mark, Text)]


def _strokes(items: Sequence[Item]) -> list[_Shape]:
    return [_Shape(mark.trace(), isinstance(mark, Shade | Area)) for mark in _lines(items)]


def _around(shapes: Sequence[_Shape]) -> Box:
    if not shapes:
        return box_of([0j])
    lefts, bottoms, rights, tops = zip(*(shape.box for shape in shapes), strict=True)
    return Box(*map(float, (min(lefts), min(bottoms), max(rights), max(tops))))


def shape_of(mark: Mark) -> BaseGeometry:
    """The paper that a mark covers."""
    return _geometry(mark.trace(), isinstance(mark, Text | Shade | Area))


def _geometries(shapes: Sequence[_Shape]) -> list[BaseGeometry]:
    return [shape.geometry for shape in shapes]


def _geometry(points: Sequence[Point], is_area: bool) -> BaseGeometry:
    coordinates = np.array(points, dtype=complex).view(float).reshape(-1, 2)
    return cast(BaseGeometry, shapely.polygons(coordinates) if is_area else shapely.linestrings(coordinates))
