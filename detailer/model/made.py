"""The made piece: a member's holes, parts, end cuts and splices, each in its place.

A `station` is on the curve of whatever holds the value: a member's in `Member.made`, and a piece's own in
`Piece.made`. Points of the section are the profile's, and the section's axes are tangent, left and up.
"""

from dataclasses import dataclass, field
from enum import StrEnum
from itertools import chain
from math import cos, sin, tan
from typing import NamedTuple

import numpy as np

from detailer.geometry.curve import Curve
from detailer.geometry.faces import Face
from detailer.geometry.frames import Array, Frames, Offset, across, inward, pointing
from detailer.geometry.tape import Tape, frames_beyond
from detailer.model.connections import Cut, GivenConnection
from rules.grades import Grade
from rules.sections.outline import Loop
from rules.sections.profile import Profile
from rules.sections.section import Section

Point = tuple[float, float]


class Hole(NamedTuple):
    """A hole or a slot through one element of the member."""

    name: str  # of the entry that asks for it: "holes[2]", "parts[1]", "splice 1"
    station: float
    face: Face
    across: float  # from the middle of the face
    diameter: float
    length: float  # overall: more than the diameter for a slot
    crosswise: bool = False  # a slot runs across the member, not along it
    before_bending: bool = False
    bolt: float | None = None  # the diameter of its bolt, where the job gives one
    bolt_circle: float | None = None  # the diameter that it was placed on

    @property
    def offset(self) -> Offset:
        """Its center, on the surface."""
        return self.face.point(self.across)

    @property
    def size(self) -> tuple[float, float]:
        """Along the member, and across it."""
        return (self.diameter, self.length) if self.crosswise else (self.length, self.diameter)


class Loss(NamedTuple):
    """What holes take from one element, on its weakest path across: AISC 360 B4.3b, BS 5950-1 3.4.4."""

    face: Face  # its `element`, `thickness` and `width` are the element's, and its `name` the side
    width: float  # the holes' own widths, less s²/4g for each stagger
    holes: int  # how many are on that path, for a code that widens each
    centre: Offset  # of the steel that is lost


class HoledSection(NamedTuple):
    station: float
    losses: tuple[Loss, ...]  # one for each element that has holes


class PartHole(NamedTuple):
    x: float
    y: float
    diameter: float
    length: float  # overall: more than the diameter for a slot
    angle: float = 0.0  # of a slot, counterclockwise from x


@dataclass(frozen=True, kw_only=True)
class Part:
    """A plate, or a length of a section, as it is made before it is fitted.

    A plate's `outline` and `holes` are flat and full size. A section's are its side view: x runs along it
    from its middle, and y up from the face that it sits on.
    """

    mark: str = field(default="", compare=False)
    numbered: bool = field(default=False, compare=False)  # its mark is ours, not the job's
    name: str = field(default="", compare=False)
    thickness: float  # of a plate, or of the section where its holes are
    width: float  # along x, of the rectangle that it is cut from
    height: float  # along y
    grade: Grade
    weight: float = field(compare=False)  # of one, less its holes
    outline: Loop  # counterclockwise. An edge that is cut to a curve has a bulge
    holes: tuple[PartHole, ...] = ()
    section: Section | None = None  # None for a plate
    end_view: tuple[Loop, ...] = ()  # of a section, with y up from its seat and x out from an angle's heel
    seat_holes: tuple[PartHole, ...] = ()  # in the element that a section sits on: y is `end_view`'s x
    radius: float | None = None  # on its inside, if it is rolled along x after cutting; the least
    bend: str = ""  # the bender's words for the way that a section is rolled: "long leg in"
    one_arc: bool = True  # it is rolled to one radius in one plane
    bevel: float = 0.0  # from square, of the edge or end that it stands on
    bends: tuple[tuple[Point, Point], ...] = ()  # the lines that a plate is folded on

    @property
    def likeness(self) -> tuple[object, ...]:
        """What like parts share, whatever rounding did to each."""
        corners = chain(self.outline, *self.end_view)
        shape = tuple(sorted((round(x, 3), round(y, 3), round(abs(b), 4)) for x, y, b in corners))
        holes = [
            sorted(tuple(round(v, 3) for v in hole) for hole in some)
            for some in (self.holes, self.seat_holes)
        ]
        sizes = (round(size, 3) for size in (self.thickness, self.bevel, self.radius or 0.0))
        return self.section, self.grade.name, self.bend, self.one_arc, shape, *map(tuple, holes), *sizes


