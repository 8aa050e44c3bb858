"""Writes sheets as a DXF: the main view at full size in model space, and a layout for each sheet."""

import re
from cmath import phase
from collections.abc import Iterable, Sequence
from math import degrees, tau
from typing import Any

from ezdxf.document import Drawing
from ezdxf.layouts.base import BaseLayout
from ezdxf.lldxf.const import VALID_DXF_LINEWEIGHTS

from drawings import dxf_setup
from drawings.fonts import printable
from drawings.images import traced
from drawings.model import (
    CENTER,
    LEFT,
    RIGHT,
    Arc,
    Area,
    Box,
    Dimension,
    Image,
    Item,
    Line,
    Measure,
    Point,
    Sheet,
    Solid,
    Text,
    bounds,
)
from drawings.style import INCH, MM, Ink, Layer, Medium, Pen

_ALIGNMENTS = {LEFT: 0, CENTER: 1, RIGHT: 2}
_COLOURS = {Ink.RED: 1, Ink.AMBER: 30, Ink.STEEL: 9, Ink.RULE: 8}  # other inks follow their layer
_DIMENSION_TYPES = {Measure.LINEAR: 0, Measure.ANGLE: 2, Measure.RADIUS: 4}
_NEARLY_BLACK = 60  # of 255
_OWN_BLOCK_AND_TEXT_PLACE = 32 | 128


def dxf_bytes(sheets: Sequence[Sheet], metric: bool, axis_remark: str = "") -> bytes:
    """The sheets side by side, at the scale of the first, whose main view keeps its own origin."""
    first = sheets[0]
    factor = first.scale / (MM if metric else INCH)
    document = dxf_setup.new_document(metric, first.scale)
    if axis_remark:
        document.layers.get(Layer.CENTERLINE).description = axis_remark
    frames = []
    for index, sheet in enumerate(sheets):
        corner = index * 1.05 * sheet.size[0] - first.origin
        _Writer(document, document.modelspace(), corner, factor, first.scale).write(sheet.items)
        low, high = corner * factor, (corner + complex(*sheet.size)) * factor
        frames.append(Box(low.real, low.imag, high.real, high.imag))
    dxf_setup.add_layouts(document, frames, first.size, metric)
    dxf_setup.open_on(document, frames)
    return dxf_setup.saved(document)


def outline_bytes(shapes: Sequence[Item], metric: bool) -> bytes:
    """A file with these shapes, given in inches, and nothing else: for a burning table."""
    document = dxf_setup.new_document(metric, 1.0)
    factor = 25.4 if metric else 1.0
    _Writer(document, document.modelspace(), 0j, factor, 1.0).write(shapes)
    dxf_setup.open_on(document, [Box(*(edge * factor for edge in bounds(shapes)))])
    return dxf_setup.saved(document)


