"""Which column of a table holds the communes, and which the regions.

A column is known by its heading, or else by what it holds.
"""

import re
from collections.abc import Iterable, Sequence
from itertools import chain, product
from typing import NamedTuple

from data.cantons import CANTONS, canton_code
from data.messages import InputError, Message, column_name
from data.populations import places
from data.reading.account import Finding
from data.reading.captions import is_footnote, stems
from data.reading.grid import Row, Sheet
from data.reading.words import column_letter, fold
from data.region_lists.entries import (
    BULLET,
    MOST_ENTRIES,
    MOST_REGIONS,
    TOO_LONG,
    Entry,
    cantons_with,
    is_named,
    meant_by,
    mostly,
    number_in,
    on_sheet,
    parts_of,
)

# What a heading may say. The first that fits holds, so "Bezirks-Nr. BFS" is a district.
_ROLES = {
    "postcode": stems("plz postleit npa$ nap$ cap$ zip postcode postal"),
    "region": stems(r"(?!sprach|gross)\w*(region|gebiet) reseau zon[ae]$ secteur comprensor area$"),
    "district": stems(r"bezirk distri[ck]t distrett amt$ amtei \w*kreis arrondiss"),
    "canton": stems("kanton kt$ canton"),
    "commune": stems("(wohn|einwohner)?gemeinde gde comm?un[ei] municipalit bfs ofs$ ust$ fso$"),
    "name": stems("name$ nom$ nome$ ort$ ortschaft localit town$"),
    "aside": stems(r"bemerk remar[kq] [ck]omment not[aei] osserv nr$ no$ einwohner$ anzahl"),
}
Rows = list[tuple[int, Row]]  # with their numbers in the file
Columns = dict[int, list[str]]  # those that hold anything, by their place


class Table(NamedTuple):
    """What one sheet gives."""

    entries: list[Entry]
    notes: list[Message]
    rank: int  # 2 with regions, 1 with districts in their place, 0 with neither, -1 with no rows
    is_headed: bool = False  # whether a heading says that these are communes


class UnclearColumns(InputError):
    """It cannot be told which column is which."""


def entries_in(lines: Iterable[tuple[int, str]], sheet: str = "") -> list[Entry]:
    """A name before a colon is the region of all that follows."""
    entries, region = [], ""
    for row, line in lines:
        for part in re.split(r";(?=[^;:,]+:)", line):
            label, colon, rest = BULLET.sub("", part).rpartition(":")
            if colon:
                region = "" if role_of(label) == "commune" else label
            for text in parts_of(rest):
                texts = text.split() if all(map(number_in, text.split())) else [text]
                entries += [Entry(region, [each], None, row, sheet) for each in texts]
    return entries


def table_of(sheet: Sheet, name: str = "") -> Table | None:
    """None if the sheet has no column of communes."""
    if sheet.numbers.size > 2 * MOST_ENTRIES:
        raise InputError(TOO_LONG)
    every = [(number, sheet.row(at)) for at, number in enumerate(sheet.numbers.tolist())]
    rows = [(number, row) for number, row in every if not _is_aside(row)]
    if not rows:
        return None
    top, roles = headings_in([row for _, row in rows[:30]])
    if not roles and mostly(":" in row[0] and is_named(row[0].split(":")[1]) for _, row in rows):
        return Table(entries_in(((at, ",".join(row)) for at, row in rows), name), [], 2)
    if not roles and mostly(sum(map(bool, row)) > 1 for _, row in rows):  # skip the titles
        is_title = (sum(map(bool, row)) < 2 and not is_named(max(row)) for _, row in rows)
        top = [*is_title].index(False)
    head = rows[top][1]
    body = [(number, row) for number, row in rows[top + 1 :] if not (roles and row == head)]
    table = None if "commune" in roles else _wide(head, body, name, sheet.headed)
    if not table and (roles or (sheet.headed and not any(map(is_named, head)))):
        table = _long(head, body, name)
    elif not table:
        table = _long(("",) * len(head), body := rows[top:], name)
    if table and (left := {at for at, _ in every} - {at for at, _ in [rows[top], *body]}):
        why = Message("Titles, totals and footnotes are left out.")
        table.notes.append(Finding(why, [*left], name).message(8))
    return table


