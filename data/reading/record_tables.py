"""Blocks with the same headings as one table, whichever sheets they stand on."""

from collections.abc import Callable, Collection, Mapping, Sequence
from typing import TypeVar

import numpy as np

from data.messages import InputError, Message, column_name, quoted, some
from data.reading.account import Account
from data.reading.blocks import Block
from data.reading.grid import Cells, Mask, Told, Typed
from data.reading.headings import Heading
from data.reading.numbers import NumberStyle
from data.reading.words import column_letter, fold

MOST_COLUMNS = 20_000
Said = TypeVar("Said")


class RecordTable:
    """A record or a total to a row. Columns count from the table's first one.

    After the file's own `width` columns come those that a reader has derived.
    """

    def __init__(self, blocks: Sequence[Block], account: Account) -> None:
        self.blocks = list(blocks)
        self.headings = list(max(blocks, key=lambda each: len(each.headings)).headings)
        self.width, self._left = len(self.headings), blocks[0].left
        if self.width > MOST_COLUMNS:
            raise InputError(
                Message("The table has more than {limit} columns.", limit=MOST_COLUMNS)
            )
        self.ids = np.concatenate([account.ids(each.sheet)[each.rows] for each in blocks])
        self.is_total: Mask = np.concatenate([each.is_total for each in blocks])
        self.block_of = np.repeat(np.arange(len(blocks)), [each.rows.size for each in blocks])
        self._cells: dict[int, Cells] = {}
        self.origins: dict[int, Sequence[int]] = {}  # the file's columns behind a derived one

    def cells(self, column: int) -> Cells:
        """A column, totals included."""
        if column not in self._cells:
            self._cells[column] = Cells.joined([_column(each, column) for each in self.blocks])
        return self._cells[column]

    def records(self, column: int) -> Cells:
        """A column without the totals."""
        return self.cells(column).at(~self.is_total) if self.is_total.any() else self.cells(column)

    def row(self, at: int) -> list[str]:
        """The file's own cells of a row."""
        return [(cells := self.cells(each)).texts[cells.codes[at]] for each in range(self.width)]

    def add_column(self, cells: Cells, *origins: int) -> int:
        """Takes in a derived column, and gives its place. It is named as its first origin is."""
        if origins:
            self.origins[len(self.headings)] = origins
        self.headings.append(Heading())
        self._cells[len(self.headings) - 1] = cells
        return len(self.headings) - 1

    def add_sum(self, columns: Sequence[int], read: Callable[[str], object]) -> int:
        """Derives their sum. `read` knows the signs for 0. Other text stays, to be refused."""
        parts = [*map(self.cells, columns)]
        style = NumberStyle.of(text for each in parts for text in each.texts)
        figures = np.array(
            [it.read(lambda x: 0 if read(x) == 0 else style.read(x)) for it in parts]
        )
        rows = zip(
            figures.sum(0).tolist(),
            np.ravel((figures >= 0).all(0)),
            *(it.tolist() for it in parts),
            strict=True,
        )
        texts = (Typed(total) if is_sound else " + ".join(own) for total, is_sound, *own in rows)
        column = self.add_column(Cells.of(texts), *columns)
        self.headings[column] = self.headings[columns[0]]
        return column

    def keep(self, blocks: Collection[Block]) -> None:
        """Forget the rows of all other blocks."""
        kept = np.array([each in blocks for each in self.blocks])
        rows = kept[self.block_of]
        self.blocks = [each for each in self.blocks if each in blocks]
        self.ids, self.is_total = self.ids[rows], self.is_total[rows]
        self.block_of = (np.cumsum(kept) - 1)[self.block_of[rows]]
        self._cells = {column: cells.at(rows) for column, cells in self._cells.items()}

    def keep_rows(self, rows: Mask) -> None:
        """Forget all other rows. The blocks stay, as the origin of those that are left."""
        self._cells = {at: self.cells(at).at(rows) for at in range(len(self.headings))}
        self.ids, self.is_total = self.ids[rows], self.is_total[rows]
        self.block_of = self.block_of[rows]

    def told(self, said: Callable[[Told], Mapping[int, Said]]) -> dict[int, Said]:
        """By column, what the user `said` of it on its sheet."""
        return {
            column - block.left: value
            for block in self.blocks[:1]
            for column, value in said(block.sheet.told).items()
            if 0 <= column - block.left < self.width
        }

    def heading(self, column: int) -> str:
        """What stands above a column."""
        return self.headings[column].text

    def letter(self, column: int) -> str:
        """As in a spreadsheet."""
        return column_letter(self._left + column)

    def name(self, column: int) -> str | Message:
        """A column as a message names it: by its letter and its heading."""
        if (column := self.shown(column)) >= self.width:
            return Message("the headings or the sheets’ names")
        return column_name(self.letter(column), self.heading(column))

    def shown(self, column: int) -> int:
        """The file's column that stands for a derived one, if any does."""
        return self.origins.get(column, [column])[0]

    def behind(self, columns: Collection[int]) -> set[int]:
        """These columns, and those from which they are derived."""
        return {*columns, *(origin for at in columns for origin in self.origins.get(at, ()))}

    def column_named(self, name: str) -> int:
        """A column by its heading, or else by its letter. "#C" is always the letter."""
        headings = [*map(self.heading, range(self.width))]
        letters = [*map(self.letter, range(self.width))]
        ways = [(headings, name), ([*map(fold, headings)], fold(name)), (letters, name.upper())]
        if name.startswith("#"):
            ways.insert(0, (letters, name[1:]))
        for among, wanted in ways:
            if wanted and among.count(wanted) > 1:
                raise InputError(
                    Message(
                        "Several columns are headed “{name}”. Give a letter.", name=quoted(name)
                    )
                )
            if wanted and wanted in among:
                return among.index(wanted)
        raise InputError(
            Message(
                "There is no column “{name}”. The columns are {names}.",
                name=quoted(name),
                names=some([heading or letters[at] for at, heading in enumerate(headings)], 20),
            )
        )

    def like(self, other: "RecordTable", column: int) -> int | None:
        """The column that is headed as one of another table is."""
        if other is self:
            return column
        wanted = fold(other.heading(column))
        return next(
            (at for at in range(self.width) if fold(self.heading(at)) == wanted != ""), None
        )


def tables_of(blocks: Sequence[Block], account: Account) -> list[RecordTable]:
    """In the order of their first blocks."""
    alike: dict[str, list[Block]] = {}
    for block in blocks:
        key = "|".join(fold(each.text) for each in block.headings).rstrip("|")
        alike.setdefault(key, []).append(block)
    return [RecordTable(each, account) for each in alike.values()]


def _column(block: Block, column: int) -> Cells:
    if column >= len(block.headings):
        return Cells([""], np.zeros(block.rows.size, np.intp))
    return Cells.among(block.sheet.texts, block.sheet.grid[:, block.left + column].take(block.rows))
