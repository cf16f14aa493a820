"""Reads which communes form which planning region, from pasted text or from a spreadsheet.

A column is known by its heading, or else by what it holds. An entry that names no commune for
certain becomes a `Doubt`, and a table whose columns cannot be told apart is refused.
"""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import chain, product
from typing import NamedTuple

from data.cantons import CANTONS, canton_code
from data.communes import communes
from data.messages import InputError, Message, column_name, in_quotes, quoted, some
from data.place_ids import communes_of
from data.place_search import NotFound, _communes, find_commune
from data.populations import places
from data.reading.account import Finding
from data.reading.captions import is_footnote, stems
from data.reading.grid import Row, Sheet
from data.reading.sheets import Content, read_sheets
from data.reading.words import column_letter, fold

MOST_REGIONS, MOST_ENTRIES, MOST_DOUBTS, LONGEST_NAME = 200, 5000, 50, 60
TOO_LONG = Message("The list has more than {limit} entries.", limit=MOST_ENTRIES)
NO_COMMUNES = Message(
    "No column of communes was found. Give the columns the headings “commune” and “region”."
)
POSTCODES = Message(
    "These numbers look like postcodes. Give the communes’ names, or their official numbers "
    "under the heading “commune”."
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
_NUMBER = re.compile(r"'?(\d{1,5}|\d['’.,\u00a0\u202f]\d{3})([.,]00?)?")
_BETWEEN = re.compile(r"[,;\t\n](?! *[A-Z]{2} *(?:[,;\t\n]|$))")  # but not in "Buchs, SG"
_BULLET = re.compile(r"^\s*([-–—*•·▪◦●\uf0b7]|\d{1,3}[.)](?= +[^\W\d]))\s*")

Rows = list[tuple[int, Row]]  # with their numbers in the file
Columns = dict[int, list[str]]  # those that hold anything, by their place


class Doubt(NamedTuple):
    """An entry that names no commune for certain. The best of the `candidates` is first."""

    region: str
    text: str
    candidates: tuple[int, ...]
    problem: Message


class RegionList(NamedTuple):
    """The communes' numbers by region. A list without regions is one region, named ""."""

    regions: dict[str, list[int]]
    doubts: list[Doubt]
    notes: list[Message]


class _Entry(NamedTuple):
    region: str
    cells: Sequence[str]  # a name, a number, or both
    canton: str | None = None
    row: int = 0
    sheet: str = ""


class _Table(NamedTuple):
    entries: list[_Entry]
    notes: list[Message]
    rank: int  # 2 with regions, 1 with districts in their place, 0 with neither, -1 with no rows
    is_headed: bool = False  # whether a heading says that these are communes


class _UnclearColumns(InputError):
    """It cannot be told which column is which."""


def read_regions(content: Content) -> RegionList:
    """From a file. Of several sheets those count that name regions, or else each is a region."""
    sheets = read_sheets(content)
    shown, tables = [each for each in sheets if not each.hidden], dict[str, _Table]()
    for sheet in shown:
        name = sheet.name if shown[1:] else ""
        try:
            if table := _table(sheet, name):
                tables[sheet.name] = table
        except InputError as error:
            raise InputError(_on_sheet(error.message, name)) from None
    if not tables:
        raise InputError(NO_COMMUNES)
    best = max(each.rank for each in tables.values())
    used = {name: each for name, each in tables.items() if each.rank == best}
    entries = [entry for each in used.values() for entry in each.entries]
    notes = [note for each in used.values() for note in each.notes]
    if len(used) > 1:
        notes.append(Message("These sheets were read: {sheets}.", sheets=some([*used], 20)))
        if not best:
            entries = [each._replace(region=each.sheet) for each in entries]
            notes.append(Message("Each sheet is one region."))
    if unused := [each.name for each in sheets if each.name not in used]:
        notes.append(Message("Sheets not used: {sheets}.", sheets=some(unused, 20)))
    return _resolved(entries, notes, all(each.is_headed for each in used.values()))


def read_pasted(text: str) -> RegionList:
    """From a list, from lines such as "Nord: Sursee, Oberkirch", or from a spreadsheet's cells."""
    text = re.sub("[\ufeff\u200b\ud800-\udfff]", "", text)
    lines = [line for line in text.splitlines() if line.strip()]
    if len(lines) > 2 * MOST_ENTRIES:
        raise InputError(TOO_LONG)
    having = {sign: sum(sign in line for line in lines) for sign in "\t;,"}
    sign = "\t" if having["\t"] else max(having, key=having.__getitem__)
    cells = [line.split(sign) for line in lines]
    is_headed = bool(_headings([row for row in cells[:30] if ":" not in row[0]])[1])
    is_grid = having[sign] > max(1, len(lines) / 2) or (sign == "\t" and len(lines) > 1)
    is_labelled = any(":" in row[0] and (row[1:] or sign != "\t") for row in cells)
    if is_headed or (is_grid and not is_labelled):
        sheet = read_sheets(f"sep={sign}\n{text}".encode())[0]
        sheet.numbers -= 1
        try:
            if table := _table(sheet):
                return _resolved(table.entries, table.notes, table.is_headed)
        except _UnclearColumns:  # a list over several lines, unless it is a block of cells
            is_list = _mostly(_meant(cell) for row in cells for cell in row if cell.strip())
            if is_headed or not is_list or (sign == "\t" and len({*map(len, cells)}) == 1):
                raise
        if is_headed:
            raise InputError(NO_COMMUNES)
    return _resolved(_listed((0, line) for line in lines), [], False)


def _listed(lines: Iterable[tuple[int, str]], sheet: str = "") -> list[_Entry]:
    """A name before a colon is the region of all that follows."""
    entries, region = [], ""
    for row, line in lines:
        for part in re.split(r";(?=[^;:,]+:)", line):
            label, colon, rest = _BULLET.sub("", part).rpartition(":")
            if colon:
                region = "" if _role(label) == "commune" else label
            for text in _parts(rest):
                texts = text.split() if all(map(_number, text.split())) else [text]
                entries += [_Entry(region, [each], None, row, sheet) for each in texts]
    return entries


def _table(sheet: Sheet, name: str = "") -> _Table | None:
    """None if the sheet has no column of communes."""
    if sheet.numbers.size > 2 * MOST_ENTRIES:
        raise InputError(TOO_LONG)
    every = [(number, sheet.row(at)) for at, number in enumerate(sheet.numbers.tolist())]
    rows = [(number, row) for number, row in every if not _is_aside(row)]
    if not rows:
        return None
    top, roles = _headings([row for _, row in rows[:30]])
    if not roles and _mostly(":" in row[0] and _is_named(row[0].split(":")[1]) for _, row in rows):
        return _Table(_listed(((at, ",".join(row)) for at, row in rows), name), [], 2)
    if not roles and _mostly(sum(map(bool, row)) > 1 for _, row in rows):  # skip the titles
        is_title = (sum(map(bool, row)) < 2 and not _is_named(max(row)) for _, row in rows)
        top = [*is_title].index(False)
    head = rows[top][1]
    body = [(number, row) for number, row in rows[top + 1 :] if not (roles and row == head)]
    table = None if "commune" in roles else _wide(head, body, name, sheet.headed)
    if not table and (roles or (sheet.headed and not any(map(_is_named, head)))):
        table = _long(head, body, name)
    elif not table:
        table = _long(("",) * len(head), body := rows[top:], name)
    if table and (left := {at for at, _ in every} - {at for at, _ in [rows[top], *body]}):
        why = Message("Titles, totals and footnotes are left out.")
        table.notes.append(Finding(why, [*left], name).message(8))
    return table


def _wide(head: Row, rows: Rows, sheet: str, is_headed: bool) -> _Table | None:
    """A column for each region. A heading that is a commune's name must also stand below."""
    columns = _columns(rows)
    if len(columns) < 2 or len({*map(_is_numeric, columns.values())}) > 1:
        return None
    for at, cells in columns.items():
        is_region = is_headed or not _meant(head[at]) or head[at] in cells
        is_region |= bool(_number(head[at])) and not _is_numeric(cells)
        if not (head[at] and is_region and _holds_communes(cells)) or _repeats(cells):
            return None
    entries = [
        _Entry(head[at], [cell], None, number, sheet)
        for at, cells in columns.items()
        for (number, _), cell in zip(rows, cells, strict=True)
        if cell and not places.is_subtotal(cell)
    ]
    note = Message("Each column is one region, named by its heading.")
    return _Table(entries, [_on_sheet(note, sheet)], 2)


def _long(head: Row, rows: Rows, sheet: str) -> _Table | None:
    """A row for each commune."""
    columns, roles = _columns(rows), [*map(_role, head)]

    def headed(role: str) -> Columns:
        return {at: cells for at, cells in columns.items() if roles[at] == role}

    def named(chosen: Iterable[int]) -> list[str]:
        return [column_name(column_letter(at), head[at]) for at in chosen]

    own, free = headed("commune"), headed("")
    if all(map(_is_numeric, own.values())):
        own |= {at: cells for at, cells in headed("name").items() if _holds_communes(cells)}
    if not (own := own or _commune_columns(free)):
        return _Table([], [], -1) if "commune" in roles and not rows else None
    if len({*map(_is_numeric, own.values())}) < len(own):
        problem = Message(
            "The communes could be in several columns: {columns}. "
            "Give one the heading “commune”, and one the heading “region”.",
            columns=named(own)[:8],
        )
        raise _UnclearColumns(problem)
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
        raise _UnclearColumns(problem)
    notes = [Message("The communes are read from: {columns}.", columns=named(own))]
    notes += [Message("The regions are in column {column}.", column=it) for it in named(found)]
    if unused := [at for at in columns if at not in own | found | cantons]:
        notes.append(Message("These columns are not read: {columns}.", columns=named(unused)[:20]))
    notes = [_on_sheet(each, sheet) for each in notes]

    regions = next(iter(found.values()), [""] * len(rows))
    written = [each.casefold() for each in regions if each]
    is_merged = len(written) == len({*written})
    entries, carried, left, region = list[_Entry](), list[int](), list[int](), ""
    for at, (number, row) in enumerate(rows):
        region = regions[at] or region * is_merged
        if not (cells := [row[each] for each in own if row[each]]) or (found and not fold(region)):
            left.append(number)
            continue
        carried += [number] * (region != regions[at])
        canton = next((canton_code(row[each]) for each in cantons), None)
        is_one = cells[1:] or not any(map(str.isalpha, cells[0]))
        each_entry = [cells] if is_one else [[part] for part in _parts(cells[0])]
        entries += [_Entry(region, each, canton, number, sheet) for each in each_entry]
    for what, numbers in (
        (Message("The region is taken from the row above, as for merged cells."), carried),
        (Message("A row without a commune or without a region is left out."), left),
    ):
        notes += [Finding(what, numbers, sheet).message(8)] if numbers else []
    rank = max((1 if roles[at] == "district" else 2 for at in found), default=0)
    return _Table(entries, notes, rank, "commune" in roles)


def _commune_columns(columns: Columns) -> Columns:
    """By content. Regions repeat, and a commune's number must suit the name beside it."""
    likely = {at: cells for at, cells in columns.items() if _holds_communes(cells)}
    names = {at: cells for at, cells in likely.items() if not _is_numeric(cells)}
    numbers = {at: cells for at, cells in likely.items() if at not in names}
    if not names:  # 1, 2, 3 are regions or count the rows
        numbers = {at: it for at, it in numbers.items() if not _is_counter(it)} or numbers
    names = {at: cells for at, cells in names.items() if not _repeats(cells)} or names
    for (at, cells), beside in product(numbers.items(), names.values()):
        pairs = [(_meant(a), _meant(b)) for a, b in zip(cells, beside, strict=True) if a and b]
        same = [{*a} & {*b} for a, b in pairs]
        if all(same) or (_mostly(same) and len({*beside}) >= len({*cells})):
            return names | {at: cells}
        if _mostly(_cantons(a) & _cantons(b) for a, b in pairs) and not _is_counter(cells):
            # The names are those of regions. Unless they repeat, either column could be meant.
            return {at: cells} if _repeats(beside) else names | {at: beside}
    return names or {at: cells for at, cells in numbers.items() if not _repeats(cells)} or numbers


def _resolved(entries: list[_Entry], notes: list[Message], is_headed: bool) -> RegionList:
    if not entries:
        raise InputError(Message("The list names no communes."))
    if len(entries) > MOST_ENTRIES:
        raise InputError(TOO_LONG)
    bare = [_meant(each.cells[0]) for each in entries if len(_number(" ".join(each.cells))) == 4]
    if not is_headed and bare.count(()) > max(2, len(bare) / 3):
        raise InputError(POSTCODES)
    meant = [*map(_candidates, entries)]
    home = _cantons(found[0] for found in meant if len(found) == 1)
    names, members, doubted = dict[str, str](), dict[str, set[int]](), list[_Entry]()
    repeated = dict[str, None]()
    for entry, found in zip(entries, meant, strict=True):
        name = _region_name(entry)
        region = names.setdefault(name.casefold(), name)
        own = members.setdefault(region, set())
        if found[1:] and len(home) == 1 and len(near := _within(found, *home)) == 1:
            found = near
            note = Message(
                "“{name}” is taken to be {commune}, as the other communes are in that canton.",
                name=quoted(" ".join(entry.cells)),
                commune=communes()[near[0]].name,
            )
            notes.append(_placed(note, entry))
        if len(found) != 1:
            doubted.append(entry._replace(region=region))
        elif found[0] in own:
            repeated[communes()[found[0]].name] = None
        else:
            own.add(found[0])
    if len(doubted) > MOST_DOUBTS:
        problem = Message(
            "This does not look like a list of communes: {count} entries name none for certain, "
            "such as {names}.",
            count=len(doubted),
            names=some([" ".join(each.cells) for each in doubted]),
        )
        raise InputError(problem)
    if len(members) > MOST_REGIONS:
        raise InputError(Message("The list has more than {limit} regions.", limit=MOST_REGIONS))
    if repeated:
        twice = some([*repeated], 10)
        notes.append(Message("A commune repeated in a region counts once: {names}.", names=twice))
    regions = {name: sorted(own) for name, own in members.items()}
    return RegionList(regions, [*map(_doubt, doubted)], notes)


def _candidates(entry: _Entry) -> tuple[int, ...]:
    """The communes that suit its name, its number and its canton."""
    first, last = _meant(entry.cells[0]), _meant(entry.cells[-1])
    return _within([each for each in first if each in last], entry.canton)


def _doubt(entry: _Entry) -> Doubt:
    text, found = " ".join(entry.cells), _candidates(entry)
    name = quoted(text)
    if found:
        names = [communes()[each].name for each in found]
        problem = Message("“{name}” could be several communes: {names}.", name=name, names=names)
    else:
        offered = [number for cell in entry.cells for number in _meant(cell) or _nearest(cell)]
        found = tuple(dict.fromkeys([*_within(offered, entry.canton), *offered]))
        if not any(map(_meant, entry.cells)):
            problem = Message("There is no commune “{name}”.", name=name)
        elif _candidates(entry._replace(canton=None)):
            problem = Message(
                "There is no commune “{name}” in the canton {canton}.",
                name=name,
                canton=entry.canton,
            )
        else:
            problem = Message("The number and the name in “{name}” do not match.", name=name)
    return Doubt(entry.region, text, found, _placed(problem, entry))


def _region_name(entry: _Entry) -> str:
    name = " ".join(unicodedata.normalize("NFC", entry.region).split())
    signs = (each for each in entry.region if each not in "\t\r\n\u00ad\u200d")
    if len(name) > LONGEST_NAME or {"Cc", "Cf"} & {*map(unicodedata.category, signs)}:
        problem = Message(
            "A region’s name may have at most {limit} characters, and no control characters. "
            "Rename “{name}”.",
            limit=LONGEST_NAME,
            name=quoted(name),
        )
        raise InputError(_placed(problem, entry))
    return re.sub(r"^(\d+)\.0$", r"\1", name)


@lru_cache(maxsize=4 * MOST_ENTRIES)
def _meant(text: str) -> tuple[int, ...]:
    """The communes that it names, without the slow search for those spelled like it."""
    turned = re.sub(r"^(\D+) \(?(\d+)\)?$", r"\2 \1", text[:200].strip())  # "Sursee (1103)"
    return tuple(_communes(_number(text) or turned))


def _nearest(text: str) -> list[int]:
    try:
        return [] if _number(text) else [find_commune(text)]
    except NotFound as error:
        return [number for id in error.nearest for number in communes_of(id)]


def _role(heading: str) -> str:
    """A key of `_ROLES`, or none. A heading such as "Gemeindepräsident" is not the commune."""
    words = fold(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading[:100]))
    role = next((role for role, pattern in _ROLES.items() if pattern.search(words)), "")
    if role == "commune":
        plain = re.sub(r"\b(20\d\d|de|der|fso|official|s)\b", "", words)
        return role if places.is_heading(plain) or "fso" in words else ""
    return role


