"""The routes that turn what the browser sends into a file. The browser names the file."""

from collections.abc import Callable
from dataclasses import asdict
from functools import partial
from urllib.parse import parse_qsl, quote

import flask
from pydantic import BaseModel, ValidationError

from components.exports import files, spreadsheets
from components.exports.content import Chart, Item, Report
from components.exports.outline import document_of, outline
from components.kit.form import FORMS
from components.translation import t
from data.messages import InputError, Message, quoted
from questions import QUESTIONS

routes = flask.Blueprint("exports", __name__, url_prefix="/export")


@routes.post("/csv")
def csv() -> flask.Response:
    """One chart's numbers."""
    chart, _ = _chart()
    return flask.Response(spreadsheets.as_csv(chart), mimetype="text/csv")


@routes.post("/xlsx")
def xlsx() -> flask.Response:
    """One chart as a workbook."""
    return flask.Response(spreadsheets.as_xlsx(*_chart()), mimetype=files.WORKBOOK)


@routes.post("/outline")
def blocks() -> flask.Response:
    """A report as plain blocks."""
    return flask.jsonify([asdict(block) for block in outline(_report())])


@routes.post("/<any(docx, pdf, pptx):ending>")
def report(ending: str) -> flask.Response:
    """What a user has picked, for Word, as a PDF or as slides."""
    return _file(partial(files.as_file, document_of(_report())), ending)


class Asked(BaseModel, hide_input_in_errors=True):
    """A page, the query of its link, and the census of a resident list."""

    page: str
    query: str
    census: object = None


@routes.post("/plan/xlsx", defaults={"ending": "xlsx"})
@routes.post("/plan/<any(docx, pdf, pptx):ending>")
def plan(ending: str) -> flask.Response:
    """The planning report of a page's settings, or a home's budget as a workbook."""
    asked = Asked.model_validate_json(flask.request.get_data())
    question = next((it for it in QUESTIONS if it.has_report and it.path == asked.page), None)
    if question is None:
        raise InputError(Message("This Carecast has no page “{path}”.", path=quoted(asked.page)))
    view, problems = FORMS[asked.page].from_pairs(parse_qsl(asked.query, keep_blank_values=True))
    if problems:
        raise InputError(next(iter(problems.values())))
    return _file(question.answer.on_page(view, asked.census).as_file, ending)


@routes.errorhandler(InputError)
def refused(error: InputError) -> tuple[flask.Response, int]:
    """The browser shows `error`."""
    return flask.jsonify(error=t(error.message)), 400


@routes.errorhandler(ValidationError)
def malformed(error: ValidationError) -> tuple[flask.Response, int]:
    """Name the part that is wrong."""
    first = error.errors()[0]
    cause = " ".join([*map(str, first["loc"]), first["msg"]])
    return refused(InputError(Message("This cannot be exported: {cause}.", cause=cause)))


def _chart() -> tuple[Chart, Item]:
    item = Item.model_validate_json(flask.request.get_data())
    if item.chart is None:
        raise InputError(Message("There is no chart to export."))
    return item.chart, item


def _report() -> Report:
    return Report.model_validate_json(flask.request.get_data())


def _file(make: Callable[[str, Callable[[str], None]], bytes], ending: str) -> flask.Response:
    """The browser shows the remark, which says what the file cannot show."""
    remarks: list[str] = []
    content = make(ending, remarks.append)
    reply = flask.Response(content, mimetype=files.MEDIA_TYPES.get(ending, files.WORKBOOK))
    if remarks:
        reply.headers["Carecast-Remark"] = quote(" ".join(remarks))
    reply.cache_control.no_store = True
    return reply
