"""`carecast calibrate`: rebuilds the derived parameter files from the published tables."""

from pathlib import Path
from typing import Annotated

import typer

from commands.terminal import AsJson, print_json, print_table
from components.translation import number, t
from compute.geneva import calibration, parameters
from compute.geneva.validation import QUANTITIES
from data.files import write_whole
from data.tables import PARAMETERS

Out = Annotated[
    Path,
    typer.Option(
        metavar="FOLDER",
        help=t("Where to write. Default: over the files that the app uses."),
        show_default=False,
    ),
]


def calibrate(out: Out = PARAMETERS, as_json: AsJson = False) -> None:
    """Fit, write the file, and print how closely the fit returns the table."""
    fit = calibration.calibrate()
    file = out / parameters.FILE.name
    write_whole(file, fit.model_dump_json(indent=2) + "\n")
    misses = {name: abs(miss).max() for name, miss in calibration.table4().misses(fit).items()}
    if as_json:
        print_json({"files": [{"path": str(file), "largest_misses": misses}]})
        return
    rows = [[t(QUANTITIES[name]), number(miss, 3)] for name, miss in misses.items()]
    print_table([[t("Geneva, Table 4"), t("Largest miss")], *rows])
    typer.echo(t("Wrote {file}.", file=file))
