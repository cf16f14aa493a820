"""A figure's traces as lines, areas and bars, which Office and a PDF can draw by themselves.

Whatever is not of those kinds, such as a map, gives no plot, and is exported as a picture.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise
from typing import Literal

from pydantic import ValidationError

from components.charts.style import INK
from components.exports.content import Item
from components.exports.plotly_figure import MOST_POINTS, Axis, Figure, Layout, Names, Trace
from components.translation import number, t

FIRST_YEAR, LAST_YEAR = 1901, 2200  # positions between these are calendar years
MS_PER_MONTH = 365.2425 * 86_400_000 / 12
ROUND_STEPS = (0.25, 0.5, 1, 2, 4, 5, 10, 12, 20, 24, 50, 60, 100, 120)
Values = Sequence[float | None]


@dataclass(frozen=True)
class Series:
    """Without a `colour` it is not seen, and only lifts the next: a band's floor, a bar's base."""

    name: str
    kind: Literal["area", "bar", "line"]
    values: Values
    colour: str | None
    colours: Sequence[str] = ()  # of each bar
    width: float = 0  # of its line, in pixels on the screen
    dash: str = "solid"
    shape: str = "linear"
    marker: str = ""
    marker_size: float = 0
    marker_every: int = 1
    whiskers: tuple[Values, Values] | None = None  # down and up
    listed: bool = False  # in the legend


@dataclass(frozen=True)
class Mark:
    """A guide line from `at` to `to`, or a text, in shares of the plot from its bottom left."""

    at: tuple[float, float]
    colour: str
    to: tuple[float, float] | None = None
    text: str = ""
    anchor: tuple[float, float] = (0.5, 0.5)  # the point of the text that stands `at`
    bold: bool = False
    beside: bool = False  # whether it names a line, to the right of the plot


@dataclass(frozen=True)
class Plot:
    """Areas are always stacked. Categories that are numbers have `positions`."""

    names: Sequence[str]
    positions: Sequence[float]
    series: Sequence[Series]
    ticks: Sequence[float]  # of the values' axis, from one end to the other
    suffix: str = ""
    x_title: str = ""
    title: str = ""  # of a panel
    horizontal: bool = False
    stacked: bool = False  # its bars
    scattered: bool = False  # whether it is lines over an axis of numbers, and not of categories
    banded: bool = False  # a histogram: its names are too long to show, so marks give its scale
    gap: float = 0.25  # between bars, as a share of their width
    marks: Sequence[Mark] = ()

    @property
    def has_bars(self) -> bool:
        """Then each category has a slot, and otherwise the first and the last are at the edges."""
        return len(self.names) == 1 or any(each.kind == "bar" for each in self.series)

    @property
    def is_dated(self) -> bool:
        """Whether its lines and areas run over calendar years or their months."""
        if self.has_bars or self.scattered or not self.positions:
            return False
        return all(FIRST_YEAR <= x <= LAST_YEAR and _is_whole(12 * x) for x in self.positions)

    def along(self, position: float) -> float:
        """The share of the categories' axis at a position, or among names at an index."""
        places: Sequence[float] = self.positions or range(len(self.names))
        first, last = places[0], places[-1]
        slot = (last - first) / (len(self.names) - 1) if last > first else 1
        pad = slot if self.has_bars else 0
        return (position - first + pad / 2) / (last - first + pad)

    def up(self, value: float) -> float:
        """The share of the values' axis at a value."""
        return (value - self.ticks[0]) / (self.ticks[-1] - self.ticks[0])

    def stride(self, most: int) -> int:
        """Every so many categories get a label, from the first, and round ones if possible."""
        if len(self.positions) < 2:
            return 1
        first, span = self.positions[0], self.positions[-1] - self.positions[0]
        slot = span / (len(self.positions) - 1)
        steps = [s for s in ROUND_STEPS if _is_whole(s / slot) and s > slot / 2 and span < most * s]
        round_ones = [s for s in steps if _is_whole(first / s) and span >= 3 * s]
        step = next(iter(round_ones or steps), None)
        return round(step / slot) if step else math.ceil(len(self.positions) / most)


