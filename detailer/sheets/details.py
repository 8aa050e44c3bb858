"""The details of a piece's ends, and of a member's splices."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from math import cos, pi
from typing import NamedTuple

import shapely

from detailer.geometry.frames import Offset, inward, pointing
from detailer.geometry.tape import frames_beyond
from detailer.model.connections import Cut
from detailer.model.made import Cope, EndCut, Fit, Fitted, Hole, Joining, Splice
from detailer.sheets import steel, words
from detailer.sheets.chains import chain
from detailer.sheets.drawn_piece import DrawnPiece, on_member
from detailer.sheets.fittings import FACING, draw_fittings, hole_size, in_outline, on_paper
from detailer.sheets.groove_view import butt_weld, where_welded
from detailer.sheets.projection import planes
from detailer.sheets.sights import Closeup
from drawings import dimensions, style
from drawings.dimensions import FIRST_ROW
from drawings.label_placement import Board
from drawings.labels import caption, note, tag, unit
from drawings.model import Line, Point, box_of, marks
from drawings.views import Role, View
from drawings.welds import weld

_STEEL = (230.0, 175.0)  # points of paper
_BESIDE = 6.0  # inches beyond a cope
_STUB = 0.7  # of the section's depth: how much of the plain member a detail shows


def end_details(subject: DrawnPiece) -> list[View]:
    """Of each end that has a bevel, a cope or a splice's holes, from each side that shows something of it."""
    views = []
    for cut in subject.cuts:
        parts = [each for each in subject.parts if each.fit is Fit.END and _is_at(each, cut, subject)]
        holes = [each for each in holes_at_ends(subject) if _is_at(each, cut, subject)]
        if cut.bevel or cut.copes or holes:
            sides = _sides(
                subject, [cut.toward] * bool(cut.bevel) + [cope.toward for cope in cut.copes], holes
            )
            views += [_end_detail(subject, cut, side, holes, parts) for side in sides]
    return views


def holes_at_ends(subject: DrawnPiece) -> list[Hole]:
    """Those that an end's detail locates: a splice's, and any beside a cope."""
    splices = {each.name for each in (subject.made.splices if subject.made else ()) if each}
    copes = [(cut.station, cope.length + _BESIDE) for cut in subject.cuts for cope in cut.copes]
    return [
        hole
        for hole in subject.holes
        if hole.name in splices or any(abs(hole.station - end) < reach for end, reach in copes)
    ]


class _Joint(NamedTuple):
    """A splice, with the two cuts that meet at it and the names of what they end."""

    splice: Splice
    before: EndCut
    after: EndCut
    names: tuple[str, str]


def splice_details(subject: DrawnPiece) -> list[View]:
    """One for each set of like splices, with its ends joined. A piece has one if it is a bolted ring."""
    alike: dict[object, list[_Joint]] = {}
    for joint in _joints(subject):
        marks = frozenset(each.part.mark for each in subject.parts if each.name == joint.splice.name)
        bolts = tuple(each._replace(where="") for each in joint.splice.bolts)
        alike.setdefault((joint.splice.joining, marks, bolts), []).append(joint)
    return [_splice_detail(subject, like) for like in alike.values()]


def _joints(subject: DrawnPiece) -> list[_Joint]:
    if subject.made:
        closing = subject.made.splices[0] if subject.is_ring and not subject.closes_by_welding else None
        return [_Joint(closing, subject.cuts[1], subject.cuts[0], ("END", "START"))] if closing else []
    return [
        _Joint(splice, on_member(before)[1], on_member(after)[0], (before.mark, after.mark))
        for before, after in pairwise([*subject.pieces, subject.pieces[0]])
        if (splice := after.made.splices[0])
    ]


def _is_at(thing: Fitted | Hole, cut: EndCut, subject: DrawnPiece) -> bool:
    return (thing.station > subject.geometry.curve.length / 2) == (cut.end == "end")


def _sides(subject: DrawnPiece, towards: Sequence[float], holes: Sequence[Hole]) -> list[float]:
    """The `plane` of each view that has these sides of the section in profile, and these holes face on."""
    plane = subject.geometry.curve.plane
    standing, other = (plane, plane + pi / 2) if subject.upright else (plane + pi / 2, plane)
    found = []
    for toward in towards:
        square = [side for side in (standing, other) if abs(cos(toward - side)) > 1 - 1e-6]
        found.append(square[0] if square else toward + pi * (cos(toward - standing) < 0))
    found += [standing if abs(inward(hole.face.normal, standing)) < FACING else other for hole in holes]
    return sorted(set(found), key=lambda side: (side != standing, side)) or [standing]


