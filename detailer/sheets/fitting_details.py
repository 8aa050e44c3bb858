"""Where each kind of hole and part sits across the member, and how it is welded: a lettered section."""

from bisect import bisect
from cmath import rect
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import count, groupby, product
from math import atan2, pi, remainder
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from detailer.geometry.faces import Face
from detailer.geometry.frames import Array, Offset, across, pointing
from detailer.model.made import Fit, Fitted, Hole
from detailer.sheets import steel, words
from detailer.sheets.chains import chain
from detailer.sheets.details import holes_at_ends
from detailer.sheets.drawn_piece import DrawnPiece, section_turn
from detailer.sheets.fittings import (
    FACING,
    draw_fittings,
    edges_in_sight,
    fillet,
    hole_size,
    on_paper,
    part_holes,
    part_lines,
    silhouette,
)
from detailer.sheets.sights import Closeup
from drawings import style
from drawings.dimensions import FIRST_ROW
from drawings.label_placement import Board, shape_of
from drawings.labels import arrowhead, caption, note, tag
from drawings.model import Area, Line, Point, Shade, box_of, moved
from drawings.style import Ink, Medium
from drawings.views import Role, View
from drawings.welds import weld

_LETTERS = "BCDEFGHJKLMNPQRSTUVWXYZ"  # A is the plain section's
_STEEL, _STEEL_OF_SEVERAL = (300.0, 190.0), (340.0, 290.0)  # points of paper


class CrossSection(NamedTuple):
    """A place on the piece that stands for every other with the same holes and parts."""

    letter: str
    station: float
    holes: tuple[Hole, ...]
    parts: tuple[Fitted, ...]


def cross_sections(subject: DrawnPiece) -> list[CrossSection]:
    """Enough to show each kind once. Ends and splices have details of their own."""
    at_ends = set(holes_at_ends(subject))
    holes = sorted((each for each in subject.holes if each not in at_ends), key=lambda each: each.station)
    stations = [each.station for each in holes]
    letters = ("".join(each) for size in count(1) for each in product(_LETTERS, repeat=size))
    found, shown = [], set[object]()

    def add(station: float, parts: Sequence[Fitted]) -> None:
        reach = max((float(np.abs(each.body.local[..., 0]).max()) for each in parts), default=0.0) + 1e-3
        near = holes[bisect(stations, station - reach) : bisect(stations, station + reach)]
        shown.update(subject.hole_names[hole] for hole in near)
        found.append(CrossSection(next(letters), station, tuple(near), tuple(parts)))

    for places in _like_places(subject):
        add(_station(places[0][0]), places[0])
    for hole in holes:
        if subject.hole_names[hole] not in shown:
            add(hole.station, ())
    return found


def part_names(subject: DrawnPiece) -> dict[int, str]:
    """By each fitted part's id: its mark, with its section's letter if the mark is fitted in two ways."""
    like = list(zip(cross_sections(subject), _like_places(subject), strict=False))
    ways = Counter(mark for section, _ in like for mark in {each.part.mark for each in section.parts})
    return {
        id(each): each.part.mark + f" ({section.letter})" * (ways[each.part.mark] > 1)
        for section, places in like
        for place in places
        for each in place
    }


def _like_places(subject: DrawnPiece) -> list[list[list[Fitted]]]:
    """The parts at each station, with the stations that are alike together."""
    parts = sorted((p for p in subject.parts if p.face and not p.name.startswith("splice")), key=_station)
    alike: dict[object, list[list[Fitted]]] = {}
    for place in (list(here) for _, here in groupby(parts, _station)):
        alike.setdefault(frozenset(map(_kind, place)), []).append(place)
    return list(alike.values())


def _station(fitted: Fitted) -> float:
    """Where its section is taken."""
    return round(fitted.station + 0.4 * fitted.run, 3)


