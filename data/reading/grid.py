"""A sheet's cells. Each distinct text is held once, so that it is read and judged only once."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, count, islice
from typing import Any, NamedTuple, Self
from unicodedata import normalize

import numpy as np
from numpy.typing import DTypeLike, NDArray

from data.messages import InputError, Message

MOST_CELLS = 20_000_000
WIDEST_GAP = 50  # of empty columns. A wider one is narrowed to this.
TOO_MANY_CELLS = Message(
    "The table spans more than {limit} cells. Save only the rows and columns that are needed.",
    limit=MOST_CELLS,
)
_ROWS_AT_ONCE = 256
_UNTRIMMED = re.compile('[\u200b\u0300-\u036f]|="')
_INDENTED = re.compile(r"\s\s[\W\d]{0,40}[^\W\d]")

Row = tuple[str, ...]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]


class Typed(str):
    """A workbook's number, so its point is certainly a decimal point."""

    __slots__ = ()


@dataclass(frozen=True)
class Cells:
    """Some cells in a row or a column: their distinct texts, and each cell's place among those."""

    texts: list[str]
    codes: Indices

    @classmethod
    def of(cls, cells: Iterable[str]) -> Self:
        """From the cells themselves."""
        places: dict[str, int] = defaultdict(count().__next__)
        codes = np.fromiter(map(places.__getitem__, cells), np.intp)
        return cls([*places], codes)

    @classmethod
    def among(cls, texts: Sequence[str], codes: NDArray[np.integer[Any]]) -> Self:
        """With only those `texts` that are used."""
        used, wide = np.zeros(len(texts), bool), codes.astype(np.intp, copy=False)
        used[wide] = True
        kept, places = np.flatnonzero(used), np.empty(len(texts), np.intp)
        places[kept] = np.arange(kept.size)
        return cls([*map(texts.__getitem__, kept.tolist())], places.take(wide))

    @classmethod
    def joined(cls, parts: Sequence[Self]) -> Self:
        """One after the other."""
        if len(parts) == 1:
            return parts[0]
        texts = cls.of(chain.from_iterable(part.texts for part in parts))
        starts = np.cumsum([0, *(len(part.texts) for part in parts)])
        codes = [part.codes + start for part, start in zip(parts, starts, strict=False)]
        return cls(texts.texts, texts.codes[np.concatenate(codes)])

    def __len__(self) -> int:
        return self.codes.size

    def at(self, which: Mask | Indices) -> "Cells":
        """Some of them."""
        return Cells.among(self.texts, self.codes[which])

    def read(self, reader: Callable[[str], object], dtype: DTypeLike = float) -> NDArray[Any]:
        """What `reader` makes of each cell."""
        return np.fromiter(map(reader, self.texts), dtype, len(self.texts))[self.codes]

    def counts(self) -> dict[str, int]:
        """How often each text stands."""
        return dict(zip(self.texts, np.bincount(self.codes).tolist(), strict=True))

    def tolist(self) -> list[str]:
        """The cells themselves."""
        return [*map(self.texts.__getitem__, self.codes.tolist())]


class Encoded(NamedTuple):
    """Rows of any length, cell after cell, as places in `values`, whose first is the empty text."""

    values: Sequence[object]
    codes: NDArray[np.int32]
    lengths: Indices


class Told(NamedTuple):
    """What the user says of a sheet. Columns count from its first."""

    heading_row: int | None  # its number, 0 for none, or None to look for it
    roles: dict[int, str]
    kept: dict[int, frozenset[str]]  # the values whose rows count, as `word_key` gives them


class Sheet:
    """The rows that hold anything, with their cells trimmed.

    `grid` is (rows, columns), of places in `texts`, whose first is the empty text. `numbers` gives
    each of those rows its number in the file. A float becomes `Typed`, unless it is whole.
    """

    name: str
    format: Message

    def __init__(
        self,
        name: str,
        format: Message,
        rows: Iterable[Sequence[object]] | Encoded,
        headed: bool = False,
    ) -> None:
        self.name, self.format = name, format
        self.headed = headed  # whether row 1 is known to hold headings, even if they are numbers
        self.hidden = False
        self.hidden_rows: Sequence[int] = ()  # by their numbers
        self.hidden_columns: frozenset[int] = frozenset()
        self.struck: dict[int, int] = {}  # by a row's number, its cells that are struck through
        self.remarks: Sequence[str] = ()  # a workbook's comments and text boxes, on its first sheet
        self.original, self.told = self, Told(None, {}, {})  # a corrected copy has its own
        self.file = self  # as `original`, but without the columns that the user has added
        values, codes, lengths = rows if isinstance(rows, Encoded) else _encoded(rows)
        self.texts, trimmed = _trimmed(values, codes)
        self.numbers, self.grid = _laid_out(trimmed, lengths)
        # Of each indented cell: its row's number, its column, and its depth in spaces.
        self.indents = _indents(Encoded(() if values == self.texts else values, codes, lengths))

    @cached_property
    def rows(self) -> list[Row]:
        """`rows[0]` is row 1 of the file, empty or not. Empty cells at a row's end are cut."""
        rows: list[Row] = [()] * int(self.numbers.max(initial=0))
        lengths = (self.grid.shape[1] - (self.grid[:, ::-1] > 0).argmax(1)).tolist()
        texts = np.array(self.texts, object)
        for number, codes, length in zip(self.numbers.tolist(), self.grid, lengths, strict=True):
            rows[number - 1] = tuple(texts[codes[:length]].tolist())
        return rows

    def row(self, at: int) -> Row:
        """A whole row of `grid`."""
        return tuple(map(self.texts.__getitem__, self.grid[at].tolist()))

    def column(self, at: int) -> Cells:
        """A whole column of `grid`."""
        return Cells.among(self.texts, self.grid[:, at])

    def write(self, column: int, cells: Cells) -> None:
        """Replace a column, or add one after the last. A copy of the sheet keeps what it had."""
        places = {text: code for code, text in enumerate(self.texts)}
        codes = np.array([places.setdefault(text, len(places)) for text in cells.texts], np.int32)
        grid = np.pad(self.grid, ((0, 0), (0, int(column == self.grid.shape[1]))))
        grid[:, column] = codes[cells.codes]
        self.texts, self.grid = [*places], np.asfortranarray(grid)
        vars(self).pop("rows", None)