class _Writer:
    """Turns items on paper into entities: a point p goes to (p + shift) × factor."""

    def __init__(
        self, document: Drawing, space: BaseLayout, shift: Point, factor: float, scale: float
    ) -> None:
        self._document = document
        self._space = space
        self._shift = shift
        self._factor = factor
        self._scale = scale

    def write(self, items: Iterable[Item]) -> None:
        for item in items:
            match item:
                case Line() | Arc() | Area() if item.pen.medium is Medium.PRINT:
                    pass
                case Image():
                    self._image(item)
                case Line(points=(start, end), closed=False):
                    self._space.add_line(self._xy(start), self._xy(end), dxfattribs=_style(item.pen))
                case Line():
                    points = [self._xy(point) for point in item.points]
                    self._polyline(points, "xy", item.closed, item.pen)
                case Arc():
                    self._arc(item)
                case Area():
                    self._area(item)
                case Solid():
                    self._space.add_solid([self._xy(p) for p in item.points], dxfattribs=_style(item.pen))
                case Text():
                    self._text(item)
                case Dimension():
                    self._dimension(item)

    def _xy(self, point: Point) -> tuple[float, float]:
        placed = (point + self._shift) * self._factor
        return round(placed.real, 9) + 0.0, round(placed.imag, 9) + 0.0

    def _polyline(self, points: Sequence[Sequence[float]], form: str, closed: bool, pen: Pen) -> None:
        polyline = self._space.add_lwpolyline(points, form, close=closed, dxfattribs=_style(pen))
        polyline.set_flag_state(128, True)  # dashes run on past the vertices

    def _arc(self, arc: Arc) -> None:
        centre, radius = self._xy(arc.centre), arc.radius * self._factor
        if abs(arc.sweep) >= tau - 1e-9:
            self._space.add_circle(centre, radius, dxfattribs=_style(arc.pen))
            return
        start, end = (degrees(angle) % 360 for angle in sorted((arc.start, arc.start + arc.sweep)))
        self._space.add_arc(centre, radius, start, end, dxfattribs=_style(arc.pen))

    def _area(self, area: Area) -> None:
        loops = [[(*self._xy(point), bulge) for point, bulge in loop] for loop in area.loops]
        if area.fill:
            hatch = self._space.add_hatch(
                _COLOURS.get(area.fill, 256), dxfattribs={"layer": area.pen.layer.value}
            )
            for index, loop in enumerate(loops):
                hatch.paths.add_polyline_path(loop, flags=16 if index else 1)
        for loop in loops:
            self._polyline(loop, "xyb", True, area.pen)

    def _image(self, image: Image) -> None:
        left, bottom, _, _ = box = image.box
        for colour, loops in traced(image.content):
            hatch = self._space.add_hatch(dxfattribs={"layer": Layer.BORDER.value})
            if max(colour) > _NEARLY_BLACK:  # black follows its layer, to show on a black screen
                hatch.rgb = colour
            for index, loop in enumerate(loops):
                points = [complex(left + p.real * box.width, bottom + p.imag * box.height) for p in loop]
                hatch.paths.add_polyline_path([self._xy(p) for p in points], flags=16 if index else 1)

    def _text(self, text: Text) -> None:
        attributes = {
            "layer": text.layer.value,
            "color": _COLOURS.get(text.ink, 256),
            "style": dxf_setup.text_style(text.bold),
            "width": dxf_setup.WIDTH_FACTOR,
            "text": _literal(text.text),
            "height": text.height * self._factor,
            "rotation": degrees(text.angle),
            "halign": _ALIGNMENTS[text.align],
        }
        self._space.new_entity(
            "TEXT", attributes | dict.fromkeys(("insert", "align_point"), self._xy(text.at))
        )

    def _dimension(self, dimension: Dimension) -> None:
        """A real DIMENSION, rendered with the very strokes that the PDF has."""
        block = self._document.blocks.new_anonymous_block("D")
        _Writer(self._document, block, self._shift, self._factor, self._scale).write(
            [*dimension.strokes, dimension.label]
        )
        points = dimension.points
        attributes: dict[str, Any] = {
            "layer": Layer.DIMENSIONS.value,
            "dimstyle": dxf_setup.dimension_style(self._document, dimension.scale / self._scale),
            "dimtype": _DIMENSION_TYPES[dimension.measure] | _OWN_BLOCK_AND_TEXT_PLACE,
            "geometry": block.name,
            "text": _literal(dimension.label.text),
            "text_midpoint": self._xy(dimension.label.middle),
            "attachment_point": 5,
        }
        match dimension.measure:
            case Measure.LINEAR:
                names: tuple[str, ...] = ("defpoint2", "defpoint3", "", "defpoint")
                attributes["angle"] = degrees(phase(points[3] - points[2]))
            case Measure.RADIUS:
                names = ("defpoint", "defpoint4")
            case Measure.ANGLE:
                names = ("defpoint2", "defpoint3", "defpoint4", "defpoint", "defpoint5")
        attributes |= {name: self._xy(point) for name, point in zip(names, points, strict=True) if name}
        self._space.new_entity("DIMENSION", attributes)


def _style(pen: Pen) -> dict[str, Any]:
    """What a pen sets that its layer does not."""
    attributes: dict[str, Any] = {"layer": pen.layer.value}
    usual = dxf_setup.LAYERS[pen.layer]
    if pen.width != usual.pen.width:
        attributes["lineweight"] = min(
            VALID_DXF_LINEWEIGHTS, key=lambda weight: abs(weight - 100 * pen.width)
        )
    if pen.dash is not usual.pen.dash:
        attributes["linetype"] = pen.dash.name
    if pen.ink in _COLOURS:
        attributes["color"] = _COLOURS[pen.ink]
    return attributes


def _literal(text: str) -> str:
    """The text with nothing that CAD would take for a code: %%u, a caret, \\U+0041, a %<field>%."""
    plain = re.sub(r"\\(?=[UuMm]\+)", r"\\ ", printable(text).replace("^", "^ "))
    if "%%" in plain:
        plain = plain.replace("%", "%%%")
    return plain.replace("%<", "% <")
