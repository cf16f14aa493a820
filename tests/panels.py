"""Simulated files of assessments with known parameters."""

import numpy as np

from compute.fitting import Setup, check, read_records
from compute.fitting.example import MOVES, RATES, assessments
from compute.fitting.states import ALIVE, DEAD

ORIGIN, TARGET = np.transpose(MOVES)


def simulated(people, covariates, seed, gaps=(365, 730)):
    """A CSV in days, with the states 1 to 4, death 5 and alive 99, and the true estimates.

    The first covariate is binary, the second a whole age about its mean, the others continuous.
    """
    random = np.random.default_rng(seed)
    x = random.normal(size=(people, max(covariates, 2))).round(3)
    x[:, 0], x[:, 1] = x[:, 0] > 0.5, (7 * x[:, 1]).round()
    effects = np.random.default_rng(0).normal(0, 0.1, (x.shape[1], len(MOVES)))
    effects[0], effects[1] = 0.4 * (TARGET == 4), 0.03 * np.sign(TARGET - ORIGIN)
    x, effects = x[:, :covariates], effects[:covariates]
    rates = RATES / 1.7
    days = random.integers(30, 20 * 365, people)
    person, day, state = assessments(rates * np.exp(x @ effects), days, gaps, random)
    state = np.select([state == DEAD, state == ALIVE], [5, 99], state + 1)
    values = ["".join(f",{value:g}" for value in row) for row in x.tolist()]
    lines = ["id,days,state" + "".join(f",x{at}" for at in range(covariates))]
    lines += [
        f"{p},{d},{s}{values[p]}"
        for p, d, s in zip(person.tolist(), day.tolist(), state.tolist(), strict=True)
    ]
    return "\n".join(lines).encode(), np.vstack([np.log(rates / 365.25), effects])


def setup(covariates):
    return Setup(death="5", alive="99", covariates=[f"x{at}" for at in range(covariates)])


def panel_of(content, given=None, **settings):
    content = content.encode() if isinstance(content, str) else content
    return check(read_records(content, given or Setup(**settings))).panel
