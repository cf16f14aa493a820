"""From the bytes of a file of assessments to arrays, one entry to a row, not yet checked."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import date
from unicodedata import normalize

import numpy as np

from compute.fitting.clock import Clock
from compute.fitting.covariates import Indices, Variable, diagnosis_scores
from compute.fitting.reasons import latest_of
from compute.fitting.setup import MOST_ROWS, NONE, Setup
from compute.fitting.states import LEFT, UNREADABLE, States, form_of, read_states
from compute.fitting.times import Times, read_times
from compute.markov.units import Mask
from data.assessments import ROLES, may_count_rows, names_absence, says_from
from data.messages import InputError, Message, some
from data.models.names import DEATH_NAME, ENTRY_AGE
from data.reading import captions
from data.reading.account import Finding
from data.reading.document import NO_ROWS, Document
from data.reading.grid import Cells
from data.reading.questions import Answers, Question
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
    too_long = Message("A file of assessments can have up to {limit} rows.", limit=MOST_ROWS)
    text = content if isinstance(content, bytes) and not content.startswith(b"PK") else b""
    if len(text) > 8 * MOST_ROWS and text.count(b"\n") > 2 * MOST_ROWS:
        raise InputError(too_long)
    given = setup.written()
    chosen = {role: "" if given[role] == NONE else given[role] for role in ROLES if given[role]}
    document = Document(content, ROLES, chosen, "" if setup.sheet == NONE else setup.sheet, answers)
    if sum(table.ids.size for table in document.tables) > MOST_ROWS:
        raise InputError(too_long)
    return document


def read_records(
    content: Content | Document, setup: Setup, answers: Answers | None = None
) -> Records:
    """Only the columns that the setup uses are read."""
    document = content if isinstance(content, Document) else open_file(content, setup, answers)
    table, columns = document.main, _columns(document)
    rows, person, labels = document.record_ids(), _people(document), document.cells("state")
    if not rows.size:
        raise InputError(NO_ROWS)
    for each in document.columns:
        check_totals(document, each, np.ones(each.ids.size), [rows.size, person.max() + 1])
    form = form_of(setup, table.heading(columns["state"]))
    states, codes = read_states(labels.texts, form, setup, _finality(document, labels, person))
    state = labels.read(lambda label: codes.get(label, UNREADABLE), np.intp)
    times = read_times(document, setup, rows, person, state, bool(states.care_levels))
    if states.death is None and np.isfinite(times.death).any():
        states = replace(states, death=DEATH_NAME)

    variables, unknown = _variables(document, setup, times.clock)
    other = Message("A diagnosis is no ICD-10 code and no known group. It counts as “other”.")
    findings = [*times.findings, *document.account.findings(rows[unknown], other)]
    findings += _strange_states(document, rows, labels, state)
    group = None
    if setup.by not in ("", NONE):
        group = Variable.read(*_named(document, setup.by), categorical=True)
    away = labels.read(names_absence, bool) & (state >= LEFT)
    return Records(
        setup, document, states, rows, person, state, away, times, variables, group, findings
    )


def _finality(document: Document, labels: Cells, person: Indices) -> Callable[[str], bool]:
    """Tells whether a label stands only in people's latest rows."""

    def is_final(label: str) -> bool:
        time = Clock([cells := document.cells("time")], "").read(cells)
        return not (time < latest_of(person, time))[labels.read(label.__eq__, bool)].any()

    return is_final


def _columns(document: Document) -> dict[str, int]:
    """Where no person number repeats, the checks say so of the column that is headed as one."""
    document.keep_those_with(NEEDED)
    table, columns = document.main, document.columns[document.main]
    headed = [at for at in range(table.width) if ROLES["id"].fits(table.heading(at))]
    if headed and "id" not in columns and "id" not in document.chosen:
        columns["id"] = headed[-1]
    if absent := [ROLES[role].label for role in NEEDED if role not in columns]:
        raise InputError(Message("Say which column holds this: {roles}.", roles=absent))
    for each, its in document.columns.items():  # "end date" beside "start date" ends the period
        paired = "end-date" in its and RESIDENT["to"].fits(each.heading(its["end-date"]))
        if paired and says_from(each.heading(its["time"])) and "end-date" not in document.chosen:
            its.setdefault("period-to", its.pop("end-date"))
    if len({*columns.values()}) < len(columns):
        raise InputError(Message("One column is chosen for two things."))
    return columns


