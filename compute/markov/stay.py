"""What happens to someone from a known start: occupancy, time, survival and cost."""

from functools import cached_property
from typing import Protocol

import numpy as np
from numpy.typing import ArrayLike

from compute.markov.elimination import lifetime_months, without
from compute.markov.exponential import Flow
from compute.markov.tariff import Tariff
from compute.markov.units import Floats, Mask, Value, non_negative, numbers
from data.messages import InputError, Message

A_TIME = Message("A time")
HALF = np.array([0.5])


class Stay:
    """A chain with a start, made by `Chain.starting_in`, `mix` or `batch`.

    A stay has one or more parts, each with its own matrix: `generator` is (..., parts, n, n),
    per month, and `start` is (..., parts, n) and adds up to 1 over both of its last axes.

    Results have the batch's axes first, then those of `months` or `levels`, then the states.
    Time and cost are given for the living states only.
    """

    starts: tuple[float, ...] = (0.0,)  # the months at which its rates change, and 0

    def __init__(
        self, states: tuple[str, ...], living: Mask, generator: Floats, start: Floats
    ) -> None:
        self.states = states
        self.living = living
        self.generator = generator
        self.start = start
        self._flows: dict[float, Flow] = {}

    def generators(self, months: ArrayLike) -> Floats:
        """The matrices in force at some times, as (times, ..., parts, n, n)."""
        return np.broadcast_to(self.generator, (np.size(months), *self.generator.shape))

    def occupancy(self, months: ArrayLike) -> Floats:
        """The probability of being in each state after `t` months: `p(t) = p(0) exp(Qt)`.

        It is (..., times, n). The dead states are included, so each row adds up to 1.
        """
        return self._at(months)[..., : len(self.states)]

    def survival(self, months: ArrayLike) -> Value:
        """The probability of being alive: occupancy summed over the living states, (..., times)."""
        return self.occupancy(months) @ self.living

    def months_in_state(self, months: ArrayLike) -> Floats:
        """The expected months in each state up to `t`, as (..., times, living states).

        This is the integral of occupancy from 0 to `t`.
        """
        return self._time(months, 0.0)

    @cached_property
    def lifetime_months_in_state(self) -> Floats:
        """The expected months in each state over the whole stay, as (..., living states).

        With `A` the block of `Q` between living states, this is `p(0)` times the inverse of `-A`.
        """
        return self._lifetime(0.0)

    @property
    def mean_months(self) -> Value:
        """The expected length of the stay; infinite if some never die."""
        return self.lifetime_months_in_state.sum(-1)

    @cached_property
    def median_months(self) -> Value:
        """The time by which half have died."""
        return self._time_until(HALF)[..., 0][()]

    def quantile_months(self, levels: ArrayLike) -> Value:
        """The times by which the shares `levels` have died; infinite if they never do."""
        wanted = numbers(levels)
        if (bad := ~((wanted > 0) & (wanted < 1))).any():
            raise InputError(
                Message(
                    "A quantile's level must lie between 0 and 1, not at {value}.",
                    value=float(wanted[bad][0]),
                )
            )
        times = self._time_until(1 - wanted.ravel())
        return times.reshape(times.shape[:-1] + wanted.shape)[()]

    @property
    def deaths_by_state(self) -> Floats:
        """The probability that the stay ends straight from each state, as (..., living states).

        It is the expected time in the state times the rate from there into the dead states.
        """
        return np.asarray(self._deaths.sum(-2))

    @property
    def final_spell_months(self) -> Floats:
        """For those who die from a state, the expected time there without a break before death.

        How long a spell lasts is independent of how it ends, so it is one over the leaving rate.
        """
        leaving = -np.diagonal(self.generator, axis1=-2, axis2=-1)[..., self.living]
        months = np.divide(self._deaths, leaving, np.zeros_like(leaving), where=leaving > 0)
        deaths = self.deaths_by_state
        return np.asarray(months.sum(-2) / np.where(deaths > 0, deaths, np.nan))

    @cached_property
    def _deaths(self) -> Floats:
        dying = (self.generator @ ~self.living)[..., self.living]
        months = lifetime_months(self.generator, self.start, self.living, 0.0)
        return np.asarray(np.where(dying > 0, months, 0.0) * dying)

    def cost_by_state(self, months: ArrayLike, tariff: Tariff) -> Floats:
        """The expected cost in each state up to `t`, as (..., times, living states).

        It is the state's price a month times the integral of its occupancy, in which the month `s`
        has the weight `exp(-force * s)` for growth and discounting.
        """
        return self._time(months, tariff.force_per_month) * self._prices(tariff)

    def cumulative_cost(self, months: ArrayLike, tariff: Tariff) -> Value:
        """The expected cost up to `months`, grown and discounted."""
        return self._time(months, tariff.force_per_month) @ self._prices(tariff)

    def lifetime_cost_by_state(self, tariff: Tariff) -> Floats:
        """The expected cost in each living state; infinite if prices outgrow survival."""
        force, prices = tariff.force_per_month, self._prices(tariff)
        months = self._lifetime(force) if force else self.lifetime_months_in_state
        return np.where(prices > 0, months, 0.0) * prices

    def lifetime_cost(self, tariff: Tariff) -> Value:
        """The expected cost of the whole stay, grown and discounted."""
        return self.lifetime_cost_by_state(tariff).sum(-1)

    def cost_distribution(self, tariff: Tariff) -> "Costs":
        """How the lifetime cost differs between people, in today's prices, undiscounted."""
        if tariff.force_per_month:
            raise InputError(
                Message("The spread of cost is exact only without growth and discounting.")
            )
        prices = np.zeros(len(self.states))
        prices[self.living] = self._prices(tariff)
        return self._distribution(prices)

    def _distribution(self, prices: Floats) -> "Costs":
        return CostDistribution(self, prices)

    def _flow(self, force: float) -> Flow:
        if force not in self._flows:
            self._flows[force] = Flow(self.generator, self.start, force)
        return self._flows[force]

    def _time_until(self, remaining: Floats) -> Floats:
        return self._flow(0.0).time_until(self.living, remaining)

    def _rows(self, times: Floats, force: float) -> Floats:
        """As `Flow.at`."""
        return self._flow(force).at(times)

    def _at(self, months: ArrayLike, force: float = 0.0) -> Floats:
        times = non_negative(months, A_TIME)
        rows = self._rows(times.ravel(), force)
        return rows.reshape(rows.shape[:-2] + times.shape + rows.shape[-1:])

    def _time(self, months: ArrayLike, force: float) -> Floats:
        return self._at(months, force)[..., len(self.states) :].compress(self.living, axis=-1)

    def _lifetime(self, force: float) -> Floats:
        return np.asarray(lifetime_months(self.generator, self.start, self.living, force).sum(-2))

    def _prices(self, tariff: Tariff) -> Floats:
        if tariff.per_month.shape != (living := int(np.count_nonzero(self.living)),):
            raise InputError(
                Message(
                    "The tariff needs a daily cost for each of {n} living states, not {given}.",
                    n=living,
                    given=tariff.per_month.size,
                )
            )
        return tariff.per_month


class Costs(Protocol):
    """How a stay's total cost differs between people."""

    def share_above(self, costs: ArrayLike) -> Value:
        """The probability that the stay costs more than `costs`."""

    def quantile(self, levels: ArrayLike) -> Value:
        """The costs that the shares `levels` of all stays do not exceed."""


class CostDistribution:
    """The exact distribution of a stay's total cost.

    Let the clock run at the speed at which money is spent, and stand still in states that cost
    nothing. The cost is then the time to death of another Markov chain.
    """

    def __init__(self, stay: Stay, prices: Floats) -> None:
        self._unit = float(prices.max()) or 1.0
        costly = prices > 0
        generator, start = without(stay.generator, stay.start, stay.living & ~costly)
        speed = np.where(costly, prices / self._unit, 1.0)
        self._spending = Stay(stay.states, costly, generator / speed[:, None], start)

    def share_above(self, costs: ArrayLike) -> Value:
        """The probability that the stay costs more than `costs`."""
        return self._spending.survival(non_negative(costs, Message("A cost")) / self._unit)

    def quantile(self, levels: ArrayLike) -> Value:
        """The costs that the shares `levels` of all stays do not exceed."""
        return self._spending.quantile_months(levels) * self._unit
