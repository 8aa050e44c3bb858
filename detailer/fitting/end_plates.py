"""A plate on an end cut: a base plate, a cap plate, or the bolted end plate of a connection or a splice."""

from dataclasses import replace
from math import hypot
from typing import NamedTuple

from detailer.fitting.flat import Pattern, plate_of, polygon, rectangle, require_holes_on
from detailer.fitting.seat import Seat, perimeter
from detailer.fitting.shop import Shop, rows_of, weld_length
from detailer.model.connections import Bolts, Cut, GivenConnection
from detailer.model.made import Fitted, Part, Weld
from rules.grades import Grade
from rules.quantities import DEG, MM, quote
from rules.sections.section import Shape

SHELF = 1 / 4  # of plate beyond the toe of a weld
_CENTRED = 1 / 16  # between the margins on two sides of a member that is in the middle of its plate
_SKEWED = 10 * DEG  # AWS D1.1: past this, a fillet's legs are adjusted to keep its throat


class GivenEndPlate(NamedTuple):
    """Its width is along x, and its height along y, which follows the member's web."""

    thickness: float
    width: float | None = None
    height: float | None = None
    grade: Grade | None = None
    patterns: tuple[Pattern, ...] = ()
    name: str = ""
    mark: str = ""
    weld: float | None = None
    flange_weld: float | None = None
    weld_length: float | None = None


def end_plate(shop: Shop, given: GivenEndPlate, seat: Seat, entry: str) -> Fitted:
    """By default it covers the member and its welds, and reaches two diameters past its holes."""
    welds = _end_welds(shop, given, seat)
    holes = [hole for pattern in given.patterns for hole in pattern.holes((0.0, 0.0))]
    margin = max(weld.size for weld in welds) + SHELF
    width, height = (
        size
        or shop.up(
            2
            * max(
                [steel + margin, *(abs(hole[i]) + hole.length / 2 + 1.25 * hole.diameter for hole in holes)]
            )
        )
        for i, (size, steel) in enumerate(zip((given.width, given.height), seat.cover, strict=True))
    )
    stands = (seat.cut is Cut.LEVEL and seat.normal[2] > 0) or seat.normal[2] > 0.999
    name = given.name or ("base plate" if stands else "end plate" if holes else "cap plate")
    grade = shop.grade(given.grade, given.thickness)
    plate = plate_of(polygon(rectangle(width, height)), given.thickness, grade, holes)
    require_holes_on(plate)
    notes = tuple(end_notes(seat, width, height))
    return seat.fitted(replace(plate, name=name, mark=given.mark), welds, entry, notes)


def under_flange(given: GivenConnection) -> float:
    """How near a washer can come to the middle of the supporting web. It may ride a third of the fillet."""
    s = given.mate.section if given.mate else None
    return s.tw / 2 + 2 * s.r / 3 if s and s.shape is Shape.I else 0.0


def bolted_end_plate(shop: Shop, given: GivenConnection, seat: Seat) -> tuple[Part, Bolts, tuple[Weld, ...]]:
    """Two lines of bolts, beside the web of an I-shape where there is room, or else outside the section."""
    s, size = shop.member.section, given.bolting.size
    welds = _end_welds(shop, given, seat)
    fillet = max(weld.size for weld in welds)
    half_width, half_height = seat.cover[0], seat.reach[1]
    lean_x, lean_y = (abs(part) * size.d for part in seat.lean)
    clear = fillet + size.d
    slot = (size.hole(given.bolting.holes)[1] - size.standard) / 2
    between = hypot(*seat.of_table(0.0, s.d - 2 * s.tf)) - 2 * (clear + lean_y)
    if s.shape is Shape.I and between >= 0:
        usual = (140 * MM, 90 * MM) if shop.metric else (5.5, 3.5)
        least = hypot(*seat.of_table(s.tw, 0.0)) + 2 * (clear + lean_x + slot)
        gage, rows = max(usual[s.b < 8], shop.up(least)), rows_of(given, between, 1)
    else:
        gage = shop.up(2 * (half_width + clear + lean_x + slot))
        rows = rows_of(given, 2 * (half_height - given.edge), 2)
    gage = given.gage or max(gage, shop.up(2 * (under_flange(given) + size.d)))

    def across(bolt: float, steel: float) -> float:
        """The plate's size, with a round distance from the outer bolts to its edges."""
        return 2 * (bolt + shop.up(max(given.edge, steel + fillet + SHELF - bolt), 1 / 4, 5))

    width = given.width or across(gage / 2, seat.cover[0])
    height = given.height or across(rows[-1], seat.cover[1])
    bolts = shop.bolts(given.bolting, (-gage / 2, gage / 2), rows)
    return shop.plate(given, rectangle(width, height), bolts), bolts, welds


def end_notes(seat: Seat, width: float, height: float) -> list[str]:
    (left, right), (low, high) = ((min(part), max(part)) for part in zip(*seat.rim, strict=True))
    notes = ["Center the plate on the member" + ("." if seat.short else ", beyond its finished length.")]
    if max(abs(left + right), abs(low + high)) > _CENTRED:
        notes = [
            f"Set the section {quote(width / 2 + left)} from the plate's left edge and "
            f"{quote(height / 2 + low)} from its lower edge."
            + ("" if seat.short else " The plate lies beyond the finished length.")
        ]
    if seat.end_cut.long_point:
        notes.append("Do not cut this end square first: its long point lies beyond the finished length.")
    if seat.bevel > _SKEWED:
        notes.append("Where the joint is skewed, size the legs to keep the throat of the fillet shown.")
    return notes


def _end_welds(shop: Shop, given: GivenConnection | GivenEndPlate, seat: Seat) -> tuple[Weld, ...]:
    s, t = shop.member.section, given.thickness
    if s.shape is not Shape.I:
        points = seat.boundary
        size = shop.fillet(given.weld, min(t, max(s.tw, s.tf)))
        at = max(seat.rim, key=sum)
        return (Weld(where="all around", size=size, length=perimeter(points), sides=1, full=True, at=at),)
    deep, wide = hypot(*seat.of_table(0.0, 1.0)), hypot(*seat.of_table(1.0, 0.0))
    flat, clear = (s.d - 2 * max(s.k, s.tf)) * deep, (s.d - 2 * s.tf) * deep
    on_web = seat.of_table(s.tw / 2, 0.0)
    on_flanges = seat.landed([seat.profile.place(way * s.b / 4, way * s.d / 2) for way in (-1, 1)])
    return (
        Weld(
            where="web",
            size=shop.fillet(given.weld, min(t, s.tw)),
            length=weld_length(given.weld_length, shop.down(flat), clear, "weld_length"),
            sides=2,
            full=False,
            at=max(on_web, (-on_web[0], -on_web[1])),
        ),
        Weld(
            where="each flange",
            size=shop.fillet(given.flange_weld, min(t, s.tf)),
            length=(s.b - s.tw / 2) * wide,
            sides=2,
            full=True,
            at=max(on_flanges, key=lambda point: point[1]),
        ),
    )
