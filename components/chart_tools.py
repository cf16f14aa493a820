"""The tools under every chart. The browser copies this one template into each card."""

from dash import html
from dash.development.base_component import Component

from components.translation import t


def template() -> Component:
    """`assets/charts.js` acts on each button's value."""
    tools = [
        html.Button(text, type="button", className="tool", value=tool)
        for tool, text in (("table", t("Table")), ("png", t("Download PNG")))
    ]
    parts = [
        html.Div(html.Div(), className="plot", role="img"),
        html.Div(tools, className="tools"),
        html.Div(className="numbers", tabIndex=0),
    ]
    return html.Div(parts, id="chart-template", hidden=True)
