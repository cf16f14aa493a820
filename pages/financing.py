"""`/financing`: what must be put aside for care."""

from dash import html
from dash.development.base_component import Component

from compute.financing import Scenario
from data.messages import Message
from pages.page import QuestionPage
from pages.parts import abroad, tables_editor
from questions.financing import QUESTION
from questions.financing.answer import Financing


def repaired(view: Scenario) -> tuple[Scenario, dict[str, Message]]:
    """Own rates without tables fall back to the published ones."""
    problems = view.conflicts()
    return view.but(rates=Scenario().rates) if problems else view, problems


class FinancingPage(QuestionPage[Scenario, Financing]):
    SCREEN, BLAMED = "prospect", "rates"

    def arranged(self, view: Scenario, first: list[Component]) -> Component:
        return html.Div([super().arranged(view, first), tables_editor.dialog(view)])

    def controls(self, view: Scenario) -> list[Component]:
        return [
            form.slider("age", view),
            form.select("state", view),
            form.slider("saving-age", view),
            form.slider("interest", view, step=0.25),
            form.select("rates", view),
            form.group("tables", [form.hidden("tables", view), tables_editor.button()]),
            form.assumptions(view),
            form.reset(),
        ]

    def results(self, view: Scenario) -> list[Component]:
        return [
            *abroad.results(self, self.screen.answer(), "spread", "savings", "occupancy", "years"),
            self.screen.slot("basis", html.P, className="aside"),
        ]


page = FinancingPage(QUESTION, repaired)
form, layout, update = page.form, page.layout, page.update
