"""People in need of care, as one view shows them: in persons, as an index or as a share."""

from collections.abc import Mapping, Sequence
from functools import cached_property

import numpy as np

from components.charts import Frame
from components.translation import about, change, number, percent, t
from components.views.cantons import wording
from components.views.cantons.view import View
from compute.cantons import Forecast
from compute.cantons.prevalence import OUTCOME_NAMES
from compute.markov import Floats
from data.cantons import COUNTRY, MEMBERS
from data.messages import Message

ANSWERS = {
    "total": Message(
        "In {year}, about {count} {count:person|people} aged 65+ in {area} {count:draws|draw} "
        "the allowance for people in need of care."
    ),
    "mild": Message(
        "In {year}, about {count} {count:person|people} aged 65+ in {area} {count:is|are} mildly "
        "dependent."
    ),
    "moderate": Message(
        "In {year}, about {count} {count:person|people} aged 65+ in {area} {count:is|are} "
        "moderately dependent."
    ),
    "severe": Message(
        "In {year}, about {count} {count:person|people} aged 65+ in {area} {count:is|are} "
        "severely dependent."
    ),
    "home": Message(
        "In {year}, about {count} {count:person|people} in {area} {count:draws|draw} the "
        "allowance at home."
    ),
    "institution": Message(
        "In {year}, about {count} {count:person|people} in {area} {count:draws|draw} the "
        "allowance in an institution."
    ),
}
OWN_ANSWER = Message(
    "In {year}, about {count} {count:person|people} aged 65+ in {area} {count:counts|count} "
    "as “{outcome}”."
)
DECIMALS = {"persons": 0, "index": 0, "share": 2}


class People:
    """The numbers and words that the charts of one view share."""

    def __init__(self, view: View, basis: Forecast) -> None:
        self.view, self.basis = view, basis
        self.year = view.year or basis.years[0]
        self.now = basis.index_of(self.year)
        self.then = basis.index_of(view.index_year)
        self.area_name = self.name_of(view.area)
        self.national = COUNTRY in basis.population.areas

    def name_of(self, area: str) -> str:
        """An area, or the part of it that the population holds."""
        return wording.area_name(area, self.basis.population)

    def persons(self, outcome: str | None = None, scenario: str | None = None) -> Floats:
        """The area's persons by year, by default as chosen."""
        view = self.view
        return self.basis.persons(view.area, outcome or view.outcome, scenario or view.scenario)

    def measured(self, persons: Floats, measure: str, scenario: str) -> Floats:
        """Persons, with the years along the last axis, in a measure."""
        if measure == "index":
            return 100 * persons / persons[..., self.then, None]
        if measure == "share":
            everyone: Floats = self.basis.by_canton(self.view.outcome, scenario).sum(-1)
            return 100 * persons / everyone
        return persons

    @cached_property
    def cantons(self) -> dict[str, Floats]:
        """By measure, and as the `rate` per 100 aged 65+: each series, as (cantons, years)."""
        scenario = self.view.scenario
        persons = self.basis.by_canton(self.view.outcome, scenario).T
        everyone = self.basis.people(self.basis.population.cantons, scenario).sum((-2, -1)).T
        series = {measure: self.measured(persons, measure, scenario) for measure in DECIMALS}
        return series | {"rate": 100 * persons / np.maximum(everyone, 1e-9)}

    def unit(self, measure: str) -> str:
        """What a figure in a measure is."""
        if measure == "index":
            return t("Index, {year} = 100", year=str(self.view.index_year))
        if measure == "rate":
            return t("% of people aged 65+")
        if measure == "share":
            return t("% of Switzerland") if self.national else t("% of the imported cantons")
        return t("Persons")

    def text(self, value: float) -> str:
        """A figure in the chosen measure."""
        if self.view.measure == "share":
            return percent(value / 100, 1)
        return about(value) if self.view.measure == "persons" else number(value)

    def frame(
        self,
        title: str,
        unit: str,
        legend: Mapping[str, str],
        notes: Sequence[str] = (),
        outcome: str | None = None,
        glyphs: Mapping[str, str] | None = None,
    ) -> Frame:
        """The words around a chart."""
        outcome = outcome or self.view.outcome
        population = self.basis.population
        return Frame(
            title,
            [f"{t(OUTCOME_NAMES[outcome])} · {unit}", wording.describe(self.view, population)],
            wording.source(self.basis),
            notes,
            [
                *(
                    []
                    if self.basis.own
                    else [
                        t(
                            "Counted are people aged 65 and over who draw the helplessness "
                            "allowance."
                        )
                    ]
                ),
                *wording.outcome_caveats(outcome, self.view.area, self.basis),
                *wording.basis_caveats(self.basis),
            ],
            legend,
            glyphs or {},
        )

    def texts(self) -> dict[str, str | list[str]]:
        """The answer, the key figures and the caveats."""
        view, basis, now = self.view, self.basis, self.now
        persons, last = self.persons(), str(basis.years[-1])
        status = wording.population_status(basis.population)
        share, whole = self._share()
        count = about(persons[now])
        answer = t(
            (OWN_ANSWER if basis.own else ANSWERS[view.outcome]).id,
            outcome=OUTCOME_NAMES[view.outcome],
            year=str(self.year),
            count=count,
            area=self.area_name,
        )
        return {
            "basis": status,
            "answer": " ".join([answer, *self._spread()]),
            "persons": count,
            "persons-detail": t("In {year}", year=str(self.year))
            if basis.own
            else t("With a helplessness allowance in {year}", year=str(self.year)),
            "change": change(persons[now] / persons[self.then]),
            "change-detail": t("Against {year}", year=str(view.index_year)),
            "share": percent(share, 1),
            "share-detail": whole,
            "last": about(persons[-1]),
            "last-detail": self._range(last),
            "caveats": [
                line
                for line in (
                    *wording.outcome_caveats(view.outcome, view.area, basis),
                    *wording.basis_caveats(basis),
                )
                if line != status
            ],
        }

    def _share(self) -> tuple[float, str]:
        """The area's share of all cantons, or where that would be 100%, a share of outcomes."""
        view, now = self.view, self.now
        if len(MEMBERS[view.area]) < len(self.basis.population.cantons):
            share = self.measured(self.persons(), "share", view.scenario)[now] / 100
            return share, t("Of Switzerland") if self.national else t("Of the imported cantons")
        everyone = self.persons("total")[now]
        if view.outcome == "total":
            return self.persons("severe")[now] / everyone, t("Are severely dependent")
        return self.persons()[now] / everyone, t("Of all in need of care")

    def _ends(self, at: int) -> dict[str, str]:
        """The persons in the low and the high scenario, if the population has them."""
        if not {"low", "high"} <= set(self.basis.population.scenarios):
            return {}
        return {each: about(self.persons(scenario=each)[at]) for each in ("low", "high")}

    def _spread(self) -> list[str]:
        if len({*(ends := self._ends(self.now)).values()}) < 2:
            return []
        return [t("The low and the high population scenario give {low} and {high}.", **ends)]

    def _range(self, year: str) -> str:
        if ends := self._ends(-1):
            return t("In {year}; low {low}, high {high}", year=year, **ends)
        return t("In {year}", year=year)
