"""A home's budget, case mix, admissions and staff."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import Self

from components import model_text, settings_text
from components.charts import Frame
from components.model_text import ModelVerdict
from components.settings_text import Assumption
from components.translation import (
    Texts,
    about,
    last_digit,
    number,
    signed,
    signed_chf,
    t,
)
from compute.facility import Bands, Plan, Projection, bands, project
from compute.facility.budget import Budget
from compute.facility.business_case import no_measures
from compute.facility.own_home import OwnHome
from compute.facility.results import at_other_strength
from compute.facility.series import Series
from compute.facility.typical import beside_place, levels_of
from compute.markov import Floats
from compute.models.interface import ResidentModel
from compute.prices import PAYERS
from compute.resident.choice import MODEL
from data.messages import InputError, Message
from data.reading.account import Entry
from data.reading.questions import Answers
from data.residents.census import Census
from questions.answer import Answer, KeyFigures, Rows, advised, on_demand
from questions.facility import inputs, wording
from questions.facility.budget import PrintedBudget, in_accounts, in_thousands
from questions.facility.caveats import caveats, limits
from questions.facility.inputs import BadRow, Given
from questions.facility.options import CaseFigures, Cases
from questions.facility.rows import HomeMonth, HomeYear, OtherStrength, by_year, months_of, years_of
from questions.facility.sentences import answer, count, name_of, parts
from questions.facility.settings import HomePageSettings
from questions.frames import DataFrame, File, Table, frame_of
from questions.report_file import write_report
from questions.resident.wording import beside_answer
from questions.spelling import Spelling, in_python


class Facility(Answer[Plan]):
    """Expected values, from today's `residents` by care state.

    The sentences and key figures are for one `year`, which stands `at` in the yearly series and
    ends with `month`.
    """

    SETTINGS, PAGE_SETTINGS, HEADLINE = OwnHome, HomePageSettings, "result"
    KEY_FIGURES = {
        "result": Message("Result"),
        "posts": Message("Nursing posts"),
        "admissions": Message("Admissions"),
        "revenue": Message("Revenue"),
        "cost": Message("Total cost"),
    }
    CARE_FIGURES = {
        "qualified": Message("Posts for qualified staff"),
        "level": Message("Mean care level"),
        "freed": Message("Places freed"),
    }

    residents: dict[str, int]
    years: list[HomeYear] = on_demand(lambda self: years_of(self.expected, self.bands))
    months: list[HomeMonth] = on_demand(lambda self: months_of(self.expected))
    # These two are for the answer's year.
    break_even: dict[str, float | None] = on_demand(lambda self: self.budget.break_even)
    worth_chf: dict[str, float] = on_demand(lambda self: self.budget.worth)
    options: list[CaseFigures]  # without the examples
    mean_stay_months: float
    mortality_factor: float  # what gives the home's own average stay
    beside_place: dict[str, dict[str, float | None]]  # today's figures, of `home` and `place`
    other_strength: OtherStrength | None  # None at three stars
    futures: int = on_demand(lambda self: self.bands.futures)  # simulated, for the ranges
    model_verdict: ModelVerdict | None  # of a fitted model: whether it is good enough to plan with
    bad_rows: list[BadRow]
    reading: list[str]
    account: list[Entry]  # what became of a list's rows
    scenario: dict[str, str]
    caveats: list[str]
    source: str

    def __init__(
        self,
        plan: Plan | Given,
        residents: Table | None = None,
        columns: Mapping[str, str] | None = None,
        sheet: str = "",
        skip_bad_rows: bool = False,
        spell: Spelling = in_python,
        home: str = "",
        answers: Answers | None = None,
    ) -> None:
        given = (
            plan
            if isinstance(plan, Given)
            else inputs.read(plan, residents, columns, sheet, skip_bad_rows, spell, home, answers)
        )
        self.reading, self.bad_rows, self.account = given.reading, given.bad_rows, given.account
        self.census = census = given.census
        self.settings = plan = given.plan.with_census(census) if census else given.plan
        self._is_made_up = isinstance(plan, OwnHome) and plan.is_made_up
        plan = plan.spelled_out() if isinstance(plan, OwnHome) else plan
        self.view = view = HomePageSettings.around(plan)
        if not (is_on_page := view is plan):
            found = "register" if residents is None else "foph"
            self.view = view = view.but(origin=found if home else "list" if census else "counts")
        self.at, self.month, self.year = view.year - 1, 12 * view.year, view.calendar_year
        pinned = self.variant(base) if (base := view.baseline) else None
        self.home = project(plan, census, pinned)
        self.expected = self.home.expected
        # A page's charts ask for them if they show. But a model may prove too uncertain for them.
        if view.tab == "budget" and (not is_on_page or plan.model.uncertain):
            self.bands = bands(self.home)
        self.other = other = at_other_strength(self.home, pinned)
        levels = levels_of(census) if census and pinned and pinned.plan.levels else ()
        # A pinned list has kept only its levels, so another list is compared by those too.
        self._compared = view.but(levels=levels) if levels else view
        self.changed = wording.changed_keys(self._compared, pinned.plan) if pinned else []
        self.baseline = pinned if self.changed else None  # only one that differs is drawn

        self.budget = PrintedBudget(Budget(self.expected), self.at)
        self.options = self.cases.figures if view.options or self.has_measures else []
        self.residents, self.scenario = plan.counts, self.settings.written()
        self.mean_stay_months = float(self.home.mix.mean_stay_months)
        self.mortality_factor = self.home.mortality_factor
        self.beside_place = beside_place(self.home)
        self.other_strength = _at_strength(other) if other else None
        self.model_verdict, models = model_text.verdict(plan.model), _models(view)
        self.warnings = model_text.warnings(models)
        weak = model_text.warnings(it for it in models if it.standing and it.standing.is_weak)
        self.caveats = [*dict.fromkeys([*weak, *caveats(self.home, pinned), *self.budget.doubts()])]
        self.source = wording.source(plan)

    @classmethod
    def on_page(cls, settings: HomePageSettings, sent: object = None) -> Self:
        """`sent` is the census of a resident list. Looking at a later year extends the horizon."""
        census = None if sent is None else Census.sent(sent)
        return cls(Given(settings.but(years=max(settings.years, settings.year)), census))

    def variant(self, plan: Plan, baseline: Projection | None = None) -> Projection:
        """Another plan for this home. With the same counts and levels, it has the same list."""
        return project(plan, self.census if self._has_the_list(plan) else None, baseline)

    def _has_the_list(self, plan: Plan) -> bool:
        census = self.census
        return bool(
            census and census.by_state == plan.counts and plan.levels in ((), levels_of(census))
        )

    @property
    def has_measures(self) -> bool:
        """Whether the plan itself differs from no measures."""
        return any(
            getattr(self.view, field) != none for field, none in no_measures(self.view).items()
        )

    @cached_property
    def bands(self) -> Bands:
        """The simulated futures, of which a business case needs none."""
        return bands(self.home)

    @cached_property
    def _bands_to_year(self) -> Bands:
        """Only the years that the key figures need, unless a chart has asked for all before."""
        return self.bands if "bands" in vars(self) else bands(self.home, years=self.view.year)

    @cached_property
    def cases(self) -> Cases:
        """The business case of each option."""
        return Cases(self.view, self.home, self.variant)

    def as_file(self, ending: str, tell: Callable[[str], None] | None = None) -> bytes:
        """The report, or for `xlsx` the budget."""
        if ending.lower().removeprefix(".") == "xlsx":
            return bytes(self.part("workbook").as_workbook(self))
        return super().as_file(ending, tell)

    def describe(self) -> str:
        return wording.describe(self.home)

    def lead(self) -> str:
        return " ".join([*self.warnings, *self.findings()])

    def findings(self) -> list[str]:
        """The year's result, and what it takes."""
        return [self.budget.lead(name_of(self.home)), answer(self.home, self.at, self.other)]

    def heading(self) -> list[str]:
        """The home, its year, what a wing and short stays make up, and any business case."""
        cases = self.cases.sentences() if self.options else []
        return [
            *super().heading(),
            " ".join(self.budget.levers()),
            *parts(self.home, self.at),
            *cases,
        ]

    def frame(self, title: str, shows: str, notes: Sequence[str] = ()) -> Frame:
        """It names what differs from a baseline."""
        return super().frame(title, shows, [*notes, *self._changes])

    def band_note(self) -> str:
        """What a band is."""
        if self.view.model.uncertain:
            return t(
                "The range holds 8 in 10 of {futures} simulated futures. It shows chance and the "
                "uncertainty of the fit.",
                futures=self.bands.futures,
            )
        return t(
            "The range holds 8 in 10 of {futures} simulated futures. It shows chance, not the "
            "model’s uncertainty.",
            futures=self.bands.futures,
        )

    def key_figures(self) -> KeyFigures:
        home, at = self.expected, self.at
        posts = float(home.posts[at])
        level, level_today = home.mean_level(self.month), home.mean_level(0)
        places = 1 if posts < 9.95 else last_digit(posts)
        qualified, decimals = round(float(home.qualified(home.posts)[at]), places), max(places, 0)
        freed_today = 12 * self.view.residents / self.home.stay_today_months
        return {
            "posts": (count(posts), self._beside(home.monthly_posts[0], lambda each: each.posts)),
            **self.budget.key_figures(),
            "admissions": (
                count(home.admissions[self.at]),
                self._beside(freed_today, lambda each: each.admissions),
            ),
            "qualified": (
                number(qualified, decimals),
                t(
                    "Today {today}; other posts: {others}",
                    today=count(home.qualified(home.monthly_posts)[0]),
                    others=number(round(posts, places) - qualified, decimals),
                ),
            ),
            "level": (
                number(level, 1) if level else "–",
                t(
                    "At the year’s end; today {level}",
                    level=number(level_today, 1) if level_today else "–",
                ),
            ),
            "freed": (
                count(home.freed[self.at]),
                self._beside(freed_today, lambda each: each.freed),
            ),
            "revenue": (
                in_accounts(sum(home.revenue_chf[it][at] for it in PAYERS)),
                t(
                    "With board; today {amount}",
                    amount=in_accounts(12 * sum(home.monthly_revenue_chf[it][0] for it in PAYERS)),
                ),
            ),
        }

    def sentences(self) -> Texts:
        return {
            "caveats": beside_answer(self.caveats, self.warnings),
            "against": [*parts(self.home, self.at), *self._against()],
            "origin": wording.origin(self.home, self.view.origin, self.census is not None),
            "levers": [*self.budget.levers(), *self.budget.basis(), self._on_posts()],
            "admitted": wording.steady_mix(self.view),
        }

    @staticmethod
    def limits() -> list[str]:
        return [*limits(), *model_text.limits()]

    def assumptions(self) -> list[list[Assumption]]:
        """The settings in force, and those in which the baseline differs."""
        asked = HomePageSettings.around(self.settings) if self._is_made_up else self.view
        unset = ["board-fee"] * (asked.board_fee_chf is None)
        keys = [*(key for key in wording.keys_in_force(asked) if key not in unset), "from", "year"]
        words = wording.in_words(self.home) | {"year": self.year}
        rows = settings_text.assumptions(asked, keys, words)
        if base := self.baseline:
            theirs = settings_text.assumptions(base.plan, self.changed, wording.in_words(base))
            rows += settings_text.of(t("pinned::Baseline"), theirs)
        return [rows]

    def tables(self) -> list[Rows]:
        years = by_year(self.months[0], self.years, self.settings.qualified_pct)
        return [
            years,
            self.budget.statement().rows,
            *([self.cases.table().rows] if self.options else []),
        ]

    def to_frame(self, *, monthly: bool = False) -> DataFrame:
        """A row for each year, with its 80% ranges as `…_low` and `…_high`, or for each month."""
        if monthly:
            return frame_of(self.months)
        plain = frame_of(self.years).filter(regex="^(?!range_80)")
        return plain.join(frame_of(year["range_80"] for year in self.years))

    def report(
        self, file: File, *, year: int | str | None = None, pinned: "Facility | str | None" = None
    ) -> Path:
        """Writes the planning report: for Word (.docx), as a PDF (.pdf) or as slides (.pptx).

        A name that ends in .xlsx gets the budget as a workbook.

        `year` is the year of its answer, counted from 1. `pinned` is the baseline of its options:
        another result, or its settings as in a link.
        """
        view = self.view.but(
            year=1 if year is None else year,
            pinned=pinned.settings if isinstance(pinned, Facility) else pinned,
        )
        if problems := view.conflicts():
            raise InputError(next(iter(problems.values())))
        given = Given(view.but(years=max(view.years, view.year)), self.census)
        return write_report(Facility(given), file)

    @staticmethod
    def heavy_share(home: Series, month: int) -> float:
        """The share of residents in C or D."""
        return float(home.residents[month, 2:].sum() / (home.occupied[month] or 1))

    def _on_posts(self) -> str:
        fact = t(
            "The posts, today’s too, are the residents’ hours of care at {hours} hours a post.",
            hours=round(self.view.hours_per_post),
        )
        return advised(fact, t("Change that under “Assumptions” to match your own staff."))

    def _beside(self, today: float, series: Callable[[Series], Floats]) -> str:
        low, high = self._bands_to_year.of(series)[:, self.at]
        return t(
            "Today {today}; 80% range: {low}–{high}",
            today=count(today),
            low=about(low),
            high=about(high),
        )

    @cached_property
    def _changes(self) -> list[str]:
        if not (base := self.baseline):
            return []
        words = wording.in_words(self.home), wording.in_words(base)
        changes = settings_text.differences(self._compared, base.plan, self.changed, words)
        return [t("Changed from the baseline: {changes}.", changes="; ".join(changes))]

    def _against(self) -> list[str]:
        if not self.view.pinned:
            return []
        if not self.baseline:
            return [t("The baseline is pinned. Change a setting to see its effect against it.")]
        now, then, at = self.expected, self.baseline.expected, self.at
        if self._compared is not self.view:
            now = project(self._compared, baseline=self.baseline).expected
        money = {
            line: Budget(now).years[line][at] - Budget(then).years[line][at]
            for line in ("revenue", "result")
        }
        effect = t(
            "Against the baseline in {year}: residents {residents}, admissions {admissions}, "
            "nursing posts {posts}, revenue {revenue}, result {result}.",
            year=self.year,
            residents=signed(number(now.occupied[self.month] - then.occupied[self.month])),
            admissions=signed(count(now.admissions[at] - then.admissions[at])),
            posts=signed(count(now.posts[at] - then.posts[at])),
            revenue=signed_chf(money["revenue"]),
            result=signed_chf(in_thousands(money["result"])),
        )
        return [*self._changes, effect]


def _models(view: HomePageSettings) -> list[ResidentModel]:
    """The plan's own, and those of its baseline and its options."""
    chosen = (text for each in view.options for key, text in each.settings if key == MODEL.key)
    return [view.model, *([view.pinned.model] if view.pinned else []), *map(MODEL.read, chosen)]


def _at_strength(other: Series) -> OtherStrength:
    return {
        "quality_effect_pct": other.plan.quality_effect_pct,
        "admissions": other.admissions.tolist(),
        "posts": other.posts.tolist(),
    }
