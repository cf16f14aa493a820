"""The planning report of a canton's or a region's beds: its answer, in chapters."""

from components.translation import t
from data import law
from questions.answer import on_paper
from questions.beds import background, caveats, charts, record
from questions.beds.answer import Beds
from questions.beds.demand import demand
from questions.beds.hindsight import hindsight
from questions.beds.milestones import milestones
from questions.beds.options import options_of
from questions.findings import Finding
from questions.planning_report import PlanningReport


def planning_report(answer: Beds) -> PlanningReport:
    """The summary, today, the forecast, the options, the method and its record."""
    view, options = answer.view, options_of(answer)
    report = PlanningReport(
        t("Planning report on nursing-home beds"),
        t("{area}, up to {year}", area=answer.name, year=answer.year),
        answer,
        background.assumptions(answer),
        " · ".join([answer.name, *answer.assumed]),
    )
    points = [
        *([*answer.counsel.late(), *answer.counsel.reserving()] if answer.counsel else []),
        *answer.course(),
        *([] if answer.counsel else options.effect),
        record.of_place(answer.site, view.use),
    ]
    names = answer.KEY_FIGURES if answer.counsel else answer.FORECAST_FIGURES
    report.summary(
        answer.verdict(), on_paper(answer.findings()), points, background.premises(answer), names
    )

    today = background.starting_point(answer)
    report.chapter(t("The situation today"))
    report.paragraph([today.sentence, *answer.counted(), *background.history(answer)])
    report.finding(today)
    _forecast(report, answer)
    report.options(options)
    report.method(method := background.method(answer))
    _past(report, answer)
    if view.is_uniform(answer.beds.years[-1]):
        report.cite(t(law.CANTON_SHARE.source))
    report.close([*method, record.against_no_change(), record.in_view()], answer.limits())
    return report


def _forecast(report: PlanningReport, answer: Beds) -> None:
    report.chapter(t("The forecast"))
    report.paragraph(background.growth(answer))
    report.chart(demand(answer))
    table, chart = report.table_of(milestones(answer))
    rows = [list(row) for row in table.rows]
    notes = [t("Posts and cost are those of the chosen path, at today’s prices.")]
    report.finding(
        Finding(
            chart.title,
            t("Beds, staff and cost, year by year"),
            rows,
            [1],
            [*notes, *caveats.on_rules(answer.view, answer.beds)],
        )
    )
    if answer.at:
        report.chart(charts.drivers(answer))
    report.chart(charts.posts(answer), on_paper=False)
    report.chart(charts.cost(answer))


def _past(report: PlanningReport, answer: Beds) -> None:
    of_regions = t(
        "Regions have no counted years, so this test is that of the whole area ({area}).",
        area=answer.site.name,
    )
    report.chapter(t("How well the method did in the past"))
    report.paragraph(
        [
            t("As a test, the method is started from a past year and compared with later counts."),
            record.method(),
            *[of_regions] * bool(answer.regions),
        ]
    )
    report.chart(hindsight(answer, None))
    cantons, abroad = record.of_cantons(), record.abroad()
    report.paragraph([cantons.sentence, record.against_no_change(), record.in_view()])
    report.finding(cantons)
    report.paragraph([abroad.sentence])
    report.finding(abroad)
