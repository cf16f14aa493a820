"""The dialog that imports a population. It shows what it understood before anything is saved."""

from pathlib import PurePath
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

from components.kit import cards, questions
from components.kit.cards import attributes
from components.kit.reading import notes
from components.kit.upload import drop_zone, uploaded_bytes
from components.translation import number, t
from compute.cantons.basis import is_partial
from data.cantons import canton_code
from data.messages import InputError
from data.populations import store
from data.populations.importing import Reading, read_population
from data.populations.population import AGE_CLASSES, SCENARIO_NAMES, Population
from data.populations.template import template
from data.reading.corrections import GIVE
from data.reading.questions import Answers
from pages.parts.readings import POPULATION
from questions.cantons.wording import implausible, summary


def button() -> Component:
    """Opens the dialog."""
    opens = attributes(data_opens="import")
    return html.Button(t("Import a file"), type="button", className="action", **opens)


def dialog() -> Component:
    """Choose a file, check it, name it, use it."""
    intro = t(
        "Use a download from the Federal Statistical Office, or your own table. It needs the "
        "population aged 65 and over by year and age, in single years or in five-year classes, "
        "and best also by gender. Regions or communes in it are kept apart."
    )
    name = [
        html.Label(t("Save as"), htmlFor="import-name"),
        dbc.Input(id="import-name", value="", maxLength=store.LONGEST_NAME, autoComplete="off"),
        html.Small(t("Everyone who uses this server will see it.")),
    ]
    buttons = [
        html.Button(t("Download a template"), id="import-template", className="tool me-auto"),
        html.Button(t("Cancel"), className="action", **attributes(data_closes="import")),
        html.Button(t("Save and use"), id="import-save", className="action primary", disabled=True),
    ]
    return cards.dialog(
        "import",
        t("Import a population"),
        intro,
        [
            drop_zone("import-file", t("or drop a CSV, Excel or PC-Axis file here")),
            questions.box("import-answers"),
            html.Div(id="import-questions", role="status"),
            dcc.Loading(html.Div(id="import-preview", role="status"), type="dot", delay_show=300),
            POPULATION.place(),
            html.Div(name, className="field"),
            html.Div(id="import-refusal", role="alert"),
            html.Div(buttons, className="actions"),
            dcc.Download(id="import-download"),
            dcc.Store("import-saved"),
            dcc.Store("import-page-canton"),
        ],
        "broad",
    )


@callback(
    Output("import-preview", "children"),
    Output("import-name", "value"),
    Output("import-save", "disabled"),
    Output("import-save", "children"),
    Output("import-questions", "children"),
    Output("import-answers", "value"),
    Output(POPULATION.id, "data-reading"),
    Input("import-file", "contents"),
    Input("import-answers", "value"),
    State("import-file", "filename"),
    prevent_initial_call=True,
)
def preview(
    contents: object, answers: object, file_name: object
) -> tuple[Any, Any, bool, str, Any, Any, str]:
    """What the reader made of the file, what it asks, or why the file cannot be used."""
    if not contents:
        return [], "", True, t("Save and use"), [], "", ""
    is_new = ctx.triggered_id == "import-file"
    name = PurePath(str(file_name)).stem[: store.LONGEST_NAME] if is_new else no_update
    given = questions.answers_in("" if is_new else answers)
    try:
        shown, refused = [_understood(_read(contents, "", given))], False
    except InputError as error:
        shown, refused = questions.refusal(error), True
    return (
        shown,
        name,
        refused or bool(given.still_open),
        t(questions.FIRST) if given.open else t("Save and use"),
        questions.asked("import-answers", given),
        "" if is_new else no_update,
        POPULATION.shown(given, not refused),
    )


def _understood(reading: Reading) -> Component:
    understood = [
        html.Strong(summary(reading.population)),
        *(html.P(line, className="notice my-2") for line in implausible(reading.population)),
        _first_year(reading.population),
        *_regions(reading.population),
        *notes(reading.notes),
    ]
    return html.Div(understood, className="understood")


@callback(
    Output("import-saved", "data"),
    Output("import-refusal", "children"),
    Input("import-save", "n_clicks"),
    State("import-file", "contents"),
    State("import-name", "value"),
    State("import-answers", "value"),
    prevent_initial_call=True,
)
def save(clicks: int, contents: object, name: object, answers: object) -> tuple[Any, Any]:
    """Read the file once more, since the server keeps nothing, and save it."""
    try:
        reading = _read(contents, str(name or ""), questions.answers_in(answers))
        id, _, note = store.add(reading.population)
    except InputError as error:
        return no_update, html.P(t(error.message), className="refusal")
    partial, said = is_partial(reading.population), t(note) if note else ""
    return {"id": id, "partial": partial, "note": said, "clicks": clicks}, []


@callback(
    Output("import-download", "data"),
    Input("import-template", "n_clicks"),
    State("import-answers", "value"),
    State("import-page-canton", "data"),
    prevent_initial_call=True,
)
def send_template(_: int, answers: object, on_page: object) -> Any:
    """A template for the canton at hand."""
    chosen = questions.answers_in(answers).given.get(f"{GIVE}canton", "")
    canton = canton_code(chosen) or canton_code(str(on_page)) or "ZH"
    return {"content": template(canton), "filename": f"carecast-population-{canton}.csv"}


clientside_callback(
    ClientsideFunction("carecast", "useImport"),
    Input("import-saved", "data"),
    prevent_initial_call=True,
)


def _read(contents: object, name: str, answers: Answers) -> Reading:
    return read_population(uploaded_bytes(contents), name, answers=answers)


def _first_year(population: Population) -> Component:
    """Figures to hold against the file."""
    scenario = population.main_scenario
    counts = population.persons[population.scenarios.index(scenario), 0].sum(0)
    caption = t(
        "Persons in {year}, scenario “{name}”",
        year=str(population.years[0]),
        name=SCENARIO_NAMES[scenario],
    )
    head = html.Tr([html.Th(text) for text in (t("Age"), t("Total"), *AGE_CLASSES)])
    rows = [
        html.Tr([html.Td(name), *(html.Td(number(count)) for count in (row.sum(), *row))])
        for name, row in zip((t("Men"), t("Women")), counts, strict=True)
    ]
    table = html.Table([html.Caption(caption), html.Thead(head), html.Tbody(rows)])
    return html.Div(table, className="numbers", tabIndex=0)


def _regions(population: Population) -> list[Component]:
    """Each region's total to hold against the file, if it has regions."""
    if not population.regions:
        return []
    caption = t(
        "Regions ({count}), with their people aged 65+ in {year}",
        count=len(population.regions),
        year=str(population.years[0]),
    )
    head = [html.Th(text, className="text") for text in (t("Region"), t("Canton"))]
    rows = [
        html.Tr([*(html.Td(text, className="text") for text in region), html.Td(number(size))])
        for region, size in population.region_sizes.items()
    ]
    heading = html.Thead(html.Tr([*head, html.Th(t("Total"))]))
    table = html.Table([html.Caption(caption), heading, html.Tbody(rows)])
    return [html.Div(table, className="numbers", tabIndex=0)]
