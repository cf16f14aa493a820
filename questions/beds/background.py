"""What a bed plan says beyond its page: its starting point, its method and its record."""

from collections.abc import Iterator
from datetime import date

from components import settings_text
from components.settings_text import Assumption
from components.translation import about, change, large_chf, number, percent, t
from compute.beds.backtest import FORECAST_NAMES, backtest
from compute.beds.scenario import USE_NAMES
from compute.beds.validation import BACKTESTS
from compute.cantons.basis import BUILT_IN
from compute.homes import COUNTED_YEAR, COUNTED_YEARS
from compute.places import place_of
from compute.prices import CARE_PAYERS
from data import law
from data.cantons import COUNTRY
from data.populations.official import OLD
from questions.beds import baseline, caveats, wording
from questions.beds.answer import Beds
from questions.cantons.wording import population_status
from questions.findings import Finding


def assumptions(answer: Beds) -> list[Assumption]:
    """The settings that bear on the result."""
    view = answer.view
    idle = {"name", "canton", *(() if view.planned else ["planned"])}
    idle |= set() if answer.regions else {"area"}
    idle |= set() if view.delay_years or view.at_home_pct else {"delay", "at-home", "lever-year"}
    idle |= {"places", "occupancy"} if answer.beds.start.places is None else set()
    words = baseline.in_words(view, answer.beds)
    return settings_text.assumptions(view, {*baseline.KEYS} - idle, words)


def premises(answer: Beds) -> list[str]:
    """What the key figures rest on. A reader may know of beds that have opened since the count."""
    view, start, lines = answer.view, answer.beds.start, []
    if start.places and not (view.places or view.planned) and start.year < date.today().year:
        lines.append(
            t(
                "The beds available are those of {year}, without later openings or closures. Any "
                "shortage is calculated, not counted.",
                year=str(start.year),
            )
        )
    if view.plan_year >= law.CANTON_SHARE.since:
        lines += caveats.on_rules(view, answer.beds)
    return lines


def starting_point(answer: Beds) -> Finding:
    """The figures of the base year."""
    beds = answer.beds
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
    return Finding(
        start, t("The starting point"), [[t("Figure"), base], *_starting_figures(answer)]
    )


def history(answer: Beds) -> list[str]:
    """How the counts have changed, where there are any."""
    if not (counts := answer.site.counts):
        return []
    residents, places = counts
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


def _starting_figures(answer: Beds) -> Iterator[list[str]]:
    beds, places = answer.beds, answer.beds.start.places
    if old := _old_people(answer, beds.years[0]):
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


def _old_people(answer: Beds, year: int) -> float | None:
    people = answer.site.people(year, answer.view.scenario)
    return None if people is None else float(people[..., OLD].sum())


def growth(answer: Beds) -> list[str]:
    """The old against the residents, and Obsan's figure."""
    view, beds, at = answer.view, answer.beds, answer.at
    lines = []
    now, then = (_old_people(answer, year) for year in (beds.years[0], view.plan_year))
    if now and then and at:
        lines.append(
            t(
                "By {year}, the number of people aged 80 and over changes by {old}. On the chosen "
                "path, the number of residents changes by {residents}.",
                year=answer.year,
                old=change(then / now),
                residents=change(beds.residents[at] / beds.residents[0]),
            )
        )
    return [*lines, *wording.beside_obsan(view, beds)]


def method(answer: Beds) -> list[str]:
    """In a few sentences."""
    population = answer.basis.population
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
            if answer.view.area == COUNTRY
            else [t("The decline in use is that of Switzerland as a whole, not the local one.")]
        ),
        # The status of the population of 2015 is among the limits.
        *([] if population.origin == BUILT_IN else [population_status(population)]),
    ]


def track_record(answer: Beds) -> Finding:
    """Each forecast's error over some periods. For regions it is that of their whole area."""
    view, area = answer.view, answer.site.name
    periods = sorted({*BACKTESTS, (view.tested_from, COUNTED_YEAR)})
    errors = {(first, last): backtest(view.area, first).errors(last) for first, last in periods}
    misses = [each[view.use] for each in errors.values()]
    sentence = t(
        "In backtests over at most {years} years ({area}), the path “{path}” missed the residents "
        "counted by {low} to {high}.",
        years=max(last - first for first, last in errors),
        path=t(USE_NAMES[view.use]),
        area=area,
        low=change(1 + min(misses), 1),
        high=change(1 + max(misses), 1),
    )
    rows = [
        [f"{first}–{last}", *(change(1 + each[key], 1) for key in FORECAST_NAMES)]
        for (first, last), each in errors.items()
    ]
    return Finding(
        sentence,
        t("Error of the forecast residents ({area})", area=area),
        [[t("Period"), *map(t, FORECAST_NAMES.values())], *rows],
        notes=[t("An error above zero means that the forecast was too high.")],
        source=caveats.source(place_of(COUNTRY).basis),
    )
