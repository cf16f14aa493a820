"""A sheet of records, cut into blocks: runs of rows under the same headings and subheadings."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from data.reading import captions
from data.reading.grid import Indices, Mask, Sheet
from data.reading.headings import Head, Heading, Layout, RoleOf
from data.reading.people import level
from data.reading.words import fold, vocabulary

LONGEST_TOTAL = 15  # words. A longer text with “total” in it is a footnote.
_FREE = vocabulary("frei, leer, libre, vide, libero, vuoto, vacant, empty, free")  # of a bed


@dataclass(frozen=True, eq=False)
class Block:
    """Its `rows` are places in the sheet's grid, and its columns start at `left`."""

    sheet: Sheet
    left: int
    headings: list[Heading]
    captions: tuple[str, ...]  # the titles and subheadings in force, the nearest last
    rows: Indices
    is_total: Mask  # by row
    heading_row: int = 0  # the number of the lowest row of its headings, or 0


def standing_of(block: Block) -> captions.Standing | None:
    """What its nearest telling caption says, unless its sheet is of people who are not here."""
    of_sheet = captions.standing(block.sheet.name)
    found = [*filter(None, map(captions.standing, block.captions[::-1])), of_sheet]
    return found[0] if of_sheet in (None, captions.Standing.HERE) else of_sheet


def names_of(blocks: Sequence[Block]) -> Iterator[str]:
    """For each, the subheadings above it, however long, or else its sheet and its captions.

    A block that only goes on under repeated headings has the name of the one before.
    """
    name, before = "", None
    for block in blocks:
        sheet = block.sheet
        start = int(np.searchsorted(sheet.numbers, block.heading_row, "right"))
        goes_on = False
        if before and before.sheet is sheet:
            start, goes_on = max(start, before.rows[-1] + 1), before.captions == block.captions
        if above := [text for at in range(start, block.rows[0]) for text in sheet.row(at) if text]:
            name = " ".join(above)
        elif not goes_on:
            name = " ".join([sheet.name, *block.captions])
        before = block
        yield name


def blocks_in(sheet: Sheet, role_of: RoleOf) -> tuple[list[Block], Indices]:
    """The blocks, and the rows of titles and headings. All other rows are subheadings or notes."""
    layout = Layout(sheet, role_of)
    heads, blocks = layout.heads(), list[Block]()
    titles = [" ".join(filter(None, sheet.row(at))) for at in range(heads[0].start)]
    ends = [*(head.start for head in heads[1:]), sheet.numbers.size]
    in_force: tuple[str, ...] = ()
    for head, end in zip(heads, ends, strict=True):
        spans, before, above = layout.spans(head, end), in_force, titles
        for left, right in spans:
            headings, pending = head.columns[left:right], [*above]
            if spans[1:]:  # what stands over one of several tables is its caption
                own = [each.upper for each in headings if each.upper and each.lower][:1]
                over = sheet.row(head.start - 1)[left:right] if head.start else ()
                pending = own or [" ".join(filter(None, over))]
                headings = [Heading(each.lower or each.upper) for each in headings]
            in_force = before
            for part in _parts(layout, head, end, left, right):
                if isinstance(part, str):
                    pending.append(part)
                    continue
                if new := [each for each in pending if each and not captions.is_footnote(each)]:
                    in_force = (*in_force[: -len(new)], *new)
                blocks.append(_block(sheet, head, left, headings, in_force, *part))
                pending = []
            titles = pending
    headed = [np.arange(head.start, head.end) for head in heads]
    return blocks, np.concatenate([np.arange(heads[0].start), *headed])


def _block(
    sheet: Sheet,
    head: Head,
    left: int,
    headings: list[Heading],
    above: tuple[str, ...],
    rows: Indices,
    is_total: Mask,
) -> Block:
    filled = (sheet.grid[rows[:200], left : left + len(headings)] > 0).any(0)
    used = np.flatnonzero(filled | np.array([bool(each.text) for each in headings]))
    own, number = headings[used[0] : used[-1] + 1], int(sheet.numbers[head.end - 1])
    return Block(
        sheet, int(left + used[0]), own, above, rows, is_total, number * (head.end > head.start)
    )


