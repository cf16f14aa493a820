"""Chains whose intensities vary with age, by the law of Gompertz and Makeham.

Kolmogorov's forward equations, `P' = P Q(age)`, are solved by the commutator-free Magnus method
of order 4 (Blanes and Moan, 2006). Each step is a product of two matrix exponentials, so it stays
stable where the rates of the very old make the equations stiff.
"""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from compute import lazy_scipy
from compute.markov.exponential import exponentials, with_integral
from compute.markov.simulation import MOST_MOVES, TOO_FAST, Lives
from compute.markov.units import Floats, numbers, shares
from data.messages import InputError, Message

NODES = 0.5 + np.array([-1, 1]) * math.sqrt(3) / 6
WEIGHTS = 0.25 + np.array([[1, -1], [-1, 1]]) * math.sqrt(3) / 6
LARGEST_EXPONENT = 9  # a rate of 10**9 a year is as good as at once
LIVES_AT_ONCE, BEYOND_ANY_AGE = 50_000, 200
STEEP = 0.01  # per year; above it, `log` is within 1e-13 years of `log1p`, and twice as fast


class AgeingChain:
    """The rate per year from `i` to `j` is `gamma + 10 ** (alpha * age + beta)`, age in years.

    The last state is death. Each parameter is (n - 1, n): a row for each living state, with the
    diagonal ignored. A `beta` of minus infinity leaves only `gamma`. A negative `gamma` lowers
    the rate, though never below 0.
    """

    def __init__(
        self, states: Sequence[str], gamma: ArrayLike, alpha: ArrayLike, beta: ArrayLike
    ) -> None:
        self.states = tuple(states)
        n = len(self.states)
        parts = numbers(gamma), numbers(alpha), numbers(beta)
        if {part.shape for part in parts} != {(n - 1, n)} or not (
            np.isfinite(parts[:2]).all() and (parts[2] < np.inf).all()
        ):
            raise InputError(
                Message(
                    "{n} {n:state needs|states need} {rows} by {n} numbers for each parameter.",
                    n=n,
                    rows=n - 1,
                )
            )
        self.gamma, self.alpha, self.beta = parts
        stays = np.eye(n - 1, n, dtype=bool)
        self.gamma[stays], self.beta[stays] = 0, -np.inf

    def generator(self, ages: ArrayLike) -> Floats:
        """`Q` per year at `ages` in years, as (..., n, n). Each row adds up to 0."""
        exponent = self.alpha * np.asarray(ages, dtype=float)[..., None, None] + self.beta
        n = len(self.states)
        rates = np.zeros((*exponent.shape[:-2], n, n))
        rates[..., :-1, :] = self.gamma + 10 ** np.minimum(exponent, LARGEST_EXPONENT)
        np.maximum(rates, 0, out=rates)
        return np.asarray(rates - np.eye(n) * rates.sum(-1, keepdims=True))

    def steps(self, age: float, years: int, steps_a_year: int) -> Floats:
        """`P` over each single step from `age` on: (steps, n, n)."""
        # SciPy's, since a fit to own tables follows the last digits and must stay as released.
        factors = lazy_scipy.linalg.expm(self._exponents(age, years, steps_a_year))
        return np.asarray(factors[:, 0] @ factors[:, 1])

    def transition_matrices(self, age: float, years: int, steps_a_year: int = 12) -> Floats:
        """`P` from `age` to the end of each step, the start included: (steps + 1, n, n)."""
        return _accumulated(self.steps(age, years, steps_a_year))

    def course(self, start: ArrayLike, age: float, years: int) -> tuple[Floats, Floats]:
        """The occupancy, (months + 1, n), and the months lived so far, (months + 1, n - 1).

        Row 0 is `start`, the (n,) shares at `age`. Each further row is one month later.
        """
        return course_over(start, self.months(age, years))

    def months(self, age: float, years: int) -> Floats:
        """For each month from `age` on, `[[P, the integral of P], [0, I]]`: (months, 2n, 2n)."""
        # Each of the two factors covers half a month of the integral.
        factors = exponentials(with_integral(2 * self._exponents(age, years, 12)) / 2)
        return np.asarray(factors[:, 0] @ factors[:, 1])

    def simulate(self, start: ArrayLike, age: float, years: float, people: int, seed: int) -> Lives:
        """Exact paths: each part of each rate has its own clock, and the first to ring counts."""
        random, n = np.random.Generator(np.random.SFC64(seed)), len(self.states)
        state = np.repeat(np.arange(n), random.multinomial(people, shares(start)))
        random.shuffle(state)
        lives = Lives(np.zeros((people, n - 1), order="F"), state, state.copy(), np.zeros(people))
        for first in range(0, people, LIVES_AT_ONCE):
            who = np.arange(first, min(first + LIVES_AT_ONCE, people))
            with np.errstate(over="ignore", divide="ignore"):
                self._follow(lives, who, age, age + years, random)
        return lives

    def _follow(
        self, lives: Lives, who: np.ndarray, age: float, end: float, random: np.random.Generator
    ) -> None:
        n, clocks = len(self.states), [*map(_Clocks, self.gamma, self.alpha, self.beta)]
        starts = lives.final_state.take(who)
        waiting = [who.compress(starts == state) for state in range(n - 1)]
        ages = np.full(lives.final_state.size, float(age))
        for turn in range(MOST_MOVES):
            if not any(each.size for each in waiting):
                return
            state = turn % (n - 1)
            if not (who := waiting[state]).size:
                continue
            now = ages.take(who)
            wait, target = clocks[state].next_move(now, random)
            target[wait >= (left := end - now)] = state
            np.minimum(wait, left, out=wait)
            np.add.at(lives.months_in_state[:, state], who, 12 * wait)
            ages[who] = now + wait
            over = np.flatnonzero((target == state) | (target == n - 1))
            last = who.take(over)
            lives.final_state[last], lives.last_living_state[last] = target.take(over), state
            lives.last_spell_months[last] = 12 * wait.take(over)
            waiting = [
                who[:0] if to == state else np.concatenate([there, who.compress(target == to)])
                for to, there in enumerate(waiting)
            ]
        raise InputError(TOO_FAST)

    def _exponents(self, age: float, years: int, steps_a_year: int) -> Floats:
        ages = age + (np.arange(years * steps_a_year)[:, None] + NODES) / steps_a_year
        return np.asarray(np.einsum("fg,sgij->sfij", WEIGHTS / steps_a_year, self.generator(ages)))


