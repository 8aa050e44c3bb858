"""The view in the plane of the curve: the steel, then its labels, the most important first."""

from dataclasses import replace
from functools import partial
from math import pi, radians, sin

import numpy as np

from detailer.geometry.curve import Curve
from detailer.geometry.dimensions import Portion
from detailer.geometry.key_points import end_to_end
from detailer.geometry.lines import Line
from detailer.sheets import markers, steel
from detailer.sheets.developed_view import in_main_view
from detailer.sheets.dimensioning import Dimensioner
from detailer.sheets.drawn_piece import DrawnPiece
from detailer.sheets.erection_view import anchor_centres
from detailer.sheets.fitting_details import cross_sections
from detailer.sheets.fittings import draw_fittings
from detailer.sheets.projection import Projection
from detailer.sheets.strings import draw_strings, name_fittings, readings_table
from drawings import style
from drawings.label_placement import Board
from drawings.labels import caption, note, unit
from drawings.model import Box, Point, box_of
from drawings.views import Role, View

_MOST_SECTIONS = 8  # that are marked in one view
_MOST_DIMENSIONED = 16  # arcs in one view


def curve_view(subject: DrawnPiece, plane: Projection, title: str, remark: str = "") -> View:
    """The whole of DG33 4.5, for the shop. A piece with holes, parts or cuts is shown with no grips."""
    subject = subject if subject.is_plain else replace(subject, grips=(0.0, 0.0))
    if subject.is_trimmed and plane.curve.arc and not subject.is_ring:
        plane = _on_its_corners(subject, plane)
    extent, centres = _extent(subject, plane)
    is_here = partial(in_main_view, subject)
    sections = [each for each in cross_sections(subject) if plane.shows(each.station)] if subject.made else []

    def draw(board: Board) -> None:
        view = plane.scaled(board.scale.points_per_inch)
        _draw_steel(board, subject, view, style.CENTERLINE)
        board.draw(*markers.splice_lines(view, subject.pieces, board.height))
        board.draw(*markers.work_point_targets(view, subject.work_points, board.height))
        taken = draw_strings(board, subject, view, lambda _: is_here(None))
        dimensioner = Dimensioner(board, subject, view, centres, taken)
        if subject.closes_by_welding:
            markers.closing_weld(board, view)
        dimensioner.main_dimensions()
        undrawn = [text for text in _end_to_end(subject) if not dimensioner.end_to_end(text)]
        if subject.upright:
            anchor_centres(board, subject, view)
        if not any(taken.values()) or len(view.curve.curved) > 1:  # or else the strings name them
            markers.name_ends_and_tangent_points(board, view)
        for section in sections if len(sections) <= _MOST_SECTIONS else ():
            markers.lettered_cut(board, view, section.station, section.letter)
        if view.ends[0] == 0:
            markers.section_cut(board, view)
        name_fittings(board, subject, view, is_here)
        markers.mark_splices(board, view, subject.pieces)
        if subject.segmentation and not subject.pieces:
            markers.number_facets(board, view, subject.segmentation)
        if view.curve.helix:
            markers.way_up(board, view)
        elif len(view.curve.curved) > 1:
            dimensioner.chord_of_each_arc()
        elif view.curved and not view.curve.arc:
            markers.axes(board)
            if not subject.pieces:  # each of which has its own table
                markers.ordinates(board, view)
        scale = board.scale.caption
        lines = [f"{remark}. {scale}".lstrip(". ")] if len(remark) < 40 else [remark, scale]
        caption(board, title, *dimensioner.arc_in_words(), *lines, *undrawn)

    numbered = _numbered(subject, plane, Role.MAIN, title)
    return _or_simpler(
        View(
            (extent.width, extent.height),
            subject.text_height,
            draw,
            Role.MAIN,
            numbered if subject.is_plain or len(plane.curved) > 1 else None,
            title,
            table=readings_table(subject),
            labels=(4, 17),
        ),
        plane,
    )


