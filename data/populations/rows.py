"""The rows of a population table: those with counts, totals, subheadings and notes."""

from collections.abc import Iterator
from enum import Enum
from typing import NamedTuple

from data.messages import InputError, Message
from data.populations import captions, labels
from data.populations.columns import Columns
from data.populations.labels import TOTAL
from data.reading.captions import MEAN, is_footnote
from data.reading.grid import Row
from data.reading.layout import Table, is_figure
from data.reading.of_which import OF_WHICH

NOBODY = ("-", "–", "—")  # as in the office's printed tables


class Kind(Enum):
    """What a row is."""

    COUNTS = "counts"
    SUM = "sum"  # a total whose labels do not say of which rows
    CAPTION = "caption"
    HEADED_SUM = "headed sum"  # a subheading with the total of its rows, as in a pivot table
    NOTE = "note"


class Line(NamedTuple):
    """A row. If it holds counts, its labels are complete."""

    number: int
    cells: Row
    kind: Kind

    @property
    def text(self) -> str:
        """What it says as a subheading."""
        texts = [*filter(None, self.cells)]
        return texts[0] if self.kind is Kind.HEADED_SUM else " ".join(texts)

    @property
    def is_caption(self) -> bool:
        """Whether it may say something of the rows under it."""
        return self.kind in (Kind.CAPTION, Kind.HEADED_SUM)

    @property
    def is_sum(self) -> bool:
        """Whether it is a total of some rows next to it."""
        return self.kind in (Kind.SUM, Kind.HEADED_SUM)


def lines_of(table: Table, columns: Columns) -> Iterator[Line]:
    """Empty labels at a row's start repeat those above, as in the office's workbooks."""
    labelled = sorted({*columns.keys.values(), *columns.extras, *columns.regions, *columns.codes})
    repeating = [index for index in labelled if index < min(columns.counts)]
    telling = [index for index in labelled if index in repeating or index not in columns.extras]
    keys = [(index, columns.meanings[role]) for role, index in columns.keys.items()]
    counts, above, before = [*columns.counts][::-1], [""] * table.width, 0
    for number, row in table.rows:
        is_apart, before = number > before + 1 > 1, number
        is_alone = len(row) - row.count("") == 1
        is_stray = is_alone and is_apart and number == table.sheet.numbers[-1]
        known = sum(meanings.get(row[index]) is not None for index, meanings in keys)
        has_figure = any(is_figure(row[at]) or (known and row[at] in NOBODY) for at in counts)
        has_label = any(row[index] for index in telling)
        cells = list(row)
        for index in repeating:
            if row[index]:
                break
            cells[index] = above[index]
        if is_stray or not any(row[: table.width]):
            kind = Kind.NOTE
        elif is_alone and has_figure and telling:
            kind = Kind.CAPTION if labels.year(max(row)) else Kind.NOTE
        elif not has_figure:
            is_whole = bool(known and (known == len(keys) or known > 1) and row[max(keys)[0]])
            is_whole &= not (is_alone and labels.is_total(max(row)))
            kind = Kind.COUNTS if is_whole else Kind.CAPTION
        elif telling and not has_label:
            kind = Kind.SUM
        elif not known and _is_remark(row):
            kind = Kind.CAPTION
        elif not known and _heads_block([row[at] for at in telling if row[at]], columns):
            kind = Kind.HEADED_SUM
        elif _is_derived(row, columns):
            kind = Kind.NOTE
        else:
            kind = Kind.SUM if _is_sum(cells, columns, telling) else Kind.COUNTS
        if kind is Kind.COUNTS:
            _check_width(table, number, row)
        if kind is Kind.COUNTS or (kind is Kind.CAPTION and _starts_block(row, columns, known)):
            above = cells
        yield Line(number, tuple(cells) if kind is Kind.COUNTS else row, kind)


def with_headed_totals(lines: list[Line], columns: Columns) -> list[Line]:
    """Where rows such as "Frauen" head the blocks, so does a "Total" between two blocks' rows."""
    first = next((at for at, it in enumerate(lines) if it.kind is Kind.HEADED_SUM), len(lines))
    for at in range(first + 2, len(lines) - 1):
        before, line, after = lines[at - 1 : at + 2]
        texts = [cell for cell in line.cells[: min(columns.counts)] if cell]
        is_total = line.kind is not Kind.CAPTION and len(texts) == 1 and _is_bare_total(texts[0])
        if is_total and before.kind is after.kind is Kind.COUNTS:
            lines[at] = line._replace(kind=Kind.HEADED_SUM)
    return lines


def _is_bare_total(text: str) -> bool:
    return captions.stated(text) == {TOTAL: TOTAL}


def _is_remark(row: Row) -> bool:
    first = next(filter(None, row))
    return (first.endswith(":") or is_footnote(first)) and not labels.is_total(first)


def _heads_block(texts: list[str], columns: Columns) -> bool:
    """Whether a row's one label gives what no column does, as "Frauen" among the ages."""
    if len(texts) != 1 or columns.regions or not (said := captions.stated(texts[0])):
        return False
    return all(role in labels.KEY_ROLES and not columns.has(role) for role in said)


def _is_derived(row: Row, columns: Columns) -> bool:
    """Such as "Durchschnittsalter", "Anteil 80+" or "davon 80+" in place of an age."""
    if "age" not in columns.keys or columns.meanings["age"].get(text := row[columns.keys["age"]]):
        return False
    return bool(MEAN.search(text) or labels.is_share(text) or OF_WHICH.match(text))


def _starts_block(row: Row, columns: Columns, known: int) -> bool:
    """Whether it is a label on a line of its own, for the empty cells under it."""
    if known:
        return not labels.is_total(next(filter(None, row)))
    return any(row[index] and not is_footnote(row[index]) for index in columns.regions)


def _is_sum(cells: list[str], columns: Columns, labelled: list[int]) -> bool:
    """Such as "Total" beside empty labels, "Total Männer" or "Total 65+"."""
    lacking = False
    for role, index in columns.keys.items():
        meaning = columns.meanings[role].get(cells[index])
        if meaning == TOTAL and role != "canton" and not labels.is_plain_total(cells[index]):
            return True
        lacking |= meaning is None
    return lacking and any(labels.is_total(cells[index]) for index in labelled)


def _check_width(table: Table, number: int, row: Row) -> None:
    is_text = not table.sheet.name
    if is_text and len(row) > table.width and is_figure(row[table.width]):
        raise InputError(
            Message(
                "Row {row} has more cells than there are headings. Does a figure hold "
                "the sign that separates the columns?",
                row=str(number),
            )
        )
