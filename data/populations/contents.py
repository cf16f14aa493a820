"""What one column of a population table seems to hold, by its heading and its cells."""

import re
from collections import Counter
from collections.abc import Callable, Collection

from data.populations import (
    groups,
    labels,
    places,
)
from data.populations.labels import OTHER, TOTAL
from data.populations.splits import SPLIT
from data.reading.layout import Table, is_figure
from data.reading.of_which import OF_WHICH
from data.reading.values import a_date

MOST_DAYS = 1200
_WHOLE = re.compile(r"\d+|[1-9]\d{0,2}(\D\d{3})+|[-–—]")
_CODE = re.compile(r"[\w.-]*\d[\w.-]*|[A-Z_]{1,4}")


def tallies(table: Table) -> list[Counter[str]]:
    """How often each text stands in each column, footnotes aside."""
    last = table.width - 1
    rows = (
        row[: table.width]
        for _, row in table.rows
        if (filled := len(row) - row.count("")) > 2 or (row[last] and filled > 1)
    )
    cells = [Counter(column) for column in zip(*rows, strict=True)] or [Counter()] * table.width
    for column in cells:
        del column[""]
    return cells


def mostly(cells: Counter[str], test: Callable[[str], object]) -> bool:
    """Whether over four in five cells pass."""
    return sum(count for text, count in cells.items() if test(text)) > 0.8 * cells.total()


def codes(table: Table, cells: list[Counter[str]]) -> list[int]:
    """The office's workbooks give each variable two columns without headings: code and label."""
    bare = next((index for index in range(table.width) if table.heading(index)), 0)
    used = [index for index in range(bare) if cells[index]]
    if not used or len(used) % 2:
        return []
    rows = [row for _, row in table.rows[:2000] if any(row[bare : table.width]) and any(row[:bare])]
    for code, label in zip(used[::2], used[1::2], strict=True):
        for given, text in {(row[code], row[label]) for row in rows} - {("", "")}:
            is_code = _CODE.fullmatch(given) and (given in text or not labels.year(given))
            if not (text and (given == text or is_code)):
                return []
    roles = [role_by_content(cells[index]) for index in used]
    is_label = any(roles[at] not in (None, "year", roles[at + 1]) for at in range(0, len(used), 2))
    return [] if is_label and len(used) == 2 else used[::2]


def named_role(heading: list[str], is_counted: bool, cells: Counter[str]) -> str | None:
    """Of "Alter" over "65-69", the second counts. A measure must be in words to be understood."""
    names = heading[-1:] if is_counted and mostly(cells, is_figure) else heading[::-1]
    roles = [*filter(None, map(labels.column_role, names))]
    role = "age" if "age" in roles else next(iter(roles), None)  # "Alter" over "Jahre"
    return None if role == "measure" and mostly(cells, is_figure) else role


def role_by_content(cells: Counter[str], counts: bool = False) -> str | None:
    """Bare numbers could be codes or counts, so only years are ever told by them."""
    parts = Counter(
        {text: n for text, n in cells.items() if is_figure(text) or not labels.is_total(text)}
    )
    if not counts and days_within_years(cells):
        return "year"
    if mostly(parts, is_figure):
        return "year" if not counts and mostly(cells, labels.year) else None
    if counts and any(map(is_figure, cells)):
        return None
    are_groups = mostly(cells, lambda text: groups.group(text) or labels.is_total(text))
    if are_groups and any(groups.is_part(text) and not labels.nationality(text) for text in cells):
        return SPLIT
    for role, read in labels.READERS.items():
        if mostly(cells, read):
            meant = {read(text) for text in cells} - {None, TOTAL}
            if meant - {OTHER} or (meant and role == "measure"):
                return role
    return None


def days_within_years(texts: Collection[str]) -> list[str]:
    """Of counts by the month or the quarter, the days that are no 31 December."""
    if len(texts) > MOST_DAYS or not all(len(text) > 7 and a_date(text) for text in texts):
        return []
    others = [text for text in texts if not labels.year(text)]
    return others if len(others) < len(texts) else []


def is_derived(over: list[str], cells: Counter[str]) -> bool:
    """Shares, or figures that another column includes, such as "davon Ausländer"."""
    is_part = OF_WHICH.match(over[-1]) and mostly(cells, is_figure)
    return bool(is_part) or any(map(labels.is_share, over))


def are_whole(texts: Collection[str]) -> bool:
    """Whether its figures could all be counts, with or without thousands marks."""
    return all(map(_WHOLE.fullmatch, filter(is_figure, texts)))


def is_of_regions(
    table: Table, index: int, role: str | None, is_counted: bool, cells: Counter[str]
) -> bool:
    """By its heading. A column "Region" that lists cantons is that of the cantons."""
    heading = table.heading(index)
    if not (cells and heading and not is_counted and places.is_heading(heading[-1])):
        return False
    return role != "canton"
