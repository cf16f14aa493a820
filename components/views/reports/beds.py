"""The planning report of a canton's or a region's beds."""

from collections.abc import Iterator
from datetime import date

from components import settings_text
from components.exports.tables import of_figures
from components.settings_text import Assumption
from components.translation import about, change, large_chf, number, percent, t
from components.views.beds import answer, baseline, caveats, figures, hindsight
from components.views.beds.capacity import Capacity
from components.views.beds.demand import demand
from components.views.beds.milestones import milestones
from components.views.beds.view import View
from components.views.cantons import wording
from components.views.reports.bed_options import Options
from components.views.reports.planning import PlanningReport, for_readers
from compute.beds.backtest import FORECAST_NAMES, backtest
from compute.beds.scenario import USE_NAMES
from compute.beds.validation import BACKTESTS
from compute.cantons import Forecast, forecast, population_of
from compute.cantons.basis import BUILT_IN
from compute.homes import COUNTED_YEAR, COUNTED_YEARS, observed
from compute.prices import CARE_PAYERS, UNIFORM_FROM
from data import sources
from data.cantons import AREA_NAMES, COUNTRY
from data.populations.official import OFFICIAL, OLD, official


def key_figures() -> dict[str, str]:
    """Their names, by the keys of `Capacity.texts`."""
    return {
        "needed": t("Beds needed"),
        "places": t("Beds available"),
        "runs-out": t("Shortage from"),
        "posts": t("Nursing posts"),
        "canton": t("Canton and communes"),
    }


def bed_report(view: View, unsaved: Forecast | None = None) -> PlanningReport:
    """`unsaved` is a population that no id names. It then serves the pinned plan too."""
    pinned = view.pinned
    if unsaved:  # any known id will do, since none is looked up
        view, pinned = (
            view.but(population=OFFICIAL, pinned=None),
            pinned and pinned.but(population=OFFICIAL),
        )
    basis = unsaved or forecast(population_of(view.population), view.prevalence)
    capacity = Capacity(view, basis)
    beds, options = capacity.beds, Options(capacity, pinned)
    report = PlanningReport(
        t("Planning report on nursing-home beds"),
        t("{area}, up to {year}", area=capacity.place, year=capacity.year),
        _assumptions(capacity),
        for_readers(lambda: caveats.caveats(view, beds, basis)),
        caveats.source(basis, beds.site.grown),
        " · ".join([capacity.place, t(USE_NAMES[view.use]), *answer.levers_of(view)]),
    )
    lines = for_readers(lambda: answer.answer(view, beds, view.plan_year))
    report.fresh(capacity.frame("", "", {}).notes)  # the options say how the baseline differs
    texts = dict(capacity.texts())
    if beds.start.places is None:
        texts["runs-out-detail"] = t("The beds are not known")
    points = [*options.effect(), _what_the_range_is(), _track_record(view)]
    premises = _supply(capacity)
    if view.plan_year >= UNIFORM_FROM:  # the canton's cost rests on it
        premises += caveats.on_rules(view, beds)
    finding = lines[view.base_year < COUNTED_YEAR]
    report.summary(finding, lines, key_figures(), texts, points, premises)
    _today(report, capacity)
    _forecast(report, capacity)
    options.write(report)
    report.method(method := _method(capacity))
    _past(report, capacity)
    if beds.years[-1] >= UNIFORM_FROM and view.rules == "law":
        report.cite(t(sources.UNIFORM_FINANCING))
    report.close(method, for_readers(caveats.limits))
    return report


def _assumptions(capacity: Capacity) -> list[Assumption]:
    """The settings that bear on the result."""
    view = capacity.view
    idle = {"name", "canton", *(() if view.planned else ["planned"])}
    idle |= set() if capacity.beds.site.regions else {"area"}
    idle |= set() if view.delay_years or view.at_home_pct else {"delay", "at-home", "lever-year"}
    idle |= {"places", "occupancy"} if capacity.beds.start.places is None else set()
    words = baseline.in_words(view, capacity.beds)
    words["population"] = wording.population_name(capacity.basis.population)
    return settings_text.assumptions(view, {*baseline.KEYS} - idle, words)


def _what_the_range_is() -> str:
    return t(
        "Nobody knows how the use of homes will go on. So the answer is a range, over three paths "
        "of use and the population scenarios."
    )


def _supply(capacity: Capacity) -> list[str]:
    """A reader may know of beds that have opened since the count."""
    view, start = capacity.view, capacity.beds.start
    if start.places is None or view.places or view.planned or start.year >= date.today().year:
        return []
    return [
        t(
            "The beds available are those of {year}, without later openings or closures. Any "
            "shortage is calculated, not counted.",
            year=str(start.year),
        )
    ]


def _errors(view: View) -> dict[tuple[int, int], dict[str, float]]:
    """Each forecast's, by its first and its last year."""
    periods = sorted({*BACKTESTS, (view.tested_from, COUNTED_YEAR)})
    return {(first, last): backtest(view.area, first).errors(last) for first, last in periods}


def _track_record(view: View) -> str:
    errors = _errors(view)
    misses = [each[view.use] for each in errors.values()]
    return t(
        "In backtests over at most {years} years ({area}), the path “{path}” missed the residents "
        "counted by {low} to {high}.",
        years=max(last - first for first, last in errors),
        path=t(USE_NAMES[view.use]),
        area=AREA_NAMES[view.area],
        low=change(1 + min(misses), 1),
        high=change(1 + max(misses), 1),
    )


