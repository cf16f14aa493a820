"""What fits on a slide, in what type, and how the rest goes on to further ones. In points."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import TypeVar

from components.exports import pictures
from components.exports.document import Figures, Slide
from components.exports.looks import BOLD, in_rows, width_of, wrapped
from components.exports.tables import Table, key_table
from components.translation import t

WIDTH, HEIGHT, SIDE = 960, 540, 44
ACROSS = WIDTH - 2 * SIDE
TITLE_TOP, BODY_TOP, FOOT_END = 18, 82, 522
LINE = 1.2  # of the type's size
FOOT_SIZE, NOTE_SIZE, DETAIL_SIZE, MOST_FOOT_LINES = 10, 15, 12, 3
LARGEST_POINTS, SMALLEST_POINTS, LARGEST_CELLS, SMALLEST_CELLS = 20, 14, 18, 11
LIST_ROOM = FOOT_END - BODY_TOP - 32, ACROSS - 40  # height and width
MOST_ROWS, NARROWEST_PICTURE = 16, 450  # that can still be read
TILE_GAP, TILE_MARGIN, BELOW_TILES, CELL_SIDE = 8, 10, 28, 7.2
Box = tuple[float, float, float, float]  # left, top, width and height
Part = TypeVar("Part")


def lines(texts: Sequence[str], size: float, width: float = ACROSS) -> int:
    """An estimate of how many they take."""
    return sum(len(wrapped(text, size, width)) for text in texts)


def height_of(texts: Sequence[str], size: float, width: float = ACROSS) -> float:
    """With half a line between two."""
    return LINE * size * (lines(texts, size, width) + 0.5 * (len(texts) - 1))


def fitting(texts: Sequence[str], largest: float, height: float, width: float = ACROSS) -> float:
    """The largest type, down to 8 points, at which they fit."""
    return next((s for s in range(int(largest), 8, -1) if height_of(texts, s, width) <= height), 8)


@dataclass(frozen=True)
class Frame:
    """A slide's subtitle and small print, and the `body` between them."""

    subtitle: Box
    subtitle_size: float
    body: Box
    foot: Box
    small_print: Sequence[str]
    for_notes: Sequence[str]  # the caveats that did not fit


def frame_of(slide: Slide) -> Frame:
    """The foot takes as many caveats as fit in a few lines."""
    size = fitting(slide.subtitle, 14, 66)
    above = LINE * size * lines(slide.subtitle, size)
    shown = list(slide.caveats)
    while lines([" ".join(shown)], FOOT_SIZE, ACROSS - 40) > MOST_FOOT_LINES:
        shown.pop()
    more = slide.caveats[len(shown) :]
    last = " ".join([t("Further limits are in the notes.")] * bool(more) + [slide.source])
    foot = [*filter(None, (" ".join(shown), last))]
    below = LINE * FOOT_SIZE * lines(foot, FOOT_SIZE, ACROSS - 40)
    top = BODY_TOP + above + 8 * bool(above)
    body = SIDE, top, ACROSS, FOOT_END - below - 8 - top
    at_foot = SIDE, FOOT_END - below, ACROSS - 40, below
    return Frame((SIDE, BODY_TOP, ACROSS, above), size, body, at_foot, foot, more)


@dataclass(frozen=True)
class Grid:
    """A table in type of `size`. A line break in a cell begins a paragraph."""

    size: float
    widths: Sequence[float]
    heights: Sequence[float]


def grid_of(table: Table, height: float) -> Grid:
    """In the largest type that fits, with rows that take up some of what is left.

    Somewhat smaller type is preferred if no cell below the headings then breaks.
    """
    sizes = range(LARGEST_CELLS, SMALLEST_POINTS - 1, -1)
    largest = next((size for size in sizes if _is_unbroken(table, size)), LARGEST_CELLS)
    for size in range(largest, 7, -1):
        widths = table.widths(ACROSS, size, CELL_SIDE)
        heights = [_row_height(table, at, widths, size) for at in range(len(table.rows))]
        is_whole = all(
            BOLD * width_of(word, size) <= room - 14
            for row in table.rows
            for text, room in zip(row, widths, strict=True)
            for word in text.split(" ")
        )
        if sum(heights) <= height and (is_whole or size <= SMALLEST_CELLS):
            break
    spare = min(max(height - sum(heights), 0) / len(heights), size)
    return Grid(size, widths, [each + spare for each in heights])


def _is_unbroken(table: Table, size: float) -> bool:
    widths = table.widths(ACROSS, size, CELL_SIDE)
    return all(
        width_of(text, size * (BOLD if at in table.strong else 1)) <= room - 2 * CELL_SIDE
        for at, row in enumerate(table.rows[1:], 1)
        for text, room in zip(row, widths, strict=True)
    )


