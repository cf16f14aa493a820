"""The presentation mode's buttons and bar. `assets/presenting.js` works them."""

from dash import html
from dash.development.base_component import Component

from components.kit.cards import attributes
from components.translation import t


def tools() -> Component:
    """To step through the charts, and to open the whole panel of settings."""

    def step(id: str, arrow: str, name: str) -> Component:
        return html.Button(
            arrow, id=id, type="button", className="tool", title=name, **attributes(aria_label=name)
        )

    return html.Div(
        [
            step("step-back", "←", t("Previous chart")),
            html.Span(id="step-count", role="status"),
            step("step-on", "→", t("Next chart")),
            html.Button(t("All settings"), id="all-settings", type="button", className="tool"),
        ],
        className="stepper",
    )
