"""What the browser sends to be exported, checked before any of it is used."""

from typing import Any, Self

from pydantic import BaseModel, Field, model_validator

from components.charts import Column, Plot
from components.charts.meta import unpacked, words_of
from components.charts.words import Cell, Lines, Text
from components.exports.sketch import Sketch, is_faithful, sketches

MOST_ITEMS = 60


class Chart(BaseModel, revalidate_instances="always"):
    """A plot, with its words as they were printed when it was made."""

    title: Text
    subtitle: Lines
    source: Text
    version: Text
    notes: Lines
    caveats: Lines
    plot: Plot
    is_guessed: bool = False  # whether the plot is only good for a workbook

    @classmethod
    def of(cls, plot: Plot) -> Self:
        """In today's language."""
        return cls(**words_of(plot), plot=plot)

    @model_validator(mode="after")
    def _rectangular(self) -> Self:
        if len({len(column.values) for column in self.table}) > 1:
            raise ValueError("the table's columns differ in length")
        return self

    @property
    def table(self) -> list[Column]:
        """Its columns."""
        return [*self.plot.table]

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
    # Of a fit, under a row of headings: a name, what was observed and what the model gives.
    table: list[tuple[Text, Text, Text]] = Field(default=[], max_length=30)


class Item(BaseModel):
    """A chart or a summary, with the settings behind it: (name, value, unit, source)."""

    chart: Chart | None = None
    summary: Summary | None = None
    assumptions: list[tuple[Text, Cell, Text, Text]] = Field(max_length=200)
    link: Text
    note: Text = ""
    with_table: bool = True
    png: str = ""  # a data URL, for a chart that only a browser can draw

    @model_validator(mode="before")
    @classmethod
    def _with_plot(cls, sent: Any) -> Any:
        """A browser sends a figure's `layout.meta` as the chart."""
        if not isinstance(sent, dict) or not isinstance(meta := sent.get("chart"), dict):
            return sent
        if "plot" in meta:
            return sent | {"chart": meta | {"plot": unpacked(meta)}}
        from leftovers.stored_charts import described

        return sent | {"chart": meta | described(meta, sent.get("drawing"))}

    @property
    def sketches(self) -> list[Sketch]:
        """Of its chart, for a document. That takes the picture if there are none."""
        chart = self.chart
        return (
            sketches(chart.plot)
            if chart and not chart.is_guessed and is_faithful(chart.plot)
            else []
        )


class Report(BaseModel):
    """A report in the making."""

    title: Text
    notes: Text
    items: list[Item] = Field(max_length=MOST_ITEMS)
