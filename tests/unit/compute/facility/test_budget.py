import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from compute.facility import Bands, Plan, bands, project
from compute.facility.books import BadAccounts
from compute.facility.budget import Budget
from compute.facility.business_case import BusinessCase
from compute.facility.own_home import OwnHome
from compute.homes import homes_of
from data.cantons import CANTONS

DAYS = 365.25
# 76 residents in 80 beds, all at level 6: 110 minutes a day.
HOME = OwnHome(
    place="LU",
    start=2027,
    levels=(0,) * 6 + (76,) + (0,) * 6,
    beds=80,
    cost_chf=9e6,
    revenue_chf=8.8e6,
)


def budget(**changes):
    return Budget(project(HOME.but(**changes)).expected)


def case(**changes):
    return BusinessCase(budget(**changes), budget())


def test_today_equals_the_accounts_and_the_law_is_not_scaled():
    lines = {line: chf[0] for line, chf in budget().years.items()}
    assert (lines["revenue"], lines["cost"], lines["result"]) == approx((8.8e6, 9e6, -2e5))
    assert (lines["insurer"], lines["resident"]) == approx((76 * DAYS * 57.6, 76 * DAYS * 23.04))
    with pytest.raises(BadAccounts, match="in francs"):
        budget(cost_chf=9000, revenue_chf=8800)


def test_without_accounts_the_places_ratio_applies():
    lines = Budget(project(OwnHome().spelled_out()).expected).years
    assert lines["revenue"][0] / lines["cost"][0] == approx(0.984, abs=5e-4)
    assert Budget(project(Plan()).expected).years["result"][0] == approx(0, abs=5e3)


def test_wages_and_fees_grow_apart():
    usual, wages, fees = (
        budget(**it).years for it in ({}, {"wage_growth_pct": 2}, {"fee_growth_pct": 2})
    )
    assert wages["revenue"] == approx(usual["revenue"]) and fees["cost"] == approx(usual["cost"])
    assert wages["cost"][:2] == approx([9e6 * (1 + 0.76 * 0.02), 9e6 * (1 + 0.76 * 0.0404)])
    by_law = usual["insurer"][0] + usual["resident"][0]
    assert fees["revenue"][0] == approx(by_law + (8.8e6 - by_law) * 1.02)


def test_lower_occupancy_saves_the_care_but_only_a_tenth_of_the_rest():
    usual, emptier = budget().years, budget(target_pct=85.5).years  # 68 of 76
    assert emptier["care"][5] == approx(usual["care"][5] * 68 / 76)
    assert emptier["other"][5] == approx(usual["other"][5] * (1 - 0.1 * 8 / 76))


def test_the_range_is_that_of_real_homes():
    assert budget().range_80[:, 0] == approx(-2e5 + np.array([-1, 1]) * 8.8e6 * 0.5 / 80**0.5)


def test_a_bed_costs_its_annuity_for_the_life_of_the_building():
    assert round(budget(planned="2027:1").years["building"][0]) == 14_447
    short = budget(planned="2028:1", life_years=2, interest_pct=0).years["building"]
    assert short[:4] == approx([0, 150_000, 150_000, 0])


def test_a_wing_agrees_with_a_calculation_by_hand():
    wing = case(wing="general", wing_beds=20, wing_year=2029, wing_supplement_chf=10, fill_months=0)
    today = {line: chf[0] for line, chf in budget().years.items()}
    more = 19 / 76  # residents, at today's occupancy
    margin = more * (8.8e6 - today["care"] - 0.1 * today["other"]) + 19 * DAYS * 10
    surplus = margin - 0.4 * today["other"] * 20 / 80
    assert (wing.first, wing.beds, wing.invested.sum()) == (2, 20, 6e6)
    assert wing.change("result")[wing.full] == approx(surplus - 20 * 14_446.84, rel=1e-5)
    years = -np.log(1 - 6e6 * 0.03 / surplus) / np.log(1.03)
    assert wing.paid_back == 2 + int(np.ceil(years)) - 1 and 5 < years < 33
    fixed = margin - surplus + 20 * 14_446.84
    assert wing.occupancy_needed == approx(0.95 * fixed / margin, rel=1e-5)


