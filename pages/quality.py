"""`/quality`: what better care buys."""

from dash import html
from dash.development.base_component import Component

from components.kit import cards, strength
from components.translation import t
from compute.quality import Scenario
from pages.page import Props, QuestionPage
from pages.parts import abroad
from questions.quality import QUESTION
from questions.quality.answer import Quality


class QualityPage(QuestionPage[Scenario, Quality]):
    SCREEN = "care"

    def controls(self, view: Scenario) -> list[Component]:
        return [
            form.stars(view, t("Three stars is average care.")),
            form.slider(
                "frailty", view, html.Small(t("1 is average health, 6 very frail.")), step=0.5
            ),
            form.select("state", view),
            form.buttons("rates", view),
            form.number("star-price", view),
            form.assumptions(view),
            form.reset(),
        ]

    def results(self, view: Scenario) -> list[Component]:
        answer = strength.beside(self.screen.answer(), form)
        return [
            *abroad.results(self, answer, "steps", "grid", "years", "cost"),
            cards.fold(
                t("The end of life"), [self.screen.charts(["deaths", "final"])], "quality-more"
            ),
        ]

    def props(self, answer: Quality) -> Props:
        return strength.switch_props(form, answer.settings)


page = QualityPage(QUESTION)
form, layout, update = page.form, page.layout, page.update
