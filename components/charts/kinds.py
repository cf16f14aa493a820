"""Whole charts of the kinds that several pages use."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import accumulate
from typing import Any

from components.charts.plot import Axis, Plot, Scale
from components.charts.series import Band, Bars, Cells, Guide, Line, Values
from components.charts.style import ACCENT, GLYPHS, PALE, SERIES_COLOURS, WARM, ordered_colours
from components.charts.words import Column, Frame
from components.translation import t


def compared(series: Mapping[str, Values], colours: Sequence[str] = SERIES_COLOURS) -> list[Line]:
    """Lines by name. Each has a symbol too, for grey print and the colour-blind."""
    looks = zip(series.items(), colours, GLYPHS, strict=False)
    return [Line(*named, colour, symbol=symbol) for named, colour, symbol in looks]


def interval(low: Values, high: Values) -> Band:
    """That of an estimate, at 95%."""
    return Band("", low, high, (t("95% interval, from"), t("95% interval, to")))


def heat_map(
    frame: Frame,
    across: Column,
    rows: Mapping[str, Values],
    texts: Sequence[Sequence[str]],
    scale: Scale,
    height: int = 230,
) -> Plot:
    """A row of cells for each of `rows`, from the bottom up."""
    looks = zip(rows.items(), ordered_colours(len(rows)), texts, strict=True)
    cells = [Cells(*row, colour, texts=words) for row, colour, words in looks]
    axis = Axis("names", across.name, names=[*map(str, across.values)], columns=[across])
    return Plot(frame, axis, cells, scale, height=height)


def cost_histogram(
    frame: Frame,
    currency: str,
    band: float,
    shares: Sequence[float],
    of_what: str,
    marks: Mapping[str, float],
    height: int = 230,
) -> Plot:
    """Shares by band of lifetime cost; the last band is open. `marks` are two costs by label."""
    starts = [band * at for at in range(len(shares))]
    bands = [
        t("{currency} {low} to {high}", currency=currency, low=low, high=low + band)
        for low in starts[:-1]
    ]
    bands.append(t("{currency} {low} or more", currency=currency, low=starts[-1]))
    percents = [100 * float(share) for share in shares]
    bars = Bars(of_what, percents, PALE, colours=[*[PALE] * (len(starts) - 1), "#cfd5db"])
    return Plot(
        frame,
        Axis("bands", t("Lifetime cost in {currency}", currency=currency), starts, bands),
        [bars],
        Scale(1, "%", (0, 1.2 * max(percents))),
        [Column(t("Lifetime cost"), bands), bars.column(1)],
        marks=[
            Guide(x, text, reach=up) for (text, x), up in zip(marks.items(), (1, 0.7), strict=True)
        ],
        height=height,
    )


def named_bars(
    frame: Frame,
    names: Column,
    values: Column,
    texts: Sequence[str],
    more: Sequence[Column] = (),
    **looks: Any,
) -> Plot:
    """A level bar for each name, with its value in words above it. `looks` are those of `Bars`."""
    rows = zip(names.values, texts, strict=True)
    axis = Axis("rows", names=[t("{name}: {value}", name=name, value=text) for name, text in rows])
    bars = Bars(values.name, values.numbers, values.colour or ACCENT, **looks)
    return Plot(frame, axis, [bars], table=[names, values, *more])


def waterfall(frame: Frame, names: Column, values: Column, texts: Sequence[str]) -> Plot:
    """A bar for the first and the last value, and between them one for each step."""
    first, *steps, _ = values.numbers
    starts = [0, *accumulate([first, *steps])][:-1]
    colours = [ACCENT, *(WARM if step > 0 else "#6f9f8b" for step in steps), ACCENT]
    return named_bars(
        frame, names, values, texts, starts=[*starts, 0], colours=colours, linked=True
    )


def misses(
    frame: Frame, names: Column, percents: Column, texts: Sequence[str], more: Sequence[Column]
) -> Plot:
    """A bar to the left or the right of zero for each name."""
    plot = named_bars(frame, names, percents, texts, more)
    return replace(plot, scale=around_zero(percents.numbers))


def around_zero(percents: Sequence[float]) -> Scale:
    """For differences. It reaches as far to either side."""
    reach = 1.1 * max(map(abs, percents))
    return Scale(1, "%", (-reach, reach))
