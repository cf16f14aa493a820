"""A commune's or a district's plan in words: the change in its people's need, and its balance.

Its beds and its need are not those of the same people, since homes take people from all around.
"""

from typing import TypedDict

from components.translation import about, last_digit, number, shown, signed, t
from compute.beds import BedForecast, BedPlan
from compute.beds.balance import Balance
from compute.beds.stock import corrected
from data import communes
from data.messages import Message
from data.place_ids import name_of
from data.reading.words import fold
from questions.answer import KeyFigures, advised
from questions.beds.wording import at_least_some, rounded_gap
from questions.findings import Finding

KEY_FIGURES = {
    "change": Message("Change in need"),
    "need-today": Message("Need today"),
    "beds-today": Message("Beds today"),
    "balance": Message("Today’s balance"),
}


class ListedHome(TypedDict):
    id: str
    name: str
    commune: str
    beds: int  # in this plan
    beds_counted: int


class BalanceFigures(TypedDict):
    """In the base year. A place without beds has that of the `place` around it."""

    place: str
    name: str
    residents: float
    beds_needed: float
    beds: float
    gap: float  # above 0, its people need more beds than it has
    far_off: bool


class Local:
    """The plan of some communes, for its `year`."""

    def __init__(self, plan: BedPlan, beds: BedForecast, balance: Balance, year: int) -> None:
        self.plan, self.beds, self.balance, self.year = plan, beds, balance, year
        self.homes = sorted(
            corrected(plan, beds.site.communes),
            key=lambda it: (
                fold(communes.communes()[it.commune].name),
                -communes.homes()[it.id].beds,
            ),
        )
        self.has_beds = balance.place == plan.area
        self._at, self._base = beds.years.index(year), str(beds.years[0])
        self._today = round(beds.needed[0], last_digit(beds.needed[0]))
        self.spare = -rounded_gap(balance.needed, balance.places)

    def listed(self) -> list[ListedHome]:
        """For the JSON and the page."""
        return [
            {
                "id": each.id,
                "name": each.name,
                "commune": communes.communes()[each.commune].name,
                "beds": each.beds,
                "beds_counted": communes.homes()[each.id].beds,
            }
            for each in self.homes
        ]

    def unrounded(self) -> BalanceFigures:
        """For the JSON."""
        balance = self.balance
        return {
            "place": balance.place,
            "name": shown(name_of(balance.place)),
            "residents": float(balance.beds.residents[0]),
            "beds_needed": balance.needed,
            "beds": float(balance.places),
            "gap": balance.needed - balance.places,
            "far_off": balance.is_far_off,
        }

    def change(self, area: str) -> str:
        """In the need, between the two figures as they are printed."""
        need = self.beds.needed[self._at]
        more = rounded_gap(need, self._today)
        known = {"area": area, "year": str(self.year), "base": self._base}
        if need < 0.5:
            return t(
                "In {year}, the people of {area} need less than one long-stay bed on average.",
                **known,
            )
        if not self._at:
            return t(
                "In {year}, the people of {area} need about {count} long-stay {count:bed|beds}.",
                count=about(need),
                **known,
            )
        if more > 0:
            return t(
                "By {year}, the people of {area} need {count} more long-stay {count:bed|beds} than "
                "in {base}.",
                count=number(more),
                **known,
            )
        if more < 0:
            return t(
                "By {year}, the people of {area} need {count} fewer long-stay {count:bed|beds} "
                "than in {base}.",
                count=number(-more),
                **known,
            )
        return t(
            "In {year}, the people of {area} need about as many long-stay beds as in {base}.",
            **known,
        )

    def key_figures(self) -> KeyFigures:
        """Those of `KEY_FIGURES`."""
        beds, spare = self.beds, number(abs(self.spare))
        more, low, high = (
            signed(number(rounded_gap(need[self._at], self._today)))
            for need in (beds.needed, *beds.odds("needed").range(0.8))
        )
        spread = t(
            "Beds by {year}; 80% range: {low} to {high}", year=str(self.year), low=low, high=high
        )
        counted = {"year": self._base, "residents": at_least_some(beds.residents[0])}
        residents = t("Residents in {year}, estimated: {residents}", **counted)
        if self.plan.is_counted:
            counted["residents"] = number(beds.residents[0])
            residents = t("Residents in {year}: {residents}", **counted)
        balance = (
            t("{count} more", count=spare) if self.spare > 0 else t("{count} fewer", count=spare)
        )
        balance = balance if self.spare else t("Even")
        of_whom = t("Beds, against its people’s need")
        if not self.has_beds:
            around = {"area": name_of(self.balance.place), "balance": balance}
            balance, of_whom = "–", t("{area}, beds against the need: {balance}", **around)
        elif self.is_in_doubt:
            of_whom = t("Beds against the need; far off, so in doubt")
        return {
            "change": (more, spread),
            "need-today": (at_least_some(beds.needed[0]), residents),
            "beds-today": (number(beds.start.places or 0), self._held_in()),
            "balance": (balance, of_whom),
        }

    def _held_in(self) -> str:
        count = sum(each.beds > 0 for each in self.homes)
        if self.plan.places:
            return t("Your choice")
        if self.plan.elsewhere:
            return t("With {beds} held elsewhere", beds=signed(number(self.plan.elsewhere)))
        return t("In {count} {count:home|homes}", count=count) if count else t("No home of its own")

    @property
    def is_in_doubt(self) -> bool:
        """Whether the real number of residents could change the picture."""
        has_home = bool(self.plan.places) or any(each.beds for each in self.homes)
        return self.balance.is_far_off and has_home and not self.plan.is_counted

    def today(self, area: str) -> list[str]:
        """The balance in sentences."""
        balance, lines = self.balance, []
        known = {
            "year": str(balance.beds.years[0]),
            "places": number(balance.places),
            "needed": at_least_some(balance.needed),
        }
        if not self.has_beds:
            lines.append(
                t(
                    "{area} has no home, and so no shortage of its own: its people live in homes "
                    "elsewhere.",
                    area=area,
                )
            )
            area = shown(name_of(balance.place))
        lines.append(
            t(
                "In {year}, {area} has {places} long-stay {places:bed|beds}, and its people need "
                "{needed}.",
                area=area,
                **known,
            )
        )
        if not self.has_beds and self.year in (around := balance.beds).years:
            at = around.years.index(self.year)
            low, high = map(about, around.odds("needed").range(0.8)[:, at])
            lines.append(
                t(
                    "In {year} they need {needed}, and {low} to {high} in 8 of 10 futures.",
                    year=str(self.year),
                    needed=about(around.needed[at]),
                    low=low,
                    high=high,
                )
            )
        return lines

    def in_doubt(self) -> list[str]:
        """What a headline must say of `doubt`."""
        line = t(
            "Its beds ({places}) lie far from today’s estimate, so the real level may differ.",
            places=number(self.balance.places),
        )
        return [line] * self.is_in_doubt

    def doubt(self) -> list[str]:
        """Why a balance may be far off, and what would settle it."""
        if not self.is_in_doubt:
            return []
        why = t(
            "Today’s beds lie far below the estimated need. Its people may live in homes "
            "elsewhere, or use homes less than the canton’s do. An operator may also list its "
            "houses at its seat elsewhere."
        )
        if self.spare > 0:
            why = t(
                "Today’s beds lie far above the estimated need, which does not mean that they "
                "stand empty. Its homes may serve other communes, or its people use homes more "
                "than the canton’s do. An operator may also list all its houses at its seat."
            )
        ask = t("Enter the real number under “Residents”, and the plan starts from it.")
        return [advised(why, ask)]

    def homes_table(self, area: str, most: int | None = None) -> Finding:
        """Its homes, and the beds that it holds elsewhere.

        Beyond the `most` largest, those that the plan leaves as counted share a row.
        """
        homes = self.listed()
        smaller = sorted(homes, key=lambda each: -each["beds"])[most or len(homes) :]
        others = [each for each in smaller if each["beds"] == each["beds_counted"]]
        others *= len(others) > 1
        rows = [
            [each["name"], each["commune"], number(each["beds_counted"]), number(each["beds"])]
            for each in homes
            if each not in others
        ]
        if others:
            beds = number(sum(each["beds"] for each in others))
            rows.append([t("{count} further homes", count=len(others)), "", beds, beds])
        if self.plan.elsewhere:
            rows.append([t("Beds held elsewhere"), "", "", number(self.plan.elsewhere)])
        counted = number(sum(each["beds_counted"] for each in homes))
        rows.append([t("Total"), "", counted, number(self.beds.start.places or 0)])
        year = str(communes.COUNTED_IN)
        head = [t("Home"), t("Commune"), t("Beds in {year}", year=year), t("In this plan")]
        return Finding(
            self.today(area)[0], t("The homes and their beds"), [head, *rows], [len(rows)], names=2
        )
