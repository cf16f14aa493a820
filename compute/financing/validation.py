"""The Portuguese model against the paper's tables, and against its own simulation."""

from compute.checks import Check
from compute.financing import calibration
from compute.financing.results import monthly_saving, prospect
from compute.financing.scenario import Scenario
from data.messages import Message
from data.tables import published
from data.transitions import portugal

TABLE_3_TOLERANCE_POINTS, TABLE_7_TOLERANCE_EUR, FIT_TOLERANCE_PCT = 0.05, 0.01, 0.3
STANDARD_ERRORS = 4
NOT_FROM_TABLE_4 = Message(
    "The paper’s simulated results do not follow from its parameters in Table 4. Solved exactly "
    "and simulated, those give a much shorter life."
)


def checks() -> list[Check]:
    """Every check."""
    tried = published("portugal/table3_calibration_error")
    tunings = [[float(row[name]) for name in ("gamma", "alpha", "beta")] for row in tried]
    chains = [calibration.chain_of(calibration.tuned(each, portugal(False))) for each in tunings]
    savings = [
        {name: float(value) for name, value in row.items()}
        for row in published("portugal/table7_monthly_saving_eur")
    ]
    ours = prospect(Scenario())
    return [
        Check.worst(
            "financing",
            Message("Table 3: error of the three-parameter calibration in %"),
            "held out",
            [float(row["rms_error_pct"]) for row in tried],
            [100 * calibration.error(chain, portugal(False)) for chain in chains],
            TABLE_3_TOLERANCE_POINTS,
        ),
        Check.worst(
            "financing",
            Message("Table 7: monthly saving in EUR, from its own lifetime costs"),
            "held out",
            [row["monthly_saving"] for row in savings],
            [
                monthly_saving(
                    row["lifetime_cost"], row["care_from_age"] - row["saving_from_age"], 3
                )
                for row in savings
            ],
            TABLE_7_TOLERANCE_EUR,
        ),
        Check(
            "financing",
            Message("Table 1: error of our fit to the age bands in %"),
            "fitted",
            0.0,
            100 * calibration.error(calibration.load().age_bands.chain(), portugal(True)),
            FIT_TOLERANCE_PCT,
        ),
        Check(
            "financing",
            Message("Table 1: error of the published parameters on the age bands in %"),
            "known disagreement",
            0.0,
            100 * calibration.printed().error,
            reason=Message("The paper tuned three parameters to one table for all ages."),
        ),
        Check(
            "financing",
            Message("Table 6: life expectancy at 65 in years"),
            "known disagreement",
            savings[0]["life_expectancy"],
            ours.life_expectancy_years,
            reason=NOT_FROM_TABLE_4,
        ),
        Check(
            "financing",
            Message("Table 6: lifetime cost in EUR"),
            "known disagreement",
            savings[0]["lifetime_cost"],
            ours.lifetime_cost_eur,
            reason=NOT_FROM_TABLE_4,
        ),
        Check(
            "financing",
            Message("Life expectancy in years: equations against simulation"),
            "by construction",
            ours.life_expectancy_years,
            ours.simulated.years,
            STANDARD_ERRORS * ours.simulated.years_error,
        ),
        Check(
            "financing",
            Message("Lifetime cost in EUR: equations against simulation"),
            "by construction",
            ours.lifetime_cost_eur,
            ours.simulated.cost_eur,
            STANDARD_ERRORS * ours.simulated.cost_error_eur,
        ),
    ]
