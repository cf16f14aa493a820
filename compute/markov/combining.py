"""Several stays as one: a population, a batch, or one after the other."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from compute.markov.phases import stay_of
from compute.markov.stay import Stay
from compute.markov.units import shares
from data.messages import InputError, Message


def mix(stays: Sequence[Stay], weights: ArrayLike) -> Stay:
    """A population of which the shares `weights` follow each of `stays`.

    Occupancy, time and cost are weighted averages of the results, never of the matrices, and
    quantiles are those of the whole population.
    """
    parts = shares(weights)
    if parts.shape != (len(stays),):
        raise InputError(
            Message(
                "{n} {n:stay needs|stays need} as many weights, not {given}.",
                n=len(stays),
                given=parts.size,
            )
        )
    first, starts = _alike(stays)
    return stay_of(
        first.states,
        first.living,
        starts,
        np.concatenate([stay.generators(starts) for stay in stays], axis=-3),
        np.concatenate([stay.start * part for stay, part in zip(stays, parts, strict=True)], -2),
    )


def batch(stays: Sequence[Stay]) -> Stay:
    """`stays` side by side along a new first axis, to be calculated in one go."""
    first, starts = _alike(stays)
    n = len(first.states)
    most_parts = max(stay.start.shape[-2] for stay in stays)
    start = np.zeros((len(stays), *first.start.shape[:-2], most_parts, n))
    generators = np.zeros((len(starts), *start.shape, n))
    for index, stay in enumerate(stays):
        parts = stay.start.shape[-2]
        start[index, ..., :parts, :] = stay.start
        generators[:, index, ..., :parts, :, :] = stay.generators(starts)
    return stay_of(first.states, first.living, starts, generators, start)


def in_phases(stays: Sequence[Stay], starts: Sequence[float]) -> Stay:
    """The start of the first, and from each of the months `starts` on the rates of one of them."""
    first, _ = _alike(stays)
    if len(starts) != len(stays) or starts[0] or (np.diff(starts) <= 0).any():
        raise InputError(Message("Each phase needs a start, and the starts must rise from 0."))
    generators = np.array([stay.generator for stay in stays])
    return stay_of(first.states, first.living, starts, generators, first.start)


def _alike(stays: Sequence[Stay]) -> tuple[Stay, list[float]]:
    """The first, and the times at which the rates of any change."""
    if len({(stay.states, stay.living.tobytes(), stay.start.shape[:-2]) for stay in stays}) != 1:
        raise InputError(
            Message("Give one or more stays, all with the same states and the same batch shape.")
        )
    return stays[0], sorted({start for stay in stays for start in stay.starts})
