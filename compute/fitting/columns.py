"""Which table of a file holds the records, and which of its columns holds what."""

from collections.abc import Sequence

import numpy as np

from compute.fitting import side_tables, wide
from compute.fitting.clock import holds_dates
from compute.fitting.deaths import flags_in
from compute.fitting.reasons import known_meaning
from compute.fitting.setup import MOST_STATES
from compute.fitting.source import Source, filled
from data import record_words as words
from data.assessments import ALL_ROLES, ROLES, says_from
from data.messages import InputError, Message
from data.reading import split_dates
from data.reading.account import OTHER_TABLES
from data.reading.blocks import names_of
from data.reading.document import NO_ROWS, Document
from data.reading.grid import Cells
from data.reading.questions import Question
from data.reading.record_tables import RecordTable
from data.reading.roles import Fit, share
from data.reading.values import a_date
from data.reading.words import fold
from data.residents.columns import ROLES as RESIDENT

_SAMPLE = 2000
_TIMES = ("time", "period-from")


def source_of(document: Document, across: wide.Across | None, needed: Sequence[str]) -> Source:
    """Matches the main table, and every other that holds records or tells about their people."""
    main = document.main
    columns = _matched(document, main, across.first_columns() if across else {})
    if "id" in needed:
        _people_above(document, main, columns)
    if absent := [
        ROLES[role].label for role in _needed(needed, columns, across) if role not in columns
    ]:
        raise InputError(Message("Say which column holds this: {roles}.", roles=absent))
    if len({*columns.values()}) < len(columns):
        raise InputError(Message("One column is chosen for two things."))
    sides = []
    for table in [each for each in document.tables if each is not main]:
        its = _matched(document, table, {})
        if "state" not in its and side_tables.tells_of_stays(document, table):
            sides.append(table)
        elif not document.complete(table, _needed(needed, its, None), its):
            if side_tables.holds_exits(document, table):
                sides.append(table)
            else:
                document.leave_out(table, OTHER_TABLES)
    source = Source(document, sides)
    if not source.ids.size:
        raise InputError(NO_ROWS)
    return source


def _needed(roles: Sequence[str], columns: dict[str, int], across: wide.Across | None) -> list[str]:
    timed = "period-from" in columns or (across and not across.times)
    return [role for role in roles if not (role == "time" and timed)]


def _matched(
    document: Document, table: RecordTable, settled: dict[str, int | None]
) -> dict[str, int]:
    taken = {*document.idle(table), *settled.values()}
    free = [at for at in range(table.width) if at not in taken]
    if not settled:
        settled = _moves(document, table, free)
        free = [at for at in free if at not in settled.values()]
        settled |= _periods(table, free, "time" in document.chosen)
        settled |= _split_dates(document, table, free)
    chosen = {table.like(document.main, at) for at in document.chosen.values() if at is not None}
    columns = document.match(table, **{k: at for k, at in settled.items() if at not in chosen})
    end = None if "period-to" in document.chosen else columns.get("period-to")
    is_flag = end is not None and words.has(words.IN_FORCE, table.heading(end))
    if is_flag and not any(map(a_date, table.records(columns["period-to"]).texts)):
        del columns["period-to"]  # "valido" has yes and no, unlike "valido al"
    for role in _TIMES:
        if role in columns and split_dates.holds_periods(table.records(columns[role])):
            days = split_dates.period_columns(table, columns.pop(role))
            columns["period-from"], columns["period-to"] = days
    _split_exits(table, columns)
    free = [at for at in free if at not in table.behind(columns.values())]
    # Where no person number repeats, the checks say so of the column that is headed as one.
    headed = [at for at in free if ROLES["id"].fits(table.heading(at))]
    headed = headed or [at for at in free if ROLES["id"].resembles(table.heading(at))][:1]
    if headed and "id" not in columns and "id" not in document.chosen:
        columns["id"] = headed[-1]
    if (time := columns.get("time", columns.get("period-from"))) is None:
        return columns
    # "end date" beside "start date" ends the period.
    paired = "end-date" in columns and RESIDENT["to"].fits(table.heading(columns["end-date"]))
    if paired and says_from(table.heading(time)) and "end-date" not in document.chosen:
        columns.setdefault("period-to", columns.pop("end-date"))
    for role in ("exit-date", "death-date"):
        if role in columns and not {role, "exit-reason"} & {*document.chosen}:
            marks = table.records(columns[role])
            coded = 1 < len(marks.texts) <= 30 and not any(map(a_date, marks.texts))
            if role == "death-date":  # longer texts are dates that cannot be read
                coded = coded and max(map(len, marks.texts)) <= 2 and flags_in(marks) is None
            if coded and holds_dates(table.records(time)) and "exit-reason" not in columns:
                columns["exit-reason"] = columns.pop(role)
    return columns


