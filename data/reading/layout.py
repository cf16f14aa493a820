"""Where tables of figures stand in a sheet: under their headings, side by side or stacked."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from statistics import median

from data.messages import InputError, Message, column_name
from data.reading.captions import YEAR
from data.reading.grid import Row, Sheet
from data.reading.numbers import is_number
from data.reading.words import column_letter

ROWS_SEARCHED = 200
MOST_COLUMNS = 20_000
MOST_TABLES = 3000  # on one sheet
_TOO_WIDE = Message("The table has more than {limit} columns.", limit=MOST_COLUMNS)
_NO_TABLE = Message("No table was found: it needs headings, and rows of figures under them.")

Lines = list[tuple[int, Row]]  # rows that hold anything, with their numbers in the file
Test = Callable[[str], bool]


class NoTable(InputError):
    """The sheet holds something else, such as notes."""


@dataclass(frozen=True, eq=False)
class Table:
    """Its `rows` run to the next table or the sheet's end, so they include subheadings and notes.

    Each is at least as wide as the table. Columns are counted from `left`, the sheet's first.
    """

    sheet: Sheet
    titles: list[str]
    headings: list[Row]  # top to bottom, each as wide as the table
    rows: Lines
    above: list[int]  # the numbers of the rows of titles and headings, repeated ones too
    left: int = 0
    heading_row: int = 0  # the number of its lowest row of headings, if it has any

    @property
    def width(self) -> int:
        """The number of columns."""
        return len(self.headings[0])

    def heading(self, column: int) -> list[str]:
        """What stands above a column."""
        return [row[column] for row in self.headings if row[column]]

    def letter(self, column: int) -> str:
        """A column's letter in the sheet."""
        return column_letter(self.left + column)

    def name(self, column: int) -> str:
        """A column as a message names it: by its letter and its heading."""
        return column_name(self.letter(column), " ".join(self.heading(column)))


@lru_cache(maxsize=1 << 16)
def is_figure(cell: str) -> bool:
    """Whether a cell holds a number in any style."""
    return bool(cell) and (cell.isdecimal() or is_number(cell))


def find_tables(sheet: Sheet, names_column: Test, heads_figures: Test) -> list[Table]:
    """Left to right, then top to bottom.

    `names_column` knows headings such as "Age", and `heads_figures` those such as "Women 2025".
    The first table has its headings where the sheet was `told`, if it was.
    """
    lines = [(number, sheet.rows[number - 1]) for number in sheet.numbers.tolist()]
    finder = _Finder(sheet, lru_cache(4096)(names_column), heads_figures)
    cuts = [0, *finder.cuts(lines), sheet.grid.shape[1]]
    if sheet.told.heading_row == 0:
        return [whole_table(sheet, 0)]
    tables: list[Table] = []
    for left, right in pairwise(cuts):
        tables += finder.stacked(_strip(lines, left, right, cuts[1]) if cuts[2:] else lines, left)
    return tables


def whole_table(sheet: Sheet, heading_row: int) -> Table:
    """All rows under the sheet's first, which holds headings, or with 0 all its rows."""
    if (width := sheet.grid.shape[1]) > MOST_COLUMNS:
        raise InputError(_TOO_WIDE)
    lines = [(number, sheet.rows[number - 1]) for number in sheet.numbers.tolist()]
    top = [lines.pop(0)[1]] if heading_row else [()]
    width = len(top[0]) or width
    above = [heading_row] * bool(heading_row)
    return Table(sheet, [], _padded(top, width), _widened(lines, width), above, 0, heading_row)


