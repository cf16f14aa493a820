"""The totals in a population's file, held against their parts."""

import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import accumulate
from typing import Any, NamedTuple

from data.cantons import CANTONS
from data.genders import GENDERS
from data.populations import groups
from data.populations.counts import Count, is_young
from data.populations.labels import OTHER, TOTAL, Ages
from data.populations.places import SUBTOTAL, Area
from data.populations.shares import BOTH
from data.populations.splits import Parts, Split
from data.populations.sums import Sums

YEAR, PLACE, GENDER, AGE = 1, 2, 3, 4  # in a key
MOST_OF_ALL = 0.8  # no larger share of a population is aged 60 or over


class Check(NamedTuple):
    """A total and the sum of its parts. If these are not `all`, the total may be larger."""

    total: Count
    parts: float
    number: int  # of parts
    all: bool
    of_split: bool = False

    @property
    def adds_up(self) -> bool:
        """Within what rounding each figure can explain."""
        return abs(self.total.persons - self.parts) <= rounding(self.number)


def rounding(parts: int) -> float:
    """How far a rounded total may lie from the sum of so many rounded parts."""
    return min((parts + 1) / 2, 1.5 * math.sqrt(parts + 1))


def mismatches(
    counts: list[Count], used: list[Count], unlabelled: list[Count], sums: Sums
) -> list[Check]:
    """The totals that their parts do not give, in the order of the rows."""
    cells = _Cells(counts, sums)
    kinds = [cells.genders(), cells.ages(), cells.cantons(), cells.years()]
    found = [each for kind in kinds for each in _wrong([*kind])]
    for split in sums.heeded:
        found += _wrong([*cells.split(split)], may_overlap=True)
    found += _wrong([*_subtotals(counts, cells)])
    found += _wrong([*_in_runs([*unlabelled, *cells.unchecked()], used, counts)])
    return sorted(found, key=lambda each: (each.total.id, each.total.column))


def _wrong(checks: list[Check], may_overlap: bool = False) -> list[Check]:
    """Where most totals of a kind add up, their parts are all there, and so the others must."""
    checks = [each for each in checks if not math.isnan(each.total.persons + each.parts)]
    telling = [each.adds_up for each in checks if each.total.persons > 10 * rounding(each.number)]
    mostly = 2 * sum(telling) > len(telling)
    return [
        each
        for each in checks
        if not each.adds_up
        and (each.all or mostly or (each.parts > each.total.persons and not may_overlap))
    ]


