"""`exp(At)[start]` for many intervals, each with its own A, and the derivatives by A.

The last axis runs over the intervals. A is held by its diagonals, since most moves go to a
neighbour: `bands[b, i]` is `A[i, i + b - below]`, and so are the derivatives.
"""

from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from compute import lazy_scipy
from compute.fitting.covariates import Indices
from compute.markov import Floats
from compute.markov.units import Mask

SMALLEST = 1e-300
WORST_CONDITION = 1e6  # by how much the eigenvectors may magnify a rounding error


@dataclass(frozen=True)
class Paths:
    """Each method gives `exp(At)[start]`, and the derivatives of its product with `ends`."""

    below: int
    bands: Floats
    start: Indices | Floats  # a state for each interval, or (states, intervals) weights
    ends: Floats
    length: Floats

    def summed(self) -> tuple[Floats, Floats]:
        """By uniformisation: `exp(At) = Σ Poisson(k; λt) (I + A/λ)^k`.

        No term is negative, so tiny probabilities keep their digits, and one sweep back through
        the sum gives all derivatives. It needs more terms the faster the fastest rate is.
        """
        (width, n, count), below = self.bands.shape, self.below
        above, speed = width - 1 - below, -self.bands[below].min(0)
        jumps = speed * self.length
        terms = int(jumps.max() + 6 * np.sqrt(jumps.max())) + 6 + n
        step = self.bands / speed
        step[below] += 1
        arriving = _transposed(step, below)

        (ahead, origins), (behind, targets) = (
            _with_neighbours(terms, n, count, *margins)
            for margins in ((above, below), (below, above))
        )
        weights = np.empty((terms, count))
        weights[0], ahead[0] = np.exp(-jumps), self._weights()
        for k in range(1, terms):
            np.multiply(weights[k - 1], jumps / k, out=weights[k])
            np.einsum("bic,bic->ic", arriving, origins[k - 1], out=ahead[k])
        np.multiply(weights[-1], self.ends, out=behind[-1])
        for k in range(terms - 2, 0, -1):
            np.einsum("bic,bic->ic", step, targets[k + 1], out=behind[k])
            behind[k] += weights[k] * self.ends
        slopes = np.einsum("kic,kbic->bic", ahead[:-1], targets[1:]) / speed
        return np.einsum("kc,kic->ic", weights, ahead), slopes

    def spectral(self) -> tuple[Floats, Floats]:
        """By eigenvalues, however fast the rates. Intervals in a row with one A share them.

        Where that would lose digits, as with repeated eigenvalues, `squared` stands in.
        """
        new = np.asarray(np.diff(self.bands, prepend=np.inf).any((0, 1)))
        which = np.cumsum(new) - 1
        distinct: Any = self._only(new)._dense()  # the results may be real or complex
        values, right = np.linalg.eig(distinct)
        # A singular set of eigenvectors would stop the whole batch. It is marked instead.
        singular = ~(abs(np.linalg.det(right)) > SMALLEST**0.5)
        right[singular] = np.eye(right.shape[-1])
        left = np.linalg.inv(right)
        condition = np.where(singular, np.inf, abs(left).max((1, 2)))[which]
        left, right = left[which], right[which]

        exponents = np.minimum(values.real, 0) + (values - values.real)
        powers = exponents[which] * self.length[:, None]
        leaves = np.einsum("ic,cij->cj", self._weights(), right)
        arrives = np.einsum("cij,jc->ci", left, self.ends)
        there = np.einsum("ci,cij->jc", leaves * np.exp(powers), left).real
        between = _divided_differences(powers)
        between *= (leaves * self.length[:, None])[:, :, None]
        between *= arrives[:, None, :]
        slopes = self._banded((left.swapaxes(1, 2) @ between @ right.swapaxes(1, 2)).real)

        chance = (there * self.ends).sum(0)
        if (unsure := ~(condition * self.ends.max(0) < WORST_CONDITION * chance)).any():
            there[:, unsure], slopes[..., unsure] = self._only(unsure).squared()
        return there, slopes

    def squared(self) -> tuple[Floats, Floats]:
        """From one exponential of a block matrix for each interval (Van Loan): sure, but slow."""
        n, weights = len(self.ends), self._weights()
        size = self.ends.max(0) + SMALLEST
        both = np.zeros((self.length.size, 2 * n, 2 * n))
        both[:, :n, :n] = both[:, n:, n:] = (
            self._dense().swapaxes(1, 2) * self.length[:, None, None]
        )
        both[:, :n, n:] = np.einsum("ic,jc->cij", weights, self.ends / size)
        result = lazy_scipy.linalg.expm(both)
        there = np.einsum("cji,ic->jc", result[:, :n, :n], weights)
        return there, self._banded(result[:, :n, n:]) * self.length * size

    def backward(self) -> Self:
        """With A transposed, and from `ends`: its first result is `exp(At) @ ends`."""
        above = len(self.bands) - 1 - self.below
        bands = _transposed(self.bands, self.below)
        return replace(self, below=above, bands=bands, start=self.ends, ends=self._weights())

    def _weights(self) -> Floats:
        if self.start.ndim == 2:
            return np.asarray(self.start, float)
        return np.asarray(self.start == np.arange(len(self.ends))[:, None], float)

    def _only(self, rows: Mask) -> Self:
        parts = {name: each[..., rows] for name, each in vars(self).items() if name != "below"}
        return replace(self, **parts)

    def _places(self) -> tuple[Indices, Indices, Indices]:
        """The band, the row and the column of each entry that lies within A."""
        band, row = np.indices(self.bands.shape[:2]).reshape(2, -1)
        column = row + band - self.below
        within = (column >= 0) & (column < len(self.ends))
        return band[within], row[within], column[within]

    def _dense(self) -> Floats:
        (band, row, column), (_, n, count) = self._places(), self.bands.shape
        matrices = np.zeros((count, n, n))
        matrices[:, row, column] = self.bands[band, row].T
        return matrices

    def _banded(self, matrices: Floats) -> Floats:
        (band, row, column), bands = self._places(), np.zeros_like(self.bands)
        bands[band, row] = matrices[:, row, column].T
        return bands


def _transposed(bands: Floats, below: int) -> Floats:
    turned, n = np.zeros_like(bands), bands.shape[1]
    for band in range(len(bands)):
        shift = band - below
        turned[-1 - band, max(shift, 0) : n + min(shift, 0)] = bands[
            band, max(-shift, 0) : n - max(shift, 0)
        ]
    return turned


def _with_neighbours(
    terms: int, n: int, count: int, before: int, after: int
) -> tuple[Floats, Floats]:
    """Room for (terms, states, intervals), and a view of it with each state's neighbours."""
    room = np.empty((terms, before + n + after, count))
    room[:, :before] = room[:, before + n :] = 0
    return room[:, before : before + n], sliding_window_view(room, n, axis=1).swapaxes(2, 3)


def _divided_differences(powers: Floats) -> Floats:
    """`(exp(a) - exp(b)) / (a - b)` for all pairs in each row, also where the two are close."""
    grown = np.exp(powers)
    gaps = powers[:, :, None] - powers[:, None, :]
    close = np.nonzero(abs(gaps) < 0.01)
    small, gaps[close] = gaps[close], 1
    quotients = (grown[:, :, None] - grown[:, None, :]) / gaps
    series = 1 + small / 2 * (1 + small / 3 * (1 + small / 4 * (1 + small / 5 * (1 + small / 6))))
    quotients[close] = grown[close[0], close[2]] * series
    return np.asarray(quotients)
