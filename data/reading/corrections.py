"""What a user corrects in a reading. Corrections are answers, and every reader takes the same.

    use-sheets=2024/2025          only these sheets; no sheet's name can hold a slash
    heading-row=4                 the headings stand in this row, or in none if it is 0
    role:Stufe neu=level          a column holds this, or `none`
    keep:Haus=Linde|Eiche         only the rows with one of these values
    means:Status:verz.=left       a word in a column stands for one that the reader knows
    give:year=2024                what the file lacks
    shape=…                       of saved corrections: the headings that they are for

A column is named by its heading or its letter, and `#C` is always the letter.
"""

import copy
import hashlib
import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple, Protocol

import numpy as np

from data.messages import InputError, Message, quoted, some
from data.reading import brackets
from data.reading.account import OTHER_SHEETS, Account
from data.reading.captions import YEAR
from data.reading.grid import Mask, Sheet, Told
from data.reading.headings import FIGURE
from data.reading.questions import Answers, Question
from data.reading.words import column_letter, fold

SHEETS, HEADING_ROW, SHAPE = "use-sheets", "heading-row", "shape"
ROLE, KEEP, MEANS, GIVE = "role:", "keep:", "means:", "give:"
NO_ROLE = "none"
HIDDEN_ROWS, HIDDEN_COLUMNS = "hidden-rows", "hidden-columns"
ROWS_SEARCHED = 200  # for a heading
NOT_KEPT, HIDDEN = Message("not among the kept values"), Message("hidden")


class Proposal(NamedTuple):
    """How far a table is understood. Columns count from the sheet's first."""

    sheet: Sheet
    heading_row: int  # the number of its lowest row of headings, or 0
    roles: Mapping[int, str]


class Reader(Protocol):
    """What shows its reading, also once it has stopped at a question or a refusal."""

    account: Account

    def proposals(self) -> Iterator[Proposal]:
        """The main table first."""


def corrected(sheets: list[Sheet], answers: Answers) -> Account:
    """The sheets as the user corrects them. Each is `told` its headings, roles and kept values."""
    names = [each.name for each in sheets]
    wanted = [name for name in answers.take(SHEETS).split("/") if name]
    answers.account = account = Account([*map(_copied, sheets)], {*wanted} & {*names})
    if absent := [name for name in wanted if name not in names]:
        raise no_sheet(absent[0], names)
    for sheet in account.all:
        if sheet not in account.sheets:
            account.leave_out(account.ids(sheet), OTHER_SHEETS)
    row = answers.take(HEADING_ROW).strip()
    if row and not (row.isdecimal() and row.isascii() and len(row) < 8):
        raise InputError(Message("The heading row is a number, not “{value}”.", value=quoted(row)))
    shape = answers.take(SHAPE)
    found = {sheet: row_shaped(sheet, {shape}) for sheet in account.sheets} if shape else {}
    if shape and not any(found.values()):
        raise InputError(Message("These corrections were saved for a file with other headings."))
    for sheet in account.sheets:  # next month's title may be a row longer
        own = next(iter(found.get(sheet, {}).values()), int(row)) if row else None
        sheet.told = Told(own, {}, {})
    for name, role in answers.take_all(ROLE).items():
        for sheet, column in _columns(account, name):
            sheet.told.roles[column] = role
    for name, values in answers.take_all(KEEP).items():
        for sheet, column in _columns(account, name):
            sheet.told.kept[column] = frozenset(map(word_key, values.split("|")))
    for key, meaning in answers.take_all(MEANS).items():
        name, _, word = key.partition(":")
        for sheet, column in _columns(account, name):
            _replace(sheet, column, word_key(word), meaning.strip())
    for key, marking in _MARKINGS.items():
        _settle_marked_rows(account, answers, key, marking)
    _settle_hidden_columns(account, answers)
    for sheet in account.sheets:
        brackets.settle(sheet, answers)
    return account


def word_key(text: str) -> str:
    """A cell as corrections compare it. One without letters or digits stays as it is."""
    return fold(text) or text.strip().replace("|", "¦")


def shape_of(headings: Iterable[str]) -> str:
    """The same for the same headings, whatever years they name. It tells nothing of them."""
    words = "|".join(re.sub(r"[\d ]+", "", fold(each)) for each in headings).rstrip("|")
    return hashlib.sha256(words.encode()).hexdigest()[:16]


def row_shaped(sheet: Sheet, shapes: Collection[str]) -> dict[str, int]:
    """The number of the first row that has each of these shapes, if one has."""
    own = sheet.original
    rows = range(min(own.numbers.size, ROWS_SEARCHED) if shapes else 0)
    found = {shape_of(own.row(at)): int(own.numbers[at]) for at in reversed(rows)}
    return {shape: found[shape] for shape in shapes if shape in found}


def no_sheet(name: str, names: Sequence[str]) -> InputError:
    """For a sheet that the user has named."""
    return InputError(
        Message(
            "There is no sheet “{sheet}”. The sheets are {names}.",
            sheet=quoted(name),
            names=some(names, 20),
        )
    )


def require_known(roles: Collection[str], known: Collection[str]) -> None:
    """Refuse a role that this reader does not have."""
    if unknown := sorted({*roles} - {*known, NO_ROLE}):
        raise InputError(
            Message(
                "No column can hold “{role}”. Choose from {roles}.",
                role=quoted(unknown[0]),
                roles=list(known),
            )
        )


