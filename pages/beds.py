"""`/beds`: the beds that a place will need, the public bill, and options side by side."""

from dash import ClientsideFunction, Input, Output, State, clientside_callback, html
from dash.development.base_component import Component

from components.charts import Json
from components.kit import cards, export_tools, planning
from components.kit.addresses import url
from components.kit.cards import attributes
from components.translation import Texts, number, t
from compute.beds.advice import WHOLE
from compute.beds.own_regions import touching
from compute.beds.site import site_of
from compute.beds.stock import BadBeds
from compute.cantons import Forecast
from compute.options import BadOption
from compute.places import Place
from data.communes import communes
from data.messages import InputError, Message
from data.place_ids import communes_of, is_local
from pages.page import Charts, Props
from pages.parts import bed_controls, count_import, homes_list, options, own_regions
from pages.parts.population_choice import PopulationPage
from questions.beds import QUESTION, bill, record
from questions.beds.answer import Beds
from questions.beds.baseline import figures_in_force
from questions.beds.caveats import doubts, on_rules
from questions.beds.charts import BY_TAB
from questions.beds.settings import BedPageSettings
from questions.cantons.old_links import as_of_release_0_2
from questions.cantons.settings import BED_KEYS

TITLES = {
    "beds": QUESTION.title,
    "bill": Message("What will care cost the public?"),
    "options": Message("Which option is best?"),
}


