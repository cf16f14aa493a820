"""The states in a column, and the moves that a model allows between them."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from compute.fitting.setup import MOST_STATES, NONE, Setup
from compute.markov.units import Mask
from data.assessments import (
    DEATH_WORDS,
    DEGREES,
    DESTINATIONS,
    EXIT_WORDS,
    names_destination,
    says_alive,
    says_dead,
    says_left,
)
from data.care import MIDDLE_LEVELS, STATES, state_of_level
from data.messages import InputError, Message, quoted, some
from data.models.names import DEATH_NAME, LEFT_NAME, state_name
from data.reading import people
from data.reading.numbers import NumberStyle
from data.reading.roles import MISSING
from data.reading.words import fold
from data.residents.columns import ROLES

# Beside 0, 1, … for the living states, in the order of a day. Ways of leaving count from `LEFT`.
ALIVE, DEAD, LEFT, UNREADABLE = 99, 100, 101, -1


@dataclass(frozen=True)
class States:
    """Living states in their order, the exits that there are, and the allowed moves."""

    living: tuple[str, ...]
    death: str | None
    moves: tuple[tuple[int, int], ...] = ()  # between places in `names`
    care_levels: tuple[float, ...] = ()  # if they are Swiss care states
    leaving: tuple[str, ...] = ()  # the exits that people take alive

    @property
    def names(self) -> tuple[str, ...]:
        """The living, death, and the ways of leaving. Before those, death keeps its place."""
        if not (self.death or self.leaving):
            return self.living
        return *self.living, self.death or DEATH_NAME, *self.leaving

    @property
    def exits(self) -> list[int]:
        """The positions in `names` of the states that end a stay."""
        return [*range(len(self.living) + (not self.death), len(self.names))]

    def allowed(self) -> Mask:
        """Whether one move, or none, leads from a state to another. Death always has its place."""
        allowed = np.eye(len(self.living) + 1 + len(self.leaving), dtype=bool)
        allowed[tuple(np.transpose(self.moves))] = True
        return allowed

    def reachable(self) -> Mask:
        """As `allowed`, by any path."""
        allowed = self.allowed().astype(float)
        return np.asarray(np.linalg.matrix_power(allowed, len(allowed)) > 0)

    def places(self, codes: NDArray[np.intp], alive: NDArray[np.intp] | int) -> NDArray[np.intp]:
        """Of codes in `names`, with `alive` for `ALIVE`."""
        exits = codes - DEAD + len(self.living)
        return np.where(codes < ALIVE, codes, np.where(codes == ALIVE, alive, exits))


def code_of(place: int, living: int) -> int:
    """The code that rows use for a position in `States.names`, with so many `living` states."""
    return place if place < living else place - living + DEAD


def form_of(setup: Setup, heading: str) -> str:
    """What the column holds. Unless that is said, its heading tells."""
    if setup.form != "auto":
        return setup.form
    return (
        "levels"
        if ROLES["level"].fits(heading)
        or (ROLES["level"].resembles(heading) and not ROLES["minutes"].resembles(heading))
        else "minutes"
        if ROLES["minutes"].fits(heading) or ROLES["minutes"].resembles(heading)
        else "labels"
    )


def read_states(
    cells: Sequence[str],
    form: str,
    setup: Setup,
    is_final: Callable[[str], bool],
    meant: Mapping[str, int] | None = None,
) -> tuple[States, dict[str, int]]:
    """The states, without their moves, and the code of each distinct cell.

    Among labels, a place such as "home" is an exit only if it `is_final`: no row follows it.
    What some labels are `meant` to be overrules their words.
    """
    given = sorted(cell for cell in set(cells) if cell.casefold() not in MISSING)
    style = NumberStyle.of_measurements(given)

    def plain(cell: str) -> str:
        value = style.read(cell)
        return f"{value:.10g}" if np.isfinite(value) else quoted(cell)

    codes, death, told = dict[str, int](), None, meant or {}
    for code, label, says in ((DEAD, setup.death, says_dead), (ALIVE, setup.alive, says_alive)):
        if label:
            labels = {plain(each.strip()).casefold() for each in label.split(",")}
            found = [cell for cell in given if plain(cell).casefold() in labels]
            if not found and label != NONE and code == DEAD and DEAD not in told.values():
                raise InputError(Message("No row has the state “{label}”.", label=quoted(label)))
        else:
            found = [cell for cell in given if cell not in told and says(cell)]
        codes |= dict.fromkeys([*found, *(cell for cell in given if told.get(cell) == code)], code)
        if code == DEAD and codes:
            death = plain(found[0]) if found else DEATH_NAME

    rest = [cell for cell in given if cell not in codes]
    of_care = form != "labels" or sum(bool(people.state(cell)) for cell in rest) > len(rest) / 2
    if setup.left:
        labels = {plain(each.strip()).casefold() for each in setup.left.split(",")}
        left = [cell for cell in rest if plain(cell).casefold() in labels]
        if not left and setup.left != NONE:
            raise InputError(Message("No row has the state “{label}”.", label=quoted(setup.left)))
    else:
        left = [
            cell
            for cell in rest
            if says_left(cell)
            or (
                (of_care and names_destination(cell))
                or (fold(cell) in DESTINATIONS and is_final(cell))
            )
        ]
    left += [cell for cell in rest if told.get(cell) == LEFT]
    as_one = of_care and not setup.left and len({*map(fold, left)}) > 1
    ways = {cell: LEFT_NAME if as_one or cell in told else plain(cell) for cell in left}
    leaving = {way.casefold(): way for way in ways.values()}
    codes |= {cell: LEFT + [*leaving].index(way.casefold()) for cell, way in ways.items()}

    rest = [cell for cell in rest if cell not in codes]
    if form == "labels" or all(map(people.state, rest)):
        spelling = {plain(cell).casefold(): plain(cell) for cell in reversed(rest)}
        names = {cell: spelling[plain(cell).casefold()] for cell in rest}
        if all(map(people.state, rest)):
            names = {cell: str(people.state(cell)) for cell in rest}
    else:
        levels = {
            cell: people.level_of_minutes(cell, style) if form == "minutes" else people.level(cell)
            for cell in rest
        }
        if people.are_lettered(rest):
            levels |= {
                it: people.LEVEL_LETTERS.index(fold(it)) + 1
                for it in rest
                if fold(it) in {*people.LEVEL_LETTERS}
            }
        names = {
            cell: str(max(level, 1)) if form == "twelve" else state_of_level(level)
            for cell, level in levels.items()
            if level is not None
        }
    living = _ordered(set(names.values()), setup.order)
    codes |= {cell: living.index(name) for cell, name in names.items()}
    care: list[float] = []
    if set(living) <= set(STATES):
        care = [MIDDLE_LEVELS[name] for name in living]
    elif form == "twelve":
        care = [float(name) for name in living]
    return States(living, death, care_levels=tuple(care), leaving=tuple(leaving.values())), codes


def usual_moves(states: States, final: Sequence[int]) -> set[tuple[int, int]]:
    """To each neighbour, to each exit, and to each `final` state."""
    chain = [at for at in range(len(states.living)) if at not in final]
    moves = {move for pair in pairwise(chain) for move in (pair, pair[::-1])}
    return moves | {(a, b) for a in chain for b in (*final, *states.exits)}


def given_moves(states: States, given: Sequence[str]) -> set[tuple[int, int]]:
    """Written as "A-B". A way of leaving that none names is open from every state they leave."""
    n, moves = len(states.living), set()
    targets = {states.names[at].casefold(): at for at in (*range(n), *states.exits)}
    if states.death:
        targets = dict.fromkeys(DEATH_WORDS, n) | targets
    if states.leaving:
        targets = dict.fromkeys([LEFT_NAME, *EXIT_WORDS], n + 1) | targets
    for text in given:
        pairs = [
            (
                targets.get(text[: mark.start()].strip().casefold(), n),
                targets.get((end := text[mark.end() :].strip()).casefold(), targets.get(fold(end))),
            )
            for mark in re.finditer("->|[-–>→]", text)
        ]
        possible = [(a, b) for a, b in pairs if a < n and b is not None and a != b]
        if not possible:
            raise InputError(
                Message(
                    "“{move}” is no move from a living state to another state. The states are "
                    "{states}.",
                    move=quoted(text),
                    states=some([*map(state_name, states.names)], MOST_STATES + 1),
                )
            )
        moves.add(possible[0])
    unnamed = {*range(n + 1, len(states.names))} - {target for _, target in moves}
    return moves | {(origin, target) for origin, _ in moves for target in unnamed}


def _ordered(names: set[str], order: Sequence[str]) -> tuple[str, ...]:
    if not 0 < len(names) <= MOST_STATES:
        raise InputError(
            Message(
                "The column of states holds {count} living states, and a model can have 1 to "
                "{limit}. Check the column, and what its states are.",
                count=len(names),
                limit=MOST_STATES,
            )
        )
    wanted = [name.casefold() for name in order]
    if wanted and (absent := sorted(name for name in names if name.casefold() not in wanted)):
        raise InputError(Message("The order of the states lacks {states}.", states=some(absent)))

    def place(name: str) -> object:
        return (
            wanted.index(name.casefold())
            if wanted
            else re.sub(r"\d+", lambda m: m[0].zfill(12), name.casefold())
        )

    def degree(name: str) -> int:
        known = [at for at, words in enumerate(DEGREES) if fold(name) in words]
        return known[0] if known and not wanted else len(DEGREES)

    return tuple(sorted(names, key=lambda name: (degree(name), place(name), name)))
