"""The one way to make a chart.

A chart is a plain Plotly figure whose `layout.meta` holds its title, subtitle, legend, foot and
table as text and numbers. `assets/frame.js` draws those into the figure for the width at hand,
since only the browser can measure where a line must break.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from html import escape
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

import compute
from components.translation import number, separators, t

Json = dict[str, Any]

INK, MUTED, GRID, ACCENT, PALE = "#1b2a38", "#566573", "#e4e8ec", "#1f5f8b", "#a9c6dc"
WARM = "#b4532a"
# Evenly spaced in lightness, so that they stay apart in grey and for the colour-blind.
STATE_COLOURS = {"A": "#c4e3cb", "B": "#6bb8b4", "C": "#2c7ba6", "D": "#1d3461", "dead": "#ececef"}
PAYER_COLOURS = {"insurer": "#1f5f8b", "resident": "#ecd3a4", "canton": "#6f9f8b"}  # of care
# For things that are compared. Each has a mark too, for grey print and the colour-blind.
SERIES_COLOURS = ("#1f5f8b", "#d0662b", "#2f8f6b", "#8a4fa0", "#b08900", "#4aa3d6", "#5b5b5b")
SERIES_MARKS = (
    ("circle", "●"),
    ("square", "■"),
    ("triangle-up", "▲"),
    ("diamond", "◆"),
    ("triangle-down", "▼"),
    ("triangle-right", "►"),
    ("triangle-left", "◄"),
)
MARGIN = {"l": 48, "r": 16, "t": 10, "b": 44}
FONT = "Helvetica, Arial, 'Liberation Sans', sans-serif"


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


def line(
    name: str, x: Sequence[float], y: Sequence[float | None], colour: str, hover: str, **style: Any
) -> Json:
    """A curve."""
    return {
        "x": x,
        "y": y,
        "name": plain(name),
        "mode": "lines" if len(x) > 1 else "markers",
        "marker": {"color": colour},
        "line": {"color": colour, "width": 2.5, "simplify": False, **style},
        "hovertemplate": hover,
    }


def area(name: str, x: Sequence[float], y: Sequence[float], colour: str, hover: str) -> Json:
    """One layer of a stack. A single point has no area, so it becomes a bar."""
    if len(x) == 1:
        return {**line(name, x, y, colour, hover), "type": "bar"}
    return {**line(name, x, y, colour, hover, width=0), "stackgroup": "all", "fillcolor": colour}


def overlaid(
    x: Sequence[float], series: Mapping[str, Sequence[float | None]], hover: str
) -> tuple[list[Json], dict[str, str], dict[str, str]]:
    """Curves by name, with the legend's colours and glyphs."""
    traces, colours, glyphs = [], {}, {}
    for (name, y), colour, (symbol, glyph) in zip(
        series.items(), SERIES_COLOURS, SERIES_MARKS, strict=False
    ):
        marker = {"symbol": symbol, "size": 8, "maxdisplayed": 6, "color": colour}
        curve = line(name, x, y, colour, hover, width=2)
        traces.append({**curve, "mode": "lines+markers", "marker": marker})
        colours[name], glyphs[name] = colour, glyph
    return traces, colours, glyphs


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
        xaxis=x_axis(tickformat=",", nticks=5, rangemode="tozero"),
        yaxis={"visible": False, "fixedrange": True, "range": [len(rows) - 0.6, -0.8]},
        annotations=[label(0, row - 0.2, text, **above) for row, text in enumerate(labels)],
        hovermode="closest",
        margin={"l": 6, "r": 24, "t": 4, "b": 28},
        **layout,
    )


def whiskers(values: ArrayLike, low: ArrayLike, high: ArrayLike, colour: str = INK) -> Json:
    """Error bars from `low` to `high`."""
    with np.errstate(invalid="ignore"):
        up, down = np.subtract(high, values).tolist(), np.subtract(values, low).tolist()
    style = {"color": colour, "thickness": 1.2, "width": 2, "symmetric": False}
    return {**style, "array": [*map(finite, up)], "arrayminus": [*map(finite, down)]}


def finite(value: float) -> float | None:
    """A value, or a gap where it has no limit."""
    return value if math.isfinite(value) else None


def label(x: float, y: float, text: str, **options: Any) -> Json:
    """Text at a point of the plot."""
    return {"x": x, "y": y, "text": plain(text), "showarrow": False, **options}


def rule(x0: float, y0: float, x1: float, y1: float, colour: str = INK, **options: Any) -> Json:
    """A dotted guide line."""
    style = {"color": colour, "width": 1.25, "dash": "dot"}
    return {"type": "line", "x0": x0, "y0": y0, "x1": x1, "y1": y1, "line": style, **options}


def plain(text: str) -> str:
    """Text that Plotly shows as it is, instead of reading tags in it."""
    return escape(text, quote=False)


def _kind(traces: Sequence[Json]) -> str:
    """The nearest kind of chart in a workbook."""
    if any("stackgroup" in trace for trace in traces):
        return "area"
    return "line" if traces and "type" not in traces[0] else "column"
