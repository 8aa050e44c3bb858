"""The lettering, and how much room it takes. Heights are those of a capital letter."""

import re
from collections import defaultdict
from functools import cache, lru_cache
from typing import Any

from font_source_sans_pro import font_files_ttf
from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFont

CAP_HEIGHT = 0.66  # of the font's size
WORD_SPACE = 0.2  # added to each space, in heights, so that 8 5/8 is never read as 85/8
CAD_WIDTH = 1.16  # a dimension's text, as some CAD programs letter it, against ours
LEADING = 1.85  # from one baseline to the next, in heights

_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]")


@cache
def font(bold: bool) -> TTFont:
    name = "SourceSansProSemibold" if bold else "SourceSansPro"
    face = TTFont(name, font_files_ttf[name], asciiReadable=True)
    registerFont(face)
    _embed_quickly(face.face)
    return face


def _embed_quickly(face: Any) -> None:
    """Most files of a job embed the same letters, so their outlines and their widths are written once."""
    subset, advance = lru_cache(maxsize=16)(face.makeSubset), face.getCharWidth
    face.makeSubset = lambda letters: subset(tuple(letters))
    face.getCharWidth = cache(lambda letter: f"{advance(letter):g}".encode())


def printable(text: str) -> str:
    """The text with a space for each control code."""
    return _CONTROL.sub(" ", text)


@lru_cache(maxsize=16384)
def width(text: str, height: float, bold: bool = False) -> float:
    letters = sum(map(_advances(bold).__getitem__, text))
    return 0.001 * (height / CAP_HEIGHT) * letters + text.count(" ") * WORD_SPACE * height


@cache
def _advances(bold: bool) -> dict[str, float]:
    """The width of each letter, in thousandths of the font's size."""
    face: Any = font(bold).face
    return defaultdict(lambda: face.defaultWidth, {chr(code): each for code, each in face.charWidths.items()})


def wrap(text: str, room: float, height: float, bold: bool = False) -> list[str]:
    """The text as lines no wider than `room`. A word is broken only where it is wider on its own."""
    if text.isprintable() and text == text.strip() and "  " not in text and width(text, height, bold) <= room:
        return [text]
    lines: list[str] = []
    for paragraph in text.splitlines() or [""]:
        line = ""
        # A fraction stays with its whole number, and a unit with its figure.
        for word in re.split(r" +(?!\d+/\d|mm\b)", printable(paragraph)):
            joined = f"{line} {word}" if line else word
            if width(joined, height, bold) <= room + 1e-6:
                line = joined
                continue
            if line:
                lines.append(line)
            line = ""
            for letter in word:
                if line and width(line + letter, height, bold) > room + 1e-6:
                    lines.append(line)
                    line = ""
                line += letter
        lines.append(line)
    return lines
