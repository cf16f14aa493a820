"""The bed page's controls. An empty box shows, in grey, the figure that stands in for it."""

import json
from collections.abc import Sequence
from datetime import date
from typing import Any

from dash import html
from dash.development.base_component import Component

from components.charts import Json
from components.kit import planning
from components.kit.cards import attributes
from components.kit.form import Form, with_decimal_mark
from components.translation import t
from compute.beds.bill_settings import PAST_GROWTH_PCT
from compute.beds.site import site_of
from compute.cantons import Forecast
from compute.places import Place
from compute.prices import OF_THE_RATE
from data.place_ids import cantons_of
from pages.parts import count_import, options, population_import
from questions.beds.settings import TAB_NAMES, BedPageSettings
from questions.beds.wording import region_name
from questions.cantons.population import saved_basis
from questions.cantons.settings import PEOPLE_KEYS

BedForm = Form[BedPageSettings]
BUILDING = ("assurance", "lead-years", "investment")
BASIS = ("population", "prevalence", "ageing", "scenario")
TARIFFS = ("resident-cap", "insurer-rate", "care-rate", "lodging", "board-growth")
NURSING = ("nursing-hours", "nursing-rate", "nursing-old", "nursing-65", "nursing-80")
BENEFITS = ("benefit-share", "benefit-month")
ASSUMPTIONS = ("target", "occupancy", "level", "post-hours", "lever-year")
OF_AN_OPTION = (
    "planned",
    "at-home",
    "delay",
    "resident-cap",
    "lodging",
    "rules",
    "insurer-rate",
    "care-rate",
    "lever-year",
    "investment",
)


def controls(
    form: BedForm, view: BedPageSettings, place: Component, population: Sequence[Component]
) -> list[Component]:
    """Each tab shows those that move its answer most."""
    basis = saved_basis(view)
    site = site_of(view, basis)

    def fold(name: str, id: str, keys: Sequence[str]) -> Component:
        return form.fold(name, id, keys, view, [form.number(key, view) for key in keys])

    group = html.Div(
        form.text("name", view, t("It stands in the charts and the report.")), id="group"
    )
    picker = planning.picker(form, "area", view, t("Region to add"), regions(view, basis, site))
    of_people = [
        *population,
        html.Div(population_import.button(), className="field"),
        form.buttons("scenario", view),
    ]
    year = html.Small(t("That of the beds and residents above. The plan starts there."))
    odds = html.Small(t("At 50%, a shortage is as likely as spare beds."))
    building = [
        form.slider("assurance", view, odds, step=5, max=95),
        *(form.number(key, view) for key in BUILDING[1:]),
    ]
    delay = html.Small(t("Below 0 is earlier. An assumption."))
    at_home = html.Small(t("Of residents at levels 1–3. An assumption."))
    editor = options.editor(form, view, OF_AN_OPTION, {"resident-cap": t(OF_THE_RATE)})
    return [
        place,
        html.Div([picker, group], id="regions", hidden=not basis.population.regions),
        form.slider("plan-year", view, **span(view, site)),
        form.select("use", view),
        *_only("beds", *_beds(form, view)),
        *_only("bill", *_prices(form, view)),
        *_only(
            "beds bill",
            form.slider("delay", view, delay, step=0.5),
            form.slider("at-home", view, at_home, step=5),
        ),
        editor,
        *_only(
            "beds",
            planning.pin(form, view),
            form.fold(t("Assurance and building"), "building", BUILDING, view, building),
            form.fold(
                t("A later count"),
                "later",
                ["base-year"],
                view,
                [form.number("base-year", view, year)],
            ),
        ),
        *_only(
            "bill",
            fold(t("Tariffs"), "tariffs", TARIFFS),
            fold(t("Home nursing and benefits"), "nursing", (*BENEFITS, *NURSING)),
        ),
        form.fold(t("Population"), "basis", BASIS, view, of_people),
        *_only("beds", form.assumptions(view, *ASSUMPTIONS)),
        *(form.hidden(key, view) for key in PEOPLE_KEYS),
    ]


def _only(tabs: str, *parts: Any) -> Sequence[Component]:
    for part in parts:
        off = (f"off-{tab}" for tab in TAB_NAMES if tab not in tabs.split())
        part.className = " ".join([getattr(part, "className", ""), *off])
    return parts


def _beds(form: BedForm, view: BedPageSettings) -> list[Component]:
    counts = [form.number(key, view, html.Span()) for key in ("places", "residents")]
    entry = t("{time}: {beds}", time="{time}", beds="{beds}")
    return [
        html.Div(counts, className="pair"),
        html.Small(
            [t("Today’s count. Grey figures are the defaults."), " ", count_import.button()]
        ),
        planning.planned(form, view, t("Year"), entry, t("A closure is a negative number.")),
    ]


def _prices(form: BedForm, view: BedPageSettings) -> list[Component]:
    pace = html.Button(
        id="past-pace", type="button", className="tool link", **attributes(data_sets_all="{}")
    )
    unknown = t("It differs by canton. Enter yours.")
    return [
        form.select("rules", view),
        form.number("price-growth", view, html.Small(pace)),
        form.number("commune-share", view, html.Small(unknown)),
    ]


def props(form: BedForm, view: BedPageSettings) -> dict[str, Json]:
    """By id. One button sets the past pace of prices, and then today's prices again."""
    care, board = PAST_GROWTH_PCT.values()
    text = t("As since 2012: {care}%, board {board}%", care=care, board=board)
    values = [with_decimal_mark(str(each)) for each in (care, board)]
    if view.has_price_growth:
        text, values = t("Back to today’s prices"), ["0", ""]
    sets = json.dumps(dict(zip(map(form.id, PAST_GROWTH_PCT), values, strict=True)))
    return {"past-pace": {"children": text, "data-sets-all": sets}}


def span(view: BedPageSettings, site: Place) -> Json:
    """Of the slider for the plan's year."""
    last = site.basis.years[-1]
    return {"min": min(max(view.base_year, date.today().year), last), "max": last}


def regions(view: BedPageSettings, basis: Forecast, site: Place) -> list[Json]:
    """Those of an imported table that can be added."""
    chosen = site.regions if view.regions else ()
    return [
        {"label": region_name(region), "value": region.name, "disabled": region in chosen}
        for region in basis.population.regions
        if region.canton in cantons_of(view.area)
    ]
