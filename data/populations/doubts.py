"""Signs that a reading does not hold together: a table passed over, or a total without its name."""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable
from itertools import combinations
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from data.messages import Message, quoted
from data.populations import labels
from data.populations.population import CLASS_STARTS, Population
from data.reading.account import Account
from data.reading.grid import Sheet
from data.reading.layout import is_figure
from data.reading.questions import WAIVER, Answers, Question
from data.reading.words import fold

Name = TypeVar("Name", bound=Hashable)
REPEATS = "repeats"
FEWEST = 100  # in a class, for its equality with a sum to be no chance
LEAP, GROWTH = 1.5, 1.03  # the 65+ change by less than the first, times the second for each year
MOST_COMBINED = 8  # classes, of which any few may have a sum; of more, only neighbours
MOST_LINES = 300  # of a table that is passed over, searched for ages
MOST_CELLS = 2000  # compared, of each class


def sum_of_others(cells: Iterable[tuple[Name, Hashable, float]]) -> Name | None:
    """A class that is the sum of several others throughout, allowing for rounding.

    Each cell has its class, its other labels, and its figure.
    """
    rows: dict[Name, dict[int, float]] = defaultdict(dict)
    places: dict[Hashable, int] = {}
    for name, others, figure in cells:
        row = rows[name]
        if figure > 0 and (at := places.setdefault(others, len(places))) < MOST_CELLS:
            row[at] = row.get(at, 0) + figure
    figures = np.zeros((len(rows), min(len(places), MOST_CELLS)))
    for at, row in enumerate(rows.values()):
        figures[at, [*row]] = [*row.values()]
    sizes = figures.sum(1)
    for at in map(int, np.argsort(-sizes, kind="stable")[:200]):
        for parts in _candidates(sizes, at) if sizes[at] >= FEWEST else ():
            off = np.abs(figures[parts].sum(0) - figures[at])
            is_close = off.max() <= len(parts) / 2 and off.sum() <= 0.005 * sizes[at]
            if is_close and (sizes[parts] > off.sum()).sum() > 1:
                return [*rows][at]
    return None


def _candidates(sizes: NDArray[np.float64], at: int) -> Iterable[list[int]]:
    before, after = [*range(at)][::-1], [*range(at + 1, len(sizes))]
    yield before + after
    if len(sizes) <= MOST_COMBINED:
        for size in range(2, len(sizes) - 1):
            yield from map(list, combinations(before + after, size))
    for side in filter(None, (before, after)):
        yield side[: int(np.abs(sizes[side].cumsum() - sizes[at]).argmin()) + 1]


def is_total(key: str, label: str, answers: Answers) -> bool:
    """Asks about a class that is as large as others together. `key` says of what it is one."""
    text = Message(
        "“{label}” counts as many people as others together. Is it their total?",
        label=quoted(label),
    )
    options = {"total": Message("Yes, leave it out"), "part": Message("No, count it too")}
    word = "-".join(fold(label).split())[:40]
    return answers.to(Question(f"sum-{key}-{word}", text, options, word=label)) == "total"


def ask_about_leaps(population: Population, answers: Answers) -> None:
    """Years that hold changes, shares or another unit lie far from their neighbours."""
    sizes, years = population.persons.sum((-2, -1)), population.years
    low, high = np.sort([sizes[:, :-1], sizes[:, 1:]], 0)
    allowed = LEAP * GROWTH ** np.diff(years)[:, None]
    for scenario, at, canton in np.argwhere((high > allowed * low) & (high >= 5 * FEWEST))[:1]:
        text = Message(
            "The table counts {before} people aged 65+ in {first}, but {after} in {second}. "
            "Carecast needs the whole population in every year, and no changes or shares.",
            before=round(sizes[scenario, at, canton]),
            first=str(years[at]),
            after=round(sizes[scenario, at + 1, canton]),
            second=str(years[at + 1]),
        )
        text = Message("{finding} Use it all the same?", finding=text)
        answers.to(Question("leap", text, {WAIVER: Message("Yes, go on")}, lasting=False))


def about_repeats(finding: Message, are_same: bool) -> Question:
    """Repeated rows may be left out only if all of them repeat their figures too."""
    text = Message(
        "{finding} No column tells them apart. If one is wrong, leave it out by its number. Or how "
        "should they be used?",
        finding=finding,
    )
    once = {"once": Message("Count them once")} if are_same else {}
    return Question(REPEATS, text, once | {"sum": Message("Add them up")}, lasting=False)


def ask_about_unread(
    account: Account,
    answers: Answers,
    sheet: Sheet,
    numbers: Collection[int],
    why: Message,
    columns: slice,
) -> None:
    """These rows and columns are passed over, so they must not list the old ages."""
    if _lists_old_ages(sheet, numbers, columns):
        what = Message(
            "This looks like the tables that are read, but is not read. {cause}", cause=why
        )
        (finding,) = account.findings(account.ids(sheet, [*numbers]), what)
        text = Message("{finding} Go on without it?", finding=finding.message(3))
        key = f"unread-{account.all.index(sheet) + 1}-{min(numbers)}"
        answers.to(Question(key, text, {"skip": Message("Yes, leave it out")}, lasting=False))


def _lists_old_ages(sheet: Sheet, numbers: Collection[int], columns: slice) -> bool:
    """Whether a row or a column runs through the ages from 65 to 79, among figures."""
    grid = sheet.grid[np.isin(sheet.numbers, [*numbers]), columns][:MOST_LINES, :MOST_LINES]
    texts = {code: sheet.texts[code] for code in np.unique(grid).tolist()}
    ages = {code: labels.age(text) for code, text in texts.items() if len(text) < 40}
    spans = {code: it for code, it in ages.items() if isinstance(it, tuple) and it[1] - it[0] < 5}
    figures = np.isin(grid, [code for code, text in texts.items() if is_figure(text)])
    wanted = [*range(CLASS_STARTS[0], CLASS_STARTS[3])]
    for lines, filled in ((grid, figures), (grid.T, figures.T)):
        for at, line in enumerate(lines.tolist()):
            own = [spans[code] for code in dict.fromkeys(line) if code in spans]
            listed = [age for low, high in own for age in range(low, int(high) + 1)]
            listed = [age for age in listed if age in wanted]
            if wanted in (listed, listed[::-1]) and filled.sum() - filled[at].sum() >= 3:
                return True
    return False
