"""Fills a formula down a sheet. It runs as a process of its own, which reads and writes JSON.

A formula can ask for any amount of time and memory, and must not take the server down with it.
"""

import json
import re
import sys
from contextlib import suppress
from typing import Any

import ironcalc

MOST_BYTES = 2 * 2**30
LANGUAGES = ("en", "de", "fr", "it")
_QUOTED = re.compile(r"""("[^"]*"|'[^']*')""")
_WHOLE_COLUMNS = re.compile(r"(?<![\w$])(\$?[A-Z]{1,3}):(\$?[A-Z]{1,3})\b")
# The engine's search in sorted cells takes an empty cell or an error for a hit. Excel skips them.
_LAST_UP_TO = (
    "LAMBDA(keys,IF(COUNT(keys)=MAX(2,ROWS(keys)*COLUMNS(keys)),MATCH(key,keys,1),"
    'LET(hit,MAX(IFERROR((keys<>"")*IF(key>"",keys>"",keys<="")*(keys<=key)'
    "*SEQUENCE(ROWS(keys),COLUMNS(keys)),0)),IF(hit>0,hit,NA()))))"
)
_IN_COLUMN, _IN_ROW = (f"{_LAST_UP_TO}(INDEX(area,{it}))" for it in ("0,1", "1,0"))
_AREA = "area,IF(ROWS(given)*COLUMNS(given)>1,given,VSTACK(given))"  # one cell stays a range
_IS_SORTED = "IF(ISOMITTED(mode),1,mode*1)>0"
_PLACE = f"LAMBDA(line,IF({_IS_SORTED},{_LAST_UP_TO}(line),MATCH(key,line,0)))"
_LOOKUPS = {  # the arguments after the second, and the result
    "LOOKUP": (
        "[results]",
        f"IF(ISOMITTED(results),IF(ROWS(area)<COLUMNS(area),INDEX(area,ROWS(area),{_IN_ROW}),"
        f"INDEX(area,{_IN_COLUMN},COLUMNS(area))),INDEX(VSTACK(results),{_LAST_UP_TO}(area)))",
    ),
    "MATCH": ("[mode]", f"IF({_IS_SORTED},{_LAST_UP_TO}(area),MATCH(key,area,mode))"),
    "VLOOKUP": ("place,[mode]", f"INDEX(area,{_PLACE}(INDEX(area,0,1)),place)"),
    "HLOOKUP": ("place,[mode]", f"INDEX(area,place,{_PLACE}(INDEX(area,1,0)))"),
}
# Given a range, the engine has one answer for it all, where Excel has one for each cell.
_OF_ONE_CELL = ("ISNUMBER", "ISTEXT", "ISNONTEXT", "ISBLANK", "ISERROR", "ISERR", "ISNA")
# The functions that treat several cells as Excel's do, with their arguments: "r" is a range,
# "a" a calculated array, "0" a zero or nothing, and "1" any other single value.
_KINDS = {"0": "0?", "1": "[^:]*", "r": r"[\w$!.:]+", "a": ".*"}
_OF_MANY = {
    "SUM|SUMPRODUCT|MAX|MIN|AND|OR|ROWS|COLUMNS": ".*",
    "COUNT(A|BLANK)?|AVERAGE|MEDIAN|PRODUCT|CONCAT|TEXTJOIN|RANK|SUBTOTAL|OFFSET": "[^a]*",
    "(COUNT|SUM|AVERAGE|MAX|MIN)IFS?": "r?(r[01])+r?",
    "LARGE|SMALL|INDEX": ".[01]+",
    "LOOKUP|[VH]LOOKUP|MATCH": "[01][ra]+[01]*",
    "XLOOKUP": "[01][ra]{2}([01](0[01]?)?)?",
}
_OF_EACH = {"", "IF", "IFERROR", "ROW", "COLUMN", "YEAR", "MONTH", "ABS", "INT", "FILTER", "TEXT"}
_OF_EACH |= {"LEN", "LEFT", "RIGHT", "MID", "UPPER", "TRIM", "EXACT", "SEARCH", *_OF_ONE_CELL}
_GROUP = "LAMBDA(it,it)("  # the engine drops some brackets when it writes a formula out
_AS_TEXT = re.compile(  # a text in quotes, or a call with the cells that it takes for text
    r'"[^"]*"|(?P<call>\b(?:LEFT|RIGHT|MID|LEN|TRIM|UPPER|LOWER|SUBSTITUTE|REPLACE|TEXTBEFORE|'
    r'TEXTAFTER)\(|\b(?:FIND|SEARCH)\((?:"[^"]*"|[^,()"])+,)'
    r"(?:(?P<sheet>'(?:[^']|'')*'|[\w.]+)!)?(?P<cells>[$A-Z\d:]+)(?=[,)])"
)


