import csv
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from compute import geneva
from compute import resident as residents
from compute.prices import Prices, Tariffs
from compute.resident import Resident, Scenario
from compute.resident.results import calculate
from data.care import PROFILES, STATES
from data.genders import GENDERS
from data.tables import PUBLISHED

anyone = st.builds(
    Resident,
    profile=st.sampled_from([*PROFILES, "all"]),
    gender=st.sampled_from(GENDERS),
    entry_age=st.floats(65, 105),
    state=st.sampled_from([*STATES, "mix"]),
    quality=st.integers(1, 5),
    quality_effect_pct=st.floats(0, 100),
)


def test_all_400_numbers_of_table_4_come_back():
    """By the road that a user takes, not the calibration's own."""
    compared = 0
    with (PUBLISHED / "geneva/table4_stay_and_cost.csv").open() as file:
        rows = list(csv.DictReader(file))
    for row in rows:
        for age in (70, 80, 90):
            median = float(row[f"median_months_{age}"])
            who = {"profile": row["profile"], "gender": row["gender"], "state": row["entry_state"]}
            result = calculate(Scenario(**who, entry_age=age, months=median))
            assert result.median_months == approx(median, abs=0.55)
            cost = 1000 * float(row[f"cost_kchf_{age}"])
            assert result.cost_by_payer_chf["insurer"] == approx(cost, abs=100)
            compared += 2
            for state in STATES if age == 80 else ():
                printed = float(row[f"months_{state}_80"])
                assert result.months_in_state[state] == approx(printed, abs=0.1)
                compared += 1
    assert compared == 400


@given(anyone)
def test_three_stars_or_no_effect_change_nothing(resident):
    plain = residents.stay(resident.but(quality=3, quality_effect_pct=0)).generator
    assert (residents.stay(resident.but(quality=3)).generator == plain).all()
    assert (residents.stay(resident.but(quality_effect_pct=0)).generator == plain).all()


@given(anyone)
def test_more_stars_never_shorten_a_stay(resident):
    stays = [residents.stay(resident.but(quality=stars)) for stars in range(1, 6)]
    for fewer, more in pairwise(stays):
        assert more.median_months >= fewer.median_months - 1e-9
        assert more.mean_months >= fewer.mean_months - 1e-9


def test_the_strength_of_the_stars():
    three, five = (residents.chain(Resident(quality=stars)).rates_per_year for stars in (3, 5))
    b, worse_or_dead, better = 1, [2, 4], 0
    assert five[b, worse_or_dead] == approx(three[b, worse_or_dead] * np.exp(-0.6))
    assert five[b, better] == approx(three[b, better] * np.exp(0.2))
    half = residents.chain(Resident(quality=5, quality_effect_pct=50))
    assert half.rates_per_year == approx(residents.chain(Resident(quality=4)).rates_per_year)


def test_all_admissions_is_the_rescaled_average_of_the_profiles():
    shares = geneva.model.profile_shares()
    assert sum(shares.values()) == approx(0.774)
    means = {p: residents.stay(Resident(profile=p, state="mix")).mean_months for p in PROFILES}
    everyone = residents.stay(Resident(profile="all", state="mix"))
    assert everyone.mean_months == approx(sum(shares[p] * means[p] for p in PROFILES) / 0.774)


def test_the_entry_mix_is_the_published_one():
    at_entry = residents.stay(Resident(state="mix")).occupancy(0)
    assert at_entry == approx([0.297, 0.46, 0.18, 0.063, 0], abs=1e-3)


def test_who_pays_for_a_day():
    # Level 2 is 30 minutes, CHF 39.50; level 11 is 210 minutes, CHF 276.50.
    day = Tariffs().per_day([2, 11])
    assert day["insurer"] == approx([19.2, 105.6])
    assert day["resident"] == approx([20.3, 23])
    assert day["canton"] == approx([0, 147.9])
    cheap = Tariffs(care_chf_per_hour=10).per_day([2, 11])
    assert [*cheap["resident"], *cheap["canton"]] == [0, 0, 0, 0]


@given(anyone, st.floats(-5, 10), st.floats(-5, 10), st.floats(0, 1200), st.floats(0, 100))
def test_every_valid_scenario_has_a_consistent_outlook(resident, growth, discount, months, rate):
    scenario = Scenario(
        **dict(resident),
        growth_pct=growth,
        discount_pct=discount,
        months=months,
        insurer_chf_per_level=rate,
    )
    result = calculate(scenario)
    assert np.sum(list(result.occupancy.values()), axis=0) == approx(1)
    assert result.months[-1] == months
    assert result.survival_months[-1] > result.median_months
    by_state = sum(costs[-1] for costs in result.cost_by_state_chf.values())
    assert by_state == approx(result.cost_by_payer_chf["insurer"])
    lifetime = result.lifetime_cost_by_payer_chf["insurer"]
    assert lifetime is None or lifetime >= by_state * (1 - 1e-9) - 1e-9
    assert result.cost_spread is None or sum(result.cost_spread.shares) == approx(1)


@pytest.mark.parametrize("rate", [0, 3])
def test_equal_growth_and_discount_cancel(rate):
    tariff = Prices(growth_pct=rate, discount_pct=rate).tariff()
    assert residents.stay(Resident()).lifetime_cost(tariff) == approx(151_000, abs=500)
