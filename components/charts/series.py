"""What a chart shows: series, with a value for each place on its axis, and single marks."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from components.charts.style import ACCENT, BAND, WARM, Symbol
from components.charts.words import LARGEST, Colour, Column, Text


def _gapped(values: Sequence[float | None]) -> list[float | None]:
    return [each if each is None or abs(each) < LARGEST else None for each in values]


Number = Annotated[float, Field(gt=-LARGEST, lt=LARGEST)]
Values = Annotated[Sequence[float | None], AfterValidator(_gapped)]
Dash = Literal["solid", "dash", "dot"]


def differences(upper: Values, lower: Values) -> list[float | None]:
    """With a gap where either has one."""
    pairs = zip(upper, lower, strict=True)
    return _gapped([None if a is None or b is None else a - b for a, b in pairs])


@dataclass(frozen=True)
class _Named:
    name: Text
    _: KW_ONLY
    label: Text | None = None  # in the legend, if not its name. An empty one is left out
    panel: int = 0

    @property
    def shown(self) -> str:
        """What the legend calls it."""
        return self.name if self.label is None else self.label


@dataclass(frozen=True)
class Band(_Named):
    """The range from `low` to `high`. Of bands within each other, the widest comes first."""

    low: Values
    high: Values
    edges: tuple[Text, Text] = ("", "")  # the names of both
    colour: Colour = BAND
    sheer: bool = False  # for bands that cross
    kind: Literal["band"] = "band"

    def columns(self, decimals: int) -> list[Column]:
        """Its edges, for the table."""
        return [
            Column(self.edges[0], self.low, decimals),
            Column(self.edges[1], self.high, decimals),
        ]


@dataclass(frozen=True)
class _Valued(_Named):
    values: Values
    colour: Colour = ACCENT

    def column(self, decimals: int) -> Column:
        """Its values, for the table."""
        return Column(self.name, self.values, decimals, self.colour)


@dataclass(frozen=True)
class Line(_Valued):
    """A curve. Where a chart has several, they are named at their right ends if there is room."""

    dash: Dash = "solid"
    _: KW_ONLY
    steps: Literal["", "after", "before"] = ""  # a value holds after its place, or before it
    symbol: Symbol | None = None  # along it
    beside: bool = True  # whether it may be named at its end
    kind: Literal["line"] = "line"

    @property
    def width(self) -> float:
        """In pixels. What a line is held against is thin."""
        return 1.5 if self.steps or self.dash != "solid" else 2 if self.symbol else 2.5

    @property
    def most_symbols(self) -> int:
        """Of a long line, only some places get one."""
        return 6 if len(self.values) > 12 else len(self.values)


@dataclass(frozen=True)
class Area(_Valued):
    """A layer, which lies on the areas before it."""

    kind: Literal["area"] = "area"


@dataclass(frozen=True, kw_only=True)
class _Apart(_Valued):
    colours: Sequence[Colour] = ()  # of each, where they differ
    texts: Sequence[Text] = ()  # what pointing at each one says
    whiskers: Band | None = None

    @property
    def reaches(self) -> list[list[float | None]]:
        """How far the whiskers reach down, and how far up."""
        if not (band := self.whiskers):
            return []
        return [differences(self.values, band.low), differences(band.high, self.values)]


@dataclass(frozen=True, kw_only=True)
class Dots(_Apart):
    """Single values, such as counts or estimates."""

    symbol: Symbol = "circle"
    size: Annotated[float, Field(ge=0, le=100)] = 5  # in pixels
    kind: Literal["dots"] = "dots"


@dataclass(frozen=True, kw_only=True)
class Bars(_Apart):
    """Several series stand side by side, and those that name the same `stack` on each other."""

    stack: Text = ""
    starts: Values = ()  # of floating bars, whose values are their lengths
    linked: bool = False  # a waterfall: each goes on where the last one ends
    hatched: bool = False
    thin: bool = False
    kind: Literal["bars"] = "bars"


@dataclass(frozen=True, kw_only=True)
class Cells(_Apart):
    """A row of a heat map, from the bottom up. Its `texts` stand in the cells."""

    kind: Literal["cells"] = "cells"


@dataclass(frozen=True, kw_only=True)
class Shades(_Apart):
    """The cantons on a map, in their `colours`."""

    outlined: Sequence[Text] = ()
    kind: Literal["shades"] = "shades"


@dataclass(frozen=True)
class Guide:
    """A dotted upright line at `x`, over the share `reach` of the height."""

    x: Number
    text: Text = ""
    colour: Colour = WARM
    reach: Annotated[float, Field(ge=0, le=1)] = 1
    at_foot: bool = False  # its text, which otherwise stands at its top
    kind: Literal["guide"] = "guide"


@dataclass(frozen=True)
class Point:
    """A marked point of the chart's first line."""

    x: Number
    y: Number
    text: Text
    dropped: bool = False  # with guide lines to both axes
    kind: Literal["point"] = "point"


@dataclass(frozen=True)
class Box:
    """A state of a diagram, between two corners."""

    text: Text
    colour: Colour
    start: tuple[Number, Number]
    end: tuple[Number, Number]
    kind: Literal["box"] = "box"


@dataclass(frozen=True)
class Arrow:
    """A level or upright move of a diagram."""

    text: Text
    start: tuple[Number, Number]
    end: tuple[Number, Number]
    kind: Literal["arrow"] = "arrow"


@dataclass(frozen=True)
class Pins:
    """Points on a map. Each has a size in pixels, a text to point at, and a place that it opens."""

    longitudes: Sequence[Number]
    latitudes: Sequence[Number]
    sizes: Sequence[Number]
    colours: Sequence[Colour]
    texts: Sequence[Text]
    opens: Sequence[Text]
    symbol: Symbol = "circle"
    named: Sequence[Text] = ()  # what stands above each, mostly nothing
    kind: Literal["pins"] = "pins"


Series = Annotated[Band | Area | Bars | Line | Dots | Cells | Shades, Field(discriminator="kind")]
Mark = Annotated[Guide | Point | Box | Arrow | Pins, Field(discriminator="kind")]
