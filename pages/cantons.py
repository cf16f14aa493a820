"""`/cantons`: how many people will need care."""

from urllib.parse import urlencode

from dash import html
from dash.development.base_component import Component

from components.charts import Json
from components.kit import cards, planning
from components.kit.addresses import url
from components.translation import t
from compute import cantons
from data.cantons import AREA_NAMES
from data.populations.population import Population
from pages.page import Props
from pages.parts import population_fetch, population_import
from pages.parts.population_choice import PopulationPage
from questions.cantons import QUESTION
from questions.cantons.answer import Forecast
from questions.cantons.old_links import upgraded
from questions.cantons.population import saved_basis, with_later_years
from questions.cantons.settings import BED_KEYS, PEOPLE_KEYS, CantonPageSettings


class CantonPage(PopulationPage[CantonPageSettings, Forecast]):
    SCREEN = "forecast"

    def controls(self, view: CantonPageSettings) -> list[Component]:
        population = with_later_years(saved_basis(view), view).population
        return [
            self.place(view),
            planning.picker(
                form, "with", view, t("Canton to overlay"), _to_overlay(view, population)
            ),
            form.slider("year", view, **_span(population)),
            form.select("outcome", view),
            form.buttons("measure", view),
            form.number(
                "index-year", view, html.Small(t("The base of the index and of the change."))
            ),
            form.buttons("scenario", view),
            *self.population(view),
            form.reset(),
            *(form.hidden(key, view) for key in BED_KEYS),
        ]

    def results(self, view: CantonPageSettings) -> list[Component]:
        screen, folded = self.screen, {"ranking": "wide with-table", "prevalence": "wide"}
        actions = html.Div(
            [population_import.button(), population_fetch.button()], className="actions"
        )
        more = t("The cantons ranked, and the need for care by age")
        return [
            screen.answer(),
            html.A(
                t("Beds, staff and cost →"),
                id=screen.id("onward"),
                href=url("/beds"),
                className="onward",
            ),
            html.Div(
                [screen.slot("basis", html.P), actions, population_fetch.progress()],
                className="basis",
            ),
            self.key_figures(),
            self.caveats(),
            html.Div(screen.chart("overlay"), id=screen.id("overlaid"), hidden=not view.overlaid),
            screen.charts(["trend", "map", "severity", "place"]),
            cards.fold(more, [screen.charts(folded, folded)], "cantons-more"),
        ]

    def offered(self, view: CantonPageSettings, basis: cantons.Forecast) -> Props:
        basis = with_later_years(basis, view)
        return super().offered(view, basis) | {
            "with-add": {"options": _to_overlay(view, basis.population)},
            form.id("year-slider"): _span(basis.population),
        }

    def props(self, answer: Forecast) -> Props:
        view, id = answer.view, self.screen.id
        plan = {key: text for key, text in view.changes().items() if key not in PEOPLE_KEYS}
        return {
            id("ranking"): {"hidden": len(answer.basis.population.cantons) == 1},
            id("overlaid"): {"hidden": not view.overlaid},
            id("onward"): {"href": url(f"/beds?{urlencode(plan, safe=':,')}")},
        }


def _span(population: Population) -> Json:
    return {"min": population.years[0], "max": population.years[-1]}


def _to_overlay(view: CantonPageSettings, population: Population) -> list[Json]:
    offered = {*population.areas} - {view.area, *view.overlaid}
    return [
        {"label": t(name), "value": area, "disabled": area not in offered}
        for area, name in AREA_NAMES.items()
    ]


page = CantonPage(QUESTION, PEOPLE_KEYS, ("year", "index-year"), upgraded)
form, layout, update = page.form, page.layout, page.update