def _parts(
    layout: Layout, head: Head, end: int, left: int, right: int
) -> Iterator[str | tuple[Indices, Mask]]:
    """Subheadings, and between them the rows of records with their totals."""
    sheet, filled = layout.sheet, layout.is_filled[head.end : end, left:right]
    if not (rows := np.flatnonzero(filled.any(1))).size:
        return
    counts, first = filled.sum(1, np.int32)[rows], filled.argmax(1)[rows]
    rows = rows + head.end
    usual, usual_first = np.median(counts), np.bincount(first).argmax()
    headed = sum(bool(each.text) for each in head.columns[left:right]) or usual
    is_total = _totals(layout, rows, left, right, counts < min(usual + 1, headed))
    gap = layout.after_gap[rows] | (np.diff(rows, prepend=head.end - 1) > 1)
    fullest = rows[(counts * ~is_total).argmax()]
    is_record, subheadings = ~_rules(layout, rows, left, right) | (counts < 2), {}
    for at in np.flatnonzero((counts <= 1 + (headed > 3)) & ~is_total & is_record).tolist():
        text = " ".join(filter(None, sheet.row(rows[at])[left:right]))
        worded = not layout.is_figure[rows[at], left + first[at]]
        known = worded and bool(captions.standing(text) or _is_ward(text))
        last, aside = at == rows.size - 1, first[at] > usual_first
        if counts[at] > 1:
            is_record[at] = not (known and usual > 3 and not aside)
        elif _is_level(text) and _is_level(sheet.row(fullest)[left + first[at]]):
            is_record[at] = True  # a summary's level that nobody has
        elif (worded or captions.YEAR.fullmatch(text)) and headed > 2:
            is_record[at] = False
        else:  # in a narrow table, one cell can be a whole record
            stray = (gap[at] and (worded or last) and at > 0) or (last and aside and not worded)
            is_record[at] = not (known or stray or usual > 3 or captions.is_footnote(text))
        is_year = captions.YEAR.fullmatch(text)
        if (
            not is_record[at]
            and (is_year or worded)
            and first[at] <= usual_first
            and fold(text) not in _FREE
        ):
            subheadings[at] = text
    for start, stop in pairwise(sorted({0, *subheadings, rows.size})):
        if start in subheadings:
            yield subheadings[start]
        if (kept := start + np.flatnonzero(is_record[start:stop])).size:
            yield rows[kept], is_total[kept]


def _rules(layout: Layout, rows: Indices, left: int, right: int) -> Mask:
    """Rows of nothing but dashes, such as a line under the headings."""
    found = np.ones(rows.size, bool)
    for column in layout.sheet.grid.T[left:right]:
        found[found] = layout.is_dashes[column[rows[found]]]
    return found


def _is_level(text: str) -> bool:
    return not text.isdecimal() and level(text, bare=True) is not None


def _is_ward(text: str) -> bool:
    return len(text) > 3 and captions.is_part(text)


def _totals(layout: Layout, rows: Indices, left: int, right: int, sparse: Mask) -> Mask:
    """Rows with a word such as "Total": before little but figures, or in a column of figures."""
    sheet, span = layout.sheet, (slice(rows[0], rows[-1] + 1), slice(left, right))
    worded = layout.is_filled[span] & ~layout.is_figure[span]
    worded = worded if len(worded) == rows.size else worded[rows - rows[0]]
    some = np.flatnonzero(worded.any(1))
    worded, figures = worded[some], layout.is_figure[rows[some], left:right]
    leading = (np.cumsum(figures, 1) == 0) & (worded.sum(1) <= 1 + sparse[some])[:, None]
    of_figures = layout.is_figure[span].sum(0, np.int32) > np.maximum(worded.sum(0), 1)
    telling = worded & (leading | of_figures)
    codes, says = sheet.grid[rows[some], left:right], np.zeros(len(sheet.texts), bool)
    for code in np.unique(codes[telling]).tolist():
        text = sheet.texts[code]
        is_short = len(text.split()) <= LONGEST_TOTAL
        says[code] = is_short and bool(captions.SUM.search(text) or captions.MEAN.search(text))
    found = np.zeros(rows.size, bool)
    found[some] = (says[codes] & telling).any(1)
    return found
