"""Whole charts of the kinds that several pages use."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from components.charts import figures
from components.charts.figures import (
    Column,
    Frame,
    Json,
    figure,
    left_margin,
    plain,
    y_axis,
)
from components.charts.labels import width_px
from components.charts.style import (
    ACCENT,
    MARGIN,
    MUTED,
    PALE,
    WARM,
    ordered_colours,
)
from components.charts.traces import area, label, line, rule
from components.translation import t

MARK: Json = {"font": {"color": WARM, "weight": 700}, "bgcolor": "rgba(255,255,255,0.8)"}


def heat_map(
    frame: Frame,
    across: Column,
    rows: Sequence[str],
    values: Sequence[Sequence[float | None]],
    texts: Sequence[Sequence[str]],
    unit: str,
    decimals: int,
    downward: bool = False,
    height: int = 230,
) -> Json:
    """A row of cells for each of `rows`, from the bottom up unless `downward`."""
    cells = {
        "type": "heatmap",
        "x": [plain(str(each)) for each in across.values],
        "y": [*map(plain, rows)],
        "z": values,
        "text": texts,
        "texttemplate": "%{text}",
        "textfont": {"size": 11},
        "colorscale": [[0, "#eef4f8"], [0.35, "#8fbcd9"], [1, "#1d3461"]],
        "showscale": False,
        "xgap": 2,
        "ygap": 2,
        "hoverinfo": "skip",
    }
    table = [
        Column(t("{name} ({unit})", name=name, unit=unit), row, decimals, colour)
        for name, row, colour in zip(rows, values, ordered_colours(len(rows)), strict=True)
    ]
    return figure(
        frame,
        [cells],
        [across, *table],
        height,
        xaxis=figures.x_axis(across.name, type="category", ticks="", showline=False),
        yaxis={
            "type": "category",
            "fixedrange": True,
            "showgrid": False,
            "ticks": "",
            "autorange": "reversed" if downward else True,
        },
        margin={**MARGIN, "l": 14 + 7 * min(max(map(len, rows)), 14), "r": 2},
    )


def cost_histogram(
    frame: Frame,
    currency: str,
    band: float,
    shares: Sequence[float],
    of_what: str,
    marks: Mapping[str, float],
    height: int = 230,
) -> Json:
    """Shares by band of lifetime cost; the last band is open. `marks` are two costs by label."""
    starts = (band * np.arange(len(shares))).tolist()
    bands = [
        t("{currency} {low} to {high}", currency=currency, low=low, high=low + band)
        for low in starts[:-1]
    ]
    bands.append(t("{currency} {low} or more", currency=currency, low=starts[-1]))
    percents = np.multiply(100, shares).tolist()
    bars = {
        "type": "bar",
        "x": starts,
        "y": percents,
        "offset": 0.04 * band,
        "width": 0.92 * band,
        "marker": {"color": [*[PALE] * (len(starts) - 1), "#cfd5db"]},
        "customdata": bands,
        "hovertemplate": "%{customdata}: %{y:.1f}%<extra></extra>",
    }
    tallest = max(percents)
    placed = list(zip(marks.items(), (1.12 * tallest, 0.75 * tallest), strict=True))
    title = t("Lifetime cost in {currency}", currency=currency)
    return figure(
        frame,
        [bars],
        [Column(t("Lifetime cost"), bands), Column(of_what, percents, 1, PALE)],
        height,
        xaxis=figures.x_axis(title, tickformat=",.0f", nticks=5),
        yaxis=y_axis(ticksuffix="%", range=[0, 1.2 * tallest]),
        hovermode="closest",
        shapes=[rule(x, 0, x, y, WARM) for (_, x), y in placed],
        annotations=[
            label(x, y, text, xanchor="left", xshift=3, **MARK) for (text, x), y in placed
        ],
    )


def labelled_bars(
    frame: Frame, bars: Json, labels: Sequence[str], table: Sequence[Column], **layout: Any
) -> Json:
    """Horizontal bars. Their labels stand above them, with the whole width even on a phone."""
    rows = list(range(len(labels)))
    above = {
        "name": "row",
        "xref": "paper",
        "xanchor": "left",
        "yanchor": "bottom",
        "bgcolor": "white",
        "align": "left",
    }
    return figure(
        frame,
        [{"orientation": "h", "y": rows, "width": 0.4, "hoverinfo": "skip", **bars}],
        table,
        height=36 * max(len(rows), 1),
        xaxis=figures.x_axis(tickformat=",", nticks=5, rangemode="tozero"),
        yaxis={"visible": False, "fixedrange": True, "range": [len(rows) - 0.6, -0.8]},
        annotations=[label(0, row - 0.2, text, **above) for row, text in enumerate(labels)],
        hovermode="closest",
        margin={"l": 6, "r": 24, "t": 4, "b": 28},
        **layout,
    )


def waterfall(frame: Frame, names: Column, values: Column, texts: Sequence[str]) -> Json:
    """A bar for the first and the last value, and between them one for each step."""
    first, *steps, last = values.values
    ends = np.cumsum([first, *steps]).tolist()
    bars = {
        "type": "bar",
        "base": [0, *ends[:-1], 0],
        "x": values.values,
        "marker": {"color": [ACCENT, *(WARM if step > 0 else "#6f9f8b" for step in steps), ACCENT]},
    }
    links = [rule(end, row + 0.2, end, row + 0.8, "#9aa5af") for row, end in enumerate(ends)]
    chart = labelled_bars(frame, bars, _labels(names, texts), [names, values], shapes=links)
    reach = 1.01 * max(*ends, last, 1)
    chart["layout"]["xaxis"]["range"] = [0, reach]
    # A step's label slides along its bar as the bar does along the axis, so it never sticks out.
    for text, end, step in zip(chart["layout"]["annotations"][1:-1], ends[1:], steps, strict=True):
        at, width = (end - step / 2) / reach, width_px(text["text"])
        side, shift = ("right", 1 - at) if at > 0.5 else ("left", -at)
        text |= {"x": at, "xanchor": side, "xshift": round(shift * width)}
    return chart


def _labels(names: Column, texts: Sequence[str]) -> list[str]:
    return [
        t("{name}: {value}", name=name, value=text)
        for name, text in zip(names.values, texts, strict=True)
    ]


def named_bars(
    frame: Frame,
    names: Column,
    values: Column,
    texts: Sequence[str],
    colours: Sequence[str] | None = None,
    more: Sequence[Column] = (),
) -> Json:
    """A horizontal bar for each name, with its value in words above it."""
    bars = {"type": "bar", "x": values.values, "marker": {"color": colours or values.colour}}
    return labelled_bars(frame, bars, _labels(names, texts), [names, values, *more])


def misses(
    frame: Frame, names: Column, percents: Column, texts: Sequence[str], more: Sequence[Column]
) -> Json:
    """A bar to the left or the right of zero for each name."""
    chart = named_bars(frame, names, percents, texts, more=more)
    chart["layout"]["xaxis"] |= around_zero(percents.values)
    return chart


def around_zero(percents: Sequence[float]) -> Json:
    """For an axis of differences, which reaches as far to either side."""
    reach = 1.1 * max(map(abs, percents))
    return {"range": [-reach, reach], "ticksuffix": "%", "zeroline": True, "zerolinecolor": MUTED}


def over(
    frame: Frame,
    across: Column,
    series: Sequence[Column],
    kind: str = "line",
    unit: str = "",
    x_axis: Json | None = None,
    **y_options: Any,
) -> Json:
    """A table's columns as lines, bars or a stack of areas. `unit` follows each value."""
    traces = []
    for column in series:
        hover = f"%{{y:,.{column.decimals}f}}{unit}"
        draw = area if kind == "area" else line
        trace = draw(column.name, across.values, column.values, column.colour or "", hover)
        traces.append({**trace, "type": "bar"} if kind == "bar" else trace)
    largest = max(value or 0 for column in series for value in column.values)
    hover_title = {"text": t("{name}: {value}", name=plain(across.name), value="%{x}")}
    options = {"hoverformat": ".3~r", "unifiedhovertitle": hover_title, **(x_axis or {})}
    return figure(
        frame,
        traces,
        [across, *(with_unit(column, unit) for column in series)],
        height=200,
        xaxis=figures.x_axis(across.name, **options),
        yaxis=y_axis(**{"tickformat": ",", "ticksuffix": unit, **y_options}),
        margin=left_margin(1.2 * largest),
    )


def with_unit(column: Column, unit: str) -> Column:
    """A column whose heading names its unit, as a CSV file has no subtitle to say it."""
    return (
        replace(column, name=t("{name} ({unit})", name=column.name, unit=unit)) if unit else column
    )


def legend(series: Sequence[Column]) -> dict[str, str]:
    """The colours of some columns, by name."""
    return {column.name: column.colour or "" for column in series}
