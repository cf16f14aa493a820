"""How a population's file was understood, in sentences: which column was taken for what."""

from collections.abc import Iterator
from itertools import groupby

from data.cantons import AREA_NAMES
from data.messages import Message, quoted, some
from data.populations import labels
from data.populations.ages import Born
from data.populations.counts import Counts, has_younger, is_young
from data.populations.labels import KEY_ROLES, OTHER, ROLE_NAMES, TOTAL
from data.populations.population import SCENARIO_NAMES
from data.populations.rows import Kind
from data.populations.sums import Sums
from data.populations.tables import NO_AGES, Tables
from data.reading.account import Account
from data.reading.document import SKIPPED

MOST_TABLES = 5  # whose columns are described
BY_CODE = {
    "gender": Message("Gender 1 is read as male and 2 as female."),
    "canton": Message("Cantons are read by their official numbers, with 1 for Zurich."),
}
_NAMES = {**SCENARIO_NAMES, "male": Message("men"), "female": Message("women")}
ESTIMATED = {
    "ages": Message(
        "The table’s top age class starts below 95. It is split by the canton’s shares in the "
        "nearest official year."
    ),
    "genders": Message(
        "The table has no genders. It is split by the canton’s shares of men and women in the "
        "nearest official year."
    ),
}


def on_tables(
    tables: Tables, sums: Sums, account: Account, canton: str | None, with_younger: bool = False
) -> Iterator[Message]:
    """The sheets, the columns, what captions gave, and what was left out."""
    sheets = [*dict.fromkeys(each.table.sheet for each in tables.read)]
    if len(sheets) == 1:
        yield Message("Format: {format}.", format=sheets[0].format)
    else:
        names = some([sheet.name for sheet in sheets], 12)
        yield Message("These sheets were read: {sheets}.", sheets=names)
    if unused := [sheet.name for sheet in account.sheets if sheet not in sheets]:
        yield Message("Sheets not used: {sheets}.", sheets=some(unused, 12))
    layouts = dict.fromkeys(tuple(_on_columns(each, sums, with_younger)) for each in tables.read)
    yield from (note for layout in [*layouts][:MOST_TABLES] for note in layout)
    yield from _on_captions(tables.read, None if "canton" in tables.given else canton)
    yield from _on_given(tables)
    if unwanted := [label for each in tables.read for label in each.unwanted]:
        yield Message("Left out: {labels}.", labels=some([*dict.fromkeys(unwanted)]))
    for objection in (each for source in tables.read for each in source.objections):
        yield Message("Some rows are left out. {cause}", cause=objection)
    for sheet, table, why in tables.others[:MOST_TABLES]:
        if table:
            cause = Message("This table has no ages.") if why == NO_AGES else why
            ids = account.ids(sheet, [number for number, _ in table.rows])
            left_out = Message("Some rows are left out. {cause}", cause=cause)
            yield from (each.message(3) for each in account.findings(ids, left_out))
    lines = (each for source in tables.read for each in source.lines.items())
    strays = [id for id, line in lines if line.kind is Kind.NOTE]
    yield from (each.message(10) for each in account.findings(strays, SKIPPED))


def on_sums(sums: Sums, totals_hold: bool) -> Iterator[Message]:
    """What was added up, and what became of the totals."""
    for split, parts in sums.summed.items():
        if len(parts) > 1:
            yield Message(
                "{split}: {labels} are added up.", split=split.name, labels=some([*parts], 6)
            )
    if totals_hold:
        yield Message("No total contradicts its parts, and nobody is counted twice.")


def _on_columns(source: Counts, sums: Sums, with_younger: bool) -> Iterator[Message]:
    table, columns = source.table, source.columns
    taken = {ROLE_NAMES[role]: columns.keys[role] for role in KEY_ROLES if role in columns.keys}
    if not columns.names("canton"):
        taken.pop(ROLE_NAMES["canton"], None)
    taken |= {Message("regions"): index for index in columns.regions[:1]}
    pairs = [
        Message("{name}: {value}", name=name, value=table.name(at)) for name, at in taken.items()
    ]
    if pairs:
        yield Message("Columns in use – {columns}.", columns=pairs)
    for role in KEY_ROLES:
        if role not in columns.keys and columns.names(role):
            yield Message("The {role} is in the headings.", role=ROLE_NAMES[role])
        elif columns.meanings.get(role, {}).keys() & labels.CODES.get(role, {}).keys():
            yield BY_CODE[role]
    if any(isinstance(each, Born) for each in columns.given("age")):
        yield Message("The ages are those on 31 December, going by the years of birth.")
    if source.areas.by_number:
        yield Message("Each commune’s canton is taken from its official number.")
    used = [index for index, each in columns.counts.items() if OTHER not in each.facts.values()]
    ages = {index: columns.counts[index].facts.get("age") for index in used}
    used = [at for at in used if not is_young(ages[at]) or (with_younger and has_younger(ages[at]))]
    if len(used) == 1:
        yield Message("The counts are in column {column}.", column=table.name(used[0]))
    elif used:
        first, last = table.name(min(used)), table.name(max(used))
        yield Message("The counts are in columns {first} to {last}.", first=first, last=last)
    if columns.sole_scenario:
        yield Message("{name} is taken as the reference.", name=some([columns.sole_scenario]))
    if source.style.note:
        yield source.style.note
    splits = columns.splits(table)
    idle = [at for at, split in splits.items() if split not in sums.heeded | sums.totalled]
    if unused := [table.name(index) for index in sorted({*idle, *columns.unused, *columns.idle})]:
        yield Message(
            "Columns not used: {columns}.", columns=unused[:12] + ["…"] * bool(unused[12:])
        )
    for at, split in splits.items():
        if split in sums.totalled and any(row[at] for _, row in table.rows):
            yield Message("{split}: the total is used.", split=split.name)


def _on_given(tables: Tables) -> Iterator[Message]:
    for role, value in tables.given.items():
        about = {"role": ROLE_NAMES[role], "value": _NAMES.get(str(value), str(value))}
        if any(role in each.gives for each in tables.read):
            yield Message("The {role} is as you gave it: {value}.", **about)
        else:
            yield Message("The {role} is in the file, so yours is not used: {value}.", **about)


def _on_captions(sources: list[Counts], canton: str | None) -> Iterator[Message]:
    taken = [
        (role, value) for role in KEY_ROLES for s in sources for value in s.taken.get(role, ())
    ]
    for role, found in groupby(dict.fromkeys(taken), lambda each: each[0]):
        values = [str(value) for _, value in found if value not in (TOTAL, OTHER)]
        shown = [_NAMES.get(each, quoted(each)) for each in values[:8]] + ["…"] * bool(values[8:])
        if shown:
            yield Message(
                "The {role} is taken from titles, subheadings or the names of sheets: {value}.",
                role=ROLE_NAMES[role],
                value=shown,
            )
    if canton and any(each.is_for_chosen for each in sources):
        yield Message("Taken to be for {canton}.", canton=AREA_NAMES[canton])
    elif canton:
        yield Message("The file names its own cantons, so those are used.")
