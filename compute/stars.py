"""How the quality of care changes the rates of people who already need care.

Ramsay and Oguledo (2023) assume these two exponents; nobody has measured them.
"""

import math
from typing import Annotated

import numpy as np

from compute.markov import Floats
from compute.settings import Number, Settings
from data import sources
from data.messages import Message

AVERAGE_STARS = 3
WORSENING_PER_STAR = -0.3  # on the log of every rate toward more care or death
RECOVERY_PER_STAR = 0.1  # on the log of every rate toward less care


def star_factors(stars: float, strength: float = 1.0) -> tuple[float, float]:
    """The factors on worsening and on recovery. `strength`, 0 to 1, scales both exponents."""
    above_average = (stars - AVERAGE_STARS) * strength
    return math.exp(WORSENING_PER_STAR * above_average), math.exp(RECOVERY_PER_STAR * above_average)


class Quality(Settings):
    """The stars of a home, and how much of their assumed effect to apply."""

    quality: Annotated[
        int, Number("quality", Message("Care quality"), 1, 5, Message("stars"), whole=True)
    ] = 3
    quality_effect_pct: Annotated[
        float,
        Number(
            "quality-effect",
            Message("Strength of the quality effect"),
            0,
            100,
            Message("%"),
            sources.QUALITY,
        ),
    ] = 100


def at_quality(rates: Floats, care: Quality) -> Floats:
    """Matrices of rates, with their states in order of need and death last, at a home's stars."""
    worsening, recovery = star_factors(care.quality, care.quality_effect_pct / 100)
    order = np.arange(rates.shape[-1])
    return np.asarray(rates * np.array([0, worsening, recovery])[np.sign(order - order[:, None])])
