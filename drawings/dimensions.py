"""Dimensions. Each goes in the nearest clear place, and becomes a note where there is none."""

from cmath import rect
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain
from math import copysign, pi, radians

from drawings.fonts import CAD_WIDTH, width
from drawings.label_placement import Board, Candidate
from drawings.labels import ARROW, along, arrowhead, leader, note, readable, unit
from drawings.model import UNSTATED, Arc, Dimension, Key, Line, Measure, Point, Stroke
from drawings.style import DIMENSION

FIRST_ROW = 3.8  # from what is measured to the nearest dimension line, in text heights
ROW = 3.2  # from one dimension line to the next, in text heights
_TRIES = 7
_WIDEST_CAD_ANGLE = radians(175)  # CAD's two-line angular dimension cannot reach a half turn

_Points = tuple[Point, Point, Point, Point]  # the two ends, then the dimension line's


def linear(
    board: Board,
    text: str,
    start: Point,
    end: Point,
    side: Point,
    clear: float,
    name: str = "",
    *,
    may_run_on: bool = True,
) -> None:
    """The distance between two points, square to `side`, on a line at least `clear` beyond them that way.

    A `name` goes under the line, as does that of a text "NAME = value" which is too long to go on it.
    A named dimension too short for its text gets a leader, not a long tail.
    """
    side, h = unit(side), board.height
    beyond = max(0.0, ((end - start) / side).real) + clear
    rows = [beyond + row * ROW * h / 2 for row in range(2 if name else 2 * _TRIES)]
    feet = [(start + side * row, end + side * (row - ((end - start) / side).real)) for row in rows]
    if board.place(
        option for a, b in feet for option in _linear(board, text, name, (start, end, a, b), side, may_run_on)
    ):
        return
    if not name and board.place(_outside(board, text, (start, end, *feet[0]), side, may_run_on)):
        return
    for a, b in feet if rows[0] > 2 * h else ():  # break the extension lines at the labels
        stubs = a - side * 1.5 * h, b - side * 1.5 * h
        if board.place(_linear(board, text, name, (*stubs, a, b), side, may_run_on)):
            lines = (
                Line((point + side * 0.4 * h, stub + side * 0.4 * h), DIMENSION)
                for point, stub in zip((start, end), stubs, strict=True)
            )
            board.draw_around_labels(*lines)
            return
    board.is_cramped, (a, b) = True, feet[0]
    is_drawn = board.place([_strokes((start, end, a, b), h)])
    note(board, f"{name}\n{text}".strip(), (a + b) / 2 if is_drawn else (start + end) / 2, side)


def between(board: Board, name: str, value: str, start: Point, end: Point, *, optional: bool = False) -> None:
    """A dimension straight from one point to another. If it is short, it runs on past `start` to its text."""
    h, back, text, points = board.height, unit(start - end), f"{name} = {value}", (start, end, start, end)
    if board.place(chain(_inside(board, text, "", points), _inside(board, value, name, points))) or optional:
        return
    strokes = _with_arrows(start, end, h)
    knees = [start + back * length * h + hand for length in (3, 4.5, 6, 8) for hand in (0, -1e-3)]
    if not board.place([*strokes, *leader([text], start, knee, h)[1:]] for knee in knees):
        board.place([strokes])
        note(board, text, (start + end) / 2, back * rect(1, pi / 3))


def around(
    board: Board, text: str, measured: Arc, clear: float, *, optional: bool = False, over: bool = False
) -> bool:
    """The length or angle of an arc, on a concentric line `clear` outside it, or inside if negative.

    `over` running dimensions, its extension lines stop short of them. Returns whether there was room.
    """
    radii = [
        measured.radius + clear + copysign(row * ROW * board.height / 2, clear) for row in range(2 * _TRIES)
    ]
    usable = [radius for radius in radii[: 3 if optional else None] if radius > board.height]
    candidates = (option for radius in usable for option in _around(board, text, measured, radius, over))
    is_placed = board.place(candidates)
    if not is_placed and not optional:
        note(board, text, measured.at(0.5), (measured.at(0.5) - measured.centre) * copysign(1, clear))
    return is_placed


def radius(
    board: Board, text: str, arc: Arc, name: str, *, from_centre: bool, optional: bool = False
) -> None:
    """A radius, from the centre where that is on the sheet, else on a leader that points from it."""
    h, shares = board.height, [0.72, 0.28, 0.8, 0.2, 0.64, 0.36, 0.88, 0.12, 0.55, 0.45]
    if from_centre and board.place(option for s in shares for option in _radius(board, text, name, arc, s)):
        return
    if optional:
        return
    candidates = (
        leader([text, name], arc.at(share), arc.at(share) + unit(arc.centre - arc.at(share)) * length * h, h)
        for length in (4, 6, 8, 11, 15)
        for share in shares
        if length * h < arc.radius
    )
    if not board.place(candidates):
        note(board, f"{text}\n{name}", arc.at(0.7), arc.at(0.7) - arc.centre)


def _linear(
    board: Board, text: str, name: str, points: _Points, side: Point, may_run_on: bool
) -> Iterator[Candidate]:
    h, (a, b) = board.height, points[2:]
    yield from _inside(board, text, name, points)
    if name or _slack(text, abs(b - a), h) >= 0:
        return
    name, _, value = text.rpartition(" = ")
    yield from _inside(board, value, name, points) if name else ()
    yield from _outside(board, text, points, side, may_run_on)


