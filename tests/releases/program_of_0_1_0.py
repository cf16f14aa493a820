"""A program for release 0.1.0 that uses what 0.2.0 had dropped or changed.

That release ran it, with `python program_of_0_1_0.py`, to write `release-0.1.0-in-full/uses.json`.
So it imports nothing from `tests`, and needs the models of `version-1` in the data folder.
"""

import json
import re
from dataclasses import is_dataclass, replace
from datetime import date
from importlib import import_module

import numpy as np
from compute.cantons.beds import BedForecast, conflicts
from compute.care import levels_of
from compute.fitted import Own

from compute import geneva
from compute.cantons import BedPlan, forecast, population_of
from compute.facility import Plan, project
from compute.facility.expected import Course
from compute.facility.results import Series
from compute.fitting import Setup, check, fit, read_records
from compute.fitting.checking import Checked
from compute.fitting.covariates import Variable
from compute.fitting.optimiser import NUDGE, Problem
from compute.fitting.panel import Panel
from compute.fitting.records import Opened, Records, open_file
from compute.fitting.states import moves_of, read_states
from compute.geneva.model import alike
from compute.markov import Chain
from compute.stars import Quality, at_quality
from data import prevalence_counts
from data.messages import InputError, Message
from data.populations import importing, labels
from data.populations.columns import Columns, understand
from data.populations.counts import Count, Counts
from data.populations.sums import Split, in_age_classes, without_splits
from data.reading import records as lists
from data.reading.layout import Table, find_records, find_table
from data.reading.sheets import Row, Sheet, Typed, read_sheets
from data.residents.cells import Cells
from data.residents.listing import Listing, Reading, open_list, read_list

SAVED_MODEL = "01565a41b4f9"
TODAY = date(2026, 6, 30)
CONSTANTS = """
compute.cantons.beds DAYS_PER_YEAR
compute.cantons.homes LIGHT STEEPEST_TILT
compute.cantons.scenario MOST_PLACES NO_CHANGE PERCENT
compute.facility.simulation DEAD
compute.facility.sources PEOPLE RARE
compute.fitted GENEVA
compute.fitting.checking EVENTS_PER_PARAMETER COLLINEAR NEARLY_COLLINEAR
compute.fitting.optimiser LOG_RATES LEVELLING NUDGE ROWS_AT_ONCE
compute.fitting.records DAYS_A_YEAR
data.assessments MISSING
data.populations.importing NO_AGES NAMED_OUTSIDE MISSING
data.populations.sums OLD_ENOUGH
data.reading.sheets LARGEST_UNPACKED MOST_CELLS NOT_A_TABLE DAMAGED SEPARATORS MARKS
data.reading.sheets SWISS_LETTERS UTF_8_LETTER STRAY_BYTES FILLED_CELL
data.residents.columns GONE_WORDS
"""
LIST = b"""Residents of the Linden
Person ID;Sex;Date of birth;Entry date;Care level;Exit date;Profile;Room
1;f;14.03.1938;02.05.2022;7;;;12
2;m;30.11.1941;17.01.2024;10;;nervous;14
3;f;08.07.1933;23.09.2019;11;12.02.2025;;15
4;;01.02.1940;;2;;;16
5;x;01.02.1940;03.04.2021;high;;unwell;17
Total;;;;;;;
"""
CLASSES = ("65-69", "70-74", "75-79", "80-84", "85-89", "90-94", "95+")
USES = []


def use(function):
    USES.append(function)
    return function


def plain(value):
    """As JSON holds it."""
    if isinstance(value, np.ndarray | np.generic):
        return plain(value.tolist())
    if isinstance(value, dict):
        return {str(key): plain(each) for key, each in value.items()}
    if isinstance(value, set | frozenset):
        return sorted(map(plain, value))
    if isinstance(value, list | tuple | range):
        return [*map(plain, value)]
    if isinstance(value, Message):
        return [value.id, plain(dict(value.args))]
    if isinstance(value, re.Pattern):
        return str(value.pattern)
    if isinstance(value, float):
        return value if np.isfinite(value) else str(value)
    return value if isinstance(value, int | str | None) else str(value)


def refused(function, *arguments):
    """The result, or that there is none."""
    try:
        return function(*arguments)
    except InputError:
        return "refused"


def fields(value, names):
    return {name: getattr(value, name) for name in names.split()}


def both_ways(kind, **arguments):
    return kind(*arguments.values()), kind(**arguments)


