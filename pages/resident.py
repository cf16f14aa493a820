"""`/`: how long a resident stays, in which care states, and what that costs."""

import json

from dash import html
from dash.development.base_component import Component

from components.kit import cards, model_choice, strength
from components.translation import t
from pages.page import Props, QuestionPage
from questions.resident import QUESTION, typical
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
        usual = html.Button(
            t("Show a typical resident"), id="resident-typical", className="tool link", hidden=True
        )
        return [
            strength.beside(self.screen.answer(), form),
            html.P([self.screen.slot("typical", html.Span), usual], className="typical"),
            self.key_figures(),
            self.caveats(),
            self.screen.charts(["survival", "occupancy", "cost", "spread"]),
            cards.fold(t("The model: states and transition rates"), [rates], "resident-rates"),
        ]

    def props(self, answer: Outlook) -> Props:
        values = {form.id(key): it for key, it in typical.settings_of(answer.settings).items()}
        usual = {"hidden": typical.is_typical(answer.settings), "data-sets-all": json.dumps(values)}
        return strength.switch_props(form, answer.settings) | {"resident-typical": usual}


page = ResidentPage(QUESTION)
form, layout, update = page.form, page.layout, page.update
