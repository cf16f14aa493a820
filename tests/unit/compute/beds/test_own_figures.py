"""The default plan. The reference figures were calculated apart, from the same published tables."""

from datetime import date

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from compute import homes
from compute.beds import BedPlan, plan_beds, use
from compute.beds.backtest import backtest
from compute.beds.comparison import compare_cantons
from compute.prices import CARE_PAYERS
from data.cantons import CANTONS
from data.populations.official import official
from data.tables import published

HOMES = {(r["canton"], int(r["year"])): r for r in published("swiss-homes/homes_2012_2024")}
ACCOUNTS = {row["canton"]: row for row in published("swiss-homes/accounts_2024")}
PATHS = ("steady", "fading", "falling")
IN_2032, IN_2040 = 8, 16


def care_cost(beds):
    return sum(beds.cost_chf[payer] for payer in CARE_PAYERS)


@pytest.mark.parametrize("canton", [*CANTONS, "CH"])
def test_2024_is_what_the_canton_reported(canton):
    beds, counted, accounts = plan_beds(BedPlan(area=canton)), HOMES[canton, 2024], ACCOUNTS[canton]
    assert beds.residents[0] == approx(float(counted["long_stay_days"]) / 366, abs=0.01)
    assert beds.places[0] == int(counted["long_stay_places"])
    assert beds.posts[0] == approx(float(counted["nursing_fte"]), rel=0.01)
    assert beds.qualified_posts[0] == approx(float(accounts["fte_nursing_qualified"]), rel=0.01)
    assert beds.short_stay_places[0] == approx(float(accounts["short_stay_places"]))
    assert care_cost(beds)[0] == approx(float(accounts["cost_care_chf"]), rel=0.01)
    assert beds.gap[0] <= 1e-6
    assert (beds.runs_out or 9999) >= date.today().year


def test_the_nations_three_paths():
    assert use.trend(2024) == approx(-0.0174, abs=5e-5)
    plans = [plan_beds(BedPlan(use=path)) for path in PATHS]
    residents = [beds.residents[IN_2040] for beds in plans]
    assert residents == approx([136_167, 119_546, 103_147], rel=0.001)
    steady, _, falling = plans
    rise = falling.mean_level[IN_2040] - steady.mean_level[IN_2040]
    assert rise == approx(2.6 * 0.0174 * 16, abs=0.005)
    assert falling.needed[-1] / steady.needed[-1] < falling.posts[-1] / steady.posts[-1] < 1


@pytest.mark.parametrize(
    ("first", "last", "nation", "median_canton"),
    [
        (2015, 2019, [6.4, 0.2, -0.8, -2.3], [7.2, 2.5, 2.3, 4.5]),
        (2016, 2024, [19.4, 7.8, 3.9, -1.6], [20.4, 8.7, 5.4, 4.5]),
        (2019, 2024, [13.4, 5.6, 4.1, -0.5], [13.1, 5.8, 4.3, 2.6]),
        (2021, 2024, [3.7, -1.1, -1.6, -5.3], [4.1, 1.8, 1.9, 4.4]),
    ],
)
def test_the_backtest(first, last, nation, median_canton):
    def errors(area):
        found = backtest(area, first).errors(last)
        return 100 * np.array([found[key] for key in (*PATHS, "no_change")])

    assert errors("CH") == approx(nation, abs=0.3)
    assert np.median(np.abs([*map(errors, CANTONS)]), axis=0) == approx(median_canton, abs=0.3)


def test_an_early_base_year_has_no_trend():
    errors = backtest("CH", 2014).errors()
    assert len({errors[path] for path in ("expected", *PATHS)}) == 1
    assert backtest("CH", 2012).errors()["steady"] == approx(0.28, abs=0.01)