def _row_height(table: Table, at: int, widths: Sequence[float], size: float) -> float:
    """Large type gets some air."""
    wide = size * (BOLD if at in (0, *table.strong) else 1)
    cells = zip(table.rows[at], widths, strict=True)
    most = max(lines(text.split("\n"), wide, room - 14) for text, room in cells)
    return LINE * size * most + 4 + 1.5 * max(size - 13, 0)


@dataclass(frozen=True)
class Tiles:
    """Key figures in `rows`, with the type of their names and values, and the size of each."""

    rows: Sequence[Figures]
    name_size: float
    value_size: float
    width: float
    height: float

    @property
    def room(self) -> float:
        """The height that they take from the text."""
        return len(self.rows) * (self.height + TILE_GAP) - TILE_GAP + BELOW_TILES


def tiles_of(figures: Figures, in_one_row: bool = False) -> Tiles:
    """As tall as the longest detail needs."""
    rows = [figures] if in_one_row else in_rows(figures)
    width = (ACROSS + TILE_GAP) / len(rows[0]) - TILE_GAP
    inner = width - 2 * TILE_MARGIN
    widest = max(BOLD * width_of(value, 1) for _, value, _ in figures)
    value_size = max(8, min(28, int(inner / (widest or 1))))
    name_size = min(fitting([name], 14, 17, inner) for name, _, _ in figures)
    most = max(lines(clauses(detail), DETAIL_SIZE, inner) for *_, detail in figures)
    height = 2 * TILE_MARGIN + LINE * (name_size + value_size + DETAIL_SIZE * most)
    return Tiles(rows, name_size, value_size, width, height)


def clauses(detail: str) -> list[str]:
    """Each begins a line, so that a range is seldom broken."""
    return detail.replace("; ", ";\n").split("\n")


def answer_of(slide: Slide, height: float) -> tuple[Tiles | None, float]:
    """Its key figures, and the type of its text. Many share a row if the text needs the room."""
    for in_one_row in (False, True):
        tiles = tiles_of(slide.figures, in_one_row) if slide.figures else None
        size = fitting(slide.answer, 22, height - (tiles.room if tiles else BELOW_TILES))
        if size > SMALLEST_POINTS:
            break
    return tiles, size


def split(slide: Slide) -> Iterator[Slide]:
    """A long table, list or answer takes several slides. A tall picture gets its table too."""
    height = frame_of(slide).body[3]
    if (item := slide.item) and item.chart and item.chart.rows and not item.sketches:
        yield slide
        if pictures.fitted(item.png, ACROSS, LIST_ROOM[0]).width < NARROWEST_PICTURE:
            yield from split(replace(slide, item=None, table=key_table(item.chart)))
    elif len(slide.answer) > 1 and answer_of(slide, height)[1] < SMALLEST_POINTS:
        rest = Slide(slide.title, points=slide.answer[1:], notes=slide.notes)
        yield from _numbered([replace(slide, answer=slide.answer[:1]), *_lists(rest)])
    elif slide.table:
        yield from _numbered([replace(slide, table=it) for it in _tables(slide.table, height - 6)])
    else:
        yield from _numbered(_lists(slide))


def _tables(table: Table, height: float) -> list[Table]:
    places = range(1, len(table.rows))
    for count in range(math.ceil(len(places) / MOST_ROWS) or 1, len(places) + 2):
        parts = [
            Table(
                [table.rows[0], *(table.rows[at] for at in own)],
                table.right,
                [row for row, at in enumerate(own, 1) if at in table.strong],
            )
            for own in _evenly(places, count)
        ]
        if count >= len(places) or all(grid_of(it, height).size >= SMALLEST_CELLS for it in parts):
            break
    return parts


def _lists(slide: Slide) -> list[Slide]:
    for count in range(1, max(len(slide.points), 1) + 1):
        parts = _evenly(slide.points, count)
        if all(fitting(each, SMALLEST_POINTS, *LIST_ROOM) == SMALLEST_POINTS for each in parts):
            break
    return [replace(slide, points=each) for each in parts]


def _evenly(whole: Sequence[Part], count: int) -> list[Sequence[Part]]:
    ends = [math.ceil(len(whole) * at / count) for at in range(count + 1)]
    return [whole[start:end] for start, end in pairwise(ends)]


def _numbered(slides: Sequence[Slide]) -> Iterator[Slide]:
    for at, slide in enumerate(slides, 1):
        title = t("{name} ({unit})", name=slide.title, unit=f"{at}/{len(slides)}")
        yield replace(slide, title=title) if slides[1:] else slide
