"""The tools under every chart. The browser copies this one template into each card."""

from dash import html
from dash.development.base_component import Component

from components.translation import t


def template() -> Component:
    """`assets/charts.js` and `assets/exports.js` act on each button's value."""
    formats = {
        "copy": t("Copy picture"),
        "png": t("Picture (PNG)"),
        "svg": t("Vector picture (SVG)"),
        "pptx": t("Slide (PPTX)"),
        "xlsx": t("Excel, with a chart (XLSX)"),
        "csv": t("Numbers (CSV)"),
    }
    menu = html.Details(
        [
            html.Summary(t("Export"), className="tool"),
            html.Div([_tool(*each) for each in formats.items()], className="panel"),
        ],
        className="menu",
    )
    parts = [
        html.Div(html.Div(), className="plot", role="img"),
        html.Div(
            [_tool("table", t("Table")), menu, _tool("report", t("Add to report"))],
            className="tools",
        ),
        html.Div(className="numbers", tabIndex=0),
    ]
    return html.Div(parts, id="chart-template", hidden=True)


def _tool(name: str, text: str) -> Component:
    return html.Button(text, type="button", className="tool", value=name)
