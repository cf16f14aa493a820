"""What stands around every page."""

from collections.abc import Mapping

from dash import ClientsideFunction, Input, Output, clientside_callback, dcc, html, page_container
from dash.development.base_component import Component

import compute
from components.kit import chart_tools, page_tools
from components.kit.addresses import START, url
from components.kit.cards import attributes
from components.translation import t
from data.messages import Message


def layout(pages: Mapping[str, Message], groups: Mapping[str, Message], icon: str) -> Component:
    """The navigation, the current page and the foot. Pages and their `groups` go by their paths."""
    brand = html.A([html.Img(src=icon, alt=""), "Carecast"], href=url(START), className="brand")
    entries: dict[Message, list[Component]] = {}
    for path, name in pages.items():
        entries.setdefault(groups.get(path, name), []).append(html.A(t(name), href=url(path)))
    shown = [
        html.Details([html.Summary(t(name)), html.Div(links, className="panel")], className="menu")
        if links[1:]
        else links[0]
        for name, links in entries.items()
    ]
    foot = t(
        "Carecast {version}. Its figures describe groups, for planning. They are no prognosis "
        "for a person.",
        version=compute.__version__,
    )
    parts = [
        html.Header(
            [
                html.A(t("Skip to the content"), href="#content", className="skip"),
                brand,
                html.Button(
                    t("Menu"),
                    id="menu-toggle",
                    type="button",
                    className="tool",
                    **attributes(aria_expanded="false", aria_controls="menu"),
                ),
                html.Div([html.Nav(shown), page_tools.toolbar()], id="menu"),
                page_tools.language_switch(),
            ],
            className="top",
        ),
        html.Main(page_container, id="content", tabIndex=-1),
        html.Div(
            [html.Progress(), t("Calculating…")],
            className="busy",
            **attributes(aria_hidden="true"),
        ),
        chart_tools.template(),
        page_tools.messages(),
        html.Footer(foot, className="foot"),
    ]
    return html.Div([html.Div(parts, id="shell"), dcc.Store("shell-next")])


# `assets/base.language.js` puts in the shell of another language.
clientside_callback(
    ClientsideFunction("carecast", "shell"),
    Output("shell", "children"),
    Input("shell-next", "data"),
    prevent_initial_call=True,
)