class _Finder:
    def __init__(self, sheet: Sheet, names_column: Test, heads_figures: Test) -> None:
        self.sheet, self.names_column, self.heads_figures = sheet, names_column, heads_figures

    def cuts(self, lines: Lines) -> Iterator[int]:
        """A table starts beside another where a column of labels comes again, after figures."""
        top = [row for _, row in lines[:ROWS_SEARCHED] if _filled(row) > 1]
        if (width := max(map(len, top), default=0)) > MOST_COLUMNS:
            return
        columns = [[*filter(None, each)] for each in zip(*_padded(top, width), strict=True)]
        counts = [4 * sum(map(is_figure, each)) > len(each) for each in columns]
        last = max((at for at in range(width) if counts[at]), default=0)
        names: dict[str, int] = {}
        labels: dict[str, int] = {}
        gap, figures, start = -1, -1, 0
        for at, cells in enumerate(columns[:last]):
            named = {cell for cell in cells[:12] if self.names_column(cell)}
            own = set() if counts[at] else {cell for cell in cells if not is_figure(cell)}
            again = [labels[cell] for cell in own if cell in labels]
            earlier = [names[cell] for cell in named if cell in names]
            if len(again) > 2 and max(again) < gap:
                earlier += again
            if earlier and min(earlier) < figures:
                # Each table may have figures before its labels, as the first one has.
                lead = min(earlier) - start
                is_led = columns[at - lead][:1] == columns[start][:1] != [] and counts[start]
                yield (start := gap + 1 if gap > max(earlier) else at - lead * is_led)
                names, labels = {}, {}
            names = dict.fromkeys(named, at) | names
            labels |= {cell: at for cell in own if cell not in labels}
            gap, figures = gap if cells else at, at if counts[at] else figures

    def stacked(self, lines: Lines, left: int) -> list[Table]:
        """Headings that only repeat those above do not start a new table."""
        tables: list[Table] = []
        at = 0
        while at < len(lines):
            try:
                told = None if tables else self.sheet.told.heading_row
                first, under, start = (
                    self._told(lines, told) if told else self._head(lines[at : at + ROWS_SEARCHED])
                )
            except NoTable:
                if not tables:
                    raise
                tables[-1].rows.extend(_widened(lines[at:], tables[-1].width))
                break
            rows = [row for _, row in lines[at + first : at + under]]
            if (width := max(map(len, rows))) > MOST_COLUMNS:
                raise InputError(_TOO_WIDE)
            headings, titles = _padded(rows, width), lines[at : at + first]
            end = self._end(lines, at + start, headings)
            if not tables or tables[-1].headings != headings:
                texts = [" ".join(filter(None, row)) for _, row in titles]
                above, lowest = [n for n, _ in titles], lines[at + under - 1][0]
                tables.append(Table(self.sheet, texts, headings, [], above, left, lowest))
                titles = []
            tables[-1].above.extend(number for number, _ in lines[at + first : at + under])
            tables[-1].rows.extend(_widened(titles + lines[at + under : end], width))
            if len(tables) > MOST_TABLES:
                raise InputError(
                    Message("The sheet has more than {limit} tables.", limit=MOST_TABLES)
                )
            at = end
        return tables

    def _head(self, lines: Lines) -> tuple[int, int, int]:
        """Where the first headings start and end, and the first row of figures under them."""
        top = [row for _, row in lines]
        filled = [*map(_filled, top)]
        named = [sum(map(self.names_column, row[:50])) for row in top]
        # A title can look like data ("Export;2024;Zug"), so look under the names if there are any.
        under = next((at for at, row in enumerate(top) if named[at] > 1 and _is_plain(row)), 0)
        under *= sum(map(_has_counts, top[:under])) < 3
        fewest = 3 if median([n for n in filled[under:] if n > 1] or [3]) > 2 else 2
        left = min((_first(row) for row in top[under:] if _filled(row) >= fewest), default=0)
        for start in range(under, len(top)):
            row = top[start]
            full = filled[start] >= max(fewest, 0.6 * median(filled[start : start + 9]))
            is_data = (named[under] > 1 or any(map(is_figure, row))) and not self._are_years(
                row, top[start - 1] if start else ()
            )
            has_label = any(row[left : left + 1]) or any(
                self._is_under_names(row, above) for above in top[max(0, start - 3) : start]
            )
            if full and has_label and not named[start] and is_data and _is_plain(row):
                break
        else:
            raise NoTable(_NO_TABLE)
        end = start
        while end and filled[end - 1] == 1:
            end -= 1  # subheadings belong to the body
        if end < start and not (end and self._is_over(top[end - 1], top[end:start], left)):
            end = start
        if (first := self._top(top, end, left)) == end:
            number = str(lines[start][0])
            raise NoTable(Message("The columns need headings above row {row}.", row=number))
        return first, end, start

    def _told(self, lines: Lines, number: int) -> tuple[int, int, int]:
        """As `_head`. The rows above the user's are headings too only if they say what it lacks."""
        at = next((at for at, line in enumerate(lines[:-1]) if line[0] >= number), None)
        if at is None:
            raise NoTable(_NO_TABLE)
        top = [row for _, row in lines[: at + 1]]
        left = min(_first(row) for _, row in lines[at : at + ROWS_SEARCHED])
        first = min(self._top(top, at + 1, left), at)
        own = top[at][left:]
        while first < at and len({*own} - {""}) == len(own):
            if any(map(self.heads_figures, top[first])):
                break
            first += 1
        start = next((n for n in range(at + 1, len(lines)) if _filled(lines[n][1]) > 1), at + 1)
        return first, at + 1, start

    def _top(self, top: list[Row], end: int, left: int) -> int:
        """Where the headings start that end here."""
        first = end
        while first and len(row := top[first - 1]) > left + 1:
            named = sum(map(self.names_column, row[:50]))
            is_over_nothing = first < len(top) and not any(top[first][left : left + 1])
            is_title = (
                row[left] and not self.names_column(row[left]) and named < 2 - is_over_nothing
            )
            if is_title and is_over_nothing and _tells_apart(row, top[first]):
                is_title = False
            if first < end and (is_title or not _is_plain(row)):
                break
            first -= 1
        return first

    def _are_years(self, row: Row, above: Row) -> bool:
        """Whether a row heads columns with years, and is no row of counts near 2000."""
        years = [*dict.fromkeys(cell for cell in row if is_figure(cell))]
        if len(years) < 2 or not all(map(YEAR.fullmatch, years)):
            return False
        if any(
            is_figure(cell) and self.names_column(name)
            for cell, name in zip(row, above, strict=False)
        ):
            return False
        has_label = any(self.heads_figures(cell) for cell in row if not is_figure(cell))
        steps = {int(later) - int(earlier) for earlier, later in pairwise(years)}
        return steps <= {1, 5, 10} and not (has_label or is_figure(row[0]))

    def _is_under_names(self, row: Row, above: Row) -> bool:
        """Whether it has counts and a label, and only lacks its first."""
        pairs = zip(row, above[:-1], strict=False)
        labelled = any(cell and not is_figure(cell) and self.names_column(n) for cell, n in pairs)
        return labelled and _has_counts(row)

    def _is_over(self, row: Row, singles: list[Row], left: int) -> bool:
        """Whether a row holds headings, and the single cells under it are subheadings."""
        is_heading = any(map(self.names_column, row)) or self.heads_figures(row[-1])
        places = [_first(each) for each in singles]
        return is_heading and all(at == left or row[at : at + 1] > ("",) for at in places)

    def _end(self, lines: Lines, start: int, headings: list[Row]) -> int:
        """Where the titles or headings of the next table start."""
        sample = [row for _, row in lines[start : start + 5]]
        counted = Counter(at for row in sample for at, cell in enumerate(row) if is_figure(cell))
        headed = [at for at in counted if at < len(headings[0]) and any(h[at] for h in headings)]
        for at in range(start + 1, len(lines) - 1):
            if self._is_heading(lines[at][1], headings[-1], headed) and any(
                _has_counts(row) for _, row in lines[at + 1 : at + 6]
            ):
                while at - 1 > start and self._is_caption(lines[at - 1][1], headings[-1], headed):
                    at -= 1
                return at
        return len(lines)

    def _is_heading(self, row: Row, lowest: Row, figures: list[int]) -> bool:
        if row[-1].isdecimal() and len(row[-1]) < 4:  # a count, or else one of the ages
            return row == lowest[: len(row)] and not any(lowest[len(row) :])
        if _filled(row) < 2 or _has_counts(row) or not _is_plain(row):
            return False
        if any(map(self.names_column, row)) or self._are_years(row, lowest):
            return True
        over = [row[at] for at in figures if at < len(row) and not is_figure(row[at])]
        return sum(map(self.heads_figures, filter(None, over))) > 1

    def _is_caption(self, row: Row, lowest: Row, figures: list[int]) -> bool:
        """A title, or an upper row of headings."""
        if not _is_plain(row) or _filled(row) == 1:
            return True
        if any(map(is_figure, row)):
            return self._are_years(row, lowest)
        over = [row[at] for at in figures if at < len(row) and row[at]]
        return all(any(map(str.isalpha, cell)) or self.heads_figures(cell) for cell in over)


