"""The settings of a home's budget: its accounts, wages and fees, and what building costs."""

from typing import Annotated

from compute.prices import CHF_A_DAY, PERCENT_A_YEAR
from compute.settings import Choice, Number, Settings
from data import sources
from data.messages import Message

CHF = Message("CHF")
AT_COST = "at-cost"
FEE_NAMES = {
    "place": Message("As in the canton’s accounts"),
    AT_COST: Message("They cover the cost"),
}


def _of_last_year(key: str, label: Message) -> Number:
    return Number(key, label, 1, 10e9, CHF, optional=True)


def _growth(key: str, label: Message) -> Number:
    return Number(key, label, -10, 20, PERCENT_A_YEAR, sources.ASSUMPTION)


class Accounts(Settings):
    """Without `cost_chf` and `revenue_chf`, the place's figures apply."""

    cost_chf: Annotated[float | None, _of_last_year("cost", Message("Last year’s cost"))] = None
    revenue_chf: Annotated[
        float | None, _of_last_year("revenue", Message("Last year’s revenue"))
    ] = None
    fees: Annotated[str, Choice("fees", Message("Fees, without accounts"), FEE_NAMES)] = AT_COST
    board_fee_chf: Annotated[
        float | None,
        Number("board-fee", Message("New board fee"), 0, 5000, CHF_A_DAY, optional=True),
    ] = None
    wage_growth_pct: Annotated[float, _growth("wage-growth", Message("Growth of wages"))] = 0
    fee_growth_pct: Annotated[float, _growth("fee-growth", Message("Growth of fees"))] = 0
    investment_chf: Annotated[
        float,
        Number("investment", Message("Cost of building a bed"), 0, 5e6, CHF, sources.BUILDING),
    ] = 300_000
    conversion_chf: Annotated[
        float, Number("conversion", Message("Cost of converting a bed"), 0, 5e6, CHF)
    ] = 0
    life_years: Annotated[
        int,
        Number(
            "life-years",
            Message("Life of the building"),
            1,
            100,
            Message("years"),
            sources.LIFE_OF_BUILDINGS,
            whole=True,
        ),
    ] = 33
    interest_pct: Annotated[
        float, Number("interest", Message("Interest"), 0, 20, PERCENT_A_YEAR, sources.ASSUMPTION)
    ] = 3

    @property
    def has_accounts(self) -> bool:
        """Whether today is to equal them."""
        return self.cost_chf is not None and self.revenue_chf is not None

    @property
    def annuity(self) -> float:
        """The share of an investment that is due in each year of its life."""
        rate = self.interest_pct / 100
        return rate / (1 - (1 + rate) ** -self.life_years) if rate else 1 / self.life_years

    def conflicts(self) -> dict[str, Message]:
        if (self.cost_chf is None) == (self.revenue_chf is None):
            return {}
        lacking = "cost" if self.cost_chf is None else "revenue"
        return {lacking: Message("Give last year’s cost and revenue together, or neither.")}
