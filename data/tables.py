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