def fitting_detail(subject: DrawnPiece, section: CrossSection) -> View:
    """The section, looking toward the end, and beside it a side view of any part that needs one."""
    geometry, units, name = subject.geometry, subject.units, f"SECTION {section.letter}-{section.letter}"
    profile, turn = geometry.layout.profile, section_turn(geometry, subject.plane)
    side = _side_view(subject, section, turn)
    points = list(steel.section_area(profile, turn, 1.0).trace())
    box = box_of([*points, *(p for each in section.parts for p in _in_section(each, rect(1, turn)).flat)])

    def draw(board: Board) -> None:
        k = board.scale.points_per_inch
        times = rect(k, turn)
        area = steel.section_area(profile, turn, k)
        board.draw(*_unfilled_in_cad(area) if section.holes else [area])
        shapes = {id(each): _draw_part(board, each, times) for each in section.parts}
        for hole in section.holes:
            _draw_hole(board, hole, times)
        _dimension_across(board, subject, section, times)
        welded = _weld_in_section(board, subject, section, shapes, shape_of(area), times)
        for label, like in groupby(
            sorted(section.holes, key=subject.hole_names.__getitem__), subject.hole_names.get
        ):
            hole = next(like)
            at, out = complex(*hole.offset) * times, complex(*hole.face.normal_at(hole.across)) * times
            size = hole_size(hole, 1, units).removeprefix("1 ")
            note(board, f"{label}: {size}", at, out * (1 + 1j))
        for mark, fitted in {each.part.mark: each for each in section.parts}.items():
            corner = max(_in_section(fitted, times).flat, key=lambda point: abs(point) + 1e-3 * point.real)
            note(board, mark, complex(corner), complex(corner), bold=True)
        if side:
            _draw_side(board, subject, section, side.scaled(k), welded)
        # In words, since a label that looks for room can end up on the other side.
        right = f"{words.side_name(geometry, turn, subject.plane).upper()} RIGHT. {board.scale.caption}"
        caption(board, name, *_typical(subject, section), "LOOKING TOWARD THE END", right)

    size = box.width + (side.ends[1] - side.ends[0] if side else 0.0), box.height
    return View(
        size,
        subject.text_height,
        draw,
        Role.DETAIL,
        name=name,
        steel=_STEEL_OF_SEVERAL if len({each.part.mark for each in section.parts}) > 1 else _STEEL,
    )


def _kind(fitted: Fitted) -> object:
    welds = tuple((each.where, each.size, each.pitch) for each in fitted.welds)
    lie = (fitted.axes[1:].round(3) + 0.0).tobytes()
    return fitted.part.mark, fitted.face, round(fitted.across, 3), lie, welds, fitted.loose


def _typical(subject: DrawnPiece, section: CrossSection) -> list[str]:
    """Each part's name, its bolts, and the number of places that are like this one."""
    places = next((len(like) for like in _like_places(subject) if _station(like[0][0]) == section.station), 1)
    lines = []
    for each in section.parts:
        lines.append(f"{each.part.name.upper()} {each.part.mark}" + f", {places} PLACES" * (places > 1))
        lines += (
            [f"{each.bolts.quantity} BOLTS {words.bolt(each.bolts, subject.units)}"] if each.bolts else []
        )
        lines += _turned(each, subject)
    return list(dict.fromkeys(lines))


def _turned(fitted: Fitted, subject: DrawnPiece) -> list[str]:
    """The angle of a part that lies neither along the member nor square to it."""
    if not fitted.face or fitted.run or fitted.fit is Fit.POST:
        return []
    length, normal = fitted.axes[1], across(fitted.face.normal_at(fitted.across))
    angle = remainder(atan2(np.cross([1.0, 0.0, 0.0], length) @ normal, length[0]), pi)
    if abs(remainder(angle, pi / 2)) < 1e-4:
        return []
    turn = f"{subject.units.slope(abs(angle))} {'CCW' if angle > 0 else 'CW'}"
    return [f"SET {turn} FROM THE LINE OF THE MEMBER,".upper(), "LOOKING AT ITS FACE"]


