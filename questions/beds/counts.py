"""A place's count from the FOPH's key figures, and the plan that starts from it.

The built-in figures leave some homes out, so a count must leave out the same ones. With the two
limits below, the FOPH's file of 2019 gives every canton's built-in beds and days exactly.
"""

import calendar
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import Any

from compute.beds import BedPlan
from compute.beds.site import chosen_regions
from compute.homes import COUNTED_YEAR, COUNTED_YEARS, LEAST_SHARE, MOST_SHARE, homes_of
from data.cantons import AREA_NAMES, CANTON_NAMES, MEMBERS
from data.key_figures import HOMES, CountedHome, HomesFile
from data.messages import InputError, Message, Phrase, in_quotes
from data.place_ids import is_local
from data.populations.population import FIRST_YEAR, LAST_YEAR, Population
from data.reading.account import Entry
from data.reading.sheets import Content
from data.tables import published
from questions.cantons.settings import nearest

LEAST_ENTRY_AGE = 65
LONGEST_STAY_YEARS = 8  # any limit from 7.6 to 9.2 gives the same homes in 2019


@dataclass(frozen=True)
class Count:
    """A place's homes, their long-stay beds, and their residents on an average day."""

    year: int
    homes: int
    beds: int
    residents: float

    @classmethod
    def of(cls, homes: Collection[CountedHome], year: int) -> "Count":
        """The sum of some homes. Its residents have one decimal, since they go into a box."""
        residents = sum(each.days for each in homes) / (365 + calendar.isleap(year))
        return cls(year, len(homes), sum(each.beds for each in homes), round(residents, 1))


@dataclass(frozen=True)
class Loaded:
    """What a file gives: its `count`, and the `plan` that starts from it.

    `changes` says what else became of the plan, and `reading` how the file was read.
    """

    count: Count
    plan: BedPlan
    changes: list[Message]
    reading: list[Message]
    account: list[Entry]


def last_count(area: str) -> Count:
    """The built-in one."""
    rows = [row for row in published("swiss-homes/accounts_2024") if row["canton"] in MEMBERS[area]]
    counted = [homes_of(canton) for canton in MEMBERS[area]]
    return Count(
        COUNTED_YEAR,
        sum(int(row["homes"]) for row in rows),
        sum(each.places for each in counted),
        sum(each.residents for each in counted),
    )


def load_count(
    content: Content,
    plan: BedPlan,
    population: Population,
    year: int | None = None,
    *,
    latest: bool = False,
) -> Loaded:
    """The plan's own beds, residents or occupancy overrule the file's, and so does a `year`.

    With `latest`, that year only serves a file that names none.
    """
    if is_local(plan.area) or chosen_regions(plan, population):
        raise InputError(
            Message(
                "The FOPH’s key figures are summed by canton, so they cannot serve a plan for "
                "regions or communes. Enter their beds and residents by hand."
            )
        )
    file, cantons = HomesFile(content, CountedHome), MEMBERS[plan.area]
    _check_rows(file, cantons)
    years = {each.year for each in file.homes if each.year}
    chosen = year if year in years and not latest else max(years, default=year)
    if chosen is None:
        raise InputError(
            Message(
                "The file has no column for the year. Give it with “{label}” ({key}).",
                label=plan.specs()["base_year"].label,
                key="base-year",
            )
        )
    kept, others = _sorted_out(file, cantons, chosen)
    for canton in cantons:
        _check_canton(canton, Count.of([it for it in kept if it.canton == canton], chosen))
    count = Count.of(kept, chosen)
    started, changes = _started(plan, count, chosen if latest or year is None else year)
    reading = [*_on_count(plan.area, count, Count.of(others, chosen)), *file.document.notes()]
    halves = [file.homes[each] for each in kept if not (each.beds and each.days)]
    half = Message("Has long-stay beds or days, but not both. Counted as it stands.")
    reading += [each.message(10) for each in file.account.findings(halves, half)]
    return Loaded(count, started, changes, reading, file.account.entries())


def _check_rows(file: HomesFile[CountedHome], cantons: Collection[str]) -> None:
    """A sum that lacks one of the place's homes would be wrong without showing it."""
    faulty = {id: at for id, (canton, at) in file.unreadable.items() if canton in (None, *cantons)}
    if any(each.year for each in file.homes):
        for home, id in file.homes.items():
            if home.canton in cantons and not FIRST_YEAR <= (home.year or 0) <= LAST_YEAR:
                faulty[id] = in_quotes(Phrase.of(Message("Year")))
    if faulty:
        first = next(iter(faulty.values()))
        problem = Message(
            "The column {column} is empty or cannot be read, so the sum would be wrong.",
            column=first,
        )
        ids = [id for id, column in faulty.items() if column == first]
        raise InputError(file.account.findings(ids, problem)[0].message(10))
    if not any(each.entry_age for each in file.homes):
        raise InputError(
            Message(
                "The file lacks the homes’ mean entry age. Without it, the count cannot be made "
                "comparable with the built-in one. Use the FOPH’s file with all its columns."
            )
        )


