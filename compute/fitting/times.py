"""The times in each row of a file: when it holds, and when its stay began and ended."""

from dataclasses import dataclass
from datetime import date

import numpy as np

from compute.fitting.clock import DAYS_A_YEAR, Clock, day_of
from compute.fitting.covariates import Indices
from compute.fitting.deaths import flagged_deaths, flags_in
from compute.fitting.reasons import by_reason
from compute.fitting.setup import ROW_KINDS, UNIT_NAMES, Setup
from compute.fitting.source import Source, latest_of
from compute.fitting.states import ALIVE, DEAD
from compute.markov import Floats
from compute.markov.units import Mask
from data.assessments import UNIT_WORDS
from data.messages import InputError, Message, quoted
from data.reading import captions
from data.reading.account import Finding
from data.reading.document import Document
from data.reading.grid import Cells
from data.reading.questions import WAIVER, Question
from data.reading.words import fold

TIMED = ("time", "period-from", "period-to", "death-date", "end-date", "exit-date", "entry-date")
EXPORT_DAY, AT_LAST_ROW = "export-day", "last-row"
START_DAY, AT_FIRST_ROW = "start-day", "first-row"
FEWEST_PAIRS, HARDLY_EVER, FEWEST_UNREADABLE = 40, 0.05, 5
_ENDS = ("death-date", "exit-date")
FEWEST_ON_LAST_DAY = 3  # so many exits on a file's last day are the end of the export


@dataclass(frozen=True)
class Times:
    """By row, in `unit`, and NaN where a row does not say. Dates count in years."""

    clock: Clock
    unit: str | None
    time: Floats
    held: Mask  # the row is a period: its state lasts until the next row, or `until`
    until: Floats  # after a period's last day
    exact: Mask  # the state before it lasted until this row
    death: Floats
    exit: Floats  # alive
    end: Floats  # of observation
    entry: Floats
    # Of the records as a whole. NaN is not known, and minus infinity leaves it to each stay's rows.
    start: float
    export: float
    has_exits: bool  # whether a column says who left
    findings: list[Finding]
    notes: list[Message]

    @property
    def day(self) -> float:
        """What a last day adds to a period. Plain numbers are moments, and add nothing."""
        return self.clock.day


def read_times(
    document: Document, setup: Setup, rows: Indices, person: Indices, state: Indices, of_care: bool
) -> Times:
    """As `times_of`, for a document whose rows are its observations. `rows` are their ids."""
    source = Source(document, [])
    source.ids, source.person = rows, person
    return times_of(source, setup, state, of_care)


