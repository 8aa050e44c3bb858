"""Numbers as a calculation writes them: bare, in one consistent system, or with the reader's unit."""

from functools import lru_cache
from math import floor, isfinite, isnan, log10
from typing import NamedTuple

from detailer.units.system import Units, figures
from rules.quantities import FT, KN, MM, Dimension, spell

FIGURES = 4
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_PLAIN_BELOW = 1e6
# In newtons and millimeters, these powers leave the figure of the reader's kN and kNm in sight.
_METRIC_POWERS = {Dimension.FORCE: 3, Dimension.MOMENT: 6, Dimension.RIGIDITY: 9}


class Number(NamedTuple):
    """What is printed, and the value that a reader takes from it."""

    text: str
    value: float


@lru_cache(maxsize=1024)  # a calculation prints each of its numbers many times
def number(value: float, count: int = FIGURES, power: int = 0) -> Number:
    """To `count` significant figures. A large one is a multiple of a power of a thousand."""
    value = float(value)
    if not isfinite(value):
        return Number("undefined" if isnan(value) else "∞" if value > 0 else "−∞", value)
    if abs(value) >= _PLAIN_BELOW * 10**power:
        power = 3 * floor(log10(abs(value)) / 3)
    digits = figures(value / 10**power, count)
    read = float(digits.replace(",", "")) * 10**power
    if not read:
        return Number("0", 0.0)
    return Number(digits.replace("-", "−") + (f"×10{str(power).translate(_RAISED)}" if power else ""), read)


def size(dimension: Dimension, units: Units) -> float:
    """The unit in the consistent system: kips and inches, or newtons and millimeters; and radians."""
    return (KN / 1000) ** dimension.force * MM**dimension.length if units is Units.METRIC else 1.0


def consistent(value: float, dimension: Dimension, units: Units, count: int = FIGURES) -> Number:
    power = _METRIC_POWERS.get(dimension, 0) if units is Units.METRIC else 0
    return number(float(value) / size(dimension, units), count, power)


def system(units: Units) -> str:
    return "newtons, millimeters and radians" if units is Units.METRIC else "kips, inches and radians"


def in_feet(dimension: Dimension, units: Units) -> bool:
    """A moment is read in kip-ft, though it is worked in kip-in."""
    return dimension is Dimension.MOMENT and units is Units.US


def bare(value: float, dimension: Dimension, units: Units) -> str:
    """For a column that is headed by `unit`."""
    if in_feet(dimension, units):
        return number(value / FT).text
    return number(100 * value if dimension is Dimension.FRACTION else units.export(value, dimension)).text


def unit(dimension: Dimension, units: Units) -> str:
    if in_feet(dimension, units):
        return "kip-ft"
    return "%" if dimension is Dimension.FRACTION else units.label(dimension)


def quantity(value: float, dimension: Dimension, units: Units) -> str:
    if dimension is Dimension.ANGLE:
        return f"{bare(value, dimension, units)}°"
    space = "" if dimension is Dimension.FRACTION else " "
    return f"{bare(value, dimension, units)}{space}{unit(dimension, units)}".rstrip()


def as_worked(value: float, dimension: Dimension, units: Units) -> str:
    """The same, but with a moment in the kip-in of the formulas."""
    if in_feet(dimension, units):
        return f"{number(value).text} {units.label(dimension)}"
    return quantity(value, dimension, units)


def spelled(message: str, units: Units) -> str:
    """A check's message, with its moments as the tables give them."""

    def write(value: float, dimension: Dimension) -> str:
        return (
            quantity(value, dimension, units) if in_feet(dimension, units) else units.write(value, dimension)
        )

    return spell(message, write)


def per_length(value: float, dimension: Dimension, units: Units) -> str:
    """A spread force or torque, per foot or per meter."""
    length, name = (1000 * MM, "m") if units is Units.METRIC else (FT, "ft")
    return f"{quantity(value * length, dimension, units)}/{name}"