class _Cells:
    """The counts by their labels, so that those can be found which differ in just one."""

    def __init__(self, counts: list[Count], sums: Sums) -> None:
        self._counts, self._sums = counts, sums
        self._checked: set[tuple[int, int]] = set()
        self._given = [{count.key[axis] for count in counts} for axis in range(AGE + 1)]
        self._unstated = any(
            OTHER in each.columns.given("age") for each in {c.source for c in counts}
        )
        self.telling: dict[Parts, Parts] = {
            parts: tuple(
                (split, str(meaning))
                for split, label in parts
                if split in sums.heeded and (meaning := sums.meaning(split, label)) != TOTAL
            )
            for parts in {count.parts for count in counts}
        }

    def genders(self) -> Iterator[Check]:
        for found in self._along(GENDER, BOTH):
            if parts := [found[each] for each in GENDERS if each in found]:
                yield self._check(found[BOTH], parts, len(parts) == len(GENDERS))

    def years(self) -> Iterator[Check]:
        for found in self._along(YEAR, TOTAL):
            if parts := [count for year, count in found.items() if year != TOTAL]:
                yield self._check(found[TOTAL], parts, True)

    def cantons(self) -> Iterator[Check]:
        for found in self._along(PLACE, TOTAL):
            if parts := [found[each] for each in CANTONS if each in found]:
                yield self._check(found[TOTAL], parts, len(parts) == len(CANTONS))

    def ages(self) -> Iterator[Check]:
        """The total of all ages, and classes that are also given in finer ones."""
        spans = frozenset(self._given[AGE] - {TOTAL})
        if TOTAL not in self._given[AGE] and not divided(spans):
            return
        for found in self._along(AGE):
            spans = frozenset(found.keys() - {TOTAL})
            for whole, pieces in divided(spans).items():
                yield self._check(found[whole], [found[each] for each in pieces], True)
            if TOTAL in found and spans:
                pieces = _apart(spans)
                check = self._check(found[TOTAL], [found[each] for each in pieces], False)
                if pieces[0][0] >= 60:  # the total is of these, or else far larger
                    is_whole = check.parts > max(MOST_OF_ALL * check.total.persons, 100)
                else:
                    is_whole = _covers(pieces, 0, math.inf)
                yield check._replace(all=is_whole and not self._unstated)

    def split(self, split: Split) -> Iterator[Check]:
        """Its parts may be a selection, or overlap."""
        rest = {
            parts: (tuple(each for each in telling if each[0] != split), dict(telling).get(split))
            for parts, telling in self.telling.items()
        }
        if all(label is not None for _, label in rest.values()):
            return
        found: dict[Hashable, dict[str | None, Count]] = defaultdict(dict)
        for count in self._counts:
            others, label = rest[count.parts]
            found[count.key, others][label] = count
        for each in found.values():
            if (total := each.pop(None, None)) and each:
                is_pair = each.keys() >= groups.SWISS_AND_FOREIGN
                parts = [each[k] for k in groups.SWISS_AND_FOREIGN] if is_pair else [*each.values()]
                is_list = groups.are_everyone([dict(count.parts)[split] for count in parts])
                yield self._check(total, parts, is_pair or is_list)._replace(of_split=True)

    def unchecked(self) -> Iterator[Count]:
        """Totals of both genders and all ages that have no such total of either beside them."""
        for count in self._counts if TOTAL in self._given[AGE] else ():
            is_grand = count.key[GENDER:] == (BOTH, TOTAL) and not self.telling[count.parts]
            is_checked = (count.id, count.column) in self._checked
            if is_grand and count.key[PLACE] != TOTAL and not is_checked:
                yield count

    def _along(self, axis: int, total: object = None) -> Iterator[dict[Any, Count]]:
        """The counts that differ only on this axis. Sets in which a label repeats tell nothing."""
        if total is not None and (total not in self._given[axis] or len(self._given[axis]) < 2):
            return
        found: dict[Hashable, list[Count]] = defaultdict(list)
        for count in self._counts:
            found[count.key[:axis], count.key[axis + 1 :], self.telling[count.parts]].append(count)
        for counts in found.values():
            by_label = {count.key[axis]: count for count in counts}
            if len(by_label) == len(counts) and (total is None or total in by_label):
                yield by_label

    def _check(self, total: Count, parts: Sequence[Count], complete: bool) -> Check:
        self._checked.add((total.id, total.column))
        return Check(total, sum(each.persons for each in parts), len(parts), complete)


@lru_cache(maxsize=256)
def divided(spans: frozenset[Ages]) -> dict[Ages, list[Ages]]:
    """The classes that smaller ones cover in full."""
    inside = {
        whole: _apart(
            each for each in spans - {whole} if whole[0] <= each[0] <= each[1] <= whole[1]
        )
        for whole in spans
        if whole[0] < whole[1]
    }
    return {whole: pieces for whole, pieces in inside.items() if _covers(pieces, *whole)}


def _apart(spans: Iterable[Ages]) -> list[Ages]:
    """Ascending and without overlap, of the finest there are."""
    pieces: list[Ages] = []
    for each in sorted(spans):
        if not pieces or each[0] > pieces[-1][1]:
            pieces.append(each)
    return pieces


def _covers(pieces: list[Ages], low: int, high: float) -> bool:
    return [*(each[0] for each in pieces), high + 1] == [low, *(each[1] + 1 for each in pieces)]


