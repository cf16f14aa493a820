"""A checked intensity matrix."""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from compute.markov.stay import Stay
from compute.markov.units import Floats, Mask, numbers, shares
from data.messages import InputError, Message, quoted


class Chain:
    """States, and the constant rates at which people move between them.

    `rates_per_year[i, j]` is the intensity from state `i` to state `j`: in a short time `dt`,
    the move has the probability `rate * dt`. The diagonal may be zero, or minus the sum of the
    rest of its row. Leading axes, (..., n, n), make a batch of chains over the same states,
    and every result then has those axes first.

    `dead` names the states that end a stay; by default, the last one.
    """

    def __init__(
        self, states: Sequence[str], rates_per_year: ArrayLike, dead: Sequence[str] | None = None
    ) -> None:
        self.states = tuple(states)
        n = len(self.states)
        if len(set(self.states)) != n or not n:
            raise InputError(
                Message("The states need distinct names, but are: {states}.", states=self.states)
            )
        rates = numbers(rates_per_year)
        if rates.shape[-2:] != (n, n) or not rates.size:
            raise InputError(
                Message(
                    "{n} {n:state needs|states need} {n} by {n} rates, but the shape is {shape}.",
                    n=n,
                    shape=str(rates.shape),
                )
            )
        ends = self.states[-1:] if dead is None else dead
        self.living: Mask = np.ones(n, dtype=bool)
        for state in ends:
            self.living[self._index(state)] = False
        self.rates_per_year = self._checked(np.ascontiguousarray(rates))
        self.rates_per_year.flags.writeable = False

    def starting_in(self, start: str | Mapping[str, float] | ArrayLike) -> Stay:
        """The stay of someone who starts in one state, or in a mix of states.

        A mix is shares that add up to 1: by name, as (n,), or as (..., n) with a row for each
        chain.
        """
        n = len(self.states)
        entry = np.zeros((*self.rates_per_year.shape[:-2], 1, n))
        if isinstance(start, str):
            entry[..., self._index(start)] = 1
        elif isinstance(start, Mapping):
            entry[..., [self._index(state) for state in start]] = shares(list(start.values()))
        else:
            given = shares(start)
            if given.shape not in {(n,), (*entry.shape[:-2], n)}:
                raise InputError(
                    Message(
                        "A starting mix needs a share for each of {n} states, "
                        "but its shape is {shape}.",
                        n=n,
                        shape=str(given.shape),
                    )
                )
            entry[..., 0, :] = given
        return Stay(self.states, self.living, self.rates_per_year[..., None, :, :] / 12, entry)

    def transition_matrix(self, months: ArrayLike) -> Floats:
        """`P(t) = exp(Qt)` for `t` in months, as (..., times, n, n).

        Entry `[i, j]` is the probability that someone who is in `i` now is in `j` after `t`.
        """
        return np.stack([self.starting_in(state).occupancy(months) for state in self.states], -2)

    def _index(self, state: str) -> int:
        if state not in self.states:
            raise InputError(
                Message(
                    "There is no state “{state}”. The states are {states}.",
                    state=quoted(state),
                    states=self.states,
                )
            )
        return self.states.index(state)

    def _checked(self, rates: Floats) -> Floats:
        """The rates with their diagonal filled in."""
        n = len(self.states)
        diagonal = rates.reshape(*rates.shape[:-2], n * n)[..., :: n + 1]
        given = diagonal.copy()
        diagonal[...] = 0
        leaving = rates.sum(-1)
        if not (rates.min() >= 0 and leaving.max() < np.inf):
            *_, origin, target = where = np.argwhere(~(np.isfinite(rates) & (rates >= 0)))[0]
            raise InputError(
                Message(
                    "The rate from {origin} to {target} must be finite and not negative, "
                    "but is {value}.",
                    origin=self.states[origin],
                    target=self.states[target],
                    value=float(rates[tuple(where)]),
                )
            )
        if np.count_nonzero(off := (given != 0) & ~(abs(given + leaving) <= 1e-9 * leaving)):
            where = np.argwhere(off)[0]
            raise InputError(
                Message(
                    "The diagonal rate of {state} must be 0 or {expected}, but is {value}.",
                    state=self.states[where[-1]],
                    expected=-float(leaving[tuple(where)]),
                    value=float(given[tuple(where)]),
                )
            )
        if np.count_nonzero(revived := leaving * ~self.living):
            state = self.states[np.argwhere(revived)[0, -1]]
            raise InputError(Message("{state} ends a stay, so no rate may leave it.", state=state))
        diagonal -= leaving
        return rates
