"""Columns under a common heading, which may be about somebody or something else."""

from itertools import pairwise

import numpy as np

from data.messages import Message, quoted
from data.reading.document import Document
from data.reading.questions import Question
from data.reading.record_tables import RecordTable
from data.reading.words import fold, vocabulary
from data.residents.columns import ROLES
from data.residents.doubts import ENDINGS

_OF_THE_STAY = vocabulary(
    "aufenthalt, heimaufenthalt, vertrag, bewohner, bewohnerin, bewohnende, in, stammdaten,"
    "personalien, person, daten, datum, und, séjour, contrat, résident, résidents, données, date,"
    "dates, du, de, et, soggiorno, contratto, ospite, ospiti, residente, dati, data, del, e, stay,"
    "contract, resident, residents, of, and"
)


def set_foreign_aside(document: Document, table: RecordTable) -> None:
    """An exit under "Last stay in hospital", or a death under "Next of kin", ends no stay."""
    spoken = {*document.idle(table), *document.chosen.values()}
    for label, columns in _groups(table):
        if _is_of_the_stay(label) or _holding(table, columns, ("level",)):
            continue
        if endings := [at for at in _holding(table, columns, ENDINGS) if at not in spoken]:
            text = Message(
                "Column {column} stands under “{heading}”. Does it say who has left the home?",
                column=table.name(endings[0]),
                heading=quoted(label),
            )
            options = {"yes": Message("Yes"), "no": Message("No")}
            key = f"under-{table.letter(columns[0]).lower()}{document.suffix(table)}"
            if document.answers.to(Question(key, text, options)) == "no":
                document.set_aside.setdefault(table, set()).update(columns)


def _groups(table: RecordTable) -> list[tuple[str, range]]:
    """By the row above the lowest headings. A text that stands first and alone is a title."""
    block = table.blocks[0]
    above = np.flatnonzero(block.sheet.numbers == block.heading_row - 1).tolist()
    labels = block.sheet.row(above[0])[block.left :][: table.width] if above else ()
    starts = [at for at, it in enumerate(labels) if it and it not in labels[at - 1 : at]]
    spans = pairwise([*starts, len(labels)]) if any(starts) else ()
    return [(labels[a], range(a, b)) for a, b in spans if b > a + 1]


def _is_of_the_stay(label: str) -> bool:
    own = (ROLES[role].fits(label) for role in ("entry", *ENDINGS))
    return any(own) or all(word in _OF_THE_STAY or word.isdecimal() for word in fold(label).split())


def _holding(table: RecordTable, columns: range, roles: tuple[str, ...]) -> list[int]:
    return [at for at in columns if any(ROLES[it].fit(table, at) is not None for it in roles)]
