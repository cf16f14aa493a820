"""A file of people in need of care and of the population, by area, year, gender and age."""

import math
from collections import defaultdict
from collections.abc import Hashable
from dataclasses import dataclass, replace
from itertools import compress, pairwise
from typing import Any

from data.cantons import canton_code
from data.messages import InputError, Message, some
from data.populations import age_bounds, doubts, labels
from data.populations.population import CLASS_STARTS
from data.prevalence import figures, flags, kinds, pairs
from data.prevalence.roles import FIGURES, KEYS
from data.prevalence.roles import NOBODY as NOBODY
from data.prevalence.roles import ROLES as ROLES
from data.prevalence.roles import SUMS as SUMS
from data.prevalence.rows import Pair, Row, Rows, bad
from data.reading import captions, people, unexplained
from data.reading.account import OTHER_TABLES, TOTALS, Account
from data.reading.document import Document
from data.reading.questions import WAIVER, Answers, Question
from data.reading.record_tables import RecordTable
from data.reading.sheets import Content, too_long
from data.reading.totals import mismatch
from data.reading.words import fold

MOST_ROWS, MOST_AREAS = 200_000, 200
ROUNDING = 2  # people
_WITHOUT = captions.stems("ohne$ nicht kein sans$ non$ pas$ senza$ without$ not$ no$ privat prive")
Ages = tuple[int, float]


@dataclass(frozen=True, order=True)
class Cell:
    """Single years of age are summed into their five-year class."""

    area: str  # a canton's code, or the file's own name
    year: int
    gender: str
    ages: Ages


@dataclass(frozen=True)
class Counts:
    """By cell: the people in need of care, the population, and the rows' ids in the account."""

    cells: dict[Cell, tuple[float, float, list[int]]]
    notes: list[Message]
    account: Account


def read_counts(
    content: Content,
    chosen: dict[str, str] | None = None,
    sheet: str = "",
    answers: Answers | None = None,
) -> Counts:
    """A bad row refuses the file. Totals are held against their parts, and then passed over."""
    document = Document(content, ROLES, chosen, sheet, answers, MOST_ROWS, age_bounds.join)
    account, reader, tables = document.account, Rows(document), [*document.tables]
    rows = [
        row
        for table, own in _paired(document, reader).items()
        for row in figures.as_people(document, table, [*reader.of(table, own)])
    ]
    _ask_about_unread(document, tables)
    rows = figures.with_other_gender(
        document, stated := figures.without_projections(document, rows)
    )
    reader.notes += [labels.OTHER_GENDER] * (rows != stated)
    if (flagged := flags.applied(document, rows)) is not None:
        rows = [row for row in flagged if not row.is_sum]
        account.leave_out([id for row in flagged if row.is_sum for id in row.ids], TOTALS)
    totals, given = [it for it in rows if it.is_sum], [it for it in rows if not it.is_sum]
    account.leave_out([id for row in totals for id in row.ids], TOTALS)
    parts = kinds.one_for_each(document, given, flagged is not None)
    is_whole = len(parts) == len(given)  # else a total may be of any of the kinds
    parts = kinds.without_summing_areas(document, kinds.without_subtotals(document, parts))
    _ask_about_population(document, parts)
    parts = _of_everyone(document, parts)
    sums: dict[Cell, Any] = defaultdict(lambda: [0.0, 0.0, []])
    for row in parts:
        if row.figures[0] > row.figures[1]:
            raise bad(
                account, row.ids[0], Message("More people are in need of care than there are.")
            )
        if row.key[3][1] < CLASS_STARTS[0]:
            account.leave_out(row.ids, Message("younger than 65"))
            continue
        cell = sums[Cell(*row.key[:3], _classed(row.key[3]))]  # type: ignore[call-arg]
        cell[:] = cell[0] + row.figures[0], cell[1] + row.figures[1], [*cell[2], *row.ids]
    if is_whole and not any(sheet.told.kept for sheet in account.sheets):
        _check_totals(document, totals, parts)
    account.use([id for *_, ids in sums.values() for id in ids], Message("counts"))
    notes = reader.notes
    bands = sorted({cell.ages for cell in sums})
    if any(a[1] >= b[0] for a, b in pairwise(bands)):
        raise InputError(kinds.OVERLAP)
    if len({cell.area for cell in sums}) > MOST_AREAS:
        raise InputError(Message("A table can have up to {limit} areas.", limit=MOST_AREAS))
    if others := sorted({cell.area for cell in sums if not is_canton(cell.area)}):
        notes.append(
            Message(
                "These areas are no cantons, so the canton page cannot use them: {areas}.",
                areas=some(others),
            )
        )
    unexplained.offer(document.answers)
    return Counts(
        {cell: tuple(sums[cell]) for cell in sorted(sums)}, [*document.notes(), *notes], account
    )


