"""The made piece, from its keys: every hole, part, cut and splice in its place, and the parts' marks."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from itertools import count
from math import cos

from detailer.errors import InputError
from detailer.fitting.end_plates import GivenEndPlate, end_plate
from detailer.fitting.flat import centred, require_holes_on
from detailer.fitting.holes import holed_sections, require_in_steel, require_on_face
from detailer.fitting.parts import GivenPart, fit_along, fit_at
from detailer.fitting.seat import Seat
from detailer.fitting.shop import Impossible, Shop
from detailer.fitting.splices import Covers, cover_plate_splice, end_plate_splice
from detailer.geometry.faces import Face, dot, faces_of, find_face, stem_tip
from detailer.geometry.frames import inward
from detailer.model.connections import Bolting, PlateKind
from detailer.model.job import Member, Process
from detailer.model.made import EndCut, Fitted, Hole, Joining, Made, Part, Splice
from detailer.model.pieces import piece_cuts, piece_extents
from detailer.readers import bounds
from detailer.readers.faults import Place
from detailer.readers.job_file.resolve.connections import given_connection, given_grade
from detailer.readers.job_file.resolve.ends import is_upright, resolve_copes, side_toward
from detailer.readers.job_file.resolve.parts import follows_curve, given_part, hole_size, resolve_patterns
from detailer.readers.job_file.resolve.positions import Stations
from detailer.readers.job_file.schema.connections import ConnectionTable
from detailer.readers.job_file.schema.made import EndTable, FaceKeys, HoleTable, PartTable, SpliceTable
from detailer.readers.job_file.schema.member import MemberTable
from detailer.readers.job_file.schema.table import numbered
from rules.sections.section import Shape

_ONLY_FOR = {Joining.END_PLATE: ("width", "height", "weld"), Joining.COVER_PLATES: ("web_thickness", "gap")}


def resolve_made(
    table: MemberTable,
    shop: Shop,
    seats: Mapping[str, Seat],
    splices: Mapping[int, float],
    stations: Stations,
    place: Place,
) -> Made:
    """`splices` has the station of each, in order, by its number in the list."""
    holes = table.holes if isinstance(table.holes, list) else []
    tables = {number: each for number, each in numbered(table.splices) if isinstance(each, SpliceTable)}
    if not (holes or table.parts or seats or tables):
        return Made()
    if shop.member.process is Process.SEGMENTED:
        asked: dict[str, object] = {
            "holes": holes,
            "parts": table.parts,
            "start": table.start,
            "end": table.end,
        }
        asked["splices"] = [each for each in tables.values() if each.type not in (None, Joining.WELDED)]
        for key in (key for key, given in asked.items() if given):
            place.fault(
                key, "cannot be placed on a segmented member, whose lengths leave the curve. Remove it"
            )
        return Made()
    maker = _Maker(shop, stations, is_upright(table))
    for key, seat in seats.items():
        maker.end(key, getattr(table, key), seat, place.at(key))
    for order, (number, station) in enumerate(splices.items(), 1):
        if number in tables and place.at("splices").sound(number):
            maker.splice(tables[number], f"splice {order}", station, place.at("splices", number))
    maker.close_cuts(place)
    for number, hole in numbered(holes):
        maker.add_holes(hole, f"holes[{number}]", place.at("holes", number))
    for number, part in numbered(table.parts):
        maker.add_parts(part, f"parts[{number}]", place.at("parts", number))
    return Made(
        holes=tuple(sorted(maker.holes, key=lambda hole: (round(hole.station, 6), hole.across))),
        parts=tuple(sorted(maker.parts, key=lambda fitted: fitted.station)),
        cuts=tuple(maker.cuts),
        splices=tuple(maker.splices),
        holed_sections=holed_sections(maker.holes) if place.sound() else (),
    )


@contextmanager
def _refusing(place: Place) -> Iterator[None]:
    """Records what cannot be made as a fault."""
    with place.catching():
        try:
            yield
        except Impossible as reason:
            raise InputError("", str(reason)) from None


class _Maker:
    """Gathers what is made of one member: first its ends and splices, then its holes and parts."""

    def __init__(self, shop: Shop, stations: Stations, upright: bool | None) -> None:
        self.shop, self.layout, self.stations, self.upright = shop, shop.member.layout, stations, upright
        self.holes: list[Hole] = []
        self.parts: list[Fitted] = []
        self.cuts: list[EndCut] = []
        self.splices: list[Splice] = []
        self._given: list[GivenPart] = []
        self._splice_holes: list[tuple[Hole, Place]] = []

    def end(self, key: str, table: EndTable | None, seat: Seat, place: Place) -> None:
        if table is None:
            self.cuts.append(seat.end_cut)
            return
        self.cuts.append(resolve_copes(self.shop, table, seat.end_cut, self.upright, place))
        plate, here = table.plate, place.at("plate")
        if plate and plate.thickness:
            given = GivenEndPlate(
                thickness=plate.thickness,
                width=plate.width,
                height=plate.height,
                grade=given_grade(plate.grade, plate.thickness, here),
                patterns=resolve_patterns(plate.holes, None, False, here.at("holes")),
                name=plate.name or "",
                mark=plate.mark or "",
                weld=plate.weld,
                flange_weld=plate.weld,
            )
            with _refusing(here):
                fitted = end_plate(self.shop, given, seat, f"{key}.plate")
                self.parts.append(fitted._replace(concrete=plate.concrete))

    def splice(self, table: SpliceTable, name: str, station: float, place: Place) -> None:
        joining, shop = table.type or Joining.WELDED, self.shop
        for key in table.given:
            foreign = any(key in keys for other, keys in _ONLY_FOR.items() if other is not joining)
            if foreign or (joining is Joining.WELDED and key not in ("at", "type")):
                place.fault(key, f'is not for a splice of type "{joining}". Remove it, or change the type')
        if not station and (
            joining is Joining.COVER_PLATES
            or any(not cut.plain for cut in self.cuts if cut.station in self.stations.ends)
        ):
            place.fault("at", "a ring is closed by a weld or by end plates, on square ends. Use one of those")
        if joining is Joining.WELDED or not place.sound():
            self.splices.append(Splice(name, station))
            return
        values = {key: value for key, value in table.values.items() if key in ConnectionTable.keys}
        values["thickness"] = table.thickness or shop.up(3 / 4, 1 / 4, 5)
        given = given_connection(
            ConnectionTable().changed(**values), PlateKind.END, shop.project.units, place
        )
        with _refusing(place):
            if joining is Joining.END_PLATE:
                made = end_plate_splice(shop, given, name, station)
                require_holes_on(made.parts[0].part)
            else:
                covers = Covers(table.thickness, table.web_thickness, table.gap)
                made = cover_plate_splice(shop, given, covers, name, station)
            self.parts += made.parts
            self.cuts = [*made.cuts, *self.cuts]
            self.splices += made.splices
            self._splice_holes += [(hole, place) for hole in made.holes]

    def close_cuts(self, place: Place) -> None:
        """Gives every piece both its cuts, now that all are known."""
        member = self.shop.member._replace(made=Made(cuts=tuple(self.cuts)))
        self.cuts = [cut for _, start, end in piece_extents(member) for cut in piece_cuts(member, start, end)]
        rim = [(x, y) for x, y, _ in self.layout.profile.loops[0]]
        for start, end in zip(self.cuts[::2], self.cuts[1::2], strict=True):
            left = min(start.beyond(point) + end.beyond(point) for point in rim) + end.station - start.station
            coped = sum(max((cope.length for cope in cut.copes), default=0.0) for cut in (start, end))
            if left <= coped:
                key = "splices" if len(self.cuts) > 2 else "end" if start.plain else "start"
                place.fault(key, "leaves no steel between the cuts of a piece. Lengthen it, or cut less")
        for hole, here in self._splice_holes:
            if here.sound():
                with here.catching():
                    self._drill([hole], "gage", "at")

    def add_holes(self, table: HoleTable, entry: str, place: Place) -> None:
        stations = self.stations.repeated(table, place)
        if not (stations and place.sound()):
            return
        with place.catching():
            standard = self.shop.hole_for(Bolting(table.bolt))[0] if table.bolt else None
            diameter, length, gages = hole_size(table, standard)
            if table.bolt and diameter <= table.bolt.d:
                raise InputError("diameter", f"is too small for a {table.bolt.name} bolt. Enlarge it")
            faces = self._faces(table)
            if len(faces) > 1 and faces[0].core == faces[1].core and faces[0].element != "wall":
                raise InputError(
                    "both_sides", f"the holes go right through the {faces[0].element}. Remove it"
                )
            self._require_room(
                len(self.holes) + len(stations) * len(faces) * (len(gages) + 1), bounds.HOLES, "holes"
            )
            before, bolt = table.made == "before bending", table.bolt.d if table.bolt else None
            sizes = diameter, length, bool(table.crosswise), before, bolt, table.bolt_circle
            holes = [
                Hole(entry, station, face, self._across(table, face, station) + line, *sizes)
                for face in faces
                for station in stations
                for line in centred(gages)
            ]
            blamed = next(
                (key for key in ("bolt_circle", "gage", "offset") if key in table.given), "diameter"
            )
            self._drill(holes, blamed, "at" if table.at else "from")

    def add_parts(self, table: PartTable, entry: str, place: Place) -> None:
        follows = follows_curve(table)
        extent = self.stations.repeated(
            table.changed(count=2, given=[*table.given, "count"]) if follows else table, place
        )
        if not (extent and place.sound()):
            return
        with _refusing(place):
            for face in (self._seat(table, face) for face in self._faces(table)):
                given = given_part(
                    self.shop, table, entry, face, self._across(table, face, extent[0]), self._given, place
                )
                self._given.append(given)
                self._require_room(len(self.parts) + len(extent), bounds.PARTS, "parts")
                if not place.sound():
                    return
                if follows:
                    fittings = list(fit_along(self.shop, given, extent[0], extent[1], self.cuts, self.parts))
                    if not fittings:
                        raise InputError(
                            "to", "leaves the part no length between the cuts. Move from and to apart"
                        )
                else:
                    fittings = [fit_at(self.shop, given, station, self.cuts) for station in extent]
                self.parts += [each.fitted for each in fittings]
                holes = [hole for each in fittings for hole in each.holes]
                self._require_room(len(self.holes) + len(holes), bounds.HOLES, "holes")
                self._drill(holes, "holes", "at" if table.at else "from")

    def _seat(self, table: PartTable, face: Face) -> Face:
        """A part in the middle of a tee's underside sits on the tip of its stem."""
        under_a_tee = (
            self.shop.member.section.shape is Shape.TEE and face.element == "flange" and not face.back
        )
        return stem_tip(self.layout, face) if under_a_tee and not (table.offset or table.bolt) else face

    def _require_room(self, number: int, most: int, what: str) -> None:
        if number > most:
            raise InputError(
                "count", f"brings the member's {what} to {number:,}, past the limit of {most:,}. Give fewer"
            )

    def _drill(self, holes: list[Hole], across_key: str, along_key: str) -> None:
        for hole in holes:
            require_on_face(hole, across_key)
            require_in_steel(self.layout, self.cuts, hole, along_key)
        self.holes += holes

    def _faces(self, table: FaceKeys) -> list[Face]:
        assert table.face
        upright = self.upright
        if table.face in ("top", "bottom") and upright is None:
            upright = cos(side_toward(self.layout, "top", None) - self.layout.curve.plane) < -0.5
        face = find_face(self.layout, table.face, upright)
        opposite = min(faces_of(self.layout), key=lambda other: dot(other.normal, face.normal))
        return [face, opposite] if table.both_sides else [face]

    def _across(self, table: FaceKeys, face: Face, station: float) -> float:
        """From the middle of the face."""
        curve, profile = self.layout.curve, self.layout.profile
        if isinstance(table, HoleTable) and table.bolt_circle:
            for key in (key for key in ("offset", "offset_from") if key in table.given):
                raise InputError(key, "cannot be given with bolt_circle. Keep one of the two")
            outward = -inward(face.across, curve.toward)
            if (
                not (curve.arc and curve.bent[0] <= station <= curve.bent[1])
                or outward < 0.999
                or face.radius
            ):
                raise InputError(
                    "bolt_circle", "is for a flat near or far face of a circular arc. Use offset"
                )
            return table.bolt_circle / 2 - curve.arc.radius_on(face.middle)
        offset, datum = table.offset or 0.0, table.offset_from or "middle"
        if datum == "middle":
            return offset
        if table.offset is None:
            raise InputError("offset", f"is missing. Give the distance from the {datum}, as in offset = 3")
        if datum == "heel":
            if profile.section.shape not in (Shape.ANGLE, Shape.CHANNEL, Shape.TEE) or len(face.edges) != 1:
                raise InputError("offset_from", f"the {face.words} has no heel. Name a side, such as outside")
            way = -1.0 if face.edges[0] > 0 else 1.0
        else:
            way = inward(face.across, side_toward(self.layout, datum, self.upright))
            if abs(way) < 0.5 or face.radius:
                raise InputError(
                    "offset_from", f"the {face.words} has no {datum} edge. Name another, or remove it"
                )
        return (face.width / 2 - offset) * (1 if way > 0 else -1)


