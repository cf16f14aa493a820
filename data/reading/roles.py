"""Which column holds what. A column is judged by its heading and by its values."""

import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from datetime import date
from enum import IntEnum
from functools import cached_property, lru_cache
from itertools import permutations

import numpy as np

from data.messages import Message
from data.reading import captions
from data.reading.grid import Cells
from data.reading.questions import Answers, Label, Question, Unanswered
from data.reading.record_tables import RecordTable
from data.reading.words import fold, vocabulary

_ERRORS = ("#n/a", "#nv", "#div/0!", "#ref!", "#bezug!", "#rif!", "#value!", "#wert!", "#valeur!")
MISSING = frozenset(("", "na", "n/a", "nan", "null", "-", "–", ".", "?", *_ERRORS))
SAMPLE = 100  # of a column's distinct values
_FILLER = vocabulary(
    "d, l, a, de, du, des, di, del, dell, della, al, all, la, of, at, in, im, bei, beim, the, pro,"
    "per, par, tag, jour, giorno, day, jahren, jahre, ans, anni, years, aktuell, aktuelle,"
    "aktuelles, actuel, attuale, current, besa, rai, rug, plaisir, klv, opas, m, w, f, code,"
    "tt, mm, jjjj, dd, yyyy, jj, aaaa, gg"
)


class Fit(IntEnum):
    """How well a column suits a role, best first."""

    HEADING_AND_VALUES = 0
    STEM_AND_VALUES = 1
    HEADING_BUT_EMPTY = 2
    VALUES_ALONE = 3
    HEADING_ALONE = 4  # its rows are then reported as bad, and never passed over


@dataclass(frozen=True)
class Role:
    """Something that a column can hold, and its usual headings, separated by commas.

    A heading that matches the pattern `stems` will do if the values suit.
    """

    label: Message
    headings: str
    stems: str = ""
    read: Callable[[str], object] = fold  # None for a value that does not suit
    allows: Callable[[Cells], bool] = lambda _: True  # of a column as a whole
    at_best: Callable[[str, Cells], Fit] | None = None  # by its heading too, beside other columns
    shown_by: Callable[[Cells], bool] | None = None  # values that need no heading
    in_caption: Callable[[str], str | None] | None = None  # from a subheading or a sheet's name
    names_people: bool = False  # then two columns agree if they group the rows alike
    harmless: bool = False  # whether any column that suits will do, so that nothing is asked
    adds_up: bool = False  # whether the user may give it several columns, for their sum
    fills_gaps: bool = False  # whether the user may have one column stand in where another is empty
    known: Callable[[str], bool] = lambda _: False  # headings that fit only beside another column

    @cached_property
    def _cores(self) -> frozenset[str]:
        return frozenset(map(_core, self.headings.split(",")))

    def fits(self, heading: str) -> bool:
        """Whether `heading` is one of the usual ones, spacing and small words aside."""
        return bool(heading) and _core(heading) in self._cores

    def resembles(self, heading: str) -> bool:
        """Whether `heading` has one of the stems."""
        return bool(self.stems and re.search(self.stems, fold(heading[:200])))

    def fit(self, table: RecordTable, column: int) -> Fit | None:
        """None if the column is not for this role."""
        heading = table.headings[column]
        exact = self.fits(heading.text)
        near = self.resembles(heading.text) or self.fits(heading.lower)
        shown = exact or near or (self.shown_by and self.shown_by(table.records(column)))
        if not (shown and self.allows(cells := table.records(column))):
            return None
        if not (exact or near):
            return Fit.VALUES_ALONE
        if (suiting := share(cells, self.read)) is None:
            return Fit.HEADING_BUT_EMPTY
        if suiting >= 0.5:
            fit = Fit.HEADING_AND_VALUES if exact else Fit.STEM_AND_VALUES
            return max(fit, self.at_best(heading.text, cells)) if self.at_best else fit
        return Fit.HEADING_ALONE if exact else None

    def agree(self, one: Cells, other: Cells) -> bool:
        """Whether two columns would give the same result."""
        pairs = np.unique(one.codes * len(other.texts) + other.codes)
        if self.names_people:
            return pairs.size == len(one.texts) == len(other.texts)
        places = zip(*(each.tolist() for each in np.divmod(pairs, len(other.texts))), strict=True)
        return all(self.read(one.texts[a]) == self.read(other.texts[b]) for a, b in places)


