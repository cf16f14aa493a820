"""The readers' results as release 0.1.0 made them, with no account of a file's rows."""

import numpy as np
from numpy.typing import ArrayLike

from data import prevalence_counts
from data.messages import Message
from data.populations import importing
from data.populations.population import Population
from data.reading.account import Account, Finding
from data.residents import listing
from data.residents.census import Census


class NoAccount(Account):
    """Of no file. A row's id is its number, and nothing is booked."""

    def __init__(self) -> None:
        super().__init__([])

    def use(self, ids: ArrayLike, what: Message) -> None:
        return

    def leave_out(self, ids: ArrayLike, why: Message) -> None:
        return

    def findings(self, ids: ArrayLike, what: Message) -> list[Finding]:
        return [Finding(what, rows)] if (rows := np.unique(ids).tolist()) else []


def of_population(self: importing.Reading, population: Population, notes: list[Message]) -> None:
    importing.Reading.__init__(self, population, notes, NoAccount())


def of_list(
    self: listing.Reading, census: Census, bad_rows: list[Finding], notes: list[Message]
) -> None:
    listing.Reading.__init__(self, census, bad_rows, notes, NoAccount())


def of_prevalence(
    self: prevalence_counts.Counts,
    cells: dict[prevalence_counts.Cell, tuple[float, float, list[int]]],
    notes: list[Message],
) -> None:
    prevalence_counts.Counts.__init__(self, cells, notes, NoAccount())
