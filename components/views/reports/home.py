"""The planning report of a nursing home. Of a resident list, it shows only counts by care state."""

from components import model_text
from components.exports.tables import of_figures
from components.settings_text import Assumption
from components.translation import about, change, number, percent, t
from components.views.facility import caveats, figures, wording
from components.views.facility.answer import answer, count, parts
from components.views.facility.outlook import Outlook
from components.views.facility.peers import peers
from components.views.facility.view import View
from components.views.reports.home_options import Options
from components.views.reports.planning import UNKNOWN, PlanningReport, for_readers, with_note
from compute.facility.plan import COUNT_KEYS
from compute.places import PLACE_NAMES
from compute.resident.choice import BUILT_IN
from compute.stars import AVERAGE_STARS
from compute.track_record import unseen_counts
from data import sources
from data.care import STATE_NAMES
from data.residents.census import Census


def key_figures() -> dict[str, str]:
    """Their names, by the keys of `Outlook.texts`."""
    return {
        "posts": t("Nursing posts"),
        "qualified": t("Qualified among them"),
        "level": t("Mean care level"),
        "freed": t("Places freed"),
        "revenue": t("Revenue"),
    }


def home_report(view: View, census: Census | None = None) -> PlanningReport:
    """`census` holds the residents of a list, in place of the view's counts."""
    outlook = Outlook(view.with_census(census) if census else view, census)
    view, home, options = outlook.view, outlook.home, Options(outlook, census)
    report = PlanningReport(
        t("Planning report on a nursing home"),
        t("{area}, up to {year}", area=view.name or PLACE_NAMES[view.place], year=options.year),
        _assumptions(outlook),
        for_readers(lambda: caveats.caveats(home, outlook.baseline)),
        wording.source(view),
        wording.describe(home),
    )
    report.fresh(outlook.frame("", "", {}).notes)  # the options say how the baseline differs
    low, high = outlook.bands.of(lambda each: each.posts)[:, outlook.at]
    finding = t(
        "In {year}, care takes {low} to {high} nursing posts in 8 of 10 simulated futures.",
        year=outlook.year,
        low=about(low),
        high=about(high),
    )
    made_up = [t("This home is made up, as an example.")] * wording.is_example(home)
    untested = t("No forecast for a single home has been tested against what happened later.")
    rows = _years(outlook)
    steady = _steady(outlook, rows)
    report.summary(
        finding,
        [answer(home, outlook.at, outlook.other_strength), finding],
        key_figures(),
        outlook.texts(),
        [*made_up, *options.effect(), *filter(None, [" ".join(steady)]), untested],
    )
    _today(report, outlook, census)
    _forecast(report, outlook, rows, steady)
    options.write(report)
    report.method(method := _method(outlook))
    _past(report, outlook)
    untrue = [] if view.is_calibrated else ["model is adjusted", "A steady home"]
    if home.census.with_level:
        untrue.append("count as the levels")
    limits = for_readers(caveats.limits, [*untrue, "The bands show"])  # its chart says so
    report.close(method, [*limits, *([] if view.model.id in BUILT_IN else model_text.limits())])
    return report


def _assumptions(outlook: Outlook) -> list[Assumption]:
    """The settings that bear on the result. Today's residents have a table of their own."""
    view = outlook.view
    idle = {*COUNT_KEYS, "year", "from", *(() if view.planned else ["planned"])}
    idle |= set() if view.short_beds else {"short-beds"}
    idle |= set() if view.has_wing else {"wing"}
    idle |= set() if view.has_wing or view.planned or view.target_pct else {"fill"}
    idle |= set() if view.quality != AVERAGE_STARS or outlook.baseline else {"quality-effect"}
    names = {t(spec.label) for spec in view.specs().values() if spec.key in idle}
    return [row for row in outlook.assumptions() if row[0] not in names]


def _today(report: PlanningReport, outlook: Outlook, census: Census | None) -> None:
    view = outlook.view
    start = t(
        "The home has {residents} {residents:resident|residents} in {places} long-stay "
        "{places:bed|beds}.",
        residents=view.residents,
        places=view.beds,
    )
    if census:
        origin = [t("The residents come from the home’s own list.")]
    elif view.origin == "list":
        origin = [
            t(
                "The counts by care state come from a resident list. Its other "
                "details were not at hand."
            )
        ]
    elif wording.is_example(outlook.home):
        origin = []  # the summary says so
    else:
        published = view.origin == "foph" and bool(view.levels)
        origin = for_readers(lambda: [wording.origin(outlook.home, False, False, published)])
    rows = [
        [t(STATE_NAMES[state]), number(people), percent(people / (view.residents or 1), 1)]
        for state, people in view.counts.items()
    ]
    rows = [
        [t("Care state"), t("Residents"), t("Share")],
        *rows,
        [t("Total"), number(view.residents), ""],
    ]
    report.chapter(t("The situation today"))
    report.say("text", [" ".join([start, *origin])])
    report.finding(start, of_figures(rows, [len(rows) - 1]), t("Today’s residents"))
    on_screen = t("The stay is that average until you enter your own.")
    on_paper = t("The home’s own stay is not known, so that average stands in.")
    report.chart(with_note(peers(outlook), on_screen, on_paper))