def _today(report: PlanningReport, capacity: Capacity) -> None:
    beds = capacity.beds
    base, residents, places = str(beds.years[0]), beds.residents[0], beds.start.places
    known = {"year": base, "residents": number(residents)}
    if places:
        start = t(
            "The plan starts in {year}, with {residents} {residents:resident|residents} in "
            "{places} long-stay {places:bed|beds}.",
            places=number(places),
            **known,
        )
    else:
        start = t(
            "The plan starts in {year}, with {residents} {residents:resident|residents}. The "
            "number of beds is not known.",
            **known,
        )
    report.chapter(t("The situation today"))
    report.say("text", [" ".join([start, *_history(capacity)])])
    rows = [[t("Figure"), base], *_starting_figures(capacity)]
    report.finding(start, of_figures(rows), t("The starting point"))


def _history(capacity: Capacity) -> list[str]:
    if capacity.beds.site.regions:
        return []
    residents, places = observed(capacity.view.area)
    return [
        t(
            "From {first} to {last}, the residents counted changed by {residents} and the beds by "
            "{places}.",
            first=str(COUNTED_YEARS[0]),
            last=str(COUNTED_YEARS[-1]),
            residents=change(residents[-1] / residents[0], 1),
            places=change(places[-1] / places[0], 1),
        )
    ]


def _starting_figures(capacity: Capacity) -> Iterator[list[str]]:
    beds, places = capacity.beds, capacity.beds.start.places
    if old := _old_people(capacity, beds.years[0]):
        yield [t("People aged 80 and over"), about(old)]
    yield [t("Long-stay residents"), number(beds.residents[0])]
    if places:
        yield [t("Long-stay beds"), number(places)]
        yield [t("Occupancy"), percent(beds.residents[0] / places, 1)]
    if places and old:
        yield [t("Beds per 100 people aged 80+"), number(100 * places / old, 1)]
    yield [t("Mean care level"), number(beds.mean_level[0], 1)]
    yield [t("Full-time nursing posts"), about(beds.posts[0])]
    yield [
        t("Care in homes, total"),
        large_chf(sum(beds.cost_chf[each][0] for each in CARE_PAYERS)),
    ]


def _old_people(capacity: Capacity, year: int) -> float | None:
    site = capacity.beds.site
    if year not in site.basis.years:
        return None
    people = site.basis.people(site.cantons, capacity.view.scenario)
    return float(people[site.basis.index_of(year)][..., OLD].sum())


def _forecast(report: PlanningReport, capacity: Capacity) -> None:
    view, beds, at = capacity.view, capacity.beds, capacity.at
    lines = []
    now, then = (_old_people(capacity, year) for year in (beds.years[0], view.plan_year))
    if now and then and at:
        lines.append(
            t(
                "By {year}, the number of people aged 80 and over changes by {old}. On the chosen "
                "path, the number of residents changes by {residents}.",
                year=capacity.year,
                old=change(then / now),
                residents=change(beds.residents[at] / beds.residents[0]),
            )
        )
    report.chapter(t("The forecast"))
    report.say("text", [" ".join([*lines, *answer.beside_obsan(view, beds)])])
    report.chart(demand(capacity))
    table, chart = report.table_of(milestones(capacity))
    rows = [list(row) for row in table.rows]
    ends = [beds.needed_range[:, beds.years.index(int(year))] for year in rows[0][1:]]
    spans = [dict.fromkeys(map(about, each)) for each in ends]
    rows.insert(1, [t("Beds needed: range"), *("–".join(each) for each in spans)])
    notes = [t("Posts and cost are those of the chosen path, at today’s prices.")]
    report.finding(
        chart.title,
        of_figures(rows, [1, 2 + [*USE_NAMES].index(view.use)]),
        t("Beds, staff and cost, year by year"),
        [*notes, *caveats.on_rules(view, beds)],
    )
    if at:
        report.chart(figures.drivers(capacity))
    report.chart(figures.posts(capacity), on_paper=False)
    report.chart(figures.cost(capacity))


def _method(capacity: Capacity) -> list[str]:
    population = capacity.basis.population
    return [
        t(
            "The forecast starts from today’s residents. Their number grows with the population, "
            "in which each age and gender counts as much as it uses homes."
        ),
        t(
            "The use of homes then follows one of three paths: it stays as it is, its decline "
            "fades, or it keeps falling. Posts and cost follow from the residents’ care levels."
        ),
        *(
            []
            if capacity.view.area == COUNTRY
            else [t("The decline in use is that of Switzerland as a whole, not the local one.")]
        ),
        # The status of the population of 2015 is among the limits.
        *([] if population.origin == BUILT_IN else [wording.population_status(population)]),
    ]


def _past(report: PlanningReport, capacity: Capacity) -> None:
    view, area = capacity.view, t(AREA_NAMES[capacity.view.area])
    lines = [
        t("As a test, the method is started from a past year and compared with later counts."),
        hindsight.method(),
    ]
    if capacity.beds.site.regions:
        lines.append(
            t(
                "Regions have no counted years, so this test is that of the whole area ({area}).",
                area=area,
            )
        )
    report.chapter(t("How well the method did in the past"))
    report.say("text", [" ".join(lines)])
    report.chart(hindsight.hindsight(view))
    rows = [[t("Period"), *map(t, FORECAST_NAMES.values())]]
    for (first, last), errors in _errors(view).items():
        rows.append([f"{first}–{last}", *(change(1 + errors[key], 1) for key in FORECAST_NAMES)])
    caption = t("Error of the forecast residents ({area})", area=area)
    report.finding(
        _track_record(view),
        of_figures(rows),
        caption,
        [t("An error above zero means that the forecast was too high.")],
        caveats.source(forecast(official())),
    )
