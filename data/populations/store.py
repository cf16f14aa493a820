"""Saved populations: one versioned JSON file each, named by its figures."""

import hashlib
import json
import math
from collections.abc import Sized
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import BaseModel, Field, ValidationError, model_validator

from data import entries, files, folders
from data.cantons import CANTONS
from data.genders import GENDERS
from data.messages import InputError, Message, quoted
from data.populations.population import (
    AGE_CLASSES,
    ESTIMATES,
    FIRST_YEAR,
    LAST_YEAR,
    SCENARIO_NAMES,
    YOUNGER_CLASSES,
    Population,
    Region,
    by_canton,
)

VERSION = 3
LONGEST_NAME = 80
ID = entries.ID
Counts = list[Annotated[float, Field(ge=0, allow_inf_nan=False)]]


class SavedRegion(BaseModel):
    """A region in the file."""

    name: Annotated[str, Field(pattern="^[^,]+$")]
    canton: str


class Saved(BaseModel):
    """The file. `persons` runs through scenarios, years, places, genders and, fastest, ages.

    The places are the regions if there are any, and else the cantons. Only a population with
    regions or estimates is of version 2, so that all others keep their files and ids. Only one
    with `younger`, which runs as `persons` does, or with estimated cantons is of version 3.
    """

    format: Literal["carecast-population"]
    version: Literal[1, 2, 3]
    name: str
    origin: Literal["fetched", "file"]
    scenarios: tuple[str, ...]
    years: tuple[Annotated[int, Field(ge=FIRST_YEAR, le=LAST_YEAR)], ...]
    cantons: tuple[str, ...]
    regions: tuple[SavedRegion, ...] = ()
    estimated: tuple[str, ...] = ()
    genders: tuple[str, ...]
    age_classes: tuple[str, ...]
    persons: Counts
    younger: Counts | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        known = set(self.scenarios) <= set(SCENARIO_NAMES) and set(self.cantons) <= set(CANTONS)
        if not (known and (self.genders, self.age_classes) == (GENDERS, AGE_CLASSES)):
            raise ValueError("unknown labels")
        if self.version != (3 if self.younger else _version(self.regions, self.estimated)):
            raise ValueError("wrong version")
        if self.estimated != tuple(each for each in ESTIMATES if each in self.estimated):
            raise ValueError("unknown estimates")
        names = {region.name for region in self.regions}
        cantons = tuple(sorted({region.canton for region in self.regions}))
        if names and (len(names), cantons) != (len(self.regions), self.cantons):
            raise ValueError("the regions repeat, or are not those of the cantons")
        if not 0 < len(self.persons) == math.prod(self.shape):
            raise ValueError("the counts do not fill the axes")
        size = math.prod(self.shape[:-1]) * len(YOUNGER_CLASSES)
        if self.younger is not None and not (self.regions and len(self.younger) == size):
            raise ValueError("the younger ages do not fill the regions")
        return self

    @property
    def shape(self) -> list[int]:
        """Of `persons`."""
        places = self.regions or self.cantons
        return [len(axis) for axis in (self.scenarios, self.years, places, GENDERS, AGE_CLASSES)]

    @property
    def id(self) -> str:
        """The same figures get the same id on any server, whatever they are called.

        `younger` has no part in it, so a file gives the id that it gave before those were kept.
        """
        figures: list[object] = [self.scenarios, self.years, self.cantons, self.persons]
        if self.version > 1:
            figures += [[(each.name, each.canton) for each in self.regions], self.estimated]
        return hashlib.sha256(json.dumps(figures).encode()).hexdigest()[:12]


def save(population: Population) -> str:
    """Save for everyone on this server, and give the id. Saving it again only renames it.

    It also takes the younger ages if there are any, and else keeps those that are saved.
    """
    return _save(population, renames=True)


def add(population: Population) -> entries.Added:
    """As `save`, but figures that are there already keep the name that others know them by."""
    id = _save(population, renames=False)
    return entries.added(id, population.name, {id: each.name for id, each in saved().items()})


