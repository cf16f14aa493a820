import json

from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from components.charts.style import ordered_colours
from compute.resident.comparison import METRIC_NAMES, Comparison, Entry
from pages import compare

entries = st.builds(
    Entry,
    name=st.sampled_from(["", "Twin", "Twin (2)", "{x} %{y}"]),
    place=st.sampled_from(["study", "ZH", "GE"]),
    profile=st.sampled_from(["baseline", "tumor", "all"]),
    entry_age=st.sampled_from([65, 105]),
    quality=st.sampled_from([1, 5]),
    growth_pct=st.sampled_from([0, 10]),
    insurer_chf_per_level=st.sampled_from([0, 9.6, 100]),
)


@given(
    st.lists(entries, min_size=1, max_size=7),
    st.sampled_from(list(METRIC_NAMES)),
    st.floats(1, 600),
)
def test_any_comparison_has_finite_charts_and_distinct_names(entries, metric, months):
    view = compare.update(Comparison(entries=entries, metric=metric, months=months).written())
    names = {text for id, text in view["texts"].items() if "-name-" in id}
    assert len(names) == len(view["charts"]["comparison-survival"]["data"]) == len(entries)
    assert "Infinity" not in json.dumps(view, allow_nan=False)


def test_the_sentence_says_what_differs_and_what_follows():
    view = compare.update({"1.name": "Today", "2.name": "Older", "2.age": "90"})
    (sentence,) = view["texts"]["comparison-sentences"]
    assert "Entry age: 90 years instead of 80 years" in sentence
    assert "44\u00a0months (−31%)" in sentence  # Table 4: 44 against 64


def test_an_automatic_name_is_whole_or_a_number():
    many = {"2.place": "AR", "2.profile": "nervous", "2.gender": "male", "2.age": "90"}
    texts = compare.update({"1.name": "", **many, "3.place": "AR", "3.age": "70"})["texts"]
    names = [texts[f"comparison-name-{number}"] for number in (1, 2, 3)]
    assert names == ["Baseline scenario", "Scenario 2", "Entry at 70, Appenzell Ausserrhoden"]
    assert "“Scenario 2" in texts["comparison-answer"] and "…" not in str(texts)
    for trait in ("Appenzell Ausserrhoden", "Nervous disease", "Man", "Entry at 90"):
        assert trait in texts["comparison-far-detail"]


def test_the_key_figures_add_up():
    for metric, expected in (
        ("cost", ["CHF 151’000", "CHF 101’000", "−CHF 50’000"]),
        ("median", ["64 months", "48 months", "−16 months"]),
    ):
        texts = compare.update({"metric": metric})["texts"]
        tiles = [
            texts[f"comparison-{key}"].replace("\u00a0", " ") for key in ("base", "far", "gap")
        ]
        assert tiles == expected


def test_the_heat_maps_table_is_in_the_unit_that_it_names():
    meta = compare.update({})["charts"]["comparison-heat-map"]["layout"]["meta"]
    ages, *_, three_stars, _, _ = meta["table"]
    assert "thousands of CHF" in meta["subtitle"][0] and "thousands of CHF" in three_stars["name"]
    assert three_stars["values"][ages["values"].index(80)] == approx(151, abs=0.1)  # Table 4


def test_stars_are_coloured_in_their_order_and_titles_call_their_effect_assumed():
    view = compare.update({"1.quality": "5", "2.quality": "1", "3.quality": "3"})
    light, middle, dark = ordered_colours(3)
    drawn = [line["line"]["color"] for line in view["charts"]["comparison-cost"]["data"]]
    assert drawn == [dark, light, middle] == [*view["props"]["compare-scenarios"]["style"].values()]
    for chart in ("survival", "cost", "differences", "occupancy"):
        assert "assumed effect" in view["charts"][f"comparison-{chart}"]["layout"]["meta"]["title"]


def test_the_baselines_bar_is_called_so_once():
    def label(name):
        chart = compare.update({"1.name": name, "2.gender": "male", "3.age": "70"})["charts"]
        return chart["comparison-differences"]["layout"]["annotations"][0]["text"].lower()

    assert [label(name).count("baseline") for name in ("", "Today")] == [1, 1]
