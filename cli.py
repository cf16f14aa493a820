"""The `carecast` command. Bad input gives one line on standard error and exit code 2."""

import sys
from collections.abc import Sequence
from typing import Annotated

import typer

import compute
from commands import (
    calibrate,
    facility,
    fitting,
    forecast,
    models,
    outlook,
    output,
    populations,
    serve,
    validate,
)
from commands.terminal import once, spelled, with_settings
from components.translation import t
from compute import cantons, financing, lifetime, quality, resident
from compute.beds import BedPlan
from compute.facility import Plan
from compute.fitting import Setup
from compute.fitting.log_linear import Terms
from data.messages import InputError, Message, quoted
from data.reading.questions import Unanswered

BAD_INPUT = 2

carecast = typer.Typer(add_completion=False, rich_markup_mode=None, pretty_exceptions_enable=False)
carecast.command("outlook", help=t("One resident’s stay and its cost."))(
    with_settings(resident.Scenario, outlook.outlook)
)
carecast.command("facility", help=t("A home’s case mix, admissions, staff and revenue."))(
    with_settings(Plan, facility.facility)
)
carecast.command("forecast", help=t("People in need of care, by canton and year."))(
    with_settings(cantons.Selection, forecast.forecast)
)
carecast.command("beds", help=t("Beds, nursing posts and cost, by year."))(
    with_settings(BedPlan, forecast.beds)
)
carecast.command("quality", help=t("What does better care buy?"))(
    with_settings(quality.Scenario, models.care_quality)
)
carecast.command("lifetime", help=t("The risk of ever needing a nursing home."))(
    with_settings(lifetime.Scenario, models.lifetime_risk)
)
carecast.command("financing", help=t("What must be put aside for care?"))(
    with_settings(financing.Scenario, models.care_financing)
)
carecast.command("fit", help=t("Fit a model to assessments."))(with_settings(Setup, fitting.fit))
carecast.command("prevalence", help=t("Fit the canton model to counts."))(
    with_settings(Terms, fitting.prevalence)
)
carecast.command(help=t("Saved models"))(fitting.models)
carecast.command(help=t("Fetch and save the official population scenarios."))(populations.fetch)
carecast.command("import", help=t("Read and save a population file."))(populations.import_file)
carecast.command("populations", help=t("List the saved populations."))(populations.list_saved)
carecast.command(help=t("Compare published figures with computed ones."))(validate.validate)
carecast.command(help=t("Rebuild the parameters from the published tables."))(calibrate.calibrate)


@carecast.callback(
    invoke_without_command=True,
    help=t("Nursing-home stays and costs. Without a command, it serves the app."),
)
def start(
    context: typer.Context,
    host: Annotated[
        list[str] | None, typer.Option(help=t("Address to listen on. Default: 127.0.0.1."))
    ] = None,
    port: Annotated[
        list[str] | None, typer.Option(metavar="NUMBER", help=t("Default: 8050."))
    ] = None,
    no_browser: Annotated[bool, typer.Option("--no-browser", help=t("Open no browser."))] = False,
    version: Annotated[bool, typer.Option("--version", help=t("Print the version."))] = False,
) -> None:
    """Serve the app, unless a command follows."""
    if version:
        typer.echo(compute.__version__)
        raise typer.Exit
    if context.invoked_subcommand is None:
        chosen = once("port", port) or str(serve.DEFAULT_PORT)
        if not (chosen.isdecimal() and len(chosen) < 6 and int(chosen) < 2**16):
            raise InputError(
                Message("The port must be a number up to 65535, not “{port}”.", port=quoted(chosen))
            )
        serve.serve(once("host", host) or serve.LOOPBACK, int(chosen), not no_browser)


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command line, and return its exit code."""
    output.keep_signs()
    given = [*(sys.argv[1:] if arguments is None else arguments)]
    if given[:1] == ["fit"] and "--periods" in given:  # alone, it asks for the usual ones
        after = given.index("--periods") + 1
        given[after:after] = ["auto"] * (given[after:] or ["--"])[0].startswith("--")
    try:
        return int(carecast(given, prog_name="carecast", standalone_mode=False) or 0)
    except Unanswered as error:
        problem = spelled(error)
    except InputError as error:
        problem = t(error.message)
    except typer.TyperException as error:
        problem = error.format_message()
    except typer.Abort:
        return 130
    typer.echo(quoted(problem, longest=4000), err=True)
    return BAD_INPUT


if __name__ == "__main__":
    sys.exit(main())
