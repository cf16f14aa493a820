"""The intervals between rows, and the moves that a model of them allows."""

from dataclasses import replace

import numpy as np

from compute.fitting.covariates import Indices
from compute.fitting.panel import Intervals
from compute.fitting.rows import Rows
from compute.fitting.setup import Setup
from compute.fitting.states import ALIVE, DEAD, LEFT, States, code_of, given_moves, usual_moves
from compute.markov.units import Mask
from data.messages import InputError, Message
from data.models.names import move_name

EVENTS_PER_PARAMETER = 5


def pairs(rows: Rows) -> tuple[Indices, Indices, Mask]:
    """The rows that open and close each interval, and whether its state held until the end.

    "Alive" between two other rows adds nothing, except as the bound of an exit without a date.
    """
    following = rows.continues()
    telling = np.flatnonzero((rows.state != ALIVE) | ~np.roll(following, -1))
    opens, closes = telling[:-1][following[telling[1:]]], telling[1:][following[telling[1:]]]
    held = rows.held[opens] | (rows.times.exact[rows.source] & ~rows.added)[closes]
    return opens, closes, held


def with_moves(rows: Rows, states: States, setup: Setup) -> States:
    """Those that are given. Else snapshots get the usual ones, and periods those that they show."""
    if setup.transitions:
        return replace(states, moves=tuple(sorted(given_moves(states, setup.transitions))))
    opens, closes, held = pairs(rows)
    start, width = rows.state[opens], len(states.names)
    left = np.bincount(start, minlength=len(states.living)) > 0
    moves = usual_moves(states, [] if states.care_levels else np.flatnonzero(~left).tolist())
    if held.any():
        target = states.places(rows.state[closes], start)
        shown = np.unique((start * width + target)[held & (start != target)]).tolist()
        seen = {divmod(each, width) for each in shown}
        origins = {origin for origin, _ in seen} if held.all() else set()
        moves = seen | {move for move in moves if move[0] not in origins}
    if not moves:
        raise InputError(Message("There is only one state, so nothing can be fitted."))
    return replace(states, moves=tuple(sorted(moves)))


def intervals_of(
    rows: Rows, states: States, exact_deaths: bool, exact_exits: bool
) -> tuple[Intervals, Indices, Indices]:
    """Those that the model allows, and the rows that open and close them."""
    opens, closes, held = pairs(rows)
    start, end = rows.state[opens], rows.state[closes]
    target = states.places(end, start)
    direct = states.allowed()[start, target]
    possible = states.reachable()[start, target]
    no_path = Message(
        "No path in the model leads to this state from the one before. That step is not fitted."
    )
    rows.report(closes[~possible], no_path)
    no_move = Message("The model allows no direct move to this state. It is fitted as a path.")
    rows.report(closes[held & possible & ~direct], no_move)
    if not possible.any():
        raise InputError(
            Message(
                "Nobody has two usable rows. Check the columns. {findings}",
                findings=[each.message(3) for each in rows.findings],
            )
        )
    opens, closes, start, end = opens[possible], closes[possible], start[possible], end[possible]
    held, direct = (held & direct)[possible], direct[possible]
    length = rows.time[closes] - rows.time[opens]
    if not length.any():
        raise InputError(
            Message("No time passes between anybody’s rows. Check the column of times.")
        )
    # An exit on the day of an assessment is exact. If it needs several moves, it gets half a step.
    undated = (end == DEAD) & (not exact_deaths) | (end >= LEFT) & (not exact_exits)
    alive_for = np.where(
        undated & ~held & (length > 0), rows.time[closes - 1] - rows.time[opens], np.nan
    )
    length[(length == 0) & ~direct] = length[length > 0].min() / 2
    return Intervals(start, end, length, alive_for, held), opens, closes


def thin_moves(
    rows: Rows, states: States, intervals: Intervals, closes: Indices, terms: int
) -> list[Message]:
    """Names the moves that are seen too seldom for so many `terms`."""
    remarks = []
    for a, b in states.moves:
        seen = (intervals.start == a) & (intervals.end == code_of(b, len(states.living)))
        move = move_name(states.names[a], states.names[b])
        if not seen.any():
            remarks.append(
                Message(
                    "The move {move} is never seen. It is kept, but may have no estimate.",
                    move=move,
                )
            )
        elif seen.sum() < EVENTS_PER_PARAMETER * terms:
            what = Message(
                "Only these rows show the move {move}, too few for a sure estimate. It is kept.",
                move=move,
            )
            rows.report(closes[seen], what)
    return remarks