def share(cells: Cells, read: Callable[[str], object]) -> float | None:
    """Of the filled cells, the share that `read` understands. None if none is filled."""
    counts = np.bincount(cells.codes, minlength=len(cells.texts))
    step = len(cells.texts) // SAMPLE + 1
    sample = {*range(0, counts.size, step), *np.argsort(-counts, kind="stable")[:3].tolist()}
    given = [at for at in sample if cells.texts[at].casefold() not in MISSING]
    suiting = [at for at in given if read(cells.texts[at]) is not None]
    return float(counts[suiting].sum() / counts[given].sum()) if given else None


def matched(
    table: RecordTable,
    roles: Mapping[str, Role],
    chosen: Mapping[str, int | None],
    answers: Answers | None,
    suffix: str = "",
    idle: Collection[int] = (),
) -> dict[str, int]:
    """The column of each role. `chosen` overrules, and `suffix` ends each question's key.

    The `idle` columns are given no role. Without `answers`, a role in doubt gets no column.
    """
    columns = {role: column for role, column in chosen.items() if column is not None}
    fits = {
        name: [role.fit(table, column) for column in range(table.width)]
        for name, role in roles.items()
        if name not in chosen
    }
    passed_over = set(idle)
    for wanted in Fit:
        for name in fits:
            taken = passed_over | {*columns.values()}
            free = [at for at, fit in enumerate(fits[name]) if fit == wanted and at not in taken]
            if free and name not in columns:
                role = roles[name]
                sure = role.harmless or wanted in (Fit.HEADING_BUT_EMPTY, Fit.HEADING_ALONE)
                try:
                    columns[name] = (
                        free[0]
                        if sure
                        else one_of(table, role, free, answers or Answers(), name + suffix)
                    )
                except Unanswered:
                    if answers:
                        raise
                passed_over.update(free)
    for name, role in roles.items():
        if name in fits and name not in columns and (cells := _from_captions(table, role)):
            columns[name] = table.add_column(cells)
    return {name: columns[name] for name in roles if name in columns}


def one_of(table: RecordTable, role: Role, columns: list[int], answers: Answers, key: str) -> int:
    """Of columns that could fill a role: any if they agree, the latest if dated, or the user's."""
    first = table.records(columns[0])
    if all(role.agree(first, table.records(other)) for other in columns[1:]):
        return columns[0]
    times = [time for at in columns if (time := captions.when(table.heading(at)))]
    if len({*times}) == len(columns):
        return columns[times.index(captions.latest(times, date.today()))]
    options: dict[str, Label] = {table.letter(at): table.name(at) for at in columns}
    merged = {}
    for one, other in permutations(columns, 2) if role.fills_gaps and not columns[2:] else ():
        pairs = [*zip(table.cells(one).tolist(), table.cells(other).tolist(), strict=True)]
        if any(b and not a for a, b in pairs):
            both = f"{table.letter(one)}-else-{table.letter(other)}"
            merged[both] = Cells.of(a or b for a, b in pairs), one, other
            options[both] = Message(
                "{column}, or {other} where that is empty",
                column=table.name(one),
                other=table.name(other),
            )
    if role.adds_up:
        options["all"] = Message("The sum of {names}", names=[*map(table.name, columns[:20])])
    question = Question(
        key,
        Message(
            "{role}: several columns could hold this, and they differ. Which one counts?",
            role=role.label,
        ),
        options,
    )
    if (answer := answers.to(question)) in merged:
        return table.add_column(*merged[answer])
    if answer == "all":
        return table.add_sum(columns, role.read)
    return table.column_named(f"#{answer}")


def _from_captions(table: RecordTable, role: Role) -> Cells | None:
    if role.in_caption is None:
        return None
    found = [
        next(filter(None, map(role.in_caption, (*block.captions[::-1], block.sheet.name))), "")
        for block in table.blocks
    ]
    return Cells.of(found).at(table.block_of) if all(found) else None


@lru_cache(maxsize=4096)
def _core(heading: str) -> str:
    words = fold(heading[:200]).split()
    telling = [word for word in words if word not in _FILLER and not word.isdecimal()]
    return "".join(telling or words)
