"""`carecast calibrate`: rebuilds the derived parameter files from the published tables."""

from pathlib import Path
from typing import Annotated, Any

import typer
from pydantic import BaseModel

from commands.terminal import AsJson, print_json, print_table, showing_progress
from components.translation import number, t
from compute.financing import calibration as financing
from compute.geneva import calibration as geneva
from compute.geneva import parameters
from compute.geneva.validation import QUANTITIES
from compute.lifetime import model as lifetime
from compute.quality import model as quality
from data.files import write_whole
from data.messages import Message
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
    """Fit, write the files, and print how closely each fit returns its table."""
    files: list[dict[str, Any]] = []
    with showing_progress() as progress:
        for path, fit in FITS.items():
            progress(Message("Fitting the rates"), len(files) / len(FITS))
            content, misses = fit()
            write_whole(out / path.name, content.model_dump_json(indent=2) + "\n")
            files.append({"path": str(out / path.name), "largest_misses": misses})
    if as_json:
        print_json({"files": files})
        return
    for file in files:
        rows = [[t(MISSES[name]), number(miss, 4)] for name, miss in file["largest_misses"].items()]
        print_table([[t("Wrote {file}.", file=file["path"]), t("Largest miss")], *rows])


def _geneva() -> tuple[BaseModel, dict[str, float]]:
    fit = geneva.calibrate()
    return fit, {name: abs(miss).max() for name, miss in geneva.table4().misses(fit).items()}


def _quality() -> tuple[BaseModel, dict[str, float]]:
    fit = quality.calibrate()
    return fit, {"life_expectancy_years": abs(quality.misses(fit.factors)).max()}


def _lifetime() -> tuple[BaseModel, dict[str, float]]:
    fit = lifetime.calibrate()
    return fit, {"probability": abs(lifetime.misses(fit.recovered)).max()}


def _financing() -> tuple[BaseModel, dict[str, float]]:
    fit = financing.calibrate()
    return fit, {"age_bands": fit.age_bands.error, "three_parameter": fit.three_parameter.error}


FITS = {
    parameters.FILE: _geneva,
    quality.FILE: _quality,
    lifetime.FILE: _lifetime,
    financing.FILE: _financing,
}
MISSES = {
    **QUANTITIES,
    "life_expectancy_years": Message("life expectancy in years"),
    "probability": Message("probability of dying"),
    "age_bands": Message("mean error on the age bands"),
    "three_parameter": Message("mean error with three parameters"),
}
