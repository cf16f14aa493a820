"""A home in its own place: it stays as it is until something changes."""

import numpy as np
import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st
from pytest import approx

from compute.facility import Plan, bands, project, sources
from compute.facility.series import HOME, SHORT, WING
from compute.facility.typical import beside_place, typical_levels
from compute.homes import homes_of
from data.cantons import CANTONS
from data.messages import InputError
from data.residents.census import Census, Group

ZURICH = Plan(place="ZH", in_a=22, in_b=29, in_c=18, in_d=8, beds=80, start=2027, years=10)
DAYS = 30.4375


def assert_steady(home, stay_years):
    series, residents = home.expected, home.plan.residents
    levels = [series.mean_level(month) for month in range(121)]
    assert levels == approx([levels[0]] * 121, abs=0.05)
    assert series.posts == approx(series.monthly_posts[0], rel=0.01)
    assert series.admissions == approx(residents / stay_years, rel=0.01)
    assert not home.drifts


@pytest.mark.parametrize("place", [*CANTONS, "CH"])
def test_a_places_typical_home_stays_as_it_is(place):
    usual = homes_of(place)
    home = project(Plan(place=place, levels=typical_levels(place, 80), beds=82, years=10))
    assert_steady(home, usual.mean_stay_years)
    assert home.expected.discharges == approx(0.24 * home.expected.admissions, rel=0.01)
    for figure in beside_place(home).values():
        assert figure["home"] == approx(figure["place"], rel=0.01)


@st.composite
def homes(draw):
    beds = draw(st.integers(15, 300))
    residents = draw(st.integers(round(0.7 * beds), beds))
    cuts = sorted(draw(st.lists(st.integers(0, residents), min_size=3, max_size=3)))
    counts = np.diff([0, *cuts, residents]).tolist()
    return Plan(
        **dict(zip(("in_a", "in_b", "in_c", "in_d"), counts, strict=True)),
        beds=beds,
        place=draw(st.sampled_from(CANTONS)),
        stay_months=draw(st.integers(6, 96)),
        years=10,
    )


@seed(14)
@settings(max_examples=60, deadline=None)
@given(homes())
def test_any_ordinary_home_stays_as_it_is(plan):
    assert_steady(project(plan), plan.stay_months / 12)


@pytest.mark.parametrize("counts", [(0, 9, 6, 0), (12, 0, 0, 3), (15, 0, 0, 0), (0, 0, 0, 15)])
def test_an_empty_state_stays_empty_unless_the_home_admits_into_it(counts):
    plan = ZURICH.but(**dict(zip(("in_a", "in_b", "in_c", "in_d"), counts, strict=True)))
    home = project(plan)
    assert home.expected.residents[-1] == approx(counts, abs=0.01)
    assert_steady(home, homes_of("ZH").mean_stay_years)
    assert project(plan.but(mix="own")).expected.residents[-1].min() > 0.01


def test_a_list_of_unusual_people_is_said_to_drift():
    young = Census(
        groups=(
            Group(state="A", entry_age=66, gender="female", count=60),
            Group(state="D", entry_age=100, gender="male", count=20),
        )
    )
    assert project(ZURICH, young).drifts


def test_what_ifs_act_on_the_baseline():
    today = project(ZURICH)
    better, heavier = ZURICH.but(quality=4), ZURICH.but(mix="own", admit_a=0, admit_b=0)
    assert sources.model_of(better) is sources.model_of(ZURICH) is sources.model_of(heavier)
    assert project(better).mix.mean_stay_months > 1.2 * today.mix.mean_stay_months
    assert project(heavier).expected.posts[-1] > 1.3 * today.expected.posts[-1]
    larger = project(ZURICH.but(planned="2030:40")).expected
    assert larger.occupied[[36, 42]].tolist() == [77, 116]


def test_todays_hours_and_revenue_follow_the_levels_and_do_not_jump():
    levels = (2, 0, 0, 10, 0, 0, 10, 0, 0, 10, 0, 0, 10)  # the top of each state
    home = project(ZURICH.but(levels=levels, insurer_chf_per_level=10)).expected
    assert home.mean_level(0) == approx(300 / 42)
    minutes = 10 * (50 + 110 + 170 + 230)
    assert home.monthly_care_hours[:3] == approx(minutes / 60 * DAYS, rel=1e-4)
    assert home.monthly_revenue_chf["insurer"][:3] == approx(3000 * DAYS, rel=1e-4)


