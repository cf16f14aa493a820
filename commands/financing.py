"""`carecast financing`: the cost of care, and the saving for it."""

from typing import Annotated

import typer

from commands.terminal import AsJson, Replies, answers_in, once, print_answer, showing_progress
from components.translation import t
from compute.financing import Scenario
from questions.financing.answer import Financing
from questions.spelling import in_shell

TablesFile = Annotated[
    list[str] | None,
    typer.Option("--tables-file", metavar="FILE", help=t("Calibrate to the tables in this file.")),
]


def financing(
    scenario: Scenario,
    tables_file: TablesFile = None,
    as_json: AsJson = False,
    answer: Replies = None,
) -> None:
    """Print the answer, once any tables are calibrated to."""
    file = once("tables-file", tables_file) or None
    with showing_progress() as progress:
        result = Financing(scenario, file, progress, in_shell, answers_in(answer))
    print_answer(result, as_json)
