"""PC-Axis (.px), the format in which statistics offices publish a whole table.

A file is a list of statements such as `VALUES[fr]("Année")="2024","2025";`. `STUB` and `HEADING`
name the variables, and `DATA` lists a figure for each combination of their values, the last
variable running fastest. Only the file's main language is read.
"""

import math
import re
from collections.abc import Iterator, Sequence
from itertools import islice, product

from data.messages import InputError, Message, quoted
from data.reading.grid import MOST_CELLS, TOO_MANY_CELLS, Sheet, Typed

WIDEST = 2000  # columns of figures; further variables go to the rows
LONGEST = 500_000  # rows; further variables go to the columns, as far as they fit
_CHUNK = 1 << 20
_START = re.compile(
    r"\s*(CHARSET|AXIS-VERSION|CODEPAGE|LANGUAGES?|CREATION-DATE|DECIMALS|MATRIX|SUBJECT-\w+"
    r"|TITLE|CONTENTS|STUB|HEADING)\s*=",
    re.IGNORECASE,
)
_KEYWORD = re.compile(r'\s*+([\w-]++)\s*+(\[[^\]]*+\])?\s*+(\((?:"[^"]*+"|[^")])*+\))?\s*+=')
_VALUE = re.compile(r'((?:"[^"]*+"|[^";]++)*+);')
_STRAY = re.compile(r'\s*+((?:"[^"]*+"[\s,]*+)*+);')
_ITEM = re.compile(r'(?:"[^"]*+"\s*+)++')
_FIGURE = re.compile(r'"[^"]*"|[^\s,;"]+')
_DECIMAL = re.compile(r"-?\d*\.\d+")
_DAMAGED = Message("The file is cut off or damaged. Save it again.")

Statements = dict[tuple[str, str], list[str]]  # by keyword and variable


class Cube(Sheet):
    """A sheet in which every column and row of labels is known to be a variable."""


def is_pc_axis(text: str) -> bool:
    """Whether a decoded file starts as one."""
    return bool(_START.match(text[:1000]))


def read_pc_axis(text: str, encoding: str) -> Cube:
    """Laid out as the office's workbooks are: a title, rows of headings, then labelled rows."""
    said, start = _statements(text)
    if any(keyword == "KEYS" for keyword, _ in said):
        raise InputError(
            Message(
                "This PC-Axis file lists its rows by KEYS, which is not read. Download the table "
                "as XLSX or CSV."
            )
        )
    down, across = said.get(("STUB", ""), []), said.get(("HEADING", ""), [])
    values = {name: said.get(("VALUES", name), []) for name in (*down, *across)}
    if not values or len(values) < len(down) + len(across):
        raise InputError(_DAMAGED)
    if lacking := [name for name in values if not values[name]]:
        raise InputError(
            Message("The PC-Axis file lists no values for “{name}”.", name=quoted(lacking[0]))
        )
    if (size := math.prod(map(len, values.values()))) > MOST_CELLS:
        raise InputError(TOO_MANY_CELLS)
    while across and (not down or math.prod(len(values[name]) for name in across) > WIDEST):
        down, across = [*down, across[0]], across[1:]
    while down[1:] and math.prod(len(values[name]) for name in down) > LONGEST:
        if math.prod(len(values[name]) for name in (down[-1], *across)) > WIDEST:
            break
        down, across = down[:-1], [down[-1], *across]
    titles = [" ".join(said.get((keyword, ""), [])) for keyword in ("TITLE", "UNITS")]
    headings = [*zip(*product(*(values[name] for name in across)), strict=True)] or [("value",)]

    def rows() -> Iterator[Sequence[object]]:
        yield [titles[0] or " ".join(said.get(("CONTENTS", ""), []))]
        yield [titles[1] and f"({titles[1]})"]
        for at, heading in enumerate(headings, 1):
            yield [*(down if at == len(headings) else [""] * len(down)), *heading]
        figures, found = _figures(text, start), 0
        for labels in product(*(values[name] for name in down)):
            row = [*islice(figures, len(headings[0]))]
            found += len(row)
            if len(row) < len(headings[0]):
                break
            yield [*labels, *row]
        if (found := found + sum(1 for _ in figures)) != size:
            raise InputError(
                Message(
                    "The PC-Axis file holds {found} {found:figure|figures}, but its variables "
                    "call for {size}. Download it again.",
                    found=found,
                    size=size,
                )
            )

    return Cube("", Message("PC-Axis in {encoding}", encoding=encoding), rows(), headed=True)


def _statements(text: str) -> tuple[Statements, int]:
    """Those in the main language, and where the figures start."""
    said: Statements = {}
    at = 0
    while keyword := _KEYWORD.match(text, at):
        if keyword[1].upper() == "DATA":
            return said, keyword.end()
        if not (value := _VALUE.match(text, keyword.end())):
            break
        if not keyword[2]:
            said[keyword[1].upper(), "".join(_items(keyword[3] or ""))] = _items(value[1])
        at = value.end()
        while more := _STRAY.match(text, at):  # the office ends some long texts more than once
            if not keyword[2]:
                said[keyword[1].upper(), "".join(_items(keyword[3] or ""))] += _items(more[1])
            at = more.end()
    raise InputError(_DAMAGED)


def _items(value: str) -> list[str]:
    """Commas part the texts. One that is long goes on in new quotation marks."""
    return ["".join(item.split('"')[1::2]) for item in _ITEM.findall(value)]


class _Cells(dict[str, str]):
    """A symbol such as "..." stands in quotation marks, and a point is always a decimal one."""

    def __missing__(self, figure: str) -> str:
        self[figure] = figure.strip('"')
        if _DECIMAL.fullmatch(figure):
            whole, _, fraction = figure.partition(".")
            self[figure] = Typed(figure) if fraction.strip("0") else whole or "0"
        return self[figure]


def _figures(text: str, start: int) -> Iterator[str]:
    cells, gap = _Cells(), re.compile(r"[\s,;]|$")
    if not text[end := len(text) - 1].isspace() and text[end] != ";":
        raise InputError(_DAMAGED)  # the last figure may have lost digits
    while start < end:
        found = gap.search(text, min(start + _CHUNK, end))
        stop = found.start() if found else end
        yield from map(cells.__getitem__, _FIGURE.findall(text, start, stop))
        start = stop