def filled_down(task: dict[str, Any]) -> list[Any] | str:
    """The value in each of the task's `rows`, with None for an error. Or the kind of fault."""
    formula = _plain(task["formula"])
    sheet, column, written_for, rows = (task[it] for it in ("sheet", "column", "row", "rows"))
    for language in LANGUAGES:
        book = _empty([name for name, _ in task["sheets"]], language)
        book.set_user_input(sheet, written_for, column, "=" + formula)
        if _is_understood(book, (sheet, written_for, column), formula):
            break
    else:
        return "syntax"
    book.set_language("en")
    last = max(cell[0] for _, cells in task["sheets"] for cell in cells[-1:])
    english = book.get_cell_formula(sheet, written_for, column) or ""
    if not _takes_its_ranges(english.replace(_GROUP, "(")):
        return "range"
    english, sheets = _as_written(english, task)
    for name, _ in sheets[len(task["sheets"]) :]:
        book.add_sheet(name)
    # Excel would show an empty cell as 0, which is a care level.
    kept_empty = f'=LAMBDA(it,IF(ISBLANK(it),"",it))({_mended(english, last)[1:]})'
    book.set_user_input(sheet, written_for, column, kept_empty)
    for at, (_, cells) in enumerate(sheets):
        for row, place, value in cells:
            write = book.update_cell_with_text if isinstance(value, str) else book.set_user_input
            write(at, row, place, "#VALUE!" if value is None else str(value))
    filled = ironcalc.UserModel.from_bytes(book.to_bytes(), "en")
    for end in {min(rows[0], written_for), max(task["last"], written_for)} - {written_for}:
        filled.auto_fill_rows(sheet, written_for, column, written_for, column, end)
    filled.evaluate()
    return [
        None
        if filled.get_cell_type(sheet, row, column) == ironcalc.CellType.ErrorValue
        else filled.get_cell_value(sheet, row, column)
        for row in rows
    ]


def _as_written(formula: str, task: dict[str, Any]) -> tuple[str, list[Any]]:
    """Functions of text read copies of the sheets, in which dates and times are not numbers."""
    sheets, names = [*task["sheets"]], [name for name, _ in task["sheets"]]
    copies: dict[int, str] = {}

    def replaced(found: re.Match[str]) -> str:
        name = re.sub(r"^'|'$", "", found["sheet"] or "").replace("''", "'")
        at = names.index(name) if name in names else task["sheet"]
        places = (place for _, place, _ in task["written"][at])
        columns = [_number(it) for it in re.findall("[A-Z]+", found["cells"] or "")]
        if not (columns and any(columns[0] <= it <= columns[-1] for it in places)):
            return found[0]
        if at not in copies:
            copies[at] = f"as_written_{at}"
            sheets.append((copies[at], [*sheets[at][1], *task["written"][at]]))
        return f"{found['call']}{copies[at]}!{found['cells']}"

    return _AS_TEXT.sub(replaced, formula), sheets


def _number(letters: str) -> int:
    return sum((ord(it) - ord("A") + 1) * 26**at for at, it in enumerate(reversed(letters)))


def _empty(names: list[str], language: str) -> ironcalc.Model:
    book = ironcalc.create("", "en-GB", language_id=language)  # where the day comes first
    book.rename_sheet(0, names[0] or "Table")
    for name in names[1:]:
        book.add_sheet(name)
    return book


