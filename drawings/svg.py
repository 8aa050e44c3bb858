"""Writes a sheet as SVG, with the same marks as its PDF."""

from base64 import b64encode
from collections.abc import Iterable, Sequence
from html import escape
from math import ceil, degrees, pi

from drawings import fonts
from drawings.model import (
    CENTER,
    LEFT,
    RIGHT,
    Arc,
    Area,
    Box,
    Image,
    Item,
    Line,
    Mark,
    Point,
    Shade,
    Sheet,
    Solid,
    Text,
    marks,
)
from drawings.style import MM, Ink, Medium, Pen

_ANCHORS = {LEFT: "", CENTER: ' text-anchor="middle"', RIGHT: ' text-anchor="end"'}
_NOT_XML = dict.fromkeys([*range(0xD800, 0xE000), 0xFFFE, 0xFFFF], " ")


def sheet_svg(sheet: Sheet) -> str:
    return svg_text(sheet.items, Box(0, 0, *sheet.size))


def svg_text(items: Iterable[Item], box: Box) -> str:
    """What lies in a box of the paper. One unit is a point, and y is negated, since SVG's runs downward."""
    view = " ".join(map(_number, (box.left, -box.top, box.width, box.height)))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{view}" xml:space="preserve" '
        'font-family="Source Sans Pro, sans-serif" text-rendering="geometricPrecision" '
        f'stroke-linejoin="round" fill-rule="evenodd">{"".join(map(_element, marks(items)))}</svg>'
    )


def _element(mark: Mark) -> str:
    match mark:
        case Text():
            return _text(mark)
        case Image(box=box):
            x, y, width, height = map(_number, (box.left, -box.top, box.width, box.height))
            return (
                f'<image x="{x}" y="{y}" width="{width}" height="{height}" preserveAspectRatio="none" '
                f'href="data:image/png;base64,{b64encode(mark.content).decode()}"/>'
            )
        case Line() | Arc() | Area() if mark.pen.medium is Medium.CAD:
            return ""
        case Line() | Arc():
            return _stroked(_path([mark], isinstance(mark, Line) and mark.closed), mark.pen, None)
        case Area():
            path = "".join(_path(list(mark.edges(loop)), True) for loop in mark.loops)
            return _stroked(path, mark.pen, mark.fill)
        case Solid() | Shade():
            ink = mark.pen.ink if isinstance(mark, Solid) else mark.ink
            return f'<path d="M{" ".join(map(_point, mark.points))}Z" fill="{_colour(ink)}"/>'


def _text(text: Text) -> str:
    x, y = _point(text.at).split(",")
    style = _ANCHORS.get(text.align)
    if style is None:
        style = f' dx="{_number(-text.align * text.width)}"'
    if text.angle:
        style += f' transform="rotate({_number(-degrees(text.angle))} {x} {y})"'
    if text.bold:
        style += ' font-weight="600"'
    if text.ink is not Ink.BLACK:
        style += f' fill="{_colour(text.ink)}"'
    size, space = _number(text.height / fonts.CAP_HEIGHT), _number(fonts.WORD_SPACE * text.height)
    words = escape(fonts.printable(text.text).translate(_NOT_XML), quote=False)
    return f'<text x="{x}" y="{y}" font-size="{size}" word-spacing="{space}"{style}>{words}</text>'


def _stroked(path: str, pen: Pen, fill: Ink | None) -> str:
    dash = f' stroke-dasharray="{" ".join(map(_number, pen.dash.lengths))}"' if pen.dash.lengths else ""
    return (
        f'<path d="{path}" fill="{_colour(fill) if fill else "none"}" stroke="{_colour(pen.ink)}" '
        f'stroke-width="{_number(pen.width * MM)}"{dash}/>'
    )


def _path(edges: Sequence[Line | Arc], close: bool) -> str:
    first = edges[0].at(0) if isinstance(edges[0], Arc) else edges[0].points[0]
    return f"M{_point(first)}{''.join(map(_follow, edges))}{'Z' * close}"


def _follow(edge: Line | Arc) -> str:
    if isinstance(edge, Line):
        return "".join(f"L{_point(point)}" for point in edge.points[1:])
    count = ceil(abs(edge.sweep) / (pi / 2)) or 1  # near a half turn, rounded ends would move the centre
    radius, clockwise = _number(edge.radius), int(edge.sweep < 0)
    return "".join(
        f"A{radius} {radius} 0 0 {clockwise} {_point(edge.at((i + 1) / count))}" for i in range(count)
    )


def _point(point: Point) -> str:
    return f"{_number(point.real)},{_number(-point.imag)}"


def _number(value: float) -> str:
    return f"{value:z.2f}".rstrip("0").rstrip(".")


def _colour(ink: Ink) -> str:
    return "#" + "".join(f"{round(255 * part):02x}" for part in ink.value)
