"""SDMX CSV 1.0 and 2.0: with codes, with "code: name", or with a column for each."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import compress

from data.cantons import BY_NUMBER, canton_code
from data.messages import InputError, Message
from data.populations import labels, places
from data.reading.grid import Row
from data.reading.layout import Table
from data.reading.questions import Answers, Question
from data.reading.words import fold

VALUE, ACTION = "OBS_VALUE", "ACTION"
DELETED = Message("deleted")
REPLACED = Message("replaced by a later row")
ATTRIBUTES = Message("without a value")
_ID = re.compile(r"([A-Za-z][\w.@$-]*(?:\[[^\]]*\])?)(:.*)?", re.ASCII)
_NO_VARIABLE = re.compile(
    r"ACTION|STRUCTURE(_NAME|\[.*)?|SERIES_KEY|OBS_\w+|UNIT_MULT|DECIMALS|TIME_FORMAT|CONF_\w+"
    r"|COMMENT\w*|\w*UPDATE\w*|VALID_?(FROM|TO)|DIFF_\w+|.*\]"
)
_SELDOM_VARIED = re.compile(r"DATAFLOW|STRUCTURE_ID|FREQ|UNIT\w*")
_PLACE = re.compile(r"GEO\w*|REF_AREA|\w*(KANTON|CANTON|GDE|GEMEINDE|COMMUNE)\w*")
_COUNTRY = ("8100", "0", "CH", "_T")
_ANY = ("", "~", "*")  # in place of a code
MOST_WILDCARDS = 64  # sets of variables that deletions leave open


def has_values(headings: Row) -> bool:
    """Whether a row of headings has SDMX's column of values."""
    return VALUE in map(_id, headings)


def is_sdmx(table: Table) -> bool:
    """Whether its one row of headings has SDMX's column of values."""
    return len(table.headings) == 1 and has_values(table.headings[0])


def in_force(table: Table) -> tuple[Table, dict[Message, list[int]]]:
    """With the observations that no later row replaces or deletes, and the other rows' numbers."""
    ids = _ids(table)
    value, variables = ids.index(VALUE), _variables(table, ids)
    action = ids.index(ACTION) if ACTION in ids else None
    attributes = [at for at, id in enumerate(ids) if id.startswith(("OBS_", "CONF_", "COMMENT"))]
    attributes = [at for at in attributes if ids[at] not in (VALUE, "OBS_KEY")]
    attributes += [at for at in range(value + 1, len(ids)) if _is_unknown(ids[at], at, variables)]
    keys = _keys(table, variables)
    valued = {key for key, (_, row) in zip(keys, table.rows, strict=True) if row[value]}
    deleted: dict[tuple[bool, ...], set[Row]] = defaultdict(set)  # by the variables that are given
    rows, later, gone = [], set[Row](), defaultdict(list)
    for key, (number, row) in zip(keys[::-1], table.rows[::-1], strict=True):
        if action is not None and row[action][:1].upper() == "D":
            if row[value] or not any(row[at] for at in attributes):
                given = tuple(code not in _ANY for code in key)
                deleted[given].add(tuple(compress(key, given)))
                if len(deleted) > MOST_WILDCARDS:
                    raise InputError(Message("The file is cut off or damaged. Save it again."))
            gone[DELETED].append(number)
        elif any(tuple(compress(key, given)) in each for given, each in deleted.items()):
            gone[DELETED].append(number)
        elif not row[value] and (key in valued or any(code in _ANY for code in key)):
            gone[ATTRIBUTES].append(number)
        elif key in later:
            gone[REPLACED].append(number)
        else:
            later.add(key)
            rows.append((number, row))
    return replace(table, rows=rows[::-1]), gone


def in_plain_labels(table: Table, answers: Answers) -> Table:
    """With each variable's labels in its own column, and all other columns but the values empty."""
    ids = _ids(table)
    variables = _variables(table, ids)
    columns = [tuple(row[at] for _, row in table.rows) for at in range(table.width)]
    plain: list[tuple[str, ...]] = [("",) * len(table.rows)] * table.width
    for at, id in enumerate(ids):
        named = columns[at + 1] if ids[at + 1 : at + 2] == [""] else None
        pairs = [*_pairs(columns[at], named)] if at in variables or id == "UNIT_MULT" else []
        if id == "UNIT_MULT" and (powers := {code for code, _ in pairs} - {"", "0"}):
            unit = f"UNIT_MULT {min(powers)}"
            raise InputError(
                Message("The table says “{unit}”, but it must count single persons.", unit=unit)
            )
        if at in variables:
            read = _places({*pairs}, answers) if _PLACE.fullmatch(id) else _labels(id, {*pairs})
            plain[at] = tuple(map(read.__getitem__, pairs))
        elif id == VALUE or table.left + at in table.sheet.told.roles:
            plain[at] = columns[at]
    headings = tuple(id if any(cells) else "" for id, cells in zip(ids, plain, strict=True))
    rows = [
        (number, cells + row[table.width :] if any(cells) else row)
        for (number, row), cells in zip(table.rows, zip(*plain, strict=True), strict=True)
    ]
    return replace(table, headings=[headings], rows=rows)


