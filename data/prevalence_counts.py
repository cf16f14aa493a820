"""A file of people in need of care and of the population, by area, year, gender and age."""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass
from itertools import compress, pairwise
from typing import Any

from data.cantons import CANTONS, canton_code
from data.messages import InputError, Message, quoted, some
from data.populations import labels
from data.populations.population import CLASS_STARTS
from data.reading import captions, people, values
from data.reading.account import TOTALS, Account
from data.reading.document import Document
from data.reading.grid import Cells
from data.reading.numbers import NumberStyle
from data.reading.questions import Answers
from data.reading.roles import Role
from data.reading.sheets import Content
from data.reading.totals import mismatch

MOST_ROWS, MOST_AREAS = 200_000, 200
ROUNDING = 2  # people
NOBODY = ("-", "–", "—")  # as the statistics office writes 0


def _a_count(text: str) -> float | None:
    return 0 if text in NOBODY else values.a_number(text)


def _word_for(read: Callable[[str], Hashable]) -> Callable[[str], str | None]:
    """Finds the part of a caption that `read` understands."""

    def found(caption: str) -> str | None:
        known = (each for each in (caption, *re.split(r"[\s,:]+", caption)) if len(each) > 1)
        return next((each for each in known if read(each) not in (None, *SUMS)), None)

    return found


SUMS = (labels.TOTAL, labels.OTHER, people.UNSTATED)
ROLES = {
    "area": Role(
        Message("Area"),
        ",".join(labels.COLUMN_NAMES["canton"])
        + ", area, region, gebiet, bezirk, district, distretto, territoire, territorio",
        in_caption=lambda text: (
            text
            if labels.canton(text) in CANTONS
            else _word_for(
                lambda word: labels.canton(word) if len(word) > 2 or word.isupper() else None
            )(text)
        ),
    ),
    "year": Role(
        Message("Year"),
        "jahr, année, anno, year",
        read=labels.year,
        in_caption=_word_for(labels.year),
    ),
    "gender": Role(
        Message("Gender"),
        ",".join(labels.COLUMN_NAMES["gender"]),
        shown_by=values.are_genders,
        in_caption=_word_for(labels.gender),
    ),
    "age": Role(
        Message("Age"), ",".join(labels.COLUMN_NAMES["age"]), r"^(alter|age|classe|eta)", labels.age
    ),
    "count": Role(
        Message("People in need of care"),
        "count, cases, recipients, dependent, residents, in care, anzahl, fälle, bezüger, bewohner,"
        "pflegebedürftige, nombre, cas, bénéficiaires, résidents, numero, casi, beneficiari, "
        "ospiti",
        read=_a_count,
    ),
    "population": Role(
        Message("inhabitants::Population"),
        "population, pop, inhabitants, bevölkerung, wohnbevölkerung, einwohner, habitants,"
        "popolazione, abitanti",
        read=_a_count,
    ),
}
Ages = tuple[int, float]


@dataclass(frozen=True, order=True)
class Cell:
    """Single years of age are summed into their five-year class."""

    area: str  # a canton's code, or the file's own name
    year: int
    gender: str
    ages: Ages


@dataclass(frozen=True)
class Counts:
    """By cell: the people in need of care, the population, and the rows' ids in the account."""

    cells: dict[Cell, tuple[float, float, list[int]]]
    notes: list[Message]
    account: Account


@dataclass(frozen=True)
class _Row:
    id: int
    key: tuple[Any, ...]  # the area, the year, the gender and the ages
    figures: tuple[float, float]


def read_counts(
    content: Content,
    chosen: dict[str, str] | None = None,
    sheet: str = "",
    answers: Answers | None = None,
) -> Counts:
    """A bad row refuses the file. Totals are held against their parts, and then passed over."""
    document = Document(content, ROLES, chosen, sheet, answers, MOST_ROWS)
    document.keep_those_with([*ROLES])
    if absent := [name for name in ROLES if name not in document.columns[document.main]]:
        raise InputError(
            Message("The table needs columns with these headings: {names}.", names=absent)
        )
    account, notes = document.account, list[Message]()
    sums: dict[Cell, Any] = defaultdict(lambda: [0.0, 0.0, []])
    parts, totals = dict[Hashable, _Row](), []
    for row in _rows(document, notes):
        if {*SUMS} & {*row.key}:
            totals.append(row)
            account.leave_out([row.id], TOTALS)
            continue
        if (first := parts.setdefault(row.key, row)) is not row:
            same = Message(
                "Row {row} has the same area, year, gender and age.",
                row=str(account.number(first.id)),
            )
            raise _bad(account, row.id, same)
        if row.key[3][1] < CLASS_STARTS[0]:
            account.leave_out([row.id], Message("younger than 65"))
            continue
        cell = sums[Cell(*row.key[:3], _classed(row.key[3]))]  # type: ignore[call-arg]
        cell[:] = cell[0] + row.figures[0], cell[1] + row.figures[1], [*cell[2], row.id]
    _check_totals(document, totals, [*parts.values()])
    account.use([id for *_, ids in sums.values() for id in ids], Message("counts"))
    bands = sorted({cell.ages for cell in sums})
    if any(a[1] >= b[0] for a, b in pairwise(bands)):
        raise InputError(Message("Some age classes overlap. Use the same ones throughout."))
    if len({cell.area for cell in sums}) > MOST_AREAS:
        raise InputError(Message("A table can have up to {limit} areas.", limit=MOST_AREAS))
    if others := sorted({cell.area for cell in sums if not is_canton(cell.area)}):
        notes.append(
            Message(
                "These areas are no cantons, so the canton page cannot use them: {areas}.",
                areas=some(others),
            )
        )
    return Counts(
        {cell: tuple(sums[cell]) for cell in sorted(sums)}, [*document.notes(), *notes], account
    )


