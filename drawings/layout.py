"""Arranges a shop drawing on as many sheets as it needs.

The title block is at the lower right, with the revisions and the bills above it and the notes beside it.
The main view takes the largest space that is left, and the other views and tables fill in around it.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import dropwhile, islice, product
from typing import NamedTuple

from drawings.blocks import Block, Setting, whole
from drawings.model import Box, Item, Sheet, off_scale, outline
from drawings.packing import FOOT, GAP, SIDE, TOP, Page, Panel
from drawings.scales import Scale, Scales
from drawings.style import FRAME, INCH
from drawings.tables import Table
from drawings.views import Fitted, Role, View, draw_detail, fit

_MARGIN = 0.4 * INCH
_USUAL_WIDTH = 16.2 * INCH  # of the frame on ANSI B, which a view's `room` is given for
_LABELS = (110.0, 150.0)  # the width and height that labels usually add to a view
_SPARSE = 0.4  # a sheet that is less full than this is nearly empty
_FULL = 0.7  # and one that is fuller than this has no room to spare
_FEW_SHEETS = 4  # a longer drawing is arranged only once
_DISAPPOINTING = 1.4  # times smaller than the view was expected to be
_STEPS_DOWN = 2  # of scale, that the main view may give up; only one, if the drawing has details
_SHRUNK = 0.72  # of the size that details would like to be
_GROWTH = 1.5  # of details, where there is room


@dataclass(frozen=True, kw_only=True)
class ShopDrawing:
    views: Sequence[View]  # the first is the main view
    section: View | None = None  # on the first sheet, unless the drawing has details
    details: Sequence[View] = ()
    remarks: Sequence[Table] = ()  # on the details, and so on the last sheet that has any
    tables: Sequence[Table] = ()  # placed before the details
    schedules: Sequence[Table] = ()
    extras: Sequence[Table] = ()  # schedules that are not worth a further sheet
    notes: Table
    bills: Sequence[Table]
    revisions: Block | None = None  # on every sheet, on top of the title block
    banner: Block | None = None  # across the top of every sheet
    title: Callable[[str, int, int], Block]  # from the scale's name, the sheet's number and their count


def compose(drawing: ShopDrawing, size: tuple[float, float], scales: Scales) -> list[Sheet]:
    return _Composer(drawing, size, scales).sheets()


class _Way(NamedTuple):
    """One way to arrange a drawing."""

    least: float = 0.0  # the ratio of the main view's scale is at least this
    larger: float = 1.0  # the details are this many times their usual size
    thrifty: bool = False  # the largest details go first, and any may shrink to stay on a sheet
    packed: bool = False  # and the section and the tables wait their turn too, to get all on one sheet
    apart: bool = False  # the first sheet has only the first two views, the section, and the `tables`


class _Arrangement(NamedTuple):
    pages: list[Page]
    main: Fitted
    panel: Panel  # of the main view
    missing: int  # of the section and the second view, from the first sheet
    unclear: int  # views

    @property
    def has_scrap(self) -> bool:
        return len(self.pages) > 1 and self.pages[-1].filled < _SPARSE


class _Composer:
    def __init__(self, drawing: ShopDrawing, size: tuple[float, float], scales: Scales) -> None:
        self.drawing, self.size, self.scales = drawing, size, scales
        frame = Box(0, 0, *size).inset(_MARGIN)
        self.column = min(max(372.0, 0.22 * frame.width), 0.46 * frame.width)
        self.growth = max(frame.width / _USUAL_WIDTH, 1.0)
        self.common: list[Item] = [outline(frame, FRAME)]
        self.room = frame.inset(GAP)
        if drawing.banner:
            banner = whole(drawing.banner, self.room.width)
            self.common += banner.items(complex(self.room.left, self.room.top))
            self.room = self.room._replace(top=self.room.top - banner.height - GAP)
        top = frame.bottom + whole(drawing.title("", 1, 1), self.column).height
        self.title_corner = complex(frame.right - self.column, top)
        if drawing.revisions:
            revisions = whole(drawing.revisions, self.column)
            top += revisions.height
            self.common += revisions.items(complex(frame.right - self.column, top))
        self.title = Box(frame.right - self.column, frame.bottom, frame.right, top)
        self._fitted: dict[tuple[int, float, float, float], Fitted] = {}
        self._tables: dict[int, tuple[Table, Panel]] = {}

    def sheets(self) -> list[Sheet]:
        pages, main, panel, *_ = self._chosen()
        contents = [page.finished() for page in pages]
        sheets = []
        for number, (items, _) in enumerate(contents, 1):
            scale = main.scale.name if number == 1 else "AS SHOWN"
            title = whole(self.drawing.title(scale, number, len(pages)), self.column)
            everything = (*self.common, *items, *title.items(self.title_corner))
            sheets.append(Sheet(self.size, everything, main.scale.ratio, contents[0][1][id(panel)]))
        return sheets

    def _chosen(self) -> _Arrangement:
        """The views are as large as they can be, unless smaller ones save a nearly empty sheet, or keep the
        section with the main view. Then the details grow into the room left, or move with the schedules to
        fill that sheet.
        """
        best, chosen = self._arranged(_Way()), _Way()
        if len(best.pages) > _FEW_SHEETS:
            return best
        scales = (scale.ratio for scale in _from(self.scales, best.main.scale.ratio))
        ratios = [0.0, *islice(scales, 1, 2 if self.drawing.details else 1 + _STEPS_DOWN)]
        packings = (False, True) if self.drawing.details and len(best.pages) == 2 else (False,)
        for ratio, larger, packed in product(ratios, (1.0, _SHRUNK), packings):
            way = _Way(ratio, larger, True, packed)
            if not (best.missing or (best.has_scrap and not (way.least and len(best.pages) > 2))):
                break
            tried = self._arranged(way)
            is_better = (tried.missing, len(tried.pages)) < (best.missing, len(best.pages))
            is_better &= len(tried.pages) == 1 or not way.packed
            if is_better and tried.unclear <= best.unclear and tried.main.view is best.main.view:
                chosen, best = way, tried
        if best.has_scrap:
            ways = [_Way(chosen.least, larger, apart=True) for larger in (_GROWTH**2, _GROWTH, 1.0)]
        else:
            ways = [chosen._replace(larger=_GROWTH)] * (chosen.larger == 1 and best.pages[-1].filled < _FULL)
        for way in ways:
            tried = self._arranged(way)
            counts = [[page.count for page in each.pages] for each in (tried, best)]
            last = best.pages[-1].filled
            is_fuller = len(tried.pages) == len(best.pages) and tried.pages[-1].filled > last
            is_together = tried.missing <= best.missing or last < _SPARSE / 2
            if counts[0] == counts[1] or (way.apart and is_fuller and is_together):
                return tried
        return best

    def _arranged(self, way: _Way) -> _Arrangement:
        least, larger, thrifty, packed, apart = way
        drawing = self.drawing
        first, *others = drawing.views
        page, tables = self._first_page()
        shared = [_filling(view, *self._room_of(view)) for view in others if view.role is Role.MAIN]
        main, space = self._largest(first, page, max([least, *shared]))
        page.put(panel := _view_panel(main), TOP, space)
        pages, fitted = [page], [main]
        views = [*others[:1], *filter(None, [drawing.section]), *others[1:]]
        essential = len(others[:1]) + (apart or not drawing.details)
        for view in views[:essential]:
            fitted.append(self._add_view(pages, view, main.scale.ratio, min(larger, _GROWTH)))
        missing = sum(each.count - 1 for each in pages[1:])
        pages += [self._new_page()] * (apart and len(pages) == 1)
        later, rest, details = pages[apart:], views[essential:], drawing.details
        if packed:
            rest, details = sorted([*rest, *details], key=self._area, reverse=True), ()
        for view in rest:
            fitted.append(self._add_view(later, view, main.scale.ratio, larger, thrifty))
        tables += [table for table in drawing.tables if not self._put_table(page, table)]
        details = sorted(details, key=self._area, reverse=True) if thrifty else details
        fitted += [self._add_view(later, view, 0.0, larger, thrifty) for view in details]
        tables += [table for table in drawing.remarks if not self._put_table(later[-1], table)]
        crowded = [each.view.table for each in fitted if each.view.table and each.board.is_crowded]
        tables += {table.title: table for table in crowded}.values()
        for table in (*tables, *drawing.schedules):
            self._add_table(later, table)
        pages[apart:] = later
        for table in drawing.extras:
            self._put_table(page, table)
        return _Arrangement(pages, main, panel, missing, sum(not each.is_clear for each in fitted))

    def _largest(self, view: View, page: Page, least: float) -> tuple[Fitted, Box]:
        """In the space that promises most; or in the next, if the labels took much more than is usual."""
        first, *others = sorted(page.free, key=partial(_smallness, view))
        best = self._fit(view, first, least), first
        for space in others[:1]:
            if best[0].scale.ratio > _DISAPPOINTING * max(_filling(view, space.width, space.height), least):
                best = min(best, (self._fit(view, space, least), space), key=lambda each: each[0].scale.ratio)
        return best

    def _area(self, view: View) -> float:
        box = self._fit(view, self._best_space(view, self._new_page())).board.bounds
        return box.width * box.height

    def _new_page(self) -> Page:
        page = Page(self.room)
        page.fix(Panel("", (), self.title), self.title)
        return page

    def _first_page(self) -> tuple[Page, list[Table]]:
        """With its bills and notes; and whatever of those was too long for it."""
        page, room = self._new_page(), self.room
        tables, bottom = [], self.title.top + GAP / 2
        for bill in self.drawing.bills:
            panel = self._table_panel(bill, self.column - GAP)
            if bottom + panel.box.height > room.bottom + 0.55 * room.height:
                tables.append(bill)
                continue
            page.fix(panel, Box(self.title.left, bottom, room.right, bottom + panel.box.height))
            bottom += panel.box.height + GAP / 2
        notes = self.drawing.notes
        width = min(self.title.left - GAP - room.left, notes.width + 1)
        if setting := notes.set(width, 0.4 * room.height):
            page.put(_block_panel(setting, width, notes.title), FOOT, room._replace(right=room.left + width))
        rest = setting.rest if setting else notes
        return page, [*tables, rest] if isinstance(rest, Table) else tables

    def _add_view(
        self, pages: list[Page], view: View, least: float, larger: float, thrifty: bool = False
    ) -> Fitted:
        """On a sheet that has room, or else on a new one. A main view keeps to the sheet's scale."""
        least *= view.role is Role.MAIN
        room = self._best_space(view, self._new_page())
        shrinks = 2 if view is self.drawing.section or view.role is Role.PICTURE else thrifty
        for page in _open(pages):
            for growth in dict.fromkeys([larger, min(larger, 1.0), *[_SHRUNK, _SHRUNK**2][:shrinks]]):
                fitted = self._fit(view, room, least, growth)
                if (fitted.is_clear or growth >= 1) and page.put(_view_panel(fitted), TOP):
                    return fitted
        pages.append(page := self._new_page())
        page.put(_view_panel(fitted := self._fit(view, room, least, larger)), TOP, room)
        return fitted

    def _add_table(self, pages: list[Page], table: Table) -> None:
        """Whole if it can be. Otherwise it starts a new sheet, and runs on."""
        rest: Block | None = table
        if any(self._put_table(page, table) for page in _open(pages)):
            return
        while isinstance(rest, Table):
            pages.append(page := self._new_page())
            if self._put_table(page, rest):
                return
            space = self.room._replace(bottom=self.title.top + GAP)
            setting = rest.set(space.width, space.height)
            if setting is None:
                raise ValueError(f"{table.title} is too tall for an empty sheet")
            page.put(_block_panel(setting, space.width, table.title), TOP, space)
            rest = setting.rest

    def _put_table(self, page: Page, table: Table) -> bool:
        """In the width of the column, or folded across a wider space."""
        if page.put(self._table_panel(table), SIDE if page.has_views else TOP):
            return True
        for space in sorted(page.free, key=FOOT.order) if table.fold else ():
            if table.may_fit(space.width, space.height):
                setting = table.set(space.width, space.height)
                if setting and not setting.rest:
                    return page.put(
                        _block_panel(setting, space.width, table.title),
                        FOOT if page.has_views else TOP,
                        space,
                    )
        return False

    def _table_panel(self, table: Table, width: float = 0.0) -> Panel:
        if id(table) not in self._tables:
            width = width or min(max(self.column - GAP, table.width * table.ruled), self.room.width)
            self._tables[id(table)] = table, _block_panel(whole(table, width), width, table.title)
        return self._tables[id(table)][1]

    def _room_of(self, view: View, larger: float = 1.0) -> tuple[float, float]:
        growth = self.growth * (1.0 if view.role is Role.MAIN else larger)
        width, height = (side * growth for side in view.room)
        return min(width, self.room.width), min(height, self.room.height)

    def _best_space(self, view: View, page: Page) -> Box:
        return min(page.free, key=partial(_smallness, view))

    def _fit(self, view: View, space: Box, least: float = 0.0, larger: float = 1.0) -> Fitted:
        """At a scale whose ratio is at `least` this. No view is drawn twice for the same room."""
        if view.steel:
            width, height = (side * self.growth * larger for side in view.steel)
            ratio = next(_from(self.scales, max(view.size[0] / width, view.size[1] / height) * INCH)).ratio
            if (key := (id(view), 0.0, 0.0, ratio)) not in self._fitted:
                self._fitted[key] = _finished(draw_detail(view, ratio, space, self.scales))
            return self._fitted[key]
        width, height = self._room_of(view, larger)
        key = id(view), min(width, space.width), min(height, space.height), least
        if key not in self._fitted:
            self._fitted[key] = _finished(fit(view, key[1], key[2], partial(_from, self.scales, least)))
        return self._fitted[key]