@use
def constants():
    lines = map(str.split, CONSTANTS.strip().splitlines())
    return {f"{at}:{n}": getattr(import_module(at), n) for at, *names in lines for n in names}


@use
def beds():
    made = both_ways(
        BedForecast,
        years=range(2024, 2026),
        bridged_until=None,
        residents=np.array([90.0, 99]),
        needed=np.array([95.0, 104]),
        places=np.array([100.0, 100]),
        posts=np.array([60.0, 66]),
        cost_chf={"canton": np.array([1e6, 2e6])},
        drivers={"demography": np.array([0.0, 9])},
    )
    plans = [
        BedPlan(area="UR"),
        BedPlan(area="UR", planned="2030:-900"),
        BedPlan(places=100, planned="2020:5,2031:-200"),
        BedPlan(delay_years=1, lever_year=2024),
    ]
    basis = forecast(population_of("built-in"))
    later = basis.in_institutions("VD", "high", np.linspace(0, 2, len(basis.years)))
    shown = [fields(each, "gap short runs_out posts drivers") for each in made]
    return shown, [*map(conflicts, plans)], later[::10]


@use
def home():
    plan = Plan(years=1, care_chf_per_hour=80, lodging_chf=190, resident_cap_chf=23)
    plan = plan.but(hours_per_post=1000)
    residents = np.linspace([10.0, 20, 30, 40], [8, 20, 32, 42], 13)
    months, deaths = residents.cumsum(0) - residents[0], np.arange(13) * 2.5
    courses = both_ways(Course, residents=residents, resident_months=months, deaths=deaths)
    priced = both_ways(Series, plan=plan, levels=levels_of("ABCD"), course=courses[1])
    names = "levels occupied admissions deaths care_hours posts monthly_posts revenue_chf"
    assert isinstance(project(plan).expected, Series) and is_dataclass(priced[0])
    return courses[0].admissions, [(fields(each, names), each.mean_level(12)) for each in priced]


@use
def saved_model():
    own, people = Own(SAVED_MODEL).but("dependence", 7.0), [("female", 84), ("male", 70)]
    resident = geneva.Resident(model=own, entry_age=84)
    return (
        fields(own, "id values states holds"),
        own == Own(id=SAVED_MODEL, values=(("dependence", 7.0),)),
        [(each.saved.name, each.has("age"), each.has("weight")) for each in (own, resident.model)],
        [{it.name: each.value(it) for it in each.free} for each in (own, resident.model)],
        (own.nearest("B"), own.nearest("12"), own.entering(), own.entering("C")),
        (own.rates(people), own.rates(people, draws=3)[2, 0, 0], own.unknown_exits(people)),
        geneva.stay(resident).mean_months,
    )


@use
def levels_and_stars():
    names = (*map(str, range(1, 13)), "dead")
    twelve = Chain(names, np.eye(13, k=1) * 2).starting_in("3")
    stays = alike([geneva.stay(geneva.Resident()), twelve])
    rates = np.arange(1.0, 19).reshape(2, 3, 3)
    return (
        levels_of(names),
        [(each.states, each.mean_months, each.occupancy([24])) for each in stays],
        both_ways(at_quality, rates=rates, care=Quality(quality=5, quality_effect_pct=50)),
    )


def assessments():
    """Of 120 people, at random but always the same."""
    random, lines = np.random.default_rng(1), ["id;years;state;weight;date of death;end date"]
    for person in range(120):
        state, weight, visits = 1, random.integers(50, 90), random.integers(2, 7)
        ends = f"{visits - 0.5};" if person % 3 else f";{visits}"
        for year in range(visits):
            lines.append(f"{person};{year};{state};{weight};{ends}")
            state = np.clip(state + random.integers(-1, 2), 1, 3)
    return "\n".join([*lines, "7;?;1;60;;"]).encode()


SETUP = Setup(covariates=("weight",))


@use
def opened_records():
    opened = open_file(assessments(), SETUP)
    seen = dict(opened.columns), opened.sheets, opened.table.headings, isinstance(opened, Opened)
    made = both_ways(Opened, table=opened.table, sheets=opened.sheets, columns=seen[0])
    no_deaths = replace(opened, columns={role: seen[0][role] for role in ("id", "time", "state")})
    read = [read_records(each, SETUP) for each in (opened, *made, no_deaths)]
    times = [[each.time[:9], each.death_time[:9], each.end_time[:9]] for each in read]
    return seen, opened.columns["state"], times, read[0].unit, read[0].notes


