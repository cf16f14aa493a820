"""Finding the maximum, with no starting values or scaling from the user.

Time is scaled to the mean interval and covariates to unit variance. Steps follow the outer product
of the scores (Berndt, Hall, Hall and Hausman), which costs nothing extra, and at the end the
observed information. That is differenced from the exact scores once per move, however many
covariates there are.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from compute.fitting.likelihood import contributions
from compute.fitting.panel import Intervals
from compute.fitting.states import DEAD
from compute.markov import Floats

# Per mean interval, far beyond what data can show. Towards the top, rounding would drown the
# curvature, so over the last stretch a rate levels off smoothly.
LOG_RATES, LEVELLING = (-45.0, 12.0), 4.0
LONGEST_STEP, NUDGE, ROWS_AT_ONCE, PILOT = 1.5, 1e-6, 20_000, 4000
MOST_ROUGH_STEPS, MOST_EXACT_STEPS = 25, 15
ROUGH_GAIN, EXACT_GAIN, NEGLIGIBLE_STEP = 1e-3, 1e-7, 0.003


@dataclass(frozen=True)
class Point:
    """Parameters as (terms, moves), with the log-likelihood and each interval's scores there."""

    parameters: Floats
    loglik: float
    scores: Floats


class Problem:
    """A log-likelihood. `design` is (terms, intervals) and starts with the constant."""

    def __init__(
        self,
        intervals: Intervals,
        design: Floats,
        moves: Sequence[tuple[int, int]],
        states: int,
        tick: Callable[[], None],
        weights: Floats | None = None,
    ) -> None:
        """`tick` is called all along, and may raise. Without `weights`, equal intervals merge."""
        if weights is None:
            keys = np.vstack([*np.nan_to_num([*vars(intervals).values()], nan=-1), design[1:]])
            order = np.lexsort(keys)
            first = np.flatnonzero(np.diff(keys.take(order, 1), prepend=np.inf).any(0))
            weights = np.diff(first, append=order.size).astype(float)
            intervals, design = intervals.at(order[first]), design.take(order[first], 1)
        self.intervals, self.design, self.weights = intervals, design, weights
        self._moves, self._states, self._tick = moves, states, tick

    def at(self, parameters: Floats, nudged: int | None = None) -> Point:
        """With `nudged`, one move's rate is a hair higher."""
        loglik, scores = 0.0, np.empty((len(self._moves), self.weights.size))
        for rows in self._stretches(4 * ROWS_AT_ONCE):
            free = parameters.T @ self.design[:, rows]
            if nudged is not None:
                free[nudged] += NUDGE
            log_rates, inside = _bounded(free)
            each, slopes = contributions(
                self.intervals.at(rows), log_rates, self._moves, self._states
            )
            loglik += float(each @ self.weights[rows])
            np.multiply(slopes, inside, out=scores[:, rows])
        return Point(parameters, loglik, scores)

    def gradient(self, point: Point) -> Floats:
        """Flat, in the order of the parameters."""
        return np.asarray((self.design * self.weights) @ point.scores.T).ravel()

    def outer_product(self, point: Point) -> Floats:
        """An estimate of the information that is never negative."""
        total = np.zeros((point.parameters.size,) * 2)
        for rows in self._stretches(ROWS_AT_ONCE // 4):
            full = self._by_parameter(point.scores[:, rows] * np.sqrt(self.weights[rows]), rows)
            total += full @ full.T
        return total

    def information(self, point: Point) -> Floats:
        """Minus the second derivatives."""
        terms, moves = point.parameters.shape
        total = np.zeros((terms, moves, terms * moves))
        for move in range(moves):
            change = (point.scores - self.at(point.parameters, move).scores) * (
                self.weights / NUDGE
            )
            for rows in self._stretches(ROWS_AT_ONCE // 4):
                total[:, move] += self.design[:, rows] @ self._by_parameter(change[:, rows], rows).T
        square = total.reshape(terms * moves, -1)
        return np.asarray((square + square.T) / 2)

    def start(self) -> Floats:
        """Moves seen over time at risk; for many intervals, refined on a sample of them."""
        start, end, length = self.intervals.start, self.intervals.end, self.intervals.length
        parameters = np.zeros((len(self.design), len(self._moves)))
        for at, (origin, target) in enumerate(self._moves):
            seen = self.weights @ (
                (start == origin) & (end == (DEAD if target == self._states else target))
            )
            parameters[0, at] = np.log(
                (seen + 0.5) / (self.weights @ (length * (start == origin)) + 1)
            )
        if (pilot := max(PILOT, 50 * parameters.size)) < start.size / 3:
            rows = np.sort(np.random.default_rng(0).choice(start.size, pilot, replace=False))
            sample = Problem(
                self.intervals.at(rows),
                self.design[:, rows],
                self._moves,
                self._states,
                self._tick,
                self.weights[rows],
            )
            parameters = approach(sample, parameters, gain=3).parameters
        return parameters

    def _by_parameter(self, by_move: Floats, rows: slice) -> Floats:
        return np.asarray(self.design[:, None, rows] * by_move).reshape(-1, by_move.shape[1])

    def _stretches(self, size: int) -> Iterator[slice]:
        for first in range(0, self.weights.size, size):
            self._tick()
            yield slice(first, first + size)


def _bounded(free: Floats) -> tuple[Floats, Floats | float]:
    """Log rates within their limits, and their slopes by the `free` ones."""
    low, bend = LOG_RATES[0], LOG_RATES[1] - LEVELLING
    if low < free.min() and free.max() < bend:
        return free, 1.0
    beyond = np.tanh(np.maximum(free - bend, 0) / LEVELLING)
    return np.clip(free, low, bend) + LEVELLING * beyond, (free > low) * (1 - beyond**2)


def approach(
    problem: Problem, start: Floats, gain: float = ROUGH_GAIN, steps: int = MOST_ROUGH_STEPS
) -> Point:
    """Cheap steps, until less than `gain` is expected of the next."""
    point = problem.at(start)
    for _ in range(steps):
        step, expected = _step(
            problem.outer_product(point) + np.eye(start.size) / 2, problem.gradient(point)
        )
        if expected < gain or (better := _along(problem, point, step)) is None:
            break
        point = better
    return point


def maximise(problem: Problem, start: Floats) -> tuple[Point, Floats, bool]:
    """The maximum, the information there, and whether it was reached."""
    point = approach(problem, start)
    for _ in range(MOST_EXACT_STEPS):
        information = problem.information(point)
        step, expected = _step(information, problem.gradient(point))
        if expected < EXACT_GAIN or (better := _along(problem, point, step)) is None:
            return point, information, expected < ROUGH_GAIN
        moved, point = np.abs(better.parameters - point.parameters).max(), better
        if moved < NEGLIGIBLE_STEP and _step(information, problem.gradient(point))[1] < EXACT_GAIN:
            return point, information, True
        point = _quasi_newton(problem, point, information)
    return point, information, False


def _quasi_newton(problem: Problem, point: Point, information: Floats) -> Point:
    """For about the cost of one more information, update the last one instead (BFGS)."""
    curvatures, directions = np.linalg.eigh(information)
    guess = directions * np.maximum(np.abs(curvatures), 1e-8) @ directions.T
    gradient = problem.gradient(point)
    for _ in range(2 * point.parameters.shape[1]):
        step, expected = _step(guess, gradient)
        if expected < EXACT_GAIN / 2 or (better := _along(problem, point, step)) is None:
            break
        moved, new = (better.parameters - point.parameters).ravel(), problem.gradient(better)
        change, foreseen = gradient - new, guess @ moved
        if change @ moved > 0:
            guess += np.outer(change, change) / (change @ moved)
            guess -= np.outer(foreseen, foreseen) / (foreseen @ moved)
        point, gradient = better, new
    return point


def _step(information: Floats, gradient: Floats) -> tuple[Floats, float]:
    """Newton's step, bounded in each principal direction, and twice the gain that it promises."""
    curvatures, directions = np.linalg.eigh(information)
    slopes = gradient @ directions
    along = np.clip(slopes / np.maximum(np.abs(curvatures), 1e-8), -LONGEST_STEP, LONGEST_STEP)
    return directions @ along, float(along @ slopes)


def _along(problem: Problem, point: Point, step: Floats) -> Point | None:
    for halvings in range(20):
        trial = problem.at(point.parameters + step.reshape(point.parameters.shape) / 2**halvings)
        if trial.loglik > point.loglik:
            return trial
    return None
