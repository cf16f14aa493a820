"""The US model against the paper's tables."""

from compute.checks import Check
from compute.lifetime.model import exit_tables
from compute.lifetime.results import risk
from compute.lifetime.scenario import GENDER_NAMES, Scenario
from data.messages import Message
from data.tables import published

EXIT_TOLERANCE = 0.02
IN_HOME_TOLERANCE, TO_DEATH_TOLERANCE = 0.06, 0.015  # of the printed mean
EXITS = {
    "community_first": (
        Message("Table 10.8: chance that a first spell at home ends in death"),
        "fitted",
    ),
    "community_return": (Message("Table 10.8: chance that a return home ends in death"), "fitted"),
    "home_first": (Message("Table 10.10: chance that a first stay ends in death"), "held out"),
    "home_repeat": (Message("Table 10.10: chance that a later stay ends in death"), "held out"),
}
SAME_RISK = Message(
    "The paper’s results imply the same risk of admission for men and women, which its own "
    "Table 10.8 rules out. Its coefficients give men a much lower risk."
)


def printed(measure: str, gender: str = "all", column: str = "mean") -> float:
    """A cell of Table 10.11."""
    rows = published("us/table11_simulation")
    return next(float(r[column]) for r in rows if (r["measure"], r["gender"]) == (measure, gender))


def checks() -> list[Check]:
    """Every check."""
    pairs, ours = exit_tables(), risk(Scenario())
    in_home, to_death = printed("months_in_home"), printed("months_from_65_to_death")
    return [
        *(
            Check.worst("lifetime", what, kind, *pairs[spell], EXIT_TOLERANCE)
            for spell, (what, kind) in EXITS.items()
        ),
        Check(
            "lifetime",
            Message("Table 10.11: mean months in a home"),
            "held out",
            in_home,
            ours.months_in_home.value,
            IN_HOME_TOLERANCE * in_home,
        ),
        Check(
            "lifetime",
            Message("Table 10.11: mean months from 65 to death"),
            "held out",
            to_death,
            ours.months_to_death.value,
            TO_DEATH_TOLERANCE * to_death,
        ),
        Check(
            "lifetime",
            Message("Table 10.11: median months in a home, if admitted"),
            "held out",
            printed("months_in_home_if_admitted", column="p50"),
            ours.median_months_if_admitted,
            1.0,  # it is counted in whole months
        ),
        Check(
            "lifetime",
            Message("Table 10.11: share ever admitted"),
            "known disagreement",
            printed("ever_admitted"),
            ours.ever_admitted.value,
            reason=SAME_RISK,
        ),
        *(
            Check(
                "lifetime",
                Message("Table 10.11, {gender}: admissions a head", gender=GENDER_NAMES[gender]),
                "known disagreement",
                printed("admissions", gender),
                risk(Scenario(gender=gender)).admissions.value,
                reason=SAME_RISK,
            )
            for gender in ("female", "male")
        ),
    ]
