"""Beds, nursing posts and the public bill by year, and options side by side."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import Self

from components import settings_text
from components.charts import Frame
from components.settings_text import Assumption
from components.translation import Texts, about, large_chf, number, t
from compute.beds import BedForecast, BedPlan, plan_beds
from compute.beds.advice import WHOLE, Decision, advise
from compute.beds.backtest import backtest_of, later_count
from compute.beds.balance import balance_of
from compute.beds.comparison import Compared, compare_cantons
from compute.beds.own_regions import moved_to, touching
from compute.beds.parts import Part, divide
from compute.beds.scenario import USE_NAMES
from compute.beds.site import only_canton
from compute.cantons import Forecast, forecast
from compute.homes import LAST_COUNT
from data.communes import communes
from data.messages import InputError, Message
from data.place_ids import counted_area, district_id
from data.reading.account import Entry
from data.reading.questions import Answers
from questions.answer import Answer, KeyFigures, Rows, advised, on_demand
from questions.beds import advice as counsel
from questions.beds import baseline, bill, record, wording
from questions.beds import local as of_communes
from questions.beds.advice import Counsel
from questions.beds.baseline import Baseline
from questions.beds.bill import PublicBill
from questions.beds.caveats import caveats, doubts, estimated, limits, on_rules, source
from questions.beds.local import BalanceFigures, ListedHome, Local
from questions.beds.options import Choices, OptionFigures, as_rows
from questions.beds.parts import PartFigures, Parts
from questions.beds.pinning import for_report
from questions.beds.rows import (
    BedYear,
    Counted,
    Tested,
    against_count,
    by_year,
    counted_of,
    figures_of,
    rows_of,
)
from questions.beds.settings import BedPageSettings
from questions.cantons import wording as of_people
from questions.cantons.population import basis_of, is_saved, saved_basis
from questions.cantons.repair import no_such_year
from questions.cantons.settings import nearest
from questions.frames import DataFrame, File, Table, content_of, frame_of
from questions.options import on_lines
from questions.report_file import write_report

TARIFF_FIELDS = ("resident_cap_chf", "lodging_chf", "insurer_chf_per_level")


class Beds(Answer[BedPlan]):
    """`runs_out` is the first year with a shortage, from this one on, or None.

    With a `base_year` in the past, `backtest` holds the forecast against what was then counted.
    The sentences and key figures are for the plan's `year`, which stands `at` in every series.
    """

    SETTINGS, PAGE_SETTINGS, HEADLINE = Decision, BedPageSettings, "add"
    KEY_FIGURES = counsel.KEY_FIGURES
    LOCAL_FIGURES = of_communes.KEY_FIGURES
    FORECAST_FIGURES = {
        "needed": Message("Beds needed"),
        "places": Message("Beds available"),
        "runs-out": Message("Shortage from"),
        "posts": Message("Nursing posts"),
        "bill": Message("Public bill"),
    }

    place: str
    canton: str  # the place, or the canton that it lies in; `CH` for communes of several
    name: str
    regions: list[str]  # of an imported table
    homes: list[ListedHome]  # of a commune, a district or a group of communes
    balance: BalanceFigures | None  # of those, today
    parts: list[PartFigures]  # with `by`
    advice: counsel.Figures | None  # None if the beds are not known, or the plan's year is past
    runs_out: int | None
    rows: list[BedYear] = on_demand(lambda self: rows_of(self.beds, self._tested))
    options: list[OptionFigures]  # no measures first; nothing unless options are named or pinned
    backtest: Tested | None
    later_count: Counted | None
    population: str
    reading: list[str]
    account: list[Entry]  # what became of a table's rows
    caveats: list[str]
    source: str

    def __init__(
        self,
        plan: BedPlan,
        table: Table | Forecast | None = None,
        answers: Answers | None = None,
        counts: Table | None = None,
        regions: Table | None = None,
    ) -> None:
        """A population of one canton is that canton's plan, unless the plan names a place."""
        basis, self.reading, self.account = basis_of(plan, table, answers)
        year = plan.base_year if "base_year" in plan.model_fields_set else None
        if "area" not in plan.model_fields_set:
            plan = plan.but(area=only_canton(basis.population))
        if counts is not None:
            from questions.beds.counts import load_count  # only now: the whole table reader

            loaded = load_count(content_of(counts), plan, basis.population, year)
            plan, self.account = loaded.plan, [*self.account, *loaded.account]
            self.reading += map(t, [*loaded.reading, *loaded.changes])
        if regions is not None:
            from questions.beds.region_file import with_regions

            plan, notes = with_regions(BedPageSettings.around(plan), regions)
            self.reading += notes
        self.settings, self.basis = plan, basis
        self.is_unsaved = not is_saved(plan) or not isinstance(table, Forecast | None)
        asked = BedPageSettings.around(plan)
        self.beds = beds = plan_beds(asked.whole(), basis)
        self.site, self._tested = beds.site, backtest_of(plan, beds)
        if "plan-year" in asked.changes() and asked.plan_year not in beds.years:
            raise InputError(no_such_year(asked.plan_year, beds.years))
        self.asked = asked = asked.but(plan_year=nearest(asked.plan_year, beds.years))
        self.view = view = asked.whole()
        self.at, self.year = beds.years.index(view.plan_year), str(view.plan_year)
        self.pinned = view.pinned and Baseline(view.pinned, self.variant(view.pinned), view, beds)
        self.baseline = self.pinned if self.pinned and self.pinned.differences else None
        found, self.counted_later = advise(beds, view), later_count(plan, beds)
        self.counsel = Counsel(found, view, beds) if found else None
        balance = balance_of(view, beds, basis)
        self.local = Local(view, beds, balance, view.plan_year) if balance else None
        self.divided = None if view.by == WHOLE else Parts(divide(asked, beds, basis), asked, beds)
        self.public = PublicBill(view, beds, view.plan_year)
        self.reaches_reform = bool(view.is_uniform(beds.years[-1]))

        self.options = self.choices.unrounded() if view.options or view.pinned else []
        self.homes = self.local.listed() if self.local else []
        self.balance = self.local.unrounded() if self.local else None
        self.parts = self.divided.rows if self.divided else []
        self.advice = self.counsel.unrounded() if self.counsel else None
        self.later_count = counted_of(self.counted_later) if self.counted_later else None
        self.place, self.canton = self.site.id, counted_area(self.site.id)
        self.name = wording.place_name(plan, beds)
        self.regions = [region.name for region in self.site.regions]
        self.runs_out = beds.runs_out
        self.backtest = figures_of(self._tested) if self._tested else None
        self.population = of_people.population_name(basis.population)
        self._caveats = caveats(plan, beds, basis)
        self.caveats = [*self._caveats, *on_rules(plan, beds), bill.left_out()]
        self.source = source(basis, self.site if self.local else None)

    @classmethod
    def on_page(cls, settings: BedPageSettings, sent: object = None) -> Self:
        """While the page has no own regions for its place, it shows the whole."""
        if settings.by == "region" and not touching(settings.own_regions, settings.area):
            settings = settings.but(by=WHOLE, own_regions=())
        return cls(settings, saved_basis(settings))

    def variant(self, plan: BedPlan) -> BedForecast:
        """Another plan for this place. One that names the same population gets this very one."""
        if plan.population != self.settings.population:
            return plan_beds(plan)
        return plan_beds(plan, forecast(self.basis.population, plan.prevalence))

    @cached_property
    def choices(self) -> Choices:
        """Its options beside no measures."""
        return Choices(self.view, self.beds, self.variant)

    @cached_property
    def compared(self) -> Compared:
        """The 26 cantons under this plan's assumptions."""
        return compare_cantons(self.view, self.beds, max(self.view.plan_year, date.today().year))

    @property
    def compares_cantons(self) -> bool:
        """A smaller place has no rank among them, and a breakdown takes their place."""
        return self.site.is_whole and not self.divided

    @cached_property
    def mapped(self) -> list[Part]:
        """The communes for a map. A lone one has those of its district, under its assumptions."""
        if self.divided and len(self.site.communes) != 1:
            return self.divided.division.communes
        if not self.local:
            return []
        first, *others = self.site.communes
        around = (
            self.view if others else moved_to(self.view, district_id(communes()[first].district))
        )
        plan = Decision.around(around).but(by="commune")
        return divide(plan, self.beds if others else self.variant(plan), self.basis).communes

    @property
    def assumed(self) -> list[str]:
        """The path of use, and the levers that are pulled."""
        return [t(USE_NAMES[self.view.use]), *wording.levers_of(self.view)]

    def describe(self) -> str:
        return of_people.describe(self.view, self.basis.population, self.name)

    def verdict(self) -> str:
        """The advice in a sentence, or where there is none, the need. For communes, its change."""
        if self.local:
            return self.local.change(self.name)
        if self.counsel:
            return self.counsel.verdict(self.name)
        low, high = map(about, self.rows[self.at]["beds_needed_80"])
        known = {"year": self.year, "area": self.name}
        if low == high:
            return t(
                "In {year}, {area} needs {needed} long-stay {needed:bed|beds}.", needed=low, **known
            )
        return t(
            "In {year}, {area} needs {low} to {high} long-stay beds in 8 of 10 futures.",
            low=low,
            high=high,
            **known,
        )

    def findings(self) -> list[str]:
        """The sentences of the lead."""
        view, need = self.view, wording.need(self.view, self.beds, self.view.plan_year)
        lines = [self.verdict(), *(need if self.local or self.counsel else need[:-1])]
        if self.counsel and not self.local:
            lines += self.counsel.odds()
        elif self.counsel and view.planned:
            lines.append(self.counsel.with_planned())
        if view.base_year < LAST_COUNT:
            lines.insert(0, t("This forecast starts from {base}.", base=str(view.base_year)))
        lines += self.with_levers()
        if self.beds.start.places is None and not self.local:
            lines.append(advised("", t("Enter its beds to get advice.")))
        return [*lines, *(self.local.in_doubt() if self.local else []), *doubts(view, self.beds)]

    def with_levers(self) -> list[str]:
        """That a headline assumes them, if any are pulled."""
        levers = "; ".join(wording.levers_of(self.view))
        return [t("This assumes: {levers}.", levers=levers)] * bool(levers)

    def with_tariffs(self) -> list[str]:
        """That own tariffs move the base year's bill too, and what they change in the plan's."""
        plan = self.view.as_plan()
        usual = plan.but(**{field: getattr(type(plan)(), field) for field in TARIFF_FIELDS})
        if usual == plan:
            return []
        line = t(
            "Your tariffs apply from {base} on. With the usual ones, the bill of {year} is "
            "{total}.",
            base=self.public.base,
            year=self.year,
            total=large_chf(self.variant(usual).figures["total"][self.at]),
        )
        return [line]

    def lead(self) -> str:
        return " ".join(self.findings())

    def advised_locally(self) -> list[str]:
        """The advice for communes, which comes after their change and their balance."""
        if not (self.local and self.counsel):
            return []
        return [" ".join([self.counsel.verdict(self.name), *self.counsel.odds()])]

    def course(self) -> list[str]:
        """When beds are short and when they stand empty, and the need at unchanged use."""
        beside = counsel.beside_forecast(self.beds, self.view.use, self.view.plan_year)
        return [self.counsel.course(), *beside] if self.counsel else beside

    def counted(self) -> list[str]:
        """Where the plan's own count of a later year fell."""
        return [wording.against_forecast(self.counted_later)] if self.counted_later else []

    def heading(self) -> list[str]:
        """Any backtest, the advice for the plan's year, and the effect of care at home."""
        view, beds = self.view, self.beds
        return [
            *([wording.in_hindsight(self._tested, view.use)] if self._tested else []),
            *self.counted(),
            self.lead(),
            *([" ".join(self.local.today(self.name)), *self.local.doubt()] if self.local else []),
            *self.advised_locally(),
            *(self.counsel.steps() if self.counsel else []),
            *self.course(),
            *wording.at_home(view, beds, view.plan_year),
            *wording.beside_obsan(view, beds),
            *(self.divided.remarks() if self.divided else []),
            " ".join(
                [
                    *self.public.lead(self.name),
                    *self.with_tariffs(),
                    *self.public.split(),
                    *self.public.growth(),
                ]
            ),
            *(
                [" ".join(self.choices.verdict()), *self.choices.sentences()]
                if self.view.options
                else []
            ),
        ]

    def key_figures(self) -> KeyFigures:
        """Those of the advice, if there is one, and `FORECAST_FIGURES`."""
        row, first = self.rows[self.at], self.rows[0]

        def spread(ends: Sequence[float]) -> str:
            low, high = map(about, ends)
            return t("In {year}; 80% range: {low}–{high}", year=self.year, low=low, high=high)

        today = t(
            "Residents in {year}: {residents}",
            year=str(first["year"]),
            residents=number(first["residents"]),
        )
        local = self.local.key_figures() if self.local else {}
        today = local["need-today"][1] if local else today
        filled = round(100 * self.beds.start.target, 1)
        target = t("At {target}% target occupancy", target=filled)
        if self.view.assurance_pct != 50:
            target = t("At even odds, and {target}% target occupancy", target=filled)
        if row["gap"] is None:
            target = t("No home of its own") if self.local else t("The beds are not known")
        return {
            **(self.counsel.key_figures() if self.counsel else {}),
            **local,
            "needed": (wording.at_least_some(row["beds_needed"]), spread(row["beds_needed_80"])),
            "places": ("–" if row["beds"] is None else number(row["beds"]), today),
            "runs-out": (wording.shortage_from(self.beds), target),
            "posts": (wording.at_least_some(row["posts"]), spread(row["posts_80"])),
            **self.public.key_figures(),
        }

    def sentences(self) -> Texts:
        """Only cantons were counted, so a smaller place has no backtest."""
        view, beds = self.view, self.beds
        against = self.pinned.sentences(beds, view.plan_year) if self.pinned else []
        late = self.counsel.late() if self.counsel else []
        local, parts = self.local, self.divided
        texts: dict[str, str | list[str]] = {
            "against": [*self.counted(), *wording.at_home(view, beds, view.plan_year), *against],
            "course": [*late, *self.course(), *wording.beside_obsan(view, beds)],
            "reform": self.public.beside()[1:],
            "today": " ".join(local.today(self.name)) if local else "",
            "doubt": local.doubt() if local else [],
            "advised": " ".join(self.advised_locally()),
            "together": parts.summary() if parts else "",
            "remarks": parts.remarks() if parts else [],
        }
        if local and local.is_in_doubt:  # which says at length that the residents are estimated
            texts["caveats"] = [each for each in self._caveats if each != estimated()]
        if self.site.is_whole:
            texts["tested"] = record.of_place(self.site, view.use)
        if self.compares_cantons:
            texts["compared"] = wording.among_cantons(self.compared, view.compared)
        return texts

    @property
    def chart_caveats(self) -> list[str]:
        return self._caveats

    limits = staticmethod(limits)

    def assumptions(self) -> list[list[Assumption]]:
        keys = {*baseline.DECIDED} - baseline.idle_keys(self.view, self.beds)
        of_plan = settings_text.assumptions(
            self.view, keys, baseline.in_words(self.view, self.beds)
        )
        of_baseline = self.baseline.assumptions() if self.baseline else []
        return [of_plan + of_baseline, of_plan]

    def frame(self, title: str, shows: str, notes: Sequence[str] = ()) -> Frame:
        """It names the path and the levers, and what differs from a baseline."""
        notes = [*notes, self.baseline.note()] if self.baseline else notes
        frame = super().frame(title, " · ".join([shows, *self.assumed]), notes)
        return replace(frame, source=source(self.basis, self.site))

    def shared_frame(self, title: str, shows: str, notes: Sequence[str] = ()) -> Frame:
        """For a chart of the options, which have their own levers."""
        frame = super().frame(title, f"{shows} · {t(USE_NAMES[self.view.use])}", notes)
        return replace(frame, source=source(self.basis, self.site))

    def tables(self) -> list[Rows]:
        tested = [against_count(self.backtest)] if self.backtest else []
        homes = [self.local.homes_table(self.name).rows] if self.local and self.homes else []
        parts = [self.divided.overview().rows] if self.divided else []
        options = [on_lines(self.choices.table().rows)] if self.view.options else []
        return [*tested, *homes, by_year(self.rows), *parts, *options]

    def foot(self) -> list[str]:
        return [
            *(self.divided.notes() if self.divided else []),
            *(self.choices.table().notes if self.view.options else []),
            *[bill.no_saving()] * (self.reaches_reform and not self.public.is_uniform),
            *super().foot(),
        ]

    def to_frame(self) -> DataFrame:
        """A row for each year, with a column for each path, payer and driver.

        With `by`, it has a row for each part instead, in the plan's year. With `options`, it has
        one for each option, period and figure.
        """
        if self.parts:
            return frame_of(self.parts)
        if self.view.options:
            return frame_of(as_rows(self.options))
        names = {"drivers": "driver_beds", "beds_needed_by_use": "beds_needed_if"}
        steps = (
            {**row, "drivers": {it: row["drivers"][it] for it in self.beds.drivers}}
            for row in self.rows
        )
        return frame_of(
            {"canton": self.canton} | {names.get(key, key): value for key, value in row.items()}
            for row in steps
        )

    def report(
        self, file: File, *, plan_year: int | str | None = None, pinned: "Beds | str | None" = None
    ) -> Path:
        """Writes the planning report: for Word (.docx), as a PDF (.pdf) or as slides (.pptx).

        `plan_year` is the year of its advice, if not this result's. `pinned` is one more of its
        options: another result for the same place, or its settings as in a link.
        """
        return write_report(Beds(for_report(self, plan_year, pinned), self.basis), file)
