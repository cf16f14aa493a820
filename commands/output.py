"""Keeps the signs of what the commands print, wherever it goes.

Windows gives redirected output a code page such as cp1252, which has no minus sign. A file gets
UTF-8 instead. A pipe must keep the code page that its reader expects, so there a missing sign is
written as the nearest plain one.
"""

import codecs
import io
import os
import stat
import sys
import unicodedata
from contextlib import suppress

HANDLER = "carecast-plain"
_SIGNS_BY_PLAIN = {
    "-": "−–—\u2011·•",
    "'": "’‘‹›",  # noqa: RUF001
    '"': "“”„«»",
    "*": "★●◆",
    "x": "×",
    "/": "÷⁄",  # noqa: RUF001
    "~": "≈",
    "->": "→",
    "<-": "←",
    ">=": "≥",
    "<=": "≤",
    "+/-": "±",
    "+": "†",
    "EUR": "€",
    "o": "°",
    "[]": "□",
    "oe": "œ",
    "OE": "Œ",
    "ss": "ß",
    "?": "\ufffd",
    "!=": "≠",
}
PLAIN = {sign: plain for plain, signs in _SIGNS_BY_PLAIN.items() for sign in signs}


def keep_signs() -> None:
    """Set up standard output and standard error. An encoding that the user has chosen stays."""
    codecs.register_error(HANDLER, _written_plainly)
    chosen = os.environ.get("PYTHONIOENCODING", "").partition(":")[0]
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if chosen else _encoding(stream), errors=HANDLER)


def _encoding(stream: io.TextIOWrapper) -> str:
    if codecs.lookup(stream.encoding).name != "utf-8":
        with suppress(OSError, LookupError):
            if stat.S_ISREG(os.fstat(stream.fileno()).st_mode):
                return "utf-8"
            if page := _console_code_page():
                return codecs.lookup(f"cp{page}").name
    return stream.encoding


def _console_code_page() -> int:
    """What PowerShell, `more` and `findstr` read a pipe as. It is 0 without a Windows console."""
    if sys.platform == "win32":
        import ctypes

        return int(ctypes.windll.kernel32.GetConsoleOutputCP())
    return 0


def _written_plainly(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(map(_plain, error.object[error.start : error.end])), error.end


def _plain(sign: str) -> str:
    """A letter loses its accent. What has no likeness in ASCII is given by its number."""
    parts = unicodedata.normalize("NFKD", sign)
    plain = "".join(PLAIN.get(part, part) for part in parts if not unicodedata.combining(part))
    return PLAIN.get(sign, plain).encode("ascii", "backslashreplace").decode()
