"""The counts in a population table, each with all its labels and its place in the file."""

import math
from collections.abc import Hashable, Iterator
from typing import NamedTuple

from data.messages import InputError, Message, quoted
from data.populations import labels
from data.populations.columns import KEY_ROLES, ROLE_NAMES, Columns
from data.populations.labels import OTHER, TOTAL, Facts
from data.populations.population import CLASS_STARTS
from data.reading.layout import Table
from data.reading.numbers import NumberStyle, is_number
from data.reading.sheets import Row

MOST_PERSONS = 10_000_000  # in one cell: more than live in Switzerland
NOBODY = ("-", "–", "—")  # as in the office's printed tables
EXAMPLES = {
    "scenario": "reference, low, high",
    "year": "2025, 31.12.2025",
    "canton": "VD, Vaud, Waadt",
    "gender": "male, female, m, f",
    "age": "65, 65-69, 95+",
}


class Count(NamedTuple):
    """One cell. `key` follows `KEY_ROLES`, and `parts` the splits that remain to be summed."""

    key: tuple[Hashable, ...]
    parts: tuple[str, ...]
    persons: float
    row: int


class Counts:
    """Reads the cells that the model needs, and tallies what it leaves out."""

    def __init__(self, table: Table, columns: Columns, defaults: Facts) -> None:
        self.table, self.columns, self.defaults = table, columns, defaults
        self.totals = 0
        self.left_out: dict[str, None] = {}  # labels, in the file's order
        self.splits = [index for index, role in columns.extras.items() if role != "measure"]
        self._measures = [index for index, role in columns.extras.items() if role == "measure"]
        self.style = NumberStyle.of(
            row[index] for _, row in table.body() for index in columns.counts
        )

    def __iter__(self) -> Iterator[Count]:
        wanted = {
            index: facts
            for index, facts in self.columns.counts.items()
            if self._is_wanted(facts, " ".join(self.table.heading(index)))
        }
        sections = sorted(self.columns.sections.items(), reverse=True)
        section: Facts = {}
        for number, row in self._rows():
            while sections and sections[-1][0] < number:
                section |= sections.pop()[1]
            facts = self._row_facts(number, row) if self._is_wanted(section, "") else None
            if facts is None:
                continue
            if any(map(is_number, row[self.table.width :])):
                raise InputError(
                    Message(
                        "Row {row} has more cells than there are headings. Does a figure hold "
                        "the sign that separates the columns?",
                        row=str(number),
                    )
                )
            parts = tuple(row[index] for index in self.splits)
            for index, heading in wanted.items():
                cell = {**self.defaults, **section, **facts, **heading}
                if missing := [role for role in KEY_ROLES if role not in cell]:
                    raise InputError(
                        Message(
                            "Column {column} does not say which {role} it counts.",
                            column=self.table.name(index),
                            role=ROLE_NAMES[missing[0]],
                        )
                    )
                key = tuple(cell[role] for role in KEY_ROLES)
                persons = self._persons(row[index], number, index)
                yield Count(key, (*parts, str(heading.get("nationality", ""))), persons, number)

    def _rows(self) -> Iterator[tuple[int, Row]]:
        """Data rows. Empty labels at a row's start repeat those above, as in Excel downloads."""
        columns = self.columns
        last_label = max(columns.keys.values(), default=-1)
        first_count = min(columns.counts)
        repeating = sorted(i for i in (*columns.keys.values(), *columns.extras) if i < first_count)
        above = [""] * self.table.width
        for number, row in self.table.body():
            known = sum(
                columns.meanings[role].get(row[index]) is not None
                for role, index in columns.keys.items()
            )
            has_figure = any(is_number(row[index]) for index in columns.counts)
            if not (known or (has_figure and (last_label < 0 or row[last_label]))):
                continue  # a footnote
            cells = list(row)
            for index in repeating:
                if row[index]:
                    break
                cells[index] = above[index]
            above = cells
            if has_figure or known == len(columns.keys) or (known > 1 and row[last_label]):
                yield number, tuple(cells)  # else a label on a line of its own

    def _row_facts(self, number: int, row: Row) -> Facts | None:
        """None for a row that is not needed. Such a row may be as odd as it likes."""
        facts: Facts = {}
        for role, index in self.columns.keys.items():
            facts[role] = self.columns.meanings[role].get(row[index])
            if not self._is_wanted({role: facts[role]}, row[index]):
                return None
        for index in self._measures:
            if not labels.is_stock(row[index]):
                self.left_out[row[index]] = None
                return None
        for role, meaning in facts.items():
            if meaning is None:
                if labels.is_total(row[0]):
                    self.totals += 1
                    return None
                raise InputError(self._unknown(role, number, row))
        return facts

    def _is_wanted(self, facts: Facts, label: str) -> bool:
        for role, meaning in facts.items():
            if meaning == TOTAL and role != "nationality":
                self.totals += 1
                return False
            if meaning == OTHER:
                self.left_out[label] = None
                return False
            if isinstance(meaning, tuple) and meaning[1] < CLASS_STARTS[0]:
                return False
        return True

    def _unknown(self, role: str, number: int, row: Row) -> Message:
        index = self.columns.keys[role]
        place = {"row": str(number), "column": self.table.name(index), "role": ROLE_NAMES[role]}
        if not row[index]:
            return Message("Row {row}, column {column}: the {role} is missing.", **place)
        return Message(
            "Row {row}, column {column}: “{label}” is no {role} that Carecast knows. "
            "Examples: {examples}.",
            label=quoted(row[index]),
            examples=EXAMPLES[role],
            **place,
        )

    def _persons(self, text: str, number: int, index: int) -> float:
        persons = 0.0 if text in NOBODY else self.style.read(text)
        if 0 <= persons <= MOST_PERSONS:
            return persons
        place = {"row": str(number), "column": self.table.name(index), "text": quoted(text)}
        if not text:
            problem = Message(
                "Row {row}, column {column}: the count is missing. Write 0 for nobody.", **place
            )
        elif persons < 0:
            problem = Message("Row {row}, column {column}: the count {text} is negative.", **place)
        elif not math.isnan(persons):
            problem = Message("Row {row}, column {column}: {text} is too many persons.", **place)
        elif is_number(text):
            problem = Message(
                "Row {row}, column {column}: “{text}” could hold a decimal mark or a thousands "
                "mark. Save the counts without thousands marks.",
                **place,
            )
        else:
            problem = Message("Row {row}, column {column}: “{text}” is not a number.", **place)
        raise InputError(problem)
