"""The rows of a table of counts, each with its labels read and its two figures."""

from collections.abc import Callable, Collection, Hashable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

from data.messages import InputError, Message, quoted
from data.populations import ages, labels
from data.populations.captions import in_thousands
from data.populations.marks import unmarked
from data.populations.remarks import unit_in
from data.prevalence.roles import FIGURES, KEYS, NOBODY, SUMS
from data.reading import captions, people
from data.reading.account import TOTALS, Account
from data.reading.corrections import word_key
from data.reading.document import Document
from data.reading.numbers import NumberStyle
from data.reading.questions import Question
from data.reading.record_tables import RecordTable


class Place(NamedTuple):
    """Where a figure stands in its table."""

    at: int
    column: int


class Pair(NamedTuple):
    """The two figures of some people, and the labels that the headings give them."""

    count: Place  # type: ignore[assignment]
    population: Place
    labels: dict[str, Hashable]


@dataclass(frozen=True)
class Row:
    """`key` has the area, the year, the gender and the ages."""

    ids: tuple[int, ...]  # in the account; first that of its count
    key: tuple[Any, ...]
    figures: tuple[float, float]
    table: RecordTable
    at: int

    @property
    def is_sum(self) -> bool:
        """Whether a label says that it is a total, or of nobody in particular."""
        return not {*SUMS}.isdisjoint(self.key)


def bad(account: Account, id: int, problem: Message) -> InputError:
    """A refusal that names the row."""
    return InputError(account.findings([id], problem)[0].message())


def are_flags(texts: Collection[str], digits: bool = False) -> bool:
    """Whether a column holds only yes and no, perhaps as `digits`, or ticks among empty cells."""
    said = {captions.yes_or_no(text) for text in texts if text not in ("", *NOBODY)}
    is_worded = digits or not any(map(str.isdecimal, texts))
    return True in said and None not in said and len(texts) > 1 and is_worded