def marked(members: Mapping[int, Member], place: Place) -> tuple[Member, ...]:
    """The members, by their numbers in the job, with one mark on all their like parts."""
    marks: dict[object, str] = {}
    taken: dict[str, object] = {each.mark.casefold(): None for each in members.values()}
    taken |= {piece.mark.casefold(): None for each in members.values() for piece in piece_extents(each)}
    for number, member in members.items():
        for fitted in (each for each in member.made.parts if each.part.mark):
            mark, like = fitted.part.mark, fitted.part.likeness
            if taken.setdefault(mark.casefold(), like) != like or marks.setdefault(like, mark) != mark:
                problem = (
                    "is on unlike parts, or on a member"
                    if taken[mark.casefold()] != like
                    else f"is on a part just like {marks[like]}"
                )
                place.at(number).fault(f"{fitted.name}.mark", f"{mark} {problem}. Change it, or remove it")
                break
    free = (mark for n in count(1) if (mark := f"p{n}") not in taken)
    kinds: dict[object, Part] = {}

    def with_mark(fitted: Fitted) -> Fitted:
        like = fitted.part.likeness
        if like not in kinds:
            kinds[like] = replace(fitted.part, mark=marks.get(like) or next(free), numbered=like not in marks)
        return fitted._replace(part=kinds[like])

    return tuple(
        member._replace(made=member.made._replace(parts=tuple(map(with_mark, member.made.parts))))
        if member.made.parts
        else member
        for member in members.values()
    )
