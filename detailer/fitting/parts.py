"""Clips, lugs, gussets, stiffeners, posts and curb plates, each fitted to a face of the member.

Directions here are in the section's axes at the part's station: tangent, left and up.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import acos, atan, cos, isfinite, sin, tan

import numpy as np

from detailer.errors import InputError
from detailer.fitting import flat
from detailer.fitting.bodies import chords, prism, traced
from detailer.fitting.fastening import GAP, Fitting, Joint, fastened, lapped
from detailer.fitting.flat import Pattern, polygon, rectangle
from detailer.fitting.seat import perimeter
from detailer.fitting.shop import Shop
from detailer.fitting.strips import develop
from detailer.geometry.faces import SIDES, Face, toward_side
from detailer.geometry.frames import Array, Offset, across, inward, pointing
from detailer.geometry.tape import Tape, frames_beyond, straightened
from detailer.model.connections import Bolting, Cut
from detailer.model.made import Body, EndCut, Fit, Fitted, PartHole, Point, section_axes
from rules.grades import Grade, made_of
from rules.quantities import DEG, quote
from rules.sections.outline import Loop, Vertex, edges, outline
from rules.sections.section import Section, Shape

_TANGENT = np.array([1.0, 0.0, 0.0])
_FLAT_ENOUGH = 1 / 64  # inches: an edge that is this near the face is left straight
_MOST_LEAN = 70 * DEG


@dataclass(frozen=True, kw_only=True)
class GivenPart:
    """A plate's `length` is the edge that meets the member, and its `width` stands out from that edge."""

    entry: str  # "parts[2]"
    name: str
    mark: str = ""
    fit: Fit
    face: Face
    across: float = 0.0
    lift: float = 0.0  # above the face, where it stands on another part
    section: Section | None = None
    short_leg_stands: bool = False
    thickness: float = 0.0
    width: float | None = None
    length: float | None = None
    outline: tuple[Point, ...] = ()  # in place of a rectangle
    grade: Grade
    patterns: tuple[Pattern, ...] = ()
    turn: float | Cut = 0.0  # about the face's normal: an angle, or until its length is level or plumb
    toes: str = ""  # the way that an angle's seated leg points
    plumb: bool = False  # it stands plumb, not square to the face
    weld: float | None = None
    weld_length: float | None = None
    weld_pitch: float | None = None
    bolting: Bolting | None = None
    loose: bool = False
    before_bending: bool = False  # the member's holes for its bolts are made then


def fit_at(shop: Shop, given: GivenPart, station: float, cuts: Sequence[EndCut] = ()) -> Fitting:
    """One part. A flat plate on a curved face is rolled to it."""
    curve, face = shop.member.layout.curve, given.face
    if given.fit is Fit.FLAT and given.length and not (given.outline or given.turn):
        tape = Tape(curve, face.point(given.across, given.lift + given.thickness / 2), station, curve.length)
        ends = tape.station(-given.length / 2), tape.station(given.length / 2)
        if isfinite(develop(curve, *ends, tape.offset, across(face.across)).radius):
            return _following(shop, given, *ends)
    spot = _Spot(shop, given, station)
    if given.fit is Fit.POST:
        return spot.post()
    if given.section:
        return spot.section(given.section, cuts)
    return spot.flat_plate() if given.fit is Fit.FLAT else spot.standing_plate()


def fit_along(
    shop: Shop, given: GivenPart, start: float, end: float, cuts: Sequence[EndCut], others: Sequence[Fitted]
) -> Iterator[Fitting]:
    """A part that follows the curve, on each piece. It stops at cuts, copes and cover plates."""
    layout = shop.member.layout
    rim = [(-left, up) for _, left, up in _cross_section(shop, given, start)[0].tolist()]
    seat, places = given.face.point(given.across), [given.face.across_of(point) for point in rim]
    covers = [
        straightened(layout.curve, each.rings(layout.curve).reshape(-1, 3), each.station)[:, 0]
        for each in others
        if each.name.startswith("splice") and each.face and each.face.middle == given.face.middle
        if min(places) - each.part.height / 2 < each.across < max(places) + each.part.height / 2
    ]
    clear = shop.up(1 / 4, 1 / 2, 10)

    def stop(cut: EndCut) -> float:
        stations = [cut.meets(layout.curve, min(rim, key=cut.beyond))]
        stations += [
            cope.station
            for cope in cut.copes
            if inward(seat, cope.toward) > layout.profile.reach(cope.toward) - cope.depth
        ]
        for cover in (cover for cover in covers if cover.min() < cut.station < cover.max()):
            stations += [cover.min() - clear, cover.max() + clear]
        return min(stations, key=lambda station: cut.outward * station)

    for first, last in zip(cuts[::2], cuts[1::2], strict=True):
        low, high = max(start, stop(first)), min(end, stop(last))
        if high - low > 1 / 4:
            yield _following(shop, given, low, high)


