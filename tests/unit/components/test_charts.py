"""What every chart is held to: few notes, named lines, true units, and parts that add up."""

import re
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from components.charts import PERCENT, Area, Axis, Band, Dots, Frame, Line, Plot, Scale, kinds
from components.charts.labels import LINE_PX
from components.charts.plotly import as_figure
from components.charts.style import ordered_colours
from components.rounding import adding_up
from pages import beds, cantons, compare, evidence, financing, lifetime, quality, resident

FRAME, YEARS = Frame("", [], ""), Axis.years([2030, 2031])


def shown(page, **query):
    return page.update(page.form.from_link(query)[0].written())


def figures(text):
    """The numbers after the last colon."""
    found = re.findall(r"[−+]?\d[\d’.]*", text.rpartition(": ")[2])
    return [float(each.replace("’", "").replace("−", "-")) for each in found]


def labels(chart):
    return [each["text"] for each in chart["layout"]["annotations"]]


@pytest.mark.parametrize(
    ("page", "query"),
    [
        (resident, {}),
        (compare, {"1.growth": "10", "1.age": "65", "2.place": "ZH", "months": "240"}),
        (cantons, {"with": "VD"}),
        (quality, {}),
        (lifetime, {}),
        (financing, {}),
        (evidence, {"by": "mobility"}),
    ],
)
def test_a_foot_has_at_most_two_notes(page, query):
    notes = {
        id: each["layout"]["meta"]["notes"] for id, each in shown(page, **query)["charts"].items()
    }
    assert notes and {id: each for id, each in notes.items() if len(each) > 2} == {}


@given(st.lists(st.floats(-1e6, 1e6), min_size=1, max_size=8), st.integers(-3, 2))
def test_rounded_parts_add_up_and_stay_within_a_unit(parts, digits):
    rounded = adding_up(parts, digits, sum(parts))
    assert sum(rounded) == approx(round(sum(parts), digits), abs=1e-6)
    assert rounded == approx(parts, abs=10.0**-digits + 1e-6)


def test_the_part_that_rounding_cuts_most_makes_up_the_rest():
    assert adding_up([33.3, 33.4, 33.3], 0) == [33, 34, 33]


@pytest.mark.parametrize(
    ("page", "query", "chart", "total"),
    [
        (quality, {}, "care-years", "care-life"),
        (quality, {"frailty": "2.5"}, "care-cost", "care-total"),
        (quality, {}, "care-deaths", 100),
        (lifetime, {}, "risk-stays", 100),
        (lifetime, {"cap": "12"}, "risk-payers", 100),
        (financing, {}, "prospect-years", "prospect-life"),
        (financing, {"age": "70"}, "prospect-years", "prospect-premium"),
    ],
)
def test_the_labels_of_bars_add_up_to_the_key_figure(page, query, chart, total):
    view = shown(page, **query)
    place = -1 if total == "prospect-premium" else 0
    whole = total if total == 100 else figures(view["texts"][total])[0]
    assert sum(figures(text)[place] for text in labels(view["charts"][chart])) == approx(whole)


@pytest.mark.parametrize("query", [{}, {"canton": "VD", "delay": "2", "at-home": "90"}])
def test_the_waterfall_adds_up_and_each_label_stands_at_its_bar(query):
    chart = shown(beds, **query)["charts"]["capacity-drivers"]
    first, *steps, last = (figures(text)[0] for text in labels(chart))
    assert first + sum(steps) == last
    assert figures(chart["layout"]["meta"]["title"])[-1] == sum(steps)
    (bars,), (_, reach) = chart["data"], chart["layout"]["xaxis"]["range"]
    for label, base, step in zip(
        chart["layout"]["annotations"], bars["base"], bars["x"], strict=True
    ):
        assert min(base, base + step) <= label["x"] * reach <= max(base, base + step)
    assert bars["base"][-2] + bars["x"][-2] == approx(bars["x"][-1])


