"""A stair put together: its stringers or its column with the treads, and its rails with their posts."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import pairwise
from math import ceil, cos, inf, pi, tan, tau
from typing import Any, NamedTuple

from detailer.errors import InputError
from detailer.fitting import stringers
from detailer.fitting.shop import Impossible
from detailer.fitting.stair_loads import GivenFrame, frame_of
from detailer.fitting.treads import deck_solids, decks_of, fitted_to, post_part, post_solid
from detailer.geometry.circle import GivenArc
from detailer.geometry.layout import Datum, GivenBend, Layout, helix, straight
from detailer.geometry.lines import Line
from detailer.geometry.rail import Leg, developed, rail
from detailer.geometry.stair import UPRIGHT, Polyline, Setting, Steps
from detailer.model.job import Member, WorkPoint
from detailer.model.made import Fitted, Made, Part, Weld
from detailer.model.stair import Deck, Overhead, Post, Rail, Stair, Stringer, Treads
from rules.grades import Grade
from rules.sections.profile import orient
from rules.sections.section import Section
from rules.stairs import Limits, Standard


class Stock(NamedTuple):
    section: Section
    grade: Grade
    grade_assumed: bool


class GivenRails(NamedTuple):
    sides: tuple[bool, ...]  # True for the inside
    rail: Stock
    post: Stock
    height: float
    extension: float
    bend_radius: float
    may_tighten: bool  # that radius is only the usual one
    spacing: float  # of the posts, at most
    setback: float  # of a post, behind a nosing


@dataclass(frozen=True, kw_only=True)
class GivenStair:
    mark: str
    steps: Steps
    treads: Treads
    tread_grade: Grade
    inside: Stock | None  # the stringers
    outside: Stock | None
    column: Stock | None
    above: float  # from the pitch line to a stringer's top edge
    toe: float  # of a stringer, before the first nosing
    splices: tuple[float, ...]  # angles
    rails: GivenRails
    standard: Standard
    limits: Limits
    overhead: tuple[Overhead, ...] | None
    notes: str
    frame: GivenFrame | None
    shared: Mapping[str, Any]  # fields of every member

    def member(self, mark: str, layout: Layout, stock: Stock, setting: Setting) -> Member:
        return Member(mark, layout, stock.grade, stock.grade_assumed, setting=setting, **self.shared)


def build_stair(given: GivenStair) -> list[Member]:
    """Its members, each of which knows the whole stair."""
    decks = decks_of(given.mark, given.steps, given.treads, given.tread_grade)
    members, sides = [*_column(given, decks)], {}
    for is_inside, stock in ((True, given.inside), (False, given.outside)):
        if stock:
            sides[is_inside], runs = _stringer(
                given, stock, is_inside, () if is_inside or given.column else decks
            )
            members += runs
    rails, posts = [], dict[object, Part]()
    for is_inside in given.rails.sides:
        made, member = _rail(given, is_inside, sides.get(is_inside), posts)
        rails.append(made)
        members.append(member)
    stair = Stair(
        mark=given.mark,
        quantity=members[0].quantity,
        steps=given.steps,
        treads=given.treads,
        decks=decks,
        stringers=tuple(sides.values()),
        column=given.column.section if given.column else None,
        column_length=members[0].layout.curve.length if given.column else 0.0,
        rails=tuple(rails),
        standard=given.standard,
        limits=given.limits,
        overhead=given.overhead,
        notes=given.notes,
    )
    structures = {}
    if given.frame:
        frame = frame_of(stair, members, given.frame)
        structures = {run.mark: each for run, each in zip(stair.runs, frame.structures, strict=True)}
        stair = replace(stair, frame=frame)
    return [member._replace(stair=stair, structure=structures.get(member.mark)) for member in members]


def _fitted_decks(
    given: GivenStair, decks: tuple[Deck, ...], member: Member, stringer: Stringer | None, index: int = 0
) -> tuple[Fitted, ...]:
    """Those that go with one run of a stringer, or with the column."""
    assert member.setting
    steps, treads, found = given.steps, given.treads, []
    for deck in decks:
        for tread in deck.treads:
            owner = stringers.locate(stringer, sum(steps.span(tread)) / 2)[0] if stringer else index
            if stringer and tread in steps.landings:
                owner = 2 * steps.landings.index(tread) + 1
            for part, angle, rings in deck_solids(steps, treads, deck, tread) if owner == index else ():
                station = tread * steps.riser
                if stringer:
                    start, slope = stringer.line.corners[index].real, stringer.line.slopes[index]
                    station = (angle * stringer.radius - start) / cos(slope)
                length = deck.angle * treads.outside + 2 * treads.lip if part is deck.part else part.height
                weld = Weld("each end", treads.weld, length, 2, True, part.outline[0][:2])
                curve, name = member.layout.curve, f"tread {tread}"
                found.append(fitted_to(curve, member.setting, station, part, (rings, (4,)), [weld], name))
    return tuple(sorted(found, key=lambda each: each.station))


def _column(given: GivenStair, decks: tuple[Deck, ...]) -> Iterator[Member]:
    """It runs from the lower floor to the height of the rail above the upper one."""
    if given.column:
        length = given.steps.height + given.rails.height * bool(given.rails.sides)
        layout = straight(orient(given.column.section, None), Datum(Line.CENTERLINE), length)
        member = given.member(f"{given.mark}-COL", layout, given.column, UPRIGHT)
        yield member._replace(made=Made(parts=_fitted_decks(given, decks, member, None)))


def _stringer(
    given: GivenStair, stock: Stock, is_inside: bool, decks: tuple[Deck, ...]
) -> tuple[Stringer, list[Member]]:
    mark, profile = (
        f"{given.mark}-{'IN' if is_inside else 'OUT'}",
        stringers.upright(stock.section, is_inside),
    )
    try:
        stringer = stringers.lay_out(
            mark, given.steps, given.treads, profile, is_inside, given.above, given.toe
        )
        cuts = [stringers.end_cuts(stringer, index) for index in range(len(stringer.runs))]
    except InputError as error:
        raise InputError("stringer", error.message) from None
    except Impossible:
        raise InputError(
            "stringer", "is too deep to cut plumb on so tight a turn. Use a shallower one"
        ) from None
    splices = [stringers.locate(stringer, angle) for angle in given.splices]
    members = []
    for index, run in enumerate(stringer.runs):
        member = given.member(run.mark, run.layout, stock, run.setting)
        made = Made(
            parts=_fitted_decks(given, decks, member, stringer, index),
            cuts=cuts[index],
        )
        members.append(
            member._replace(
                splices=tuple(station for owner, station in splices if owner == index),
                made=made,
                shop_notes=f"Drawing {given.mark} has the tread lines and the assembly.",
            )
        )
    try:
        return stringers.developed(stringer, members, given.steps, given.treads), members
    except InputError as error:
        raise InputError("splices" if given.splices else "max_length", error.message) from None


def _rail(
    given: GivenStair, is_inside: bool, stringer: Stringer | None, kinds: dict[object, Part]
) -> tuple[Rail, Member]:
    """It is spliced in the middle of each landing. `kinds` gathers the stair's unlike posts."""
    steps, rails, mark = given.steps, given.rails, f"{given.mark}-{'RI' if is_inside else 'RO'}"
    radius, fixing = _post_circle(given, is_inside, stringer)
    line = _rail_line(steps, rails, radius)
    layout = _rail_layout(steps, rails, radius, line)
    curve, setting = layout.curve, Setting.on_arc(steps, radius, line.corners[0])

    def station(angle: float) -> float:
        return curve.station_at_angle(angle - line.corners[0].real / radius)

    posts, fitted = [], []
    for number, (tread, angle) in enumerate(_post_places(steps, radius, rails), 1):
        at = station(angle)  # which may be on an easing
        top, slope = line.corners[0].imag + developed(curve, at).item(1), curve.slope_at(at)
        foot, bevel = _post_foot(steps, stringer, tread, angle, rails.post.section.d)
        if top - (stringers.top_at(stringer, angle)[0] if stringer else foot) < 3 * rails.rail.section.d:
            raise InputError("rail_height", "leaves no room for the posts. Give more, and check its unit")
        part = post_part(rails.post.section, rails.post.grade, top - foot, bevel, slope)
        part = kinds.setdefault(part.likeness, replace(part, mark=f"{given.mark}-P{len(kinds) + 1}"))
        posts.append(Post(part, tread, angle, foot, top))
        weld = Weld("all around", given.treads.weld, pi * rails.post.section.d, 1, True, part.outline[1][:2])
        solid = post_solid(steps, posts[-1], radius, slope)
        fitted.append(fitted_to(curve, setting, at, part, solid, [weld], f"post {number}"))
    middles = [(sum(steps.span(tread)) - steps.step) / 2 for tread in steps.landings]
    clear = 2 * rails.post.section.d / radius
    splices = [
        at + 2 * clear * any(abs(at - post.angle) < clear for post in posts)
        for at in (*given.splices, *middles)
    ]
    member = given.member(mark, layout, rails.rail, setting)._replace(
        splices=tuple(sorted(map(station, splices))),
        work_points=tuple(WorkPoint(each.name.upper(), each.station) for each in fitted),
        made=Made(parts=tuple(fitted)),
        shop_notes=f"Drawing {given.mark} has the posts and the assembly.",
    )
    return Rail(mark, is_inside, rails.rail.section, radius, rails.height, line, tuple(posts), fixing), member


