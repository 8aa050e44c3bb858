"""Typesets mathematics: fractions, radicals, scripts and brackets, broken into lines where it must be.

A formula is a tree of the nodes below, with strings for its leaves. A node is never changed, though its class
is not frozen, which would triple the time to make it. The tree is measured into nested boxes, each
with its origin at the left of its baseline, and only then turned into text and lines.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import inf

from drawings import fonts
from drawings.model import LEFT, Item, Line, Point, Text
from drawings.style import Ink, Layer, Pen

# In text heights.
_ASCENT, _DESCENT = 1.14, 0.3
_AXIS = 0.48  # of a minus sign and a fraction's bar, above the baseline
_CLEAR = 0.16  # between a rule and what it covers
_KERN = 0.04
_INDENT = 1.5  # of a line that continues another
_LINE_GAP = 0.45
_SCRIPT = 0.74
_PEN = Pen(Layer.TEXT, 0.16)


@dataclass(slots=True)
class Boxed:
    """A formula, measured."""

    width: float
    above: float
    below: float
    parts: Sequence[tuple[Point, "Boxed | Line"]]

    def items(self, at: Point, ink: Ink = Ink.BLACK) -> list[Item]:
        """What to draw, with its baseline starting at a point. Text that runs on is joined."""
        texts: list[Text] = []
        lines: list[Item] = []
        end = complex(inf)
        for place, part in _flat([(0j, self)], at, []):
            if isinstance(part, Line):
                lines.append(part.moved(place))
                continue
            if abs(place - end) < 1e-6 and (texts[-1].height, texts[-1].bold) == (part.height, part.bold):
                texts[-1].text += part.text
            else:
                texts.append(Text(part.text, place, part.height, LEFT, 0.0, part.bold, ink))
            end = place + part.width
        return [*(each for each in texts if each.text.strip()), *lines]


@dataclass(slots=True)
class _Run(Boxed):
    """Letters alone, with no parts."""

    text: str
    height: float
    bold: bool


_Flat = list[tuple[Point, _Run | Line]]


def _flat(parts: Sequence[tuple[Point, Boxed | Line]], at: Point, found: _Flat) -> _Flat:
    """Add each run and line to those found, with its place."""
    for offset, part in parts:
        if isinstance(part, (_Run, Line)):
            found.append((at + offset, part))
        else:
            _flat(part.parts, at + offset, found)
    return found


@dataclass(slots=True)
class Bold:
    text: str

    def boxed(self, h: float, room: float) -> Boxed:
        run = _text(self.text, h, True)
        return Boxed(run.width + 2 * _KERN * h, run.above, run.below, [(_KERN * h, run)])


@dataclass(slots=True)
class Joined:
    """Parts that stay on one line. Only the widest of them is broken to make it fit."""

    parts: Sequence["Node"]

    def boxed(self, h: float, room: float) -> Boxed:
        boxes = [typeset(part, h) for part in self.parts]
        if (line := _beside(boxes)).width <= room:
            return line
        widest = max(range(len(boxes)), key=lambda i: boxes[i].width)
        boxes[widest] = typeset(self.parts[widest], h, boxes[widest].width + room - line.width)
        return _beside(boxes)


@dataclass(slots=True)
class Breakable:
    """Parts that may each start a new line, and so should each start with their operator."""

    parts: Sequence["Node"]
    indent: float = _INDENT

    def boxed(self, h: float, room: float) -> Boxed:
        indent = self.indent * h
        boxes = [typeset(part, h, room - indent * bool(i)) for i, part in enumerate(self.parts)]
        line = _beside(boxes)
        return line if line.width <= room else _in_lines(boxes, room, indent, h)


@dataclass(slots=True)
class Equation:
    """A left side, then the parts that follow it, each with its sign. They align where they break."""

    left: "Node"
    parts: Sequence["Node"]

    def boxed(self, h: float, room: float) -> Boxed:
        left = typeset(self.left, h, room / 2)
        return _beside([left, Breakable(self.parts, 0.0).boxed(h, room - left.width)])


@dataclass(slots=True)
class Fraction:
    numerator: "Node"
    denominator: "Node"

    def boxed(self, h: float, room: float) -> Boxed:
        margin, axis, clear = 0.3 * h, _AXIS * h, _CLEAR * h
        top, bottom = (typeset(part, h, room - 2 * margin) for part in (self.numerator, self.denominator))
        width = max(top.width, bottom.width) + 2 * margin
        up, down = axis + clear + top.below, axis - clear - bottom.above
        bar = Line((complex(margin / 2), complex(width - margin / 2)), _PEN)
        return Boxed(
            width,
            up + top.above,
            bottom.below - down,
            [
                (complex((width - top.width) / 2, up), top),
                (1j * axis, bar),
                (complex((width - bottom.width) / 2, down), bottom),
            ],
        )


@dataclass(slots=True)
class Radical:
    inner: "Node"

    def boxed(self, h: float, room: float) -> Boxed:
        sign, margin = 1.15 * h, 0.25 * h
        inner = typeset(self.inner, h, room - sign - 2 * margin)
        top, bottom, right = inner.above + _CLEAR * h, -inner.below, sign + inner.width + margin
        hook = bottom + min(0.45 * (top - bottom), 1.3 * h)
        points = [(0.1 * h, hook - 0.12 * h), (0.28 * h, hook), (0.58 * h, bottom), (h, top), (right, top)]
        stroke = Line(tuple(complex(x, y) for x, y in points), _PEN)
        return Boxed(right + margin, top + _CLEAR * h, inner.below, [(0j, stroke), (sign, inner)])


@dataclass(slots=True)
class Scripted:
    base: "Node"
    sub: "Node" = ""
    sup: "Node" = ""

    def boxed(self, h: float, room: float) -> Boxed:
        if isinstance(self.base, str) and isinstance(self.sub, str) and isinstance(self.sup, str):
            return _symbol(self.base, self.sub, self.sup, h)
        return self._measured(h, room)

    def _measured(self, h: float, room: float) -> Boxed:
        sub, sup, kern = typeset(self.sub, _SCRIPT * h), typeset(self.sup, _SCRIPT * h), _KERN * h
        extra = max(sub.width, sup.width) + 3 * kern
        base = typeset(self.base, h, room - extra)
        parts, above, below = [(0j, base)], base.above, base.below
        drop = base.below + (0.06 * h if self.sup else -0.02 * h)
        if self.sub:
            parts.append((complex(base.width + kern, -drop), sub))
            below = drop + 0.7 * sub.below
        if self.sup:
            lift = max(base.above - 0.6 * h, sub.above - drop + sup.below + kern if self.sub else 0.0)
            parts.append((complex(base.width + kern, lift), sup))
            above = lift + sup.above
        return Boxed(base.width + extra, above, below + 0.1 * h * bool(self.sub), parts)


@dataclass(slots=True)
class Fenced:
    """In brackets as tall as what they hold: (), [] or ||."""

    inner: "Node"
    pair: str = "()"

    def boxed(self, h: float, room: float) -> Boxed:
        side = 0.7 * h
        inner = typeset(self.inner, h, room - 2 * side)
        if inner.above + inner.below < 2.3 * h:
            return _beside([_text(self.pair[0], h), inner, _text(self.pair[1], h)])
        width, tall = inner.width + 2 * side, inner.above + inner.below
        left = [complex((0.15 + 0.42 * x) * h, y * tall - inner.below) for x, y in _FENCES[self.pair]]
        strokes = (Line(tuple(left), _PEN), Line(tuple(width - p.conjugate() for p in left), _PEN))
        return Boxed(width, inner.above, inner.below, [(0j, strokes[0]), (side, inner), (0j, strokes[1])])


# The left one of each pair, in a unit square.
_FENCES = {
    "()": [(abs(i / 5) ** 2.6, 0.5 + 0.098 * i) for i in range(-5, 6)],
    "[]": [(1.0, 0.0), (0.2, 0.0), (0.2, 1.0), (1.0, 1.0)],
    "||": [(0.5, 0.0), (0.5, 1.0)],
}

Node = str | Bold | Joined | Breakable | Equation | Fraction | Radical | Scripted | Fenced


def typeset(node: Node, height: float, room: float = inf) -> Boxed:
    """The formula in lettering of a height, and no wider than `room` if any breaking can make it so."""
    return _text(node, height) if isinstance(node, str) else node.boxed(height, room)


@lru_cache(maxsize=4096)
def _text(text: str, h: float, bold: bool = False) -> Boxed:
    return _Run(fonts.width(text, h, bold), _ASCENT * h, _DESCENT * h, (), text, h, bold)


@lru_cache(maxsize=1024)
def _symbol(base: str, sub: str, sup: str, h: float) -> Boxed:
    return Scripted(base, sub, sup)._measured(h, inf)


def _beside(boxes: Sequence[Boxed]) -> Boxed:
    parts, x, above, below = [], 0.0, 0.0, 0.0
    for box in boxes:
        parts.append((x, box))
        x += box.width
        above = box.above if box.above > above else above
        below = box.below if box.below > below else below
    return Boxed(x, above, below, parts)


def _in_lines(boxes: Sequence[Boxed], room: float, indent: float, h: float) -> Boxed:
    """As many to a line as fit. The baseline is that of the first line."""
    rows: list[list[Boxed]] = [[]]
    x = 0.0
    for box in boxes:
        if rows[-1] and x + box.width > room:
            rows.append([])
            x = indent
        rows[-1].append(box)
        x += box.width
    first, *others = map(_beside, rows)
    parts, width, below = [(0j, first)], first.width, first.below
    for line in others:
        baseline = below + _LINE_GAP * h + line.above
        parts.append((complex(indent, -baseline), line))
        width, below = max(width, indent + line.width), baseline + line.below
    return Boxed(width, first.above, below, parts)
