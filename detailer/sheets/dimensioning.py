"""The dimensions that DG33 4.5 asks for, on a view in the plane of the curve."""

from dataclasses import dataclass, field, replace
from math import cos, radians, sin, tau

import numpy as np

from detailer.geometry.chord import chord_and_rise
from detailer.geometry.dimensions import Portion
from detailer.geometry.layout import Kind
from detailer.geometry.lines import Line as MemberLine
from detailer.model.made import tape_between
from detailer.sheets import markers, words
from detailer.sheets.drawn_piece import DrawnPiece
from detailer.sheets.projection import Projection
from detailer.units.system import degrees
from drawings import dimensions, style
from drawings.label_placement import Board
from drawings.labels import note, unit
from drawings.model import Arc, Line, Point, marks

_RISE_AT_SIDE = radians(150)  # from here on, a rise drawn in the middle would run into the centre
_NEARLY_LEVEL = sin(radians(12))
_ELBOW = 14  # the least for an angle to have its own line, in text heights
_ROOM_INSIDE = 10  # between the crown and the chord's dimension, at least, in text heights


@dataclass(frozen=True)
class Dimensioner:
    board: Board
    subject: DrawnPiece
    view: Projection
    centres: list[Portion]  # the arcs whose centres are on the sheet
    taken: dict[bool, float] = field(default_factory=dict)  # by running dimensions, on the left and not
    has_section: bool = False  # beside it, and that gives the radius too

    def main_dimensions(self) -> None:
        """A plain arc whose ends are cut away is checked between its corners. The table has it as bent."""
        view, subject = self.view, self.subject
        if view.geometry.layout.kind is Kind.CAMBER:
            self._camber()
            return
        is_trimmed, in_words = subject.is_trimmed, subject.is_trimmed or bool(self.arc_in_words())
        for part in self.centres:
            self._centre_of(part)
        if len(view.curved) > 1 and view.curve.planar:  # first, or the arcs' labels would bar its way
            self._overall_chord()
        for part in () if in_words else view.curved:
            self._length_of(part)
        if not view.curve.helix:  # whose straights are foreshortened here, and dimensioned when developed
            self._straights_and_grips()
        for part in () if in_words else view.curved:
            self._angle_of(part)
        if subject.is_ring:
            self.diameter()
        elif is_trimmed:
            self._between_corners()
        elif len(view.curve.curved) == 1:
            self._chord_and_rise(view.curved[0])
        elif len(view.curved) > 1 and view.curve.planar:
            self._overall_rise()
        self.radii()

    def arc_in_words(self) -> list[str]:
        """For the caption, where running dimensions stand in the place of the one arc's length."""
        geometry, arc = self.view.geometry, self.view.curve.arc
        if not (arc and self.taken.get(not self.view.curved[0].left)) or self.subject.is_trimmed:
            return []
        line = geometry.layout.datum.arc_reference or geometry.reference
        length, radius = (
            self._length(size or 0.0) for size in (geometry.lines[line].arc, geometry.lines[line].radius)
        )
        return [
            f"ARC = {length} @ {radius} RAD, {degrees(arc.angle)}, ON THE {geometry.shown_as(line).upper()}"
        ]

    def radii(self) -> None:
        for part in self.view.curved:
            self._radius_of(part)

    def diameter(self) -> None:
        """Of a circular ring."""
        board, geometry = self.board, self.view.geometry
        if self.view.curve.arc and (arc := self._arc(self.view.curved[0])):
            diameter = self._length(geometry.lines[geometry.reference].rise)
            name = f"{geometry.shown_as().upper()} DIAMETER"
            dimensions.between(board, name, diameter, arc.centre - arc.radius, arc.centre + arc.radius)

    def end_to_end(self, text: str) -> bool:
        """On the side away from the steel. Returns whether it is drawn.

        Askew to the chord it would take much of the view's room, so only a plain arc has it then.
        """
        board, view = self.board, self.view
        start, end = view.points(view.ends, view.geometry.offset(view.geometry.reference))
        if abs(end - start) < board.height or (abs((end - start).imag) > 0.5 and not view.curve.arc):
            return False
        steel = [p for face in view.faces for p in view.points(view.curve.sample(radians(10)), face)]
        steel += [view.at(station) + reach for station, reach in view.grips(self.subject.grips)]
        reaches = {way: max(((p - start) / way).real for p in steel) for way in _square_to(end - start)}
        side = min(reaches, key=lambda way: round(reaches[way], 6))
        if abs(side.real) < _NEARLY_LEVEL:  # so it takes the row beyond the chord's
            reaches[side] = max(((p - start) / side).real for m in marks(board.items) for p in m.trace())
        dimensions.linear(board, text, start, end, side, reaches[side] + dimensions.ROW * board.height)
        return True

    def chord_of_each_arc(self) -> None:
        """Where there is room. The table always has them."""
        board, view = self.board, self.view
        for part in view.curved:
            measures = part.lines[view.geometry.reference]
            start, top, end = view.points(
                [part.start, (part.start + part.end) / 2, part.end], view.offset(part)
            )
            foot = (start + end) / 2
            is_deep = abs(top - foot) > view.depth + 3 * board.height
            if is_deep and board.place([[Line((start, end), style.PHANTOM)]]):
                dimensions.between(board, "RISE", self._length(measures.rise), foot, top, optional=True)
                dimensions.between(board, "CHORD", self._length(measures.chord), start, end, optional=True)

    @property
    def _is_tabulated(self) -> bool:
        """The table of arcs has the angles and radii, so one that finds no room need not crowd in."""
        return len(self.view.curve.curved) > 1

    def _centre_of(self, part: Portion) -> None:
        if arc := self._arc(part):
            ends = self.view.points([part.start, part.end], self.view.offset(part, MemberLine.INSIDE))
            self.board.draw_around_labels(*markers.centre_mark(arc.centre, self.board.height))
            self.board.draw_around_labels(*(Line((arc.centre, end), style.PHANTOM) for end in ends))

    def _length_of(self, part: Portion) -> None:
        """The arc length with its radius."""
        board, view, geometry = self.board, self.view, self.view.geometry
        line = geometry.layout.datum.arc_reference or geometry.reference
        measures, arc, on = part.lines[line], self._arc(part, line), geometry.shown_as(line).upper()
        if not arc or measures.radius is None:
            station = part.start + 0.25 * (part.end - part.start)
            text = f"{self._name(part)}ARC = {self._length(measures.arc)} ON {on}"
            note(board, text, view.at(station, view.offset(part, line)), view.outward(part, station))
            return
        name, length = ("PLAN ", measures.spiral.run) if measures.spiral else (self._name(part), measures.arc)
        text = f"{name}ARC = {self._length(length)} @ {self._length(measures.radius)} RAD"
        text += f" ({on})" if line is not geometry.reference else ""
        if part.angle > tau + 1e-9:
            top = arc.centre + 1j * arc.radius
            note(board, f"{text}\nANGLE = {degrees(part.angle)}, OR {part.angle / tau:.3g} TURNS", top, 1j)
            return
        text += f", {degrees(part.angle)}" if self._is_elbow(part, arc) else ""
        dimensions.around(
            board, text, arc, self._first_row(part, arc), over=bool(self.taken.get(not part.left))
        )

    def _angle_of(self, part: Portion) -> None:
        board, arc = self.board, self._arc(part, self.view.geometry.layout.datum.arc_reference)
        if not arc or part.angle > tau - 1e-9 or self._is_elbow(part, arc):
            return
        small = min(4.5 * board.height, 0.3 * arc.radius)
        if part in self.centres and small > 2.2 * board.height:
            at_centre = replace(arc, radius=small - 1)
            dimensions.around(board, degrees(part.angle), at_centre, 1.0, optional=self._is_tabulated)
        else:
            text, beyond = (
                f"ANGLE = {degrees(part.angle)}",
                self._first_row(part, arc) + dimensions.ROW * board.height,
            )
            if not dimensions.around(board, text, arc, beyond, optional=True) and len(self.view.curved) == 1:
                inward = arc.centre - arc.at(0.5)  # clear of the arc's length
                note(board, text, self.view.edge((part.start + part.end) / 2, inward), inward)

    def _is_elbow(self, part: Portion, arc: Arc) -> bool:
        """Whether its angle goes with its length: it is short on paper, or the view has more to show."""
        if (self.taken.get(not part.left) or not self.subject.is_plain) and part not in self.centres:
            return True
        second_row = arc.radius + self._first_row(part, arc) + dimensions.ROW * self.board.height
        return self._is_tabulated and second_row * part.angle < _ELBOW * self.board.height

    def _first_row(self, part: Portion, arc: Arc) -> float:
        face = self.view.at(part.start, self.view.offset(part, MemberLine.OUTSIDE))
        return abs(face - arc.at(0)) + max(
            dimensions.FIRST_ROW * self.board.height, self.taken.get(not part.left, 0.0)
        )

    def _radius_of(self, part: Portion) -> None:
        board, view = self.board, self.view
        measures, to = part.lines[view.geometry.reference], view.geometry.shown_as().upper()
        if (arc := self._arc(part)) and measures.radius is not None:
            text = f"{'PLAN ' if measures.spiral else ''}R = {self._length(measures.radius)}"
            optional = self._is_tabulated or self.has_section
            dimensions.radius(board, text, arc, to, from_centre=part in self.centres, optional=optional)
        elif measures.min_radius is not None:
            stations = np.linspace(part.start, part.end, 257)
            curvatures = np.linalg.norm(view.curve.curvature(stations), axis=1).round(12)
            tightest = float(stations[-1 - curvatures[::-1].argmax()])
            text = f"MIN. R = {self._length(measures.min_radius)}\n{to}"
            note(board, text, view.at(tightest, view.offset(part)), 1 + 1j)

    def _straights_and_grips(self) -> None:
        board, view = self.board, self.view
        clear = dimensions.FIRST_ROW * board.height
        for part in view.parts:
            if not (part.lines or any(self.taken.values())):  # running dimensions have the tangent points
                side = view.outward(part, (part.start + part.end) / 2)
                start, end = (view.edge(station, side) for station in (part.start, part.end))
                text, name = self._length(part.end - part.start), f"{self._name(part)}STRAIGHT"
                dimensions.linear(board, text, start, end, side, clear, name)
        for station, reach in view.grips(self.subject.grips):
            side = view.outward(view.parts[0 if station == 0 else -1], station)
            side *= -1 if self.taken.get((side / view.heading(station)).imag > 0) else 1
            start, extra = view.edge(station, side), abs(reach) / view.points_per_inch
            dimensions.linear(board, self._length(extra), start, start + reach, side, clear, "GRIP")

    def _camber(self) -> None:
        """Its length and its camber, which is too small to see and is checked with a string."""
        board, view, measures = self.board, self.view, self.view.geometry.lines[self.view.geometry.reference]
        start, end = (view.edge(station, -1j) for station in view.ends)
        clear = max(dimensions.FIRST_ROW * board.height, self.taken.get(False, 0.0))
        dimensions.linear(board, f"LENGTH = {self._length(view.curve.length)}", start, end, -1j, clear)
        text = f"CAMBER = {self._length(measures.rise)} AT MIDSPAN,\nTHIS SIDE HIGH"
        note(board, text, view.edge(view.curve.length / 2, 1j), 1 + 1j, bold=True)

    def _between_corners(self) -> None:
        """The chord and the rise that can be measured once the ends are cut: between the inside corners."""
        view, offset = self.view, self.view.geometry.offset(MemberLine.INSIDE)
        tape = tape_between(view.curve, offset, *self.subject.cuts)
        chord, rise, highest = tape.span()
        start, top, end = view.points([tape.start, highest, tape.end], offset)
        along = unit(end - start)
        away = along * (-1j if ((top - start) / along).imag >= 0 else 1j)
        drawn = max(
            ((point - start) / away).real for mark in marks(self.board.items) for point in mark.trace()
        )
        clear = max(
            drawn + 3 * self.board.height, _ROOM_INSIDE * self.board.height - rise * view.points_per_inch
        )
        self.board.place([[Line((start, end), style.PHANTOM)]])
        text, is_barred = (
            f"INSIDE CORNER TO CORNER = {self._length(chord)}",
            self.taken.get(view.curved[0].left),
        )
        text += f", RISE = {self._length(rise)}" if is_barred else ""
        cuts, plane = self.subject.cuts, view.curve.plane
        if any(cut.bevel and abs(sin(cut.toward - plane)) > 1e-6 for cut in cuts):
            text += ", MIDWAY ACROSS"
        sides = [[round(cos(cope.toward - view.curve.toward)) for cope in cut.copes] for cut in cuts]
        text += ", BEFORE COPING" * any(1 in each or each.count(0) == 2 for each in sides)
        dimensions.linear(self.board, text, start, end, away, clear)
        if not is_barred:
            foot = start + along * ((top - start) / along).real
            dimensions.between(self.board, "RISE", self._length(rise), foot, top)

    def _chord_and_rise(self, part: Portion) -> None:
        board, view = self.board, self.view
        measures, offset = part.lines[view.geometry.reference], view.offset(part)
        chord, rise = measures.chord, measures.rise
        plan = "PLAN " if measures.spiral else ""
        if measures.spiral:
            chord, rise = measures.spiral.plan_chord, measures.spiral.plan_rise
        if chord < 1e-6 or part.angle > tau:
            return
        highest = (part.start + part.end) / 2
        if not measures.radius:
            highest = part.start + chord_and_rise(view.curve.between(part.start, part.end), offset)[2]
        start, top, end = view.points([part.start, highest, part.end], offset)
        text = f"{plan}CHORD = {self._length(chord)}"
        is_wide = measures.radius and part.angle >= _RISE_AT_SIDE
        if self.taken.get(part.left != bool(is_wide)):  # running dimensions bar the rise's way
            self._chord(f"{text}, RISE = {self._length(rise)}", start, end, top)
            return
        self._chord(text, start, end, top)
        if is_wide:
            text = f"{plan}RISE = {self._length(rise)}"
            dimensions.linear(
                board, text, start, top, -1, start.real - board.bounds.left + 2.2 * board.height
            )
        else:
            dimensions.between(board, f"{plan}RISE", self._length(rise), complex(top.real, start.imag), top)

    def _overall_chord(self) -> None:
        view, reference = self.view, self.view.geometry.reference
        start, end = view.points(view.curve.bent, view.geometry.offset(reference))
        if abs(end - start) > 1e-6:
            text = f"OVERALL CHORD = {self._length(view.geometry.lines[reference].chord)}"
            middles = view.points([(part.start + part.end) / 2 for part in view.curved])
            above, below = (max(way * (p - start).imag for p in middles) for way in (1, -1))
            for_arcs = 2.7 * dimensions.ROW * self.board.height * (min(above, below) > 0)
            self._chord(text, start, end, start + (1j if above >= below else -1j), for_arcs)

    def _overall_rise(self) -> None:
        view, reference = self.view, self.view.geometry.reference
        offset, measures = view.geometry.offset(reference), view.geometry.lines[reference]
        if measures.chord > 1e-6:
            top, rise = view.at(chord_and_rise(view.curve, offset)[2], offset), self._length(measures.rise)
            dimensions.between(self.board, "OVERALL RISE", rise, complex(top.real), top, optional=True)

    def _chord(self, text: str, start: Point, end: Point, crown: Point, spare: float = 0.0) -> None:
        """Beyond all that is drawn, on the side away from the crown."""
        box, h = self.board.bounds, self.board.height
        away, edge = (-1j, box.bottom) if crown.imag >= start.imag else (1j, box.top)
        clear = abs(edge - start.imag) + 3 * h + spare
        inside = _ROOM_INSIDE * h + self.view.depth / 2 - abs(crown.imag - start.imag)
        self.board.place([[Line((start, end), style.PHANTOM)]])
        dimensions.linear(self.board, text, start, end, away, max(clear, inside))

    def _arc(self, part: Portion, line: MemberLine | None = None) -> Arc | None:
        return self.view.arc(part, self.view.offset(part, line), style.DIMENSION)

    def _name(self, part: Portion) -> str:
        """The part's number in the table of a curve that has several."""
        return f"{words.part_name(self.view.geometry, part)} ".lstrip() if self._is_tabulated else ""

    def _length(self, inches: float) -> str:
        return self.subject.units.length(inches)


def _square_to(line: Point) -> tuple[Point, Point]:
    return unit(line) * -1j, unit(line) * 1j
