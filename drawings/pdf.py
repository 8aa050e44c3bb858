"""Writes sheets as a PDF.

reportlab makes the file, its fonts, pictures and fields. The operators that draw a page (ISO 32000-1, 8.5 and
9.4) are written here, because its own calls take five times as long.
"""

import zlib
from collections.abc import Iterable, Sequence
from functools import cache, cached_property, lru_cache
from io import BytesIO
from math import ceil, cos, pi, sin, tan
from typing import Any, cast

from reportlab import rl_config
from reportlab.lib.colors import Color
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from drawings import fonts
from drawings.model import (
    Arc,
    Area,
    Entry,
    Image,
    Line,
    Mark,
    Point,
    Shade,
    Sheet,
    Solid,
    Text,
    box_of,
    marks,
)
from drawings.style import MM, Ink, Medium, Pen

rl_config.useA85 = 0  # binary streams: a fifth smaller, and quicker to write

_ASCII = {code: chr(code) for code in range(32, 127) if chr(code) not in "()\\"}  # their own codes
_SIZE = "\0"  # stands for the size of a font, until that is known


def pdf_bytes(sheets: Iterable[Sheet], title: str) -> bytes:
    """One page for each sheet. The same sheets give the same bytes."""
    return bookmarked_pdf([((), sheets)], title)


def bookmarked_pdf(chapters: Iterable[tuple[Sequence[str], Iterable[Sheet]]], title: str) -> bytes:
    """Each run of sheets comes with its bookmark, after those that it stands under."""
    stream = BytesIO()
    font: Any = fonts.font(False).fontName  # reportlab's stubs mistake its type
    canvas = Canvas(stream, invariant=True, pageCompression=0, initialFontName=font)
    canvas.setTitle(fonts.printable(title))
    canvas.setCreator("detailer")
    canvas.setAuthor("")
    canvas.setSubject("")
    cast(Any, canvas)._doc.defaultStreamFilters = [_Deflate()]
    letterings = _Lettering(canvas, bold=False), _Lettering(canvas, bold=True)
    before: Sequence[str] = ()
    for number, (names, sheets) in enumerate(chapters):
        for level, name in enumerate(names):
            if names[: level + 1] != before[: level + 1]:
                canvas.bookmarkPage(f"{number}.{level}")
                canvas.addOutlineEntry(fonts.printable(name), f"{number}.{level}", level)
                canvas.showOutline()
        before = names
        for sheet in sheets:
            canvas.setPageSize(sheet.size)
            _Page(canvas, letterings).draw(marks(sheet.items))
            canvas.showPage()
    canvas.save()
    return stream.getvalue()


class _Deflate:
    """Compresses a file's streams, at a level that takes half the time and makes them a little larger."""

    pdfname = "FlateDecode"

    def encode(self, content: str | bytes) -> bytes:
        return zlib.compress(content.encode(), 3) if isinstance(content, str) else _deflated_font(content)


_deflated_font = lru_cache(maxsize=16)(zlib.compress)  # most files of a job embed the same letters


class _Lettering(dict[int, str]):
    """What shows each letter of one font, within a string. It is filled as the letters are met.

    A file embeds only the letters that it uses, in subsets that each have their own codes. Nearly all are
    in the first subset, so a letter from another changes the font for itself alone.
    """

    def __init__(self, canvas: Canvas, bold: bool) -> None:
        super().__init__(_ASCII)
        self._font: Any = fonts.font(bold)
        self._document = cast(Any, canvas)._doc  # by which a font keeps its subsets

    @cached_property
    def name(self) -> str:
        return str(self._font.getSubsetInternalName(0, self._document))

    def __missing__(self, letter: int) -> str:
        ((subset, (code,)),) = self._font.splitString(fonts.printable(chr(letter)), self._document)
        shown = _ASCII.get(code, f"\\{code:03o}")
        if subset:
            other = self._font.getSubsetInternalName(subset, self._document)
            shown = f")Tj{other} {_SIZE} Tf({shown})Tj{self.name} {_SIZE} Tf("
        self[letter] = shown
        return shown