def _save(population: Population, renames: bool) -> str:
    name = " ".join(population.name.split())
    if not 0 < len(name) <= LONGEST_NAME or not name.isprintable():
        raise InputError(
            Message("Give the population a name of up to {limit} characters.", limit=LONGEST_NAME)
        )
    counts = population.persons if population.regional is None else population.regional
    saved = Saved.model_validate(
        {
            **vars(population),
            "format": "carecast-population",
            "version": _version(population.regions, population.estimated),
            "regions": [region._asdict() for region in population.regions],
            "name": name,
            "genders": GENDERS,
            "age_classes": AGE_CLASSES,
            "persons": counts.ravel().tolist(),
            "younger": None,
        }
    )
    id, younger = saved.id, population.younger
    with suppress(InputError):
        there = load(id)
        younger = there.younger if younger is None else younger
        if not renames:
            saved = saved.model_copy(update={"name": there.name})
    if younger is not None:
        added = {"version": 3, "younger": younger.ravel().tolist()}
        saved = Saved.model_validate(vars(saved) | added)
    files.write_whole(_folder() / f"{id}.json", saved.model_dump_json(exclude_defaults=True) + "\n")
    return id


def load(id: str) -> Population:
    """A saved population."""
    with suppress(OSError):
        if ID.fullmatch(id):
            path = _folder() / f"{id}.json"
            status = path.stat()
            return _load(path, (status.st_mtime_ns, status.st_size, status.st_ino))
    problem = Message(
        "This server has no population “{id}”. Import the same file here, and the link will work.",
        id=quoted(id),
    )
    raise InputError(entries.Lacking("population", problem) if ID.fullmatch(id) else problem)


def rename(id: str, name: str) -> Population:
    """Give a saved population another name. Its id and its links stay."""
    return load(save(replace(load(id), name=name)))


def remove(id: str) -> Population:
    """Delete a saved population, and give it."""
    population = load(id)
    files.remove(_folder() / f"{id}.json")
    return population


def discard(id: str) -> str:
    """Delete a saved population's file, even a damaged one, and give its name."""
    return entries.discard(_folder(), id, lambda id: load(id).name)


def damaged() -> list[entries.Damaged]:
    """The files that `saved` cannot read."""
    return entries.damaged(_folder(), load)


def saved() -> dict[str, Population]:
    """All that can be read, by id, in the order of their names."""
    found = {}
    for path in _folder().glob("*.json"):
        with suppress(InputError):
            found[path.stem] = load(path.stem)
    return dict(sorted(found.items(), key=lambda item: (item[1].name.casefold(), item[0])))


def _folder() -> Path:
    return folders.saved() / "populations"


@lru_cache(maxsize=64)
def _load(path: Path, _changed: object) -> Population:
    problem = Message("The saved population {file} is damaged. Import it again.", file=path.name)
    try:
        file = Saved.model_validate_json(files.read_saved(path))
    except ValidationError as error:
        versions = [each["input"] for each in error.errors() if each["loc"] == ("version",)]
        if any(isinstance(version, int) and version > VERSION for version in versions):
            problem = Message(
                "The saved population {file} is from a newer Carecast. Update to open it.",
                file=path.name,
            )
        raise InputError(entries.Lacking("population", problem)) from None
    if file.id != path.stem:
        raise InputError(entries.Lacking("population", problem))
    about = (file.name, file.origin, file.scenarios, file.years, file.cantons)
    counts = np.reshape(file.persons, file.shape)
    if not file.regions:
        return Population(*about, counts, estimated=file.estimated)
    regions = tuple(Region(each.name, each.canton) for each in file.regions)
    younger = None if file.younger is None else np.reshape(file.younger, [*file.shape[:-1], -1])
    persons = by_canton(regions, counts)[1]
    return Population(*about, persons, regions, counts, file.estimated, younger)


def _version(regions: Sized, estimated: tuple[str, ...]) -> int:
    return 3 if "cantons" in estimated else 2 if regions or estimated else 1
