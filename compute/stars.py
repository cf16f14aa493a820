"""How the quality of care changes the rates of people who already need care.

Ramsay and Oguledo (2023) assume these two exponents; nobody has measured them.
"""

import math

AVERAGE_STARS = 3
WORSENING_PER_STAR = -0.3  # on the log of every rate toward more care or death
RECOVERY_PER_STAR = 0.1  # on the log of every rate toward less care


def star_factors(stars: float, strength: float = 1.0) -> tuple[float, float]:
    """The factors on worsening and on recovery. `strength`, 0 to 1, scales both exponents."""
    above_average = (stars - AVERAGE_STARS) * strength
    return math.exp(WORSENING_PER_STAR * above_average), math.exp(RECOVERY_PER_STAR * above_average)
