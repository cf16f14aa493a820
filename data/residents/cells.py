"""One row of a resident list. An error names the column, and never repeats what it holds."""

import math
from collections.abc import Mapping, Sequence
from datetime import date

from data.messages import InputError, Message
from data.reading import people
from data.reading.dates import DateStyle, whole_years
from data.reading.layout import Table
from data.reading.numbers import NumberStyle
from data.reading.sheets import Row
from data.reading.words import fold
from data.residents.columns import CARE, PROFILE_WORDS

ADULT, LONGEST_LIFE = 18, 120
NEEDS = {
    "level": Message("Column {column} needs a care level from 1 to 12."),
    "minutes": Message("Column {column} needs minutes of care a day, from 0 to 1440."),
    "state": Message("Column {column} needs a care state from A to D."),
    "gender": Message("Column {column} needs a gender, such as m/w, H/F or 1/2 (1 is male)."),
    "age": Message("Column {column} needs an age from 18 to 120."),
    "date": Message("Column {column} needs a date, such as 31.12.2020."),
    "profile": Message(
        "Column {column} needs baseline, severe, nervous, cerebrovascular or tumor, or nothing."
    ),
}


class Cells:
    """Reads rows in the style that their columns show as a whole."""

    def __init__(
        self, table: Table, columns: Mapping[str, int], rows: Sequence[Row], today: date
    ) -> None:
        self._table, self._columns, self._today = table, columns, today

        def under(*roles: str) -> set[str]:
            return {self.text(row, role) for row in rows for role in roles} - {""}

        self.dates = DateStyle.of(under("birth", "entry", "exit", "death"))
        self._numbers = NumberStyle.of(under("minutes", "age", "entry-age"))
        self._genders = people.genders(under("gender"))
        levels = {*map(fold, under("level"))}
        letters = bool(levels) and levels <= {*people.LEVEL_LETTERS}
        self.states_as_levels = letters and levels <= {*people.STATE_LETTERS}
        self.lettered_levels = letters and len(levels - {*people.STATE_LETTERS}) > 1

    def text(self, row: Row, role: str) -> str:
        """A role's cell; empty if no column has that role."""
        return row[self._columns[role]] if role in self._columns else ""

    def has_left(self, row: Row) -> bool:
        """Whether there is a date of exit or of death."""
        dated = [role for role in ("exit", "death") if not self.dates.is_none(self.text(row, role))]
        return bool([self._date(row, role, self._today.year + 5) for role in dated])

    def state(self, row: Row) -> str:
        """A to D."""
        given = [role for role in CARE if role in self._columns]
        role = next((role for role in given if self.text(row, role)), given[0])
        text = self.text(row, role)
        if role == "state" or (role == "level" and self.states_as_levels):
            if state := people.state(text):
                return state
        elif level := self._level(text, role):
            return people.state_of_level(level)
        raise self._needs(role)

    def gender(self, row: Row) -> str | None:
        """None where the list does not say."""
        if "gender" not in self._columns:
            return None
        if (gender := self._genders.get(self.text(row, "gender"))) is None:
            raise self._needs("gender")
        return None if gender == people.UNSTATED else gender

    def profile(self, row: Row) -> str | None:
        """None where the list does not say."""
        if not (word := fold(self.text(row, "profile"))):
            return None
        for profile, words in PROFILE_WORDS.items():
            if word in words:
                return profile
        raise self._needs("profile")

    def entry_age(self, row: Row) -> int | None:
        """In completed years. Without a date of entry, the age today stands in for it."""
        given = [role for role in ("entry-age", "birth", "age") if role in self._columns]
        if not given:
            return None
        role = next((role for role in given if self.text(row, role)), given[0])
        if role == "entry-age":
            return self._age(row, role)
        entry = self._today
        if "entry" in self._columns:
            entry = self._date(row, "entry", self._today.year + 1)
        if entry > self._today:
            raise InputError(Message("The date of entry lies in the future."))
        if role == "age":
            age = self._age(row, role) - round((self._today - entry).days / 365.25)
        elif (year := self.text(row, role)).isdecimal() and year[:-2] in ("19", "20"):
            age = whole_years(date(int(year), 7, 1), entry)
        else:
            age = whole_years(self._date(row, role, self._today.year - ADULT), entry)
        if not ADULT <= age <= LONGEST_LIFE:
            raise InputError(Message("The dates give an entry age outside 18 to 120."))
        return age

    def _level(self, text: str, role: str) -> int | None:
        if role == "minutes":
            return people.level_of_minutes(text, self._numbers)
        if self.lettered_levels and fold(text):
            return people.LEVEL_LETTERS.index(fold(text)) + 1
        return people.level(text)

    def _age(self, row: Row, role: str) -> int:
        if not ADULT <= (age := self._numbers.read(self.text(row, role))) <= LONGEST_LIFE:
            raise self._needs(role, "age")
        return math.floor(age)

    def _date(self, row: Row, role: str, latest_year: int) -> date:
        if (day := self.dates.read(self.text(row, role), latest_year)) is None:
            raise self._needs(role, "date")
        return day

    def _needs(self, role: str, kind: str = "") -> InputError:
        column = self._table.name(self._columns[role])
        return InputError(Message(NEEDS[kind or role].id, column=column))
