"""The states of a resident model, and what each of them and each move between them means."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from enum import Enum
from functools import cached_property
from itertools import product

import numpy as np
from numpy.typing import ArrayLike

from compute.markov import Chain, Floats, Stay
from compute.markov.phases import stay_of
from compute.markov.units import Mask
from data.care import CARE_LEVELS, LEVELS, MIDDLE_LEVELS, STATE_NAMES, STATES, grouped
from data.messages import InputError, Message


class Move(Enum):
    """What a move means for a resident. Care quality acts on all but `LEAVING`."""

    WORSENING = "worsening"
    RECOVERY = "recovery"
    DEATH = "death"
    LEAVING = "leaving"  # alive: for home, a hospital or another nursing home


@dataclass(frozen=True)
class Living:
    """A state in the home. Its care `level`, 1 to 12, sets its hours and its price."""

    name: str
    level: int


@dataclass(frozen=True)
class Exit:
    """A way in which a stay ends: by `Move.DEATH` or `Move.LEAVING`. Charts show its `label`."""

    name: str
    move: Move
    label: Message


DIED = Exit("dead", Move.DEATH, STATE_NAMES["dead"])
LEFT = Exit("left", Move.LEAVING, Message("Left alive"))


class States:
    """A model's states, in the order of its matrices. Any order and any names will do.

    A move to a higher level is worsening, one to a lower level is recovery, and an exit says what
    it is. `moves` declares the others by (origin, target): those between states of one level.
    """

    def __init__(
        self, *declared: Living | Exit, moves: Mapping[tuple[str, str], Move] | None = None
    ) -> None:
        self.declared = declared
        self.names = tuple(state.name for state in declared)
        self.living = tuple(state for state in declared if isinstance(state, Living))
        self.exits = tuple(state for state in declared if isinstance(state, Exit))
        self.is_living: Mask = np.array([isinstance(state, Living) for state in declared])
        self.levels: Floats = np.array([state.level for state in self.living], dtype=float)
        self._moves = dict(moves or {})
        if not (self.living and self.exits and np.isin(self.levels, LEVELS).all()):
            raise InputError(
                Message("A model needs an exit, and living states with care levels from 1 to 12.")
            )
        for end in self.exits:
            if end.name in STATES or end.move not in (Move.DEATH, Move.LEAVING):
                raise InputError(
                    Message(
                        "The exit “{name}” must be death or leaving, and not be called A to D.",
                        name=end.name,
                    )
                )

    def with_exit(self, end: Exit) -> "States":
        """The same states, and after them one more exit."""
        return States(*self.declared, end, moves=self._moves)

    def move(self, origin: Living, target: Living | Exit) -> Move | None:
        """What a move means; None if that is not declared."""
        if isinstance(target, Exit):
            return target.move
        if declared := self._moves.get((origin.name, target.name)):
            return declared
        if origin.level == target.level:
            return None
        return Move.WORSENING if target.level > origin.level else Move.RECOVERY

    @cached_property
    def masks(self) -> dict[Move | None, Mask]:
        """By meaning, which entries of a (states, states) matrix have it. The diagonal has none."""
        n = len(self.declared)
        masks = {move: np.zeros((n, n), bool) for move in (*Move, None)}
        for (i, origin), (j, target) in product(enumerate(self.declared), repeat=2):
            if i != j and isinstance(origin, Living):
                masks[self.move(origin, target)][i, j] = True
        return masks

    @property
    def by_level(self) -> bool:
        """Whether it tells more levels apart than those that A to D count as."""
        return not {state.level for state in self.living} <= {*MIDDLE_LEVELS.values()}

    @property
    def leaving(self) -> tuple[str, ...]:
        """The exits that people take alive."""
        return tuple(end.name for end in self.exits if end.move is Move.LEAVING)

    @property
    def groups(self) -> dict[str, Message]:
        """The labels of the groups in which results are reported: A to D, then each exit."""
        care = {state: STATE_NAMES[state] for state in STATES}
        return care | {end.name: end.label for end in self.exits}

    def grouped(self, values: Floats) -> Floats:
        """(..., states) summed into (..., `groups`)."""
        living = grouped(values[..., self.is_living], self.levels)
        return np.concatenate([living, values[..., ~self.is_living]], -1)

    def scaled(self, rates: Floats, factors: Mapping[Move, float]) -> Floats:
        """(..., states, states) rates, each times the factor for its meaning, by default 1."""
        if (undeclared := np.argwhere(rates * self.masks[None])).size:
            origin, target = (self.names[at] for at in undeclared[0, -2:])
            raise InputError(
                Message(
                    "The model must declare whether {origin}→{target} is worsening or recovery.",
                    origin=origin,
                    target=target,
                )
            )
        by_entry = 1 - np.eye(len(self.names))
        for move, factor in factors.items():
            by_entry[self.masks[move]] = factor
        return np.asarray(rates * by_entry)

    def chain(self, rates_per_year: ArrayLike) -> Chain:
        """The chain, or the batch of chains, with (..., states, states) rates."""
        return Chain(self.names, rates_per_year, [end.name for end in self.exits])

    def start(self, shares: Floats) -> Floats:
        """(..., living states) as (..., states): nobody starts in an exit."""
        start = np.zeros((*shares.shape[:-1], len(self.names)))
        start[..., self.is_living] = shares
        return start


CARE_STATES = States(*(Living(*each) for each in MIDDLE_LEVELS.items()), DIED)
TWELVE_LEVELS = States(*(Living(name, int(name)) for name in CARE_LEVELS), DIED)


def on_common_states(stays: Sequence[tuple[States, Stay]]) -> tuple[States, list[Stay]]:
    """Stays under different models, over one set of states, so that they make one batch.

    Living states are matched by their level, and exits by their meaning and label.
    """
    first = stays[0][0]
    if all(states.declared == first.declared for states, _ in stays):
        return first, [stay for _, stay in stays]
    matched = [_by_meaning(states) for states, _ in stays]
    slots = sorted(
        dict.fromkeys(slot for each in matched for slot in each),
        key=lambda slot: slot.level if isinstance(slot, Living) else np.inf,
    )
    common = States(*slots)
    placed = []
    for own, (_, stay) in zip(matched, stays, strict=True):
        into = np.eye(len(slots))[[slots.index(slot) for slot in own]]
        generators, start = into.T @ stay.generators(stay.starts) @ into, stay.start @ into
        placed.append(stay_of(common.names, common.is_living, stay.starts, generators, start))
    return common, placed


def _by_meaning(states: States) -> list[Living | Exit]:
    """The states, renamed so that those of two models are equal where they mean the same."""
    renamed: list[Living | Exit] = []
    for state in states.declared:
        if isinstance(state, Living):
            alike = sum(isinstance(each, Living) and each.level == state.level for each in renamed)
            renamed.append(Living(f"{state.level}.{alike}", state.level))
        else:
            name = f"{state.move.value}: {state.label}"
            renamed.append(DIED if state.label == DIED.label else replace(state, name=name))
    return renamed
