"""The dialog that imports a population."""

import base64
import json

from app import app
from tests import harness
from tests.made_up import as_csv, as_xlsx, long_rows
from tests.unit.data.test_regions import table

OUTPUTS = [
    ("import-preview", "children"),
    ("import-name", "value"),
    ("import-save", "disabled"),
    ("import-save", "children"),
    ("import-questions", "children"),
    ("import-answers", "value"),
    ("import-shown", "data-reading"),
]


def previewed(content, answers="", changed="import-file.contents"):
    body = harness.callback_body(
        OUTPUTS,
        {
            ("import-file", "contents"): "data:;base64," + base64.b64encode(content).decode(),
            ("import-answers", "value"): answers,
        },
        {("import-file", "filename"): "communes.csv"},
    )
    reply = app.server.test_client().post(
        harness.CALLBACK, json=body | {"changedPropIds": [changed]}
    )
    return {id: json.dumps(each, ensure_ascii=False) for id, each in reply.json["response"].items()}


def test_the_preview_asks_for_the_canton_and_then_lists_the_regions():
    assert "Choose the canton" in previewed(as_csv(table()))["import-preview"]
    shown = previewed(as_csv(table()), "give:canton=TG", "import-answers.value")["import-preview"]
    total = sum(sum(row[3:]) for row in table()[1:3])
    assert "Regions (3)" in shown and "Aadorf" in shown and f"{total:,}".replace(",", "’") in shown
    assert "Rows in the file: 7. Used – counts: 6." in shown


def test_an_answer_holds_for_its_file_and_not_for_the_next():
    twice = as_xlsx(long_rows(), long_rows())
    answered = previewed(twice, answers="sheets=Sheet2", changed="import-answers.value")
    assert "false" in answered["import-save"] and "not chosen: 56" in answered["import-preview"]
    afresh = previewed(twice, answers="sheets=Sheet2")
    assert (
        "true" in afresh["import-save"] and "How should they be used?" in afresh["import-questions"]
    )
    assert json.loads(afresh["import-answers"]) == {"value": ""}