def _plain(formula: str) -> str:
    """Where semicolons part the arguments, a comma is a decimal mark."""
    parts = _QUOTED.split(formula.removeprefix("+"))
    if ";" in "".join(parts[::2]):
        parts[::2] = [each.replace(",", ".").replace(";", ",") for each in parts[::2]]
    parts[::2] = [re.sub(r"(?<![\w.)])\(", _GROUP, each) for each in parts[::2]]
    return "".join(parts)


def _takes_its_ranges(formula: str) -> bool:
    """Whether each function can take the cells that it is given, and the result is one value."""
    rest = re.sub(r"\{.*?\}", "*:", _QUOTED.sub("x", formula))  # "*:" stands for any array
    while call := re.search(r"([\w.]*)\(([^()]*)\)", rest):
        name, kinds = call[1], ""
        for argument in call[2].split(","):
            kinds += next(kind for kind, it in _KINDS.items() if re.fullmatch(it, argument))
        is_many = bool(kinds.strip("01"))
        takes = (it for names, it in _OF_MANY.items() if re.fullmatch(names, name))
        if is_many and name not in _OF_EACH and not re.fullmatch(next(takes, ""), kinds):
            return False
        is_many = (is_many and name in _OF_EACH) or (name == "INDEX" and "0" in kinds)
        rest = rest[: call.start()] + ("*:" if is_many else "x") + rest[call.end() :]
    return ":" not in rest


def _mended(formula: str, last_row: int) -> str:
    """With functions that work as Excel's do, and lookups that skip a million empty rows."""
    parts, calls = _QUOTED.split(formula), list[str]()
    looks_up = any(f"{name}(" in formula for name in _LOOKUPS)

    def replaced(bracket: re.Match[str]) -> str:
        if (name := bracket[1]) is None:  # an empty last argument of a lookup is 0, not omitted
            return bracket[0].replace(",", ",0") if calls.pop() in _LOOKUPS else bracket[0]
        calls.append(name)
        if name in _OF_ONE_CELL:
            each = f"MAP(area,LAMBDA(one,{name}(one)))"
            return f"LAMBDA(area,IF(IFERROR(ROWS(area)*COLUMNS(area),1)>1,{each},{name}(area)))("
        if name in _LOOKUPS:
            arguments, result = _LOOKUPS[name]
            return f"LAMBDA(key,given,{arguments},LET({_AREA},IF(ISBLANK(key),NA(),{result})))("
        return bracket[0]

    for at in range(0, len(parts), 2):
        part = _WHOLE_COLUMNS.sub(rf"\1$1:\2${last_row}", parts[at]) if looks_up else parts[at]
        parts[at] = re.sub(r"([\w.]*)\(|,?\)", replaced, part)
    return "".join(parts)


def _is_understood(book: ironcalc.Model, cell: tuple[int, int, int], formula: str) -> bool:
    """The engine gives an unknown function back in lower case, and drops what follows a slip."""

    def signs(text: str) -> list[str]:
        return re.findall(r"[^\W\d]|[-+*/&<>]", text.casefold())

    book.set_user_input(*(beside := (*cell[:2], cell[2] + 1)), "=1+")  # the language's word for it
    book.evaluate()
    again = book.get_cell_formula(*cell) or ""
    is_unknown = re.search(r"[a-z]\(", _QUOTED.sub("", again))
    is_faulty = book.get_formatted_cell_value(*cell) == book.get_formatted_cell_value(*beside)
    book.clear_cell_contents(*beside)
    return signs(again) == signs(formula) and not (is_unknown or is_faulty)


if __name__ == "__main__":
    with suppress(ImportError, ValueError, OSError):  # not every system has these limits
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))  # a crash must not write rows to the disk
        resource.setrlimit(resource.RLIMIT_AS, (MOST_BYTES, MOST_BYTES))
    sys.stdout.write(json.dumps(filled_down(json.load(sys.stdin))))