def _reach(sight: Closeup, holes: Sequence[Hole], parts: Sequence[Fitted], copes: Sequence[Cope]) -> float:
    """How far along the member a detail must go to show these."""
    spans = [abs(each.station - sight.station) for each in holes]
    spans += [abs(cope.station - sight.station) for cope in copes]
    spans += [float(abs(on_paper(sight, each).real).max()) for each in parts if each.fit is not Fit.END]
    return max(spans, default=0.0) + _STUB * sight.profile.depth(sight.plane)


def _end_detail(
    subject: DrawnPiece, cut: EndCut, side: float, holes: Sequence[Hole], parts: Sequence[Fitted]
) -> View:
    geometry, units = subject.geometry, subject.units
    bare = Closeup(geometry=geometry, plane=side, ends=(0.0, 0.0), station=cut.station)
    sniped = abs(cut.snipe.station - cut.station) if cut.snipe else 0.0
    stub = min(
        _reach(bare, holes, parts, cut.copes) + max(cut.short_point, sniped) + cut.setback,
        0.9 * geometry.curve.length,
    )
    ends = (0.0, stub) if cut.end == "start" else (cut.station - stub, cut.station)
    bare = replace(bare, ends=ends, turn=_as_erected(subject, cut, bare))
    extent = [
        point for line in marks(steel.outline(bare, style.OUTLINE, subject.cuts)) for point in line.trace()
    ]
    box = box_of([*extent, *(point for each in parts for point in on_paper(bare, each).flat)])
    name = f"DETAIL AT THE {cut.end.upper()}"

    def draw(board: Board) -> None:
        sight = bare.scaled(board.scale.points_per_inch)
        covered = steel.draw_member(board, sight, style.AXIS, subject.cuts)
        draw_fittings(board, sight, holes, parts, covered)
        if cut.bevel and abs(cos(cut.toward - side)) > FACING:
            (_dimension_snipe if cut.snipe else _dimension_bevel)(board, sight, cut, subject)
        for cope in cut.copes:
            if abs(cos(cope.toward - side)) > FACING:
                _dimension_cope(board, sight, cut, cope, subject)
        _dimension_holes(board, sight, cut, holes, subject)
        _name_parts(board, sight, parts)
        seen = sorted(_face_on(sight, holes), key=lambda hole: inward(hole.offset, side))  # the lowest last
        for label, hole in {subject.hole_names[each]: each for each in seen}.items():
            size = hole_size(hole, sum(subject.hole_names[each] == label for each in seen), units)
            where = words.face_name(hole.face, geometry, subject.plane).upper()
            at = sight.at(hole.station, hole.offset)
            note(
                board,
                f"{label}: {size}\nIN THE {where}",
                at,
                sight.turn * (-cut.outward - 1j),
            )
        far = ends[cut.end == "start"]
        top = words.side_name(geometry, side + pi, subject.plane).upper()
        tag(board, top, sight.at(far + cut.outward * stub / 5, sight.faces[1]), sight.heading(far) * 1j)
        what = [words.end_cut(cut, units).upper()] if cut.bevel else []
        what += ["THEN CUT LEVEL, SQUARE TO THAT"] * bool(cut.snipe)
        what += [f"SEEN FROM THE {words.side_name(geometry, sight.eye, subject.plane).upper()}"]
        caption(board, name, *what, board.scale.caption)

    return View(
        (box.width, box.height),
        subject.text_height,
        draw,
        Role.DETAIL,
        name=name,
        steel=_STEEL,
    )


def _as_erected(subject: DrawnPiece, cut: EndCut, sight: Closeup) -> Point:
    """The turn that makes a level cut level, and a plumb one plumb."""
    curve = sight.curve
    normal = sight.flat(frames_beyond(curve, cut.station).points + cut.normal(curve), cut.station)[0]
    if cut.cut is Cut.SQUARE or abs(normal) < 0.999 or not (subject.upright or curve.helix):
        return 1
    if cut.cut is Cut.LEVEL:
        shown = (
            cut.normal(curve)[2]
            if curve.helix
            else planes(subject.geometry)[0].direction(cut.normal(curve)).imag
        )
        return (1j if shown > 0.7 else -1j) / unit(normal)
    return cut.outward / unit(normal) if cut.cut is Cut.VERTICAL else 1