def lines(series):
    return as_figure(Plot(FRAME, YEARS, kinds.compared(series)))["layout"]


@given(st.lists(st.floats(0, 100), min_size=2, max_size=7))
def test_the_names_of_lines_keep_their_order_and_never_overlap(ends):
    layout = lines({str(at): [100, end] for at, end in enumerate(ends)})
    placed = layout["annotations"]
    assert [ends[int(each["text"])] for each in placed] == sorted(ends)
    heights = [0, *(each["y"] for each in placed), 100]
    gaps = [(above - below) / 100 * layout["meta"]["height"] for below, above in pairwise(heights)]
    assert min(gaps[1:-1]) >= LINE_PX and min(gaps) >= LINE_PX / 2
    assert layout["meta"]["legend"] == []


def test_crowded_names_stay_around_their_lines():
    lower, upper = lines({"A": [100, 49], "B": [100, 51]})["annotations"]
    assert (lower["y"] + upper["y"]) / 2 == approx(50)


def test_a_name_stays_text_and_a_long_one_stays_in_the_legend():
    assert lines({"<b>A&B": [0, 1], "C": [0, 2]})["annotations"][0]["text"] == "&lt;b&gt;A&amp;B"
    layout = lines({"Short": [0, 1], "Langzeitpflegefinanzierung": [0, 2]})
    assert not layout["annotations"] and len(layout["meta"]["legend"]) == 2


def test_ordered_colours_grow_darker():
    greys = [
        sum(
            weight * value
            for weight, value in zip((30, 59, 11), bytes.fromhex(each[1:]), strict=True)
        )
        for each in ordered_colours(7)
    ]
    assert all(light > dark for light, dark in pairwise(greys))


def test_the_table_and_the_legend_follow_from_the_series():
    areas = [Area("A", [1, 2], "#111111"), Area("B", [10, None], "#222222")]
    plot = Plot(FRAME, YEARS, [*areas, Line("Old", [5, 5], "#333333", "dash")], Scale(1, "CHF"))
    assert {each.name: each.values for each in plot.table} == {
        "Year": [2030, 2031],
        "A (CHF)": [1, 2],
        "B (CHF)": [10, None],
        "Total (CHF)": [11, 2],
        "Old (CHF)": [5, 5],
    }
    assert plot.legend == {"A": ("#111111", "■"), "B": ("#222222", "■"), "Old": ("#333333", "- -")}
    assert plot.extent == (0, 11)
    assert Plot(FRAME, YEARS, areas[:1], PERCENT).legend == {}


def test_bands_lie_behind_lines_and_begin_where_they_have_values():
    series = [Dots("Seen", [1, None]), Line("Mean", [1, 2]), Band("Range", [None, 1], [None, 3])]
    low, high, line, dots = as_figure(Plot(FRAME, YEARS, series))["data"]
    assert (low["x"], low["y"], high["y"], high["fill"]) == ([2031], [1], [3], "tonexty")
    assert (line["mode"], dots["mode"]) == ("lines", "markers")


def test_a_single_year_has_bars_for_areas_and_dots_for_lines():
    figure = as_figure(Plot(FRAME, Axis.years([2030]), [Area("A", [1]), Line("B", [2])]))
    bars, dots = figure["data"]
    assert (bars["type"], figure["layout"]["barmode"], dots["mode"]) == ("bar", "stack", "markers")


def test_a_series_needs_a_value_for_each_place():
    with pytest.raises(ValueError, match="each place"):
        Plot(FRAME, YEARS, [Line("A", [1, 2, 3])])


def test_the_description_points_to_the_numbers_of_the_table():
    meta = as_figure(Plot(FRAME, YEARS, [Line("A", [1.5, 2.5])]))["layout"]["meta"]
    assert meta["plot"]["series"] == [{"name": "A", "values": {"column": 1}, "kind": "line"}]
    assert meta["table"][1]["values"] == [1.5, 2.5]
