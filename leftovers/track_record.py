"""The record of the bed forecast as release 0.2 kept it: that of its default, the fading path."""

from dataclasses import dataclass

from compute.beds.backtest import BACKTEST_YEARS, backtest
from compute.beds.record import TESTED_YEARS
from compute.beds.results import plan_beds
from compute.beds.scenario import BedPlan
from compute.beds.use import FEWEST_CHANGES, NAMED_PATHS
from compute.homes import LAST_COUNT, observed
from data.cantons import COUNTRY

YEARS_WITHOUT_TREND, PATH = BACKTEST_YEARS[:FEWEST_CHANGES], "fading"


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
        return sum(all(errors[path] > 0 for path in NAMED_PATHS) for errors in self.errors.values())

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
    cantons, last = beds.site.cantons, beds.years.index(LAST_COUNT)
    counted = [observed(canton)[0][-1] for canton in cantons]
    ours, naive = ((beds.by_canton[:, at] / counted - 1).tolist() for at in (last, 0))
    return dict(zip(cantons, ours, strict=True)), dict(zip(cantons, naive, strict=True))
