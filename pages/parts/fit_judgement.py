"""The verdict on a fit, as the page shows it."""

from dash import html
from dash.development.base_component import Component

from components.kit.cards import attributes
from components.translation import t
from compute.fitting import Fit
from compute.fitting.changing import USUAL
from compute.fitting.verdict import Verdict
from questions.fit import verdict as words


def shown(verdict: Verdict, fitted: Fit) -> list[Component]:
    """Observed against modelled, beside the rules."""
    headings, *rows = words.table(verdict, fitted.panel)
    body = [html.Tr([html.Th(name, scope="row"), *map(html.Td, cells)]) for name, *cells in rows]
    head = html.Tr([html.Th(each, scope="col") for each in headings])
    rules = [
        html.Li([html.Span(words.MARKS[grade], className=f"mark {grade}"), text])
        for grade, text in words.rules(verdict, fitted)
    ]
    beside: list[Component] = [html.Ul(rules, className="rules")]
    if words.needs_periods(verdict, fitted):
        sets = attributes(data_for="fit-periods", data_sets=USUAL)
        beside.append(html.Button(t("Let the rates change"), className="action refit", **sets))
    beside.append(
        html.Small(t("The limits are rules of thumb, and are wider where stays are few."))
    )
    return [html.Table([html.Thead(head), html.Tbody(body)]), html.Div(beside)]
