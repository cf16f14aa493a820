"""`/start`: a place, and each question's answer in a line. `assets/start.js` adds the last work."""

from collections.abc import Mapping

from dash import html
from dash.development.base_component import Component

from components.charts import Json
from components.kit import place_box
from components.kit.addresses import START, url
from components.kit.form import Form
from components.kit.screen import Screen
from components.translation import shown, t
from data.cantons import CANTONS
from data.messages import Message
from data.place_ids import name_of
from pages.page import Page
from questions.evidence import trust
from questions.start import QUESTIONS, Start, breakdown, jobs

form, screen = Form("start", START, Start, shares=("place",)), Screen("start")
ACTIONS = {
    "beds": Message("Plan the beds"),
    "bill": Message("See the public bill"),
    "home": Message("Make the budget"),
    "resident": Message("See the stay and its cost"),
    "data": Message("Upload your data"),
}


def layout(**query: str | list[str]) -> Component:
    """The search box, the questions, and how far to trust the answers."""
    view, notices = form.from_link(query)
    box = place_box.search("place-search", "places", data_name=shown(name_of(view.area)))
    label = html.Label(t("Your canton, district, commune or home"), htmlFor="place-search")
    recent = [html.H2(t("Go on where you left off")), html.Ul(id="start-recent-links")]
    evidence = html.A(t("How well did the figures hold? →"), href=url("/evidence"))
    parts = [
        html.H1(t("What do you want to know about nursing homes?")),
        *notices,
        screen.store(),
        form.field("place", [label, form.hidden("place", view), box]),
        html.Section(recent, id="start-recent", hidden=True),
        html.Div([_card(key) for key in QUESTIONS], className="jobs"),
        html.P([trust.answer(), " ", evidence], className="how-sure"),
    ]
    return html.Div(parts, className="start")


def _card(key: str) -> Component:
    classes = "action primary" + " with-model" * (key in ("home", "resident"))
    links = [html.A(t(ACTIONS[key]), id=screen.id(f"{key}-link"), className=classes)]
    if key == "beds":
        links.append(html.A(t("Break down by region"), id=screen.id("parts-link"), hidden=True))
    parts = [
        html.H2(t(QUESTIONS[key])),
        screen.slot(f"{key}-answer", html.P, className="answer"),
        html.Div(links, className="actions"),
    ]
    return html.Section(parts, className="panel")


def update(values: Mapping[str, object]) -> Json:
    """The answers for a place."""
    view, status = form.read(values)
    if view is None:
        return screen.show(status)
    answered, parts = jobs(view.area), breakdown(view.area)
    props: dict[str, Json] = {
        **place_box.props(shown(name_of(view.area)), CANTONS),
        **{screen.id(f"{key}-link"): {"href": url(it.link)} for key, it in answered.items()},
        screen.id("parts-link"): {"href": url(parts or "/beds"), "hidden": not parts},
    }
    texts = {f"{key}-answer": it.answer for key, it in answered.items()}
    return screen.show(status, texts, props=props)


screen.follow(form.inputs, lambda values, _: update(values))
page = Page(START, Message("Start"), layout)
