"""The controls of the fitting page, and their options for a file."""

from collections.abc import Sequence
from typing import Any

import dash_bootstrap_components as dbc
from dash import html
from dash.development.base_component import Component

from components.charts import Json
from components.kit import cards, questions
from components.kit.addresses import url
from components.kit.cards import attributes
from components.kit.form import Form
from components.kit.progress import panel
from components.kit.upload import drop_zone
from components.translation import t
from compute.fitting import Setup
from compute.fitting.log_linear import TERM_NAMES, Terms
from compute.fitting.setup import MOST_PARAMETERS, MOST_ROWS, MOST_STATES, NONE
from data.assessments import ROLES
from data.messages import quoted
from data.reading.document import Document

form, counts_form = Form("fit", None, Setup), Form("counts", None, Terms)
# The columns and the sheets are corrected in the file's rows, and have no control of their own.
form.inputs = {key: it for key, it in form.inputs.items() if key not in (*ROLES, "sheet")}
LISTS = ("covariates", "categorical", "diagnoses")
TYPED = ("death", "alive", "left", "order", "transitions", "start-day", "export-day", "periods")
# These questions may need a date, which only the folded controls take.
ANSWERED_BY_CONTROLS = {"start-day", "export-day"}
MOST_OFFERED = 300  # columns
NO_FILE = [{"label": "–", "value": NONE}]


def for_assessments() -> list[Component]:
    """The file, then its columns, then the model."""
    setup, _ = Setup.read((key, NONE) for key in ("by",))
    columns = [
        form.text("start-day", setup, t("From then on, the file holds every resident.")),
        form.text("export-day", setup, t("Open stays last until then. Empty: you are asked.")),
        form.select("rows", setup),
        form.select("time-unit", setup),
        form.select("states", setup),
        form.text("death", setup, t("Empty: words such as “died”.")),
        form.text("alive", setup, t("Empty: words such as “alive”.")),
        form.text("left", setup, t("Empty: words such as “discharged”.")),
    ]
    model = [
        form.text(
            "transitions", setup, t("Such as 1-2, 2-1, 2-3. Empty: to each neighbour and to death.")
        ),
        form.text(
            "order", setup, t("From light to heavy, with commas. Empty: by number or letter.")
        ),
        form.select("deaths", setup),
        form.select("exits", setup),
        form.select("age", setup),
        _checklist(form, "categorical", []),
        _checklist(
            form, "diagnoses", [], t("ICD-10 codes or groups. Tick the main diagnosis first.")
        ),
    ]
    steps = [
        cards.fold(t("Dates and labels"), columns, "fit-columns"),
        cards.fold(t("Moves and diagnoses"), model, "fit-model"),
        html.Div(
            [
                form.select("by", setup, options=NO_FILE),
                _checklist(form, "covariates", []),
                form.buttons("select", setup),
                form.text(
                    "periods",
                    setup,
                    t("Such as “3 months, 1 year”. “auto” is 6 and 24 months. Empty: never."),
                ),
            ],
            className="mt-2",
        ),
        html.Button(t("Fit the model"), id="fit-start", className="action primary w-100 pinned"),
    ]
    return [*_file("fit"), html.Div(steps, id="fit-steps", hidden=True)]


def for_counts() -> list[Component]:
    """The file and the model's terms."""
    terms = Terms()
    options = [{"label": t(name), "value": term} for term, name in TERM_NAMES.items()]
    return [
        *_file("counts"),
        counts_form.select("outcome", terms),
        _checklist(counts_form, "terms", options),
        counts_form.text("periods", terms, t("The paper’s are 2002 and 2011.")),
    ]


def offered(opened: Document, values: Json) -> dict[str, Json]:
    """The controls' properties for a file, by id. Some may be given new `values`."""
    table = opened.main
    taken = table.behind(opened.columns.get(table, {}).values()) | opened.repeating.keys()
    columns = [
        {
            "label": f"{table.letter(at)}: {quoted(table.heading(at))}",
            "value": f"#{table.letter(at)}",
        }
        for at in range(min(table.width, MOST_OFFERED))
    ]
    free = [each for at, each in enumerate(columns) if at not in taken]
    props: dict[str, Json] = {key: {"options": free} for key in LISTS}
    props["by"] = {"options": [{"label": t("No column"), "value": NONE}, *columns]}
    for key, value in values.items():
        props.setdefault(key, {})["value"] = value
    return {form.id(key): each for key, each in props.items()} | {"fit-steps": {"hidden": False}}


def afresh() -> Json:
    """Every control's value for a new file."""
    usual: Json = {key: text for key, text in Setup().written().items() if key in form.inputs}
    return usual | {key: [] for key in LISTS} | {"by": NONE, "answers": ""}


def as_settings(values: Json) -> Json:
    """The controls' values, as a `Setup` takes them."""
    return {key: value for key, value in values.items() if key != "answers"}


def keeping(name: str) -> Component:
    """Name a fitted model, then save or download it."""
    box = dbc.Input(id=f"{name}-name", value="", maxLength=80, autoComplete="off")
    target = attributes(data_for=name)
    parts = [
        html.Label(t("Name of the model"), htmlFor=f"{name}-name"),
        box,
        html.Button(t("Save and use"), className="action primary save-model", **target),
        html.Button(t("Download"), className="action download-model", **target),
        html.Small(t("It holds no resident’s data. Everyone who uses this server will see it.")),
    ]
    return html.Div(parts, className="basis keeping")


def limits() -> list[str]:
    """What holds for every fit."""
    return [
        t(
            "The file stays in this window. The server reads it in memory for each step, and "
            "stores no row."
        ),
        t(
            "Rates are constant within each period since entry, and covariates multiply them. A "
            "covariate counts with its value at the start of each interval."
        ),
        t(
            "Snapshots must not be prompted by a change of state, or the rates come out too high. "
            "Such records are periods."
        ),
        t(
            "The limits are {rows} rows, {states} living states and {parameters} parameters.",
            rows=MOST_ROWS,
            states=MOST_STATES,
            parameters=MOST_PARAMETERS,
        ),
    ]


def progress(name: str) -> Component:
    """Of a section's job."""
    return panel(f"{name}-job")


def _file(name: str) -> list[Component]:
    example = [
        html.Button(t("Try simulated data"), id=f"{name}-example", className="action"),
        html.A(t("Download it"), href=url(f"/fit/example/{name}"), className="reset mt-0"),
    ]
    return [
        drop_zone(f"{name}-file"),
        questions.box(f"{name}-answers"),
        html.Div(example, className="actions mb-3"),
    ]


def _checklist(its_form: Form[Any], key: str, options: Sequence[Json], hint: str = "") -> Component:
    boxes = dbc.Checklist(list(options), [], id=its_form.id(key), className="checklist")
    return its_form.group(key, [boxes, html.Small(hint) if hint else None])