def _dimension_bevel(board: Board, sight: Closeup, cut: EndCut, subject: DrawnPiece) -> None:
    """As the fitter marks it: square across from the long point, then back along the short side."""
    profile, h = sight.profile, board.height
    long, short = (pointing(side, profile.reach(side)) for side in (cut.toward, cut.toward + pi))
    tip = cut.meets(sight.curve, long)
    corner, square, heel = (
        sight.at(tip, long),
        sight.at(tip, short),
        sight.at(cut.meets(sight.curve, short), short),
    )
    board.place([[Line((corner, square), style.PHANTOM)]])
    out, text = unit(square - corner), subject.units.length(cut.long_point + cut.short_point)
    drawn = max(((point - square) / out).real for mark in marks(board.items) for point in mark.trace())
    with board.naming("long point to short"):
        dimensions.linear(board, text, heel, square, out, max(drawn, 0.0) + 2.4 * h)
    tag(board, "LONG POINT", corner, -out + sight.heading(cut.station) * -cut.outward * 0.3)


def _dimension_snipe(board: Board, sight: Closeup, cut: EndCut, subject: DrawnPiece) -> None:
    """By what it leaves of the end cut."""
    assert cut.snipe
    side, depth, _ = cut.snipe
    lines = pointing(side + pi, sight.profile.reach(side + pi)), cut.fold
    top, fold = (sight.at(cut.meets(sight.curve, line), line) for line in lines)
    left = subject.units.length((sight.profile.depth(side) - depth) / cos(cut.bevel))
    out = unit(top - fold) * 1j
    out *= 1 if (out / sight.heading(cut.station)).real * cut.outward > 0 else -1
    dimensions.linear(board, left, top, fold, out, FIRST_ROW * board.height)


def _dimension_cope(board: Board, sight: Closeup, cut: EndCut, cope: Cope, subject: DrawnPiece) -> None:
    reach, length, clear = sight.profile.reach(cope.toward), subject.units.length, FIRST_ROW * board.height
    face, floor = pointing(cope.toward, reach), pointing(cope.toward, reach - cope.depth)
    shoulder, corner = sight.at(cope.station, face), sight.at(cope.station, floor)
    aside = _nearest_steel(sight, *steel.steel_behind(sight, floor))
    gone, lip = (_on_cut(sight, cut, line, aside) for line in (face, floor))
    out, ahead = unit(shoulder - corner), sight.heading(cut.station) * cut.outward
    start = lip if abs(((gone - lip) / ahead).real) < 0.1 else gone
    with board.naming(f"cope length, {cope.side}"):
        dimensions.linear(
            board, length(cope.length + cut.beyond(aside) + cut.setback), shoulder, start, out, clear
        )
    with board.naming(f"cope depth, {cope.side}"):
        dimensions.linear(board, length(cope.depth), lip, shoulder, ahead, clear)
    if cope.radius:
        inset = 0.29 * cope.radius * sight.points_per_inch * (out + ahead)
        note(board, f"R {length(cope.radius)}", corner + inset, -out - ahead)


def _dimension_holes(
    board: Board, sight: Closeup, cut: EndCut, holes: Sequence[Hole], subject: DrawnPiece
) -> None:
    """Those seen face on: from the cut end, and across from the edges of the member."""
    seen = _face_on(sight, holes)
    if not seen:
        return
    centres, clear = [sight.at(hole.station, hole.offset) for hole in seen], 2.4 * board.height
    front = max(seen, key=lambda hole: inward(hole.offset, sight.eye))
    surfaces = (
        inward(front.face.point(front.across, -down), sight.eye) for down in (0, front.face.thickness)
    )
    aside = _nearest_steel(sight, *sorted(surfaces))
    corners = [_on_cut(sight, cut, face, aside) for face in sight.faces]
    ahead, gages = sight.heading(cut.station), [*corners, *centres]
    if _has_curved_away(sight, cut, seen):
        nearest = max((hole.station for hole in seen), key=lambda station: cut.outward * station)
        ahead, lines = sight.heading(nearest), [*sight.faces, *(hole.offset for hole in seen)]
        gages = [
            ahead * complex((point / ahead).real, (sight.at(nearest, line) / ahead).imag)
            for point, line in zip(gages, lines, strict=True)
        ]
        # A row is radial, so only its middle hole is dimensioned along the member.
        inmost_last = sorted(seen, key=lambda hole: -round(abs(inward(hole.offset, sight.plane)), 6))
        centres = [
            *{round(hole.station, 6): sight.at(hole.station, hole.offset) for hole in inmost_last}.values()
        ]
    for points, side in (([corners[0], *centres], -1j * ahead), (gages, ahead * cut.outward)):
        drawn = max((point / side).real for mark in marks(board.items) for point in mark.trace())
        with board.naming("hole spacing"):
            chain(board, points, side, drawn - max((p / side).real for p in points) + clear, subject.units)