def _headings(rows: Sequence[Sequence[str]]) -> tuple[int, set[str]]:
    """Which row holds them, and their roles. A misspelt commune beside "Seeregion" is none."""
    found = [*map(_roles, rows)]
    for at, row in enumerate(rows):
        entries = (each for i, each in enumerate(rows) if i < at or {*each} & {*row} - {""})
        if found[at] <= {"region", "district"} and any(map(_meant, chain(*entries))):
            found[at] = set()
    return max(enumerate(found), key=lambda each: len(each[1]), default=(0, set()))


def _roles(row: Sequence[str]) -> set[str]:
    """Those of a row of headings, and none for a title or a row of entries."""
    roles = {_role(cell) for cell in row if len(cell.split()) < 2 or places.is_heading(cell)}
    if "commune" in map(_role, row):
        roles = {*map(_role, row)}
    is_heading = roles & {"commune", "postcode"} or (roles - {"", "aside"} and all(row[:2]))
    return roles - {""} if is_heading and not any(map(_meant, row)) else set()


def _is_aside(row: Row) -> bool:
    """Whether it is a total or a footnote."""
    worded = [cell for cell in row if cell and not _number(cell)]
    if not worded or any(map(_is_named, worded)):
        return False
    return places.is_subtotal(worded[0]) or (sum(map(bool, row)) == 1 and is_footnote(worded[0]))