def _paired(document: Document, reader: Rows) -> dict[RecordTable, list[Pair]]:
    """For each table that is read, where its figures stand."""
    main, unpaired = document.main, dict.fromkeys(FIGURES)
    document.match(main, **unpaired)
    if not pairs.across(document, main):
        document.match(main)
        if pairs.join_tables(document, reader) or (
            not pairs.names_measures(document, main) and flags.propose(document)
        ):
            main = document.main  # that of the counts
            return {main: pairs.side_by_side(main, document.columns[main])}
        document.keep_those_with([*ROLES])
        if document.columns[main].keys() == ROLES.keys():
            figures.settle_further_counts(document)
            return {it: pairs.side_by_side(it, columns) for it, columns in document.columns.items()}
    found, lacked = {}, [role for role in ROLES if role not in document.columns[main]]
    for table in sorted(document.tables, key=lambda each: each is not main):
        columns = document.match(table, **unpaired)
        series = pairs.across(document, table)
        if not series and pairs.names_measures(document, table):
            own = pairs.figure_columns(table, columns, document.idle(table))
            series = {at: pairs.Series({}, table.heading(at) * (len(own) > 1)) for at in own}
        given = {*columns, *(role for each in series.values() for role in each.facts)}
        if series and given >= {*KEYS}:
            if table.ids.size * len(series) > 4 * MOST_ROWS:
                raise InputError(too_long(4 * MOST_ROWS // len(series)))
            found[table] = pairs.by_measure(document, reader, table, series)
        elif table is main:
            raise InputError(
                pairs.lacking([it for it in KEYS if it not in given] if series else lacked)
            )
        else:
            document.leave_out(table, OTHER_TABLES)
    return found


def _ask_about_unread(document: Document, tables: list[RecordTable]) -> None:
    """Unless the user has left the table out already."""
    why, answers = Message("It lacks some of the headings."), document.answers
    for table in (each for each in tables if each not in document.columns):
        if not any(role + document.suffix(table) in answers.asked for role in ROLES):
            for block in table.blocks:
                numbers = block.sheet.numbers[block.rows].tolist()
                columns = slice(block.left, block.left + table.width)
                doubts.ask_about_unread(
                    document.account, answers, block.sheet, numbers, why, columns
                )


def _ask_about_population(document: Document, rows: list[Row]) -> None:
    """One that is the same at all ages may be the whole area's, if another column is not."""
    main, sizes = document.main, defaultdict(set)
    for row in rows:
        sizes[row.key[:3]].add(row.figures[1])
    if len(rows) < 3 * len(sizes) or any(len(each) > 1 for each in sizes.values()):
        return
    others = pairs.figure_columns(main, document.columns[main], ())
    is_told = "population" in document.chosen or "population" not in document.columns[main]
    if not is_told and {*others} & {*document.unused(main)}:
        text = Message(
            "The population in column {column} is the same at all ages, but it must be that of "
            "each age and gender. If another column holds that, give it the role. Go on?",
            column=main.name(document.columns[main]["population"]),
        )
        document.answers.to(Question("same-population", text, {WAIVER: Message("Yes, go on")}))


def _of_everyone(document: Document, rows: list[Row]) -> list[Row]:
    """A table may set those in need of care beside all others, and give no population."""
    main, key = document.main, "population-of"
    if (at := document.columns[main].get("population")) is None:
        return rows
    is_small = "population" in document.chosen and any(it.figures[0] > it.figures[1] for it in rows)
    if not (is_small or _WITHOUT.search(fold(main.heading(at))) or key in document.answers.given):
        return rows
    text = Message("Does column {column} include the people in need of care?", column=main.name(at))
    options = {"everyone": Message("Yes"), "others": Message("No, add them to it")}
    if document.answers.to(Question(key, text, options)) == "everyone":
        return rows
    return [replace(row, figures=(row.figures[0], sum(row.figures))) for row in rows]


def _check_totals(document: Document, totals: list[Row], parts: list[Row]) -> None:
    """A total of areas may hold more than the file lists, but never less."""
    sums: dict[tuple[bool, ...], dict[Hashable, float]] = {}
    for total in totals:
        given = tuple(label != labels.TOTAL for label in total.key)
        if {labels.OTHER, people.UNSTATED, None} & {*total.key}:
            continue
        if given not in sums:
            sums[given] = defaultdict(float)
            for part in parts:
                sums[given][tuple(compress(part.key, given))] += part.figures[0]
        stated, found = total.figures[0], sums[given][tuple(compress(total.key, given))]
        subtotal = not given[0] and not given[1]  # it may be of the rows above it only
        unstated = any({labels.OTHER, people.UNSTATED} & {*each.key} for each in totals[:500])
        too_many = stated > found + ROUNDING and given[0] and found > 0 and not unstated
        if too_many or (stated < found - ROUNDING and not subtotal):
            mismatch(document, total.ids[0], stated, found)


def is_canton(area: str) -> bool:
    """Whether an area is a canton."""
    return canton_code(area) == area


def _classed(ages: Ages) -> Ages:
    if ages[0] >= CLASS_STARTS[-1]:
        return CLASS_STARTS[-1], math.inf
    start = ages[0] // 5 * 5
    return (start, start + 4) if ages[1] <= start + 4 else ages
