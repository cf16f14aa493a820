"""Excel workbooks. Their size is checked before the parser sees them."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator, Sequence

import numpy as np
from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from data.messages import InputError, Message, quoted
from data.reading.grid import MOST_CELLS, TOO_MANY_CELLS, Indices, Sheet, narrowed
from data.reading.hidden import Marks, marks_in, marks_in_xls, remarks_in
from data.reading.words import column_index, column_letter

MEGABYTE = 10**6
LARGEST_UNPACKED = 200 * MEGABYTE
DAMAGED = Message(
    "The workbook is damaged or protected by a password. Open it and save it again as XLSX."
)
ARCHIVE_ERRORS = (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError, OSError, ValueError)
_FILLED_CELL = re.compile(
    rb'(<(?:\w+:)?c\s[^<>]*?\br=["\'])([A-Za-z]{1,8})(\d{1,12})(["\'][^<>]*(?<!/)>)'
)
_SPARSE_CELLS = 1_000_000  # a sheet that spans more is closed up first, if that halves it


def read_workbook(content: bytes) -> list[Sheet]:
    """Every worksheet of an XLSX or XLS file, hidden ones too."""
    numbers, marks, remarks = None, {}, []
    if content.startswith(b"PK"):
        try:
            original = content
            content, numbers = _checked(original)
            marks, remarks = marks_in(original), remarks_in(original)
        except InputError:
            raise
        except ARCHIVE_ERRORS:
            raise InputError(DAMAGED) from None
    try:
        sheets = [*_sheets(content)]
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # the parser's panics are no `Exception`
        raise InputError(DAMAGED) from None
    if numbers is not None:
        for sheet in sheets:
            sheet.numbers = numbers[np.searchsorted(narrowed(numbers - 1), sheet.numbers - 1)]
    marks = marks if content.startswith(b"PK") else marks_in_xls(content)
    for sheet in sheets:
        sheet.hidden_rows, spans, sheet.struck, deep = marks.get(sheet.name, Marks([], [], {}, []))
        sheet.indents = np.vstack([sheet.indents, np.array(deep, np.intp).reshape(-1, 3)])
        filled = np.flatnonzero(sheet.grid.any(0)).tolist() if spans else []
        sheet.remarks, remarks = remarks, []
        sheet.hidden_columns = frozenset(x for x in filled if any(x in its for its in spans))
    return sheets


def _sheets(content: bytes) -> Iterator[Sheet]:
    with CalamineWorkbook.from_filelike(io.BytesIO(content)) as book:
        for each in book.sheets_metadata:
            if each.typ == SheetTypeEnum.WorkSheet:
                rows = book.get_sheet_by_name(each.name).to_python(False)
                format = Message("Excel workbook, sheet “{sheet}”", sheet=quoted(each.name))
                sheet = Sheet(each.name, format, map(_with_words_for_truth, rows))
                sheet.hidden = each.visible != SheetVisibleEnum.Visible
                yield sheet


def _with_words_for_truth(row: Sequence[object]) -> Sequence[object]:
    """Python holds True and 1 to be the same."""
    if bool not in map(type, row):
        return row
    return [str(cell) if isinstance(cell, bool) else cell for cell in row]


def _checked(content: bytes) -> tuple[bytes, Indices | None]:
    """The workbook as the parser may see it, and the rows' true numbers if they were changed.

    One stray cell far away makes the parser lay out every cell before it. So wide gaps are closed.
    """
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if (size := sum(part.file_size for part in archive.infolist())) > LARGEST_UNPACKED:
            raise InputError(
                Message(
                    "The workbook unpacks to {size} MB, and the limit is {limit} MB. "
                    "Save only the rows and columns that are needed.",
                    size=size // MEGABYTE,
                    limit=LARGEST_UNPACKED // MEGABYTE,
                )
            )
        used = {part: _used(archive, part) for part in archive.namelist()}
        used = {part: axes for part, axes in used.items() if axes[0]}
        if not used:
            return content, None
        rows, columns = (
            np.array(sorted(set().union(*axis))) for axis in zip(*used.values(), strict=True)
        )
        new_row = dict(zip(rows.tolist(), (narrowed(rows - 1) + 1).tolist(), strict=True))
        new_column = dict(zip(columns.tolist(), narrowed(columns).tolist(), strict=True))
        ends = [(max(down), max(across)) for down, across in used.values()]
        spanned = max(row * (column + 1) for row, column in ends)
        closed = max(new_row[row] * (new_column[column] + 1) for row, column in ends)
        if max(closed, rows[-1]) > MOST_CELLS:
            raise InputError(TOO_MANY_CELLS)
        if spanned < min(max(_SPARSE_CELLS, 2 * closed), MOST_CELLS):
            return content, None

        def moved(cell: re.Match[bytes]) -> bytes:
            place = column_letter(new_column[column_index(cell[2])]) + str(new_row[int(cell[3])])
            return cell[1] + place.encode() + cell[4]

        file = io.BytesIO()
        with zipfile.ZipFile(file, "w") as copy:
            for part in archive.namelist():
                text = archive.read(part)
                copy.writestr(part, _FILLED_CELL.sub(moved, text) if part in used else text)
        return file.getvalue(), rows


def _used(archive: zipfile.ZipFile, part: str) -> tuple[set[int], set[int]]:
    """The rows from 1 and the columns from 0 that hold anything."""
    rows, columns, tail = set[bytes](), set[bytes](), b""
    with archive.open(part) as file:  # this also fails if the stated size is untrue
        while chunk := file.read(MEGABYTE):
            for _, column, row, _ in _FILLED_CELL.findall(tail + chunk):
                rows.add(row)
                columns.add(column)
            tail = chunk[-500:]
    return {*map(int, rows)}, {*map(column_index, columns)}
