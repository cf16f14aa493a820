"""The home's fast methods, against slow and plain ones."""

import numpy as np
import pytest
from pytest import approx
from scipy.linalg import expm

from compute.facility import Plan, bands, project, simulation
from compute.facility.casemix import Casemix, Cohort
from compute.facility.expected import expected_course
from compute.facility.scale import Scale
from compute.markov import Chain

VARIED = Plan(place="VD", quality=5, wing="dementia", short_beds=4, wing_supplement_chf=30, years=8)


@pytest.mark.parametrize("back_and_forth", [0, 0.5, 100])
@pytest.mark.parametrize("places", [10, 0])
def test_the_expected_course_is_that_of_a_matrix_exponential(back_and_forth, places):
    moving, dying = np.array([[0, back_and_forth], [back_and_forth / 2, 0]]), np.array([0.2, 0.9])
    rates = np.block([[moving, dying[:, None]], [np.zeros(3)]])
    admitted, today = np.array([[0.7, 0.3]]), (Cohort(10, np.array([0]), np.ones(1)),)
    mix = Casemix(Chain(["A", "B", "dead"], [rates]), np.array([2, 5]), today, admitted)
    course = expected_course(mix, np.full(360, places))

    living = moving - np.diag(moving.sum(1) + dying) + bool(places) * dying[:, None] * admitted
    whole = np.block([[living / 12, np.eye(2), dying[:, None] / 12], [np.zeros((3, 5))]])
    exact = np.array([10 * expm(whole * month)[0] for month in range(181)])
    assert course.residents == approx(exact[:, :2], abs=1e-9)
    assert course.resident_months == approx(exact[:, 2:4], rel=1e-10)
    assert course.deaths == approx(exact[:, 4], rel=1e-10)


def test_a_plan_of_release_0_1_has_the_ranges_that_it_had_then():
    home = project(Plan(place="study", mix="geneva", years=5))
    ranges = bands(home).of(lambda each: each.deaths)
    assert ranges.tolist() == [[25, 25, 27, 27, 27], [39, 41, 41, 42, 41]]


def test_the_futures_differ_from_each_other_but_not_by_the_number_of_cores(monkeypatch):
    home, runs = project(Plan(beds=400, in_d=300, years=3)), []
    for threads in (1, 4):
        monkeypatch.setattr(simulation, "THREADS", threads)
        runs.append(bands(home).simulated.course.residents)
    assert np.array_equal(*runs)
    assert len(np.unique(runs[0], axis=0)) == 1000


def test_a_range_is_the_10th_and_90th_percentile_of_any_series():
    futures = bands(project(VARIED), 333)
    for pick in (lambda it: it.residents, lambda it: it.posts, lambda it: it.care_hours[:, 0]):
        plain = np.quantile(pick(futures.simulated), [0.1, 0.9], 0, method="inverted_cdf")
        assert np.array_equal(futures.of(pick), plain)


def test_the_total_revenue_is_that_of_the_payers():
    home = bands(project(VARIED), 20).simulated
    by_payer = [chf for payer, chf in home.monthly_revenue_chf.items() if payer != "total"]
    assert home.monthly_total_chf == approx(sum(by_payer))


@pytest.mark.parametrize("length", [1, 7, 10_000])
def test_a_scale_finds_what_a_search_finds(length):
    random = np.random.default_rng(length)
    lower = np.sort([0, 0.5, 0.5, *random.uniform(0, length, 300)])
    points = np.concatenate(
        [random.uniform(0, length, 50_000), lower, np.nextafter(lower[1:], 0), [length]]
    )
    found = Scale(lower, length).find(points)
    assert np.array_equal(found, np.searchsorted(lower, points, "right") - 1)
