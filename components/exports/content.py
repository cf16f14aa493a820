"""What the browser sends to be exported, checked before any of it is used."""

import re
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BaseModel, Field, FiniteFloat, StrictInt, model_validator

MOST_ITEMS = 60
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")

Text = Annotated[
    str, Field(max_length=20_000), AfterValidator(lambda text: _NOT_IN_XML.sub(" ", text))
]
Lines = Annotated[list[Text], Field(max_length=100)]
Colour = Annotated[str, Field(pattern="^#[0-9a-fA-F]{6}$")]
Cell = (
    Annotated[StrictInt, Field(gt=-(10**15), lt=10**15)]
    | Annotated[FiniteFloat, Field(strict=True)]
    | Text
    | None
)


class Column(BaseModel):
    """As `charts.Column`."""

    name: Text
    values: list[Cell] = Field(max_length=10_000)
    decimals: int | None = Field(None, ge=-6, le=10)
    colour: Colour | None = None
    signed: bool = False
    is_time: bool = False


class Chart(BaseModel):
    """A figure's `layout.meta`."""

    title: Text
    subtitle: Lines
    source: Text
    version: Text
    notes: Lines
    caveats: Lines
    kind: Literal["line", "area", "column"]
    table: list[Column] = Field(max_length=50)
    series_rows: list[tuple[Annotated[int, Field(ge=0, lt=10_000)], Colour]] = Field(
        [], max_length=50
    )
    legend: list[tuple[Text, Text, Text]] = Field([], max_length=100)  # label, colour and glyph
    panels: Lines = []

    @model_validator(mode="after")
    def _rectangular(self) -> Self:
        if len({len(column.values) for column in self.table}) > 1:
            raise ValueError("the table's columns differ in length")
        return self

    @property
    def rows(self) -> list[tuple[Cell, ...]]:
        """The table, row by row."""
        return list(zip(*(column.values for column in self.table), strict=True))


class Summary(BaseModel):
    """A page's question, its answer, its key figures (name, value, context) and its caveats."""

    question: Text
    answer: Lines
    figures: list[tuple[Text, Text, Text]] = Field(max_length=20)
    caveats: Lines


class Item(BaseModel):
    """A chart or a summary, with the settings behind it: (name, value, unit, source)."""

    chart: Chart | None = None
    summary: Summary | None = None
    assumptions: list[tuple[Text, Cell, Text, Text]] = Field(max_length=200)
    link: Text
    note: Text = ""
    with_table: bool = True
    png: str = ""  # a data URL, for a chart that cannot be drawn from its `drawing`
    drawing: dict[str, Any] = {}  # the figure's `data` and `layout`


class Report(BaseModel):
    """A report in the making."""

    title: Text
    notes: Text
    items: list[Item] = Field(max_length=MOST_ITEMS)
