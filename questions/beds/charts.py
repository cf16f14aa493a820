"""A bed plan's charts. Those of its posts and its drivers are here."""

from collections.abc import Callable

import numpy as np

from components.charts import Axis, Band, Column, Line, Plot, Scale, kinds
from components.charts.style import ACCENT, GREY
from components.translation import change, last_digit, number, signed, t
from data.messages import Message
from questions.beds import bill_charts, option_chart
from questions.beds.answer import Beds
from questions.beds.comparison import canton_map, ranking
from questions.beds.demand import demand
from questions.beds.fan import fan
from questions.beds.hindsight import hindsight
from questions.beds.milestones import milestones
from questions.beds.part_charts import communes_map, side_by_side
from questions.beds.wording import at_least_some

DRIVER_NAMES = {
    "bridge": Message("Years before the population starts"),
    "demography": Message("More and older people"),
    "more-people": Message("More people aged 65+"),
    "ageing": Message("Their ageing"),
    "use": Message("Change in the use of homes"),
    "delay": Message("Shift in dependency"),
    "at-home": Message("Light care moved home"),
}


def posts(answer: Beds) -> Plot:
    """Nursing posts by year."""
    beds, at = answer.beds, answer.at
    title = t(
        "In {year}, care takes {posts} nursing {posts:post|posts} ({change})",
        year=answer.year,
        posts=at_least_some(beds.posts[at]),
        change=change(beds.posts[at] / beds.posts[0]),
    )
    note = t(
        "A post gives {hours} hours of assessed care a year. Everyone who needs a bed gets one.",
        hours=round(beds.start.in_force()["post-hours"] or 0),
    )
    name = t("Full-time nursing posts")
    axis = Axis.years(beds.years)
    lines: list[Band | Line] = [
        *fan(axis, beds.years, beds.odds("posts")),
        Line(name, beds.posts.tolist()),
    ]
    if base := answer.baseline:
        lines.append(
            Line(t("pinned::Baseline"), base.over(beds.years, base.beds.posts), GREY, "dash")
        )
    return Plot(answer.frame(title, name, [note]), axis, lines, Scale(int(beds.posts.max() < 20)))


def drivers(answer: Beds) -> Plot:
    """A waterfall from the beds needed in the base year to those in the plan's year."""
    beds, at = answer.beds, answer.at
    steps = {
        t(DRIVER_NAMES[driver]): float(added[at])
        for driver, added in beds.drivers.items()
        if np.abs(added).max() > 1e-6
    }
    first, last = float(beds.needed[0]), float(beds.needed[at])
    names = [t("Needed in {year}", year=str(beds.years[0])), *steps]
    names.append(t("Needed in {year}", year=answer.year))
    values = [first, *steps.values(), last]
    start, end, *added = (round(each, last_digit(each)) for each in (first, last, *steps.values()))
    if added:  # the first step is one of people, and takes up the rounding: a lever keeps its size
        added[0] += end - start - sum(added)
    texts = [number(start), *(signed(number(each)) for each in added), number(end)]
    title = t(
        "By {year}, the beds needed change by {count}",
        year=answer.year,
        count=signed(number(end - start)),
    )
    notes = [t("The steps apply in this order. In another, their sizes would differ.")]
    frame = answer.frame(title, t("Beds needed, and what each driver adds"), notes)
    return kinds.waterfall(
        frame, Column(t("Step"), names), Column(t("Beds"), values, 0, ACCENT), texts
    )


# By the tab that shows them, and then by key.
BY_TAB: dict[str, dict[str, Callable[[Beds], Plot | None]]] = {
    "beds": {
        "demand": demand,
        "table": milestones,
        "staff": posts,
        "drivers": drivers,
        "backtest": lambda answer: (
            hindsight(answer, answer.view.tested_from) if answer.site.is_whole else None
        ),
        "parts": side_by_side,
        "communes": communes_map,
        "map": canton_map,
        "ranking": ranking,
    },
    "bill": {
        "public": bill_charts.whole,
        "causes": bill_charts.causes,
        "nursing": bill_charts.nursing,
        "cost": bill_charts.in_homes,
    },
    "options": {"options": option_chart.over_time, "changes": option_chart.by_option},
}
CHARTS = {key: draw for charts in BY_TAB.values() for key, draw in charts.items()}
