"""The Geneva model against the paper's table and against what was observed in Geneva."""

from collections.abc import Iterator

import numpy as np

from compute.care import Prices
from compute.checks import Check
from compute.geneva import parameters
from compute.geneva.calibration import AGES, calibrate, table4
from compute.geneva.model import stay
from compute.geneva.observed import BAND_AGES, table5
from compute.geneva.scenario import ALL_PROFILES, ENTRY_MIX, GENDER_NAMES, Resident
from compute.markov import Stay, mix
from data.messages import Message
from data.tables import published

TOLERANCES = {"median_months": 0.55, "cost_chf": 100.0, "months_in_state": 0.1}
QUANTITIES = {
    "median_months": Message("median stay in months"),
    "cost_chf": Message("cost in CHF"),
    "months_in_state": Message("months in a state"),
}
DIES_EARLY = Message(
    "With rates fixed at entry, the model dies earlier than Geneva’s residents did, "
    "as its authors note."
)


def checks() -> list[Check]:
    """Every check. It takes some seconds, since it fits the model again without age 90."""
    fitted = _against_table4(parameters.load(), AGES, "fitted")
    held_out = _against_table4(calibrate((70, 80)), (90,), "held out")
    return [*fitted, *held_out, *_against_residents()]


def _against_table4(
    fit: parameters.Parameters, ages: tuple[int, ...], kind: str
) -> Iterator[Check]:
    table = table4(ages)
    for name, misses in table.misses(fit).items():
        if misses.size:
            printed = table.printed[name]
            worst = np.abs(misses).argmax()
            value = float(printed[~np.isnan(printed)][worst])
            what = Message(
                "Table 4, entry at {ages}: {quantity}, worst of {count}",
                ages=ages,
                quantity=QUANTITIES[name],
                count=misses.size,
            )
            yield Check("geneva", what, kind, value, value + float(misses[worst]), TOLERANCES[name])


def _against_residents() -> Iterator[Check]:
    for row in published("geneva/section3_observed_cost_chf"):
        gender, years = row["gender"], int(row["years"])
        admitted = _admitted(gender)
        about = {"gender": GENDER_NAMES[gender], "years": years}
        yield Check(
            "geneva",
            Message("{gender}: insurer’s cost in CHF by the end of year {years}", **about),
            "observed",
            float(row["cumulative_cost"]),
            float(admitted.cumulative_cost(12 * years, Prices().tariff())),
            reason=DIES_EARLY,
        )
        yield Check(
            "geneva",
            Message("{gender}: % alive at the end of year {years}", **about),
            "observed",
            table5("gender", gender, f"pct_{years}y"),
            100 * float(admitted.survival(12 * years)),
            reason=DIES_EARLY,
        )


def _admitted(gender: str) -> Stay:
    """Geneva's admissions of one gender, over all profiles, entry states and ages."""
    counts = np.array([table5("entry_age", band) for band in BAND_AGES])
    stays = [
        stay(Resident(profile=ALL_PROFILES, gender=gender, entry_age=age, state=ENTRY_MIX))
        for age in BAND_AGES.values()
    ]
    return mix(stays, counts / counts.sum())
