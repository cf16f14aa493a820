"""Saved models: one file each, named by its figures, for everyone on this server."""

import json
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import TypeVar

from pydantic import ValidationError

from data import entries, files, folders
from data.messages import InputError, Message, quoted
from data.models.formats import CareModel, PrevalenceModel
from data.reading.delimited import decode

Model = CareModel | PrevalenceModel
Kind = TypeVar("Kind", CareModel, PrevalenceModel)
FORMATS: dict[str, type[Model]] = {
    "carecast-care-model": CareModel,
    "carecast-prevalence-model": PrevalenceModel,
}
VERSION, LONGEST_NAME, LARGEST_BYTES = 4, 80, 10**7
NEWEST = {CareModel: VERSION, PrevalenceModel: 2}
NOT_OURS = Message("This is not a Carecast model file.")
NEWER = Message("This model is from a newer Carecast. Update to open it.")


def read(content: bytes) -> Model:
    """The model in a file."""
    try:
        file = json.loads(decode(content[:LARGEST_BYTES])[0].lstrip("\ufeff"))
        kind = FORMATS[file["format"]]
    except (ValueError, RecursionError, KeyError, TypeError):
        raise InputError(NOT_OURS) from None
    if isinstance(file.get("version"), int) and file["version"] > NEWEST[kind]:
        raise InputError(NEWER)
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


def add(model: Model, name: str) -> entries.Added:
    """Save a model. If it is there already, it keeps the name that others know it by."""
    wanted = named(model, name).name
    try:
        find(model.id)
    except InputError:
        save(model, wanted)
    return entries.added(model.id, wanted, _names(type(model)))


def find(id: str) -> Model:
    """A saved model of either kind."""
    with suppress(OSError):
        if entries.ID.fullmatch(id):
            status = (path := _folder() / f"{id}.json").stat()
            return _load(path, (status.st_mtime_ns, status.st_size, status.st_ino))
    raise _missing(id)


def load(kind: type[Kind], id: str) -> Kind:
    """A saved model of one kind."""
    if isinstance(model := find(id), kind):
        return model
    raise _missing(id)


def label(model: Model) -> str:
    """A saved model's name, told apart from any other of its kind that has the same."""
    return entries.labels(_names(type(model))).get(model.id, model.name)


def rename(id: str, name: str) -> Model:
    """Give a saved model another name. Its id and its links stay."""
    return find(save(find(id), name))


def remove(id: str) -> Model:
    """Delete a saved model, and give it."""
    model = find(id)
    files.remove(_folder() / f"{id}.json")
    return model


def discard(id: str) -> str:
    """Delete a saved model's file, even a damaged one, and give its name."""
    return entries.discard(_folder(), id, lambda id: find(id).name)


def damaged() -> list[entries.Damaged]:
    """The files that `saved` cannot read."""
    return entries.damaged(_folder(), find)


def saved() -> list[Model]:
    """All that can be read, in the order of their names."""
    found = []
    for path in _folder().glob("*.json"):
        with suppress(InputError):
            found.append(find(path.stem))
    return sorted(found, key=lambda model: (model.name.casefold(), model.id))


def _names(kind: type[Model]) -> dict[str, str]:
    return {each.id: each.name for each in saved() if isinstance(each, kind)}


def _folder() -> Path:
    return folders.saved() / "models"


def _missing(id: str) -> InputError:
    problem = Message(
        "This server has no model “{id}”. Load its file under “Your data”, and the link will work.",
        id=quoted(id),
    )
    return InputError(entries.Lacking("model", problem) if entries.ID.fullmatch(id) else problem)


@lru_cache(maxsize=256)
def _load(path: Path, _changed: object) -> Model:
    content = files.read_saved(path)
    problem = Message("The saved model {file} is damaged. Load its file again.", file=path.name)
    try:
        if (model := read(content)).id == path.stem and model.usable:
            return model
    except InputError as error:
        problem = NEWER if error.message == NEWER else problem
    raise InputError(entries.Lacking("model", problem))