class Weld(NamedTuple):
    """A shop fillet weld."""

    where: str  # "web", "each flange", "all around", "both sides", or the edges of a lap: "heel and toe"
    size: float
    length: float  # on each side; the mean of the two, on an end plate's flange
    sides: int
    full: bool  # it runs all the way, so its symbol needs no length
    at: Point  # on the joint, in the part's outline, for a leader
    pitch: float | None = None  # of an intermittent weld, whose `length` is then that of each run


class BoltSet(NamedTuple):
    """Like bolts, each with a nut and a washer."""

    description: str  # '7/8" A325-N'
    diameter: float
    length: float  # under the head, as it is ordered
    grip: float
    quantity: int
    where: str  # "splice 1", or the name of a part
    in_field: bool  # put in on site, not in the shop
    weight: float  # of one, with its nut and washer


class Fit(StrEnum):
    """How a part sits on the member."""

    ACROSS = "across"  # a plate on its edge, or a section on its back, square to the member
    ALONG = "along"  # the same, lengthwise
    FLAT = "flat"  # a plate that lies on the face
    STIFFENER = "stiffener"  # a plate between the flanges
    POST = "post"  # a section on its end
    END = "end"  # a plate on an end cut


@dataclass(frozen=True, eq=False)
class Body:
    """A solid, as rings of points that are joined one to the next. A prism has two."""

    local: Array  # (rings, points, 3), in the section's axes at each ring's own station
    ahead: Array  # the station of each ring, from the part's
    loops: tuple[int, ...]  # how many of a ring's points are in its outside, then in any hollow

    def placed(self, frames: Frames) -> Array:
        """The rings in space, from the frames at their stations."""
        rings: Array = frames.points[:, None] + self.local @ frames.axes.transpose(0, 2, 1)
        return rings


class Fitted(NamedTuple):
    """A part in its place."""

    part: Part
    fit: Fit
    station: float  # of what `located_by` names
    located_by: str  # "middle", an angle's "back" or the middle of that, "start" of a long part, or "end cut"
    body: Body
    axes: Array  # rows: the origin, x, y and thickness of the part's outline, in the section's axes
    face: Face | None = None  # None for an end plate
    across: float = 0.0  # from the middle of the face
    run: float = 0.0  # the stations that it covers, if it follows the curve
    welds: tuple[Weld, ...] = ()
    bolts: BoltSet | None = None
    loose: bool = False  # it is shipped apart from the piece
    footprint: tuple[Loop, ...] = ()  # the member on an end plate, or beside a stiffener, in the outline
    notes: tuple[str, ...] = ()  # for the fitter; may hold quoted quantities
    of_support: bool = False  # a connection's plate, whose holes and welds the connection checks
    name: str = ""  # of the entry that asks for it: "parts[2]", "start.plate", "splice 1", "support 1"
    concrete: float | None = None  # the strength of what a base plate stands on

    def rings(self, curve: Curve) -> Array:
        """Its body, (rings, points, 3), in the space of the curve that holds it."""
        return self.body.placed(frames_beyond(curve, self.station + self.body.ahead))


class Cope(NamedTuple):
    """All the steel within `depth` of one side is cut away, from the end to `station`."""

    side: str  # "outside", "inside", "near" or "far"
    toward: float  # that side, as a direction in the section
    length: float  # from the cut end, along the middle of that side
    depth: float
    radius: float  # of the corner
    station: float


class Snipe(NamedTuple):
    """A corner that is cut off an end, as a stringer's foot is cut level. The cut runs across the section."""

    toward: float  # the side that it takes, as a direction in the section
    depth: float  # from that side, square to it, where it meets the end cut
    station: float  # where it runs out on that side


