"""Years, deaths and cost by state, and what one more star adds."""

from dataclasses import dataclass

import numpy as np

from compute.markov import DAYS_PER_MONTH, Floats, Tariff, batch
from compute.quality.model import FRAILTIES, STARS, stay
from compute.quality.scenario import STATE_NAMES, Scenario


@dataclass(frozen=True)
class Outcome:
    """What someone of 65 can expect. Each array is (7,), over the living states."""

    years: Floats
    deaths: Floats  # the probability of dying there
    final_spell_years: Floats  # without a break, for those who die there; NaN if nobody does
    cost_chf: Floats  # present value
    discounted_years: float

    @property
    def life_expectancy_years(self) -> float:
        """The expected years of life from 65: the sum of `years`."""
        return float(self.years.sum())


@dataclass(frozen=True)
class StarPrice:
    """One more star. Life and money are discounted alike, as is usual in health economics."""

    from_stars: int
    years_gained: float
    extra_cost_chf: float
    chf_per_year_gained: float | None  # None if no life is gained


def outcome(scenario: Scenario) -> Outcome:
    """The years, deaths and cost by state, calculated exactly from the scenario's chain."""
    life = stay(scenario)
    per_day = np.full(len(STATE_NAMES), 1 / (12 * DAYS_PER_MONTH))
    return Outcome(
        life.lifetime_months_in_state / 12,
        life.deaths_by_state,
        life.final_spell_months / 12,
        life.lifetime_cost_by_state(scenario.tariff()),
        float(life.lifetime_cost(Tariff(per_day, discount=scenario.discount_pct / 100))),
    )


def price_of_a_star(scenario: Scenario) -> StarPrice:
    """What a year of life costs through one more star: extra cost over extra years, discounted.

    The step is from the scenario's stars to the next; at five stars, it is from four to five.
    """
    stars = min(scenario.quality, STARS[-2])
    before, after = (outcome(scenario.but(quality=each)) for each in (stars, stars + 1))
    gained = after.discounted_years - before.discounted_years
    cost = float(after.cost_chf.sum() - before.cost_chf.sum())
    years = after.life_expectancy_years - before.life_expectancy_years
    return StarPrice(stars, years, cost, cost / gained if gained > 1e-9 else None)


def life_expectancies(scenario: Scenario) -> Floats:
    """The life expectancy at 65 in years, as (5 stars, 6 frailties) like the paper's Table 2."""
    lives = [
        stay(scenario.but(quality=stars, frailty=each)) for stars in STARS for each in FRAILTIES
    ]
    return np.reshape(batch(lives).mean_months / 12, (len(STARS), len(FRAILTIES)))
