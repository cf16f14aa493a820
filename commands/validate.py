"""`carecast validate`: published figures against computed ones."""

import typer

from commands.terminal import AsJson, print_json, print_table, showing_progress
from components.translation import number, t
from compute.checks import KINDS, Check
from compute.evidence import CHECKS
from questions.beds import record
from questions.evidence.models import MODELS, answer, decimals, mark, reasons
from questions.findings import Finding


def validate(as_json: AsJson = False) -> None:
    """Print every check, and exit with 1 if one is out of tolerance."""
    by_model: dict[str, list[Check]] = {}
    with showing_progress() as progress:
        for model, run in CHECKS.items():
            progress(MODELS[model].title, len(by_model) / len(CHECKS))
            by_model[model] = run()
    checks = [check for its_checks in by_model.values() for check in its_checks]
    failed = any(check.passed is False for check in checks)
    if as_json:
        listed = [_as_json(check) for check in checks]
        print_json({"passed": not failed, "checks": listed, "track_record": record.figures()})
    else:
        for model, its_checks in by_model.items():
            _print(t(MODELS[model].title), its_checks)
        cantons, abroad = record.of_cantons(), record.abroad()
        _print_finding(cantons, record.against_no_change(), record.in_view())
        _print_finding(record.of_communes())
        _print_finding(abroad)
        _print_finding(record.of_nursing())
        typer.echo(answer(checks))
    if failed:
        raise typer.Exit(1)


def _as_json(check: Check) -> dict[str, object]:
    return {
        **vars(check),
        "what": t(check.what),
        "reason": check.reason and t(check.reason),
        "passed": check.passed,
    }


def _print_finding(found: Finding, *more: str) -> None:
    typer.echo(found.caption)
    print_table(found.rows)
    typer.echo("\n".join([found.sentence, *more, *found.notes, ""]))


def _print(title: str, checks: list[Check]) -> None:
    rows = [[title, t("Kind"), t("Published"), t("Computed"), t("Tolerance"), ""]]
    for check in checks:
        figures = (check.published, check.computed, check.tolerance)
        cells = ["" if value is None else number(value, decimals(check)) for value in figures]
        rows.append([t(check.what), t(KINDS[check.kind]), *cells, mark(check, checks)])
    print_table(rows, text_columns=2)
    for index, reason in enumerate(reasons(checks), 1):
        typer.echo(f"[{index}] {t(reason)}\n")
