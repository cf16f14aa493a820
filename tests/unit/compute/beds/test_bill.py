import numpy as np
import pytest
from pytest import approx

from compute.beds import BedPlan, plan_beds
from compute.beds.bill import PARTS
from compute.beds.care import HOURS
from compute.beds.nursing_record import tested_nursing as nursing_in_the_past
from data.communes import communes, in_canton

IN_2030, IN_2040 = 6, 16


def figures(area="LU", **settings):
    return plan_beds(BedPlan(area=area, **settings)).figures


@pytest.mark.parametrize(
    ("area", "today", "aged", "later"), [("CH", 25.6, 33.6, 48.0), ("LU", 0.93, 1.28, 2.10)]
)
def test_home_nursing_has_the_hours_of_the_reference_calculation(area, today, aged, later):
    shown = figures(area)
    hours, moved = shown["nursing_hours"] / 1e6, shown["moved_hours"] / 1e6
    assert [hours[0], (hours - moved)[IN_2040], hours[IN_2040]] == approx(
        [today, aged, later], rel=0.02
    )
    assert moved[0] == approx(0, abs=1e-9)


def test_the_backtest_of_home_nursing():
    tested = {year: np.divide(each, 1e6) for year, each in nursing_in_the_past().items()}
    assert tested[2023] == approx([14.0, 21.2, 23.3], rel=0.02)
    assert tested[2024] == approx([14.4, 21.5, 25.6], rel=0.02)


def test_benefits_are_a_share_of_residents_times_a_months_extra():
    shown = figures("CH")
    assert round(shown["benefits"][0] / 1e9, 2) == 1.16
    assert shown["benefits"] == approx(shown["residents"] * 0.5 * 2200 * 12)


@pytest.mark.parametrize("rules", ["law", "today"])
@pytest.mark.parametrize("growth", [0, 1.4])
def test_the_parts_add_up_and_every_franc_has_one_payer(rules, growth):
    shown = figures(rules=rules, price_growth_pct=growth, at_home_pct=30, delay_years=1)
    assert sum(shown[part] for part in PARTS) == approx(shown["total"])
    paid = shown["total"] + shown["insurers"] + shown["private"]
    assert paid == approx(shown["care"] + shown["lodging"] + shown["nursing_cost"])
    differs = ~np.isclose(shown["total"], shown["total_today"])
    assert [*differs] == [rules == "law" and year >= 2032 for year in range(2024, 2056)]


@pytest.mark.parametrize("rules", ["law", "today"])
@pytest.mark.parametrize("canton", ["LU", "VD"])
def test_a_cantons_districts_add_up_to_its_bill(canton, rules):
    districts = {communes()[number].district for number in in_canton(canton)}
    parts = [figures(f"district-{each}", rules=rules, at_home_pct=20) for each in districts]
    whole = figures(canton, rules=rules, at_home_pct=20)
    assert len(parts) > 5
    for key in (*PARTS, "total", "total_today", "nursing_hours"):
        assert sum(each[key] for each in parts) == approx(whole[key]), key


@pytest.mark.parametrize(("share", "kept"), [(50, 0.5), (20, 0.8)])
def test_a_higher_contribution_relieves_the_public_of_what_benefits_do_not_give_back(share, kept):
    usual = figures(benefit_share_pct=share)
    higher = figures(benefit_share_pct=share, resident_cap_chf=30)
    raised = higher["resident"] - usual["resident"]
    assert raised.min() > 1e6
    assert usual["total_today"] - higher["total_today"] == approx(kept * raised)
    assert (usual["total"] - higher["total"])[IN_2030] == approx(kept * raised[IN_2030])


def test_half_of_a_rise_in_board_comes_back_as_benefits():
    usual, dearer = figures(), figures(board_growth_pct=2)
    assert dearer["lodging"][IN_2040] == approx(usual["lodging"][IN_2040] * 1.02**16)
    assert dearer["total"] - usual["total"] == approx((dearer["lodging"] - usual["lodging"]) / 2)


@pytest.mark.parametrize("settings", [{"at_home_pct": 60}, {"use": "steady"}, {"use": "fading"}])
def test_moving_care_home_keeps_the_hours_of_care(settings):
    def hours(**changes):
        bill = plan_beds(BedPlan(area="BE", **changes)).bill
        return (bill.volume.days @ HOURS).sum(0), bill.figures()["nursing_hours"]

    usual, moved = hours(), hours(**settings)
    assert abs(moved[0] - usual[0])[IN_2040] > 1e5
    assert sum(moved) == approx(sum(usual))


def test_until_the_reform_the_public_bears_all_of_a_rise_in_prices():
    usual, dearer = figures(), figures(price_growth_pct=1.4, board_growth_pct=0)
    assert dearer["care"][IN_2030] == approx(usual["care"][IN_2030] * 1.014**6)
    assert dearer["insurers"][IN_2030] == approx(usual["insurers"][IN_2030])
    assert dearer["insurers"][IN_2040] > 1.2 * usual["insurers"][IN_2040]


def test_the_causes_add_up_to_the_change_and_each_is_its_own():
    plan = BedPlan(area="LU", at_home_pct=30, price_growth_pct=1)
    beds = plan_beds(plan)
    causes, total = beds.bill.growth(), beds.figures["total"]
    assert sum(causes.values()) == approx(total - total[0], abs=1)
    assert min(abs(each[IN_2040]) for each in causes.values()) > 1e5
    plain = plan_beds(BedPlan(area="LU", use="steady", rules="today")).bill.growth()
    for key in ("use", "levers", "prices", "law"):
        assert plain[key] == approx(0, abs=1), key


def test_own_hours_and_an_own_rate_are_those_of_the_first_year():
    shown = figures("commune-1103", nursing_hours=20_000, nursing_chf_per_hour=150)
    assert (shown["nursing_hours"][0], shown["nursing_cost"][0]) == approx((20_000, 3e6))
