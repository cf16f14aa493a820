"""Occupancy over time since entry, as observed (Aalen and Johansen).

A person counts as being in the state last seen until the next row. All moves at one time are one
step, and those whose records end at that time are still at risk in it. Standard errors are the
infinitesimal jackknife's, as in R's survival, and include the mix of entry states. Someone who
was admitted before the records began is at risk only from their first row on.
"""

from dataclasses import dataclass, replace

import numpy as np

from compute import lazy_scipy
from compute.fitting.panel import Panel
from compute.fitting.pieces import DIGITS
from compute.fitting.states import ALIVE
from compute.markov import Floats
from compute.progress import Progress, no_progress
from data.messages import Message

Z_95 = 1.959964
DESCRIBING = Message("Describing the records")


@dataclass(frozen=True)
class Occupancy:
    """The `shares` of entrants in each state at some times since entry, with standard `errors`.

    Each array is (times, states), in the order living states, death, ways of leaving.
    """

    people: int
    shares: Floats
    errors: Floats
    time_in_state: Floats  # up to each time, in the panel's unit

    @property
    def band(self) -> tuple[Floats, Floats]:
        """The 95% interval, formed on the logit scale."""
        inner = np.clip(self.shares, 1e-12, 1 - 1e-12)
        reach = Z_95 * np.where(self.errors > 1e-9, self.errors, 0) / (inner * (1 - inner))
        middle = lazy_scipy.special.logit(inner)
        return lazy_scipy.special.expit(middle - reach), lazy_scipy.special.expit(middle + reach)


def observed(
    panel: Panel,
    times: Floats,
    group: int | None = None,
    progress: Progress = no_progress,
    with_errors: bool = True,
) -> Occupancy:
    """The occupancy at rising `times` in the panel's unit, for everyone or for one entry `group`.

    It starts from the mix of entry states and assumes no rates. At each time at which someone
    moves, the share in state `i` passes on to `j` the fraction of those at risk in `i` who made
    that move.

    Among snapshots, those who join late have a fresher state than the others. The exits are then
    estimated without regard to the states, which only divide those who remain.
    """
    full = _estimate(panel, times, group, progress, with_errors)
    if panel.intervals.held.all() or not panel.time[panel.entries].any():
        return full
    as_one = replace(panel, state=np.where(panel.state < ALIVE, 0, panel.state))
    plain, n = _estimate(as_one, times, group, progress, with_errors), len(panel.states.living)

    def divided(whole: Floats, parts: Floats, by: Floats) -> Floats:
        factor = whole[:, :1] / np.maximum(by[:, :n].sum(1, keepdims=True), 1e-300)
        return np.hstack([parts[:, :n] * factor, whole[:, n:]])

    lived = [np.diff(each.time_in_state, axis=0, prepend=0) for each in (plain, full)]
    errors = divided(plain.shares, full.errors, full.shares)
    return Occupancy(
        full.people,
        divided(plain.shares, full.shares, full.shares),
        np.hstack([errors[:, :n], plain.errors[:, n:]]),
        divided(lived[0], lived[1], lived[1]).cumsum(0),
    )


def _estimate(
    panel: Panel, times: Floats, group: int | None, progress: Progress, with_errors: bool
) -> Occupancy:
    n = len(panel.states.living) + 1 + len(panel.states.leaving)
    chosen = panel.timed & (True if group is None else panel.group[panel.entries] == group)
    entries, admitted = panel.entries[chosen], panel.admitted[chosen]
    admitted, first_states = admitted | ~admitted.any(), panel.state[entries]
    who, begin, end, origin, target = _spells(panel, panel.person[entries])
    moments = np.unique(end[origin != target])
    # A spell is at risk at the moments from index `since` up to, not including, `until`.
    since, until = (np.searchsorted(moments, each, "right") for each in (begin, end))
    at_risk = np.zeros((moments.size + 1, n))
    np.add.at(at_risk, (since, origin), 1)
    np.add.at(at_risk, (until, origin), -1)
    at_risk = np.maximum(at_risk.cumsum(0), 1)

    shares = np.bincount(first_states[admitted], minlength=n) / admitted.sum()
    influence = (np.eye(n)[first_states] - shares) * admitted[:, None] / admitted.sum()
    lived, now, done, results = np.zeros(n), 0.0, 0, []
    for time in np.round(times, DIGITS):
        progress(DESCRIBING, None)
        stop = int(np.searchsorted(moments, time, "right"))
        spells = np.flatnonzero((since < stop) & (until > done))
        moved = spells[(origin[spells] != target[spells]) & (until[spells] <= stop)]
        hazard = np.zeros((stop - done, n, n))
        np.add.at(hazard, (until[moved] - 1 - done, origin[moved], target[moved]), 1)
        hazard /= at_risk[done:stop, :, None]
        hazard -= np.eye(n) * hazard.sum(-1, keepdims=True)

        path, onward = [shares], [np.eye(n)]
        for step in hazard:
            path.append(path[-1] + path[-1] @ step)
        course = np.array(path)
        lived = lived + np.diff([now, *moments[done:stop], time]) @ course
        if not with_errors:
            shares, now, done = course[-1], time, stop
            results.append((np.maximum(shares, 0), np.zeros(n), lived))
            continue

        for step in hazard[::-1]:
            onward.append(onward[-1] + step @ onward[-1])
        after = np.array(onward[::-1])  # after[k]: from before moment k
        weight = course[:-1] / at_risk[done:stop]
        expected = np.concatenate(
            [np.zeros((1, n, n)), (weight[..., None] * (hazard @ after[1:])).cumsum(0)]
        )
        first, last = (np.clip(each[spells] - done, 0, stop - done) for each in (since, until))
        influence = influence @ after[0]
        np.add.at(
            influence, who[spells], expected[first, origin[spells]] - expected[last, origin[spells]]
        )
        k, a, b = until[moved] - 1 - done, origin[moved], target[moved]
        np.add.at(influence, who[moved], weight[k, a, None] * (after[k + 1, b] - after[k + 1, a]))

        shares, now, done = course[-1], time, stop
        results.append((np.maximum(shares, 0), np.linalg.norm(influence, axis=0), lived))
    return Occupancy(entries.size, *map(np.array, zip(*results, strict=True)))


def _spells(panel: Panel, stays: np.ndarray) -> tuple[np.ndarray, ...]:
    """Whose, from when to when, in which state, and into which. The last may be the same state."""
    rows = np.flatnonzero(np.isin(panel.person, stays))
    stay, time, state = panel.person[rows], panel.time[rows].round(DIGITS), panel.state[rows]
    state = state[np.maximum.accumulate(np.where(state == ALIVE, 0, np.arange(rows.size)))]
    state, entry = panel.states.places(state, 0), np.diff(stay, prepend=-1) != 0
    # An assessment on the day of an exit is passed over, so that nobody moves twice in one step.
    keep = entry | (np.diff(time, append=np.inf) != 0) | np.roll(entry, -1)
    stay, time, state, entry = stay[keep], time[keep], state[keep], entry[keep]
    # Whoever leaves on the day of their first row was at risk on it, as all are at entry.
    at_once = entry & ((time == 0) | (np.diff(time, append=np.inf) == 0))
    time = time - at_once * 10.0 ** (1 - DIGITS)
    closes = np.flatnonzero(~entry)
    who = np.searchsorted(stays, stay[closes])
    return who, time[closes - 1], time[closes], state[closes - 1], state[closes]