class EndCut(NamedTuple):
    """The plane that a piece ends on, which is also the near face of any plate there."""

    end: str  # "start" or "end"
    cut: Cut
    bevel: float  # from square
    long_point: float  # along the tangent, beyond a square end at `station`. The order length allows for it
    short_point: float  # short of that square end, along the same tangent, to the real corner
    long_side: str  # outside, inside, top, bottom, near or far; left or right on plan. Empty if it is square
    toward: float  # that side, as a direction in the profile
    profile: Profile  # the member's, with the y of its table position along a plate's height
    station: float
    setback: float = 0.0  # of the cut from `station`, on the centroid: for a splice's plate, or by `through`
    copes: tuple[Cope, ...] = ()
    snipe: Snipe | None = None

    @property
    def outward(self) -> float:
        """The way out of the piece, along its stations."""
        return -1.0 if self.end == "start" else 1.0

    @property
    def plain(self) -> bool:
        return not (self.bevel or self.setback or self.copes)

    def normal(self, curve: Curve) -> Array:
        """Out of the piece, in the curve's space."""
        local = across(pointing(self.toward, -sin(self.bevel)))
        local[0] = self.outward * cos(self.bevel)
        normal: Array = curve.frames(self.station).axes[0] @ local
        return normal

    def beyond(self, offset: Offset) -> float:
        """How far past a square end the cut is at one point of the section, along the tangent."""
        return inward(offset, self.toward) * tan(self.bevel) - self.setback

    def meets(self, curve: Curve, offset: Offset) -> float:
        """The station at which one line of the section is cut. A long point runs straight on."""
        beyond = self.beyond(offset)
        s = self.station + self.outward * beyond
        if beyond >= 0:
            return s
        normal, square = self.normal(curve), curve.frames(self.station)
        on_cut = square.at(offset)[0] + self.outward * beyond * square.tangents[0]
        for _ in range(8):
            here, further = (frames_beyond(curve, [s, s + 1e-3]).at(offset) - on_cut) @ normal
            if abs(here) < 1e-9 or abs(further - here) < 1e-9:
                break
            s -= 1e-3 * here / (further - here)
        return float(s)

    @property
    def fold(self) -> Offset:
        """The line of the section at which a snipe meets the cut."""
        assert self.snipe
        return pointing(self.snipe.toward, self.profile.reach(self.snipe.toward) - self.snipe.depth)

    def stops(self, curve: Curve, offset: Offset) -> float:
        """The station at which one line of the section ends: at the cut, or sooner at a snipe."""
        if self.snipe:
            toward, depth, station = self.snipe
            share = (inward(offset, toward) - inward(self.fold, toward)) / depth
            if share > 1e-9:
                return share * station + (1 - share) * self.meets(curve, self.fold)
        return self.meets(curve, offset)


class Joining(StrEnum):
    WELDED = "welded"
    END_PLATE = "end plate"
    COVER_PLATES = "cover plates"


class Cover(NamedTuple):
    """The cover plates on one flange or web, and their bolts on one side of the joint."""

    plate: Part
    plies: int  # one plate, or one on each side
    face: Face
    width: float
    along: tuple[float, ...]  # of each row of bolts, from the middle of the joint
    across: tuple[float, ...]  # of each line, from the middle of the plate


class Splice(NamedTuple):
    """Its plates and holes are among the member's, under its name."""

    name: str  # "splice 1"
    station: float  # of its middle; 0 for the joint that closes a ring
    joining: Joining = Joining.WELDED
    bolts: tuple[BoltSet, ...] = ()
    gap: float = 0.0  # between the two cut ends: both end plates, or the clearance under cover plates
    given: GivenConnection | None = None  # of a bolted one
    covers: tuple[Cover, ...] = ()


class Made(NamedTuple):
    """All that is done to a member besides bending it, in order along it."""

    holes: tuple[Hole, ...] = ()
    parts: tuple[Fitted, ...] = ()
    cuts: tuple[EndCut, ...] = ()  # each piece's start and end in turn; none if the job says nothing of them
    splices: tuple[Splice, ...] = ()
    holed_sections: tuple[HoledSection, ...] = ()


def tape_between(curve: Curve, offset: Offset, start: EndCut | None, end: EndCut | None) -> Tape:
    """A tape on one line, from cut to cut."""
    first = start.meets(curve, offset) if start else 0.0
    return Tape(curve, offset, first, end.meets(curve, offset) if end else curve.length)


def section_axes(x: Array, y: Array, origin: Array) -> Array:
    """`Fitted.axes`, from two directions and a point."""
    return np.array([origin, x, y, np.cross(x, y)])
