"""Kinds of chart that several pages use."""

from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import Any

import numpy as np

from components import charts
from components.charts import Column, Frame, Json
from components.translation import t

MARK: Json = {"font": {"color": charts.WARM, "weight": 700}, "bgcolor": "rgba(255,255,255,0.8)"}


def heat_map(
    frame: Frame,
    across: Column,
    rows: Sequence[str],
    values: Sequence[Sequence[float | None]],
    texts: Sequence[Sequence[str]],
    unit: str,
    decimals: int,
    downward: bool = False,
) -> Json:
    """A row of cells for each of `rows`, from the bottom up unless `downward`."""
    cells = {
        "type": "heatmap",
        "x": [charts.plain(str(each)) for each in across.values],
        "y": [*map(charts.plain, rows)],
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
        for name, row, colour in zip(rows, values, cycle(charts.SERIES_COLOURS), strict=False)
    ]
    return charts.figure(
        frame,
        [cells],
        [across, *table],
        xaxis=charts.x_axis(across.name, type="category", ticks="", showline=False),
        yaxis={
            "type": "category",
            "fixedrange": True,
            "showgrid": False,
            "ticks": "",
            "autorange": "reversed" if downward else True,
        },
        margin={**charts.MARGIN, "l": 14 + 7 * min(max(map(len, rows)), 14), "r": 2},
    )


def cost_histogram(
    frame: Frame,
    currency: str,
    band: float,
    shares: Sequence[float],
    of_what: str,
    marks: Mapping[str, float],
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
        "marker": {"color": [*[charts.PALE] * (len(starts) - 1), "#cfd5db"]},
        "customdata": bands,
        "hovertemplate": "%{customdata}: %{y:.1f}%<extra></extra>",
    }
    tallest = max(percents)
    placed = list(zip(marks.items(), (1.12 * tallest, 0.75 * tallest), strict=True))
    title = t("Lifetime cost in {currency}", currency=currency)
    return charts.figure(
        frame,
        [bars],
        [Column(t("Lifetime cost"), bands), Column(of_what, percents, 1, charts.PALE)],
        xaxis=charts.x_axis(title, tickformat=",.0f", nticks=5),
        yaxis=charts.y_axis(ticksuffix="%", range=[0, 1.2 * tallest]),
        hovermode="closest",
        shapes=[charts.rule(x, 0, x, y, charts.WARM) for (_, x), y in placed],
        annotations=[
            charts.label(x, y, text, xanchor="left", xshift=3, **MARK) for (text, x), y in placed
        ],
    )


def named_bars(
    frame: Frame,
    names: Column,
    values: Column,
    texts: Sequence[str],
    colours: Sequence[str] | None = None,
    more: Sequence[Column] = (),
) -> Json:
    """A horizontal bar for each name, with its value in words above it."""
    labels = [
        t("{name}: {value}", name=name, value=text)
        for name, text in zip(names.values, texts, strict=True)
    ]
    bars = {"type": "bar", "x": values.values, "marker": {"color": colours or values.colour}}
    return charts.labelled_bars(frame, bars, labels, [names, values, *more])


def over(
    frame: Frame,
    across: Column,
    series: Sequence[Column],
    kind: str = "line",
    unit: str = "",
    x_axis: Json | None = None,
    **y_axis: Any,
) -> Json:
    """A table's columns as lines, bars or a stack of areas. `unit` follows each value."""
    traces = []
    for column in series:
        hover = f"%{{y:,.{column.decimals}f}}{unit}"
        draw = charts.area if kind == "area" else charts.line
        trace = draw(column.name, across.values, column.values, column.colour or "", hover)
        traces.append({**trace, "type": "bar"} if kind == "bar" else trace)
    largest = max(value or 0 for column in series for value in column.values)
    hover_title = {"text": t("{name}: {value}", name=charts.plain(across.name), value="%{x}")}
    options = {"hoverformat": ".3~r", "unifiedhovertitle": hover_title, **(x_axis or {})}
    return charts.figure(
        frame,
        traces,
        [across, *series],
        height=200,
        xaxis=charts.x_axis(across.name, **options),
        yaxis=charts.y_axis(**{"tickformat": ",", "ticksuffix": unit, **y_axis}),
        margin=charts.left_margin(1.2 * largest),
    )


def legend(series: Sequence[Column]) -> dict[str, str]:
    """The colours of some columns, by name."""
    return {column.name: column.colour or "" for column in series}
