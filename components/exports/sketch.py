"""A plot in the terms of Office: categories, under stacked areas, bars and lines.

The PDF, Word, the slides and the workbook draw the same sketch, so they look alike.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import pairwise
from typing import Literal

from components.charts import Area, Band, Bars, Dots, Guide, Line, Plot, Point, labels
from components.charts.series import Cells, Series, Shades, Values, differences
from components.charts.style import INK, WARM
from components.translation import number, t

DAY_ZERO = date(1899, 12, 30)
FIRST_YEAR, LAST_YEAR = 1901, 2200  # that Office takes for dates
ROUND_STEPS = (0.25, 0.5, 1, 2, 4, 5, 10, 12, 20, 24, 50, 60, 100, 120)
LABEL_ROOM = 0.1  # that a guide's label takes of the plot, across and up


@dataclass(frozen=True)
class Layer:
    """Without a `colour` it is not seen, and only lifts the next: a band's floor, a bar's base."""

    name: str
    kind: Literal["area", "bar", "line"]
    values: Values
    colour: str | None
    colours: Sequence[str] = ()  # of each bar
    width: float = 0  # of its line, in pixels on the screen
    dash: str = "solid"
    steps: str = ""
    marker: str = ""
    marker_size: float = 0
    marker_every: int = 1
    whiskers: Sequence[Values] = ()  # down and up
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
class Sketch:
    """Areas are always stacked. Categories that are numbers have `positions`."""

    names: Sequence[str]
    positions: Sequence[float]
    series: Sequence[Layer]
    ticks: Sequence[float]  # of the values' axis, from one end to the other
    suffix: str = ""
    x_title: str = ""
    title: str = ""  # of a panel
    horizontal: bool = False
    stacked: bool = False  # its bars
    calendar: bool = False  # whether its positions are years, with the months as fractions
    banded: bool = False  # a histogram: its names are too long to show, so marks give its scale
    gap: float = 0.25  # between bars, as a share of their width
    marks: Sequence[Mark] = ()

    @property
    def has_bars(self) -> bool:
        """Then each category has a slot, and otherwise the first and the last are at the edges."""
        return len(self.names) == 1 or any(each.kind == "bar" for each in self.series)

    @property
    def is_dated(self) -> bool:
        """Whether its lines and areas run over dates."""
        return self.calendar and not self.has_bars

    @property
    def scattered(self) -> bool:
        """Whether it is lines over an axis of numbers, and not of categories."""
        only_lines = all(each.kind == "line" for each in self.series)
        return only_lines and len(self.positions) > 1 and not self.calendar

    @property
    def is_monthly(self) -> bool:
        """Whether its dates are finer than years."""
        return any(each % 1 for each in self.positions)

    @property
    def categories(self) -> tuple[Sequence[float | str], str]:
        """As cells, with their format. Office counts dates in days."""
        if not self.is_dated:
            return self.positions or self.names, "General"
        months = (divmod(round(12 * each), 12) for each in self.positions)
        days = [(date(year, month + 1, 1) - DAY_ZERO).days for year, month in months]
        return days, r"mm\.yyyy" if self.is_monthly else "yyyy"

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


def round_ticks(low: float, high: float, most: int = 6) -> list[float]:
    """Round numbers that span from `low` to `high`, or all but reach it."""
    high = high if high - low > 1e-9 * max(abs(low), 1) else low + max(abs(low), 1)
    unit = 10.0 ** math.floor(math.log10((high - low) / most))
    step = next(each * unit for each in (1, 2, 5, 10, 20) if high - low <= most * each * unit)
    ends = math.floor(low / step + 1e-6), math.ceil(high / step - 1e-6)
    return [round(step * each, 12) for each in range(ends[0], ends[1] + 1)]


def on_floors(layers: Sequence[Layer], stacked: bool) -> Iterator[tuple[Layer, list[float]]]:
    """Each layer with what it stands on. As in Office, bars pile up on each side of zero."""
    tops: defaultdict[tuple[str, int, bool], float] = defaultdict(float)
    for each in layers:
        values = [value or 0 for value in each.values]
        piles = [(each.kind, at, each.kind == "bar" and it < 0) for at, it in enumerate(values)]
        yield each, [tops[pile] for pile in piles]
        if each.kind == "area" or (each.kind == "bar" and stacked):
            for pile, value in zip(piles, values, strict=True):
                tops[pile] += value


def sketches(plot: Plot) -> list[Sketch]:
    """One, or one for each panel. None of a kind that Office lacks, such as a map."""
    piles = {each.stack for each in plot.every(Bars)}
    is_level_line = plot.axis.is_downward and len(plot.every(Bars)) < len(plot.series)
    is_lacking = plot.has(Cells, Shades) or len(piles) > 1 or is_level_line
    rises = all(b - a > 1e-9 for a, b in pairwise(plot.axis.at))
    if is_lacking or not (rises and plot.series and len(plot.axis)):
        return []
    return [_sketch(plot, panel) for panel in range(len(plot.panels) or 1)]


def is_faithful(plot: Plot) -> bool:
    """Whether its sketches are as good as its picture, which a document gets otherwise."""
    slots = [b - a for a, b in pairwise(plot.axis.at)] or [1]
    is_even = max(slots) < 1.01 * min(slots) or not plot.has(Area, Band)
    is_plain = not (plot.scale.log or plot.keys or any(each.sheer for each in plot.every(Band)))
    return is_even and is_plain


def _sketch(plot: Plot, panel: int) -> Sketch:
    axis, scale, beside = plot.axis, plot.own_scales.get(panel, plot.scale), labels.beside(plot)
    own = [each for each in plot.layers if each.panel == panel]
    bars = [each for each in own if isinstance(each, Bars)]
    listed = [] if plot.panels else [each for each in plot.legend if each not in beside]
    layers = [*_bands(own, listed), *(part for each in own for part in _layers(each, listed))]
    positions = [] if axis.names else axis.at
    if axis.span and positions and not bars:  # it may end before its places do
        positions = [at for at in positions if at <= axis.span[1]] or positions
        layers = [replace(each, values=each.values[: len(positions)]) for each in layers]
    for point in (each for each in plot.every(Point) if each.x in positions and not each.dropped):
        values = [point.y if at == point.x else None for at in positions]
        layers.append(Layer(point.text, "line", values, WARM, marker="circle", marker_size=9))
    low, high = sorted(scale.span or plot.extent)
    ticks = round_ticks(low, high, 6 if scale.span else 8)
    if (step := scale.step) and step <= high - low < 12 * step:
        ticks = [low + step * at for at in range(math.ceil((high - low) / step - 0.05) + 1)]
    is_dated = all(FIRST_YEAR <= at <= LAST_YEAR for at in positions or [0])
    sketch = Sketch(
        axis.names or [f"{each:.10g}" for each in positions],
        positions,
        layers,
        ticks,
        scale.suffix,
        axis.title,
        plot.panels[panel] if plot.panels else "",
        horizontal=axis.is_downward,
        stacked=any(each.stack or each.starts for each in bars),
        calendar=is_dated and axis.kind in ("years", "months"),
        banded=axis.kind == "bands" and len(axis.at) > 1,
        gap=0.7 if axis.is_downward else 1.5 if any(each.thin for each in bars) else 0.25,
    )
    marks = [*_marks(plot, sketch)]
    for line in (each for each in plot.every(Line) if each.shown in beside):
        end = 1, min(max(sketch.up(line.values[-1] or 0), 0), 1)
        marks.append(Mark(end, line.colour, text=line.shown, anchor=(0, 0.5), beside=True))
    return replace(sketch, marks=marks)


def _bands(series: Sequence[Series], listed: Sequence[str]) -> Iterator[Layer]:
    """Bands within each other are one stack, on an unseen floor. Any others are their edges."""
    bands = [each for each in series if isinstance(each, Band)]
    if any(each.sheer for each in bands):
        for band in bands:
            for name, values in zip(band.edges, (band.low, band.high), strict=True):
                yield Layer(name, "line", values, band.colour, width=0.75, dash="dot")
    elif bands:
        edges = [*(each.low for each in bands), *(each.high for each in bands[::-1])]
        yield Layer(bands[0].edges[0], "area", edges[0], None)
        for at, band in enumerate([*bands, *bands[-2::-1]]):
            height = differences(edges[at + 1], edges[at])
            is_listed = at < len(bands) and band.shown in listed
            yield Layer(band.shown or t("Range"), "area", height, band.colour, listed=is_listed)


def _layers(one: Series, listed: list[str]) -> Iterator[Layer]:
    if isinstance(one, Band | Cells | Shades):
        return
    is_listed = one.shown in listed
    if is_listed:
        listed.remove(one.shown)  # series that share a label have one entry
    name = one.shown if is_listed else one.name or t("Value")
    layer = Layer(name, "line", one.values, one.colour, listed=is_listed)
    if isinstance(one, Area):
        yield replace(layer, kind="area")
    elif isinstance(one, Line):
        every = math.ceil(len(one.values) / one.most_symbols)
        layer = replace(layer, marker=one.symbol or "", marker_size=8, marker_every=every)
        yield replace(layer, width=one.width, dash=one.dash, steps=one.steps)
    elif isinstance(one, Dots):
        yield replace(layer, marker=one.symbol, marker_size=one.size, whiskers=one.reaches)
    else:
        layer = replace(layer, kind="bar", colours=one.colours, whiskers=one.reaches)
        yield from _floating(layer, one.starts) if one.starts else [layer]


def _floating(bars: Layer, starts: Values) -> Iterator[Layer]:
    """Bars that stand on unseen ones. What lies below zero is a layer of its own."""
    spans = [
        sorted((a or 0, (a or 0) + (b or 0))) for a, b in zip(starts, bars.values, strict=True)
    ]
    feet = [max(low, 0) + min(high, 0) for low, high in spans]
    yield Layer(t("Start of the bar"), "bar", feet, None)
    yield replace(bars, values=[max(high, 0) - max(low, 0) for low, high in spans])
    if any(below := [min(low, 0) - min(high, 0) for low, high in spans]):
        yield replace(bars, values=below, whiskers=(), listed=False)


def _marks(plot: Plot, sketch: Sketch) -> Iterator[Mark]:
    starts = plot.axis.at

    def at(x: float, y: float, is_share: bool = False) -> tuple[float, float]:
        across, up = sketch.along(x), sketch.up(y)
        if sketch.horizontal:
            across, up = sketch.up(x), 1 - sketch.along(y)
        elif sketch.banded:
            across = (x - starts[0]) / (starts[-1] - starts[0]) * (1 - 1 / len(starts))
            y = sketch.up(y * plot.extent[1])  # a share of the screen's scale, which is lower
        return min(max(across, 0), 1), min(max(y if is_share else up, 0), 1)

    for tick in round_ticks(starts[0], starts[-1], 8) if sketch.banded else ():
        if starts[0] <= tick <= starts[-1]:
            yield Mark(at(tick, 0, True), INK, text=number(tick, None), anchor=(0.5, 1.3))
    for guide in plot.every(Guide):
        yield Mark(at(guide.x, 0, True), guide.colour, at(guide.x, guide.reach, True))
    for start, end, colour in labels.links(plot):
        yield Mark(at(*start), colour, at(*end))
    for point in plot.every(Point):
        yield Mark(at(point.x, point.y), WARM, text="●")
    for each in labels.of_marks(plot):
        place = at(each.x, each.y, each.is_share)
        anchor = (0.5, 0) if sketch.horizontal else each.anchor  # above the rows
        mark = Mark(place, each.colour, None, each.text, anchor, bold=each.colour == WARM)
        yield _clear_of_lines(mark, sketch) if each.is_share and each.y in (0, 1) else mark


def _clear_of_lines(label: Mark, sketch: Sketch) -> Mark:
    """A guide's label, at the guide's other end if only that is free of lines."""
    across, end = label.at
    near = [
        sketch.up(value)
        for line in sketch.series
        for position, value in zip(sketch.positions, line.values, strict=False)
        if line.width and value is not None and abs(sketch.along(position) - across) < LABEL_ROOM
    ]
    here, there = (any(abs(up - at) < LABEL_ROOM for up in near) for at in (end, 1 - end))
    if here and not there:
        return replace(label, at=(across, 1 - end), anchor=(label.anchor[0], 1 - end))
    return label


def _is_whole(value: float) -> bool:
    return abs(value - round(value)) < 0.01
