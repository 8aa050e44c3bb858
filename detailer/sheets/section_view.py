"""The section: which way it lies, which side faces the centre, and where the radius is measured."""

from cmath import phase, rect
from dataclasses import replace
from math import pi, tau

from detailer.geometry.dimensions import Geometry
from detailer.geometry.layout import Kind
from detailer.geometry.lines import Line as MemberLine
from detailer.geometry.lines import inset
from detailer.geometry.segments import Easing
from detailer.model.structure import Plane
from detailer.sheets import words
from detailer.sheets.drawn_piece import section_turn, stands_upright
from detailer.sheets.steel import section_area
from detailer.units.system import Units, degrees
from drawings import dimensions, style
from drawings.fonts import width
from drawings.label_placement import Board
from drawings.labels import along, arrowhead, caption, note, tag, unit
from drawings.model import LEFT, RIGHT, Arc, Area, Line, Point, bounds, marks
from drawings.style import TEXT_HEIGHT, Ink
from drawings.views import Role, View
from rules.sections.bends import is_round
from rules.sections.profile import Profile

_STEEL = (150.0, 135.0)  # points of paper
_MOST_PLANES = 4  # more are left to the table of bends


def section_view(
    geometry: Geometry,
    units: Units,
    height: float = TEXT_HEIGHT,
    captioned: bool = True,
    plane: Plane | None = None,
) -> View:
    profile, turn = geometry.layout.profile, section_turn(geometry, plane)
    if not geometry.curve.curved:
        return _straight(profile, turn, units, height, captioned)

    def draw(board: Board) -> None:
        _Drafter(board, geometry, units, turn).draw()
        if captioned:
            near = "NEAR SIDE RIGHT" if stands_upright(geometry, plane) else "NEAR SIDE UP"
            top = (
                "TOP IS UP"
                if geometry.curve.helix or geometry.curve.is_rail or plane is Plane.HORIZONTAL
                else near
            )
            name = words.section_and_bend(geometry.layout)
            caption(board, "SECTION A-A", name, "LOOKING TOWARD THE END", f"{top}. {board.scale.caption}")

    size = profile.depth(turn), profile.depth(turn + pi / 2)
    return View(size, height, draw, Role.DETAIL, name="SECTION A-A", steel=_STEEL, labels=(13, 9))


def _straight(profile: Profile, turn: float, units: Units, height: float, captioned: bool) -> View:
    """With no center to point at."""

    def draw(board: Board) -> None:
        area = section_area(profile, turn, board.scale.points_per_inch)
        board.draw(area)
        lower_left, _, upper_right, upper_left = bounds([area]).corners
        clear = dimensions.FIRST_ROW * board.height
        dimensions.linear(board, units.length(profile.depth(turn)), upper_left, upper_right, 1j, clear)
        dimensions.linear(
            board, units.length(profile.depth(turn + pi / 2)), lower_left, upper_left, -1, clear
        )
        if captioned:
            looking = f"LOOKING TOWARD THE END. {board.scale.caption}"
            caption(board, "SECTION A-A", profile.section.name, looking)

    size = profile.depth(turn), profile.depth(turn + pi / 2)
    return View(size, height, draw, Role.DETAIL, name="SECTION A-A", steel=_STEEL)


