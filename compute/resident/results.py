"""Everything that the page and the command line say about one scenario."""

import math
from collections.abc import Mapping
from typing import Any, Self

import numpy as np

from compute.cache import Result, cached
from compute.homes import homes_of
from compute.markov import DAYS_PER_MONTH, Floats, Stay, Tariff
from compute.markov.units import round_step
from compute.models.interface import DRAWS, ENDLESS, INTERVAL, LONGEST_MEAN_MONTHS
from compute.places import STUDY
from compute.resident.scenario import Resident, Scenario
from compute.resident.stays import stay
from data.care import LEVELS, STATES, care_hours_per_day, grouped
from data.messages import InputError

PERCENTILES = (10, 25, 50, 75, 90)
IMPLAUSIBLE_AGE = 110
MOST_COST_BANDS = 20
STUDY_CANTON = "GE"


class CostSpread(Result):
    """How the insurer's lifetime cost differs between residents. Today's prices, undiscounted."""

    mean_chf: float
    percentiles_chf: dict[int, float]
    band_chf: float
    shares: list[float]  # of stays in each band from 0 up; the last band has no upper end

    @classmethod
    def of(cls, path: Stay, tariff: Tariff) -> Self:
        """The spread under a tariff without growth or discounting."""
        distribution = path.cost_distribution(tariff)
        *percentiles, top = distribution.quantile([*np.divide(PERCENTILES, 100), 0.98])
        band = round_step(top / MOST_COST_BANDS)
        above = distribution.share_above(band * np.arange(math.ceil(top / band) + 1))
        return cls(
            mean_chf=path.lifetime_cost(tariff),
            percentiles_chf=dict(zip(PERCENTILES, percentiles, strict=True)),
            band_chf=band,
            shares=(-np.diff(above, append=0)).tolist(),
        )


class Uncertainty(Result):
    """95% intervals from the uncertainty of a model's estimates. The cost is the insurer's."""

    median_months: tuple[float, float]
    mean_months: tuple[float, float]
    lifetime_cost_chf: tuple[float, float] | None  # None if it may have no limit
    survival: tuple[list[float], list[float]]

    @classmethod
    def of(cls, paths: Stay, tariff: Tariff, months: Floats) -> Self:
        """The middle 95% of each figure over `paths`, a batch of stays at drawn rates."""
        median, mean, cost, survival = (
            np.quantile(each, INTERVAL, axis=0, method="inverted_cdf").tolist()
            for each in (
                paths.median_months,
                paths.mean_months,
                paths.lifetime_cost(tariff),
                paths.survival(months),
            )
        )
        limited = cost if math.isfinite(cost[1]) else None
        return cls(
            median_months=median, mean_months=mean, lifetime_cost_chf=limited, survival=survival
        )


class OtherStrength(Result):
    """The main figures if the stars acted at another strength."""

    quality_effect_pct: float
    median_months: float
    mean_months: float
    lifetime_cost_by_payer_chf: dict[str, float | None]

    @classmethod
    def of(cls, scenario: Scenario) -> Self | None:
        """At the scenario's `other_strength_pct`; None at three stars."""
        if (strength := scenario.other_strength_pct) is None:
            return None
        path = stay(scenario.but(quality_effect_pct=strength))
        return cls(
            quality_effect_pct=strength,
            median_months=path.median_months,
            mean_months=path.mean_months,
            lifetime_cost_by_payer_chf=lifetime_costs(path, scenario),
        )


class Outlook(Result):
    """A resident's expected stay and its cost. Costs are the insurer's unless keyed by payer."""

    median_months: float
    mean_months: float
    percentiles_months: dict[int, float]
    lifetime_months_in_state: dict[str, float]
    lifetime_care_hours: float
    # None where prices grow faster than residents die, so that the sum has no limit.
    lifetime_cost_by_payer_chf: dict[str, float | None]
    cost_spread: CostSpread | None  # None if the insurer pays nothing
    alive_at_implausible_age: float

    # At the horizon.
    months_in_state: dict[str, float]
    cost_by_payer_chf: dict[str, float]

    # Month by month, up to the horizon.
    months: list[float]
    occupancy: dict[str, list[float]]  # by A to D, then by each of the model's exits
    cost_by_state_chf: dict[str, list[float]]

    # Month by month, up to the horizon or past the median, whichever is later.
    survival_months: list[float]
    survival: list[float]  # the share still in the home

    uncertainty: Uncertainty | None  # None unless the model knows its uncertainty
    lifetime_months_in_level: list[float] | None = None  # from 1 to 12, if the model has them
    other_strength: OtherStrength | None = None  # None at three stars


