"""`/beds`: the beds, staff and money that a place will need."""

from datetime import date

from dash import ClientsideFunction, Input, Output, State, clientside_callback, html
from dash.development.base_component import Component

from components.charts import Json
from components.kit import cards, export_tools, planning
from components.kit.addresses import url
from components.translation import number, t
from compute.beds.advice import WHOLE
from compute.beds.own_regions import touching
from compute.beds.site import site_of
from compute.beds.stock import BadBeds
from compute.cantons import Forecast
from compute.places import Place
from data.communes import communes
from data.messages import InputError
from data.place_ids import cantons_of, communes_of, is_local
from pages.page import Props
from pages.parts import count_import, homes_list, own_regions, population_import
from pages.parts.population_choice import PopulationPage
from questions.beds import QUESTION, record
from questions.beds.answer import Beds
from questions.beds.baseline import figures_in_force
from questions.beds.settings import BedPageSettings
from questions.beds.wording import region_name
from questions.cantons.old_links import as_of_release_0_2
from questions.cantons.population import saved_basis
from questions.cantons.settings import BED_KEYS, PEOPLE_KEYS

BUILDING = ("assurance", "lead-years", "investment")
BASIS = ("population", "prevalence", "ageing", "scenario", "rules")
ASSUMPTIONS = (
    "target",
    "occupancy",
    "level",
    "post-hours",
    "care-rate",
    "lodging",
    "resident-cap",
    "insurer-rate",
    "lever-year",
)


