"""The log-likelihood of each interval, and its exact derivatives by the logs of the rates.

With `A` the living block of the intensity matrix, an interval from `r` that lasts `t` has the
likelihood `exp(At)[r] · e`. The vector `e` picks the state seen, is all ones for a survivor, and
holds the rates of death for an exact death. A death without a date is the difference of two
survivals.

The exponential is summed by uniformisation, `exp(At) = Σ Poisson(k; λt) (I + A/λ)^k`. No term is
negative, so tiny probabilities keep their digits, and with no eigenvalues, repeated and complex
ones are no special case. One sweep back through the sum gives all derivatives.
"""

from collections.abc import Sequence

import numpy as np
from scipy.linalg import expm

from compute.fitting.covariates import Indices
from compute.fitting.panel import Intervals
from compute.fitting.states import ALIVE, DEAD
from compute.markov import Floats

NUMBERS_AT_ONCE = 8000  # intervals times states: small enough for the processor's cache
STIFF = 80  # beyond so many expected moves, squaring is faster than summing
SMALLEST = 1e-300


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
    speed = leaving.max(0)
    jumps = speed * length
    # Intervals that need about as many terms go together.
    order = np.argsort(np.minimum(4 * jumps, 4 * STIFF).astype(np.int16), kind="stable")
    gentle, size = np.count_nonzero(jumps < STIFF), NUMBERS_AT_ONCE // n
    chance, slopes = np.empty(start.size), np.empty(rates.shape)
    for part, method in ((order[:gentle], _summed), (order[gentle:], _squared)):
        for first in range(0, part.size, size):
            rows = part[first : first + size]
            block, its_end = np.zeros((n, n, rows.size)), end.take(rows)
            block[range(n), range(n)] = -leaving.take(rows, 1)
            ends = ((its_end == np.arange(n)[:, None]) | (its_end == ALIVE)).astype(float)
            dies = its_end == DEAD
            for (origin, target), rate in zip(moves, rates.take(rows, 1), strict=True):
                if target < n:
                    block[origin, target] = rate
                else:
                    ends[origin] += dies * rate
            there, by_entry = method(
                start.take(rows), block, ends, speed.take(rows), length.take(rows)
            )
            chance[rows] = (there * ends).sum(0)
            for at, (origin, target) in enumerate(moves):
                gained = by_entry[origin, target] if target < n else dies * there[origin]
                slopes[at, rows] = gained - by_entry[origin, origin]
    return chance, slopes


def _summed(
    start: Indices, block: Floats, ends: Floats, speed: Floats, length: Floats
) -> tuple[Floats, Floats]:
    """`exp(At)[start]` as (n, intervals), and the derivative of its product with `ends` by A."""
    n, jumps = len(block), speed * length
    terms = int(jumps.max() + 6 * np.sqrt(jumps.max())) + 6 + n
    step = block / speed + np.eye(n)[..., None]
    weights, ahead = np.empty((terms, start.size)), np.empty((terms, n, start.size))
    weights[0], ahead[0] = np.exp(-jumps), start == np.arange(n)[:, None]
    for k in range(1, terms):
        np.multiply(weights[k - 1], jumps / k, out=weights[k])
        np.einsum("ic,ijc->jc", ahead[k - 1], step, out=ahead[k])
    behind = np.empty_like(ahead)
    np.multiply(weights[-1], ends, out=behind[-1])
    for k in range(terms - 2, 0, -1):
        np.einsum("ijc,jc->ic", step, behind[k + 1], out=behind[k])
        behind[k] += weights[k] * ends
    return np.einsum("kc,kic->ic", weights, ahead), np.einsum(
        "kic,kjc->ijc", ahead[:-1], behind[1:]
    ) / speed


def _squared(
    start: Indices, block: Floats, ends: Floats, _: Floats, length: Floats
) -> tuple[Floats, Floats]:
    """The same from one exponential of a block matrix (Van Loan), for very fast rates."""
    n, each = len(block), np.arange(start.size)
    size = ends.max(0) + SMALLEST
    both = np.zeros((start.size, 2 * n, 2 * n))
    both[:, :n, :n] = both[:, n:, n:] = block.T * length[:, None, None]
    both[each, start, n:] = (ends / size).T
    result = expm(both)
    return result[each, :n, start].T, result[:, :n, n:].transpose(1, 2, 0) * (length * size)
