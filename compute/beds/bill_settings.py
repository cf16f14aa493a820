"""The assumptions of the public bill: prices, home nursing and supplementary benefits."""

from typing import Annotated

from compute.places import OF_THE_PLACE
from compute.prices import PERCENT_A_YEAR
from compute.settings import Number, Settings
from data import law, sources
from data.messages import Message

PERCENT, PER_100 = Message("%"), Message("per 100")
# From 2012 to 2024: an assessed hour of care, and a day's board.
PAST_GROWTH_PCT = {"price-growth": 1.4, "board-growth": 1.7}


class BillSettings(Settings):
    """With the defaults, prices stay those of the count."""

    price_growth_pct: Annotated[
        float,
        Number(
            "price-growth", Message("Growth of prices"), -5, 10, PERCENT_A_YEAR, sources.ASSUMPTION
        ),
    ] = 0
    board_growth_pct: Annotated[
        float | None,
        Number(
            "board-growth",
            Message("Growth of board"),
            -5,
            10,
            PERCENT_A_YEAR,
            sources.ASSUMPTION,
            follows=Message("Empty: as the prices of care."),
        ),
    ] = None
    commune_share_pct: Annotated[
        float | None,
        Number(
            "commune-share", Message("Communes’ share of the bill"), 0, 100, PERCENT, optional=True
        ),
    ] = None
    benefit_share_pct: Annotated[
        float,
        Number(
            "benefit-share",
            Message("Residents who draw benefits"),
            0,
            100,
            PERCENT,
            law.BENEFIT_SHARE.source,
        ),
    ] = 100 * law.BENEFIT_SHARE.values[-1].value
    benefit_month_chf: Annotated[
        float,
        Number(
            "benefit-month",
            Message("Extra benefits in a home"),
            0,
            20_000,
            Message("CHF a month"),
            law.BENEFIT_MONTH.source,
        ),
    ] = law.BENEFIT_MONTH.values[-1].value
    nursing_hours: Annotated[
        float | None,
        Number(
            "nursing-hours",
            Message("Home nursing today"),
            0,
            200e6,
            Message("hours a year"),
            sources.HOME_CARE,
            follows=OF_THE_PLACE,
        ),
    ] = None
    nursing_chf_per_hour: Annotated[
        float | None,
        Number(
            "nursing-rate",
            Message("Full cost of home nursing"),
            0,
            500,
            Message("CHF an hour"),
            sources.HOME_CARE,
            follows=OF_THE_PLACE,
        ),
    ] = None
    nursing_old_pct: Annotated[
        float,
        Number(
            "nursing-old",
            Message("Home nursing that goes to people over 65"),
            0,
            100,
            PERCENT,
            sources.NURSING_OF_THE_OLD,
        ),
    ] = 78
    nursing_cases_65: Annotated[
        float,
        Number(
            "nursing-65", Message("Home nursing cases at 65–79"), 1, 100, PER_100, sources.SPITEX
        ),
    ] = 9.57
    nursing_cases_80: Annotated[
        float,
        Number("nursing-80", Message("Home nursing cases at 80+"), 1, 100, PER_100, sources.SPITEX),
    ] = 30.96

    @property
    def board_growth(self) -> float:
        """In % a year."""
        return self.price_growth_pct if self.board_growth_pct is None else self.board_growth_pct

    @property
    def has_price_growth(self) -> bool:
        """Whether money is at other prices than today's."""
        return bool(self.price_growth_pct or self.board_growth)
