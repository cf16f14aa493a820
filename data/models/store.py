"""Saved models: one file each, named by its figures, for everyone on this server."""

import json
import re
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import TypeVar

from pydantic import ValidationError

from data import files, folders
from data.messages import InputError, Message, quoted
from data.models.formats import CareModel, PrevalenceModel
from data.reading.delimited import decode

Model = CareModel | PrevalenceModel
Kind = TypeVar("Kind", CareModel, PrevalenceModel)
FORMATS: dict[str, type[Model]] = {
    "carecast-care-model": CareModel,
    "carecast-prevalence-model": PrevalenceModel,
}
VERSION, LONGEST_NAME, LARGEST_BYTES = 3, 80, 10**7
NEWEST = {CareModel: VERSION, PrevalenceModel: 1}
NOT_OURS = Message("This is not a Carecast model file.")


def read(content: bytes) -> Model:
    """The model in a file."""
    try:
        file = json.loads(decode(content[:LARGEST_BYTES])[0].lstrip("\ufeff"))
        kind = FORMATS[file["format"]]
    except (ValueError, RecursionError, KeyError, TypeError):
        raise InputError(NOT_OURS) from None
    if isinstance(file.get("version"), int) and file["version"] > NEWEST[kind]:
        raise InputError(Message("This model is from a newer Carecast. Update to open it."))
    try:
        return kind.model_validate(file)
    except ValidationError as error:
        place = ".".join(map(str, error.errors()[0]["loc"])) or error.errors()[0]["msg"]
        raise InputError(
            Message("The model file is damaged: {place}.", place=quoted(place, 90))
        ) from None


def as_text(model: Model) -> str:
    """The file of a model."""
    return model.model_dump_json() + "\n"


def named(model: Model, name: str) -> Model:
    """A model under a checked name."""
    name = " ".join(name.split())
    if not 0 < len(name) <= LONGEST_NAME or not name.isprintable():
        raise InputError(
            Message("Give the model a name of up to {limit} characters.", limit=LONGEST_NAME)
        )
    return model.model_copy(update={"name": name})


def save(model: Model, name: str) -> str:
    """Save a model, and give its id. Saving it again only renames it."""
    if not model.usable:
        raise InputError(
            Message(
                "The other pages need a model of Swiss care states or levels and death, or a "
                "prevalence for cantons and all ages from 65. This one can only be downloaded."
            )
        )
    files.write_whole(_folder() / f"{model.id}.json", as_text(named(model, name)))
    return model.id


def find(id: str) -> Model:
    """A saved model of either kind."""
    with suppress(OSError):
        if re.fullmatch("[0-9a-f]{12}", id):
            status = (path := _folder() / f"{id}.json").stat()
            return _load(path, (status.st_mtime_ns, status.st_size, status.st_ino))
    raise _missing(id)


def load(kind: type[Kind], id: str) -> Kind:
    """A saved model of one kind."""
    if isinstance(model := find(id), kind):
        return model
    raise _missing(id)


def rename(id: str, name: str) -> Model:
    """Give a saved model another name. Its id and its links stay."""
    return find(save(find(id), name))


def remove(id: str) -> Model:
    """Delete a saved model, and give it."""
    model = find(id)
    files.remove(_folder() / f"{id}.json")
    return model


def saved() -> list[Model]:
    """All that can be read, in the order of their names."""
    found = []
    for path in _folder().glob("*.json"):
        with suppress(InputError):
            found.append(find(path.stem))
    return sorted(found, key=lambda model: (model.name.casefold(), model.id))


def _folder() -> Path:
    return folders.saved() / "models"


def _missing(id: str) -> InputError:
    return InputError(
        Message(
            "This server has no model “{id}”. Load its file under “Your data”, and the link will "
            "work.",
            id=quoted(id),
        )
    )


@lru_cache(maxsize=32)
def _load(path: Path, _changed: object) -> Model:
    model = read(files.read_saved(path))
    if model.id != path.stem or not model.usable:
        raise InputError(Message("The model file is damaged: {place}.", place=path.name))
    return model
