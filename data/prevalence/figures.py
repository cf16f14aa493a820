"""Signs that a column of counts does not hold all people in need of care, one by one."""

import math
from dataclasses import replace
from datetime import date

import numpy as np

from data.genders import GENDERS
from data.messages import Message, some
from data.populations.labels import TOTAL, is_total
from data.populations.remarks import unit_in
from data.prevalence import pairs
from data.prevalence.roles import FIGURES, ROLES, is_rate
from data.prevalence.rows import Row, bad
from data.reading import units
from data.reading.captions import stems
from data.reading.document import Document
from data.reading.of_which import OF_WHICH
from data.reading.questions import Question
from data.reading.record_tables import RecordTable
from data.reading.words import fold

_EARLIER = stems(r"vorjahr preced previous last.year (19|20)\d\d$")


def as_people(document: Document, table: RecordTable, rows: list[Row]) -> list[Row]:
    """A column of rates gives the people in need of care, once its base is known."""
    at, key = document.columns[table].get("count"), "rate-per" + document.suffix(table)
    for other in document.unused(table) if at is not None else ():
        own, name = table.records(other).texts, table.name(other)
        units.ask_if_mixed(table.letter(other), name, own, units.OF_PEOPLE, document.answers)
    if at is None or not (
        key in document.answers.given or _may_be_rates(document, table, at, rows)
    ):
        return rows
    text = Message(
        "Column {column} seems to hold rates. Per how many people?", column=table.name(at)
    )
    options = {str(10**n): Message("Per {count}", count=10**n) for n in (0, 2, 3, 4, 5)}
    options["none"] = Message("They are numbers of people")
    if (base := document.answers.to(Question(key, text, options))) == "none":
        return rows
    return [replace(it, figures=(math.prod(it.figures) / int(base), it.figures[1])) for it in rows]


def _may_be_rates(document: Document, table: RecordTable, column: int, rows: list[Row]) -> bool:
    """By its heading, by small fractions, or by a remark that no other column explains."""
    if is_rate(table.heading(column)) or any("%" in it for it in table.records(column).texts):
        return True
    if 2 * sum(row.figures[0] % 1 > 0 and row.figures[0] < 100 for row in rows) > len(rows):
        return True
    has_others = any(is_rate(table.heading(at)) for at in range(table.width))
    return not has_others and 0 in map(unit_in, document.remarks(table))


def _rise_together(one: np.ndarray, other: np.ndarray) -> bool:
    """As all kinds of care do with age."""
    return bool(np.ptp(one) and np.ptp(other) and np.corrcoef(one, other)[0, 1] > 0.5)


def settle_further_counts(document: Document) -> None:
    """An unused column of like figures may count more people in need, as those nursed at home."""
    main, columns, read = document.main, document.columns[document.main], ROLES["count"].read
    if (
        "count" in document.chosen
        or document.tables[1:]
        or is_total(main.heading(columns["count"]))
    ):
        return

    def numbers(at: int) -> np.ndarray:
        return main.records(at).read(lambda text: np.nan if (it := read(text)) is None else it)

    (own, people), added = (numbers(columns[role]) for role in FIGURES), [columns["count"]]
    for at in sorted({*pairs.figure_columns(main, columns, ())} & {*document.unused(main)}):
        its, heading = numbers(at), main.heading(at)
        fits = (its % 1 == 0).all() and (its + own <= people).all() and len({*its.tolist()}) > 12
        if (
            not fits
            or OF_WHICH.match(heading)
            or _EARLIER.search(fold(heading))
            or its.sum() < 0.05 * own.sum()
        ):
            continue
        if people.all() and _rise_together(its / people, own / people):
            text = Message(
                "Column {column} is not used. Does it count further people in need of care?",
                column=main.name(at),
            )
            options = {"sum": Message("Add them up"), "skip": Message("No")}
            answer = document.answers.to(Question(f"further-{main.letter(at)}", text, options))
            added += [at] * (answer == "sum")
    if added[1:]:
        columns["count"] = document.sum_of(main, tuple(added), "count")


def with_other_gender(document: Document, rows: list[Row]) -> list[Row]:
    """Beside a single gender, the total of both gives the other, unless totals are ignored."""
    genders = {it.key[2] for it in rows} - {TOTAL}
    if document.answers.given.get("totals") or len(genders) != 1 or not genders < {*GENDERS}:
        return rows
    [other] = {*GENDERS} - genders
    parts = [it for it in rows if not it.is_sum]
    own = {(*it.key[:2], TOTAL, it.key[3]): it for it in parts}
    totals = [it for it in rows if it.key in own]
    if totals and not len(parts) == len(totals) == len({it.key for it in totals}):
        problem = Message(
            "The total and one gender give the other only if each area, year and age has one row "
            "of both. Keep only such rows, or leave out the totals."
        )
        raise bad(document.account, totals[0].ids[0], problem)

    def rest(total: Row) -> Row:
        count, people = (a - b for a, b in zip(total.figures, own[total.key].figures, strict=True))
        if min(count, people) < 0:
            problem = Message("This total is smaller than the figure for one gender.")
            raise bad(document.account, total.ids[0], problem)
        return replace(total, key=(*total.key[:2], other, total.key[3]), figures=(count, people))

    if all(it.figures == own[it.key].figures for it in totals):
        return rows
    return [rest(it) if it.key in own else it for it in rows]


def without_projections(document: Document, rows: list[Row]) -> list[Row]:
    """Nobody has counted a year that is still to come."""
    ahead = {
        it.key[1] for it in rows if isinstance(it.key[1], int) and it.key[1] > date.today().year
    }
    if not ahead:
        return rows
    text = Message(
        "These years lie ahead, so their figures are projections: {years}. Do they count?",
        years=some([*map(str, sorted(ahead))]),
    )
    options = {"keep": Message("Yes, read them"), "skip": Message("No, leave them out")}
    if document.answers.to(Question("projections", text, options)) == "keep":
        return rows
    ids = [id for row in rows if row.key[1] in ahead for id in row.ids]
    document.account.leave_out(ids, Message("of another period"))
    return [row for row in rows if row.key[1] not in ahead]
