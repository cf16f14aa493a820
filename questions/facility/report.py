"""The planning report of a nursing home: its answer, in chapters."""

from components import model_text
from components.exports.looks import MOST_TILES_ACROSS
from components.translation import t
from compute.resident.choice import BUILT_IN
from questions.answer import on_paper
from questions.facility import background, budget, budget_charts, caveats, charts, wording
from questions.facility.answer import Facility
from questions.facility.peers import peers
from questions.facility.sentences import name_of, parts
from questions.planning_report import PlanningReport


def planning_report(answer: Facility) -> PlanningReport:
    """The business case and the budget, then today, the forecast, the method and its record."""
    view, steady = answer.view, background.steady(answer)
    last = str(answer.years[-1]["calendar_year"])
    report = PlanningReport(
        t("Planning report on a nursing home"),
        t("{area}, up to {year}", area=view.name or view.site.name, year=last),
        answer,
        background.assumptions(answer),
        answer.describe(),
    )
    _decision(report, answer, steady)
    report.contents()
    report.chapter(t("The budget"))
    report.paragraph(report.fresh(answer.budget.levers()))
    report.chart(budget_charts.statement(answer), on_paper=False)
    report.finding(answer.budget.statement())
    report.chart(budget_charts.options(answer))

    today = background.today(answer)
    report.chapter(t("The situation today"))
    report.paragraph([today.sentence, *background.origin(answer)])
    report.finding(today)
    if not wording.is_example(answer.home):  # which is that average
        report.chart(peers(answer))

    course, same = (
        background.course(answer),
        t("Residents, posts and total revenue are the same in every year."),
    )
    report.chapter(t("The forecast"))
    report.paragraph([same if steady else course.sentence])
    report.paragraph(parts(answer.home, view.years - 1))
    report.chart(charts.posts(answer))
    report.finding(course)
    report.chart(charts.case_mix(answer))
    report.chart(charts.revenue(answer))
    report.chart(charts.flows(answer), on_paper=False)

    report.method(method := background.method(answer))
    record = _past(report, answer)
    of_model = [] if view.model.id in BUILT_IN else model_text.limits()
    report.close([*method, *record], [*caveats.limits(answer.home), *of_model])
    return report


def _decision(report: PlanningReport, answer: Facility, steady: list[str]) -> None:
    cases = answer.cases
    points = [
        *cases.verdict() * (not cases.has_examples),
        *[t("This home is made up, as an example.")] * wording.is_example(answer.home),
        background.range_of_posts(answer),
        *[" ".join(steady)] * bool(steady),
    ]
    question = t(
        "What will the home take and earn in {year}, and which project pays?", year=answer.year
    )
    result = answer.budget.lead_sentences(name_of(answer.home))[0]
    lead = [*answer.warnings, *answer.findings()]
    report.advice(question, result, lead, points, _tiles(answer), t("Summary"))
    table, caveats = cases.table(), on_paper(cases.caveats())
    alone = cases.accounts()[0] if len(cases.cases) == 1 else ()
    report.compare(cases.verdict(), cases.sentences(), table, [*table.notes, *caveats], alone)
    untested = t("No forecast for a single home has been tested against what happened later.")
    report.risks([*cases.risks(), *on_paper(answer.budget.basis()), *budget.limits()[:2], untested])


def _tiles(answer: Facility) -> list[tuple[str, str, str]]:
    """The result, with what the measures add to it or else what it is made of. Then the care."""
    shown = answer.key_figures()
    tiles = {key: (t(name), *shown[key]) for key, name in answer.KEY_FIGURES.items()}
    measures = answer.cases.key_figures()
    others = ["revenue", *["cost"] * (not measures), "posts", "admissions"]
    return [tiles["result"], *measures, *(tiles[key] for key in others)][:MOST_TILES_ACROSS]


def _past(report: PlanningReport, answer: Facility) -> list[str]:
    """Only what was measured, with its misses. Gives its sentences."""
    untested = t(
        "There is no backtest for a home, since that would take its own records over several years."
    )
    tuned = t(
        "That the model matches the home today follows from its calibration, and proves nothing."
    )
    lines = [untested, *[tuned] * answer.view.is_calibrated]
    report.chapter(t("How well the method did in the past"))
    if answer.view.model.id not in BUILT_IN:
        fitted = t(
            "This plan uses a fitted model, to which the checks of the Geneva model do not apply."
        )
        report.paragraph([*lines, fitted])
        return [*lines, fitted]
    compared = t(
        "The Geneva model was compared with figures that it was not fitted to: without "
        "calibration with Geneva’s homes, and calibrated to Switzerland with the stays of men "
        "and of women in 2022."
    )
    missed = t("In the model, people die earlier than the study’s residents of 1996–2018 did.")
    report.paragraph([*lines, compared, missed])
    report.finding(background.checked())
    return [*lines, missed]
