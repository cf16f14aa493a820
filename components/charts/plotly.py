"""A plot as a Plotly figure.

Its `layout.meta` holds the title, subtitle, legend, foot and table. `assets/frame.js` places those
and any panels for the width at hand, since only the browser can measure where a line must break.
"""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from components.charts import (
    Area,
    Band,
    Bars,
    Dots,
    Guide,
    Json,
    Line,
    Plot,
    Point,
    Scale,
    labels,
    plotly_maps,
)
from components.charts.meta import packed
from components.charts.plotly_maps import legible_on, plain
from components.charts.series import Arrow, Box, Cells, Shades
from components.charts.style import FONT, GRID, INK, MUTED, WARM
from components.translation import number, separators, t

HEAT = [[0, "#eef4f8"], [0.35, "#8fbcd9"], [1, "#1d3461"]]
HATCH = {"shape": "/", "fillmode": "overlay", "fgcolor": "white", "size": 5}
TIP = {"bgcolor": "white", "bordercolor": GRID, "font": {"color": INK}, "namelength": -1}
ARROW = {"arrowhead": 2, "arrowwidth": 1.3, "arrowcolor": MUTED, "standoff": 2, "startstandoff": 2}
HIDDEN: Json = {"visible": False, "fixedrange": True}


def as_figure(plot: Plot) -> Json:
    """As it travels to the browser, with its description."""
    axis, beside, layout = plot.axis, labels.beside(plot), _layout(plot)
    legend = [[name, *look] for name, look in plot.legend.items() if name not in beside]
    words = [*map(_beside, beside.values()), *_rows(plot), *_arrows(plot)]
    if axis.is_downward:
        legend += [[each.text, each.colour, "···"] for each in plot.every(Guide) if each.text]
    else:
        words += map(_label, labels.of_marks(plot))
    if beside:
        layout["margin"]["r"] = round(10 + max(width_px(each.text) for each in beside.values()))
    has_texts = any(getattr(each, "texts", ()) for each in plot.series)
    heights = {"rows": 36 * max(len(axis), 1), "list": 16 * len(axis) + 16}
    layout |= {
        "font": {"family": FONT, "size": 12, "color": INK},
        "paper_bgcolor": "white",
        "plot_bgcolor": "white",
        "separators": separators(),
        "showlegend": False,
        "dragmode": False,
        "hovermode": "closest" if has_texts or axis.kind in ("list", "bands") else "x unified",
        "hoverlabel": TIP,
        "barmode": "stack" if any(getattr(each, "stack", "") for each in plot.layers) else "group",
        "bargroupgap": 0.08 * (len({each.stack for each in plot.every(Bars)}) > 1),
        "shapes": [*_shapes(plot)],
        "annotations": words,
    }
    layout["meta"] = packed(plot) | {
        "legend": legend,
        "panels": [*plot.panels],
        "kind": "area" if plot.has(Area) else "line" if plot.has(Line) else "column",
        "height": heights.get(axis.kind, plot.height),
    }
    return {"data": [*_traces(plot)], "layout": layout}


def width_px(text: str) -> float:
    """About how wide a label is drawn, and rather more than less."""
    return max(
        sum(11 if sign in "mwMW%@" else 8.5 if sign.isupper() else 6.3 for sign in line)
        for line in text.split("\n")
    )