def times_of(source: Source, setup: Setup, state: Indices, of_care: bool) -> Times:
    """`state` has each row's code. `of_care` says that the states are those of a home."""
    document, rows, person, used = source.document, source.ids, source.person, source.roles
    heading, nothing = source.heading("time"), np.full(rows.size, np.nan)
    cells = {role: source.cells(role) for role in TIMED if role in used or role == "time"}
    if (flags := flags_in(cells["death-date"]) if "death-date" in cells else None) is not None:
        del cells["death-date"]
    clock = Clock([*cells.values()], heading if setup.unit == "auto" else "")
    read = dict.fromkeys(TIMED, nothing) | {role: clock.read(cells[role]) for role in cells}
    findings = [
        finding
        for role in TIMED[1:]
        if role in cells and (role != "period-from" or "time" in used)
        for finding in document.account.findings(
            rows[clock.unreadable(cells[role], read[role])],
            Message(
                "Column {column} cannot be read. That cell is ignored.",
                column=source.name(role),
            ),
        )
    ]
    for role in (each for each in _ENDS if each in cells):
        _ask_if_unreadable(source, role, clock.unreadable(cells[role], read[role]), read[role])
    death, exit, end = read["death-date"], read["exit-date"], read["end-date"]
    for role in {"period-to", "exit-date"} & cells.keys():  # as in "05.11.2018 †"
        marked = cells[role].read(lambda text: "†" in text or "+" in text[:1] + text[-1:], bool)
        death = np.where(marked & np.isnan(death), read[role], death)
    notes = [*source.notes]
    if "exit-reason" in used:
        death, exit, end, on_reasons = by_reason(
            document, rows, person, read, source.cells("exit-reason")
        )
        notes += on_reasons
    notes += _settle_years(document, clock, cells["time"], death)
    time = clock.read(cells["time"]) if clock.yearly else read["time"]
    if clock.monthly:
        time = _within_stay(clock, time, read["entry-date"], np.fmin(death, exit))
    time, held = _starts(source, setup, time, read)
    if of_care and setup.rows == "auto" and not held.any() and "exact-move" not in used:
        held[:] = _only_changes(source, time, state)
    until = np.where(held, read["period-to"], np.nan)
    if flags is not None:
        last = np.fmax(np.fmax(exit, end), latest_of(person, until))
        known = (state == DEAD) | np.isfinite(death)
        death = np.fmin(death, flagged_deaths(document, flags, person, time, last, known))
    if clock.dated:
        today = date.today().toordinal() / DAYS_A_YEAR
        exit, until = (np.where(each > today, np.nan, each) for each in (exit, until))
    export = _export_day(document, setup, clock, rows, np.fmax(time, death), notes)
    exit = np.where(exit > (export if export > 0 else np.inf), np.nan, exit)  # only planned
    latest = float(np.fmax.reduce([*map(np.fmax.reduce, (time, death, exit))]))
    if clock.dated and np.unique(person[exit == latest]).size >= FEWEST_ON_LAST_DAY:
        end, exit = np.where(exit == latest, exit, end), np.where(exit == latest, np.nan, exit)
        notes.append(Message("Exits on the file’s last day are read as the end of the export."))

    unit = "years" if clock.dated else _unit(setup, heading) or _unit_of_lengths(source)
    exact = np.zeros(rows.size, bool)
    if "exact-move" in used and setup.rows == "auto":
        exact = _exactly_dated(source.cells("exact-move"))
    return Times(
        clock,
        unit,
        time,
        held,
        until + clock.dated / DAYS_A_YEAR,
        exact,
        death,
        exit,
        end,
        read["entry-date"],
        _day(clock, setup.start_day or document.answers.take(START_DAY), AT_FIRST_ROW),
        export,
        bool(used & {"exit-date", "exit-reason"}),
        findings,
        [*notes, *_on_the_clock(clock, unit)],
    )


def _ask_if_unreadable(source: Source, role: str, unreadable: Mask, times: Floats) -> None:
    """To ignore most of a column of ends is to lose most of the exits."""
    if unreadable.sum() > max(FEWEST_UNREADABLE, np.isfinite(times).sum()):
        text = Message(
            "Most of column {column} cannot be read as dates or times, so these stays would lack "
            "their end. Go on all the same?",
            column=source.name(role),
        )
        options = {WAIVER: Message("Yes")}
        source.answers.to(Question(f"unreadable-{role}", text, options, lasting=False))


def _within_stay(clock: Clock, months: Floats, entry: Floats, end: Floats) -> Floats:
    """A month's row lies neither before an entry in that month, nor after an exit or a death."""
    time = np.where((months < entry) & (entry < months + clock.leeway), entry, months)
    is_late = (end < months) & (months < end + clock.leeway - 2 * clock.day)
    return np.where(is_late, np.fmax(end - clock.day, entry), time)


def _starts(
    source: Source, setup: Setup, time: Floats, read: dict[str, Floats]
) -> tuple[Floats, Mask]:
    """Each row's time, and whether it is the start of a period."""
    document, held = source.document, source.held.copy()
    starts = np.isfinite(read["period-from"])
    if "time" in document.chosen and "period-from" not in document.chosen:
        starts &= np.isnan(time)
    ends = read["period-to"]
    if not (held.any() or starts.any()) and np.isfinite(ends).any():
        # Beside a plain date, an end makes periods only if it is that of its row.
        own = np.isin(time, ends) | np.isin(time.round(6), (ends + 1 / DAYS_A_YEAR).round(6))
        held[:] = "period-to" in document.chosen or own.mean() > 0.2
    held = held | starts if setup.rows == "auto" else np.full(time.size, setup.rows == "periods")
    return np.where(starts, read["period-from"], time), held


def _only_changes(source: Source, time: Floats, state: Indices) -> bool:
    """Assessments often repeat a level. Rows that hardly ever do may be the days of changes.

    A person's last row may repeat it all the same, to say that they were still there.
    """
    person = source.person
    order = np.flatnonzero((state >= 0) & (state < ALIVE))
    order = order[np.lexsort((time[order], person[order]))]
    same = np.diff(source.cells("state").codes[order]) == 0
    paired = np.diff(person[order]) == 0
    earlier = paired & (time < latest_of(person, time))[order[1:]]
    if not any(
        repeats.size >= FEWEST_PAIRS
        and repeats.sum() <= HARDLY_EVER * (repeats.size - FEWEST_PAIRS)
        for repeats in (same[paired], same[earlier])
    ):
        return False
    text = Message(
        "The level differs in nearly every row of a person, as if a row were written only when "
        "it changes. What are the rows?"
    )
    options = {key: ROW_KINDS[key] for key in ("periods", "snapshots")}
    return source.answers.to(Question("rows", text, options)) == "periods"


