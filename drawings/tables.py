"""Tables and lists."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import accumulate
from math import ceil

from drawings import fonts
from drawings.blocks import Parts, Picture, Setting
from drawings.model import CENTER, LEFT, UNSTATED, Box, Item, Key, Line, Shade, Text, outline
from drawings.style import BOX, RULE, TEXT_HEIGHT, Ink

_PAD = 0.62  # between a cell's text and its rules, in text heights
_SHORTEST_FOLD = 4  # rows
_SHORT = 14  # a table of so few rows is divided only where it has a page to itself
_PAGE = 45  # the least that a page is tall, in text heights
_CONTINUED = " (CONTINUED)"
_FULL_WIDTH = 560.0  # a table fills any column up to this wide


@dataclass(slots=True)
class Cell:
    text: str
    bold: bool = False
    ink: Ink = Ink.BLACK
    shaded: bool = False


Content = str | Cell | Picture
Cells = Sequence[Content]


@dataclass(frozen=True)
class Table:
    """Columns take the width that their text needs, and share what is left. Long text wraps.

    With `fold`, a narrow table is repeated side by side, so that it reads down one fold and then the next.
    """

    title: str
    head: Cells
    rows: Sequence[Cells]
    align: Sequence[float] = (LEFT, CENTER)  # by column; the last holds for the rest
    height: float = TEXT_HEIGHT
    least: Sequence[float] = field(default=())  # by column: room for a picture or for handwriting
    row_height: float = 0.0  # at least
    ruled: bool = True
    fold: bool = False
    place: str = ""  # in its texts' keys, if not its title

    def set(self, width: float, height: float) -> Setting | None:
        title = self._title(width)
        gap = self.height
        folds = max(int((width + gap) // (sum(self._natural) + gap)), 1) if self.fold else 1
        widths = self._widths((width + gap) / folds - gap)
        folds = min(folds, max(len(self.rows) // _SHORTEST_FOLD, 1))
        each = ceil(len(self.rows) / folds)
        rows, items, tallest = self.rows, list(title.parts), 0.0
        for fold in range(folds):
            part, count = self._fold(rows[:each], widths, height - title.height)
            if not count:
                break
            items.append(part.at(complex(fold * (sum(widths) + gap), -title.height)))
            rows, tallest = rows[count:], max(tallest, part.height)
        placed = len(self.rows) - len(rows)
        is_scrap = height < _PAGE * self.height and (placed < _SHORTEST_FOLD or len(self.rows) <= _SHORT)
        if rows and not placed and not is_scrap and (halves := self._halves(rows[0], widths)):
            return replace(self, rows=[*halves, *rows[1:]]).set(width, height)
        if rows and (is_scrap or not placed):
            return None
        again = self.title.removesuffix(_CONTINUED) + _CONTINUED if self.title else ""
        return Setting(items, title.height + tallest, replace(self, title=again, rows=rows) if rows else None)

    @property
    def width(self) -> float:
        """With nothing wrapped."""
        return sum(self._natural)

    def may_fit(self, width: float, height: float) -> bool:
        """Whether a space is worth setting the table in."""
        folds = (width + self.height) // (self.width + self.height)
        return folds >= 1 and (ceil(len(self.rows) / folds) + 2) * fonts.LEADING * self.height < height

    def _halves(self, cells: Cells, widths: list[float]) -> list[Cells]:
        """A row that is taller than a page, as two. None if it has only one line."""
        contents = [_as_cell(cell) for cell in cells]
        wrapped = self._wrapped(contents, widths)
        if not (half := max(map(len, wrapped)) // 2):
            return []
        upper: list[Content] = []
        lower: list[Content] = []
        for cell, lines in zip(contents, wrapped, strict=True):
            upper.append(replace(cell, text="\n".join(lines[:half])) if isinstance(cell, Cell) else cell)
            lower.append(replace(cell, text="\n".join(lines[half:])) if isinstance(cell, Cell) else "")
        return [upper, lower]

    def _wrapped(self, cells: Sequence[Cell | Picture], widths: list[float]) -> list[list[str]]:
        pads = 2 * self._pad
        return [
            fonts.wrap(cell.text, width - pads, self.height, cell.bold) if isinstance(cell, Cell) else []
            for cell, width in zip(cells, widths, strict=True)
        ]

    def _title(self, width: float) -> Setting:
        lines = fonts.wrap(self.title, width, self.height, True) if self.title else []
        pitch = fonts.LEADING * self.height
        h, key = self.height, UNSTATED if self.title.endswith(_CONTINUED) else Key(self._place)
        texts: list[Item] = [
            Text(line, -1j * (1.15 * h + row * pitch), h, bold=True, key=key._replace(follows=row > 0))
            for row, line in enumerate(lines)
        ]
        return Setting(texts, len(lines) * pitch)

    def _fold(self, rows: Sequence[Cells], widths: list[float], height: float) -> tuple[Setting, int]:
        """The heading and as many rows as fit, with the number of those rows."""
        head = [Cell(c, bold=True, shaded=True) if isinstance(c, str) else c for c in self.head]
        items: Parts = []
        rules: Parts = []
        used, count = 0.0, -bool(head)
        for index, cells in enumerate([head, *rows] if head else rows):
            row = self._row(cells, widths, cells is head)
            if used + row.height > height:
                break
            if index:
                rules.append(Line((-1j * used, sum(widths) - 1j * used), RULE))
            items += [row.at(-1j * used)] if row.parts else []
            used, count = used + row.height, count + 1
        rules += [Line((complex(x), x - 1j * used), RULE) for x in accumulate(widths[:-1])]
        rules.append(outline(Box(0, -used, sum(widths), 0), BOX))
        return Setting(items + rules if self.ruled else items, used), max(count, 0)

    def _row(self, cells: Cells, widths: list[float], is_head: bool) -> Setting:
        h, pad, least = self.height, self._pad, 0.0 if is_head else self.row_height
        pitch = fonts.LEADING * h
        contents = [_as_cell(cell) for cell in cells]
        wrapped = self._wrapped(contents, widths)
        pictures = [cell.height for cell in contents if isinstance(cell, Picture)]
        tall = max(max(map(len, wrapped)) * pitch + (0.42 if self.ruled else 0.15) * h, least, *pictures)
        items: Parts = []
        name, follows, right = " ".join(wrapped[0]) * self.ruled, False, 0.0
        for column, (cell, lines, width) in enumerate(zip(contents, wrapped, widths, strict=True)):
            left, right = right, right + width
            if isinstance(cell, Picture):
                items += cell.draw(Box(left, -tall, right, 0).inset(pad))
                continue
            if cell.shaded:
                items.append(Shade(Box(left, -tall, right, 0).corners))
            align = self.align[min(column, len(self.align) - 1)]
            x = left + pad + align * (width - 2 * pad)
            top = -(tall - (len(lines) - 1) * pitch + h) / 2 if self.ruled else -1.4 * h
            is_stated = not is_head and (self.ruled or column == len(cells) - 1)  # a bullet is not
            span = (left - x, right - x) if self.ruled else None
            for row, line in enumerate(lines):
                if line:
                    key = (
                        Key(self._place, name, self._columns[column], follows, span)
                        if is_stated
                        else UNSTATED
                    )
                    at, follows = complex(x, top - row * pitch), is_stated
                    items.append(Text(line, at, h, align, bold=cell.bold, ink=cell.ink, key=key))
        return Setting(items, tall)

    @cached_property
    def _place(self) -> str:
        return self.place or self.title.removesuffix(_CONTINUED)

    @cached_property
    def _columns(self) -> list[str]:
        """A name for each, no two alike: its heading, or else its number. A list's have none."""
        names = [""] * len(self._natural)
        for index in range(len(names) * self.ruled):
            cell = _as_cell(self.head[index]) if self.head else None
            name = " ".join(cell.text.split()) if isinstance(cell, Cell) else ""
            names[index] = name if name and name not in names else str(index)
        return names

    @property
    def _pad(self) -> float:
        return self.height * (_PAD if self.ruled else _PAD / 2)

    @cached_property
    def _natural(self) -> list[float]:
        """The width of each column with nothing wrapped."""

        def needs(cell: Content, bold: bool) -> float:
            if isinstance(cell, Picture):
                return 0.0
            text, bold = (cell, bold) if isinstance(cell, str) else (cell.text, cell.bold)
            return max(fonts.width(line, self.height, bold) for line in text.split("\n"))

        rows = [(cells, cells is self.head) for cells in (self.head, *self.rows) if cells]
        widths = [max(needs(cells[i], bold) for cells, bold in rows) for i in range(len(rows[0][0]))]
        least = [*self.least, *[0.0] * len(widths)]
        return [max(width + 2 * self._pad, floor) for width, floor in zip(widths, least, strict=False)]

    def _widths(self, room: float) -> list[float]:
        natural = self._natural
        spare = min(room, max(_FULL_WIDTH, 1.9 * sum(natural))) - sum(natural)
        if spare >= 0 and self.ruled:
            return [width + spare / len(natural) for width in natural]
        if spare >= 0:
            return [*natural[:-1], natural[-1] + spare]
        # Narrow columns keep their width, and the wide ones share the rest.
        ordered = sorted(natural)
        cap = max((room - sum(ordered[:i])) / (len(ordered) - i) for i in range(len(ordered)))
        return [min(width, cap) for width in natural]


def _as_cell(content: Content) -> Cell | Picture:
    return Cell(content) if isinstance(content, str) else content


def listing(title: str, entries: Sequence[str | Cell], height: float, bullet: str = "") -> Table:
    """A list with hanging numbers, or with a bullet."""
    rows = [[bullet or f"{number}.", entry] for number, entry in enumerate(entries, 1)]
    return Table(title, (), rows, (LEFT,), height, ruled=False)


def paragraph(text: str | Cell, height: float) -> Table:
    return Table("", (), [[text]], (LEFT,), height, ruled=False)
