"""A user's file to a population, with an account of how it was understood. All or nothing."""

from collections.abc import Iterator
from dataclasses import dataclass

from data.cantons import CANTON_NAMES
from data.messages import InputError, Message, quoted
from data.populations import labels
from data.populations.columns import KEY_ROLES, ROLE_NAMES, Columns, understand
from data.populations.counts import Counts
from data.populations.labels import TOTAL, Facts
from data.populations.population import Population
from data.populations.sums import Split, in_age_classes, without_splits
from data.reading.layout import Table, find_table
from data.reading.sheets import Sheet, read_sheets

MOST_LABELS_NAMED = 4
MISSING = {
    "age": Message(
        "The file has no ages, and the need for care depends on age. "
        "Get it again with single ages or five-year classes."
    ),
    "gender": Message("The file does not split by gender. Get it again with men and women apart."),
    "year": Message("The file names no year. Add a column “year”."),
    "canton": Message("The file names no canton. Add a column “canton”, or say which it is for."),
}


@dataclass(frozen=True)
class Reading:
    """A population, and what the reader did to get it."""

    population: Population
    notes: list[Message]


def read_population(content: bytes, name: str, canton: str | None = None) -> Reading:
    """Read a CSV file or a workbook. `canton` is used only if the file names none."""
    sheets = sorted(read_sheets(content), key=lambda sheet: -sum(map(len, sheet.rows)))
    readings, errors = {}, []
    for sheet in sheets:
        try:
            readings[sheet.name] = from_sheet(sheet, name, canton)
        except InputError as error:
            errors.append(error)
    if not readings:
        raise errors[0]
    if len(readings) > 1:
        raise InputError(
            Message(
                "Several sheets hold a population: {sheets}. Keep one, or put them in one table.",
                sheets=_some(list(readings)),
            )
        )
    (reading,) = readings.values()
    if unused := [sheet.name for sheet in sheets if sheet.name not in readings]:
        reading.notes.append(Message("Sheets not used: {sheets}.", sheets=_some(unused)))
    return reading


def from_sheet(sheet: Sheet, name: str, canton: str | None = None) -> Reading:
    """Read one sheet, long or wide."""
    table = find_table(sheet, lambda text: labels.column_role(text) is not None)
    columns = understand(table)
    notes = [Message("Format: {format}.", format=sheet.format), *_layout_notes(table, columns)]
    defaults: Facts = {"scenario": "reference"}
    if canton and not columns.has("canton"):
        defaults["canton"] = canton
        notes.append(Message("Taken to be for {canton}.", canton=CANTON_NAMES[canton]))
    scenarios = columns.meanings.get("scenario", {})
    if list(scenarios.values()) == [None]:
        scenarios.update(dict.fromkeys(scenarios, "reference"))
        notes.append(Message("{name} is taken as the reference.", name=_some(list(scenarios))[0]))
    for role, problem in MISSING.items():
        if role not in defaults and not _meanings(columns, role) - {TOTAL}:
            if role == "canton" and columns.has(role):
                problem = Message("The file has only the national total. It needs cantons.")
            raise InputError(problem)

    counts = Counts(table, columns, defaults)
    splits = [Split(table.name(index), columns.extras[index]) for index in counts.splits]
    splits.append(Split(table.name(min(columns.counts)), "nationality"))  # in the headings
    sums = without_splits(counts, splits)
    if not sums:
        raise InputError(_nothing_left(counts))
    population = in_age_classes(sums, name)
    return Reading(population, [*notes, *_count_notes(counts, splits)])


def _meanings(columns: Columns, role: str) -> set[object]:
    in_headings = {facts[role] for facts in columns.counts.values() if role in facts}
    return in_headings | set(columns.meanings.get(role, {}).values())


def _nothing_left(counts: Counts) -> Message:
    if not counts.left_out:
        return Message("The file counts nobody aged 65 or over.")
    return Message(
        "The file holds only {labels}. Carecast needs the cantons’ permanent population on "
        "31 December, in the reference, high or low scenario.",
        labels=_some(list(counts.left_out)),
    )


def _layout_notes(table: Table, columns: Columns) -> Iterator[Message]:
    for role in KEY_ROLES:
        if role in columns.keys:
            index = columns.keys[role]
            yield Message(
                "The {role} is in column {column}.", role=ROLE_NAMES[role], column=table.name(index)
            )
            coded = set(columns.meanings[role]) & set(labels.CODES.get(role, ()))
            if coded and role == "gender":
                yield Message("Gender 1 is read as male and 2 as female.")
            elif coded:
                yield Message("Cantons are read by their official numbers, with 1 for Zurich.")
        elif columns.has(role):
            yield Message("The {role} is in the headings.", role=ROLE_NAMES[role])
    first, last = table.name(min(columns.counts)), table.name(max(columns.counts))
    if first == last:
        yield Message("The counts are in column {column}.", column=first)
    else:
        yield Message("The counts are in columns {first} to {last}.", first=first, last=last)


def _count_notes(counts: Counts, splits: list[Split]) -> Iterator[Message]:
    if counts.style.note:
        yield counts.style.note
    if summed := [split.name for split in splits if split.summed]:
        yield Message("The parts in column {column} are added up.", column=summed)
    if unused := [split.name for split in splits if not split.role]:
        yield Message("Columns not used: {columns}.", columns=unused[: MOST_LABELS_NAMED * 2])
    if counts.totals:
        yield Message("Totals are left out, so that nobody is counted twice.")
    if counts.left_out:
        yield Message("Left out: {labels}.", labels=_some(list(counts.left_out)))


def _some(names: list[str]) -> list[str]:
    shown = [f"“{quoted(name)}”" for name in names[:MOST_LABELS_NAMED]]
    return [*shown, "…"] if len(names) > MOST_LABELS_NAMED else shown
