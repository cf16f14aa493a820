"""A fit beside the records that it came from, and whether it is good enough to plan with.

The limits are our own rules of thumb. A model that passes describes its records; whether the future
resembles them, no check can tell.
"""

from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np

from compute import lazy_scipy
from compute.fitting.clashes import fastest_plausible
from compute.fitting.estimation import Fit
from compute.fitting.occupancy import Z_95, observed
from compute.fitting.panel import Panel
from compute.fitting.pieces import advanced
from compute.markov import Floats
from compute.markov.units import round_step
from data.care import STATES
from data.messages import Message
from data.models.names import move_name

FEWEST_ENDED, ENOUGH_ENDED = 30, 100  # with 100, a mean stay is known to about a fifth
# In points of percent. Between snapshots the observed states lag, which takes some more.
CURVE_POINTS, MIX_POINTS, MIX_POINTS_OF_SNAPSHOTS = 5, 5, 10
STILL_OBSERVED, LONGEST_YEARS, MOST_STEPS, MOST_KINDS = 0.1, 10, 40, 500

Grade = Literal["good", "caution", "poor"]
GRADES: tuple[Grade, ...] = ("good", "caution", "poor")


@dataclass(frozen=True)
class Figures:
    """Of a stay, up to the verdict's horizon. The shares are of 1."""

    time_in_home: float
    died: float
    left: float
    case_mix: tuple[float, ...]  # of that time, by living state


@dataclass(frozen=True)
class Verdict:
    """Times are in years, if the records' unit is known."""

    stays: int
    ended: int
    horizon: float  # up to which one stay in ten is observed
    observed: Figures
    model: Figures
    curve_points: float  # the widest gap in the share that has died or left
    curve_time: float  # when that is
    curve_limit: float
    mix_points: float  # the widest gap in the case mix
    mix_limit: float
    grades: dict[str, Grade]  # by rule: "size", "curve", "mix" and "reading"

    @property
    def grade(self) -> Grade:
        """The worst of the rules'."""
        return max(self.grades.values(), key=GRADES.index)


def verdict(fitted: Fit) -> Verdict:
    """A gap counts only as far as it is beyond chance too, and twice the limit is poor."""
    panel, n = fitted.panel, len(fitted.panel.states.living)
    followed = panel.followed[panel.timed] * panel.years
    end = float(np.quantile(followed, 1 - STILL_OBSERVED) or followed.max())
    step = round_step(end / MOST_STEPS)
    if panel.unit and end >= 1:  # whole years, by months or by quarters
        end, step = min(int(end), LONGEST_YEARS), 1 / 12 if end < 6 else 1 / 4
    steps = max(int(end / step + 1e-9), 1)
    times = step * np.arange(steps + 1)
    seen = observed(panel, times / panel.years, with_errors=False)
    shares, lived = _course(fitted, step / panel.years, steps)
    ours, theirs = (
        Figures(
            float(time[:n].sum() * panel.years),
            float(last[n]),
            float(last[n + 1 :].sum()),
            tuple((time[:n] / time[:n].sum()).tolist()),
        )
        for last, time in ((shares[-1], lived), (seen.shares[-1], seen.time_in_state[-1]))
    )
    gaps = 100 * abs(shares - seen.shares)[:, n:].max(1)
    # A share that is known from so many stays is uncertain by this many points, at most.
    chance = 100 * Z_95 * 0.5 / np.sqrt(panel.admitted.sum())
    mix_points = 100 * float(abs(np.subtract(ours.case_mix, theirs.case_mix)).max())
    mix_limit = max(MIX_POINTS if panel.intervals.held.all() else MIX_POINTS_OF_SNAPSHOTS, chance)
    ended = int(panel.transition_counts()[:, n].sum() + panel.discharge_counts().sum())
    deathless = bool(panel.states.care_levels) and not panel.states.death
    grades: dict[str, Grade] = {
        "size": "poor" if deathless else GRADES[(ended < ENOUGH_ENDED) + (ended < FEWEST_ENDED)],
        "curve": _graded(gaps.max(), max(CURVE_POINTS, chance)),
        "mix": _graded(mix_points, mix_limit),
        "reading": "caution" if doubts(fitted) else "good",
    }
    return Verdict(
        panel.entries.size,
        ended,
        round(float(times[-1]), 10),
        theirs,
        ours,
        float(gaps.max()),
        round(float(times[gaps.argmax()]), 10),
        float(max(CURVE_POINTS, chance)),
        mix_points,
        float(mix_limit),
        grades,
    )