class Rows:
    """Reads the tables of one file, and keeps what there is to say about their figures."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self.notes: list[Message] = []
        self._spelled: dict[str, str] = {}  # each area as it was first written

    def labels(self, table: RecordTable) -> list[dict[str, str]]:
        """An empty label is that of the row above, as under a merged cell. In a total it is all."""
        columns = self._document.columns[table]
        cells = {role: table.cells(columns[role]).tolist() for role in KEYS if role in columns}
        found, above = [], dict.fromkeys(cells, "")
        for at, is_total in enumerate(table.is_total.tolist()):
            own = {role: texts[at] for role, texts in cells.items()}
            if not is_total:
                is_new = own.get("age") or "age" not in own or "count" in columns
                above = own = {
                    role: text or above[role] * (role != "age" or not is_new)
                    for role, text in own.items()
                }
            found.append(own)
        return found

    def of(self, table: RecordTable, pairs: list[Pair]) -> Iterator[Row]:
        """A bad row refuses the file."""
        account, columns = self._document.account, self._document.columns[table]
        used = {place.column for pair in pairs for place in pair[:2]}
        cells = {at: [*map(unmarked, table.cells(at).tolist())] for at in used}
        if (rates := columns.get("count", -1)) in used:  # then its base is asked for
            cells[rates] = [text.removesuffix("%").strip() for text in cells[rates]]
        numbers = self._numbers(table, cells)
        if (flag := columns.get("count", -1)) in used and are_flags(table.records(flag).texts):
            has_no = False in map(captions.yes_or_no, cells[flag])  # then an empty cell is a gap
            ticks = table.cells(flag).tolist()
            cells[flag] = [it and str(int(bool(captions.yes_or_no(it)))) for it in ticks]
            cells[flag] = [it or "0" * (not has_no) for it in cells[flag]]
        readers, written, ids = self._readers(table), self.labels(table), table.ids.tolist()
        for pair in pairs:
            at, places = pair.count.at, dict(zip(FIGURES, pair[:2], strict=True))
            texts = written[at] | {role: cells[it.column][it.at] for role, it in places.items()}
            known = {role: read(texts[role]) for role, read in readers.items()} | pair.labels
            count, population = (
                0 if texts[it] in NOBODY else numbers[places[it].column](texts[it])
                for it in FIGURES
            )
            own = tuple(dict.fromkeys(ids[place.at] for place in places.values()))
            key = tuple(known[role] for role in KEYS)
            if table.is_total[at]:
                account.leave_out(own, TOTALS)
                if not captions.MEAN.search(" ".join(table.row(at))):
                    key = tuple(each or labels.TOTAL for each in key)
                    key = (*key[:3], key[3] if {*SUMS} & {*key} else labels.TOTAL)
                    yield Row(own, key, (count, population), table, at)
                continue
            row = Row(own, key, (count, population), table, at)
            known |= {it: 0 <= n < 1e9 or None for it, n in zip(FIGURES, row.figures, strict=True)}
            if (role := next((it for it in known if known[it] is None), None)) and not row.is_sum:
                place = places.get(role) or Place(at, columns[role])
                problem = Message(
                    "Column {column} cannot be “{value}”.",
                    column=table.name(place.column),
                    value=quoted(texts[role]),
                )
                raise bad(account, ids[place.at], problem)
            yield row

    def _numbers(
        self, table: RecordTable, cells: dict[int, list[str]]
    ) -> dict[int, Callable[[str], float]]:
        """By column, what reads its figures as single persons."""
        scaled = [at for at in sorted(cells) if in_thousands(table.heading(at))]
        scaled = scaled or self._scaled_by_remark(table, sorted(cells))
        scaled = [at for at in scaled if not self._is_written_in_full(table, at, cells[at])]
        plain = (text for at in cells if at not in scaled for text in cells[at])
        style = NumberStyle.of(plain, self._document.answers)
        decimals = NumberStyle.of_measurements(text for at in scaled for text in cells[at])
        notes = [Message("Column {column} counts thousands.", column=table.name(x)) for x in scaled]
        self.notes += [it for it in (style.note, *notes) if it and it not in self.notes]

        def thousands(text: str) -> float:
            return round(1000 * decimals.read(text), 6)

        return {at: thousands if at in scaled else style.read for at in cells}

    def _is_written_in_full(self, table: RecordTable, column: int, texts: list[str]) -> bool:
        """Excel can show 39875 as 39.9, and then a heading's "thousands" is of the format only."""
        figures = [it for it in map(NumberStyle.of_measurements(texts).read, texts) if it >= 0]
        is_whole = not any(it % 1 for it in figures)
        if (most := max(figures, default=0)) < (100 if is_whole else 1000):
            return False
        text = Message(
            "Column {column} is said to count thousands, but its cells hold up to {count}. Excel "
            "may only show them as thousands. What are its figures?",
            column=table.name(column),
            count=round(most),
        )
        options = {
            "1": Message("They are numbers of people"),
            "1000": Message("Multiply them by {count}", count=1000),
        }
        return (
            self._document.answers.to(Question(f"unit-{table.letter(column)}", text, options))
            == "1"
        )

    def _scaled_by_remark(self, table: RecordTable, used: list[int]) -> list[int]:
        """A title's "in 1000" may be of the population only."""
        document = self._document
        if not (said := [it for it in document.remarks(table) if unit_in(it) == 1000]):
            return []
        scaled = {"all": used, "none": []}
        options = {"all": Message("All figures"), "none": Message("None of them")}
        if (at := document.columns[table].get("population")) is not None:
            scaled["population"], options["population"] = [at], Message("Only the population")
        text = Message(
            "The table says “{text}”. Which figures count thousands?", text=quoted(said[0], 120)
        )
        return scaled[document.answers.to(Question("thousands", text, options))]

    def keys(self, table: RecordTable) -> list[tuple[Hashable, ...]]:
        """What each row's labels mean, so that the rows of two tables can be compared."""
        readers = self._readers(table)
        return [tuple(readers[it](own[it]) for it in readers) for own in self.labels(table)]

    def _readers(self, table: RecordTable) -> dict[str, Callable[[str], Hashable]]:
        columns = self._document.columns[table]
        at = columns.get("gender")
        genders = {} if at is None else people.genders(table.cells(at).texts, table.heading(at))
        readers: dict[str, Callable[[str], Hashable]] = {
            "area": self._area,
            "year": labels.in_year_column,
            "gender": lambda text: labels.gender(text) or genders.get(text),
            "age": ages.in_age_column,
        }
        return {role: _of_unmarked(readers[role]) for role in KEYS if role in columns}

    def _area(self, text: str) -> Hashable:
        if found := labels.canton(text) or (captions.SUM.search(text) and labels.TOTAL):
            return found
        return self._spelled.setdefault(word_key(text), quoted(text)) or None


def _of_unmarked(read: Callable[[str], Hashable]) -> Callable[[str], Hashable]:
    return cache(lambda text: read(unmarked(text)))
