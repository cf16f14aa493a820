"""A plan on national averages and steady use, as files of release 0.1 hold it."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from compute.beds import BedPlan, plan_beds
from compute.beds.demand import NoBedForecast
from compute.beds.scenario import AS_IN_RELEASE_0_1
from compute.beds.validation import national_growth
from compute.cantons import forecast
from compute.cantons.basis import built_in
from compute.homes import level_mix, official_places
from data.care import LEVELS
from data.messages import InputError
from tests import made_up

BUILT_IN = forecast(built_in())
FROM_2020, FROM_2027 = (forecast(made_up.population(years=range(y, 2051))) for y in (2020, 2027))
bases = st.sampled_from([BUILT_IN, FROM_2020, FROM_2027])
NATION = BedPlan(**AS_IN_RELEASE_0_1)
VAUD = NATION.but(area="VD", places=1000, occupancy_pct=90, target_pct=97)


@given(bases, st.integers(1, 99_999), st.integers(2014, 2039))
def test_demand_in_the_base_year_is_exactly_the_count_entered(basis, places, year):
    beds = plan_beds(
        VAUD.but(places=places, occupancy_pct=100, target_pct=100, base_year=year), basis
    )
    assert (beds.years[0], beds.residents[0], beds.needed[0]) == (year, places, places)
    assert beds.runs_out != year


def test_the_defaults_are_the_official_count():
    assert official_places("CH") == 92_878
    assert plan_beds(NATION, BUILT_IN).residents[0] == approx(92_878 * 0.945)
    assert (level_mix() @ LEVELS, level_mix()[:3].sum()) == approx((6.45, 0.186), abs=0.005)
    assert national_growth(BUILT_IN) == approx(1.69, abs=0.005)


def test_residents_grow_with_the_institutional_series():
    series = BUILT_IN.persons("VD", "institution")[BUILT_IN.index_of(2024) :]
    beds = plan_beds(VAUD, BUILT_IN)
    assert beds.residents == approx(900 * series / series[0])
    assert beds.needed == approx(beds.residents / 0.97)
    assert beds.runs_out == 2024 + np.argmax(beds.residents > 970)


def test_openings_and_closures_count_from_their_year():
    beds = plan_beds(VAUD.but(planned="2030:-50,2026:300,2030:10"), BUILT_IN)
    assert beds.places[:8].tolist() == [1000, 1000, *[1300] * 4, 1260, 1260]
    assert beds.runs_out > plan_beds(VAUD, BUILT_IN).runs_out
    assert plan_beds(VAUD.but(planned="2025:5000"), BUILT_IN).runs_out is None
    assert plan_beds(VAUD.but(occupancy_pct=98), BUILT_IN).runs_out == 2024


def test_staff_and_cost_by_hand():
    beds, days = plan_beds(VAUD.but(mean_level=9), BUILT_IN), 900 * 365.25
    assert beds.posts[0] == approx(days * 170 / 60 / 1012)
    assert beds.cost_chf["insurer"][0] == approx(days * 9.6 * 9)
    care = sum(beds.cost_chf[payer][0] for payer in ("insurer", "resident", "canton"))
    assert care == approx(days * 79 * 170 / 60)
    assert [level_mix(1)[0], level_mix(12)[-1]] == approx([1, 1])


def test_light_care_leaves_in_step_and_saves_more_beds_than_staff():
    plain, lever = (plan_beds(VAUD.but(at_home_pct=share), BUILT_IN) for share in (0, 50))
    gone = 1 - lever.residents / plain.residents
    assert gone[[0, 8, 16, 21]] == approx(0.5 * 0.186 * np.array([0, 0.5, 1, 1]), abs=2e-4)
    assert 0 < 1 - lever.posts[-1] / plain.posts[-1] < gone[-1] / 2


@given(bases, st.floats(-5, 5), st.floats(0, 100))
def test_the_waterfall_adds_up_and_the_levers_point_the_right_way(basis, delay, share):
    beds = plan_beds(VAUD.but(delay_years=delay, at_home_pct=share), basis)
    assert beds.needed[0] + sum(beds.drivers.values()) == approx(beds.needed)
    assert (beds.drivers["delay"] * delay <= 1e-9).all()
    assert (beds.drivers["at-home"] <= 1e-9).all()


def test_the_waterfall_splits_size_from_ageing_only_on_a_real_population():
    assert list(plan_beds(VAUD, BUILT_IN).drivers) == ["demography", "use", "delay", "at-home"]
    beds, people = plan_beds(VAUD, FROM_2020), FROM_2020.aged_65_plus("VD", "reference")
    assert list(beds.drivers)[:2] == ["more-people", "ageing"]
    assert beds.drivers["more-people"][-1] == approx(beds.needed[0] * (people[-1] / people[4] - 1))


def test_a_late_population_is_bridged_on_the_built_in_one():
    beds, series = plan_beds(VAUD, FROM_2027), FROM_2027.persons("VD", "institution")
    assert beds.bridged_until == 2027
    assert beds.residents[:4] == approx(plan_beds(VAUD, BUILT_IN).residents[:4])
    assert beds.residents[3:] == approx(beds.residents[3] * series / series[0])


@pytest.mark.parametrize(("years", "says"), [((2020, 2021), "ends in 2021"), ((2050,), "bridges")])
def test_a_population_that_misses_the_base_year_has_no_bed_forecast(years, says):
    with pytest.raises(NoBedForecast, match=says):
        plan_beds(VAUD, forecast(made_up.population(years=years)))


@pytest.mark.parametrize(
    ("changes", "says"),
    [
        ({"planned": "2024:10"}, "already in the count"),
        ({"planned": "2030:-1001"}, "more beds would be closed"),
        ({"planned": "2030"}, "needs a year and a whole number"),
        ({"planned": "2030:1,000"}, "not “000”"),
        ({"delay_years": 1, "lever_year": 2024}, "after 2024"),
    ],
)
def test_a_plan_that_cannot_be_is_named(changes, says):
    with pytest.raises(InputError, match=says):
        plan_beds(VAUD.but(**changes), BUILT_IN)
