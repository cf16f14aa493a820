"""A chart is described once, as a `Plot`: an `Axis`, the series along it, and a `Frame` of words.

`plotly` draws it for the browser, and `components.exports` for PDF, Office and the workbook.
`kinds` and `cantons` are whole charts that several pages use.
"""

from typing import Any

from components.charts.plot import PERCENT, Axis, Plot, Scale
from components.charts.series import Area, Band, Bars, Dots, Guide, Line, Point, Series
from components.charts.words import Column, Frame, finite

Json = dict[str, Any]

__all__ = [
    "PERCENT",
    "Area",
    "Axis",
    "Band",
    "Bars",
    "Column",
    "Dots",
    "Frame",
    "Guide",
    "Json",
    "Line",
    "Plot",
    "Point",
    "Scale",
    "Series",
    "finite",
]
