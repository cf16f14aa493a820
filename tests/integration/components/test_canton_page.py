import json
import re
from datetime import date

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from data.cantons import AREA_NAMES, CANTONS
from data.populations import store
from pages import beds, cantons
from tests import made_up

POPULATIONS = [
    made_up.population(("AI",), (2024,), ("high",)),
    made_up.population(("TI", "VD"), (2020, 2022)),
    made_up.population(CANTONS, (2030, 2060), made_up.SCENARIOS),
    made_up.regions("AG", {"Nord": 0.2, "1": 0.001, "Leer": 0}, 2025),
]
years = st.integers(2010, 2065)
links = st.fixed_dictionaries(
    {"population": st.integers(0, 6)},
    optional={
        "canton": st.sampled_from(list(AREA_NAMES)),
        "scenario": st.sampled_from(made_up.SCENARIOS),
        "outcome": st.sampled_from(["home", "severe"]),
        "measure": st.sampled_from(["index", "share"]),
        "planned": st.builds("{}:{}".format, years, st.integers(-7000, 7000)),
        "delay": st.floats(-5, 5),
        "with": st.sampled_from(["VD,TI", "CH"]),
        "pinned": st.sampled_from(
            ["canton=CH&delay=1", "canton=VD&base-year=2030", "population=x"]
        ),
        "at-home": st.just(100),
        "level": st.sampled_from([1, 9.26, 12]),
        "places": st.just(1),
        "residents": st.sampled_from([1, 5000]),
        "occupancy": st.just(50),
        "area": st.sampled_from(["Nord", "1,Nord", "Leer"]),
        "use": st.sampled_from(["steady", "falling"]),
        "figures": st.just("national"),
        **dict.fromkeys(("year", "index-year", "plan-year", "base-year", "lever-year"), years),
    },
)


@settings(max_examples=150, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(links)
def test_any_link_on_any_population_opens_with_finite_results(link):
    ids = ["built-in", "scenarios-2025", "unknown", *map(store.save, POPULATIONS)]
    query = {key: str(value) for key, value in link.items()} | {
        "population": ids[link["population"]]
    }
    view, _ = cantons.form.from_link(query)
    shown = cantons.update(view.written())
    assert shown["problems"] == {}
    assert "forecast-map" in shown["charts"]
    plan = beds.update(beds.form.from_link(query)[0].written())
    assert plan["problems"] == {}
    answer = plan["texts"]["capacity-answer"]
    assert "capacity-demand" in plan["charts"] or re.match(
        "There is no bed forecast|Nobody", answer
    )
    assert not re.search(r"\b(nan|inf)\b", json.dumps([shown, plan], allow_nan=False))
    assert all(int(year) >= date.today().year for year in re.findall(r"begins in (\d+)", answer))


@pytest.mark.parametrize(("canton", "says"), [("AG", "equals 64% of"), ("TI", "probably too high")])
def test_recipients_in_homes_are_held_against_the_cantons_residents(canton, says):
    shown = cantons.update({"canton": canton, "outcome": "institution"})
    assert says in shown["texts"]["forecast-caveats"][0]


def test_the_map_shades_a_rate_on_which_the_largest_canton_does_not_lead():
    shown = cantons.update({})["charts"]["forecast-map"]
    shades = dict(zip(*map(shown["data"][0].get, ("locations", "z")), strict=True))
    assert shades["CH.TI"] == max(shades.values()) > shades["CH.ZH"]


def test_a_part_of_a_canton_is_not_called_the_canton():
    shown = cantons.update(
        {"population": store.save(POPULATIONS[-1]), "canton": "AG", "index-year": 2025}
    )
    assert "Aargau (imported regions only)" in shown["texts"]["forecast-answer"]
    official = shown["charts"]["forecast-trend"]["layout"]["meta"]["table"][1]["values"]
    assert {*official} == {None}
