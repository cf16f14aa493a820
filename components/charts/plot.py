"""The description of a chart, and what follows from it in every medium."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from functools import cached_property
from typing import Annotated, Literal, TypeVar

from pydantic import Field

from components.charts.series import Area, Band, Bars, Cells, Dots, Line, Mark, Number, Series
from components.charts.style import GLYPHS, INK
from components.charts.words import (
    MOST_VALUES,
    Colour,
    Column,
    Decimals,
    Frame,
    Lines,
    Text,
    finite,
)
from components.translation import t

Kind = TypeVar("Kind")
Step = Annotated[float, Field(gt=1e-9)]
BACK_TO_FRONT = ("shades", "cells", "band", "area", "bars", "line", "dots")


@dataclass(frozen=True)
class Axis:
    """The places of the series' values: rising numbers `at`, or `names`.

    The kinds `rows` and `list` run downwards, with each name above its row or to the left of it.
    `bands` are a histogram's, with both their starts and their names. A `map` names cantons,
    and a `canvas` has only marks.
    """

    kind: Literal["numbers", "years", "months", "bands", "names", "rows", "list", "map", "canvas"]
    title: Text = ""
    at: Annotated[Sequence[Number], Field(max_length=MOST_VALUES)] = ()
    names: Annotated[Sequence[Text], Field(max_length=MOST_VALUES)] = ()
    span: tuple[Number, Number] | None = None  # what shows, if not just its places
    step: Step | None = None  # between its labels
    unit: Text = ""  # what a place is called when it is pointed at, if not by the title
    columns: Sequence[Column] = ()  # with which a table begins

    @classmethod
    def of(cls, column: Column, step: float | None = None) -> "Axis":
        """The numbers of a column, or else its names."""
        if column.decimals is None:
            return cls("names", column.name, names=[*map(str, column.values)], columns=[column])
        return cls("numbers", column.name, column.numbers, step=step, columns=[column])

    @classmethod
    def years(cls, years: Iterable[int]) -> "Axis":
        """Calendar years."""
        at = [*years]
        return cls("years", at=at, columns=[Column(t("Year"), at, is_time=True)])

    def __len__(self) -> int:
        return len(self.at or self.names)

    @property
    def is_downward(self) -> bool:
        """Then the values run from left to right."""
        return self.kind in ("rows", "list")

    def placed(self, at: Iterable[float], values: Iterable[float]) -> list[float | None]:
        """Values that are known at some of its places, with gaps at the others."""
        known = dict(zip(at, (finite(float(each)) for each in values), strict=False))
        return [*map(known.get, self.at)]


@dataclass(frozen=True)
class Scale:
    """The axis of the values. Their `unit` heads the table's columns, and only % shows on it."""

    decimals: Decimals = 0
    unit: Text = ""
    span: tuple[Number, Number] | None = None
    step: Step | None = None  # on a logarithmic scale, the factor to either side of 1
    from_zero: bool = True
    log: bool = False
    falling: bool = False  # the rows of a heat map, which then run from the top down

    @property
    def suffix(self) -> str:
        """Of its labels."""
        return "%" if self.unit == "%" else ""


PERCENT = Scale(1, "%", (0, 100), 25)