def _cross_section(shop: Shop, given: GivenPart, station: float) -> tuple[Array, tuple[int, ...], Array]:
    """Of a part that follows the curve: its points, how many are in each loop, and its x, y and z."""
    spot = _Spot(shop, given, station)
    if given.section:
        loops = flat.seated(given.section, given.short_leg_stands)
    else:
        assert given.width
        wide, high = (given.width, given.thickness)[:: 1 if given.fit is Fit.FLAT else -1]
        loops = (polygon(rectangle(wide, high, high / 2)),)
    points, sizes = traced(loops)
    axes = section_axes(spot.x, spot.normal, spot.origin)
    return spot.origin + points @ axes[[3, 2]], sizes, axes


def _following(shop: Shop, given: GivenPart, start: float, end: float) -> Fitting:
    curve, t, width = shop.member.layout.curve, given.thickness, given.width or 0.0
    ring, sizes, axes = _cross_section(shop, given, start)
    origin, x, normal, z = axes
    lies_flat = given.fit is Fit.FLAT
    middle = (ring.min(axis=0) + ring.max(axis=0)) / 2
    if s := given.section:
        loops = flat.seated(s, given.short_leg_stands)
        middle = origin + _centroid(loops[0]) @ axes[[3, 2]]
    sideways = np.cross(normal, _TANGENT) if lies_flat else normal
    strip = develop(curve, start, end, _offset(middle), sideways)
    if s:
        part = flat.length_of(s, loops, strip.length, given.grade, given.patterns)
        radius = strip.least_radius - float(((ring - middle) @ strip.centre).max())
        in_seat = [(hole, hole.x * x[0], origin + hole.y * z) for hole in part.seat_holes]
    else:
        # A standing plate's y is from its lower edge.
        drawn = [
            hole for each in given.patterns for hole in each.holes((0.0, 0.0 if lies_flat else width / 2))
        ]
        drawn = [hole._replace(y=hole.y - (0.0 if lies_flat else width / 2)) for hole in drawn]
        holes = [PartHole(*strip.flat(hole.x, hole.y), *hole[2:]) for hole in drawn]
        part, radius = flat.plate_of(strip.outline(width), t, given.grade, holes), strip.radius - t / 2
        in_seat = [(hole, hole.x, origin + hole.y * sideways) for hole in drawn if lies_flat]
        axes = section_axes(_TANGENT, sideways, middle)
    if radius <= 0 or (not s and np.abs(np.diff(strip.headings) / np.diff(strip.lengths)).max() * width >= 2):
        raise InputError("offset", "takes the part past the center of the curve. Bring it in, or narrow it")
    if isfinite(radius):
        bend = flat.bend_of(s, given.short_leg_stands, (strip.centre @ z, strip.centre @ normal)) if s else ""
        part = replace(part, radius=radius, bend=bend, one_arc=strip.one_arc)
    body = Body(np.tile(ring, (len(strip.stations), 1, 1)), strip.stations - start, sizes)
    tape = Tape(curve, _offset(middle), start, end)
    seats = [(hole, tape.station(strip.length / 2 + along), _offset(point)) for hole, along, point in in_seat]
    at = (0.0, 0.0) if s else strip.flat(0.0, -width / 2)
    fitted = Fitted(part, given.fit, start, "start", body, axes, run=end - start)
    if not (s or lies_flat):
        return fastened(shop, given, fitted, [("both sides", strip.length, 2, at)], seats)
    sides = (ring - origin) @ z
    rims = [np.array([(start, *_offset(origin + side * z))] * 2) for side in (sides.min(), sides.max())]
    fitted, joint = lapped(shop, given, fitted, rims, ())
    return fastened(shop, given, fitted, [(joint[0], strip.length, 2, at)], seats)


