"""A resident in Switzerland or a canton, each payer's cost, and the two strengths of the stars."""

import math

import numpy as np
import pytest
from pytest import approx

from compute.markov import DAYS_PER_MONTH
from compute.models.interface import ResidentModel
from compute.models.states import DIED, Living, States
from compute.resident import Resident, Scenario, chain, outlook, stay
from compute.resident.comparison import Batch, Entry, swings
from compute.resident.results import calculate, observed_stay, total
from compute.resident.validation import checks
from data.messages import Message


class LevelSix(ResidentModel):
    """Two years at level 6, which is 110 minutes a day. Like a fitted model, it does not adapt."""

    id, name, source = "six", Message("Six"), Message("Made up")
    states = States(Living("six", 6), DIED)

    def rates(self, people, draws=0):
        return np.tile([[0, 0.5], [0, 0]], (len(people), 1, 1))

    def entry_shares(self, gender):
        return np.ones((1, 1))


DAYS = 24 * DAYS_PER_MONTH
# Zurich in 2024: an hour costs 99.61, and board 402.50 less 176.68. The cap is 20% of 12 × 9.60.
CARE = 99.61 * 110 / 60
ZURICH = {"insurer": 57.6, "resident": 23.04, "canton": CARE - 57.6 - 23.04, "lodging": 225.82}


def test_a_model_that_does_not_adapt_takes_only_the_tariffs():
    scenario = Scenario(model=LevelSix(), place="ZH")
    result = calculate(scenario)
    assert result.mean_months == approx(24) and "left" not in result.occupancy
    assert result.lifetime_cost_by_payer_chf == approx({k: DAYS * v for k, v in ZURICH.items()})
    assert total(result.lifetime_cost_by_payer_chf) == approx(DAYS * (CARE + 225.82))
    assert observed_stay(scenario) is None


@pytest.mark.parametrize(
    ("metric", "per_day"),
    [("cost", 57.6), ("canton", ZURICH["canton"]), ("resident", 248.86), ("total", CARE + 225.82)],
)
def test_each_cost_of_a_comparison_by_hand(metric, per_day):
    entry = Entry(model=LevelSix(), place="ZH")
    batch = Batch([entry, entry.but(discount_pct=3), Entry(place="VD"), Entry()])
    discounted = DAYS * 0.5 / (0.5 + math.log(1.03))
    assert batch.metric(metric)[:2] == approx([DAYS * per_day, discounted * per_day])
    by_two_years = batch.cumulative_cost(np.array([24.0]), metric)[0, 0]
    assert by_two_years == approx(DAYS * (1 - math.exp(-1)) * per_day)


def test_places_in_one_batch_give_what_each_gives_alone():
    places = ("study", "ZH", "GE")
    alone = [calculate(Scenario(place=place, quality=4)) for place in places]
    batch = Batch([Entry(place=place, quality=4) for place in places])
    assert batch.metric("median") == approx([each.median_months for each in alone])
    assert batch.metric("total") == approx([total(e.lifetime_cost_by_payer_chf) for e in alone])


def test_people_leave_at_the_national_share_over_the_stay_whatever_the_stars():
    for stars in (1, 3, 5):
        rates = chain(Resident(place="ZH", quality=stars)).rates_per_year
        assert rates[:4, -1] == approx([0.24 / 2.016] * 4)
    result = calculate(Scenario(place="ZH", months=1200))
    assert result.occupancy["left"][-1] == approx(0.24 / 2.016 * result.mean_months / 12)


def test_tariffs_follow_the_place_unless_they_are_given():
    study = Scenario()
    assert (study.care_chf_per_hour, study.resident_cap_chf, study.lodging_chf) == (79, 23, 192)
    moved = Scenario(place="ZH", care_chf_per_hour=90).but(place="VD", insurer_chf_per_level=10)
    assert (moved.care_chf_per_hour, moved.resident_cap_chf, moved.lodging_chf) == (90, 24, 182.9)
    assert moved.changes() == {"place": "VD", "insurer-rate": "10", "care-rate": "90"}


def test_the_cache_tells_places_apart():
    tariffs = {"care_chf_per_hour": 80, "resident_cap_chf": 20, "lodging_chf": 200}
    scenarios = [Scenario(place=place, **tariffs) for place in ("study", "ZH", "VD")] * 2
    medians = [outlook(each).median_months for each in scenarios]
    assert medians == approx([stay(each).median_months for each in scenarios])
    assert len(set(medians)) == 3


@pytest.mark.parametrize(("chosen", "other"), [(100, 20), (20, 100), (50, 20)])
def test_the_other_strength_by_hand(chosen, other):
    scenario = Scenario(model=LevelSix(), quality=5, quality_effect_pct=chosen)
    found = calculate(scenario).other_strength
    longer = math.exp(0.6 * other / 100)
    assert (found.quality_effect_pct, found.mean_months) == (other, approx(24 * longer))
    assert found.median_months == approx(24 * longer * math.log(2))
    assert found.lifetime_cost_by_payer_chf["lodging"] == approx(192 * DAYS * longer)
    assert calculate(scenario.but(quality=3)).other_strength is None


@pytest.mark.parametrize(
    ("chosen", "drawn"), [(100, [20, 100]), (20, [100, 20]), (0, [20, 100, 0])]
)
def test_the_tornado_has_both_strengths(chosen, drawn):
    found = swings(Entry(model=LevelSix(), quality_effect_pct=chosen), "mean")
    ends = [(each.least[1], each.greatest[1]) for each in found if each.field == "quality"]
    assert np.array(ends) == approx(24 * np.exp(np.outer(drawn, [-0.006, 0.006])))


def test_men_and_women_in_switzerland():
    men, women = checks()
    assert (men.computed, women.computed) == approx((1.77, 2.46), abs=0.005)
    assert [(each.kind, each.passed) for each in (men, women)] == [("held out", True)] * 2
