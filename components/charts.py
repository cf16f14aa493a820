"""The one way to make a chart.

A chart is a plain Plotly figure whose `layout.meta` holds its title, subtitle, legend, foot and
table as text and numbers. `assets/frame.js` draws those into the figure for the width at hand,
since only the browser can measure where a line must break.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from html import escape
from typing import Any

import compute
from components.translation import number, separators, t

Json = dict[str, Any]

INK, MUTED, GRID, ACCENT, PALE = "#1b2a38", "#566573", "#e4e8ec", "#1f5f8b", "#a9c6dc"
WARM = "#b4532a"
# Evenly spaced in lightness, so that they stay apart in grey and for the colour-blind.
STATE_COLOURS = {"A": "#c4e3cb", "B": "#6bb8b4", "C": "#2c7ba6", "D": "#1d3461", "dead": "#ececef"}
MARGIN = {"l": 48, "r": 16, "t": 10, "b": 44}
FONT = "Helvetica, Arial, 'Liberation Sans', sans-serif"


@dataclass(frozen=True)
class Column:
    """A column of a chart's table. Text, and a year, have no `decimals`."""

    name: str
    values: Sequence[Any]
    decimals: int | None = None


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


def figure(
    frame: Frame, traces: Sequence[Json], table: Sequence[Column], height: int = 230, **layout: Any
) -> Json:
    """A figure in the house style. `height` is that of the plot alone, in pixels."""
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
            "hoverlabel": {"bgcolor": "white", "bordercolor": GRID, "font": {"color": INK}},
            "margin": MARGIN,
            **layout,
            "meta": {
                **vars(frame),
                "legend": list(frame.legend.items()),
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
    name: str, x: Sequence[float], y: Sequence[float], colour: str, hover: str, **style: Any
) -> Json:
    """A curve."""
    return {
        "x": x,
        "y": y,
        "name": plain(name),
        "mode": "lines",
        "line": {"color": colour, "width": 2.5, "simplify": False, **style},
        "hovertemplate": hover,
    }


def area(name: str, x: Sequence[float], y: Sequence[float], colour: str, hover: str) -> Json:
    """One layer of a stack."""
    return {**line(name, x, y, colour, hover, width=0), "stackgroup": "all", "fillcolor": colour}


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