def _has_curved_away(sight: Closeup, cut: EndCut, holes: Sequence[Hole]) -> bool:
    """Whether gages that are square to the end would be wrong. A splice's holes are laid out square to it."""
    ahead = sight.heading(cut.station)
    return any(
        abs(((sight.at(hole.station, hole.offset) - sight.at(cut.station, hole.offset)) / ahead).imag)
        > sight.points_per_inch / 64
        for hole in holes
        if not hole.name.startswith("splice")
    )


def _nearest_steel(sight: Closeup, back: float, front: float) -> Offset:
    """From the centroid, along the line of sight. A skewed end is measured there, and not in the air."""
    return pointing(sight.eye, min(max(0.0, back), front))


def _on_cut(sight: Closeup, cut: EndCut, line: Offset, aside: Offset) -> Point:
    offset = line[0] + aside[0], line[1] + aside[1]
    return sight.at(cut.meets(sight.curve, offset), offset)


def _face_on(sight: Closeup, holes: Sequence[Hole]) -> list[Hole]:
    return [hole for hole in holes if abs(inward(hole.face.normal, sight.eye)) > FACING]


def _name_parts(board: Board, sight: Closeup, parts: Sequence[Fitted]) -> None:
    for mark, fitted in {each.part.mark: each for each in parts}.items():
        corner = max(on_paper(sight, fitted).flat, key=lambda point: round(point.imag, 3) + 1e-6 * abs(point))
        note(
            board,
            mark,
            complex(corner),
            complex(corner.real, abs(corner)),
            bold=True,
        )


def _splice_detail(subject: DrawnPiece, like: Sequence[_Joint]) -> View:
    """Each half is a view of its own, since at a ring's closing joint they are at the curve's two ends."""
    (splice, before, after, names), units = like[0], subject.units
    parts = [each._replace(loose=False) for each in subject.parts if each.name == splice.name]
    holes = [each for each in subject.holes if each.name == splice.name]
    at, length, side = splice.station, subject.geometry.curve.length, _sides(subject, (), ())[0]
    bare = Closeup(geometry=subject.geometry, plane=side, ends=(0.0, length), station=at)
    stub = _reach(bare, holes, parts, ())
    spans = (max(before.station - stub, 1e-3), before.station), (at, min(at + stub, length - 1e-3))
    points = [point for face in bare.faces for span in spans for point in bare.points(span, face)]
    box = box_of([*points, *(point for each in parts for point in on_paper(bare, each).flat)])
    numbers = [each.splice.name.split()[-1] for each in like]
    name = f"SPLICE{'S' * (len(like) > 1)} {', '.join(numbers)}" if len(like) <= 4 else "TYPICAL SPLICE"

    def draw(board: Board) -> None:
        sight = bare.scaled(board.scale.points_per_inch)
        halves = zip(spans, (before, after), strict=True)
        covered = [
            steel.draw_member(board, replace(sight, ends=span), style.AXIS, [cut]) for span, cut in halves
        ]
        draw_fittings(board, sight, holes, parts, shapely.union_all(covered))
        _draw_bolts(board, sight, parts)
        sizes = Counter(words.bolt(each, units) for each in splice.bolts for _ in range(each.quantity))
        lines = [f"{count} BOLTS {size}" for size, count in sizes.items()] or [where_welded(subject)]
        if splice.joining is Joining.WELDED:
            weld(board, butt_weld(subject), sight.at(at, sight.faces[1]), 1 + 1.5j)
        if splice.joining is Joining.COVER_PLATES and splice.gap:
            note(board, f"GAP {units.length(splice.gap)}", sight.at(at, sight.faces[0]), -0.5 - 1j)
        _name_parts(board, sight, parts)
        for text, far in zip(names, (spans[0][0], spans[1][1]), strict=True) if len(like) == 1 else ():
            tag(board, text, sight.at(far, sight.faces[0]), -1j, bold=True)
        caption(board, name, *lines, f"{splice.joining.upper()}. {board.scale.caption}")

    return View((box.width, box.height), subject.text_height, draw, Role.DETAIL, name=name, steel=_STEEL)


def _draw_bolts(board: Board, sight: Closeup, parts: Sequence[Fitted]) -> None:
    """The center line of each bolt through a pair of end plates."""
    for fitted in [each for each in parts if each.fit is Fit.END and each.part.holes][:1]:
        through = sight.heading(sight.station) * (
            2 * fitted.part.thickness * sight.points_per_inch + board.height
        )
        centres = in_outline(sight, fitted, [(hole.x, hole.y) for hole in fitted.part.holes])
        for level in {round(centre.imag, 3) for centre in centres}:
            board.draw(Line((1j * level - through, 1j * level + through), style.HOLE))
