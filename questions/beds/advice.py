"""The advice in figures and sentences.

A need is an estimate, and is rounded. The beds available are exact. Every difference is taken
between those two, so what the user typed moves it bed for bed.
"""

from datetime import date
from typing import TypedDict

from components.translation import about, exact_chf, large_chf, number, percent, t
from compute.beds import BedForecast
from compute.beds.advice import Advice, Decision
from compute.beds.use import EXPECTED
from data.messages import Message
from questions.answer import KeyFigures
from questions.beds.wording import in_ten, rounded_gap, timing

KEY_FIGURES = {
    "add": Message("Beds to add"),
    "safe": Message("Safe to build"),
    "reserve": Message("Held in reserve"),
    "decide": Message("Decide by"),
    "investment": Message("Cost of building"),
}


class Figures(TypedDict):
    """For the plan's `year`. `safe` is a part of `add`, and `reserve` comes on top of it."""

    year: int
    add: float
    safe: float
    reserve: float
    decide_by: int | None  # it may be past; None if no shortage lies ahead
    investment_chf: float  # for the beds to add
    chance_short: float  # of the beds available
    signpost_year: int | None
    signpost_residents: float | None  # a higher count in that year calls for the reserve


class Counsel:
    """An advice as it is printed."""

    def __init__(self, advice: Advice, asked: Decision, beds: BedForecast) -> None:
        self.advice, self.asked, self.year = advice, asked, str(asked.plan_year)
        self._beds, self._is_local = beds, bool(beds.site.communes)
        self.chance = float(beds.chance_short[beds.years.index(asked.plan_year)])
        self.gap = rounded_gap(advice.covered, advice.places)
        self.add = max(self.gap, 0)
        self.safe = min(max(rounded_gap(advice.least, advice.places), 0), self.add)
        self.reserve = max(rounded_gap(advice.most, advice.places) - self.add, 0)
        self.investment = large_chf(self.add * asked.investment_chf)

    def unrounded(self) -> Figures:
        """For the JSON."""
        advice = self.advice
        watched, limit = advice.signpost or (None, None)
        return {
            "year": self.asked.plan_year,
            "add": advice.add,
            "safe": advice.safe,
            "reserve": advice.reserve,
            "decide_by": advice.decide_by,
            "investment_chf": advice.add * self.asked.investment_chf,
            "chance_short": self.chance,
            "signpost_year": watched,
            "signpost_residents": limit,
        }

    def verdict(self, area: str) -> str:
        """How many beds to add."""
        known = {"area": area, "year": self.year, "places": number(self.advice.places)}
        if self._is_local:
            return self._for_its_people(**known)
        if not self.add:
            return t(
                "By {year}, {area} needs no more long-stay beds than the {places} available.",
                **known,
            )
        if self.asked.plan_year < int(self._earliest):
            return t(
                "In {year}, {area} needs {add} long-stay {add:bed|beds} more than the {places} "
                "available, which is too soon to build.",
                add=number(self.add),
                **known,
            )
        return t(
            "By {year}, {area} should add {add} long-stay {add:bed|beds} to the {places} "
            "available.",
            add=number(self.add),
            **known,
        )

    def _for_its_people(self, **known: str) -> str:
        """Today's balance is told apart, since homes elsewhere make it up."""
        if not self.add:
            return t(
                "For its own people, {area} needs no more beds in {year} than the {places} "
                "available.",
                **known,
            )
        said = t(
            "To have beds for all its own people in {year}, {area} would add {add} to the {places} "
            "available.",
            add=number(self.add),
            **known,
        )
        lacking = rounded_gap(self._beds.needed[0], self._beds.places[0])
        if not 0 < lacking < self.add:
            return said
        today = t("Of those, {count} would only even out today’s balance.", count=number(lacking))
        return f"{said} {today}"

    def odds(self) -> list[str]:
        """That the beds fall short, and what an assurance other than even odds buys."""
        lines = [t("The beds available fall short in {odds} futures.", odds=in_ten(self.chance))]
        if self.asked.assurance_pct != 50:
            lines.append(
                t(
                    "For an assurance of {assurance}%, it takes {covered} {covered:bed|beds}.",
                    assurance=self.asked.assurance_pct,
                    covered=about(self.advice.covered),
                )
            )
        return lines

    def with_planned(self) -> str:
        """For a headline that otherwise tells only of the need."""
        return t(
            "With the planned changes there are {places} {places:bed|beds}, and a shortage in "
            "{odds} futures.",
            places=number(self.advice.places),
            odds=in_ten(self.chance),
        )

    def key_figures(self) -> KeyFigures:
        """Those of `KEY_FIGURES`."""
        reserve = t("Land and permits only") if self.reserve else t("None is needed")
        if self.reserve and (signpost := self.advice.signpost):
            reserve = t(
                "Build if {year} counts over {residents} residents",
                year=str(signpost[0]),
                residents=about(signpost[1]),
            )
        assured = {"year": self.year, "assurance": percent(self.asked.assurance_pct / 100)}
        price = exact_chf(self.asked.investment_chf)
        return {
            "add": (number(self.add), t("By {year}, at an assurance of {assurance}", **assured)),
            "safe": (number(self.safe), t("Of those, needed in 9 of 10 futures")),
            "reserve": (number(self.reserve), reserve),
            "decide": self._deadline(),
            "investment": (self.investment, t("At {price} a bed", price=price)),
        }

    def _deadline(self) -> tuple[str, str]:
        by, begins = self.advice.decide_by, self.advice.short_from
        if by is None and self.advice.short:
            return "–", t("The shortage is over by {year}", year=self.year)
        if by is None:
            return "–", t("No shortage lies ahead")
        if by < date.today().year and self._is_local:
            return t("Now"), t("No new bed opens before {year}", year=self._earliest)
        if by < date.today().year:
            return t("At once"), t("Overdue: no new bed opens before {year}", year=self._earliest)
        if not self.add:
            return str(by), t("For beds needed after {year}", year=self.year)
        return str(by), t("For the shortage from {year}", year=str(begins))

    @property
    def _earliest(self) -> str:
        return str(date.today().year + self.asked.lead_years)

    def steps(self) -> list[str]:
        """The key figures in sentences, for a terminal."""
        return [*self._building(), *self.reserving(), *self.deciding()]

    def _building(self) -> list[str]:
        if not self.add:
            return []
        known = {"add": number(self.add), "safe": number(self.safe)}
        if self.safe == self.add:
            safe = t("All of them are safe to build: they are needed in 9 of 10 futures.")
        elif self.safe:
            safe = t(
                "Of the {add}, {safe} {safe:is|are} safe to build: needed in 9 of 10 futures.",
                **known,
            )
        else:
            safe = t(
                "None of them is safe to build: in over 1 of 10 futures, the beds available "
                "suffice."
            )
        cost = t(
            "Building {add} {add:bed|beds} costs {cost}, at {price} a bed.",
            add=known["add"],
            cost=self.investment,
            price=exact_chf(self.asked.investment_chf),
        )
        return [f"{safe} {cost}"]

    def reserving(self) -> list[str]:
        """What to hold, and when to use it."""
        if not self.reserve:
            return []
        held = t(
            "Hold land and permits for {reserve} further {reserve:bed|beds}.",
            reserve=number(self.reserve),
        )
        if not (signpost := self.advice.signpost):
            return [held]
        sign = t(
            "Use this reserve if more than {residents} residents are counted in {year}.",
            residents=about(signpost[1]),
            year=str(signpost[0]),
        )
        return [f"{held} {sign}"]

    def deciding(self) -> list[str]:
        """By when, or that it is late."""
        by, lead = self.advice.decide_by, self.asked.lead_years
        if by is None:
            return []
        if by >= date.today().year:
            return [
                t(
                    "Decide by {year}: the shortage to meet begins in {begins}, and opening a bed "
                    "is assumed to take {lead} {lead:year|years}.",
                    year=str(by),
                    begins=str(self.advice.short_from),
                    lead=lead,
                )
            ]
        if self._is_local:
            return [
                t(
                    "If opening a bed takes {lead} {lead:year|years}, as assumed, a decision now "
                    "gives beds in {year}. Until then, those who find no bed here need one "
                    "elsewhere.",
                    lead=lead,
                    year=self._earliest,
                )
            ]
        return [
            t(
                "The time to decide has passed. If opening a bed takes {lead} {lead:year|years}, "
                "as assumed, a decision now gives beds in {year}. Until then, only other measures "
                "can meet a shortage.",
                lead=lead,
                year=self._earliest,
            )
        ]

    def late(self) -> list[str]:
        """`deciding`, where the key figure cannot say it all."""
        by = self.advice.decide_by
        return self.deciding() if by is not None and by < date.today().year else []

    def course(self) -> str:
        """When beds are short at the chosen assurance, and how many are expected to be over."""
        beds, asked = self._beds, self.asked
        said = " ".join(timing(beds, self.advice.short))
        if asked.assurance_pct != 50:
            assurance = percent(asked.assurance_pct / 100)
            said = t(
                "At an assurance of {assurance}: {sentences}", assurance=assurance, sentences=said
            )
        spare = -rounded_gap(beds.needed[beds.years.index(asked.plan_year)], self.advice.places)
        if self.add or spare <= 0 or (self._is_local and not asked.is_counted):
            return said
        empty = t(
            "In {year}, {spare} {spare:bed is|beds are} expected to stand empty, beyond the usual "
            "vacancies.",
            year=self.year,
            spare=number(spare),
        )
        return f"{said} {empty}"


def beside_forecast(beds: BedForecast, use: str, year: int) -> list[str]:
    """The need at unchanged use; and beside a named path, the expected one and their span."""
    at = beds.years.index(year)
    need = {path: about(needed[at]) for path, needed in beds.needed_by_use.items()}
    unchanged = t(
        "If people of each age move into homes as often as today, the need in {year} is {needed}. "
        "Governments plan with that assumption.",
        year=str(year),
        needed=need["steady"],
    )
    expected = t(
        "On the expected course, the need in {year} is {needed}.",
        year=str(year),
        needed=need[EXPECTED],
    )
    lines = {"steady": unchanged, EXPECTED: expected}
    low, high = map(about, beds.needed_range[:, at])
    span = t(
        "The three named paths span {low} to {high}, over all population scenarios.",
        low=low,
        high=high,
    )
    return [
        *(line for path, line in lines.items() if need[path] != need[use]),
        *[span] * (use != EXPECTED and low != high),
    ]
