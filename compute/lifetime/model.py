"""The monthly chances of ending a spell, and of that end being a death.

Each is a logistic function of an index `z`: the `all` terms, plus each segment's terms weighted
by differences of normal distribution functions at the knots. `t` counts the months of the spell
and `age` those since the 65th birthday, both from 1. `age` is fixed at the spell's start, except
in the first community spell, where it equals `t`.
"""

from collections.abc import Mapping
from functools import cache
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from compute import lazy_scipy
from compute.cache import Result
from compute.lifetime.scenario import FIRST_AGE
from compute.markov import Floats
from data.tables import PARAMETERS, published, read_parameters

FILE = PARAMETERS / "lifetime.json"
SPELLS = ("community_first", "home_first", "community_return", "home_repeat")
TRAITS = ("intercept", "male", "white", "pre65", "age", "age2", "age3")
LAST_MONTH = 12 * (120 - FIRST_AGE)
LENGTHS = {"short": 1, "long": 12}  # the months that Tables 10.8 and 10.10 stand for
# What the paper garbles or rounds too hard, with the size of a typical value.
RECOVERED = {
    **{f"exit community_first {segment} age2": 1e-5 for segment in "12"},
    **{
        f"exit community_return {segment} {term}": size
        for segment in "12"
        for term, size in (("intercept", 1.0), ("male", 1.0), ("age", 1e-2), ("age2", 1e-5))
    },
}


class Parameters(Result):
    """The coefficients that cannot be read from the paper, by model, spell, segment and term."""

    format: Literal["carecast-lifetime-parameters"] = "carecast-lifetime-parameters"
    version: Literal[1] = 1
    source: str = "Fitted by `carecast calibrate` to Table 10.8 of Dick, Garber and MaCurdy (1994)"
    unit: str = "log odds of surviving an exit, with age in months since the 65th birthday"
    recovered: dict[str, float]


@cache
def load() -> Parameters:
    """The shipped coefficients."""
    return read_parameters(Parameters, FILE)


def traits(kinds: ArrayLike, age: ArrayLike) -> Floats:
    """People as (people, traits). A kind is three flags: male, white, and a stay before 65."""
    months = np.asarray(age, dtype=float)
    columns = np.broadcast_arrays(1.0, *np.transpose(kinds), months, months**2, months**3)
    return np.stack(columns, -1, dtype=float)


def log_odds(model: str, recovered: Mapping[str, float] | None = None) -> Floats:
    """As (spells, t, traits), to be multiplied with `traits`.

    They are the log odds of leaving for the model `leave`, and of dying for `exit`. The signs are
    those that return the paper's tables, and not those of its printed equations.
    """
    rows = published("us/tables5_6_7_9_coefficients")
    printed = {" ".join([*row.values()][:4]): float(row["estimate"]) for row in rows}
    t = np.arange(LAST_MONTH + 1.0)
    index = np.zeros((len(SPELLS), t.size, len(TRAITS)))
    for key, value in (printed | dict(recovered or load().recovered)).items():
        its_model, spell, segment, term = key.split()
        if its_model == model:
            weight = value * _weight(model, spell, segment, t)
            if term in ("t", "t2") or (spell == SPELLS[0] and term.startswith("age")):
                weight, term = weight * t ** int(term.lstrip("tage") or 1), "intercept"
            index[SPELLS.index(spell), :, TRAITS.index(term)] += weight
    index[0 if model == "leave" else slice(None)] *= -1
    return index


def exit_tables(recovered: Mapping[str, float] | None = None) -> dict[str, tuple[Floats, Floats]]:
    """By spell, the printed and the computed probabilities that an exit is a death, for whites."""
    odds, pairs = log_odds("exit", recovered), {}
    for at, spell in enumerate(SPELLS):
        rows = published("us/tables8_10_probability_exit_is_death")
        rows = [row for row in rows if row["spell"] == spell]
        ages = [12 * (int(row["age"]) - FIRST_AGE) for row in rows]
        t = [LENGTHS.get(row["length"], age) for row, age in zip(rows, ages, strict=True)]
        people = traits([(row["gender"] == "male", 1, 0) for row in rows], ages)
        printed = np.array([float(row["probability"]) for row in rows])
        pairs[spell] = printed, lazy_scipy.special.expit((odds[at, t] * people).sum(-1))
    return pairs


def misses(recovered: Mapping[str, float]) -> Floats:
    """Printed less computed, for the cells of Table 10.8."""
    pairs = exit_tables(recovered)
    return np.concatenate([np.subtract(*pairs[spell]) for spell in SPELLS[::2]])


def calibrate() -> Parameters:
    """The coefficients that return Table 10.8."""
    sizes = np.array([*RECOVERED.values()])

    def missing(scaled: Floats) -> Floats:
        return misses(dict(zip(RECOVERED, scaled * sizes, strict=True)))

    fit = lazy_scipy.optimize.least_squares(
        missing, np.zeros(sizes.size), "3-point", xtol=1e-12, ftol=1e-12
    )
    return Parameters(
        recovered=dict(zip(RECOVERED, (fit.x.round(5) * sizes).round(12), strict=True))
    )


def _weight(model: str, spell: str, segment: str, t: Floats) -> Floats:
    if segment == "all":
        return np.ones_like(t)
    knots = [
        row
        for row in published("us/spline_knots")
        if (row["model"], row["spell"]) == (model, spell)
    ]
    passed = [
        lazy_scipy.special.ndtr((t - float(knot["mean"])) / float(knot["sd"])) for knot in knots
    ]
    edges = [np.ones_like(t), *passed, np.zeros_like(t)]
    return np.asarray(edges[int(segment) - 1] - edges[int(segment)])