@dataclass(frozen=True)
class Plot:
    """A chart. Without a `table` it gets one: the axis, the series, and the total of any areas."""

    frame: Frame
    axis: Axis
    series: Annotated[Sequence[Series], Field(max_length=1000)]
    scale: Scale = Scale()
    table: Annotated[Sequence[Column], Field(max_length=50)] = ()
    _: KW_ONLY
    marks: Annotated[Sequence[Mark], Field(max_length=100)] = ()
    panels: Lines = ()  # the titles of small multiples
    own_scales: Mapping[int, Scale] = field(default_factory=dict)  # of some panels
    keys: Mapping[Text, Colour] = field(default_factory=dict)  # a legend of colours, not of series
    height: Annotated[int, Field(gt=0, lt=10_000)] = 220  # in pixels; rows take what they need
    table_says_more: bool = False  # so that it gets a slide of its own

    def __post_init__(self) -> None:
        for each in self.series:
            if any(len(values) != len(self.axis) for values in _lists(each)):
                raise ValueError("a series needs a value for each place on the axis")
            if not 0 <= each.panel < (len(self.panels) or 1):
                raise ValueError("a series lies in no panel")
        if self.axis.at and len(self.axis.names) not in (0, len(self.axis.at)):
            raise ValueError("the places on the axis need one name each")
        if not self.table:
            object.__setattr__(self, "table", [*self.axis.columns, *self._columns()])

    def _columns(self) -> Iterator[Column]:
        decimals, unit, areas = self.scale.decimals, self.scale.unit, self.every(Area)
        for each in self.series:
            if isinstance(each, Band):
                yield from each.columns(decimals)
                continue
            yield each.column(decimals).in_unit(unit)
            if areas and each is areas[-1] and unit != "%":
                total = _sums([area.values for area in areas])
                yield Column(t("Total"), total, decimals).in_unit(unit)

    def with_columns(self, *more: Column) -> "Plot":
        """With more in its table than it draws."""
        return replace(self, table=[*self.table, *more])

    def has(self, *kinds: type) -> bool:
        """Whether any series is of these kinds."""
        return any(isinstance(each, kinds) for each in self.series)

    def every(self, kind: type[Kind]) -> list[Kind]:
        """Its series or its marks of one kind."""
        return [each for each in (*self.series, *self.marks) if isinstance(each, kind)]

    @cached_property
    def layers(self) -> list[Series]:
        """Its series from back to front. At a single place, areas are bars and lines are dots."""
        layers = self.series if len(self.axis) != 1 else map(_at_one_place, self.series)
        return sorted(layers, key=lambda each: BACK_TO_FRONT.index(each.kind))

    @cached_property
    def extent(self) -> tuple[float, float]:
        """The least and the greatest value that its scale must hold."""
        if self.scale.span:
            return self.scale.span
        values: list[float | None] = [0] * self.scale.from_zero
        piles: dict[object, list[Sequence[float | None]]] = {}
        for each in self.series:
            if isinstance(each, Area) or (isinstance(each, Bars) and each.stack):
                piles.setdefault((each.panel, getattr(each, "stack", "")), []).append(each.values)
            elif isinstance(each, Bars) and each.starts:
                values += [*each.starts, *_sums([each.starts, each.values])]
            elif not isinstance(each, Band):
                values += each.values
            if band := each if isinstance(each, Band) else getattr(each, "whiskers", None):
                values += [*band.low, *band.high]
        values += [total for pile in piles.values() for total in _sums(pile)]
        values += [getattr(each, "x", None) for each in self.marks if self.axis.is_downward]
        known = [each for each in values if each is not None and abs(each) < 1e15] or [0]
        return min(known), max(known)

    @cached_property
    def legend(self) -> dict[str, tuple[str, str]]:
        """The colour and the glyph of each label. A lone series needs none."""
        if self.keys:
            glyph = _glyph(self.series[0]) if self.series else "■"
            return {label: (colour, glyph) for label, colour in self.keys.items()}
        entries = {each.shown: (each.colour, _glyph(each)) for each in self.series}
        entries |= {each.whiskers.shown: (INK, "|") for each in self.every(Bars) if each.whiskers}
        entries.pop("", None)
        return entries if len(entries) > 1 and not self.every(Cells) else {}


def _lists(series: Series) -> list[Sequence[object]]:
    """All that it has for each place."""
    if isinstance(series, Band):
        return [series.low, series.high]
    more = (getattr(series, name, ()) for name in ("colours", "texts", "starts"))
    whiskers = getattr(series, "whiskers", None)
    return [series.values, *filter(None, more), *(_lists(whiskers) if whiskers else ())]


def _sums(lists: Sequence[Sequence[float | None]]) -> list[float]:
    return [sum(filter(None, values)) for values in zip(*lists, strict=True)]


def _at_one_place(one: Series) -> Series:
    if isinstance(one, Area):
        return Bars(one.name, one.values, one.colour, stack="all", label=one.label, panel=one.panel)
    if isinstance(one, Line):
        return Dots(one.name, one.values, one.colour, label=one.label, panel=one.panel)
    return one


def _glyph(series: Series) -> str:
    if isinstance(series, Line | Dots) and series.symbol:
        return GLYPHS[series.symbol]
    if isinstance(series, Line):
        return {"dash": "- -", "dot": "···"}.get(series.dash, "—" if series.steps else "▬")
    return "■"
