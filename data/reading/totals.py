"""A total in a file is held against its parts."""

import re
from collections.abc import Collection, Iterator

import numpy as np

from data.messages import Message
from data.reading import captions
from data.reading.account import Account
from data.reading.document import Document
from data.reading.grid import Indices, Mask
from data.reading.headings import FIGURE
from data.reading.numbers import NumberStyle
from data.reading.questions import WAIVER, Answers, Question
from data.reading.record_tables import RecordTable
from data.reading.words import fold

MOST_CHECKED = 2000
# Figures under such a label count something other than people.
NOT_PEOPLE = captions.stems(
    r"anteil prozent parts?$ pour.?cent quot percent share \w*tage$ jours$ journee giorn days$ chf "
    r"fr$ \w*tarif \w*taxe \w*kosten cout cost \w*minut min$ \w*stund heures ore$ hours alter$ "
    r"age$ eta$ \w*betten$ lits$ letti$ beds$ \w*platze$ places$ posti$ frei libre liber "
    r"\w*stellen$ zimmer chambre camer room punkt point punt gewicht poids peso weight"
)
_PLAIN = captions.stems(r"\w*total \w*summe (ins)?gesamt \w*anzahl sum somm nombre numero count")
_IN_TEXT = re.compile(r"(?<![\d.])\d{1,3}(?![\d.])")


def counts_people(label: str) -> bool:
    """Whether nothing in a label speaks against it."""
    return not ("%" in label or NOT_PEOPLE.search(fold(label[:200])) or captions.MEAN.search(label))


def check_totals(
    document: Document,
    table: RecordTable,
    weights: np.ndarray | None,
    overall: Collection[float] = (),
    summed: Collection[int] | None = None,
) -> None:
    """Ask whether to go on if a total is not the sum of any rows that it could be of.

    A total may count rows, or their `weights`, or add up its own column; `overall` are the counts
    of the whole file. In a summary, only the columns `summed` are checked, and each must add up.
    """
    for at in np.flatnonzero(table.is_total)[:MOST_CHECKED].tolist():
        row = table.row(at)
        label = " ".join(cell for cell in row if cell and not FIGURE.fullmatch(cell))
        figures = {x: NumberStyle(None).read(cell) for x, cell in enumerate(row)}
        figures = {x: value for x, value in figures.items() if value == value and value % 1 == 0}
        if not figures and summed is None:
            figures = dict(zip([-1], map(float, _IN_TEXT.findall(label)[::-1]), strict=False))
        if summed is not None:
            figures = {x: value for x, value in figures.items() if x in summed}
        if not figures or not counts_people(label):
            continue
        scopes = [*_scopes(table, at, row, summed or figures, label)]
        counts = [*overall]
        if weights is not None:
            counts += [each for scope in scopes for each in (scope.sum(), weights[scope].sum())]
        sums = {x: _sums(table, x, scopes) for x in figures}
        wrong = [x for x, value in figures.items() if value not in (*counts, *sums[x])]
        if wrong and (summed is not None or len(wrong) == len(figures)):
            parts = scopes[0].sum() if summed is None else sums[wrong[0]][0]
            mismatch(document, table.ids[at], figures[wrong[0]], float(parts))


def mismatch(document: Document, id: int | None, total: float, parts: float) -> None:
    """As `ask_about_total`, for a file of records."""
    ask_about_total(document.account, document.answers, id, total, parts)


def ask_about_total(
    account: Account, answers: Answers, id: int | None, total: float, parts: float
) -> None:
    """Reading goes on only if the user says so, once for the whole file."""
    if "totals" in answers.asked:
        return
    what = Message("The total is {total}, but its parts give {parts}.", total=total, parts=parts)
    text = Message(
        "{finding} Rows may be missing. Go on with those that are there?",
        finding=what if id is None else account.findings([id], what)[0].message(),
    )
    answers.to(Question("totals", text, {WAIVER: Message("Yes, ignore the totals")}, lasting=False))


def _scopes(
    table: RecordTable, at: int, row: list[str], figures: Collection[int], label: str
) -> Iterator[Mask]:
    """The rows that a total may be of. The likeliest come first."""
    records, block = ~table.is_total, table.block_of == table.block_of[at]
    section: Indices = np.cumsum(table.is_total) - table.is_total
    sheet = table.blocks[table.block_of[at]].sheet
    on_sheet = np.array([each.sheet is sheet for each in table.blocks])[table.block_of]
    wholes = [records & each for each in (block, on_sheet, True)]
    beside = [wholes[0] & (section == section[at] + after) for after in (0, 1)]
    alike = records.copy()
    for column, cell in enumerate(row):
        if cell and column not in figures and not captions.SUM.search(cell):
            alike &= table.cells(column).codes == table.cells(column).codes[at]
    yield from (scope for scope in (*beside, *wholes, alike, alike & block) if scope.any())
    yield wholes[0]
    if any(not _PLAIN.match(word) and not captions.standing(word) for word in fold(label).split()):
        for cells in map(table.cells, range(table.width)):  # such as "Total Frauen"
            for code in range(len(cells.texts)) if len(cells.texts) <= 30 else ():
                yield from (whole & (cells.codes == code) for whole in (wholes[0], wholes[2]))


def _sums(table: RecordTable, column: int, scopes: list[Mask]) -> list[float]:
    if column < 0:
        return []
    values = table.cells(column).read(NumberStyle.of(table.cells(column).texts).read)
    return [float(np.nansum(values[scope]).round()) for scope in scopes]
