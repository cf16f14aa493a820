"""The sources and the limits of a bed plan."""

from datetime import date

from components.translation import number, percent, t
from compute.beds import BedForecast, BedPlan
from compute.beds.stock import idle_corrections
from compute.beds.use import EXPECTED, FADING_YEARS, pull, trend
from compute.cantons import Forecast
from compute.homes import FULL, LAST_COUNT, LEAST_SHARE, MOST_SHARE
from compute.places import Place, place_of
from data.cantons import AREA_NAMES, COUNTRY
from data.law import CANTON_SHARE
from questions.answer import advised
from questions.beds import bill
from questions.cantons import wording

# The share of places that the copy lacks against the FOPH's own file of 2019, where it is large.
LEFT_OUT = {"VD": 0.12, "ZH": 0.08}


def source(basis: Forecast, site: Place | None = None) -> str:
    """The sources under a chart."""
    homes, *others = map(t, (site or place_of(COUNTRY)).sources)
    return "; ".join([homes, wording.source(basis), *others])


def caveats(plan: BedPlan, beds: BedForecast, basis: Forecast) -> list[str]:
    """The limits that concern every figure of this plan."""
    lines = [*_of_place(plan, beds, basis), *_of_years(plan, beds)]
    if plan.figures == "national":
        lines.append(
            advised(
                t(
                    "This plan starts from national averages of occupancy, care level, staffing "
                    "and cost."
                ),
                t("Choose the canton’s own figures under “Assumptions”."),
            )
        )
    if plan.use != EXPECTED:
        lines.append(
            t(
                "A named path takes the nation’s use of homes as known, so its range is narrower "
                "than that of the expected course."
            )
        )
    if plan.use == "steady":
        lines.append(
            t("The use of homes has fallen in every year since 2012. This path ignores that.")
        )
    elif plan.delay_years > 0:
        lines.append(
            t("Later dependency is one cause of the decline in use, so this may count it twice.")
        )
    return lines + wording.basis_caveats(basis)


def doubts(plan: BedPlan, beds: BedForecast) -> list[str]:
    """What looks wrong in the count that was entered. It belongs beside the answer."""
    start, base, lines = beds.start, str(plan.base_year), []
    is_counted = plan.is_counted
    if plan.base_year > LAST_COUNT and not is_counted and not beds.site.regions:
        lines.append(
            t(
                "This takes the residents of {counted} for those of {base}.",
                counted=str(start.year),
                base=base,
            )
        )
    elif is_counted and plan.base_year > date.today().year:
        lines.append(t("The count of {base} lies in the future, so it is a what-if.", base=base))
    figures = {"residents": number(start.residents), "year": str(start.year)}
    if is_counted and start.places and round(start.residents) > start.places:
        lines.append(
            advised(
                t(
                    "The count has more residents ({residents}) than beds ({places}).",
                    residents=figures["residents"],
                    places=number(start.places),
                ),
                t("Check the figures that you entered."),
            )
        )
    elif is_counted and beds.site.is_whole:
        known = sum(each.residents for each in beds.site.homes_by_canton(start.year))
        if not LEAST_SHARE <= start.residents / known <= MOST_SHARE:
            lines.append(
                advised(
                    t(
                        "The count of residents, {residents}, is far from the {known} counted "
                        "in {year}.",
                        known=number(known),
                        **figures,
                    ),
                    t("Check the figures that you entered."),
                )
            )
    elif plan.places and beds.site.is_whole:
        lines += _far_from_counted(plan.places, beds)
    return lines + _unused(plan)


def _far_from_counted(places: int, beds: BedForecast) -> list[str]:
    known = sum(each.places for each in beds.site.homes_by_canton(beds.start.year))
    far = t(
        "The {places} beds are far from the {known} counted in {year}.",
        places=number(places),
        known=number(known),
        year=str(beds.start.year),
    )
    advice = t("For a part of a canton, choose its commune or district as the place.")
    return [] if LEAST_SHARE <= places / known <= MOST_SHARE else [advised(far, advice)]


def _unused(plan: BedPlan) -> list[str]:
    lines = []
    if plan.places and (plan.homes or plan.elsewhere):
        lines.append(
            t("The total of beds that was entered counts, and not the beds of single homes.")
        )
    if idle := idle_corrections(plan):
        lines.append(
            t(
                "These homes stand elsewhere, so their beds do not count here: {names}.",
                names=[each.name for each in idle],
            )
        )
    return lines


def estimated() -> str:
    """For a place that was not counted."""
    return advised(
        t("Today’s residents are estimated from the canton’s use of homes."),
        t("Enter yours if you know them."),
    )