def _rail_layout(steps: Steps, rails: GivenRails, radius: float, line: Polyline) -> Layout:
    """With no landing and no extensions it is a plain helix."""
    profile, datum, legs = orient(rails.rail.section, None), Datum(Line.CENTERLINE), []
    for (a, b), slope in zip(pairwise(line.corners), line.slopes, strict=True):
        turns = ceil((angle := (b - a).real / radius) / tau)  # an arc on plan is one circle at most
        arc = GivenArc(radius=radius, angle=angle / turns)
        legs += [Leg(GivenBend(arc, left=steps.right_hand), slope)] * turns
    try:
        if len(line.corners) == 2:
            climb = line.corners[1] - line.corners[0]
            return helix(profile, datum, radius, climb.real / radius, steps.right_hand, height=climb.imag)
        tightest = max(0.9 * line.widest_easing, 1.5 * rails.rail.section.d)
        return rail(profile, datum, legs, min(rails.bend_radius, tightest if rails.may_tighten else inf))
    except InputError as error:
        if error.key.startswith("segments[") and "easing" in error.message:
            message = "is too large for the rail's shortest length. Give less, or lengthen that"
            raise InputError("rail_bend_radius", message) from None
        raise InputError(
            "rail_bend_radius" if error.key == "bend_radius" else "rail", error.message
        ) from None


