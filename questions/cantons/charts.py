"""One area's people in need of care: over time, by severity and place, and by age."""

from components.charts import Axis, Column, Plot, Scale, kinds
from components.charts.series import Area, Band, Bars, Dots, Guide, Line, Point
from components.charts.style import INK, MUTED
from components.translation import change, percent, t
from compute.cantons.basis import is_partial
from compute.cantons.history import WIDENED, observed
from compute.cantons.prevalence import OUTCOME_NAMES, PLACES, SEVERITIES
from data.cantons import COUNTRY
from data.place_ids import cantons_of, is_local
from data.populations.population import AGE_CLASSES, SCENARIO_NAMES
from questions.cantons import wording
from questions.cantons.answer import DECIMALS, Forecast
from questions.cantons.comparison import canton_map, ranking

# Not the care states' colours: these classes are the allowance's, and mean something else.
COLOURS = {
    "mild": "#dcd3ea",
    "moderate": "#9d8ac2",
    "severe": "#553c8b",
    "home": "#ecd3a4",
    "institution": "#a8702a",
}


def trend(answer: Forecast) -> Plot:
    """The observed years, the forecast and its band."""
    view, basis = answer.view, answer.basis
    by_scenario = {
        scenario: answer.measured(answer.persons(scenario=scenario), view.measure, scenario)
        for scenario in basis.population.scenarios
    }
    chosen, seen = by_scenario[view.scenario], _observed(answer)
    axis = Axis.years(range(min([*seen, basis.years[0]]), max([*seen, basis.years[-1]]) + 1))
    placed = {key: axis.placed(basis.years, each) for key, each in by_scenario.items()}
    dots = Dots(t("Observed"), axis.placed(seen, seen.values()), INK)
    series: list[Dots | Line | Band] = [
        *[dots] * bool(seen),
        Line(t("Model"), placed[view.scenario]),
    ]
    if placed.keys() >= {"low", "high"}:
        edges = t("Low"), t("High")
        series.append(Band(t("Low to high scenario"), placed["low"], placed["high"], edges))
    decimals, value = DECIMALS[view.measure], float(chosen[answer.now])
    table = [*axis.columns, dots.column(decimals)]
    table += [Column(t(SCENARIO_NAMES[key]), each, decimals) for key, each in placed.items()]
    text = t("{name}: {value}", name=str(answer.year), value=answer.text(value))
    marks: list[Point | Guide] = [Point(answer.year, value, text)]
    note = t("No observed years are published for this choice.")
    if seen:
        note = t("The count jumps in {year}, when the allowance was widened.", year=str(WIDENED))
        marks.append(Guide(WIDENED, t("Allowance widened"), MUTED, 0.5, at_foot=True))
    persons = answer.persons()
    start = answer.then if answer.then < len(persons) - 1 else 0
    title = t(
        "From {first} to {last}, the number changes by {change}",
        first=str(basis.years[start]),
        last=str(basis.years[-1]),
        change=change(persons[-1] / persons[start]),
    )
    if view.measure == "share" or len(persons) == 1:
        title = t(
            "{area} in {year}: {value}",
            area=answer.area_name,
            year=str(answer.year),
            value=answer.text(value),
        )
    frame = answer.frame(title, answer.unit(view.measure), [note])
    return Plot(frame, axis, series, Scale(decimals), table, marks=marks)


def overlay(answer: Forecast) -> Plot:
    """The chosen area and the overlaid ones, in the chosen measure."""
    view, basis = answer.view, answer.basis
    persons = {
        answer.name_of(area): answer.persons(area=area) for area in (view.area, *view.overlaid)
    }
    series = {
        name: answer.measured(each, view.measure, view.scenario).tolist()
        for name, each in persons.items()
    }
    growth = {name: each[-1] / each[answer.then] for name, each in persons.items()}
    fastest = max(growth, key=growth.__getitem__)
    title = t(
        "From {first} to {last}, {area} grows fastest: {change}",
        first=str(view.index_year),
        last=str(basis.years[-1]),
        area=fastest,
        change=change(growth[fastest]),
    )
    frame, scale = answer.frame(title, answer.unit(view.measure)), Scale(DECIMALS[view.measure])
    return Plot(frame, Axis.years(basis.years), kinds.compared(series), scale)


def severity(answer: Forecast) -> Plot:
    """The total, split by severity."""
    title = t("In {year}, {share} are severely dependent", **_share(answer, "severe"))
    return _split(answer, title, SEVERITIES, [])


def place(answer: Forecast) -> Plot:
    """The total, split by place of care."""
    title = t("In {year}, {share} are in an institution", **_share(answer, "institution"))
    notes = wording.outcome_caveats("institution", answer.counted_area, answer.basis)
    return _split(answer, title, PLACES, notes)


def prevalence(answer: Forecast) -> Plot:
    """The share in need of care, by age and gender."""
    view, area = answer.view, answer.counted_area
    area = area if area in answer.basis.population.areas else cantons_of(view.area)[0]
    men, women = 100 * answer.basis.prevalence(area, view.outcome, view.scenario)
    bars = [Bars(t("Men"), men.tolist(), "#97c1dc"), Bars(t("Women"), women.tolist())]
    ages = [age.replace("-", "–") for age in AGE_CLASSES]
    title = t(
        "Among women, the share rises from {young} at 65–69 to {old} at 95+",
        young=percent(women[0] / 100, 1),
        old=percent(women[-1] / 100, 1),
    )
    notes = [t("These rates are taken to stay the same in every year.")]
    frame = answer.frame(title, t("% of the age class"), notes)
    return Plot(frame, Axis.of(Column(t("Age"), ages)), bars, Scale(2, "%"), height=150)


def _observed(answer: Forecast) -> dict[int, float]:
    view = answer.view
    comparable = not view.prevalence and not is_partial(answer.basis.population)
    seen = observed(view.area, view.outcome) if comparable and not is_local(view.area) else {}
    if view.measure == "index":
        base = float(answer.persons()[answer.then])
        return {year: 100 * persons / base for year, persons in seen.items()}
    if view.measure == "share":
        national = observed(COUNTRY, view.outcome) if answer.national else {}
        return {year: 100 * seen[year] / national[year] for year in seen if national.get(year)}
    return seen


def _share(answer: Forecast, outcome: str) -> dict[str, str]:
    share = answer.persons(outcome)[answer.now] / answer.persons("total")[answer.now]
    return {"year": str(answer.year), "share": percent(share)}


def _split(answer: Forecast, title: str, outcomes: tuple[str, ...], notes: list[str]) -> Plot:
    areas = [
        Area(t(OUTCOME_NAMES[outcome]), answer.persons(outcome).tolist(), COLOURS[outcome])
        for outcome in outcomes[::-1]  # the heaviest lies lowest
    ]
    frame = answer.frame(title, t("Persons"), notes, outcome="total")
    return Plot(frame, Axis.years(answer.basis.years), areas, Scale(0, t("persons")))


CHARTS = {
    "map": canton_map,
    "trend": trend,
    "severity": severity,
    "place": place,
    "ranking": ranking,
    "prevalence": prevalence,
    "overlay": lambda answer: overlay(answer) if answer.view.overlaid else None,
}
