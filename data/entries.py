"""What the lists of saved models and of saved populations have in common."""

import json
import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Literal, NamedTuple

from data import files
from data.messages import InputError, Message, quoted

ID = re.compile(r"[0-9a-f]{12}")
_NAME = re.compile(rb'"name":\s*("(?:[^"\\]|\\.){1,500}")')

Kind = Literal["model", "population"]


class Lacking(Message):
    """Says that an id gives nothing here, since its file is missing or damaged."""

    def __init__(self, kind: Kind, problem: Message) -> None:
        super().__init__(problem.id, **problem.args)
        self.kind = kind


def lacking_in(problem: Message) -> Iterator[Lacking]:
    """The problem itself, or the causes that it quotes."""
    if isinstance(problem, Lacking):
        yield problem
    for each in problem.args.values():
        if isinstance(each, Message):
            yield from lacking_in(each)


class Added(NamedTuple):
    """An entry's id and name, and what the user must be told about that name."""

    id: str
    name: str
    note: Message | None


def added(id: str, wanted: str, names: Mapping[str, str]) -> Added:
    """What came of saving under the name `wanted`, given all `names` by id."""
    name, label, note = names[id], labels(names)[id], None
    if name != " ".join(wanted.split()):
        note = Message(
            "These figures were already saved as “{name}”, and keep that name.", name=label
        )
    elif label != name:
        note = Message(
            "Another entry has the same name, so this one is shown as “{name}”.", name=label
        )
    return Added(id, name, note)


def labels(names: Mapping[str, str]) -> dict[str, str]:
    """By id, names that can be told apart: one that repeats gets the start of its id."""
    counts = Counter(name.casefold() for name in names.values())
    starts = Counter(id[:4] for id in names)
    return {
        id: f"{name} ({id if starts[id[:4]] > 1 else id[:4]})"
        if counts[name.casefold()] > 1
        else name
        for id, name in names.items()
    }


class Damaged(NamedTuple):
    """A saved file that cannot be used. Where its name is lost too, the id stands for it."""

    id: str
    name: str
    problem: Message


def damaged(folder: Path, load: Callable[[str], object]) -> list[Damaged]:
    """The files that `load` refuses."""
    found = []
    for path in sorted(folder.glob("*.json")):
        try:
            load(path.stem)
        except InputError as error:
            if ID.fullmatch(path.stem) and path.is_file():
                found.append(Damaged(path.stem, _name_in(path), error.message))
    return found


def discard(folder: Path, id: str, name_of: Callable[[str], str]) -> str:
    """Delete a file, even a damaged one, and give its name."""
    path = folder / f"{id}.json"
    try:
        name = name_of(id)
    except InputError:
        if not (ID.fullmatch(id) and path.is_file()):
            raise
        name = _name_in(path)
    files.remove(path)
    return name


def _name_in(path: Path) -> str:
    with suppress(OSError, ValueError), path.open("rb") as file:
        if found := _NAME.search(file.read(600)):
            return quoted(json.loads(found[1]), 80)
    return path.stem