def _strip(lines: Lines, left: int, right: int, first_cut: int) -> Lines:
    """Some columns. A title that stands alone over the first table is also that of the others."""
    strip = []
    for number, row in lines:
        is_title = _filled(row) == 1 and len(row) <= first_cut and not _has_counts(row)
        part = row[-1:] if is_title and left else row[left:right]
        if any(part):
            strip.append((number, part[: len(part) - _first(part[::-1])]))
    return strip


def _tells_apart(row: Row, below: Row) -> bool:
    """Whether the headings below repeat, and each run of them starts under one of its own."""
    starts = [at for at, cell in enumerate(below) if cell == below[_first(below)]]
    return len(starts) > 1 and all(any(row[at : at + 1]) for at in starts)


def _has_counts(row: Row) -> bool:
    return any(is_figure(cell) and not YEAR.fullmatch(cell) for cell in reversed(row))


def _is_plain(row: Row) -> bool:
    """Unlike "Stand:;2024"."""
    return not row[_first(row)].endswith(":")


def _filled(row: Row) -> int:
    return len(row) - row.count("")


def _first(row: Row) -> int:
    return next(index for index, cell in enumerate(row) if cell)


def _padded(rows: list[Row], width: int) -> list[Row]:
    return [row + ("",) * (width - len(row)) for row in rows]


def _widened(lines: Lines, width: int) -> Lines:
    return [(number, row + ("",) * (width - len(row))) for number, row in lines]
