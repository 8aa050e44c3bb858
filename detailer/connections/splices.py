"""The forces that each splice must carry (DG33 6.8), and the checks of those that are bolted."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product
from math import hypot, isfinite

from detailer.analysis.diagram import Effects
from detailer.codes.demands import Forces
from detailer.connections import result
from detailer.connections.actions import ROUNDING, Loaded, tidy
from detailer.connections.cover_plates import check_cover_plates
from detailer.connections.joint import check_joint
from detailer.connections.layout import Joint
from detailer.connections.result import Connection, Detailed, Requirement
from detailer.fitting.end_plates import bolted_end_plate
from detailer.fitting.seat import Seat
from detailer.fitting.shop import Shop
from detailer.model.connections import Cut, PlateKind
from detailer.model.made import Splice
from detailer.model.structure import Plane
from rules.quantities import Dimension, quote
from rules.working import Step

_NEGLIGIBLE = 1e-4  # of the largest force at the splice
_FORCES = ("compression", "tension", "shear", "minor shear")
_MOMENTS = ("moment", "minor moment", "torsion", "flange moment")
_CONTINUITY = {
    "compression": " It must not slip: weld it, let end plates bear, or make it slip-critical.",
    "moment": " It must keep the member's stiffness in flexure.",
}


def bolted_splices(loaded: Loaded) -> Iterator[Detailed]:
    member = loaded.member
    for splice in (each for each in member.made.splices if each.given):
        seat = replace(Seat.of(member.layout, loaded.structure, splice.station, Cut.SQUARE), at_start=True)
        unknown = loaded.unknown_at(splice.station)
        if not isfinite(loaded.amplifier):
            unknown = "the member buckles under its loads, so the forces here are not known"
        forces = tuple(dict.fromkeys(_on_plates(loaded, splice, seat)))
        if splice.covers:
            yield check_cover_plates(loaded, splice, forces, unknown)
            continue
        assert splice.given
        _, bolts, welds = bolted_end_plate(Shop(member, loaded.project), splice.given, seat)
        plate = next(each.part for each in member.made.parts if each.name == splice.name)
        place = splice.name, splice.station
        connection = Connection(
            *place, PlateKind.END, plate, seat.footprint, seat.view, bolts, welds, forces=forces
        )
        joint = Joint(splice.given, connection, bolts, seat, spliced=True)
        yield Detailed((connection,), check_joint(joint, loaded, unknown))


def _on_plates(loaded: Loaded, splice: Splice, seat: Seat) -> Iterator[result.Forces]:
    """In the axes of the section, with the moments amplified. Peak forces need not act together."""
    s = loaded.member.section
    across, up = (round(abs(part), 9) for part in seat.profile.place(0.0, 1.0))
    cos, sin = (across, up) if loaded.structure.plane is Plane.VERTICAL else (up, across)
    most = 0.0
    for name, B, (compression, tension, V, H, M, Mo, T, Mf) in _cases(loaded, splice.station):
        Mx, My = B * (cos * M + sin * Mo), B * (sin * M + cos * Mo)
        most = max(most, compression)
        for axial in (compression,) if compression == -tension else (compression, -tension):
            shears = cos * V + sin * H, sin * V + cos * H
            yield tidy(result.Forces(name, *shears, axial, B * T, hypot(Mx, My), B * Mf, My), s.d)
    if loaded.rules and most > ROUNDING:
        least = loaded.rules.least_splice_forces(s, loaded.member.grade, most, bears=not splice.covers)
        for name, (N, V, H, Mx, My) in least.items():
            yield result.Forces(name, V, H, N, 0.0, hypot(Mx, My), 0.0, My)


def splice_requirements(loaded: Loaded, stations: Sequence[float]) -> Iterator[Requirement]:
    """Each force at its largest, with those that act with it. Moments are amplified as the member's are."""
    depth = loaded.member.section.d
    for number, at in enumerate(stations if isfinite(loaded.amplifier) else (), 1):
        cases = [
            (name, B, dict(zip(_FORCES + _MOMENTS, forces, strict=True)))
            for name, B, forces in _cases(loaded, at)
        ]
        sizes = [
            {name: value / depth if name in _MOMENTS else value for name, value in each.items()}
            for *_, each in cases
        ]
        least = max([ROUNDING, *(_NEGLIGIBLE * size for each in sizes for size in each.values())])
        acting = [
            (combination, B, {name: value for name, value in forces.items() if size[name] > least})
            for (combination, B, forces), size in zip(cases, sizes, strict=True)
        ]
        for name in _FORCES + _MOMENTS:
            if having := [case for case in acting if name in case[2]]:
                combination, B, forces = max(
                    having, key=lambda case: _amplified(name, case[1], case[2][name])
                )
                yield _requirement(loaded, f"splice {number}", at, name, forces, combination, B)


def _amplified(name: str, B: float, value: float) -> float:
    return B * value if name in _MOMENTS else value


def _quoted(name: str, B: float, value: float) -> str:
    return quote(_amplified(name, B, value), Dimension.MOMENT if name in _MOMENTS else Dimension.FORCE)


def _requirement(
    loaded: Loaded,
    location: str,
    at: float,
    name: str,
    forces: dict[str, float],
    combination: str | None,
    B: float,
) -> Requirement:
    analyzed = forces[name]
    dimension, symbol = (Dimension.MOMENT, "M") if name in _MOMENTS else (Dimension.FORCE, "R")
    value, steps = analyzed, [Step(symbol, analyzed, dimension, "as analyzed")]
    if name in _MOMENTS and B > 1:
        value = B * analyzed
        steps += [Step("B", B, source="the largest in the member"), Step("Mr", value, dimension, "B·M")]
    others = ", ".join(f"{each} {_quoted(each, B, size)}" for each, size in forces.items() if each != name)
    message = (
        f"It must carry a {name} of {'at least ' if loaded.unknown_at(at) else ''}{quote(value, dimension)}"
    )
    message += f", together with {others}." if others else "."
    return Requirement(
        id=f"splice-{name.replace(' ', '-')}",
        location=location,
        station=at,
        value=value,
        dimension=dimension,
        source="DG33 6.8",
        message=message + _CONTINUITY.get(name, ""),
        steps=tuple(steps),
        combination=combination,
    )


def _cases(loaded: Loaded, at: float) -> Iterator[tuple[str | None, float, tuple[float, ...]]]:
    """Each combination, the amplifier on its moments, and its forces. Nonlinear moments need none."""
    B = loaded.amplifier if isfinite(loaded.amplifier) else 1.0
    for responses, amplifier in ((loaded.responses, B), (loaded.strength.nonlinear, 1.0)):
        for response, before in product(responses, (True, False)):
            yield response.combination.name, amplifier, _analyzed(response.diagram.at(at, before=before))
    for demands in loaded.given:
        for _, forces in loaded.beside(demands, at) or ():
            yield demands.name, B, _given(forces)


def _analyzed(e: Effects[float]) -> tuple[float, ...]:
    unsigned = e.shear, e.minor_shear, e.moment, e.minor_moment, e.torsion, e.flange_moment
    return e.axial, -e.axial, *map(abs, unsigned)


def _given(d: Forces) -> tuple[float, ...]:
    """The largest in the splice's segment."""
    return d.compression, d.tension, d.shear, 0.0, d.moment, 0.0, d.torsion, d.flange_moment