def _exactly_dated(cells: Cells) -> Mask:
    """Yes and no, or as in R's msm 1 for a snapshot, 2 for an exact move and 3 for a death."""
    if {"2", "3"} & {*cells.texts}:
        return cells.read("2".__eq__, bool)
    if {*cells.texts} == {"1"}:  # msm's snapshots throughout
        return np.zeros(len(cells), bool)
    return cells.read(lambda text: bool(captions.yes_or_no(text)), bool)


def _day(clock: Clock, text: str, by_rows: str) -> float:
    if text in ("", by_rows):
        return -np.inf if text else np.nan
    day = float(clock.read(Cells.of([text]))[0])
    if not day <= (date.today().toordinal() / DAYS_A_YEAR if clock.dated else np.inf):
        raise InputError(
            Message("“{value}” is no date or time that has passed.", value=quoted(text))
        )
    return day


def _export_day(
    document: Document,
    setup: Setup,
    clock: Clock,
    rows: Indices,
    last: Floats,
    notes: list[Message],
) -> float:
    """As the user gives it, or else as a title does. `last` is each row's latest time."""
    day = _day(clock, setup.export_day or document.answers.take(EXPORT_DAY), AT_LAST_ROW)
    if day > 0 and (last > day).any():
        what = Message("This lies after the day of the export, {day}.", day=clock.written(day))
        raise InputError(document.account.findings(rows[last > day], what)[0].message(5))
    if not (np.isnan(day) and clock.dated):
        return day
    titles = {caption for block in document.main.blocks for caption in block.captions}
    days = [each.toordinal() / DAYS_A_YEAR for title in titles for each in captions.days_in(title)]
    latest = np.fmax.reduce(last)
    if not latest <= (day := max(days, default=0)) < latest + 0.25:
        return np.nan
    notes.append(Message("The title gives {day} as the day of the export.", day=clock.written(day)))
    return day


def _on_the_clock(clock: Clock, unit: str | None) -> list[Message]:
    notes = []
    if clock.dated and clock.dates.month_first:
        notes.append(Message("Dates with slashes are read with the month first."))
    elif unit and not clock.dated:
        notes.append(Message("Times are read as {unit}.", unit=UNIT_NAMES[unit]))
    if clock.monthly:
        notes.append(Message("Dates without a day are read as the middle of their month."))
    return notes


def _settle_years(document: Document, clock: Clock, years: Cells, deaths: Floats) -> list[Message]:
    """Which day a bare year means. If nobody is counted in the year of their death, its last."""
    if not clock.yearly:
        return []
    dead = np.flatnonzero(np.isfinite(deaths))
    in_that_year = (
        year == str(day_of(death).year) and day_of(death).timetuple()[1:3] != (12, 31)
        for year, death in zip(years.at(dead).tolist(), deaths[dead], strict=True)
    )
    if dead.size and not any(in_that_year):
        clock.day_of_year = "end"
        return [
            Message(
                "Years are read as 31 December, since nobody is counted in the year of their death."
            )
        ]
    text = Message("The rows give only a year, beside exact dates. Which day of the year is meant?")
    options = {
        "start": Message("1 January"),
        "middle": Message("The middle of the year"),
        "end": Message("31 December"),
    }
    clock.day_of_year = document.answers.to(Question("year", text, options))
    return []


def _unit(setup: Setup, heading: str) -> str | None:
    if setup.unit != "auto":
        return setup.unit
    return _unit_in(heading)


def _unit_in(heading: str) -> str | None:
    words = set(fold(heading).split())
    return next((unit for unit, known in UNIT_WORDS.items() if words & known), None)


def _unit_of_lengths(source: Source) -> str | None:
    """That of a column which holds the length of each period."""
    table, columns = source.document.main, source.columns
    if (start := source.column("time")) is None or "period-to" not in columns:
        return None
    lengths = source.times(columns["period-to"]) - source.times(start)
    for at in source.unused():
        unit = _unit_in(table.heading(at))
        if unit and np.isclose(source.times(at), lengths, 0.01).mean() > 0.9:
            return unit
    return None
