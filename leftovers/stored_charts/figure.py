"""The parts of a Plotly figure that make a plot. They are checked, since a browser sends them."""

import re
from html import unescape
from typing import Annotated, Literal

from pydantic import AfterValidator, BaseModel, BeforeValidator, Field

from components.charts.series import Dash
from components.charts.style import INK, Symbol
from components.charts.words import Colour, Column, Lines, Text

MOST_POINTS, MOST_TRACES = 2000, 100


def _as_text(markup: str) -> str:
    return unescape(re.sub("<[^>]*>", "", markup.replace("<br>", "\n")))


_Number = Annotated[float, Field(strict=True, gt=-1e15, lt=1e15)]
_Size = Annotated[float, Field(ge=0, le=100)]
_Colour = Annotated[Colour, BeforeValidator(lambda name: "#ffffff" if name == "white" else name)]
_Markup = Annotated[Text, AfterValidator(_as_text)]
_Points = Annotated[list[_Number | _Markup | None], Field(min_length=1, max_length=MOST_POINTS)]


class Meta(BaseModel):
    """What its `layout.meta` says beside the words."""

    title: Text
    kind: Literal["line", "area", "column"]
    table: list[Column] = Field(max_length=50)
    series_rows: list[tuple[Annotated[int, Field(ge=0)], Colour]] = Field([], max_length=50)
    legend: list[tuple[Text, Text, Text]] = Field([], max_length=100)  # label, colour and glyph
    panels: Lines = []
    height: int = 230


class _Paint(BaseModel):
    color: _Colour | list[_Colour] = INK
    width: _Size = 2
    dash: Dash = "solid"
    shape: str = "linear"
    symbol: Symbol = "circle"
    size: _Size = 6

    @property
    def colour(self) -> str:
        return self.color if isinstance(self.color, str) else next(iter(self.color), INK)


class _Marked(BaseModel):
    marker: _Paint = _Paint()


class _Whiskers(BaseModel):
    array: list[_Number | None]
    arrayminus: list[_Number | None]


class Trace(_Marked):
    """A line, an area, bars or a waterfall."""

    type: Literal["scatter", "bar", "waterfall"] = "scatter"
    name: _Markup = ""
    x: _Points
    y: _Points
    mode: str = "lines"
    line: _Paint = _Paint()
    orientation: str = "v"
    stackgroup: str = ""
    fill: Literal["", "tonexty"] = ""
    fillcolor: Colour = INK
    base: _Number | list[_Number] | None = None
    width: _Number = 1
    offset: _Number | None = None
    customdata: list[Text | _Number] = []
    error_y: _Whiskers | None = None
    error_x: _Whiskers | None = None
    meta: int = 0
    measure: list[str] = []
    increasing: _Marked = _Marked()
    decreasing: _Marked = _Marked()
    totals: _Marked = _Marked()


class _Title(BaseModel):
    text: _Markup = ""


class Axis(BaseModel):
    """One whose ticks are its own values."""

    type: Literal["linear", "date", "category"] = "linear"
    title: _Title = _Title()
    range: tuple[_Number, _Number] | None = None
    rangemode: str = "tozero"
    ticksuffix: Text = ""
    dtick: _Number | str | None = None
    ticktext: None = None


class Label(BaseModel):
    """An annotation."""

    x: _Number
    y: _Number
    text: _Markup
    name: str = ""
    xref: str = "x"


class _Rule(BaseModel):
    type: Literal["line"]
    x0: _Number
    y0: _Number
    x1: _Number
    y1: _Number
    yref: str = "y"
    line: _Paint = _Paint()


class Layout(BaseModel):
    """All panels have the same axes."""

    xaxis: Axis = Axis()
    yaxis: Axis = Axis()
    barmode: Literal["group", "stack"] = "group"
    annotations: list[Label] = Field([], max_length=MOST_TRACES)
    shapes: list[_Rule] = Field([], max_length=MOST_TRACES)


class Figure(BaseModel):
    """Any other kind fails to validate."""

    data: list[Trace] = Field(min_length=1, max_length=MOST_TRACES)
    layout: Layout