def test_a_backtest_knows_no_later_figure_of_the_homes(monkeypatch):
    def spoiled(row):
        return {
            key: text if key in ("canton", "year") else str(3 * float(text) + 7)
            for key, text in row.items()
        }

    def figures(year):
        for cached in (homes.homes_of, homes.observed, use.trend, use.pull, use.gaps):
            cached.cache_clear()
        beds = plan_beds(BedPlan(area="ZH", base_year=year))
        spread = beds.odds("needed").quantile(0.9)
        return np.array([beds.needed, spread, beds.posts, care_cost(beds), beds.mean_level])

    before = {year: figures(year) for year in (2018, 2019)}
    rows = {at: spoiled(row) if at[1] > 2018 else row for at, row in homes.counted_homes().items()}
    try:
        monkeypatch.setattr(homes, "counted_homes", lambda: rows)
        monkeypatch.setattr(homes, "published", lambda name: [*map(spoiled, published(name))])
        assert (figures(2018) == before[2018]).all()
        assert (figures(2019) != before[2019]).any()
    finally:
        monkeypatch.undo()
        figures(2018)


@given(st.sampled_from(["CH", "GL", "GE", "french"]), st.floats(0, 100))
def test_uniform_financing_moves_cost_and_adds_none(area, at_home):
    law, today = (
        plan_beds(BedPlan(area=area, at_home_pct=at_home, rules=rules))
        for rules in ("law", "today")
    )
    left = care_cost(law) - law.cost_chf["resident"]
    assert law.cost_chf["canton"][IN_2032:] == approx(0.269 * left[IN_2032:])
    assert law.cost_chf["canton"][:IN_2032] == approx(today.cost_chf["canton"][:IN_2032])
    assert care_cost(law) == approx(care_cost(today))
    assert law.home_care.net_chf() == approx(today.home_care.net_chf(), abs=1e-3)


@given(st.sampled_from(CANTONS), st.integers(1, 30_000), st.integers(1, 500))
def test_more_beds_lower_the_shortage_by_as_many(canton, places, more):
    few, many = (plan_beds(BedPlan(area=canton, places=n)) for n in (places, places + more))
    assert few.gap - many.gap == approx(np.full(len(few.years), more))


def test_residents_are_entered_apart_or_follow_from_an_occupancy():
    plan = BedPlan(area="AG", places=1000)
    assert plan_beds(plan.but(residents=900)).residents[0] == approx(900)
    assert plan_beds(plan.but(occupancy_pct=90)).needed == approx(
        plan_beds(plan.but(residents=900)).needed
    )
    assert plan_beds(plan.but(residents=995)).gap[0] == approx(0, abs=1e-6)


def test_care_moved_home_keeps_its_hours_and_gets_its_price():
    plain, lever = (plan_beds(BedPlan(area="BE", at_home_pct=share)) for share in (0, 40))
    care, bern = lever.home_care, homes.homes_of("BE")
    assert care.hours == approx((plain.posts - lever.posts) * bern.hours_per_post, abs=1e-3)
    price = sum(homes.home_care_chf_per_hour("BE").values())
    assert care.net_chf() == approx(price * care.hours + care_cost(lever) - care_cost(plain), abs=1)
    assert care.hours[IN_2040] > 100_000
    assert sum(homes.home_care_chf_per_hour("ZH").values()) == approx(114.48, abs=0.01)


def test_the_range_spans_all_paths_and_scenarios_and_the_drivers_add_up():
    plan = BedPlan(area="LU", delay_years=1, at_home_pct=20)
    every = [
        plan_beds(plan.but(use=u, scenario=s)).needed for u in PATHS for s in official().scenarios
    ]
    beds = plan_beds(plan)
    assert beds.needed_range == approx(np.array([np.min(every, 0), np.max(every, 0)]))
    assert beds.needed[0] + sum(beds.drivers.values()) == approx(beds.needed)


def test_the_comparison_gives_each_canton_its_own_plan():
    plan = BedPlan(area="UR", planned="2030:100", use="steady")
    figures = compare_cantons(plan, plan_beds(plan), 2040).figures
    for canton, planned in (("UR", "2030:100"), ("VD", ""), ("ZH", "")):
        beds, at = plan_beds(plan.but(area=canton, planned=planned)), CANTONS.index(canton)
        assert figures["gap"][at] == approx(100 * (beds.gap / beds.places)[IN_2040])
        assert figures["occupancy"][at] == approx(100 * beds.residents[0] / beds.places[0])
    old = {
        row["canton"]: float(row["age_80_plus"])
        for row in published("swiss-population/observed_by_year")
        if row["year"] == "2024"
    }
    assert figures["places"][CANTONS.index("VD")] == approx(100 * 6022 / old["VD"], rel=1e-3)
