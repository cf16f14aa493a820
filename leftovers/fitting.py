"""The steps of a fit as release 0.1.0 called them. It knew snapshots, and one stay to a person."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from compute.fitting import records as today
from compute.fitting.checking import Checked
from compute.fitting.clock import Clock
from compute.fitting.covariates import Indices, Variable
from compute.fitting.panel import Intervals, Panel
from compute.fitting.problem import NUDGE, Point, Problem
from compute.fitting.records import Records
from compute.fitting.setup import Setup
from compute.fitting.states import States, given_moves, read_states, usual_moves
from compute.fitting.times import Times
from compute.markov import Floats
from data.assessments import ROLES
from data.messages import Message
from data.models.formats import Covariate
from data.reading.account import Finding
from data.reading.document import Document
from data.reading.grid import Cells
from data.reading.questions import Answers
from data.reading.sheets import Content
from leftovers.documents import OpenedFile
from leftovers.readings import NoAccount


class Opened(OpenedFile):
    """A file of assessments with its columns matched, by role."""

    ROLES, MATCHED = ROLES, ("id", "time", "state", "death-date", "end-date")


def open_file(content: Content, setup: Setup) -> Document:
    return Opened.of(today.open_file(content, setup, Answers()))


class _NoFile(Document):
    """Stands behind records that a program made, and asks nothing about them."""

    def __init__(self) -> None:
        self.account, self.answers = NoAccount(), Answers({"dropped": "ignore"})

    def notes(self) -> Iterator[Message]:
        return iter(())


def records(
    self: Records,
    setup: Setup,
    states: States,
    unit: str | None,
    rows: Indices,
    person: Indices,
    time: Floats,
    state: Indices,
    death_time: Floats,
    end_time: Floats,
    variables: list[Variable],
    group: Variable | None,
    findings: list[Finding],
    notes: list[Message],
) -> None:
    never, unknown = np.zeros(len(rows), bool), np.full(len(rows), np.nan)
    times = Times(
        Clock([Cells.of([])], ""),
        unit,
        time,
        held=never,
        until=unknown,
        exact=never,
        death=death_time,
        exit=unknown,
        end=end_time,
        entry=unknown,
        start=-np.inf,
        export=-np.inf,
        has_exits=False,
        findings=[],
        notes=notes,
    )
    findings = [each for each in findings if len(each.rows)]
    by_row = rows, person, state, never, times
    Records.__init__(self, setup, _NoFile(), states, *by_row, variables, group, findings)


def _notes(records: Records) -> list[Message]:
    if isinstance(records.document, _NoFile):
        return records.times.notes
    format = records.document.main.blocks[0].sheet.format
    return [Message("Read as: {format}.", format=format), *records.times.notes]


notes = property(_notes)
unit = property(lambda records: records.times.unit)
time = property(lambda records: records.times.time)
death_time = property(lambda records: records.times.death)
end_time = property(lambda records: np.fmax(records.times.end, records.times.exit))


def checked(self: Checked, panel: Panel, findings: list[Message], notes: list[Message]) -> None:
    Checked.__init__(self, panel, findings, notes, NoAccount(), [])


def panel(
    self: Panel,
    states: States,
    unit: str | None,
    person: Indices,
    time: Floats,
    state: Indices,
    group: Indices,
    groups: tuple[str, ...],
    intervals: Intervals,
    opens: Indices,
    covariates: tuple[Covariate, ...],
    design: Floats,
) -> None:
    """Everyone enters with their first row."""
    everyone = np.ones(np.unique(person).size, bool)
    given = states, unit, person, time, state, group, groups, intervals, opens, covariates, design
    Panel.__init__(self, *given, everyone.size, everyone, everyone)


def variable(cls: type[Variable], name: str, cells: Sequence[str], categorical: bool) -> Variable:
    return cls.read(name, Cells.of(cells), categorical)


def design(self: Variable, entries: Indices, used: Indices) -> tuple[Covariate, Floats]:
    return self.design(entries, used, Answers())


def at(self: Problem, parameters: Floats, nudged: int | None = None) -> Point:
    """With `nudged`, one move's rate is a hair higher, and the scores can be subtracted."""
    if nudged is None:
        return self.at(parameters)
    higher = np.array(parameters, float)
    higher[0, nudged] += NUDGE
    point = self.at(higher)
    return replace(point, parameters=parameters, scores=np.array(point.scores))  # type: ignore[arg-type]


def states_in(cells: Sequence[str], form: str, setup: Setup) -> tuple[States, dict[str, int]]:
    """Without the rows, a place such as "home" cannot be told from a state."""
    return read_states(cells, form, setup, lambda label: False)


def moves_of(
    states: States, given: Sequence[str], final: Sequence[int] = ()
) -> tuple[tuple[int, int], ...]:
    """Those `given` as "A-B", or else to each neighbour, to death and to each `final` state."""
    return tuple(sorted(given_moves(states, given) if given else usual_moves(states, final)))
