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
from components.kit import cards, matching, questions
from components.kit.cards import attributes
from components.kit.upload import drop_zone, uploaded_bytes
from components.translation import t
from compute.facility.own_home import FROM_RESIDENTS
from data.care import STATE_NAMES
from data.messages import InputError
from data.reading.numbers import to_number
from data.residents.columns import ROLES, TEMPLATE
from data.residents.listing import Reading, open_list, read_list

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
    """Choose a file, check the matching and the rows, use it."""
    intro = t(
        "A row per resident or a summary by level, with a care level, a care state or minutes of "
        "care. Gender and dates of birth and entry sharpen the result. Names are dropped on "
        "reading, and the server stores nothing. The list stays in this window: links and saved "
        "files carry only its counts."
    )
    lists = [matching.select(f"list-{role}", t(each.label)) for role, each in ROLES.items()]
    lists.append(matching.select("list-sheet", t("Sheet")))
    beds = [
        html.Label(t("Beds in this home"), htmlFor="list-beds"),
        dbc.Input(id="list-beds", value="", inputMode="numeric", autoComplete="off"),
        html.Small(t(FROM_RESIDENTS)),
    ]
    corrections = [
        cards.fold(
            t("Which column is which"), [html.Div(lists, className="matching")], "list-roles"
        ),
        html.Div(html.Div(beds, className="field"), className="matching mt-2"),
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
            html.Div(corrections, id="list-corrections", hidden=True),
            html.Div(actions, className="actions"),
            dcc.Download(id="list-download"),
            dcc.Store("list-read"),
            dcc.Store(CENSUS),
        ],
    )


OUTPUTS: Json = {
    "preview": Output("list-preview", "children"),
    "questions": Output("list-questions", "children"),
    "answers": Output("list-answers", "value"),
    "census": Output("list-read", "data"),
    "refused": Output("list-use", "disabled"),
    "use": Output("list-use", "children"),
    "no_table": Output("list-corrections", "hidden"),
    "unfolded": Output("list-roles", "open"),
    "beds": Output("list-beds", "value"),
    "sheets": Output("list-sheet", "options"),
    "sheet": Output("list-sheet", "value"),
    "options": [Output(f"list-{role}", "options") for role in ROLES],
    "roles": [Output(f"list-{role}", "value") for role in ROLES],
}


@callback(
    output=OUTPUTS,
    inputs={
        "contents": Input("list-file", "contents"),
        "sheet": Input("list-sheet", "value"),
        "roles": {role: Input(f"list-{role}", "value") for role in ROLES},
        "answers": Input("list-answers", "value"),
        "beds": State("facility-beds", "value"),
    },
    prevent_initial_call=True,
)
def preview(
    contents: object, sheet: object, roles: dict[str, object], answers: object, beds: object
) -> Json:
    """What the reader made of the file. A new file or sheet is matched afresh."""
    shown: Json = {
        key: [no_update] * len(ROLES) if isinstance(output, list) else no_update
        for key, output in OUTPUTS.items()
    }
    new_file = ctx.triggered_id == "list-file"
    afresh = new_file or ctx.triggered_id == "list-sheet"
    shown |= {
        "preview": [],
        "questions": [],
        "census": None,
        "refused": True,
        "use": t("Use this list"),
    }
    if new_file:
        shown["no_table"] = True
    if not contents:
        return shown
    if afresh:
        shown |= {"answers": "", "roles": [matching.AUTOMATIC] * len(ROLES)}
    given = questions.answers_in("" if afresh else answers)
    listing = None
    try:
        named = "" if new_file else matching.chosen({"sheet": sheet}).get("sheet", "")
        chosen = {} if afresh else matching.chosen(roles)
        listing = open_list(uploaded_bytes(contents), chosen, named, given)
        shown |= {
            "no_table": False,
            "sheets": matching.sheets(listing.sheets),
            "sheet": named or matching.NO_COLUMN,
        }
        reading = read_list(listing)
    except InputError as error:
        shown["preview"] = questions.refusal(error)
        shown["unfolded"] = bool(shown["preview"])
        return shown
    finally:
        shown["questions"] = questions.asked("list-answers", given)
        if listing:
            shown["options"] = [matching.options(listing, role) for role in ROLES]
    census = reading.census
    typed = to_number(beds)
    shown |= {
        "preview": _understood(reading),
        "census": census.model_dump(),
        "refused": not census.total,
    }
    if new_file:  # later, the box keeps what was typed into it
        shown["beds"] = str(round(typed)) if 0.7 * typed <= census.total <= typed else ""
    if census.bad:
        shown |= {"use": t("Use it without the bad rows"), "unfolded": True}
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
    [Output(f"facility-{key}", "value") for key in ("a", "b", "c", "d", "beds", "from")],
    Input("list-use", "n_clicks"),
    Input("list-remove", "n_clicks"),
    State("list-read", "data"),
    State("list-beds", "value"),
)


def _understood(reading: Reading) -> list[Component]:
    census = reading.census
    counts = [
        t("{name}: {value}", name=state, value=census.by_state[state])
        for state in STATE_NAMES
        if state in census.by_state
    ]
    notes = [*map(t, reading.notes)]
    heading = t("Residents today: {total} ({counts})", total=census.total, counts=counts)
    parts: list[Component] = [
        html.Div([html.Strong(heading), cards.bullets(notes)], className="understood")
    ]
    if census.bad:
        heading = t("Rows that cannot be used: {count}", count=census.bad)
        lines = [t(finding.message()) for finding in reading.bad_rows]
        parts.append(html.Div([html.Strong(heading), cards.bullets(lines)], className="refusal"))
    return parts
