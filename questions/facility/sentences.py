"""A home's year in sentences and key figures, each beside today's."""

from components.translation import about, large_chf, number, price, t
from compute.facility import Projection
from compute.facility.series import SHORT, WING, Series
from compute.stars import MEASURED_PCT
from questions.facility.wording import is_example


def count(value: float) -> str:
    """People or posts: with a decimal only where there are few."""
    return number(value, 1) if 0 < abs(value) < 9.95 else about(value)


def name_of(home: Projection) -> str:
    """What a headline calls it."""
    place = home.plan.name or t(home.plan.site.name)
    return t("{place} (made-up home)", place=place) if is_example(home) else place


def answer(home: Projection, at: int, other: Series | None) -> str:
    """For the year with index `at`. `other` has the stars at their other strength."""
    series = home.expected
    sentence = t(
        "The home needs {posts} full-time nursing posts (today {today}), admits about "
        "{admissions} people and takes in {revenue}.",
        posts=count(series.posts[at]),
        today=count(series.monthly_posts[0]),
        admissions=count(series.admissions[at]),
        revenue=large_chf(series.revenue_chf["total"][at]),
    )
    if other is None:
        return sentence
    figures = {"posts": count(other.posts[at]), "admissions": count(other.admissions[at])}
    if other.plan.quality_effect_pct == MEASURED_PCT:
        stars = t(
            "The effect of the stars is an assumption: at the measured strength, that is {posts} "
            "posts and {admissions} admissions.",
            **figures,
        )
    else:
        stars = t(
            "The effect of the stars is an assumption: at the paper’s strength, that is {posts} "
            "posts and {admissions} admissions.",
            **figures,
        )
    return f"{sentence} {stars}"


def parts(home: Projection, at: int) -> list[str]:
    """What the wing and the short-stay beds make up."""
    plan, series, lines = home.plan, home.expected, []
    if WING in series.parts and (wing := series.of(WING)).occupied.any():
        full = int(wing.occupied.argmax())
        is_full = wing.occupied[12 * at] > wing.occupied[full] - 0.5  # throughout this year
        now = count(wing.posts[at])
        later = now if is_full else count(wing.monthly_posts[full])
        revenue = (
            wing.revenue_chf["total"][at]
            if is_full
            else 12 * wing.monthly_revenue_chf["total"][full]
        )
        said = [
            t(
                "With {residents} {residents:resident|residents}, the wing takes {full} posts and "
                "brings in {revenue} a year, assuming {extra}% extra posts and a supplement of "
                "CHF\u00a0{supplement} a day.",
                residents=number(wing.occupied[full]),
                full=later,
                revenue=large_chf(revenue),
                extra=plan.wing_staff_pct,
                supplement=price(plan.wing_supplement_chf),
            )
        ]
        if (opens := plan.wing_month // 12) > at:
            said.insert(0, t("The wing opens in {year}.", year=str(plan.first_year + opens)))
        elif now != later:
            year = str(plan.first_year + at)
            said.insert(
                0, t("The wing takes {posts} of these posts in {year}.", posts=now, year=year)
            )
        lines.append(" ".join(said))
    if SHORT in series.parts and (guests := series.of(SHORT)).posts[at]:
        lines.append(
            t(
                "The short-stay beds see about {stays} stays a year, take {posts} of these posts "
                "and bring in {revenue}.",
                stays=count(guests.admissions[at]),
                posts=count(guests.posts[at]),
                revenue=large_chf(guests.revenue_chf["total"][at]),
            )
        )
    return lines
