"""What was counted in Geneva: the paper's Table 5, and the model of the same people."""

from functools import cache

import numpy as np

from compute.markov import Floats, Stay, mix
from compute.models.entrants import BAND_AGES, table5
from compute.resident.scenario import Resident
from compute.resident.stays import stay
from data.care import ALL_PROFILES, ENTRY_MIX
from data.genders import GENDER_NAMES
from data.tables import published

YEARS = (0, 1, 5, 10)  # since entry


def occupancy(variable: str) -> dict[str, Floats]:
    """By level of a variable, the percent in A to D at each of `YEARS`: (years, states)."""
    columns = [f"pct_{year}y" if year else "pct_entry" for year in YEARS]
    by_level: dict[str, list[list[float]]] = {}
    for row in published("geneva/table5_observed_occupancy"):
        if row["variable"] == variable:
            by_level.setdefault(row["level"], []).append([float(row[each]) for each in columns])
    return {level: np.array(rows).T for level, rows in by_level.items()}


@cache
def admitted(gender: str | None = None, band: str | None = None) -> Stay:
    """Geneva's admissions over all profiles and entry states; of one gender or age band, or all."""
    groups = [
        (each, ages)
        for each in GENDER_NAMES
        for ages in BAND_AGES
        if gender in (None, each) and band in (None, ages)
    ]
    counts = np.array([table5("gender", each) * table5("entry_age", ages) for each, ages in groups])
    stays = [
        stay(
            Resident(profile=ALL_PROFILES, gender=each, entry_age=BAND_AGES[ages], state=ENTRY_MIX)
        )
        for each, ages in groups
    ]
    return mix(stays, counts / counts.sum())
