"""Ruled boxes with captions: title blocks, and blanks to fill in by hand."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from drawings import fonts
from drawings.blocks import Parts, Picture, Setting, Stack
from drawings.images import fitted_image
from drawings.model import CENTER, UNSTATED, Box, Entry, Item, Key, Line, Shade, Text, outline
from drawings.style import BOX, TEXT_HEIGHT, Ink, Layer, Pen

_MOST_LINES = 3
_IMAGE = 5.6  # the height of a field with a picture, in text heights
_PAD = 0.6  # beside a value, in text heights


class Field(NamedTuple):
    caption: str
    value: str
    share: float = 1.0  # of its row's width
    size: float = 1.0  # of the value's lettering, in text heights
    ink: Ink = Ink.BLACK
    image: bytes = b""  # a PNG, in place of the value
    place: str | None = ""  # in its text's key. None for a value that says nothing new, such as a date


@dataclass(frozen=True)
class Form:
    rows: Sequence[Sequence[Field]]
    height: float = TEXT_HEIGHT
    most_lines: int | None = _MOST_LINES  # of a value. The rest gives way to an ellipsis

    def set(self, width: float, height: float) -> Setting | None:
        items: Parts = []
        used = 0.0
        for row in self.rows:
            widths = [width * field.share / sum(each.share for each in row) for field in row]
            cells = [self._cell(field, room) for field, room in zip(row, widths, strict=True)]
            tall, left = max(cell.height for cell in cells), 0.0
            for cell, room in zip(cells, widths, strict=True):
                items.append(cell.at(complex(left, -used)))
                if left:
                    items.append(Line((complex(left, -used), complex(left, -used - tall)), _DIVIDER))
                left += room
            if used:
                items.append(Line((-1j * used, width - 1j * used), _DIVIDER))
            used += tall
        return Setting([*items, outline(Box(0, -used, width, 0), BOX)], used) if used <= height else None

    def _cell(self, field: Field, width: float) -> Setting:
        h, pad = self.height, _PAD * self.height
        if field.image:
            return Setting([fitted_image(field.image, Box(0, -_IMAGE * h, width, 0).inset(pad))], _IMAGE * h)
        size = field.size
        while size > 1 and fonts.width(field.value, size * h, True) > width - 2 * pad:
            size = max(size - 0.1, 1.0)
        lines = fonts.wrap(field.value, width - 2 * pad, size * h, True)
        if (most := self.most_lines) and len(lines) > most:
            lines[most - 1 :] = [lines[most - 1][:-2] + "…"]
        items: list[Item] = [Text(field.caption, complex(pad, -1.6 * h), h, ink=Ink.GREY, key=UNSTATED)]
        baseline, key = -1.6 * h, UNSTATED if field.place is None else Key(field.place, field.caption)
        for line in lines:
            baseline -= (0.75 + size) * h
            if line:
                items.append(Text(line, complex(pad, baseline), size * h, bold=True, ink=field.ink, key=key))
                key = key._replace(follows=True)
        return Setting(items, -baseline + (0.35 + 0.3 * size) * h)


@dataclass(frozen=True)
class WholeForm:
    """A form that cuts nothing short. A value too long for its box gets a row of its own."""

    rows: Sequence[Sequence[Field]]
    height: float = TEXT_HEIGHT

    def set(self, width: float, height: float) -> Setting | None:
        rows: list[list[Field]] = []
        for row in self.rows:
            share = width / sum(field.share for field in row)
            long = [field for field in row if not self._fits(field, field.share * share)]
            rows += [[field for field in row if field not in long], *([field] for field in long)]
        return Stack([Form([row], self.height, None) for row in rows if row], 0.0).set(width, height)

    def _fits(self, field: Field, width: float) -> bool:
        """In a few lines, or in those that it was written in, with no word broken."""
        lines = fonts.wrap(field.value, width - 2 * _PAD * self.height, self.height, True)
        unbroken = " ".join(lines).split() == field.value.split()
        return unbroken and len(lines) <= max(_MOST_LINES, len(field.value.splitlines()))


_DIVIDER = Pen(Layer.BORDER, 0.18)


@dataclass(frozen=True)
class Banner:
    """A boxed warning across a column."""

    text: str
    ink: Ink
    height: float

    def set(self, width: float, height: float) -> Setting | None:
        h = self.height
        lines = fonts.wrap(self.text, width - 2 * h, h, True)
        box = Box(0, -(len(lines) * fonts.LEADING + 0.55) * h, width, 0)
        items: list[Item] = [Shade(box.corners), outline(box, Pen(Layer.BORDER, 0.5, ink=self.ink))]
        items += [
            Text(
                line, complex(width / 2, -(1.7 + row * fonts.LEADING) * h), h, CENTER, bold=True, ink=self.ink
            )
            for row, line in enumerate(lines)
        ]
        return Setting(items, box.height) if box.height <= height else None


def entry(name: str, height: float, multiline: bool = False) -> Picture:
    """A table's cell to fill in, on screen or by hand."""
    return Picture(height, lambda box: [Entry(box.inset(-2).corners, Ink.WHITE, name, multiline)])
