"""The log-linear prevalence models of Fuino and Wagner (2018), fitted to one's own counts.

log(count / population) = intercept + age class + female + area or region + optional terms

It is fitted by least squares. A zero count has no logarithm, so it stays out of that, but it enters
Duan's smearing factor, the mean of observed over fitted. Leaving it out there too would bias the
rates upward. Where zeros are common, no such repair holds, and the same model is fitted to all
counts by Poisson regression.
"""

from collections.abc import Sequence
from typing import Annotated

import numpy as np

from compute import lazy_scipy
from compute.cantons.prevalence import OUTCOME_NAMES
from compute.fitting.setup import Names
from compute.markov import Floats
from compute.settings import Choice, Settings
from data.cantons import MEMBERS
from data.messages import InputError, Message
from data.prevalence_counts import Ages, Cell

MOST_ZEROS = 0.05  # of the cells, for least squares
TOO_FEW = Message("There are too few cells with a count to fit this model.")
REGIONS = ("german", "french", "italian")
TERM_NAMES = {
    "period": Message("Period"),
    "year": Message("Yearly trend"),
    "region": Message("Language region, in place of the area"),
    "age-by-gender": Message("Age by gender"),
}
COUNTED = {outcome: OUTCOME_NAMES[outcome] for outcome in ("total", "institution")}


class Terms(Settings):
    """The optional parts of the model. The default periods are the paper's."""

    terms: Annotated[tuple[str, ...], Names("terms", Message("Optional terms"))] = ()
    periods: Annotated[tuple[str, ...], Names("periods", Message("New periods start in"))] = (
        "2002",
        "2011",
    )
    outcome: Annotated[str, Choice("outcome", Message("Who is counted"), COUNTED)] = "total"


class Design:
    """The columns that some cells can tell apart, with their estimates."""

    def __init__(self, cells: Sequence[Cell], cases: Floats, people: Floats, terms: Terms) -> None:
        self._terms, self._last_year = terms, max(cell.year for cell in cells)
        self._periods = sorted(map(int, terms.periods))
        self._first_year = min(cell.year for cell in cells)
        self.seen = np.flatnonzero(cases).tolist()
        used = [cells[at] for at in self.seen]
        self._youngest = min((cell.ages for cell in used), default=None)
        described = [self._describe(cell) for cell in used]
        names = sorted({name for each in described for name in each}, key=_place)
        for kind, preferred in (("area", "area=ZH"), ("region", "region=german"), ("period", "")):
            if levels := [name for name in names if name.startswith(f"{kind}=")]:
                names.remove(preferred if preferred in levels else levels[0])
        self.names = names
        full = self.matrix(used)
        gram, kept = (full.T @ full).toarray(), list[int]()
        for at in range(len(names)):
            explained = gram[at, kept] @ np.linalg.solve(gram[np.ix_(kept, kept)], gram[kept, at])
            if gram[at, at] - explained > 1e-8 * max(gram[at, at], 1):
                kept.append(at)
        self.names, self.dropped = (
            [names[at] for at in kept],
            sorted(set(names) - {names[at] for at in kept}),
        )
        if len(used) <= len(kept):
            raise InputError(TOO_FEW)

        # A level with nobody in care has no estimate, and must not pass for the reference.
        known = {name for each in described for name in each}
        self.rows = [at for at, cell in enumerate(cells) if self._describe(cell).keys() <= known]
        self.sparse = 1 - len(self.seen) / len(self.rows) > MOST_ZEROS
        fitted = self.rows if self.sparse else self.seen
        self._x, self._cases, self._people = (
            self.matrix([cells[at] for at in fitted]),
            cases[fitted],
            people[fitted],
        )
        self.size, self.estimates = len(fitted), np.zeros(len(kept))
        self.estimates[0] = np.log(cases.sum() / people.sum())
        if (estimates := self.solved(np.ones(self.size))) is None:
            raise InputError(TOO_FEW)
        self.estimates = estimates
        ratios = (cases / people / np.exp(self.matrix(cells) @ estimates))[self.rows]
        self.smearing = 1.0 if self.sparse else float(ratios.mean())

    @property
    def explained(self) -> float:
        """The share of the variance of the logs, or for sparse counts of the deviance."""
        logs, cases = self._x @ self.estimates, self._cases
        if not self.sparse:
            seen = np.log(cases / self._people)
            return float(1 - np.var(seen - logs) / (np.var(seen) or 1))
        flat = self._people * cases.sum() / self._people.sum()
        ours, none = (
            lazy_scipy.special.kl_div(cases, each).sum()
            for each in (self._people * np.exp(logs), flat)
        )
        return float(1 - ours / none)

    def solved(self, weights: Floats) -> Floats | None:
        """The estimates with weighted cells, if they exist."""
        x, estimates = self._x, self.estimates.copy()
        for _ in range(50):
            if self.sparse:
                slopes = self._people * np.exp(x @ estimates)
                misses = self._cases - slopes
            else:
                slopes, misses = (
                    np.ones(self.size),
                    np.log(self._cases / self._people) - x @ estimates,
                )
            curvature = ((x.T * (weights * slopes)) @ x).toarray()
            if np.linalg.eigvalsh(curvature)[0] < 1e-4:
                return None
            step = np.linalg.solve(curvature, x.T @ (weights * misses))
            if not self.sparse or abs(step).max() < 1e-4:
                return np.asarray(estimates + step)
            estimates += step / max(abs(step).max(), 1)
        return None

    def predicted(self, cells: Sequence[Cell]) -> Floats:
        """The share in need of care."""
        return np.asarray(
            np.minimum(self.smearing * np.exp(self.matrix(cells) @ self.estimates), 1)
        )

    def matrix(self, cells: Sequence[Cell]) -> "lazy_scipy.sparse.csr_array":
        """The design of any cells."""
        column = {name: at for at, name in enumerate(self.names)}
        entries = [
            (value, row, column[name])
            for row, cell in enumerate(cells)
            for name, value in self._describe(cell).items()
            if name in column
        ]
        values, rows, columns = np.reshape(entries, (-1, 3)).T
        return lazy_scipy.sparse.csr_array(
            (values, (rows.astype(int), columns.astype(int))), shape=(len(cells), len(column))
        )

    def _describe(self, cell: Cell) -> dict[str, float]:
        terms, age = self._terms.terms, f"age={_ages(cell.ages)}"
        older, female = cell.ages != self._youngest, cell.gender == "female"
        present = {
            "intercept": True,
            age: older,
            "female": female,
            f"area={cell.area}": "region" not in terms,
        }
        if "region" in terms:
            present[f"region={next(each for each in REGIONS if cell.area in MEMBERS[each])}"] = True
        if "period" in terms:  # a later year stays in the last period that was seen
            begun = [start for start in self._periods if start <= min(cell.year, self._last_year)]
            present[f"period={max([self._first_year, *begun])}"] = True
        present[f"female×{age}"] = "age-by-gender" in terms and female and older
        values = {name: 1.0 for name, holds in present.items() if holds}
        return values | {"year": cell.year - self._last_year} if "year" in terms else values


def _ages(ages: Ages) -> str:
    return f"{ages[0]}+" if ages[1] == np.inf else f"{ages[0]}-{ages[1]}"


def _place(name: str) -> tuple[int, str]:
    kinds = ["intercept", "age", "female", "female×age", "area", "region", "year", "period"]
    return kinds.index(name.partition("=")[0]), name