class _Spot:
    """The place on a face where one part goes, and the way that the part lies there."""

    def __init__(self, shop: Shop, given: GivenPart, station: float) -> None:
        self.shop, self.given, self.station = shop, given, station
        self.normal = across(given.face.normal_at(given.across))
        self.origin = across(given.face.point(given.across, given.lift))
        self.x = self._lengthwise()

    def _lengthwise(self) -> Array:
        """The direction of the part's length. Square to it and to the normal, its z points to the toes."""
        given, n = self.given, self.normal
        x = np.cross(n, _TANGENT) if given.fit in (Fit.ACROSS, Fit.STIFFENER) else _TANGENT
        toes = given.toes
        if isinstance(given.turn, Cut):
            x = np.cross(self.shop.up_at(self.station, "turn"), n)
            if np.linalg.norm(x) < 0.05:
                raise InputError("turn", f"the {given.face.words} is level here. Give an angle, or remove it")
            x /= np.linalg.norm(x)
            x = x if given.turn is Cut.LEVEL else np.cross(n, x)
            toes = toes or ("down" if given.turn is Cut.LEVEL else "end")
        elif given.turn:
            x = x * cos(given.turn) + np.cross(n, x) * sin(given.turn)
        return -x if toes and np.cross(x, n) @ self._way(toes) < -1e-6 else x

    def _way(self, word: str) -> Array:
        if word in SIDES:
            return across(pointing(toward_side(self.shop.member.layout, word)))
        way = _TANGENT if word in ("start", "end") else self.shop.up_at(self.station, "toes")
        return -way if word in ("start", "down") else way

    def _standing(self, within_plate: bool) -> Array:
        """The direction that the part stands in. A plate's must stay square to its lower edge."""
        if not self.given.plumb:
            return self.normal
        up = self.shop.up_at(self.station, "plumb")
        up = up - self.x * (up @ self.x) * within_plate
        if abs(up @ self.normal) < cos(_MOST_LEAN):
            raise InputError("plumb", f"the {self.given.face.words} is too steep here to stand on. Remove it")
        return np.asarray(up / np.linalg.norm(up) * np.sign(up @ self.normal))

    def _straightened(self, local: Array) -> Array:
        curve = self.shop.member.layout.curve
        (point,), (axes,) = frames_beyond(curve, self.station)
        return straightened(curve, point + local @ axes.T, self.station)

    def _heights(self, local: Array) -> Array:
        """Of points above the face, which curves away under them."""
        face, section = self.given.face, self._straightened(local)[:, 1:]
        above = np.hypot(*section.T) - face.radius if face.radius else (section - face.middle) @ face.normal
        return np.asarray(above - self.given.lift)

    def _onto_face(self, local: Array, way: Array) -> Array:
        """How far each point must move in a direction to meet the face."""
        moved, rate = np.zeros(len(local)), way @ self.normal
        for _ in range(60):
            heights = self._heights(local + np.outer(moved, way))
            if np.abs(heights).max() < 1e-6:
                return moved
            moved -= heights / rate
        raise InputError("length", f"the part is too long to sit on the {self.given.face.words}. Shorten it")

    def _onto_round(self, local: Array, way: Array) -> Array:
        """The same, for a round member. A point that would miss it stops where it passes nearest."""
        moved, across_it = np.zeros(len(local)), np.array(_offset(way))
        a, radius = across_it @ across_it, self.given.face.radius + self.given.lift
        for _ in range(4):
            points = self._straightened(local + np.outer(moved, way))[:, 1:]
            b, c = points @ across_it, (points**2).sum(axis=1) - radius**2
            moved += (np.sqrt(np.maximum(b**2 - a * c, 0.0)) - b) / a
        return moved

    def standing_plate(self) -> Fitting:
        """Its lower edge is cut to the face."""
        given, t = self.given, self.given.thickness
        axes = section_axes(self.x, self._standing(within_plate=True), self.origin)
        corners, joints = _stiffener(self.shop, given) if given.fit is Fit.STIFFENER else (None, [])
        if corners is None:
            assert given.outline or (given.length and given.width)
            width = given.width or 0.0
            corners = list(given.outline) or rectangle(given.length or 0.0, width, width / 2)
        base = [x for x, y in corners if y == 0]
        joints = joints or [("both sides", max(base) - min(base), 2, ((max(base) + min(base)) / 2, 0.0))]
        holes = [hole for each in given.patterns for hole in each.holes(_middle(corners))]
        loop = self._cut_to_face(polygon(corners), axes)
        bevel = acos(min(float(axes[2] @ self.normal), 1.0))
        part = replace(flat.plate_of(loop, t, given.grade, holes), bevel=bevel)
        fitted = Fitted(part, given.fit, self.station, "middle", prism((loop,), axes, -t / 2, t / 2), axes)
        if given.fit is Fit.STIFFENER:
            fitted = fitted._replace(footprint=_beside(self.shop, axes))
        return fastened(self.shop, given, fitted, joints, [])

    def _cut_to_face(self, loop: Loop, axes: Array) -> Loop:
        xs = sorted({x for a, b in edges(loop) if a.y == b.y == 0 for x in (a.x, (a.x + b.x) / 2, b.x)})
        drops = self._onto_face(self.origin + np.outer(xs, self.x), axes[2])
        if np.abs(drops).max() < _FLAT_ENOUGH:
            return loop
        y_at = dict(zip(xs, drops.tolist(), strict=True))

        def cut(a: Vertex, b: Vertex) -> Vertex:
            if not a.y == b.y == 0:
                return a._replace(y=y_at.get(a.x, 0.0)) if a.y == 0 else a
            p, q, r = (complex(x, y_at[x]) for x in (a.x, (a.x + b.x) / 2, b.x))
            turn = (r - q) / (q - p)  # half the arc's sweep
            return Vertex(p.real, p.imag, tan(atan(turn.imag / turn.real) / 2))

        return tuple(cut(a, b) for a, b in edges(loop))

    def _bedded(self, corners: Sequence[Point], y: Array) -> tuple[Array, tuple[str, ...]]:
        """The origin of a straight part that rests on the face, and a note if the face curves from it."""
        points = np.array([(0.0, 0.0), *corners]) * (1.0, not self.given.face.radius)
        heights = self._heights(self.origin + points @ np.array([self.x, y]))
        gap = float(np.ptp(heights))
        note = f"It is straight, and the face curves up to {quote(gap)} from it. Pack or weld to suit."
        return self.origin - self.normal * min(heights.min(), 0.0), (note,) if gap > GAP else ()

    def _seats(self, holes: Sequence[PartHole], y: Array) -> list[tuple[PartHole, float, Offset]]:
        if not (holes and self.given.bolting):
            return []
        found = self._straightened(
            self.origin + np.array([hole[:2] for hole in holes]) @ np.array([self.x, y])
        )
        return [(hole, s, (x, up)) for hole, (s, x, up) in zip(holes, found.tolist(), strict=True)]

    def flat_plate(self) -> Fitting:
        given, y = self.given, np.cross(self.normal, self.x)
        corners = list(given.outline) or rectangle(given.length or 0.0, given.width or 0.0)
        holes = [hole for each in given.patterns for hole in each.holes(_middle(corners))]
        part = flat.plate_of(polygon(corners), given.thickness, given.grade, holes)
        origin, notes = self._bedded(corners, y)
        axes = section_axes(self.x, y, origin)
        body = prism((part.outline,), axes, 0.0, given.thickness)
        fitted = Fitted(part, Fit.FLAT, self.station, "middle", body, axes, notes=notes)
        joint = ("all around", perimeter(corners), 1, max(corners, key=sum))
        return fastened(self.shop, given, fitted, [joint], self._seats(holes, y))

    def section(self, s: Section, cuts: Sequence[EndCut]) -> Fitting:
        given, z = self.given, np.cross(self.x, self.normal)
        assert given.length
        loops = flat.seated(s, given.short_leg_stands)
        part = flat.length_of(s, loops, given.length, given.grade, given.patterns)
        seat = flat.seat_outline(part)
        origin, notes = self._bedded(seat, z)
        body = prism(loops, np.array([origin, z, self.normal, self.x]), -given.length / 2, given.length / 2)
        by = self._line_of_an_angle() if s.shape is Shape.ANGLE else "middle"
        axes = section_axes(self.x, self.normal, origin)
        fitted = Fitted(part, given.fit, self.station, by, body, axes, notes=notes)
        corners = self._straightened(self.origin + np.array(seat) @ np.array([self.x, z]))
        fitted, joint = lapped(self.shop, given, fitted, (corners[:2], corners[2:]), cuts)
        return fastened(self.shop, given, fitted, [joint], self._seats(part.seat_holes, z))

    def _line_of_an_angle(self) -> str:
        """What is at its station. All of its back is there only if it lies square across the member."""
        along = abs(self.x @ _TANGENT)
        return "back" if along < 1e-6 else "middle" if along > 1 - 1e-9 else "middle of the back"

    def post(self) -> Fitting:
        """Its length is on its centroid, and its foot is cut to the face."""
        given, s, way = self.given, self.given.section, self._standing(within_plate=False)
        assert s and given.length
        y = self.x - way * (self.x @ way)
        y /= np.linalg.norm(y)
        body = prism(outline(s), section_axes(np.cross(y, way), y, self.origin), 0.0, given.length)
        foot = body.local[0]
        drops = -(foot - self.origin) @ self.normal / (way @ self.normal)  # to the plane of its bevel
        coped = self._onto_round(foot, way) if given.face.radius else drops
        sawn, ys = drops + (coped - drops).min(), (foot - self.origin) @ y
        foot += np.outer(coped, way)
        # It is sawn long enough for its long point and its cope. Its outline is about the middle of that.
        extra = self.shop.up(-sawn.min(), 1 / 16, 1)
        half = (given.length + extra) / 2
        loops = tuple(tuple(Vertex(x, up + s.y_bar, b) for x, up, b in loop) for loop in outline(s))
        patterns = [each._replace(x=(each.x or 0.0) + extra / 2) for each in given.patterns]
        part = flat.length_of(s, loops, 2 * half, given.grade, patterns)
        low, high = (float(sawn[abs(ys - end) < 1e-6].min() - sawn.min()) for end in (ys.min(), ys.max()))
        part = replace(
            part,
            outline=polygon(
                [(low - half, 0.0), (half, 0.0), (half, part.height), (high - half, part.height)]
            ),
            bevel=acos(min(float(way @ self.normal), 1.0)),
            weight=part.weight - made_of(s, given.grade).weight * extra,
        )
        axes = section_axes(way, y, self.origin + way * (given.length - half) - y * s.y_bar)
        notes = ("Cope its foot to the member.",) * bool(given.face.radius)
        notes += (f"On its axis, it stands {quote(given.length)} from the member.",) * bool(extra)
        fitted = Fitted(part, Fit.POST, self.station, "middle", body, axes, notes=notes)
        rim = foot[: body.loops[0]]
        around = float(np.linalg.norm(rim - np.roll(rim, 1, axis=0), axis=1).sum())
        return fastened(self.shop, given, fitted, [("all around", around, 1, (low - half, 0.0))], [])


