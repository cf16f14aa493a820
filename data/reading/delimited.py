"""Text files: their encoding, and what separates their cells."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from data.messages import InputError, Message
from data.reading.grid import Sheet
from data.reading.splitting import split

SEPARATORS = ";\t,|"
MARKS = {
    codecs.BOM_UTF32_LE: "UTF-32",
    codecs.BOM_UTF32_BE: "UTF-32",
    codecs.BOM_UTF16_LE: "UTF-16",
    codecs.BOM_UTF16_BE: "UTF-16",
}
# Letters of the national languages, to tell the old one-byte encodings apart.
SWISS_LETTERS = "äöüÄÖÜàâçèéêëîïôùûìòÉÈÀ’–"
_SWISS_LETTER = re.compile(rf"(?![ÄÖÜ]\b)[{SWISS_LETTERS}]")  # "†" is "Ü" on a Mac
UTF_8_LETTER = re.compile(b"|".join(letter.encode() for letter in "äöüéè"))
STRAY_BYTES = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}


def read_delimited(text: str, encoding: str) -> Sheet:
    """The one sheet of a CSV file."""
    hint = re.match(r'"?sep=(.)"?[^\S\r\n]*(?=[\r\n])', text, re.IGNORECASE)
    separator = hint[1] if hint and hint[1] in SEPARATORS else _separator(text)
    text = text[hint.end() :] if hint else text
    names = (Message("semicolons"), Message("tabs"), Message("commas"), Message("bars"))
    format = Message(
        "Text in {encoding}, separated by {separator}",
        encoding=encoding,
        separator=names[SEPARATORS.index(separator)],
    )
    try:
        sheet = Sheet("", format, split(text, separator) or _split(text, separator))
    except csv.Error:
        raise InputError(_open_quote(_rows_before_error(text, separator) + 1)) from None
    if (
        '"' in text
        and text.count('"') % 2
        and sheet.numbers.size
        and any(cell.count("\n") > 1 for cell in sheet.row(-1))
    ):
        raise InputError(_open_quote(int(sheet.numbers[-1])))
    return sheet


def _rows_before_error(text: str, separator: str) -> int:
    rows = 0
    with suppress(csv.Error):
        for _ in _split(text, separator):
            rows += 1
    return rows


def _open_quote(row: int) -> Message:
    return Message("Row {row} opens a quotation mark that is never closed.", row=str(row))


def decode(content: bytes) -> tuple[str, str]:
    """A text file's content, and the name of its encoding."""
    marked = [name for mark, name in MARKS.items() if content.startswith(mark)]
    if not marked and content[:2000].count(0) > min(len(content), 2000) / 4:
        from charset_normalizer import from_bytes  # slow to import, and seldom needed

        guess = from_bytes(content[:20_000], cp_isolation=["utf_16_le", "utf_16_be"]).best()
        marked = [guess.encoding.upper().replace("_", "-")] if guess else []
    try:
        encoding = marked[0] if marked else "UTF-8"
        return content.decode(encoding), encoding
    except UnicodeDecodeError:
        if marked:
            raise InputError(Message("The file is cut off or damaged. Save it again.")) from None
    if UTF_8_LETTER.search(content):  # as when rows from an old program are pasted in
        mixed = content.decode("UTF-8", "surrogateescape")
        return mixed.translate(STRAY_BYTES), "UTF-8/Windows-1252"
    # A letter counts once for each sign that follows it, so that a column of "†" is no majority.
    sample = b"\n".join({*re.findall(rb"(?s)[\x80-\xff][\x00-\x7f]?", content)})
    encoding = max(
        ("Windows-1252", "MacRoman", "CP850"),
        key=lambda name: len(_SWISS_LETTER.findall(sample.decode(name, "replace"))),
    )
    return content.decode(encoding, "replace"), encoding


def _split(text: str, separator: str) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text, newline=None), delimiter=separator, skipinitialspace=True)


def _separator(text: str) -> str:
    """The one that splits the most rows alike. A comma may be a decimal one, so it loses ties."""

    def agreement(separator: str) -> tuple[int, int]:
        try:
            rows = list(islice(_split(text[:100_000], separator), 200))
        except csv.Error:
            return 0, 0
        widths = Counter(len(row) for row in rows if len(row) > 2)
        most = max(widths.values(), default=0)
        return most, sum(len(row) > 1 for row in rows) * (not most)

    return max(SEPARATORS, key=agreement)
