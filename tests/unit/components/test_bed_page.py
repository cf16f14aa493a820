import json
import re
from urllib.parse import parse_qsl

import pytest
import time_machine
from pytest import approx

import api
import app
from components.kit import scenario_files
from compute.beds import BedPlan, plan_beds
from data.cantons import CANTONS
from data.populations import store
from pages import beds
from questions.beds.answer import Beds
from tests import made_up
from tests.harness import ROOT

FIXTURES = ROOT / "tests/fixtures"
RELEASED = [
    answer
    for command, answer in map(
        json.loads, (FIXTURES / "release-0.1.0/answers.jsonl").read_text("utf-8").splitlines()
    )
    if command[:2] == ["beds", "--population=built-in"]
]


def table_of(shown, chart):
    return {
        each["name"]: each["values"] for each in shown["charts"][chart]["layout"]["meta"]["table"]
    }


@pytest.fixture(autouse=True)
def in_2026():
    """The advice and the table's years depend on the date."""
    with time_machine.travel("2026-06-01"):
        yield


def texts_of(**settings):
    shown = beds.update({key.replace("_", "-"): str(value) for key, value in settings.items()})
    return {id.removeprefix("capacity-"): text for id, text in shown["texts"].items()}


def figure(text):
    return float(text.replace("’", "").replace("−", "-"))


def test_the_advice_leads_and_its_figures_add_up():
    said = texts_of(place="LU")
    assert said["answer"] == (
        "By 2040, Lucerne should add 506 long-stay beds to the 5’004 available. If the use "
        "of homes "
        "falls as expected, the need is 5’510. In 8 of 10 futures it lies between 4’550 and 6’670. "
        "The beds available fall short in 7 of 10 futures."
    )
    assert [said[key] for key in ("add", "safe", "reserve")] == ["506", "0", "1’160"]
    assert said["investment"] == "CHF\u00a0152\u00a0m"
    assert said["reserve-detail"] == "Build if 2029 counts over 5’310 residents"
    assert any("as often as today, the need in 2040 is 7’680" in line for line in said["course"])


def test_the_user_sets_the_assurance_the_lead_time_and_the_cost():
    said = texts_of(place="GL", assurance=90, lead_years=0, investment=450_000, planned="2027:60")
    assert "For an assurance of 90%, it takes 770 beds." in said["answer"]
    assert (said["add"], said["reserve"], said["investment"]) == ("79", "0", "CHF\u00a035.5\u00a0m")
    assert said["decide-detail"] == f"For the shortage from {said['decide']}"


def test_the_advice_where_beds_will_stand_empty():
    said = texts_of(place="BS")
    assert "Basel-Stadt needs no more long-stay beds than the" in said["answer"]
    assert (said["add"], said["safe"], said["decide"]) == ("0", "0", "–")
    spare = figure(said["places"]) - figure(said["needed"])
    assert spare > 300 and f"{spare:.0f} beds are expected to stand empty" in " ".join(
        said["course"]
    )


def test_the_advice_where_the_time_to_decide_has_passed():
    said = texts_of(place="VD")
    assert (said["decide"], said["decide-detail"]) == (
        "At once",
        "Overdue: no new bed opens before 2032",
    )
    assert said["course"][0].startswith("The time to decide has passed.")
    assert "By the forecast, beds are short already this year" in " ".join(texts_of()["course"])
    assert figure(said["safe"]) == 6350 - 6022


def test_the_advice_where_openings_cover_the_need_for_a_while():
    said = texts_of(place="LU", planned="2030:200")
    assert (said["add"], said["decide"]) == ("306", "2027")
    assert said["course"][0] == (
        "The shortage begins in 2028. There are enough again from 2030 to 2032. From 2033 they run "
        "short once more."
    )


def test_a_shortage_after_the_plans_year_still_gets_its_deadline():
    said = texts_of(place="LU", planned="2027:600")
    assert said["add"] == "0" and 2035 < int(said["decide"]) < 2045