def _open(pages: list[Page]) -> list[Page]:
    """The sheets that are still looked through for room: the first, and the last two."""
    return pages[:1] + pages[1:][-2:]


def _smallness(view: View, space: Box) -> tuple[float, float]:
    """Least for the space in which a view would be largest, and of those for the roomiest."""
    return _filling(view, space.width, space.height), -space.width * space.height


def _filling(view: View, width: float, height: float) -> float:
    """The ratio at which a view and its labels would about fill a space."""
    rooms = (max(side - labels, 1.0) for side, labels in zip((width, height), _LABELS, strict=True))
    return max(max(size, 1.0) / room for size, room in zip(view.size, rooms, strict=True)) * INCH


def _finished(fitted: Fitted) -> Fitted:
    if fitted.view.role is not Role.MAIN:
        fitted.board.items = off_scale(fitted.board.items)
    return fitted


def _view_panel(fitted: Fitted) -> Panel:
    return Panel(fitted.view.name, fitted.board.items, fitted.board.bounds, floats=True)


def _block_panel(setting: Setting, width: float, name: str) -> Panel:
    return Panel(name, setting.items(), Box(0, -setting.height, width, 0))


def _from(scales: Scales, ratio: float) -> Iterator[Scale]:
    return dropwhile(lambda scale: scale.ratio < ratio, scales())
