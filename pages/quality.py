"""`/quality`: what better care buys."""

from dash import callback, html
from dash.development.base_component import Component

from components import settings_text
from components.charts import Json
from components.kit import cards, strength
from components.kit.form import Form
from components.kit.screen import Screen
from components.translation import t
from components.views import abroad
from components.views.quality.figures import Figures, limits
from compute import quality
from compute.quality.scenario import STATE_NAMES
from data.messages import Message

PATH = "/quality"
NAME = Message("Care quality")

ASSUMPTIONS = ("quality-effect", "discount", *(f"cost-{state}" for state in STATE_NAMES))
CHARTS = {
    "steps": Figures.by_stars,
    "grid": Figures.heat_map,
    "years": Figures.years,
    "cost": Figures.cost,
}
FOLDED = {"deaths": Figures.deaths, "final": Figures.final_spell}
form = Form("quality", PATH, quality.Scenario)
screen = Screen("care")


def layout(**query: str | list[str]) -> Component:
    """The page for the scenario in a link."""
    view, notices = form.from_link(query)
    controls = [
        form.stars(view, t("Three stars is average care.")),
        form.slider("frailty", view, html.Small(t("1 is average health, 6 very frail.")), step=0.5),
        form.select("state", view),
        form.buttons("rates", view),
        form.number("star-price", view),
        form.assumptions(ASSUMPTIONS, view),
        form.reset(),
    ]
    figures = {
        "life": t("Life expectancy"),
        "well": t("Years without help"),
        "total": t("Lifetime cost"),
        "star": t("Cost per year gained"),
    }
    answer = html.Div([screen.answer(), strength.switch(form)], className="with-switch")
    content = [
        *notices,
        *abroad.results(screen, answer, figures, "star", CHARTS),
        cards.fold(t("The end of life"), [screen.charts(FOLDED)], "quality-more"),
        form.limits(limits()),
    ]
    return cards.page(t("What does better care buy?"), controls, content)


@callback(output=screen.output, inputs={"values": form.inputs})
def update(values: dict[str, object]) -> Json:
    """Answer for the controls' values. While one is bad, the last good result stays."""
    view, status = form.read(values)
    if view is None:
        return screen.show(status)
    figures = Figures(view)
    charts = {key: chart(figures) for key, chart in (CHARTS | FOLDED).items()}
    props = strength.switch_props(form, view)
    return screen.show(status, figures.texts(), charts, props, [settings_text.assumptions(view)])
