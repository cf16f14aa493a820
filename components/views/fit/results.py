"""What the fitting page shows for a file, and its list of saved models."""

from collections.abc import Callable
from functools import partial

from components import settings_text, translation
from components.charts import Json
from components.kit import questions
from components.kit.screen import Screen
from components.kit.upload import uploaded_bytes
from components.translation import Texts, t
from components.views.fit import controls, estimates, judgement, prevalence
from components.views.fit.controls import counts_form, form
from components.views.fit.records import Description
from components.views.fit.verdict import headline, on_periods
from compute.fitting import Setup, check, fit, read_records
from compute.fitting.home_export import export_file
from compute.fitting.prevalence import example_counts, fit_prevalence
from compute.fitting.records import open_file
from compute.fitting.setup import NO_UNIT, NONE
from compute.fitting.verdict import verdict
from compute.progress import Progress
from data.messages import InputError, Message
from data.prevalence_counts import read_counts
from data.reading.document import Document
from data.reading.questions import Unanswered

screen, counts_screen = Screen("records"), Screen("rates")
EXAMPLES: dict[str, Callable[[], bytes]] = {
    "fit": partial(export_file, t),
    "counts": partial(example_counts, t),
}
# The example opens by gender, with the gender and the birth as covariates, and with periods.
EXAMPLE_SETUP: Json = {"by": "#B", "covariates": ["#B", "#C"], "periods": "auto"}
ASKING = Message("The file can be read in more than one way. Please answer this first.")
READING = Message("Reading the file")


def _file(body: Json, name: str) -> tuple[bytes, bool, Json]:
    simulated, values = body.get("example") is True, body.get("values")
    content = EXAMPLES[name]() if simulated else uploaded_bytes(body.get("file"))
    return content, simulated, values if isinstance(values, dict) else {}


def of_assessments(body: Json, progress: Progress) -> Json:
    """The screen for the assessments and the controls' values in a request."""
    progress(READING, None)
    content, simulated, values = _file(body, "fit")
    props: dict[str, Json] = {screen.id(part): {"hidden": True} for part in ("described", "fitted")}
    if guess := body.get("guess"):
        sheet = values.get("sheet", NONE) if guess == "sheet" else NONE
        values = controls.afresh() | {"sheet": sheet} | (EXAMPLE_SETUP if simulated else {})
    setup, status = form.read(controls.as_settings(values))
    if setup is None:
        return screen.show(status)
    answers, opened = questions.answers_in(values.get("answers")), None
    try:
        opened = open_file(content, setup, answers)
        texts, charts, model = _results(
            opened, setup, simulated, body.get("fit") is True, props, progress
        )
        assumptions = [_in_words(opened, setup)]
    except InputError as error:
        texts, charts, model, assumptions = _stopped(error), {}, {}, []
        if texts["refusal"] or controls.ANSWERED_BY_CONTROLS & {it.key for it in answers.open}:
            props["fit-columns"] = {"open": True}
    if opened:
        props |= controls.offered(opened, values if guess else {})
    props["fit-questions"] = {"children": questions.asked("fit-answers", answers)}
    view = screen.show({"problems": {}}, texts, charts, props, assumptions)
    return {**view, **model, "values": values}


def _stopped(error: InputError) -> Texts:
    if isinstance(error, Unanswered):
        return {"answer": t(ASKING), "refusal": ""}
    return {"answer": "", "refusal": t(error.message)}