def _stiffener(shop: Shop, given: GivenPart) -> tuple[list[Point] | None, list[Joint]]:
    """Fitted between the flanges, with its corners clipped for their fillets. None if it stops short."""
    s, (low, high) = shop.member.section, given.face.span
    outstand = (s.b - s.tw) / (2 if s.shape is Shape.I else 1)
    width = given.width or -shop.up(-outstand, 1 / 4, 5)  # rounded down to the width of a bar
    if given.length and given.length < high - low - 1 / 8:
        return rectangle(given.length, width, width / 2), []
    clip = shop.up(max(s.r, s.k - s.tf, 0.0) + 1 / 4, 1 / 4, 5)

    def half(y: float) -> float:
        slope = s.flange_slope * (min(y, outstand) - outstand + (s.tf_from_toe or outstand / 2))
        return (given.length or shop.down(high - low)) / 2 + slope

    if clip >= min(width, half(0.0)):
        raise InputError("width", f"leaves nothing of the stiffener once {quote(clip)} is clipped. Widen it")
    right = [(half(0.0) - clip, 0.0), (half(clip), clip), (half(width), width)]
    reach = min(width, outstand)
    joints: list[Joint] = [
        ("web", 2 * right[0][0], 2, (0.0, 0.0)),
        ("each flange", reach - clip, 2, (half((reach + clip) / 2), (reach + clip) / 2)),
    ]
    return [*right, *((-x, y) for x, y in reversed(right))], joints


def _beside(shop: Shop, axes: Array) -> tuple[Loop, ...]:
    """The member's section, in the outline of a plate that stands across it."""
    sense = float(np.sign(axes[3][0]))  # seen from ahead, the profile is mirrored
    return tuple(
        tuple(
            Vertex(*(axes[1:3] @ (across((x, y)) - axes[0])).tolist())._replace(bulge=-sense * b)
            for x, y, b in loop
        )
        for loop in shop.member.layout.profile.loops
    )


def _offset(local: Array) -> Offset:
    return -float(local[1]), float(local[2])


def _middle(corners: Sequence[Point]) -> Point:
    xs, ys = zip(*corners, strict=True)
    return (min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2


def _centroid(loop: Loop) -> Array:
    points = np.array(chords(loop))
    following = np.roll(points, -1, axis=0)
    twice = points[:, 0] * following[:, 1] - following[:, 0] * points[:, 1]
    return np.asarray(twice @ (points + following) / (3 * twice.sum()))
