"""From a file's bytes to its sheets. The content decides the format, never the file's name."""

import re
from itertools import islice
from pathlib import Path

from data.files import cause_of
from data.messages import InputError, Message
from data.reading.delimited import decode, read_delimited
from data.reading.grid import Sheet
from data.reading.other_formats import refusal, text_refusal
from data.reading.pc_axis import is_pc_axis, read_pc_axis
from data.reading.workbooks import MEGABYTE, read_workbook

LARGEST_FILE = 50 * MEGABYTE
TOO_LARGE = Message(
    "The file is larger than {limit} MB. Save only the rows and columns that are needed.",
    limit=LARGEST_FILE // MEGABYTE,
)

MOST_ROWS = 1_000_000
_LINE = re.compile(r"\w[^\r\n]*")  # one that holds anything

Content = bytes | Sheet  # a file, or a table that was never one


def too_long(limit: int) -> Message:
    """Why a table is refused."""
    return Message(
        "The table has more than {limit} rows. Save only the rows that are needed.", limit=limit
    )


def read_file(path: Path) -> bytes:
    """A file's bytes, unless it is too large."""
    try:
        if path.stat().st_size > LARGEST_FILE:
            raise InputError(TOO_LARGE)
        with path.open("rb") as file:
            return file.read(LARGEST_FILE + 1)
    except OSError as error:
        raise InputError(
            Message("“{file}” cannot be read: {cause}.", file=str(path), cause=cause_of(error))
        ) from None


def read_sheets(content: Content, most_rows: int = MOST_ROWS) -> list[Sheet]:
    """The sheets that hold anything. Some may be `hidden`, but never all.

    A file with far more than `most_rows` is refused before it is laid out.
    """
    if isinstance(content, Sheet):
        return [content]
    if len(content) > LARGEST_FILE:
        raise InputError(TOO_LARGE)
    if other := refusal(content):
        raise InputError(other)
    is_workbook = content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))
    sheets = read_workbook(content) if is_workbook else [_of_text(content, most_rows)]
    filled = [sheet for sheet in sheets if sheet.numbers.size]
    if all(sheet.hidden for sheet in filled):
        raise InputError(Message("The file is empty."))
    return filled


def _of_text(content: bytes, most_rows: int) -> Sheet:
    text, encoding = decode(content)
    text = text.replace("\ufeff", "").rstrip("\x1a\x00")
    if is_pc_axis(text):
        return read_pc_axis(text, encoding)
    if other := text_refusal(text):
        raise InputError(other)
    limit = 2 * most_rows  # a cell may hold a line break, and titles take rows too
    breaks = sum(text.count(sign) for sign in "\n\r" if sign in text)
    if breaks > limit and any(islice(_LINE.finditer(text), limit, None)):
        raise InputError(too_long(most_rows))
    return read_delimited(text, encoding)
