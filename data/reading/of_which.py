"""Rows such as "davon Altstadt" or indented ones, whose people another row may count too."""

import re
from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from data.messages import Message
from data.reading.account import Account
from data.reading.captions import SUM, stems
from data.reading.grid import Mask, Sheet
from data.reading.headings import FIGURE
from data.reading.questions import WAIVER, Answers, Question
from data.reading.record_tables import RecordTable
from data.reading.roles import Role

OF_WHICH = re.compile(
    r"\W*(davon|darunter|dar\.|dont|di cui|of which|of whom|thereof)(?!\w)\W*", re.IGNORECASE
)
MEMO = stems(
    "nachrichtl pro.memoria pour.memoire per.memoria memo$ (bereits|schon|oben).(enthalt|mitgez) "
    "deja.(compris|inclus|compt) gia.(compres|inclus|cont) already.(includ|count)"
)
BRACKETED = re.compile(r"[(\[][^()\[\]]+[)\]][\W\d¹²³]*")
BULLET = re.compile(r"[-–—•·└↳]+ ?[^\W\d]")
_INCLUDED = Message("counted in other rows")
_MARKED = Message("This is marked as a part of another row.")


def settle(
    tables: list[RecordTable],
    main: RecordTable,
    personal: Sequence[Role],
    account: Account,
    answers: Answers,
) -> None:
    """In a summary, such a label stands before its figure. A list has `personal` roles."""
    marked = {table: np.zeros(table.ids.size, bool) for table in tables}
    for table, rows in marked.items():
        labelled = np.zeros_like(rows)
        is_list = any(role.fits(each.text) for role in personal for each in table.headings)
        for column, cells in enumerate(map(table.cells, range(table.width))):
            if labelled.any():
                rows |= labelled & cells.read(FIGURE.fullmatch, bool) & ~table.is_total
            labelled |= cells.read(OF_WHICH.match, bool)
            labelled |= not is_list and _indented_in(table, column, account)
    ids = [id for table, rows in marked.items() for id in table.ids[rows].tolist()]
    if (~marked[main] & ~main.is_total).any() and leaves_out(account, answers, ids):
        for table, rows in marked.items():
            table.keep_rows(~rows)


def indented(sheet: Sheet, column: int, labels: Iterable[tuple[int, str]]) -> Mapping[int, str]:
    """By their numbers, the rows that are indented under one that is no total, with its label."""
    depths: dict[int, int] = {}
    for number, _, depth in sheet.indents[sheet.indents[:, 1] == column].tolist():
        depths[number] = depths.get(number, 0) + depth
    found, above = {}, list[tuple[int, str]]()
    for number, text in labels:
        if any(map(str.isalpha, text)):
            depth = depths.get(number, 0) + bool(BULLET.match(text))
            above = [*(it for it in above if it[0] < depth), (depth, text)]
            if above[1:] and not SUM.search(above[-2][1]):
                found[number] = above[-2][1]
    return found


def _indented_in(table: RecordTable, column: int, account: Account) -> Mask:
    rows, cells = np.zeros(table.ids.size, bool), table.cells(column)
    has_bullets = any(map(BULLET.match, cells.texts))
    for at, block in enumerate(table.blocks):
        if has_bullets or block.sheet.indents.size:
            sheet, own = block.sheet, table.block_of == at
            numbers = sheet.numbers[account.ids(sheet).searchsorted(table.ids[own])].tolist()
            labels = zip(numbers, cells.at(own).tolist(), strict=True)
            rows[own] = np.isin(numbers, [*indented(sheet, block.left + column, labels)])
    return rows


def leaves_out(account: Account, answers: Answers, ids: Sequence[int]) -> bool:
    """Whether the user leaves these rows out. If so, they are booked."""
    if not ids:
        return False
    finding = account.findings(ids, _MARKED)[0].message(5)
    text = Message("{finding} Which rows count?", finding=finding)
    options = {"read": Message("All rows"), "skip": Message("Only the other rows")}
    if answers.to(Question("of-which", text, options)) == "read":
        return False
    account.leave_out(ids, _INCLUDED)
    return True


def ask_about_subheadings(account: Account, answers: Answers, ids: Sequence[int]) -> None:
    """Nothing shows where the rows under a bare "davon:" end, so the user must choose them."""
    if ids:
        what = Message("The rows below may be parts of the row above.")
        text = Message(
            "{finding} If so, keep only the other rows. Or do all rows count?",
            finding=account.findings(ids, what)[0].message(5),
        )
        answers.to(Question("of-which-below", text, {WAIVER: Message("All rows")}))
