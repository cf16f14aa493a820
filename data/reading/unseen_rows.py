"""Rows and columns that no reader may see: those the user names, and hidden or struck ones."""

import re
from collections.abc import Callable, Collection, Mapping
from functools import partial
from typing import NamedTuple

import numpy as np

from data.messages import InputError, Message, quoted
from data.reading.account import Account
from data.reading.grid import Mask, Sheet
from data.reading.questions import Answers, Question
from data.reading.words import column_letter

SKIP_ROWS, HIDDEN_ROWS, HIDDEN_COLUMNS = "skip-rows", "hidden-rows", "hidden-columns"
HIDDEN = Message("hidden")
_SPAN = re.compile(r"([0-9]{1,8})(?:[-–]([0-9]{1,8}))?")


def settle(account: Account, answers: Answers) -> None:
    """Takes them out of the sheets."""
    skipped = {sheet: named(sheet, answers) for sheet in account.sheets}
    _forget(account, skipped, Message("left out by you"))
    for key, marking in _MARKINGS.items():
        _settle_marked_rows(account, answers, key, marking)
    _settle_hidden_columns(account, answers)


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


def named(sheet: Sheet, answers: Answers) -> Mask:
    """The rows that the user leaves out by number."""
    given = f"{answers.take(SKIP_ROWS)} {answers.take(f'{SKIP_ROWS}:{sheet.name}')}"
    rows = np.zeros(sheet.numbers.size, bool)
    for text in re.findall(r"[^\s,;]+", re.sub(r" ?([-–]) ?", r"\1", given)):
        if not (span := _SPAN.fullmatch(text)):
            raise InputError(
                Message(
                    "Name rows by number, as in 7, 12-15, and not “{value}”.", value=quoted(text)
                )
            )
        first, last = sorted(map(int, span.groups(span[1])))
        rows[slice(*sheet.numbers.searchsorted([first, last + 1]))] = True
    return rows


def _forget(account: Account, marked: Mapping[Sheet, Mask], reason: Message) -> None:
    for sheet, rows in marked.items():
        if rows.any():
            account.leave_out(account.ids(sheet)[rows], reason)
            account.forget(sheet, rows)
    if not account.sheets:
        raise InputError(Message("The file is empty."))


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
    if not any(rows.any() for rows in marked.values()):
        return
    ids = np.concatenate([account.ids(sheet)[rows] for sheet, rows in marked.items()])
    finding = account.findings(ids, marking.finding)[0].message(5)
    text = Message("{finding} Which rows count?", finding=finding)
    options = {"read": Message("All rows"), "skip": marking.others}
    if answers.to(Question(key, text, options)) == "skip":
        _forget(account, marked, marking.reason)


def _settle_hidden_columns(account: Account, answers: Answers) -> None:
    columns = {
        sheet: sorted(sheet.hidden_columns - sheet.told.roles.keys()) for sheet in account.sheets
    }
    first = next(filter(None, columns.values()), None)
    if first and HIDDEN_COLUMNS in answers.given and answers.to(_about_columns(first)) == "skip":
        for sheet, its in columns.items():
            sheet.grid = sheet.grid.copy(order="F")
            sheet.grid[:, its] = 0
