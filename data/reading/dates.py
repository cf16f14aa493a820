"""Dates as tables write them: 3.4.1940, 1940-04-03, 19400403, 3 avril 1940 or Excel's 14704."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cache
from typing import Self

from data.reading.words import fold

EXCEL_EPOCH = date(1899, 12, 30)
FIRST_YEAR, PLACEHOLDER_YEAR = 1901, 2099
_TIME = re.compile(r"[T ,]+\d{1,2}:\d\d(:\d\d(\.\d+)?)? ?([AP]M|Z|[+-]\d\d:?\d\d)?$", re.IGNORECASE)
_SERIAL = re.compile(r"(\d{3,5})([.,]\d+)?", re.ASCII)
_USUAL = re.compile(r"(\d\d)\.(\d\d)\.(\d{4})|(\d{4})-(\d\d)-(\d\d)", re.ASCII)
_SLASHED = re.compile(r"(\d\d?)/(\d\d?)/\d", re.ASCII)
_LIST = re.compile(r"[\d\s,;+&|]+")  # "4, 9, 15" is not the 4th of September
_NOTHING = re.compile(r"[\W0_]*|na|n/a|null|none|nan|nat|2958465", re.IGNORECASE)


@dataclass(frozen=True)
class DateStyle:
    """Swiss tables put the day first. A table with 12/31/2020 and no 31/12/2020 does not."""

    month_first: bool = False

    @classmethod
    def of(cls, cells: Iterable[str]) -> Self:
        """The style that the dates show."""
        pairs = [(int(at[1]), int(at[2])) for at in map(_SLASHED.match, set(cells)) if at]
        return cls(any(b > 12 for _, b in pairs) and not any(a > 12 for a, _ in pairs))

    def read(self, text: str, latest_year: int) -> date | None:
        """The date, or None. A two-digit year is the last such year up to `latest_year`."""
        day = self._parsed(text, latest_year)
        return day if day and FIRST_YEAR <= day.year < PLACEHOLDER_YEAR else None

    def is_none(self, text: str) -> bool:
        """Whether a cell says that there is no date: empty, a dash, 00.00.0000 or 31.12.9999."""
        if _NOTHING.fullmatch(text):
            return True
        day = self._parsed(text, PLACEHOLDER_YEAR - 1)
        return day is not None and not FIRST_YEAR <= day.year < PLACEHOLDER_YEAR

    def _parsed(self, text: str, latest_year: int) -> date | None:
        if usual := _USUAL.fullmatch(text):
            return _date(usual[3] or usual[4], usual[2] or usual[5], usual[1] or usual[6])
        text = _TIME.sub("", text.removeprefix("'"))
        if serial := _SERIAL.fullmatch(text):
            # 1940 alone is a year, though as Excel's count of days it would be a day in 1905.
            is_year = 1900 <= int(serial[1]) <= PLACEHOLDER_YEAR
            return None if is_year else EXCEL_EPOCH + timedelta(int(serial[1]))
        if re.fullmatch(r"\d{8}", text):
            year_first = (text[:4], text[4:6], text[6:])
            return _date(*year_first) or _date(text[4:], text[2:4], text[:2])
        parts = re.sub(r"(?<=\d)(er|st|nd|rd|th)\b", "", fold(text)).split()
        if len(parts) != 3:
            return None
        if len(parts[0]) == 4 and parts[0].isdecimal():
            return _date(*parts)
        day, month, year = parts
        if day in months() or (self.month_first and "/" in text):
            day, month = month, day
        if len(year) == 2 and year.isdecimal():
            if _LIST.fullmatch(text):
                return None
            year = str(latest_year - (latest_year - int(year)) % 100)
        return _date(year, month, day) if len(year) == 4 else None


def whole_years(start: date, end: date) -> int:
    """The age on `end` of someone born on `start`."""
    return end.year - start.year - ((end.month, end.day) < (start.month, start.day))


def _date(year: str, month: str, day: str) -> date | None:
    try:
        return date(int(year), months().get(month) or int(month), int(day))
    except (ValueError, OverflowError):
        return None


@cache
def months() -> dict[str, int]:
    """Their numbers, by their folded names and abbreviations."""
    from babel.dates import get_month_names

    return {"mrz": 3} | {
        fold(name): month
        for language in ("de", "fr", "it", "en")
        for width in ("wide", "abbreviated")
        for context in ("format", "stand-alone")
        for month, name in get_month_names(width, context, language).items()
    }
