"""`carecast facility`: a home's case mix, admissions, staff and revenue."""

from pathlib import Path
from typing import Annotated

import typer

from commands.terminal import (
    AsJson,
    Columns,
    Corrections,
    Pinned,
    Replies,
    Report,
    SheetName,
    by_role,
    correcting,
    for_report,
    once,
    print_answer,
    write_reports,
)
from components.translation import t
from compute.facility.own_home import OwnHome
from questions.facility.answer import Facility
from questions.spelling import in_shell

File = Annotated[
    Path | None,
    typer.Argument(metavar="[FILE]", help=t("A resident list. Without one, --a to --d count.")),
]
HomeName = Annotated[
    list[str] | None,
    typer.Option(
        metavar="NAME",
        help=t("The home to start from: built in, or in the FOPH’s file FILE."),
    ),
]
YearAhead = Annotated[
    list[str] | None,
    typer.Option(metavar="NUMBER", help=t("The year of the report’s answer, counted from 1.")),
]
Skip = Annotated[
    bool, typer.Option("--skip-bad-rows", help=t("List unusable rows, and go on without them."))
]


def facility(
    plan: OwnHome,
    file: File = None,
    column: Columns = None,
    sheet: SheetName = None,
    skip_bad_rows: Skip = False,
    as_json: AsJson = False,
    home: HomeName = None,
    answer: Replies = None,
    report: Report = None,
    year: YearAhead = None,
    pinned: Pinned = None,
    corrections: Corrections = None,
) -> None:
    """Print a home's years."""
    sheet_name, words = once("sheet", sheet) or "", once("home", home) or ""
    options = for_report(report, year=year, pinned=pinned)
    with correcting("list", answer, corrections) as answers:
        result = Facility(
            plan, file, by_role(column), sheet_name, skip_bad_rows, in_shell, words, answers
        )
    write_reports(result.report, report, **options)
    print_answer(result, as_json)
