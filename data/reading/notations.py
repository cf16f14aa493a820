"""Columns that are written in another way: "3076 (3054)", "3 -> 5", "VII", "idem" or "14.3."."""

import re
from collections.abc import Iterable, Iterator, Mapping

import numpy as np

from data.messages import Message, quoted
from data.reading.captions import YEAR
from data.reading.grid import Cells, Sheet
from data.reading.questions import Answers, Question
from data.reading.words import word_key

_FIGURE = r"\d(?:[\d'’.,\s]{0,14}\d)?"
_BRACKETS = re.compile(rf"({_FIGURE})\s?[(\[]([-+−±]?{_FIGURE}\s?%?)[)\]]")
_LEVEL = r"(?:[^\W\d]{1,12} ?)?(?:1[0-2]|0?\d)"
_ARROW = re.compile(rf"({_LEVEL}) ?(?:[-–=]{{0,2}}>|[→⇒➔]) ?({_LEVEL})")
_NUMERALS = ["I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII"]
_ROMAN = re.compile(rf"([^\W\d]{{1,12}} )?({'|'.join(_NUMERALS)})")
_DITTO = re.compile(r'["〃»]|-"-|[iI]dem|[dD]itt?o|dto\.?')
_DAY = re.compile(r"[0-3]?\d\.[01]?\d\.")
_FEWEST = 3
_WHOLE = {"whole": Message("Leave the cells as they are")}
_OPTIONS = {
    "brackets": {
        "before": Message("The one before the brackets"),
        "inside": Message("The one in brackets"),
    },
    "arrows": {
        "before": Message("The one before the arrow"),
        "after": Message("The one after the arrow"),
    },
}
Found = dict[str, re.Match[str]]  # by text


def settle(sheet: Sheet, answers: Answers) -> None:
    """Of two figures in a cell, the user says which counts."""
    everything = "".join(sheet.texts)

    def matching(pattern: re.Pattern[str], signs: Iterable[str]) -> Found:
        texts = sheet.texts if any(sign in everything for sign in signs) else ()
        return {found[0]: found for found in map(pattern.fullmatch, texts) if found}

    pairs = matching(_BRACKETS, ")]")
    if len({found[2] for found in pairs.values()}) >= _FEWEST:  # "2024 (1)" has a footnote
        for column, cells in _columns(sheet, pairs):
            paired = cells.read(pairs.__contains__, bool).sum()
            if paired >= _FEWEST and 2 * paired > cells.read(lambda it: it[:1].isdecimal()).sum():
                _choose(sheet, column, pairs, "brackets", answers)
    arrows = matching(_ARROW, ">→⇒➔")
    for column, cells in _columns(sheet, arrows):
        if cells.read(lambda it: it in arrows or re.fullmatch(_LEVEL, it), bool).mean() > 0.5:
            _choose(sheet, column, arrows, "arrows", answers)
    for column, cells in _columns(sheet, matching(_DITTO, ('"', "〃", "»", "dem", "to"))):
        is_ditto = cells.read(_DITTO.fullmatch, bool)
        if is_ditto.sum() >= _FEWEST:
            above = np.maximum.accumulate(np.arange(is_ditto.size) * ~is_ditto)
            sheet.write(column, cells.at(above))
    if len(years := YEAR.findall(sheet.name)) == 1:
        for column, cells in _columns(sheet, days := matching(_DAY, ".")):
            if cells.read(days.__contains__, bool).mean() > 0.5:
                rewrite(sheet, column, {it: it + years[0] for it in days})
    # Lower numerals alone may number wards, or the levels of an older scale.
    numerals = matching(_ROMAN, "I") if "VII" in everything or "XI" in everything else {}
    for column, cells in _columns(sheet, numerals):
        own = {it: numerals[it] for it in cells.texts if it in numerals}
        values = {it: _NUMERALS.index(found[2]) + 1 for it, found in own.items()}
        if len(own) >= _FEWEST and max(values.values()) > 6 and 2 * len(own) > len(cells.texts):
            rewrite(sheet, column, {it: f"{own[it][1] or ''}{values[it]}" for it in own})


def rewrite(sheet: Sheet, column: int, texts: Mapping[str, str]) -> None:
    """Some texts of a column become others. A row that the user has kept stays kept."""
    cells = sheet.column(column)
    sheet.write(column, Cells([texts.get(it, it) for it in cells.texts], cells.codes))
    if kept := sheet.told.kept.get(column):
        sheet.told.kept[column] |= {word_key(texts[it]) for it in texts if word_key(it) in kept}


def _columns(sheet: Sheet, found: Found) -> Iterator[tuple[int, Cells]]:
    """Those that hold any of these texts."""
    if found:
        holding = np.array([text in found for text in sheet.texts])[sheet.grid].any(0)
        yield from ((at, sheet.column(at)) for at in np.flatnonzero(holding).tolist())


def _choose(sheet: Sheet, column: int, pairs: Found, key: str, answers: Answers) -> None:
    example = quoted(next(it for it in sheet.column(column).texts if it in pairs))
    text = Message("Cells such as “{text}” hold two figures. Which counts?", text=example)
    question = answers.asked.get(key) or Question(key, text, _OPTIONS[key] | _WHOLE)
    if (answer := answers.to(question)) not in _WHOLE:
        rewrite(sheet, column, {it: pairs[it][1 if answer == "before" else 2] for it in pairs})
