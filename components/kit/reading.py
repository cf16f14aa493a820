"""A file's first rows with the role of each column, where the user corrects how it is read.

`assets/reading.js` draws it, and types each correction into the box of `questions.box`.
"""

import json
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
from dash import html
from dash.development.base_component import Component

from components.charts import Json
from components.kit.cards import attributes, bullets
from components.translation import t
from data import saved_corrections
from data.messages import Message, quoted
from data.reading.account import Account
from data.reading.categories import heading_of, values_in
from data.reading.corrections import Proposal, word_key
from data.reading.document import Document
from data.reading.grid import Sheet
from data.reading.more_columns import SOURCES
from data.reading.questions import Answers
from data.reading.words import column_letter, fold

ROWS_SHOWN, LATER_ROWS, MOST_LEADING = 6, 2, 25  # under the headings; for each reason; above them
MOST_COLUMNS, MOST_SHEETS, LONGEST_CELL = 150, 30, 80
Choices = Mapping[str, Message | str]


@dataclass(frozen=True)
class Reading:
    """The view of one reader's files. Its answers are in the box `{name}-answers`."""

    name: str
    kind: saved_corrections.Kind
    roles: Choices
    # By role: what its words can be said to mean, each as a word that the reader knows.
    meanings: Mapping[str, Choices] = field(default_factory=dict)
    # The roles that can be given for the whole file, with their choices. Without any it is typed.
    given: Mapping[str, Choices] = field(default_factory=dict)
    repeated: Sequence[str] = ()  # the roles that several columns can have

    @property
    def id(self) -> str:
        """Its element takes `shown` as `data-reading`."""
        return f"{self.name}-shown"

    def place(self) -> Component:
        """Empty until a file is open."""
        own = attributes(data_reading="", data_for=f"{self.name}-answers")
        return html.Div(id=self.id, className="reading", **own)

    def shown(self, answers: Answers, is_read: bool) -> str:
        """As far as the reader has come. Only what `is_read` to its end can be saved."""
        if not (account := answers.account):
            return ""
        tables = [*answers.reader.proposals()] if answers.reader else []
        first = [table.sheet for table in tables[:1]]
        kept = saved_corrections.Corrections.of(self.kind, answers) if is_read else None
        heeded = answers.reader.heeded if isinstance(answers.reader, Document) else lambda _: set()
        view = {
            "roles": [*_labelled(self.roles)],
            "repeated": self.repeated,
            "sources": _labelled(SOURCES),
            "meanings": {role: _labelled(its) for role, its in self.meanings.items()},
            "given": {role: _labelled(its) for role, its in self.given.items()},
            "sheets": [
                _sheet(account, sheet, [it for it in tables if it.sheet is sheet], heeded(sheet))
                for sheet in account.all[:MOST_SHEETS]
            ],
            "first": first[0].name if first else account.all[0].name,
            "offers": [
                {"id": it.id, "file": it.model_dump(), "answers": it.given}
                for it in saved_corrections.offered(answers, self.kind)
            ],
            "kept": kept and kept.model_dump(),
            "words": _words(),
            "answers": answers.given,  # so that it is drawn again with each, and loses none
        }
        return json.dumps(view)


def notes(lines: Sequence[Message], in_view: Collection[Message] = ()) -> list[Component]:
    """The account of the rows, which comes first, and those `in_view`. The rest is folded."""
    shown = [line for at, line in enumerate(lines) if not at or line in in_view]
    more = bullets([t(line) for line in lines if line not in shown])
    return [
        bullets([*map(t, shown)]),
        html.Details([html.Summary(t("More on this reading")), more]),
    ]


def _labelled(choices: Choices) -> list[tuple[str, str]]:
    return [(key, t(it) if isinstance(it, Message) else it) for key, it in choices.items()]


