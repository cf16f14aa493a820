"""`/`: how long a resident stays, in which care states, and what that costs."""

from typing import Annotated, Any

from dash import callback, html, no_update
from dash.development.base_component import Component

from components import cards
from components.charts import chart_card, chart_data
from components.form import Form
from components.resident import wording
from components.resident.diagram import diagram
from components.resident.figures import Figures
from components.translation import t
from compute import geneva
from compute.geneva.scenario import PROFILE_DESCRIPTIONS
from compute.settings import Number
from data import sources
from data.messages import Message

PATH = "/"
NAME = Message("Resident")


class View(geneva.Scenario):
    """A scenario whose horizon makes a readable chart."""

    months: Annotated[
        float, Number("months", Message("Horizon"), 1, 600, Message("months"), sources.ASSUMPTION)
    ] = 120


ASSUMPTIONS = (
    "months",
    "quality-effect",
    "insurer-rate",
    "care-rate",
    "resident-cap",
    "lodging",
    "growth",
    "discount",
)
CHARTS = {
    "resident-occupancy": Figures.occupancy,
    "resident-survival": Figures.survival,
    "resident-cost": Figures.cost,
    "resident-spread": Figures.spread,
    "resident-diagram": diagram,
}
form = Form("resident", View, sliders=["age"])
texts = cards.Texts("outlook")


def layout(**query: str | list[str]) -> Component:
    """The page for the scenario in a link."""
    view, notices = form.from_link(query)
    *charts, model = CHARTS
    controls = [
        form.select("profile", view, texts.slot("profile", html.Small)),
        form.buttons("gender", view),
        form.slider("age", view),
        form.select("state", view),
        form.buttons(
            "quality",
            view,
            {stars: t("{stars}★", stars=stars) for stars in range(1, 6)},
            html.Small(t("Three stars is Geneva as observed.")),
        ),
        cards.fold(
            t("Assumptions"),
            [form.number(key, view) for key in ASSUMPTIONS],
            "resident-assumptions",
            open=any(key in ASSUMPTIONS for key in view.changes()),
        ),
        html.A(t("Reset all settings"), href=PATH, className="reset"),
    ]
    figures = [
        texts.key_figure("median", t("Median stay")),
        texts.key_figure("mean", t("Mean stay")),
        texts.key_figure("hours", t("Care over the stay")),
        texts.key_figure("insurer", t("Lifetime cost: insurer"), headline=True),
        texts.key_figure("resident", t("Resident, for care")),
        texts.key_figure("canton", t("Canton or commune")),
    ]
    content = [
        *notices,
        texts.store(),
        texts.answer(),
        html.Dl(figures, className="key-figures panel"),
        texts.slot("caveats", html.Ul, className="caveats"),
        html.Div([chart_card(name) for name in charts], className="charts"),
        cards.fold(
            t("The model: states and transition rates"),
            [chart_card(model, with_table=True)],
            "resident-model",
        ),
        cards.fold(t("Limits and sources"), [cards.bullets(wording.limits())], "resident-limits"),
    ]
    return cards.page(t("How long will a resident stay, and what will it cost?"), controls, content)


@callback(
    output=[form.status, texts.output, *map(chart_data, CHARTS)], inputs={"values": form.inputs}
)
def update(values: dict[str, object]) -> list[Any]:
    """Answer for the controls' values. While one is bad, the last good result stays."""
    view, status = form.read(values)
    if view is None:
        return [status, *[no_update] * (1 + len(CHARTS))]
    result = geneva.outlook(view)
    words: dict[str, str | list[str]] = {
        "profile": t(PROFILE_DESCRIPTIONS[view.profile]),
        "answer": wording.answer(view, result),
        "caveats": wording.caveats(view, result),
        **wording.key_figures(view, result),
    }
    figures = Figures(view, result)
    return [status, texts.fill(words), *(chart(figures) for chart in CHARTS.values())]
