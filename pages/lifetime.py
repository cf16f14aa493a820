"""`/lifetime`: the risk of ever needing a nursing home, and who would pay."""

from dash import html
from dash.development.base_component import Component

from components.kit import cards
from components.translation import t
from compute.lifetime import Scenario
from pages.page import QuestionPage
from pages.parts import abroad
from questions.lifetime import QUESTION
from questions.lifetime.answer import Lifetime


class LifetimePage(QuestionPage[Scenario, Lifetime]):
    SCREEN = "risk"

    def arranged(self, view: Scenario, first: list[Component]) -> Component:
        screen = self.screen
        who = [
            form.buttons("gender", view),
            form.slider("age", view, html.Small(t("After 65: for those who were never admitted."))),
            form.reset(),
        ]
        insurance = [
            form.slider("waiting", view, html.Small(t("The person pays for these months."))),
            form.buttons("waiting-counts", view),
            form.slider(
                "cap", view, html.Small(t("Over a lifetime. Then the state pays.")), step=6
            ),
        ]
        risk = [
            *first,
            *abroad.results(self, screen.answer(), "total", "first"),
            cards.fold(
                t("The number and length of stays"),
                [screen.charts(["stays", "lengths"])],
                "lifetime-more",
            ),
        ]
        policy = [
            screen.answer("policy-answer"),
            screen.key_figures(Lifetime.POLICY_FIGURES, "exhausting"),
            screen.charts(["payers", "caps"]),
            form.limits(Lifetime.limits()),
        ]
        who_pays = t("Who pays under an insurance with a cap?")
        return html.Div(
            [
                cards.page(t(QUESTION.title), who, risk),
                cards.page(who_pays, insurance, policy, first=False),
            ]
        )


page = LifetimePage(QUESTION)
form, layout, update = page.form, page.layout, page.update
