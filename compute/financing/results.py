"""Years of dependence, their cost, and the saving that pays for it."""

from functools import lru_cache

import numpy as np

from compute.cache import Result, cached
from compute.financing import calibration
from compute.financing.calibration import Rates
from compute.financing.scenario import Scenario
from compute.markov import Floats
from compute.markov.ageing import course_over
from compute.markov.units import round_step
from compute.progress import Progress, no_progress
from data.messages import InputError, Message
from data.tables import published
from data.transitions import FIRST_AGE, LAST_AGE, LIVING, STATES

LIVES, SEED = 100_000, 2021
MOST_MOVES_IN_ALL, FEWEST_LIVES = 4_000_000, 2000  # very fast rates get fewer lives
PERCENTILES = (10, 25, 50, 75, 90, 95, 99)
MOST_COST_BANDS, TOP_PERCENTILE = 20, 98


class Simulated(Result):
    """How lives differ. Errors are standard errors."""

    lives: int
    years: float
    years_error: float
    cost_eur: float
    cost_error_eur: float
    percentiles_eur: dict[int, float]
    above_mean: float  # the share of lives that cost more than the risk premium
    band_eur: float
    shares: list[float]  # of lives in each band from 0 up; the last band has no upper end


class Prospect(Result):
    """From the scenario's age to 105. Money is in today's prices, undiscounted."""

    years_in_state: dict[str, float]
    lifetime_cost_eur: float  # the risk premium
    occupancy: dict[str, list[float]]  # month by month
    simulated: Simulated
    fit_error: float

    @property
    def life_expectancy_years(self) -> float:
        """The expected years of life from the scenario's age, counted up to 105."""
        return sum(self.years_in_state.values())


def rates_of(scenario: Scenario, progress: Progress = no_progress) -> Rates:
    """The chosen rates. A fit to own tables takes seconds, and is then kept on disk."""
    if problems := scenario.conflicts():
        raise InputError(problems["rates"])
    if scenario.rates.startswith("own") and (tables := scenario.tables):
        fit = calibration.fit_all if scenario.rates == "own" else calibration.fit_three
        return cached(Rates, [scenario.rates, tables.text()], lambda: fit(tables, progress))
    if scenario.rates == "published":
        return calibration.printed()
    fits = calibration.load()
    return fits.age_bands if scenario.rates == "age-bands" else fits.three_parameter


def prospect(scenario: Scenario, progress: Progress = no_progress) -> Prospect:
    """The expected years in each state and their cost, and how simulated lives differ from that.

    The risk premium is the sum, over the states, of the expected months there times the cost of a
    month. It is exact for the rates. The result comes from the disk cache if it is there.
    """
    rates = rates_of(scenario, progress)
    inputs = [rates.model_dump_json(), scenario.care_age, scenario.start, scenario.monthly_eur]
    return cached(Prospect, [*map(str, inputs)], lambda: _calculate(scenario, rates))


def monthly_saving(cost: float, years: float, interest_pct: float) -> float:
    """The payment that grows to `cost`, if made on the first day and after each month of `years`.

    With `n` payments and `r` a twelfth of the yearly interest, it is `cost r / ((1 + r)**n - 1)`.
    """
    payments, rate = 12 * years + 1, interest_pct / 1200
    if rate < 1e-15:
        return cost / payments
    return float(cost * rate / np.expm1(payments * np.log1p(rate)))


def starting_mix(start: str) -> Floats:
    """The (5,) shares in `STATES` at the start: all in one, or a row of the paper's Table 2."""
    if start in LIVING:
        return np.asarray(np.eye(len(STATES))[STATES.index(start)])
    rows = published("portugal/table2_initial_distribution_pct")
    row = next(row for row in rows if row["ages"] == start)
    mix = np.array([float(row.get(state, 0)) for state in STATES])
    return np.asarray(mix / mix.sum())


@lru_cache(maxsize=8)
def _months(rates: str) -> Floats:
    """The months of all ages under rates given as JSON. Any other age needs only the later ones."""
    return Rates.model_validate_json(rates).chain().months(FIRST_AGE, LAST_AGE - FIRST_AGE)


def _calculate(scenario: Scenario, rates: Rates) -> Prospect:
    chain, start, years = rates.chain(), starting_mix(scenario.start), LAST_AGE - scenario.care_age
    occupancy, months = course_over(start, _months(rates.model_dump_json())[-12 * years :])
    premium = float(months[-1] @ scenario.monthly_eur)
    leaving = -np.einsum("aii->ai", chain.generator(scenario.care_age + np.arange(12 * years) / 12))
    moves = max(float((leaving[:, :-1] * np.diff(months, axis=0)).sum() / 12), 1)
    if (people := min(LIVES, int(MOST_MOVES_IN_ALL / moves) // 1000 * 1000)) < FEWEST_LIVES:
        raise InputError(Message("These rates move people back and forth too fast to be of use."))
    lives = chain.simulate(start, scenario.care_age, years, people, SEED)
    costs, lived = np.sort(lives.months_in_state @ scenario.monthly_eur), lives.months
    ranks = np.multiply([*PERCENTILES, TOP_PERCENTILE], (people - 1) / 100)
    *percentiles, high = np.interp(ranks, np.arange(people, dtype=float), costs)
    top = max(float(high), MOST_COST_BANDS)
    band = round_step(top / MOST_COST_BANDS)
    below = costs.searchsorted(band * np.arange(top // band + 2))
    return Prospect(
        years_in_state=dict(zip(LIVING, months[-1] / 12, strict=True)),
        lifetime_cost_eur=premium,
        occupancy=dict(zip(STATES, occupancy.T.tolist(), strict=True)),
        simulated=Simulated(
            lives=people,
            years=lived.mean() / 12,
            years_error=lived.std() / 12 / np.sqrt(people),
            cost_eur=costs.mean(),
            cost_error_eur=costs.std() / np.sqrt(people),
            percentiles_eur=dict(zip(PERCENTILES, percentiles, strict=True)),
            above_mean=float(np.mean(costs > premium)),
            band_eur=band,
            shares=(np.diff(below, append=people) / people).tolist(),
        ),
        fit_error=rates.error,
    )
