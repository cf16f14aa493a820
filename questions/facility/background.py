"""What a home's plan says beyond its page. Of a resident list, only counts by care state show."""

from components.settings_text import Assumption
from components.translation import about, change, number, percent, t
from compute.facility.plan import COUNT_KEYS
from compute.stars import AVERAGE_STARS
from compute.track_record import unseen_counts
from data import sources
from data.care import STATE_NAMES
from questions.answer import Rows
from questions.facility import wording
from questions.facility.answer import Facility
from questions.facility.sentences import count
from questions.findings import UNKNOWN, Finding


def assumptions(answer: Facility) -> list[Assumption]:
    """The settings that bear on the result. Today's residents have a table of their own."""
    view = answer.view
    idle = {*COUNT_KEYS, "year", "from", *(() if view.planned else ["planned"])}
    idle |= {"levels"} if wording.is_example(answer.home) else set()
    idle |= set() if view.short_beds else {"short-beds"}
    idle |= set() if view.short_new else {"short-new"}
    idle |= set() if view.has_accounts else {"cost", "revenue"}
    idle |= set() if view.has_wing else {"wing"}
    idle |= set() if view.has_wing or view.planned or view.target_pct else {"fill"}
    idle |= set() if view.quality != AVERAGE_STARS or answer.baseline else {"quality-effect"}
    names = {t(spec.label) for spec in view.specs().values() if spec.key in idle}
    return [row for row in answer.assumptions()[0] if row[0] not in names]


def range_of_posts(answer: Facility) -> str:
    """In the answer's year."""
    low, high = map(about, answer.years[answer.at]["range_80"]["posts"])
    return t(
        "In {year}, care takes {low} to {high} nursing posts in 8 of 10 simulated futures.",
        year=answer.year,
        low=low,
        high=high,
    )


def today(answer: Facility) -> Finding:
    """The residents by care state."""
    view = answer.view
    start = t(
        "The home has {residents} {residents:resident|residents} in {places} long-stay "
        "{places:bed|beds}.",
        residents=view.residents,
        places=view.beds,
    )
    rows = [
        [t(STATE_NAMES[state]), number(people), percent(people / (view.residents or 1), 1)]
        for state, people in view.counts.items()
    ]
    rows = [
        [t("Care state"), t("Residents"), t("Share")],
        *rows,
        [t("Total"), number(view.residents), ""],
    ]
    return Finding(start, t("Today’s residents"), rows, [len(rows) - 1])


def origin(answer: Facility) -> list[str]:
    """Where those come from. Of a made-up home the summary says so."""
    if answer.census:
        return [t("The residents come from the home’s own list.")]
    if answer.view.origin == "list":
        return [
            t(
                "The counts by care state come from a resident list. Its other details were not "
                "at hand."
            )
        ]
    return [wording.origin(answer.home, answer.view.origin, False)] * (
        not wording.is_example(answer.home)
    )


def _years(answer: Facility) -> Rows:
    revenue = t("{name} ({unit})", name=t("Revenue"), unit=t("CHF million"))
    head = [t("Year"), t("Residents"), t("Mean care level"), t("Admissions"), t("Nursing posts")]
    rows = [[*head, t("80% range"), t("Qualified among them"), revenue]]
    for year in answer.years:
        low, high = map(about, year["range_80"]["posts"])
        rows.append(
            [
                str(year["calendar_year"]),
                number(sum(year["residents"].values())),
                UNKNOWN if year["mean_level"] is None else number(year["mean_level"], 1),
                count(year["admissions"]),
                number(year["posts"], 1),
                t("{low}–{high}", low=low, high=high),
                number(year["qualified_posts"], 1),
                number(sum(year["revenue_chf"].values()) / 1e6, 2),
            ]
        )
    return rows


def steady(answer: Facility) -> list[str]:
    """What to say if calibration makes every year like today, but for chance."""
    rows, posts = _years(answer), number(answer.months[0]["posts"], 1)
    at = rows[0].index(t("Nursing posts"))
    kinds = {(*row[1 : at + 1], *row[at + 2 :]) for row in rows[1:]}
    if not answer.view.is_calibrated or len(kinds) > 1 or rows[1][at] != posts:
        return []
    return [
        t("The nursing posts stay at {posts} until {year}.", posts=posts, year=rows[-1][0]),
        t("That is no finding: the model assumes that the home stays as it is today."),
    ]


def course(answer: Facility) -> Finding:
    """The home year by year. Of a steady one, a few years stand for all."""
    view, rows = answer.view, _years(answer)
    chosen = rows[view.year]
    sentence = t(
        "The nursing posts go from {today} today to {posts} in {year}.",
        today=number(answer.months[0]["posts"], 1),
        posts=number(answer.years[-1]["posts"], 1),
        year=rows[-1][0],
    )
    if said := steady(answer):
        sentence, rows = said[0], [rows[at] for at in sorted({0, 1, view.year, view.years})]
    note = t("Residents and care level are those at the year’s end. Revenue includes board.")
    return Finding(sentence, t("The home, year by year"), rows, [rows.index(chosen)], [note])


def method(answer: Facility) -> list[str]:
    """In a few sentences."""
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
        if answer.view.is_calibrated
        else t("The model is used as it is, without calibration to this home."),
    ]


def checked() -> Finding:
    """The Geneva model against figures that it was not fitted to."""
    rows = [[t("Figure"), t("Observed"), t("Model"), t("Difference")]]
    for check in unseen_counts():
        theirs, ours = round(check.published, 2), round(check.computed, 2)
        rows.append([t(check.what), number(theirs, 2), number(ours, 2), change(ours / theirs)])
    return Finding(
        t("The model was checked against published figures, but not against this home"),
        t("The model against figures that it was not fitted to"),
        rows,
        notes=[t("The care level and the admissions are those of Geneva’s homes in 2019.")],
        source="; ".join(map(t, (sources.GENEVA, sources.HOMES_2019, sources.HOMES_2024))),
    )
