"""A prevalence fitted to one's own counts: its intervals, its backtest, and the model to save."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

import numpy as np

from compute.cantons.prevalence import rates
from compute.fitting.log_linear import TERM_NAMES, TOO_FEW, Design, Terms
from compute.markov import Floats
from compute.progress import Progress, no_progress
from compute.settings import Choice
from data.cantons import CANTONS
from data.genders import GENDERS
from data.messages import InputError, Message, quoted, some
from data.models.formats import PrevalenceModel
from data.models.names import coefficient_name
from data.populations.population import AGE_CLASSES, CLASS_STARTS
from data.prevalence_counts import Ages, Cell, Counts, is_canton

RESAMPLES, SEED, INTERVAL = 1000, 2018, (0.025, 0.975)
FEW_CASES = 100  # chance alone moves such a count by a tenth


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
    # By canton, what turns the regression's rates into the model's, which give the last count.
    factors: dict[str, float] = field(default_factory=dict)


def fit_prevalence(
    counts: Counts, terms: Terms, simulated: bool = False, progress: Progress = no_progress
) -> PrevalenceFit:
    """The estimates, their bootstrap intervals, and a forecast of the last year."""
    _check(counts, terms)
    cells = [cell for cell, (_, population, _) in counts.cells.items() if population]
    cases, people = np.array([counts.cells[cell][:2] for cell in cells]).T
    design, notes = Design(cells, cases, people, terms), list(counts.notes)
    for what, numbers in (
        (
            Message("Nobody lives in this cell. Left out."),
            [r for _, n, rows in counts.cells.values() if not n for r in rows],
        ),
        (
            Message(
                "The count is zero. So many are that Poisson regression is used, without smearing."
            )
            if design.sparse
            else Message(
                "The count is zero. It stays out of the regression, and lowers the smearing factor."
            ),
            [r for at in design.rows if not cases[at] for r in counts.cells[cells[at]][2]],
        ),
        (
            Message(
                "Nobody of this area, age or period is in care, so it has no estimate. Left out."
            ),
            [r for at in {*range(len(cells))} - {*design.rows} for r in counts.cells[cells[at]][2]],
        ),
    ):
        notes += [each.message(30) for each in counts.account.findings(numbers, what)]
    if design.dropped:
        notes.append(
            Message(
                "These terms cannot be told from the others, and are left out: {terms}.",
                terms=some([*map(coefficient_name, design.dropped)], 10),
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
    bands = _bands([cells[at] for at in design.seen])
    starts = _last_counts(design, cells, cases, people, bands)
    notes += _on_starts(starts, last)
    model = PrevalenceModel.model_validate(
        {
            "format": "carecast-prevalence-model",
            "version": 2,
            "simulated": simulated,
            "outcome": terms.outcome,
            "years": (first, last),
            "coefficients": coefficients,
            "smearing": design.smearing,
            "rates": {
                canton: [
                    np.minimum(start.factor * design.predicted(row), 1).tolist()
                    for gender in GENDERS
                    for row in [[Cell(canton, last, gender, band) for band in bands]]
                ]
                for canton, start in starts.items()
            },
        }
    )
    backtest = _backtest(cells, cases, people, terms, last) if first < last else {}
    factors = {canton: start.factor for canton, start in starts.items()}
    return PrevalenceFit(
        coefficients, design.smearing, design.explained, len(cells), backtest, model, notes, factors
    )


@cache
def example_counts(translate: Callable[[Message], str] = str) -> bytes:
    """The paper's rates with chance added, on a made-up population."""
    headings = Message("canton;year;gender;age;count;population")
    random, lines = np.random.default_rng(1), [translate(headings)]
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
    text = "\r\n".join([*lines, ""])
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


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
        raise InputError(TOO_FEW)


def _bootstrap(design: Design, progress: Progress) -> list[list[float | None]]:
    """Cells are resampled, as in the paper. A resample that lacks some level is passed over."""
    random, n, draws = np.random.default_rng(SEED), design.size, []
    for at in range(RESAMPLES):
        progress(Message("Resampling"), at / RESAMPLES)
        weights = np.bincount(random.integers(n, size=n), minlength=n).astype(float)
        if (estimates := design.solved(weights)) is not None:
            draws.append(estimates)
    if len(draws) < RESAMPLES / 2:
        return [[None] * len(design.names)] * 2
    return list(np.quantile(draws, INTERVAL, axis=0).tolist())


def _backtest(
    cells: list[Cell], cases: Floats, people: Floats, terms: Terms, last: int
) -> dict[str, tuple[float, float]]:
    before = np.array([cell.year < last for cell in cells])
    earlier = [cell for cell in cells if cell.year < last]
    try:
        design = Design(earlier, cases[before], people[before], terms)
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


class _Start(NamedTuple):
    """A canton's latest count of people aged 65+, and its ratio to the regression's."""

    year: int
    cases: float
    factor: float


def _bands(cells: list[Cell]) -> list[Ages]:
    """The class that serves each of a forecast's. Empty unless both genders and all are there."""
    bands = {cell.ages for cell in cells}
    within = [[b for b in bands if b[0] <= start and start + 4 <= b[1]] for start in CLASS_STARTS]
    if not all(within) or len({cell.gender for cell in cells}) < len(GENDERS):
        return []
    return [band for band, *_ in within]


def _last_counts(
    design: Design, cells: list[Cell], cases: Floats, people: Floats, bands: list[Ages]
) -> dict[str, _Start]:
    """All years give the pattern by age and gender, but only the last gives the level."""
    predicted = design.predicted(cells) * people
    areas, years = np.array([it.area for it in cells]), np.array([it.year for it in cells])
    served, starts = np.array([cell.ages in bands for cell in cells]), {}
    for canton in sorted(filter(is_canton, {*areas[served & (cases > 0)].tolist()})):
        own = served & (areas == canton)
        year = int(years[own & (cases > 0)].max())
        count, ours = (float(each[own & (years == year)].sum()) for each in (cases, predicted))
        starts[canton] = _Start(year, count, count / ours)
    return starts


def _on_starts(starts: dict[str, _Start], last: int) -> list[Message]:
    notes = []
    if earlier := [f"{canton} ({it.year})" for canton, it in starts.items() if it.year < last]:
        notes.append(
            Message(
                "These cantons have no count in {year}, so their latest one sets their level: "
                "{cantons}.",
                year=str(last),
                cantons=earlier,
            )
        )
    if small := [canton for canton, start in starts.items() if start.cases < FEW_CASES]:
        notes.append(
            Message(
                "The last count of these cantons is below {count}, so chance alone may move their "
                "forecast by a tenth or more: {cantons}.",
                count=FEW_CASES,
                cantons=small,
            )
        )
    return notes
