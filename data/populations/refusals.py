"""How a refusal names a cell that cannot be read, or the people that it is about."""

import math
from typing import Any

from data.cantons import AREA_NAMES
from data.messages import Message, quoted
from data.populations.labels import ROLE_NAMES, Ages
from data.populations.places import Area
from data.populations.population import SCENARIO_NAMES
from data.populations.rows import Line
from data.populations.told import EXAMPLES
from data.reading.layout import Table
from data.reading.numbers import NumberStyle, is_number


def no_count(table: Table, line: Line, column: int, style: NumberStyle) -> Message:
    """Why a cell holds no count."""
    number, row, _ = line
    text = row[column]
    persons = style.read(text)
    place = {"row": str(number), "column": table.name(column), "text": quoted(text)}
    if not text:
        problem = Message(
            "Row {row}, column {column}: the count is missing. Write 0 for nobody.", **place
        )
    elif persons < 0:
        problem = Message("Row {row}, column {column}: the count {text} is negative.", **place)
    elif not math.isnan(persons):
        problem = Message("Row {row}, column {column}: {text} is too many persons.", **place)
    elif is_number(text):
        problem = Message(
            "Row {row}, column {column}: “{text}” could hold a decimal mark or a thousands "
            "mark. Save the counts without thousands marks.",
            **place,
        )
    else:
        problem = Message("Row {row}, column {column}: “{text}” is not a number.", **place)
    return problem


def no_label(table: Table, line: Line, index: int, role: str) -> Message:
    """Why a cell holds no label of its role."""
    number, row, _ = line
    place = {"row": str(number), "column": table.name(index), "role": ROLE_NAMES[role]}
    if not row[index]:
        return Message("Row {row}, column {column}: the {role} is missing.", **place)
    return Message(
        "Row {row}, column {column}: “{label}” is no {role} that Carecast knows. "
        "Examples: {examples}.",
        label=quoted(row[index]),
        examples=EXAMPLES[role],
        **place,
    )


def who(key: tuple[Any, ...]) -> Message:
    """The people of a key, which may lack the ages, as a message names them."""
    scenario, year, place, gender, *ages = key
    people = {"male": Message("men"), "female": Message("women")}.get(gender, Message("people"))
    if ages:
        people = Message("{people} aged {ages}", people=people, ages=in_words(ages[0]))
    if isinstance(place, Area):
        about = {"people": people, "region": quoted(place.name), "year": str(year)}
        if scenario == "reference":
            return Message("{people} in “{region}” in {year}", **about)
        name = SCENARIO_NAMES[scenario]
        return Message("{people} in “{region}” in {year}, scenario “{name}”", name=name, **about)
    about = {"people": people, "canton": AREA_NAMES[place], "year": str(year)}
    if scenario == "reference":
        return Message("{people} in {canton} in {year}", **about)
    return Message(
        "{people} in {canton} in {year}, scenario “{name}”", name=SCENARIO_NAMES[scenario], **about
    )


def in_words(ages: Ages) -> str:
    """65, 65-69 or 95+."""
    low, high = ages
    return f"{low}+" if math.isinf(high) else str(low) if low == high else f"{low}-{high}"
