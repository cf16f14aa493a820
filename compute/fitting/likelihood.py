"""The log-likelihood of each interval, and its exact derivatives by the logs of the rates.

With `A` the living block of the intensity matrix, an interval from `r` that lasts `t` has the
likelihood `exp(At)[r] · e`. The vector `e` picks the state seen, is all ones for someone who is
still there, and holds the rates of an exit for one that is exactly dated. An exit without a date is
a difference of two such terms. Where the rates change on the way, `exp(At)` becomes a product.

If the state is known to have held until the end, the likelihood is `exp(A[r, r] t)`, times the rate
of the move that ends it.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from compute.fitting.covariates import Indices
from compute.fitting.exponentials import SMALLEST, Paths
from compute.fitting.panel import Intervals
from compute.fitting.states import ALIVE, DEAD, code_of
from compute.markov import Floats

NUMBERS_AT_ONCE = 8000  # intervals times states: small enough for the processor's cache
STIFF = 40  # beyond so many expected moves, eigenvalues are faster than summing

Moves = Sequence[tuple[int, int]]
Method = Callable[[Paths], tuple[Floats, Floats]]


def contributions(
    intervals: Intervals, log_rates: Floats, moves: Moves, n: int
) -> tuple[Floats, Floats]:
    """Each interval's log-likelihood, (intervals,), and its scores, (moves, intervals).

    The likelihood is the probability of what was seen at the interval's end, given the state at its
    start; for an exactly dated event it is a density. A score is the derivative of its log by one
    log rate. `log_rates` is (moves, intervals), per the unit of the intervals' lengths, and `n` is
    the number of living states.
    """
    if intervals.held.all():
        return _held(intervals, log_rates, moves, n)
    if not intervals.held.any():
        logs, scores = in_pieces(intervals, intervals.length[None], log_rates[None], moves, n)
        return logs, scores[0]
    logs, scores = np.empty(intervals.start.size), np.empty(log_rates.shape)
    for rows in map(np.flatnonzero, (intervals.held, ~intervals.held)):
        logs[rows], scores[:, rows] = contributions(
            intervals.at(rows), log_rates[:, rows], moves, n
        )
    return logs, scores


def in_pieces(
    intervals: Intervals, lengths: Floats, log_rates: Floats, moves: Moves, n: int
) -> tuple[Floats, Floats]:
    """As `contributions`, where the rates are constant only within each piece of an interval.

    `lengths` is (pieces, intervals). `log_rates` and the scores are (pieces, moves, intervals).
    """
    rates, end = np.exp(log_rates), intervals.end.copy()
    undated = np.flatnonzero(np.isfinite(intervals.alive_for))
    # With one exit, it is whatever is not survival. With several, each is a state to be seen in.
    exits = max(target for _, target in moves) + 1 - n
    size, sign = (n + exits, -1) if undated.size and exits > 1 else (n, 1)
    end[undated] = ALIVE if size == n else end[undated] - DEAD + n
    chance, slopes = _chances(intervals.start, end, lengths, rates, moves, n, size)
    if undated.size:
        own = lengths[:, undated]
        shorter = np.clip(intervals.alive_for[undated] - (own.cumsum(0) - own), 0, own)
        before = _chances(
            intervals.start[undated], end[undated], shorter, rates[..., undated], moves, n, size
        )
        chance[undated] = sign * (before[0] - chance[undated])
        slopes[..., undated] = sign * (before[1] - slopes[..., undated])
    possible = chance > SMALLEST
    np.maximum(chance, SMALLEST, out=chance)
    slopes *= rates
    slopes *= possible / chance
    return np.log(chance), slopes


def _held(intervals: Intervals, log_rates: Floats, moves: Moves, n: int) -> tuple[Floats, Floats]:
    logs, scores = np.zeros(intervals.start.size), np.zeros(log_rates.shape)
    from_state = [np.flatnonzero(intervals.start == state) for state in range(n)]
    for at, (origin, target) in enumerate(moves):
        rows = from_state[origin]
        its, made = log_rates[at, rows], intervals.end[rows] == code_of(target, n)
        expected = np.exp(its) * intervals.length[rows]
        logs[rows] += made * its - expected
        scores[at, rows] = made - expected
    return logs, scores


def _chances(
    start: Indices, end: Indices, lengths: Floats, rates: Floats, moves: Moves, n: int, size: int
) -> tuple[Floats, Floats]:
    """`size` states are followed: the `n` living ones, and perhaps the exits."""
    leaving = np.zeros((len(lengths), size, start.size))
    for at, (origin, _) in enumerate(moves):
        leaving[:, origin] += rates[:, at]
    jumps = (leaving.max(1) * lengths).max(0)
    reaches = [0, *(target - origin for origin, target in moves if target < size)]
    below, above = -min(reaches), max(reaches)
    states = np.arange(size)[:, None]
    # Intervals that need about as many terms go together. Stiff ones stay in their order.
    order = np.argsort(np.minimum(4 * jumps, 4 * STIFF).astype(np.int16), kind="stable")
    gentle, at_once = np.count_nonzero(jumps < STIFF), NUMBERS_AT_ONCE // size
    chance, slopes = np.empty(start.size), np.empty(rates.shape)
    for part, method in ((order[:gentle], Paths.summed), (order[gentle:], Paths.spectral)):
        for first in range(0, part.size, at_once):
            rows = part[first : first + at_once]
            bands = np.zeros((len(lengths), below + 1 + above, size, rows.size))
            bands[:, below], its_end, own = -leaving.take(rows, 2), end[rows], rates.take(rows, 2)
            ends = ((its_end == states) | (its_end == ALIVE) & (states < n)).astype(float)
            taken = {target: its_end == code_of(target, n) for _, target in moves if target >= n}
            for at, (origin, target) in enumerate(moves):
                if target < size:
                    bands[:, below + target - origin, origin] = own[:, at]
                if target >= n:
                    ends[origin] += taken[target] * own[-1, at]
            pieces = [
                Paths(below, each, start[rows], ends, length[rows])
                for each, length in zip(bands, lengths, strict=True)
            ]
            there, by_entry = _through(pieces, method)
            chance[rows] = (there * ends).sum(0)
            for at, (origin, target) in enumerate(moves):
                gained = -by_entry[:, below, origin]
                if target < size:
                    gained += by_entry[:, below + target - origin, origin]
                if target >= n:
                    gained[-1] += taken[target] * there[origin]
                slopes[:, at, rows] = gained
    return chance, slopes


def _through(pieces: list[Paths], method: Method) -> tuple[Floats, Floats]:
    """Where the last piece ends, and the derivatives by the matrix of each."""
    for at in range(len(pieces) - 1, 0, -1):
        pieces[at - 1] = replace(pieces[at - 1], ends=method(pieces[at].backward())[0])
    there, first = method(pieces[0])
    by_entry = [first]
    for piece in pieces[1:]:
        there, its = method(replace(piece, start=there))
        by_entry.append(its)
    return there, np.array(by_entry)
