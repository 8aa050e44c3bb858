"""Things that are set in a column: tables, paragraphs and pictures. Long ones continue in the next."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import inf
from typing import NamedTuple, Protocol

from drawings.model import Box, Item, Point


class Placed(NamedTuple):
    """What a block holds of another. Its items are moved only once, when their page is known."""

    parts: Sequence["Item | Placed"]
    corner: Point

    def _add_to(self, items: list[Item], origin: Point) -> list[Item]:
        by = origin + self.corner
        for part in self.parts:
            if isinstance(part, Placed):
                part._add_to(items, by)
            else:
                items.append(part.moved(by))
        return items


Parts = list[Item | Placed]


class Setting(NamedTuple):
    """What fits, hanging from its top left corner, and what is left over."""

    parts: Sequence[Item | Placed]
    height: float
    rest: "Block | None" = None

    def at(self, corner: Point) -> Placed:
        return Placed(self.parts, corner)

    def items(self, corner: Point = 0j) -> list[Item]:
        return self.at(corner)._add_to([], 0j)


class Block(Protocol):
    def set(self, width: float, height: float) -> Setting | None:
        """As much as fits; None if too little does."""


def whole(block: Block, width: float) -> Setting:
    """A block in a column with no bottom."""
    setting = block.set(width, inf)
    if setting is None:
        raise ValueError(f"{type(block).__name__} cannot be set {width:.0f} points wide")
    return setting


@dataclass(frozen=True)
class Picture:
    """A drawing of a fixed height, made to suit the box that it is given."""

    height: float
    draw: Callable[[Box], Sequence[Item | Placed]]

    def set(self, width: float, height: float) -> Setting | None:
        if self.height > height:
            return None
        return Setting(self.draw(Box(0, -self.height, width, 0)), self.height)


@dataclass(frozen=True)
class Stack:
    """Blocks one under another."""

    blocks: Sequence[Block]
    gap: float

    def set(self, width: float, height: float) -> Setting | None:
        parts: Parts = []
        used = -self.gap
        for index, block in enumerate(self.blocks):
            setting = block.set(width, height - used - self.gap)
            if setting:
                parts += [setting.at(-1j * (used + self.gap))] if setting.parts else []
                used += self.gap + setting.height
            if setting is None or setting.rest:
                left_over = setting.rest if setting and setting.rest else block
                rest = Stack([left_over, *self.blocks[index + 1 :]], self.gap)
                return Setting(parts, used, rest) if parts else None
        return Setting(parts, max(used, 0.0))


@dataclass(frozen=True)
class Row:
    """Blocks side by side, each with its share of the width."""

    blocks: Sequence[Block]
    shares: Sequence[float]
    gap: float

    def set(self, width: float, height: float) -> Setting | None:
        room = (width - self.gap * (len(self.blocks) - 1)) / sum(self.shares)
        parts: Parts = []
        rest: list[Block | None] = []
        left = tallest = 0.0
        for block, share in zip(self.blocks, self.shares, strict=True):
            setting = block.set(room * share, height)
            if setting is None:
                return None
            parts += [setting.at(left)] if setting.parts else []
            rest.append(setting.rest)
            left, tallest = left + room * share + self.gap, max(tallest, setting.height)
        left_over = Row([block or Stack([], 0) for block in rest], self.shares, self.gap)
        return Setting(parts, tallest, left_over if any(rest) else None)


def paginate(block: Block, box: Box) -> list[list[Item]]:
    """As many pages, each filled from the top of the same box, as a block needs."""
    pages = []
    rest: Block | None = block
    while rest:
        setting = rest.set(box.width, box.height)
        if setting is None:
            raise ValueError("a block is too tall for an empty page")
        pages.append(setting.items(complex(box.left, box.top)))
        rest = setting.rest
    return pages
