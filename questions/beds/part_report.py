"""The report's chapter on the parts of a place: all in a table, and then each by itself."""

from dataclasses import replace

from components.charts import Axis, Guide, Line, Plot, Scale, Series
from components.charts.style import ACCENT, INK, MUTED
from components.exports.tables import of_figures
from components.translation import about, number, percent, signed, t
from compute.beds.parts import Part
from compute.beds.stock import corrected
from data.communes import communes
from data.messages import Message
from data.place_ids import is_local
from questions.beds import part_charts
from questions.beds.answer import Beds
from questions.beds.caveats import pooled
from questions.beds.fan import fan
from questions.beds.parts import PartFigures, Parts, gap_of, named, rounded
from questions.beds.wording import at_least_some, in_ten, rounded_gap
from questions.planning_report import PlanningReport

MOST_DISTRICTS = 40  # that get a page each. Communes never do
MOST_HOMES, MOST_COMMUNES = 14, 80  # on one page
MANY_COMMUNES, HOMES_UNDER_MANY = 70, 11  # whose names take the other rows' room
TITLES = {
    "canton": Message("The cantons"),
    "district": Message("The districts"),
    "commune": Message("The communes"),
    "region": Message("The regions"),
}


def chapter(report: PlanningReport, answer: Beds) -> bool:
    """Nothing for a plan that is not broken down. Says whether its last page is a part's own.

    Cantons share their pages. Other parts list their homes, and no two of them are on one page.
    """
    if not (parts := answer.divided) or not (chart := part_charts.side_by_side(answer)):
        return False
    report.chapter(t(TITLES[parts.by]))
    report.paragraph([parts.summary(), *parts.remarks()])
    report.finding(parts.overview())
    report.chart(replace(chart, table_says_more=False))
    own = [pair for pair in zip(parts.each, parts.rows, strict=True) if pair[0].place]
    if parts.by == "commune" or (parts.by == "district" and len(own) > MOST_DISTRICTS):
        return False
    has_pages = any(is_local(part.place) for part, _ in own)
    for at, (part, row) in enumerate(own):
        with report.section(row["name"], on_new_page=has_pages and at > 0):
            _part(report, answer, parts, part, row)
    return has_pages


def _part(report: PlanningReport, answer: Beds, parts: Parts, part: Part, row: PartFigures) -> None:
    today, (low, high) = rounded(row["beds_needed_today"]), map(about, row["beds_needed_80"])
    more = signed(number(rounded_gap(row["beds_needed"], today)))
    known = {"name": row["name"], "year": answer.year, "needed": at_least_some(row["beds_needed"])}
    base = str(answer.beds.years[0])
    figures = [
        (t("Change in need"), more, t("Against {year}", year=base)),
        (
            t("Beds needed"),
            known["needed"],
            t("In {year}; 80% range: {low}–{high}", year=answer.year, low=low, high=high),
        ),
        (t("Beds available"), number(row["beds"]), t("In {year}", year=answer.year)),
    ]
    lines = [t("{name} has no home, and so no shortage of its own.", name=row["name"])]
    if (chance := row["chance_short"]) is not None:
        short = t("Chance of a shortage: {chance}", chance=percent(chance))
        figures.append((t("Gap"), signed(number(gap_of(row))), short))
        lines = [
            t(
                "In {year}, {area} has {places} long-stay {places:bed|beds}, and its people need "
                "{needed}.",
                year=base,
                area=row["name"],
                places=number(part.places[0]),
                needed=at_least_some(row["beds_needed_today"]),
            ),
            t(
                "In {year}, the beds available fall short in {odds} futures.",
                year=answer.year,
                odds=in_ten(chance),
            ),
        ]
    if is_local(part.place) and part.communes[1:]:
        lines.append(t("Communes: {names}.", names=named(part.communes, MOST_COMMUNES)))
    report.key_figures(figures)
    report.paragraph(lines)
    title = t("{name}: in {year}, the need is about {needed} {needed:bed|beds}", **known)
    report.chart(_course(answer, part, title), without=[pooled()])
    if is_local(part.place):
        _homes(report, parts, part)


def _course(answer: Beds, part: Part, title: str) -> Plot:
    years = answer.beds.years
    axis = Axis.years(years)
    series: list[Series] = [
        *fan(axis, years, part.needed),
        Line(t("Beds needed"), part.needed.median.tolist(), ACCENT),
        *[Line(t("Beds available"), part.places.tolist(), INK, steps="after")] * part.has_beds,
    ]
    marks = [Guide(answer.view.plan_year, answer.year, MUTED)]
    frame = answer.frame(title, t("Long-stay beds"))
    return Plot(frame, axis, series, Scale(from_zero=False), marks=marks, height=190)


def _homes(report: PlanningReport, parts: Parts, part: Part) -> None:
    asked = parts.asked
    own = (it for it in asked.own_regions if it.place == part.place and it.figures)
    plan = next((each.planned_as(asked) for each in own if parts.by == "region"), asked)
    homes = sorted(corrected(plan, part.communes), key=lambda each: -each.beds)
    most = HOMES_UNDER_MANY if len(part.communes) > MANY_COMMUNES else MOST_HOMES
    fitting = most - (len(homes) > most)
    listed, others = homes[:fitting], homes[fitting:]
    rows = [[each.name, communes()[each.commune].name, number(each.beds)] for each in listed]
    if others:
        more = t("{count} further homes", count=len(others))
        rows.append([more, "", number(sum(each.beds for each in others))])
    if entered := part.places[0] - sum(each.beds for each in homes):
        rows.append([t("Further beds, as entered"), "", signed(number(entered))])
    if rows:
        head = [t("Home"), t("Commune"), t("Long-stay beds")]
        report.table(of_figures([head, *rows], names=2), t("The homes and their beds"))
