"""A home's case mix, admissions, staff and revenue."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, NotRequired, TypedDict

from api.results.base import Result
from api.results.reported import report_path, written
from api.spelling import Spelling, in_python
from api.tables import DataFrame, File, Table, content_of, frame_of
from components.translation import t
from components.views.facility import wording
from components.views.facility.answer import answer, parts
from components.views.facility.caveats import caveats
from compute.facility import Bands, Plan, Projection, bands, project
from compute.facility.additions import WING_KEYS
from compute.facility.plan import COUNT_KEYS
from compute.facility.results import at_other_strength
from compute.facility.series import SHORT, WING, Series
from compute.facility.typical import beside_place, settings_of
from compute.markov import Floats
from compute.prices import PAYERS
from data.care import STATES
from data.key_figures import is_key_figures, one_home, read_key_figures
from data.messages import InputError, Message
from data.reading.account import Entry
from data.reading.document import Document
from data.reading.questions import Answers
from data.reading.sheets import Content
from data.residents.listing import Reading, open_list, read_list

# The yearly series that get a `range_80`.
YEARLY: dict[str, Callable[[Series], Floats]] = {
    "admissions": lambda home: home.admissions,
    "deaths": lambda home: home.deaths,
    "discharges": lambda home: home.discharges,
    "care_hours": lambda home: home.care_hours,
    "posts": lambda home: home.posts,
}


class PartYear(TypedDict):
    """What the wing or the short-stay beds make up. `residents` are those at the year's end."""

    residents: float
    admissions: float
    posts: float
    revenue_chf: float


class HomeYear(TypedDict):
    """Totals of a year, and `residents` and `mean_level` at its end.

    People are those on long stays. Hours, posts and revenue include the short stays.
    """

    year: int  # from 1
    calendar_year: int
    admissions: float
    deaths: float
    discharges: float  # those who left alive
    care_hours: float
    posts: float  # full-time, on average
    qualified_posts: float
    residents: dict[str, float]
    mean_level: float | None  # None while the home is empty
    revenue_chf: dict[str, float]
    wing: NotRequired[PartYear]
    short_stays: NotRequired[PartYear]
    range_80: dict[str, Any]  # [low, high], between which lie 80% of the simulated futures


class HomeMonth(TypedDict):
    """The residents of the moment, and what they make in a month."""

    month: int  # from 0, which is today
    residents: dict[str, float]
    care_hours: float
    posts: float
    revenue_chf: dict[str, float]


class OtherStrength(TypedDict):
    """Each year's figures, with the assumed effect of the stars at another strength."""

    quality_effect_pct: float
    admissions: list[float]
    posts: list[float]


class BadRow(TypedDict):
    row: int
    sheet: str  # empty unless the file has several
    reason: str


