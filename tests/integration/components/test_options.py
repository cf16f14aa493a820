import json
from urllib.parse import parse_qsl, urlencode

import pytest
import time_machine
from pytest import approx

import api
from components.kit import scenario_files
from components.translation import large_chf
from pages import beds
from tests import handouts
from tests.handouts import Word, flat

OPTIONS = {
    "Build": {"planned": {2032: 600}},
    "Home & away; 50% = <b>": {"at_home": 50},
    "=Pay more": {"resident_cap": 30},
}
WRITTEN = (
    "Build&planned=2032:600;Home %26 away%3B 50%25 %3D <b>&at-home=50;%3DPay more&resident-cap=30"
)


@pytest.fixture(autouse=True)
def in_2026():
    with time_machine.travel("2026-06-01"):
        yield


def test_an_option_has_the_figures_of_a_plan_with_its_settings():
    nothing, *others = api.beds(place="LU", options=OPTIONS).options
    assert [each["name"] for each in others] == [*OPTIONS]
    for option, settings in zip([nothing, *others], [{}, *OPTIONS.values()], strict=True):
        rows = api.beds(place="LU", **settings).rows[2:17]
        for key in ("gap", "chance_short", "posts", "home_nursing_hours", "public_cost_today_chf"):
            assert option["in_year"][key]["value"] == approx(rows[-1][key])
        summed = {key: each["value"] for key, each in option["summed"].items()}
        assert option["summed_from"] == rows[0]["year"] == 2026
        assert summed["public_cost_chf"] == approx(sum(r["public_cost_chf"]["total"] for r in rows))
        assert summed["bed_years_short"] == approx(sum(max(row["gap"], 0) for row in rows))
        assert summed["investment_chf"] == 600 * 300_000 * ("planned" in settings)


def test_a_difference_has_a_narrower_range_than_the_figures():
    plan = api.beds(place="LU", options=OPTIONS)
    _, built, at_home, _ = (each["in_year"] for each in plan.options)
    assert built["gap"]["difference_80"] == approx([-600, -600])
    low, high = plan.rows[16]["public_cost_80_chf"]["total"]
    change = at_home["public_cost_chf"]
    least, most = change["difference_80"]
    assert least < change["difference"] < most < 0 and most - least < (high - low) / 5


@pytest.mark.parametrize(
    ("opened", "says"),
    [
        (450, "For the smallest gap in 2040, these cannot be told apart: “Build”, “Home”."),
        (100, "In 2040, “Home” leaves the smallest gap."),
        (550, "In 2040, these close the gap or come too near to tell: “Build”, “Home”."),
        (3000, "In 2040, the beds are expected to suffice under “Build”."),
    ],
)
def test_no_winner_is_declared_within_the_range(opened, says):
    options = {"Build": {"planned": {2032: opened}}, "Home": {"at_home": 50}}
    assert says in str(api.beds(place="LU", options=options))


def test_another_future_is_no_measure_and_wins_nothing():
    link = {"place": "LU", "use": "steady", "pinned": "canton=LU", "tab": "options"}
    said = beds.update(link)["texts"]["capacity-answer"]
    assert said == "Lucerne: “Pinned plan” assumes another future, so it is not ranked."


def test_a_commune_without_a_home_is_told_what_building_brings():
    said = str(api.beds(place="Doppleschwand", options={"Build": {"planned": {2032: 20}}}))
    assert "By 2040 it adds beds: 20." in said and "does not clearly change" not in said


def test_an_option_may_have_the_name_of_a_column():
    plan = api.beds(place="UR", options={"No measures": {"delay": 1}})
    assert [each["name"] for each in plan.options] == ["No measures", "No measures (2)"]


def test_own_tariffs_say_that_they_move_the_first_year_too():
    usual = large_chf(api.beds(place="LU").rows[16]["public_cost_chf"]["total"])
    said = beds.update({"place": "LU", "tab": "bill", "lodging": "250"})["texts"]["capacity-answer"]
    assert f"from 2024 on. With the usual ones, the bill of 2040 is {usual}." in said


