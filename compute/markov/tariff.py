"""What a day in each state costs, and how money changes over time."""

import math

from numpy.typing import ArrayLike

from compute.markov.units import DAYS_PER_MONTH, non_negative
from data.messages import InputError, Message


class Tariff:
    """A daily cost for each living state, in any one currency.

    `growth` and `discount` are effective yearly rates as fractions: a day that lies `y` years
    ahead counts `((1 + growth) / (1 + discount)) ** y` times today's price.
    """

    def __init__(self, per_day: ArrayLike, *, growth: float = 0.0, discount: float = 0.0) -> None:
        self.per_day = non_negative(per_day, Message("A daily cost"))
        for rate in (growth, discount):
            if not -1 < rate < math.inf:
                raise InputError(
                    Message("A yearly rate must be finite and above -1, not {value}.", value=rate)
                )
        self.growth = growth
        self.discount = discount
        self.per_month = self.per_day * DAYS_PER_MONTH
        # The net force of interest: a month at time t weighs exp(-force * t).
        self.force_per_month = (math.log1p(discount) - math.log1p(growth)) / 12
