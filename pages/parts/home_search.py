"""The dialog in which a director finds their home: built in, or in the FOPH's key figures."""

from contextlib import suppress

import dash_bootstrap_components as dbc
from dash import Input, Output, callback, dcc, html
from dash.development.base_component import Component
from pydantic import TypeAdapter, ValidationError

from components.kit import cards, place_box
from components.kit.addresses import url
from components.kit.cards import attributes
from components.kit.form import TYPING_PAUSE_MS
from components.kit.upload import drop_zone, uploaded_bytes
from components.translation import number, t
from compute.facility.typical import located, settings_of
from data.key_figures import KeyFigures, homes_matching, read_key_figures
from data.messages import InputError
from questions.facility.settings import HomePageSettings

MOST_SHOWN = 6
_HOMES = TypeAdapter(list[KeyFigures])


def button() -> Component:
    """Opens the dialog."""
    return html.Button(t("Find your home"), className="action", **attributes(data_opens="foph"))


def dialog() -> Component:
    """Type a name, or first choose the file for more than its beds."""
    intro = t("Carecast knows the name, the canton and the long-stay beds of the Swiss homes.")
    built_in = [
        html.Label(t("Your home"), htmlFor="home-search"),
        place_box.search("home-search", "homes"),
    ]
    more = t(
        "The Federal Office of Public Health (FOPH) publishes a file with the key figures of "
        "every home. Download the “flat file” from www.bag.admin.ch and choose it here."
    )
    search = [
        html.Label(t("Name or town, in this file"), htmlFor="foph-words"),
        dbc.Input(id="foph-words", value="", debounce=TYPING_PAUSE_MS, autoComplete="off"),
    ]
    cancel = html.Button(t("Cancel"), className="action", **attributes(data_closes="foph"))
    return cards.dialog(
        "foph",
        t("Find your home"),
        intro,
        [
            html.Div(built_in, className="field"),
            html.H3(t("With its care level and its stays"), className="h6 fw-bold"),
            html.P(more),
            drop_zone("foph-file"),
            dcc.Loading(html.Div(id="foph-read", role="status"), type="dot", delay_show=300),
            html.Div(search, id="foph-search", className="field mt-2", hidden=True),
            html.Div(id="foph-found", role="status"),
            html.Div(cancel, className="actions"),
            dcc.Store("foph-homes"),
        ],
    )


@callback(
    Output("foph-read", "children"),
    Output("foph-homes", "data"),
    Output("foph-search", "hidden"),
    Input("foph-file", "contents"),
    prevent_initial_call=True,
)
def read(contents: object) -> tuple[Component | None, object, bool]:
    """The file's homes, for the browser to hold."""
    if not contents:
        return None, None, True
    try:
        homes, notes = read_key_figures(uploaded_bytes(contents))
    except InputError as error:
        return html.P(t(error.message), className="refusal"), None, True
    said = html.P(" ".join(map(t, notes)), className="understood")
    return said, _HOMES.dump_python(homes, exclude_defaults=True), False


@callback(
    Output("foph-found", "children"),
    Input("foph-words", "value"),
    Input("foph-homes", "data"),
    prevent_initial_call=True,
)
def search(words: object, held: object) -> list[Component]:
    """A link to the plan of each home that matches."""
    homes: list[KeyFigures] = []
    with suppress(ValidationError):
        homes = _HOMES.validate_python(held)
    if not homes or not (typed := str(words or "").strip()):
        return []
    found = homes_matching(homes, typed)
    parts: list[Component] = [html.Ul([*map(_link, found[:MOST_SHOWN])], className="found")]
    if not found:
        parts = [html.P(t("No home in the file matches “{words}”.", words=typed))]
    if (more := len(found) - MOST_SHOWN) > 0:
        parts.append(html.P(t("Further homes that match: {count}. Add a word.", count=more)))
    return parts


def _link(home: KeyFigures) -> Component:
    try:
        view = HomePageSettings(origin="foph").but(**settings_of(home), **located(home))
    except InputError as error:
        return html.Li(t("{name}: {value}", name=home.label, value=error.message))
    figures = t(
        "Beds: {beds} · Mean level: {level} · Average stay in months: {stay}",
        beds=view.beds,
        level=number(home.mean_level, 1) if home.mean_level else "–",
        stay=number(view.stay_months) if view.stay_months else "–",
    )
    return html.Li([html.A(home.label, href=url(f"/facility?{view.query()}")), html.Small(figures)])
