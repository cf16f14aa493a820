"""Gompertz–Makeham rates that reproduce one-year transition tables.

The target is the chain of those tables from 65 to each age up to 105: 800 probabilities. The
error is the root of their mean squared miss.
"""

import itertools
import math
from collections.abc import Callable, Sequence
from functools import cache
from typing import Literal, Self

import numpy as np

from compute import lazy_scipy
from compute.cache import Result
from compute.markov import AgeingChain, Floats
from compute.progress import Progress, no_progress
from data.messages import InputError, Message
from data.tables import PARAMETERS, published, read_parameters
from data.transitions import FIRST_AGE, LAST_AGE, LIVING, STATES, Tables, portugal

FILE = PARAMETERS / "financing.json"
YEARS = LAST_AGE - FIRST_AGE
MOVES = ~np.eye(len(LIVING), len(STATES), dtype=bool)
MOVE_NAMES = [f"{a}-{b}" for a in LIVING for b in STATES if a != b]
# (gamma, alpha, beta) of equation 9, after Haberman and Pitacco (1998).
BASELINE_MOVE, BASELINE_DEATH = (0.0004, 0.06, -5.46), (0.0005, 0.038, -4.12)
PAPERS_TUNING = (0.00001, -0.002, -0.000001)
MIDDLE_AGE, MOST_ROUNDS = 85, 40
# Weights beside the target's misses: of each single year's table, and of the starting values.
# Few reach the high ages, so without these the rates there would be nearly arbitrary.
YEARLY_WEIGHT, PULL = 0.03, 0.001


class Rates(Result):
    """By move, `gamma`, `alpha` and `beta`, and their error on the tables they were fitted to."""

    moves: dict[str, tuple[float, float, float]]
    error: float

    @classmethod
    def of(cls, values: Floats, tables: Tables) -> Self:
        """From (16, 3) values: `gamma`, `alpha` and `beta` for each of `MOVE_NAMES`."""
        moves = dict(zip(MOVE_NAMES, values.round(9).tolist(), strict=True))
        return cls(moves=moves, error=round(error(chain_of(values), tables), 7))

    def chain(self) -> AgeingChain:
        """The chain whose rate per year for each move is `gamma + 10 ** (alpha * age + beta)`."""
        return chain_of(np.array([self.moves[name] for name in MOVE_NAMES]))


class Parameters(Result):
    """Our two fits to the paper's Table 1."""

    format: Literal["carecast-financing-parameters"] = "carecast-financing-parameters"
    version: Literal[1] = 1
    source: str = "Fitted by `carecast calibrate` to Table 1 of Esquível et al. (2021)"
    unit: str = "the rate per year is gamma + 10 ** (alpha * age in years + beta)"
    age_bands: Rates
    three_parameter: Rates


@cache
def load() -> Parameters:
    """The shipped fits."""
    return read_parameters(Parameters, FILE)


def calibrate() -> Parameters:
    """Both fits, afresh."""
    return Parameters(age_bands=fit_all(portugal(True)), three_parameter=fit_three(portugal(False)))


@cache
def printed() -> Rates:
    """The paper's Table 4, with its error on the age bands."""
    rows = published("portugal/table4_gompertz_makeham")
    values = [[float(row[name]) for name in ("gamma", "alpha", "beta")] for row in rows]
    return Rates.of(np.array(values), portugal(True))


def chain_of(values: Floats) -> AgeingChain:
    """The chain with (16, 3) values, in the order of `MOVE_NAMES`."""
    matrices = np.zeros((3, *MOVES.shape))
    matrices[:, MOVES] = values.T
    return AgeingChain(STATES, *matrices)


def error(chain: AgeingChain, tables: Tables) -> float:
    """The root mean square by which the chain misses the target's probabilities: 0.002 is 0.2%."""
    misses = chain.transition_matrices(FIRST_AGE, YEARS)[12::12] - _chained(tables.by_age())
    return math.sqrt(np.mean(misses[:, :-1] ** 2))


def tuned(tuning: Sequence[float] | Floats, tables: Tables) -> Floats:
    """The paper's equations 10 to 12: all 48 values from three, and from the mean table.

    Autonomous-to-death keeps its baseline; only so does the paper's Table 3 follow.
    """
    table = tables.by_age().mean(0)[:-1]
    if abs(spread := table[0, 1] - table[0, -1]) < 1e-4:
        raise InputError(
            Message(
                "The three-parameter method needs the autonomous to become lightly dependent and "
                "to die with different probabilities. Fit all 48 parameters instead."
            )
        )
    shift = (table[0, 1] - table) / spread
    shift[0, -1] = 0
    baseline = np.tile(BASELINE_MOVE, (*MOVES.shape, 1))
    baseline[:, -1] = BASELINE_DEATH
    return np.asarray(baseline + shift[..., None] * np.asarray(tuning))[MOVES]


def fit_three(tables: Tables, progress: Progress = no_progress) -> Rates:
    """The paper's method, with its three parameters found by least squares instead of by trial."""
    target = _chained(tables.by_age())
    reach = np.abs(tuned((0, 1, 0), tables) - tuned((0, 0, 0), tables)).max()
    scale = np.array([0.1, 0.01, 1]) / reach

    def misses(scaled: Floats) -> Floats:
        chain = chain_of(tuned(scaled * scale, tables))
        return (chain.transition_matrices(FIRST_AGE, YEARS, 2)[2::2] - target)[:, :-1].ravel()

    best = _solved(misses, np.array([0, -0.5, 0]), (np.full(3, -3), np.full(3, 3)), progress)
    return Rates.of(tuned(best * scale, tables), tables)


def fit_all(tables: Tables, progress: Progress = no_progress) -> Rates:
    """All 48 parameters. Each move is fitted as its constant, its slope and its level at 85.

    The search ends after `MOST_ROUNDS` at the latest, often short of the minimum. Many sets of
    parameters give nearly the same chain, so single ones can differ widely between processors.
    """
    yearly = tables.by_age()
    target = _chained(yearly)
    rough = np.clip(yearly.mean(0)[:-1][MOVES], 1e-4, 1)
    start = np.column_stack([rough / 2, np.full(16, 0.1), np.log10(rough / 2)]).ravel()

    def values(x: Floats) -> Floats:
        gamma, per_decade, level = x.reshape(-1, 3).T
        return np.column_stack([gamma, per_decade / 10, level - per_decade / 10 * MIDDLE_AGE])

    def misses(x: Floats) -> Floats:
        years = chain_of(values(x)).steps(FIRST_AGE, YEARS, 1)
        parts = (_chained(years) - target)[:, :-1], YEARLY_WEIGHT * (years - yearly)[:, :-1]
        return np.concatenate([*map(np.ravel, parts), PULL * (x - start)])

    bounds = np.tile([0, -1, -7], 16), np.tile([5, 1, 0.7], 16)
    return Rates.of(values(_solved(misses, start, bounds, progress)), tables)


def _solved(
    misses: Callable[[Floats], Floats],
    start: Floats,
    bounds: tuple[Floats, Floats],
    progress: Progress,
) -> Floats:
    calls = itertools.count()

    def telling(x: Floats) -> Floats:
        progress(Message("Fitting the rates"), next(calls) / (MOST_ROUNDS * (start.size + 1)))
        return misses(x)

    return lazy_scipy.optimize.least_squares(
        telling, start, bounds=bounds, max_nfev=MOST_ROUNDS, ftol=1e-6
    ).x


def _chained(yearly: Floats) -> Floats:
    return np.array(list(itertools.accumulate(yearly, np.matmul)))
