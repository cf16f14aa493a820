"""`/facility`: a whole home's case mix, admissions, staff and revenue."""

from collections.abc import Mapping

from dash import Input, callback, html
from dash.development.base_component import Component

from components.charts import Json
from components.kit import cards, export_tools, strength
from components.translation import t
from data.messages import InputError
from data.residents.census import Census
from pages.page import Props, QuestionPage
from pages.parts import home_controls, home_search, resident_list
from questions.facility import QUESTION
from questions.facility.answer import Facility
from questions.facility.settings import HomePageSettings, repaired, upgraded


class HomePage(QuestionPage[HomePageSettings, Facility]):
    SCREEN = "home"

    def arranged(self, view: HomePageSettings, first: list[Component]) -> Component:
        return html.Div(
            [super().arranged(view, first), resident_list.dialog(), home_search.dialog()]
        )

    def controls(self, view: HomePageSettings) -> list[Component]:
        return home_controls.controls(form, self.screen, view)

    def results(self, view: HomePageSettings) -> list[Component]:
        screen, folded = (
            self.screen,
            {"flows": "wide", "states": "wide", "hours": "wide with-table"},
        )
        origin = [screen.slot("origin", html.P), resident_list.buttons(home_search.button())]
        more = t("Admissions, care states and hours, year by year")
        return [
            strength.beside(screen.answer(), form),
            export_tools.planning_report(resident_list.CENSUS),
            screen.lines("against"),
            html.Div(origin, className="basis"),
            self.key_figures(),
            self.caveats(),
            screen.charts(["staff", "mix", "payers", "peers"], {"peers": "with-table"}),
            cards.fold(more, [screen.charts(folded, folded)], screen.id("more")),
        ]

    def listen(self) -> None:
        inputs = {"values": self.form.inputs, "listed": Input(resident_list.CENSUS, "data")}
        callback(output=self.screen.output, inputs=inputs)(self.update)

    def update(self, values: Mapping[str, object], listed: object = None) -> Json:
        """A resident list, if there is one, counts in place of the levels that were typed."""
        props = home_controls.shown(form, values, listed is not None)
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
        return self.screen.show(form.refuse({blamed: error.message}), props=props)

    def props(self, answer: Facility) -> Props:
        return home_controls.in_force(form, answer.view, answer.home)


page = HomePage(QUESTION, repaired, upgraded)
form, layout, update = page.form, page.layout, page.update