def pooled() -> str:
    """Of a place that is made of several cantons."""
    return t("Beds are pooled across cantons here, so one canton may run out sooner.")


def _of_place(plan: BedPlan, beds: BedForecast, basis: Forecast) -> list[str]:
    site, lines = beds.site, []
    if not (site.is_whole or plan.is_counted):
        lines.append(estimated())
    if site.grown:
        lines.append(wording.grown(bool(site.regions) and plan.follows_cohorts(basis.population)))
    if len(site.cantons) > 1 and site.communes:
        return [*lines, t("Each commune has the use, care levels and cost of its own canton.")]
    if len(site.cantons) > 1:
        return [*lines, pooled()]
    (canton,) = site.cantons
    if plan.figures == "own" and (occupancy := site.homes_by_canton()[0].occupancy) >= FULL:
        lines.append(
            t(
                "Use is not need: homes in {canton} are {occupancy} full, so the supply of beds "
                "holds their use down.",
                canton=AREA_NAMES[canton],
                occupancy=percent(occupancy, 1),
            )
        )
    if canton in LEFT_OUT and site.is_whole and not plan.places:
        lines.append(
            t(
                "The source leaves out about {share} of this canton’s beds, mostly in homes for "
                "younger people.",
                share=percent(LEFT_OUT[canton]),
            )
        )
    if canton == "JU" and plan.figures == "own" and plan.mean_level is None:
        lines.append(t("Jura’s many days at level 1 look like a fault in the source."))
    return lines


def _of_years(plan: BedPlan, beds: BedForecast) -> list[str]:
    lines, base = [], str(plan.base_year)
    if beds.bridged_until:
        lines.append(
            t(
                "This population starts in {first}. Growth from {base} until then comes from the "
                "built-in one.",
                first=str(beds.bridged_until),
                base=base,
            )
        )
    if plan.base_year != beds.start.year and not plan.is_counted:
        lines.append(
            advised(
                t("The count is that of {counted}.", counted=str(beds.start.year)),
                t("Enter the beds and residents of {base}.", base=base),
            )
        )
    if trend(plan.base_year) is None:
        lines.append(no_trend(plan.base_year))
    if any(year > beds.years[-1] for year, _ in plan.planned):
        lines.append(t("Changes after {last} lie beyond this forecast.", last=str(beds.years[-1])))
    return lines


def no_trend(year: int) -> str:
    """For an early base year."""
    return t(
        "In {year}, too few years were known for a trend, so all paths are one.",
        year=str(year),
    )


def on_rules(plan: BedPlan, beds: BedForecast) -> list[str]:
    """Which law the payers' shares follow."""
    if beds.years[-1] < CANTON_SHARE.since:
        return []
    if plan.rules == "today":
        return [
            t("These are today’s rules, which end in {year}.", year=str(CANTON_SHARE.since - 1))
        ]
    return [
        t(
            "From {year}, the canton pays its legal minimum of {share} of the care that residents "
            "do not pay (EFAS). The new tariffs are not set; today’s are assumed.",
            year=str(CANTON_SHARE.since),
            share=percent(CANTON_SHARE.at(CANTON_SHARE.since), 1),
        )
    ]


def limits() -> list[str]:
    """What holds for every plan."""
    return [
        t(
            "Use is the residents over those whom the population’s ages would lead to expect. "
            "In Switzerland it fell by {trend} a year from 2012 to {last}, and a canton’s gap to "
            "the nation closed by {pull} a year. The expected course assumes that both go on, and "
            "the fading path that the decline ends within {years} years.",
            trend=percent(-(trend(LAST_COUNT) or 0), 1),
            pull=percent(pull(LAST_COUNT) or 0, 1),
            last=str(LAST_COUNT),
            years=FADING_YEARS,
        ),
        t(
            "The ranges hold what is uncertain about use and the population. That the population "
            "scenarios span 8 of 10 futures is an assumption. Prices and the law are outside "
            "the ranges."
        ),
        t(
            "Use is not need. Waiting lists are not counted, and residents count where their home "
            "stands; in 2019, 5.8% came from another canton or from abroad."
        ),
        t(
            "Care gets heavier as use falls, so posts and cost differ less between paths than beds "
            "do. Cantons assess with different instruments, so their care levels do not compare."
        ),
        t(
            "Short-stay beds grow as long-stay demand does, and care that moves home keeps its "
            "assessed minutes. Both are assumptions."
        ),
        t(
            "The homes’ figures come from a secondary copy of the FOPH’s, which leaves out about "
            "4% of beds, mostly in homes for younger people."
        ),
        wording.population_limits()[0],
        wording.of_communes(),
        *bill.limits(),
    ]
