"""The page for a link whose model or population is not here. `assets/lacking.js` works it.

It shows no figure, so nothing stands in for what is missing, and the link stays as it is.
"""

from collections.abc import Mapping, Sequence
from typing import Any
from urllib.parse import urlencode

from dash import Input, dcc, html
from dash.development.base_component import Component

from components.kit import cards
from components.kit.addresses import url
from components.kit.form import Form
from components.kit.screen import fill_in_browser
from components.translation import t
from data.entries import lacking_in
from data.messages import Message, quoted
from pages.parts import population_import

Pairs = Sequence[tuple[str, str]]


def layout(title: str, form: Form[Any], pairs: Pairs) -> Component | None:
    """None if the link lacks nothing."""
    problems = {key: it for key, it in form.from_pairs(pairs)[1].items() if any(lacking_in(it))}
    if not problems:
        return None
    kinds = {each.kind for problem in problems.values() for each in lacking_in(problem)}
    actions: list[Component] = []
    if "model" in kinds:
        actions.append(html.Button(t("Load a model file"), id="lacking-load", className="action"))
    if "population" in kinds:
        actions.append(population_import.button())
    without = url(f"{form.path}?{_without(pairs, problems)}")
    actions.append(html.A(t("Go on without it"), href=without, className="reset"))
    notice = [
        html.Strong(t("This link needs something that is missing here, so no figures are shown.")),
        cards.bullets([_line(key, problem, dict(pairs)) for key, problem in problems.items()]),
    ]
    content = [
        html.Div(notice, id="lacking", className="notice", role="alert"),
        dcc.Store("lacking-keys", data=[*problems]),
    ]
    page = cards.page(title, [html.Div(actions, className="actions")], content)
    return html.Div([page, population_import.dialog() if "population" in kinds else None])


def _line(key: str, problem: Message, given: Mapping[str, str]) -> str:
    """In a comparison, it names the scenario."""
    number, dot, _ = key.partition(".")
    if not dot:
        return t(problem)
    name = quoted(given.get(f"{number}.name", "")) or t("Scenario {number}", number=number)
    return t("{name}: {value}", name=name, value=problem)


def _without(pairs: Pairs, keys: Mapping[str, object]) -> str:
    """A scenario of a comparison goes as a whole, or other figures would bear its name."""
    gone = {key.partition(".")[0] for key in keys}
    if not any("." in key for key in keys):
        return urlencode([pair for pair in pairs if pair[0] not in gone])
    kept = {key: text for key, text in pairs if key.partition(".")[0] not in gone}
    if kept.get("baseline") in gone:
        del kept["baseline"]
    # An empty link would open the comparison that the browser has kept, which may be this one.
    return urlencode(kept | {"months": kept.get("months", "120")})


fill_in_browser("lacking", "startLacking", Input("lacking-keys", "data"))
