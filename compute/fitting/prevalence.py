"""The log-linear prevalence models of Fuino and Wagner (2018), fitted to one's own counts.

log(count / population) = intercept + age class + female + area or region + optional terms

It is fitted by least squares. A zero count has no logarithm, so it stays out of that, but it enters
Duan's smearing factor, the mean of observed over fitted. Leaving it out there too would bias the
rates upward.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import Annotated

import numpy as np
from scipy.sparse import csr_array

from compute.cantons.prevalence import OUTCOME_NAMES, rates
from compute.fitting.setup import Names
from compute.markov import Floats
from compute.progress import Progress, unheard
from compute.settings import Choice, Settings
from data.cantons import CANTONS, MEMBERS
from data.messages import InputError, Message, quoted, some
from data.models.formats import PrevalenceModel
from data.populations.population import AGE_CLASSES, CLASS_STARTS, GENDERS
from data.prevalence_counts import Ages, Cell, Counts, is_canton
from data.reading.records import Finding

RESAMPLES, SEED, INTERVAL = 1000, 2018, (0.025, 0.975)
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


@dataclass(frozen=True)
class PrevalenceFit:
    """`coefficients` holds the estimate and its bootstrap interval, by term."""

    coefficients: dict[str, tuple[float, float | None, float | None]]
    smearing: float
    r_squared: float
    cells: int
    backtest: dict[str, tuple[float, float]]  # by area: observed and predicted in the last year
    model: PrevalenceModel
    notes: list[Message]


class _Design:
    """The columns that some cells can tell apart, with their estimates."""

    def __init__(self, cells: Sequence[Cell], shares: Floats, terms: Terms) -> None:
        self._terms, self._last_year = terms, max(cell.year for cell in cells)
        self._periods = sorted(map(int, terms.periods))
        self._first_year = min(cell.year for cell in cells)
        self.seen = [at for at, share in enumerate(shares) if share > 0]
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
            raise InputError(Message("There are too few cells with a count to fit this model."))
        self.x, self.y = self.matrix(used), np.log(shares[self.seen])
        self.estimates = self.solved(np.ones(len(used)))
        self.smearing = float(np.mean(shares / np.exp(self.matrix(cells) @ self.estimates)))

    def solved(self, weights: Floats) -> Floats:
        """Weighted least squares."""
        weighted = self.x.T * weights
        return np.asarray(np.linalg.solve((weighted @ self.x).toarray(), weighted @ self.y))

    def predicted(self, cells: Sequence[Cell]) -> Floats:
        """The share in need of care."""
        return np.asarray(
            np.minimum(self.smearing * np.exp(self.matrix(cells) @ self.estimates), 1)
        )

    def matrix(self, cells: Sequence[Cell]) -> csr_array:
        """The design of any cells."""
        column = {name: at for at, name in enumerate(self.names)}
        entries = [
            (value, row, column[name])
            for row, cell in enumerate(cells)
            for name, value in self._describe(cell).items()
            if name in column
        ]
        values, rows, columns = np.reshape(entries, (-1, 3)).T
        return csr_array(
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


def fit_prevalence(
    counts: Counts, terms: Terms, simulated: bool = False, progress: Progress = unheard
) -> PrevalenceFit:
    """The estimates, their bootstrap intervals, and a forecast of the last year from those
    before.
    """
    _check(counts, terms)
    cells = [cell for cell, (_, population, _) in counts.cells.items() if population]
    cases, people = np.array([counts.cells[cell][:2] for cell in cells]).T
    design, notes = _Design(cells, cases / people, terms), list(counts.notes)
    for what, numbers in (
        (
            Message("Nobody lives in this cell. Left out."),
            [r for _, n, rows in counts.cells.values() if not n for r in rows],
        ),
        (
            Message(
                "The count is zero. It stays out of the regression, and lowers the smearing factor."
            ),
            [r for count, n, rows in counts.cells.values() if n and not count for r in rows],
        ),
    ):
        notes += [Finding(what, numbers).message(30)] if numbers else []
    if design.dropped:
        notes.append(
            Message(
                "These terms cannot be told from the others, and are left out: {terms}.",
                terms=some(design.dropped, 10),
            )
        )

    low, high = _bootstrap(design, progress)
    if low[0] is None:
        notes.append(Message("There are too few cells for bootstrap intervals."))
    coefficients = dict(
        zip(design.names, zip(design.estimates.tolist(), low, high, strict=True), strict=True)
    )
    first, last = min(cell.year for cell in cells), max(cell.year for cell in cells)
    if first == last:
        notes.append(Message("With one year only, there is no backtest."))
    model = PrevalenceModel.model_validate(
        {
            "format": "carecast-prevalence-model",
            "version": 1,
            "simulated": simulated,
            "outcome": terms.outcome,
            "years": (first, last),
            "coefficients": coefficients,
            "smearing": design.smearing,
            "rates": _by_canton(design, [cells[at] for at in design.seen], last),
        }
    )
    unexplained = np.var(design.y - design.x @ design.estimates) / (np.var(design.y) or 1)
    backtest = _backtest(cells, cases, people, terms, last) if first < last else {}
    return PrevalenceFit(
        coefficients, design.smearing, float(1 - unexplained), len(cells), backtest, model, notes
    )


@cache
def example_counts() -> bytes:
    """The paper's rates with chance added, on a made-up population."""
    random, lines = np.random.default_rng(1), ["canton;year;gender;age;count;population"]
    for (canton, gender, age), rate in np.ndenumerate(rates("total")):
        for year in range(2019, 2025):
            people = round(400 * (1 + canton % 9) * (1 + gender * age / 6) * 0.68**age)
            cells = (
                CANTONS[canton],
                year,
                GENDERS[gender],
                AGE_CLASSES[age],
                random.binomial(people, rate),
                people,
            )
            lines.append(";".join(map(str, cells)))
    return "\r\n".join([*lines, ""]).encode()


