"""The forecast with odds, against a calculation that was made apart from this code."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from compute.beds import BedPlan, plan_beds, use
from compute.beds.abroad import countries
from compute.beds.abroad import tested_abroad as abroad
from compute.beds.advice import Decision, advise
from compute.beds.record import record_of, record_of_cantons
from compute.beds.scenario import USE_NAMES
from compute.cantons import forecast
from data.cantons import CANTONS
from tests import made_up

plans = st.builds(
    Decision,
    area=st.sampled_from(["CH", "french", *CANTONS]),
    use=st.sampled_from([*USE_NAMES]),
    scenario=st.sampled_from(["low", "reference", "high"]),
    delay_years=st.integers(-2, 2),
    at_home_pct=st.sampled_from([0, 40, 100]),
    plan_year=st.integers(2045, 2055),
)


@pytest.mark.parametrize(
    ("area", "today", "median", "low", "high", "chance"),
    [
        ("CH", 87_540, 102_948, 85_878, 123_412, 0.83),
        ("ZH", 14_588, 15_470, 12_666, 18_894, 0.52),
        ("LU", 4_714, 5_347, 4_417, 6_473, 0.74),
        ("VD", 5_955, 7_614, 6_282, 9_228, 0.95),
        ("GL", 561, 612, 501, 747, 0.50),
    ],
)
def test_the_residents_of_2040(area, today, median, low, high, chance):
    beds = plan_beds(BedPlan(area=area))
    ours = (*beds.residents[[0, 16]], *beds.odds("residents").range(0.8)[:, 16])
    assert ours == approx((today, median, low, high), abs=0.5)
    assert beds.chance_short[16] == approx(chance, abs=0.005)


def test_the_pace_at_which_cantons_draw_together_is_estimated():
    assert (use.pull(2024), use.pull(2016)) == approx((0.0252, 0.0259), abs=0.00005)
    assert use.pull(2014) is None
    early = plan_beds(BedPlan(area="AR", base_year=2014))
    assert early.needed == approx(early.needed_by_use["steady"])


def test_the_record_of_the_cantons():
    every = record_of_cantons()
    calm = every.without_pandemic
    assert (len(every), len(calm)) == (1170, 416)
    assert (every.held(0.8), every.held(0.5)) == approx((0.791, 0.516), abs=0.0005)
    assert every.outside(0.8) == approx((0.17, 0.04), abs=0.005)
    errors = [
        part.error(key) for part in (every, calm) for key in ("expected", "fading", "no_change")
    ]
    assert errors == approx([0.038, 0.049, 0.036, 0.022, 0.024, 0.030], abs=0.0005)


def test_a_cantons_own_record_is_its_part_of_all():
    every, own = record_of_cantons(), record_of("BS")
    part = every.where(np.arange(len(every)) % 26 == CANTONS.index("BS"))
    assert np.array([part.counted, part.sd, part.forecasts["expected"]]) == approx(
        np.array([own.counted, own.sd, own.forecasts["expected"]])
    )


def test_the_other_countries():
    assert len(countries()) == 23
    sizes = [(each.years, each.forecasts, each.countries) for each in abroad()]
    assert sizes == [(4, 207, 22), (8, 123, 17), (12, 64, 14), (16, 26, 7)]
    errors = [
        [each.errors[it] for it in ("falling", "fading", "steady", "no_change")]
        for each in abroad()
    ]
    known = [
        [-0.1, 0.8, 6.4, -3.3],
        [-0.3, 3.2, 12.7, -6.2],
        [0.3, 7.5, 18.3, -9.3],
        [-1.1, 10.7, 21.2, -15.2],
    ]
    assert np.array(errors) == approx(np.array(known), abs=0.05)
    assert [each.held_80 for each in abroad()] == approx([0.78, 0.72, 0.72, 0.96], abs=0.005)


@settings(max_examples=40)
@given(plans)
def test_the_bands_nest(plan):
    beds = plan_beds(plan)
    for figure in ("residents", "needed", "posts", "canton", "insurer", "lodging", "care"):
        odds = beds.odds(figure)
        (low, high), (near, far) = odds.range(0.8), odds.range(0.5)
        assert (np.diff([low, near, odds.median, far, high], axis=0)[:, 1:] > 0).all()
        assert low[0] == high[0]


@settings(max_examples=40)
@given(plans, st.integers(2025, 2055), st.integers(1, 5000))
def test_more_beds_never_raise_the_chance_of_a_shortage(plan, year, more):
    before = plan_beds(plan)
    for changed in (plan.but(planned=((year, more),)), plan.but(places=before.start.places + more)):
        assert (plan_beds(changed).chance_short <= before.chance_short).all()


@settings(max_examples=40)
@given(plans, st.floats(10, 99), st.floats(10, 99))
def test_a_higher_assurance_never_advises_fewer_beds(plan, one, other):
    beds = plan_beds(plan)
    less, more = (advise(beds, plan.but(assurance_pct=each)) for each in sorted((one, other)))
    assert less.add <= more.add and less.safe <= less.add and less.reserve >= more.reserve
    if less.add:
        assert more.decide_by <= less.decide_by


def test_a_named_path_is_narrower_by_the_nations_variance():
    named, expected = (
        plan_beds(BedPlan(area="LU", use=it)).odds("needed").sd for it in ("falling", "expected")
    )
    assert expected[16] ** 2 - named[16] ** 2 == approx(0.015**2 * 16 + (0.006 * 16) ** 2)


def test_a_population_scenario_moves_the_whole_range():
    low, usual, high = (
        plan_beds(BedPlan(area="LU", scenario=it)).odds("needed")
        for it in ("low", "reference", "high")
    )
    assert (low.range(0.8) < usual.range(0.8))[:, 1:].all()
    assert high.range(0.8) / high.median == approx(usual.range(0.8) / usual.median)


def test_a_population_without_scenarios_borrows_the_built_in_spread():
    own = made_up.population(years=range(2020, 2051))
    alone = forecast(
        type(own)(own.name, own.origin, ("reference",), own.years, own.cantons, own.persons[:1])
    )
    borrowed, usual = (plan_beds(BedPlan(area="VD"), it).odds("needed").sd for it in (alone, None))
    assert borrowed == approx(usual[: borrowed.size])


def test_posts_feel_use_less_than_beds_and_the_population_as_much():
    beds = plan_beds(BedPlan(area="LU"))
    low, high = (plan_beds(BedPlan(area="LU", scenario=it)).residents[16] for it in ("low", "high"))
    people = np.log(high / low) / 2.563
    of_use = np.sqrt(beds.odds("needed").sd[16] ** 2 - people**2)
    minutes = 20 * beds.mean_level[16] - 10  # at the middle of its level
    elasticity = 1 - 20 * use.LEVELS_PER_LOG_USE / minutes
    assert beds.odds("posts").sd[16] == approx(np.hypot(elasticity * of_use, people), rel=0.02)


def test_a_later_count_that_was_foreseen_changes_no_forecast():
    before = plan_beds(BedPlan(area="AR"))
    after = plan_beds(BedPlan(area="AR", base_year=2027, residents=float(before.residents[3])))
    assert after.residents == approx(before.residents[3:])
    assert after.odds("residents").sd[13] < before.odds("residents").sd[16]
