"""`/compare`: up to six scenarios against a baseline, and what matters most."""

from collections.abc import Mapping

from dash import html
from dash.development.base_component import Component

from components.charts import Json
from components.kit import cards
from components.translation import Texts, t
from compute.resident.comparison import Comparison
from pages.page import Props, QuestionPage
from pages.parts import scenario_editor as editor
from questions.compare import QUESTION
from questions.compare.answer import SideBySide


class ComparePage(QuestionPage[Comparison, SideBySide]):
    SCREEN = "comparison"

    def controls(self, view: Comparison) -> list[Component]:
        return [
            editor.scenarios(view),
            editor.presets(),
            form.select("metric", view),
            form.number("months", view),
        ]

    def results(self, view: Comparison) -> list[Component]:
        screen, wide = self.screen, {"differences": "wide with-table", "occupancy": "wide"}
        sensitivity = screen.charts(["tornado", "heat-map"])
        return [
            html.Div([screen.answer(), editor.switch()], className="with-switch"),
            self.key_figures(),
            screen.charts(["survival", "cost"]),
            self.caveats(),
            screen.lines("sentences"),
            screen.charts(wide, wide),
            cards.fold(
                t("What matters most to the baseline?"), [sensitivity], "compare-sensitivity"
            ),
        ]

    def listen(self) -> None:
        del self.form.inputs["baseline"]  # the editor sends it, with the scenarios
        self.screen.follow(
            self.form.inputs | {"entries": editor.entries},
            lambda values, _: self.update(values, values.pop("entries")),
        )

    def update(self, values: Mapping[str, object], entries: object = None) -> Json:
        return super().update({**values, **(entries if isinstance(entries, dict) else {})})

    def props(self, answer: SideBySide) -> Props:
        return editor.switch_props(answer.other_strength_pct) | editor.colour_props(answer.colours)

    def texts(self, answer: SideBySide) -> Texts:
        return {**answer.texts(), **editor.hints(answer.settings)}


page = ComparePage(QUESTION)
form, layout, update = page.form, page.layout, page.update
