"""From rows to those that count everyone once: kinds are added up, and sums are left out."""

from collections import defaultdict
from dataclasses import replace
from itertools import pairwise
from typing import Any

from data.cantons import CANTONS
from data.messages import InputError, Message, quoted, some
from data.populations import doubts, labels
from data.populations.totals import divided, rounding
from data.prevalence.rows import Row, bad
from data.reading.account import REPEATS, TOTALS
from data.reading.document import Document
from data.reading.questions import Label, Question
from data.reading.totals import mismatch
from data.reading.words import fold

OVERLAP = Message("Some age classes overlap. Use the same ones throughout.")
DECLINED, PARTS = Message("not chosen"), Message("parts of a total that is used")
MOST_KINDS, SUM = 30, "sum"


def one_for_each(document: Document, rows: list[Row], are_apart: bool = False) -> list[Row]:
    """Rows that share their labels are of kinds. If they `are_apart`, each has its own people."""
    splitting: list[int] = []
    if are_apart:
        for column in document.unused(document.main):
            kinds = [_kind(document, row, column) for row in rows]
            if 1 < len({*kinds}) <= min(MOST_KINDS, len(rows) / 4):
                wanted = _wanted(document, column, rows, kinds)
                rows = [row for row, kind in zip(rows, kinds, strict=True) if kind in wanted]
        return [_sum(own) for own in _alike(document, rows, [])]
    while twice := _twice(document, rows, splitting):
        free = [at for at in document.unused(document.main) if at not in splitting]
        for column in free:
            kinds = [_kind(document, row, column) for row in rows]
            differ = len({_kind(document, row, column) for row in twice}) > 1
            if differ and len({*kinds}) <= min(MOST_KINDS, len(rows) / 4):
                break
        else:
            number = str(document.account.number(twice[0].ids[0]))
            same = Message("Row {row} has the same area, year, gender and age.", row=number)
            finding = bad(document.account, twice[1].ids[0], same).message
            rows = _without_repeats(document, _alike(document, rows, splitting), finding)
            break
        wanted = _wanted(document, column, rows, kinds)
        rows = [row for row, kind in zip(rows, kinds, strict=True) if kind in wanted]
        splitting.append(column)
        document.also_used.add(column)
    return _added(document, rows, splitting)


def _alike(document: Document, rows: list[Row], columns: list[int]) -> list[list[Row]]:
    found: dict[Any, list[Row]] = defaultdict(list)
    for row in rows:
        found[row.key, *(_kind(document, row, at) for at in columns)].append(row)
    return [*found.values()]


def _sum(rows: list[Row], population: float | None = None) -> Row:
    count, people = (sum(row.figures[at] for row in rows) for at in (0, 1))
    ids = tuple(id for row in rows for id in row.ids)
    return replace(rows[0], ids=ids, figures=(count, people if population is None else population))


def _without_repeats(document: Document, groups: list[list[Row]], finding: Message) -> list[Row]:
    """Where the population is the same in such rows, they may share it."""
    question = doubts.about_repeats(
        finding, all(len({it.figures for it in own}) == 1 for own in groups)
    )
    if all(len({it.figures[1] for it in own}) == 1 for own in groups):
        shared = {"counts": Message("Add up those in need of care, and take the population once")}
        options = {**question.options, SUM: Message("Add up both figures"), **shared}
        question = replace(question, options=options)
    if (answer := document.answers.to(question)) != "once":
        return [_sum(own, None if answer == SUM else own[0].figures[1]) for own in groups]
    document.account.leave_out([id for own in groups for it in own[1:] for id in it.ids], REPEATS)
    return [own[0] for own in groups]


def _kind(document: Document, row: Row, column: int) -> str:
    if (at := row.table.like(document.main, column)) is None:
        return ""
    cells = row.table.cells(at)
    return cells.texts[int(cells.codes[row.at])]


def _twice(document: Document, rows: list[Row], columns: list[int]) -> tuple[Row, Row] | None:
    seen: dict[Any, Row] = {}
    for row in rows:
        key = row.key, *(_kind(document, row, at) for at in columns)
        if (first := seen.setdefault(key, row)) is not row:
            return first, row
    return None


