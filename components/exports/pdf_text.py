"""Text in a PDF, in fonts that the file carries."""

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
    """Loads a font, and gives what it can print."""
    loaded: Any = TTFont(font, str(FONTS / f"{font}.ttf"))
    registerFont(loaded)
    return frozenset(map(chr, loaded.face.charToGlyph))


def paragraph(text: str, look: Look, align: float = 0, **style: Any) -> Paragraph:
    """`text` as it is, aligned from 0 (left) to 1. A sign that no font has becomes a box."""
    font, parts = BOLD if look.bold else REGULAR, []
    known = letters(font) | {"\n", "\t"} if not text.isprintable() else letters(font)
    for is_known, signs in groupby(text, known.__contains__):
        if is_known:
            parts.append(escape("".join(signs)))
        else:
            spare = "".join(each if each in letters(SPARE) else "□" for each in signs)
            parts.append(f'<font name="{SPARE}">{spare}</font>')
    # ReportLab would break a number at the narrow space that groups its digits in French.
    markup = "".join(parts).replace("\n", "<br/>").replace(NARROW_SPACE, "\u00a0")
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
