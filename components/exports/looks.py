"""The page and the type of a report, in points. The Word file and the PDF both follow them."""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass, replace

from components.charts.style import INK, MUTED

NAVY, TINT, RULE = "#1d3461", "#e6eef4", "#c5cdd4"
MM = 72 / 25.4
PAGE_WIDTH, PAGE_HEIGHT = 210 * MM, 297 * MM
SIDE, TOP, BOTTOM = 20 * MM, 20 * MM, 20 * MM
TEXT_WIDTH, TALLEST_FIGURE = PAGE_WIDTH - 2 * SIDE, 170 * MM
CELL_SIDE, CELL_ABOVE, TILE_ABOVE, INDENT = 3, 2, 3, 14
CHART_TYPE = 8
MOST_ROWS_KEPT_TOGETHER, LAST_ROWS = 16, 3  # a longer table may break, but not within its last rows
MOST_TILES_ACROSS = 5
BOLD = 1.1  # how much wider it is, at most


@dataclass(frozen=True)
class Look:
    """A kind of paragraph, and its style's name in Word. All space between two is `before`."""

    style: str
    size: float
    leading: float
    before: float
    colour: str = INK
    bold: bool = False


LOOKS = {
    "title": Look("Title", 24, 29, 0, NAVY, True),
    "subtitle": Look("Subtitle", 15, 19, 4, NAVY),
    "heading": Look("Heading 1", 14, 17, 20, NAVY, True),
    "label": Look("TOC Heading", 14, 17, 20, NAVY, True),  # a heading that the contents leave out
    "lead": Look("Answer", 12, 16.5, 7),
    "text": Look("Normal", 10, 13.5, 6),
    "bullet": Look("List Bullet", 10, 13.5, 4),
    "limit": Look("List Bullet 2", 9, 12, 3),
    "entry": Look("toc 1", 10, 13.5, 4),
    "reference": Look("Bibliography", 8, 10.5, 3),
    "caption": Look("Caption", 9.5, 12.5, 13, NAVY, True),
    "small": Look("Note", 8, 10.5, 3, MUTED),
    "cell": Look("Table Text", 8.5, 10.5, 0),
    "value": Look("Key Figure", 12, 15, 0, NAVY, True),
    "detail": Look("Key Figure Note", 8, 10.5, 0, MUTED),
    "gap": Look("Before Table", 1, 5, 0),
    "foot": Look("Footer", 8, 10.5, 0, MUTED),
}
BULLETS = "bullet", "limit"


def in_rows(figures: Sequence[tuple[str, str, str]]) -> list[list[tuple[str, str, str]]]:
    """Key figures in even rows, filled up with blanks."""
    count = -(-len(figures) // MOST_TILES_ACROSS)
    across = -(-len(figures) // count)
    filled = [*figures, *[("", "", "")] * across]
    return [filled[row * across : (row + 1) * across] for row in range(count)]


def look_of_values(values: Sequence[str]) -> Look:
    """For a row of key figures, whose type shrinks until none of them breaks."""
    look, room = LOOKS["value"], TEXT_WIDTH / len(values) - 4 * CELL_SIDE
    widest = max(BOLD * width_of(each, 1) for each in values)
    return replace(look, size=max(LOOKS["cell"].size, min(look.size, room // (widest or 1))))


def width_of(text: str, size: float) -> float:
    """Of its longest line in Arial, roughly, for where no font is at hand."""
    return size * max(sum(map(_ems, line)) for line in text.split("\n"))


def wrapped(text: str, size: float, width: float) -> list[str]:
    """Its lines, roughly."""
    letters = int(len(text) * width / (width_of(text, size) or 1))
    return textwrap.wrap(text, max(letters, 1), break_long_words=letters > 12) or [""]


def _ems(letter: str) -> float:
    if letter in " \u00a0\u202f.,:;’'!|()-/fijlrtI":
        return 0.29
    return 0.87 if letter in "mwMW%@" else 0.7 if letter.isupper() else 0.56