def _years(outlook: Outlook) -> list[list[str]]:
    """A head, and a row for each year."""
    view, home = outlook.view, outlook.expected
    low, high = outlook.bands.of(lambda each: each.posts)
    revenue = t("{name} ({unit})", name=t("Revenue"), unit=t("CHF million"))
    rows = [[t("Year"), t("Residents"), t("Mean care level"), t("Admissions"), t("Nursing posts")]]
    rows[0] += [t("80% range"), t("Qualified among them"), revenue]
    for at in range(view.years):
        level = home.mean_level(12 * at + 12)
        rows.append(
            [
                str(view.first_year + at),
                number(home.occupied[12 * at + 12]),
                UNKNOWN if level is None else number(level, 1),
                count(home.admissions[at]),
                number(home.posts[at], 1),
                t("{low}–{high}", low=about(low[at]), high=about(high[at])),
                number(home.qualified(home.posts)[at], 1),
                number(home.revenue_chf["total"][at] / 1e6, 2),
            ]
        )
    return rows


def _steady(outlook: Outlook, rows: list[list[str]]) -> list[str]:
    """What to say if calibration makes every year like today, but for chance."""
    posts = number(outlook.expected.monthly_posts[0], 1)
    at = rows[0].index(t("Nursing posts"))
    kinds = {(*row[1 : at + 1], *row[at + 2 :]) for row in rows[1:]}
    if not outlook.view.is_calibrated or len(kinds) > 1 or rows[1][at] != posts:
        return []
    return [
        t("The nursing posts stay at {posts} until {year}.", posts=posts, year=rows[-1][0]),
        t("That is no finding: the model assumes that the home stays as it is today."),
    ]


def _forecast(
    report: PlanningReport, outlook: Outlook, rows: list[list[str]], steady: list[str]
) -> None:
    view, home = outlook.view, outlook.expected
    finding = t(
        "The nursing posts go from {today} today to {posts} in {year}.",
        today=number(home.monthly_posts[0], 1),
        posts=number(home.posts[-1], 1),
        year=rows[-1][0],
    )
    lines = [finding]
    chosen = rows[view.year]
    if steady:
        finding, lines = (
            steady[0],
            [t("Residents, posts and total revenue are the same in every year.")],
        )
        rows = [rows[at] for at in sorted({0, 1, view.year, view.years})]
    report.chapter(t("The forecast"))
    report.say("text", [*lines, " ".join(parts(outlook.home, view.years - 1))])
    report.chart(figures.posts(outlook))
    report.finding(
        finding,
        of_figures(rows, [rows.index(chosen)]),
        t("The home, year by year"),
        [t("Residents and care level are those at the year’s end. Revenue includes board.")],
    )
    report.chart(figures.case_mix(outlook))
    report.chart(figures.revenue(outlook))
    report.chart(figures.flows(outlook), on_paper=False)


def _method(outlook: Outlook) -> list[str]:
    return [
        t(
            "A multi-state model follows the residents from one care state to another until their "
            "stay ends. Each place that is freed is filled again. Hours, posts and revenue follow "
            "from the care levels."
        ),
        t(
            "The model is calibrated so that, without measures, the home keeps today’s case mix "
            "and average stay."
        )
        if outlook.view.is_calibrated
        else t("The model is used as it is, without calibration to this home."),
    ]


def _past(report: PlanningReport, outlook: Outlook) -> None:
    """Only what was measured, with its misses."""
    view = outlook.view
    lines = [
        t(
            "There is no backtest for a home, since that would take its own "
            "records over several years."
        )
    ]
    if view.is_calibrated:
        lines.append(
            t(
                "That the model matches the home today follows from its calibration, "
                "and proves nothing."
            )
        )
    report.chapter(t("How well the method did in the past"))
    if view.model.id not in BUILT_IN:
        lines.append(
            t(
                "This plan uses a fitted model, to which the checks of the Geneva model "
                "do not apply."
            )
        )
        report.say("text", [" ".join(lines)])
        return
    lines.append(
        t(
            "The Geneva model was compared with figures that it was not fitted to: without "
            "calibration with Geneva’s homes, and calibrated to Switzerland with the stays of men "
            "and of women in 2022."
        )
    )
    rows = [[t("Figure"), t("Observed"), t("Model"), t("Difference")]]
    for check in unseen_counts():
        theirs, ours = round(check.published, 2), round(check.computed, 2)
        rows.append([t(check.what), number(theirs, 2), number(ours, 2), change(ours / theirs)])
    lines.append(t("In the model, people die earlier than the study’s residents of 1996–2018 did."))
    report.say("text", [" ".join(lines)])
    report.finding(
        t("The model was checked against published figures, but not against this home"),
        of_figures(rows),
        t("The model against figures that it was not fitted to"),
        [t("The care level and the admissions are those of Geneva’s homes in 2019.")],
        "; ".join(map(t, (sources.GENEVA, sources.HOMES_2019, sources.HOMES_2024))),
    )
