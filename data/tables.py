"""The published tables that ship with the app. `published/README.md` gives their sources."""

import csv
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from data.messages import InputError, Message

if TYPE_CHECKING:
    from pydantic import BaseModel

PUBLISHED = Path(__file__).parent / "published"
PARAMETERS = Path(__file__).parent / "parameters"
CATALOGUES = Path(__file__).parent / "translations"
Model = TypeVar("Model", bound="BaseModel")


@cache
def published(name: str) -> list[dict[str, str]]:
    """The rows of a shipped table, such as `geneva/table4_stay_and_cost`. Never change them."""
    with (PUBLISHED / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@cache
def counted_homes() -> dict[tuple[str, int], dict[str, str]]:
    """By area and year, the row of each count of the homes. A later year has a file of its own."""
    files = sorted((PUBLISHED / "swiss-homes").glob("homes_20*.csv"))
    rows = (row for file in files for row in published(f"swiss-homes/{file.stem}"))
    return {(row["canton"], int(row["year"])): row for row in rows}


def counted_years() -> range:
    """Those of `counted_homes`."""
    years = [year for _, year in counted_homes()]
    return range(min(years), max(years) + 1)


def read_parameters(kind: type[Model], path: Path) -> Model:
    """A file that `carecast calibrate` derives from the tables."""
    from pydantic import ValidationError  # `--help` needs only the paths above

    try:
        return kind.model_validate_json(path.read_bytes())
    except OSError as error:
        cause = str(error.strerror)
    except ValidationError as error:
        first = error.errors()[0]
        cause = " ".join([*map(str, first["loc"]), first["msg"]])
    raise InputError(
        Message(
            "The parameter file {name} cannot be read ({cause}). Run “carecast calibrate”.",
            name=path.name,
            cause=cause,
        )
    )
