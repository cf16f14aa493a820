"""Rows that count the same kind of people: repeated ones, and a row for each person."""

import math
from collections import Counter, defaultdict
from collections.abc import Hashable
from dataclasses import replace
from itertools import product

from data.messages import Message
from data.populations import doubts, labels, phrases
from data.populations.columns import Columns
from data.populations.counts import Count, Key
from data.populations.population import CLASS_STARTS, YOUNGER_STARTS
from data.populations.refusals import who
from data.populations.splits import VARIABLE
from data.populations.told import COUNT, Said
from data.reading.layout import Table
from data.reading.questions import Answers, Question

FEWEST_PEOPLE, MOST_KINDS = 30, 12
NO_CELL = -2  # the column of a count of nobody
EACH_ROW = Question(
    f"give:{COUNT}",
    Message("No heading names a column of counts. Is each row one person?"),
    {"1": Message("Yes, count the rows"), "none": Message("No")},
)
Merged = dict[tuple[int, int], list[int]]  # by a count's row and column, all rows that it sums
_STARTS = (0, *YOUNGER_STARTS, *CLASS_STARTS)
_CLASSES = [*zip(_STARTS, [*(start - 1 for start in _STARTS[1:]), math.inf], strict=True)]


def lists_people(table: Table, columns: Columns) -> bool:
    """Whether the ages repeat unevenly, and nothing shows that any figures are counts."""
    rows = [row for _, row in table.rows]
    ages = Counter(row[columns.keys["age"]] for row in rows if "age" in columns.keys)
    if ages.total() < FEWEST_PEOPLE or ages[""] > len(rows) / 10 or len(ages) == len(rows):
        return False
    if not columns.counts or len({*ages.values()}) <= 3:
        return not columns.counts

    def numbers_rows(at: int) -> bool:
        return len({row[at] for row in rows}) >= len(rows) - 3

    headed = (it for at in columns.counts for it in table.heading(at))
    if any(phrases.heading_facts(it) is not None for it in headed):  # "N." may be either
        first = min(columns.counts)
        figures = [(len(row[first]), row[first]) for row in rows if row[first].isdecimal()]
        return numbers_rows(first) and figures == sorted(figures)
    others = [at for at in range(table.width) if at not in columns.counts]
    repeat = len({tuple(row[at] for at in others) for row in rows}) < 0.9 * len(rows)
    return repeat or any(map(numbers_rows, range(table.width)))


def with_ones(table: Table) -> Table:
    """With a last column that counts 1 in each row but the totals and the notes."""
    width = table.width
    table.sheet.told.roles[table.left + width] = COUNT
    rows = [
        (number, (*row[:width], "1" * (_is_filled(row) and not any(map(labels.is_total, row[:2])))))
        for number, row in table.rows
    ]
    return replace(table, headings=[(*row, COUNT) for row in table.headings], rows=rows)


def _is_filled(row: tuple[str, ...]) -> bool:
    return len(row) - row.count("") > 1 or row[0].isdecimal()


def ask_about_kinds(table: Table, columns: Columns, answers: Answers) -> None:
    """In a list of people, another column may say who has gone or does not belong."""
    said, rows = Said.of(table), [row for _, row in table.rows if row[-1]]
    for at in sorted({*columns.extras, *columns.unused} - {*said.kept, *said.roles}):
        texts = Counter(row[at] for row in rows)
        is_few = 1 < len(texts) <= MOST_KINDS and columns.extras.get(at) in (None, VARIABLE)
        if is_few or len(rows) > texts[""] > 0:
            text = Message(
                "Column {column} may say who counts. If so, keep only those rows, under “Values”. "
                "Or do all rows count?",
                column=table.name(at),
            )
            answers.to(Question(f"column-{table.letter(at)}", text, {"sum": Message("All rows")}))


def tallied(counts: list[Count], merged: Merged) -> list[Count]:
    """People by class. Where a year has nobody of some place, gender and class, it counts 0."""
    classed = [it._replace(key=(*it.key[:4], _class(it.key[4])), parts=()) for it in counts]
    found = {it.key: it for it in added(classed, merged)}
    places, genders = {key[:3]: it for key, it in found.items()}, {key[3] for key in found}
    wide = {key[4] for key in found if isinstance(key[4], tuple)} - {*_CLASSES}
    classes = [*wide, *(it for it in _CLASSES if not any(a <= it[0] <= b for a, b in wide))]
    for place, gender, ages in product(places, genders, classes):
        key: Key = (*place, gender, ages)
        if key not in found:
            found[key] = places[place]._replace(key=key, persons=0.0, column=NO_CELL)
    return [*found.values()]


def added(counts: list[Count], merged: Merged) -> list[Count]:
    """One count for all that have the same labels. An unreadable one stands for them all."""
    alike: dict[Hashable, list[Count]] = defaultdict(list)
    for count in counts:
        alike[count.key, count.parts].append(count)
    sums = []
    for own in alike.values():
        first = next((it for it in own if math.isnan(it.persons)), own[0])
        merged[first.id, first.column] = [it.id for it in own]
        sums.append(first._replace(persons=math.fsum(it.persons for it in own)))
    return sums


def _class(ages: Hashable) -> Hashable:
    if not isinstance(ages, tuple):
        return ages
    return next((it for it in _CLASSES if it[0] <= ages[0] and ages[1] <= it[1]), ages)


def again(counts: list[Count]) -> list[tuple[Count, Count]]:
    """Each count whose labels an earlier one has too, after that one."""
    first: dict[Hashable, Count] = {}
    pairs = ((first.setdefault((it.key, it.parts), it), it) for it in counts)
    return [pair for pair in pairs if pair[0] is not pair[1]]


def answer(counts: list[Count], answers: Answers) -> str:
    """What the user makes of repeated rows. Empty if there are none."""
    if not (pairs := [it for it in again(counts) if labels.TOTAL not in it[0].key]):
        return ""
    are_same = all(first.persons == second.persons for first, second in pairs)
    return answers.to(doubts.about_repeats(problem(*pairs[0]), are_same))


def problem(first: Count, second: Count) -> Message:
    """Names two such rows."""
    one, other = (str(each.source.lines[each.id].number) for each in (first, second))
    said = Message(
        "Rows {first} and {second} both count {who}.", first=one, second=other, who=who(first.key)
    )
    return second.source.on_its_sheet(said)
