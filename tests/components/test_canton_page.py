import json
import re

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from data.cantons import AREA_NAMES, CANTONS
from data.populations import store
from pages import cantons
from tests import made_up

POPULATIONS = [
    made_up.population(("AI",), (2024,), ("high",)),
    made_up.population(("TI", "VD"), (2020, 2022)),
    made_up.population(CANTONS, (2030, 2060), made_up.SCENARIOS),
]
years = st.integers(2010, 2065)
links = st.fixed_dictionaries(
    {"population": st.integers(0, 4)},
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
        **dict.fromkeys(("year", "index-year", "plan-year", "base-year", "lever-year"), years),
    },
)


@settings(max_examples=150, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(links)
def test_any_link_on_any_population_opens_with_finite_results(link):
    ids = ["built-in", "unknown", *map(store.save, POPULATIONS)]
    query = {key: str(value) for key, value in link.items()} | {
        "population": ids[link["population"]]
    }
    view, _ = cantons.form.from_link(query)
    shown = cantons.update(view.written())
    assert shown["problems"] == {}
    assert "forecast-map" in shown["charts"]
    assert not re.search(r"\b(nan|inf)\b", json.dumps(shown, allow_nan=False))