@use
def own_records():
    names = "setup states unit rows person time state death_time end_time variables group"
    given = fields(read_records(assessments(), SETUP), f"{names} findings notes")
    given["rows"] = np.arange(given["time"].size) + 2
    checked = [*map(check, both_ways(Records, **given))]
    again = both_ways(Checked, **fields(checked[0], "panel findings notes"))
    return [(each.panel.transition_counts(), each.findings) for each in (*checked, *again)]


@use
def own_panel():
    names = "states unit person time state group groups intervals opens covariates design"
    panels = both_ways(Panel, **fields(check(read_records(assessments(), SETUP)).panel, names))
    return [(each.followed[:5], round(fit(each).minus2loglik, 3)) for each in panels]


@use
def likelihood():
    panel = check(read_records(assessments(), SETUP)).panel
    moves, design = panel.states.moves, np.ones((1, panel.opens.size))
    problem = Problem(panel.intervals, design, moves, 3, lambda: None)
    at = np.full((1, len(moves)), -1.0)
    point, nudged = problem.at(at, None), problem.at(at, nudged=2)
    curvature = (problem.gradient(point) - problem.gradient(nudged)) / NUDGE
    slope = (nudged.loglik - point.loglik) / NUDGE
    return point.loglik, nudged.parameters, round(slope, 2), curvature.round(2)


@use
def states_and_covariates():
    cells = ["2", "5", "11", "dead", "alive", "?"]
    read = both_ways(read_states, cells=cells, form="levels", setup=Setup())
    states, rows = read[0][0], np.arange(4)
    variables = [
        Variable.read("sex", ["f", "m", "f", "f"], False),
        Variable.read(name="age", cells=["80", "85", "90", "71"], categorical=False),
    ]
    designs = [it for each in variables for it in both_ways(each.design, entries=rows, used=rows)]
    return (
        [(fields(each, "living death care_levels"), codes) for each, codes in read],
        [
            moves_of(states, ()),
            moves_of(states, [], final=[2]),
            moves_of(states, ["B-dead", "A>D"]),
        ],
        [(fields(each, "name categories typical role women"), terms) for each, terms in designs],
    )


def shown(table):
    return fields(table, "titles headings start width"), [*table.body()], table.name(1)


@use
def tables():
    sheet = Sheet("Zug", Message("made up"), [("Title",), (), ("a", "b", "c"), ("x", Typed(1.5))])
    made = both_ways(Table, sheet=sheet, titles=["Title"], headings=[], start=2, width=3)
    bare = find_records(read_sheets(b"1;2;3\n4;5;6")[0], lambda cell: False)
    listed = find_records(read_sheets(LIST)[0], lambda cell: cell in ("Sex", "Room"))
    return [*map(shown, (*made, bare, listed))], fields(sheet, "name format"), str(Row)


@use
def roles():
    roles = {
        "who": lists.Role(Message("Who"), "id, person id"),
        "born": lists.Role(label=Message("Born"), headings="dob", stems="birth"),
        "room": lists.Role(Message("Room"), "room"),
    }
    table, sheets = lists.open_records(LIST, roles)
    odd, late = Message("Odd."), Message("Late.")
    found = [*lists.findings([(4, odd), (7, late), (5, odd)]), lists.Finding(odd, [1, 3, 5])]
    return (
        (sheets, table.start, roles["who"].fits("Person-ID"), lists.fitting(table, roles["room"])),
        [refused(lists.matched, table, roles, each) for each in ({}, {"room": "B"}, {"x": ""})],
        [refused(lists.column_named, table, name) for name in ("care level", "#C", "none")],
        [lists.is_remark(row, table) for _, row in table.body()],
        [(each.what, each.rows, each.message(most_runs=2)) for each in found],
    )


@use
def resident_list():
    listing = open_list(LIST)
    table, columns = listing.table, dict(listing.columns)
    rows = [row for _, row in table.body()][:-1]
    cells = Cells(table, columns, rows, TODAY)
    asked = ("has_left", "count", "gaps", "state", "care", "gender", "profile", "entry_age")
    made = both_ways(Listing, table=table, sheets=listing.sheets, columns=columns)
    by_room = replace(listing, columns={"level": columns["id"]})
    read = [read_list(each, TODAY) for each in (listing, *made, by_room)]
    read += both_ways(Reading, **fields(read[0], "census bad_rows notes"))
    return (
        (columns, isinstance(listing, Listing), listing.columns["level"]),
        [
            [cells.text(row, "id"), *(refused(getattr(cells, it), row) for it in asked)]
            for row in rows
        ],
        [(each.census.by_state, [bad.rows for bad in each.bad_rows]) for each in read],
    )


