"""`carecast forecast` and `carecast beds`. Their `--population` is a file or a saved one's id."""

from typing import Annotated

import typer

from api.results.beds import Beds, BedYear
from api.results.forecast import Forecast
from commands.terminal import (
    Answer,
    AsJson,
    Pinned,
    Report,
    answers_in,
    for_report,
    print_foot,
    print_json,
    print_table,
)
from components.translation import about, change, number, signed, t
from components.views.beds.answer import rounded_gap
from compute import cantons
from compute.beds import BedPlan
from compute.beds.backtest import FORECAST_NAMES
from compute.cantons.prevalence import OUTCOME_NAMES
from compute.prices import CARE_PAYERS

MOST_YEAR_COLUMNS = 8
ReportYear = Annotated[
    list[str] | None, typer.Option(metavar="NUMBER", help=t("The year of the report’s answer."))
]


def forecast(selection: cantons.Selection, as_json: AsJson = False, answer: Answer = None) -> None:
    """Print the people in need of care: for one area, or without `--canton` for each canton."""
    result = Forecast(selection, answers=answers_in(answer))
    if as_json:
        print_json(result.to_dict())
        return
    typer.echo(
        t(
            "{outcome}, in persons. Population: {name}.",
            outcome=OUTCOME_NAMES[selection.outcome],
            name=result.population,
        )
    )
    series: dict[str, dict[int, float]] = {}
    for row in (*result.rows, *result.totals):
        series.setdefault(row["canton"], {})[row["year"]] = row["persons"]
    years = list(result.basis.population.years)
    if len(series) > 1 and len(years) > MOST_YEAR_COLUMNS:
        years = [year for year in years if year % 5 == 0 or year in (years[0], years[-1])]
    table = [
        [t("Area") if len(series) > 1 else t("Year"), *map(str, years)],
        *([area, *(about(persons[year]) for year in years)] for area, persons in series.items()),
    ]
    print_table(table if len(series) > 1 else list(zip(*table, strict=True)))
    print_foot([*result.reading, *result.caveats], result.source)


def beds(
    plan: BedPlan,
    as_json: AsJson = False,
    answer: Answer = None,
    report: Report = None,
    plan_year: ReportYear = None,
    pinned: Pinned = None,
) -> None:
    """Print the beds, posts and cost by year, and with a past base year the backtest."""
    options = for_report(report, plan_year=plan_year, pinned=pinned)
    result = Beds(plan, answers=answers_in(answer))
    for path in report or ():
        result.report(path, **options)
    if as_json:
        print_json(result.to_dict())
        return
    typer.echo("\n".join([*result.heading(), ""]))
    if tested := result.backtest:
        errors = [
            [
                t(name),
                number(tested["residents"][key]),
                change(1 + tested["error_pct"][key] / 100, 1),
            ]
            for key, name in FORECAST_NAMES.items()
        ]
        counted = [t("Residents counted"), number(tested["residents_observed"]), ""]
        print_table([[str(tested["year"]), t("Residents"), t("Error")], counted, *errors])
    header = [t("Year"), t("Residents"), t("Beds needed"), t("Range"), t("Beds"), t("Gap")]
    header += [t("Posts"), t("Insurers, CHF m"), t("Residents, CHF m"), t("Canton, CHF m")]
    print_table([header, *map(_cells, result.rows)])
    print_foot([*result.reading, *result.caveats], result.source)


def _cells(row: BedYear) -> list[str]:
    low, high = map(about, row["beds_needed_range"])
    places = row["beds"]
    return [
        str(row["year"]),
        about(row["residents"]),
        about(row["beds_needed"]),
        t("{low}–{high}", low=low, high=high),
        "" if places is None else number(places),
        "" if places is None else signed(number(rounded_gap(row["beds_needed"], places))),
        about(row["posts"]),
        *(number(row["cost_chf"][payer] / 1e6, 1) for payer in CARE_PAYERS),
    ]