def plots_of(item: Item) -> list[Plot]:
    """One plot, or one for each panel, or none."""
    if item.chart is None:
        return []
    try:
        figure = Figure.model_validate(item.drawing)
        if not (panels := item.chart.panels):
            return [_plot(figure.data, figure.layout, item.chart.legend)]
        plots = []
        for at, title in enumerate(panels):
            own = (figure.layout.model_extra or {}).get(f"yaxis{at + 1}")  # a scale of its own
            axis = Axis.model_validate(own) if own else figure.layout.yaxis
            traces = [each for each in figure.data if each.meta == at]
            plot = _plot(traces, figure.layout.model_copy(update={"yaxis": axis}), [])
            plots.append(replace(plot, title=title))
    except (ValidationError, _OtherKind):
        return []
    return plots


def round_ticks(low: float, high: float, most: int = 6) -> list[float]:
    """Round numbers that span from `low` to `high`, or all but reach it."""
    high = high if high - low > 1e-9 * max(abs(low), 1) else low + max(abs(low), 1)
    unit = 10.0 ** math.floor(math.log10((high - low) / most))
    step = next(each * unit for each in (1, 2, 5, 10, 20) if high - low <= most * each * unit)
    ends = math.floor(low / step + 1e-6), math.ceil(high / step - 1e-6)
    return [round(step * each, 12) for each in range(ends[0], ends[1] + 1)]


def layers(plot_series: Sequence[Series], stacked: bool) -> Iterator[tuple[Series, list[float]]]:
    """Each series with what it stands on."""
    floors: dict[str, list[float]] = {}
    for each in plot_series:
        floor = floors.get(each.kind, [0.0] * len(each.values))
        yield each, floor
        if each.kind == "area" or (each.kind == "bar" and stacked):
            floors[each.kind] = [a + (b or 0) for a, b in zip(floor, each.values, strict=True)]


class _OtherKind(Exception):
    """The figure has something that a plot cannot hold."""


def _plot(traces: list[Trace], layout: Layout, legend: Sequence[tuple[str, str, str]]) -> Plot:
    if not traces or any(len(each.x) != len(each.y) for each in traces):
        raise _OtherKind
    dots: list[Trace] = []
    if horizontal := traces[0].orientation == "h":
        names = [each.text for each in layout.annotations if each.name == "row"]
        if len(traces) > 1 or traces[0].type == "scatter" or len(names) != len(traces[0].x):
            raise _OtherKind
        plot = Plot(names, (), _bars(traces[0], _numbers(traces[0].x)), (), gap=0.7)
    else:
        plot, dots = _upright(traces, layout)
    stacked = layout.barmode == "stack" or any(
        s.kind == "bar" and not s.colour for s in plot.series
    )
    axis = layout.xaxis if horizontal else layout.yaxis
    guides = [] if not horizontal else [rule.x0 for rule in layout.shapes if rule.xref == "x"]
    plot = replace(
        plot,
        series=_with_legend(plot.series, legend),
        ticks=_ticks(axis, [*_extent(plot.series, stacked), *guides]),
        suffix=axis.ticksuffix,
        x_title=layout.xaxis.title.text,
        horizontal=horizontal,
        stacked=stacked,
    )
    return replace(plot, marks=[*_marks(plot, layout, traces[0], dots)])


def _upright(traces: list[Trace], layout: Layout) -> tuple[Plot, list[Trace]]:
    """The plot, and the single dots that stand between its categories."""
    first = traces[0]
    gap = 1 / first.width - 1 if first.width and 0 < first.width < 1 else 0.25
    if isinstance(first.x[0], str) or first.offset is not None:
        named = first.x if first.offset is None else first.customdata  # a histogram's bands
        if any(each.x != first.x for each in traces):
            raise _OtherKind
        names = Names.model_validate({"names": named}).names
        if len(names) != len(first.x):
            raise _OtherKind
        series = _series(traces, [_numbers(each.y) for each in traces])
        return Plot(names, (), series, (), banded=first.offset is not None, gap=gap), []
    low, high = (_position(layout, end) for end in layout.xaxis.range or (-1e15, 1e15))
    points = [
        {
            at: y
            for x, y in zip(_numbers(each.x), _numbers(each.y), strict=True)
            if x is not None and low <= (at := _position(layout, x)) <= high
        }
        for each in traces
    ]
    grid = sorted({x for each in points if len(each) > 1 for x in each} or {*points[0]})
    if not 0 < len(grid) <= MOST_POINTS:
        raise _OtherKind
    inside = [each.keys() <= {*grid} for each in points]
    kept = [each for each, is_in in zip(traces, inside, strict=True) if is_in]
    values = [[*map(each.get, grid)] for each, is_in in zip(points, inside, strict=True) if is_in]
    series = _series(kept, values)
    slots = [b - a for a, b in pairwise(grid)]
    skips = any(
        each and len(each) <= grid.index(max(each)) - grid.index(min(each))
        for each, trace, is_in in zip(points, traces, inside, strict=True)
        if is_in and "lines" in trace.mode and trace.type == "scatter"
    )
    scattered = skips or bool(slots and max(slots) > 1.01 * min(slots))
    only_lines = all(each.kind == "line" for each in series)
    if scattered and not only_lines:
        raise _OtherKind
    scattered |= only_lines and len(grid) > 1 and grid[0] < FIRST_YEAR
    plot = Plot([f"{x:.10g}" for x in grid], grid, series, (), scattered=scattered, gap=gap)
    return plot, [each for each, is_in in zip(traces, inside, strict=True) if not is_in]