def population_sheet(text):
    return read_sheets(text.encode())[0]


LONG = "Zug\ncanton;year;gender;age;nationality;persons\n" + "\n".join(
    f"ZG;2025;{gender};{ages};{nation};{share * part * (90 - 10 * at)}"
    for gender, part in (("male", 4), ("female", 6), ("total", 10))
    for at, ages in enumerate(("60-64", *CLASSES))
    for nation, share in (("Swiss", 3), ("foreign", 1))
)
WIDE = "canton;age;Schweizer;Ausländer\n" + "\n".join(
    "\n".join([gender, *(f"UR;{ages};{80 - at};{len(gender)}" for at, ages in enumerate(CLASSES))])
    for gender in ("Männer", "Frauen")
)


@use
def population_step_by_step():
    results = []
    for text, year in ((LONG, {}), (WIDE, {"year": 2030})):
        table = find_table(population_sheet(text), lambda it: labels.column_role(it) is not None)
        found = fields(understand(table), "counts keys extras meanings sections")
        for columns in both_ways(Columns, **found):
            defaults = {"scenario": "reference", **year}
            counts, again = both_ways(Counts, table=table, columns=columns, defaults=defaults)
            splits = [Split(table.name(at), columns.extras[at]) for at in counts.splits]
            splits.append(Split(name="headings", role="nationality"))
            population = in_age_classes(without_splits(counts, splits), "Example")
            results += [
                (found, columns.has("gender"), columns.given("gender"), [*again][-2:]),
                ([(each.name, each.summed) for each in splits], bool(counts.totals)),
                fields(population, "name years cantons persons"),
            ]
        results.append(fields(table, "titles headings start width"))
    return results, Columns().sections


@use
def population_refused_or_not():
    def read(text):
        table = find_table(population_sheet(text), lambda it: labels.column_role(it) is not None)
        columns = understand(table)
        counts = Counts(table, columns, {"scenario": "reference", "year": 2030})
        splits = [Split(table.name(at), columns.extras[at]) for at in counts.splits]
        return sum(without_splits(counts, [*splits, Split("headings", "nationality")]).values())

    texts = [
        WIDE.replace("canton;", "Land;canton;").replace("UR;", "Schweiz;UR;"),
        f"Bevölkerung in 1000\n{WIDE}",
        WIDE.replace("Schweizer;Ausländer", "persons;count"),
        WIDE.replace(";80;", ";many;"),
        WIDE.replace("Männer\n", "").replace("Frauen\n", ""),
    ]
    return [refused(read, text) for text in texts]


@use
def counts_and_splits():
    key = ("reference", 2025, "ZG", "male", (65, 69))
    swiss, foreign = Count(key, ("CH",), 30.0, 2), Count(key, ("Ausland",), persons=4.0, row=3)
    whole = swiss._replace(parts=("Total",), persons=35.0)
    nation, district = Split("C", "nationality"), Split("D", role="split")
    sums = [[swiss, foreign], [swiss, foreign, whole], [swiss], [whole, whole._replace(row=9)]]
    return (
        (foreign.row, isinstance(foreign, Count), tuple(foreign)),
        [each.part(it) for each in (nation, district) for it in ("Ausland", "", "Total", "Nyon")],
        [refused(without_splits, each, [nation]) for each in sums],
        (nation.summed, district.summed, district.name),
    )


@use
def readings():
    later = population_sheet(LONG.replace("2025", "2026"))
    sheets = [
        Sheet(name, later.format, each.rows)
        for name, each in [("a", population_sheet(LONG)), ("b", later)]
    ]
    read = importing.from_sheets(sheets, "Two years")
    made = both_ways(importing.Reading, population=read.population, notes=[Message("A note.")])
    cells = {prevalence_counts.Cell("ZG", 2025, "male", (65, 69)): (3.0, 100.0, [2])}
    counted = both_ways(prevalence_counts.Counts, cells=cells, notes=[])
    return (
        [(each.population.years, each.population.persons.sum(), each.notes) for each in made],
        [[*each.cells.values()] for each in counted],
    )


if __name__ == "__main__":
    lines = (f'"{each.__name__}": {json.dumps(plain(each()))}' for each in USES)
    print("{\n" + ",\n".join(lines) + "\n}")
