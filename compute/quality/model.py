"""From stars and frailty to a chain, on the printed rates or on those that give Table 2."""

from collections.abc import Mapping
from functools import cache
from itertools import product
from typing import Literal

import numpy as np

from compute import lazy_scipy
from compute.cache import Result
from compute.markov import Chain, Floats, Stay
from compute.quality.scenario import STATE_NAMES, Scenario
from compute.stars import AVERAGE_STARS, star_factors
from data.tables import PARAMETERS, published, read_parameters

FILE = PARAMETERS / "quality.json"
STATES = (*STATE_NAMES, "dead")
STARS, FRAILTIES = range(1, 6), range(1, 7)  # of Table 2
# The frailty from which nobody recovers, at three stars, and its rise per star.
NO_RECOVERY_FRAILTY, NO_RECOVERY_PER_STAR = 7, 2

_origin, _target = np.indices((len(STATES), len(STATES)))
_well, _dies = _origin == 0, _target == len(STATES) - 1
MOVES = {
    "well to worse": _well & ~_dies,
    "well to death": _well & _dies,
    "recovery": _target < _origin,
    "other worsening": ~_well & ~_dies & (_target > _origin),
    "other death": ~_well & _dies,
}


class Parameters(Result):
    """Five factors on the rates of Table 1."""

    format: Literal["carecast-quality-parameters"] = "carecast-quality-parameters"
    version: Literal[1] = 1
    source: str = "Fitted by `carecast calibrate` to Table 2 of Ramsay and Oguledo (2023)"
    unit: str = "factor on the printed rates"
    factors: dict[str, float]


@cache
def load() -> Parameters:
    """The shipped factors."""
    return read_parameters(Parameters, FILE)


def stay(scenario: Scenario) -> Stay:
    """The rest of a life from 65, on the rates of Table 1 as stars and frailty change them.

    Frailty multiplies every rate of worsening and death, and lowers those of recovery. Stars act on
    all rates but those out of the first state.
    """
    rates = _rates(scenario, load().factors if scenario.rates == "calibrated" else {})
    return Chain(STATES, rates).starting_in(scenario.state)


def table2() -> Floats:
    """The printed life expectancies in years, as (stars, frailties)."""
    rows = published("quality/table2_life_expectancy_years")
    return np.array([[float(row[f"frailty_{each}"]) for each in FRAILTIES] for row in rows])


def misses(factors: Mapping[str, float]) -> Floats:
    """Computed less printed, for the cells of Table 2."""
    cases = [Scenario(quality=stars, frailty=each) for stars, each in product(STARS, FRAILTIES)]
    chains = Chain(STATES, [_rates(case, factors) for case in cases])
    return np.asarray(chains.starting_in("1").mean_months / 12 - table2().ravel())


def calibrate() -> Parameters:
    """The factors that bring the model closest to Table 2."""

    def missing(logs: Floats) -> Floats:
        return misses(dict(zip(MOVES, np.exp(logs), strict=True)))

    fit = lazy_scipy.optimize.least_squares(
        missing, np.zeros(len(MOVES)), "3-point", xtol=1e-12, ftol=1e-12
    )
    return Parameters(factors=dict(zip(MOVES, np.exp(fit.x).round(6).tolist(), strict=True)))


def _rates(scenario: Scenario, factors: Mapping[str, float]) -> Floats:
    rates = np.zeros(_origin.shape)
    rates[:-1] = [
        [float(row[f"to_{to + 1}"] or 0) for to in range(len(STATES))]
        for row in published("quality/table1_intensities_per_year")
    ]
    for name, factor in factors.items():
        rates[MOVES[name]] *= factor
    frailty, strength = scenario.frailty, scenario.quality_effect_pct / 100
    worsening, recovery = star_factors(scenario.quality, strength)
    limit = NO_RECOVERY_FRAILTY + NO_RECOVERY_PER_STAR * strength * (
        scenario.quality - AVERAGE_STARS
    )
    recovery *= max(0, (limit - frailty) / ((limit - 1) * frailty))
    rates *= np.select([_well, MOVES["recovery"]], [frailty, recovery], frailty * worsening)
    return rates