def _flat(local: Array, times: complex) -> np.ndarray:
    """Points in the section's own axes, as they are seen looking toward the end."""
    paper: np.ndarray = (-local[..., 1] + 1j * local[..., 2]) * times
    return paper


def _in_section(fitted: Fitted, times: complex) -> np.ndarray:
    """A part that follows the curve is cut through."""
    local = fitted.body.local
    return _flat(local[[len(local) // 2] * 2] if fitted.run else local, times)


def _draw_part(board: Board, fitted: Fitted, times: complex) -> BaseGeometry:
    rings = _in_section(fitted, times)
    shape = silhouette(rings, fitted.body.loops)
    board.draw(*part_lines(shape, None, fitted.loose))
    board.draw(*edges_in_sight(rings, -fitted.body.local[0, :, 0] * abs(times), fitted.body.loops[0]))
    if _faces_the_end(fitted):
        origin, axes = fitted.axes[0], fitted.axes[1:3]
        board.draw(
            *part_holes(fitted, lambda points: _flat(origin + np.array(points) @ axes, times).tolist())
        )
    return shape


def _faces_the_end(fitted: Fitted) -> bool:
    return not fitted.run and bool(abs(fitted.axes[3][0]) > FACING)


def _unfilled_in_cad(area: Area) -> list[Area]:
    """CAD has no white with which to paint a hole in the steel."""
    printed, in_cad = (replace(area.pen, medium=medium) for medium in (Medium.PRINT, Medium.CAD))
    return [replace(area, pen=printed), Area(area.loops, in_cad)]


def _draw_hole(board: Board, hole: Hole, times: complex) -> None:
    """A gap in the steel, and a center line through it."""
    face, half = hole.face, hole.size[1] / 2
    out = complex(*face.normal_at(hole.across)) * times
    top, wide = complex(*hole.offset) * times, out * 1j * half
    bottom, past = top - out * face.thickness, out / abs(out) * 0.7 * board.height
    gap = (top - wide, bottom - wide, bottom + wide, top + wide)
    board.draw(
        Shade(gap, Ink.WHITE),
        Line(gap, style.HOLE, closed=True),
        Line((top + past, bottom - past), style.DIMENSION),
    )


def _dimension_across(board: Board, subject: DrawnPiece, section: CrossSection, times: complex) -> None:
    """On each face, from edge to edge: to the holes' centers, then to each part's edges."""
    rows: dict[tuple[Face, str], list[Offset]] = {}
    for hole in section.holes:
        rows.setdefault((hole.face, ""), []).append(hole.offset)
    for fitted in section.parts:
        if (face := fitted.face) and fitted.fit is not Fit.STIFFENER:
            solid = _in_section(fitted, 1).flatten()
            places = (solid / complex(*face.across)).real
            rim = [face.point(fitted.across)] if face.radius else []
            rim = rim or [(p.real, p.imag) for p in solid[[places.argmin(), places.argmax()]].tolist()]
            rows.setdefault((face, fitted.part.mark), []).extend(rim)
    for (face, _), offsets in rows.items():
        side = complex(*face.normal) * times / abs(times)
        if face.radius:
            for offset in dict.fromkeys(offsets):
                way, toward = face.across_of(offset), atan2(-face.normal[1], face.normal[0])
                name = words.side_name(subject.geometry, toward, subject.plane).upper()
                where = f"{subject.units.length(abs(way))} ROUND FROM" if abs(way) > 1e-3 else "ON"
                note(
                    board,
                    f"{where} THE\n{name} CENTER LINE",
                    complex(*offset) * times,
                    side * (1 - 1j),
                )
            continue
        edges = [complex(*face.point(end * face.width / 2)) * times for end in (-1, 1)]
        points = [*edges, *(complex(*offset) * times for offset in offsets)]
        drawn = max((corner / side).real for corner in board.bounds.corners)
        clear = drawn - max((point / side).real for point in points) + (FIRST_ROW - 1.2) * board.height
        with board.naming("gage"):
            chain(board, points, side, clear, subject.units)


def _weld_in_section(
    board: Board,
    subject: DrawnPiece,
    section: CrossSection,
    shapes: dict[int, BaseGeometry],
    member: BaseGeometry,
    times: complex,
) -> set[str]:
    """The welds of each plate that the section shows best. Returns their marks."""
    done = set()
    for fitted in {each.part.mark: each for each in section.parts if not _needs_side(each)}.values():
        done.add(fitted.part.mark)
        for each in fitted.welds:
            at = complex(_flat(fitted.axes[0] + np.array(each.at) @ fitted.axes[1:3], times))
            if not _faces_the_end(fitted):
                own = shapes[id(fitted)]
                others = (shape for shape in shapes.values() if shape is not own)
                at = _joint(own, min([member, *others], key=lambda seat: round(own.distance(seat), 1)))
            weld(
                board,
                fillet(each, subject.units),
                at,
                complex(1 if at.real >= 0 else -1, 0.8 if at.imag >= 0 else -0.8),
            )
    return done


def _joint(part: BaseGeometry, member: BaseGeometry) -> Point:
    """The right-hand end of where a part touches its seat."""
    touching = part.buffer(part.distance(member) + 0.3).intersection(member)
    return max(
        (complex(x, y) for x, y in shapely.get_coordinates(touching)), key=lambda p: p.real + p.imag / 9
    )


def _needs_side(fitted: Fitted) -> bool:
    """A stiffener and a curb plate are all there in the section."""
    return not fitted.run and fitted.fit is not Fit.STIFFENER


def _side_view(subject: DrawnPiece, section: CrossSection, turn: float) -> Closeup | None:
    """From the side of the section that is on the right, or on the left if the parts are there."""
    parts = [each for each in section.parts if _needs_side(each)]
    if not parts:
        return None
    behind = all(each.face and across(each.face.normal) @ across(pointing(turn)) < -FACING for each in parts)
    half = max(float(np.abs(each.body.local[..., 0]).max()) for each in parts)
    half += 0.25 * subject.geometry.layout.profile.depth(turn + pi / 2)
    at, length = section.station, subject.geometry.curve.length
    ends = max(at - half, 1e-3), min(at + half, length - 1e-3)
    plane = turn + pi / 2 + pi * behind
    return Closeup(geometry=subject.geometry, plane=plane, ends=ends, station=at, turn=-1 if behind else 1)


def _draw_side(
    board: Board, subject: DrawnPiece, section: CrossSection, sight: Closeup, welded: set[str]
) -> None:
    """To the right of the section, and level with it. It shows the line that the running dimension is to."""
    beside, h = Board(board.height, board.scale, 1e4), board.height
    covered = steel.draw_member(beside, sight, None, ())
    parts = [each for each in section.parts if not each.run]
    draw_fittings(beside, sight, section.holes, parts, covered)
    box = beside.bounds
    beside.draw(Line((1j * (box.bottom - h), 1j * (box.top + 1.5 * h)), style.AXIS))
    tag(beside, "RD", 1j * (box.top + 1.5 * h), 1j)
    tail, tip = (complex(way * 2 * h * sight.turn.real, box.bottom - 2 * h) for way in (-1, 1))
    beside.draw(Line((tail, tip), style.DIMENSION), arrowhead(tip, tip - tail, h))
    tag(beside, "TO END", (tail + tip) / 2, -1j)
    for fitted in {each.part.mark: each for each in parts if each.part.mark not in welded}.values():
        for each in fitted.welds:
            at = _joint(silhouette(on_paper(sight, fitted), fitted.body.loops), covered)
            weld(beside, fillet(each, subject.units), at, 1 + (0.8j if at.imag >= 0 else -0.8j))
    board.draw(*moved(beside.items, board.bounds.right + 2 * h - beside.bounds.left))
    board.strays += beside.strays