def _person_numbers(document: Document) -> Cells:
    """A surname alone tells nobody apart, so the first name and the birth are added to it."""
    table, ids = document.main, document.cells("id")
    if not "".join(ids.texts).isascii():  # an accent or a digit can be typed in several ways
        ids = Cells.of(normalize("NFKC", text) for text in ids.texts).at(ids.codes)
    heading = table.heading(column := document.columns[table]["id"])
    if "id" not in document.chosen and len(ids.texts) < len(ids) and may_count_rows(heading, ids):
        text = Message(
            "Column {column} runs 1, 2, 3, … again and again. Is it the person’s number? If it "
            "only counts the rows, say which column names the person.",
            column=table.name(column),
        )
        document.answers.to(Question("counter", text, {"person": Message("Yes")}))
    if not RESIDENT["name"].fits(heading):
        return ids
    more = [
        at
        for at in range(table.width)
        if any(RESIDENT[role].fits(table.heading(at)) for role in ("first-name", "birth"))
    ]
    document.also_used.update(more)
    parts = (each.tolist() for each in (ids, *map(document.cells, more)))
    return Cells.of(name and " ".join([name, *rest]) for name, *rest in zip(*parts, strict=True))


def _people(document: Document) -> Indices:
    """From 0, in the order of their numbers. Sheets of different homes may share numbers."""
    ids = _person_numbers(document)
    named = ~np.fromiter(map(MISSING.__contains__, map(str.casefold, ids.texts)), bool)
    given = sorted(np.flatnonzero(named).tolist(), key=ids.texts.__getitem__)
    places = np.full(named.size, -1)
    places[given] = np.arange(len(given))
    person = places[ids.codes]
    names = [block.sheet.name for table in document.columns for block in table.blocks]
    if len({*names}) < 2 or all(map(captions.when, names)):
        return person
    sheet = np.concatenate(
        [
            np.array([names.index(block.sheet.name) for block in table.blocks])[table.block_of][
                ~table.is_total
            ]
            for table in document.columns
        ]
    )
    apart = np.unique(person * len(names) + sheet, return_inverse=True)[1]
    if np.unique(apart[person >= 0]).size > len(given):
        text = Message("Some person numbers stand on several sheets. Are they the same people?")
        options = {"same": Message("The same people"), "different": Message("Different people")}
        if document.answers.to(Question("sheets", text, options)) == "different":
            return np.where(person < 0, -1, apart)
    return person


def _named(document: Document, name: str) -> tuple[str, Cells]:
    table = document.main
    column = table.column_named(name)
    document.also_used.add(column)
    return table.heading(column) or table.letter(column), document.cells(column)


def _variables(document: Document, setup: Setup, clock: Clock) -> tuple[list[Variable], Indices]:
    """The covariates, and the rows with a diagnosis that is not understood."""
    names = {
        document.main.column_named(name): name for name in setup.covariates + setup.categorical
    }
    categorical = [*map(document.main.column_named, setup.categorical)]
    variables, unknown = [], np.empty(0, np.intp)
    for column, name in names.items():
        heading, cells = _named(document, name)
        if clock.dated and RESIDENT["birth"].fits(heading):
            born = clock.read(cells, date.today().year - 18)
            variables.append(Variable(ENTRY_AGE, born, role="age", is_birth=True))
        else:
            variables.append(Variable.read(heading, cells, column in categorical))
    if setup.diagnoses:
        scores, unknown = diagnosis_scores(
            [_named(document, name)[1].tolist() for name in setup.diagnoses]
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