def _sorted_out(
    file: HomesFile[CountedHome], cantons: Collection[str], year: int
) -> tuple[list[CountedHome], list[CountedHome]]:
    """The place's homes of that year: those that count, and those that do not. Books the rows."""
    kept, others = [], []
    for home, id in file.homes.items():
        if home.canton not in cantons:
            file.account.leave_out([id], Message("in other cantons"))
        elif home.year not in (year, None):
            file.account.leave_out([id], Message("of other years"))
        elif why := _left_out_for(home):
            file.account.leave_out([id], why)
            others.append(home)
        else:
            file.account.use([id], HOMES)
            kept.append(home)
    return kept, others


def _left_out_for(home: CountedHome) -> Message | None:
    if home.entry_age is None or home.stay_days is None:
        return Message("without an entry age or a stay")
    if home.entry_age < LEAST_ENTRY_AGE:
        return Message("for younger people")
    if home.stay_days > LONGEST_STAY_YEARS * 365.25:
        return Message("with very long stays")
    return None


def _check_canton(canton: str, count: Count) -> None:
    area, year = CANTON_NAMES[canton], str(count.year)
    if not count.homes:
        raise InputError(
            Message("{area}: the file has no home that counts for {year}.", area=area, year=year)
        )
    known = homes_of(canton, then := nearest(count.year, COUNTED_YEARS))
    shares = count.beds / known.places, count.residents / known.residents
    if min(shares) < LEAST_SHARE:
        cause = Message("It seems to hold only part of the homes.")
    elif max(shares) > MOST_SHARE:
        cause = Message("It seems to hold homes more than once.")
    else:
        return
    raise InputError(
        Message(
            "{area}: the file has {beds} beds and {residents} residents for {year}, against "
            "{known_beds} and {known_residents} in the built-in count of {then}. {cause}",
            area=area,
            beds=count.beds,
            residents=round(count.residents),
            year=year,
            known_beds=known.places,
            known_residents=round(known.residents),
            then=str(then),
            cause=cause,
        )
    )


def _started(plan: BedPlan, count: Count, year: int) -> tuple[BedPlan, list[Message]]:
    """The plan from `year` on, and whatever differs from the file or from the plan before."""
    values: dict[str, Any] = {
        "base_year": year,
        "places": plan.places or count.beds,
        "residents": plan.residents or (None if plan.occupancy_pct else count.residents),
        "planned": tuple(change for change in plan.planned if change[0] > year),
    }
    found = {"base_year": count.year, "places": count.beds, "residents": count.residents}
    said, base = [], str(year)
    if own := [plan.specs()[name].label for name in found if values[name] != found[name]]:
        said.append(Message("Your settings overrule the file for: {settings}.", settings=own))
    if passed := [f"{at}: {beds:+}".replace("-", "−") for at, beds in plan.planned if at <= year]:
        said.append(
            Message(
                "These openings and closures are taken out of the plan, since the count of {year} "
                "should hold them: {changes}. Enter any that is late with its new year.",
                year=base,
                changes=passed,
            )
        )
    pulled = [name for name in ("delay_years", "at_home_pct") if getattr(plan, name)]
    levers = [plan.specs()[name].label for name in pulled]
    if pulled and plan.lever_year <= year:
        values |= dict.fromkeys(pulled, 0)
        said.append(
            Message(
                "These levers are set to 0, since they were to take full effect by {year}: "
                "{levers}.",
                year=str(plan.lever_year),
                levers=levers,
            )
        )
    elif pulled and year > plan.base_year:
        said.append(
            Message(
                "These levers now start in {year}, and add to what they have achieved by then: "
                "{levers}.",
                year=base,
                levers=levers,
            )
        )
    return plan.but(**values), said


def _on_count(area: str, count: Count, others: Count) -> Iterator[Message]:
    yield Message(
        "The FOPH’s key figures of {year} ({area}) – homes: {homes}, long-stay beds: {beds}, "
        "residents on an average day: {residents}.",
        year=str(count.year),
        area=AREA_NAMES[area],
        homes=count.homes,
        beds=count.beds,
        residents=count.residents,
    )
    yield Message(
        "As in the built-in figures, a home counts only with a mean entry age of {age} or more and "
        "a known mean stay of up to {years} years. This leaves out {homes} {homes:home|homes} with "
        "{beds} {beds:bed|beds}. On the file of 2019, the rule gives exactly the built-in beds and "
        "residents of all 26 cantons.",
        age=LEAST_ENTRY_AGE,
        years=LONGEST_STAY_YEARS,
        homes=others.homes,
        beds=others.beds,
    )
