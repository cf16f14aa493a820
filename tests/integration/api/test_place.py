"""`place` names the place of every question that has one, and the older keys still do."""

import json

import pytest

import api
from components.kit import scenario_files
from pages import beds, cantons, facility, resident


@pytest.mark.parametrize("function", [api.beds, api.forecast])
def test_place_and_canton_are_one_setting(carecast, function):
    figures = function(canton="ZH").to_dict()
    assert function(place="ZH").to_dict() == function(place="Zürich").to_dict() == figures
    assert figures != function().to_dict()
    for option in ("--place", "--canton"):
        assert json.loads(carecast(function.__name__, option, "ZH", "--json")[1]) == figures
    with pytest.raises(api.InputError, match="“place” is given more than once"):
        function(place="ZH", canton="BE")
    assert (
        "“place” is given more than once"
        in carecast(function.__name__, "--place=ZH", "--canton=BE")[2]
    )


@pytest.mark.parametrize("name", ["TI", "ticino", "Tessin"])
def test_a_home_and_a_resident_take_a_canton_by_any_name(name):
    assert api.outlook(place=name).scenario["place"] == "TI"
    assert api.facility(place=name, years=1).scenario["place"] == "TI"


@pytest.mark.parametrize("page", [beds, cantons, facility, resident], ids=lambda it: it.__name__)
def test_every_page_writes_place_into_its_link(page):
    view, dropped = page.form.from_pairs([("place", "Genève")])
    assert dropped == {} and "place=GE" in page.update(view.written())["query"]
    assert "place=GE" in scenario_files.read(
        scenario_files.write(page.page.PATH, "place=GE").encode()
    )


def test_a_link_with_a_bad_place_says_so():
    view, dropped = beds.form.from_pairs([("place", "Atlantis"), ("delay", "1")])
    assert (view.area, view.delay_years) == ("CH", 1) and "“Atlantis”" in str(dropped["canton"])


def test_the_drivers_before_use_are_also_given_together():
    plan = api.beds(place="LU")
    drivers = plan.rows[-1]["drivers"]
    assert drivers["demography"] == pytest.approx(drivers["more-people"] + drivers["ageing"])
    assert drivers["demography"] > 0 and "driver_demography_beds" not in plan.to_frame()