def _layout(plot: Plot) -> Json:
    """The axes and the margins."""
    axis, rows = plot.axis, len(plot.axis)
    if axis.kind == "map":
        return {"geo": plotly_maps.window(plot), "margin": _margin(0, 0, 0, 2)}
    if axis.kind == "canvas":
        across, up = (HIDDEN | {"range": span} for span in (axis.span, plot.scale.span))
        return {"xaxis": across, "yaxis": up, "margin": _margin(4, 4, 4, 8)}
    x: Json = {
        "title": {"text": plain(axis.title), "font": {"size": 12, "color": MUTED}, "standoff": 6},
        "showgrid": False,
        "zeroline": False,
        "linecolor": MUTED,
        "ticks": "outside",
        "ticklen": 4,
        "tickangle": 0,
        "fixedrange": True,
    }
    y: Json = {"gridcolor": GRID, "zeroline": False, "ticklabelstandoff": 4, "fixedrange": True}
    scale = _scale(plot, plot.scale)
    if axis.kind == "rows":
        y = HIDDEN | {"range": [rows - 0.6, -0.8]}
        return {"xaxis": x | scale | {"nticks": 5}, "yaxis": y, "margin": _margin(6, 24, 4, 28)}
    if axis.kind == "list":
        names = [name if len(name) < 27 else f"{name[:25]}…" for name in axis.names]
        y |= {"tickvals": [*range(rows)], "ticktext": [*map(plain, names)]}
        y["range"], left = [rows - 0.5, -0.5], 16 + max(map(width_px, names), default=0)
        return {"xaxis": x | scale, "yaxis": y, "margin": _margin(left)}
    x |= _along(plot)
    below = 44 if axis.title else 40 if "\n" in "".join(axis.names) else 28
    if cells := plot.every(Cells):
        left = 14 + 7 * min(max(len(each.name) for each in cells), 14)
        y = {"type": "category", "fixedrange": True, "showgrid": False, "ticks": ""}
        y["autorange"] = "reversed" if plot.scale.falling else True
        return {"xaxis": x | {"showline": False}, "yaxis": y, "margin": _margin(left, 2, 10, below)}
    low, high = plot.extent
    left = 48 if plot.scale.suffix else 20 + 7 * len(number(max(-12 * low, 1.2 * high, 1000)))
    inside = {"showticklabels": True, "ticklabelposition": "inside top"}
    own = {f"yaxis{at + 1}": y | _scale(plot, its) | inside for at, its in plot.own_scales.items()}
    x["showline"] = low >= 0 or axis.kind != "names"
    return {"xaxis": x, "yaxis": y | scale, **own, "margin": _margin(left, below=below)}


def _margin(left: float, right: float = 16, above: float = 10, below: float = 28) -> Json:
    return {"l": round(left), "r": right, "t": above, "b": below}


def _along(plot: Plot) -> Json:
    """The labels and the ends of a level axis of places."""
    axis, at = plot.axis, plot.axis.at
    if axis.kind == "names":
        font = {"size": 9.5 if len(axis) > 12 else 11 if len(axis) > 6 else 12}
        look = {"tickangle": "auto", "autotickangles": [0, -90], "tickfont": font, "ticks": ""}
        return {"type": "category", "dtick": 1, "range": axis.span, **look}
    if axis.kind == "bands":
        return {"tickformat": ",.0f", "nticks": 5}
    if axis.kind == "months":
        years = len(at) // 12
        step = years // 3 + 1 if plot.panels else (years + 5) // 6  # no label where a panel ends
        first, *_, last = _places(plot)
        ticks = {"tick0": f"{at[0]:.0f}-01-01", "dtick": f"M{12 * step}", "tickformat": "%Y"}
        return {"type": "date", "range": [first, last], "hoverformat": "%m.%Y", **ticks}
    pad = 0.6 if len(at) == 1 or plot.has(Bars) else 0
    is_free = not pad and axis.kind == "numbers" and any(each.symbol for each in plot.every(Line))
    span = axis.span or (None if is_free else [at[0] - pad, at[-1] + pad])
    if axis.kind == "years":
        step = next((step for step in (1, 2, 5, 10, 20) if len(at) <= 6 * step), 50)
        formats = {"tickformat": "d", "hoverformat": "d"}
        return {"range": span, "tick0": at[0] if pad else 0, "dtick": step, **formats}
    title = {"text": t("{name}: {value}", name=plain(axis.unit or axis.title), value="%{x}")}
    return {"range": span, "dtick": axis.step, "hoverformat": ".3~r", "unifiedhovertitle": title}


def _scale(plot: Plot, scale: Scale) -> Json:
    low, high = scale.span or plot.extent
    if scale.log:
        ticks: Json = {"tickvals": [1 / scale.step, 1, scale.step]} if scale.step else {"dtick": 1}
        decades = np.log10([low, high]).tolist()
        return {"type": "log", "range": decades, "tickformat": ",~r", **ticks}
    span = None
    if scale.span or any(each.linked for each in plot.every(Bars)):
        span = [low, 1.005 * high or 1]  # or the top line would be cut
    elif plot.panels and not plot.axis.is_downward:
        span = [low, 1.05 * high or 1]
    return {
        "range": span,
        "rangemode": "tozero" if scale.from_zero else "normal",
        "dtick": scale.step,
        "nticks": 5 if plot.height <= 150 else 0,
        "tickformat": ",",
        "ticksuffix": scale.suffix,
        "zeroline": low < 0 or plot.axis.kind == "list",
        "zerolinecolor": MUTED,
    }


def _places(plot: Plot) -> Sequence[Any]:
    axis = plot.axis
    if axis.is_downward:
        return [*range(len(axis))]
    if axis.kind == "months":  # as a date axis takes them: in milliseconds since 1970
        months = np.rint(12 * np.subtract(axis.at, 1970)).astype("datetime64[M]")
        return list(months.astype("datetime64[ms]").astype(np.int64).tolist())
    parts = (plain(name).partition("\n") for name in axis.names)
    return axis.at or [f"{name}<br><b>{more}</b>" if more else name for name, _, more in parts]


