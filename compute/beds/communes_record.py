"""How the birth cohorts did: each commune's people over 80, forecast from 2020 to 2024."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from compute.beds import odds
from compute.cantons.scenario import AGEING_NAMES
from compute.cohorts import AGES_KNOWN_IN, FROM_65, counted_ages, moved, people_of
from compute.markov import Floats
from data.cantons import CANTONS
from data.communes import COUNTED_IN, communes, districts, in_canton
from data.messages import Message
from data.populations.official import OLD

YEARS_AHEAD = COUNTED_IN - AGES_KNOWN_IN
METHOD_NAMES = {**AGEING_NAMES, "no_change": Message("No change at all")}
MIDDLING, LARGE = 150, 500  # people over 80
GROUP_NAMES = {
    "communes": Message("All communes"),
    "middling": Message(
        "Communes with {low} to {high} people over 80", low=MIDDLING + 1, high=LARGE
    ),
    "large": Message("Communes with over {low} people over 80", low=LARGE),
    "districts": Message("Districts"),
}


@dataclass(frozen=True)
class Tested:
    """Some places' people over 80: as `counted` in the end, and by the keys of `METHOD_NAMES`."""

    counted: Floats
    forecasts: dict[str, Floats]

    def __len__(self) -> int:
        return self.counted.size

    def error(self, method: str) -> float:
        """The median, without its sign, as a share of the count."""
        return float(np.median(np.abs(self.forecasts[method] / self.counted - 1)))

    @property
    def held_80(self) -> float:
        """How often the count lay in the 80% range that a small place adds to its canton's."""
        variance = odds.of_few_people(self.forecasts["no_change"], np.array(YEARS_AHEAD))
        low, high = odds.Odds(self.forecasts["cohorts"], np.sqrt(variance)).range(0.8)
        return float(((low <= self.counted) & (self.counted <= high)).mean())


@cache
def tested_communes() -> dict[str, Tested]:
    """By the keys of `GROUP_NAMES`. The canton's later population is taken as known.

    An error is a share of the count, so the one commune with nobody over 80 is left out.
    """
    figures = np.hstack([*map(_of_canton, CANTONS)])
    numbers = [number for canton in CANTONS for number in in_canton(canton)]
    within = np.equal.outer([communes()[each].district for each in numbers], [*districts()])
    counted = figures[0]
    groups = (
        figures[:, counted > 0],
        figures[:, (counted > MIDDLING) & (counted <= LARGE)],
        figures[:, counted > LARGE],
        figures @ within,
    )
    return {
        key: Tested(each[0], dict(zip(METHOD_NAMES, each[1:], strict=True)))
        for key, each in zip(GROUP_NAMES, groups, strict=True)
    }


def _of_canton(canton: str) -> Floats:
    """The count and then each method's forecast, as (4, its communes)."""
    then, whole = counted_ages(canton), people_of(canton, COUNTED_IN)
    shares = then / then.sum(0)
    people = [each[..., FROM_65] * whole for each in (moved(shares, YEARS_AHEAD), shares)]
    forecasts = [each[..., OLD].sum((1, 2)) for each in (*people, then[..., FROM_65])]
    return np.array([[communes()[each].aged_80_plus for each in in_canton(canton)], *forecasts])
