"""Lifetime results, by removing one state at a time from the chain.

Whoever would have entered the removed state is sent straight on to where they would have left
for. Without growth this needs no subtraction (Grassmann, Taksar and Heyman, 1985), so it loses
no digits on stiff rates, where solving the linear system does.
"""

import numpy as np

from compute.markov.units import Floats, Mask


def lifetime_months(generator: Floats, start: Floats, living: Mask, force: float = 0.0) -> Floats:
    """Expected months in each living state, each weighted by `exp(-force * t)`.

    `generator` is (..., n, n) and `start` (..., n). The result is (..., living states), and
    infinite for a state that is never left for good, or not as fast as the weight grows.
    """
    m = int(living.sum())
    from_living = generator[..., living, :]
    moves = from_living[..., living]
    # A row per state and one for the start. Columns: moves, the way out, time spent by state.
    table = np.zeros((*start.shape[:-1], m + 1, 2 * m + 1))
    table[..., :m, :m] = moves
    table[..., :m, m] = from_living[..., ~living].sum(-1) + force
    table[..., :m, m + 1 :] = np.eye(m)
    table[..., m, :m] = start[..., living]
    endless = np.zeros((*start.shape[:-1], m), dtype=bool)
    for state in range(m):
        onward = table[..., state, state + 1 :]
        leaving = onward[..., : m - state].sum(-1)
        if (stuck := leaving <= 0).any():
            endless[..., state] = stuck
            onward[stuck] = 0
            onward[stuck, m - state - 1] = 1
            leaving = np.where(stuck, 1.0, leaving)
        arriving = table[..., state + 1 :, state, None]
        table[..., state + 1 :, state + 1 :] += (
            arriving * (onward / leaving[..., None])[..., None, :]
        )
    months = table[..., m, m + 1 :]
    if endless.any():
        visited = reachable(moves, start[..., living] > 0)
        months[reachable(moves, endless & visited)] = np.inf
    return months


def reachable(rates: Floats, origins: Mask) -> Mask:
    """The states, (..., n), to which some path leads from `origins`, those included."""
    for _ in range(rates.shape[-1] - 1):
        origins = origins | (origins[..., :, None] & (rates > 0)).any(-2)
    return origins


def without(generator: Floats, start: Floats, skipped: Mask) -> tuple[Floats, Floats]:
    """The chain as seen by a clock that stands still in the `skipped` states.

    A skipped state that cannot be left keeps those who enter it.
    """
    n = generator.shape[-1]
    rows = np.concatenate([generator, start[..., None, :]], axis=-2)
    diagonal = np.arange(n)
    rows[..., diagonal, diagonal] = 0
    for state in np.flatnonzero(skipped):
        onward = rows[..., state, :].copy()
        leaving = onward.sum(-1, keepdims=True)
        arriving = np.where(leaving > 0, rows[..., state], 0.0)
        rows[..., state] -= arriving
        rows += arriving[..., None] * (onward / np.where(leaving > 0, leaving, 1.0))[..., None, :]
        rows[..., state, :] = 0
        rows[..., diagonal, diagonal] = 0
    rows[..., diagonal, diagonal] = -rows[..., :n, :].sum(-1)
    return rows[..., :n, :], rows[..., n, :]
