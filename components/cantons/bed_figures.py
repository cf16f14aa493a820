"""The charts of a bed plan."""

from components import charts
from components.cantons.capacity import Capacity, gap_in, running_out
from components.cantons.years import BAND, THREE_DIGITS, band, over_years, stacked
from components.charts import ACCENT, INK, MUTED, PALE, WARM, Column, Json
from components.translation import about, change, large_chf, signed, t
from compute.cantons import plan_beds
from compute.care import PAYER_NAMES
from compute.markov import Floats
from data.messages import Message
from data.populations.population import SCENARIO_NAMES

PAYER_COLOURS = {"insurer": "#1f5f8b", "resident": "#ecd3a4", "canton": "#6f9f8b"}
DRIVER_NAMES = {
    "bridge": Message("Years before the population starts"),
    "demography": Message("More and older people"),
    "more-people": Message("More people aged 65+"),
    "ageing": Message("Their ageing"),
    "delay": Message("Shift in dependency"),
    "at-home": Message("Light care moved home"),
}
WHOLE = "%{y:,.0f}"


def demand(capacity: Capacity) -> Json:
    """Beds needed against beds available."""
    view, beds = capacity.view, capacity.beds
    years = list(beds.years)
    needed = {scenario: each.needed for scenario, each in capacity.by_scenario.items()}
    curves: dict[str, tuple[Floats, str, Json]] = {t("Beds needed"): (beds.needed, ACCENT, {})}
    curves[t("Beds available")] = (beds.places, INK, {"shape": "hv", "width": 1.75})
    if view.delay_years or view.at_home_pct:
        plain = plan_beds(view.but(delay_years=0, at_home_pct=0), capacity.basis)
        curves[t("Needed without levers")] = (
            plain.needed,
            "#9aa5af",
            {"dash": "dash", "width": 1.5},
        )
    legend = {name: colour for name, (_, colour, _) in curves.items()}
    table = [Column(name, values.tolist(), 0) for name, (values, _, _) in curves.items()]
    table.append(Column(t("Residents"), beds.residents.tolist(), 0))
    if traces := band(years, needed, THREE_DIGITS):
        legend[t("Low to high scenario")] = BAND
        table += [
            Column(t("Needed: {name}", name=SCENARIO_NAMES[each]), needed[each].tolist(), 0)
            for each in ("low", "high")
        ]
    traces += [
        charts.line(name, years, values.tolist(), colour, WHOLE, **style)
        for name, (values, colour, style) in curves.items()
    ]
    if beds.runs_out:
        point = {"x": [beds.runs_out], "y": [beds.needed[years.index(beds.runs_out)]]}
        marker = {"color": WARM, "size": 9}
        traces.append(
            {**point, "mode": "markers", "marker": marker, "hoverinfo": "skip", "cliponaxis": False}
        )
    note = t(
        "It starts from {residents} residents in {year}.",
        residents=round(beds.residents[0]),
        year=str(years[0]),
    )
    shows = t("Long-stay beds, at {target}% target occupancy", target=view.target_pct)
    frame = capacity.frame(running_out(view, beds).rstrip("."), shows, legend, [note])
    return over_years(frame, years, traces, table)


def gap(capacity: Capacity) -> Json:
    """The shortage or reserve by year."""
    beds, short = capacity.beds, capacity.beds.short
    bars = {
        "type": "bar",
        "name": t("Gap"),
        "x": list(beds.years),
        "y": beds.gap.tolist(),
        "marker": {"color": [WARM if year in short else PALE for year in beds.years]},
        "hovertemplate": "%{y:+,.0f}",
    }
    frame = capacity.frame(
        gap_in(beds, capacity.at).rstrip("."),
        t("Beds needed less beds available"),
        {t("Shortage"): WARM, t("Reserve"): PALE},
    )
    table = [Column(t("Gap in beds"), beds.gap.tolist(), 0)]
    return over_years(frame, beds.years, [bars], table, {"zeroline": True, "zerolinecolor": MUTED})


