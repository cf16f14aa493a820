"""What the pages of the three models from abroad share."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from pages.page import QuestionPage


def results(page: QuestionPage[Any, Any], answer: Component, *charts: str) -> list[Component]:
    """The lesson for Switzerland leads. The caveats follow the first row of charts."""
    return [
        page.screen.slot("lesson", html.P, className="answer lesson"),
        answer,
        page.key_figures(),
        page.screen.charts(charts[:2]),
        page.caveats(),
        *([page.screen.charts(charts[2:])] if charts[2:] else []),
    ]
