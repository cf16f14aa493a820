"""The log-likelihood of a whole panel, with its gradient and its information.

The information is differenced from the exact scores once per move, however many covariates there
are, and where rates change within an interval once per piece of it.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from compute.fitting.covariates import Indices
from compute.fitting.likelihood import Moves, contributions, in_pieces
from compute.fitting.panel import Intervals
from compute.fitting.pieces import Spanning
from compute.fitting.states import code_of
from compute.markov import Floats

# Per mean interval, far beyond what data can show. Towards the top, rounding would drown the
# curvature, so over the last stretch a rate levels off smoothly.
LOG_RATES, LEVELLING = (-45.0, 12.0), 4.0
NUDGE, ROWS_AT_ONCE = 1e-6, 5000


@dataclass(frozen=True)
class Point:
    """Parameters as (terms, moves), with the log-likelihood and its scores there."""

    parameters: Floats
    loglik: float
    scores: list[Floats]  # (pieces, moves, intervals) for each part of the problem


@dataclass(frozen=True)
class _Part(Spanning):
    weights: Floats

    @classmethod
    def of(cls, given: Spanning) -> "_Part":
        """Equal intervals merge."""
        intervals, count = given.intervals, given.intervals.start.size
        terms = [term for piece in given.design for term in piece[1:]]
        kind = (2 * intervals.start + intervals.held) * 1000.0 + intervals.end
        keys = [kind, *given.lengths, np.nan_to_num(intervals.alive_for, nan=-1), *terms]
        order, new = np.lexsort(keys), np.zeros(count, bool)
        for key in keys:
            new |= np.diff(key.take(order), prepend=np.inf) != 0
        first = np.flatnonzero(new)
        whole = cls(intervals, given.lengths, given.design, np.ones(count))
        return replace(whole.at(order[first]), weights=np.diff(first, append=count).astype(float))

    def at(self, rows: Indices | slice) -> "_Part":
        lengths, design = (
            each[..., rows] if isinstance(rows, slice) else each.take(rows, -1)
            for each in (self.lengths, self.design)
        )
        return _Part(self.intervals.at(rows), lengths, design, self.weights[rows])

    def by_parameter(self, by_move: Floats) -> Floats:
        """(pieces, moves, intervals) as (terms * moves, intervals)."""
        total = self.design[0, :, None] * by_move[0]
        for design, own in zip(self.design[1:], by_move[1:], strict=True):
            total += design[:, None] * own
        return np.asarray(total).reshape(-1, self.weights.size)


class Problem:
    """A log-likelihood. `design` is (terms, intervals) and starts with the constant."""

    def __init__(
        self,
        intervals: Intervals,
        design: Floats,
        moves: Moves,
        states: int,
        tick: Callable[[], None],
        weights: Floats | None = None,
        spanning: Sequence[Spanning] = (),
    ) -> None:
        """`tick` is called all along, and may raise. Without `weights`, equal intervals merge."""
        simple = Spanning(intervals, intervals.length[None], design[None])
        self._parts = [_Part.of(each) for each in spanning]
        if intervals.start.size:
            weighted = weights is not None and _Part(
                intervals, simple.lengths, design[None], weights
            )
            self._parts.insert(0, weighted or _Part.of(simple))
        self.terms, self._moves, self._states, self._tick = len(design), moves, states, tick

    def at(self, parameters: Floats) -> Point:
        """The log-likelihood and its scores where the log rates are `parameters.T @ design`."""
        loglik, scores = 0.0, []
        for whole in self._parts:
            scores.append(np.empty((len(whole.lengths), len(self._moves), whole.weights.size)))
            for rows, part in self._stretches(whole, 16 * ROWS_AT_ONCE):
                each, scores[-1][..., rows] = self._scores(part, parameters.T @ part.design)
                loglik += float(each @ part.weights)
        return Point(parameters, loglik, scores)

    def gradient(self, point: Point) -> Floats:
        """The log-likelihood's derivatives, in the order of `point.parameters.flat`."""
        total = np.zeros(point.parameters.shape)
        for part, scores in zip(self._parts, point.scores, strict=True):
            total += ((part.design * part.weights) @ scores.swapaxes(1, 2)).sum(0)
        return total.ravel()

    def outer_product(self, point: Point) -> Floats:
        """An estimate of the information that is never negative."""
        total = np.zeros((point.parameters.size,) * 2)
        for whole, scores in zip(self._parts, point.scores, strict=True):
            for rows, part in self._stretches(whole, ROWS_AT_ONCE):
                full = part.by_parameter(scores[..., rows] * np.sqrt(part.weights))
                total += full @ full.T
        return total

    def information(self, point: Point) -> Floats:
        """Minus the log-likelihood's second derivatives, as (terms * moves, terms * moves)."""
        terms, moves = point.parameters.shape
        total = np.zeros((terms, moves, terms * moves))
        for whole, scores in zip(self._parts, point.scores, strict=True):
            for rows, some in self._stretches(whole, 16 * ROWS_AT_ONCE):
                for piece, move in np.ndindex(len(some.lengths), moves):
                    free = point.parameters.T @ some.design
                    free[piece, move] += NUDGE
                    change = scores[..., rows] - self._scores(some, free)[1]
                    change *= some.weights / NUDGE
                    for few, part in self._stretches(some, ROWS_AT_ONCE):
                        total[:, move] += part.design[piece] @ part.by_parameter(change[..., few]).T
        square = total.reshape(terms * moves, -1)
        return np.asarray((square + square.T) / 2)

    def start(self) -> Floats:
        """Crude rates: the moves seen, over the time at risk."""
        seen, at_risk = np.full(len(self._moves), 0.5), np.ones(len(self._moves))
        for part in self._parts:
            given = part.intervals
            for at, (origin, target) in enumerate(self._moves):
                there = part.weights * (given.start == origin)
                seen[at] += there @ (given.end == code_of(target, self._states))
                at_risk[at] += there @ given.length
        return np.pad(np.log(seen / at_risk)[None], ((0, self.terms - 1), (0, 0)))

    def fastest(self, parameters: Floats) -> Floats:
        """Each move's highest log rate in any interval."""
        highest = [
            (parameters.T @ part.design).max((0, 2))
            for whole in self._parts
            for _, part in self._stretches(whole, 16 * ROWS_AT_ONCE)
        ]
        return np.asarray(np.max(highest, 0))

    def sample(self, size: int) -> "Problem | None":
        """So many of its intervals, if they are few among all and of one part."""
        whole, *others = self._parts
        if others or len(whole.lengths) > 1 or size >= whole.weights.size / 3:
            return None
        rows = np.random.default_rng(0).choice(whole.weights.size, size, replace=False)
        part = whole.at(np.sort(rows))
        return Problem(
            part.intervals, part.design[0], self._moves, self._states, self._tick, part.weights
        )

    def _scores(self, part: _Part, free: Floats) -> tuple[Floats, Floats]:
        log_rates, inside = _bounded(free)
        if len(free) > 1:
            each, slopes = in_pieces(
                part.intervals, part.lengths, log_rates, self._moves, self._states
            )
            return each, slopes * inside
        each, slopes = contributions(part.intervals, log_rates[0], self._moves, self._states)
        return each, slopes[None] * inside

    def _stretches(self, part: _Part, size: int) -> Iterator[tuple[slice, _Part]]:
        for first in range(0, part.weights.size, size):
            self._tick()
            yield (rows := slice(first, first + size)), part.at(rows)


def _bounded(free: Floats) -> tuple[Floats, Floats | float]:
    """Log rates within their limits, and their slopes by the `free` ones."""
    low, bend = LOG_RATES[0], LOG_RATES[1] - LEVELLING
    if low < free.min() and free.max() < bend:
        return free, 1.0
    beyond = np.tanh(np.maximum(free - bend, 0) / LEVELLING)
    return np.clip(free, low, bend) + LEVELLING * beyond, (free > low) * (1 - beyond**2)
