"""Releases 0.1.0 and 0.2.0 stored and posted only Plotly figures. This works out their plots."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise
from typing import Any

from components.charts import Axis, Column, Frame, Plot, Scale, Series
from components.charts.series import Area, Band, Bars, Dots, Guide, Line, Mark, Point, Values
from leftovers.stored_charts.figure import MOST_POINTS, Figure, Layout, Meta, Trace

MS_PER_MONTH = 365.2425 * 86_400_000 / 12
FIRST_YEAR = 1901  # positions from here on are calendar years
BLANK = Frame("", (), "")  # an export takes the words from the chart


def described(meta: object, drawing: object) -> dict[str, Any]:
    """The fields that an old chart lacks. If its `drawing` cannot be read, its table serves."""
    old = Meta.model_validate(meta)
    try:
        plot, is_guessed = _of_figure(Figure.model_validate(drawing), old), False
    except ValueError:
        plot, is_guessed = _of_table(old), True
    frame, says_more = replace(BLANK, title=old.title), bool(old.series_rows)
    plot = replace(plot, frame=frame, table=old.table, table_says_more=says_more)
    return {"plot": plot, "is_guessed": is_guessed}


def _of_table(old: Meta) -> Plot:
    """Its columns that have a colour, or the rows that `series_rows` names."""
    if not old.table:
        return Plot(BLANK, Axis("canvas"), [])
    across, drawn = next((each for each in old.table if each.is_time), old.table[0]), old.table
    if old.series_rows:
        head, *rows = zip(*([each.name, *each.values] for each in old.table), strict=True)
        across = Column("", head[1:])
        drawn = [
            Column(str(rows[at][0]), rows[at][1:], 0, colour)
            for at, colour in old.series_rows
            if at < len(rows)
        ]
    kind: Any = {"line": Line, "area": Area, "column": Bars}[old.kind]
    series = [
        kind(e.name, e.values, e.colour)
        for e in drawn
        if e.colour and str not in map(type, e.values)
    ]
    return Plot(BLANK, Axis("names", across.name, names=[*map(str, across.values)]), series)


def _of_figure(figure: Figure, old: Meta) -> Plot:
    """Raises ValueError for anything but lines, areas and bars."""
    traces, layout = figure.data, figure.layout
    first, scale = traces[0], layout.yaxis
    if first.orientation == "h":
        if len(traces) > 1 or first.type == "scatter":
            raise ValueError
        names = [each.text for each in layout.annotations if each.name == "row"]
        axis, scale = Axis("rows", names=names), layout.xaxis
        values = [_numbers(first.x)]
    elif isinstance(first.x[0], str) or first.offset is not None:
        if any(each.x != first.x for each in traces):
            raise ValueError
        is_banded = first.offset is not None
        names = [*map(str, first.customdata if is_banded else first.x)]
        starts = [each or 0 for each in _numbers(first.x)] if is_banded else []
        axis = Axis("bands" if is_banded else "names", at=starts, names=names)
        values = [_numbers(each.y) for each in traces]
    else:
        traces = [each for each in traces if not _is_point(each, layout)]
        axis, values = _on_one_axis(traces, layout)
    series = [*_series(traces, values, layout)]
    return Plot(
        BLANK,
        replace(axis, title=layout.xaxis.title.text),
        _labelled(series, old, layout),
        Scale(
            unit=scale.ticksuffix,
            span=scale.range,
            step=scale.dtick if isinstance(scale.dtick, float) and scale.dtick > 0 else None,
            from_zero=scale.rangemode == "tozero",
        ),
        marks=[*_marks(figure)],
        panels=old.panels,
        height=old.height,
    )


def _on_one_axis(traces: Sequence[Trace], layout: Layout) -> tuple[Axis, list[Values]]:
    low, high = (_position(layout, end) for end in layout.xaxis.range or (-1e15, 1e15))
    points = [
        {
            at: y
            for x, y in zip(_numbers(each.x), _numbers(each.y), strict=True)
            if x is not None and low <= (at := _position(layout, x)) <= high
        }
        for each in traces
    ]
    grid = sorted({x for each in points for x in each})
    if not 0 < len(grid) <= MOST_POINTS:
        raise ValueError
    slots = [b - a for a, b in pairwise(grid)] or [1]
    is_calendar = grid[0] >= FIRST_YEAR and max(slots) < 1.01 * min(slots)
    axis = Axis("years" if is_calendar else "numbers", at=grid)
    return axis, [[*map(each.get, grid)] for each in points]


def _position(layout: Layout, x: float) -> float:
    """A date becomes its year, with the months as a fraction."""
    return round(1970 + round(x / MS_PER_MONTH) / 12 if layout.xaxis.type == "date" else x, 4)


def _numbers(values: Sequence[float | str | None]) -> Values:
    numbers = [each for each in values if not isinstance(each, str)]
    if len(numbers) < len(values):
        raise ValueError
    return numbers


def _series(traces: Sequence[Trace], values: Sequence[Values], layout: Layout) -> Iterator[Series]:
    for at, (trace, own) in enumerate(zip(traces, values, strict=True)):
        marker, line, one = trace.marker, trace.line, None
        if trace.type != "scatter":
            if len(traces) > 1 and trace.base is not None:
                raise ValueError
            one = _bars(trace, own, layout)
        elif trace.stackgroup:
            one = Area(trace.name, own, trace.fillcolor)
        elif trace.fill:
            one = Band("", values[at - 1], own, (traces[at - 1].name, trace.name), trace.fillcolor)
        elif "lines" not in trace.mode:
            one = Dots(trace.name, own, marker.colour, symbol=marker.symbol, size=marker.size)
        elif line.width:  # or else it is a band's lower edge
            symbol = marker.symbol if "markers" in trace.mode else None
            steps: Any = {"hv": "after", "vh": "before"}.get(line.shape, "")
            one = Line(trace.name, own, line.colour, line.dash, steps=steps, symbol=symbol)
        if one:
            yield replace(one, panel=trace.meta, label="")


def _bars(trace: Trace, values: Values, layout: Layout) -> Series:
    colours = [] if isinstance(trace.marker.color, str) else trace.marker.color
    sizes = [each or 0 for each in values]
    starts = trace.base if isinstance(trace.base, list) else [trace.base or 0] * len(sizes)
    if trace.type == "waterfall":
        steps = [kind == "relative" for kind in trace.measure]
        starts = [total * step for total, step in zip([0, *accumulate(sizes)], steps, strict=False)]
        ups = [trace.increasing if size >= 0 else trace.decreasing for size in sizes]
        looks = (up if step else trace.totals for up, step in zip(ups, steps, strict=True))
        colours = [each.marker.colour for each in looks]
    if any(starts) and min(a + min(b, 0) for a, b in zip(starts, sizes, strict=True)) < -1e-9:
        raise ValueError
    whiskers = None
    if error := trace.error_x or trace.error_y:
        low, high = (
            [None if b is None else a + sign * b for a, b in zip(sizes, side, strict=True)]
            for sign, side in ((-1, error.arrayminus), (1, error.array))
        )
        whiskers = Band("", low, high)
    return Bars(
        trace.name,
        values,
        colours[0] if colours else trace.marker.colour,
        colours=colours,
        whiskers=whiskers,
        stack="all" * (layout.barmode == "stack"),
        starts=starts if any(starts) else (),
        linked=any(starts) and any(each.yref == "y" for each in layout.shapes),
        thin=trace.width < 0.5,
    )


def _labelled(series: list[Series], old: Meta, layout: Layout) -> list[Series]:
    """Each label of the legend names a series: by its name if it can, or else by its colour."""
    beside = [each.text.split() for each in layout.annotations]
    for at, each in enumerate(series):
        if isinstance(each, Line):
            is_named = each.name.split() in beside
            series[at] = replace(each, beside=is_named, label=each.name * is_named)
    for label, colour, _ in sorted(old.legend, key=lambda e: all(e[0] != s.name for s in series)):
        if fitting := [at for at, s in enumerate(series) if s.colour == colour and not s.label]:
            at = next((at for at in fitting if label.startswith(series[at].name)), fitting[0])
            if len({*getattr(series[at], "colours", ())}) > 1:
                raise ValueError  # its legend explains single bars
            series[at] = replace(series[at], label=label)
    return series


def _is_point(trace: Trace, layout: Layout) -> bool:
    is_labelled = any([[each.x], [each.y]] == [trace.x, trace.y] for each in layout.annotations)
    return is_labelled and trace.mode == "markers"


def _marks(figure: Figure) -> Iterator[Mark]:
    """Single dots and upright lines, each with the words that stand at it."""
    layout = figure.layout
    words = {e.x: e for e in layout.annotations if e.name != "row" and e.xref == "x"}
    points = [words[x] for e in figure.data if _is_point(e, layout) and (x := e.x[0]) in words]
    is_dropped = any(each.y0 == each.y1 for each in layout.shapes)
    yield from (Point(_position(layout, e.x), e.y, e.text, is_dropped) for e in points)
    top = max(layout.yaxis.range or [0]) or 1
    for rule in layout.shapes:
        is_link = rule.yref == "y" and (is_dropped or figure.data[0].orientation == "h")
        if rule.x0 == rule.x1 and not is_link:
            label, reach = words.get(rule.x0), rule.y1 / (top if rule.yref == "y" else 1)
            text, at_foot = (label.text, not label.y) if label else ("", False)
            x, reach = _position(layout, rule.x0), min(max(reach, 0), 1)
            yield Guide(x, text, rule.line.colour, reach, at_foot)
