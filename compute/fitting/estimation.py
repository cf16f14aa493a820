"""A fitted model: estimates in the user's units, their errors, and the choice of covariates."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from compute.fitting.optimiser import approach, first_guess, maximise
from compute.fitting.panel import Intervals, Panel
from compute.fitting.pieces import Spanning, cut_up
from compute.fitting.problem import Problem
from compute.fitting.setup import NO_UNIT
from compute.markov import Floats
from compute.markov.units import Mask
from compute.progress import Progress, no_progress
from data.messages import InputError, Message
from data.models.formats import CareModel, Covariate
from data.models.names import BASELINE as BASELINE

# With less curvature, a standard error is above 30 per standard deviation: the data are silent.
FLAT, LOADING = 1e-3, 0.02
# At over 1,000 moves between two assessments, the search's upper limit lends some false curvature.
INSTANT, WEAK = 7.0, 1.0
SELECTION_GAIN, SELECTION_STEPS = 0.01, 60
FITTING = Message("Fitting the rates")


@dataclass(frozen=True)
class Parameter:
    """On the log scale. Both figures are None if it has no finite estimate."""

    origin: str
    target: str
    term: str
    estimate: float | None
    se: float | None


@dataclass(frozen=True)
class Fit:
    """The maximum-likelihood estimates of `log rate = baseline + covariates @ effects`, by move.

    `estimates` is (terms, moves). Its first row is the log rate per the panel's unit of time with
    all covariates at 0. In the other rows, `exp` of an entry is the factor on the rate for one unit
    more of that term. `covariance` follows the order of `estimates.flat`, and is the inverse of the
    observed information, without the `flat` directions.
    """

    panel: Panel
    covariates: tuple[Covariate, ...]
    design: Floats
    estimates: Floats
    covariance: Floats
    undetermined: Mask
    minus2loglik: float
    steps: tuple[tuple[str, float], ...]  # of a selection: the covariate added, and the AIC then
    instant: tuple[int, ...] = ()  # the moves that take next to no time for someone
    flat: Floats | None = None  # (directions, estimates) that leave the likelihood as it is
    constant_aic: float | None = None  # with periods since entry: the AIC without them

    @property
    def aic(self) -> float:
        """Akaike's criterion, `-2 log-likelihood + 2 parameters`. The lower, the better."""
        return self.minus2loglik + 2 * self.estimates.size

    @property
    def terms(self) -> list[str]:
        """The names of the rows of `estimates`: the baseline, then each covariate's terms."""
        return [BASELINE, *(term for each in self.covariates for term in each.terms)]

    @property
    def parameters(self) -> list[Parameter]:
        """Each estimate with its standard error, by term and then by move."""
        names, errors = self.panel.states.names, np.sqrt(np.diag(self.covariance))
        labels = [
            (names[a], names[b], term) for term in self.terms for a, b in self.panel.states.moves
        ]
        return [
            Parameter(*label, *((None, None) if unknown else (float(value), float(error))))
            for label, value, error, unknown in zip(
                labels, self.estimates.flat, errors, self.undetermined.flat, strict=True
            )
        ]

    def usual_rates(self) -> list[Parameter]:
        """The log rates at the covariates' usual values, which tell more than those at 0."""
        row = np.array(
            [1, *(value for each in self.covariates for value in each.values(each.usual))]
        )
        pick = np.kron(row, np.eye(self.estimates.shape[1]))
        errors = np.sqrt(np.einsum("mi,ij,mj->m", pick, self.covariance, pick))
        unknown = self.undetermined[row != 0].any(0)
        return [
            replace(
                each, estimate=None if lost else float(value), se=None if lost else float(error)
            )
            for each, value, error, lost in zip(
                self.parameters, row @ self.estimates, errors, unknown, strict=False
            )
        ]

    def model(self, simulated: bool = False) -> CareModel:
        """The fit in the form in which it is saved, with its verdict and its rates per year."""
        from compute.fitting.verdict import verdict  # only now: it judges a `Fit`

        panel, states = self.panel, self.panel.states
        if panel.unit is None:
            raise InputError(NO_UNIT)
        estimates, years = self.estimates.copy(), panel.years
        estimates[0] -= np.log(years)
        by_level = bool(states.care_levels) and states.living[0].isdecimal()
        flat = tuple(self.flat.tolist() if self.flat is not None and self.covariates else ())
        judged = verdict(self)
        return CareModel(
            format="carecast-care-model",
            version=4,
            swiss_levels=by_level,
            simulated=simulated,
            states=states.living,
            death=states.death,
            moves=tuple((states.names[a], states.names[b]) for a, b in states.moves),
            covariates=self.covariates,
            estimates=estimates.tolist(),
            covariance=self.covariance.tolist(),
            undetermined=tuple(np.flatnonzero(self.undetermined).tolist()),
            entry_shares=panel.entry_shares.tolist(),
            people=panel.people,
            followed_years=min(round(float(np.quantile(panel.followed, 0.9) * years), 1), 1e6),
            minus2loglik=self.minus2loglik,
            leaving=states.leaving,
            stays=judged.stays,
            flat=flat,
            grade=judged.grade,
        )