class BedPage(PopulationPage[BedPageSettings, Beds]):
    SCREEN = "capacity"

    def sections(self, view: BedPageSettings, first: list[Component]) -> list[Component]:
        """The plan, and the cantons side by side."""
        screen = self.screen
        compared = [
            screen.answer("compared"),
            screen.charts(["map", "ranking"], {"ranking": "with-table"}),
        ]
        title, controls = t("How do the cantons compare?"), [form.select("compare", view)]
        is_open = "compare" in view.changes()
        folded = cards.folded_page(title, controls, compared, screen.id("side"), is_open)
        more = html.Div(folded, id=screen.id("cantons"))
        return [*super().sections(view, first), more, count_import.dialog()]

    def arranged(self, view: BedPageSettings, first: list[Component]) -> Component:
        page = super().arranged(view, first)
        page[cards.TITLE].children = t(TITLES[view.tab])
        return html.Div(page, id="beds-tabbed", **attributes(data_tab=view.tab))

    def controls(self, view: BedPageSettings) -> list[Component]:
        return bed_controls.controls(form, view, self.place(view), self.population(view))

    def results(self, view: BedPageSettings) -> list[Component]:
        """Only the tab that shows is calculated."""
        screen = self.screen
        tabs = {"beds": self._beds(view), "bill": self._bill(), "options": self._options(view)}
        tools = [
            html.Div(form.buttons("tab", view), className="unlabelled"),
            export_tools.planning_report(),
        ]
        shown = [
            html.Div(parts, id=screen.id(f"tab-{tab}"), className="stack", hidden=tab != view.tab)
            for tab, parts in tabs.items()
        ]
        return [
            html.Div(tools, id=cards.TITLE_TOOLS, className="title-tools"),
            screen.answer(),
            html.Div(shown, id=screen.id("results")),
        ]

    def _bill(self) -> list[Component]:
        screen = self.screen
        return [
            screen.key_figures(bill.KEY_FIGURES, "total"),
            screen.chart("public"),
            screen.lines("growth"),
            screen.lines("bill-caveats", "caveats"),
            html.Div(screen.chart("causes"), id=screen.id("caused")),
            screen.chart("nursing"),
            cards.fold(
                t("Who pays for care in homes"), [screen.chart("cost")], screen.id("payers")
            ),
        ]

    def _options(self, view: BedPageSettings) -> list[Component]:
        screen = self.screen
        numbers = [screen.chart("changes", "with-table")]
        return [
            screen.chart("options"),
            html.Div(form.buttons("show", view), className="choice"),
            screen.lines("each"),
            options.table(),
            screen.lines("option-caveats", "caveats"),
            cards.fold(t("The comparison as numbers to export"), numbers, screen.id("exported")),
        ]

    def _beds(self, view: BedPageSettings) -> list[Component]:
        screen = self.screen
        more = screen.charts(["staff", "drivers"])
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
        return [
            screen.lines("against"),
            html.Div(first, className="stack"),
            screen.lines("course"),
            self.caveats(),
            self._breakdown(view),
            screen.key_figures(Beds.FORECAST_FIGURES),
            screen.lines("reform"),
            screen.chart("table", "whole-table"),
            cards.fold(t("Staff and drivers, year by year"), [more], screen.id("more")),
            cards.fold(
                t("How did this method do?"),
                [html.Div(tested, className="stack")],
                screen.id("record"),
            ),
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
            "beds-tabbed": {"data-tab": view.tab},
            cards.TITLE: {"children": t(TITLES[view.tab])},
            **{self.screen.id(f"tab-{tab}"): {"hidden": tab != view.tab} for tab in TITLES},
            **bed_controls.props(form, view),
            **planning.pin_props(view, view.as_plan()),
            form.id("scenario"): {
                "options": form.options("scenario", site.basis.population.scenarios)
            },
            form.id("plan-year-slider"): bed_controls.span(view, site),
            "area-add": {"options": bed_controls.regions(view, basis, site)},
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
        if isinstance(error, BadBeds | BadOption):
            key = error.key if isinstance(error, BadBeds) else "options"
            return self.screen.show(form.refuse({key: error.message}), props=props)
        parts = self.screen.id("results"), self.screen.id("cantons"), cards.PLANNING_REPORT
        hidden = {id: {"hidden": True} for id in parts}
        return self.screen.show(status, {"answer": t(error.message)}, props=props | hidden)

    def texts(self, answer: Beds) -> Texts:
        public, name, tab = answer.public, answer.name, answer.view.tab
        if tab == "beds":
            return answer.texts()
        doubted = doubts(answer.view, answer.beds)
        if tab == "options":
            choices = answer.choices
            return {
                "answer": " ".join(
                    [t("{name}: {value}", name=name, value=" ".join(choices.verdict())), *doubted]
                ),
                "each": choices.sentences(),
                "option-caveats": [*choices.caveats(), *answer.chart_caveats],
            }
        return {
            **answer.tiles(public.key_figures()),
            "answer": " ".join(
                [*public.lead(name), *answer.with_tariffs(), *answer.with_levers(), *doubted]
            ),
            "growth": [*public.growth(), *public.split(), *on_rules(answer.view, answer.beds)],
            "bill-caveats": [bill.left_out(), *answer.chart_caveats],
        }

    def charts(self, answer: Beds) -> Charts[Beds]:
        return BY_TAB[answer.view.tab]

    def props(self, answer: Beds) -> Props:
        figures = {key: number(value, None) for key, value in figures_in_force(answer.beds).items()}
        id, later = self.screen.id, " later" * bool(answer.local)
        return {
            **{
                form.id(key): {"placeholder": figures.get(key, "")}
                for key in (*answer.beds.start.in_force(), *answer.beds.bill.nursing.in_force())
            },
            **(_of_options(answer) if answer.view.tab == "options" else {}),
            id("caused"): {"hidden": not answer.at},
            self.screen.id("results"): {"hidden": False},
            cards.PLANNING_REPORT: {"hidden": False},
            **homes_list.props(answer),
            id("local"): {"hidden": not answer.local},
            id("advice"): {"hidden": not answer.advice, "className": f"stack{later}"},
            id("divided"): {"hidden": not answer.divided},
            id("on-map"): {"hidden": not (answer.divided or answer.local)},
            id("record"): {"hidden": not answer.site.is_whole},
            id("cantons"): {"hidden": not answer.compares_cantons or answer.view.tab != "beds"},
        }


def _of_options(answer: Beds) -> Props:
    choices = answer.choices
    usual = {
        key: number(value, None)
        for key, value in figures_in_force(choices.outcomes[0].beds).items()
    }
    typed = usual | {key: text for key, text in choices.base.written().items() if text}
    return options.props(choices.cards(), choices.table(), typed)


def _divisions(view: BedPageSettings, site: Place) -> set[str]:
    """Those that give the place more than one part, and the one that is chosen."""
    if site.regions or len(site.communes) == 1:
        return {WHOLE, view.by}
    districts = {communes()[each].district for each in communes_of(view.area)}
    several = {"canton": site.cantons[1:], "district": len(districts) > 1}
    return {WHOLE, view.by, "commune", "region", *filter(several.get, several)}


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
