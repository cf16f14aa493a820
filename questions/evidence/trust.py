"""For each model: what to use it for, how it did, and what not to use it for."""

from collections.abc import Callable

from components.rounding import in_years
from components.translation import number, percent, t
from compute import financing, lifetime, quality, track_record
from compute.beds.backtest import backtest
from compute.beds.record import TESTED_YEARS, USUAL_START
from compute.beds.use import EXPECTED
from compute.cantons import validation as cantons
from compute.geneva.observed import admitted
from compute.homes import LAST_COUNT
from compute.lifetime.validation import printed
from compute.models.entrants import table5
from compute.quality.model import table2
from compute.resident import validation as places
from data.cantons import COUNTRY
from questions.beds import record
from questions.evidence.backtests import YEAR, canton_errors, ends
from questions.financing.answer import eur, reported


def answer() -> str:
    """For all of Carecast."""
    trust = t("Trust it to compare options and for orders of magnitude, not for one exact figure.")
    return f"{trust} {record.held()}"


def _beds() -> list[str]:
    return [
        t(
            "Use the bed forecast to see how many beds are likely to be needed, and to "
            "compare plans."
        ),
        record.against_no_change(),
        t(
            "Do not build on one figure. Started from {first}, it missed single cantons by {low} "
            "to {high}, and no Swiss backtest looks more than {years} years ahead.",
            years=len(TESTED_YEARS),
            first=str(USUAL_START),
            **ends(canton_errors(USUAL_START, EXPECTED).values()),
        ),
    ]


def _cantons() -> list[str]:
    held_out = [check for check in cantons.checks() if check.kind == "held out"]
    return [
        t("Use the canton forecast to see how fast ageing raises the need for care, and where."),
        t(
            "It returns its paper’s forecasts within {miss}. It has not been tested against a "
            "later count of people in need of care.",
            miss=percent(max(abs(check.miss) for check in held_out), 1),
        ),
        t(
            "Do not read it as beds. It holds the need at each age constant, and for residents "
            "that ran {error} too high between {first} and {last}.",
            error=percent(backtest(COUNTRY, TESTED_YEARS[0]).errors()["steady"]),
            first=str(TESTED_YEARS[0]),
            last=str(LAST_COUNT),
        ),
    ]


def _geneva() -> list[str]:
    today = track_record.geneva_today()
    return [
        t("Use the resident model to compare groups, and for the insurer’s cost of a stay."),
        t(
            "It misses the study’s observed costs by {low} to {high}. Deaths come too early: after "
            "five years {ours} of women are alive, against {seen} observed.",
            ours=percent(float(admitted("female").survival(60))),
            seen=percent(table5("gender", "female", "pct_5y") / 100),
            **ends(check.miss for check in track_record.geneva_costs()),
        ),
        t(
            "Do not take it for one person’s prognosis, or for Geneva today. Its mean stay is "
            "{ours}, against {seen} counted in {year}.",
            ours=in_years(today.computed),
            seen=in_years(today.published),
            year=YEAR,
        ),
    ]


def _places() -> list[str]:
    men, women = places.checks()
    return [
        t("Use the calibrated model for the stays, care mix and posts of a home in your canton."),
        t(
            "It was not fitted to stays by gender. It gives Swiss men {men} and women {women}, "
            "against {men_seen} and {women_seen} observed.",
            men=in_years(men.computed),
            women=in_years(women.computed),
            men_seen=number(men.published, 1),
            women_seen=number(women.published, 1),
        ),
        t(
            "Do not take it for a proven forecast: Carecast does not test it on a home’s later "
            "years. Differences between profiles remain Geneva’s."
        ),
    ]


def _quality() -> list[str]:
    return [
        t("Use the quality model to see how much hangs on the assumed effect of better care."),
        t(
            "The paper’s printed rates give {ours} of life from 65, where it reports {theirs}.",
            ours=in_years(quality.outcome(quality.Scenario()).life_expectancy_years),
            theirs=in_years(float(table2()[2, 0])),
        ),
        t("Do not budget with it. The rates are American, and the effect and costs are assumed."),
    ]


def _lifetime() -> list[str]:
    return [
        t("Use the lifetime model to see how unevenly time in a home is spread, and who pays."),
        t(
            "In it, {ours} ever enter a home, where the paper reports {theirs}.",
            ours=percent(lifetime.risk(lifetime.Scenario()).ever_admitted.value),
            theirs=percent(printed("ever_admitted")),
        ),
        t("Do not take its risks for Swiss ones. Its data are American, from 1982–85."),
    ]


def _financing() -> list[str]:
    return [
        t("Use the financing model to see what interest and an early start do to a saving plan."),
        t(
            "The paper’s rates give a lifetime cost of {ours}, where it reports {theirs}.",
            ours=eur(financing.prospect(financing.Scenario()).lifetime_cost_eur),
            theirs=eur(reported()[1]),
        ),
        t("Do not price an insurance with it. It describes users of a Portuguese care network."),
    ]


Lines = Callable[[], list[str]]
# By the keys of `CHECKS`: the page that uses the model, and its three lines.
SWISS: dict[str, tuple[str, Lines]] = {
    "beds": ("/beds", _beds),
    "cantons": ("/cantons", _cantons),
    "geneva": ("/", _geneva),
    "places": ("/facility", _places),
}
ABROAD: dict[str, tuple[str, Lines]] = {
    "quality": ("/quality", _quality),
    "lifetime": ("/lifetime", _lifetime),
    "financing": ("/financing", _financing),
}
