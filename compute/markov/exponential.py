"""The matrix exponential of an intensity matrix, at many times at once.

Calling `scipy.linalg.expm` per time repeats the same squarings for every point. Here they
are done once: a Taylor series covers a step `h` so short that at most half a move is expected
in it, and a ladder of squares covers `h`, `2h`, `4h` and so on. Any time is a few rungs plus
a part of one step. No eigenvalue is computed, so repeated and complex ones are no special case.

The exponential is taken of `[[Q - force·I, I], [0, 0]]` (Van Loan, 1978), whose upper blocks
are the discounted `P(t)` and its integral from 0 to `t`.
"""

import math

import numpy as np

from compute.markov.units import Floats, Mask

TERMS = 17  # the step's norm is at most 1, and 1/17! is 3e-15
SMALL_TERMS = 12  # the same for a norm of at most a half
TABLE_RUNGS = 8  # the first 2**8 steps are tabulated
MOST_RUNGS = 400  # a share that has not left after 2**400 steps never will
MOST_ROUNDS, PRECISION = 100, 1e-15  # of the search for a part of one step
FEW = 2000  # numbers; for so few, all terms at once are faster than one after the other
ORDERS = np.arange(TERMS)
INVERSE_FACTORIALS = np.array([1 / math.factorial(order) for order in range(TERMS)])


def with_integral(generator: Floats, force: float = 0.0) -> Floats:
    """Van Loan's matrix `[[Q - force·I, I], [0, 0]]`: (..., 2n, 2n) from (..., n, n)."""
    n = generator.shape[-1]
    both, identity = np.zeros((*generator.shape[:-2], 2 * n, 2 * n)), np.eye(n)
    both[..., :n, :n] = generator - force * identity if force else generator
    both[..., :n, n:] = identity
    return both


