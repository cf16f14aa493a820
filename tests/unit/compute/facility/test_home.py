"""The home under the study's own rates. `test_calibrated.py` has the home in its place."""

from functools import partial

import numpy as np
import pytest
from pytest import approx

from compute import facility
from compute import resident as residents
from compute.facility import bands, project
from compute.facility.casemix import Casemix, Cohort
from compute.facility.expected import expected_course
from compute.markov import Chain
from data.messages import InputError
from data.residents.census import Census, Group

Plan = partial(facility.Plan, place="study", mix="geneva")
ONLY_HEAVY = {"mix": "own", "admit_a": 0, "admit_b": 0}


def test_a_home_of_one_state_by_hand():
    """Ten residents who die at 0.6 a year, and five places fewer from the start."""
    chain = Chain(["in", "dead"], [[[0, 0.6], [0, 0]]])
    mix = Casemix(chain, np.ones(1), (Cohort(10, np.array([0]), np.ones(1)),), np.ones((1, 1)))
    course = expected_course(mix, np.full(72, 5))
    assert course.residents[12, 0] == approx(10 * np.exp(-0.6))
    assert course.admissions[36] == approx(5 * 0.6 * (3 - np.log(2) / 0.6))


def test_it_starts_at_todays_count_and_stays_full():
    home = project(Plan()).expected
    assert home.residents[0].tolist() == [10, 26, 34, 46]
    assert home.occupied.tolist() == [116] * 181
    assert home.admissions == approx(home.deaths)


def test_todays_hours_posts_and_revenue_by_hand():
    home = project(Plan(in_a=0, in_b=0, in_c=0, in_d=10, beds=10)).expected
    assert home.monthly_posts[0] == approx(10 * 3.5 * 365.25 / 1012)
    a_day = {payer: chf[0] / 10 / 30.4375 for payer, chf in home.monthly_revenue_chf.items()}
    shares = {"insurer": 105.6, "resident": 23, "canton": 147.9, "lodging": 192, "total": 468.5}
    assert a_day == approx(shares)
    assert home.revenue_chf["lodging"] == approx(10 * 192 * 365.25)


def test_without_admissions_a_resident_follows_the_resident_page():
    known = {"profile": "nervous", "gender": "male", "entry_age": 88, "state": "B"}
    plan = Plan(beds=1, planned="0:-1", quality=4)
    home = project(plan, Census(groups=(Group(**known),))).expected
    stay = residents.stay(residents.Resident(**known, quality=4))
    assert home.residents == approx(stay.occupancy(np.arange(181))[:, :4], abs=1e-8)
    assert not home.admissions.any()


@pytest.mark.parametrize(
    "settings", [{}, {"stay_months": 24}, ONLY_HEAVY, {"mix": "current", "quality": 2}]
)
def test_in_the_long_run_admissions_are_beds_over_the_mean_stay(settings):
    home = project(Plan(**settings))
    stay = home.mix.mean_stay_months
    assert stay == approx(settings.get("stay_months", stay))
    century = expected_course(home.mix, np.full(2400, 116))
    assert np.diff(century.admissions)[-1] == approx(116 / stay, rel=1e-6)


def test_genevas_long_run():
    home = project(Plan()).expected
    assert home.mean_level(-1) == approx(8.73, abs=0.005)
    assert home.admissions[-1] / 116 == approx(0.30, abs=0.005)


@pytest.mark.parametrize(
    "settings",
    [{}, {"planned": "5:30,8:7", "target_pct": 100}, {**ONLY_HEAVY, "stay_months": 12}],
)
def test_the_simulations_mean_agrees_within_its_own_error(settings):
    home = project(Plan(**settings, years=6))
    simulated = bands(home, futures=3000).simulated
    for name in ("residents", "admissions", "deaths", "care_hours"):
        futures, expected = getattr(simulated, name), getattr(home.expected, name)
        error = futures.std(0) / np.sqrt(3000)
        assert (abs(futures.mean(0) - expected) <= 4 * error + 1e-3).all(), name


def test_the_bands_are_seeded_and_as_wide_as_chance_makes_them():
    home = project(Plan())
    low, high = bands(home).of(lambda each: each.residents)
    assert np.array_equal(low, bands(home).of(lambda each: each.residents)[0])
    assert np.array_equal(low[0], high[0])
    share = home.expected.residents[-1, 3] / 116  # beds are independent, so D is binomial
    assert (high - low)[-60:, 3].mean() == approx(
        2 * 1.2816 * np.sqrt(116 * share * (1 - share)), abs=1
    )


def test_new_beds_fill_evenly_at_the_target_occupancy():
    home = project(Plan(in_d=50, planned="12:30")).expected
    assert home.occupied[12:20].tolist() == [120, 125, 130, 135, 140, 145, 150, 150]
    assert home.admissions[1] - home.deaths[1] == approx(30)
    assert project(Plan(planned="0:30", fill_months=0)).expected.occupied[:2].tolist() == [116, 145]


def test_a_closure_stops_admissions_and_puts_nobody_out():
    home = project(Plan(in_d=50, planned="12:-40", years=5))
    course = bands(home).simulated.course
    total, admitted = course.residents.sum(-1), np.diff(course.admissions)
    assert admitted.min() == 0 and (total[:, -1] == 80).all() and total.min() == 80
    assert not admitted[:, 12:][total[:, 13:] > 80].any()
    assert abs(total.mean(0) - home.expected.occupied).max() < 0.02 * 120
    assert home.approximate and not project(Plan(planned="12:40")).approximate


def test_a_closure_cancels_beds_that_are_still_filling():
    places = Plan(in_d=50, planned="0:60,2:-50").places()
    assert places[:7].tolist() == [120, 130, 130, 140, 130, 130, 130] and places[-1] == 130


def test_a_star_moves_an_own_stay_only_against_a_baseline():
    baseline, better = project(Plan(stay_months=30)), Plan(stay_months=30, quality=4)
    assert project(better).mix.mean_stay_months == approx(30)
    assert project(better, baseline=baseline).mix.mean_stay_months > 40


def test_an_own_mix_is_applied_as_given():
    plan = Plan(**ONLY_HEAVY, admit_c=10, admit_d=30, admit_age=90, admit_women_pct=0)
    mix = project(plan).mix
    assert mix.admitted.sum(0) == approx([0, 0, 0.25, 0.75])
    only_d = project(plan.but(admit_c=0)).mix.mean_stay_months
    men = residents.Resident(profile="all", gender="male", entry_age=90, state="D")
    assert only_d == approx(residents.stay(men).mean_months)


@pytest.mark.parametrize(
    ("settings", "says"),
    [
        ({"beds": 100}, "116 residents do not fit into 100 beds"),
        ({"planned": "7:-121"}, "more beds would be closed than there are"),
        ({**ONLY_HEAVY, "admit_c": 0, "admit_d": 0}, "at least one state"),
        (dict.fromkeys(("in_a", "in_b", "in_c", "in_d"), 0), "needs a target"),
    ],
)
def test_a_plan_that_does_not_fit_together_is_refused(settings, says):
    with pytest.raises(InputError, match=says):
        project(Plan(**settings))


def test_a_new_home_fills_from_empty():
    home = project(Plan(in_a=0, in_b=0, in_c=0, in_d=0, beds=60, target_pct=100))
    assert home.expected.occupied[[0, 3, 6]].tolist() == [0, 30, 60]
    assert bands(home).of(lambda each: each.occupied)[:, 3].tolist() == [30, 30]
