import json
import math
import re
from urllib.parse import parse_qsl

import pandas as pd
import pytest
import time_machine
from pytest import approx

import api
import app
from components.kit import scenario_files
from data.cantons import CANTONS
from data.communes import homes, in_canton
from data.populations import store
from pages import beds, cantons, facility
from tests import handouts, made_up

REGIONS = {"See <b>": ["Sursee", 1095], "=Stadt": ["Luzern", "Kriens"]}


@pytest.fixture(autouse=True)
def in_2026():
    with time_machine.travel("2026-06-01"):
        yield


def numbers_in(value):
    if isinstance(value, dict | list):
        for each in value.values() if isinstance(value, dict) else value:
            yield from numbers_in(each)
    elif isinstance(value, float):
        yield value


@pytest.mark.parametrize("canton", CANTONS)
def test_every_commune_has_finite_figures_and_a_headline_to_read_out(canton):
    for number in in_canton(canton):
        plan = api.beds(place=number)
        assert all(map(math.isfinite, numbers_in([plan.rows[::8], plan.advice, plan.balance])))
        said = " ".join(plan.heading()).replace(plan.public.growth()[0], "")  # which has signs
        assert re.match(rf"(By|In) 2040, the people of {re.escape(plan.name)} need ", plan.lead())
        assert not re.search(r"\bnan\b|\binf\b|−|(need|is|add) 0\b|\b1 (\S+ ){0,2}beds", said), said
        if not any(each["beds"] for each in plan.homes):
            assert (plan.advice, plan.runs_out, plan.rows[16]["gap"]) == (None, None, None)
            assert "no shortage of its own" in said and plan.balance["beds"] > 0


@pytest.mark.parametrize(
    ("place", "lead", "says"),
    [
        (
            "Sursee",
            "By 2040, the people of Sursee need 6 more long-stay beds than in 2024.",
            "far above",
        ),
        ("Stadt Zürich", "By 2040, the people of Zürich (commune) need 100 fewer", "at its seat"),
        (
            "Luzern-Land",
            "By 2040, the people of Luzern-Land district need 130 more",
            "278 would only even out",
        ),
        (
            "Schelten",
            "In 2040, the people of Schelten need less than one",
            "Jura bernois district has 786",
        ),
    ],
)
def test_the_change_leads_and_the_balance_stands_apart(place, lead, says):
    plan = api.beds(place=place)
    assert plan.lead().startswith(lead) and says in repr(plan) and says not in plan.lead()
    assert "stand empty," not in repr(plan) and "time to decide has passed" not in repr(plan)


def test_less_than_half_a_bed_is_no_shortage_in_a_commune():
    plan = api.beds(place="Sursee", places=133)
    gaps = {row["year"]: row["gap"] for row in plan.rows}
    assert 0 < gaps[2040] < 0.5 and plan.key_figures()["add"][0] == "0"
    assert 0 < gaps[2036] < gaps[2038] < 0.5 < gaps[2039] and plan.runs_out == 2039


def test_a_districts_surplus_is_not_shown_as_the_communes_own():
    tile = api.beds(place="Schenkon").key_figures()["balance"]
    assert tile == ("–", "Sursee district, beds against the need: 14 more")


def test_the_real_residents_end_the_doubt():
    assert "Its beds (5’450) lie far from today’s estimate" in api.beds(place=261).lead()
    assert "Enter the real number" in repr(api.beds(place="Stadt Zürich"))
    assert "Enter the real number" not in repr(api.beds(place="Stadt Zürich", residents=5200))


@pytest.mark.parametrize(
    ("settings", "says"),
    [
        ({"place": "LU", "places": 90}, "The 90 beds are far from the 5’004 counted"),
        (
            {"place": "Sursee", "places": 120, "residents": 300},
            "more residents (300) than beds (120)",
        ),
        (
            {"place": "Sursee", "places": 120, "homes": {"1103.1": 3}},
            "not the beds of single homes",
        ),
        (
            {"place": "Kriens", "homes": {"1103.1": 3}},
            "do not count here: AltersZentrum St. Martin",
        ),
    ],
)
def test_figures_that_do_not_fit_the_place_are_named_in_the_answer(settings, says):
    assert says in api.beds(**settings).lead()


def test_the_page_the_command_and_python_give_one_breakdown(carecast):
    plan = api.beds(place="LU", by="district")
    _, printed, _ = carecast("beds", "--place", "Luzern", "--by", "district", "--json")
    assert json.loads(printed)["parts"] == plan.parts
    frame = plan.to_frame()
    assert frame["beds"].sum() == 5004 and frame["gap"].sum() == approx(plan.rows[16]["gap"])
    table = beds.update({"canton": "LU", "by": "district"})["charts"]["capacity-parts"]
    names, *columns = table["layout"]["meta"]["table"]
    at, own = names["opens"].index("district-312"), api.beds(place="district-312")
    assert [each["values"][at] for each in columns] == [1370, 1500, 1230, 1840, 1092, 408, "2026"]
    assert own.key_figures()["needed"] == ("1’500", "In 2040; 80% range: 1’230–1’840")
    assert own.key_figures()["add"][0] == "408"


