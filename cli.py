"""The `carecast` command. Bad input gives one line on standard error and exit code 2."""

import atexit
import gc
import sys
from collections.abc import Sequence
from typing import Annotated

import typer

import compute
from commands import output
from commands.on_demand import OnDemand, asking, listed
from components.translation import t
from data.messages import InputError, Message, quoted
from data.reading.questions import Unanswered
from questions import CALLED

BAD_INPUT = 2
OBJECTS_BETWEEN_COLLECTIONS = 50_000
# The questions that take files, and so have options beside their settings.
WITH_FILES = {
    "facility": "facility:facility",
    "forecast": "forecast:forecast",
    "beds": "beds:beds",
    "financing": "financing:financing",
    "fit": "fitting:fit",
}
TOOLS = {  # by name: the function in `commands`, and its help
    "prevalence": ("fitting:prevalence", t("Fit the canton model to counts.")),
    "models": ("fitting:models", t("Saved models")),
    "fetch": ("populations:fetch", t("Fetch and save the official population scenarios.")),
    "import": ("populations:import_file", t("Read and save a population file.")),
    "populations": ("populations:list_saved", t("List the saved populations.")),
    "validate": ("validate:validate", t("Compare published figures with computed ones.")),
    "calibrate": ("calibrate:calibrate", t("Rebuild the parameters from the published tables.")),
}

carecast = typer.Typer(
    cls=OnDemand, add_completion=False, rich_markup_mode=None, pretty_exceptions_enable=False
)
for name, question in CALLED.items():
    command = listed(WITH_FILES[name]) if name in WITH_FILES else asking(question)
    carecast.command(name, help=t(question.summary or question.title))(command)
for name, (function, help) in TOOLS.items():
    carecast.command(name, help=help)(listed(function))


@carecast.callback(
    invoke_without_command=True,
    help=t("Nursing-home stays and costs. Without a command, it serves the app."),
)
def start(
    context: typer.Context,
    host: Annotated[
        list[str] | None,
        typer.Option(metavar="ADDRESS", help=t("Address to listen on. Default: 127.0.0.1.")),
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
        from commands import serve
        from commands.terminal import once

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
        from commands.terminal import spelled

        problem = " ".join([spelled(error), *getattr(error, "__notes__", ())])
    except InputError as error:
        problem = " ".join([t(error.message), *getattr(error, "__notes__", ())])
    except typer.TyperException as error:
        problem = error.format_message()
    except typer.Abort:
        return 130
    typer.echo(quoted(problem, longest=4000), err=True)
    return BAD_INPUT


def run() -> int:
    """`main`, in a process of its own.

    Nearly all its objects are imported code, which lives to the end. To search them for garbage,
    often at the start and once more on leaving, would take a sixth of a command's time.
    """
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)
    return main()


if __name__ == "__main__":
    sys.exit(run())