def _outside(board: Board, text: str, points: _Points, side: Point, may_run_on: bool) -> Iterator[Candidate]:
    """Plain lines: LibreCAD moves a real dimension's text when it does not fit between the arrows."""
    h, (a, b) = board.height, points[2:]
    way, strokes = unit(b - a), _strokes(points, h)
    lead, length = (2 * ARROW + 0.4) * h, width(text, h)
    if not may_run_on:
        yield [*strokes, along(text, (a + b) / 2, way, h)]
    for foot, out in ((b, way), (a, -way)) if may_run_on else ():
        tail = Line((foot, foot + out * (lead + length)), DIMENSION)
        yield [*strokes, tail, along(text, foot + out * (lead + length / 2), way, h)]
    yield [*strokes, along(text, (a + b) / 2 + side * 0.6 * h, way, h, side)]


def _inside(board: Board, text: str, name: str, points: _Points) -> Iterator[Candidate]:
    """The text between the arrows."""
    h, (a, b) = board.height, points[2:]
    way, strokes, slack = unit(b - a), tuple(_strokes(points, h)), _slack(text, abs(b - a), h)
    for shift in (0, 0.35, -0.35, 0.7, -0.7) if slack > 3 * h else (0,) if slack >= 0 else ():
        middle = (a + b) / 2 + way * shift * slack
        label, under = along(text, middle, way, h), []
        if name:
            label = replace(label, key=Key(name=name))
            under = [replace(along(name, middle, way, h, readable(way) * -1j), key=UNSTATED)]
        yield [Dimension(Measure.LINEAR, points, label, strokes, board.scale.ratio), *under]


def _slack(text: str, length: float, h: float) -> float:
    """How far the text can slide each way along its line."""
    return (length - CAD_WIDTH * width(text, h)) / 2 - 0.3 * h


def _strokes(points: _Points, h: float) -> list[Stroke]:
    start, end, a, b = points
    return _with_arrows(a, b, h) + _extension(start, a, h) + _extension(end, b, h)


def _extension(point: Point, foot: Point, h: float) -> list[Stroke]:
    """From just clear of a point to just past the dimension line."""
    way = unit(foot - point)
    return [Line((point + way * 0.4 * h, foot + way * 0.5 * h), DIMENSION)] if abs(foot - point) > h else []


def _with_arrows(a: Point, b: Point, h: float) -> list[Stroke]:
    """A dimension line, with its arrows outside where it is too short to hold them."""
    way = unit(b - a)
    if abs(b - a) >= 2.6 * ARROW * h:
        return [Line((a, b), DIMENSION), arrowhead(a, -way, h), arrowhead(b, way, h)]
    tail = way * 1.8 * ARROW * h
    return [Line((a - tail, b + tail), DIMENSION), arrowhead(a, way, h), arrowhead(b, -way, h)]


def _around(
    board: Board, text: str, measured: Arc, radius: float, is_over_a_string: bool
) -> Iterator[Candidate]:
    h = board.height
    line = Arc(measured.centre, radius, measured.start, measured.sweep, DIMENSION)
    length = radius * abs(line.sweep)
    inset = ARROW * h / length * (1 if length > 2.6 * ARROW * h else -1)
    strokes: list[Stroke] = [line]
    for end, inner in ((0, inset), (1, 1 - inset)):
        strokes.append(arrowhead(line.at(end), line.at(end) - line.at(inner), h))
        span = measured.at(end) - line.at(end)
        start = line.at(end) + unit(span) * 1.5 * h if is_over_a_string else measured.at(end)
        strokes += _extension(start, line.at(end), h)
    fits = length > width(text, h) + h
    slack = 0.5 - width(text, h) / length / 2  # how far the text can slide each way, as a share
    for share in (0.5 + shift * slack for shift in ((0, -0.3, 0.3, -0.6, 0.6, -0.9, 0.9) if fits else (0,))):
        out = unit(line.at(share) - line.centre)
        label = along(text, line.at(share) + (0 if fits else out * 0.6 * h), out * 1j, h, out)
        if abs(line.sweep) > _WIDEST_CAD_ANGLE or measured.radius < h or share != 0.5 or not fits:
            yield [*strokes, label]
            continue
        first, second = (0, 1) if line.sweep > 0 else (1, 0)
        legs = [point for end in (first, second) for point in _leg(measured, end)]
        yield [Dimension(Measure.ANGLE, (*legs, line.at(share)), label, tuple(strokes), board.scale.ratio)]


def _leg(arc: Arc, end: float) -> tuple[Point, Point]:
    """A short piece of the radius to one end of an arc."""
    point = arc.at(end)
    return point + unit(arc.centre - point), point


def _radius(board: Board, text: str, name: str, arc: Arc, share: float) -> Iterator[Candidate]:
    h, tip = board.height, arc.at(share)
    way, slack = unit(tip - arc.centre), _slack(max(text, name, key=len), arc.radius, h)
    strokes = (Line((arc.centre, tip), DIMENSION), arrowhead(tip, way, h))
    for shift in (0, 0.6, 0.9) if slack >= 0 else ():
        on = (arc.centre + tip) / 2 + way * shift * slack
        label, under = along(text, on, way, h), along(name, on, way, h, readable(way) * -1j)
        if shift:  # plain lines: LibreCAD keeps a real radius's text at the middle
            yield [*strokes, label, under]
        else:
            yield [Dimension(Measure.RADIUS, (arc.centre, tip), label, strokes, board.scale.ratio), under]
