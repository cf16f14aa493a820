"""What the resident model gave for things that were really counted. Beds have `beds.record`."""

from functools import cache

from compute.checks import Check
from compute.facility import validation as facility
from compute.geneva.observed import admitted
from compute.homes import COUNTED_YEAR, homes_of
from compute.prices import Prices
from compute.resident import validation as places
from data.genders import GENDER_NAMES
from data.messages import Message
from data.tables import published


def geneva_costs() -> list[Check]:
    """The insurer's cumulative cost per admission."""
    return [
        Check(
            "geneva",
            Message(
                "{gender}, by the end of year {years}",
                gender=GENDER_NAMES[row["gender"]],
                years=row["years"],
            ),
            "known disagreement",
            float(row["cumulative_cost"]),
            float(
                admitted(row["gender"]).cumulative_cost(12 * int(row["years"]), Prices().tariff())
            ),
        )
        for row in published("geneva/section3_observed_cost_chf")
    ]


def geneva_today() -> Check:
    """The study's mean stay, against the last count in the same canton."""
    return Check(
        "geneva",
        Message("Mean stay in Geneva in {year}, in years", year=str(COUNTED_YEAR)),
        "known disagreement",
        homes_of("GE").mean_stay_years,
        float(admitted().mean_months) / 12,
    )


@cache
def unseen_counts() -> list[Check]:
    """Official figures to which the resident model was not fitted."""
    return [*places.checks(), *facility.checks(), geneva_today()]