def _encoded(rows: Iterable[Sequence[object]]) -> Encoded:
    places: dict[object, int] = defaultdict(count(1).__next__, {"": 0})
    codes, lengths, seen, remaining = [np.empty(0, np.int32)], list[int](), 0, iter(rows)
    while some := [*islice(remaining, _ROWS_AT_ONCE)]:
        lengths += map(len, some)
        codes.append(np.fromiter(map(places.__getitem__, chain.from_iterable(some)), np.int32))
        if (seen := seen + codes[-1].size + len(some)) > MOST_CELLS:
            raise InputError(TOO_MANY_CELLS)
    return Encoded([*places], np.concatenate(codes), np.array(lengths, np.intp))


def _trimmed(
    values: Sequence[Any], codes: NDArray[np.int32]
) -> tuple[list[str], NDArray[np.int32]]:
    if {*map(type, values)} == {str} and not _UNTRIMMED.search("\n".join(values)):
        texts = [*map(str.strip, values)]
    else:
        texts = [*map(_text, values)]
    if len({*texts}) == len(texts):
        return texts, codes
    merged = Cells.of(texts)
    return merged.texts, merged.codes.astype(np.int32)[codes]


def _indents(cells: Encoded) -> Indices:
    """One space may be a slip, and figures are padded only to line them up."""
    depths = [
        len(it) - len(it.lstrip()) if isinstance(it, str) and _INDENTED.match(it) else 0
        for it in cells.values
    ]
    if not any(depths):
        return np.empty((0, 3), np.intp)
    at, ends = np.flatnonzero(np.array(depths, bool)[cells.codes]), np.cumsum(cells.lengths)
    rows = np.searchsorted(ends, at, "right")
    columns = at - (ends - cells.lengths)[rows]
    return np.column_stack([rows + 1, columns, np.take(depths, cells.codes[at])])


def _laid_out(codes: NDArray[np.int32], lengths: Indices) -> tuple[Indices, NDArray[np.int32]]:
    if not codes.any():
        return np.empty(0, np.intp), np.zeros((0, 1), np.int32)
    if (size := lengths.size * lengths.max()) <= 2 * codes.size:
        if size > codes.size:
            given, codes = codes, np.zeros(size, np.int32)
            codes[(np.arange(lengths.max()) < lengths[:, None]).ravel()] = given
        grid = _by_columns(codes.reshape(lengths.size, -1))
        filled, used = grid.any(1), np.flatnonzero(grid.any(0))
        grid = grid if filled.all() else _by_columns(grid[filled])
        return np.flatnonzero(filled) + 1, grid[:, : used[-1] + 1]
    ends, at = np.cumsum(lengths), np.flatnonzero(codes)
    row = np.searchsorted(ends, at, "right")
    numbers, rows = np.unique(row, return_inverse=True)
    used, columns = np.unique(at - (ends - lengths)[row], return_inverse=True)
    places = narrowed(used)
    if numbers.size * (places[-1] + 1) > MOST_CELLS:
        raise InputError(TOO_MANY_CELLS)
    grid = np.zeros((numbers.size, places[-1] + 1), np.int32)
    grid[rows, places[columns]] = codes[at]
    return numbers + 1, grid


def _by_columns(grid: NDArray[np.int32]) -> NDArray[np.int32]:
    """Readers take whole columns. Turning a few rows at a time keeps the work in the cache."""
    turned = np.empty(grid.shape, np.int32, order="F")
    for start in range(0, len(grid), 8 * _ROWS_AT_ONCE):
        turned[start : start + 8 * _ROWS_AT_ONCE] = grid[start : start + 8 * _ROWS_AT_ONCE]
    return turned


def narrowed(places: Indices) -> Indices:
    """Ascending places from 0, with no gap wider than `WIDEST_GAP`."""
    return np.cumsum(np.minimum(np.diff(places, prepend=0), WIDEST_GAP + 1))


def _text(cell: object) -> str:
    if isinstance(cell, float):
        return str(int(cell)) if cell.is_integer() else Typed(cell)
    if isinstance(cell, Typed):
        return cell
    text = normalize("NFC", str(cell).strip().strip("\u200b"))
    # ="007" is how exports keep Excel from converting.
    return text[2:-1] if text[:2] == '="' and text[-1] == '"' else text