def test_the_payback_follows_wages_beyond_the_plan():
    def beds(**growth):
        return BusinessCase(budget(planned="2029:20", **growth), budget(**growth))

    rising = beds(wage_growth_pct=1.25)
    surplus = rising.change("result") + rising.change("building")
    debt = 6e6 * 1.03**33 - sum(surplus[min(at, 14)] * 1.03 ** (34 - at) for at in range(2, 35))
    assert beds().paid_back and debt < 0  # so it would pay back if the last year went on
    assert rising.paid_back is None


def test_what_never_pays_back_says_so_and_converted_rooms_cost_what_is_given():
    converted = case(wing="dementia", wing_rooms="converted", conversion_chf=50_000)
    assert (converted.beds, converted.invested.sum()) == (0, 1e6)
    assert case(planned="2028:10", investment_chf=2e6).paid_back is None


@pytest.mark.parametrize("growth", [{}, {"wage_growth_pct": 1.5, "fee_growth_pct": 1}])
def test_a_break_even_figure_fed_back_gives_a_result_of_0(growth):
    fee = budget(**growth).break_even(3)["board_fee_needed_chf"]
    assert budget(**growth, board_fee_chf=fee).years["result"][3] == approx(0, abs=0.01)

    wing = {"wing": "dementia", "investment_chf": 700_000, **growth}
    first = BusinessCase(budget(**wing), budget(**growth))
    again = BusinessCase(
        budget(**wing, wing_supplement_chf=first.supplement_needed_chf), first.without
    )
    assert abs(first.change("result")[first.full]) > 1e4
    assert again.change("result")[first.full] == approx(0, abs=0.01)


def test_the_break_even_occupancy_fed_back_gives_0_to_within_half_a_resident():
    usual = budget()
    needed, point = usual.break_even(3)["occupancy_needed"], usual.worth(3)["occupancy_point"]
    result = budget(target_pct=100 * needed).years["result"][3]
    assert abs(result) <= point / 0.8 / 2 < 2e5 / 5


def test_each_worth_is_what_that_change_gives():
    usual = budget()
    worth, result = usual.worth(5), usual.years["result"][5]
    assert budget(target_pct=100).years["result"][5] - result == approx(
        5 * worth["occupancy_point"]
    )
    assert budget(wage_growth_pct=1).years["result"][0] + 2e5 == approx(worth["wage_percent"])
    books, hour = usual.home.books, HOME.care_chf_per_hour
    a_day = 9.6 + (hour / 3 - 9.6) * books.fees - hour / 3 * books.cost  # 20 minutes more
    assert worth["care_level"] == approx(76 * DAYS * a_day)


def test_empty_beds_close_first():
    def residents(planned, **more):
        half_empty = OwnHome(in_a=20, in_b=20, in_c=20, in_d=20, beds=120, start=2027, **more)
        return project(half_empty.but(planned=planned)).expected.occupied[-1]

    assert residents("2028:-10") == 80 and residents("2028:-10", closing="evenly") == 73
    assert residents("2028:-50") == round(70 * homes_of("CH").occupancy)


def test_new_short_stay_beds_begin_in_their_year_and_leave_today_alone():
    usual, more = (project(HOME.but(short_new=beds, short_year=2029)).expected for beds in (0, 6))
    assert more.monthly_posts[:25] == approx(usual.monthly_posts[:25])
    assert more.posts[3] == approx(usual.posts[3] * (1 + 6 * 0.71 / 76))