def _id(heading: str) -> str:
    return found[1].upper() if (found := _ID.fullmatch(heading)) else ""


def _ids(table: Table) -> list[str]:
    """Empty for a column of names. It follows its codes, and its heading may look like an id."""
    headings = table.headings[0]
    ids = [*map(_id, headings)]
    all_named = "STRUCTURE_NAME" in ids
    for at in range(1, len(ids)):
        written = headings[at].partition(":")[0]
        if not ids[at - 1] or written.isupper() or "_" in written or ids[at] == ACTION:
            continue
        if all_named and ids[at - 1] not in (ACTION, "STRUCTURE_NAME"):
            ids[at] = ""
        elif not written.islower() and headings[at - 1].isupper():
            pairs = {row[at - 1 : at + 1] for _, row in table.rows if row[at]}
            ids[at] *= len(pairs) > len({code for code, _ in pairs})
    return ids


def _is_unknown(id: str, at: int, variables: list[int]) -> bool:
    known = _NO_VARIABLE.fullmatch(id) or _SELDOM_VARIED.fullmatch(id)
    return bool(id) and not known and at not in variables


def _variables(table: Table, ids: list[str]) -> list[int]:
    """The columns may stand in any order. One that may be an attribute must tell rows apart."""
    value, sure, doubtful = ids.index(VALUE), list[int](), list[int]()
    for at, id in enumerate(ids):
        if id and not _NO_VARIABLE.fullmatch(id) and any(row[at] for _, row in table.rows):
            is_known = labels.column_role(id) or _PLACE.fullmatch(id)
            is_sure = is_known or (at < value and not _SELDOM_VARIED.fullmatch(id))
            (sure if is_sure or table.left + at in table.sheet.told.roles else doubtful).append(at)
    valued = replace(table, rows=[line for line in table.rows if line[1][value]])
    for at in doubtful:
        if len({row[at] for _, row in valued.rows}) > 1 and len(
            {key for key in _keys(valued, [*sure, at]) if key[-1]}
        ) > len({*_keys(valued, sure)}):
            sure.append(at)
    return sorted(sure)


def _keys(table: Table, columns: list[int]) -> list[Row]:
    return [tuple([row[at].partition(": ")[0] for at in columns]) for _, row in table.rows]


def _pairs(cells: tuple[str, ...], names: tuple[str, ...] | None) -> Iterator[tuple[str, str]]:
    for at, cell in enumerate(cells):
        code, _, name = cell.partition(": ")
        yield code, names[at] if names else name


def _labels(id: str, pairs: set[tuple[str, str]]) -> dict[tuple[str, str], str]:
    """The name, unless only the code is understood."""
    read = labels.READERS.get(labels.column_role(id) or "", bool)
    return {
        (code, name): name if name and code != "_T" and read(name) else code for code, name in pairs
    }


def _places(pairs: set[tuple[str, str]], answers: Answers) -> dict[tuple[str, str], str]:
    """As the office marks them in its other tables. A number is a commune's, or a canton's."""
    numbered = {(int(code), name) for code, name in pairs if code.isdecimal() and len(code) < 5}
    numbered = {(number, name) for number, name in numbered if str(number) not in _COUNTRY}
    are_cantons = not any(canton_code(code) for code, _ in pairs) and all(
        number in BY_NUMBER and (not name or canton_code(name) == BY_NUMBER[number])
        for number, name in numbered
    )
    if numbered and are_cantons and not all(name for _, name in numbered):
        question = Question(
            "places",
            Message("The places have only numbers up to 26. Are they cantons or communes?"),
            {"cantons": Message("Cantons"), "communes": Message("Communes")},
        )
        are_cantons = answers.to(question) == "cantons"

    def label(code: str, name: str) -> str:
        if code in _COUNTRY or labels.is_country(name):
            return "CH"
        if not code or canton_code(code):
            return code
        is_district = not places.LEVELS.isdisjoint(fold(name).split()[:1])
        if is_district or not (code.isdecimal() and len(code) < 5):
            return canton_code(name) or f">> {name or code}"
        return BY_NUMBER[int(code)] if are_cantons else f"......{int(code):04} {name or code}"

    return {pair: label(*pair) for pair in pairs}
