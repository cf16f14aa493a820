"""`/fit`: models fitted to one's own records. `assets/fit.js` sends the work to the server."""

from dash import ClientsideFunction, Input, clientside_callback, dcc, html
from dash.development.base_component import Component

from components.kit import cards
from components.kit.reading import Reading
from components.kit.screen import fill_in_browser
from components.translation import t
from pages.page import Page
from pages.parts import fit_controls as controls
from pages.parts.fit_controls import counts_form, form
from pages.parts.fit_results import counts_screen, screen
from pages.parts.fit_saved import saved
from pages.parts.readings import COUNTS, RECORDS
from questions.fit import QUESTION


def layout(**_: str | list[str]) -> Component:
    """Assessments, then counts, then what is saved."""
    sections = [
        cards.page(t(QUESTION.title), controls.for_assessments(), _assessments()),
        cards.page(
            t("How common is the need for care here?"),
            controls.for_counts(),
            _counts(),
            first=False,
        ),
        cards.page(
            t("Saved models and populations"),
            _loading(),
            [html.Div(id="models-list"), form.limits(controls.limits())],
            first=False,
        ),
    ]
    return html.Div([*sections, dcc.Store("models-saved", data=saved())], id="fit-page")


def _assessments() -> list[Component]:
    intro = t(
        "Upload your home’s export: a row per period of care or per assessment, with entries, "
        "discharges and deaths. Carecast checks it, fits a model that the other pages can use in "
        "place of Geneva’s, and says whether that is good enough to plan with."
    )
    statistics = [
        screen.slot("fit-answer", html.P),
        screen.lines("selection"),
        screen.lines("unknown", "caveats"),
        screen.charts(["forest", "rates"], dict.fromkeys(["forest", "rates"], "wide")),
    ]
    fitted = [
        html.Div(id="fit-verdict", className="verdict"),
        controls.keeping("fit"),
        screen.charts(["check"], {"check": "wide"}),
        cards.fold(t("Rates, hazard ratios and likelihood"), statistics, "fit-statistics"),
    ]
    notes = [screen.lines("notes")]
    described = [
        html.Div(screen.slot("source", html.P), className="basis"),
        html.Div(fitted, id=screen.id("fitted"), className="stack", hidden=True),
        screen.lines("findings", "caveats"),
        cards.fold(t("How the file was read"), notes, "fit-reading"),
        screen.charts(["moves", "cumulative", "occupancy"], {"occupancy": "wide"}),
    ]
    return [
        screen.slot("answer", html.P, children=intro, className="answer", role="status"),
        controls.progress("fit"),
        screen.slot("refusal", html.P, className="refusal", role="alert"),
        html.Div(id="fit-questions", className="questions"),
        _rows(RECORDS),
        html.Div(described, id=screen.id("described"), className="stack", hidden=True),
    ]


def _counts() -> list[Component]:
    intro = t(
        "Upload a table with the columns area, year, gender, age, count and population. Carecast "
        "fits the canton model to it, for use on the canton page."
    )
    fitted = [
        counts_screen.lines("notes"),
        controls.keeping("counts"),
        counts_screen.charts(["effects", "backtest"]),
    ]
    return [
        counts_screen.slot("answer", html.P, children=intro, className="answer", role="status"),
        controls.progress("counts"),
        counts_screen.slot("refusal", html.P, className="refusal", role="alert"),
        html.Div(id="counts-questions", className="questions"),
        _rows(COUNTS),
        html.Div(fitted, id=counts_screen.id("fitted"), className="stack", hidden=True),
    ]


def _rows(view: Reading) -> Component:
    parts = [html.Summary(t("Check and correct the columns")), view.place()]
    return html.Details(parts, id=f"{view.id}-fold", className="fold reading-fold", hidden=True)


def _loading() -> list[Component]:
    return [html.Button(t("Load a model file"), id="models-load", className="action w-100")]


page = Page(QUESTION.path, QUESTION.label, layout)

for name, its_form in (("fit", form), ("counts", counts_form)):
    clientside_callback(
        ClientsideFunction("carecast", "fitInputs"),
        Input(f"{name}-file", "contents"),
        Input(f"{name}-example", "n_clicks"),
        Input(f"{name}-answers", "value"),
        list(its_form.inputs.values()),
    )
fill_in_browser("models-list", "startFitting", Input("models-saved", "data"))