class Facility(Result):
    """Expected values, from today's `residents` by care state. Revenue is at today's prices."""

    residents: dict[str, int]
    years: list[HomeYear]
    months: list[HomeMonth]
    mean_stay_months: float
    mortality_factor: float  # what gives the home's own average stay
    beside_place: dict[str, dict[str, float | None]]  # today's figures, of `home` and `place`
    other_strength: OtherStrength | None  # None at three stars
    futures: int  # how many were simulated for the ranges
    bad_rows: list[BadRow]
    reading: list[str]  # how a list was understood
    account: list[Entry]  # what became of its rows
    scenario: dict[str, str]
    caveats: list[str]
    source: str

    def __init__(
        self,
        plan: Plan,
        residents: Table | None = None,
        columns: Mapping[str, str] | None = None,
        sheet: str = "",
        skip_bad_rows: bool = False,
        spell: Spelling = in_python,
        home: str = "",
        answers: Answers | None = None,
    ) -> None:
        census, bad_rows, self.account = None, [], []
        notes: list[Message] = []
        content = None if residents is None else content_of(residents)
        counted = plan.changes().keys() & {*COUNT_KEYS}
        if counted and plan.levels:
            raise InputError(Message("Give the residents by state or by level, not both."))
        plan = _as_meant(plan, spell, _published(content, home, notes) if home else {})
        if content is not None and not home:
            if counted or plan.levels:
                raise InputError(Message("Give a resident list or counts by state, not both."))
            reading = _listed(open_list(content, columns, sheet, answers), spell)
            self.account = reading.account.entries()
            census, bad_rows, notes = reading.census, reading.bad_rows, reading.notes
            if bad_rows and not (skip_bad_rows and census.total):
                raise InputError(
                    Message(
                        "Correct these rows, or leave them out with {setting}. {rows}",
                        setting=spell("skip-bad-rows", None),
                        rows=" ".join(t(finding.message(8)) for finding in bad_rows),
                    )
                )
        self._set_figures(project(plan, census))
        self._census, self._origin = census, "foph" if home else "list" if census else "counts"
        self.bad_rows = [
            {"row": row, "sheet": each.sheet, "reason": t(each.what)}
            for each in bad_rows
            for row in each.rows
        ]
        self.reading = [*(t(each.message()) for each in bad_rows), *map(t, notes)]

    def _set_figures(self, home: Projection) -> None:
        self._home, self._other = home, at_other_strength(home)
        self.settings, spread = home.plan, bands(home)
        self.residents = home.plan.counts
        self.years = _years(home.expected, spread)
        self.months = _months(home.expected)
        self.mean_stay_months = float(home.mix.mean_stay_months)
        self.mortality_factor = home.mortality_factor
        self.beside_place = beside_place(home)
        self.other_strength = None
        if other := self._other:
            self.other_strength = {
                "quality_effect_pct": other.plan.quality_effect_pct,
                "admissions": other.admissions.tolist(),
                "posts": other.posts.tolist(),
            }
        self.futures = spread.futures
        self.scenario = home.plan.written()
        self.caveats = caveats(home)
        self.source = wording.source(home.plan)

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

        `year` is the year of its answer, counted from 1. `pinned` is the baseline of its options:
        another result, or its settings as in a link.
        """
        from components.views.facility.view import View
        from components.views.reports.home import home_report

        path = report_path(file)
        view = View(**dict(self.settings)).but(
            year=1 if year is None else year,
            origin=self._origin,
            pinned=pinned.settings if isinstance(pinned, Facility) else pinned,
        )
        if problems := view.conflicts():
            raise InputError(next(iter(problems.values())))
        return written(home_report(view, self._census), path)

    def heading(self) -> list[str]:
        """The home, and its first year."""
        home = self._home
        return [wording.describe(home), answer(home, 0, self._other), *parts(home, 0)]


def _as_meant(plan: Plan, spell: Spelling, published: Mapping[str, object]) -> Plan:
    """What was given overrules what is `published`, and implies the choice that it belongs to."""
    given = {plan.specs()[name].key for name in plan.model_fields_set}
    implied = {name: each for name, each in published.items() if name not in plan.model_fields_set}
    if given & {*COUNT_KEYS}:
        implied.pop("levels", None)
    if plan.mix != "own" and plan.changes().keys() & {*wording.OWN_MIX_KEYS}:
        if "mix" in given:
            raise InputError(
                Message("Shares of admissions need {setting}.", setting=spell("mix", "own"))
            )
        implied["mix"] = "own"
    if "wing" not in given and given & {*WING_KEYS}:
        implied["wing"] = "general"
    return plan.but(**implied)


def _published(content: Content | None, words: str, notes: list[Message]) -> dict[str, object]:
    if content is None:
        raise InputError(Message("To find a home, give the FOPH’s file of key figures."))
    homes, counted = read_key_figures(content)
    home = one_home(homes, words)
    notes += [*counted, Message("Started from “{name}”.", name=home.label), wording.SPREAD_BY_LEVEL]
    return settings_of(home)


def _listed(listing: Document, spell: Spelling) -> Reading:
    if is_key_figures(listing):
        raise InputError(
            Message(
                "This is the FOPH’s file of key figures. Name your home with {setting}.",
                setting=spell("home", "NAME"),
            )
        )
    return read_list(listing)


def _by_state(values: Floats) -> dict[str, Any]:
    return dict(zip(STATES, values.tolist(), strict=True))


def _years(home: Series, spread: Bands) -> list[HomeYear]:
    ranges = {key: spread.of(series).T.tolist() for key, series in YEARLY.items()}
    ranges["revenue_chf"] = spread.of(lambda each: each.revenue_chf["total"]).T.tolist()
    in_state = spread.of(lambda each: each.residents).transpose(1, 2, 0)
    years: list[HomeYear] = [
        {
            "year": at + 1,
            "calendar_year": home.plan.first_year + at,
            "admissions": home.admissions[at].item(),
            "deaths": home.deaths[at].item(),
            "discharges": home.discharges[at].item(),
            "care_hours": home.care_hours[at].item(),
            "posts": home.posts[at].item(),
            "qualified_posts": home.qualified(home.posts)[at].item(),
            "residents": _by_state(home.residents[month]),
            "mean_level": home.mean_level(month),
            "revenue_chf": {payer: home.revenue_chf[payer][at].item() for payer in PAYERS},
            "range_80": {key: values[at] for key, values in ranges.items()}
            | {"residents": _by_state(in_state[month])},
        }
        for at, month in enumerate(range(12, len(home.residents), 12))
    ]
    for at, year in enumerate(years):
        if WING in home.parts:
            year["wing"] = _part(home.of(WING), at)
        if SHORT in home.parts:
            year["short_stays"] = _part(home.of(SHORT), at)
    return years


def _part(part: Series, at: int) -> PartYear:
    return {
        "residents": part.occupied[12 * at + 12].item(),
        "admissions": part.admissions[at].item(),
        "posts": part.posts[at].item(),
        "revenue_chf": part.revenue_chf["total"][at].item(),
    }


def _months(home: Series) -> list[HomeMonth]:
    hours, posts, revenue = home.monthly_care_hours, home.monthly_posts, home.monthly_revenue_chf
    return [
        {
            "month": month,
            "residents": _by_state(residents),
            "care_hours": hours[month].item(),
            "posts": posts[month].item(),
            "revenue_chf": {payer: revenue[payer][month].item() for payer in PAYERS},
        }
        for month, residents in enumerate(home.residents)
    ]
