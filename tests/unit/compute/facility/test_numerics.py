"""The home's fast methods, against slow and plain ones."""

from types import SimpleNamespace

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import cumulative_trapezoid
from scipy.linalg import expm
from scipy.stats import binom

from compute.facility import Plan, bands, project, simulation
from compute.facility.casemix import Casemix, Cohort
from compute.facility.dice import FACES, QuickDice
from compute.facility.expected import expected_course
from compute.facility.scale import Scale
from compute.facility.tally import DIED, LEFT, Tally
from compute.facility.ticking import Ticking
from compute.markov import Chain
from compute.models.calibration import Targets, _Misses
from data.residents.census import MOST_RESIDENTS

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


@pytest.mark.parametrize("admitting", [True, False])
def test_ticks_that_are_taken_at_once_are_those_taken_one_by_one(admitting):
    mix = project(VARIED).mix
    ticking, people = Ticking(mix), mix.present
    steps = ticking.steps(np.append(people, np.zeros(6)), 60, admitting)
    for row in steps:
        assert row[: people.size] == approx(people.ravel(), rel=1e-12, abs=1e-30)
        freed = (people * mix.ending.sum(-1)).sum() * admitting
        change = np.vecmat(people, mix.moving) + freed * mix.admitted
        people = people + change / (12 * ticking.pace)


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


@pytest.mark.parametrize(
    "settings",
    [
        {},
        {"place": "study", "mix": "geneva"},
        {"planned": "6:-30,30:12", "fill_months": 0},
        {"wing_year": 2031, "short_new": 3, "short_year": 2032},
    ],
)
@pytest.mark.parametrize("years", [1, 3, 8])
def test_the_first_years_alone_are_the_beginning_of_the_same_futures(settings, years):
    home = project(VARIED.but(start=2030, **settings))
    whole, first = bands(home), bands(home, years=years)  # in several batches
    for name, part in first.simulated.parts.items():
        wanted = whole.simulated.parts[name].course.until(12 * years)
        for field in ("residents", "resident_months", "deaths", "discharges"):
            assert np.array_equal(getattr(part.course, field), getattr(wanted, field))
    for pick in (lambda it: it.posts, lambda it: it.revenue_chf["total"]):
        assert first.of(pick) == approx(whole.of(pick)[:, :years], rel=1e-12)


def test_quick_dice_are_within_one_face_of_each_distribution():
    every_face = np.arange(FACES, dtype=np.uint16).view(np.uint64)
    random = SimpleNamespace(bit_generator=SimpleNamespace(random_raw=lambda _: every_face))
    shares = np.random.default_rng(1).dirichlet(np.full(1640, 0.3))
    shares[[0, 700, -1]] = 0
    dice, middles = QuickDice(random, shares / shares.sum()), (np.arange(FACES) + 0.5) / FACES

    waits = np.sort(dice.waits(FACES)).astype(float)
    assert -np.expm1(-waits) == approx(middles, abs=0.5 / FACES)
    assert (waits.mean(), waits.var()) == approx((1, 1), abs=2e-5)
    assert np.array_equal(dice.chances(FACES), middles)
    drawn = np.bincount(dice.admissions(FACES), minlength=shares.size) / FACES
    assert drawn.cumsum() == approx(shares.cumsum() / shares.sum(), abs=0.5 / FACES)
    assert not drawn[[0, 700, -1]].any()


def test_the_range_of_one_state_is_the_binomial_one():
    """Each of 200 beds is in the first state with the long-run chance, whatever the others do."""
    rates = [[0, 0.8, 0.1], [0.3, 0, 0.6], [0, 0, 0]]
    chance, admitted = (0.3 + 0.6 * 0.7) / (0.8 + 0.1 * 0.3 + 0.3 + 0.6 * 0.7), [[0.7, 0.3]]
    today = (Cohort(200, np.arange(2), np.array([chance, 1 - chance])),)
    mix = Casemix(Chain(["A", "B", "dead"], [rates]), np.array([2, 5]), today, np.array(admitted))
    futures = simulation.simulated_courses(mix, np.full(120, 200), 20_000, 1, apart=True)
    for month in (1, 60):
        found = np.bincount(futures.residents[:, month, 0].astype(int), minlength=201).cumsum()
        assert found / 20_000 == approx(binom.cdf(np.arange(201), 200, chance), abs=0.012)


@pytest.mark.parametrize("states", [1, 4, 5, 13])
def test_a_tally_keeps_the_states_of_the_largest_home_apart(states):
    people, last = np.zeros(MOST_RESIDENTS, np.intp), states - 1
    tally = Tally(2, 4, np.arange(states))
    tally.enter(people + 4, people)  # the second future, today
    tally.move(people + 5, people, people + last)
    ends = np.array([DIED, DIED, LEFT])
    tally.end(np.array([6, 7, 7]), ends)
    tally.move(np.array([6, 7, 7]), people[:3] + last, ends)
    tally.write(totals := np.empty((2, 4, states + 2)))

    wanted = np.zeros(totals.shape)
    wanted[1, 0, 0], wanted[1, 1:, last] = MOST_RESIDENTS, MOST_RESIDENTS - np.array([0, 1, 3])
    wanted[1, :, -2:] = [[0, 0], [0, 0], [1, 0], [2, 1]]
    assert np.array_equal(totals, wanted)


def test_simulated_resident_months_are_the_area_under_the_counts():
    for part in bands(project(VARIED), 20).simulated.parts.values():
        area = cumulative_trapezoid(part.course.residents, axis=1, initial=0)
        assert np.array_equal(part.course.resident_months, area)
        assert np.array_equal(part.course.by_year.resident_months, area[:, ::12])


@pytest.mark.parametrize("shares", [(10, 26, 34, 46), (12, 0, 0, 3)])
def test_the_slopes_of_a_calibration_are_its_differences(shares):
    misses = _Misses(Plan().model, Targets(shares, 2.5))
    factors, nudges = np.random.default_rng(1).normal(size=7), 1e-5 * np.eye(7)
    differences = [misses.at(factors + each) - misses.at(factors - each) for each in nudges]
    assert misses.slopes(factors) == approx(np.transpose(differences) / 2e-5, abs=1e-8)


def test_a_range_is_the_10th_and_90th_percentile_of_any_series():
    futures = bands(project(VARIED), 333)
    for pick in (lambda it: it.residents, lambda it: it.posts, lambda it: it.care_hours[..., 0]):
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
