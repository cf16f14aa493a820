"""Any other URL. Dash finds this page by its file name."""

from dash import html
from dash.development.base_component import Component

from components.kit.addresses import url
from components.translation import t


def layout(**_: object) -> Component:
    """A way back."""
    return html.Div(
        [
            html.H1(t("There is no page at this address")),
            html.A(t("Go to the resident outlook"), href=url("/")),
        ],
        className="not-found",
    )
