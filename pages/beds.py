"""`/beds`: the beds, staff and money that a canton or a region will need."""

from dash import callback, ctx, html
from dash.development.base_component import Component

from components import settings_text
from components.charts import Json
from components.kit import cards, export_tools
from components.kit.screen import Screen
from components.translation import t
from components.views.beds import baseline, caveats, controls, figures
from components.views.beds.answer import in_hindsight
from components.views.beds.capacity import Capacity
from components.views.beds.comparison import comparison
from components.views.beds.controls import form
from components.views.beds.demand import demand
from components.views.beds.hindsight import hindsight
from components.views.beds.milestones import milestones
from components.views.cantons import basis_controls, importing
from components.views.cantons.fitting import fitted
from components.views.cantons.view import BED_KEYS
from components.views.reports.beds import key_figures
from compute.beds.backtest import backtest
from compute.cantons import forecast, population_of
from data.messages import InputError, Message

PATH = "/beds"
NAME = Message("Beds")

CHARTS = {
    "demand": demand,
    "table": milestones,
    "staff": figures.posts,
    "cost": figures.cost,
    "drivers": figures.drivers,
}
screen = Screen("capacity")


def layout(**query: str | list[str]) -> Component:
    """The plan in a link, how its method did, and the cantons side by side."""
    view, notices = form.from_link(query)
    basis = forecast(population_of(view.population), view.prevalence)
    plan = [
        *notices,
        screen.store(),
        screen.answer(),
        export_tools.planning_report(),
        html.Div(_results(), id=screen.id("results"), className="stack"),
        form.limits(caveats.limits()),
    ]
    tested = [screen.answer("tested"), screen.chart("backtest")]
    compared = [
        screen.answer("compared"),
        screen.charts(["map", "ranking"], {"ranking": "with-table"}),
    ]
    of_cantons = [
        cards.page(t("How did this method do?"), controls.for_backtest(view), tested, first=False),
        cards.page(
            t("How do the cantons compare?"), [form.select("compare", view)], compared, first=False
        ),
    ]
    return html.Div(
        [
            cards.page(
                t("How many beds will be needed, and who pays?"),
                controls.for_plan(view, basis),
                plan,
            ),
            html.Div(of_cantons, id=screen.id("cantons"), className="sections"),
            importing.dialog(),
        ]
    )


def _results() -> list[Component]:
    more = screen.charts(["staff", "cost", "drivers"], {"drivers": "wide"})
    return [
        screen.slot("against", html.Ul, className="sentences"),
        screen.key_figures(key_figures(), headline="needed"),
        screen.chart("demand"),
        screen.slot("caveats", html.Ul, className="caveats"),
        screen.chart("table", "with-table whole-table"),
        cards.fold(t("Staff, cost and drivers, year by year"), [more], screen.id("more")),
    ]


@callback(output=screen.output, inputs={"values": form.inputs})
def on_change(values: dict[str, object]) -> Json:
    """Tell `update` whether it was the population that changed."""
    return update(values, form.id("population") in ctx.triggered_prop_ids.values())


def update(values: dict[str, object], new_population: bool = False) -> Json:
    """Answer for the controls' values. While one is bad, the last good result stays."""
    asked, status = form.read(values)
    if asked is None:
        return screen.show(status)
    view, problems = fitted(asked, BED_KEYS)
    basis = forecast(population_of(view.population), view.prevalence)
    props = controls.offered(view, basis)
    if problems:
        status, props = basis_controls.misfit(form, view, problems, props, new_population)
        return screen.show(status, props=props)
    try:
        capacity = Capacity(view, basis)
    except InputError as error:
        parts = screen.id("results"), screen.id("cantons"), cards.PLANNING_REPORT
        hidden = {id: {"hidden": True} for id in parts}
        return screen.show(status, {"answer": t(error.message)}, props=props | hidden)

    beds, texts = capacity.beds, dict(capacity.texts())
    charts = {key: chart(capacity) for key, chart in CHARTS.items()}
    if not beds.site.regions:
        texts["tested"] = in_hindsight(backtest(view.area, view.tested_from), view.use)
        texts["compared"], compared = comparison(capacity)
        charts |= {"backtest": hindsight(view), **compared}
    props |= {
        **controls.placeholders(beds),
        screen.id("results"): {"hidden": False},
        cards.PLANNING_REPORT: {"hidden": False},
        screen.id("cantons"): {"hidden": bool(beds.site.regions)},
    }
    keys = {*baseline.KEYS, "plan-year"} - (set() if beds.site.regions else {"area", "name"})
    of_plan = settings_text.assumptions(view, keys, baseline.in_words(view, beds))
    of_baseline = capacity.baseline.assumptions() if capacity.baseline else []
    of_backtest = settings_text.assumptions(view, ("canton", "use", "tested-from"))
    return screen.show(status, texts, charts, props, [of_plan + of_baseline, of_backtest, of_plan])
