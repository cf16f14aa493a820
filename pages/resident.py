"""`/`: how long a resident stays, in which care states, and what that costs."""

from dash import html
from dash.development.base_component import Component

from components.kit import cards, model_choice, strength
from components.translation import t
from pages.page import Props, QuestionPage
from questions.resident import QUESTION
from questions.resident.answer import Outlook, ResidentPageSettings


class ResidentPage(QuestionPage[ResidentPageSettings, Outlook]):
    SCREEN, BLAMED = "outlook", "model"

    def controls(self, view: ResidentPageSettings) -> list[Component]:
        add = html.Button(t("Add to comparison"), id="add-to-comparison", className="action")
        return [
            model_choice.control(form, view),
            form.select("place", view),
            form.select("profile", view, self.screen.slot("profile", html.Small)),
            form.buttons("gender", view),
            form.slider("age", view),
            form.select("state", view),
            form.stars(view),
            html.Div([add, form.reset()], className="actions ends"),
            form.assumptions(view, "months"),
        ]

    def results(self, view: ResidentPageSettings) -> list[Component]:
        rates = self.screen.chart("diagram", "with-table")
        return [
            strength.beside(self.screen.answer(), form),
            self.key_figures(),
            self.caveats(),
            self.screen.charts(["occupancy", "survival", "cost", "spread"]),
            cards.fold(t("The model: states and transition rates"), [rates], "resident-rates"),
        ]

    def props(self, answer: Outlook) -> Props:
        return strength.switch_props(form, answer.settings)


page = ResidentPage(QUESTION)
form, layout, update = page.form, page.layout, page.update
