"""`carecast beds`. Its `--population` is a file or a saved one's id."""

from typing import Annotated

import typer

from commands.terminal import (
    AsJson,
    Pinned,
    Replies,
    Report,
    answers_in,
    for_report,
    once,
    print_answer,
    write_reports,
)
from components.translation import t
from compute.beds.advice import Decision
from questions.beds.answer import Beds

Counts = Annotated[
    list[str] | None,
    typer.Option(metavar="FILE", help=t("Start from the FOPH’s key figures of another year.")),
]
Regions = Annotated[
    list[str] | None,
    typer.Option(
        "--regions",
        metavar="FILE",
        help=t("Own regions, from a spreadsheet of commune and region."),
    ),
]


def beds(
    plan: Decision,
    as_json: AsJson = False,
    counts: Counts = None,
    grouping: Regions = None,
    answer: Replies = None,
    report: Report = None,
    pinned: Pinned = None,
) -> None:
    """Print the beds, posts and cost by year, and with a past base year the backtest."""
    options = for_report(report, pinned=pinned)
    result = Beds(plan, None, answers_in(answer), once("counts", counts), once("regions", grouping))
    write_reports(result.report, report, **options)
    print_answer(result, as_json)