def total(by_payer_chf: Mapping[str, float | None]) -> float | None:
    """What all payers pay together, board included; None if that has no limit."""
    costs = [cost for cost in by_payer_chf.values() if cost is not None]
    return sum(costs) if len(costs) == len(by_payer_chf) else None


def observed_stay(resident: Resident) -> tuple[str, float] | None:
    """The area that the rates describe, and the counted mean of all its long stays in months.

    None under a model that does not follow the place.
    """
    if not resident.model.adaptable:
        return None
    area = STUDY_CANTON if resident.place == STUDY else resident.place
    return area, 12 * homes_of(area).mean_stay_years


def outlook(scenario: Scenario) -> Outlook:
    """The outlook for a scenario, from the disk cache if it is there."""
    if (fingerprint := scenario.local_model.fingerprint) is None:
        return calculate(scenario)
    return cached(Outlook, [scenario.model_dump_json(), fingerprint], lambda: calculate(scenario))


def calculate(scenario: Scenario) -> Outlook:
    """The outlook for a scenario, calculated afresh.

    Times follow from the occupancy of the resident's stay. A payer's cost is the expected days in
    each state, grown and discounted, times what that payer pays for a day there.
    """
    path, states = stay(scenario), scenario.local_model.states
    if not path.mean_months < LONGEST_MEAN_MONTHS:
        raise InputError(ENDLESS)
    months, levels = monthly(scenario.months), states.levels

    def by_state(values: Floats) -> dict[str, Any]:
        return dict(zip(STATES, grouped(values, levels).T.tolist(), strict=True))

    percentiles = dict(
        zip(PERCENTILES, path.quantile_months(np.divide(PERCENTILES, 100)), strict=True)
    )
    median = percentiles[50]
    survival_months = months if median < scenario.months else monthly(12 * (median // 10 + 1))
    per_day, insurer = scenario.per_day(levels), scenario.tariff("insurer", levels)
    days = path.cost_by_state(months, _a_franc_a_day(scenario))
    today = Tariff(insurer.per_day)
    hours_per_month = care_hours_per_day(levels) * DAYS_PER_MONTH
    return Outlook(
        median_months=median,
        mean_months=path.mean_months,
        percentiles_months=percentiles,
        lifetime_months_in_state=by_state(path.lifetime_months_in_state),
        lifetime_care_hours=float(path.lifetime_months_in_state @ hours_per_month),
        lifetime_cost_by_payer_chf=lifetime_costs(path, scenario),
        cost_spread=CostSpread.of(path, today) if today.per_day.min() >= 0.005 else None,
        alive_at_implausible_age=path.survival(12 * (IMPLAUSIBLE_AGE - scenario.entry_age)),
        months_in_state=by_state(path.months_in_state(scenario.months)),
        cost_by_payer_chf={payer: float(days[-1] @ chf) for payer, chf in per_day.items()},
        months=months.tolist(),
        occupancy=dict(
            zip(states.groups, states.grouped(path.occupancy(months)).T.tolist(), strict=True)
        ),
        cost_by_state_chf=by_state(days * insurer.per_day),
        survival_months=survival_months.tolist(),
        survival=path.survival(survival_months).tolist(),
        uncertainty=Uncertainty.of(stay(scenario, DRAWS), insurer, survival_months)
        if scenario.model.uncertain
        else None,
        lifetime_months_in_level=(
            path.lifetime_months_in_state @ np.equal.outer(levels, LEVELS)
        ).tolist()
        if states.by_level
        else None,
        other_strength=OtherStrength.of(scenario),
    )


def _a_franc_a_day(scenario: Scenario) -> Tariff:
    """Days are valued once, at a franc each, and then priced for every payer."""
    return Tariff(
        np.ones(scenario.local_model.states.levels.size),
        growth=scenario.growth_pct / 100,
        discount=scenario.discount_pct / 100,
    )


def lifetime_costs(path: Stay, scenario: Scenario) -> dict[str, float | None]:
    days = path.lifetime_cost_by_state(_a_franc_a_day(scenario))
    per_day = scenario.per_day(scenario.local_model.states.levels)
    costs = {payer: float(days[chf > 0] @ chf[chf > 0]) for payer, chf in per_day.items()}
    return {payer: cost if math.isfinite(cost) else None for payer, cost in costs.items()}


def monthly(horizon: float) -> Floats:
    """Every whole month from 0, and the horizon itself."""
    return np.append(np.arange(math.ceil(horizon), dtype=float), horizon)
