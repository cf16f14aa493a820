"""The bed page's controls. An empty box shows, in grey, the figure that stands in for it."""

from datetime import date
from functools import partial

from dash import html
from dash.development.base_component import Component

from components.charts import Json
from components.kit import planning
from components.kit.form import Form
from components.translation import number, t
from components.views.beds import hindsight
from components.views.beds.answer import region_name
from components.views.beds.baseline import figures_in_force
from components.views.beds.view import View
from components.views.cantons import basis_controls, importing
from components.views.cantons.fitting import repaired
from components.views.cantons.view import BED_KEYS, PEOPLE_KEYS
from compute.beds import BedForecast
from compute.beds.site import site_of
from compute.cantons import Forecast
from compute.prices import CAP_SHARE
from data import sources
from data.cantons import MEMBERS

OWN_FIGURES = ("occupancy", "level", "post-hours", "care-rate", "lodging")
CONSTANTS = ("insurer-rate", "lever-year", "base-year")
BASIS = ("population", "prevalence", "scenario", "rules")
MAY_BE_EMPTY = ("places", "residents", "target", "resident-cap", *OWN_FIGURES)
form = Form("beds", "/beds", View, partial(repaired, shown=BED_KEYS))
basis_controls.keep_in_step(form, ("plan-year",))


def for_plan(view: View, basis: Forecast) -> list[Component]:
    """Beside the plan."""
    regions = [
        planning.picker(form, "area", view, t("Region to add"), _regions(view, basis)),
        html.Div(form.text("name", view, t("It stands in the charts and the report.")), id="group"),
    ]
    return [
        form.select("canton", view),
        html.Div(regions, id="regions", hidden=not basis.population.regions),
        form.slider("plan-year", view, **_span(view, basis)),
        form.select("use", view),
        html.Div(
            [form.number(key, view, html.Span()) for key in ("places", "residents")],
            className="pair",
        ),
        html.Small(t("Today’s count. Grey figures are the defaults.")),
        planning.planned(
            form,
            view,
            t("Year"),
            t("{time}: {beds}", time="{time}", beds="{beds}"),
            t("A closure is a negative number."),
        ),
        form.slider("delay", view, html.Small(t("Below 0 is earlier. An assumption.")), step=0.5),
        form.slider(
            "at-home", view, html.Small(t("Of residents at levels 1–3. An assumption.")), step=5
        ),
        planning.pin(form, view),
        form.fold(t("Population and financing"), "basis", BASIS, view, _basis(view)),
        _assumptions(view),
        *(form.hidden(key, view) for key in PEOPLE_KEYS),
    ]


def for_backtest(view: View) -> list[Component]:
    """Beside the backtest."""
    return [form.slider("tested-from", view, html.Small(hindsight.method()))]


def offered(view: View, basis: Forecast) -> dict[str, Json]:
    """The controls' properties that follow the population and the area, by id."""
    site = site_of(view, basis)
    scenarios = form.options("scenario", site.basis.population.scenarios)
    return {
        **basis_controls.offered(form, view, basis.population),
        **planning.pin_props(view, view.as_plan()),
        form.id("scenario"): {"options": scenarios},
        form.id("plan-year-slider"): _span(view, basis),
        "area-add": {"options": _regions(view, basis)},
        "regions": {"hidden": not basis.population.regions},
        "group": {"hidden": not site.regions},
    }


def placeholders(beds: BedForecast) -> dict[str, Json]:
    """What each empty box stands for, by id."""
    figures = {key: number(value, None) for key, value in figures_in_force(beds).items()}
    return {form.id(key): {"placeholder": figures.get(key, "")} for key in MAY_BE_EMPTY}


def _basis(view: View) -> list[Component]:
    return [
        *basis_controls.population(form, view),
        html.Div(
            [importing.button(), html.Small(t("To plan for regions or communes."))],
            className="field",
        ),
        form.buttons("scenario", view),
        form.select("rules", view),
    ]


def _assumptions(view: View) -> Component:
    own = t("Empty: the area’s own. {source}.", source=sources.HOMES)
    hints = {
        "target": t("Empty: 97%, or today’s occupancy if that is higher. An assumption."),
        **dict.fromkeys(OWN_FIGURES, own),
        "resident-cap": t(
            "Empty: {share}% of the insurer’s highest rate (KVG, art. 25a).", share=100 * CAP_SHARE
        ),
    }
    boxes = [
        *(form.number(key, view, html.Small(hint)) for key, hint in hints.items()),
        *(form.number(key, view) for key in CONSTANTS),
        form.select("figures", view),
    ]
    return form.fold(t("Assumptions"), "assumptions", [*hints, *CONSTANTS, "figures"], view, boxes)


def _span(view: View, basis: Forecast) -> Json:
    last = site_of(view, basis).basis.years[-1]
    return {"min": min(max(view.base_year, date.today().year), last), "max": last}


def _regions(view: View, basis: Forecast) -> list[Json]:
    chosen = site_of(view, basis).regions if view.regions else ()
    return [
        {"label": region_name(region), "value": region.name, "disabled": region in chosen}
        for region in basis.population.regions
        if region.canton in MEMBERS[view.area]
    ]