class BedPage(PopulationPage[BedPageSettings, Beds]):
    SCREEN = "capacity"

    def sections(self, view: BedPageSettings, first: list[Component]) -> list[Component]:
        """The plan, and the cantons side by side."""
        screen = self.screen
        compared = [
            screen.answer("compared"),
            screen.charts(["map", "ranking"], {"ranking": "with-table"}),
        ]
        title = t("How do the cantons compare?")
        of_cantons = cards.page(title, [form.select("compare", view)], compared, first=False)
        more = html.Div(of_cantons, id=screen.id("cantons"), className="sections")
        return [*super().sections(view, first), more, count_import.dialog()]

    def controls(self, view: BedPageSettings) -> list[Component]:
        """An empty box shows, in grey, the figure that stands in for it."""
        basis = saved_basis(view)
        site = site_of(view, basis)
        regions = [
            planning.picker(form, "area", view, t("Region to add"), _regions(view, basis, site)),
            html.Div(
                form.text("name", view, t("It stands in the charts and the report.")), id="group"
            ),
        ]
        of_people = [
            *self.population(view),
            html.Div(population_import.button(), className="field"),
            form.buttons("scenario", view),
            form.select("rules", view),
        ]
        counts = [form.number(key, view, html.Span()) for key in ("places", "residents")]
        year = html.Small(t("That of the beds and residents above. The plan starts there."))
        later = [form.number("base-year", view, year)]
        odds = html.Small(t("At 50%, a shortage is as likely as spare beds."))
        building = [
            form.slider("assurance", view, odds, step=5, max=95),
            *(form.number(key, view) for key in BUILDING[1:]),
        ]
        entry = t("{time}: {beds}", time="{time}", beds="{beds}")
        return [
            self.place(view),
            html.Div(regions, id="regions", hidden=not basis.population.regions),
            form.slider("plan-year", view, **_span(view, site)),
            form.select("use", view),
            html.Div(counts, className="pair"),
            html.Small(
                [t("Today’s count. Grey figures are the defaults."), " ", count_import.button()]
            ),
            planning.planned(form, view, t("Year"), entry, t("A closure is a negative number.")),
            form.slider(
                "delay", view, html.Small(t("Below 0 is earlier. An assumption.")), step=0.5
            ),
            form.slider(
                "at-home", view, html.Small(t("Of residents at levels 1–3. An assumption.")), step=5
            ),
            planning.pin(form, view),
            form.fold(t("Assurance and building"), "building", BUILDING, view, building),
            form.fold(t("A later count"), "later", ["base-year"], view, later),
            form.fold(t("Population and financing"), "basis", BASIS, view, of_people),
            form.assumptions(view, *ASSUMPTIONS),
            *(form.hidden(key, view) for key in PEOPLE_KEYS),
        ]

    def results(self, view: BedPageSettings) -> list[Component]:
        screen = self.screen
        more = screen.charts(["staff", "cost", "drivers"], {"drivers": "wide"})
        tested = [
            screen.slot("tested", html.P),
            html.Div(
                form.slider("tested-from", view, html.Small(record.method())),
                className="controls inline",
            ),
            screen.chart("backtest"),
            html.A(t("The record of all cantons, and of other countries →"), href=url("/evidence")),
        ]
        advice = [screen.slot("advised", html.P, className="said"), self.key_figures()]
        of_communes = [
            screen.slot("today", html.P, className="said"),
            screen.lines("doubt", "caveats"),
        ]
        first = [
            html.Div(
                screen.key_figures(Beds.LOCAL_FIGURES, "change"), id=screen.id("local"), hidden=True
            ),
            html.Div(advice, id=screen.id("advice"), className="stack"),
            screen.chart("demand"),
            *of_communes,
            homes_list.fold(form, view),
        ]
        results = [
            screen.lines("against"),
            html.Div(first, className="stack"),
            screen.lines("course"),
            self.caveats(),
            self._breakdown(view),
            screen.key_figures(Beds.FORECAST_FIGURES),
            screen.chart("table", "with-table whole-table"),
            cards.fold(t("Staff, cost and drivers, year by year"), [more], screen.id("more")),
            cards.fold(
                t("How did this method do?"),
                [html.Div(tested, className="stack")],
                screen.id("record"),
            ),
        ]
        return [
            screen.answer(),
            export_tools.planning_report(),
            html.Div(results, id=screen.id("results"), className="stack"),
        ]

    def _breakdown(self, view: BedPageSettings) -> Component:
        """Its parts, and its communes and homes on a map."""
        screen = self.screen
        choice = [
            form.buttons("by", view),
            own_regions.button(t("Edit the regions…"), "action"),
            form.field("own-regions", [form.hidden("own-regions", view)]),
        ]
        no_regions = html.P(
            t("No own region lies here yet."), className="said", id="no-regions", hidden=True
        )
        drawn = cards.fold(
            t("Communes and homes on a map"),
            [screen.chart("communes")],
            screen.id("mapped"),
            view.by != WHOLE,
        )
        parts = [
            html.Div(choice, id=screen.id("by"), className="actions"),
            no_regions,
            html.Ul(id="entered-apart", className="caveats"),
            screen.slot("together", html.P, className="said"),
            screen.lines("remarks", "caveats"),
            html.Div(screen.chart("parts", "with-table"), id=screen.id("divided"), hidden=True),
            html.Div(drawn, id=screen.id("on-map"), hidden=True),
        ]
        return html.Div(parts, id=screen.id("breakdown"), className="stack")

    def offered(self, view: BedPageSettings, basis: Forecast) -> Props:
        site = site_of(view, basis)
        return {
            **super().offered(view, basis),
            **planning.pin_props(view, view.as_plan()),
            form.id("scenario"): {
                "options": form.options("scenario", site.basis.population.scenarios)
            },
            form.id("plan-year-slider"): _span(view, site),
            "area-add": {"options": _regions(view, basis, site)},
            "regions": {"hidden": is_local(view.area) or not basis.population.regions},
            "group": {"hidden": not site.regions},
            form.id("by"): {"options": form.options("by", _divisions(view, site))},
            self.screen.id("by"): {"hidden": _divisions(view, site) == {WHOLE}},
            "no-regions": {
                "hidden": view.by != "region" or bool(touching(view.own_regions, view.area))
            },
        }

    def refused(self, view: BedPageSettings, error: InputError, status: Json, props: Props) -> Json:
        """No one setting is to blame, so the reason stands in place of the answer."""
        if isinstance(error, BadBeds):
            return self.screen.show(form.refuse({error.key: error.message}), props=props)
        parts = self.screen.id("results"), self.screen.id("cantons"), cards.PLANNING_REPORT
        hidden = {id: {"hidden": True} for id in parts}
        return self.screen.show(status, {"answer": t(error.message)}, props=props | hidden)

    def props(self, answer: Beds) -> Props:
        figures = {key: number(value, None) for key, value in figures_in_force(answer.beds).items()}
        id, later = self.screen.id, " later" * bool(answer.local)
        return {
            **{
                form.id(key): {"placeholder": figures.get(key, "")}
                for key in answer.beds.start.in_force()
            },
            self.screen.id("results"): {"hidden": False},
            cards.PLANNING_REPORT: {"hidden": False},
            **homes_list.props(answer),
            id("local"): {"hidden": not answer.local},
            id("advice"): {"hidden": not answer.advice, "className": f"stack{later}"},
            id("divided"): {"hidden": not answer.divided},
            id("on-map"): {"hidden": not answer.mapped},
            id("record"): {"hidden": not answer.site.is_whole},
            id("cantons"): {"hidden": not answer.compares_cantons},
        }


def _divisions(view: BedPageSettings, site: Place) -> set[str]:
    """Those that give the place more than one part, and the one that is chosen."""
    if site.regions or len(site.communes) == 1:
        return {WHOLE, view.by}
    districts = {communes()[each].district for each in communes_of(view.area)}
    several = {"canton": site.cantons[1:], "district": len(districts) > 1}
    return {WHOLE, view.by, "commune", "region", *filter(several.get, several)}


def _span(view: BedPageSettings, site: Place) -> Json:
    last = site.basis.years[-1]
    return {"min": min(max(view.base_year, date.today().year), last), "max": last}


def _regions(view: BedPageSettings, basis: Forecast, site: Place) -> list[Json]:
    chosen = site.regions if view.regions else ()
    return [
        {"label": region_name(region), "value": region.name, "disabled": region in chosen}
        for region in basis.population.regions
        if region.canton in cantons_of(view.area)
    ]


page = BedPage(
    QUESTION, BED_KEYS, ("plan-year",), lambda saved: ("/beds", as_of_release_0_2(saved))
)
form, layout, update = page.form, page.layout, page.update
count_import.listen(form)
clientside_callback(
    ClientsideFunction("carecast", "followRegions"),
    Output(form.id("own-regions"), "value"),
    [Input(form.id(key), "value") for key in ("canton", "by")],
    State(form.id("own-regions"), "value"),
)