def _wide(head: Row, rows: Rows, sheet: str, is_headed: bool) -> Table | None:
    """A column for each region. A heading that is a commune's name must also stand below."""
    columns = _columns(rows)
    if len(columns) < 2 or len({*map(_is_numeric, columns.values())}) > 1:
        return None
    for at, cells in columns.items():
        is_region = is_headed or not meant_by(head[at]) or head[at] in cells
        is_region |= bool(number_in(head[at])) and not _is_numeric(cells)
        if not (head[at] and is_region and _holds_communes(cells)) or _repeats(cells):
            return None
    entries = [
        Entry(head[at], [cell], None, number, sheet)
        for at, cells in columns.items()
        for (number, _), cell in zip(rows, cells, strict=True)
        if cell and not places.is_subtotal(cell)
    ]
    note = Message("Each column is one region, named by its heading.")
    return Table(entries, [on_sheet(note, sheet)], 2)


def _long(head: Row, rows: Rows, sheet: str) -> Table | None:
    """A row for each commune."""
    columns, roles = _columns(rows), [*map(role_of, head)]

    def headed(role: str) -> Columns:
        return {at: cells for at, cells in columns.items() if roles[at] == role}

    def named(chosen: Iterable[int]) -> list[str]:
        return [column_name(column_letter(at), head[at]) for at in chosen]

    own, free = headed("commune"), headed("")
    if all(map(_is_numeric, own.values())):
        own |= {at: cells for at, cells in headed("name").items() if _holds_communes(cells)}
    if not (own := own or _commune_columns(free)):
        return Table([], [], -1) if "commune" in roles and not rows else None
    if len({*map(_is_numeric, own.values())}) < len(own):
        problem = Message(
            "The communes could be in several columns: {columns}. "
            "Give one the heading “commune”, and one the heading “region”.",
            columns=named(own)[:8],
        )
        raise UnclearColumns(problem)
    free = {at: cells for at, cells in (free | headed("name")).items() if at not in own}
    cantons = headed("canton") or {
        at: cells for at, cells in free.items() if {*cells} <= {"", *CANTONS}
    }
    guessed = {at: cells for at, cells in free.items() if at not in cantons and _may_group(cells)}
    exact = {at: cells for at, cells in columns.items() if fold(head[at]) in ("region", "regione")}
    found = headed("region") or headed("district") or guessed
    worded = {at: cells for at, cells in found.items() if not _is_numeric(cells)}
    if found is guessed:  # a column that only counts the rows gives way
        found = {at: each for at, each in found.items() if at in worded or _repeats(each)} or found
    else:
        found = {at: worded[at] for at in exact if at in worded} or worded or found
    if len(found) > 1 or any(head[at] and at in guessed for at in found):
        problem = Message(
            "It is unclear which column holds the regions: {columns}. "
            "Give one the heading “region”, and one the heading “commune”.",
            columns=named(found)[:8],
        )
        raise UnclearColumns(problem)
    notes = [Message("The communes are read from: {columns}.", columns=named(own))]
    notes += [Message("The regions are in column {column}.", column=it) for it in named(found)]
    if unused := [at for at in columns if at not in own | found | cantons]:
        notes.append(Message("These columns are not read: {columns}.", columns=named(unused)[:20]))
    notes = [on_sheet(each, sheet) for each in notes]

    regions = next(iter(found.values()), [""] * len(rows))
    written = [each.casefold() for each in regions if each]
    is_merged = len(written) == len({*written})
    entries, carried, left, region = list[Entry](), list[int](), list[int](), ""
    for at, (number, row) in enumerate(rows):
        region = regions[at] or region * is_merged
        if not (cells := [row[each] for each in own if row[each]]) or (found and not fold(region)):
            left.append(number)
            continue
        carried += [number] * (region != regions[at])
        canton = next((canton_code(row[each]) for each in cantons), None)
        is_one = cells[1:] or not any(map(str.isalpha, cells[0]))
        each_entry = [cells] if is_one else [[part] for part in parts_of(cells[0])]
        entries += [Entry(region, each, canton, number, sheet) for each in each_entry]
    for what, numbers in (
        (Message("The region is taken from the row above, as for merged cells."), carried),
        (Message("A row without a commune or without a region is left out."), left),
    ):
        notes += [Finding(what, numbers, sheet).message(8)] if numbers else []
    rank = max((1 if roles[at] == "district" else 2 for at in found), default=0)
    return Table(entries, notes, rank, "commune" in roles)


