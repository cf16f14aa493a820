"""A report's tables: as text, and with the widths of their columns."""

from collections.abc import Sequence

from pydantic.dataclasses import dataclass

from components.charts.words import Column, Text
from components.exports.content import Chart
from components.exports.looks import BOLD, CELL_SIDE, LOOKS, TEXT_WIDTH, width_of

MOST_KEY_TIMES, MOST_COLUMNS, FEW_ROWS = 12, 7, 4
LETTERS_ACROSS = 95  # of a table on A4, with two for the space between columns
YEAR_STEPS, MONTH_STEPS = (1, 2, 5, 10, 20), (1, 3, 6, 12, 24, 60, 120, 240)
LONGEST_WORD, LONGEST_LINE = 11, 30  # in sizes of the type


@dataclass(frozen=True)
class Table:
    """The first of its rows holds the headings."""

    rows: Sequence[Sequence[Text]]
    right: Sequence[bool]  # which columns are figures
    strong: Sequence[int] = ()  # the rows in bold

    @property
    def shares(self) -> list[float]:
        """Of a page's width."""
        return [each / TEXT_WIDTH for each in self.widths(TEXT_WIDTH, LOOKS["cell"].size)]

    def widths(self, across: float, size: float, side: float = CELL_SIDE) -> list[float]:
        """A column has room for its longest word. Longer cells and headings get the rest."""
        least, spare, size = [], [], BOLD * size
        has_breaks = any("\n" in text for row in self.rows for text in row)
        longest = LONGEST_LINE * size / (1 + has_breaks)  # rows of several lines wrap for free
        for heading, *cells in zip(*self.rows, strict=True):
            word = max(
                width_of(word, size) for text in (heading, *cells) for word in text.split(" ")
            )
            line = max([width_of(heading, size) / 2.5, *(width_of(text, size) for text in cells)])
            least.append(2 * side + 2 + min(word, LONGEST_WORD * size))
            spare.append(size + max(0, min(longest, line) - word))
        left = max(0, across - sum(least))
        widths = [base + left * more / sum(spare) for base, more in zip(least, spare, strict=True)]
        return [across * width / sum(widths) for width in widths]

    def is_indented(self, column: int) -> bool:
        """Text keeps its distance from the figures before it."""
        return column > 0 and self.right[column - 1] and not self.right[column]


def of_figures(rows: Sequence[Sequence[str]], strong: Sequence[int] = (), names: int = 1) -> Table:
    """So many `names` and then figures in each row."""
    return Table(rows, [column >= names for column in range(len(rows[0]))], strong)


def key_table(chart: Chart) -> Table:
    """The chart's table. Of a long series, only round times and both ends are kept.

    With many series, each gets a row, and the times or a few names become the columns.
    """
    figures = [index for index, column in enumerate(chart.table) if not column.is_time]
    rows = [row for row in chart.rows if any(row[index] is not None for index in figures)]
    for index, column in enumerate(chart.table):
        if column.is_time:
            times = {value for value in column.values if isinstance(value, int | float)}
            kept = _round_times(times, max(4, MOST_KEY_TIMES * len(times) // len(chart.rows)))
            rows = [row for row in rows if row[index] in kept]
    texts = [[*map(Column.text, chart.table, row)] for row in rows]
    texts.insert(0, [column.name for column in chart.table])
    right = [column.decimals is not None for column in chart.table]
    turned = [list(column) for column in zip(*texts, strict=True)]
    is_wide = len(turned) > MOST_COLUMNS and all(right[1:]) and _letters(turned) <= LETTERS_ACROSS
    is_too_wide = _letters(texts) > max(LETTERS_ACROSS, _letters(turned))
    if (is_wide or is_too_wide) if chart.table[0].is_time else is_wide and len(rows) <= FEW_ROWS:
        texts, right = turned, [False, *[True] * len(rows)]
    return Table(texts, right)


def _letters(rows: Sequence[Sequence[str]]) -> int:
    """How wide a table is at least, if no word is to be broken."""
    return sum(
        2 + max(len(word) for text in column for word in text.split(" "))
        for column in zip(*rows, strict=True)
    )


def _round_times(times: set[float], most: int) -> set[float]:
    for step in YEAR_STEPS if min(times, default=0) > 1900 else MONTH_STEPS:
        kept = {time for time in times if time % step == 0 or time in (min(times), max(times))}
        if len(kept) <= most:
            break
    return kept
