"""From the bytes of a file of assessments to arrays, one entry to a row, not yet checked."""

from dataclasses import dataclass, replace
from datetime import date

import numpy as np

from compute.fitting import events, persons, side_tables, spells, unused, wide
from compute.fitting.clock import Clock
from compute.fitting.columns import source_of
from compute.fitting.covariates import Indices, Variable, diagnosis_scores
from compute.fitting.labels import read_labels
from compute.fitting.setup import MOST_ROWS, NONE, Setup
from compute.fitting.source import Source
from compute.fitting.states import LEFT, UNREADABLE, States
from compute.fitting.times import Times, times_of
from compute.markov.units import Mask
from data.assessments import ALL_ROLES, ROLES, names_absence
from data.messages import InputError, Message, some
from data.models.names import DEATH_NAME, ENTRY_AGE
from data.reading.account import Finding
from data.reading.document import Document
from data.reading.grid import Cells
from data.reading.questions import Answers
from data.reading.roles import MISSING
from data.reading.sheets import Content
from data.reading.totals import check_totals
from data.residents.columns import ROLES as RESIDENT

NEEDED = ("id", "time", "state")


@dataclass(frozen=True)
class Records:
    """What cannot be read is -1 in `person` and `state`, and NaN in the times."""

    setup: Setup
    document: Document
    states: States
    rows: Indices  # their ids in the document's account
    person: Indices
    state: Indices
    away: Mask  # by row: its label is a place, such as a hospital, from which people come back
    times: Times
    variables: list[Variable]
    group: Variable | None
    findings: list[Finding]


def open_file(content: Content, setup: Setup, answers: Answers | None = None) -> Document:
    """Find the tables. A file that is too long is refused at once."""
    given = setup.written()
    chosen = {role: "" if given[role] == NONE else given[role] for role in ROLES if given[role]}
    sheet = "" if setup.sheet == NONE else setup.sheet
    return Document(content, ALL_ROLES, chosen, sheet, answers, MOST_ROWS)


def read_records(
    content: Content | Document, setup: Setup, answers: Answers | None = None
) -> Records:
    """Only the columns that the setup uses are read."""
    document = content if isinstance(content, Document) else open_file(content, setup, answers)
    across = wide.across(document)
    source = _in_rows(source_of(document, across, NEEDED), setup, across)
    if across and not across.times and setup.deaths == "auto" and "death-date" not in source.roles:
        setup = setup.model_copy(update={"deaths": "interval"})  # found on the column's day
    states, state = read_labels(source, setup)
    rows, person, labels = source.ids, source.person, source.cells("state")
    of_care = bool(states.care_levels) or (len(states.living) > 2 and source.clock.dated)
    times = times_of(source, setup, state, of_care)
    if states.death is None and np.isfinite(times.death).any():
        states = replace(states, death=DEATH_NAME)

    variables, unknown = _variables(source, setup, times.clock)
    other = Message("A diagnosis is no ICD-10 code and no known group. It counts as “other”.")
    findings = [*times.findings, *document.account.findings(rows[unknown], other)]
    findings += _strange_states(document, rows, labels, state)
    group = None
    if setup.by not in ("", NONE):
        group = Variable.read(*_named(source, setup.by), categorical=True)
    away = labels.read(names_absence, bool) & (state >= LEFT)
    return Records(
        setup, document, states, rows, person, state, away, times, variables, group, findings
    )


def _in_rows(source: Source, setup: Setup, across: wide.Across | None) -> Source:
    """Whatever the layout, one row to an observation, each with what is known of its stay."""
    document, main = source.document, source.document.main
    names = (*setup.covariates, *setup.categorical, *setup.diagnoses, setup.by)
    document.also_used.update(main.column_named(it) for it in names if it not in ("", NONE))
    everyone = persons.identify(source)
    for each in source.tables:
        overall = [source.ids.size, int(np.count_nonzero(np.bincount(source.person + 1)[1:]))]
        if not across:  # under a matrix, a total counts those who were there on each day
            check_totals(document, each, np.ones(each.ids.size), overall)
    if across:
        wide.stack(source, across)
    persons.leave_out_headers(source)
    everyone = persons.tell_apart(source, everyone)
    unused.keep_residents(source)
    side_tables.join(source, everyone)
    spells.find_state_before(source)
    spells.read_spells(source)
    events.read_log(source)
    events.mark_changes(source)
    unused.keep_those_in_force(source)
    unused.find_exits(source)
    unused.find_reasons(source)
    return source


def _named(source: Source, name: str) -> tuple[str, Cells]:
    table = source.document.main
    column = table.column_named(name)
    return table.heading(column) or table.letter(column), source.cells(column)


def _variables(source: Source, setup: Setup, clock: Clock) -> tuple[list[Variable], Indices]:
    """The covariates, and the rows with a diagnosis that is not understood."""
    table = source.document.main
    names = {table.column_named(name): name for name in setup.covariates + setup.categorical}
    categorical = [*map(table.column_named, setup.categorical)]
    variables, unknown = [], np.empty(0, np.intp)
    for column, name in names.items():
        heading, cells = _named(source, name)
        if clock.dated and RESIDENT["birth"].fits(heading):
            born = clock.read(cells, date.today().year - 18)
            variables.append(Variable(ENTRY_AGE, born, role="age", is_birth=True))
        else:
            variables.append(Variable.read(heading, cells, column in categorical))
    if setup.diagnoses:
        scores, unknown = diagnosis_scores(
            [_named(source, name)[1].tolist() for name in setup.diagnoses]
        )
        variables += scores
    if len({each.name for each in variables} | {"baseline"}) <= len(variables):
        raise InputError(
            Message("The covariates need different headings, and none can be “baseline”.")
        )
    return variables, unknown


def _strange_states(
    document: Document, rows: Indices, labels: Cells, state: Indices
) -> list[Finding]:
    """Only entries that recur are repeated back, since a single one could be about a person."""
    counts = labels.at(state == UNREADABLE).counts()
    recurring = [each for each, n in counts.items() if n >= 5 and each.casefold() not in MISSING]
    what = Message(
        "These entries are no state: {labels}. If one means death or alive, say so.",
        labels=some(sorted(recurring, key=lambda each: -counts[each])),
    )
    return document.account.findings(rows[labels.read(recurring.__contains__, bool)], what)
