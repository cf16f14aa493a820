"""A home's budget in figures and sentences."""

from functools import cached_property

from components.translation import large_chf, number, percent, price, signed, signed_chf, t
from compute.facility.accounts import AT_COST
from compute.facility.budget import COSTS, Budget
from compute.places import STUDY
from compute.prices import PAYER_NAMES, PAYERS
from data.messages import Message
from questions.answer import KeyFigures, advised
from questions.findings import Finding

LINE_NAMES = {
    **PAYER_NAMES,
    "revenue": Message("Revenue"),
    "care": Message("Cost of care"),
    "other": Message("Other cost"),
    "building": Message("New building cost"),
    "cost": Message("Total cost"),
    "result": Message("Result"),
}
TOTALS = ("revenue", "cost", "result")
USUAL_COST = 0.5, 2  # over that at the canton's rates. Beyond, a figure is more likely a slip.


def in_thousands(chf: float) -> float:
    """A result as it is printed."""
    return float(round(chf, -3))


def in_accounts(chf: float) -> str:
    """Revenue or cost, exact enough that their difference shows the result."""
    if 9.995e6 <= chf < 999.5e6:
        return t("CHF\u00a0{amount}\u00a0m", amount=number(round(chf) / 1e6, 2))
    return large_chf(chf)


def limits() -> list[str]:
    """What holds for every budget."""
    return [
        t(
            "The budget prices a what-if. It foresees next year’s result no better than last "
            "year’s result does."
        ),
        t(
            "The result’s range is what real homes showed from 2018 to 2019. Only one year ahead "
            "has been measured, so later years are less sure than it shows."
        ),
        t(
            "The cost of care follows the posts. Of the other cost, 10% follows the days, 40% the "
            "beds, and half is fixed. Wages are 76% of both."
        ),
    ]


class PrintedBudget:
    """For the year with index `at`."""

    def __init__(self, budget: Budget, at: int) -> None:
        self.budget, self.at, self.plan = budget, at, budget.home.plan
        self.year = str(self.plan.first_year + at)
        self.result = in_thousands(budget.years["result"][at])

    @cached_property
    def break_even(self) -> dict[str, float | None]:
        """As `Budget` has it."""
        return self.budget.break_even(self.at)

    @cached_property
    def worth(self) -> dict[str, float]:
        """As `Budget` has it."""
        return self.budget.worth(self.at)

    def lines_in(self, at: int) -> dict[str, float]:
        """In CHF thousand. The largest of each group takes the rounding, so all adds up."""
        exact = {line: chf[at] / 1e3 for line, chf in self.budget.years.items()}
        shown: dict[str, float] = {line: round(each) for line, each in exact.items()}
        shown["cost"] = shown["revenue"] - shown["result"]
        for total, parts in (("revenue", PAYERS), ("cost", COSTS)):
            shown[max(parts, key=exact.__getitem__)] += shown[total] - sum(
                shown[it] for it in parts
            )
        return shown

    def lead(self, place: str) -> str:
        """The result, and what it rests on."""
        return " ".join(self.lead_sentences(place))

    def lead_sentences(self, place: str) -> list[str]:
        """The first gives the result."""
        about = {"place": place, "year": self.year, "result": signed_chf(self.result)}
        if (plan := self.plan).has_accounts:
            said = t(
                "{place}: in {year}, the result is {result}, from last year’s accounts.", **about
            )
        elif plan.fees == AT_COST or plan.place == STUDY:
            said = t(
                "{place}: in {year}, the result is {result}, if fees cover today’s cost.", **about
            )
        else:
            said = t(
                "{place}: in {year}, the result is {result}, at average costs and fees.", **about
            )
        rises = t(
            "Wages change by {wages}% and fees by {fees}% a year, first in {year}.",
            wages=signed(number(plan.wage_growth_pct, None)),
            fees=signed(number(plan.fee_growth_pct, None)),
            year=str(plan.first_year),
        )
        fee = t("The new board fee is CHF\u00a0{fee} a day.", fee=price(plan.board_fee_chf or 0))
        assumed = {
            rises: plan.wage_growth_pct or plan.fee_growth_pct,
            fee: plan.board_fee_chf is not None,
        }
        return [said, *(line for line, holds in assumed.items() if holds)]

    def range_text(self) -> dict[str, str]:
        """The `low` and the `high` end."""
        ends = (signed_chf(float(round(chf, -4))) for chf in self.budget.range_80[:, self.at])
        return dict(zip(("low", "high"), ends, strict=True))

    def key_figures(self) -> KeyFigures:
        """The result and the cost."""
        lines = self.budget.years
        return {
            "result": (
                signed_chf(self.result),
                t("80% range: {low} to {high}", **self.range_text()),
            ),
            "cost": (
                in_accounts(lines["cost"][self.at]),
                t("Care: {amount}", amount=large_chf(lines["care"][self.at])),
            ),
        }

    def statement(self) -> Finding:
        """The first year, the answer's and the last."""
        years = sorted({0, self.at, self.plan.years - 1})
        columns = [self.lines_in(at) for at in years]
        head = [t("CHF thousand"), *(str(self.plan.first_year + at) for at in years)]
        rows = [
            [t(name), *(number(it[line]) for it in columns)] for line, name in LINE_NAMES.items()
        ]
        strong = [at for at, line in enumerate(LINE_NAMES, 1) if line in TOTALS]
        return Finding(self.title(), t("The budget"), [head, *rows], strong)

    def title(self) -> str:
        """With the range."""
        return t(
            "In {year}, the result is {result}, and {low} to {high} in 8 of 10 futures",
            year=self.year,
            result=signed_chf(self.result),
            **self.range_text(),
        )

    def levers(self) -> list[str]:
        """Where it breaks even, and what three things are worth."""
        even, lines = self.break_even, []
        if (needed := even["occupancy_needed"]) is not None and needed <= 1:
            lines.append(
                t(
                    "The home breaks even at an occupancy of {needed}. The plan has {planned}.",
                    needed=percent(max(needed, 0), 1),
                    planned=percent(even["occupancy"] or 0, 1),
                )
            )
        elif self.result < 0:
            lines.append(t("Even with every bed taken, the home does not break even."))
        if (fee := even["board_fee_needed_chf"]) is not None:
            planned = round(even["board_fee_chf"] or 0, 2)
            lines.append(
                t(
                    "It breaks even at a board fee of CHF\u00a0{needed} a day instead of {planned} "
                    "({change}). That counts all revenue other than for care.",
                    change=signed(number((needed := round(max(fee, 0), 2)) - planned, 2)),
                    needed=price(needed),
                    planned=price(planned),
                )
            )
        worth = {key: signed_chf(float(round(chf, -2))) for key, chf in self.worth.items()}
        said = t(
            "A year’s result moves by {point} for a point of occupancy, by {level} if every "
            "resident is one care level higher, and by {wages} for 1% more in wages.",
            point=worth["occupancy_point"],
            level=worth["care_level"],
            wages=worth["wage_percent"],
        )
        return [*lines, said]

    def basis(self) -> list[str]:
        """What to do about averages."""
        fact = t("Without its accounts, the home has the average costs and fees of its place.")
        return [advised(fact, t("Enter last year’s cost and revenue."))] * (
            not self.plan.has_accounts
        )

    def doubts(self) -> list[str]:
        """Accounts that do not look like this home's."""
        factor = self.budget.home.books.cost
        line = t(
            "The cost given is {factor} times that of an average home with these residents. It "
            "may hold other services, or be in another unit.",
            factor=number(factor, 2),
        )
        return [line] * (not USUAL_COST[0] <= factor <= USUAL_COST[1])