@pytest.mark.parametrize("assurance", [20, 50, 80, 95])
@pytest.mark.parametrize(
    ("place", "planned"),
    [("BS", ""), ("GL", ""), ("LU", ""), ("LU", "2038:2000"), ("VD", "2027:900,2030:600")],
)
def test_the_deadline_and_the_years_of_shortage_agree(place, planned, assurance):
    said = texts_of(place=place, planned=planned, assurance=assurance)
    course = next(line for line in said["course"] if "time to decide" not in line)
    assert (said["decide-detail"] == "No shortage lies ahead") == ("last until at least" in course)
    if year := re.fullmatch(r"For the shortage from (\d+)", said["decide-detail"]):
        assert re.search(f"(begins in|From) {year[1]}", course)
    assert said["add"] == "0" or "stand empty" not in course


def test_a_year_too_near_to_build_for_is_not_told_to_build():
    answer = texts_of(place="VD", plan_year=2028)["answer"]
    assert "too soon to build" in answer and "should add" not in answer


@pytest.mark.parametrize(
    ("count", "doubt"),
    [
        ({"places": 5100, "residents": 6000}, "more residents (6’000) than beds (5’100)"),
        ({"residents": 480}, "480, is far from the 4’714 counted in 2024"),
        ({"base_year": 2026}, "takes the residents of 2024 for those of 2026"),
        ({"base_year": 2029, "residents": 4900}, "2029 lies in the future"),
    ],
)
def test_a_doubtful_count_is_named_in_the_answer(count, doubt):
    assert doubt in texts_of(place="LU", **count)["answer"]
    assert texts_of(place="LU", base_year=2025, residents=4800)["answer"].endswith("futures.")


def test_a_past_year_gets_no_advice():
    shown = beds.update({"canton": "LU", "plan-year": "2025"})
    assert shown["props"]["capacity-advice"]["hidden"]
    assert shown["texts"]["capacity-answer"].startswith("In 2025, Lucerne needs 4’770 to 5’050")


def test_the_first_chart_is_a_fan_from_the_counted_years_with_the_plans_year_marked():
    chart = Beds(BedPlan()).charts()["demand"]
    table = {column.name: column.values for column in chart.table}
    at = table["Year"].index
    assert at(2012) == 0 and table["Needed on Obsan’s forecast"][at(2040)] == approx(129_081 / 0.97)
    assert table["Needed by the residents counted"][at(2024)] == approx(
        table["Beds needed"][at(2024)]
    )
    edges = ("80% range, from", "50% range, from", "Beds needed", "50% range, to", "80% range, to")
    fan = [table[name][at(2040)] for name in (*edges, "If homes are used as today")]
    assert fan == sorted(fan) and fan[0] == approx(85_878 / 0.97, rel=1e-4)
    assert [mark.x for mark in chart.marks] == [2040]
    assert "lies above our range because" in texts_of()["course"][-1]
    assert "Obsan’s" not in json.dumps(beds.update({"canton": "BE"}), ensure_ascii=False)
    assert "Obsan" not in json.dumps(texts_of(place="BE"))


def test_a_named_path_says_that_its_range_is_narrower():
    said = texts_of(place="LU", use="fading")
    assert any("its range is narrower" in line for line in said["caveats"])
    assert "span 5’150 to 8’370" in said["course"][-1]


@pytest.mark.parametrize("canton", [*CANTONS, "CH"])
def test_the_table_adds_up_as_it_is_shown(canton):
    shown = beds.update({"canton": canton})
    table = table_of(shown, "capacity-table")
    assert [*table] == ["Figure", "2024", "2030", "2035", "2040", "2045"]
    needed, low, high, steady, places, gap, _, _, posts, qualified, _ = table["2040"]
    assert low < needed < high and steady > needed and posts > qualified
    assert gap == needed - places and max(gap, 0) == figure(shown["texts"]["capacity-add"])
    bill = beds.update({"canton": canton, "tab": "bill"})["texts"]
    *parts, total = (
        float(re.sub(r"[^\d.]", "", bill[f"capacity-{key}"]))
        for key in ("homes-bill", "home-nursing-bill", "benefits-bill", "total")
    )
    assert sum(parts) == approx(total)


