"""What a user corrects in a reading. Corrections are answers, and every reader takes the same.

    use-sheets=2024/2025          only these sheets; no sheet's name can hold a slash
    turn=yes                      rows become columns, before all other corrections
    split-rows=line               a row for each line of a cell, or for each part between signs
    stack=C4:N4                   a row for each column under these headings, or with /3 each three
    heading-row=4                 the headings stand in this row, or in none if it is 0
    skip-rows=7,12-15             not these rows; `skip-rows:2024` is for one sheet
    split:Gruppe=/                what follows this sign goes into a new column
    add-column=sheet              a new column has the sheet's name, or the `subheading`
    formula:H5=D5-E5              fills column H, which may be the next new one
    role:Stufe neu=level          a column holds this, or `none`
    keep:Haus=Linde|Eiche         only the rows with one of these values, or with any: `(filled)`
    means:Status:verz.=left       a word in a column stands for one that the reader knows
    give:year=2024                what the file lacks
    shape=…                       of saved corrections: the headings that they are for

A column is named by its heading or its letter, and `#C` is always the letter.
"""

import copy
import hashlib
import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import NamedTuple, Protocol

import numpy as np

from data.messages import InputError, Message, quoted
from data.reading import formulas, more_columns, notations, reshaping, unseen_rows
from data.reading.account import OTHER_SHEETS, Account
from data.reading.captions import YEAR
from data.reading.grid import Cells, Sheet, Told
from data.reading.headings import FIGURE
from data.reading.questions import Answers
from data.reading.reshaping import Range, no_sheet
from data.reading.roles import Role
from data.reading.words import column_letter, fold
from data.reading.words import word_key as word_key

SHEETS, HEADING_ROW, SHAPE = "use-sheets", "heading-row", "shape"
ROLE, KEEP, MEANS, GIVE = "role:", "keep:", "means:", "give:"
SPLIT, ADD_COLUMN, TURN = "split:", "add-column", "turn"
SPLIT_ROWS, STACK, FORMULA = "split-rows", "stack", "formula:"
NO_ROLE = "none"
FILLED = "(filled)"  # among the kept values: anything
ROWS_SEARCHED = 200  # for a heading
NOT_KEPT = Message("not among the kept values")


class Proposal(NamedTuple):
    """How far a table is understood. Columns count from the sheet's first."""

    sheet: Sheet
    heading_row: int  # the number of its lowest row of headings, or 0
    roles: Mapping[int, str]


class Reader(Protocol):
    """What shows its reading, also once it has stopped at a question or a refusal."""

    account: Account

    @property
    def roles(self) -> Mapping[str, Role]:
        """All that a column can hold."""

    def proposals(self) -> Iterator[Proposal]:
        """The main table first."""

    def heeded(self, sheet: Sheet) -> set[int]:
        """A sheet's columns that are in use without a role."""

    def knows(self, role: str, heading: str) -> bool:
        """Whether the whole of a heading names this role."""


def corrected(sheets: list[Sheet], answers: Answers) -> Account:
    """The sheets as the user corrects them. Each is `told` its headings, roles and kept values."""
    names = [each.name for each in sheets]
    answers.account = Account([*map(_copied, sheets)])  # to show, if a new shape is refused
    wanted = [name for name in answers.take(SHEETS).split("/") if name]
    sheets = _reshaped(sheets, answers)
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
    for name, sign in answers.take_all(SPLIT).items():
        for sheet, column in _columns(account, name):
            more_columns.split(sheet, column, sign)
    for source in filter(None, answers.take(ADD_COLUMN).split("|")):
        for sheet in account.sheets:
            more_columns.add(sheet, source)
    _calculate(account, answers, {sheet: row[shape] for sheet, row in found.items() if row})
    for name, role in answers.take_all(ROLE).items():
        for sheet, column in _columns(account, name):
            sheet.told.roles[column] = role
    for name, values in answers.take_all(KEEP).items():
        for sheet, column in _columns(account, name):
            kept = values.split("|")
            kept += filter(None, sheet.column(column).texts) if FILLED in kept else ()
            sheet.told.kept[column] = frozenset(map(word_key, kept))
    for key, meaning in answers.take_all(MEANS).items():
        name, _, word = key.partition(":")
        for sheet, column in _columns(account, name):
            _replace(sheet, column, word_key(word), meaning.strip())
    unseen_rows.settle(account, answers)
    for sheet in account.sheets:
        notations.settle(sheet, answers)
    return account


def shape_of(headings: Iterable[str]) -> str:
    """The same for the same headings, whatever years they name. It tells nothing of them."""
    words = "|".join(re.sub(r"[\d ]+", "", fold(each)) for each in headings).rstrip("|")
    return hashlib.sha256(words.encode()).hexdigest()[:16]


def row_shaped(sheet: Sheet, shapes: Collection[str]) -> dict[str, int]:
    """The number of the first row that has each of these shapes, if one has."""
    own = sheet.file
    rows = range(min(own.numbers.size, ROWS_SEARCHED) if shapes else 0)
    found = {shape_of(own.row(at)): int(own.numbers[at]) for at in reversed(rows)}
    return {shape: found[shape] for shape in shapes if shape in found}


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


def _reshaped(sheets: list[Sheet], answers: Answers) -> list[Sheet]:
    if answers.take(TURN) == "yes":
        sheets = [*map(reshaping.turned, sheets)]
    if cells := answers.take(STACK).strip():
        headings = Range.read(cells)
        own = headings.on(sheets, headings.rows[-1])
        sheets = [reshaping.stacked(each, headings) if each in own else each for each in sheets]
    if sign := answers.take(SPLIT_ROWS).strip():
        sheets = [reshaping.in_rows(each, sign) for each in sheets]
    return sheets


def _calculate(account: Account, answers: Answers, shaped: Mapping[Sheet, int]) -> None:
    """Each formula sees the results of those before it. `shaped` has the known heading rows."""
    for name, formula in answers.take_all(FORMULA).items():
        cell = Range.read(name)
        row, column = cell.rows[0], cell.columns[0]
        for sheet in (each for each in cell.on(account.all, row - 1) if each in account.sheets):
            top = int(sheet.numbers.searchsorted(shaped.get(sheet, row - 1), "right")) - 1
            if sheet in shaped:
                formulas.require_fitting(formula, shaped[sheet] != row - 1, sheet.numbers[-1])
            skipped = unseen_rows.named(sheet, answers)
            formulas.fill(account, sheet, (row, column), formula, top, skipped)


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
    own = sheet.column(column)
    written = np.where(np.isin(cells, codes), len(own.texts), own.codes)
    sheet.write(column, Cells([*own.texts, meaning], written))
    if word in sheet.told.kept.get(column, ()):
        sheet.told.kept[column] |= {word_key(meaning)}
