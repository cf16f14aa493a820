"""What stands around every page."""

from collections.abc import Mapping

from dash import html, page_container
from dash.development.base_component import Component

import compute
from components.translation import t
from data.messages import Message

INDEX = """<!DOCTYPE html>
<html lang="en">
<head>{%metas%}<title>{%title%}</title><link rel="icon" href="/assets/icon.svg">{%css%}</head>
<body>{%app_entry%}{%config%}{%scripts%}{%renderer%}</body>
</html>"""


def layout(pages: Mapping[str, Message]) -> Component:
    """The navigation, the current page and the foot."""
    brand = html.A(
        [html.Img(src="/assets/icon.svg", alt=""), "Carecast"], href="/", className="brand"
    )
    links = [html.A(t(name), href=path) for path, name in pages.items()]
    foot = t(
        "Carecast {version}. Its figures describe groups, for planning. They are no prognosis "
        "for a person.",
        version=compute.__version__,
    )
    return html.Div(
        [
            html.Header([brand, html.Nav(links)], className="top"),
            html.Main(page_container),
            html.Footer(foot, className="foot"),
        ]
    )
