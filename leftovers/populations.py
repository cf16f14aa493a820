"""The steps of reading a population as release 0.1.0 had them, each taken by today's reader.

There, a heading was its facts alone, and a count's parts were its labels in the order of `splits`.
"""

import math
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from types import SimpleNamespace
from typing import Any, NamedTuple

from data.messages import InputError, Message
from data.populations import columns as today
from data.populations import groups, labels, phrases
from data.populations.captions import Setting, objection
from data.populations.classes import in_cantons
from data.populations.columns import Columns
from data.populations.counts import Count, Counts, Key, is_young
from data.populations.groups import SWISS_AND_FOREIGN
from data.populations.headings import Heading, spanning
from data.populations.labels import OTHER, ROLE_NAMES, TOTAL, Facts
from data.populations.population import Population
from data.populations.regions import by_region
from data.populations.rows import Kind, lines_of
from data.populations.shares import BOTH
from data.populations.splits import NATIONALITY, SPLIT, VARIABLE, Split
from data.populations.sums import Sums
from data.reading.account import Account
from data.reading.layout import Table
from data.reading.questions import Answers
from data.reading.words import fold
from leftovers.values import NAMED_OUTSIDE


class _Columns(Columns):
    counts: dict[int, Facts]  # type: ignore[assignment]
    sections: dict[int, Facts]  # what subheadings say, by row number

    def has(self, role: str) -> bool:
        return role in self.keys or bool(self.given(role))

    def given(self, role: str) -> set[Hashable]:
        said = (*self.counts.values(), *self.sections.values())
        return {each[role] for each in said if role in each}.union(
            self.meanings.get(role, {}).values()
        )


def columns(
    self: Columns,
    counts: dict[int, Facts] | None = None,
    keys: dict[str, int] | None = None,
    extras: dict[int, str | None] | None = None,
    meanings: dict[str, dict[str, Hashable]] | None = None,
    sections: dict[int, Facts] | None = None,
) -> None:
    Columns.__init__(self, [], {}, keys or {}, extras or {}, meanings or {})
    self.__class__ = _Columns
    vars(self).update(counts=counts or {}, sections=sections or {})


sections = property(lambda columns: {})  # today, subheadings are read with the rows


def understand(table: Table) -> Columns:
    """Go by the headings, and by the content where a heading is missing or unknown."""
    found, result = today.understand(table, Answers()), object.__new__(_Columns)
    counts = _facts(table, found.counts)
    _check(table, found, counts)
    extras = dict.fromkeys([*found.codes, *found.unused]) | dict.fromkeys(found.regions, SPLIT)
    extras |= {at: None if role == VARIABLE else role for at, role in found.extras.items()}
    extras = {at: extras[at] for at in sorted(extras.keys() - found.keys.values())}
    columns(result, counts, found.keys, extras, found.meanings)
    for number, row in table.rows:
        if row.count("") == len(row) - 1 and (facts := phrases.heading_facts(max(row))):
            role, *others = facts
            if not others and role in NAMED_OUTSIDE and not found.has(role):
                result.sections[number] = facts
            elif role == TOTAL and result.sections:
                result.sections[number] = dict.fromkeys(next(iter(result.sections.values())), TOTAL)
    return result


def _check(table: Table, found: Columns, counts: dict[int, Facts]) -> None:
    """What today's reader refuses only once it reads the rows."""
    for title in table.titles:
        if problem := objection(title, found.has("measure"), found.has(NATIONALITY)):
            raise InputError(problem)
    seen: dict[Hashable, int] = {}
    for at, facts in counts.items():
        if (
            first := seen.setdefault(frozenset(facts.items()), at)
        ) != at and OTHER not in facts.values():
            raise InputError(
                Message(
                    "Columns {first} and {second} could both hold the same counts. Keep only one.",
                    first=table.name(first),
                    second=table.name(at),
                )
            )


def _facts(table: Table, headings: dict[int, Heading]) -> dict[int, Facts]:
    """Only Swiss and foreign are parts. A column "Total" holds the counts if it is alone."""
    kinds = {
        at: {TOTAL if label == TOTAL else groups.group(label) for _, label in each.parts}
        for at, each in headings.items()
    }
    by_nationality = any(each & SWISS_AND_FOREIGN for each in kinds.values())
    known = [at for at in kinds if kinds[at] <= {TOTAL, *SWISS_AND_FOREIGN}] or [*kinds]
    parts = [
        at for at in known if TOTAL not in (phrases.heading_facts(table.heading(at)[-1]) or {})
    ]
    found = {at: dict(headings[at].facts) for at in (known if by_nationality else parts or known)}
    for at in found if by_nationality else ():
        for kind in filter(None, kinds[at]):
            found[at][NATIONALITY] = kind
    return found


