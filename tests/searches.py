"""How far two runs of a calibration may differ, derived from the rule by which its search stops.

The last digits of linear algebra depend on the processor and on the number of threads, and a search
can magnify them. Near the minimum of a sum of squares, a point whose cost (half that sum) is `d`
too high has residuals that lie `sqrt(2 d)` from the best. Two such points lie at most twice that
apart. `tests/integration/compute/test_searches.py` measures each figure that is used here.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from pytest import approx

from compute.financing import calibration as financing
from compute.lifetime.model import RECOVERED
from data.transitions import FIRST_AGE

GTOL = 1e-8  # SciPy's default


@dataclass(frozen=True)
class Converged:
    """A search that stops once its cost falls by under a share `ftol`, or no slope tops `GTOL`."""

    values: Callable  # from a fit to the numbers that were searched for
    ftol: float
    cost: float  # at the minimum
    flattest: float  # the Jacobian's smallest singular value: residuals per unit of those numbers
    last_digit: float  # to which they are rounded. One on an edge may go either way.

    def assert_same(self, fresh, known):
        values = self.values(known)
        by_cost = math.sqrt(2 * self.ftol * self.cost) / self.flattest
        by_slope = GTOL * math.sqrt(values.size) / self.flattest**2
        assert self.values(fresh) == approx(
            values, abs=2 * max(by_cost, by_slope) + self.last_digit
        )


GENEVA = Converged(lambda fit: fit.matrix, 1e-11, 52.9, 1.02, 1e-6)
# The logarithms are searched and the factors rounded, so the smallest factor counts.
QUALITY = Converged(lambda fit: np.log([*fit.factors.values()]), 1e-12, 1.49e-6, 0.209, 1e-6 / 0.61)
LIFETIME = Converged(
    lambda fit: np.array([fit.recovered[key] / size for key, size in RECOVERED.items()]),
    *(1e-12, 1.46e-6, 0.0365, 1e-5),
)


@dataclass(frozen=True)
class Unfinished:
    """A financing fit, whose error would fall by a further share `undone` if its search went on.

    Many sets of parameters give nearly the same rates, so single ones differ between processors in
    their first digit. What is compared is what was fitted: the chain from 65 to each later age.
    """

    undone: float

    def assert_same(self, fresh, known):
        ours, theirs = (
            each.chain().transition_matrices(FIRST_AGE, financing.YEARS)[12::12, :-1]
            for each in (fresh, known)
        )
        from_best = known.error * math.sqrt(1 - (1 - self.undone) ** 2)
        assert math.sqrt(np.mean((ours - theirs) ** 2)) <= 2 * from_best
        assert fresh.error == approx(known.error, abs=self.undone * known.error + 1e-7)  # rounded


# The search for 48 parameters is cut off after `MOST_ROUNDS`, while its error still falls. These
# shares are what as many rounds again would gain, rounded down. To let it converge would take
# several times as long, and would change the released life expectancy in its fourth digit.
OWN_TABLES, AGE_BANDS = Unfinished(0.01), Unfinished(0.002)
THREE_PARAMETERS = Unfinished(1e-6 / 2)  # it meets its `ftol`, which is on the error's square


def assert_same_financing(fresh, known):
    AGE_BANDS.assert_same(fresh.age_bands, known.age_bands)
    THREE_PARAMETERS.assert_same(fresh.three_parameter, known.three_parameter)