def doubts(fitted: Fit) -> list[Message]:
    """Why the file may have been misread: what the reader found, and moves that are too fast."""
    panel, states = fitted.panel, fitted.panel.states
    if len(states.living) > len(STATES):  # single levels are passed through quickly
        return [*panel.doubts]
    limit = np.log(2 * fastest_plausible(panel) * panel.years)
    fast = [
        move_name(states.names[a], states.names[b])
        for (a, b), rate in zip(states.moves, fitted.usual_rates(), strict=True)
        if rate.estimate is not None and rate.estimate > limit
    ]
    too_fast = Message("These moves are far faster than in any home: {moves}.", moves=fast)
    return [*panel.doubts, *[too_fast] * bool(fast)]


def _graded(gap: float, limit: float) -> Grade:
    return GRADES[int(gap > limit) + int(gap > 2 * limit)]


def expected(fitted: Fit, step: float, steps: int) -> Floats:
    """The mean over admissions, each from their entry state and covariates: (steps + 1, states)."""
    return _course(fitted, step, steps)[0]


def _course(fitted: Fit, step: float, steps: int) -> tuple[Floats, Floats]:
    """The shares after each step, and the time in each state in all."""
    panel = fitted.panel
    kinds, there = _admissions(panel, fitted)
    size, times = there.shape[-1], step * np.arange(steps + 1)
    starts = {start / panel.years for it in fitted.covariates for start, _ in it.schedule} | {0.0}
    lag = sum(each.lag_years for each in fitted.covariates)
    if ageing := any(each.advances for each in fitted.covariates):
        starts |= {*np.arange(0, times[-1], 1 / panel.years).tolist()}
    edges = np.union1d(times, [start for start in starts if start < times[-1]])
    shares, lived, onward = [there.sum((0, 1))], np.zeros(size), dict[object, Floats]()
    for begin, end in pairwise(edges):
        years = max(start for start in starts if start <= begin + 1e-9 * step) * panel.years
        if (key := (years, round((end - begin) / step, 9))) not in onward:
            older = np.floor(years + 1e-9) + 0.5 - lag if ageing else 0
            design = advanced(fitted.covariates, kinds, np.full(len(kinds), years), older)
            log_rates = fitted.estimates[0] + design @ fitted.estimates[1:] + np.log(end - begin)
            rates = np.zeros((len(kinds), size, size))
            rates[:, *np.transpose(panel.states.moves)] = np.exp(np.minimum(log_rates, 20))
            onward[key] = lazy_scipy.linalg.expm(
                (rates - np.eye(size) * rates.sum(-1, keepdims=True)) / 2
            )
        middle = there @ onward[key]
        before, there = there, middle @ onward[key]
        lived += (before + 4 * middle + there).sum((0, 1)) * (end - begin) / 6  # Simpson's rule
        if end in times:
            shares.append(there.sum((0, 1)))
    return np.array(shares), lived


def _admissions(panel: Panel, fitted: Fit) -> tuple[Floats, Floats]:
    """Their distinct rows of the design, and (kinds, 1, states) shares. Many are sampled evenly."""
    stays = panel.person[panel.opens]
    first = np.flatnonzero(np.diff(stays, prepend=-1))
    admitted = np.isin(stays[first], panel.person[panel.entries[panel.admitted]])
    first = first[admitted] if admitted.any() else first
    since = panel.time[panel.opens[first]] * panel.years
    rows = advanced(fitted.covariates, fitted.design[first], 0 * since, -since)
    order, start = np.lexsort([since * 0, *rows.T]), panel.intervals.start[first]
    new = np.diff(rows[order], axis=0, prepend=np.inf).any(1) | (np.arange(first.size) == 0)
    if new.sum() > MOST_KINDS:  # each run of alike stays takes the covariates of its first
        new = np.arange(first.size) % -(-first.size // MOST_KINDS) == 0
    size = len(panel.states.living) + 1 + len(panel.states.leaving)
    shares = np.zeros((new.sum(), 1, size))
    np.add.at(shares[:, 0], (np.cumsum(new) - 1, start[order]), 1 / first.size)
    return rows[order[new]], shares
