"""Beds, nursing posts and cost, by year."""

from collections.abc import Mapping
from pathlib import Path
from typing import TypedDict

import numpy as np

from api.results.base import Result
from api.results.forecast import basis_of
from api.results.reported import report_path, written
from api.tables import DataFrame, File, Table, frame_of
from components.charts import finite
from components.views.beds import answer, caveats
from components.views.cantons import wording
from compute.beds import BedPlan, plan_beds
from compute.beds.backtest import Backtest, backtest_of
from compute.beds.site import only_canton
from compute.cantons.basis import SHIPPED
from compute.markov import Floats
from compute.planning import in_baseline
from data.cantons import AREA_NAMES
from data.messages import InputError, Message
from data.populations import store
from data.reading.account import Entry
from data.reading.questions import Answers

PLAN_YEAR = 2040  # of the heading


class BedYear(TypedDict):
    """What is not known is None: a region's beds until given, or a past year's accounts."""

    year: int
    residents: float
    beds_needed: float  # at the target occupancy
    beds_needed_range: list[float]  # the least and the most on any path and population scenario
    beds_needed_by_use: dict[str, float]
    beds: float | None
    gap: float | None  # above 0 is a shortage
    short_stay_beds: float | None
    mean_level: float
    posts: float  # full-time
    qualified_posts: float | None
    cost_chf: dict[str, float]  # a year, at today's prices, by payer
    home_care_hours: float  # of the care that `at_home` moves home
    home_care_cost_chf: dict[str, float]  # by payer
    home_care_net_chf: float  # its cost less that of the care in homes that it replaces
    drivers: dict[str, float]  # the beds that each adds to those needed in the base year
    residents_observed: float | None  # in a backtest


class Tested(TypedDict):
    year: int  # the last that was counted
    residents_observed: float
    residents: dict[str, float]  # by path of use, and for `no_change`
    error_pct: dict[str, float]