class _Page:
    """A pen, an ink or a font is set only where it changes."""

    def __init__(self, canvas: Canvas, letterings: Sequence[_Lettering]) -> None:
        self._canvas = canvas
        self._letterings = letterings  # plain and bold
        self._operators = ["1 j"]
        self._pen: Pen | None = None
        self._ink: Ink | None = None
        self._font = False, 0.0

    def draw(self, everything: Iterable[Mark]) -> None:
        for mark in everything:
            match mark:
                case Text():
                    self._write(mark)
                case Line():
                    self._paint(_through(mark.points) + " h" * mark.closed, mark.pen)
                case Arc():
                    self._paint(_path([mark]), mark.pen)
                case Area():
                    loops = (f"{_path(list(mark.edges(loop)))} h" for loop in mark.loops)
                    self._paint(" ".join(loops), mark.pen, mark.fill)
                case Solid():
                    self._fill(mark.points, mark.pen.ink)
                case Entry():
                    self._field(mark)
                case Shade():
                    self._fill(mark.points, mark.ink)
                case Image(box=box):
                    self._flush()
                    picture = ImageReader(BytesIO(mark.content))
                    self._canvas.drawImage(picture, box.left, box.bottom, box.width, box.height)
        self._flush()

    def _flush(self) -> None:
        self._canvas.addLiteral("\n".join(self._operators))
        self._operators.clear()

    def _write(self, text: Text) -> None:
        self._use_ink(text.ink)
        lettering, back = self._letterings[text.bold], text.align and text.align * text.width
        shown = f"({text.text.translate(lettering)})Tj"
        if self._font != (text.bold, text.height):
            self._font = text.bold, text.height
            shown = _font(lettering.name, text.height) + shown
        if _SIZE in shown:
            shown = shown.replace(_SIZE, _size(text.height))
        if text.angle:
            c, s = cos(text.angle), sin(text.angle)
            start = text.at - complex(c, s) * back
            place = f"{c:.5f} {s:.5f} {-s:.5f} {c:.5f} {_xy(start)} Tm"
        else:
            place = f"{_xy(text.at - back)} Td"
        self._operators.append(f"BT {place}{shown} ET")

    def _field(self, entry: Entry) -> None:
        box, form = box_of(entry.points), cast(Any, self._canvas.acroForm)
        form.textfield(
            name=entry.name,
            tooltip=entry.name,
            x=box.left,
            y=box.bottom,
            width=box.width,
            height=box.height,
            fontSize=9,
            borderWidth=0,
            fillColor=Color(*entry.ink.value),
            fieldFlags="multiline" if entry.multiline else "",
            maxlen=None,
        )

    def _fill(self, points: tuple[Point, ...], ink: Ink) -> None:
        self._use_ink(ink)
        self._operators.append(f"{_through(points)} f*")

    def _paint(self, path: str, pen: Pen, fill: Ink | None = None) -> None:
        if pen.medium is Medium.CAD:
            return
        if pen is not self._pen:
            self._pen = pen
            self._operators.append(_pen(pen))
        if fill:
            self._use_ink(fill)
        self._operators.append(f"{path} B*" if fill else f"{path} S")  # even-odd, so holes stay empty

    def _use_ink(self, ink: Ink) -> None:
        if ink is not self._ink:
            self._ink = ink
            self._operators.append(f"{_colour(ink)} rg")


@lru_cache(maxsize=256)
def _font(subset: str, height: float) -> str:
    return f"{subset} {_size(height)} Tf {fonts.WORD_SPACE * height:.4f} Tw"


def _size(height: float) -> str:
    return f"{height / fonts.CAP_HEIGHT:.4f}"


@cache
def _pen(pen: Pen) -> str:
    return f"{pen.width * MM:.3f} w [{' '.join(map(str, pen.dash.lengths))}] 0 d {_colour(pen.ink)} RG"


@cache
def _colour(ink: Ink) -> str:
    return " ".join(map(str, ink.value))


def _xy(point: Point) -> str:
    """To a hundredth of a point, which is 0.004 mm."""
    return f"{point.real:.2f} {point.imag:.2f}"


def _through(points: Sequence[Point]) -> str:
    steps = "%.2f %.2f m" + " %.2f %.2f l" * (len(points) - 1)
    return steps % tuple([each for point in points for each in (point.real, point.imag)])


def _path(edges: Sequence[Line | Arc]) -> str:
    """Each edge starts where the one before it ends."""
    first = edges[0]
    steps = [f"{_xy(first.at(0) if isinstance(first, Arc) else first.points[0])} m"]
    for edge in edges:
        if isinstance(edge, Line):
            steps += [f"{_xy(point)} l" for point in edge.points[1:]]
            continue
        count = ceil(abs(edge.sweep) / (pi / 4)) or 1  # Bézier curves of at most 45°
        handle = 4j / 3 * tan(edge.sweep / count / 4)
        for i in range(count):
            start, end = edge.at(i / count), edge.at((i + 1) / count)
            a, b = start + handle * (start - edge.centre), end - handle * (end - edge.centre)
            steps.append(f"{_xy(a)} {_xy(b)} {_xy(end)} c")
    return " ".join(steps)
