"""The charts of the care-quality page."""

from collections.abc import Sequence

from components.charts import Column, Plot, Scale, finite, kinds
from components.charts.style import ACCENT, PALE
from components.rounding import adding_up, in_years
from components.translation import chf, last_digit, number, percent, t
from compute import quality
from compute.markov import Floats
from compute.quality.model import FRAILTIES, STARS
from compute.quality.scenario import STATE_NAMES
from questions.quality.answer import Quality

# Darker with more need; cognitive impairment in a second hue.
COLOURS = ("#c4e3cb", "#93cdbd", "#6bb8b4", "#2c7ba6", "#1d3461", "#c3a3d1", "#6f3d86")


def years(answer: Quality) -> Plot:
    """Expected years in each state."""
    lived = answer.lived
    title = t(
        "Of {life} from 65, {need} are lived in need of help",
        life=in_years(sum(lived)),
        need=in_years(sum(lived[1:])),
    )
    shows = t("Expected years in each state")
    return _by_state(answer, title, shows, answer.outcome.years, 2, [*map(in_years, lived)])


def deaths(answer: Quality) -> Plot:
    """Where people die."""
    deaths = answer.outcome.deaths
    shares = adding_up(deaths, 2)
    title = t("{share} die while needing much help", share=percent(shares[4] + shares[6]))
    note = t("Much help means 3 or more daily activities, or 2 with cognitive impairment.")
    shows = t("Probability of dying in each state (%)")
    return _by_state(answer, title, shows, 100 * deaths, 1, [*map(percent, shares)], [note])


def final_spell(answer: Quality) -> Plot:
    """The unbroken time in the state of death."""
    outcome = answer.outcome
    spells = outcome.final_spell_years
    overall = [
        share * spell if share else 0.0 for share, spell in zip(outcome.deaths, spells, strict=True)
    ]
    title = t("The last state lasts {time} on average", time=in_years(sum(overall)))
    shows = t("Years without a break before death, for those who die in that state")
    texts = [
        in_years(spell) if share else "–"
        for share, spell in zip(outcome.deaths, spells, strict=True)
    ]
    more = [Column(t("Years averaged over everyone, as in the paper"), overall, 3)]
    return _by_state(answer, title, shows, spells, 2, texts, more=more)


def cost(answer: Quality) -> Plot:
    """The present value of lifetime cost by state."""
    cost = answer.outcome.cost_chf
    title = t("By assumption, care costs {cost} over a lifetime", cost=chf(cost.sum()))
    shows = t("Present value in CHF, discounted at {rate}%", rate=answer.settings.discount_pct)
    return _by_state(
        answer,
        title,
        shows,
        cost,
        0,
        [*map(chf, adding_up(cost, last_digit(cost.sum())))],
        [_assumed(answer)],
    )


def by_stars(answer: Quality) -> Plot:
    """What each further star costs per year of life."""
    steps = [quality.price_of_a_star(answer.settings.but(quality=each)) for each in STARS[:-1]]
    prices = [step.chf_per_year_gained for step in steps]
    names = [
        t(
            "{low}★ to {high}★, {time} more",
            low=step.from_stars,
            high=step.from_stars + 1,
            time=in_years(step.years_gained),
        )
        for step in steps
    ]
    title = t("Better care adds no life at these settings")
    if known := [price for price in prices if price is not None]:
        title = t(
            "By assumption, a year of life gained costs {low} to {high}",
            low=chf(min(known)),
            high=chf(max(known)),
        )
    shows = t("Extra cost in CHF per year of life gained")
    note = t("Cost and life are both discounted at {rate}%.", rate=answer.settings.discount_pct)
    return kinds.named_bars(
        answer.frame(title, shows, [note, _assumed(answer)]),
        Column(t("Step"), names),
        Column(shows, prices, 0, ACCENT),
        ["–" if price is None else chf(price) for price in prices],
        [Column(t("Extra cost (CHF)"), [step.extra_cost_chf for step in steps], 0)],
        colours=[ACCENT if step == answer.star else PALE for step in steps],
    )


def heat_map(answer: Quality) -> Plot:
    """Life expectancy by stars and frailty."""
    grid = quality.life_expectancies(answer.settings)
    cells = grid.round(1)
    title = t(
        "By assumption, five stars instead of one add {fit} at frailty 1, and {frail} at frailty 6",
        fit=in_years(cells[-1, 0] - cells[0, 0]),
        frail=in_years(cells[-1, -1] - cells[0, -1]),
    )
    return kinds.heat_map(
        answer.frame(title, t("Life expectancy at 65 in years, for all stars and frailties")),
        Column(t("Frailty"), list(FRAILTIES), 0),
        {t("{stars}★", stars=n): row for n, row in zip(STARS, grid.tolist(), strict=True)},
        [[number(value, 1) for value in row] for row in cells],
        Scale(3, t("years")),
        height=170,
    )


def _assumed(answer: Quality) -> str:
    return t(
        "The costs by state are assumptions, and each star raises them by {price}%.",
        price=answer.settings.star_price_pct,
    )


def _by_state(
    answer: Quality,
    title: str,
    shows: str,
    values: Floats,
    decimals: int,
    texts: Sequence[str],
    notes: Sequence[str] = (),
    more: Sequence[Column] = (),
) -> Plot:
    column = Column(shows, [finite(value) for value in values.tolist()], decimals, ACCENT)
    frame = answer.frame(title, shows, notes)
    states = Column(t("State"), [*map(t, STATE_NAMES.values())])
    return kinds.named_bars(frame, states, column, texts, more, colours=COLOURS)


CHARTS = {
    "steps": by_stars,
    "grid": heat_map,
    "years": years,
    "cost": cost,
    "deaths": deaths,
    "final": final_spell,
}