class Beds(Result):
    """`runs_out` is the first year with a shortage, from this one on, or None.

    With a `base_year` in the past, `backtest` holds the forecast against what was then counted.
    """

    canton: str
    name: str  # of the canton, or of the group of `regions`
    regions: list[str]
    runs_out: int | None
    rows: list[BedYear]
    backtest: Tested | None
    population: str
    reading: list[str]  # how a table was understood
    account: list[Entry]  # what became of its rows
    caveats: list[str]
    source: str

    def __init__(
        self, plan: BedPlan, table: Table | None = None, answers: Answers | None = None
    ) -> None:
        """A population of one canton is that canton's plan, unless the plan names an area."""
        basis, self.reading, self.account = basis_of(plan, table, answers)
        if "area" not in plan.model_fields_set:
            plan = plan.but(area=only_canton(basis.population))
        self.settings, self.basis = plan, basis
        is_named = plan.population in SHIPPED or store.ID.fullmatch(plan.population)
        self._unsaved = None if is_named and table is None else basis
        self._beds = beds = plan_beds(plan, basis)
        self._tested = tested = backtest_of(plan, beds)
        self.canton, self.name = plan.area, answer.place_name(plan, beds)
        self.regions = [region.name for region in beds.site.regions]
        self.runs_out = beds.runs_out
        self.rows = [self._row(at) for at in range(len(beds.years))]
        self.backtest = _figures_of(tested) if tested else None
        self.population = wording.population_name(basis.population)
        self.caveats = [*caveats.caveats(plan, beds, basis), *caveats.on_rules(plan, beds)]
        self.source = caveats.source(basis)

    def _row(self, at: int) -> BedYear:
        beds, care, tested = self._beds, self._beds.home_care, self._tested

        def each(series: Mapping[str, Floats]) -> dict[str, float]:
            return {key: values[at].item() for key, values in series.items()}

        return {
            "year": beds.years[at],
            "residents": beds.residents[at].item(),
            "beds_needed": beds.needed[at].item(),
            "beds_needed_range": beds.needed_range[:, at].tolist(),
            "beds_needed_by_use": each(beds.needed_by_use),
            "beds": finite(beds.places[at].item()),
            "gap": finite(beds.gap[at].item()),
            "short_stay_beds": finite(beds.short_stay_places[at].item()),
            "mean_level": beds.mean_level[at].item(),
            "posts": beds.posts[at].item(),
            "qualified_posts": finite(beds.qualified_posts[at].item()),
            "cost_chf": each(beds.cost_chf),
            "home_care_hours": care.hours[at].item(),
            "home_care_cost_chf": each(care.cost_chf),
            "home_care_net_chf": care.net_chf()[at].item(),
            "drivers": each(beds.drivers),
            "residents_observed": tested.observed[at].item()
            if tested and at < len(tested.years)
            else None,
        }

    def to_frame(self) -> DataFrame:
        """A row for each year, with a column for each path, payer and driver."""
        names = {"drivers": "driver_beds", "beds_needed_by_use": "beds_needed_if"}
        return frame_of(
            {"canton": self.canton} | {names.get(key, key): value for key, value in row.items()}
            for row in self.rows
        )

    def report(
        self, file: File, *, plan_year: int | str | None = None, pinned: "Beds | str | None" = None
    ) -> Path:
        """Writes the planning report: for Word (.docx), as a PDF (.pdf) or as slides (.pptx).

        `plan_year` is the year of its answer. `pinned` is the baseline of its options: another
        result for the same area, or its settings as in a link.
        """
        from components.views.beds.view import View
        from components.views.reports.beds import bed_report

        path, plan, years = report_path(file), self.settings, self._beds.years
        view = View(**dict(plan)).but(
            plan_year=self._usual_year if plan_year is None else plan_year,
            pinned=pinned.settings if isinstance(pinned, Beds) else pinned,
        )
        if view.plan_year not in years:
            raise InputError(
                Message(
                    "This plan runs from {first} to {last}, so it has no year {year}.",
                    first=str(years[0]),
                    last=str(years[-1]),
                    year=str(view.plan_year),
                )
            )
        if view.pinned and (problem := self._misfit(view.pinned, pinned)):
            raise InputError(in_baseline(problem))
        return written(bed_report(view, self._unsaved), path)

    def _misfit(self, base: BedPlan, given: "Beds | str | None") -> Message | None:
        """Why a plan cannot be the baseline. A population that is not saved must serve both."""
        plan, ours = self.settings, self.basis.population
        if base.area != plan.area:
            return Message("It is for {area}.", area=AREA_NAMES[base.area])
        if {*base.regions} != {*plan.regions}:
            return Message("It is for other regions.")
        if isinstance(given, Beds) and (self._unsaved or given._unsaved):
            theirs = given.basis.population
            fits = ours.years == theirs.years and np.array_equal(ours.persons, theirs.persons)
        else:
            fits = not self._unsaved or base.population in (plan.population, BedPlan().population)
        return None if fits else Message("It rests on another population. Import both first.")

    @property
    def _usual_year(self) -> int:
        return min(max(PLAN_YEAR, self._beds.years[0]), self._beds.years[-1])

    def heading(self) -> list[str]:
        """The need in 2040 or the nearest year, the effect of care at home, and any backtest."""
        plan, beds = self.settings, self._beds
        year = self._usual_year
        return [
            *([answer.in_hindsight(self._tested, plan.use)] if self._tested else []),
            *answer.answer(plan, beds, year),
            *answer.at_home(plan, beds, year),
            *answer.beside_obsan(plan, beds),
        ]


def _figures_of(tested: Backtest) -> Tested:
    return {
        "year": tested.years[-1],
        "residents_observed": tested.observed[-1].item(),
        "residents": {key: each[-1].item() for key, each in tested.forecasts.items()},
        "error_pct": {key: 100 * error for key, error in tested.errors().items()},
    }
