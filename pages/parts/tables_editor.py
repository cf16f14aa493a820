"""The dialog in which users type or upload their own transition tables, and calibrate to them."""

from collections.abc import Callable
from typing import Any

import dash_ag_grid as dag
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
from dash.exceptions import PreventUpdate

from components.charts import Json
from components.kit import cards, questions
from components.kit.cards import attributes
from components.kit.form import with_decimal_mark
from components.kit.progress import panel
from components.kit.upload import drop_zone, uploaded_bytes
from components.translation import t
from compute import financing
from data.messages import InputError, Message
from data.transitions import (
    LIVING,
    MOST_BANDS,
    STATE_NAMES,
    STATES,
    Tables,
    portugal,
    read_with_notes,
)

METHODS = {"own": Message("All 48 parameters"), "own-three": Message("The paper’s 3 parameters")}


def button() -> Component:
    """Opens the dialog."""
    opens = attributes(data_opens="tables")
    return html.Button(t("Calibrate to your own tables"), className="action w-100", **opens)


def dialog(view: financing.Scenario) -> Component:
    """It starts from the link's tables or Portugal's. The large grid loads when it opens."""
    intro = t(
        "Each row says where people are one year later, in percent. An age band holds until the "
        "next one starts. Type into the table, or upload one."
    )
    columns = [
        {"field": "age", "headerName": t("From age"), "minWidth": 70},
        {"field": "name", "headerName": t("From state"), "editable": False, "minWidth": 205},
        *(
            {"field": state, "headerName": t(name), "type": "rightAligned", "minWidth": 135}
            for state, name in STATE_NAMES.items()
        ),
    ]
    grid = dag.AgGrid(
        id="tables-grid",
        columnDefs=columns,
        rowData=_rows(view.tables or portugal(True)),
        defaultColDef={
            **dict.fromkeys(("editable", "wrapHeaderText", "suppressMovable"), True),
            **dict.fromkeys(("sortable", "resizable", "cellDataType"), False),
            "flex": 1,
        },
        dashGridOptions={
            "singleClickEdit": True,
            "stopEditingWhenCellsLoseFocus": True,
            "rowHeight": 30,
        },
        style={"height": 300},
    )
    tools = {
        "add": t("Add an age band"),
        "remove": t("Remove the last band"),
        "download": t("Download"),
    }
    method = dbc.Select(
        [{"label": t(name), "value": key} for key, name in METHODS.items()],
        view.rates if view.rates in METHODS else "own",
        id="tables-method",
        className="w-auto",
    )
    actions = [
        html.Label(t("Method"), htmlFor="tables-method"),
        method,
        html.Button(t("Close"), className="action ms-auto", **attributes(data_closes="tables")),
        html.Button(t("Calibrate and use"), id="tables-use", className="action primary"),
    ]
    return cards.dialog(
        "tables",
        t("Your transition tables"),
        intro,
        [
            drop_zone("tables-file"),
            questions.box("tables-answers"),
            html.Div(id="tables-refusal", role="alert"),
            html.Div(id="tables-place", **attributes(data_usual=portugal(True).text())),
            dcc.Store("tables-waiting", data=grid.to_plotly_json()),
            html.Div(
                [
                    html.Button(text, id=f"tables-{key}", className="tool")
                    for key, text in tools.items()
                ]
            ),
            html.Div([panel("tables-job"), *actions], className="actions"),
            dcc.Download(id="tables-saved"),
        ],
        className="broad waiting",
    )


@callback(
    Output("tables-grid", "rowData"),
    Output("tables-refusal", "children"),
    Output("tables-saved", "data"),
    Output("tables-answers", "value"),
    Input("tables-file", "contents"),
    Input("tables-answers", "value"),
    [Input(f"tables-{key}", "n_clicks") for key in ("add", "remove", "download")],
    State("tables-grid", "rowData"),
    prevent_initial_call=True,
)
def edit(contents: object, answers: object, *others: Any) -> tuple[Any, ...]:
    """Fill the grid from a file, add or remove a band, or send the grid as a file."""
    if ctx.triggered_id is None:  # the grid has only just been put in its place
        raise PreventUpdate
    if ctx.triggered_id == "tables-file":
        return *_read(contents, ""), no_update, ""
    if ctx.triggered_id == "tables-answers":
        return *_read(contents, answers), no_update, no_update
    return *_changed(others[-1]), no_update


def _read(contents: object, answered: object) -> tuple[Any, list[Component]]:
    answers = questions.answers_in(answered)
    if not contents:
        return no_update, []
    try:
        tables, notes = read_with_notes(uploaded_bytes(contents), answers)
    except InputError as error:
        return no_update, [*questions.asked("tables-answers", answers), *questions.refusal(error)]
    understood = html.Div(cards.bullets([*map(t, notes)]), className="understood")
    return _rows(tables), [*questions.asked("tables-answers", answers), understood]


def _changed(grid: object) -> tuple[Any, Any, Any]:
    try:
        rows = _checked(grid)
        if ctx.triggered_id == "tables-download":
            lines = [["from age", "from state", *STATES]]
            lines += [
                [row["age"], row["state"], *(row[state] for state in STATES)]
                for row in _rows(_tables(rows), str)
            ]
            text = "".join(";".join(line) + "\r\n" for line in lines)
            return no_update, [], {"content": text, "filename": "carecast-transition-tables.csv"}
    except InputError as error:
        return no_update, html.P(t(error.message), className="refusal"), no_update
    if ctx.triggered_id == "tables-remove":
        return rows[: -len(LIVING)] or rows, [], no_update
    more = [{**row, "age": ""} for row in rows[-len(LIVING) :]]
    return (rows + more)[: MOST_BANDS * len(LIVING)], [], no_update


clientside_callback(
    ClientsideFunction("carecast", "calibrate"),
    Input("tables-use", "n_clicks"),
    State("tables-method", "value"),
    prevent_initial_call=True,
)


def scenario_of(method: object, rows: object) -> financing.Scenario:
    """The scenario for the grid's rows, as the browser sent them."""
    return financing.Scenario(rates=str(method), tables=_tables(_checked(rows)))


def _rows(tables: Tables, written: Callable[[str], str] = with_decimal_mark) -> list[Json]:
    """A band's age stands in its first row only."""
    return [
        {
            "age": "" if at % len(LIVING) else str(tables.ages[at // len(LIVING)]),
            "state": (state := LIVING[at % len(LIVING)]),
            "name": t(STATE_NAMES[state]),
            **{to: written(f"{value:.10g}") for to, value in zip(STATES, row, strict=True)},
        }
        for at, row in enumerate(tables.percent)
    ]


def _checked(rows: object) -> list[dict[str, str]]:
    if not (isinstance(rows, list) and all(isinstance(row, dict) for row in rows)):
        raise InputError(Message("The table did not arrive whole. Reload the page."))
    keys = ("age", "state", "name", *STATES)
    return [
        {key: "" if row.get(key) is None else str(row[key]).strip() for key in keys}
        for row in rows[: (MOST_BANDS + 1) * len(LIVING)]
    ]


def _tables(rows: list[dict[str, str]]) -> Tables:
    # A band without an age gets one that is refused, rather than that of the band before.
    return Tables.of(
        (
            at + 1,
            row["age"] or rows[at - at % len(LIVING)]["age"] or "?",
            row["state"],
            [row[s] for s in STATES],
        )
        for at, row in enumerate(rows)
    )
