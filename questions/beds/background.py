"""What a bed plan says beyond its page: its starting point and its method."""

from collections.abc import Iterator
from datetime import date

from components import settings_text
from components.settings_text import Assumption
from components.translation import about, change, large_chf, number, percent, t
from compute.beds.use import EXPECTED
from compute.cantons.basis import BUILT_IN
from compute.homes import COUNTED_YEARS
from data.populations.official import OLD
from questions.beds import baseline, wording
from questions.beds.answer import Beds
from questions.cantons.wording import population_status
from questions.findings import Finding


def assumptions(answer: Beds) -> list[Assumption]:
    """The settings that bear on the result."""
    view = answer.view
    idle = {"name", "canton", "plan-year", *(() if view.planned else ["planned"])}
    idle |= baseline.idle_keys(view, answer.beds)
    idle |= set() if view.delay_years or view.at_home_pct else {"delay", "at-home", "lever-year"}
    idle |= {"places", "occupancy"} if answer.beds.start.places is None else set()
    idle |= set() if answer.counsel else {"assurance", "lead-years", "investment"}
    words = baseline.in_words(view, answer.beds)
    return settings_text.assumptions(view, {*baseline.DECIDED} - idle, words)


def premises(answer: Beds) -> list[str]:
    """What the key figures rest on. A reader may know of beds that have opened since the count."""
    view, start, lines = answer.view, answer.beds.start, []
    if (
        start.places
        and not (view.places or view.planned or view.homes or view.elsewhere)
        and start.year < date.today().year
    ):
        lines.append(
            t(
                "The beds available are those of {year}, without later openings or closures. Any "
                "shortage is calculated, not counted.",
                year=str(start.year),
            )
        )
    return lines


def starting_point(answer: Beds) -> Finding:
    """The figures of the base year."""
    beds = answer.beds
    base, residents, places = str(beds.years[0]), beds.residents[0], beds.start.places
    known = {"year": base, "residents": number(residents)}
    if answer.local:
        start = " ".join(answer.local.today(answer.name))
    elif places:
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
    is_estimate = answer.local and not answer.view.is_counted
    residents = t("Long-stay residents, estimated") if is_estimate else t("Long-stay residents")
    yield [residents, number(beds.residents[0], int(beds.residents[0] < 10))]
    if places:
        yield [t("Long-stay beds"), number(places)]
    if places and not is_estimate:
        yield [t("Occupancy"), percent(beds.residents[0] / places, 1)]
    if places and old:
        yield [t("Beds per 100 people aged 80+"), number(100 * places / old, 1)]
    yield [t("Mean care level"), number(beds.mean_level[0], 1)]
    yield [t("Full-time nursing posts"), wording.at_least_some(beds.posts[0])]
    yield [t("Hours of home nursing"), about(beds.figures["nursing_hours"][0])]
    yield [t("Public bill"), large_chf(beds.figures["total"][0])]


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
    expected = t(
        "The use of homes keeps falling as it has, and most in the cantons where it is highest. "
        "Posts and cost follow from the residents’ care levels."
    )
    cohorts = t(
        "A commune’s people keep their share of each birth cohort in the canton. The canton’s "
        "residents are shared out by the ages of each commune’s people."
    )
    named = t(
        "The use of homes then follows the chosen path, at the pace of Switzerland as a whole. "
        "Posts and cost follow from the residents’ care levels."
    )
    return [
        t(
            "The forecast starts from today’s residents. Their number grows with the population, "
            "in which each age and gender counts as much as it uses homes."
        ),
        *[cohorts] * bool(answer.local or answer.divided),
        expected if answer.view.use == EXPECTED else named,
        t(
            "The beds to add are the need at the chosen assurance, less the beds available. The "
            "reserve reaches to the top of the 80% range."
        ),
        t(
            "The public bill is what canton and communes pay for care in homes, for home nursing "
            "and as supplementary benefits. Every option meets the same futures, so their "
            "differences have narrower ranges."
        ),
        # The status of the population of 2015 is among the limits.
        *([] if population.origin == BUILT_IN else [population_status(population)]),
    ]
