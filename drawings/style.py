"""Layers, pens and inks."""

from dataclasses import dataclass
from enum import Enum, StrEnum

INCH = 72.0  # paper is measured in points
MM = INCH / 25.4
TEXT_HEIGHT = 2.5 * MM  # of a capital letter; just over 3/32 in.


class Layer(StrEnum):
    MEMBER = "MEMBER"
    CENTERLINE = "CENTERLINE"  # the centroidal axis in the main view, and nothing else
    GRIP = "GRIP"
    SECTION = "SECTION"
    DIMENSIONS = "DIMENSIONS"
    TEXT = "TEXT"
    BORDER = "BORDER"
    HIDDEN = "HIDDEN"
    CONSTRUCTION = "CONSTRUCTION"
    PICTORIAL = "PICTORIAL"
    PARTS = "PARTS"
    HOLES = "HOLES"
    REVISIONS = "REVISIONS"


class Dash(Enum):
    """Lengths of pen down and pen up, on paper."""

    CONTINUOUS = ()
    DASHED = (5.0, 2.5)
    HIDDEN = (3.0, 2.0)
    CENTER = (16.0, 3.0, 3.0, 3.0)
    PHANTOM = (14.0, 2.5, 2.5, 2.5, 2.5, 2.5)

    def __init__(self, *lengths: float) -> None:
        self.lengths = lengths  # early releases of Python 3.11 lose a value that is an empty tuple


class Ink(Enum):
    """Red, green and blue."""

    BLACK = (0.0, 0.0, 0.0)
    GREY = (0.38, 0.38, 0.38)
    RULE = (0.68, 0.68, 0.68)
    STEEL = (0.74, 0.77, 0.8)
    PART = (0.84, 0.86, 0.89)
    TINT = (0.93, 0.94, 0.95)
    WHITE = (1.0, 1.0, 1.0)
    RED = (0.75, 0.0, 0.0)
    AMBER = (0.66, 0.38, 0.0)
    GREEN = (0.0, 0.42, 0.18)
    BLUE = (0.05, 0.25, 0.5)


class Medium(Enum):
    """What is too small to see is printed larger than life. CAD, which is measured, has it true."""

    BOTH = "both"
    PRINT = "print"
    CAD = "CAD"


@dataclass(frozen=True)
class Pen:
    layer: Layer
    width: float  # millimetres, as pens are sold
    dash: Dash = Dash.CONTINUOUS
    ink: Ink = Ink.BLACK
    medium: Medium = Medium.BOTH


OUTLINE = Pen(Layer.MEMBER, 0.4)
THIN_OUTLINE = Pen(Layer.MEMBER, 0.25)
EDGE = Pen(Layer.MEMBER, 0.18)
PART = Pen(Layer.PARTS, 0.3)
HOLE = Pen(Layer.HOLES, 0.25)
HIDDEN_EDGE = Pen(Layer.HIDDEN, 0.13, Dash.HIDDEN)
CENTERLINE = Pen(Layer.CENTERLINE, 0.13, Dash.CENTER)
AXIS = Pen(Layer.CONSTRUCTION, 0.13, Dash.CENTER)
PHANTOM = Pen(Layer.CONSTRUCTION, 0.13, Dash.PHANTOM, Ink.GREY)
ORDINATE = Pen(Layer.CONSTRUCTION, 0.09, ink=Ink.RULE)
GRIP = Pen(Layer.GRIP, 0.25, Dash.DASHED)
SECTION = Pen(Layer.SECTION, 0.35)
PICTORIAL = Pen(Layer.PICTORIAL, 0.25)
DIMENSION = Pen(Layer.DIMENSIONS, 0.15)
WORK_POINT = Pen(Layer.DIMENSIONS, 0.3)
MARKER = Pen(Layer.DIMENSIONS, 0.5)
CLOUD = Pen(Layer.REVISIONS, 0.25, ink=Ink.RED)
FRAME = Pen(Layer.BORDER, 0.6)
BOX = Pen(Layer.BORDER, 0.3)
RULE = Pen(Layer.BORDER, 0.13, ink=Ink.RULE)