class _Cell(NamedTuple):
    key: Key
    parts: tuple[str, ...]
    persons: float
    row: int


class _Count(_Cell, Count):  # type: ignore[misc]
    __slots__ = ()


def count(cls: type[Count], key: Key, parts: tuple[str, ...], persons: float, row: int) -> _Count:
    return _Count(key, parts, persons, row)


row = property(lambda count: count.source.lines[count.id].number)


class _Counts(Counts):
    """Reads the cells that the model needs, and tallies what it leaves out."""

    columns: _Columns
    left_out: dict[str, None]  # type: ignore[assignment]

    def __init__(self, table: Table, columns: _Columns, defaults: Facts) -> None:
        headings = {at: Heading(facts, ()) for at, facts in columns.counts.items()}
        found = Columns(spanning(table), headings, columns.keys, columns.extras, columns.meanings)
        lines = [*lines_of(table, found)]
        self._reader = Counts(table, found, lines, Account([table.sheet]), Answers())
        self.table, self.columns, self.defaults, self.totals = table, columns, defaults, 0
        self.splits = [*found.splits(table)]
        self.style, self.left_out = self._reader.style, self._reader.unwanted

    def __iter__(self) -> Iterator[_Count]:
        if not ("gender" in self.defaults or self.columns.has("gender")):
            raise InputError(
                Message(
                    "Column {column} does not say which {role} it counts.",
                    column=self.table.name(min(self.columns.counts)),
                    role=ROLE_NAMES["gender"],
                )
            )
        outer = dict(self.defaults)
        for id, line in self._reader.lines.items():
            outer |= self.columns.sections.get(line.number, {})
            setting = Setting({role: frozenset({value}) for role, value in outer.items()})
            cells = [*self._reader.read(setting, [id], None)] if line.kind is Kind.COUNTS else []
            wanted = [each for each in cells if not {TOTAL, BOTH} & {*each.key}]
            self.totals += line.is_sum or len(wanted) < len(cells)
            for each in (each for each in wanted if not is_young(each.key[-1])):
                if math.isnan(each.persons):
                    raise InputError(self._reader.problem(each))
                nationality = str(self.columns.counts[each.column].get(NATIONALITY, ""))
                parts = (*(label for _, label in each.parts), nationality)
                yield _Count(each.key, parts, each.persons, line.number)


def counts(self: Counts, table: Table, columns: _Columns, defaults: Facts) -> None:
    self.__class__ = _Counts
    _Counts.__init__(self, table, columns, defaults)  # type: ignore[arg-type]


class _Split(Split):
    name = property(lambda split: split.column)
    summed = False


def split(cls: type[Split], name: str, role: str | None) -> Split:
    return _Split._make((name, name, role))


def part(self: Split, label: str) -> Hashable:
    """The total, "swiss" or "foreign"; anything else stands for itself."""
    if self.role == NATIONALITY:
        return labels.CODES[NATIONALITY].get(label) or labels.nationality(label) or label or TOTAL
    is_canton = self.role and (not label or fold(label).startswith(("kanton", "canton")))
    return TOTAL if is_canton or labels.is_total(label) else label


def without_splits(counts: Iterable[_Count], splits: Sequence[_Split]) -> dict[Key, float]:
    """One count per key: a split's total where the file has it, or else Swiss plus foreign."""
    given = [*counts]
    source: Any = SimpleNamespace(
        lines=[SimpleNamespace(number=each.row) for each in given],
        on_its_sheet=lambda problem: problem,
    )
    # A column of unknown role with one label is a remark, even if that is "Schweiz".
    told = [at for at, it in enumerate(splits) if it.role or len({c.parts[at] for c in given}) > 1]
    cells = [
        Count(
            each.key, tuple((splits[i], each.parts[i]) for i in told), each.persons, id, 0, source
        )
        for id, each in enumerate(given)
    ]
    sums = Sums(cells, Answers())
    added = {key: math.fsum(each.persons for each in its) for key, its in sums.of(cells).items()}
    for each in splits:
        each.summed |= each in sums.summed
    return added


def in_age_classes(sums: dict[Key, float], name: str) -> Population:
    """Every combination of the scenarios, years and cantons in `sums` must be there."""
    return in_cantons(sums, name)[0]


def in_regions(
    sums: Mapping[Key, float], empty: Mapping[Key, Message], name: str
) -> tuple[Population, set[Key], list[Message]]:
    """The population, the keys that it needed, and notes."""
    return by_region(sums, empty, name)[:3]