def test_the_laws_step_is_the_difference_of_the_two_printed_bills():
    said = flat(str(api.beds(place="LU")))
    assert all(each in said for each in ("CHF 217 m", "CHF 357 m", "−CHF 140 m from the law"))


def test_the_reform_never_wins_as_a_saving():
    said = str(api.beds(place="LU", rules="today", options={"Reform": {"rules": "law"}}))
    assert "these cannot be told apart" in said and "compared under today’s rules" in said


def test_the_command_and_the_call_and_the_link_agree(carecast):
    plan = api.beds(place="LU", options=OPTIONS)
    printed = json.loads(carecast("beds", "--place", "LU", "--options", WRITTEN, "--json")[1])
    assert printed == plan.to_dict() and plan.settings.written()["options"] == WRITTEN


def test_options_travel_in_a_scenario_file():
    settings = {"place": "LU", "options": WRITTEN, "price-growth": "1.4", "tab": "options"}
    link = scenario_files.read(scenario_files.write("/beds", urlencode(settings)).encode())
    assert dict(parse_qsl(link.partition("?")[2])) == settings


def test_one_label_is_one_figure(tmp_path):
    plan = api.beds(place="LU", options=OPTIONS, commune_share=60)
    link = {"place": "LU", "options": WRITTEN, "commune-share": "60"}
    shown = {tab: beds.update(link | {"tab": tab}) for tab in ("beds", "bill", "options")}
    bill = large_chf(plan.rows[16]["public_cost_chf"]["total"])
    assert (
        shown["beds"]["texts"]["capacity-bill"] == shown["bill"]["texts"]["capacity-total"] == bill
    )
    split = plan.rows[16]["public_split_chf"]
    assert split["communes"] == approx(1.5 * split["canton"])
    assert sum(split.values()) == approx(plan.rows[16]["public_cost_chf"]["total"])

    rows, *_ = json.loads(shown["options"]["props"]["options-table"]["data-table"])
    rows = [[*map(flat, row)] for row in rows]
    word = Word(plan.report(tmp_path / "plan.docx").read_bytes())
    slides = handouts.slides(plan.report(tmp_path / "plan.pptx").read_bytes())
    tables = (
        each.table for slide in slides for each in slide.shapes if getattr(each, "has_table", False)
    )
    on_slides = [[flat(cell.text) for cell in row.cells] for each in tables for row in each.rows]
    assert rows in word.tables and all(row in on_slides for row in rows[1:] if row[1])
    assert dict(zip(*word.tables[0][:2], strict=True))["Public bill"] == flat(bill)
    millions = [f"{each['in_year']['public_cost_chf']['value'] / 1e6:.0f}" for each in plan.options]
    assert word.table("The options in 2040")["Public bill (CHF million)"] == millions


@pytest.mark.parametrize("place", ["CH", "LU", "Sursee", "Mauensee"])
def test_the_drop_never_stands_without_todays_rules(place):
    today = large_chf(api.beds(place=place, rules="today").rows[16]["public_cost_chf"]["total"])
    for tab in ("beds", "bill"):
        said = json.dumps(beds.update({"place": place, "tab": tab})["texts"], ensure_ascii=False)
        assert today in said and "no saving" in said
    assert "no saving" not in str(api.beds(place=place, plan_year=2030))


@pytest.mark.parametrize(
    ("options", "says"),
    [
        ("A;a", "Two options are called “A”."),
        ("A;B;C;D;E", "Up to 4 options"),
        ("at-home=50", "An option begins with its name"),
        ("A&at-home=500", "Option “A”: "),
        ("A&delay=1&delay=2", "given more than once"),
        ("A&place=ZH", "There is no setting “place”."),
        ("A&planned=2030:-9000", "Option “A”: By 2030, more beds would be closed"),
    ],
)
def test_a_bad_option_is_refused_by_its_name(carecast, options, says):
    code, out, err = carecast("beds", "--place", "LU", "--options", options)
    assert (code, out) == (2, "") and says in err
