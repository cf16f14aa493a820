"""The vocabulary of care: the twelve Swiss levels, the states A to D, and the health profiles.

A level covers 20 minutes of assessed care a day (KLV art. 7a), and a state is three levels.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import Literal, get_args

import numpy as np
from numpy.typing import ArrayLike, NDArray

from data.messages import Message

State = Literal["A", "B", "C", "D"]
Profile = Literal["baseline", "severe", "nervous", "cerebrovascular", "tumor"]

MINUTES_PER_LEVEL, LEVELS_PER_STATE, TOP_LEVEL = 20, 3, 12
LEVELS = np.arange(1.0, TOP_LEVEL + 1)
LEVELS_FROM_0 = np.arange(TOP_LEVEL + 1.0)  # level 0 takes a bed and no care
CARE_LEVELS = tuple(str(level) for level in range(1, TOP_LEVEL + 1))  # as names of states
STATES: tuple[str, ...] = get_args(State)
MIDDLE_LEVELS = dict(zip(STATES, (2, 5, 8, 11), strict=True))  # what a state counts as
STATE_LEVELS = np.array([*MIDDLE_LEVELS.values()], dtype=float)
PROFILES: tuple[str, ...] = get_args(Profile)
ALL_PROFILES, ENTRY_MIX = "all", "mix"

STATE_NAMES = {
    "A": Message("A: under 1 h a day"),
    "B": Message("B: 1–2 h a day"),
    "C": Message("C: 2–3 h a day"),
    "D": Message("D: over 3 h a day"),
    "dead": Message("Died"),
}
ENTRY_STATE_NAMES = {
    "A": Message("A: under 1 h a day, levels 1–3"),
    "B": Message("B: 1–2 h a day, levels 4–6"),
    "C": Message("C: 2–3 h a day, levels 7–9"),
    "D": Message("D: over 3 h a day, levels 10–12"),
    ENTRY_MIX: Message("Mix of entry states"),
    **{level: Message("Level {level}", level=level) for level in CARE_LEVELS},
}
PROFILE_NAMES = {
    "baseline": Message("profile::Baseline"),
    "severe": Message("Severe conditions"),
    "nervous": Message("Nervous disease"),
    "cerebrovascular": Message("Cerebrovascular disease"),
    "tumor": Message("Tumor"),
    ALL_PROFILES: Message("All admissions"),
}
PROFILE_DESCRIPTIONS = {
    "baseline": Message("Mostly heart, bone and joint complaints; the least dependent at entry."),
    "severe": Message("Mental illness such as dementia, with heavy dependence in daily life."),
    "nervous": Message("A disease of the nervous system, such as Parkinson’s; heavily dependent."),
    "cerebrovascular": Message(
        "A stroke or a similar disease, often with mental and heart problems."
    ),
    "tumor": Message("Cancer among many diagnoses; rare, with by far the shortest stays."),
    ALL_PROFILES: Message(
        "The five profiles together, in the shares in which Geneva admitted them."
    ),
}


def state_of_level(level: int) -> str:
    """A for the levels 0 to 3, up to D for 10 to 12."""
    return STATES[max(level - 1, 0) // LEVELS_PER_STATE]


def by_state(residents: Sequence[float]) -> list[int]:
    """Those at the levels 0 to 12, summed for A to D."""
    edges = (0, *range(LEVELS_PER_STATE + 1, len(residents) + 1, LEVELS_PER_STATE))
    return [int(sum(residents[low:high])) for low, high in pairwise(edges)]


def care_hours_per_day(levels: ArrayLike) -> NDArray[np.float64]:
    """Hours of assessed care, shaped as `levels`. A level counts as the middle of its band."""
    minutes = MINUTES_PER_LEVEL * np.asarray(levels, dtype=float) - MINUTES_PER_LEVEL / 2
    return np.asarray(np.maximum(minutes, 0) / 60)


def grouped(values: NDArray[np.float64], levels: NDArray[np.float64]) -> NDArray[np.float64]:
    """Values whose last axis runs over `levels`, summed into (..., 4) for A to D."""
    state = np.maximum(levels - 1, 0) // LEVELS_PER_STATE
    return np.stack([values[..., state == at].sum(-1) for at in range(len(STATES))], -1)
