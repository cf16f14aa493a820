"""What the headings over a population's counts say: "2024" over "Frauen" over "verwitwet"."""

import re
from collections.abc import Collection, Hashable
from typing import NamedTuple

from data.cantons import CANTON_NAMES
from data.populations import captions, groups, labels, phrases, places
from data.populations.labels import KEY_ROLES, OTHER, TOTAL, WANTED, Facts
from data.populations.phrases import FEMININE, WORDING
from data.populations.places import Area
from data.populations.splits import HEADINGS, SPLIT, VARIABLE, Parts, Split
from data.reading.layout import Table

_RAISED = re.compile(r"(\D{3,})[1-9]")  # "Frauen1": a workbook does not tell that it is raised
_PART = "part"  # a heading's fact until it is given to its row's split


class Heading(NamedTuple):
    """All that stands over one column of counts."""

    facts: Facts
    parts: Parts


def spanning(table: Table) -> list[list[str]]:
    """For each column, a text from each row of headings.

    An upper heading covers the empty cells to its right, until one above it starts anew.
    """
    found, texts = [], [""] * len(table.headings)
    for own in zip(*table.headings, strict=True):
        first = next((at for at, text in enumerate(own) if text), len(own) - 1)
        found.append(texts := [*texts[:first], *own[first:]])
    return found


def facts_of(text: str) -> Facts | None:
    """What one heading says, or None if it is not one of counts."""
    if part := places.marked(text):
        return {"canton": part}
    if groups.is_part(text) and labels.nationality(text) is None:
        return {_PART: text}
    facts = phrases.heading_facts(text)
    if (raised := _RAISED.fullmatch(text)) and (own := phrases.heading_facts(raised[1])):
        facts = own if own.keys() & {"gender", "nationality", TOTAL} and not facts else facts
    return None if facts is None else dict(facts)


def lists_parts(texts: Collection[str]) -> bool:
    """Whether unknown headings in a row with these name parts of the people too."""
    known = [facts for facts in map(facts_of, texts) if facts is not None]
    cantons = {facts["canton"] for facts in known if "canton" in facts}
    if len(cantons) == 1 and cantons <= {*places.NAMESAKES}:  # "Baar", "Cham", "Zug"
        return not any(map(labels.is_country, texts))
    return all(
        facts and facts.keys() <= {TOTAL, SPLIT, "nationality", WORDING, _PART} for facts in known
    )


def understood(
    over: dict[int, list[str]], is_cube: bool, sure: Collection[int] = ()
) -> dict[int, Heading]:
    """From the `spanning` texts of the columns of counts. The `sure` ones count the population."""
    facts: dict[int, Facts] = {index: {} for index in over}
    parts: dict[int, Parts] = dict.fromkeys(over, ())
    for at, texts in enumerate(zip(*over.values(), strict=True), 1):
        row = _row(texts)
        known = any(groups.is_part(str(each.get(_PART, ""))) for each in row)
        split = Split(f"{HEADINGS}-{at}", role=SPLIT if known else VARIABLE if is_cube else None)
        for index, own in zip(over, row, strict=True):
            if (part := own.pop(_PART, None)) is not None:
                parts[index] += ((split, str(part)),)
            if index in sure:
                own.pop("measure", None)
            facts[index] |= own
    roles = [role for role in KEY_ROLES if any(role in each for each in facts.values())]
    for own in facts.values():
        is_total = own.pop(TOTAL, None)
        for role in roles:
            if is_total or role in ("gender", "age"):
                own.setdefault(role, TOTAL)
    return {index: Heading(facts[index], parts[index]) for index in over}


def _row(texts: tuple[str, ...]) -> list[Facts]:
    """One row of headings. Each is read in the light of the others."""
    said = [{} if labels.column_role(text) or not text else facts_of(text) for text in texts]
    known = [each for each in said if each is not None]
    has_cantons = any("canton" in each for each in known)
    has_stock = any(each.get("measure") == WANTED for each in known)
    if has_cantons and None in said and lists_parts(texts):
        return [{_PART: text} for text in texts]
    is_worded = any(FEMININE in each for each in known)
    row: list[Facts] = []
    for text, facts in zip(texts, said, strict=True):
        if facts is None:
            facts = {"measure": OTHER} if has_stock else {_PART: text}
            mentioned = captions.mentioned(text).items()
            facts |= {role: next(iter(each)) for role, each in mentioned if len(each) == 1}
        nationality, is_feminine = facts.pop("nationality", None), facts.pop(FEMININE, None)
        wording = facts.pop(WORDING, nationality)
        if has_cantons and nationality == "swiss" and "canton" not in facts:
            facts["canton"] = TOTAL  # beside cantons, "Schweiz" is the country
        elif nationality is not None:
            facts[_PART] = wording
            if is_worded and nationality != TOTAL:  # beside "Schweizerinnen", "Schweizer" are men
                facts.setdefault("gender", "female" if is_feminine else "male")
        if facts.pop(SPLIT, None) or TOTAL in facts:
            facts.setdefault(_PART, TOTAL)
        row.append(facts)
    _place(row)
    return row


def _place(row: list[Facts]) -> None:
    """Of the office's districts and communes, the smallest are areas and the others their sums."""
    marked = [each["canton"] for each in row if isinstance(each.get("canton"), places.Marked)]
    finest = max((each.level for each in marked if isinstance(each, places.Marked)), default=0)
    above: Hashable = ""
    for facts in row:
        place = facts.get("canton")
        if isinstance(place, places.Marked):
            area = Area(place.canton or str(above), place.name, place.number)
            facts["canton"] = area if place.level == finest else places.SUBTOTAL
        elif place in CANTON_NAMES:
            above = place
