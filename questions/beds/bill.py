"""The public bill in figures and sentences."""

from functools import cached_property

from components.rounding import adding_up
from components.translation import about, large_chf, last_digit, number, percent, t
from compute.beds import BedForecast, BedPlan
from compute.beds.bill import PARTS
from data.law import CANTON_SHARE
from data.messages import Message
from questions.answer import KeyFigures

PART_NAMES = {
    "homes": Message("Care in homes"),
    "home_nursing": Message("Home nursing"),
    "benefits": Message("Supplementary benefits"),
}
KEY_FIGURES = {
    "total": Message("Public bill"),
    **{key.replace("_", "-") + "-bill": name for key, name in PART_NAMES.items()},
    "total-today": Message("Under today’s rules"),
}
CAUSE_NAMES = {
    "more-people": Message("More people aged 65+"),
    "ageing": Message("Their ageing"),
    "use": Message("Change in the use of homes"),
    "levers": Message("The levers"),
    "prices": Message("Prices"),
    "law": Message("The law from {year}", year=str(CANTON_SHARE.since)),
}
CAUSES = {
    "more-people": Message("{change} from more people over 65"),
    "ageing": Message("{change} from their ageing"),
    "use": Message("{change} from the use of homes"),
    "levers": Message("{change} from the levers"),
    "prices": Message("{change} from prices"),
    "law": Message("{change} from the law"),
}


def unit_for(chf: float) -> tuple[float, str]:
    """The size and the name of the unit in which a chart or a table gives such amounts."""
    return (1e6, t("CHF million")) if chf >= 2e6 else (1e3, t("CHF thousand"))


def digit_of(chf: float) -> int:
    """Where an amount is rounded, also if that makes it one digit longer."""
    return last_digit(round(chf, last_digit(chf)))


def chf_like(chf: float, whole: float, sign: bool = False) -> str:
    """A part or a change, in the unit of its `whole` and to the same last digit."""
    digit, amount = digit_of(whole), abs(chf)
    if whole < 999_500:
        text = t("CHF\u00a0{amount}", amount=number(amount))
    elif whole < 999.5e6:
        text = t("CHF\u00a0{amount}\u00a0m", amount=number(amount / 1e6, digit + 6))
    else:
        text = t("CHF\u00a0{amount}\u00a0bn", amount=number(amount / 1e9, digit + 9))
    return ("−" if chf < 0 else "+" * (sign and chf > 0)) + text


def prices_of(plan: BedPlan) -> str:
    """At which money is given."""
    if not plan.has_price_growth:
        return t("Money is at today’s prices.")
    return t(
        "Prices of care are assumed to change by {care}% a year, and board by {board}%.",
        care=plan.price_growth_pct,
        board=plan.board_growth,
    )


def no_saving() -> str:
    """Why the drop under uniform financing is none."""
    return t(
        "The drop in {year} is no saving: cantons pay less here, but also pay {share} of all "
        "outpatient care.",
        year=str(CANTON_SHARE.since),
        share=percent(CANTON_SHARE.at(CANTON_SHARE.since), 1),
    )


def left_out() -> str:
    """What no figure holds."""
    return t(
        "The bill leaves out home help, sheltered housing, and the canton’s new share of "
        "outpatient care."
    )


def limits() -> list[str]:
    """What holds for every bill."""
    return [
        t(
            "Home nursing grows with the people over 65, and takes the hours that homes no longer "
            "give as their use falls. An hour costs what the canton’s services receive for one."
        ),
        t(
            "The share of residents who draw supplementary benefits, and the amount, are national "
            "figures of 2014. That share of any change in what residents pay comes back as "
            "benefits."
        ),
        t(
            "The insurer’s rate and the resident’s maximum are fixed in francs, so under today’s "
            "rules a rise in the cost of care falls on the public."
        ),
    ]