def _split_exits(table: RecordTable, columns: dict[str, int]) -> None:
    """One cell may hold both the date of an exit and its reason."""
    own = {columns[role] for role in ("exit-date", "exit-reason") if role in columns}
    if len(own) != 1:
        return
    cells = table.records(at := own.pop())

    def has_both(text: str) -> str | None:
        found = split_dates.beside_day(text)
        return known_meaning(found[1]) if found and any(map(str.isalpha, found[1])) else None

    if share(cells, has_both) and (share(cells, split_dates.beside_day) or 0) > 0.5:
        columns["exit-date"], columns["exit-reason"] = split_dates.worded_day_columns(table, at)


def _people_above(document: Document, table: RecordTable, columns: dict[str, int]) -> None:
    """A report may name each person only above their rows, or give each a sheet."""
    if "id" in columns or "state" not in columns or not table.blocks[1:]:
        return
    names = Cells.of(names_of(table.blocks))
    text = Message(
        "No column was recognised as the person number. Does each subheading or sheet stand for "
        "one person? That would make {count} people.",
        count=len(names.texts),
    )
    options = {"people": Message("Yes"), "other": Message("No")}
    if names.texts[1:] and document.answers.to(Question("subheadings", text, options)) == "people":
        columns["id"] = table.add_column(names.at(table.block_of))


def _split_dates(document: Document, table: RecordTable, free: list[int]) -> dict[str, int | None]:
    """A period in one cell, or a year beside a month, unless a column has the rows' own dates."""
    timed = (at for at in free if any(ROLES[it].fit(table, at) is not None for it in _TIMES))
    if document.chosen.keys() & {*_TIMES} or any(holds_dates(table.records(at)) for at in timed):
        return {}
    if len(periods := [at for at in free if split_dates.holds_periods(table.records(at))]) == 1:
        return {"time": None, "period-from": periods[0]}
    month = split_dates.month_column(table, free)
    return {} if month is None else {"time": month}


def _moves(document: Document, table: RecordTable, free: list[int]) -> dict[str, int | None]:
    """ "From" and "to" over a few labels that both share are states, if the times stand apart."""

    def labels(side: str) -> list[int]:
        pattern = words.FROM if side == "from" else words.TO
        headed = (at for at in free if pattern.fullmatch(fold(table.heading(at))))
        few = [at for at in headed if len(table.records(at).texts) <= MOST_STATES + 5]
        return [at for at in few if not any(map(a_date, table.records(at).texts))]

    for before, after in zip(labels("from"), labels("to"), strict=False):
        others = [at for at in free if at not in (before, after)]
        shared = {*table.records(before).texts} & {*table.records(after).texts} - {""}
        chosen = document.chosen.get("state", after) if table is document.main else after
        named = any(RESIDENT["level"].fits(table.heading(at)) for at in others)
        timed = any(ROLES["time"].fits(table.heading(at)) for at in others)
        if shared and timed and not named and chosen in (before, after):
            if chosen == before:  # it is the state of the period either way
                del document.chosen["state"]
            return {"state-before": before, "state": after}
    return {}


def _periods(table: RecordTable, free: list[int], timed: bool) -> dict[str, int | None]:
    """Beside the start and the end of each period, its length or its month is no time."""

    def fitting(role: str, worst: Fit) -> list[int]:
        fits = {at: ALL_ROLES[role].fit(table, at) for at in free}
        return [at for at, fit in fits.items() if fit is not None and fit <= worst]

    headings = [*map(table.heading, free)]
    if not any(says_from(it) or words.has(words.FROM, it) for it in headings):
        return {}
    times, starts = fitting("time", Fit.STEM_AND_VALUES), fitting("period-from", Fit.VALUES_ALONE)
    if timed or starts:
        everywhere = len(starts) == 1 and filled(table.records(starts[0])).all()
        return {"time": None} if times and everywhere and not timed else {}
    dated = any(holds_dates(table.records(at)) for at in times)
    starts = [at for at in free if words.has(words.FROM, table.heading(at))]
    starts = [at for at in starts if holds_dates(table.records(at))]
    starts = [at for at in starts if not RESIDENT["entry"].fit(table, at)]
    for start in starts:
        paired = start + 1 in free and words.has(words.TO, table.heading(start + 1))
        if paired and (_follow_on(table, start) or not (dated or _of_the_stay(table, start))):
            return {"time": None, "period-from": start, "period-to": start + 1}
    alone = len(starts) == 1 and not times and words.has(words.VALID, table.heading(starts[0]))
    return {"period-from": starts[0]} if alone else {}


def _of_the_stay(table: RecordTable, start: int) -> bool:
    return RESIDENT["exit"].resembles(table.heading(start + 1))


def _follow_on(table: RecordTable, start: int) -> bool:
    """Whether many rows start on the day after the row above or below them ends."""
    first, last = (
        table.records(at)
        .at(np.arange(min((~table.is_total).sum(), _SAMPLE)))
        .read(lambda text: day.toordinal() if (day := a_date(text)) else np.nan)
        for at in (start, start + 1)
    )
    return bool(max((first == np.roll(last, by) + 1).mean() for by in (1, -1)) > 0.3)
