"""How much care a list gives each resident: as a level, a state, minutes or hours."""

import re
from statistics import median

from data.care import TOP_LEVEL, state_of_level
from data.messages import Message
from data.reading import people, units
from data.reading.numbers import NumberStyle
from data.reading.questions import Question
from data.reading.values import a_number
from data.reading.words import fold
from data.residents.cells import RowReader
from data.residents.columns import CARE
from data.residents.lines import Line

Care = tuple[str, int | None]  # the state, and the level if it is given

# Level 12 starts at 221 minutes a day. Few residents get twice that, and none three times.
USUAL_MINUTES, MOST_MINUTES = 300, 720
MINUTES_A_DAY = {"minutes": 1, "hours": 60}
DAYS = {"day": 1, "week": 7, "month": 365.25 / 12}
_PER = {
    "week": re.compile(r"woche|wochent|semaine|hebdo|settiman|week|\bwk\b"),
    "month": re.compile(r"monat|\bmois\b|mensu|\bmese\b|mensil|month"),
}
_SPANS = {"day": Message("A day"), "week": Message("A week"), "month": Message("A month")}
_UNITS = {
    "minutes": Message("Minutes"),
    "hours": Message("Hours"),
    "levels": Message("Care levels"),
}


class CareColumns:
    """Reads the columns of care as they show themselves in the rows of today's residents."""

    def __init__(self, reader: RowReader, lines: list[Line]) -> None:
        self._reader = reader
        self._roles = [role for role in CARE if role in reader.columns]
        texts = {role: [line.text(role) for line in lines if line.text(role)] for role in CARE}
        self._numbers = NumberStyle.of_measurements([*texts["minutes"], *texts["hours"]])
        letters = {*map(fold, texts["level"])}
        lettered = bool(letters) and letters <= {*people.LEVEL_LETTERS}
        self._as_states = lettered and letters <= {*people.STATE_LETTERS}
        self._as_letters = lettered and people.are_lettered(letters)
        if self._as_states:
            reader.notes.append(Message("The letters A to D are read as care states."))
        if self._as_letters:
            reader.notes.append(Message("The letters a to l are read as the levels 1 to 12."))
        # The minutes in each 1 of a column, or 0 for levels, and the days that they are for.
        self._scale = {
            role: self._scale_of(role, texts[role]) for role in MINUTES_A_DAY if texts[role]
        }
        for at in reader.unused() if self._scale else ():
            own, key = reader.table.records(at).texts, reader.table.letter(at) + reader.suffix
            units.ask_if_mixed(key, reader.table.name(at), own, units.OF_TIME, reader.answers)
        self._settle(lines)

    def of(self, line: Line) -> Care:
        """From a row's first filled column."""
        role = next((role for role in self._roles if line.text(role)), self._roles[0])
        if (care := self._read(line, role)) is None:
            raise self._reader.needs(role)
        return care

    def _read(self, line: Line, role: str) -> Care | None:
        if not (text := line.text(role)):
            return None
        if role == "state" or (role == "level" and self._as_states):
            return (state, None) if (state := people.state(text)) else None
        if self._scale.get(role, (0, 1))[0]:
            level = people.level_of_minutes(text, self._numbers, *self._scale[role])
        elif self._as_letters:
            level = people.LEVEL_LETTERS.index(fold(text)) + 1
        else:
            level = people.level(text)
        return None if level is None else (state_of_level(level), level)

    def _scale_of(self, role: str, texts: list[str]) -> tuple[float, float]:
        reader, unit = self._reader, role
        column = reader.columns[role]
        figures = [each for each in map(a_number, texts) if each is not None]
        written = [each for each in map(people.duration, texts) if each is not None]
        figures = figures if figures or written else [0.0]
        span = next(
            (span for span in _PER if _PER[span].search(fold(reader.table.heading(column)))), ""
        )
        if (
            role == "minutes"
            and figures[1:]
            and not written
            and max(figures) <= TOP_LEVEL
            and role == self._roles[0]
        ):
            text = Message(
                "Column {column} holds no more than 12 minutes of care. What are these figures?",
                column=reader.table.name(column),
            )
            if (
                unit := reader.answers.to(Question("unit" + reader.suffix, text, _UNITS))
            ) == "levels":
                return 0, 1
        minutes = [MINUTES_A_DAY[unit] * each for each in figures] + written
        if not span and (median(minutes) > USUAL_MINUTES or max(minutes) > MOST_MINUTES):
            text = Message(
                "Column {column} gives up to {minutes} minutes of care, which is not credible for "
                "a day. For how long are these figures?",
                column=reader.table.name(column),
                minutes=round(max(minutes)),
            )
            span = reader.answers.to(Question("per" + reader.suffix, text, _SPANS))
        if span in _PER:
            note = Message(
                "Column {column} is converted to care a day.", column=reader.table.name(column)
            )
            reader.notes.append(note)
        return MINUTES_A_DAY[unit], DAYS[span or "day"]

    def _settle(self, lines: list[Line]) -> None:
        """Where two columns contradict each other, the user says which comes first."""
        reader, differing, roles = self._reader, [], set[str]()
        for line in lines if self._roles[1:] else ():
            read = {role: care for role in self._roles if (care := self._read(line, role))}
            levels = {max(level, 1) for _, level in read.values() if level is not None}
            if len(levels) > 1 or len({state for state, _ in read.values()}) > 1:
                differing.append(line.id)
                roles |= read.keys()
        if not differing:
            return
        names = {
            role: reader.table.name(reader.columns[role]) for role in self._roles if role in roles
        }
        what = Message("The columns {columns} disagree on the care.", columns=[*names.values()])
        text = Message(
            "{finding} Which one counts?",
            finding=reader.account.findings(differing, what)[0].message(5),
        )
        first = reader.answers.to(Question("care" + reader.suffix, text, names))
        self._roles.sort(key=lambda role: role != first)
