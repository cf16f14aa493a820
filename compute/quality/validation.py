"""The care-quality model against the paper's Table 2, and against its own simulation."""

import numpy as np

from compute.checks import Check
from compute.markov import simulate
from compute.quality.model import stay, table2
from compute.quality.results import life_expectancies, outcome
from compute.quality.scenario import Scenario
from data.messages import Message

TABLE_2_TOLERANCE_YEARS = 0.002
LIVES, STANDARD_ERRORS = 100_000, 4


def checks() -> list[Check]:
    """Every check."""
    printed = outcome(Scenario())
    spells = simulate(stay(Scenario()), LIVES, seed=1).last_spell_months / 12
    return [
        Check.worst(
            "quality",
            Message("Table 2, calibrated rates: life expectancy in years"),
            "fitted",
            table2(),
            life_expectancies(Scenario(rates="calibrated")),
            TABLE_2_TOLERANCE_YEARS,
        ),
        Check(
            "quality",
            Message("Table 2, printed rates: life expectancy at three stars and frailty 1"),
            "known disagreement",
            float(table2()[2, 0]),
            printed.life_expectancy_years,
            reason=Message(
                "Table 2 does not follow from the rates in Table 1. Five factors on them return "
                "all of it, so the authors seem to have used other rates."
            ),
        ),
        Check(
            "quality",
            Message("The probabilities of dying in each state add up to 1"),
            "by construction",
            1.0,
            float(printed.deaths.sum()),
            1e-9,
        ),
        Check(
            "quality",
            Message("Years in the last state before death: formula against simulation"),
            "by construction",
            float(printed.deaths @ printed.final_spell_years),
            float(spells.mean()),
            float(STANDARD_ERRORS * spells.std() / np.sqrt(LIVES)),
        ),
    ]