def _wanted(document: Document, column: int, rows: list[Row], kinds: list[str]) -> set[str]:
    names, table = [*dict.fromkeys(kinds)], document.main
    key, why = f"column-{table.letter(column)}", DECLINED
    if len(wanted := {name for name in names if labels.is_plain_total(name)}) == 1:
        why = PARTS
    else:
        by_key = {"-".join(fold(name).split()): name for name in names}
        if len(by_key.keys() - {"", SUM}) < len(names):
            by_key = {str(at): name for at, name in enumerate(names, 1)}
        options: dict[str, Label] = {SUM: Message("Add them up")}
        options |= {it: Message("Use only “{label}”", label=quoted(by_key[it])) for it in by_key}
        text = Message(
            "{split}: {labels} have counts for the same ages. How should they be used?",
            split=Message("Column {column}", column=table.name(column)),
            labels=some(names, 6),
        )
        answer = document.answers.to(Question(key, text, options, lasting="1" not in by_key))
        wanted = {*names} if answer == SUM else {by_key[answer]}
        cells = [(kind, row.key, row.figures[0]) for row, kind in zip(rows, kinds, strict=True)]
        while (name := doubts.sum_of_others(it for it in cells if it[0] in wanted)) is not None:
            if not doubts.is_total(key, name, document.answers):
                break
            wanted.remove(name)
    gone = (row for row, kind in zip(rows, kinds, strict=True) if kind not in wanted)
    document.account.leave_out([id for row in gone for id in row.ids], why)
    return wanted


def _added(document: Document, rows: list[Row], columns: list[int]) -> list[Row]:
    """Kinds of people have their own populations. Kinds of care each repeat the whole one."""
    if not columns:
        return rows
    dividing = []
    for column in columns:
        beside: dict[Any, list[float]] = defaultdict(list)
        for row in rows:
            others = (_kind(document, row, at) for at in columns if at != column)
            beside[row.key, *others].append(row.figures[1])
        repeats = [len({*each}) == 1 for each in beside.values() if each[1:]]
        dividing += [column] * (2 * sum(repeats) <= len(repeats))
    added = []
    for own in _alike(document, rows, []):
        people = {tuple(_kind(document, it, at) for at in dividing): it.figures[1] for it in own}
        added.append(_sum(own, sum(people.values())))
    return added


def without_subtotals(document: Document, rows: list[Row]) -> list[Row]:
    """Without the classes that finer ones make up. They must be their sum."""
    groups: dict[Any, dict[Any, Row]] = defaultdict(dict)
    for row in rows:
        groups[row.key[:3]][row.key[3]] = row
    for by_ages in groups.values():
        for whole, pieces in divided(frozenset(by_ages)).items():
            total, parts = by_ages[whole], sum(by_ages[each].figures[0] for each in pieces)
            if abs(total.figures[0] - parts) > rounding(len(pieces)):
                mismatch(document, total.ids[0], total.figures[0], parts)
            document.account.leave_out(total.ids, TOTALS)
        for whole in divided(frozenset(by_ages)):
            del by_ages[whole]
        old = sorted(ages for ages in by_ages if ages[1] >= 65)
        if any(a[1] >= b[0] for a, b in pairwise(old)):
            raise InputError(OVERLAP)
    return [row for row in rows if row.key[3] in groups[row.key[:3]]]


def without_summing_areas(document: Document, rows: list[Row]) -> list[Row]:
    """An area that is no canton may be the sum of others."""
    if {row.key[0] for row in rows} <= {*CANTONS}:
        return rows
    while area := doubts.sum_of_others((it.key[0], it.key[1:], it.figures[1]) for it in rows):
        if not doubts.is_total("area", area, document.answers):
            break
        ids = [id for row in rows if row.key[0] == area for id in row.ids]
        document.account.leave_out(ids, TOTALS)
        rows = [row for row in rows if row.key[0] != area]
    return rows
