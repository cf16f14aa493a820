"""Where a chart's labels stand: the names at the ends of its lines, and the words of its marks."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from textwrap import wrap

from components.charts.plot import Plot
from components.charts.series import Area, Bars, Guide, Line, Point
from components.charts.style import SILVER, WARM

LINE_PX, GAP_PX = 15, 5
MOST_LETTERS, MOST_LINES = 16, 3  # of a name; more would leave a phone no room for the plot
LATE = 0.6  # of the axis. Further right, a label stands to the left of its mark


@dataclass(frozen=True)
class Label:
    """A text at a point. `anchor` is its own point there, in shares from its bottom left."""

    text: str
    colour: str
    x: float
    y: float
    anchor: tuple[float, float]
    is_share: bool = False  # whether `y` is a share of the plot's height, and not a value


def beside(plot: Plot) -> dict[str, Label]:
    """The names of several lines, broken and moved apart. None, if they would not fit."""
    lines = [each for each in plot.every(Line) if each.beside and each.shown]
    known = [each for each in lines if each.values and each.values[-1] is not None]
    ends = {each.shown: (each.values[-1] or 0, each.colour) for each in known}
    is_open = not (plot.panels or plot.scale.log or plot.has(Area, Bars))
    if not (is_open and 1 < len(lines) == len(ends) and len(plot.axis) > 1):
        return {}
    names = sorted(ends, key=lambda name: ends[name][0])
    rows = [wrap(name, MOST_LETTERS, break_long_words=False) or [""] for name in names]
    low, high = plot.extent
    heights = [(LINE_PX * len(name) + GAP_PX) / plot.height * (high - low) for name in rows]
    widest = max(len(row) for name in rows for row in name)
    if widest > MOST_LETTERS or max(map(len, rows)) > MOST_LINES or sum(heights) >= high - low:
        return {}
    middles = spaced([ends[name][0] for name in names], heights, low, high)
    return {
        name: Label("\n".join(broken), ends[name][1], 1, middle, (0, 0.5))
        for name, broken, middle in zip(names, rows, middles, strict=True)
    }


def of_marks(plot: Plot) -> Iterator[Label]:
    """Each on the side with more room, and a point's clear of its line."""
    first, *_, last = plot.axis.span or [*(plot.axis.at or [0])] * 2
    late = first + LATE * (last - first)
    for guide in (each for each in plot.every(Guide) if each.text):
        y = 0 if guide.at_foot else guide.reach
        is_left = guide.x > late and plot.axis.kind != "bands"  # whose bars fall to the right
        yield Label(guide.text, guide.colour, guide.x, y, (is_left, y > 0), is_share=True)
    known = [each for line in plot.every(Line)[:1] for each in line.values if each is not None]
    rises = bool(known) and known[-1] > known[0]
    for point in plot.every(Point):
        is_left = point.x > (first + (last - first) / 3 if rises else late)
        yield Label(point.text, WARM, point.x, point.y, (is_left, is_left != rises))


def links(plot: Plot) -> Iterator[tuple[tuple[float, float], tuple[float, float], str]]:
    """Both ends and the colour of the dotted lines from points, and between a waterfall's bars."""
    for point in (each for each in plot.every(Point) if each.dropped):
        yield from ((start, (point.x, point.y), WARM) for start in ((0, point.y), (point.x, 0)))
    for bars in (each for each in plot.every(Bars) if each.linked):
        for row, (start, length) in enumerate(zip(bars.starts, bars.values[:-1], strict=False)):
            end = (start or 0) + (length or 0)
            yield (end, row + 0.2), (end, row + 0.8), SILVER


def spaced(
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
