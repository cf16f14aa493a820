"""Footnote marks after a heading, a label or a count, as in "Frauen 1)", "95+²" or "412*"."""

import re

from data.reading.corrections import word_key
from data.reading.grid import Sheet

_ENDS = (*")]*¹²³⁴⁵⁶⁷⁸⁹⁾",)
_MARK = re.compile(r"(?:(?<!\d)\d\)(?:,? ?\d\))*| [a-e]\)|\[\d\]|⁽?[¹²³⁴⁵⁶⁷⁸⁹]{1,2}[⁾)]?|\*{1,3})$")


def unmarked(text: str) -> str:
    """A bracket that closes another is no mark."""
    if not text.endswith(_ENDS) or not (found := _MARK.search(text, max(0, len(text) - 20))):
        return text
    rest = text[: found.start()].rstrip()
    return rest if any(map(str.isalnum, rest)) and rest.count("(") <= rest.count(")") else text


def unmark(sheet: Sheet) -> None:
    """Of a corrected copy. What is kept with its mark is also kept without."""
    texts = [*map(unmarked, sheet.texts)]
    changed = [pair for pair in zip(sheet.texts, texts, strict=True) if pair[0] is not pair[1]]
    for column, kept in sheet.told.kept.items():
        more = {word_key(new) for old, new in changed if word_key(old) in kept}
        sheet.told.kept[column] = kept | more
    sheet.texts = texts
