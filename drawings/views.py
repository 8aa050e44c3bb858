"""Views, and fitting each into its place at the largest scale that will do."""

from collections.abc import Callable
from enum import Enum
from itertools import islice, takewhile
from math import inf
from typing import NamedTuple

from drawings.blocks import Picture, Placed
from drawings.label_placement import Board
from drawings.model import Box, keyed
from drawings.scales import Scale, Scales, free_scales
from drawings.style import INCH
from drawings.tables import Table

_SMALLEST_CLEAR = 3  # times smaller than would fill its place
_LONGEST_STEP = 1.7  # from a scale that did not fit to the next one tried


class Role(Enum):
    MAIN = "at the sheet's scale, and so at full size in CAD"
    DETAIL = "at a standard scale of its own"
    PICTURE = "not to scale"


class View(NamedTuple):
    """Something that can be drawn at any scale. `size` is its bare width and height, in true inches."""

    size: tuple[float, float]
    text_height: float
    draw: Callable[[Board], None]
    role: Role = Role.MAIN
    simpler: "View | None" = None  # with fewer labels, for a place too small for these
    name: str = ""  # as a list of changes calls it
    room: tuple[float, float] = (inf, inf)  # the most paper that it should take on ANSI B, labels and all
    steel: tuple[float, float] | None = (
        None  # or, for a detail, the most for the bare view, whatever its labels add
    )
    table: Table | None = None  # of its figures, for when it is too crowded to show them all
    labels: tuple[float, float] = (2, 4)  # the width and height that they usually add, in text heights


class Fitted(NamedTuple):
    view: View  # the one that was drawn, which may be a simpler form
    board: Board
    is_clear: bool  # it is within its place, large enough to read, and has every label where it belongs

    @property
    def scale(self) -> Scale:
        return self.board.scale

    def centred_in(self, box: Box) -> list[Placed]:
        return [Placed(keyed(self.board.items, self.view.name), box.middle - self.board.bounds.middle)]


def fit(view: View, width: float, height: float, scales: Scales) -> Fitted:
    """The view at the first scale at which it fits, labels and all; or its simpler form."""
    fitted = fit_as_is(view, width, height, scales)
    return fit(view.simpler, width, height, scales) if view.simpler and not fitted.is_clear else fitted


def fit_as_is(view: View, width: float, height: float, scales: Scales) -> Fitted:
    """Labels do not shrink, so in too small a place the view comes back small and unfitted."""
    filling = _needed(view, width, height)  # the ratio at which the bare view fits
    across, up = (each * view.text_height for each in view.labels)
    needed = min(_needed(view, width - across, height - up), 2 * filling)
    legible = max(_SMALLEST_CLEAR * filling, next(scales()).ratio, 1)
    last = legible if view.simpler else max(10 * filling, legible)
    for scale in free_scales() if view.role is Role.PICTURE else scales():
        if scale.ratio < needed:
            continue
        board = Board(view.text_height, scale, width)
        view.draw(board)
        box = board.bounds
        if box.width <= width and box.height <= height:
            return Fitted(view, board, scale.ratio <= legible and not board.strays)
        if scale.ratio > last:
            return Fitted(view, board, False)
        # Labels add about as much at the next scale, so only the bare view can give way.
        across, up = (side * scale.points_per_inch for side in view.size)
        needed = _needed(view, across + width - box.width, up + height - box.height)
        needed = min(0.99 * needed, _LONGEST_STEP * scale.ratio, last)
    raise ValueError("the scales ran out")


def _needed(view: View, width: float, height: float) -> float:
    """The ratio at which the bare view is no larger than this."""
    return max(view.size[0] / max(width, 1), view.size[1] / max(height, 1)) * INCH


def draw_detail(view: View, ratio: float, room: Box, scales: Scales) -> Fitted:
    """At the scale of this ratio; or larger, if that is what its labels need to be clear."""
    larger = list(takewhile(lambda scale: scale.ratio < ratio, scales()))
    best = None
    for scale in (next(islice(scales(), len(larger), None)), *larger[-1:]):
        board = Board(view.text_height, scale, room.width)
        view.draw(board)
        if board.bounds.width > room.width or board.bounds.height > room.height:
            break
        best = Fitted(view, board, not (board.strays or board.is_cramped))
        if best.is_clear:
            break
    return best or fit(view, room.width, room.height, scales)


def picture(view: View, height: float, scales: Scales = free_scales, most: float = inf) -> Picture:
    """A view in the middle of a block of a given height, and itself no taller than `most`."""
    return Picture(height, lambda box: fit(view, box.width, min(box.height, most), scales).centred_in(box))
