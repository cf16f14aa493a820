"""A place by its cantons, districts, communes or own regions: the figures and the sentences."""

from collections.abc import Sequence
from datetime import date
from functools import cached_property
from typing import TypedDict

import numpy as np

from components.charts import Column
from components.translation import about, last_digit, number, shown, signed, t
from compute.beds import BedForecast
from compute.beds.advice import Decision
from compute.beds.odds import Odds
from compute.beds.parts import Division, Part
from compute.beds.results import HALF_A_BED
from compute.beds.start import TARGET
from data.communes import communes
from data.messages import Message
from data.place_ids import is_local
from data.reading.words import fold
from questions.beds.wording import rounded_gap
from questions.findings import Finding

KINDS = {
    "canton": Message("Canton"),
    "district": Message("District"),
    "commune": Message("Commune"),
    "region": Message("Region"),
}
TOGETHER = {
    "canton": Message("The cantons need {needed} {needed:bed|beds} in {year}, and have {places}."),
    "district": Message(
        "The districts need {needed} {needed:bed|beds} in {year}, and have {places}."
    ),
    "commune": Message(
        "The communes need {needed} {needed:bed|beds} in {year}, and have {places}."
    ),
    "region": Message("The regions need {needed} {needed:bed|beds} in {year}, and have {places}."),
}
WITH_OTHERS = Message(
    "With the other communes, the regions need {needed} {needed:bed|beds} in {year}, and have "
    "{places}."
)
MOST_NAMED = 12


class PartFigures(TypedDict):
    """For the plan's year. A row without a `place` only makes the parts add up to the whole."""

    place: str
    name: str
    residents: float
    beds_needed: float
    beds_needed_80: list[float]
    beds_needed_today: float  # in the base year
    beds: float
    gap: float
    chance_short: float | None  # None without beds, since it then has no shortage of its own
    runs_out: int | None


