"""Text in a PDF, in fonts that the file carries."""

import unicodedata
from functools import cache
from itertools import groupby
from threading import Lock
from typing import Any
from xml.sax.saxutils import escape

from reportlab.lib.colors import HexColor
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import Paragraph

from components.exports.looks import Look
from data.tables import CATALOGUES

FONTS = CATALOGUES.with_name("fonts")
REGULAR, BOLD, SPARE = "LiberationSans-Regular", "LiberationSans-Bold", "DejaVuSans"
IN_USE = Lock()  # ReportLab's fonts are shared by all documents, and read with one cursor
NARROW_SPACE = "\u202f"


@cache
def letters(font: str) -> frozenset[str]:
    """Loads a font, and gives what it can print.

    ReportLab reverses what runs from the right, and a sign beyond 16 bits damages its text's map.
    """
    loaded: Any = TTFont(font, str(FONTS / f"{font}.ttf"))
    registerFont(loaded)
    signs = [chr(code) for code in loaded.face.charToGlyph if code <= 0xFFFF]
    return frozenset(each for each in signs if unicodedata.bidirectional(each) not in ("R", "AL"))


def lacking(text: str) -> list[str]:
    """Its signs that become a box, each once."""
    signs = dict.fromkeys(_printed(text))
    rare = [each for each in signs if each not in letters(REGULAR) and each != "\n"]
    return [each for each in rare if each not in letters(SPARE)]


def _printed(text: str) -> str:
    """ReportLab places no accent on a letter, and breaks a French number at its narrow space."""
    whole = unicodedata.normalize("NFC", text).replace(NARROW_SPACE, "\u00a0")
    return whole.replace("\r", "").replace("\t", " ")


def paragraph(text: str, look: Look, align: float = 0, **style: Any) -> Paragraph:
    """`text` as it is, aligned from 0 (left) to 1. A sign that no font has becomes a box."""
    font, parts, text = BOLD if look.bold else REGULAR, [], _printed(text)
    known = letters(font) | {"\n"} if "\n" in text else letters(font)
    for is_known, signs in groupby(text, known.__contains__):
        if is_known:
            parts.append(escape("".join(signs)))
        else:
            spare = "".join(each if each in letters(SPARE) else "□" for each in signs)
            parts.append(f'<font name="{SPARE}">{spare}</font>')
    markup = "".join(parts).replace("\n", "<br/>")
    options: dict[str, Any] = {
        "fontName": font,
        "bulletFontName": font,
        "fontSize": look.size,
        "leading": look.leading,
        "spaceBefore": look.before,
        "textColor": HexColor(look.colour),
        "alignment": round(2 * align),
    }
    bullet = style.pop("bullet", None)
    return Paragraph(markup, ParagraphStyle(look.style, **options | style), bullet)