def test_the_place_gives_the_tariffs_unless_they_are_typed():
    usual, typed = homes_of("ZH"), ZURICH.but(hours_per_post=1000, lodging_chf=100)
    hours = (22 * 30 + 29 * 90 + 18 * 150 + 8 * 210) / 60 * 365.25
    assert project(ZURICH).expected.posts[0] == approx(hours / usual.hours_per_post, rel=1e-3)
    assert project(typed).expected.posts[0] == approx(hours / 1000, rel=1e-4)
    assert project(typed.but(place="VD")).expected.revenue_chf["lodging"][0] == approx(
        7700 * 365.25
    )


def test_revenue_follows_the_law_from_2032():
    law, today = (project(ZURICH.but(rules=each)).expected.revenue_chf for each in ("law", "today"))
    assert law["canton"][:5] == approx(today["canton"][:5])
    assert law["canton"][5:] == approx(0.269 * (today["canton"] + today["insurer"])[5:])
    assert sum(law[payer] for payer in law if payer != "total") == approx(today["total"])


def test_short_stays_by_hand():
    plan = ZURICH.but(short_beds=10, short_days=20, short_occupancy_pct=50, short_mix=(0, 1, 0, 0))
    home, without = project(plan).expected, project(ZURICH).expected
    assert home.of(SHORT).admissions == approx(5 * 365.25 / 20)
    assert home.care_hours - without.care_hours == approx(5 * 1.5 * 365.25)
    assert home.admissions == approx(without.admissions)


def test_a_wing_has_its_own_staffing_and_supplement():
    plain = ZURICH.but(wing="general", wing_year=2029, target_pct=100)
    one, other = (
        project(each).expected.of(WING)
        for each in (plain, plain.but(wing_staff_pct=50, wing_supplement_chf=30))
    )
    assert one.occupied[[24, 30]].tolist() == [0, 20]
    assert other.posts == approx(1.5 * one.posts)
    assert (other.revenue_chf["total"] - one.revenue_chf["total"])[-1] == approx(20 * 30 * 365.25)
    assert one.mean_level(120) == approx(project(ZURICH).expected.mean_level(0), abs=0.05)


def test_a_dementia_wing_is_heavier_and_a_converted_one_adds_nobody():
    home = project(ZURICH.but(wing="dementia", wing_rooms="converted")).expected
    assert home.of(WING).mean_level(120) > home.of(HOME).mean_level(120) + 1
    assert home.of(WING).occupied[-1] == 19
    assert home.occupied == approx(77, abs=1)


@pytest.mark.parametrize(
    "more",
    [{}, {"wing": "dementia", "wing_year": 2028, "short_beds": 6, "quality": 4}],
    ids=["two exits", "wing and short stays"],
)
def test_the_simulations_mean_agrees_within_its_own_error(more):
    home = project(ZURICH.but(years=5, **more))
    simulated = bands(home, futures=3000).simulated
    pairs = [(simulated, home.expected)]
    pairs += [(simulated.of(name), home.expected.of(name)) for name in simulated.parts]
    for futures, expected in pairs:
        for name in ("residents", "admissions", "deaths", "discharges", "posts"):
            drawn = getattr(futures, name)
            error = drawn.std(0) / np.sqrt(3000)
            assert (abs(drawn.mean(0) - getattr(expected, name)) <= 4 * error + 1e-3).all(), name


@pytest.mark.parametrize(
    ("more", "says"),
    [
        ({"planned": "2026:10"}, "starts in 2027"),
        ({"wing": "general", "wing_year": 2026}, "starts in 2027"),
        ({"wing": "general", "wing_rooms": "converted", "wing_beds": 81}, "convert more beds"),
    ],
)
def test_a_change_that_cannot_happen_is_refused(more, says):
    with pytest.raises(InputError, match=says):
        project(ZURICH.but(**more))