def _results(
    opened: Document,
    setup: Setup,
    simulated: bool,
    fitting: bool,
    props: dict[str, Json],
    progress: Progress,
) -> tuple[Texts, dict[str, Json], Json]:
    checked = check(read_records(opened, setup), for_fit=False)
    described = Description(checked.panel, simulated, progress)
    notes = [*checked.notes, *([] if checked.panel.unit else [NO_UNIT])]
    texts: dict[str, str | list[str]] = {
        "answer": described.answer(),
        "refusal": "",
        "source": t("These records are simulated. They describe no real place.")
        if simulated
        else t("Your file stays in this window."),
        "findings": [*map(t, checked.findings)],
        "notes": [*map(t, notes)]
        + [t("The checks found nothing to correct.")] * (not checked.findings),
    }
    charts = {
        "moves": described.moves(),
        "cumulative": described.cumulative(),
        "occupancy": described.occupancy(),
    }
    props |= {screen.id("described"): {"hidden": False}, "fit-reading": {"open": True}}
    fitted = None
    try:
        fitted = fit(checked.panel, setup.selection == "aic", progress) if fitting else None
    except InputError as error:
        texts["refusal"] = t(error.message)
    if fitted is None:
        return texts, charts, {"model": None, "no_model": t(NO_UNIT)}
    judged = verdict(fitted)
    texts |= {
        "answer": headline(judged),
        "notes": [described.answer(), *texts["notes"]],
        "fit-answer": estimates.answer(fitted),
        "selection": [*on_periods(fitted), *estimates.selection(fitted)],
        "unknown": estimates.undetermined(fitted),
    }
    charts |= {
        "rates": estimates.rates(fitted, described),
        "check": estimates.against_observed(fitted, described, judged),
    }
    if fitted.covariates:
        charts["forest"] = estimates.forest(fitted, described)
    props |= {
        screen.id("fitted"): {"hidden": False},
        screen.id("forest"): {"hidden": not fitted.covariates},
        "fit-verdict": {"children": judgement.shown(judged, fitted)},
        "fit-reading": {"open": False},
    }
    model = fitted.model(simulated).model_dump() if checked.panel.unit else None
    return texts, charts, {"model": model, "no_model": t(NO_UNIT)}


def _in_words(opened: Document, setup: Setup) -> list[settings_text.Assumption]:
    """The setup, with its columns by their headings."""
    table, written = opened.main, setup.written()
    columns = [
        key
        for key, text in written.items()
        if text.startswith("#") and key not in ("sheet", *controls.TYPED)
    ]
    shown = {
        key: ", ".join(
            translation.shown(table.name(table.column_named(name)))
            for name in written[key].split(",")
        )
        for key in columns
    }
    return settings_text.assumptions(
        setup, [key for key, text in written.items() if text not in ("", NONE)], shown
    )


def of_counts(body: Json, progress: Progress) -> Json:
    """The screen for the counts and the controls' values in a request."""
    progress(READING, None)
    content, simulated, values = _file(body, "counts")
    if body.get("guess"):
        values["answers"] = ""
    terms, status = counts_form.read(
        {key: each for key, each in values.items() if key != "answers"}
    )
    if terms is None:
        return counts_screen.show(status)
    answers = questions.answers_in(values.get("answers"))
    props: dict[str, Json] = {"counts-answers": {"value": ""}} if body.get("guess") else {}
    try:
        fitted = fit_prevalence(read_counts(content, answers=answers), terms, simulated, progress)
    except InputError as error:
        props[counts_screen.id("fitted")] = {"hidden": True}
        props["counts-questions"] = {"children": questions.asked("counts-answers", answers)}
        return counts_screen.show({"problems": {}}, _stopped(error), props=props) | {
            "values": values
        }
    charts = {"effects": prevalence.effects(fitted)}
    if fitted.backtest:
        charts["backtest"] = prevalence.backtest(fitted)
    props |= {
        "counts-questions": {"children": questions.asked("counts-answers", answers)},
        counts_screen.id("fitted"): {"hidden": False},
        counts_screen.id("backtest"): {"hidden": not fitted.backtest},
    }
    texts: dict[str, str | list[str]] = {
        "answer": prevalence.answer(fitted),
        "refusal": "",
        "notes": [*map(t, fitted.notes)],
    }
    view = counts_screen.show(
        {"problems": {}}, texts, charts, props, [[], settings_text.assumptions(terms)]
    )
    return {**view, "model": fitted.model.model_dump(), "values": values}
