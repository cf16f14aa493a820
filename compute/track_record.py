"""What the models gave for things that were really counted."""

from dataclasses import dataclass
from functools import cache

from compute.beds.backtest import BACKTEST_YEARS, backtest
from compute.beds.results import plan_beds
from compute.beds.scenario import USE_NAMES, BedPlan
from compute.beds.use import FEWEST_CHANGES
from compute.checks import Check
from compute.facility import validation as facility
from compute.geneva.observed import admitted
from compute.homes import COUNTED_YEAR, homes_of, observed
from compute.prices import Prices
from compute.resident import validation as places
from data.cantons import COUNTRY
from data.genders import GENDER_NAMES
from data.messages import Message
from data.tables import published

# Before these, there were too few counts for a trend, and the three paths are one.
YEARS_WITHOUT_TREND, TESTED_YEARS = BACKTEST_YEARS[:FEWEST_CHANGES], BACKTEST_YEARS[FEWEST_CHANGES:]
USUAL_START, PATH = 2016, "fading"


@dataclass(frozen=True)
class BedRecord:
    """By base year, each forecast's error in the country's last count, as a share of it."""

    errors: dict[int, dict[str, float]]

    def of(self, forecast: str) -> list[float]:
        """One forecast's errors, from the earliest base year on."""
        return [errors[forecast] for errors in self.errors.values()]

    @property
    def all_too_high(self) -> int:
        """How often the count lay below every path."""
        return sum(all(errors[path] > 0 for path in USE_NAMES) for errors in self.errors.values())

    @property
    def no_change_closer(self) -> int:
        """How often the old count itself was the better forecast."""
        return sum(abs(each["no_change"]) < abs(each[PATH]) for each in self.errors.values())


def bed_record(base_years: range = TESTED_YEARS) -> BedRecord:
    """A backtest from every one of `base_years`."""
    return BedRecord({year: backtest(COUNTRY, year).errors() for year in base_years})


def canton_errors(base_year: int) -> tuple[dict[str, float], dict[str, float]]:
    """Each canton's error in the last count: on `PATH`, and with no change at all."""
    beds = plan_beds(BedPlan(area=COUNTRY, base_year=base_year, use=PATH))
    cantons, last = beds.site.cantons, beds.years.index(COUNTED_YEAR)
    counted = [observed(canton)[0][-1] for canton in cantons]
    ours, naive = ((beds.by_canton[:, at] / counted - 1).tolist() for at in (last, 0))
    return dict(zip(cantons, ours, strict=True)), dict(zip(cantons, naive, strict=True))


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
