"""`/financing`: what must be put aside for care."""

from dash import callback, html
from dash.development.base_component import Component

from components import settings_text
from components.charts import Json
from components.kit import cards
from components.kit.form import Form
from components.kit.screen import Screen
from components.translation import t
from components.views import abroad
from components.views.financing import editor
from components.views.financing.figures import Figures, limits
from compute.financing import Scenario
from data.messages import InputError, Message
from data.transitions import LIVING

PATH = "/financing"
NAME = Message("Financing")

CHARTS = {
    "spread": Figures.spread,
    "savings": Figures.savings,
    "occupancy": Figures.occupancy,
    "years": Figures.years,
}


def repaired(view: Scenario) -> tuple[Scenario, dict[str, Message]]:
    """Own rates without tables fall back to the published ones."""
    problems = view.conflicts()
    return view.but(rates=Scenario().rates) if problems else view, problems


form = Form("financing", PATH, Scenario, repaired)
screen = Screen("prospect")


def layout(**query: str | list[str]) -> Component:
    """The page for the scenario in a link."""
    view, notices = form.from_link(query)
    controls = [
        form.slider("age", view),
        form.select("state", view),
        form.slider("saving-age", view),
        form.slider("interest", view, step=0.25),
        form.select("rates", view),
        form.group("tables", [form.hidden("tables", view), editor.button()]),
        form.assumptions([f"cost-{state}" for state in LIVING], view),
        form.reset(),
    ]
    figures = {
        "life": t("Life expectancy"),
        "healthy": t("Healthy years"),
        "premium": t("Risk premium"),
        "monthly": t("Monthly saving"),
    }
    content = [
        *notices,
        *abroad.results(screen, screen.answer(), figures, "premium", CHARTS),
        screen.slot("basis", html.P, className="aside"),
        form.limits(limits()),
    ]
    page = cards.page(t("What must be put aside for care?"), controls, content)
    return html.Div([page, editor.dialog(view)])


@callback(output=screen.output, inputs={"values": form.inputs})
def update(values: dict[str, object]) -> Json:
    """Answer for the controls' values. While one is bad, the last good result stays."""
    view, status = form.read(values)
    if view is None:
        return screen.show(status)
    try:
        figures = Figures(view)
    except InputError as error:
        return screen.show(form.refuse({"rates": error.message}))
    charts = {key: chart(figures) for key, chart in CHARTS.items()}
    keys = [key for key in values if key != "tables" or view.rates.startswith("own")]
    return screen.show(status, figures.texts(), charts, {}, [settings_text.assumptions(view, keys)])
