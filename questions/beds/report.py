"""The planning report of a place's beds: its answer, in chapters."""

from components.translation import t
from data import law
from data.place_ids import counted_area, name_of
from questions.answer import on_paper
from questions.beds import background, caveats, charts, part_report, record
from questions.beds.answer import Beds
from questions.beds.demand import demand
from questions.beds.hindsight import hindsight
from questions.beds.milestones import milestones
from questions.beds.options import options_of
from questions.findings import Finding
from questions.planning_report import PlanningReport

OF_COMMUNES = ("change", "beds-today", "balance", "add", "investment")  # one row of key figures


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
    local, parts = answer.local, answer.divided
    points = [
        *(on_paper([" ".join(local.today(answer.name)), *local.doubt()]) if local else []),
        *answer.advised_locally(),
        *([*answer.counsel.late(), *answer.counsel.reserving()] if answer.counsel else []),
        *answer.course(),
        *([] if answer.counsel else options.effect),
        *([parts.summary()] if parts else []),
        *([] if local else [record.of_place(answer.site, view.use)]),
    ]
    names = answer.KEY_FIGURES if answer.counsel else answer.FORECAST_FIGURES
    if local:
        every = {**answer.LOCAL_FIGURES, **names}
        names = {key: every[key] for key in OF_COMMUNES} if answer.counsel else answer.LOCAL_FIGURES
    report.summary(
        answer.verdict(), on_paper(answer.findings()), points, background.premises(answer), names
    )

    today = background.starting_point(answer)
    report.chapter(t("The situation today"))
    report.paragraph([today.sentence, *answer.counted(), *background.history(answer)])
    report.finding(today)
    if local and (local.homes or view.elsewhere):
        report.finding(local.homes_table(answer.name))
    _forecast(report, answer)
    report.options(options, on_new_page=part_report.chapter(report, answer))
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
        "Only cantons have counted years, so this test is that of the whole area ({area}).",
        area=name_of(counted_area(answer.place)),
    )
    report.chapter(t("How well the method did in the past"))
    report.paragraph(
        [
            t("As a test, the method is started from a past year and compared with later counts."),
            record.method(),
            *[of_regions] * (not answer.site.is_whole),
        ]
    )
    report.chart(hindsight(answer, None))
    cantons, abroad = record.of_cantons(), record.abroad()
    report.paragraph([cantons.sentence, record.against_no_change(), record.in_view()])
    report.finding(cantons)
    if answer.local or answer.divided:
        report.paragraph([(communes := record.of_communes()).sentence])
        report.finding(communes)
    report.paragraph([abroad.sentence])
    report.finding(abroad)
