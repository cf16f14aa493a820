"""Made-up records and counts whose fits have a known verdict, or a known last year."""

import numpy as np

from compute.cantons.prevalence import rates
from data.cantons import CANTONS
from data.genders import GENDERS
from data.populations.official import official
from data.populations.population import AGE_CLASSES
from tests.harness import ROOT

FOLDER = ROOT / "tests/fixtures/version-4/models"
POOR, FALLING = FOLDER / "c31ceba0f5a0.json", FOLDER / "9bff9daa9c93.json"
SAYS_POOR = "The model “Small home” (16 stays) is not good enough to plan with."


def few_stays(count=16):
    """Assessments of people who all die."""
    lines = ["id;days;state"]
    for who in range(count):
        first = who % 4
        states = ["ABCD"[first], "ABCD"[min(max(first + who % 3 - 1, 0), 3)], "died"]
        days = [0, 200 + 23 * (who % 16), 620 + 61 * (who % 16)]
        lines += [f"{who};{day};{state}" for day, state in zip(days, states, strict=True)]
    return "\n".join(lines)


def falling_counts(last={"JU": 2024, "NE": 2024}):  # noqa: B006
    """From 2018, 4% fewer each year, on the official population. Also each canton's last count."""
    population, lines, totals = official(), ["area;year;gender;age;count;population"], {}
    people = population.persons[population.scenarios.index("reference")]
    for canton, end in last.items():
        at = CANTONS.index(canton)
        for year in range(2018, end + 1):
            living = people[population.years.index(year), at]
            counts = np.round(living * rates("total")[at] * 0.96 ** (year - 2018))
            totals[canton] = counts.sum()
            lines += [
                f"{canton};{year};{GENDERS[gender]};{AGE_CLASSES[age]};{count:.0f};"
                f"{living[gender, age]:.0f}"
                for (gender, age), count in np.ndenumerate(counts)
            ]
    return "\n".join(lines), totals
