"""`carecast facility`: a home's case mix, admissions, staff and revenue."""

from pathlib import Path
from typing import Annotated

import typer

from api.results.facility import Facility
from api.spelling import in_shell
from commands.terminal import (
    Answer,
    AsJson,
    Columns,
    Pinned,
    Report,
    SheetName,
    answers_in,
    by_role,
    for_report,
    once,
    print_foot,
    print_json,
    print_table,
)
from components.translation import about, number, t
from compute.facility import Plan
from data.care import STATES

File = Annotated[
    Path | None,
    typer.Argument(metavar="[FILE]", help=t("A resident list. Without one, --a to --d count.")),
]
HomeName = Annotated[
    list[str] | None,
    typer.Option(
        metavar="NAME", help=t("The home to start from, if FILE is the FOPH’s key figures.")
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
    plan: Plan,
    file: File = None,
    column: Columns = None,
    sheet: SheetName = None,
    skip_bad_rows: Skip = False,
    as_json: AsJson = False,
    home: HomeName = None,
    answer: Answer = None,
    report: Report = None,
    year: YearAhead = None,
    pinned: Pinned = None,
) -> None:
    """Print a home's years."""
    sheet_name, words = once("sheet", sheet) or "", once("home", home) or ""
    options = for_report(report, year=year, pinned=pinned)
    result = Facility(
        plan, file, by_role(column), sheet_name, skip_bad_rows, in_shell, words, answers_in(answer)
    )
    for path in report or ():
        result.report(path, **options)
    _print(result, as_json)


def _print(home: Facility, as_json: bool) -> None:
    if as_json:
        print_json(home.to_dict())
        return
    typer.echo("\n".join([*home.heading(), ""]))
    header = [t("Year"), *STATES, t("Admissions"), t("Deaths"), t("Left alive"), t("Care hours")]
    header += [t("Nursing posts"), t("80% range"), t("Qualified")]
    header += [t("{name} ({unit})", name=t("Revenue"), unit=t("CHF"))]
    now = home.months[0]
    today = [t("Today"), *map(number, now["residents"].values()), "", "", ""]
    today += [about(12 * now["care_hours"]), number(now["posts"], 1), ""]
    today += [number(now["posts"] * home.settings.qualified_pct / 100, 1)]
    rows = [
        [
            str(year["calendar_year"]),
            *(number(count, 1) for count in year["residents"].values()),
            number(year["admissions"], 1),
            number(year["deaths"], 1),
            number(year["discharges"], 1),
            about(year["care_hours"]),
            number(year["posts"], 1),
            "–".join(map(number, year["range_80"]["posts"])),
            number(year["qualified_posts"], 1),
            about(sum(year["revenue_chf"].values())),
        ]
        for year in home.years
    ]
    print_table([header, [*today, about(12 * sum(now["revenue_chf"].values()))], *rows])
    print_foot([*home.reading, *home.caveats], home.source)
