"""People in need of care, by canton and year: in persons, as an index or as a share."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import date
from functools import cached_property
from typing import Self, TypedDict

import numpy as np

from components import settings_text
from components.charts import Frame
from components.settings_text import Assumption
from components.translation import Texts, about, change, number, percent, t
from compute import cantons
from compute.cantons import Selection
from compute.cantons.basis import is_partial
from compute.cantons.prevalence import OUTCOME_NAMES
from compute.markov import Floats
from compute.places import place_on
from data import sources
from data.cantons import CANTONS, COUNTRY, MEMBERS
from data.messages import Message
from data.place_ids import counted_area, is_local
from data.reading.account import Entry
from data.reading.questions import Answers
from questions.answer import Answer, KeyFigures, Rows
from questions.cantons import wording
from questions.cantons.population import basis_of, saved_basis, with_later_years
from questions.cantons.settings import BASIS_KEYS, PEOPLE_KEYS, CantonPageSettings, nearest
from questions.frames import DataFrame, Table, frame_of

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
MOST_YEAR_COLUMNS = 8


class Persons(TypedDict):
    canton: str
    year: int
    persons: float


class Forecast(Answer[Selection]):
    """`rows` are for the place asked for, or else for each canton.

    In that case `totals` has the same for the language regions and the country.
    """

    SETTINGS, PAGE_SETTINGS, HEADLINE = Selection, CantonPageSettings, "persons"
    KEY_FIGURES = {
        "persons": Message("Persons"),
        "change": Message("Change"),
        "share": Message("Share"),
        "last": Message("At the forecast’s end"),
    }

    rows: list[Persons]
    totals: list[Persons]
    population: str
    reading: list[str]
    account: list[Entry]  # what became of a table's rows
    caveats: list[str]
    source: str

    def __init__(
        self,
        selection: Selection,
        table: Table | cantons.Forecast | None = None,
        answers: Answers | None = None,
    ) -> None:
        basis, self.reading, self.account = basis_of(selection, table, answers)
        self.settings, self._given = selection, basis
        self.basis = basis = with_later_years(basis, selection)
        population = basis.population
        view = CantonPageSettings.around(selection)
        self.year = nearest(view.year or date.today().year, basis.years)
        self.view = view = view.but(index_year=nearest(view.index_year, basis.years))
        self.now, self.then = basis.index_of(self.year), basis.index_of(view.index_year)
        self.counted_area = counted_area(view.area)  # which the map and the ranking mark
        self.area_name = view.name * is_local(view.area) or self.name_of(view.area)
        self.national = COUNTRY in population.areas

        one = "area" in selection.model_fields_set
        self.rows = self._rows([selection.area] if one else population.cantons)
        self.totals = self._rows(it for it in population.areas if not one and it not in CANTONS)
        self.population = wording.population_name(population)
        self.caveats = self._caveats(view.outcome)
        more = [sources.COMMUNES] * is_local(view.area)
        self.source = "; ".join([wording.source(basis), *map(t, more)])

    @classmethod
    def on_page(cls, settings: CantonPageSettings, sent: object = None) -> Self:
        return cls(settings, saved_basis(settings))

    def _rows(self, areas: Iterable[str]) -> list[Persons]:
        basis = self.basis
        series = {area: self.persons(area=area) for area in areas}
        return [
            {"canton": area, "year": year, "persons": float(persons[basis.index_of(year)])}
            for area, persons in series.items()
            for year in basis.population.years
        ]

    def _caveats(self, outcome: str) -> list[str]:
        given, lines = self._given, wording.outcome_caveats(outcome, self.counted_area, self.basis)
        if given.years != self.basis.years:
            by_cohort = is_partial(given.population) and self.view.follows_cohorts(given.population)
            lines.append(wording.grown(by_cohort))
        if is_local(self.view.area):
            lines.append(t("These are the canton’s rates, applied to this place’s people."))
        return [*lines, *wording.basis_caveats(given)]

    def name_of(self, area: str) -> str:
        """An area, or the part of it that the population holds."""
        return wording.area_name(area, self.basis.population)

    def persons(self, outcome: str = "", scenario: str = "", area: str = "") -> Floats:
        """The persons by year, by default as chosen."""
        place = place_on(area or self.view.area, self.basis)
        return place.in_need(outcome or self.view.outcome, scenario or self.view.scenario)

    def measured(self, persons: Floats, measure: str, scenario: str) -> Floats:
        """Persons, with the years along the last axis, in a measure."""
        if measure == "index":
            return 100 * persons / persons[..., self.then, None]
        if measure == "share":
            everyone: Floats = self.basis.by_canton(self.view.outcome, scenario).sum(-1)
            return 100 * persons / everyone
        return persons

    @cached_property
    def by_canton(self) -> dict[str, Floats]:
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
        self, title: str, shows: str, notes: Sequence[str] = (), outcome: str | None = None
    ) -> Frame:
        """It also says who is counted: the chosen `outcome`, unless the chart has another."""
        outcome = outcome or self.view.outcome
        counted = t("Counted are people aged 65 and over who draw the helplessness allowance.")
        frame = super().frame(title, f"{t(OUTCOME_NAMES[outcome])} · {shows}", notes)
        return replace(frame, caveats=[*[counted] * (not self.basis.own), *self._caveats(outcome)])

    def frame_of_cantons(self, title: str, shows: str) -> Frame:
        """For a chart of all cantons, in which a smaller place has no figure."""
        frame = self.frame(title, shows)
        area = self.name_of(self.counted_area)
        described = wording.describe(self.view, self.basis.population, area)
        return replace(frame, subtitle=[frame.subtitle[0], described])

    def describe(self) -> str:
        return wording.describe(self.view, self.basis.population, self.area_name)

    def lead(self) -> str:
        said = self._in_words(self.view.area, self.year, self.persons()[self.now])
        return " ".join([said, *self._spread()])

    def heading(self) -> list[str]:
        """The first and the last year of the place, or the last of each canton there is."""
        if series := [row for row in self.rows + self.totals if row["canton"] == self.view.area]:
            first, shown = self.describe(), [series[0], *series[1:][-1:]]
        else:
            first = t("Population: {name}", name=self.population)
            shown = [row for row in self.rows if row["year"] == self.basis.population.years[-1]]
        return [first, *(self._in_words(it["canton"], it["year"], it["persons"]) for it in shown)]

    def _in_words(self, area: str, year: int, persons: float) -> str:
        return t(
            (OWN_ANSWER if self.basis.own else ANSWERS[self.view.outcome]).id,
            outcome=OUTCOME_NAMES[self.view.outcome],
            year=str(year),
            count=about(persons),
            area=self.area_name if area == self.view.area else self.name_of(area),
        )

    def key_figures(self) -> KeyFigures:
        persons, year, (share, whole) = self.persons(), str(self.year), self._share()
        counted = t("With a helplessness allowance in {year}", year=year)
        return {
            "persons": (
                about(persons[self.now]),
                t("In {year}", year=year) if self.basis.own else counted,
            ),
            "change": (
                change(persons[self.now] / persons[self.then]),
                t("Against {year}", year=str(self.view.index_year)),
            ),
            "share": (percent(share, 1), whole),
            "last": (about(persons[-1]), self._range(str(self.basis.years[-1]))),
        }

    def sentences(self) -> Texts:
        status = wording.population_status(self._given.population)
        return {"basis": status, "caveats": [line for line in self.caveats if line != status]}

    limits = staticmethod(wording.limits)

    def assumptions(self) -> list[list[Assumption]]:
        keys = {*BASIS_KEYS, *PEOPLE_KEYS} - {"with"}
        keys -= set() if self._given.population.younger is not None else {"ageing"}
        return [settings_text.assumptions(self.view, keys, wording.in_words(self.basis))]

    def preface(self) -> list[str]:
        named = {"outcome": OUTCOME_NAMES[self.view.outcome], "name": self.population}
        return [t("{outcome}, in persons. Population: {name}.", **named)]

    def tables(self) -> list[Rows]:
        """A row for each area, or for one area a row for each year."""
        series: dict[str, dict[int, str]] = {}
        for row in (*self.rows, *self.totals):
            series.setdefault(row["canton"], {})[row["year"]] = about(row["persons"])
        years = list(self.basis.population.years)
        if len(series) > 1 and len(years) > MOST_YEAR_COLUMNS:
            years = [year for year in years if year % 5 == 0 or year in (years[0], years[-1])]
        rows = [
            [t("Area") if len(series) > 1 else t("Year"), *map(str, years)],
            *([area, *(persons[year] for year in years)] for area, persons in series.items()),
        ]
        return [rows if len(series) > 1 else [*map(list, zip(*rows, strict=True))]]

    def to_frame(self) -> DataFrame:
        """`rows`, without the totals, so that nobody is counted twice."""
        return frame_of(self.rows)

    def _share(self) -> tuple[float, str]:
        """The area's share of all cantons, or where that would be 100%, a share of outcomes."""
        view, now = self.view, self.now
        if is_local(view.area) and self.counted_area in self.basis.population.areas:
            share = self.persons()[now] / self.persons(area=self.counted_area)[now]
            return share, t("Of the total for {area}", area=self.name_of(self.counted_area))
        if is_local(view.area) or len(MEMBERS[view.area]) < len(self.basis.population.cantons):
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
