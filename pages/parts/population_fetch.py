"""The button that fetches the official scenarios, and its progress."""

from dash import html
from dash.development.base_component import Component

from components.kit.cards import attributes
from components.translation import t
from data.populations import fso

ROUTE = "/populations/fetch"


def button() -> Component:
    """Starts the fetch. Where that is forbidden, a note stands in its place."""
    if fso.is_off():
        return html.Small(t("Fetching is off on this server."), id="fetch-off")
    lost = t("The connection to Carecast was lost. Try again.")
    return html.Button(
        t("Fetch the office’s own scenarios"),
        id="fetch",
        type="button",
        title=t(
            "Asks the Federal Statistical Office over the internet. It is retiring this service, "
            "so import its file if this fails."
        ),
        className="action",
        **attributes(data_route=ROUTE, data_lost=lost),
    )


def progress() -> Component:
    """Shows how the fetch goes."""
    bar = html.Progress(id="fetch-progress", **attributes(aria_labelledby="fetch-message"))
    return html.Div([bar, html.Span(id="fetch-message", role="status")], id="fetch-status")
