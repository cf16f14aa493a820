"""`/cantons`: how many people will need care."""

from urllib.parse import urlencode

from dash import callback, ctx, html
from dash.development.base_component import Component

from components import settings_text
from components.charts import Json
from components.charts.labels import directly_labelled
from components.kit import cards
from components.kit.addresses import url
from components.kit.screen import Screen
from components.translation import t
from components.views.cantons import (
    basis_controls,
    comparison,
    controls,
    fetching,
    importing,
    trends,
    wording,
)
from components.views.cantons.controls import form
from components.views.cantons.fitting import fitted
from components.views.cantons.people import People
from components.views.cantons.view import BASIS_KEYS, PEOPLE_KEYS
from components.views.cantons.view import View as View
from compute.cantons import forecast, population_of
from data.messages import Message

PATH = "/cantons"
NAME = Message("Cantons")

CHARTS = {
    "map": comparison.canton_map,
    "trend": trends.trend,
    "severity": trends.severity,
    "place": trends.place,
}
FOLDED = {"ranking": comparison.ranking, "prevalence": trends.prevalence}
CLASSES = {"prevalence": "wide", "ranking": "wide with-table"}
screen = Screen("forecast")


def layout(**query: str | list[str]) -> Component:
    """The page for the view in a link."""
    view, notices = form.from_link(query)
    basis = [
        screen.slot("basis", html.P),
        html.Div([fetching.button(), importing.button()], className="actions"),
        fetching.progress(),
    ]
    figures = {
        "persons": t("Persons"),
        "change": t("Change"),
        "share": t("Share"),
        "last": t("At the forecast’s end"),
    }
    results = [
        *notices,
        screen.store(),
        screen.answer(),
        html.A(
            t("Beds, staff and cost →"),
            id=screen.id("onward"),
            href=url("/beds"),
            className="onward",
        ),
        html.Div(basis, className="basis"),
        screen.key_figures(figures, headline="persons"),
        screen.slot("caveats", html.Ul, className="caveats"),
        html.Div(screen.chart("overlay"), id=screen.id("overlaid"), hidden=not view.overlaid),
        screen.charts(CHARTS),
        cards.fold(
            t("The cantons ranked, and the need for care by age"),
            [screen.charts(FOLDED, CLASSES)],
            "cantons-more",
        ),
        form.limits(wording.limits()),
    ]
    beside = controls.controls(view, population_of(view.population))
    page = cards.page(t("How many people will need care?"), beside, results)
    return html.Div([page, importing.dialog()])


@callback(output=screen.output, inputs={"values": form.inputs})
def on_change(values: dict[str, object]) -> Json:
    """Tell `update` whether it was the population that changed."""
    return update(values, form.id("population") in ctx.triggered_prop_ids.values())


def update(values: dict[str, object], new_population: bool = False) -> Json:
    """Answer for the controls' values. While one is bad, the last good result stays."""
    asked, status = form.read(values)
    if asked is None:
        return screen.show(status)
    view, problems = fitted(asked, PEOPLE_KEYS)
    basis = forecast(population_of(view.population), view.prevalence)
    props = controls.offered(view, basis.population)
    if problems:
        status, props = basis_controls.misfit(form, view, problems, props, new_population)
        return screen.show(status, props=props)

    people = People(view, basis)
    charts = {key: chart(people) for key, chart in (CHARTS | FOLDED).items()}
    if view.overlaid:
        charts["overlay"] = directly_labelled(trends.overlay(people))
    plan = {key: text for key, text in view.changes().items() if key not in PEOPLE_KEYS}
    props |= {
        screen.id("ranking"): {"hidden": len(basis.population.cantons) == 1},
        screen.id("overlaid"): {"hidden": not view.overlaid},
        screen.id("onward"): {"href": url(f"/beds?{urlencode(plan, safe=':,')}")},
    }
    keys = {*BASIS_KEYS, *PEOPLE_KEYS} - {"with"}
    assumptions = settings_text.assumptions(view, keys, wording.in_words(view))
    return screen.show(status, people.texts(), charts, props, [assumptions])
