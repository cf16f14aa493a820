"""`/lifetime`: the risk of ever needing a nursing home, and who would pay."""

from dash import callback, html
from dash.development.base_component import Component

from components import settings_text
from components.charts import Json
from components.kit import cards
from components.kit.form import Form
from components.kit.screen import Screen
from components.translation import t
from components.views import abroad
from components.views.lifetime.figures import PAYER_NAMES, Figures, limits
from compute import lifetime
from data.messages import Message

PATH = "/lifetime"
NAME = Message("Lifetime risk")

RISK_CHARTS = {"total": Figures.total, "first": Figures.first_admission}
FOLDED = {"stays": Figures.stays, "lengths": Figures.lengths}
POLICY_CHARTS = {"payers": Figures.payers, "caps": Figures.by_cap}
form = Form("lifetime", PATH, lifetime.Scenario)
screen = Screen("risk")


def layout(**query: str | list[str]) -> Component:
    """The page for the scenario in a link."""
    view, notices = form.from_link(query)
    who = [
        form.buttons("gender", view),
        form.slider("age", view, html.Small(t("After 65: for those who were never admitted."))),
        form.reset(),
    ]
    figures = {
        "ever": t("Ever admitted"),
        "age": t("Age at first admission"),
        "home": t("Time in a home"),
        "life": t("Life expectancy"),
    }
    insurance = [
        form.slider("waiting", view, html.Small(t("The person pays for these months."))),
        form.buttons("waiting-counts", view),
        form.slider("cap", view, html.Small(t("Over a lifetime. Then the state pays.")), step=6),
    ]
    payers = {payer: t(name) for payer, name in PAYER_NAMES.items()}
    policy = [
        screen.answer("policy-answer"),
        screen.key_figures({**payers, "exhausting": t("Exhaust the cap")}, "exhausting"),
        screen.charts(POLICY_CHARTS),
        form.limits(limits()),
    ]
    risk = [
        *notices,
        *abroad.results(screen, screen.answer(), figures, "ever", RISK_CHARTS),
        cards.fold(t("The number and length of stays"), [screen.charts(FOLDED)], "lifetime-more"),
    ]
    return html.Div(
        [
            cards.page(t("Who will need a nursing home, and for how long?"), who, risk),
            cards.page(
                t("Who pays under an insurance with a cap?"), insurance, policy, first=False
            ),
        ]
    )


@callback(output=screen.output, inputs={"values": form.inputs})
def update(values: dict[str, object]) -> Json:
    """Answer for the controls' values. While one is bad, the last good result stays."""
    view, status = form.read(values)
    if view is None:
        return screen.show(status)
    figures = Figures(view)
    charts = {key: chart(figures) for key, chart in (RISK_CHARTS | FOLDED | POLICY_CHARTS).items()}
    assumptions = [settings_text.assumptions(view, keys) for keys in (("gender", "age"), None)]
    return screen.show(status, figures.texts(), charts, {}, assumptions)