class _Clocks:
    """The ways out of one state: a clock for the constant rates, and one for each that varies."""

    def __init__(self, gamma: Floats, alpha: Floats, beta: Floats) -> None:
        constants = np.maximum(gamma, 0)
        self._constant = float(constants.sum())
        self._shares_up_to = constants.cumsum() / (constants.cumsum()[-1] or 1)
        parts = zip(math.log(10) * alpha, math.log(10) * beta, gamma, strict=True)
        self._varying = {to: [*map(float, it)] for to, it in enumerate(parts) if it[1] > -np.inf}

    def next_move(self, ages: Floats, random: np.random.Generator) -> tuple[Floats, np.ndarray]:
        """The years until each leaves the state, and where to."""
        constant, target = self._constant, np.full(ages.size, -1, np.int8)
        wait = random.standard_exponential(ages.size) if constant else np.full(ages.size, np.inf)
        wait /= constant or 1
        for to in self._varying:
            ring = self._ring(to, ages, random)
            target += (ring < wait) * (to - target)
            np.minimum(wait, ring, out=wait)
        if constant and (unset := (target < 0).nonzero()[0]).size:
            target[unset] = self._shares_up_to.searchsorted(random.random(unset.size), "right")
        return wait, target

    def _ring(self, to: int, ages: Floats, random: np.random.Generator) -> Floats:
        """The years until the part of a rate that varies with age moves someone."""
        slope, level, gamma = self._varying[to]
        # In place, so that the arrays stay in the processor's cache.
        ring: Floats = ages * -slope
        ring -= level
        np.exp(ring, out=ring)
        ring *= random.standard_exponential(ages.size)
        if slope:  # invert the cumulative rate
            ring *= slope
            if slope > STEEP:
                ring += 1
                np.log(ring, out=ring)
            else:  # a falling rate may never get there
                np.log1p(np.maximum(ring, -1), out=ring)
            ring /= slope
        if gamma < 0:  # by thinning: some rings do not count
            thinned = random.random(ages.size) * np.exp(slope * (ages + ring) + level) < -gamma
            if (void := np.flatnonzero(thinned & (ages + ring < BEYOND_ANY_AGE))).size:
                ring[void] += self._ring(to, ages[void] + ring[void], random)
        return ring


def course_over(start: ArrayLike, months: Floats) -> tuple[Floats, Floats]:
    """As `AgeingChain.course`, over any run of its `months`."""
    n = months.shape[-1] // 2
    rows = shares(start) @ _accumulated(months)[:, :n]
    return rows[:, :n], rows[:, n:-1]


def _accumulated(steps: Floats) -> Floats:
    """The running product, by doubling."""
    products = np.concatenate([np.eye(steps.shape[-1])[None], steps])
    reach = 1
    while reach < len(products):
        products[reach:] = products[:-reach] @ products[reach:]
        reach *= 2
    return np.asarray(np.maximum(products, 0))
