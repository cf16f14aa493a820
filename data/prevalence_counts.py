"""A file of people in need of care and of the population, by area, year, gender and age."""

import math
from collections import defaultdict
from collections.abc import Hashable
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from data.cantons import canton_code
from data.messages import InputError, Message, quoted, some
from data.populations import labels
from data.populations.population import CLASS_STARTS
from data.reading import people
from data.reading.numbers import NumberStyle
from data.reading.records import Role, findings, is_remark, matched, open_records

MOST_ROWS, MOST_AREAS = 200_000, 200
ROLES = {
    "area": Role(
        Message("Area"),
        ",".join(labels.COLUMN_NAMES["canton"])
        + ", area, region, gebiet, bezirk, district, distretto",
    ),
    "year": Role(Message("Year"), "jahr, année, anno, year"),
    "gender": Role(Message("Gender"), ",".join(labels.COLUMN_NAMES["gender"])),
    "age": Role(Message("Age"), ",".join(labels.COLUMN_NAMES["age"]), r"^(alter|age|classe|eta)"),
    "count": Role(
        Message("People in need of care"),
        "count, cases, recipients, dependent, residents, in care, anzahl, fälle, bezüger, bewohner,"
        "pflegebedürftige, nombre, cas, bénéficiaires, résidents, numero, casi, beneficiari, "
        "ospiti",
    ),
    "population": Role(
        Message("Population"),
        "population, pop, inhabitants, bevölkerung, wohnbevölkerung, einwohner, habitants,"
        "popolazione, abitanti",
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
    """By cell: the people in need of care, the population, and the rows that gave them."""

    cells: dict[Cell, tuple[float, float, list[int]]]
    notes: list[Message]


def read_counts(content: bytes, chosen: dict[str, str] | None = None, sheet: str = "") -> Counts:
    """A bad row refuses the file. Totals and ages under 65 are passed over, with a note."""
    table, _ = open_records(content, ROLES, sheet)
    columns = matched(table, ROLES, chosen or {})
    if absent := [name for name in ROLES if name not in columns]:
        raise InputError(
            Message("The table needs columns with these headings: {names}.", names=absent)
        )
    if len(table.sheet.rows) > MOST_ROWS:
        raise InputError(Message("A list can have up to {limit} rows.", limit=MOST_ROWS))
    body = [
        (number, {role: row[at] for role, at in columns.items()}, row)
        for number, row in table.body()
    ]
    style = NumberStyle.of(text[role] for _, text, _ in body for role in ("count", "population"))
    genders = people.genders(text["gender"] for _, text, _ in body)
    sums: dict[Cell, Any] = defaultdict(lambda: [0.0, 0.0, []])
    skipped, seen = [], dict[Hashable, int]()
    for number, text, row in body:
        known: dict[str, Any] = {
            "area": labels.canton(text["area"]) or quoted(text["area"]) or None,
            "year": labels.year(text["year"]),
            "gender": labels.gender(text["gender"]) or genders.get(text["gender"]),
            "age": labels.age(text["age"]),
        }
        if {labels.TOTAL, labels.OTHER, people.UNSTATED} & {*known.values()} or is_remark(
            row, table
        ):
            skipped.append((number, Message("Skipped as a heading, a note or a total.")))
            continue
        count, population = style.read(text["count"]), style.read(text["population"])
        known |= {
            role: 0 <= value < 1e9 or None
            for role, value in (("count", count), ("population", population))
        }
        for role, value in known.items():
            if value is None:
                raise _bad(
                    number,
                    Message(
                        "Column {column} cannot be “{value}”.",
                        column=table.name(columns[role]),
                        value=quoted(text[role]),
                    ),
                )
        if count > population:
            raise _bad(number, Message("More people are in need of care than there are."))
        if (other := seen.setdefault(tuple(known.values()), number)) != number:
            raise _bad(
                number,
                Message("Row {row} has the same area, year, gender and age.", row=str(other)),
            )
        if known["age"][1] < CLASS_STARTS[0]:
            skipped.append((number, Message("Skipped as younger than 65.")))
            continue
        cell = sums[Cell(known["area"], known["year"], known["gender"], _classed(known["age"]))]
        cell[:] = cell[0] + count, cell[1] + population, [*cell[2], number]
    bands = sorted({cell.ages for cell in sums})
    if any(a[1] >= b[0] for a, b in pairwise(bands)):
        raise InputError(Message("Some age classes overlap. Use the same ones throughout."))
    if len({cell.area for cell in sums}) > MOST_AREAS:
        raise InputError(Message("A table can have up to {limit} areas.", limit=MOST_AREAS))
    notes = [Message("Read as: {format}.", format=table.sheet.format), *filter(None, [style.note])]
    if others := sorted({cell.area for cell in sums if not is_canton(cell.area)}):
        notes.append(
            Message(
                "These areas are no cantons, so the canton page cannot use them: {areas}.",
                areas=some(others),
            )
        )
    notes += [each.message(10) for each in findings(skipped)]
    return Counts({cell: tuple(sums[cell]) for cell in sorted(sums)}, notes)


def is_canton(area: str) -> bool:
    """Whether an area is a canton."""
    return canton_code(area) == area


def _classed(ages: Ages) -> Ages:
    if ages[0] >= CLASS_STARTS[-1]:
        return CLASS_STARTS[-1], math.inf
    start = ages[0] // 5 * 5
    return (start, start + 4) if ages[1] <= start + 4 else ages


def _bad(row: int, problem: Message) -> InputError:
    return InputError(Message("Row {row}: {finding}", row=str(row), finding=problem))