def _sheet(account: Account, sheet: Sheet, tables: list[Proposal], heeded: set[int]) -> Json:
    own = sheet.original
    heading_row = tables[0].heading_row if tables else sheet.told.heading_row or 0
    roles = {at: role for table in tables[::-1] for at, role in table.roles.items()}
    table = Proposal(sheet, heading_row, roles | sheet.told.roles)
    leading = min(int(np.searchsorted(own.numbers, heading_row, "right")), MOST_LEADING)
    places = {*range(min(leading + ROWS_SHOWN * (1 if heading_row else 3), own.numbers.size))}
    left_out = {t(why): rows for why, rows in account.left_out(sheet).items()}
    places |= {at for rows in left_out.values() for at in rows[:LATER_ROWS].tolist()}
    shown = np.array(sorted(places))
    reasons = {at: why for why, rows in left_out.items() for at in shown[np.isin(shown, rows)]}
    width = min(own.grid.shape[1], MOST_COLUMNS)
    headings = [fold(heading_of(table, at)) for at in range(width)]
    return {
        "name": sheet.name,
        "isRead": sheet in account.sheets,
        "headingRow": heading_row,
        "size": own.numbers.size,
        "nextLetter": column_letter(own.grid.shape[1]),
        "rows": [
            {
                "number": int(own.numbers[at]),
                "follows": at - 1 in places or not at,
                "cells": [_shown(cell) for cell in own.row(at)[:width]],
                "reason": reasons.get(at, ""),
            }
            for at in shown.tolist()
        ],
        "columns": [
            {
                "letter": column_letter(at),
                # A letter would mean another column on another sheet.
                "heading": heading if headings.count(heading) == 1 and account.all[1:] else "",
                "headingWord": word_key(heading_of(table, at)),
                "role": table.roles.get(at, "other" if at in heeded else "none"),
                "values": _values(table, at),
            }
            for at, heading in enumerate(headings)
        ],
    }


def _shown(cell: str) -> str:
    return quoted(" ↵ ".join(cell.splitlines()), LONGEST_CELL)


def _values(table: Proposal, column: int) -> list[tuple[str, str, int]]:
    """Each word as corrections name it and as it is shown, with its rows. Spellings are joined."""
    found: dict[str, tuple[str, str, int]] = {}
    for text, count in values_in(table, column).items():
        key, shown, before = found.get(word_key(text), (word_key(text), text, 0))
        found[key] = key, _shown(shown), before + count
    return sorted(
        found.values(), key=lambda each: (each[0].isdecimal() and int(each[0][:9]), each[0])
    )


def _words() -> dict[str, str]:
    return {
        "title": t("How the file is read"),
        "hint": t("Change what is wrong. A click on a row’s number makes it the headings."),
        "none": t("Not used"),
        "other": t("Used otherwise"),
        "filled": t("Filled cells"),
        "split": t("Split the cells at a sign, or at “space”"),
        "skip": t("Leave out rows, such as 7, 12-15"),
        "more": t("Reshape or calculate"),
        "stack": t("Turn the columns under these headings into rows, such as C4:N4"),
        "splitRows": t("Split the rows at a sign, or at “line”"),
        "newFormula": t(
            "New column from a formula, written as in Excel for row {name}", name="{name}"
        ),
        "formula": t("Fill with a formula, written as in Excel for row {name}", name="{name}"),
        "add": t("Add as a column: {name}", name="{name}"),
        "roleOf": t("What column {name} holds", name="{name}"),
        "values": t("Values"),
        "valuesOf": t("The values in column {name}", name="{name}"),
        "valuesHint": t("Only rows with a ticked value count."),
        "empty": t("Empty cells"),
        "meaningOf": t("What “{name}” means", name="{name}"),
        "headingAs": t("Read the heading as"),
        "asWritten": t("As it is written"),
        "row": t("Row"),
        "rows": t("Rows in this sheet: {name}", name="{name}"),
        "asHeadings": t("Take row {name} as the headings", name="{name}"),
        "noHeadings": t("The table has no headings"),
        "turn": t("Swap rows and columns"),
        "leftOut": t("Left out"),
        "read": t("Read the sheet “{name}”", name="{name}"),
        "lacks": t("If the file does not say"),
        "asInFile": t("As in the file"),
        "reset": t("Undo all corrections"),
        "offer": t(
            "Corrections for a file with these headings are saved as “{name}”.", name="{name}"
        ),
        "use": t("Use them"),
        "keep": t("Keep these corrections for the next file"),
        "keepHint": t(
            "They hold roles and category words, and nothing about a resident. Everyone who uses "
            "this server is offered them."
        ),
        "name": t("Name of the corrections"),
        "save": t("Save"),
        "download": t("Download"),
        "remove": t("Remove"),
        "undo": t("Undo"),
        "removed": t("Removed."),
    }