def _traces(plot: Plot) -> Iterator[Json]:
    x = _places(plot)
    if cells := plot.every(Cells):
        yield _heat_map(x, cells)
    for each in plot.layers:
        own: Json = {"meta": each.panel} if plot.panels else {}
        if isinstance(each, Shades):
            yield from plotly_maps.traces(plot, each)
        elif isinstance(each, Band):
            yield from (edge | own for edge in _band(plot, x, each))
        elif not isinstance(each, Cells):
            along, up = "yx" if plot.axis.is_downward else "xy"
            own |= {along: x, up: each.values, "name": plain(each.name)}
            yield own | _hover(plot, each) | _look(plot, each)
    for point in plot.every(Point):
        dot = {"mode": "markers", "marker": {"color": WARM, "size": 9}, "cliponaxis": False}
        yield {"x": [point.x], "y": [point.y], "hoverinfo": "skip", **dot}


def _band(plot: Plot, x: Sequence[Any], band: Band) -> Iterator[Json]:
    known = [at for at, value in enumerate(band.low) if value is not None]
    part = slice(known[0], known[-1] + 1) if known else slice(0)
    tint = "rgba({},{},{},0.2)".format(*bytes.fromhex(band.colour[1:]))
    colour = tint if band.sheer else band.colour
    fills: list[Json] = [{}, {"fill": "tonexty", "fillcolor": colour}]
    for name, values, fill in zip(band.edges, (band.low, band.high), fills, strict=True):
        edge = {"x": x[part], "y": values[part], "name": plain(name), "mode": "lines"}
        line = {"color": colour, "width": 0, "simplify": False}
        yield edge | {"line": line} | fill | _hover(plot, Line(name, ()))


def _look(plot: Plot, series: Area | Line | Dots | Bars) -> Json:
    line = {"color": series.colour, "simplify": False}
    marker: Json = {"color": getattr(series, "colours", ()) or series.colour}
    if isinstance(series, Area):
        layer = {"stackgroup": "all", "fillcolor": series.colour}
        return {"mode": "lines", "line": line | {"width": 0}, **layer}
    if isinstance(series, Line):
        shape = {"after": "hv", "before": "vh"}.get(series.steps, "linear")
        line |= {"width": series.width, "dash": series.dash, "shape": shape}
        if not series.symbol:
            return {"mode": "lines", "line": line}
        marker |= {"symbol": series.symbol, "size": 8}
        marker["maxdisplayed"] = series.most_symbols
        return {"mode": "lines+markers", "line": line, "marker": marker}
    look: Json = {"marker": marker}
    if series.whiskers:
        down, up = series.reaches
        style = {"color": INK if isinstance(series, Bars) else MUTED, "thickness": 1.2, "width": 2}
        side = "error_x" if plot.axis.is_downward else "error_y"
        look[side] = {**style, "symmetric": False, "array": up, "arrayminus": down}
    if isinstance(series, Dots):
        marker |= {"symbol": series.symbol, "size": series.size}
        return look | {"mode": "markers", "cliponaxis": plot.axis.is_downward}
    marker |= {"pattern": HATCH} if series.hatched else {}
    look |= {"type": "bar", "orientation": "h" if plot.axis.is_downward else "v"}
    look |= {"base": series.starts} if series.starts else {}
    look |= {"offsetgroup": series.stack} if series.stack else {}
    look |= {"width": 0.4} if series.thin or plot.axis.kind == "rows" else {}
    if plot.axis.kind == "bands":
        band = plot.axis.at[1] - plot.axis.at[0]
        look |= {"offset": 0.04 * band, "width": 0.92 * band}
    return look


def _hover(plot: Plot, series: Area | Line | Dots | Bars) -> Json:
    """What pointing at a value says. `assets/cantons.js` reads a clicked name from `customdata`."""
    axis, scale = plot.axis, plot.scale
    if texts := getattr(series, "texts", ()):
        return {"hovertext": [*map(plain, texts)], "hoverinfo": "text", "customdata": axis.names}
    if axis.kind == "rows" or not series.name:
        return {"hoverinfo": "skip"}
    is_exact = scale.suffix or axis.is_downward or getattr(series, "steps", series.kind == "dots")
    digits = f",.{max(scale.decimals, 0)}f" if is_exact else ",.3r"
    value = f"%{{{'x' if axis.is_downward else 'y'}:{digits}}}"
    if scale.suffix:
        value = t("{value}%", value=value)
    elif scale.unit == "CHF":
        value = t("CHF\u00a0{amount}", amount=value)
    if axis.kind == "bands":
        value = t("{name}: {value}", name="%{customdata}", value=value)
        return {"hovertemplate": f"{value}<extra></extra>", "customdata": [*map(plain, axis.names)]}
    return {"hovertemplate": value + "<extra></extra>" * axis.is_downward}


