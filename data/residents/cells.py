"""The cells of a resident list. An error names the column, and never repeats what it holds."""

import math
import re
from datetime import date
from functools import partial

from data.messages import InputError, Message
from data.reading import people
from data.reading.dates import DateStyle, whole_years
from data.reading.document import Document
from data.reading.numbers import NumberStyle
from data.reading.record_tables import RecordTable
from data.reading.roles import MISSING
from data.reading.words import fold
from data.residents.columns import PROFILE_WORDS
from data.residents.lines import COUPLE, Line

ADULT, LONGEST_LIFE = 18, 120
NEEDS = {
    "level": Message("Column {column} needs a care level from 0 to 12."),
    "minutes": Message("Column {column} needs minutes of care a day, from 0 to 1440."),
    "hours": Message("Column {column} needs hours of care a day, from 0 to 24."),
    "count": Message("Column {column} needs a whole number of residents."),
    "state": Message("Column {column} needs a care state from A to D."),
    "gender": Message("Column {column} needs a gender, such as m/w, H/F or 1/2 (1 is male)."),
    "age": Message("Column {column} needs an age from 18 to 120."),
    "date": Message("Column {column} needs a date, such as 31.12.2020."),
    "profile": Message(
        "Column {column} needs baseline, severe, nervous, cerebrovascular or tumor, or nothing."
    ),
}


class RowReader:
    """Reads the rows of one table, in the style that its columns show as a whole."""

    def __init__(self, document: Document, table: RecordTable, today: date) -> None:
        self.table, self.columns, self.today = table, document.columns[table], today
        self.account, self.answers = document.account, document.answers
        self.suffix = document.suffix(table)
        self.counts: dict[int, str | None] = {}  # a summary's columns, with the gender of each
        self.also_used = document.also_used if table is document.main else set[int]()
        self.notes: list[Message] = []
        self.unused = partial(document.unused, table)
        self.dates = DateStyle.of(self._under("birth", "entry", "exit", "death", "from", "to"))
        if self.dates.month_first:
            self.notes.append(Message("Dates with slashes are read with the month first."))
        self._numbers = NumberStyle.of_measurements(self._under("age", "entry-age"))
        heading = table.heading(self.columns["gender"]) if "gender" in self.columns else ""
        self._genders = people.genders(
            (it for text in self._under("gender") for it in (text, *COUPLE.split(text))), heading
        )
        self._is_salutation = bool(heading) and not re.match("ge|se", fold(heading))

    def lines(self) -> list[Line]:
        """Every row but the totals."""
        table = self.table
        cells = {role: table.cells(column).tolist() for role, column in self.columns.items()}
        return [
            Line(
                id, table.blocks[table.block_of[at]], at, {role: cells[role][at] for role in cells}
            )
            for at, id in enumerate(table.ids.tolist())
            if not table.is_total[at]
        ]

    def count(self, line: Line, column: int) -> int:
        """A summary's cell."""
        cells = self.table.cells(column)
        if (count := whole_count(cells.texts[cells.codes[line.at]])) is None:
            raise InputError(Message(NEEDS["count"].id, column=self.table.name(column)))
        return count

    def has_gaps(self, line: Line) -> bool:
        """Whether a cell about gender or age is empty."""
        roles = ("gender", "birth", "entry", "entry-age", "age")
        return any(not self._given(line, role) for role in roles if role in self.columns)

    def gender(self, line: Line) -> str | None:
        """None where the list does not say."""
        gender = self._genders.get(text := self._given(line, "gender"))
        if gender is None and text and not self._is_salutation:
            raise self.needs("gender")
        return None if gender == people.UNSTATED else gender

    def profile(self, line: Line) -> str | None:
        """None where the list does not say."""
        if not (word := fold(self._given(line, "profile"))):
            return None
        for profile, words in PROFILE_WORDS.items():
            if word in words:
                return profile
        raise self.needs("profile")

    def entry_age(self, line: Line) -> int | None:
        """In completed years. Without a column of entry, the age today stands in for it."""
        role = next(
            (role for role in ("entry-age", "birth", "age") if self._given(line, role)), None
        )
        entry = self.day(line, "entry")
        if entry and entry > self.today:
            raise InputError(Message("The date of entry lies in the future."))
        if role == "entry-age":
            return self._age(line, role)
        if role is None or ("entry" in self.columns and not entry):
            return None
        entry, text, adults = entry or self.today, line.text(role), self.today.year - ADULT
        if role == "age":
            age = self._age(line, role) - round((self.today - entry).days / 365.25)
        elif re.fullmatch(r"(19|20)?\d\d", text, re.ASCII):
            year = int(text) if text[2:] else adults - (adults - int(text)) % 100
            age = whole_years(date(year, 7, 1), entry)
        elif born := self.dates.read(text, adults):
            age = whole_years(born, entry)
        else:
            raise self.needs(role, "date")
        if not ADULT <= age <= LONGEST_LIFE:
            raise InputError(Message("The dates give an entry age outside 18 to 120."))
        return age

    def day(self, line: Line, role: str) -> date | None:
        """None where the list gives no date."""
        if self.dates.is_none(text := self._given(line, role)):
            return None
        if (day := self.dates.read(text, self.today.year + (30 if role == "to" else 2))) is None:
            raise self.needs(role, "date")
        return day

    def needs(self, role: str, kind: str = "") -> InputError:
        """What a cell should have held."""
        return InputError(
            Message(NEEDS[kind or role].id, column=self.table.name(self.columns[role]))
        )

    def _under(self, *roles: str) -> set[str]:
        columns = (self.columns[role] for role in roles if role in self.columns)
        return {text for column in columns for text in self.table.records(column).texts} - {""}

    def _given(self, line: Line, role: str) -> str:
        return "" if line.text(role).casefold() in MISSING else line.text(role)

    def _age(self, line: Line, role: str) -> int:
        if not ADULT <= (age := self._numbers.read(line.text(role))) <= LONGEST_LIFE:
            raise self.needs(role, "age")
        return math.floor(age)


def whole_count(text: str) -> int | None:
    """Of residents. An empty cell and a dash are 0, and a tick is 1."""
    if text in ("", "-", "–", "—", "."):
        return 0
    count = 1.0 if fold(text) == "x" or text in "✓✔" else NumberStyle(None).read(text)
    return int(count) if count % 1 == 0 and 0 <= count < 1e6 else None