def _position(layout: Layout, x: float) -> float:
    """A date becomes its year, with the months as a fraction."""
    return round(1970 + round(x / MS_PER_MONTH) / 12 if layout.xaxis.type == "date" else x, 4)


def _numbers(values: Sequence[float | str | None]) -> list[float | None]:
    numbers = [each for each in values if not isinstance(each, str)]
    if len(numbers) < len(values):
        raise _OtherKind
    return numbers


def _series(traces: Sequence[Trace], values: Sequence[Values]) -> list[Series]:
    """Areas first, then bars, then lines, as they lie on top of each other."""
    series: list[Series] = []
    for trace, own in zip(traces, values, strict=True):
        if trace.type != "scatter":
            if len(traces) > 1 and trace.base is not None:
                raise _OtherKind
            series += _bars(trace, own)
        elif trace.stackgroup:
            series.append(Series(trace.name, "area", own, trace.fillcolor))
        elif trace.fill:
            if not series or any(each.kind == "area" for each in series):
                raise _OtherKind
            floor = series.pop()
            pairs = zip(floor.values, own, strict=True)
            span = [None if low is None or high is None else high - low for low, high in pairs]
            series.append(Series(floor.name, "area", floor.values, None))
            series.append(Series(t("Range"), "area", span, trace.fillcolor))
        else:
            marker, lined = trace.marker, "lines" in trace.mode
            series.append(
                Series(
                    trace.name,
                    "line",
                    own,
                    trace.line.colour if lined else marker.colour,
                    width=trace.line.width if lined else 0,
                    dash=trace.line.dash,
                    shape=trace.line.shape,
                    marker=marker.symbol if "markers" in trace.mode else "",
                    marker_size=marker.size,
                    marker_every=math.ceil(len(own) / (marker.maxdisplayed or len(own))),
                    whiskers=_whiskers(trace, own),
                )
            )
    return sorted(series, key=lambda each: each.kind)


def _bars(trace: Trace, values: Values) -> list[Series]:
    """Bars that float, as a waterfall's do, stand on unseen ones."""
    colours = [] if isinstance(trace.marker.color, str) else trace.marker.color
    sizes = [each or 0 for each in values]
    bases = trace.base if isinstance(trace.base, list) else [trace.base or 0] * len(sizes)
    if trace.type == "waterfall" and len(trace.measure) == len(sizes):
        steps = [kind == "relative" for kind in trace.measure]
        bases = [total * step for total, step in zip([0, *accumulate(sizes)], steps, strict=False)]
        colours = [
            (
                trace.totals if not step else trace.increasing if size >= 0 else trace.decreasing
            ).marker.colour
            for size, step in zip(sizes, steps, strict=True)
        ]
    if len(bases) != len(sizes) or len(colours) not in (0, len(sizes)):
        raise _OtherKind
    colour = colours[0] if colours else trace.marker.colour
    bars = Series(
        trace.name or t("Value"), "bar", values, colour, colours, whiskers=_whiskers(trace, values)
    )
    if not any(bases):
        return [bars]
    floors = [base + min(size, 0) for base, size in zip(bases, sizes, strict=True)]
    if min(floors) < -1e-9:
        raise _OtherKind
    return [
        Series(t("Start of the bar"), "bar", floors, None),
        replace(bars, values=[*map(abs, sizes)]),
    ]


