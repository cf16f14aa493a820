"""Today's year in money, to which a plan's revenue and cost are scaled."""

from dataclasses import dataclass

from compute.facility.accounts import AT_COST
from compute.facility.plan import Plan
from compute.homes import DAYS_PER_YEAR, revenue_over_cost
from compute.places import STUDY
from data.messages import InputError, Message


class BadAccounts(InputError):
    """Last year's revenue does not fit today's residents."""


@dataclass(frozen=True)
class Books:
    """The factors on the place's rates, and the `days` a year that the other cost is for."""

    fees: float = 1.0  # on what canton and board bring in. The other payers' amounts are law.
    cost: float = 1.0
    days: float = 0.0


def books_of(plan: Plan, at_cost: dict[str, float], days: float) -> Books:
    """For a year like today: its `days`, and by payer what they bring in at the place's cost."""
    if not plan.residents:  # an empty home is sized by the occupancy that it aims at
        if plan.has_accounts:
            raise BadAccounts(Message("An empty home has no residents to scale its accounts to."))
        return Books(days=days + plan.occupancy * plan.beds * DAYS_PER_YEAR)
    total, by_law = sum(at_cost.values()), at_cost["insurer"] + at_cost["resident"]
    cost = revenue = total
    if plan.cost_chf is not None and plan.revenue_chf is not None:
        cost, revenue = plan.cost_chf, plan.revenue_chf
        if revenue <= by_law or total <= by_law:
            problem = Message(
                "Insurers and residents alone pay CHF\u00a0{amount} a year for this care. Give the "
                "whole revenue, in francs.",
                amount=round(by_law, -3),
            )
            raise BadAccounts(problem)
    elif plan.fees != AT_COST and plan.place != STUDY:
        revenue = total * revenue_over_cost(plan.place)
    if revenue == cost == total or total <= by_law:
        return Books(days=days)
    return Books(max(revenue - by_law, 0) / (total - by_law), cost / total, days)
