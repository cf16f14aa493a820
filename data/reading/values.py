"""What the values of a column look like, whatever its heading says."""

from datetime import date

import numpy as np

from data.reading import captions, people
from data.reading.dates import DateStyle
from data.reading.grid import Cells
from data.reading.numbers import to_number
from data.reading.roles import share
from data.reading.words import fold

_STYLES = DateStyle(), DateStyle(month_first=True)


def a_number(text: str) -> float | None:
    """In any style, and before a unit."""
    first = text.split(" ")[0]
    return next(
        (each for each in map(to_number, (text, first, first.replace(",", "."))) if each == each),
        None,
    )


def a_number_or_duration(text: str) -> float | None:
    """A duration such as 2:10 gives its minutes."""
    return a_number(text) if (minutes := people.duration(text)) is None else minutes


def are_durations(cells: Cells) -> bool:
    """Hours and minutes that differ, and are mostly too few for a time of day."""
    found = [people.duration(text) for text in cells.texts[:50] if text]
    minutes = [each for each in found if each is not None]
    return len(minutes) == len(found) > 3 and 2 * sum(each < 300 for each in minutes) > len(found)


def a_date(text: str) -> date | None:
    """With the day or the month first. A placeholder such as 31.12.9999 is one too."""
    days = (style.read(text, date.today().year + 30) for style in _STYLES)
    placeholder = len(text) > 4 and _STYLES[0].is_none(text)
    return next(filter(None, days), date.max if placeholder else None)


def a_date_or_year(text: str) -> object:
    """A year may have two digits."""
    return a_date(text) or (int(text) if text.isdecimal() and len(text) in (2, 4) else None)


def a_date_or_mark(text: str) -> object:
    """Of an event: its date, a yes or a no, or a word for it."""
    return a_date(text) or captions.standing(text) or captions.yes_or_no(text)


def are_genders(cells: Cells) -> bool:
    """Words for both genders, and nothing else."""
    words = [text for text in cells.texts[:20] if text]
    found = people.genders(text for text in words if not text.isdecimal())
    return len(found) == len(words) and {*found.values()} >= {"male", "female"}


def are_spelled_levels(cells: Cells) -> bool:
    """Such as "Stufe 7"."""

    def spelled(text: str) -> bool | None:
        return (len(fold(text)) > 5 and people.level(text, bare=True) is not None) or None

    worded = any(sign.isalpha() for text in cells.texts[:20] for sign in text)
    return worded and (share(cells, spelled) or 0) > 0.8


def are_births(cells: Cells) -> bool:
    """Written dates that lie a long life back."""

    def old(text: str) -> bool | None:
        day = None if text.isdecimal() else _STYLES[0].read(text, date.today().year - 18)
        return (day is not None and 60 <= date.today().year - day.year <= 115) or None

    return (share(cells, old) or 0) > 0.8


def are_statuses(cells: Cells) -> bool:
    """Some are here and some are not, and nothing else is said."""
    found = {captions.standing(text) for text in cells.texts[:50] if text}
    return None not in found and captions.Standing.HERE in found and len(found) > 1


def counts_rows(cells: Cells) -> bool:
    """Whether it runs 1, 2, 3, …, perhaps starting again."""
    if len(cells) < 2 or not all(text.rstrip(".").isdecimal() for text in cells.texts[:1000]):
        return False
    if 2 * np.count_nonzero(np.diff(cells.codes)) < len(cells) - 1 or _first(cells) != "1":
        return False
    values = cells.read(lambda text: float(text) if text.rstrip(".").isdecimal() else np.nan)
    rising = np.diff(values) == 1
    return bool((rising | (values[1:] == 1)).all() and rising.mean() > 0.5)


def _first(cells: Cells) -> str:
    return cells.texts[int(cells.codes[0])].rstrip(".").lstrip("0")
