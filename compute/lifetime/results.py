"""The risk of needing a home, and who pays under an insurance with a waiting period and a cap."""

from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from compute.cache import Result, cached
from compute.lifetime import model
from compute.lifetime.scenario import FIRST_AGE, Scenario
from compute.lifetime.simulation import Cohort, simulate
from compute.markov import Floats

LIVES, SEED = 100_000, 1994
PAYERS = ("person", "insurer", "state")
LONGEST_SHOWN, MOST_STAYS_SHOWN = 240, 5


class Estimate(Result):
    """A simulated figure and its standard error."""

    value: float
    error: float

    @classmethod
    def of(cls, amounts: ArrayLike, per: ArrayLike = 1) -> Self:
        """The ratio of two totals over the same lives, each given as (people,); by default, a mean.

        Its error is the delta method's: the norm of `amounts - ratio * per`, over the total of
        `per`.
        """
        top, bottom = np.broadcast_arrays(np.asarray(amounts, float), np.asarray(per, float))
        ratio = top.sum() / bottom.sum()
        return cls(value=ratio, error=np.linalg.norm(top - ratio * bottom) / bottom.sum())


class Risk(Result):
    """From the scenario's age on. A list `…_above` holds the share past 0, 1, 2, … months."""

    ever_admitted: Estimate
    months_in_home: Estimate
    months_to_death: Estimate
    months_if_admitted: Estimate
    admissions: Estimate
    first_stay_months: Estimate
    later_stay_months: Estimate
    median_months_if_admitted: float
    median_age_at_admission: float
    top_5_pct_share: float  # of all months in homes
    first_admitted_by_age: list[float]  # shares of everyone, by year of age from the start
    stays: list[float]  # shares with 0, 1, … stays; the last holds all with more
    total_above: list[float]
    first_stay_above: list[float]
    later_stay_above: list[float]

    share_by_payer: dict[str, Estimate]  # of all months in homes
    claiming: Estimate  # the share of everyone who gets a benefit
    exhausting: Estimate  # the share of everyone who needs more than the cap
    shares_by_cap: dict[str, list[float]]


def risk(scenario: Scenario) -> Risk:
    """The `summary` of `LIVES` seeded lives: the same on every run, and kept in the disk cache."""
    inputs = [scenario.model_dump_json(), model.load().model_dump_json()]
    return cached(
        Risk,
        inputs,
        lambda: summary(scenario, simulate(scenario.gender, scenario.age, LIVES, SEED)),
    )


def summary(scenario: Scenario, cohort: Cohort) -> Risk:
    """What a cohort's lives come to, and who pays for their months in homes.

    The person pays for the waiting period, once or in each stay. The insurer pays for the next
    months up to the cap, and the state is assumed to pay for the rest.
    """
    people, start = cohort.death_month.size, 12 * (scenario.age - FIRST_AGE)

    def by_person(amounts: ArrayLike) -> Floats:
        return np.bincount(cohort.person, np.asarray(amounts, float), people).astype(float)

    first = np.zeros(cohort.person.size, bool)
    first[np.unique(cohort.person, return_index=True)[1]] = True
    total, stays = by_person(cohort.months), by_person(np.ones(first.size))
    admitted, waiting = stays > 0, scenario.waiting_months
    own = np.minimum(total, waiting)
    if scenario.waiting_counts == "each-stay":
        own = by_person(np.minimum(cohort.months, waiting))
    insured = np.minimum(total - own, scenario.cap_months)
    # A cap one month higher covers one more month for everyone whose need goes past it.
    covered = np.cumsum([0, *_above(total - own)[:-1]]) / total.mean()
    own_share = own.sum() / total.sum()
    by_cap = np.full(covered.size, own_share), covered, np.maximum(1 - own_share - covered, 0)
    paid = own, insured, total - own - insured
    return Risk(
        ever_admitted=Estimate.of(admitted),
        months_in_home=Estimate.of(total),
        months_to_death=Estimate.of(cohort.death_month - start),
        months_if_admitted=Estimate.of(total, admitted),
        admissions=Estimate.of(stays),
        first_stay_months=Estimate.of(by_person(cohort.months * first), admitted),
        later_stay_months=Estimate.of(by_person(cohort.months * ~first), stays - admitted),
        median_months_if_admitted=float(np.median(total[admitted])),
        median_age_at_admission=FIRST_AGE + float(np.median(cohort.months_before[first])) / 12,
        top_5_pct_share=np.sort(total)[-max(people // 20, 1) :].sum() / total.sum(),
        first_admitted_by_age=(
            np.bincount((cohort.months_before[first] - start) // 12) / people
        ).tolist(),
        stays=(np.bincount(np.minimum(stays, MOST_STAYS_SHOWN).astype(int)) / people).tolist(),
        total_above=_above(total),
        first_stay_above=_above(cohort.months[first]),
        later_stay_above=_above(cohort.months[~first]),
        share_by_payer={
            payer: Estimate.of(months, total) for payer, months in zip(PAYERS, paid, strict=True)
        },
        claiming=Estimate.of(insured > 0),
        exhausting=Estimate.of(paid[-1] > 0),
        shares_by_cap={payer: each.tolist() for payer, each in zip(PAYERS, by_cap, strict=True)},
    )


def _above(months: np.ndarray) -> list[float]:
    at_most = np.bincount(months.astype(int), minlength=LONGEST_SHOWN + 1).cumsum() / months.size
    return [float(share) for share in 1 - at_most[: LONGEST_SHOWN + 1]]
