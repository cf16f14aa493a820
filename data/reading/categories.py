"""The words that sort a table's rows into kinds. Unlike a name or a date, none is one person's."""

import re

import numpy as np

from data.reading.corrections import Proposal
from data.reading.dates import DateStyle
from data.reading.words import fold

MOST_VALUES, MOST_KEPT, LONGEST_KEPT = 60, 30, 60
_PERSONAL_ROLES = re.compile(r"id|(first-)?name|birth|(entry-)?age|time|entry.*|exit|.*-date")
_PERSONAL_HEADINGS = re.compile(
    r"name|\b(pre|cog)?nome?\b|bewohner(in)?$|resident$|ospite$|[ck]lient(in|e)?$|patient|person$|"
    r"\b(ahv|avs)|geb|naiss|nasc|birth|adress|address|indirizzo|telefon|phone|mail|bemerk|notiz|"
    r"remarq|comment|osserv|\bnotes?\b|remark"
)


def values_in(table: Proposal, column: int) -> dict[str, int]:
    """How often each text stands under the headings, as the file has it. Empty if too many do."""
    sheet = table.sheet.original
    cells = sheet.grid[np.searchsorted(sheet.numbers, table.heading_row, "right") :, column]
    counts = np.bincount(cells)
    codes = np.flatnonzero(counts[1:]) + 1
    if codes.size > MOST_VALUES:
        return {}
    heading = heading_of(table, column)
    return {sheet.texts[code]: int(counts[code]) for code in codes if sheet.texts[code] != heading}


def heading_of(table: Proposal, column: int) -> str:
    """The cell in the lowest row of headings."""
    sheet = table.sheet.original
    at = np.flatnonzero(sheet.numbers == table.heading_row)
    return sheet.texts[sheet.grid[at[0], column]] if at.size else ""


def categories_in(table: Proposal, column: int, of_people: bool) -> list[str]:
    """Its values, if they may be saved. In a table `of_people`, those are few words that recur."""
    values = values_in(table, column)
    if not of_people:
        return [*values, heading_of(table, column)]
    is_personal = _PERSONAL_ROLES.fullmatch(table.roles.get(column, "")) or (
        column not in table.roles and _PERSONAL_HEADINGS.search(fold(heading_of(table, column)))
    )
    if is_personal or len(values) > min(MOST_KEPT, sum(values.values()) / 2):
        return []
    return [
        text
        for text in values
        if len(text) <= LONGEST_KEPT and not (len(text) > 5 and DateStyle().read(text, 2098))
    ]
