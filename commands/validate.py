"""`carecast validate`: published figures against computed ones."""

import typer

from commands.terminal import AsJson, print_json, print_table
from components.translation import number, t
from compute.cantons import validation as cantons
from compute.checks import KINDS, Check
from compute.facility import validation as facility
from compute.geneva import validation as geneva


def validate(as_json: AsJson = False) -> None:
    """Print every check, and exit with 1 if one is out of tolerance."""
    checks = [*geneva.checks(), *facility.checks(), *cantons.checks()]
    failed = sum(check.passed is False for check in checks)
    if as_json:
        print_json({"passed": not failed, "checks": [_as_json(check) for check in checks]})
    else:
        _print(checks)
        held = sum(check.passed is True for check in checks)
        typer.echo(t("Within tolerance: {held}. Out of it: {failed}.", held=held, failed=failed))
    if failed:
        raise typer.Exit(1)


def _as_json(check: Check) -> dict[str, object]:
    return {
        **vars(check),
        "what": t(check.what),
        "reason": check.reason and t(check.reason),
        "passed": check.passed,
    }


def _print(checks: list[Check]) -> None:
    reasons = list(dict.fromkeys(check.reason for check in checks if check.reason))
    verdicts = {True: t("ok"), False: t("FAILED"), None: ""}
    rows = [[t("Check"), t("Kind"), t("Published"), t("Computed"), t("Tolerance"), ""]]
    for check in checks:
        decimals = 0 if abs(check.published) >= 1000 else 2
        note = f"[{reasons.index(check.reason) + 1}]" if check.reason else ""
        rows.append(
            [
                t(check.what),
                t(KINDS[check.kind]),
                number(check.published, decimals),
                number(check.computed, decimals),
                "" if check.tolerance is None else number(check.tolerance, decimals),
                f"{verdicts[check.passed]} {note}".strip(),
            ]
        )
    print_table(rows, text_columns=2)
    for index, reason in enumerate(reasons, 1):
        typer.echo(f"[{index}] {t(reason)}")
