"""Rates that change with the time since entry: in the engine, in a comparison and in a home."""

import shutil

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.linalg import expm

import api
from compute import facility
from compute.facility.simulation import simulated_courses
from compute.markov import Chain, Tariff, batch, in_phases, mix, simulate
from compute.resident.comparison import Batch, Entry
from data import folders
from data.models import store
from data.models.formats import CareModel
from tests.harness import ROOT

STATES = ["well", "ill", "dead"]
EARLY, LATE = [[0, 0.5, 1.2], [0.2, 0, 3], [0] * 3], [[0, 0.3, 0.1], [0.1, 0, 0.5], [0] * 3]
KEPT = ROOT / "tests/fixtures/version-3/models"


def phased(*rates, starts=(0, 5.5)):
    return in_phases([Chain(STATES, each).starting_in("well") for each in rates], starts)


def by_hand(months):
    early, late = (Chain(STATES, each).rates_per_year / 12 for each in (EARLY, LATE))
    return (expm(early * min(months, 5.5)) @ expm(late * max(months - 5.5, 0)))[0]


def test_every_result_against_the_product_of_exponentials():
    stay, times = phased(EARLY, LATE), [40, 0, 2.2, 5.5, 7]
    assert stay.occupancy(times) == approx(np.array([*map(by_hand, times)]), abs=1e-12)
    for level, months in zip((0.1, 0.5, 0.9), stay.quantile_months([0.1, 0.5, 0.9]), strict=True):
        assert by_hand(months)[2] == approx(level, abs=1e-12)
    tariff = Tariff([10, 90], discount=0.04)

    def cost(months):
        return by_hand(months)[:2] @ tariff.per_month * 1.04 ** (-months / 12)

    assert stay.cumulative_cost(30, tariff) == approx(quad(cost, 0, 30, points=[5.5])[0])
    assert stay.lifetime_cost(tariff) == approx(quad(cost, 0, 3000, points=[5.5, 99])[0])
    assert stay.deaths_by_state.sum() == approx(1)


def test_phases_that_change_nothing_give_the_constant_results():
    same, plain = (
        phased(LATE, LATE, LATE, starts=(0, 6, 24)),
        Chain(STATES, LATE).starting_in("well"),
    )
    assert (same.mean_months, same.median_months) == approx(
        (plain.mean_months, plain.median_months)
    )
    ours, exact = (each.cost_distribution(Tariff([10, 90])) for each in (same, plain))
    assert ours.quantile([0.1, 0.5, 0.9]) == approx(exact.quantile([0.1, 0.5, 0.9]), rel=0.03)
    assert ours.share_above([1e4, 1e5]) == approx(exact.share_above([1e4, 1e5]), abs=0.007)
    spells = [simulate(it, 50_000, seed=1).last_spell_months.mean() for it in (same, plain)]
    assert spells[0] == approx(spells[1], rel=0.03)


def test_stays_with_different_phases_mix_and_batch():
    stays = [phased(EARLY, LATE), phased(LATE, EARLY, starts=(0, 30)), phased(LATE, starts=(0,))]
    assert batch(stays).median_months == approx([each.median_months for each in stays])
    weights = np.array([0.2, 0.3, 0.5])
    assert mix(stays, weights).survival(50) == approx(weights @ [it.survival(50) for it in stays])


def two_rates(early, late, leaving=0.3):
    """One state, left alive at a constant rate. Death changes after half a year."""
    period = {
        "name": "period",
        "categories": ["early", "late"],
        "typical": [1, 0],
        "schedule": [(0, "early"), (0.5, "late")],
    }
    return CareModel(
        format="carecast-care-model",
        version=3,
        simulated=False,
        states=["C"],
        death="dead",
        leaving=["home"],
        moves=[("C", "dead"), ("C", "home")],
        covariates=[period],
        estimates=[np.log([early, leaving]).tolist(), [np.log(late / early), 0]],
        covariance=(1e-4 * np.eye(4)).tolist(),
        undetermined=[],
        entry_shares=[1],
        people=100,
        followed_years=5,
        minus2loglik=0,
    )


MEAN_YEARS = (1 - np.exp(-2.3 / 2)) / 2.3 + np.exp(-2.3 / 2) / 0.5


def test_a_resident_and_a_comparison_follow_the_periods():
    model = two_rates(2, 0.2)
    outlook = api.outlook(model=model, state="C")
    assert outlook.mean_months == approx(12 * MEAN_YEARS)
    assert outlook.median_months == approx(12 * np.log(2) / 2.3)
    assert "simulated" in outlook.caveats[-1]
    beside = Batch([Entry(), Entry(model=model, state="C")]).metric("mean")
    assert beside == approx([api.outlook().mean_months, 12 * MEAN_YEARS])


def test_a_full_home_turns_over_at_the_mean_stay_from_its_first_year():
    counts = {"a": 0, "b": 0, "c": 100, "d": 0}
    home = api.facility(model=two_rates(2, 0.2), beds=100, years=6, **counts)
    assert [year["admissions"] for year in home.years] == approx([100 / MEAN_YEARS] * 6, rel=0.01)
    assert [year["discharges"] for year in home.years] == approx([30] * 6, rel=0.01)
    sooner = api.facility(model=two_rates(2, 0.2), beds=100, years=2, **counts)
    assert sooner.years[1]["admissions"] == home.years[1]["admissions"]
    assert "means of simulated futures" in " ".join(home.caveats)


def test_the_first_years_alone_are_the_beginning_of_the_same_futures():
    counts = {"in_a": 0, "in_b": 0, "in_c": 50, "in_d": 0}
    plan = facility.Plan(model=two_rates(2, 0.2), beds=50, years=4, planned="20:-20", **counts)
    home = facility.project(plan)
    whole, first = (facility.bands(home, 100, years=it).simulated.course for it in (None, 2))
    assert np.array_equal(first.residents, whole.residents[:, :25])
    assert np.array_equal(first.deaths, whole.deaths[:, :25])


def test_new_beds_start_in_the_first_period():
    plan = facility.Plan(model=two_rates(2, 0.2), beds=100, in_a=0, in_b=0, in_c=0, in_d=0)
    course = facility.project(plan.but(fill_months=0, target_pct=100)).expected.course
    assert course.deaths[6] == approx(100 * 2 / 2, rel=0.01)  # nobody is past half a year yet


def test_a_simulated_mean_matches_the_exact_one_where_nothing_changes():
    changing = two_rates(0.4, 0.4)
    constant = CareModel(
        **changing.model_dump()
        | {"covariates": [], "estimates": changing.estimates[:1], "covariance": np.eye(2).tolist()}
    )
    plans = (facility.Plan(model=it, planned="24:-40,60:25") for it in (changing, constant))
    ours, exact = map(facility.project, plans)
    futures = simulated_courses(exact.mix, exact.plan.places(), 20_000, seed=1)
    ours, exact = ours.expected, exact.expected
    assert ours.posts == approx(exact.posts, rel=0.005)
    # After a closure the calculated course is an approximation, so plain futures stand in for it.
    plain = np.diff(futures.admissions.mean(0)[::12])
    assert ours.admissions == approx(plain, rel=0.015)


@pytest.mark.parametrize("file", sorted(KEPT.iterdir()), ids=lambda file: file.stem)
def test_version_3_opens_whole_and_gives_its_numbers(file):
    shutil.copytree(KEPT, folders.saved() / "models")
    assert store.as_text(store.find(file.stem)) == file.read_text("utf-8")
    assert api.outlook(model=file.stem, age=84, state="B").mean_months == approx(31.26616)
