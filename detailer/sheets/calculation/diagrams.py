"""Forces and movements, drawn on the curve with their peak values."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from detailer.analysis.diagram import Diagram, Effects
from detailer.analysis.results import Response, Vibrations
from detailer.geometry.frames import Array, Plane
from detailer.model.structure import Plane as PlaneOfCurve
from detailer.model.structure import Structure
from detailer.sheets.calculation import numbers
from detailer.sheets.calculation.figure import Drawing, Figure, grid
from detailer.sheets.calculation.parts import SMALL, sentence, under
from detailer.sheets.calculation.restraint_marks import draw_restraints
from detailer.sheets.pages import GAP
from detailer.units.system import Units, figures
from drawings.blocks import Block, Stack
from drawings.label_placement import Board
from drawings.labels import beside, tag
from drawings.model import Line, Shade
from drawings.passages import Headed
from drawings.style import ORDINATE, PICTORIAL, Dash, Ink, Layer, Pen
from drawings.tables import Cell, paragraph
from rules.quantities import Dimension

_ORDINATE = 23.0  # the largest, on paper
_MOVED = 14.0  # the largest movement of a mode, on paper
_UNSEEN = 0.01  # on paper
_SLIGHT, _SLIGHT_TWIST = 0.03, 0.002  # of a mode that moves one inch, less than this is not drawn
_BUCKLED = Pen(Layer.PICTORIAL, 0.4, ink=Ink.BLUE)
_CURVE = Pen(Layer.PICTORIAL, 0.25, ink=Ink.BLUE)
_ENVELOPE = Pen(Layer.PICTORIAL, 0.15, Dash.HIDDEN, Ink.GREY)
_NOTHING = 1e-6  # kips, inches and radians: what is left of zero by rounding


class Effect(NamedTuple):
    key: str  # a field of Effects
    name: str
    dimension: Dimension
    positive: str
    movement: bool = False

    def of(self, effects: Effects[float]) -> float:
        value: float = getattr(effects, self.key)
        return value if abs(value) > _NOTHING else 0.0

    def along(self, diagram: Diagram) -> Array:
        """(elements, 3)."""
        values: Array = diagram.values[Effects._fields.index(self.key)]
        return values


EFFECTS = (
    Effect("axial", "Axial force", Dimension.FORCE, "compression"),
    Effect("moment", "Moment", Dimension.MOMENT, "sagging"),
    Effect("shear", "Shear", Dimension.FORCE, "up on the face toward the start"),
    Effect("minor_moment", "Minor moment", Dimension.MOMENT, "compresses the right side"),
    Effect("torsion", "Torsion", Dimension.MOMENT, "clockwise"),
    Effect("flange_moment", "Flange moment", Dimension.MOMENT, "as at a peak of clockwise twist"),
    Effect("deflection", "Deflection", Dimension.LENGTH, "down", movement=True),
    Effect("lateral", "Movement along Y", Dimension.LENGTH, "left", movement=True),
    Effect("twist", "Twist", Dimension.ANGLE, "clockwise", movement=True),
)


def arising(responses: Sequence[Response]) -> list[Effect]:
    """Given forces have no movements to show."""
    peaks, given = [each.diagram.peak() for each in responses], any(each.given for each in responses)
    return [effect for effect in EFFECTS if any(map(effect.of, peaks)) and not (given and effect.movement)]


def diagrams(
    responses: Sequence[Response], figure: Figure, structure: Structure, units: Units
) -> Iterator[Block]:
    """Each under the combination that gives the most of it: for strength, or of a movement, for service."""
    peaks = {id(response): response.diagram.peak() for response in responses}
    blocks = []
    for effect in arising(responses):
        causes = [each for each in responses if effect.of(peaks[id(each)])]
        suited = [c for c in causes if (c.combination.service if effect.movement else c.combination.strength)]
        among = suited or causes
        shown = max(among, key=lambda response: effect.of(peaks[id(response)]))
        name = Cell(
            f"{effect.name}, {numbers.unit(effect.dimension, units)} (+ {effect.positive})", bold=True
        )
        lines = [name, *[Cell(sentence(under("", shown.combination.name)))] * (len(responses) > 1)]
        others = [each.diagram for each in among if each is not shown]
        blocks.append(
            _panel(lines, figure, _Plot(effect, shown.diagram, others, figure, structure, units).draw)
        )
    yield from grid(blocks)


def buckling_mode(
    responses: Sequence[Response], figure: Figure, structure: Structure, units: Units
) -> Iterator[Block]:
    """The one with the least factor."""
    modes = [(each.mode, each.combination.name) for each in responses if each.mode]
    if not modes:
        return
    mode, name = min(modes, key=lambda each: each[0].factor)
    loads = f"the loads of {name}" if len(responses) > 1 else "its loads"
    way = "in the plane of its curve" if mode.in_plane else "out of its plane"
    if structure.plane is not PlaneOfCurve.VERTICAL and not mode.in_plane:
        way = "by bending and twisting"
    text = (
        f"BUCKLING MODE. The perfect, elastic member would buckle {way} at "
        f"{numbers.bare(mode.factor, Dimension.NUMBER, units)} times {loads}. The mode has no size of "
        f"its own: here its largest movement is {numbers.quantity(1.0, Dimension.LENGTH, units)}."
    )
    yield Headed(paragraph(text, SMALL), _shape(mode.shape, figure, structure, units), GAP / 2)


def vibration_modes(found: Vibrations, figure: Figure, structure: Structure, units: Units) -> Iterator[Block]:
    if not structure.mass:
        return
    cases = ", ".join(structure.mass)
    basis = f" The mass is that of the downward loads in {cases}. Acceleration is not checked."
    for kind, mode in (("vertical", found.vertical), ("sideways", found.sideways)):
        if mode is None:
            yield paragraph(f"VIBRATION. None of the low modes is mainly {kind}.{basis}", SMALL)
        else:
            text = f"VIBRATION. The lowest mainly {kind} mode is at {figures(mode.frequency)} Hz.{basis}"
            yield Headed(paragraph(text, SMALL), _shape(mode.shape, figure, structure, units), GAP / 2)
        basis = ""


def _shape(shape: Diagram, figure: Figure, structure: Structure, units: Units) -> list[Block]:
    """A mode as it moves in the view, as it moves out of the view, and as it twists."""
    peak, blocks = shape.peak(), []
    if np.abs(_in_view(figure, shape)).max() > _SLIGHT:
        moved = partial(_draw_moved, shape, figure, structure)
        blocks.append(_panel([Cell("Mode: shape, enlarged", bold=True)], figure, moved))
    hidden = {"lateral": not figure.axes[1], "deflection": not figure.axes[2], "twist": True}
    for effect in (each for each in EFFECTS if hidden.get(each.key)):
        if effect.of(peak) > (_SLIGHT_TWIST if effect.key == "twist" else _SLIGHT):
            name = f"{effect.name[0].lower()}{effect.name[1:]}, {numbers.unit(effect.dimension, units)}"
            plot = _Plot(effect, shape, [], figure, structure, units, braces=True)
            blocks.append(_panel([Cell(f"Mode: {name} (+ {effect.positive})", bold=True)], figure, plot.draw))
    return grid(blocks)


def _panel(lines: Sequence[Cell], figure: Figure, draw: Callable[[Board], None]) -> Block:
    picture = Drawing(figure, draw, 85.0, 90.0)
    return Headed(Stack([paragraph(line, SMALL) for line in lines], -2.0), [picture], 0.0)


def _in_view(figure: Figure, shape: Diagram) -> Plane:
    """The centroid's movement at each point, as the view sees it."""
    moves, (x, y, z) = Effects(*shape.values), figure.axes
    return np.asarray(moves.sway * x + moves.lateral * y - moves.deflection * z).ravel()


