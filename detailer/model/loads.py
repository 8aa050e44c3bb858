"""The loads on a member. Positions are stations; directions are the world's (see docs/analysis.md)."""

from dataclasses import dataclass
from enum import StrEnum

DEFAULT_CASE = "load"
EXPANSION_PER_FAHRENHEIT, EXPANSION_PER_CELSIUS = 6.5e-6, 12e-6  # of steel, as each unit's codes round it


class Direction(StrEnum):
    DOWN = "down"
    UP = "up"
    FORWARD = "forward"  # level, along the chord from the start toward the end
    BACKWARD = "backward"
    LEFT = "left"  # level, square to the chord, looking forward
    RIGHT = "right"
    INWARD = "inward"  # a pressure: square to the member, toward the side of its first bend's center
    OUTWARD = "outward"


@dataclass(frozen=True, kw_only=True)
class Applied:
    """What point and uniform loads share. A load acts at the shear center unless it is moved off it."""

    case: str = DEFAULT_CASE
    force: float = 0.0
    torque: float = 0.0  # about the tangent; clockwise, looking from the start toward the end
    direction: Direction = Direction.DOWN
    eccentricity: float = 0.0  # sideways: to the outside of a curve on plan, to the left of an arch
    height: float = 0.0  # square to the member, toward its top


@dataclass(frozen=True, kw_only=True)
class PointLoad(Applied):
    at: float
    bearing: float | None = None  # the length of flange that it acts on
    flange_restrained: bool = False  # against rotation, as by a slab


@dataclass(frozen=True, kw_only=True)
class UniformLoad(Applied):
    """`force` and `torque` are per length of the centroid."""

    start: float = 0.0
    end: float | None = None  # None: the end of the member
    along_span: bool = False  # `force` is per length projected square to it, as snow is
    taper: tuple[float, float] = (1.0, 1.0)  # the parts of `force` at its start and end; one of them is 1


@dataclass(frozen=True, kw_only=True)
class SelfWeight:
    """The section's weight times a factor. It acts at the centroid."""

    case: str = DEFAULT_CASE
    factor: float = 1.0


@dataclass(frozen=True, kw_only=True)
class Temperature:
    """The whole member warms by this many degrees. Its supports do not, and a tie is tried both ways."""

    case: str = DEFAULT_CASE
    rise: float
    celsius: bool = False

    @property
    def strain(self) -> float:
        return self.rise * (EXPANSION_PER_CELSIUS if self.celsius else EXPANSION_PER_FAHRENHEIT)


@dataclass(frozen=True, kw_only=True)
class Settlement:
    """A support moves."""

    case: str = DEFAULT_CASE
    at: float
    movement: float
    direction: Direction = Direction.DOWN


Load = PointLoad | UniformLoad | SelfWeight | Temperature | Settlement


def weighs(load: Load) -> bool:
    """Whether it is the weight of something, which then has mass."""
    if isinstance(load, Applied):
        return load.direction is Direction.DOWN and load.force > 0
    return isinstance(load, SelfWeight) and load.factor > 0
