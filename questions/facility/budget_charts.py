"""A home's budget and its options, as charts."""

from dataclasses import replace
from itertools import accumulate

from components.charts import Axis, Band, Column, Line, Plot, Scale, kinds
from components.charts.style import ACCENT, GREY, PALE, PAYER_COLOURS, SERIES_COLOURS, WARM
from components.translation import number, t
from compute.facility.budget import COSTS, Budget
from compute.prices import PAYERS
from questions.facility.answer import Facility
from questions.facility.budget import LINE_NAMES, limits

COST_COLOUR = "#8f9aa5"


def statement(answer: Facility) -> Plot:
    """The year's revenue by payer, from which its costs lead back to the result."""
    lines = answer.budget.lines_in(answer.at)
    steps = {payer: lines[payer] for payer in PAYERS}
    steps |= {key: -lines[key] for key in COSTS if lines[key]}
    shown = steps | {"result": lines["result"]}
    colours = {**PAYER_COLOURS, "lodging": PALE, "result": ACCENT if lines["result"] >= 0 else WARM}
    shows = t("Revenue by payer, cost and result, in CHF thousand")
    plot = kinds.named_bars(
        answer.frame(answer.budget.title(), shows, limits()[:1]),
        Column(t("Figure"), [t(LINE_NAMES[key]) for key in shown]),
        Column(t("CHF thousand"), [*shown.values()], 0),
        [*map(number, shown.values())],
        starts=[0, *accumulate([*steps.values()][:-1]), 0],
        colours=[colours.get(key, COST_COLOUR) for key in shown],
        linked=True,
    )
    years = [answer.budget.lines_in(at) for at in range(answer.view.years)]
    table = [
        Column(str(answer.view.first_year + at), [each[key] for key in LINE_NAMES], 0)
        for at, each in enumerate(years)
    ]
    names = Column(t("CHF thousand"), [*map(t, LINE_NAMES.values())])
    return replace(plot, table=[names, *table], table_says_more=True)


def results(answer: Facility) -> Plot:
    """Year by year, with the range of real homes."""
    budget, base = answer.budget.budget, answer.baseline
    low, high = (budget.range_80 / 1e3).tolist()
    series: list[Line | Band] = [Line(t("Result"), _thousands(budget))]
    if base:
        series.append(Line(t("pinned::Baseline"), _thousands(Budget(base.expected)), WARM, "dash"))
    series.append(Band(t("80% range"), low, high, (t("80% range, from"), t("80% range, to"))))
    title = t("The result up to {year}", year=str(answer.view.first_year + answer.view.years - 1))
    frame = answer.frame(title, t("In CHF thousand a year"), limits()[1:2])
    return Plot(frame, _years(answer, answer.view.years), series, Scale(0), height=170)


def options(answer: Facility) -> Plot:
    """The home's result under each."""
    cases = answer.cases
    courses = [_thousands(each) for each in (cases.budget, *(it.budget for it in cases.cases))]
    colours = (GREY, *SERIES_COLOURS)
    lines = kinds.compared(dict(zip(cases.names, courses, strict=True)), colours)
    shows = t("In CHF thousand a year, after the building cost")
    frame = answer.frame(t("The home’s result under each option"), shows, limits()[:1])
    return Plot(frame, _years(answer, len(courses[0])), lines, Scale(0), height=190)


def _thousands(budget: Budget) -> list[float]:
    return [*(budget.years["result"] / 1e3).round(6).tolist()]


def _years(answer: Facility, count: int) -> Axis:
    return Axis.years(range(answer.view.first_year, answer.view.first_year + count))