def _draw_moved(shape: Diagram, figure: Figure, structure: Structure, board: Board) -> None:
    moves = _in_view(figure, shape)
    tips = figure.at(shape.grid.ravel()) * board.scale.points_per_inch + moves * _MOVED / np.abs(moves).max()
    board.draw(figure.line(board, PICTORIAL), Line(_points(tips), _BUCKLED))
    draw_restraints(board, figure, structure, braces=False)


class _Plot(NamedTuple):
    effect: Effect
    shown: Diagram
    others: Sequence[Diagram]
    figure: Figure
    structure: Structure
    units: Units
    braces: bool = False

    def draw(self, board: Board) -> None:
        figure, effect, k = self.figure, self.effect, board.scale.points_per_inch
        stations, values = self.shown.grid.ravel(), effect.along(self.shown).ravel()
        every = np.array([values, *(effect.along(other).ravel() for other in self.others)])
        base = figure.at(stations) * k
        # Sagging and deflection hang below the line, as the member does.
        side = -1.0 if effect.key in ("moment", "deflection") else 1.0
        ways = side * figure.left(stations)
        if effect.key == "deflection" and figure.axes[2]:
            ways = np.full(len(stations), -1j)
        ways *= _ORDINATE / np.abs(every).max()
        tips = base + ways * values
        for part, ink in ((np.maximum(values, 0), Ink.TINT), (np.minimum(values, 0), Ink.STEEL)):
            for lobe in _lobes(part):
                outline = np.concatenate([(base + ways * part)[lobe], base[lobe][::-1]])
                board.items.append(Shade(_points(outline), ink))
        every_few = slice(1, None, 3 * (len(stations) // 80 + 1))
        ordinates = np.column_stack([base, tips])[every_few].tolist()
        board.items += [Line(tuple(pair), ORDINATE) for pair in ordinates]
        if self.others:
            bounds = every.min(axis=0), every.max(axis=0)
            board.draw(*(Line(_points(base + ways * bound), _ENVELOPE) for bound in bounds))
        board.draw(Line((complex(base[0]), *_points(tips), complex(base[-1])), _CURVE))
        board.draw(figure.line(board, PICTORIAL))
        draw_restraints(board, figure, self.structure, self.braces)
        self._label(board, values, tips, tips - base)

    def _label(self, board: Board, values: Array, tips: Plane, outward: Plane) -> None:
        """The greatest and the least, and then the ends, if there is room."""
        whole = self.shown.stretches([0.0, self.figure.length])[0]
        effect, peak = self.effect, self.effect.of(whole.peak)
        rounded = np.round(values / peak, 6)
        extremes = {
            int(rounded.argmin()): effect.of(whole.least),
            int(rounded.argmax()): effect.of(whole.most),
        }
        ends = {index: float(values[index]) for index in (0, len(values) - 1) if index not in extremes}
        for index, value in [*sorted(extremes.items(), key=lambda item: -abs(item[1])), *ends.items()]:
            if abs(value) < 0.005 * peak:
                continue
            text = "+" * (value > 0) + numbers.bare(value, effect.dimension, self.units)
            at, way = complex(tips[index]), complex(outward[index])
            if index in extremes:
                tag(board, text, at, way, bold=True)
            else:
                board.place(beside([text], at, way, board.height, False))


def _lobes(values: Array) -> list[slice]:
    """Each run of values that can be seen, with the point on either side of it."""
    is_seen = np.abs(values) > _UNSEEN / _ORDINATE * np.abs(values).max()
    edges = np.flatnonzero(np.diff(is_seen, prepend=False, append=False)).reshape(-1, 2)
    return [slice(max(start - 1, 0), end + 1) for start, end in edges.tolist()]


def _points(points: Plane) -> tuple[complex, ...]:
    """Where two elements meet they each have a point, which is drawn once unless the diagram steps."""
    return tuple(points[np.abs(np.diff(points, prepend=np.inf)) > _UNSEEN].tolist())