def _rows(document: Document, notes: list[Message]) -> Iterator[_Row]:
    """An empty label is that of the row above, as under a merged cell. In a total it means all."""
    for table, columns in document.columns.items():
        cells = {role: table.cells(at) for role, at in columns.items()}
        style = NumberStyle.of(cells["count"].texts + cells["population"].texts)
        notes += [style.note] if style.note and style.note not in notes else []
        genders = people.genders(cells["gender"].texts, table.heading(columns["gender"]))
        readers: dict[str, Callable[[str], Hashable]] = {
            "area": lambda text: (
                labels.canton(text)
                or (labels.TOTAL if captions.SUM.search(text) else quoted(text))
                or None
            ),
            "year": labels.year,
            "gender": lambda text, genders=genders: labels.gender(text) or genders.get(text),  # type: ignore[misc]
            "age": labels.age,
        }
        above = dict.fromkeys(readers, "")
        for at, texts in enumerate(zip(*map(Cells.tolist, cells.values()), strict=True)):
            id, text = int(table.ids[at]), dict(zip(cells, texts, strict=True))
            figures = {
                role: 0 if text[role] in NOBODY else style.read(text[role])
                for role in ("count", "population")
            }
            if table.is_total[at]:
                if not captions.MEAN.search(" ".join(table.row(at))):
                    key = tuple(read(text[role]) or labels.TOTAL for role, read in readers.items())
                    yield _Row(
                        id,
                        (*key[:3], key[3] if {*SUMS} & {*key} else labels.TOTAL),
                        (figures["count"], figures["population"]),
                    )
                document.account.leave_out([id], TOTALS)
                continue
            above = {role: text[role] or (above[role] if role != "age" else "") for role in readers}
            known = {role: read(above[role]) for role, read in readers.items()}
            is_sum = bool({*SUMS} & {*known.values()})
            known |= {role: is_sum or 0 <= value < 1e9 or None for role, value in figures.items()}
            if (role := next((role for role in known if known[role] is None), None)) and not is_sum:
                problem = Message(
                    "Column {column} cannot be “{value}”.",
                    column=table.name(columns[role]),
                    value=quoted(text[role]),
                )
                raise _bad(document.account, id, problem)
            if figures["count"] > figures["population"]:
                raise _bad(
                    document.account, id, Message("More people are in need of care than there are.")
                )
            yield _Row(
                id,
                tuple(known[role] for role in readers),
                (figures["count"], figures["population"]),
            )


def _check_totals(document: Document, totals: list[_Row], parts: list[_Row]) -> None:
    """A total of areas may hold more than the file lists, but never less."""
    sums: dict[tuple[bool, ...], dict[Hashable, float]] = {}
    for total in totals:
        given = tuple(label != labels.TOTAL for label in total.key)
        if {labels.OTHER, people.UNSTATED, None} & {*total.key}:
            continue
        if given not in sums:
            sums[given] = defaultdict(float)
            for part in parts:
                sums[given][tuple(compress(part.key, given))] += part.figures[0]
        stated, found = total.figures[0], sums[given][tuple(compress(total.key, given))]
        subtotal = not given[0] and not given[1]  # it may be of the rows above it only
        unstated = any({labels.OTHER, people.UNSTATED} & {*each.key} for each in totals[:500])
        too_many = stated > found + ROUNDING and given[0] and found > 0 and not unstated
        if too_many or (stated < found - ROUNDING and not subtotal):
            mismatch(document, total.id, stated, found)


def _bad(account: Account, id: int, problem: Message) -> InputError:
    return InputError(account.findings([id], problem)[0].message())


def is_canton(area: str) -> bool:
    """Whether an area is a canton."""
    return canton_code(area) == area


def _classed(ages: Ages) -> Ages:
    if ages[0] >= CLASS_STARTS[-1]:
        return CLASS_STARTS[-1], math.inf
    start = ages[0] // 5 * 5
    return (start, start + 4) if ages[1] <= start + 4 else ages
