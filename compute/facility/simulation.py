"""Seeded futures of a home, move by move in continuous time, with all beds advanced at once.

Beds are independent of each other, except after a closure: there, the first to go in each
future leave their beds empty. Within a phase of a stay no rate depends on the time already spent,
so a stretch, or a new phase, can start afresh from the cell in which the last one ended.
"""

import os
from concurrent.futures import ThreadPoolExecutor
from dataclasses import fields
from functools import cache
from itertools import pairwise
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from compute.facility.casemix import Casemix
from compute.facility.dice import Dice, QuickDice, Singles
from compute.facility.expected import Counted, Course, expected_course, stretches
from compute.facility.scale import Indices, Scale
from compute.facility.tally import DIED, LEFT, Tally
from compute.markov import Floats

BEDS_AT_ONCE = 30_000  # small enough to stay in the processor's cache
BEDS_IN_A_THREAD = 60_000  # large enough that threads seldom wait for each other
THREADS = min(os.cpu_count() or 1, 4)
BEDS_FOR_A_MEAN, FEWEST_FOR_A_MEAN, MOST_FOR_A_MEAN, SEED_OF_A_MEAN = 400_000, 50, 10_000, 16
Times: TypeAlias = NDArray[np.floating[Any]]


def simulated_courses(
    mix: Casemix,
    places: NDArray[np.int64],
    futures: int,
    seed: int,
    apart: bool = False,
    months: int | None = None,
) -> Course:
    """`futures` random courses under `places`, the limit on residents in each half month.

    The futures are drawn in batches. Batches that are kept `apart` each have quick dice of their
    own, and so can run side by side. The result does not depend on how many do.

    With fewer `months` than `places` has, it gives the beginning of the very same futures.
    """
    horizon, n = places.size // 2, mix.levels.size
    # Where rates change, the futures make the expected course: it must not depend on the horizon.
    months, own_dice = months or horizon, apart or bool(mix.later)
    if months < horizon and not own_dice:  # a batch's draws begin where the last one's end
        return simulated_courses(mix, places, futures, seed).until(months)
    moves, random = _Moves(mix), np.random.Generator(np.random.SFC64(seed))
    # The futures lie side by side in memory, since all that follows works across them.
    totals = np.empty((futures, months + 1, n + 2), order="F")
    at_once = BEDS_IN_A_THREAD if apart else BEDS_AT_ONCE
    step = max(at_once // max(places.max(), round(mix.present.sum()), 1), 1)
    batches = [totals[first : first + step] for first in range(0, futures, step)]

    def fill(batch: Floats, stream: np.random.Generator) -> None:
        tally = Tally(len(batch), months + 1, moves.state)
        homes = _Homes(moves, tally, (QuickDice if own_dice else Dice)(stream, moves.admitted))
        for start, end, limit in stretches(places):
            years = [month for month in range(0, horizon, 12) if mix.later and start < month < end]
            for since, until in pairwise([start, *years, end]):
                if since < months:
                    homes.advance(since, until, limit)
        tally.write(batch)

    if own_dice:
        list(_pool(THREADS, os.getpid()).map(fill, batches, random.spawn(len(batches))))
    else:
        for batch in batches:
            fill(batch, random)
    return Counted(totals[..., :n], totals[..., n], totals[..., n + 1])


@cache
def _pool(threads: int, process: int) -> ThreadPoolExecutor:
    """One for all visitors, since each thread keeps the memory that it has once needed.

    A forked process inherits no threads, and so gets its own.
    """
    return ThreadPoolExecutor(threads, "futures")


def mean_course(mix: Casemix, places: NDArray[np.int64]) -> Course:
    """The expected course. Where rates change within a stay, the mean of seeded futures."""
    if not mix.later:
        return expected_course(mix, places)
    beds = max(int(places.max()), round(mix.present.sum()), 1)
    futures = min(max(BEDS_FOR_A_MEAN // beds, FEWEST_FOR_A_MEAN), MOST_FOR_A_MEAN)
    courses = simulated_courses(mix, places, futures, SEED_OF_A_MEAN)
    return Course(*(getattr(courses, each.name).mean(0) for each in fields(Course)))


class _Moves:
    """For each cell: its state, its mean wait, and where it leads with which probability.

    A `target` is a cell, `DIED` or `LEFT`. The cells of each later phase follow those of the one
    before.
    """

    def __init__(self, mix: Casemix) -> None:
        starts, mixes = zip(*mix.phases, strict=True)
        kinds, n = len(mixes) * len(mix.admitted), mix.levels.size
        self.starts, self.per_phase, self.tenure = starts, mix.admitted.size, mix.tenure
        self.lasts = np.repeat(np.diff(starts, append=np.inf), self.per_phase).astype(np.float32)
        self.admitted = mix.admitted.ravel()
        self.state = np.tile(np.arange(n), kinds)
        rates = np.vstack([np.dstack([it.moving, it.ending]) for it in mixes]).reshape(
            kinds * n, -1
        )
        rates = np.maximum(rates / 12, 0)
        leaving = np.maximum(rates.sum(-1), 1e-30)
        self.wait = (1 / leaving).astype(np.float32)
        self.ways = int(np.count_nonzero(rates, axis=-1).max())
        order = np.argsort(rates, axis=-1)[:, -self.ways :]
        chances = np.take_along_axis(rates, order, -1).cumsum(-1) / leaving[:, None]
        self.thresholds = np.ascontiguousarray(chances.T[:-1], dtype=np.float32)
        first_of_kind = (np.arange(kinds * n) - self.state)[:, None]
        exits = np.where(mix.fatal, DIED, LEFT)[np.maximum(order - n, 0)]
        self.target = np.where(order >= n, exits, first_of_kind + order).ravel()

        # Cohort c owns the stretch from c to c + 1 of one scale, so one search places everyone.
        today = mix.today
        self.cohort = np.repeat(np.arange(len(today)), [each.count for each in today])
        self.cells = np.concatenate([np.empty(0, np.intp), *(each.cells for each in today)])
        lower = (c + each.shares.cumsum() - each.shares for c, each in enumerate(today))
        self.scale = Scale(np.concatenate([[], *lower]), len(today))

    def after(self, cell: Indices, chance: Singles) -> Indices:
        """The target to which a chance between 0 and 1 leads from each cell."""
        way = np.zeros(cell.size, np.uint8)
        for threshold in self.thresholds:
            way += (chance >= threshold.take(cell)).view(np.uint8)
        return self.target.take(cell * self.ways + way)

    def placed(self, cell: Indices, random: np.random.Generator) -> tuple[Indices, Times]:
        """Today's residents in their phases, and when those end."""
        if self.tenure is None:
            return cell, self.lasts.take(cell)
        months = self.tenure.shape[-1]
        scale = self.tenure.cumsum() - self.tenure.ravel()  # each cell's shares add up to 1
        month = np.searchsorted(scale, cell + random.random(cell.size), "right") - 1 - cell * months
        since = np.clip(month, 0, months - 1) + random.random(cell.size)
        phase = np.searchsorted(self.starts, since, "right") - 1
        due = np.append(self.starts[1:], np.inf)[phase] - since
        return cell + phase * self.per_phase, due.astype(np.float32)


class _Homes:
    """Some futures of one home.

    A resident is a cell, the time at which their phase is due to end, and their future's row in
    the tally for the first month. What happens within a month counts at its end.
    """

    def __init__(self, moves: _Moves, tally: Tally, dice: Dice) -> None:
        self._moves, self._tally, self._dice = moves, tally, dice
        self._futures, self._rows = tally.shape
        self._first = np.arange(self._futures) * self._rows + 1
        place = moves.cohort + dice.random.random((self._futures, moves.cohort.size))
        cell = moves.cells.take(moves.scale.find(place.ravel()))
        self._cell, self._due = moves.placed(cell, dice.random)
        self._row = np.repeat(self._first, moves.cohort.size)
        tally.enter(self._row - 1, self._cell)

    def advance(self, start: float, end: float, limit: int) -> None:
        """Live from `start` to `end`, admitting up to `limit` residents."""
        room = limit - np.bincount(self._row // self._rows, minlength=self._futures)
        new = np.repeat(self._first, np.maximum(room, 0))
        row = np.concatenate([self._row, new])
        clock = np.full(row.size, start, np.float32)
        cell = np.concatenate([self._cell, self._admit(new, clock[: new.size], end)])
        due = np.concatenate([self._due, clock[: new.size] + self._moves.lasts[0]])
        self._staying: list[tuple[Indices, Indices, Times]] = [(cell[:0], row[:0], due[:0])]
        if room.min() < 0:
            row, clock = self._live(cell, row, clock, due, end, refill=False)
            order = np.lexsort((clock, row))
            row, clock = row[order], clock[order]
            gone_before = np.arange(row.size) - np.searchsorted(row, row)
            refilled = gone_before >= -room[row // self._rows]
            row, clock = row[refilled], clock[refilled]
            cell, due = self._admit(row, clock, end), clock + self._moves.lasts[0]
        self._live(cell, row, clock, due, end, refill=True)
        self._cell, self._row, self._due = map(np.concatenate, zip(*self._staying, strict=True))

    def _live(
        self, cell: Indices, row: Indices, clock: Times, due: Times, end: float, refill: bool
    ) -> tuple[Indices, Times]:
        """Move everyone until `end`. Gives the row and time of each bed that was left empty."""
        moves, tally, dice = self._moves, self._tally, self._dice
        empty, in_phases = [(row[:0], clock[:0])], len(moves.starts) > 1
        while cell.size:
            clock += dice.waits(cell.size) * moves.wait.take(cell)
            if in_phases:
                self._pass_phases(cell, clock, due, end)
            if (over := clock >= end).any():
                done, going = over.nonzero()[0], (~over).nonzero()[0]
                self._staying.append((cell.take(done), row.take(done), due.take(done)))
                cell, row, clock = cell.take(going), row.take(going), clock.take(going)
                due = due.take(going) if in_phases else due[: going.size]  # else all are endless
            seen, at = self._counted(row, clock, end)
            if refill and not at.size:  # all have passed the tally's last month
                break
            before, cell = cell, moves.after(cell, dice.chances(cell.size))
            gone, ended = (cell < 0).nonzero()[0], (cell[seen] < 0).nonzero()[0]
            tally.end(at.take(ended), cell[seen].take(ended))
            if refill:
                cell[gone] = dice.admissions(gone.size)
                if in_phases:
                    due[gone] = clock[gone] + moves.lasts[0]
            tally.move(at, before[seen], cell[seen])
            if not refill:
                empty.append((row[gone], clock[gone]))
                staying = cell >= 0
                cell, row, clock, due = cell[staying], row[staying], clock[staying], due[staying]
        rows, clocks = zip(*empty, strict=True)
        return np.concatenate(rows), np.concatenate(clocks)

    def _pass_phases(self, cell: Indices, clock: Times, due: Times, end: float) -> None:
        """Whoever would move only after their phase has ended waits afresh from then."""
        moves, late = self._moves, np.flatnonzero((clock >= due) & (due < end))
        while late.size:
            cell[late] += moves.per_phase
            clock[late] = due[late] + self._dice.waits(late.size) * moves.wait[cell[late]]
            due[late] += moves.lasts[cell[late]]
            late = late[(clock[late] >= due[late]) & (due[late] < end)]

    def _admit(self, row: Indices, clock: Times, end: float) -> Indices:
        cell, (seen, at) = self._dice.admissions(row.size), self._counted(row, clock, end)
        self._tally.enter(at, cell[seen])
        return cell

    def _counted(self, row: Indices, clock: Times, end: float) -> tuple[Indices | slice, Indices]:
        """Which of these times fall within the tally, and where.

        While any do, the others must still move, since that decides which draws they get.
        """
        months = self._rows - 1
        seen = slice(None) if end <= months else (clock < months).nonzero()[0]
        return seen, row[seen] + clock[seen].astype(np.intp)
