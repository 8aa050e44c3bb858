"""Where an end plate stands in space, and the section that its plane cuts from the member."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import acos, atan2, cos, hypot, pi, sin, tan

import numpy as np

from detailer.fitting.bodies import chords, prism
from detailer.fitting.flat import polygon
from detailer.fitting.shop import Impossible
from detailer.geometry.frames import CENTROID, Array, Offset, across, inward, pointing
from detailer.geometry.layout import Layout
from detailer.geometry.tape import frames_beyond
from detailer.model.connections import Cut
from detailer.model.made import EndCut, Fit, Fitted, Part, Point, Weld, section_axes
from detailer.model.structure import Plane, Structure
from detailer.model.world import in_world
from rules.quantities import DEG, Dimension, quote
from rules.sections.bends import is_round
from rules.sections.outline import Loop, Vertex, edges
from rules.sections.profile import Profile

_STEEPEST = 70 * DEG
_SQUARE = 0.01 * DEG  # a smaller bevel is none
_UP = np.array([0.0, 0.0, 1.0])


@dataclass(frozen=True, eq=False)
class Seat:
    """Vectors are in the world. The plate is seen from the member, so its normal points into the member."""

    layout: Layout
    plane: Plane
    at_start: bool
    cut: Cut
    frame: Array  # the member's tangent, left and up, as columns
    station: float
    angle: float = 0.0  # of a cut at a given bevel
    long_toward: float = 0.0  # the direction in the section of that cut's long point
    through: Offset = CENTROID  # the line whose end the cut passes through
    short: float = 0.0  # how far the cut stops short of that
    steepest: float = _STEEPEST

    @classmethod
    def of(cls, layout: Layout, structure: Structure, station: float, cut: Cut) -> "Seat":
        frame = in_world(layout, structure, np.array([station])).axes[0]
        return cls(layout, structure.plane, station < layout.curve.length / 2, cut, frame, station)

    @cached_property
    def profile(self) -> Profile:
        """A round or square section has no web: it is turned so that the plate's height follows the loads."""
        profile, vertical = self.layout.profile, self.plane is Plane.VERTICAL
        if is_round(profile.section):
            return replace(profile, rotation=pi / 2 * vertical)
        x, y = map(abs, profile.place(0.0, 1.0))
        if not profile.bend and (y > x if vertical else x > y):
            return replace(profile, rotation=profile.rotation + pi / 2)
        return profile

    @property
    def inward(self) -> Array:
        return self.frame[:, 0] * (1.0 if self.at_start else -1.0)

    @cached_property
    def normal(self) -> Array:
        t = self.inward
        if self.cut is Cut.ANGLE:
            sideways = self.frame @ across(pointing(self.long_toward))
            return np.asarray(t * cos(self.angle) + sideways * sin(self.angle))
        part = {Cut.SQUARE: t, Cut.LEVEL: t * _UP, Cut.VERTICAL: t * (1 - _UP)}[self.cut]
        size = min(float(np.linalg.norm(part)), 1.0)
        if size < cos(self.steepest) - 1e-9:
            raise Impossible(
                f"a {self.cut} cut here is {quote(acos(size), Dimension.ANGLE)} from square, past the limit "
                f"of {quote(self.steepest, Dimension.ANGLE)}. Use another cut"
            )
        return t if acos(size) < _SQUARE else part / size

    @cached_property
    def bevel(self) -> float:
        angle = acos(min(float(self.normal @ self.inward), 1.0))
        return angle if angle >= _SQUARE else 0.0

    @cached_property
    def axes(self) -> Array:
        """The plate's x, y and normal, as rows. Its y follows the web: upward, or else toward the span."""
        y = self._in_plane(self.profile.place(0.0, 1.0))
        y /= np.linalg.norm(y)
        y *= next((np.sign(part) for part in (y[2], y @ self.inward, y[1]) if abs(part) > 1e-6), 1.0)
        return np.array([np.cross(y, self.normal), y, self.normal])

    @property
    def view(self) -> str:
        _, y, _ = self.axes
        if abs(y[2]) > 1e-6:
            return "Seen from the member, with the plate's upper edge at the top."
        if abs(y @ self.inward) > 1e-6:
            return "Seen from the member, which leans toward the top of the view."
        return "Seen from the member, with its web upright in the view."

    @cached_property
    def lean(self) -> Point:
        """How far the member moves over the plate for each unit that it rises from it."""
        x, y, rise = (self.axes @ self.inward).tolist()
        return x / rise, y / rise

    def on_plate(self, point: Point) -> Point:
        """Where a point of the profile meets the plate, if the member is taken as straight."""
        (xx, xy), (yx, yy) = self._map
        return point[0] * xx + point[1] * yx, point[0] * xy + point[1] * yy

    def of_table(self, x: float, y: float) -> Point:
        """Where a point of the section's table position meets the plate."""
        return self.on_plate(self.profile.place(x, y))

    def landed(self, points: Sequence[Point]) -> list[Point]:
        """Where lines of the profile really meet the plate. Those that are cut short have curved away."""
        drifts = self._drifts(self.end_cut, [CENTROID, *points])
        moves = (drifts[1:] - drifts[0]) @ self.frame.T @ self.axes[:2].T
        return [(x, y) for x, y in (np.array([self.on_plate(point) for point in points]) + moves).tolist()]

    def _drifts(self, cut: EndCut, points: Sequence[Point]) -> Array:
        """From where each line would meet the cut if it were straight, in the section's axes at the end."""
        curve, local = self.layout.curve, np.array([across(point) for point in points])
        ahead = cut.outward * np.array([cut.beyond(point) for point in points])
        (origin,), (axes,) = curve.frames(self.station)
        straight, normal = origin + (local + np.outer(ahead, (1, 0, 0))) @ axes.T, cut.normal(curve)
        is_short = cut.outward * ahead < 0

        def drifts(stations: Array) -> Array:
            frames = frames_beyond(curve, stations)
            curved = frames.points + np.einsum("nij,nj->ni", frames.axes, local)
            return np.asarray((curved - straight) * is_short[:, None])

        stations = self.station + ahead
        for _ in range(8):
            found = drifts(stations)
            if np.abs(gaps := found @ normal).max() < 1e-7:
                return np.asarray(found @ axes)
            rates = (drifts(stations + 1e-3) @ normal - gaps) / 1e-3
            stations = stations - np.divide(gaps, rates, out=np.zeros_like(gaps), where=rates != 0)
        raise Impossible(
            f"a cut at {quote(self.bevel, Dimension.ANGLE)} from square never comes out of the member, "
            "which curves away from it. Use a squarer cut"
        )

    @cached_property
    def footprint(self) -> tuple[Loop, ...]:
        """Of a straight member, as strength takes it. A bevel turns arcs into ellipses, as short chords."""
        loops = self.profile.loops
        if self.bevel:
            return tuple(polygon(map(self.on_plate, chords(loop))) for loop in loops)
        sense = -1.0 if self.at_start else 1.0  # the start is seen looking backward
        return tuple(tuple(Vertex(*self.on_plate((x, y)), sense * b) for x, y, b in loop) for loop in loops)

    @cached_property
    def boundary(self) -> list[Point]:
        """The outside of the footprint, as a polygon."""
        return chords(self.footprint[0])

    @cached_property
    def reach(self) -> Point:
        """Of the footprint from the centroid, along x and along y."""
        return max(abs(x) for x, _ in self.boundary), max(abs(y) for _, y in self.boundary)

    @cached_property
    def cut_face(self) -> tuple[Loop, ...]:
        """The footprint that the curved member really has, which a plate must cover."""
        if not self.bevel:
            return self.footprint
        return tuple(polygon(self.landed(chords(loop))) for loop in self.profile.loops)

    @cached_property
    def rim(self) -> list[Point]:
        """The outside of the cut face, as a polygon."""
        return chords(self.cut_face[0])

    @cached_property
    def cover(self) -> Point:
        """The `reach` of the cut face."""
        x, y = np.abs(self.rim).max(axis=0).tolist()
        return x, y

    @cached_property
    def end_cut(self) -> EndCut:
        profile, local, slope = self.profile, self.frame.T @ self.normal, tan(self.bevel)
        toward = atan2(-local[2], -local[1]) % (2 * pi) if self.bevel else 0.0
        setback = self.short + inward(self.through, toward) * slope
        cut = EndCut(
            end="start" if self.at_start else "end",
            cut=self.cut,
            bevel=self.bevel,
            long_point=max(profile.reach(toward) * slope - setback, 0.0),
            short_point=max(profile.reach(toward + pi) * slope + setback, 0.0),
            long_side=self._side(toward) if self.bevel else "",
            toward=toward,
            profile=profile,
            station=self.station,
            setback=setback,
        )
        if not self.bevel:
            return cut
        (drift,) = self._drifts(cut, [pointing(toward + pi, profile.reach(toward + pi))])
        return cut._replace(short_point=cut.short_point - cut.outward * float(drift[0]))

    def fitted(self, plate: Part, welds: tuple[Weld, ...], name: str, notes: tuple[str, ...] = ()) -> Fitted:
        """A plate on this cut, with the origin of its outline on the centroid."""
        cut, curve = self.end_cut, self.layout.curve
        station = cut.meets(curve, CENTROID) if cut.setback > 0 else self.station
        axes, own_axes = curve.frames([self.station, station]).axes
        origin = np.array([cut.outward * max(-cut.setback, 0.0), 0.0, 0.0])
        x, y = self.axes[:2] @ self.frame @ axes.T @ own_axes
        lying = section_axes(x, y, origin)
        body = prism((plate.outline,), lying, -plate.thickness, 0.0)
        return Fitted(
            plate,
            Fit.END,
            station,
            "end cut",
            body,
            lying,
            welds=welds,
            footprint=self.cut_face,
            notes=(self.view, *notes),
            name=name,
        )

    def _side(self, toward: float) -> str:
        bends = self.layout.curve.bends
        inward = cos(toward - bends[0 if self.at_start else -1].toward) if bends else 0.0
        if abs(inward) > 0.7:
            return "inside" if inward > 0 else "outside"
        if abs(rise := float(self.frame[2] @ across((cos(toward), -sin(toward))))) > 1e-6:
            return "top" if rise > 0 else "bottom"
        if self.plane is Plane.VERTICAL:
            return "near" if sin(self.layout.curve.plane - toward) > 0 else "far"
        return "right" if cos(toward) > 0 else "left"

    def _in_plane(self, point: Point) -> Array:
        p = self.frame @ across(point)
        return np.asarray(p - self.inward * (p @ self.normal) / (self.inward @ self.normal))

    @cached_property
    def _map(self) -> list[list[float]]:
        return [
            (self.axes[:2] @ self._in_plane(unit)).round(12).tolist() for unit in ((1.0, 0.0), (0.0, 1.0))
        ]


def perimeter(outline: list[Point]) -> float:
    return sum(hypot(b.x - a.x, b.y - a.y) for a, b in edges(polygon(outline)))
