"""The rows of headings in a sheet: one or two rows deep, over one table or several side by side."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from data.reading.captions import SUM, YEAR
from data.reading.grid import Mask, Row, Sheet
from data.reading.people import gender_word, level
from data.reading.words import fold, vocabulary

RoleOf = Callable[[str], str | None]  # the role that a heading suits, if any

ROWS_SEARCHED = 200
FIGURE = re.compile(r"[-+−]?[.,]?\d[^A-Za-z]*")  # a number or a date
_FIGURE_OR_DASH = re.compile(FIGURE.pattern + "|[-–—]")
_UNITS = vocabulary(
    "jahre, ans, anni, years, min, minuten, minutes, minuti, h, std, tage, jours, giorni, days,"
    "datum, date, data, text, zahl, code, nr, n, unit, chf, tt mm jjjj, jj mm aaaa, gg mm aaaa,"
    "dd mm yyyy, yyyy mm dd, m w, h f, m f, 1 12, 0 12, ja nein, oui non, si no"
)


@dataclass(frozen=True)
class Heading:
    """What stands above a column. `upper` spans several columns, or is empty."""

    lower: str = ""
    upper: str = ""

    @property
    def text(self) -> str:
        """Both, on one line."""
        return " ".join(f"{self.upper} {self.lower}".split())


@dataclass(frozen=True)
class Head:
    """The headings of one table, whose body starts at row `end` of the grid."""

    start: int
    end: int
    columns: list[Heading]


class Layout:
    """Which cells of a sheet are filled or hold figures, and where headings stand."""

    def __init__(self, sheet: Sheet, role_of: RoleOf) -> None:
        self.sheet, self._role_of = sheet, role_of
        matches = (text.isdecimal() or _FIGURE_OR_DASH.fullmatch(text) for text in sheet.texts)
        figures = np.fromiter(matches, bool, len(sheet.texts))
        self.is_dashes: Mask = np.array(
            [not text.strip("-–—=_") for text in sheet.texts]
        )  # by text
        self.is_filled: Mask = sheet.grid > 0
        self.is_figure: Mask = np.array([*map(figures.take, sheet.grid.T)]).T
        self.after_gap: Mask = np.diff(sheet.numbers, prepend=-1) > 1
        self._filled = self.is_filled.sum(1, np.int32)
        self._figures = self.is_figure.sum(1, np.int32)

    def heads(self) -> list[Head]:
        """Top to bottom. A table without headings has a head of no rows."""
        first, known = self._first()
        if self.sheet.told.heading_row and known:  # its repeats still start a new block
            again = (self.sheet.grid == self.sheet.grid[first]).all(1)
            columns = [*map(Heading, self.sheet.row(first))]
            return [Head(at, at + 1, columns) for at in np.flatnonzero(again).tolist()]
        if not known:
            return [Head(first, first, [Heading()] * self.sheet.grid.shape[1])]
        heads, seen = [self._head(first, 0)], {self.sheet.grid[first].tobytes()}
        apart = self.after_gap | np.roll(self._filled == 1, 1)
        for at in np.flatnonzero((self._figures == 0) | apart).tolist():
            if at >= heads[-1].end and (
                self.sheet.grid[at].tobytes() in seen or self._is_heading(at, bool(apart[at]))
            ):
                heads.append(self._head(at, heads[-1].end))
                seen.add(self.sheet.grid[at].tobytes())
        return heads

    def spans(self, head: Head, end: int) -> list[tuple[int, int]]:
        """The first column and the end of each table under a head, down to row `end`."""
        names = [fold(each.lower or each.upper) for each in head.columns]
        given = [at for at, name in enumerate(names) if name]
        again = [at for at in given if names[at : at + 2] == names[given[0] : given[0] + 2]]
        by_level = sum(level(each.upper, bare=True) is not None for each in head.columns) > 1
        if again[1:] and names[given[0] + 1] not in ("", names[given[0]]):
            if by_level and all(gender_word(names[at]) or SUM.search(names[at]) for at in given):
                return [(0, len(names))]  # one summary, with each level split by gender
            return [*pairwise([0, *again[1:], len(names)])]
        people = [at for at in given if self._role_of(names[at]) == "name"]
        if people[1:] and len({tuple(names[at : at + 2]) for at in people}) == 1:
            return [*pairwise([0, *people[1:], len(names)])]  # such as the two beds of a room
        body, cuts = self.is_filled[head.end : end], [0]
        roles = [self._role_of(each.text) for each in head.columns]
        for at in given[1:]:
            if not (names[at - 1] or body[:, at - 1].any()):
                left, right = ({*roles[a:b]} - {None} for a, b in ((cuts[-1], at), (at, None)))
                same_rows = (body[:, cuts[-1] : at].any(1) == body[:, at:].any(1)).all()
                wide = min(sum(map(bool, names[cuts[-1] : at])), sum(map(bool, names[at:]))) > 1
                if wide and left & right and not (same_rows and right <= left):
                    cuts.append(at)
        return [*pairwise([*cuts, len(names)])]

    def _first(self) -> tuple[int, bool]:
        """Where the first table starts, and whether that row holds its headings."""
        if (told := self.sheet.told.heading_row) is not None:
            at = min(int(np.searchsorted(self.sheet.numbers, told)), self._filled.size - 1)
            return at, told > 0
        top = range(min(self._filled.size, ROWS_SEARCHED))
        usual = np.median(self._filled[len(top) // 2 : len(top)])
        full = [at for at in top if self._filled[at] >= 0.6 * usual]
        for at in top:
            if (self._named(at) > 1 and self._is_worded(at)) or self._is_series(at):
                return at, True
        data = next((at for at in full if self._figures[at]), len(top))
        worded = [at for at in full if at < data]
        if worded or self.sheet.headed:
            return max(worded, key=lambda at: (self._filled[at], self._named(at)), default=0), True
        return data, False

    def _is_heading(self, at: int, apart: bool) -> bool:
        """Of a later table. Rows of words alone can be records, so more is asked of them."""
        if self._filled[at] < 2 or (apart and self._is_series(at)):
            return bool(self._filled[at] > 1)
        named = self._named(at) if self._is_worded(at) else 0
        if apart and named and self._figures[at + 1 : at + 2].any():
            return True
        return named > 1 and named >= (0.4 if apart else 0.75) * self._filled[at]

    def _named(self, at: int) -> int:
        """Its cells that head a role. "Stufe 3" labels a row, unless other levels stand beside."""
        named = [cell for cell in self.sheet.row(at) if cell and self._role_of(cell)]
        levels = [each for cell in named if (each := level(cell, bare=True)) is not None]
        return len(named) - len(levels) * (len({*levels}) == 1)

    def _figures_in(self, at: int) -> list[str]:
        return [self.sheet.texts[code] for code in self.sheet.grid[at, self.is_figure[at]]]

    def _is_worded(self, at: int) -> bool:
        return not self._figures[at] or self._counts_up(at)

    def _counts_up(self, at: int) -> bool:
        """Whether its figures are several years, or four or more levels in their order."""
        figures = self._figures_in(at)
        if len({*figures}) == len(figures) > 1 and all(map(YEAR.fullmatch, figures)):
            return max(map(int, figures)) - min(map(int, figures)) < 2 * len(figures) + 4
        levels = [int(each) for each in figures if each.isdecimal() and len(each) < 3]
        runs = all(b == a + 1 or (b == levels[0] and a > b + 2) for a, b in pairwise(levels))
        return len(figures) == len(levels) > 3 and levels[0] < 2 and runs

    def _is_series(self, at: int) -> bool:
        """Such as "Stufe; 2025; 2026", or the levels 1 to 12."""
        return self._counts_up(at) and (self._figures[at] >= 12 or self._named(at) > 0)

    def _head(self, at: int, earliest: int) -> Head:
        row, below = self.sheet.row(at), at + 1
        if below < self._filled.size and not self.after_gap[below] and self._continues(at):
            return Head(at, below + 1, [*_stacked(row, self.sheet.row(below))])
        times = Counter(map(fold, row))
        if at > earliest and not self.after_gap[at]:
            stacked = [*_stacked(self.sheet.row(at - 1), row)]
            unclear = [
                times[fold(each.lower)] > 1
                if each.lower
                else self.is_filled[below : at + 9, x].any()
                for x, each in enumerate(stacked)
            ]
            if any(each.upper and its for each, its in zip(stacked, unclear, strict=True)):
                kept = zip(stacked, unclear, strict=True)
                return Head(at - 1, below, [h if its else Heading(h.lower) for h, its in kept])
        return Head(at, below, [*map(Heading, row)])

    def _continues(self, at: int) -> bool:
        """Whether the next row holds headings or units too, and nothing that a record would."""
        under = [*zip(self.sheet.row(at), self.sheet.row(at + 1), strict=True)]
        spanned = any(cell and not above for above, cell in under)
        if self._figures[at + 1] and not (spanned and self._counts_up(at + 1)):
            return False
        words = [cell for _, cell in under if cell and not FIGURE.fullmatch(cell)]
        split = spanned and len({*map(gender_word, words)} - {None}) > 1
        units = [fold(cell) in _UNITS or cell[0] in "([%" for cell in words]
        if words and all(units):
            return len(words) > 1 or words[0][0] in "([" or not self.is_filled[at + 1, 0]
        if self._names_figures(at):
            return True
        known = [
            unit or self._role_of(cell) or (split and (gender_word(cell) or SUM.search(cell)))
            for cell, unit in zip(words, units, strict=True)
        ]
        return (spanned or self._named(at + 1) > 1) and 3 * sum(map(bool, known)) >= 2 * len(known)

    def _names_figures(self, at: int) -> bool:
        """Whether the next row has words over two columns of figures that share one heading."""
        body = self.is_figure[at + 2 : at + 10]
        over = self.is_filled[at + 1] & ~self.is_figure[at + 1] & (2 * body.sum(0) > len(body))
        return bool(
            (over[:-1] & over[1:] & self.is_filled[at, :-1] & ~self.is_filled[at, 1:]).any()
        )


def _stacked(upper: Row, lower: Row) -> Iterator[Heading]:
    """A merged cell has its text in its first column only."""
    over = ""
    for above, cell in zip(upper, lower, strict=True):
        over = (above or over) if cell else ""
        yield Heading(cell, over) if cell else Heading("", above)