def _whiskers(trace: Trace, values: Values) -> tuple[Values, Values] | None:
    if (error := trace.error_x if trace.orientation == "h" else trace.error_y) is None:
        return None
    if not len(error.array) == len(error.arrayminus) == len(values):
        raise _OtherKind
    return error.arrayminus, error.array


def _with_legend(series: Sequence[Series], legend: Sequence[tuple[str, str, str]]) -> list[Series]:
    """Each of the screen's labels names a series: by its name if it can, or else by its colour."""
    named = list(series)
    for label, colour, _ in sorted(legend, key=lambda e: all(e[0] != s.name for s in series)):
        fitting = [at for at, s in enumerate(named) if s.colour == colour and not s.listed]
        if fitting:
            at = next((at for at in fitting if label.startswith(named[at].name)), fitting[0])
            if len({*named[at].colours}) > 1:
                raise _OtherKind  # its legend explains single bars
            named[at] = replace(named[at], name=label, listed=True)
    return named


def _extent(series: Sequence[Series], stacked: bool) -> Iterator[float]:
    for each, floor in layers(series, stacked):
        down, up = each.whiskers or 2 * ([0.0] * len(floor),)
        for base, value, less, more in zip(floor, each.values, down, up, strict=True):
            if value is not None:
                yield from (base + value - (less or 0), base + value + (more or 0))


def _ticks(axis: Axis, values: Sequence[float]) -> list[float]:
    if axis.range:
        low, high = sorted(axis.range)
        if isinstance(step := axis.dtick, float) and 0 < step <= high - low < 12 * step:
            return [low + step * each for each in range(math.ceil((high - low) / step - 0.05) + 1)]
        return round_ticks(low, high)
    values = [*values, 0] if axis.rangemode == "tozero" or not values else values
    return round_ticks(min(values), max(values), 8)


def _marks(plot: Plot, layout: Layout, first: Trace, dots: Sequence[Trace]) -> Iterator[Mark]:
    def across(x: float) -> float:
        if plot.horizontal:
            return plot.up(x)
        if first.offset is not None:  # a histogram, whose x is where each band starts
            start, last = (_numbers(first.x)[end] or 0 for end in (0, -1))
            return (x - start) / (last - start or 1) * (1 - 1 / len(first.x))
        return plot.along(_position(layout, x))

    def at(x: float, y: float, xref: str = "x", yref: str = "y") -> tuple[float, float]:
        up = y if yref != "y" else 1 - plot.along(y) if plot.horizontal else plot.up(y)
        return min(max(across(x) if xref == "x" else x, 0), 1), min(max(up, 0), 1)

    if plot.banded:
        start, last = (_numbers(first.x)[end] or 0 for end in (0, -1))
        for tick in (each for each in round_ticks(start, last, 8) if start <= each <= last):
            yield Mark((across(tick), 0), INK, text=number(tick, None), anchor=(0.5, 1.3))
    for rule in layout.shapes:
        refs = rule.xref, rule.yref
        yield Mark(at(rule.x0, rule.y0, *refs), rule.line.colour, at(rule.x1, rule.y1, *refs))
    for dot in dots:
        x, y = _numbers(dot.x)[0], _numbers(dot.y)[0]
        if x is not None and y is not None:
            yield Mark(at(x, y), dot.marker.colour, text="●")
    shares = {"left": 0, "bottom": 0, "center": 0.5, "middle": 0.5, "right": 1, "top": 1}
    ends = {
        each.name: value
        for each in plot.series
        if each.width and (value := each.values[-1]) is not None
    }
    for label in layout.annotations:
        words = " ".join(label.text.split())
        if words in ends or label.is_beside:
            end = 1, at(0, ends.get(words, label.y))[1]
            yield Mark(end, label.font.colour, text=words, anchor=(0, 0.5), beside=True)
        elif label.name != "row":
            yield Mark(
                at(label.x, label.y, label.xref, label.yref),
                label.font.colour,
                text=label.text,
                anchor=(shares[label.xanchor], shares[label.yanchor]),
                bold=label.font.weight > 500,
            )


def _is_whole(value: float) -> bool:
    return abs(value - round(value)) < 0.01
