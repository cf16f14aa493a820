"""What changes within a stay: the period since entry, the age, and other covariates."""

import re
from dataclasses import replace
from itertools import pairwise

import numpy as np

from compute.fitting.covariates import Indices, Variable
from compute.fitting.panel import Intervals
from compute.fitting.pieces import DIGITS
from compute.fitting.rows import Rows
from compute.fitting.setup import NO_UNIT, NONE, YEARS_PER_UNIT, Setup
from compute.fitting.states import ALIVE
from compute.markov import Floats
from data.assessments import UNIT_WORDS
from data.messages import InputError, Message, quoted
from data.models.formats import PERIOD, Covariate
from data.models.names import AGE, term_name
from data.reading.numbers import to_number
from data.reading.words import fold

USUAL = "auto"
# In years: the first half year, when deaths are most frequent, and the second year's end.
USUAL_CUTS, FEWEST_EVENTS, MOST_PERIODS = (0.5, 2.0), 30, 6
_DECIMAL_COMMA = re.compile(r"\d,(25|5|75) ?(y|j|an).*", re.IGNORECASE)
_LETTERS = {"d": "days", "w": "weeks", "m": "months", "y": "years"}


def cuts_of(setup: Setup, unit: str | None, given: Intervals, ends: Floats) -> tuple[float, ...]:
    """In the records' unit. `ends` are the intervals' times since entry."""
    if setup.periods in ((), (NONE,)):
        return ()
    if unit is None:
        raise InputError(NO_UNIT)
    moved = ends[(given.end != given.start) & (given.end != ALIVE)]
    if setup.periods == (USUAL,):
        usual = (cut / YEARS_PER_UNIT[unit] for cut in USUAL_CUTS)
        enough = (cut for cut in usual if min(sum(moved > cut), sum(moved <= cut)) >= FEWEST_EVENTS)
        if not (cuts := tuple(enough)):
            raise InputError(Message("The records are too few or too short for periods."))
        return cuts
    parts = [part for part in ";".join(setup.periods).split(";") if part.strip()]
    if len(parts) == 2 and _DECIMAL_COMMA.fullmatch(",".join(parts)):
        raise InputError(
            Message("Write a fraction with a point, as 1.5 years, or give each time its unit.")
        )
    last = re.sub(r"^[\d. ]*", "", parts[-1]) if parts else ""  # as in "6, 24 months"
    cuts = tuple(
        sorted({_cut(part + last * (not re.search("[^\\d. ]", part)), unit) for part in parts})
    )
    if not 0 < len(cuts) < MOST_PERIODS:
        raise InputError(Message("Give 1 to {limit} times for periods.", limit=MOST_PERIODS - 1))
    if cuts[-1] >= moved.max(initial=0):
        raise InputError(
            Message(
                "The records show no move after {years} {years:year|years}, so no period can "
                "start then.",
                years=round(cuts[-1] * YEARS_PER_UNIT[unit], 2),
            )
        )
    return cuts


def _cut(text: str, unit: str) -> float:
    figure, word = re.split(r"(?=[^\W\d]|$)", text.strip(), maxsplit=1)
    named = (name for name, words in UNIT_WORDS.items() if fold(word) in words)
    its = next(named, _LETTERS.get(word.casefold())) if word else unit
    if its is None or not 0 < (number := to_number(figure)) < np.inf:
        raise InputError(
            Message(
                "“{value}” is no time since entry. Write it as 6 months, or as “auto”.",
                value=quoted(text.strip()),
            )
        )
    return number * YEARS_PER_UNIT[its] / YEARS_PER_UNIT[unit]


def periods(cuts_years: list[float]) -> Covariate:
    """The period since entry, as a covariate. Its categories are spans of months."""
    starts = [0.0, *cuts_years]
    months = [f"{12 * start:.4g}" for start in starts]
    names = [*map("{}–{} m".format, months, months[1:]), f"{months[-1]}+ m"]
    return Covariate(
        name=PERIOD,
        categories=tuple(names),
        typical=(1.0, *[0.0] * len(cuts_years)),
        schedule=tuple(zip(starts, names, strict=True)),
    )


def in_time(
    variable: Variable,
    setup: Setup,
    rows: Rows,
    firsts: Indices,
    opens: Indices,
    years: Floats | None,
) -> Variable:
    """With how it changes. `years` count from entry, and only the rows `opens` enter the fit."""
    values = variable.values
    if variable.is_birth:
        assert years is not None
        age = rows.time - values + 1 / 365.25
        if setup.age != "current":
            return replace(variable, values=np.floor(age - years)[firsts])
        # Half a year less, so that an age in completed years stands for the middle of that year.
        return replace(variable, name=AGE, values=age - 0.5, since=years)
    change = values - values.take(firsts)
    if variable.role == "age" and years is not None:
        elapsed = (years - years[firsts])[opens].sum()
        rises = 0.5 * elapsed < change[opens].sum() < 1.5 * elapsed
        if rises and setup.age == "entry":
            return replace(variable, values=(values - years)[firsts])
        if rises or setup.age == "current":
            return replace(variable, values=values if rises else values + years, since=years)
    if not (change.any() and change[opens].any()):
        return variable
    schedule = () if years is None or variable.role else _schedule(values[opens], years[opens])
    return replace(variable, schedule=schedule, changes=not schedule)


def _schedule(given: Floats, years: Floats) -> tuple[tuple[float, float], ...]:
    """When each value begins, if the time since entry alone decides it."""
    values, years = np.unique(given), years.round(DIGITS)
    if values.size > MOST_PERIODS:
        return ()
    spans = sorted(
        (float((its := years[given == value]).min()), float(its.max()), value)
        for value in values.tolist()
    )
    if any(a[1] > b[0] or a[0] == b[0] for a, b in pairwise(spans)):
        return ()
    return tuple((start * bool(at), value) for at, (start, _, value) in enumerate(spans))


def remarks_on(covariate: Covariate) -> list[Message]:
    """What predictions will do with a covariate that changes."""
    name = term_name(covariate.name)
    if covariate.advances:
        return [Message("“{name}” advances with the stay, also in predictions.", name=name)]
    if covariate.schedule:
        text = Message("“{name}” follows the time since entry, also in predictions.", name=name)
        return [text] * (covariate.name != PERIOD)
    return []
