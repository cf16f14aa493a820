"""A place's typical resident, and how another compares with those who really live there."""

from statistics import fmean

from components.translation import duration, number, t
from compute.places import STUDY
from compute.resident import Scenario
from compute.resident.results import observed_stay
from compute.stars import AVERAGE_STARS
from data.cantons import AREA_NAMES
from data.care import ALL_PROFILES, ENTRY_MIX

ALIKE = 0.15  # of the counted stay


def settings_of(scenario: Scenario) -> dict[str, str]:
    """By key: a woman of the mean entry age, of any profile and state. Empty without a count."""
    if not (observed := observed_stay(scenario)):
        return {}
    ages = scenario.model.entry_ages
    return {
        "place": observed[0] if scenario.place == STUDY else scenario.place,
        "profile": ALL_PROFILES,
        "gender": "female",
        "age": str(round(fmean([*ages], [*ages.values()]))),
        "state": ENTRY_MIX,
        "quality": str(AVERAGE_STARS),
    }


def is_typical(scenario: Scenario) -> bool:
    """Whether it has those settings."""
    return settings_of(scenario).items() <= scenario.written().items()


def compared(scenario: Scenario, mean_months: float) -> str:
    """The mean stay beside the counted one of all the place's residents."""
    if not (observed := observed_stay(scenario)):
        return ""
    area, months = observed
    said = {"place": AREA_NAMES[area], "time": duration(months)}
    if abs((ratio := mean_months / months) - 1) <= ALIKE:
        return t("{place}: this stay is about as long as the average of {time}.", **said)
    return t(
        "{place}: this stay is {ratio} times the average of {time}.", ratio=number(ratio, 1), **said
    )