def ask_about_hidden(sheet: Sheet, used: Collection[int], answers: Answers) -> None:
    """A hidden column matters only if it is `used`, and the user has not given it its role."""
    hidden = sorted({*used} & sheet.hidden_columns - sheet.told.roles.keys())
    if hidden:
        answers.to(_about_columns(hidden))


def _about_columns(hidden: list[int]) -> Question:
    text = Message(
        "These columns are hidden in the workbook: {columns}. Should they be read?",
        columns=[*map(column_letter, hidden[:12])],
    )
    options = {"read": Message("Yes, read them"), "skip": Message("No, leave them out")}
    return Question(HIDDEN_COLUMNS, text, options)


def _copied(sheet: Sheet) -> Sheet:
    own = copy.copy(sheet)
    own.original = sheet
    vars(own).pop("rows", None)
    return own


def _columns(account: Account, name: str) -> list[tuple[Sheet, int]]:
    letter, found = name.removeprefix("#").upper(), []
    lettered = [
        (sheet, column)
        for sheet in account.sheets
        for column in range(sheet.grid.shape[1])
        if column_letter(column) == letter
    ]
    for sheet in account.sheets if fold(name) and not name.startswith("#") else ():
        top = sheet.original.grid[:ROWS_SEARCHED]
        texts = sheet.original.texts
        codes = [code for code in np.unique(top).tolist() if fold(texts[code]) == fold(name)]
        rows, columns = np.nonzero(np.isin(top, codes))
        # An "F" beside figures is a woman's gender, and no heading.
        if rows.size and not (lettered and _has_figures(sheet.original.row(rows.min()))):
            found += [(sheet, int(column)) for column in columns[rows == rows.min()]]
    if not (found or lettered):
        raise InputError(Message("There is no column “{name}”.", name=quoted(name)))
    return found or lettered


def _has_figures(row: Iterable[str]) -> bool:
    return any(FIGURE.fullmatch(cell) and not YEAR.fullmatch(cell) for cell in row)


def _replace(sheet: Sheet, column: int, word: str, meaning: str) -> None:
    """Looks the word up in the file itself, so that two words can change places."""
    cells, texts = sheet.original.grid[:, column], sheet.original.texts
    codes = [code for code in np.unique(cells).tolist() if code and word_key(texts[code]) == word]
    if meaning not in sheet.texts:
        sheet.texts = [*sheet.texts, meaning]
    sheet.grid = sheet.grid.copy(order="F")
    sheet.grid[np.isin(cells, codes), column] = sheet.texts.index(meaning)
    if word in sheet.told.kept.get(column, ()):
        sheet.told.kept[column] |= {word_key(meaning)}


def _struck(sheet: Sheet, mostly: bool) -> Mask:
    """A single cell that is struck through may be only an old value, so such rows are apart."""
    struck = np.zeros(sheet.numbers.size, int)
    if sheet.struck:
        struck[:] = [sheet.struck.get(number, 0) for number in sheet.numbers.tolist()]
        struck *= (2 * struck > (sheet.grid > 0).sum(1)) == mostly
    return struck > 0


class _Marking(NamedTuple):
    """A way in which a workbook marks rows that may not count."""

    rows: Callable[[Sheet], Mask]
    finding: Message
    others: Message  # the answer that leaves them out
    reason: Message


_UNSTRUCK, _STRUCK = Message("Only the other rows"), Message("struck through")
_MARKINGS = {
    HIDDEN_ROWS: _Marking(
        lambda sheet: np.isin(sheet.numbers, sheet.hidden_rows),
        Message("A filter or a setting of the workbook hides this."),
        Message("Only the visible rows"),
        HIDDEN,
    ),
    "struck-rows": _Marking(
        partial(_struck, mostly=True), Message("This is struck through."), _UNSTRUCK, _STRUCK
    ),
    "struck-cells": _Marking(
        partial(_struck, mostly=False),
        Message("A part of this is struck through."),
        _UNSTRUCK,
        _STRUCK,
    ),
}


def _settle_marked_rows(account: Account, answers: Answers, key: str, marking: _Marking) -> None:
    marked = {sheet: marking.rows(sheet) for sheet in account.sheets}
    ids = np.concatenate([account.ids(sheet)[rows] for sheet, rows in marked.items()])
    if not ids.size:
        return
    finding = account.findings(ids, marking.finding)[0].message(5)
    text = Message("{finding} Which rows count?", finding=finding)
    options = {"read": Message("All rows"), "skip": marking.others}
    if answers.to(Question(key, text, options)) == "skip":
        account.leave_out(ids, marking.reason)
        for sheet, rows in marked.items():
            account.forget(sheet, rows)
    if not account.sheets:
        raise InputError(Message("The file is empty."))


def _settle_hidden_columns(account: Account, answers: Answers) -> None:
    columns = {
        sheet: sorted(sheet.hidden_columns - sheet.told.roles.keys()) for sheet in account.sheets
    }
    first = next(filter(None, columns.values()), None)
    if first and HIDDEN_COLUMNS in answers.given and answers.to(_about_columns(first)) == "skip":
        for sheet, its in columns.items():
            sheet.grid = sheet.grid.copy(order="F")
            sheet.grid[:, its] = 0
