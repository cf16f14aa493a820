"""What stands around every page."""

from collections.abc import Mapping, Sequence

from dash import ClientsideFunction, Input, Output, clientside_callback, dcc, html, page_container
from dash.development.base_component import Component

import compute
from components.kit import chart_tools, page_tools
from components.kit.addresses import url
from components.kit.cards import attributes
from components.translation import t
from data.messages import Message


def layout(pages: Mapping[str, Message], more_models: Sequence[str], icon: str) -> Component:
    """The navigation, the current page and the foot. Pages are given by their paths."""
    brand = html.A([html.Img(src=icon, alt=""), "Carecast"], href=url("/"), className="brand")
    links: dict[str, Component] = {
        path: html.A(t(name), href=url(path)) for path, name in pages.items()
    }
    menu = html.Div([links[path] for path in more_models], className="panel")
    links[more_models[0]] = html.Details([html.Summary(t("More models")), menu], className="menu")
    shown = [link for path, link in links.items() if path not in more_models[1:]]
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
