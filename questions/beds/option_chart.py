"""The options over time."""

from dataclasses import replace

import numpy as np

from components.charts import Axis, Band, Column, Guide, Plot, Scale, finite, kinds
from components.charts.style import GREY, MUTED, SERIES_COLOURS
from components.translation import signed_chf, t
from compute.beds.outcomes import Outcome
from compute.markov import Floats
from questions.beds import bill
from questions.beds.answer import Beds
from questions.beds.settings import SHOWN_NAMES
from questions.findings import UNKNOWN
from questions.options import in_columns

FIGURES = {"bill": "total", "posts": "posts", "hours": "nursing_hours"}


def over_time(answer: Beds) -> Plot:
    """The gap of each. Other figures differ too little to see, so their differences are drawn."""
    choices, shown = answer.choices, answer.view.show
    without, years = choices.outcomes[0], answer.beds.years
    figure = FIGURES.get(shown) or ("gap" if choices.has_gap else "needed")

    def course(outcome: Outcome) -> Floats:
        known = dict(zip(outcome.beds.years, outcome.series(figure)[0], strict=True))
        return np.array([known.get(year, np.nan) for year in years])

    courses = [
        course(each) - (course(without) if shown in FIGURES else 0) for each in choices.outcomes
    ]
    size, unit = bill.unit_for(float(np.nanmax(np.abs(courses)))) if shown == "bill" else (1, "")
    shows = {
        "gap": t("Beds needed less beds available"),
        "needed": t("Beds needed"),
        "total": t("Public bill against no measures, in {unit} a year", unit=unit),
        "posts": t("Posts in homes against no measures"),
        "nursing_hours": t("Hours of home nursing a year against no measures"),
    }[figure]
    values = [[*map(finite, (each / size).tolist())] for each in courses]
    lines = kinds.compared(dict(zip(choices.names, values, strict=True)), (GREY, *SERIES_COLOURS))
    if choices.is_ranked and figure in ("gap", "total"):
        title = choices.verdict()[shown == "bill" and choices.has_gap].removesuffix(".")
    else:
        title = t(
            "{measure}: the options up to {year}",
            measure=t("Beds needed") if figure == "needed" else SHOWN_NAMES[shown],
            year=str(years[-1]),
        )
    frame = answer.shared_frame(title, shows, [bill.prices_of(answer.view)] * (shown == "bill"))
    marks = [Guide(answer.view.plan_year, answer.year, MUTED, at_foot=True)]
    scale = Scale(int(np.nanmax(np.abs(courses)) < 20 * size), from_zero=figure != "needed")
    return Plot(frame, Axis.years(years), lines, scale, marks=marks, height=190)


def by_option(answer: Beds) -> Plot | None:
    """One figure of the plan's year as bars, above the whole comparison as numbers to export."""
    choices = answer.choices
    if not choices.names[1:]:
        return None
    figure = choices.in_year["public_cost_chf"]
    at = range(1, len(choices.names))
    changes = [figure.difference(each) for each in at]
    size, unit = bill.unit_for(float(np.nan_to_num(np.abs([each.value for each in changes])).max()))
    low, high = np.transpose([each.range() for each in changes]) / size
    title = t("How each option changes the public bill of {year}", year=answer.year)
    notes = [
        t("The lines span 8 of 10 futures."),
        t("Building is outside the bill."),
        *choices.caveats(),
    ]
    plot = kinds.named_bars(
        answer.shared_frame(
            title,
            t("Public bill against no measures, in {unit} a year", unit=unit),
            [" ".join(notes)],
        ),
        Column(t("Option"), choices.names[1:]),
        Column(unit, [finite(each.value / size) for each in changes], 1),
        [signed_chf(each.value) if finite(each.value) is not None else UNKNOWN for each in changes],
        colours=SERIES_COLOURS[: len(changes)],
        whiskers=Band("", [*map(finite, low.tolist())], [*map(finite, high.tolist())]),
    )
    return replace(plot, table=in_columns(choices.names, choices.blocks), table_says_more=True)
