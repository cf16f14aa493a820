"""The log-likelihood of each interval, and its exact derivatives by the logs of the rates.

With `A` the living block of the intensity matrix, an interval from `r` that lasts `t` has the
likelihood `exp(At)[r] · e`. The vector `e` picks the state seen, is all ones for a survivor, and
holds the rates of death for an exact death. A death without a date is the difference of two
survivals.
"""

from collections.abc import Sequence

import numpy as np

from compute.fitting.covariates import Indices
from compute.fitting.exponentials import SMALLEST, Paths
from compute.fitting.panel import Intervals
from compute.fitting.states import ALIVE, DEAD
from compute.markov import Floats

NUMBERS_AT_ONCE = 8000  # intervals times states: small enough for the processor's cache
STIFF = 40  # beyond so many expected moves, eigenvalues are faster than summing


def contributions(
    intervals: Intervals, log_rates: Floats, moves: Sequence[tuple[int, int]], n: int
) -> tuple[Floats, Floats]:
    """For (moves, intervals) log rates and `n` living states: the log-likelihoods, and the
    scores.
    """
    rates = np.exp(log_rates)
    undated = np.flatnonzero(np.isfinite(intervals.alive_for))
    end = intervals.end.copy()
    end[undated] = ALIVE
    chance, slopes = _chances(intervals.start, end, intervals.length, rates, moves, n)
    if undated.size:
        before = _chances(
            intervals.start[undated],
            end[undated],
            intervals.alive_for[undated],
            rates[:, undated],
            moves,
            n,
        )
        chance[undated], slopes[:, undated] = (
            before[0] - chance[undated],
            before[1] - slopes[:, undated],
        )
    possible = chance > SMALLEST
    np.maximum(chance, SMALLEST, out=chance)
    slopes *= rates
    slopes *= possible / chance
    return np.log(chance), slopes


def _chances(
    start: Indices,
    end: Indices,
    length: Floats,
    rates: Floats,
    moves: Sequence[tuple[int, int]],
    n: int,
) -> tuple[Floats, Floats]:
    leaving = np.zeros((n, start.size))
    for (origin, _), rate in zip(moves, rates, strict=True):
        leaving[origin] += rate
    jumps = leaving.max(0) * length
    reaches = [0, *(target - origin for origin, target in moves if target < n)]
    below, above = -min(reaches), max(reaches)
    # Intervals that need about as many terms go together. Stiff ones stay in their order.
    order = np.argsort(np.minimum(4 * jumps, 4 * STIFF).astype(np.int16), kind="stable")
    gentle, size = np.count_nonzero(jumps < STIFF), NUMBERS_AT_ONCE // n
    chance, slopes = np.empty(start.size), np.empty(rates.shape)
    for part, method in ((order[:gentle], Paths.summed), (order[gentle:], Paths.spectral)):
        for first in range(0, part.size, size):
            rows = part[first : first + size]
            bands, its_end = np.zeros((below + 1 + above, n, rows.size)), end.take(rows)
            bands[below] = -leaving.take(rows, 1)
            ends = ((its_end == np.arange(n)[:, None]) | (its_end == ALIVE)).astype(float)
            dies = its_end == DEAD
            for (origin, target), rate in zip(moves, rates.take(rows, 1), strict=True):
                if target < n:
                    bands[below + target - origin, origin] = rate
                else:
                    ends[origin] += dies * rate
            there, by_entry = method(Paths(below, bands, start.take(rows), ends, length.take(rows)))
            chance[rows] = (there * ends).sum(0)
            for at, (origin, target) in enumerate(moves):
                band = below + target - origin
                gained = by_entry[band, origin] if target < n else dies * there[origin]
                slopes[at, rows] = gained - by_entry[below, origin]
    return chance, slopes
