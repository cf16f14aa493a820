"""What the charts over calendar years share, on the canton page and the bed page."""

from collections.abc import Mapping, Sequence
from typing import Any

from components import charts
from components.charts import Column, Frame, Json
from components.charts.curves import THREE_DIGITS, Curve, between
from components.translation import t
from compute.markov import Floats


def over_years(
    frame: Frame,
    years: Sequence[int],
    traces: Sequence[Json],
    table: Sequence[Column],
    y_axis: Json | None = None,
    height: int = 220,
    **layout: Any,
) -> Json:
    """A chart with the years along the bottom and in the table's first column."""
    bars = any(trace.get("type") == "bar" for trace in traces)
    pad = 0.6 if bars or len(years) == 1 else 0
    step = next(step for step in (1, 2, 5, 10, 20, 50) if len(years) <= 6 * step)
    axis = charts.x_axis(range=[years[0] - pad, years[-1] + pad], tickformat="d", dtick=step)
    largest = max(abs(value or 0) for column in table for value in column.values)
    return charts.figure(
        frame,
        traces,
        [Column(t("Year"), list(years), is_time=True), *table],
        xaxis={**axis, "hoverformat": "d"},
        yaxis=charts.y_axis(**{"tickformat": ",", **(y_axis or {})}),
        margin={**charts.left_margin(1.2 * largest), "b": 28},
        height=height,
        barmode="stack",
        **layout,
    )


def band(years: Sequence[int], by_scenario: Mapping[str, Floats], hover: str) -> list[Json]:
    """The space between the low and the high scenario, if there are both."""
    if not by_scenario.keys() >= {"low", "high"}:
        return []
    low, high = by_scenario["low"].tolist(), by_scenario["high"].tolist()
    return between(years, (t("Low"), low), (t("High"), high), hover)


def stacked(
    frame: Frame,
    years: Sequence[int],
    layers: Sequence[Floats],
    unit: str,
    decimals: int = 0,
    over: Sequence[Curve] = (),
) -> Json:
    """A layer for each of the legend's first entries, with curves `over` them."""
    named = list(zip(frame.legend, (layer.tolist() for layer in layers), strict=False))
    total = [sum(values) for values in zip(*(values for _, values in named), strict=True)]
    return over_years(
        frame,
        years,
        [charts.area(name, list(years), y, frame.legend[name], THREE_DIGITS) for name, y in named]
        + [curve.trace(years) for curve in over],
        [
            Column(
                t("{name} ({unit})", name=name, unit=unit), values, decimals, frame.legend.get(name)
            )
            for name, values in (*named, (t("Total"), total))
        ]
        + [Column(curve.name, curve.values, decimals) for curve in over],
    )
