"""What a day of care costs, who pays it, and how care turns into posts.

Prices are those of the last count, unless a plan lets them grow. The payers' shares follow the law.
"""

from collections.abc import Mapping
from typing import Annotated

import numpy as np
from numpy.typing import ArrayLike

from compute.homes import COUNTED_YEAR
from compute.markov import Floats, Tariff
from compute.markov.units import Mask
from compute.settings import Choice, Number, Settings
from data import law, sources
from data.care import STATE_LEVELS, TOP_LEVEL, care_hours_per_day
from data.messages import Message

PAYER_NAMES = {
    "insurer": Message("Health insurer"),
    "resident": Message("Resident, for care"),
    "canton": Message("Canton or commune"),
    "lodging": Message("Resident, for board and lodging"),
}
PAYERS = tuple(PAYER_NAMES)

CARE_PAYERS = PAYERS[:-1]
RULE_NAMES = {"law": Message("Uniform financing"), "today": Message("Today’s rules")}
OF_THE_RATE = Message(
    "Empty: {share}% of the insurer’s highest rate. That is a federal ceiling (KVG, art. 25a), and "
    "some cantons charge less, Valais often nothing.",
    share=100 * law.RESIDENT_CAP_SHARE.at(COUNTED_YEAR),
)
CHF_A_DAY = Message("CHF a day")
PERCENT_A_YEAR = Message("% a year")


def legal_cap_chf(insurer_chf_per_level: float) -> float:
    """The most that a resident may be charged for a day of care."""
    return law.RESIDENT_CAP_SHARE.at(COUNTED_YEAR) * TOP_LEVEL * insurer_chf_per_level


def owed_per_day(
    levels: ArrayLike,
    insurer_chf_per_level: float,
    care_chf_per_hour: float | Floats,
    resident_cap_chf: float,
    lodging_chf: float | Floats,
) -> dict[str, Floats]:
    """By payer, the CHF for a day at each of `levels`, under today's rules.

    The insurer pays its rate, the resident what remains up to the cap, and the canton or commune
    the rest. Board and lodging is the resident's too, and is kept apart.
    """
    insurer = insurer_chf_per_level * np.asarray(levels, dtype=float)
    rest = np.maximum(care_chf_per_hour * care_hours_per_day(levels) - insurer, 0)
    resident = np.minimum(rest, resident_cap_chf)
    lodging = np.zeros_like(insurer) + lodging_chf
    return dict(zip(PAYERS, (insurer, resident, rest - resident, lodging), strict=True))


class Rules(Settings):
    """Which law says who pays."""

    rules: Annotated[
        str,
        Choice(
            "rules", Message("Who pays from {year}", year=str(law.CANTON_SHARE.since)), RULE_NAMES
        ),
    ] = "law"

    def is_uniform(self, years: ArrayLike) -> Mask:
        """In which calendar years uniform financing applies."""
        return np.asarray(np.greater_equal(years, law.CANTON_SHARE.since) & (self.rules == "law"))

    def shared(self, chf: Mapping[str, Floats], years: ArrayLike) -> dict[str, Floats]:
        """Amounts by payer under today's rules, as these rules share them in `years`.

        Under uniform financing, the canton pays its minimum of what the resident does not, and
        the insurer the rest. The total, the resident's part and board stay as they are.
        """
        both, uniform = chf["insurer"] + chf["canton"], self.is_uniform(years)
        since, shares, _ = zip(*law.CANTON_SHARE.values, strict=True)
        share = np.take(shares, np.searchsorted(since, years, "right") - 1, mode="clip")
        return {
            **chf,
            "insurer": np.where(uniform, (1 - share) * both, chf["insurer"]),
            "canton": np.where(uniform, share * both, chf["canton"]),
        }


class Tariffs(Settings):
    """The prices of a day in a nursing home."""

    insurer_chf_per_level: Annotated[
        float,
        Number(
            "insurer-rate",
            Message("Insurer’s rate per care level"),
            0,
            100,
            CHF_A_DAY,
            law.INSURER_RATE.source,
        ),
    ] = law.INSURER_RATE.at(COUNTED_YEAR)
    care_chf_per_hour: Annotated[
        float,
        Number(
            "care-rate",
            Message("Full cost of care"),
            0,
            500,
            Message("CHF an hour"),
            law.CARE_RATE.source,
        ),
    ] = law.CARE_RATE.at(COUNTED_YEAR)
    resident_cap_chf: Annotated[
        float,
        Number(
            "resident-cap",
            Message("Resident’s maximum for care"),
            0,
            500,
            CHF_A_DAY,
            law.RESIDENT_CAP.source,
        ),
    ] = law.RESIDENT_CAP.at(COUNTED_YEAR)
    lodging_chf: Annotated[
        float,
        Number("lodging", Message("Board and lodging"), 0, 1000, CHF_A_DAY, law.LODGING.source),
    ] = law.LODGING.at(COUNTED_YEAR)

    def per_day(self, levels: ArrayLike) -> dict[str, Floats]:
        """What each payer owes for a day at each of `levels`, in CHF."""
        return owed_per_day(
            levels,
            self.insurer_chf_per_level,
            self.care_chf_per_hour,
            self.resident_cap_chf,
            self.lodging_chf,
        )


class Staffing(Settings):
    """How care turns into posts."""

    hours_per_post: Annotated[
        float,
        Number(
            "post-hours",
            Message("Assessed care per full-time post"),
            100,
            2500,
            Message("hours a year"),
            sources.HOMES_2024,
        ),
    ] = 1012


class Prices(Tariffs):
    """Tariffs, and how they are valued over time."""

    growth_pct: Annotated[
        float, Number("growth", Message("Cost growth"), -5, 10, PERCENT_A_YEAR, sources.ASSUMPTION)
    ] = 0
    discount_pct: Annotated[
        float,
        Number("discount", Message("Discount rate"), -5, 10, PERCENT_A_YEAR, sources.ASSUMPTION),
    ] = 0

    def tariff(self, payer: str = "insurer", levels: ArrayLike = STATE_LEVELS) -> Tariff:
        """One payer's tariff, by default for the states A to D."""
        return Tariff(
            self.per_day(levels)[payer],
            growth=self.growth_pct / 100,
            discount=self.discount_pct / 100,
        )
