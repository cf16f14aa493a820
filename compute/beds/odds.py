"""How sure a bed forecast is. Its figures are log-normal, so nothing is simulated.

The variance of the logarithm of the residents, `h` years ahead, is the sum of:

    the nation's use      0.015² h + (0.006 h)²               none on a named path
    each canton's course  h (0.012² + 0.15 / its residents)   weighted by its squared share
    a smaller place's     h (0.010² + 0.13 / its people over 80) + 1 / its residents
    the population        (log(high / low) / 2.563)²

docs/method/beds.md gives the source of each figure. Prices and the law are taken as known.
"""

from dataclasses import dataclass
from statistics import NormalDist

import numpy as np
from numpy.typing import ArrayLike

from compute.markov import Floats

NORMAL = NormalDist()
# Standard deviations of log use: of one year's change, and of the trend itself.
NATION_A_YEAR, NATION_TREND = 0.015, 0.006
# Of one year's change in a canton and in a smaller place, and what few people add to its variance.
CANTON_A_YEAR, CANTON_FEW = 0.012, 0.15
LOCAL_A_YEAR, LOCAL_FEW = 0.010, 0.13
# A hamlet counts as having so many over 80: an assumption. With fewer, its range would hold more
# residents than it has old people.
FEWEST_OLD = 10
SCENARIOS_SPAN = 0.8  # the chance of a population between low and high: an assumption


@dataclass(frozen=True)
class Odds:
    """A figure's `median`, and the standard deviation of its logarithm. Both are by year."""

    median: Floats
    sd: Floats

    def quantile(self, share: float) -> Floats:
        """What the figure stays below in that share of futures."""
        return np.asarray(self.median * np.exp(NORMAL.inv_cdf(share) * self.sd))

    def range(self, share: float) -> Floats:
        """Between which it lies in that share of futures, as (2, years)."""
        return np.array([self.quantile((1 - share) / 2), self.quantile((1 + share) / 2)])

    def chance_above(self, limits: ArrayLike) -> Floats:
        """That it exceeds a limit, by year. NaN where the limit is. Rounding error is no excess."""
        with np.errstate(divide="ignore", invalid="ignore"):
            excess = np.log(self.median / np.asarray(limits, float))
            scores = np.where(self.sd > 0, excess / self.sd, (excess - 1e-9) * np.inf)
        return np.array([*map(NORMAL.cdf, scores)])


def of_nation(ahead: Floats) -> Floats:
    """The variance of the nation's log use, so many years ahead."""
    return NATION_A_YEAR**2 * ahead + (NATION_TREND * ahead) ** 2


def of_cantons(today: Floats, ahead: Floats) -> Floats:
    """That of each canton's own course, as (cantons, years), from its residents `today`."""
    return np.outer(CANTON_A_YEAR**2 + CANTON_FEW / today, ahead)


def of_few_people(over_80: ArrayLike, ahead: Floats) -> Floats:
    """That of a smaller place's share of its canton's old people, from those over 80 today."""
    return np.asarray(ahead * (LOCAL_A_YEAR**2 + LOCAL_FEW / np.maximum(over_80, FEWEST_OLD)))


def of_small_place(over_80: ArrayLike, residents: Floats, ahead: Floats) -> Floats:
    """What a part of a canton adds: `of_few_people`, and chance among its `residents` by year."""
    return of_few_people(over_80, ahead) + np.where(ahead > 0, 1 / np.maximum(residents, 1), 0)


def between_scenarios(low: Floats, high: Floats) -> Floats:
    """The standard deviation of a logarithm, from its figure in the low and the high scenario."""
    return np.asarray(np.abs(np.log(high / low)) / (2 * NORMAL.inv_cdf((1 + SCENARIOS_SPAN) / 2)))
