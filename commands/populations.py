"""`carecast fetch`, `carecast import` and `carecast populations`."""

from pathlib import Path
from typing import Annotated

import typer

from commands.terminal import (
    AsJson,
    Corrections,
    Rename,
    Replies,
    correcting,
    once,
    print_json,
    print_table,
    renaming,
)
from components.translation import percent, t
from data.cantons import canton_code
from data.messages import InputError, Message, quoted, some
from data.populations import store
from data.populations.importing import read_population
from data.populations.population import Population
from data.reading.account import Entry
from data.reading.sheets import read_file
from questions.cantons.wording import implausible, summary

File = Annotated[Path, typer.Argument(help=t("A CSV file, an Excel workbook or a PC-Axis file."))]
Name = Annotated[
    list[str] | None, typer.Option(metavar="NAME", help=t("Default: the file’s name."))
]
Canton = Annotated[
    list[str] | None, typer.Option(metavar="TEXT", help=t("The canton, if the file names none."))
]
Remove = Annotated[list[str] | None, typer.Option(metavar="ID", help=t("Delete this one."))]


def fetch(as_json: AsJson = False) -> None:
    """Fetch the official scenarios and save them."""
    from data.populations import fso  # only now: its HTTP client is slow to import

    for step in fso.fetch():
        if isinstance(step, Population):
            _save(step, [], [], as_json)
        elif not as_json:
            typer.echo(
                t("Fetching from the Federal Statistical Office: {done}", done=percent(step))
            )


def import_file(
    file: File,
    name: Name = None,
    canton: Canton = None,
    as_json: AsJson = False,
    answer: Replies = None,
    corrections: Corrections = None,
) -> None:
    """Read a file and save its population."""
    chosen = once("canton", canton)
    if chosen and not canton_code(chosen):
        raise InputError(Message("“{name}” is not a canton.", name=quoted(chosen)))
    title = once("name", name) or file.stem[: store.LONGEST_NAME]
    with correcting("population", answer, corrections) as answers:
        reading = read_population(read_file(file), title, canton_code(chosen or ""), answers)
    _save(reading.population, [*map(t, reading.notes)], reading.account.entries(), as_json)


def list_saved(remove: Remove = None, as_json: AsJson = False, rename: Rename = None) -> None:
    """Print the saved populations, after renaming or removing one if asked."""
    if renamed := renaming(rename):
        store.rename(*renamed)
    if id := once("remove", remove):
        typer.echo(t("Removed “{name}”.", name=store.discard(id)), err=as_json)
    saved, damaged = store.saved(), [[id, name, t(why)] for id, name, why in store.damaged()]
    if as_json:
        listed, keys = [_as_json(*each) for each in saved.items()], ("id", "name", "problem")
        print_json(
            {"populations": listed, "damaged": [dict(zip(keys, it, strict=True)) for it in damaged]}
        )
    elif saved or damaged:
        rows = [[id, each.name, " ".join(_described(each))] for id, each in saved.items()]
        print_table(rows + damaged, text_columns=3)
    else:
        typer.echo(t("No population is saved. Use “carecast fetch” or “carecast import”."))


def _save(population: Population, notes: list[str], account: list[Entry], as_json: bool) -> None:
    id, name, note = store.add(population)
    notes = [*notes, t(note)] if note else notes
    if as_json:
        print_json(
            {
                **_as_json(id, population),
                "name": name,
                "reading": notes,
                "caveats": implausible(population),
                "account": account,
            }
        )
        return
    done = t("Saved as “{name}”. Use it with --population {id}.", name=name, id=id)
    typer.echo("\n".join([*notes, *_described(population), *implausible(population), done]))


def _described(population: Population) -> list[str]:
    lines = [summary(population)]
    if names := [region.name for region in population.regions]:
        lines.append(t("Regions ({count}): {names}", count=len(names), names=some(names, 5)))
    return lines


def _as_json(id: str, population: Population) -> dict[str, object]:
    return {
        "id": id,
        "name": population.name,
        "origin": population.origin,
        "scenarios": population.scenarios,
        "years": population.years,
        "cantons": population.cantons,
        "regions": [
            {**region._asdict(), "aged_65_plus": size}
            for region, size in population.region_sizes.items()
        ],
        "estimated": population.estimated,
    }