def curve_picture(subject: DrawnPiece, plane: Projection, *titles: str) -> View:
    """The main dimensions alone, for the data sheet. Its tables have the grips' lengths."""
    start, end = (cut._replace(bevel=0.0, setback=0.0) for cut in subject.cuts)
    as_bent = replace(subject, grips=(0.0, 0.0), cuts=(start, end))
    extent, centres = _extent(subject, plane)

    def draw(board: Board) -> None:
        view = plane.scaled(board.scale.points_per_inch)
        _draw_steel(board, subject, view, style.AXIS if view.depth > board.height else None)
        Dimensioner(board, as_bent, view, centres, has_section=True).main_dimensions()
        markers.name_start(board, view, subject.is_plain)
        for cut in subject.cuts:
            if cut.bevel and view.shows(cut.station):
                inward = view.heading(cut.station) * -1j
                note(board, "BEVEL", view.at(cut.station), inward - view.heading(cut.station) * cut.outward)
        markers.name_grips(board, view, subject.grips)
        if titles:
            caption(board, *titles)

    numbered = _numbered(subject, plane, Role.PICTURE, *titles[:1])
    spread = sin(min(plane.curve.angle, pi) / 2) if plane.curve.arc else 0.0  # of the arc's dimensions
    size, labels = (extent.width, extent.height), (max(12 * spread**2, 2), 8)
    return _or_simpler(View(size, subject.text_height, draw, Role.PICTURE, numbered, labels=labels), plane)


def _on_its_corners(subject: DrawnPiece, plane: Projection) -> Projection:
    """Turned so that the line between its inside corners is level."""
    inside = plane.geometry.offset(Line.INSIDE)
    start, end = (plane.at(cut.meets(plane.curve, inside), inside) for cut in subject.cuts)
    return replace(plane, turn=1 / unit(end - start))


def _or_simpler(view: View, plane: Projection) -> View:
    return view.simpler if view.simpler and len(plane.curved) > _MOST_DIMENSIONED else view


def _numbered(subject: DrawnPiece, plane: Projection, role: Role, title: str = "") -> View:
    """For a place too small to dimension in: each part has only its number in the tables."""
    extent = box_of(_bare(subject, plane))

    def draw(board: Board) -> None:
        view = plane.scaled(board.scale.points_per_inch)
        _draw_steel(board, subject, view, style.CENTERLINE if role is Role.MAIN else None)
        board.draw(*markers.splice_lines(view, subject.pieces, board.height))
        board.draw(*markers.work_point_targets(view, subject.work_points, board.height))
        board.is_crowded = True
        markers.number_parts(board, view)
        if role is Role.MAIN:
            if view.ends[0] == 0:
                markers.section_cut(board, view)
            markers.mark_splices(board, view, subject.pieces)
            caption(board, title, f"SEE THE TABLES. {board.scale.caption}", *_end_to_end(subject))
        elif title:
            caption(board, title)

    return View(
        (extent.width, extent.height),
        subject.text_height,
        draw,
        role,
        name=title,
        table=readings_table(subject),
    )


def _end_to_end(subject: DrawnPiece) -> list[str]:
    """Wanted where the end straights of a plane curve make it differ from the chord."""
    geometry, length = subject.geometry, subject.units.length
    if not (geometry.curve.curved and geometry.curve.planar and any(geometry.straights)) or subject.is_cut:
        return []
    overall = length(end_to_end(geometry))
    return [f"END TO END = {overall}"] if overall != length(geometry.lines[geometry.reference].chord) else []


def _draw_steel(board: Board, subject: DrawnPiece, view: Projection, axis: style.Pen | None) -> None:
    if subject.segmentation:
        steel.draw_facets(board, view, subject.segmentation, axis or style.AXIS)
    else:
        covered = steel.draw_member(board, view, axis, subject.cuts)
        fixed = [
            each
            for each in subject.parts
            if subject.pieces or not (each.loose and each.name.startswith("splice"))
        ]
        draw_fittings(board, view, subject.holes, fixed, covered)
    for station, reach in view.grips(subject.grips):
        board.draw(steel.grip_outline([view.at(station, face) for face in view.faces], reach))
    for _, station, _ in markers.tangent_points(view):
        if not subject.is_cut or 0 < station < view.curve.length:
            board.draw(steel.cut(view, station, style.DIMENSION, board.height / 2))


def _bare(subject: DrawnPiece, view: Projection) -> list[Point]:
    stations = np.concatenate(
        [part.start + Curve((part.segment,)).sample(radians(10)) for part in view.parts]
    )
    points = [point for face in view.faces for point in view.points(stations, face)]
    return points + [view.at(station) + reach for station, reach in view.grips(subject.grips)]


def _extent(subject: DrawnPiece, view: Projection) -> tuple[Box, list[Portion]]:
    """The bare view, and the arcs whose centres fall within it. It is never made smaller to show one."""
    points = _bare(subject, view)
    bare, centres = box_of(points), []
    for part in view.curved:
        arc = view.arc(part, view.offset(part), style.DIMENSION)
        if arc and part.angle > radians(45):
            box = box_of([*points, arc.centre])
            if box.width <= 1.05 * bare.width and box.height <= 1.05 * bare.height:
                points.append(arc.centre)
                centres.append(part)
    return box_of(points), centres