def test_own_regions_come_as_a_dict_a_frame_or_a_file(carecast, tmp_path):
    parts = api.beds(place="LU", own_regions=REGIONS).parts
    assert [each["name"] for each in parts] == [*REGIONS, "Other communes"]
    rows = [(commune, name) for name, members in REGIONS.items() for commune in members]
    frame = pd.DataFrame(rows, columns=["Gemeinde", "Region"])
    assert api.beds(place="LU", regions=frame).parts == parts
    frame.to_csv(path := tmp_path / "regions.csv", index=False)
    _, printed, _ = carecast("beds", "--place", "LU", "--regions", path, "--json")
    assert json.loads(printed)["parts"] == parts
    path.write_text("commune;region\nSursee;A\nOberkirh;A\n")
    code, _, error = carecast("beds", "--place", "LU", "--regions", path)
    assert code == 2 and "There is no commune “Oberkirh”" in error


@pytest.mark.parametrize(
    ("options", "says"),
    [
        (["--place", "Buchs"], "Buchs (SG) [commune-3271]"),
        (["--place", "Surse"], "The nearest are: Sursee"),
        (["--place", "LU", "--by", "region"], "No own region has a commune in Lucerne"),
    ],
)
def test_the_command_refuses_in_one_line(carecast, options, says):
    code, printed, error = carecast("beds", *options)
    assert (code, printed, error.count("\n")) == (2, "", 1) and says in error


def test_regions_travel_in_a_scenario_file():
    query = "place=LU&by=region&own-regions=See:1095,1103%26places%3D300%26planned%3D2030:40"
    link = scenario_files.read(scenario_files.write("/beds", query).encode())
    assert dict(parse_qsl(link.partition("?")[2])) == dict(parse_qsl(query))


def test_a_file_of_0_2_with_an_imported_table_keeps_its_age_classes():
    id = store.save(made_up.regions("LU", {"Oberdorf": 0.04}))
    settings = {
        "population": id,
        "canton": "LU",
        "use": "fading",
        "pinned": f"canton=LU&population={id}",
    }
    file = {"format": "carecast-scenario", "version": 1, "page": "/beds", "settings": settings}
    opened = dict(parse_qsl(scenario_files.read(json.dumps(file).encode()).partition("?")[2]))
    assert opened["ageing"] == dict(parse_qsl(opened["pinned"]))["ageing"] == "classes"


def test_a_communes_report_has_its_change_its_balance_and_its_homes(tmp_path):
    plan = api.beds(place="Sursee", homes={"1103.2": 0}, elsewhere=10, planned={2030: 20}, delay=1)
    first, *others = handouts.pdf_pages(plan.report(tmp_path / "plan.pdf").read_bytes())
    assert plan.verdict() in first and "Sursee has 138 long-stay beds" in first
    assert "The risks" in first + others[0] and "1. The situation today 3" in others[0]
    rest = " ".join(others)
    assert "Seeblick - Haus für Pflege und Betreuung Sursee 68 0" in rest
    assert "This tests 4 years only" in rest and "Enter " not in first + rest


def test_the_report_has_a_page_and_a_slide_for_each_region(tmp_path):
    plan = api.beds(place="LU", own_regions=REGIONS)
    pages = handouts.pdf_pages(plan.report(tmp_path / "plan.pdf").read_bytes())
    slides = handouts.slides(plan.report(tmp_path / "plan.pptx").read_bytes())
    own = [next(at for at, it in enumerate(pages) if f"{name}: in 2040" in it) for name in REGIONS]
    assert own[1] == own[0] + 1 and "Communes: Oberkirch, Sursee." in pages[own[0]]
    assert "AltersZentrum St. Martin" in pages[own[0]] and "In no region: Adligenswil" in " ".join(
        pages
    )
    assert sum("Stadt: in 2040" in each.shapes.title.text for each in slides) == 1


def test_the_prevalence_of_communes_adds_up_and_has_a_page():
    def persons(place):
        return api.forecast(place=place).to_frame()["persons"]

    assert [*sum(map(persons, in_canton("GL")))] == approx([*persons("GL")])
    shown = cantons.update({"canton": "commune-1103", "with": "LU", "year": "2040"})
    assert (
        "aged 65+ in Sursee draw" in shown["texts"]["forecast-answer"] and len(shown["charts"]) == 7
    )


def test_a_table_of_one_year_gives_a_forecast_on_the_prevalence_page_too():
    id = store.save(made_up.regions("LU", {"Oberdorf": 0.25}))
    ours, whole = (api.forecast(place="LU", **it).rows for it in ({"population": id}, {}))
    assert ours[0]["year"] == 2024 and ours[-1]["persons"] == approx(whole[-1]["persons"] / 4)
    shown = cantons.update({"population": id, "canton": "LU", "year": "2040"})
    assert "In 2040" in shown["texts"]["forecast-answer"]
    assert "grows as in its canton" in " ".join(shown["texts"]["forecast-caveats"])


def test_a_stay_or_a_home_in_a_commune_has_its_cantons_figures():
    assert api.outlook(place="Sursee").to_dict() == api.outlook(place="LU").to_dict()
    home = api.facility(home="Seeblick Sursee")
    assert [home.scenario[key] for key in ("beds", "place")] == ["68", "LU"]
    assert sum(home.residents.values()) == 64 and "Only this home’s beds" in home.reading[-1]


def test_every_home_with_beds_leads_to_its_page():
    client = app.server.test_client()
    for home in (each for each in homes().values() if each.beds):
        link = client.get(f"/places/home/{home.id}").location
        view, problems = facility.form.from_pairs(parse_qsl(link.partition("?")[2]))
        assert (problems, view.beds, view.name) == ({}, home.beds, " ".join(home.name.split()))
