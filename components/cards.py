"""The parts that every page is laid out with."""

from collections.abc import Sequence
from typing import Any

from dash import ClientsideFunction, Input, Output, clientside_callback, dcc, html
from dash.development.base_component import Component

from components.charts import attributes
from components.translation import t


class Texts:
    """The parts of a page that are only text, filled by one callback output.

    Dash spends some milliseconds on each output and each component that it receives, so a
    dozen figures sent as components would take longer than the charts.
    """

    def __init__(self, name: str) -> None:
        self._name = name
        self.output = Output(f"{name}-texts", "data")
        clientside_callback(
            ClientsideFunction("carecast", "showTexts"), Input(f"{name}-texts", "data")
        )

    def store(self) -> Component:
        """Put this once on the page."""
        return dcc.Store(f"{self._name}-texts")

    def slot(self, key: str, tag: Any = html.Div, **options: Any) -> Any:
        """An element for the text under `key`. A list of texts becomes its items."""
        return tag(id=f"{self._name}-{key}", **options)

    def fill(self, texts: dict[str, str | list[str]]) -> dict[str, str | list[str]]:
        """The callback's value for `output`."""
        return {f"{self._name}-{key}": text for key, text in texts.items()}

    def answer(self) -> Component:
        """The answer in one sentence."""
        return html.P(id=f"{self._name}-answer", className="answer", role="status")

    def key_figure(self, key: str, name: str, headline: bool = False) -> Component:
        """A headline number under `key`, with a line of context under `key-detail`."""
        return html.Div(
            [
                html.Dt(name),
                self.slot(key, html.Dd, className="value"),
                self.slot(f"{key}-detail", html.Dd, className="detail"),
            ],
            className="headline" if headline else None,
        )


def page(title: str, controls: Sequence[Component], content: Sequence[Component]) -> Component:
    """The user's question, the controls at the side, and the results."""
    return html.Div(
        [
            html.H1(title),
            html.Aside(
                list(controls), className="controls panel", **attributes(aria_label=t("Settings"))
            ),
            html.Div(list(content), className="results"),
        ],
        className="page",
    )


def fold(summary: str, content: Sequence[Component], id: str, open: bool = False) -> Component:
    """Something that most readers do not need at first."""
    return html.Details([html.Summary(summary), *content], id=id, open=open, className="fold")


def bullets(lines: Sequence[str]) -> Component:
    """A plain list."""
    return html.Ul([html.Li(line) for line in lines])