class Parts:
    """A division as it is printed, for the plan's year."""

    def __init__(self, division: Division, asked: Decision, whole: BedForecast) -> None:
        self.division, self.asked, self.whole = division, asked, whole
        self.by, self.year = asked.division, str(asked.plan_year)
        self.at = whole.years.index(asked.plan_year)
        self.each = division.parts  # own regions stay in the user's order
        if self.by != "region":
            self.each = sorted(self.each, key=lambda it: (not it.place, fold(shown(it.name))))

    @cached_property
    def rows(self) -> list[PartFigures]:
        """For the JSON."""
        parts, at, years = self.each, self.at, np.array(self.whole.years)
        need = Odds(*np.transpose([(it.needed.median[at], it.needed.sd[at]) for it in parts]))
        places = np.array([each.places[at] for each in parts])
        ranges, chances = need.range(0.8).T.tolist(), need.chance_above(places).tolist()
        ahead = years >= max(self.whole.warns_from, date.today().year)

        def runs_out(part: Part) -> int | None:
            least = HALF_A_BED if is_local(part.place) else self.whole.least_short
            return next(iter(years[(part.gap > least) & ahead].tolist()), None)

        return [
            {
                "place": part.place,
                "name": shown(part.name),
                "residents": float(part.residents[at]),
                "beds_needed": float(part.needed.median[at]),
                "beds_needed_80": ends,
                "beds_needed_today": float(part.needed.median[0]),
                "beds": float(part.places[at]),
                "gap": float(part.gap[at]),
                "chance_short": chance if part.has_beds else None,
                "runs_out": runs_out(part) if part.has_beds else None,
            }
            for part, ends, chance in zip(parts, ranges, chances, strict=True)
        ]

    @property
    def named_rows(self) -> list[PartFigures]:
        """Without those that hold what is left over."""
        return [row for part, row in zip(self.each, self.rows, strict=True) if part.is_named]

    @cached_property
    def columns(self) -> list[Column]:
        """The table. Each figure is rounded as in that place's own plan."""
        rows, base = self.rows, str(self.whole.years[0])

        def figures(name: str, values: list[float]) -> Column:
            return Column(name, [*map(rounded, values)], 0)

        return [
            Column(
                t(KINDS[self.by]), [it["name"] for it in rows], opens=[it["place"] for it in rows]
            ),
            figures(t("Needed in {year}", year=base), [it["beds_needed_today"] for it in rows]),
            figures(t("Needed in {year}", year=self.year), [it["beds_needed"] for it in rows]),
            figures(t("80% range, from"), [it["beds_needed_80"][0] for it in rows]),
            figures(t("80% range, to"), [it["beds_needed_80"][1] for it in rows]),
            Column(t("Beds available"), [it["beds"] for it in rows], 0),
            Column(t("Gap"), [*map(gap_of, rows)], 0, signed=True),
            Column(t("Shortage from"), [str(it["runs_out"] or "–") for it in rows]),
        ]

    def overview(self) -> Finding:
        """The table as it is printed, with the whole as its last row."""
        whole, at, columns = self.whole, self.at, self.columns
        rows = [[each.text(value) for value in each.values] for each in columns]
        places = float(np.nan_to_num(whole.places[at]))
        needs = (whole.needed[0], whole.needed[at], *whole.odds("needed").range(0.8)[:, at])
        gap = signed(number(rounded_gap(whole.needed[at], places)))
        total = [t("Total"), *map(about, needs), number(places), gap, str(whole.runs_out or "–")]
        table = [[each.name for each in columns], *map(list, zip(*rows, strict=True)), total]
        caption = t("Need, beds and gap in {year}", year=self.year)
        return Finding(self.summary(), caption, table, [len(table) - 1], self.notes())

    def summary(self) -> str:
        """The whole, and how many of its parts fall short."""
        rows = self.named_rows
        has_others = any(part.place and not part.is_named for part in self.each)
        together = t(
            (WITH_OTHERS if self.by == "region" and has_others else TOGETHER[self.by]).id,
            needed=about(self.whole.needed[self.at]),
            year=self.year,
            places=number(np.nan_to_num(self.whole.places[self.at])),
        )
        with_beds = [each for each in rows if each["chance_short"] is not None]
        counts = {"short": sum(gap_of(it) > 0 for it in with_beds), "count": len(with_beds)}
        if len(with_beds) == len(rows):
            short = t("Beds fall short in {short} of the {count}.", **counts)
        else:
            short = t("Beds fall short in {short} of the {count} that have a home.", **counts)
        return f"{together} {short}" if with_beds else together

    def notes(self) -> list[str]:
        """How to read the table."""
        lines = [t("The need is rounded, so the rows may miss the total by a little.")]
        if self.by != "canton":
            lines.append(
                t(
                    "The need is that of each one’s own people, who may live in homes elsewhere. "
                    "One without a home has no shortage of its own."
                )
            )
        if self.asked.is_counted:
            lines.append(t("The residents that were entered for the whole are shared out."))
        homes = self.whole.site.homes_by_canton(self.whole.start.year)
        if homes[1:] and not self.asked.target_pct and max(it.occupancy for it in homes) > TARGET:
            lines.append(
                t(
                    "All have the whole’s target occupancy. Where homes are fuller, a place’s own "
                    "plan needs slightly fewer beds."
                )
            )
        return lines

    def remarks(self) -> list[str]:
        """What the own regions bring along, and the communes that they miss or share."""
        division, lines = self.division, []
        if self.by != "region":
            return []
        if self.asked.whole().changes().items() - self.asked.but(by=self.by).changes().items():
            lines.append(t("The whole includes the beds and openings entered for its regions."))
        for sentence, numbers in (
            (Message("In no region: {names}."), division.left_out),
            (Message("In more than one region: {names}."), division.twice),
            (Message("In a region, but outside this place: {names}."), division.outside),
        ):
            lines += [t(sentence.id, names=named(numbers))] * bool(numbers)
        return lines


def named(numbers: Sequence[int], most: int = MOST_NAMED) -> str:
    """Some communes, in the order of their names."""
    names = sorted(communes()[each].name for each in numbers)
    if len(names) <= most + 1:
        return ", ".join(names)
    return t("{name} and {count} other communes", name=names[:most], count=len(names) - most)


def rounded(value: float) -> float:
    """A need, as `about` prints it."""
    return float(round(value, last_digit(value))) + 0.0


def gap_of(row: PartFigures) -> float:
    """As it is printed."""
    return rounded_gap(row["beds_needed"], row["beds"])
