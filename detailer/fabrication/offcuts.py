"""The steel that copes and snipes take from a piece."""

from collections.abc import Sequence
from itertools import pairwise
from math import copysign

from detailer.fitting.bodies import chords
from detailer.geometry.curve import Curve
from detailer.geometry.frames import Offset, pointing
from detailer.geometry.stair import above_floor
from detailer.model.made import EndCut
from rules.sections.profile import Profile


def length_lost(cut: EndCut, curve: Curve) -> float:
    """The length of the whole section that weighs as much as is cut from one end."""
    lost = cut.setback
    for cope in cut.copes:
        share, middle = _within(cut.profile, cope.toward, cope.depth)
        lost += share * max(cut.outward * (cut.meets(curve, middle) - cope.station), 0.0)
    if cut.snipe:
        share, middle = _within(cut.profile, cut.snipe.toward, cut.snipe.depth)
        lost += share * abs(cut.stops(curve, middle) - cut.meets(curve, middle))
    return lost


def _within(profile: Profile, toward: float, depth: float) -> tuple[float, Offset]:
    """The share of the section that is within a depth of one side, and the centroid of that."""
    upward, floor = 1j / complex(*pointing(toward)), 1j * (profile.reach(toward) - depth)
    loops = [[complex(*point) * upward - floor for point in chords(loop)] for loop in profile.loops]
    (whole, _), (area, moment) = _moments(loops), _moments([above_floor(loop) for loop in loops])
    centre = (moment / area + floor) / upward if area else 0j
    return area / whole, (centre.real, centre.imag)


def _moments(loops: Sequence[Sequence[complex]]) -> tuple[float, complex]:
    """The area and the first moment of the first polygon, less those of the others."""
    area, moment = 0.0, 0j
    for index, loop in enumerate(loops):
        fan = [((a.conjugate() * b).imag / 2, (a + b) / 3) for a, b in pairwise([*loop, *loop[:1]])]
        sign = copysign(1.0, sum(part for part, _ in fan)) * (-1 if index else 1)
        area += sign * sum(part for part, _ in fan)
        moment += sign * sum(part * centre for part, centre in fan)
    return area, moment