def _check(counts: Counts, terms: Terms) -> None:
    for term in terms.terms:
        Choice("terms", Message("Optional terms"), TERM_NAMES).read(term)
    for year in terms.periods:
        if not (year.isdecimal() and len(year) == 4):
            raise InputError(
                Message(
                    "A period starts in a year such as 2011, not “{value}”.", value=quoted(year)
                )
            )
    if "region" in terms.terms and not all(is_canton(cell.area) for cell in counts.cells):
        raise InputError(Message("The language region is known only for cantons."))
    if not any(count for count, *_ in counts.cells.values()):
        raise InputError(Message("There are too few cells with a count to fit this model."))


def _bootstrap(design: _Design, progress: Progress) -> list[list[float | None]]:
    """Cells are resampled, as in the paper. A resample that lacks some level is passed over."""
    random, n, draws = np.random.default_rng(SEED), design.y.size, []
    for at in range(RESAMPLES):
        progress(Message("Resampling"), at / RESAMPLES)
        weights = np.bincount(random.integers(n, size=n), minlength=n).astype(float)
        gram = ((design.x.T * weights) @ design.x).toarray()
        if np.linalg.eigvalsh(gram)[0] > 1e-8:
            draws.append(np.linalg.solve(gram, design.x.T @ (weights * design.y)))
    if len(draws) < RESAMPLES / 2:
        return [[None] * len(design.names)] * 2
    return list(np.quantile(draws, INTERVAL, axis=0).tolist())


def _backtest(
    cells: list[Cell], cases: Floats, people: Floats, terms: Terms, last: int
) -> dict[str, tuple[float, float]]:
    before = np.array([cell.year < last for cell in cells])
    earlier = [cell for cell in cells if cell.year < last]
    try:
        design = _Design(earlier, (cases / people)[before], terms)
    except InputError:
        return {}
    predicted, areas = design.predicted(cells) * people, np.array([cell.area for cell in cells])
    known = {earlier[at].area for at in design.seen} & {
        cell.area for cell in cells if cell.year == last
    }
    return {
        area: (float(cases[rows].sum()), float(predicted[rows].sum()))
        for area in sorted(known)
        for rows in [~before & (areas == area)]
    }


def _by_canton(design: _Design, cells: list[Cell], year: int) -> dict[str, list[list[float]]]:
    """Empty unless both genders and all ages from 65 are there. A wide class serves all within
    it.
    """
    bands = {cell.ages for cell in cells}
    within = [[b for b in bands if b[0] <= start and start + 4 <= b[1]] for start in CLASS_STARTS]
    if not all(within) or len({cell.gender for cell in cells}) < len(GENDERS):
        return {}
    return {
        area: [
            design.predicted([Cell(area, year, gender, band) for band, *_ in within]).tolist()
            for gender in GENDERS
        ]
        for area in sorted({cell.area for cell in cells if is_canton(cell.area)})
    }


def _ages(ages: Ages) -> str:
    return f"{ages[0]}+" if ages[1] == np.inf else f"{ages[0]}-{ages[1]}"


def _place(name: str) -> tuple[int, str]:
    kinds = ["intercept", "age", "female", "female×age", "area", "region", "year", "period"]
    return kinds.index(name.partition("=")[0]), name