@pytest.mark.parametrize(
    ("place", "planned", "more"),
    [("TG", "2030:84,2033:-26", 58), ("ZH", "2030:-57", -57), ("CH", "2030:7", 7)],
)
def test_the_beds_that_were_typed_move_the_gap_bed_for_bed(carecast, place, planned, more):
    def gaps(planned):
        shown = beds.update({"canton": place, "planned": planned})
        table = table_of(shown, "capacity-table")
        printed = carecast("beds", "--place", place, "--planned", planned)[1]
        line = next(each for each in printed.splitlines() if each.startswith("2040"))
        in_options = Beds(BedPlan(area=place, planned=planned)).choices.in_year["gap"]
        cells = (
            shown["texts"]["capacity-add"],
            line.split()[5],
            in_options.value_text(bool(planned)),
        )
        return [table["2040"][table["Figure"].index("Gap")], *map(figure, cells)]

    assert [before - after for before, after in zip(gaps(""), gaps(planned), strict=True)] == [
        more
    ] * 4


@pytest.mark.parametrize("place", ["TG", "ZH", "CH", "AI"])
def test_a_lever_has_one_size_in_the_text_and_in_the_chart(place):
    answer = Beds(BedPlan(area=place, at_home_pct=50))
    start, *steps, end = (
        figure(name.rpartition(": ")[2]) for name in answer.charts()["drivers"].axis.names
    )
    frees = re.search(r"frees (\S+) beds", answer.texts()["against"][0])[1]
    assert steps[-1] == -figure(frees) and start + sum(steps) == end


def test_a_later_count_is_held_against_the_forecast():
    for residents, side in ((4500, "below"), (4800, "within"), (5100, "above")):
        said = texts_of(place="LU", base_year=2026, residents=residents)["against"][0]
        assert (
            f"of 2026 lie {side} the 80% range forecast from 2024, which was 4’603 to 5’013" in said
        )
    assert texts_of(place="LU", base_year=2026)["against"] == []


@pytest.mark.parametrize(
    ("query", "title"),
    [
        ({}, "In 2040, Nidwalden has the largest gap: +37%"),
        ({"canton": "ZG", "compare": "occupancy"}, "In 2024, Zug has an occupancy of 98.8%"),
    ],
)
def test_the_maps_title_names_what_is_compared(query, title):
    assert beds.update(query)["charts"]["capacity-map"]["layout"]["meta"]["title"] == title


def test_a_region_is_spoken_of_by_its_name_and_gets_nothing_of_the_cantons():
    id = store.save(made_up.regions("AG", {"Nord": 0.2, "Süd": 0.8}))
    shown = beds.update({"population": id, "canton": "AG", "area": "Nord", "name": "Fricktal"})
    assert "Fricktal needs" in shown["texts"]["capacity-answer"]
    assert "Enter its beds" in shown["texts"]["capacity-answer"]
    assert "Aargau" not in json.dumps(shown["charts"])
    assert "Needed by the residents counted" not in table_of(shown, "capacity-demand")
    assert shown["props"]["capacity-cantons"] == {"hidden": True}
    assert shown["props"]["planning-report"] == {"hidden": False}


def test_a_region_that_has_no_plan_offers_no_report():
    id = store.save(made_up.regions("AG", {"Nord": 1, "Leer": 0}))
    refused = beds.update({"population": id, "canton": "AG", "area": "Leer"})
    assert "Nobody aged 65 or over" in refused["texts"]["capacity-answer"]
    assert refused["props"]["planning-report"] == {"hidden": True}


@pytest.mark.parametrize(
    ("query", "to"),
    [
        ("canton=VD&delay=1&lang=fr", "/beds?canton=VD&delay=1&lang=fr"),
        ("canton=VD&year=2030", None),
    ],
)
def test_an_old_link_with_bed_settings_leads_to_the_bed_page(query, to):
    assert app.server.test_client().get(f"/cantons?{query}").location == to