class _Run:
    """Counts in the order of the file. A total may be of any stretch that it starts or ends."""

    def __init__(self, counts: Iterable[Count]) -> None:
        ordered = sorted((each.id, each.column, max(0, each.persons)) for each in counts)
        self._places = [each[:2] for each in ordered]
        self._sums = [0.0, *accumulate(each[2] for each in ordered)]

    def nearest(self, total: Count, complete: bool) -> Check:
        """With the stretch that comes closest."""
        here, sums = self._at(total), self._sums
        ends = {bisect_left(sums, sums[here] + sign * total.persons) for sign in (1, -1)}
        ends = {min(max(end - back, 0), len(sums) - 1) for end in ends for back in (0, 1)}
        checks = [self._check(total, end)._replace(all=complete) for end in ends]
        return min(checks, key=lambda each: (not each.adds_up, abs(each.parts - total.persons)))

    def likeliest(self, total: Count, before: Count | None, after: Count | None) -> Check:
        """With the rows since the total before it, or else up to the one after it, or else all."""
        start, end = self._at(before) if before else 0, self._at(after) if after else None
        checks = [
            self._check(total, at) for at in (start, len(self._places) if end is None else end)
        ]
        return next((each for each in checks if each.number), self._check(total, 0))

    def _at(self, count: Count) -> int:
        return bisect_left(self._places, (count.id, count.column))

    def _check(self, total: Count, end: int) -> Check:
        here = self._at(total)
        return Check(total, abs(self._sums[end] - self._sums[here]), abs(end - here), True)


def _subtotals(counts: list[Count], cells: _Cells) -> Iterator[Check]:
    """Districts among their communes, of which the file may hold only some."""
    totals = [count for count in counts if count.key[PLACE] == SUBTOTAL and count.persons >= 0]

    def others(count: Count) -> Hashable:
        return count.source, count.key[:PLACE], count.key[GENDER:], cells.telling[count.parts]

    found: dict[Hashable, list[Count]] = defaultdict(list)
    for count in counts if totals else ():
        if isinstance(count.key[PLACE], Area):
            found[others(count)].append(count)
    runs = {labels: _Run(each) for labels, each in found.items()}
    checks = [runs[others(each)].nearest(each, False) for each in totals if others(each) in runs]
    if 2 * sum(each.adds_up for each in checks) > len(checks):
        yield from checks


def _in_runs(totals: list[Count], used: list[Count], counts: list[Count]) -> Iterator[Check]:
    """Totals that do not say of which rows they are: of the old or of all, or of one gender."""
    if not (totals := [total for total in totals if total.persons >= 0]):
        return
    young = [each for each in counts if is_young(each.key[AGE]) and TOTAL not in each.key]
    genders = {count.key[GENDER] for count in used}
    old: dict[Hashable, list[Count]] = defaultdict(list)
    everyone: dict[Hashable, list[Count]] = defaultdict(list)
    for found, some in ((old, used), (everyone, [*used, *young])):
        for count in some:
            if count.key[GENDER] in genders:
                found[count.source, count.column].append(count)
    runs = {
        column: [
            _Run(each for each in found[column] if gender in (None, each.key[GENDER]))
            for found in (old, everyone)
            for gender in (None, *GENDERS)
        ]
        for column in old
    }
    by_column: dict[Hashable, list[Count]] = defaultdict(list)
    for total in sorted(totals, key=lambda each: each.id):
        by_column[total.source, total.column].append(total)
    for column in by_column.keys() & runs.keys():
        own = by_column[column]
        for before, total, after in zip([None, *own], own, [*own[1:], None], strict=False):
            if not any(run.nearest(total, True).adds_up for run in runs[column]):
                check = runs[column][len(GENDERS) + 1].likeliest(total, before, after)
                # Where the young are not listed, a far larger total is taken to include them.
                lacks_young = len(everyone[column]) == len(old[column])
                if not (lacks_young and check.parts < MOST_OF_ALL * total.persons):
                    yield check
