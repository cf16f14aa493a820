"""One area's people in need of care: over time, by severity and place, and by age."""

from components import charts
from components.charts import ACCENT, INK, WARM, Column, Json
from components.charts.curves import BAND, THREE_DIGITS
from components.charts.labels import directly_labelled
from components.translation import change, percent, t
from compute.cantons.basis import is_partial
from compute.cantons.history import WIDENED, observed
from compute.cantons.prevalence import OUTCOME_NAMES, PLACES, SEVERITIES
from data.cantons import COUNTRY
from data.populations.population import AGE_CLASSES, SCENARIO_NAMES
from questions.cantons import wording
from questions.cantons.answer import DECIMALS, Forecast
from questions.cantons.comparison import canton_map, ranking
from questions.cantons.years import band, over_years, stacked

# Not the care states' colours: these classes are the allowance's, and mean something else.
COLOURS = {
    "mild": "#dcd3ea",
    "moderate": "#9d8ac2",
    "severe": "#553c8b",
    "home": "#ecd3a4",
    "institution": "#a8702a",
    "male": "#97c1dc",
    "female": "#1f5f8b",
}


def trend(answer: Forecast) -> Json:
    """The observed years, the forecast and its band."""
    view, basis = answer.view, answer.basis
    by_scenario = {
        scenario: answer.measured(answer.persons(scenario=scenario), view.measure, scenario)
        for scenario in basis.population.scenarios
    }
    chosen, seen = by_scenario[view.scenario], _observed(answer)
    traces = band(basis.years, by_scenario, THREE_DIGITS)
    legend = {t("Observed"): INK} if seen else {}
    legend[t("Model")] = ACCENT
    if traces:
        legend[t("Low to high scenario")] = BAND
    traces.append(charts.line(t("Model"), list(basis.years), chosen.tolist(), ACCENT, THREE_DIGITS))
    traces.append(charts.dots(t("Observed"), list(seen), list(seen.values()), INK, THREE_DIGITS))

    years = range(min([*seen, basis.years[0]]), max([*seen, basis.years[-1]]) + 1)
    decimals = DECIMALS[view.measure]
    table = [Column(t("Observed"), [seen.get(year) for year in years], decimals, INK)]
    for scenario, values in by_scenario.items():
        known = dict(zip(basis.years, values.tolist(), strict=True))
        table.append(
            Column(
                t(SCENARIO_NAMES[scenario]),
                list(map(known.get, years)),
                decimals,
                ACCENT if scenario == view.scenario else charts.PALE,
            )
        )

    value, late = float(chosen[answer.now]), answer.year > years[len(years) // 3]
    dot = {"mode": "markers", "marker": {"color": WARM, "size": 9}, "hoverinfo": "skip"}
    traces.append({"x": [answer.year], "y": [value], "cliponaxis": False, **dot})
    text = t("{name}: {value}", name=str(answer.year), value=answer.text(value))
    place = (
        {"xanchor": "right", "yanchor": "bottom"} if late else {"xanchor": "left", "yanchor": "top"}
    )
    labels = [
        charts.label(
            answer.year, value, text, borderpad=4, font={"color": WARM, "weight": 700}, **place
        )
    ]
    shapes, notes = [], [t("No observed years are published for this choice.")]
    if seen:
        notes = [t("The count jumps in {year}, when the allowance was widened.", year=str(WIDENED))]
        shapes = [charts.rule(WIDENED, 0, WIDENED, 0.5, charts.MUTED, yref="paper")]
        labels.append(
            charts.label(
                WIDENED,
                0,
                t("Allowance widened"),
                yref="paper",
                xanchor="left",
                yanchor="bottom",
                borderpad=3,
                font={"color": charts.MUTED, "size": 11},
            )
        )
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
    frame = answer.frame(
        title,
        answer.unit(view.measure),
        legend,
        notes,
        glyphs={t("Observed"): "●", t("Model"): "▬"},
    )
    return over_years(frame, years, traces, table, shapes=shapes, annotations=labels)


def overlay(answer: Forecast) -> Json:
    """The chosen area and the overlaid ones, in the chosen measure."""
    view, basis = answer.view, answer.basis
    persons = {
        answer.name_of(area): basis.persons(area, view.outcome, view.scenario)
        for area in (view.area, *view.overlaid)
    }
    series = {
        name: answer.measured(each, view.measure, view.scenario).tolist()
        for name, each in persons.items()
    }
    traces, legend, glyphs = charts.overlaid(list(basis.years), series, THREE_DIGITS)
    growth = {name: each[-1] / each[answer.then] for name, each in persons.items()}
    fastest = max(growth, key=growth.__getitem__)
    title = t(
        "From {first} to {last}, {area} grows fastest: {change}",
        first=str(view.index_year),
        last=str(basis.years[-1]),
        area=fastest,
        change=change(growth[fastest]),
    )
    table = [Column(name, y, DECIMALS[view.measure], legend[name]) for name, y in series.items()]
    frame = answer.frame(title, answer.unit(view.measure), legend, glyphs=glyphs)
    return over_years(frame, basis.years, traces, table)


def severity(answer: Forecast) -> Json:
    """The total, split by severity."""
    title = t("In {year}, {share} are severely dependent", **_share(answer, "severe"))
    return _split(answer, title, SEVERITIES, [])


def place(answer: Forecast) -> Json:
    """The total, split by place of care."""
    title = t("In {year}, {share} are in an institution", **_share(answer, "institution"))
    notes = wording.outcome_caveats("institution", answer.view.area, answer.basis)
    return _split(answer, title, PLACES, notes)


def prevalence(answer: Forecast) -> Json:
    """The share in need of care, by age and gender."""
    view = answer.view
    men, women = 100 * answer.basis.prevalence(view.area, view.outcome, view.scenario)
    shares = {t("Men"): (men.tolist(), "male"), t("Women"): (women.tolist(), "female")}
    ages = [age.replace("-", "–") for age in AGE_CLASSES]
    title = t(
        "Among women, the share rises from {young} at 65–69 to {old} at 95+",
        young=percent(women[0] / 100, 1),
        old=percent(women[-1] / 100, 1),
    )
    legend = {name: COLOURS[gender] for name, (_, gender) in shares.items()}
    bars = [
        {
            "type": "bar",
            "x": ages,
            "y": values,
            "name": name,
            "marker": {"color": legend[name]},
            "hovertemplate": t("{value}%", value="%{y:.1f}"),
        }
        for name, (values, _) in shares.items()
    ]
    table = [
        Column(t("{name} ({unit})", name=name, unit=t("%")), values, 2, legend[name])
        for name, (values, _) in shares.items()
    ]
    notes = [t("These rates are taken to stay the same in every year.")]
    return charts.figure(
        answer.frame(title, t("% of the age class"), legend, notes),
        bars,
        [Column(t("Age"), ages), *table],
        height=150,
        xaxis=charts.x_axis(t("Age"), type="category", ticks="", tickfont={"size": 11}),
        yaxis=charts.y_axis(ticksuffix="%"),
    )


def _observed(answer: Forecast) -> dict[int, float]:
    view = answer.view
    comparable = not view.prevalence and not is_partial(answer.basis.population)
    seen = observed(view.area, view.outcome) if comparable else {}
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


def _split(answer: Forecast, title: str, outcomes: tuple[str, ...], notes: list[str]) -> Json:
    heaviest_first = outcomes[::-1]
    legend = {t(OUTCOME_NAMES[outcome]): COLOURS[outcome] for outcome in heaviest_first}
    frame = answer.frame(title, t("Persons"), legend, notes, outcome="total")
    layers = [answer.persons(outcome) for outcome in heaviest_first]
    return stacked(frame, answer.basis.years, layers, t("persons"))


CHARTS = {
    "map": canton_map,
    "trend": trend,
    "severity": severity,
    "place": place,
    "ranking": ranking,
    "prevalence": prevalence,
    "overlay": lambda answer: directly_labelled(overlay(answer)) if answer.view.overlaid else None,
}