@pytest.mark.parametrize(
    ("name", "page", "answer"),
    [("cantons-defaults", "/cantons", RELEASED[0]), ("cantons", "/beds", RELEASED[1])],
)
def test_a_file_of_the_last_release_gives_the_numbers_that_it_gave(name, page, answer):
    link = scenario_files.read((FIXTURES / f"version-1/scenarios/{name}.json").read_bytes())
    path, _, query = link.partition("?")
    assert (path, app.server.test_client().get(link).status_code) == (page, 200)
    view, problems = beds.form.from_pairs(parse_qsl(query))
    plan = plan_beds(view)
    assert (problems, plan.runs_out) == ({}, answer["runs_out"])
    for at, row in [(int(at), row) for at, row in answer["rows"].items() if at != "length"]:
        assert (plan.gap[at], plan.posts[at]) == approx((row["gap"], row["posts"]), rel=1e-7)
        assert {payer: chf[at] for payer, chf in plan.cost_chf.items()} == approx(row["cost_chf"])
    if view.pinned:
        assert plan_beds(view.pinned).needed[0] == approx(6100 * 0.945 / 0.97)
        assert plan_beds(view.pinned).years[-1] == 2045


def test_a_file_of_0_2_and_its_baseline_keep_the_fading_path():
    lines = (FIXTURES / "release-0.2.0/answers.jsonl").read_text("utf-8").splitlines()
    then = {" ".join(command): answer for command, answer in map(json.loads, lines)}
    file = json.loads((FIXTURES / "release-0.2.0/scenarios/beds.json").read_bytes())
    file["settings"]["pinned"] = "canton=TG&planned=2030:84,2033:-26&at-home=50"  # as 0.2 wrote it
    link = scenario_files.read(json.dumps(file).encode())
    view, _ = beds.form.from_pairs(parse_qsl(link.partition("?")[2]))
    row = then["beds --canton TG --planned 2030:84,2033:-26 --at-home 50"]["rows"]["16"]
    for plan in map(plan_beds, (view, view.pinned)):
        assert (plan.gap[16], plan.posts[16]) == approx((row["gap"], row["posts"]), rel=1e-7)
        assert plan.needed_range[:, 16] == approx(row["beds_needed_range"], rel=1e-7)


def test_a_file_saved_today_is_not_taken_for_an_old_one():
    for path in ("/cantons", "/beds"):
        link = scenario_files.read(scenario_files.write(path, "canton=VD").encode())
        assert link.startswith(f"{path}?place=VD") and "figures" not in link and "use" not in link


def test_the_json_holds_the_ranges_the_advice_and_a_later_count():
    plan = api.beds(place="LU", assurance=80, investment=450_000).to_dict()
    rows, advice = {row["year"]: row for row in plan["rows"]}, plan["advice"]
    row = rows[2040]
    assert row["residents_80"] == approx([4417, 6473], rel=0.005)
    assert row["chance_short"] == advice["chance_short"] == approx(0.74, abs=0.015)
    figures = [
        (row[it], row[f"{it}_50"], row[f"{it}_80"]) for it in ("residents", "beds_needed", "posts")
    ]
    figures += [
        (chf, row["cost_50_chf"][it], row["cost_80_chf"][it]) for it, chf in row["cost_chf"].items()
    ]
    for middle, inner, outer in figures:
        assert outer[0] < inner[0] < middle < inner[1] < outer[1]
    assert row["beds"] + advice["add"] + advice["reserve"] == approx(row["beds_needed_80"][1])
    assert advice["investment_chf"] == approx(450_000 * advice["add"])
    assert advice["signpost_residents"] == approx(rows[advice["signpost_year"]]["residents_80"][1])

    top = rows[2027]["residents_80"][1]
    later = api.beds(place="LU", base_year=2027, residents=top, places=5500).later_count
    assert later["share_below"] == approx(0.9, abs=0.001)
    assert later["forecast"] == approx(rows[2027]["residents"])