class Flow:
    """Where rows of starting probabilities are at later times.

    `generator` is (..., parts, n, n), per month. `start` is (..., parts, n).
    """

    def __init__(self, generator: Floats, start: Floats, force: float = 0.0) -> None:
        n = self._n = generator.shape[-1]
        self._force = force
        fastest = abs(force) - float(generator.min())
        # A power of two, so that whole months fall on whole steps.
        self._step = 2.0 ** -math.ceil(math.log2(max(2 * fastest, 1.0)))

        scaled = with_integral(generator, force)
        scaled *= self._step
        self._powers = np.empty((TERMS, *scaled.shape))
        self._powers[0], self._powers[1] = np.eye(2 * n), scaled
        known = 1
        while known < TERMS - 1:
            out = self._powers[known + 1 : 2 * known + 1]
            np.matmul(self._powers[1 : known + 1], self._powers[known], out=out)
            known *= 2
        first = INVERSE_FACTORIALS @ self._powers.reshape(TERMS, -1)
        self._ladder: dict[int, Floats] = {0: first.reshape(scaled.shape)}

        self._table = np.empty((*start.shape[:-1], 2**TABLE_RUNGS, 2 * n))
        self._table[..., 0, :n], self._table[..., 0, n:] = start, 0
        for rung in range(TABLE_RUNGS):
            size = 2**rung
            out = self._table[..., size : 2 * size, :]
            np.matmul(self._table[..., :size, :], self._rung(rung), out=out)

    def at(self, months: Floats) -> Floats:
        """For a 1-d `months`: (..., times, 2n), the n probabilities and then their integrals."""
        steps = months / self._step
        tabulated = np.minimum(steps, 2**TABLE_RUNGS - 1).astype(np.intp)
        if not np.count_nonzero(steps - tabulated):  # as with whole months, at usual rates
            return _all_parts(self._table.take(tabulated, axis=-2))
        rest, steps = np.modf(steps)
        higher, lower = np.divmod(steps, 2**TABLE_RUNGS)
        rows = self._table.take(lower.astype(np.intp), axis=-2)
        rung = TABLE_RUNGS
        while higher.any():
            higher, odd = np.divmod(higher, 2)
            rows = np.where(odd[:, None] > 0, rows @ self._rung(rung), rows)
            rung += 1
        if rest.any() and rows.size <= FEW:
            weights = rest ** ORDERS[:, None] * INVERSE_FACTORIALS[:, None]
            rows = np.einsum("kt,k...tj->...tj", weights, rows @ self._powers)
        elif rest.any():
            moved = rows
            for order in range(TERMS - 1, 0, -1):  # Horner's rule
                moved = rows + (moved @ self._powers[1]) * (rest / order)[:, None]
            rows = moved
        return _all_parts(rows)

    def time_until(self, inside: Mask, remaining: Floats) -> Floats:
        """The first times at which no more than `remaining` is left in the states `inside`.

        Nothing may return to those states. The result is (..., len(remaining)), and infinite
        where more than that share stays for ever.
        """
        weights = np.zeros(2 * self._n)
        weights[: self._n] = inside
        left = _all_parts(self._table @ weights[:, None])  # (..., steps, 1)
        is_more = left > remaining
        if not np.count_nonzero(is_more[..., -1, :]):
            steps = is_more[..., 1:, :].argmin(-2)  # the last step with more left, or else 0
            if steps.ndim == 1:  # no batch
                rows = self._table.take(steps, axis=-2)
            else:
                rows = np.take_along_axis(self._table, steps[..., None, :, None], axis=-2)
        else:
            steps, rows = self._descend(weights, remaining)

        # Within the last step, the share left is a polynomial in the fraction of the step.
        series = _all_parts(rows @ (self._powers @ weights)[..., None])[..., 0]
        series[0] -= remaining
        polynomials = series.reshape(TERMS, -1).T * INVERSE_FACTORIALS
        fractions = [_crossing(terms) for terms in polynomials[:, ::-1].tolist()]
        return np.asarray((steps + np.array(fractions).reshape(steps.shape)) * self._step)

    def _descend(self, weights: Floats, remaining: Floats) -> tuple[Floats, Floats]:
        """Bisect on the ladder for the last whole step with more than `remaining` left."""

        def left(rows: Floats) -> Floats:
            return np.asarray((rows @ weights).sum(-2))

        rows = self._table[..., :1, :]
        top = TABLE_RUNGS
        while top < MOST_RUNGS and left(rows @ self._rung(top)).max() > remaining.min():
            top += 1
        steps = np.where(left(rows @ self._rung(top)) > remaining, np.inf, 0.0)
        for rung in reversed(range(top)):
            later = rows @ self._rung(rung)
            advance = left(later) > remaining
            rows = np.where(advance[..., None, :, None], later, rows)
            steps += advance * 2.0**rung
        return steps, rows

    def _rung(self, rung: int) -> Floats:
        """The exponential over 2**rung steps."""
        while (reached := len(self._ladder)) <= rung:
            square = self._ladder[reached - 1] @ self._ladder[reached - 1]
            if reached >= TABLE_RUNGS:
                # Each squaring doubles the rounding error of the row sums. Resetting them
                # keeps slow moves exact beside moves a trillion times faster.
                block = square[..., : self._n, : self._n]
                target = np.exp(-self._force * self._step * 2.0**reached)
                block *= target / np.maximum(block.sum(-1, keepdims=True), 1e-300)
            self._ladder[reached] = square
        return self._ladder[rung]


def _all_parts(rows: Floats) -> Floats:
    """(..., parts, times, columns), summed over the parts. Most stays have one."""
    return rows[..., 0, :, :] if rows.shape[-3] == 1 else np.asarray(rows.sum(-3))


def _crossing(terms: list[float]) -> float:
    """Where on [0, 1] a falling polynomial, highest term first, reaches zero.

    By Newton's method, which halves the bracket where it would leave it. SciPy's root finders
    take longer to import than a whole outlook takes.
    """
    first, last = terms[-1], sum(terms)
    if first <= 0:
        return 0.0
    if last >= 0:
        return 1.0
    low, high, x = 0.0, 1.0, first / (first - last)
    for _ in range(MOST_ROUNDS):
        value = slope = 0.0
        for term in terms:
            value, slope = value * x + term, slope * x + value
        low, high = (x, high) if value > 0 else (low, x)
        step = value / slope if slope < 0 else math.inf
        if min(abs(step), high - low) <= PRECISION:
            break
        x = x - step if low < x - step < high else (low + high) / 2
    return x


def exponentials(matrices: Floats) -> Floats:
    """Of (..., n, n) matrices, by the same series and squaring. For many, SciPy's is slower."""
    halvings = max(math.ceil(math.log2(max(4 * float(abs(matrices).max()), 1e-300))), 0)
    scaled, identity = matrices / 2.0**halvings, np.eye(matrices.shape[-1])
    change = scaled / (SMALL_TERMS + 1)  # without the identity, so slow moves keep their digits
    for order in range(SMALL_TERMS, 0, -1):
        change = (scaled + scaled @ change) / order
    for _ in range(halvings):
        change = 2 * change + change @ change
    return np.asarray(identity + change)