@pytest.mark.parametrize("canton", CANTONS)
def test_the_made_up_home_follows_its_place(canton):
    home, usual = project(OwnHome(place=canton).spelled_out()), homes_of(canton)
    assert home.expected.mean_level(0) == approx(usual.mean_level, abs=0.02)
    assert home.plan.occupancy == approx(usual.occupancy, abs=0.02)
    assert home.plan.hours_per_post == round(usual.hours_per_post)


def test_nothing_made_up_stays_beside_own_residents():
    typed, _ = OwnHome.read({"a": "", "b": "30", "c": "", "d": "", "beds": ""}.items())
    assert (typed.counts, typed.beds) == ({"A": 0, "B": 30, "C": 0, "D": 0}, 32)
    assert OwnHome.read(typed.changes().items())[0].counts == typed.counts
    assert OwnHome(place="BE").beds == 52 and OwnHome(levels=(0, 10) + (0,) * 11).beds == 11


def test_beds_that_fill_at_once_are_in_the_simulated_year_from_its_first_day():
    home = project(OwnHome(made_up="fixed", start=2027, planned="2028:120", fill_months=0))
    simulated = bands(home).simulated.revenue_chf["total"][:, 1]
    assert simulated.mean() == approx(home.expected.revenue_chf["total"][1], rel=2e-3)


@settings(max_examples=20, deadline=None, derandomize=True)
@given(
    change=st.integers(-30, 120),
    month=st.integers(0, 30),
    fill=st.sampled_from([0, 1, 6, 24]),
    wing=st.sampled_from(["none", "general", "dementia"]),
    rooms=st.sampled_from(["new", "converted"]),
    guests=st.tuples(st.sampled_from([0, 1, 8]), st.sampled_from([0, 1, 8])),
)
def test_every_expected_figure_lies_in_its_range(change, month, fill, wing, rooms, guests):
    plan = OwnHome(place="ZH", start=2027, years=4, fill_months=fill, wing=wing, wing_rooms=rooms)
    more = {"short_beds": guests[0], "short_new": guests[1], "short_year": 2028, "wing_year": 2028}
    home = project(plan.but(planned=((month, change),) * bool(change), **more).spelled_out())
    shown = bands(home, 400)
    alone = Bands(shown.futures, shown.simulated)  # which does not know the expected course
    figures = {
        lambda it: it.revenue_chf["total"]: (0.003, 0),
        lambda it: it.posts: (0, 0),
        lambda it: it.admissions: (0, 1),
        lambda it: it.deaths: (0, 1),
        lambda it: it.residents: (0, 1),
    }
    for pick, (share, people) in figures.items():
        mean, (low, high) = pick(home.expected), shown.of(pick)
        assert (low - 1e-6 <= mean).all() and (mean <= high + 1e-6).all()
        assert np.allclose([low, high], alone.of(pick), rtol=share, atol=people + 1e-6)


@pytest.mark.parametrize("home", [{"place": "ZH"}, {"place": "study", "mix": "geneva", "stay": 40}])
@pytest.mark.parametrize(
    "measure",
    [
        {"planned": "2030:20"},
        {"planned": "2030:-20"},
        {"wing": "dementia", "wing-beds": 12, "wing-staff": 20},
        {"wing": "general", "wing-beds": 12, "wing-rooms": "converted", "wing-mix": "1,1,1,1"},
        {"short-new": 6, "short-year": 2030},
        {"years": 7},
        {"target": 90},
    ],
)
def test_a_plan_that_shares_a_baselines_people_has_the_budget_that_it_has_alone(home, measure):
    (base, _), (plan, problems) = (Plan.read(it.items()) for it in (home, home | measure))
    baseline = project(base)
    shared, alone = project(plan, baseline=baseline), project(plan)
    assert not problems and (shared.mix is baseline.mix) == ("target" not in measure)
    for line, chf in Budget(alone.expected).years.items():
        assert Budget(shared.expected).years[line] == pytest.approx(chf, rel=1e-12)
