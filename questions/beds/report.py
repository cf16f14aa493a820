"""A bed plan's report, as a paper for a decision: two pages to decide on, and the method behind."""

from components.translation import large_chf, t
from compute.beds.bill_settings import PAST_GROWTH_PCT
from compute.options import changed
from data import law
from data.place_ids import counted_area, name_of
from questions.answer import on_paper
from questions.beds import background, bill, bill_charts, caveats, charts, part_report, record
from questions.beds.advice import beside_forecast
from questions.beds.answer import Beds
from questions.beds.bill import PublicBill
from questions.beds.demand import demand
from questions.beds.hindsight import hindsight
from questions.beds.milestones import milestones
from questions.beds.option_chart import over_time
from questions.findings import Finding
from questions.planning_report import PlanningReport

# One row of key figures, by whether the place is made of communes, and whether there is advice.
TILES = {
    (False, True): ("add", "safe", "decide", "investment", "bill"),
    (False, False): ("needed", "places", "runs-out", "posts", "bill"),
    (True, True): ("change", "beds-today", "balance", "add", "bill"),
    (True, False): ("change", "need-today", "beds-today", "balance", "bill"),
}


def planning_report(answer: Beds) -> PlanningReport:
    """The question, the advice, the options and the risks. Then what they rest on."""
    report = PlanningReport(
        t("Planning report on nursing-home beds"),
        t("{area}, up to {year}", area=answer.name, year=answer.year),
        answer,
        background.assumptions(answer),
        " · ".join([answer.name, *answer.assumed]),
    )
    _decision(report, answer)
    report.contents()
    today = background.starting_point(answer)
    report.chapter(t("The situation today"))
    report.paragraph([today.sentence, *answer.counted(), *background.history(answer)])
    report.finding(today)
    if answer.local and (answer.local.homes or answer.view.elsewhere):
        report.finding(answer.local.homes_table(answer.name, part_report.MOST_HOMES))
    _forecast(report, answer)
    _bill(report, answer, on_new_page=part_report.chapter(report, answer))
    if not answer.choices.has_examples:
        report.chapter(t("The options in detail"))
        report.chart(over_time(answer))
        report.compare_in_full(answer.choices.table(), answer.choices.caveats())
    report.method(method := background.method(answer))
    _past(report, answer)
    if answer.reaches_reform:
        report.cite(t(law.CANTON_SHARE.source))
    report.close([*method, record.against_no_change(), record.in_view()], answer.limits())
    return report


def _decision(report: PlanningReport, answer: Beds) -> None:
    local, counsel, choices = answer.local, answer.counsel, answer.choices
    question = t(
        "How many long-stay beds does {area} need in {year}, what will care cost the public, and "
        "which option serves best?",
        area=answer.name,
        year=answer.year,
    )
    points = [
        *([" ".join(local.today(answer.name))] if local else []),
        *answer.advised_locally(),
        *([" ".join([counsel.course(), *counsel.reserving()])] if counsel else []),
        *([answer.divided.summary()] if answer.divided else []),
        " ".join(
            [*answer.public.lead(answer.name), *answer.with_tariffs(), *answer.public.split()]
        ),
    ]
    names = {**answer.KEY_FIGURES, **answer.LOCAL_FIGURES, **answer.FORECAST_FIGURES}
    shown = answer.key_figures()
    tiles = [(t(names[key]), *shown[key]) for key in TILES[bool(local), bool(counsel)]]
    report.advice(question, answer.verdict(), on_paper(answer.findings()), points, tiles)
    report.fresh([bill.no_saving()] * answer.public.is_uniform)
    report.compare(choices.verdict(), choices.sentences(), choices.short_table(), choices.caveats())
    report.risks(_risks(answer))


def _risks(answer: Beds) -> list[str]:
    view, local = answer.view, answer.local
    prices = t("Prices and the law are outside the range.")
    if not view.has_price_growth and answer.at:
        past = changed(view.as_plan(), ((key, str(pct)) for key, pct in PAST_GROWTH_PCT.items()))
        dearer = PublicBill(past, answer.variant(past), view.plan_year)
        said = t(
            "If prices rise as they have since 2012, the bill of {year} is {total}.",
            year=answer.year,
            total=large_chf(dearer.total),
        )
        prices = " ".join([said, *dearer.beside()[:1]])
    return [
        *(on_paper(local.doubt()) if local else []),
        *(answer.counsel.late() if answer.counsel else []),
        " ".join(beside_forecast(answer.beds, view.use, view.plan_year)),
        f"{prices} {bill.left_out()}",
        record.of_communes().sentence if local else record.of_place(answer.site, view.use),
        *background.premises(answer),
    ]


def _forecast(report: PlanningReport, answer: Beds) -> None:
    report.chapter(t("The forecast"))
    report.paragraph(background.growth(answer))
    report.chart(demand(answer))
    table, chart = report.table_of(milestones(answer))
    rows = [list(row) for row in table.rows]
    report.finding(Finding(chart.title, t("Beds and staff, year by year"), rows, [1]))
    if answer.at:
        report.chart(charts.drivers(answer))
    report.chart(charts.posts(answer), on_paper=False)


def _bill(report: PlanningReport, answer: Beds, on_new_page: bool) -> None:
    report.chapter(t("The public bill"), on_new_page)
    report.paragraph([*answer.public.growth(), *caveats.on_rules(answer.view, answer.beds)])
    report.chart(whole := bill_charts.whole(answer))
    table, chart = report.table_of(whole)
    rows = [list(row) for row in table.rows]
    report.finding(Finding(chart.title, t("The public bill, year by year"), rows))
    if causes := bill_charts.causes(answer):
        report.chart(causes, on_paper=False)
    report.chart(bill_charts.nursing(answer))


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
    cantons = record.of_cantons()
    report.paragraph([cantons.sentence, record.against_no_change(), record.in_view()])
    report.finding(cantons)
    of_communes = [record.of_communes()] if answer.local or answer.divided else []
    for found in (*of_communes, record.abroad(), record.of_nursing()):
        report.paragraph(report.fresh([found.sentence]))
        report.finding(found)
