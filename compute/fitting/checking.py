"""The checks before a fit. Each says what it found, in which rows, and what was done about it.

No decision depends on the order of the rows in the file, except between two periods of one day.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from operator import methodcaller

import numpy as np

from compute.fitting import changing, clashes, losses, moves, order, stays, window
from compute.fitting.covariates import Indices, Variable
from compute.fitting.design import design_of
from compute.fitting.panel import Panel
from compute.fitting.period_ends import end_periods
from compute.fitting.pieces import begins
from compute.fitting.records import Records
from compute.fitting.rows import Rows
from compute.fitting.setup import NONE
from compute.fitting.states import ALIVE, DEAD, LEFT, States
from data.messages import InputError, Message
from data.models.names import LEFT_NAME, move_name, term_name
from data.reading import unexplained
from data.reading.account import REPEATS, Account
from data.reading.questions import STILL_OPEN, Answers, Question


@dataclass(frozen=True)
class Checked:
    """A panel, what was found on the way to it, and how the file was understood."""

    panel: Panel
    findings: list[Message]
    notes: list[Message]
    account: Account
    questions: list[Question]  # that the fit can do without


def check(records: Records, for_fit: bool = True) -> Checked:
    """Clean the records for the model of their setup. Only `for_fit` must that be small enough."""
    rows, setup, document = Rows(records), records.setup, records.document
    states, exact, notes = records.states, setup.deaths != "interval", list(records.times.notes)
    answers, doubts = document.answers, list[Message]()
    if states.death is None and setup.death != NONE and (ending := _only_ever_last(rows, states)):
        states, exact = _as_death(rows, states, ending), setup.deaths == "exact"
        notes.append(
            Message("Nobody leaves the state “{state}”, so it is taken for death.", state=ending)
        )
        doubts.append(notes[-1])
    variables = _as_stays(rows, records, notes)
    states = order.in_order(rows, states, setup, answers)
    states = moves.with_moves(rows, _with_ways_of_leaving(rows, states), setup)
    exact_exits = setup.exits == "exact" or (setup.exits == "auto" and setup.deaths != "interval")
    intervals, opens, closes = moves.intervals_of(rows, states, exact, exact_exits)

    people, first = records.person[rows.source], np.flatnonzero(~rows.continues())
    entries, on_entries = stays.entries_of(rows, people)
    time = rows.time - entries.time[np.cumsum(~rows.continues()) - 1]
    group, groups = _groups(rows, records.group)
    unit = records.times.unit
    panel = Panel(
        states,
        unit,
        rows.person,
        time,
        rows.state,
        group,
        groups,
        intervals,
        opens,
        covariates=(),
        design=np.empty((opens.size, 0)),
        people=1 + int(np.count_nonzero(np.diff(people[first]))),
        admitted=entries.admitted,
        timed=entries.timed,
        cuts=changing.cuts_of(setup, unit, intervals, time[closes]),
    )
    clashes.ask_about_speed(panel, answers)
    panel, remarks = _with_covariates(panel, rows, variables, records)
    if for_fit:
        panel.require_few_parameters()
    remarks += moves.thin_moves(rows, states, intervals, closes, 1 + panel.design.shape[1])
    if order.is_guessed(states, setup, answers):
        remarks.append(
            Message(
                "The order of the states is a guess: {states}. Give it if it is wrong.",
                states=states.living,
            )
        )
        doubts.append(remarks[-1])
    if not states.death:
        remarks.append(
            Message("No death was found, so the model has none. Give its label or its column.")
        )
    doubts += losses.doubts(rows, records)
    doubts += (
        Message("You passed over this: “{question}”", question=it.text) for it in answers.waived
    )
    notes += [*on_entries, *_on_the_model(panel, exact, exact_exits)]
    rows.book()
    unexplained.offer(answers)
    if answers.still_open:
        doubts.append(STILL_OPEN)
    return Checked(
        replace(panel, doubts=tuple(doubts)),
        [*(each.message(30) for each in rows.findings), *remarks],
        [*document.notes(), *notes],
        document.account,
        answers.open,
    )


def _as_stays(rows: Rows, records: Records, notes: list[Message]) -> list[Variable]:
    """Drops what cannot be used, ends every stay, and gives the variables in the rows left."""
    _without_repeats(rows, records.document.answers)
    stays.without_false_exits(rows)
    answers, revived = records.document.answers, clashes.after_death(rows)
    rows.drop(rows.earlier(rows.state == DEAD), losses.AFTER_DEATH, Message("after a death"))
    losses.ask_about_losses(rows, records)
    clashes.ask_about_rows(rows, revived, answers)
    stays.without_absences(rows, records.away)
    has_exits = records.times.has_exits or bool((rows.state >= LEFT).any())
    if rows.person.size:
        notes += end_periods(rows, has_exits, answers)
        notes += window.end_open_stays(rows, answers, bool(records.states.care_levels))
        stays.tell_apart(rows)
        notes += window.from_the_start(rows, answers)
    variables = _complete(rows, records.variables, records.person)
    if (seen_once := ~(rows.continues() | rows.followed())).any():
        variables = [*map(methodcaller("at", np.flatnonzero(~seen_once)), variables)]
    rows.drop(seen_once, losses.SEEN_ONCE, Message("of people seen only once"))
    if rows.person.size:
        losses.ask_about_losses(rows, records)
    return variables


def _without_repeats(rows: Rows, answers: Answers) -> None:
    # An end of observation says nothing new on the day of another row, or after a death.
    same_day = rows.continues(rows.time)
    rows.keep(~(rows.added & (rows.state == ALIVE) & (same_day | rows.earlier(rows.state == DEAD))))
    rows.keep(~(rows.added & rows.continues(rows.time, rows.state)))
    rows.drop(rows.continues(rows.time, rows.state), losses.REPEATED, REPEATS)
    if (again := rows.continues(rows.time) & rows.held & np.roll(rows.held, 1)).any():
        until = np.nan_to_num(rows.times.until[rows.source], nan=np.inf)
        first = clashes.first_version_counts(rows, again & (until == np.roll(until, 1)), answers)
        rows.keep(np.lexsort((-rows.source if first else rows.source, until, np.cumsum(~again))))
        rows.drop(np.roll(again, -1), losses.REPLACED)
    second = rows.continues(rows.time) & (rows.state < ALIVE)
    rows.drop(second | np.roll(second, -1), losses.TWO_STATES)
    same_day = rows.continues(rows.time)
    rows.keep(~((rows.state == ALIVE) & (same_day | np.roll(same_day, -1))))


def _with_ways_of_leaving(rows: Rows, states: States) -> States:
    """The labels that remain. Beside several, discharges without one are a way of their own."""
    left = rows.state >= LEFT
    labelled = np.unique(rows.state[left & ~rows.added])
    ways = [states.leaving[code - LEFT] for code in labelled]
    place = np.searchsorted(labelled, rows.state)
    if (left & rows.added).any():
        ways = [*dict.fromkeys([*ways, LEFT_NAME])] if ways[1:] else [LEFT_NAME]
        place[rows.added] = ways.index(LEFT_NAME)
    rows.state = np.where(left, LEFT + place, rows.state)
    return replace(states, leaving=tuple(ways))


def _groups(rows: Rows, given: Variable | None) -> tuple[Indices, tuple[str, ...]]:
    if given is None:
        return np.zeros(rows.person.size, int), ()
    group = np.nan_to_num(given.at(rows.source).completed(rows.person).values, nan=-1).astype(int)
    rows.report(group < 0, Message("The group is missing. Left out of the groups only."))
    return group, given.categories


def _with_covariates(
    panel: Panel, rows: Rows, variables: list[Variable], records: Records
) -> tuple[Panel, list[Message]]:
    firsts, years = rows.firsts(), panel.time * panel.years if panel.unit else None
    variables = [
        changing.in_time(it, records.setup, rows, firsts, panel.opens, years) for it in variables
    ]
    covariates, design, remarks = design_of(
        variables, panel.entries[panel.admitted], panel.opens, records.document.answers
    )
    # An age holds from the start of an interval, and in a period for a year at most.
    given = panel.intervals
    length = given.length * panel.years
    lag = length @ np.where(given.held, np.minimum(length, 1), length) / length.sum() / 2
    lagging = {"lag_years": round(min(float(lag), 100), 3)}
    covariates = tuple(it.model_copy(update=lagging) if it.advances else it for it in covariates)
    if panel.cuts:
        period = changing.periods([cut * panel.years for cut in panel.cuts])
        design = np.hstack([design, period.scheduled(begins(panel) * panel.years)])
        covariates = (*covariates, period)
    return replace(panel, covariates=covariates, design=design), remarks


def _on_the_model(panel: Panel, exact_deaths: bool, exact_exits: bool) -> Iterator[Message]:
    states, held = panel.states, panel.intervals.held
    if held.all():
        yield Message("The rows are read as periods, so every move is exactly dated.")
    elif held.any():
        yield Message("Some moves are exactly dated, and the other rows are snapshots.")
    names = [move_name(states.names[a], states.names[b]) for a, b in states.moves]
    yield Message("Allowed moves: {moves}.", moves=names)
    if states.death and not held.all():
        yield (
            Message("Deaths are taken to be known on their exact day.")
            if exact_deaths
            else Message("Deaths are taken to lie somewhere between two rows.")
        )
    if states.leaving and not held.all():
        yield (
            Message("Discharges are taken to be known on their exact day.")
            if exact_exits
            else Message("Discharges are taken to lie somewhere between two rows.")
        )
    if panel.cuts:
        months = [round(12 * cut * panel.years, 1) for cut in panel.cuts]
        yield Message("The rates may change at these months since entry: {months}.", months=months)
    if again := panel.entries.size - panel.people:
        yield Message("Re-admissions, each a stay of its own: {count}.", count=again)
    for covariate in panel.covariates:
        yield from changing.remarks_on(covariate)


def _only_ever_last(rows: Rows, states: States) -> str | None:
    """The last of the states, if it is no care state, and has no row after it and no period."""
    last = rows.state == len(states.living) - 1
    followed = rows.followed() | (rows.times.until[rows.source] - rows.time > rows.days(1))
    unsure = (
        states.care_levels or states.leaving or len(states.living) < 2 or (last & followed).any()
    )
    return None if unsure else states.living[-1]


def _as_death(rows: Rows, states: States, name: str) -> States:
    rows.state = np.where(rows.state == len(states.living) - 1, DEAD, rows.state)
    return replace(states, living=states.living[:-1], death=name)


def _complete(rows: Rows, variables: list[Variable], people: Indices) -> list[Variable]:
    """The variables in the rows that stay in."""
    starts = rows.followed() & (rows.state < ALIVE)
    completed = []
    for variable in variables:
        given = variable.at(rows.source)
        if not np.isnan(given.values).any():
            completed.append(given)
            continue
        completed.append(full := given.completed(people[rows.source]))
        absent = np.isnan(full.values)
        if absent.all() and absent.size:
            raise InputError(
                Message("The covariate “{name}” has no values.", name=term_name(variable.name))
            )
        filled = Message(
            "“{name}” is missing or unreadable. It is taken from the person’s other rows.",
            name=term_name(variable.name),
        )
        rows.report(starts & np.isnan(given.values) & ~absent, filled)
        if absent.any():
            why = Message(
                "“{name}” is missing for this person, who is left out.",
                name=term_name(variable.name),
            )
            rows.drop(absent, why, Message("lacking a covariate"))
            starts, completed = (
                starts[~absent],
                [each.at(np.flatnonzero(~absent)) for each in completed],
            )
    return completed
