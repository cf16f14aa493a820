"""`/facility`: a home's budget, case mix and staff, and the business case of its options."""

from collections.abc import Mapping

import numpy as np
from dash import Input, html
from dash.development.base_component import Component

from components.charts import Json
from components.kit import cards, export_tools, strength
from components.kit.cards import attributes
from components.translation import Texts, t
from compute.facility.books import BadAccounts
from compute.options import BadOption
from data.messages import InputError, Message
from data.residents.census import Census
from pages.page import Charts, Props, QuestionPage
from pages.parts import home_controls, home_search, options, resident_list
from questions.facility import QUESTION, budget_charts
from questions.facility.answer import Facility
from questions.facility.sentences import name_of
from questions.facility.settings import HomePageSettings, repaired, upgraded
from questions.facility.wording import is_example

TITLES = {"budget": QUESTION.title, "options": Message("Which project pays?")}


class HomePage(QuestionPage[HomePageSettings, Facility]):
    SCREEN = "home"

    def arranged(self, view: HomePageSettings, first: list[Component]) -> Component:
        page = super().arranged(view, first)
        page[cards.TITLE].children = t(TITLES[view.tab])
        parts = [page, resident_list.dialog(), home_search.dialog()]
        return html.Div(parts, id="home-tabbed", **attributes(data_tab=view.tab))

    def controls(self, view: HomePageSettings) -> list[Component]:
        return home_controls.controls(form, self.screen, view)

    def results(self, view: HomePageSettings) -> list[Component]:
        """Only the tab that shows is drawn."""
        screen = self.screen
        tools = [
            html.Div(form.buttons("tab", view), className="unlabelled"),
            export_tools.planning_report(resident_list.CENSUS, workbook=True),
        ]
        case = [
            screen.chart("options"),
            screen.lines("each"),
            options.table(),
            screen.lines("option-caveats", "caveats"),
        ]
        return [
            html.Div(tools, id=cards.TITLE_TOOLS, className="title-tools"),
            strength.beside(screen.answer(), form),
            *(
                html.Div(
                    parts, id=screen.id(f"tab-{tab}"), className="stack", hidden=tab != view.tab
                )
                for tab, parts in {"budget": self._budget(), "options": case}.items()
            ),
        ]

    def _budget(self) -> list[Component]:
        screen = self.screen
        folded = {"flows": "wide", "states": "wide", "hours": "wide with-table"}
        origin = [screen.slot("origin", html.P), resident_list.buttons(home_search.button())]
        more = t("Admissions, care states and hours, year by year")
        peers = screen.chart("peers", "with-table")
        over_time = screen.charts(["results", "staff", "mix", "payers"])
        return [
            screen.lines("against"),
            html.Div(origin, className="basis"),
            self.key_figures(),
            screen.chart("budget", "with-table whole-table statement"),
            screen.lines("levers"),
            self.caveats(),
            screen.key_figures(Facility.CARE_FIGURES),
            cards.fold(
                t("Result, posts, residents and revenue over time"),
                [over_time],
                screen.id("course"),
            ),
            cards.fold(t("The home beside its place"), [peers], screen.id("beside")),
            cards.fold(more, [screen.charts(folded, folded)], screen.id("more")),
        ]

    def listen(self) -> None:
        self.screen.follow(
            self.form.inputs | {"listed": Input(resident_list.CENSUS, "data")},
            lambda values, _: self.update(values, values.pop("listed")),
        )

    def update(self, values: Mapping[str, object], listed: object = None) -> Json:
        """A resident list, if there is one, counts in place of the levels that were typed."""
        props = home_controls.shown(form, values, listed is not None)
        if (tab := str(values.get("tab", "budget"))) in TITLES:
            props |= {self.screen.id(f"tab-{each}"): {"hidden": each != tab} for each in TITLES}
            props |= {"home-tabbed": {"data-tab": tab}, cards.TITLE: {"children": t(TITLES[tab])}}
        view, status = form.read(values if listed is None else {**values, "levels": ""})
        if view is None:
            return self.screen.show(status, props=props)
        try:
            problems = (
                view if listed is None else view.with_census(Census.sent(listed))
            ).conflicts()
        except InputError as error:
            problems = {"from": error.message}
        if problems:
            return self.screen.show(form.refuse(problems), props=props)
        return self.answered(view, status, props, listed)

    def refused(
        self, view: HomePageSettings, error: InputError, status: Json, props: Props
    ) -> Json:
        blamed = "model" if "model" in view.changes() else "stay"
        blamed = {BadAccounts: "revenue", BadOption: "options"}.get(type(error), blamed)
        return self.screen.show(form.refuse({blamed: error.message}), props=props)

    def texts(self, answer: Facility) -> Texts:
        if answer.view.tab == "budget":
            return answer.texts()
        cases = answer.cases
        best = t("{name}: {value}", name=name_of(answer.home), value=" ".join(cases.verdict()))
        return {
            "answer": " ".join([*answer.warnings, best]),
            "each": cases.sentences(),
            "option-caveats": [*cases.caveats(), *answer.budget.basis(), *answer.budget.doubts()],
        }

    def charts(self, answer: Facility) -> Charts[Facility]:
        if answer.view.tab == "budget":
            return super().charts(answer)
        return {"options": budget_charts.options}

    def props(self, answer: Facility) -> Props:
        """Charts stay folded away while they would be flat."""
        props = home_controls.in_force(form, answer.view, answer.home)
        result, posts = answer.budget.budget.years["result"], answer.expected.monthly_posts
        is_flat = np.ptp(result) < 1e3 and np.ptp(posts) < 0.1 and not answer.baseline
        shows = {"course": not is_flat, "beside": not is_example(answer.home)}
        props |= {self.screen.id(key): {"open": True} for key, it in shows.items() if it}
        if answer.view.tab == "options":
            usual = {key: text for key, text in answer.cases.base.written().items() if text}
            usual |= dict.fromkeys(("wing-supplement", "wing-staff"), "")  # they follow the wing
            usual["board-fee"] = props[form.id("board-fee")]["placeholder"]
            props |= options.props(answer.cases.cards(), answer.cases.table(), usual)
        return props


page = HomePage(QUESTION, repaired, upgraded)
form, layout, update = page.form, page.layout, page.update
