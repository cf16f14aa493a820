"""A figure, its axes, and the words and the table around it.

A chart is a plain Plotly figure whose `layout.meta` holds its title, subtitle, legend, foot and
table as text and numbers. `assets/frame.js` places those around the plot for the width at hand,
since only the browser can measure where a line must break.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from html import escape
from typing import Any

import compute
from components.charts.style import (
    FONT,
    GRID,
    INK,
    MARGIN,
    MUTED,
)
from components.translation import number, separators, t

Json = dict[str, Any]


@dataclass(frozen=True)
class Column:
    """A column of a chart's table. Text, and a year, have no `decimals`; -2 rounds to hundreds.

    A column with a `colour` is a series of the chart in a workbook.
    """

    name: str
    values: Sequence[Any]
    decimals: int | None = None
    colour: str | None = None
    signed: bool = False
    is_time: bool = False


@dataclass(frozen=True)
class Frame:
    """The words around a chart.

    `notes` concern this chart and always show. `caveats` concern the whole page, which shows
    them once, so they are drawn into the chart only when it is exported.
    """

    title: str
    subtitle: Sequence[str]
    source: str
    notes: Sequence[str] = ()
    caveats: Sequence[str] = ()
    legend: Mapping[str, str] = field(default_factory=dict)  # colours by label
    glyphs: Mapping[str, str] = field(default_factory=dict)  # by label, where not a square


def figure(
    frame: Frame,
    traces: Sequence[Json],
    table: Sequence[Column],
    height: int = 230,
    panels: Sequence[str] = (),
    **layout: Any,
) -> Json:
    """A figure in the house style. `height` is that of the plot alone, in pixels.

    With `panels`, their titles, it is that of one panel, and each trace's `meta` is its panel.
    """
    return {
        "data": list(traces),
        "layout": {
            "font": {"family": FONT, "size": 12, "color": INK},
            "paper_bgcolor": "white",
            "plot_bgcolor": "white",
            "separators": separators(),
            "showlegend": False,
            "dragmode": False,
            "hovermode": "x unified",
            "hoverlabel": {
                "bgcolor": "white",
                "bordercolor": GRID,
                "font": {"color": INK},
                "namelength": -1,
            },
            "margin": MARGIN,
            **layout,
            "meta": {
                **{key: getattr(frame, key) for key in ("title", "subtitle", "notes", "caveats")},
                "legend": [
                    [name, colour, frame.glyphs.get(name, "■")]
                    for name, colour in frame.legend.items()
                ],
                "panels": list(panels),
                "kind": _kind(traces),
                "source": t("Source: {source}.", source=frame.source),
                "version": t("Carecast {version}", version=compute.__version__),
                "table": [vars(column) for column in table],
                "height": height,
            },
        },
    }


def with_series_in_rows(chart: Json, colours: Iterable[str]) -> Json:
    """For a table whose first rows, and not its columns, are the series of a workbook's chart."""
    chart["layout"]["meta"]["series_rows"] = [*enumerate(colours)]
    return chart


def x_axis(title: str = "", **options: Any) -> Json:
    """A horizontal axis."""
    return {
        "title": {"text": plain(title), "font": {"size": 12, "color": MUTED}, "standoff": 6},
        "showgrid": False,
        "zeroline": False,
        "linecolor": MUTED,
        "ticks": "outside",
        "ticklen": 4,
        "tickangle": 0,
        "fixedrange": True,
        **options,
    }


def y_axis(**options: Any) -> Json:
    """A vertical axis. Its unit belongs in the subtitle."""
    return {
        "gridcolor": GRID,
        "zeroline": False,
        "rangemode": "tozero",
        "ticklabelstandoff": 4,
        "fixedrange": True,
        **options,
    }


def left_margin(largest: float) -> Json:
    """Margins with room for axis labels up to `largest`."""
    return {**MARGIN, "l": 20 + 7 * len(number(max(largest, 1000)))}


def plain(text: str) -> str:
    """Text that Plotly shows as it is, instead of reading tags in it."""
    return escape(text, quote=False)


def _kind(traces: Sequence[Json]) -> str:
    """The nearest kind of chart in a workbook."""
    if any("stackgroup" in trace for trace in traces):
        return "area"
    return "line" if traces and "type" not in traces[0] else "column"
