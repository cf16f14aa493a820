"""What the fitting page shows for a file, and its list of saved models."""

from collections.abc import Callable
from functools import partial

from components import settings_text, translation
from components.charts import Json
from components.kit import questions
from components.kit.reading import Reading
from components.kit.screen import Screen
from components.kit.upload import uploaded_bytes
from components.translation import Texts, t
from compute.fitting import Setup
from compute.fitting.home_export import export_file
from compute.fitting.prevalence import example_counts, fit_prevalence
from compute.fitting.records import open_file
from compute.fitting.setup import NO_UNIT, NONE
from compute.progress import Progress
from data.messages import InputError, Message
from data.prevalence_counts import read_counts
from data.reading.document import Document
from data.reading.questions import STILL_OPEN, Answers, Unanswered
from pages.parts import fit_controls as controls
from pages.parts import fit_judgement
from pages.parts.fit_controls import counts_form, form
from pages.parts.readings import COUNTS, RECORDS
from questions.fit import prevalence
from questions.fit.answer import Fit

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
        values = controls.afresh() | (EXAMPLE_SETUP if simulated else {})
    setup, status = form.read(controls.as_settings(values))
    if setup is None:
        return screen.show(status)
    answers, opened = questions.answers_in(values.get("answers")), None
    is_read = True
    try:
        opened = open_file(content, setup, answers)
        answer = Fit(
            setup, opened, True, progress, simulated=simulated, estimate=body.get("fit") is True
        )
        texts, charts = answer.texts(), answer.charts()
        props |= _shown(answer)
        kept = answer.time_unit and answer.estimated and answer.fitted.model(simulated).model_dump()
        model = {"model": kept or None, "no_model": t(NO_UNIT)}
        assumptions = [_in_words(opened, setup)]
    except InputError as error:
        texts, charts, model, assumptions = _stopped(error), {}, {}, []
        is_read = False
        if texts["refusal"] or controls.ANSWERED_BY_CONTROLS & {it.key for it in answers.open}:
            props["fit-columns"] = {"open": True}
    if opened:
        props |= controls.offered(opened, values if guess else {})
    elif guess:
        props["fit-answers"] = {"value": ""}
    is_fitted = not props[screen.id("fitted")]["hidden"]
    props |= _rows(RECORDS, answers, is_read, is_open=not is_fitted)
    props["fit-questions"] = {"children": questions.asked("fit-answers", answers)}
    view = screen.show({"problems": {}}, texts, charts, props, assumptions)
    return {**view, **model, "values": values}


def _rows(view: Reading, answers: Answers, is_read: bool, is_open: bool) -> dict[str, Json]:
    """The file's first rows, in their fold."""
    shown = view.shown(answers, is_read)
    return {
        view.id: {"data-reading": shown},
        f"{view.id}-fold": {"hidden": not shown, "open": is_open},
    }


def _stopped(error: InputError) -> Texts:
    if isinstance(error, Unanswered):
        return {"answer": t(ASKING), "refusal": ""}
    return {"answer": "", "refusal": t(error.message)}


def _shown(answer: Fit) -> dict[str, Json]:
    fitted = answer.estimated
    props: dict[str, Json] = {
        screen.id("described"): {"hidden": False},
        "fit-reading": {"open": not fitted},
    }
    if not fitted:
        return props
    return props | {
        screen.id("fitted"): {"hidden": False},
        screen.id("forest"): {"hidden": not fitted.covariates},
        "fit-verdict": {"children": fit_judgement.shown(answer.judged, fitted)},
    }


def _in_words(opened: Document, setup: Setup) -> list[settings_text.Assumption]:
    """The setup, with its columns by their headings."""
    table, written = opened.main, setup.written()
    columns = [
        key for key, text in written.items() if text.startswith("#") and key not in controls.TYPED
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
        props |= _rows(COUNTS, answers, is_read=False, is_open=True)
        return counts_screen.show({"problems": {}}, _stopped(error), props=props) | {
            "values": values
        }
    charts = {"effects": prevalence.effects(fitted)}
    if fitted.backtest:
        charts["backtest"] = prevalence.backtest(fitted)
    props |= _rows(COUNTS, answers, is_read=True, is_open=bool(answers.given))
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
    model = None if answers.still_open else fitted.model.model_dump()
    return {**view, "model": model, "no_model": t(STILL_OPEN), "values": values}