def _heat_map(x: Sequence[str], rows: Sequence[Cells]) -> Json:
    return {
        "type": "heatmap",
        "x": x,
        "y": [plain(each.name) for each in rows],
        "z": [each.values for each in rows],
        "text": [[*map(plain, each.texts)] for each in rows],
        "texttemplate": "%{text}",
        "textfont": {"size": 11},
        "colorscale": HEAT,
        "showscale": False,
        "xgap": 2,
        "ygap": 2,
        "hoverinfo": "skip",
    }


def _shapes(plot: Plot) -> Iterator[Json]:
    def shape(start: Sequence[float], end: Sequence[float], colour: str, **more: Any) -> Json:
        corners = dict(zip(("x0", "y0", "x1", "y1"), (*start, *end), strict=True))
        line = {"color": colour, "width": 1.25, "dash": "dot"}
        return {"type": "line", "line": line, **corners, **more}

    for guide in plot.every(Guide):
        for at in ("", *range(2, len(plot.panels) + 1)):
            ends = (guide.x, 0), (guide.x, guide.reach)
            yield shape(*ends, guide.colour, xref=f"x{at}", yref=f"y{at} domain")
    for start, end, colour in labels.links(plot):
        yield shape(start, end, colour)
    for box in plot.every(Box):
        font = {"size": 16, "color": legible_on(box.colour), "weight": 700}
        look = {"fillcolor": box.colour, "label": {"text": plain(box.text), "font": font}}
        yield shape(box.start, box.end, "", type="rect", line={"width": 0}, **look)


def _text(text: str, x: float, y: float, anchor: tuple[float, float], **more: Any) -> Json:
    return {
        "text": plain(text).replace("\n", " <br>"),
        "x": x,
        "y": y,
        "xanchor": ("left", "center", "right")[round(2 * anchor[0])],
        "yanchor": ("bottom", "middle", "top")[round(2 * anchor[1])],
        "align": "left",
        "showarrow": False,
        **more,
    }


def _beside(name: labels.Label) -> Json:
    font = {"color": name.colour, "size": 11.5}
    return _text(name.text, 1, name.y, name.anchor, font=font, xref="paper", xshift=5, borderpad=0)


def _label(label: labels.Label) -> Json:
    font = {"color": label.colour, **({"weight": 700} if label.colour == WARM else {"size": 11})}
    place = {"yref": "paper" if label.is_share else "y", "xshift": 3 - 6 * label.anchor[0]}
    look = {"font": font, "bgcolor": "rgba(255,255,255,0.8)", "yshift": 2 - 4 * label.anchor[1]}
    return _text(label.text, label.x, label.y, label.anchor, **place, **look)


def _rows(plot: Plot) -> Iterator[Json]:
    """Each name above its row, with the whole width even on a phone."""
    steps = next((each for each in plot.every(Bars) if each.linked), None)
    for row, name in enumerate(plot.axis.names if plot.axis.kind == "rows" else ()):
        at = 0.0
        # A step's name slides along its bar as the bar does along the axis, so it never sticks out.
        if steps and (start := steps.starts[row]):
            at = (start + (steps.values[row] or 0) / 2) / (1.005 * plot.extent[1])
        look = {"name": "row", "xref": "paper", "bgcolor": "white"}
        shift = round(((at > 0.5) - at) * width_px(name))
        yield _text(name, at, row - 0.2, (at > 0.5, 0), xshift=shift, **look)


def _arrows(plot: Plot) -> Iterator[Json]:
    for arrow in plot.every(Arrow):
        (x, y), (far_x, far_y) = arrow.start, arrow.end
        tail = {"ax": x, "ay": y, "axref": "x", "ayref": "y"}
        yield {"x": far_x, "y": far_y, "text": "", **tail, **ARROW}
        is_late = x > 0.7 * max(plot.axis.span or [x])
        anchor, pad = ((0.5, far_x < x), 1) if y == far_y else ((is_late, 0.5), 3)
        yield _text(arrow.text, (x + far_x) / 2, (y + far_y) / 2, anchor, borderpad=pad)