class _Scaled:
    """A panel in the optimiser's units."""

    def __init__(self, panel: Panel, progress: Progress) -> None:
        self._panel, self._progress = panel, progress
        self.time = float(panel.intervals.length.mean())
        self.means, self.spreads = panel.design.mean(0), panel.design.std(0)
        ends = np.cumsum([0, *(len(each.terms) for each in panel.covariates)])
        self._columns = [range(a, b) for a, b in pairwise(ends)]
        if panel.cuts:  # the last covariate; perhaps no interval starts in a later period
            self.means[self._columns[-1]], self.spreads[self._columns[-1]] = 0.3, 0.45

    def columns(self, chosen: Sequence[int]) -> list[int]:
        return [column for at in chosen for column in self._columns[at]]

    def problem(self, chosen: Sequence[int], doing: Message, done: float | None = None) -> Problem:
        panel, at = self._panel, self.columns(chosen)
        covariates = [panel.covariates[each] for each in chosen]
        intervals, design, spanning = cut_up(panel, covariates, panel.design[:, at])
        return Problem(
            self._in_time(intervals),
            self._standard(design.T, at),
            panel.states.moves,
            len(panel.states.living),
            lambda: self._progress(doing, done),
            spanning=[
                Spanning(
                    self._in_time(it.intervals),
                    it.lengths / self.time,
                    self._standard(it.design, at),
                )
                for it in spanning
            ],
        )

    def minus2loglik(self, loglik: float) -> float:
        """An exact date gives a density, whose value depends on the unit of time."""
        return float(-2 * (loglik - self._panel.intervals.exact_events * np.log(self.time)))

    def _in_time(self, given: Intervals) -> Intervals:
        return replace(
            given, length=given.length / self.time, alive_for=given.alive_for / self.time
        )

    def _standard(self, design: Floats, columns: list[int]) -> Floats:
        """(..., terms, intervals) about their means, after a constant."""
        terms = (design - self.means[columns, None]) / self.spreads[columns, None]
        return np.concatenate([np.ones((*design.shape[:-2], 1, design.shape[-1])), terms], -2)


def fit(panel: Panel, select: bool = False, progress: Progress = no_progress) -> Fit:
    """The rates under which the panel's records are most likely.

    All its covariates are used, or with `select` those that forward selection by AIC keeps. A
    search that finds no maximum raises `InputError`.
    """
    panel.require_few_parameters()
    scaled, chosen = _Scaled(panel, progress), list(range(len(panel.covariates)))
    steps: list[tuple[str, float]] = []
    if select:
        path = list(_forward(panel, scaled))
        steps = [(BASELINE if at is None else panel.covariates[at].name, aic) for at, aic in path]
        chosen = sorted(at for at, _ in path if at is not None)
    start, constant_aic = None, None
    if panel.cuts and len(panel.covariates) - 1 in chosen:
        constant = scaled.problem(chosen[:-1], FITTING)
        point = maximise(constant, first_guess(constant))[0]
        constant_aic = scaled.minus2loglik(point.loglik) + 2 * point.parameters.size
        start = np.pad(point.parameters, ((0, len(panel.cuts)), (0, 0)))
    problem = scaled.problem(chosen, FITTING)
    point, information, reached = maximise(
        problem, first_guess(problem) if start is None else start
    )
    if not reached:
        raise InputError(
            Message(
                "The fit found no maximum. These records cannot tell so many parameters apart: "
                "use fewer covariates, states or moves."
            )
        )

    at = scaled.columns(chosen)
    by_term = np.diag([1, *(1 / scaled.spreads[at])])
    by_term[0, 1:] = -scaled.means[at] / scaled.spreads[at]
    back = np.kron(by_term, np.eye(len(panel.states.moves)))
    estimates = by_term @ point.parameters
    instant = problem.fastest(point.parameters) > INSTANT
    estimates[0] -= np.log(scaled.time)
    curvatures, directions = np.linalg.eigh(information)
    of_instant = (directions[np.tile(instant, len(estimates))] ** 2).sum(0) > 0.5
    loadings, flat = back @ directions, curvatures < np.where(of_instant, WEAK, FLAT)
    adrift = np.linalg.norm(loadings[:, flat], axis=1) / np.linalg.norm(back, axis=1)
    root = loadings[:, ~flat] / np.sqrt(curvatures[~flat])
    return Fit(
        panel,
        tuple(panel.covariates[each] for each in chosen),
        panel.design[:, at],
        estimates,
        root @ root.T,
        (adrift > LOADING).reshape(estimates.shape),
        scaled.minus2loglik(point.loglik),
        tuple(steps),
        tuple(np.flatnonzero(instant).tolist()),
        loadings[:, flat].T,
        constant_aic,
    )


def _forward(panel: Panel, scaled: _Scaled) -> Iterator[tuple[int | None, float]]:
    """From no covariate, each one that lowers the AIC most, on all moves at once."""
    count, chosen, tried = len(panel.covariates), list[int](), 0

    def fitted(covariates: list[int], start: Floats | None) -> tuple[float, Floats]:
        problem = scaled.problem(
            covariates, Message("Selecting covariates"), tried / (count * (count + 1) / 2 + 1)
        )
        start = (
            first_guess(problem)
            if start is None
            else np.pad(start, ((0, problem.terms - len(start)), (0, 0)))
        )
        point = approach(problem, start, SELECTION_GAIN, SELECTION_STEPS)
        return scaled.minus2loglik(point.loglik) + 2 * start.size, point.parameters

    aic, parameters = fitted([], None)
    yield None, aic
    while len(chosen) < count:
        trials = {}
        for candidate in sorted(set(range(count)) - set(chosen)):
            tried += 1
            trials[candidate] = fitted([*chosen, candidate], parameters)
        best = min(trials, key=lambda candidate: trials[candidate][0])
        if trials[best][0] >= aic:
            return
        aic, parameters = trials[best]
        chosen.append(best)
        yield best, aic