def _post_circle(given: GivenStair, is_inside: bool, stringer: Stringer | None) -> tuple[float, str]:
    """The radius of the posts and their rail, and how the posts are fixed."""
    size, away = given.rails.post.section.d, -1 if is_inside else 1
    if not stringer:
        return given.treads.outside - size, "stand on the treads"
    width = stringer.section.b
    if stringer.is_plate or width < size:
        radius = stringer.face + away * (width + size / 2)
        if radius < 2 * size:
            raise InputError("rails", 'has no room for posts inside so small a radius. Use "outside"')
        return radius, "lap the back of the stringer"
    return stringer.face + away * width / 2, "stand on the stringer"


def _post_foot(
    steps: Steps, stringer: Stringer | None, tread: int, angle: float, size: float
) -> tuple[float, float]:
    """Its height, and the slope that it is cut to."""
    if not stringer:
        return tread * steps.riser, 0.0
    top, slope = stringers.top_at(stringer, angle)
    if stringer.is_plate or stringer.section.b < size:
        return max(top - stringer.section.d / 2, 0.0), 0.0
    return top, slope


def _rail_line(steps: Steps, rails: GivenRails, radius: float) -> Polyline:
    """It slopes on for one going past the first riser, and then runs level, as it does past the last."""
    pitch = steps.pitch_line(radius)
    corners = pitch.corners
    if rails.extension:
        level = rails.extension + rails.bend_radius * tan(max(pitch.slopes) / 2)  # past the easing
        corners = (corners[0] - level, *corners, corners[-1] + level)
    return Polyline(tuple(corner + 1j * rails.height for corner in corners)).moved(-rails.rail.section.d / 2)


def _post_places(steps: Steps, radius: float, rails: GivenRails) -> list[tuple[int, float]]:
    """The tread and angle of each. One starts every flight and landing, and one is on the last tread."""
    setback, spacing, places = min(rails.setback / radius, steps.step / 2), rails.spacing, []
    for tread in steps.treads:
        front, back = steps.span(tread)
        count = max(int((back - front) / steps.step + 1e-9) - 1, 1)
        share = (back - front - steps.step) / count
        places += [(tread, front + setback + n * share) for n in range(count)]
    firsts = {1, steps.risers - 1, *steps.landings, *(tread + 1 for tread in steps.landings)}
    fixed = sorted(min(i for i, place in enumerate(places) if place[0] == tread) for tread in firsts)
    chosen = fixed[:1]
    for first, last in pairwise(fixed):
        for bays in range(ceil((places[last][1] - places[first][1]) * radius / spacing), last - first + 1):
            picks = [first + round(n * (last - first) / bays) for n in range(bays + 1)]
            if all((places[b][1] - places[a][1]) * radius <= spacing + 1e-6 for a, b in pairwise(picks)):
                break
        else:
            picks = list(range(first, last + 1))
        chosen += picks[1:]
    return [places[index] for index in chosen]
