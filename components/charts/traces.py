"""What is drawn in a figure: lines, areas, whiskers, labels and guide lines."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from components.charts.figures import Json, plain
from components.charts.style import (
    INK,
    SERIES_COLOURS,
    SERIES_MARKS,
)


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


def dots(name: str, x: Sequence[float], y: Sequence[float | None], colour: str, hover: str) -> Json:
    """What was observed."""
    marks = {"mode": "markers", "marker": {"color": colour, "size": 5}, "cliponaxis": False}
    return line(name, x, y, colour, hover) | marks


def area(name: str, x: Sequence[float], y: Sequence[float], colour: str, hover: str) -> Json:
    """One layer of a stack. A single point has no area, so it becomes a bar."""
    if len(x) == 1:
        return {**line(name, x, y, colour, hover), "type": "bar"}
    return {**line(name, x, y, colour, hover, width=0), "stackgroup": "all", "fillcolor": colour}


def overlaid(
    x: Sequence[float],
    series: Mapping[str, Sequence[float | None]],
    hover: str,
    palette: Sequence[str] = SERIES_COLOURS,
) -> tuple[list[Json], dict[str, str], dict[str, str]]:
    """Curves by name, with the legend's colours and glyphs."""
    traces, colours, glyphs = [], {}, {}
    for (name, y), colour, (symbol, glyph) in zip(
        series.items(), palette, SERIES_MARKS, strict=False
    ):
        marker = {"symbol": symbol, "size": 8, "maxdisplayed": 6, "color": colour}
        curve = line(name, x, y, colour, hover, width=2)
        traces.append({**curve, "mode": "lines+markers", "marker": marker})
        colours[name], glyphs[name] = colour, glyph
    return traces, colours, glyphs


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