def _parts(text: str) -> list[str]:
    parts = (_BULLET.sub("", part).strip() for part in _BETWEEN.split(text))
    return [part for part in parts if fold(part)]


def _number(text: str) -> str:
    """The digits of a whole number, such as 0261, 1103.0 or 1’103, and nothing for other text."""
    found = _NUMBER.fullmatch(text.strip())
    return re.sub(r"\D", "", found[1]) if found else ""


def _columns(rows: Rows) -> Columns:
    turned = zip(*(row for _, row in rows), strict=True)
    return {at: [*cells] for at, cells in enumerate(turned) if any(cells)}


def _mostly(answers: Iterable[object]) -> bool:
    said = [*map(bool, answers)]
    return 2 * sum(said) >= len(said) > 0


def _is_named(text: str) -> bool:
    return not _number(text) and bool(_meant(text))


def _holds_communes(cells: list[str]) -> bool:
    return _mostly(_meant(cell) or any(map(_is_named, _parts(cell))) for cell in cells if cell)


def _is_numeric(cells: list[str]) -> bool:
    return _mostly(not any(map(str.isalpha, cell)) for cell in cells if cell)


def _is_counter(cells: list[str]) -> bool:
    numbers = {int(_number(cell) or 0) for cell in cells if cell}
    return numbers == {*range(1, len(numbers) + 1)}


def _may_group(cells: list[str]) -> bool:
    """Whether they could be regions, unlike postcodes or counts of people."""
    small = (0 < int(_number(cell) or 0) <= MOST_REGIONS for cell in cells if cell)
    return not _is_numeric(cells) or all(small) or (_repeats(cells) and len({*cells}) > 1)


def _repeats(cells: list[str]) -> bool:
    filled = [*filter(None, cells)]
    return len({*filled}) <= 0.75 * len(filled)


def _cantons(numbers: Iterable[int]) -> set[str]:
    return {communes()[each].canton for each in numbers}


def _within(numbers: Iterable[int], canton: str | None) -> tuple[int, ...]:
    return tuple(each for each in numbers if canton in (None, communes()[each].canton))


def _placed(said: Message, entry: _Entry) -> Message:
    return Finding(said, [entry.row], entry.sheet).message() if entry.row else said


def _on_sheet(said: Message, sheet: str) -> Message:
    if not sheet:
        return said
    return Message("Sheet {sheet}: {problem}", sheet=in_quotes(sheet), problem=said)