class _Drafter:
    def __init__(self, board: Board, geometry: Geometry, units: Units, turn: float) -> None:
        self.board, self.geometry, self.units, self.k = board, geometry, units, board.scale.points_per_inch
        self.profile, self.curve = geometry.layout.profile, geometry.curve
        self.turn = turn
        self.inward = self._on_paper(self.curve.toward)
        self.near = self._on_paper(self.curve.plane - pi / 2)  # the side that the main view sees

    def draw(self) -> None:
        board, h = self.board, self.board.height
        board.draw(section_area(self.profile, self.turn, self.k))
        across = [
            self._on_paper(side) * (self._reach(side) + h)
            for side in (self.curve.plane, self.curve.plane + pi)
        ]
        board.draw(Line(tuple(across), style.AXIS))
        arrows, rotation = self._arrows(), self._turned_axis()
        # The radius keeps clear of the arrows. On the near side, one to a face stands beyond the width.
        above = any((tip / self.near).real < -h for tip in arrows.values())
        if width_first := above and self.geometry.reference in (MemberLine.INSIDE, MemberLine.OUTSIDE):
            self._width()
        if not self.curve.is_rail and self.geometry.layout.kind is not Kind.CAMBER:
            self._radius(above)
        self._name_centres(arrows)
        if rotation:
            dimensions.around(board, degrees(abs(rotation.sweep)), rotation, 2.5 * h)
        if not width_first:
            self._width()
        if not is_round(self.profile.section):
            self._depth()

    def _arrows(self) -> dict[str, Point]:
        """An arrow toward the centre of each bend. Returns their tips, by the arcs that they stand for."""
        h = self.board.height
        sides: dict[float, list[str]] = {}
        for part in self.geometry.parts:
            for bend in part.segment.bends[:1]:
                # A rail's section stays plumb, so an easing on a turn goes with its turn.
                toward = part.segment.toward if isinstance(part.segment, Easing) else bend.toward
                sides.setdefault(round(toward % tau, 6), []).append(words.part_name(self.geometry, part))
        tips = {}
        for side, arcs in list(sides.items())[:_MOST_PLANES]:
            way = self._on_paper(side)
            tip = way * (self._reach(side) + 4.5 * h)
            self.board.draw(Line((tip - way * 3.3 * h, tip - way * h), style.MARKER))
            self.board.draw(arrowhead(tip, way, 1.5 * h, style.MARKER))
            tips[" ".join(arcs[:3]) + "…" * (len(arcs) > 3)] = tip
        if len(tips) == 1:
            return {"FIRST BEND" if words.bends_several_ways(self.geometry) else "CURVE": tip}
        return tips

    def _name_centres(self, tips: dict[str, Point]) -> None:
        """And the rotation from one to the other, clockwise as in the bender's table."""
        h = self.board.height
        for arcs, tip in tips.items():
            if abs(tip.real) < h:  # beside an upright arrow, where it adds no height
                tag(self.board, f"TO CENTER\nOF {arcs}", tip - unit(tip) * h + h / 2, 1, bold=True)
            else:
                tag(self.board, f"TO CENTER\nOF {arcs}", tip, tip, bold=True)
        if not (self.curve.planar or self.curve.is_rail) and len(tips) == 2:
            first, second = tips.values()
            arc = Arc(
                0j,
                min(abs(first), abs(second)) - 3 * h,
                phase(first),
                -(phase(first / second) % tau),
                style.DIMENSION,
            )
            dimensions.around(self.board, degrees(abs(arc.sweep)), arc, 0.8 * h, optional=True)

    def _radius(self, above: bool) -> None:
        """The radius comes in from the centre's side, to the line that it is given to."""
        board, h, geometry = self.board, self.board.height, self.geometry
        line, toward = geometry.reference, self.curve.toward
        side = self.near if above else -self.near
        point = self.inward * inset(self.profile, line, toward) * self.k
        if is_face := line in (MemberLine.INSIDE, MemberLine.OUTSIDE):
            face = toward if line is MemberLine.INSIDE else toward + pi
            point = self._extreme(face)
            if abs((point / self.near).real) > 1e-6:  # a toe, or a face that is off the axis
                point = self._corner(face, side)
        radius = geometry.lines[line].radius
        name = "PLAN R" if self.curve.helix else "R"
        first = "FIRST " if is_face and words.bends_several_ways(geometry) else ""  # each has its own inside
        value = f"{name} = {self.units.length(radius)}" if radius else f"{first}RADIUS"
        to = f"TO {geometry.shown_as().upper()}"
        drawn = max((corner / side).real for corner in board.bounds.corners)
        foot = point + side * (drawn - (point / side).real + 3 * h)
        is_level = abs(self.inward.real) > 0.5  # or else the text stands beside the line, not along it
        reach = max(width(value, h), width(to, h)) + 2.4 * h if is_level else 3.2 * h
        tail = foot + self.inward * reach
        middle = foot + self.inward * (reach / 2 + h / 2)
        texts = [along(value, middle, 1, h), along(to, middle, 1, h, side=-1j)]
        if not is_level:
            texts = [
                replace(text, at=text.at + side * h, align=LEFT if side.real > 0 else RIGHT) for text in texts
            ]
        zigzag = (0, 0.3 + 0.5j, 0.9 - 0.5j, 1.2, 2.2)  # the centre is farther than the line shows
        board.draw_around_labels(Line((point, foot + unit(foot - point) * h / 2), style.DIMENSION))
        board.draw(
            Line((foot, *(tail + self.inward * step * h for step in zigzag)), style.DIMENSION),
            arrowhead(foot, -self.inward, h),
            *texts,
            _dot(point, h / 4),
        )
        if geometry.shown_as() is MemberLine.CENTROID:  # which no tape can find: carry on to the outside
            text = self.units.length(self.profile.reach(toward + pi))
            outside = self._corner(toward + pi, side)
            dimensions.linear(
                board, text, point, outside, side, (foot / side).real - max((outside / side).real, 0)
            )

    def _turned_axis(self) -> Arc | None:
        """For an off-axis bend, the section's own axis. Returns its angle from the plane of the curve."""
        profile, h = self.profile, self.board.height
        if not profile.rotation or profile.orientation(self.curve.toward) == profile.bend:
            return None
        unturned = (pi if profile.centre_on_left else 0.0) + pi  # the side away from the centre
        start, sweep = self._on_paper(unturned), -((profile.rotation + pi) % tau - pi)
        radius = max(self._reach(unturned), self._reach(unturned + profile.rotation)) + h
        self.board.draw(Line((-start * rect(radius / 2, sweep), start * rect(radius, sweep)), style.AXIS))
        self.board.draw(Line((0j, start * radius), style.AXIS))
        return Arc(0j, radius, phase(start), sweep, style.DIMENSION)

    def _width(self) -> None:
        """The overall size in the plane of the curve."""
        board, h, toward, near = self.board, self.board.height, self.curve.toward, self.near
        up = self.curve.plane - pi / 2
        inside, outside = self._corner(toward, near), self._corner(toward + pi, near)
        clear = self._reach(up) - max((inside / near).real, (outside / near).real) + 1.8 * h
        if is_round(self.profile.section):
            diameter = self.units.thickness(self.profile.section.d) + '"' * (self.units is Units.US)
            if self.curve.planar or self.curve.helix:
                dimensions.linear(board, f"Ø {diameter}", outside, inside, near, clear)
            else:  # an arrow to another bend's center may be in the way
                note(board, f"Ø {diameter}", outside * rect(1, pi / 4), outside * rect(1, pi / 4))
            return
        dimensions.linear(board, self.units.length(self.profile.depth(toward)), outside, inside, near, clear)

    def _depth(self) -> None:
        """The overall size square to that plane."""
        board, h, toward, near = self.board, self.board.height, self.curve.toward, self.near
        up, down = self.curve.plane - pi / 2, self.curve.plane + pi / 2
        top, bottom = self._corner(up, -self.inward), self._corner(down, -self.inward)
        nearest = max((point / -self.inward).real for point in (top, bottom))
        low, high = (bottom / near).real, (top / near).real
        level = [p for mark in marks(board.items) for p in mark.trace() if low <= (p / near).real <= high]
        beyond = max(self._reach(toward + pi), *((point / -self.inward).real for point in level))
        text = self.units.length(self.profile.depth(up))
        dimensions.linear(board, text, bottom, top, -self.inward, beyond - nearest + 1.8 * h)

    def _on_paper(self, toward: float) -> Point:
        return rect(1, self.turn - toward)

    def _reach(self, toward: float) -> float:
        return self.profile.reach(toward) * self.k

    def _extreme(self, toward: float) -> Point:
        return complex(*self.profile.extreme_point(toward)) * rect(self.k, self.turn)

    def _corner(self, toward: float, side: Point) -> Point:
        """Of the extreme points, the nearest to a side: a line from any other would close an open shape."""
        way, level = self._on_paper(toward), self._reach(toward) - 1e-6
        vertices = (complex(x, y) * rect(self.k, self.turn) for x, y, _ in self.profile.loops[0])
        extremes = [self._extreme(toward), *(point for point in vertices if (point / way).real > level)]
        return max(extremes, key=lambda point: (point / side).real)


def _dot(centre: Point, radius: float) -> Area:
    return Area((((centre - radius, 1.0), (centre + radius, 1.0)),), style.DIMENSION, Ink.BLACK)
