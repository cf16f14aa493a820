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


def filled_down(task: dict[str, Any]) -> list[Any] | None:
    """The value in each of the task's `rows`, with None for an error. None if it is no formula."""
    formula = _with_commas(task["formula"])
    sheet, column, written_for, rows = (task[it] for it in ("sheet", "column", "row", "rows"))
    for language in LANGUAGES:
        book = _empty([name for name, _ in task["sheets"]], language)
        book.set_user_input(sheet, written_for, column, "=" + formula)
        if _is_understood(book, (sheet, written_for, column), formula):
            break
    else:
        return None
    for at, (_, cells) in enumerate(task["sheets"]):
        for cell in cells:
            is_text = isinstance(cell[2], str)
            (book.update_cell_with_text if is_text else book.update_cell_with_number)(at, *cell)
    filled = ironcalc.UserModel.from_bytes(book.to_bytes(), language)
    for end in {min(rows[0], written_for), max(rows[-1], written_for)} - {written_for}:
        filled.auto_fill_rows(sheet, written_for, column, written_for, column, end)
    filled.evaluate()
    return [
        None
        if filled.get_cell_type(sheet, row, column) == ironcalc.CellType.ErrorValue
        else filled.get_cell_value(sheet, row, column)
        for row in rows
    ]


def _empty(names: list[str], language: str) -> ironcalc.Model:
    book = ironcalc.create("", language_id=language)
    book.rename_sheet(0, names[0] or "Table")
    for name in names[1:]:
        book.add_sheet(name)
    return book


def _with_commas(formula: str) -> str:
    """Where semicolons part the arguments, a comma is a decimal mark."""
    parts = _QUOTED.split(formula)
    if ";" in "".join(parts[::2]):
        parts[::2] = [each.replace(",", ".").replace(";", ",") for each in parts[::2]]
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
    json.dump(filled_down(json.load(sys.stdin)), sys.stdout)
