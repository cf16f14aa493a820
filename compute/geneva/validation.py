"""The Geneva model against the paper's table and against what was observed in Geneva."""

from collections.abc import Iterator

import numpy as np

from compute.cache import cached
from compute.checks import Check
from compute.geneva import parameters
from compute.geneva.calibration import AGES, calibrate, table4
from compute.geneva.observed import admitted
from compute.models.entrants import table5
from compute.prices import Prices
from data.genders import GENDER_NAMES
from data.messages import Message
from data.tables import published

TOLERANCES = {"median_months": 0.55, "cost_chf": 100.0, "months_in_state": 0.1}
QUANTITIES = {
    "median_months": Message("median stay in months"),
    "cost_chf": Message("cost in CHF"),
    "months_in_state": Message("months in a state"),
}
DIES_EARLY = Message(
    "With rates fixed at entry, residents die earlier in the model than they did in Geneva, "
    "as its authors note."
)


def checks() -> list[Check]:
    """Every check. It takes some seconds, since it fits the model again without age 90."""
    fitted = _against_table4(parameters.load(), AGES, "fitted")
    without_90 = cached(parameters.Parameters, ["70, 80"], lambda: calibrate((70, 80)))
    held_out = _against_table4(without_90, (90,), "held out")
    return [*fitted, *held_out, *_against_residents()]


def _against_table4(
    fit: parameters.Parameters, ages: tuple[int, ...], kind: str
) -> Iterator[Check]:
    table = table4(ages)
    for name, misses in table.misses(fit).items():
        if misses.size:
            printed = table.printed[name]
            values = printed[~np.isnan(printed)]
            what = Message(
                "Table 4, entry at {ages}: {quantity}", ages=ages, quantity=QUANTITIES[name]
            )
            yield Check.worst("geneva", what, kind, values, values + misses, TOLERANCES[name])


def _against_residents() -> Iterator[Check]:
    for row in published("geneva/section3_observed_cost_chf"):
        gender, years = row["gender"], int(row["years"])
        stay = admitted(gender)
        about = {"gender": GENDER_NAMES[gender], "years": years}
        yield Check(
            "geneva",
            Message("{gender}: insurer’s cost in CHF by the end of year {years}", **about),
            "known disagreement",
            float(row["cumulative_cost"]),
            float(stay.cumulative_cost(12 * years, Prices().tariff())),
            reason=DIES_EARLY,
        )
        yield Check(
            "geneva",
            Message("{gender}: % alive at the end of year {years}", **about),
            "known disagreement",
            table5("gender", gender, f"pct_{years}y"),
            100 * float(stay.survival(12 * years)),
            reason=DIES_EARLY,
        )
