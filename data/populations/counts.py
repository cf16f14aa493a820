"""The counts in a population table, each with all its labels and its place in the file."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterator
from itertools import takewhile
from typing import Any, NamedTuple

from data.messages import InputError, Message, quoted, some
from data.populations import captions, labels, phrases, refusals, remarks
from data.populations.ages import Born
from data.populations.areas import NO_CANTON, Areas
from data.populations.captions import Setting
from data.populations.columns import Columns
from data.populations.headings import Heading
from data.populations.labels import KEY_ROLES, OTHER, ROLE_NAMES, TOTAL, Facts
from data.populations.places import Area
from data.populations.population import CLASS_STARTS, SCENARIO_NAMES, YOUNGER_STARTS
from data.populations.rows import NOBODY, Kind, Line
from data.populations.shares import BOTH
from data.populations.splits import Parts
from data.populations.told import COUNT, Said
from data.reading import units
from data.reading.account import Account
from data.reading.corrections import word_key
from data.reading.grid import Sheet
from data.reading.layout import Table
from data.reading.numbers import NumberStyle
from data.reading.questions import Answers, Question

MOST_PERSONS = 10_000_000  # in one cell: more than live in Switzerland
MISSING = {
    "year": Message(
        "The file names no year. Add a column “year”, or give it with a correction such as "
        "give:year=2024."
    ),
    "canton": Message(
        "The file names no canton. Choose it, or give it with a correction such as give:canton=ZH."
    ),
}
YOUNGER = Message("younger than 65")
NOT_THE_POPULATION = Message("not the permanent population on 31 December")
LEFT_OUT = {
    "measure": NOT_THE_POPULATION,
    "year": NOT_THE_POPULATION,
    "scenario": Message("variants of the scenarios"),
    "canton": Message("other areas"),
    "age": Message("of unknown age"),
}
_WORDS = {
    "scenario": {**SCENARIO_NAMES, OTHER: Message("Another scenario, to be left out")},
    "gender": {"male": Message("Men"), "female": Message("Women"), TOTAL: Message("Total")},
    "age": {TOTAL: Message("Total"), OTHER: Message("An unknown age")},
}
Key = tuple[Any, ...]  # follows `KEY_ROLES`; a region has its `Area` in the canton's place
Block = tuple[Setting, list[int], Facts]  # rows, with what their captions say


class Count(NamedTuple):
    """One cell. `persons` is NaN if it holds no count, which matters only if it is needed."""

    key: Key
    parts: Parts
    persons: float
    id: int  # of its row, in the account
    column: int
    source: "Counts"

    @property
    def is_of_foreigners(self) -> bool:
        """Whether a label says so."""
        return any(labels.nationality(label) == "foreign" for _, label in self.parts)


def is_young(ages: object) -> bool:
    """Whether all of these ages lie below 65."""
    return isinstance(ages, tuple) and ages[1] < CLASS_STARTS[0]


def has_younger(ages: object) -> bool:
    """Whether any of these ages lie from 50 to 64."""
    return isinstance(ages, tuple) and ages[0] < CLASS_STARTS[0] and ages[1] >= YOUNGER_STARTS[0]


def on_sheet(account: Account, sheet: Sheet, problem: Message) -> Message:
    """A problem, with the name of its sheet if the file has several."""
    if len(account.sheets) == 1:
        return problem
    return Message("Sheet {sheet}: {problem}", sheet=some([sheet.name]), problem=problem)


class Counts:
    """Reads one table. It keeps what it leaves out, and why, for the account."""

    def __init__(
        self, table: Table, columns: Columns, lines: list[Line], account: Account, answers: Answers
    ) -> None:
        self.table, self.columns, self.answers = table, columns, answers
        self._account = account
        ids = account.ids(table.sheet, [line.number for line in lines]).tolist()
        self.lines = dict(zip(ids, lines, strict=True))
        counted = [line.cells for line in lines if line.kind is Kind.COUNTS or line.is_sum]
        texts = {row[index] for row in counted for index in columns.counts}
        self._is_sure = bool(Said.of(table).having(COUNT))  # then no caption objects
        no_rates = self._is_sure or bool(columns.unused)  # a text about shares is then of others
        self._unit = remarks.asked_unit(self._remarks(), no_rates, answers)
        is_scaled = self._unit > 1
        self.style = (
            NumberStyle.of_measurements(texts) if is_scaled else NumberStyle.of(texts, answers)
        )
        self._sign = self._asked_sign(texts)
        self._persons = {text: self._read(text) for text in texts}
        self.left_out: dict[Message, list[int]] = defaultdict(list)  # ids, by reason
        self.unwanted: dict[str, None] = {}  # labels, in the file's order
        self.objections: dict[Message, None] = {}  # to titles, and so to the rows under them
        self.taken: dict[str, dict[Hashable, None]] = defaultdict(dict)  # from captions, by role
        self.is_for_chosen = False  # whether the user's canton was needed
        self.lacks_canton = False  # whether reading stopped for that
        self.gives: set[str] = set()  # the roles for which the user's values were needed
        self.areas = Areas(columns, (each.cells for each in lines if each.kind is Kind.COUNTS))
        self._splits = columns.splits(table)
        self._ask_about_words()
        self._wanted = self._wanted_columns(any(line.is_sum for line in lines))
        self._blocks: list[Block] = []  # those that were read

    def read(
        self, setting: Setting, ids: list[int], chosen: str | None, given: Facts | None = None
    ) -> Iterator[Count]:
        """The rows under one subheading. `chosen` is the canton for those that name none.

        What the user has `given` goes before the captions.
        """
        has = self.columns.has
        named = [text for text in (*setting.titles, *setting.nearest) if not captions.stated(text)]
        for text in () if self._is_sure else named:
            if objection := captions.objection(text, has("measure"), has("nationality")):
                self.objections[objection] = None
                self.left_out[NOT_THE_POPULATION] += ids
                return iter(())
        outer = self._outer(setting, chosen, given or {})
        if role := next((role for role in outer if outer[role] == OTHER), None):
            self.unwanted[[*setting.titles, *setting.nearest][-1]] = None
            self.left_out[LEFT_OUT[role]] += ids
            return iter(())
        if not (has("measure") or self._is_sure):
            remarks.ask_about_titles((*setting.titles, *setting.nearest), self.answers)
        self._blocks.append((setting, ids, outer))
        return self._cells(self._blocks[-1], self._row_facts, self._wanted)

    def younger(self) -> Iterator[Count]:
        """Once all is `read`, the counts that have ages from 50 to 64. It books nothing."""
        wanted = {
            index: heading
            for index, heading in self.columns.counts.items()
            if OTHER not in heading.facts.values()
            and ("age" not in heading.facts or has_younger(heading.facts["age"]))
        }
        self.areas.rewind()
        for block in self._blocks if wanted else ():
            yield from self._cells(block, self._younger_facts, wanted)

    def sums(self) -> Iterator[Count]:
        """The cells of the totals that have no labels of their own."""
        for id, line in self.lines.items():
            for index in self._wanted if line.is_sum else ():
                yield Count((), (), self._persons[line.cells[index]], id, index, self)

    def is_empty(self, count: Count) -> bool:
        """Whether the cell holds nothing at all."""
        return not self.lines[count.id].cells[count.column]

    def problem(self, count: Count) -> Message:
        """Why a cell holds no count."""
        line = self.lines[count.id]
        return self.on_its_sheet(refusals.no_count(self.table, line, count.column, self.style))

    def on_its_sheet(self, problem: Message) -> Message:
        """With the name of the table's sheet, if the file has several."""
        return on_sheet(self._account, self.table.sheet, problem)

    def _remarks(self) -> Iterator[str]:
        """What may give the unit. A title that objects leaves the table out instead."""
        table, columns, lines = self.table, self.columns, [*self.lines.values()]
        over = [columns.over[at] for at in columns.counts]
        above = [*table.titles, *(it for it in over[0] if all(it in each for each in over))]
        objects = any(captions.objection(text, True, True) for text in above)
        if self._is_sure or not objects:
            yield from above
            yield from (
                it.text for it in takewhile(lambda it: it.kind is not Kind.COUNTS, lines[::-1])
            )
            for at in (at for at, role in columns.extras.items() if role is None):
                texts = {line.cells[at] for line in lines if line.kind is Kind.COUNTS}
                yield from texts if len(texts) == 1 else ()
                if at not in Said.of(table).kept:
                    key, name = table.letter(at), table.name(at)
                    units.ask_if_mixed(key, name, texts, units.OF_PEOPLE, self.answers)

    def _cells(
        self,
        block: Block,
        facts_of: Callable[[int, Facts], Facts | None],
        wanted: dict[int, Heading],
    ) -> Iterator[Count]:
        setting, ids, outer = block
        for id in ids:
            if (facts := facts_of(id, outer)) is None:
                continue
            row = self.lines[id].cells
            parts = setting.parts + tuple((split, row[at]) for at, split in self._splits.items())
            for index, heading in wanted.items():
                key = self._key(facts, heading.facts, index)
                persons = self._persons[row[index]]
                yield Count._make((key, parts + heading.parts, persons, id, index, self))

    def _younger_facts(self, id: int, outer: Facts) -> Facts | None:
        own, others = self._own(id, outer)
        if others or not (
            "age" not in own or isinstance(own["age"], Born) or has_younger(own["age"])
        ):
            return None
        if unknown := [role for role in own if own[role] is None]:
            raise InputError(self._unknown(unknown[0], id))
        return outer | own

    def _read(self, text: str) -> float:
        persons = 0.0 if text in NOBODY else self._sign(self.style.read(text))
        persons = round(persons * self._unit, 6) if self._unit > 1 else persons
        return persons if 0 <= persons <= MOST_PERSONS else math.nan

    def _asked_sign(self, texts: set[str]) -> Callable[[float], float]:
        """The figures of an age pyramid are negative on one side."""
        negative = sum(self.style.read(text) < 0 for text in texts if text[:1] in "-−")
        if negative < 5 or not 0.3 < negative / len(texts) < 0.7 or not self.columns.has("gender"):
            return float
        text = Message(
            "About half of the counts are negative, as for an age pyramid. Read them without "
            "their sign?"
        )
        self.answers.to(Question("negative", text, {"pyramid": Message("Yes, it is a pyramid")}))
        return abs

    def _wanted_columns(self, has_sums: bool) -> dict[int, Heading]:
        """The young are read only to check totals of all ages."""
        self._needs_young = has_sums or TOTAL in self.columns.given("age")
        wanted = {}
        for index, heading in self.columns.counts.items():
            if OTHER in heading.facts.values():
                texts = [each for each in self.columns.over[index] if not phrases.is_wanted(each)]
                self.unwanted[" ".join(texts)] = None
            elif self._needs_young or not is_young(heading.facts.get("age")):
                wanted[index] = heading
        return wanted

    def _outer(self, setting: Setting, chosen: str | None, given: Facts) -> Facts:
        """What the table itself does not say."""
        outer: Facts = {"scenario": "reference", "gender": BOTH}
        given = {role: value for role, value in given.items() if not self.columns.names(role)}
        outer |= given
        self.gives |= given.keys()
        for role, values in setting.facts.items():
            if role in given or (role == "measure" and self._is_sure):
                continue
            if role == "year":
                values = captions.possible_years(values, [*setting.titles, *setting.nearest])
            if role == "year" and len(values) > 1 and not self.columns.has(role):
                values = frozenset({self._asked_year(values)})
            if len(values) == 1 and not self.columns.names(role):
                (outer[role],) = values
                self.taken[role][outer[role]] = None
        if chosen and "canton" not in outer and not self.columns.names("canton"):
            outer["canton"], self.is_for_chosen = chosen, True
        for role, problem in MISSING.items():
            if role not in outer and not self.columns.has(role):
                self.lacks_canton = role == "canton" and not self.columns.regions
                raise InputError(
                    NO_CANTON if role == "canton" and self.columns.regions else problem
                )
        return outer

    def _ask_about_words(self) -> None:
        """A label that is not known and too frequent to be a slip, or a code among the ages."""
        for role, options in _WORDS.items():
            meanings, at = self.columns.meanings.get(role, {}), self.columns.keys.get(role, 0)
            if None not in meanings.values():
                continue
            found = Counter(it.cells[at] for it in self.lines.values() if it.kind is Kind.COUNTS)
            words = [word for word in found if word and meanings.get(word) is None]
            words = [it for it in words if role != "age" or re.fullmatch(r"-?99[89]+", it)]
            if len(words) > 8 or any(4 * found[word] < max(found.values()) for word in words):
                continue
            questions = [
                Question(
                    f"{role}-{'-'.join(word_key(word).split())}",
                    Message(
                        "Column {column}: what does “{label}” stand for?",
                        column=self.table.name(at),
                        label=quoted(word),
                    ),
                    options,
                    word=word,
                )
                for word in words
            ]
            meanings.update(zip(words, self.answers.to_all(questions), strict=True))

    def _asked_year(self, values: frozenset[Hashable]) -> int:
        years = sorted(map(str, values))
        text = Message("The titles leave the year open. Which one do the figures count?")
        question = Question("year", text, {year: year for year in years}, lasting=False)
        if self.answers.asked.get("year", question) != question:
            question = Question("-".join(["year", *years]), text, question.options, lasting=False)
        return int(self.answers.to(question))

    def _own(self, id: int, outer: Facts) -> tuple[Facts, list[tuple[str, int]]]:
        """What a row's labels say, and the role and column of each that rules it out."""
        row, columns = self.lines[id].cells, self.columns
        own = {role: columns.meanings[role].get(row[at]) for role, at in columns.keys.items()}
        if columns.regions:
            own["canton"] = self.areas.place(row, (outer | own).get("canton"), outer.get("canton"))
        others = [(role, columns.keys[role]) for role in own if own[role] == OTHER]
        others += [("measure", at) for at in columns.measures if not labels.is_stock(row[at])]
        return own, others

    def _row_facts(self, id: int, outer: Facts) -> Facts | None:
        """None for a row that is not needed. Such a row may be as odd as it likes."""
        own, others = self._own(id, outer)
        for role, index in others:
            self.unwanted[self.lines[id].cells[index]] = None
            self.left_out[LEFT_OUT[role]].append(id)
            return None
        is_unneeded = is_young(own.get("age"))
        if not self._wanted or (is_unneeded and (not self._needs_young or None in own.values())):
            is_other = not self._wanted and self.unwanted
            self.left_out[NOT_THE_POPULATION if is_other else YOUNGER].append(id)
            return None
        for role, meaning in own.items():
            if meaning is None:
                raise InputError(self._unknown(role, id))
        return outer | own

    def _key(self, facts: Facts, heading: Facts, index: int) -> Key:
        cell = facts | heading
        if isinstance(area := heading.get("canton"), Area) and not area.canton:
            cell["canton"] = area._replace(canton=str(facts.get("canton", "")))
        if isinstance(born := cell.get("age"), Born):
            cell["age"] = born.ages(cell.get("year"))
        if cell["gender"] == TOTAL:
            cell["gender"] = BOTH
        try:
            return cell["scenario"], cell["year"], cell["canton"], cell["gender"], cell["age"]
        except KeyError:
            raise InputError(
                Message(
                    "Column {column} does not say which {role} it counts.",
                    column=self.table.name(index),
                    role=ROLE_NAMES[next(role for role in KEY_ROLES if role not in cell)],
                )
            ) from None

    def _unknown(self, role: str, id: int) -> Message:
        return refusals.no_label(self.table, self.lines[id], self.columns.keys[role], role)
