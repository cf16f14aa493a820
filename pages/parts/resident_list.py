"""The dialog that reads a resident list. The file and its census stay in the browser's memory."""

from typing import Any

import dash_bootstrap_components as dbc
from dash import (
    ClientsideFunction,
    Input,
    Output,
    State,
    callback,
    clientside_callback,
    ctx,
    dcc,
    html,
    no_update,
)
from dash.development.base_component import Component

from components.charts import Json
from components.kit import cards, questions
from components.kit.cards import attributes
from components.kit.reading import notes
from components.kit.upload import drop_zone, uploaded_bytes
from components.translation import t
from compute.facility.additions import ShortStays, beds_for_guests
from compute.facility.own_home import FROM_RESIDENTS
from data.care import STATE_NAMES
from data.messages import InputError
from data.reading.numbers import to_number
from data.residents.columns import TEMPLATE
from data.residents.listing import Reading, open_list, read_list
from pages.parts.readings import LIST

CENSUS = "facility-census"  # the store of the list in use


def buttons(*others: Component) -> Component:
    """Open the dialog, and stop using the list."""
    opens = attributes(data_opens="list")
    return html.Div(
        [
            html.Button(t("Upload a resident list"), className="action primary", **opens),
            html.Button(t("Remove the list"), id="list-remove", className="action", hidden=True),
            *others,
        ],
        className="actions",
    )


def dialog() -> Component:
    """Choose a file, check how it is read, use it."""
    intro = t(
        "A row per resident or a summary by level, with a care level, a care state or minutes of "
        "care. Gender and dates of birth and entry sharpen the result. Names are dropped on "
        "reading, and the server stores nothing. The list stays in this window: links and saved "
        "files carry only its counts."
    )
    beds = [
        html.Label(t("Beds in this home"), htmlFor="list-beds"),
        dbc.Input(id="list-beds", value="", inputMode="numeric", autoComplete="off"),
        html.Small(t(FROM_RESIDENTS)),
    ]
    actions = [
        html.Button(t("Download a template"), id="list-template", className="tool me-auto"),
        html.Button(t("Cancel"), className="action", **attributes(data_closes="list")),
        html.Button(t("Use this list"), id="list-use", className="action primary", disabled=True),
    ]
    return cards.dialog(
        "list",
        t("Upload a resident list"),
        intro,
        [
            drop_zone("list-file"),
            questions.box("list-answers"),
            html.Div(id="list-questions", role="status"),
            dcc.Loading(html.Div(id="list-preview", role="status"), type="dot", delay_show=300),
            LIST.place(),
            html.Div(beds, id="list-corrections", className="field", hidden=True),
            html.Div(actions, className="actions"),
            dcc.Download(id="list-download"),
            dcc.Store("list-read"),
            dcc.Store("list-short"),
            dcc.Store(CENSUS),
        ],
        "broad",
    )


OUTPUTS: Json = {
    "preview": Output("list-preview", "children"),
    "questions": Output("list-questions", "children"),
    "answers": Output("list-answers", "value"),
    "rows": Output(LIST.id, "data-reading"),
    "census": Output("list-read", "data"),
    "refused": Output("list-use", "disabled"),
    "use": Output("list-use", "children"),
    "no_table": Output("list-corrections", "hidden"),
    "beds": Output("list-beds", "value"),
    "short": Output("list-short", "data"),
}


@callback(
    output=OUTPUTS,
    inputs={
        "contents": Input("list-file", "contents"),
        "answers": Input("list-answers", "value"),
        "beds": State("facility-beds", "value"),
    },
    prevent_initial_call=True,
)
def preview(contents: object, answers: object, beds: object) -> Json:
    """What the reader made of the file. A new file is read without the corrections before it."""
    is_new = ctx.triggered_id == "list-file"
    shown: Json = dict.fromkeys(OUTPUTS, no_update) | {
        "preview": [],
        "questions": [],
        "rows": "",
        "census": None,
        "refused": True,
        "use": t("Use this list"),
        "no_table": not contents,
        "answers": "" if is_new else no_update,
    }
    if not contents:
        return shown
    given, reading = questions.answers_in("" if is_new else answers), None
    try:
        reading = read_list(open_list(uploaded_bytes(contents), answers=given))
    except InputError as error:
        shown["preview"] = questions.refusal(error)
    shown["questions"] = questions.asked("list-answers", given)
    shown["rows"] = LIST.shown(given, reading is not None)
    if given.open:
        shown["use"] = t(questions.FIRST)
    if reading is None:
        return shown
    census, typed = reading.census, to_number(beds)
    shown |= {
        "preview": _understood(reading),
        "census": census.model_dump(),
        "refused": not census.total or bool(given.still_open),
        "short": beds_for_guests(census.short, ShortStays()),
    }
    if is_new:  # later, the box keeps what was typed into it
        shown["beds"] = str(round(typed)) if 0.7 * typed <= census.total <= typed else ""
    if census.bad and not given.open:
        shown["use"] = t("Use it without the bad rows")
    return shown


@callback(
    Output("list-download", "data"), Input("list-template", "n_clicks"), prevent_initial_call=True
)
def send_template(_: object) -> Any:
    """Three made-up rows."""
    return {"content": TEMPLATE, "filename": "carecast-residents.csv"}


clientside_callback(
    ClientsideFunction("carecast", "useList"),
    Output(CENSUS, "data"),
    [
        Output(f"facility-{key}", "value")
        for key in ("a", "b", "c", "d", "beds", "from", "short-beds")
    ],
    Input("list-use", "n_clicks"),
    Input("list-remove", "n_clicks"),
    State("list-read", "data"),
    State("list-beds", "value"),
    State("list-short", "data"),
    State("facility-short-beds", "value"),
)


def _understood(reading: Reading) -> list[Component]:
    census = reading.census
    counts = [
        t("{name}: {value}", name=state, value=census.by_state[state])
        for state in STATE_NAMES
        if state in census.by_state
    ]
    said = notes(reading.notes, census.notes())
    heading = t("Residents today: {total} ({counts})", total=census.total, counts=counts)
    parts: list[Component] = [html.Div([html.Strong(heading), *said], className="understood")]
    if census.bad:
        heading = t("Rows that cannot be used: {count}", count=census.bad)
        lines = [t(finding.message()) for finding in reading.bad_rows]
        parts.append(html.Div([html.Strong(heading), cards.bullets(lines)], className="refusal"))
    return parts
