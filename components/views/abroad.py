"""What the pages of the three models from abroad share."""

from collections.abc import Iterable, Mapping

from dash import html
from dash.development.base_component import Component

from components.kit.screen import Screen


def results(
    screen: Screen,
    answer: Component,
    figures: Mapping[str, str],
    headline: str,
    charts: Iterable[str],
) -> list[Component]:
    """The lesson for Switzerland leads. The caveats follow the first row of charts."""
    first, second, *others = charts
    return [
        screen.store(),
        screen.slot("lesson", html.P, className="answer lesson"),
        answer,
        screen.key_figures(figures, headline),
        screen.charts([first, second]),
        screen.slot("caveats", html.Ul, className="caveats"),
        *([screen.charts(others)] if others else []),
    ]
