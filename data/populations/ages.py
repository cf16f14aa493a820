"""Ages that are written in another way: as years of birth, by a class's start, or "from 65"."""

import math
import re
from collections.abc import Collection, Hashable
from dataclasses import dataclass
from itertools import pairwise

from data.populations import labels
from data.populations.labels import TOTAL, Ages
from data.reading.captions import YEAR
from data.reading.dates import DateStyle
from data.reading.words import fold, vocabulary

_BORN = re.compile(r"((?:18|19|20)\d\d)(?: (?:bis |a |to )?((?:18|19|20)\d\d))?")
_EARLIER = vocabulary("früher, älter, avant, antérieur, antérieures, prima, precedenti, earlier")
_EARLIER |= vocabulary("vorher, before, older, bis, jusqu, fino, until")
_JOINING = vocabulary("und, u, oder, et, ou, e, o, and, or, en, al")
_OF_BIRTH = re.compile(
    r"jahrgang|geburts(jahr|datum)|(annees?|date) de naissance|(ann[oi]|data) di nascita|"
    r"(years?|date) of birth|birth ?(year|date)"
)
_BRACKETED = re.compile(r"[^\d()]+\(([^()]+)\)")
_AS_DATE = re.compile(r"\d\d(\d\d)-(\d\d)-(\d\d)")
_DAYS = DateStyle()
FEWEST_BIRTH_YEARS, OLDEST_BORN_BY = 20, 1945


@dataclass(frozen=True)
class Born:
    """In these years."""

    first: float
    last: int

    def ages(self, year: Hashable) -> Hashable:
        """On that year's last day."""
        if not isinstance(year, int):
            return TOTAL
        return year - self.last, year - self.first


def born(text: str) -> Born | None:
    """Of "1950", "14.03.1950", "1950-1954" or "1925 et avant"."""
    if len(text) > 7 and YEAR.search(text) and (day := _DAYS.read(text, 2098)):
        return Born(day.year, day.year)
    words = fold(text).split()
    if found := _BORN.fullmatch(" ".join(words)):
        years = [int(each) for each in found.groups() if each]
        return Born(-math.inf if "≤" in text or "<=" in text else min(years), max(years))
    rest = [word for word in words if word not in _EARLIER | _JOINING]
    is_open = len(rest) == 1 and not _EARLIER.isdisjoint(words) and _BORN.fullmatch(rest[0])
    is_before = words[:1] in (["avant"], ["prima"], ["before"])
    return Born(-math.inf, int(rest[0]) - is_before) if is_open else None


def are_birth_years(texts: Collection[str], about: str) -> bool:
    """A series of years looks the same, so the heading or a title must say so too."""
    if not _OF_BIRTH.search(fold(about[:1000])):
        return False
    years = [each.last for each in map(born, texts) if each]
    return len(years) >= max(FEWEST_BIRTH_YEARS, 0.8 * len(texts)) and min(years) <= OLDEST_BORN_BY


def in_age_column(text: str) -> Hashable:
    """Where only ages can stand, also "Terza età (65-79)"."""
    found = _BRACKETED.fullmatch(text)
    return labels.age(text) or (labels.age(found[1]) if found else None)


def meanings(texts: Collection[str]) -> dict[str, Hashable]:
    """Of a column of ages. A spreadsheet turns "5-9" and "10-14" into dates."""
    found = {text: in_age_column(text) for text in texts}
    if not any(isinstance(each, tuple) for each in found.values()):
        return {text: found[text] or born(text) for text in texts}
    for date in filter(None, map(_AS_DATE.fullmatch, texts)):
        year, month, day = map(int, date.groups())
        low, high = (month, year) if (month, year) == (10, 14) else sorted((day, month))
        found[date[0]] = (low, high) if 3 <= high - low <= 4 else None
    return found


def as_classes(given: Collection[Ages]) -> dict[Ages, Ages]:
    """Each reaches up to the next, and the last is open."""
    starts = sorted(given)
    ends = [later[0] - 1 for _, later in pairwise(starts)]
    return {each: (each[0], end) for each, end in zip(starts, [*ends, math.inf], strict=True)}