def _commune_columns(columns: Columns) -> Columns:
    """By content. Regions repeat, and a commune's number must suit the name beside it."""
    likely = {at: cells for at, cells in columns.items() if _holds_communes(cells)}
    names = {at: cells for at, cells in likely.items() if not _is_numeric(cells)}
    numbers = {at: cells for at, cells in likely.items() if at not in names}
    if not names:  # 1, 2, 3 are regions or count the rows
        numbers = {at: it for at, it in numbers.items() if not _is_counter(it)} or numbers
    names = {at: cells for at, cells in names.items() if not _repeats(cells)} or names
    for (at, cells), beside in product(numbers.items(), names.values()):
        pairs = [(meant_by(a), meant_by(b)) for a, b in zip(cells, beside, strict=True) if a and b]
        same = [{*a} & {*b} for a, b in pairs]
        if all(same) or (mostly(same) and len({*beside}) >= len({*cells})):
            return names | {at: cells}
        if mostly(cantons_with(a) & cantons_with(b) for a, b in pairs) and not _is_counter(cells):
            # The names are those of regions. Unless they repeat, either column could be meant.
            return {at: cells} if _repeats(beside) else names | {at: beside}
    return names or {at: cells for at, cells in numbers.items() if not _repeats(cells)} or numbers


def role_of(heading: str) -> str:
    """A key of `_ROLES`, or none. A heading such as "Gemeindepräsident" is not the commune."""
    words = fold(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading[:100]))
    role = next((role for role, pattern in _ROLES.items() if pattern.search(words)), "")
    if role == "commune":
        plain = re.sub(r"\b(20\d\d|de|der|fso|official|s)\b", "", words)
        return role if places.is_heading(plain) or "fso" in words else ""
    return role


def headings_in(rows: Sequence[Sequence[str]]) -> tuple[int, set[str]]:
    """Which row holds them, and their roles. A misspelt commune beside "Seeregion" is none."""
    found = [*map(_roles, rows)]
    for at, row in enumerate(rows):
        entries = (each for i, each in enumerate(rows) if i < at or {*each} & {*row} - {""})
        if found[at] <= {"region", "district"} and any(map(meant_by, chain(*entries))):
            found[at] = set()
    return max(enumerate(found), key=lambda each: len(each[1]), default=(0, set()))


def _roles(row: Sequence[str]) -> set[str]:
    """Those of a row of headings, and none for a title or a row of entries."""
    roles = {role_of(cell) for cell in row if len(cell.split()) < 2 or places.is_heading(cell)}
    if "commune" in map(role_of, row):
        roles = {*map(role_of, row)}
    is_heading = roles & {"commune", "postcode"} or (roles - {"", "aside"} and all(row[:2]))
    return roles - {""} if is_heading and not any(map(meant_by, row)) else set()


def _is_aside(row: Row) -> bool:
    """Whether it is a total or a footnote."""
    worded = [cell for cell in row if cell and not number_in(cell)]
    if not worded or any(map(is_named, worded)):
        return False
    return places.is_subtotal(worded[0]) or (sum(map(bool, row)) == 1 and is_footnote(worded[0]))


def _columns(rows: Rows) -> Columns:
    turned = zip(*(row for _, row in rows), strict=True)
    return {at: [*cells] for at, cells in enumerate(turned) if any(cells)}


def _holds_communes(cells: list[str]) -> bool:
    return mostly(meant_by(cell) or any(map(is_named, parts_of(cell))) for cell in cells if cell)


def _is_numeric(cells: list[str]) -> bool:
    return mostly(not any(map(str.isalpha, cell)) for cell in cells if cell)


def _is_counter(cells: list[str]) -> bool:
    numbers = {int(number_in(cell) or 0) for cell in cells if cell}
    return numbers == {*range(1, len(numbers) + 1)}


def _may_group(cells: list[str]) -> bool:
    """Whether they could be regions, unlike postcodes or counts of people."""
    small = (0 < int(number_in(cell) or 0) <= MOST_REGIONS for cell in cells if cell)
    return not _is_numeric(cells) or all(small) or (_repeats(cells) and len({*cells}) > 1)


def _repeats(cells: list[str]) -> bool:
    filled = [*filter(None, cells)]
    return len({*filled}) <= 0.75 * len(filled)
