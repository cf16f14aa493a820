"""The planning report of a canton's or a region's beds: its answer, in chapters."""

from components.translation import about, t
from compute.beds.scenario import USE_NAMES
from compute.homes import COUNTED_YEAR
from data import law
from questions.answer import on_paper
from questions.beds import background, caveats, charts, hindsight
from questions.beds.answer import Beds
from questions.beds.demand import demand
from questions.beds.milestones import milestones
from questions.beds.options import options_of
from questions.findings import Finding
from questions.planning_report import PlanningReport


def planning_report(answer: Beds) -> PlanningReport:
    """The summary, today, the forecast, the options, the method and its record."""
    view, options, record = answer.view, options_of(answer), background.track_record(answer)
    report = PlanningReport(
        t("Planning report on nursing-home beds"),
        t("{area}, up to {year}", area=answer.name, year=answer.year),
        answer,
        background.assumptions(answer),
        " · ".join([answer.name, *answer.assumed]),
    )
    lines = on_paper(answer.findings())
    of_range = t(
        "Nobody knows how the use of homes will go on. So the answer is a range, over three paths "
        "of use and the population scenarios."
    )
    points = [*options.effect, of_range, record.sentence]
    report.summary(lines[view.base_year < COUNTED_YEAR], lines, points, background.premises(answer))

    today = background.starting_point(answer)
    report.chapter(t("The situation today"))
    report.paragraph([today.sentence, *background.history(answer)])
    report.finding(today)
    _forecast(report, answer)
    report.options(options)
    report.method(method := background.method(answer))
    _past(report, answer, record)
    if view.is_uniform(answer.beds.years[-1]):
        report.cite(t(law.CANTON_SHARE.source))
    report.close(method, answer.limits())
    return report


def _forecast(report: PlanningReport, answer: Beds) -> None:
    report.chapter(t("The forecast"))
    report.paragraph(background.growth(answer))
    report.chart(demand(answer))
    table, chart = report.table_of(milestones(answer))
    rows = [list(row) for row in table.rows]
    ends = [row["beds_needed_range"] for row in answer.rows if str(row["year"]) in rows[0]]
    rows.insert(
        1, [t("Beds needed: range"), *("–".join(dict.fromkeys(map(about, it))) for it in ends)]
    )
    notes = [t("Posts and cost are those of the chosen path, at today’s prices.")]
    report.finding(
        Finding(
            chart.title,
            t("Beds, staff and cost, year by year"),
            rows,
            [1, 2 + [*USE_NAMES].index(answer.view.use)],
            [*notes, *caveats.on_rules(answer.view, answer.beds)],
        )
    )
    if answer.at:
        report.chart(charts.drivers(answer))
    report.chart(charts.posts(answer), on_paper=False)
    report.chart(charts.cost(answer))


def _past(report: PlanningReport, answer: Beds, record: Finding) -> None:
    of_regions = t(
        "Regions have no counted years, so this test is that of the whole area ({area}).",
        area=answer.site.name,
    )
    report.chapter(t("How well the method did in the past"))
    report.paragraph(
        [
            t("As a test, the method is started from a past year and compared with later counts."),
            hindsight.method(),
            *[of_regions] * bool(answer.regions),
        ]
    )
    report.chart(hindsight.hindsight(answer.view))
    report.finding(record)
