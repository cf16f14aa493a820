"""Names at the ends of a chart's lines, in place of its legend."""

from collections.abc import Container, Sequence
from html import unescape
from textwrap import wrap

from components.charts.figures import Json, plain

LINE_PX, GAP_PX = 15, 5
MOST_LETTERS, MOST_LINES = 16, 3  # of a name; more would leave a phone no room for the plot


def directly_labelled(chart: Json, only: Container[str] | None = None) -> Json:
    """The chart with each line named at its right end. Names that cannot fit stay in the legend."""
    layout, meta = chart["layout"], chart["layout"]["meta"]
    lines = [trace for trace in chart["data"] if "lines" in trace.get("mode", "")]
    lines = [line for line in lines if only is None or unescape(line.get("name", "")) in only]
    if not lines or any(line["y"][-1] is None for line in lines):
        return chart
    lines.sort(key=lambda line: line["y"][-1])
    names = [unescape(line["name"]) for line in lines]
    rows = [wrap(name, MOST_LETTERS, break_long_words=False) or [""] for name in names]
    widest = max(len(row) for name in rows for row in name)
    values = [value for trace in chart["data"] for value in trace["y"] if value is not None]
    values += [0] * (layout["yaxis"]["rangemode"] == "tozero")
    low, high = layout["yaxis"].get("range") or (min(values), max(values))
    heights = [(LINE_PX * len(name) + GAP_PX) / meta["height"] * (high - low) for name in rows]
    if widest > MOST_LETTERS or max(map(len, rows)) > MOST_LINES or sum(heights) >= high - low:
        return chart

    middles = _apart([line["y"][-1] for line in lines], heights, low, high)
    labels = [
        {
            "text": " <br>".join(map(plain, name)),
            "font": {"color": line["line"]["color"], "size": 11.5},
            "x": 1,
            "xref": "paper",
            "xanchor": "left",
            "xshift": 5,
            "y": middle,
            "yanchor": "middle",
            "align": "left",
            "borderpad": 0,
            "showarrow": False,
        }
        for line, name, middle in zip(lines, rows, middles, strict=True)
    ]
    layout["annotations"] = [*layout.get("annotations", []), *labels]
    layout["margin"] = {
        **layout["margin"],
        "r": round(10 + max(width_px(row) for name in rows for row in name)),
    }
    meta["legend"] = [entry for entry in meta["legend"] if entry[0] not in names]
    return chart


def width_px(text: str) -> float:
    """About how wide a label is drawn, and rather more than less."""
    return sum(11 if sign in "mwMW%@" else 8.5 if sign.isupper() else 6.3 for sign in text)


def _apart(
    rising: Sequence[float], heights: Sequence[float], low: float, high: float
) -> list[float]:
    """The middles of boxes that keep their order, and neither overlap nor leave the plot.

    Those that crowd each other give way upwards and downwards alike.
    """
    up = _pushed_up(rising, heights, low, high)
    down = _pushed_up([-each for each in reversed(rising)], heights[::-1], -high, -low)
    return [(above - below) / 2 for above, below in zip(up, reversed(down), strict=True)]


def _pushed_up(
    rising: Sequence[float], heights: Sequence[float], low: float, high: float
) -> list[float]:
    middles = []
    for wanted, height in zip(rising, heights, strict=True):
        middles.append(max(wanted, low + height / 2))
        low = middles[-1] + height / 2
    for at in reversed(range(len(middles))):
        middles[at] = min(middles[at], high - heights[at] / 2)
        high = middles[at] - heights[at] / 2
    return middles