def posts(capacity: Capacity) -> Json:
    """Nursing posts by year."""
    beds, at = capacity.beds, capacity.at
    title = t(
        "In {year}, care takes {posts} nursing posts ({change})",
        year=capacity.year,
        posts=about(beds.posts[at]),
        change=change(beds.posts[at] / beds.posts[0]),
    )
    note = t(
        "A post gives {hours} hours of assessed care a year. Everyone who needs a bed gets one.",
        hours=capacity.view.hours_per_post,
    )
    name, values = t("Full-time nursing posts"), beds.posts.tolist()
    return over_years(
        capacity.frame(title, name, {}, [note]),
        beds.years,
        [charts.line(name, list(beds.years), values, ACCENT, THREE_DIGITS)],
        [Column(name, values, 0)],
    )


def cost(capacity: Capacity) -> Json:
    """The yearly cost of care, by payer."""
    beds, at = capacity.beds, capacity.at
    title = t(
        "In {year}, care costs {total}; canton and communes pay {part}",
        year=capacity.year,
        total=large_chf(sum(beds.cost_chf[payer][at] for payer in PAYER_COLOURS)),
        part=large_chf(beds.cost_chf["canton"][at]),
    )
    frame = capacity.frame(
        title,
        t("CHF million a year, at today’s prices"),
        {t(PAYER_NAMES[payer]): colour for payer, colour in PAYER_COLOURS.items()},
        [t("Board and lodging is not included. Everyone who needs a bed gets one.")],
    )
    layers = [beds.cost_chf[payer] / 1e6 for payer in PAYER_COLOURS]
    return stacked(frame, beds.years, layers, t("CHF million"), 1)


def drivers(capacity: Capacity) -> Json:
    """A waterfall from the beds needed in the base year to those in the plan's year."""
    beds, at = capacity.beds, capacity.at
    steps = {t(DRIVER_NAMES[driver]): float(added[at]) for driver, added in beds.drivers.items()}
    first, last = float(beds.needed[0]), float(beds.needed[at])
    names = [t("Needed in {year}", year=str(beds.years[0])), *steps]
    names.append(t("Needed in {year}", year=capacity.year))
    values = [first, *steps.values(), last]
    texts = [about(first), *(signed(about(step)) for step in steps.values()), about(last)]
    rows = list(range(len(names)))
    fall = {
        "type": "waterfall",
        "orientation": "h",
        "y": rows,
        "x": values,
        "width": 0.42,
        "measure": ["absolute", *["relative"] * len(steps), "total"],
        "increasing": {"marker": {"color": WARM}},
        "decreasing": {"marker": {"color": "#6f9f8b"}},
        "totals": {"marker": {"color": ACCENT}},
        "connector": {"line": {"color": "#9aa5af", "width": 1}},
        "hoverinfo": "skip",
    }
    # Names stand above their bars, where they have the whole width even on a phone.
    labels = [
        charts.label(
            0,
            row - 0.21,
            t("{name}: {value}", name=name, value=text),
            xanchor="left",
            yanchor="bottom",
            bgcolor="white",
        )
        for row, name, text in zip(rows, names, texts, strict=True)
    ]
    title = t(
        "By {year}, the beds needed change by {count}",
        year=capacity.year,
        count=signed(about(last - first)),
    )
    notes = [t("The steps apply in this order. In another, their sizes would differ.")]
    return charts.figure(
        capacity.frame(title, t("Beds needed, and what each driver adds"), {}, notes),
        [fall],
        [Column(t("Step"), names), Column(t("Beds"), values, 0)],
        height=38 * len(rows),
        xaxis=charts.x_axis(tickformat=",", nticks=6, rangemode="tozero"),
        yaxis={"visible": False, "fixedrange": True, "range": [len(rows) - 0.6, -0.8]},
        annotations=labels,
        margin={"l": 6, "r": 24, "t": 4, "b": 28},
    )