class PublicBill:
    """A forecast's bill as it is printed, for the plan's `year`."""

    def __init__(self, plan: BedPlan, beds: BedForecast, year: int) -> None:
        self.plan, self.beds, self.at = plan, beds, beds.years.index(year)
        self.year, self.base = str(year), str(beds.years[0])
        self.is_uniform = bool(plan.is_uniform(year))
        self.total, self.first = (float(beds.figures["total"][at]) for at in (self.at, 0))

    def parts_in(self, at: int) -> list[float]:
        """`PARTS` in one year, rounded so that they add up to the total as it is printed."""
        figures = self.beds.figures
        return adding_up((figures[key][at] for key in PARTS), digit_of(figures["total"][at]))

    @cached_property
    def causes(self) -> dict[str, float]:
        """What each adds to the base year's bill. They add up to the plan year's, unrounded."""
        return {key: float(each[self.at]) for key, each in self.beds.bill.growth().items()}

    @cached_property
    def steps(self) -> dict[str, float]:
        """Those, rounded to add up to the difference of the two printed bills."""
        first, last = (round(each, digit_of(each)) for each in (self.first, self.total))
        digit = max(digit_of(self.first), digit_of(self.total))
        today = float(self.beds.figures["total_today"][self.at])
        today = round(today, digit_of(today))  # so that the law's step lies between two key figures
        felt = {key: it for key, it in self.causes.items() if abs(it) >= 0.5 and key != "law"}
        rounded = adding_up(felt.values(), digit, today - first) if felt else []
        return dict(zip(felt, rounded, strict=True)) | (
            {"law": last - today} if last != today else {}
        )

    def step_text(self, chf: float) -> str:
        """One of `steps`."""
        return chf_like(chf, min(self.first, self.total), sign=True)

    def lead(self, area: str) -> list[str]:
        """The whole bill. Under uniform financing, today's rules stand beside it."""
        known = {"area": area, "year": self.year, "total": large_chf(self.total)}
        lines = [t("In {year}, care costs the public {total} in {area}.", **known)]
        if self.at:
            lines = [
                t(
                    "In {year}, care costs the public {total} in {area}, against {first} in "
                    "{base}.",
                    first=large_chf(self.first),
                    base=self.base,
                    **known,
                )
            ]
        return [*lines, *self.beside(), *[prices_of(self.plan)] * self.plan.has_price_growth]

    def beside(self) -> list[str]:
        """The bill under today's rules, if others hold in the plan's year."""
        if not self.is_uniform:
            return []
        today = large_chf(self.beds.figures["total_today"][self.at])
        return [t("Under today’s rules it would be {total}.", total=today), no_saving()]

    def growth(self) -> list[str]:
        """What makes it grow."""
        if not self.steps:
            return []
        said = [t(CAUSES[key].id, change=self.step_text(chf)) for key, chf in self.steps.items()]
        line = t(
            "From {base} to {year}, the bill changes by {change}: {causes}.",
            base=self.base,
            year=self.year,
            change=self.step_text(sum(self.steps.values())),
            causes=said,
        )
        return [
            line if self.plan.has_price_growth else f"{line} {t('Prices stay as they are today.')}"
        ]

    def split(self) -> list[str]:
        """Between canton and communes, if their shares are given."""
        if (share := self.plan.commune_share_pct) is None:
            return []
        parts = self.total * (1 - share / 100), self.total * share / 100
        canton, communes = (
            chf_like(it, self.total) for it in adding_up(parts, digit_of(self.total))
        )
        return [
            t(
                "At your share of {share}%, the communes pay {communes} and the canton {canton}.",
                share=share,
                communes=communes,
                canton=canton,
            )
        ]

    def key_figures(self) -> KeyFigures:
        """Those of `KEY_FIGURES`, and as `bill` the one that stands for all."""
        figures, at = self.beds.figures, self.at

        def spread(key: str) -> str:
            low, high = map(large_chf, self.beds.odds(key).range(0.8)[:, at])
            return t("In {year}; 80% range: {low} to {high}", year=self.year, low=low, high=high)

        hours, today = about(figures["nursing_hours"][at]), large_chf(figures["total_today"][at])
        details = (
            t("For {count} {count:resident|residents}", count=about(self.beds.residents[at])),
            t("For {hours} {hours:hour|hours}", hours=hours),
            t("For {share}% of the residents", share=self.plan.benefit_share_pct),
        )
        values = (chf_like(each, self.total) for each in self.parts_in(at))
        whole = large_chf(self.total), spread("total")
        beside = t("In {year}; under today’s rules: {total}", year=self.year, total=today)
        shown = [whole, *zip(values, details, strict=True), (today, spread("total_today"))]
        return {
            **dict(zip(KEY_FIGURES, shown, strict=True)),
            "bill": (whole[0], beside if self.is_uniform else whole[1]),
        }
