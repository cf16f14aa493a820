"""What the page and the command line say about a fitted care model."""

import math
from collections.abc import Sequence
from dataclasses import replace

from components.charts import Axis, Band, Column, Dots, Guide, Plot, Scale, kinds
from components.charts.style import ACCENT, MUTED, PALE, SILVER, WARM
from components.model_text import covariate_name
from components.translation import number, shown, t
from compute.fitting import Fit
from compute.fitting.estimation import BASELINE, Parameter
from compute.fitting.occupancy import Z_95
from compute.fitting.verdict import Verdict, expected
from data.models.formats import Covariate
from data.models.names import move_name, term_name, value_name
from questions.fit.records import Curves, Description


def move(parameter: Parameter) -> str:
    """Such as A→B."""
    return shown(move_name(parameter.origin, parameter.target))


def ratio(parameter: Parameter, per: float = 1) -> tuple[float, float, float]:
    """The estimate and its 95% interval, off the log scale."""
    assert parameter.estimate is not None and parameter.se is not None
    logs = (per * (parameter.estimate + side * Z_95 * parameter.se) for side in (0, -1, 1))
    estimate, low, high = (math.exp(min(max(each, -700), 700)) for each in logs)
    return estimate, low, high


def figures(value: float) -> str:
    """Three significant digits."""
    return number(value, min(max(2 - math.floor(math.log10(value)), 0), 10))


def answer(fitted: Fit) -> str:
    """The fit in a sentence."""
    return t(
        "The model is fitted: {count:one parameter|{count} parameters}, −2 log-likelihood "
        "{loglik}, AIC {aic}.",
        count=fitted.estimates.size,
        loglik=number(fitted.minus2loglik, 2),
        aic=number(fitted.aic, 2),
    )


def undetermined(fitted: Fit) -> list[str]:
    """Whatever has no finite estimate, in plain words."""
    moves: dict[str, list[str]] = {}
    instant = [move(fitted.parameters[at]) for at in fitted.instant]
    too_fast = []
    for each in fitted.parameters:
        if each.estimate is None and move(each) in instant:
            too_fast.append(t("{name} ({unit})", name=move(each), unit=term_name(each.term)))
        elif each.estimate is None:
            moves.setdefault(each.term, []).append(move(each))
    lines = [
        t(
            "The rate of {moves} has no finite estimate: the records never show it, or cannot "
            "tell it from other paths.",
            moves=names,
        )
        if term == BASELINE
        else t(
            "The effect of “{term}” on {moves} has no finite estimate: for some of its values, "
            "the records never show that move, or cannot tell it from other paths. It is not a "
            "result.",
            term=term_name(term),
            moves=names,
        )
        for term, names in moves.items()
    ]
    if too_fast:
        lines.append(
            t(
                "These have no finite estimate, since for some residents the move comes out as "
                "instant: {moves}. Group those states, or allow the moves that skip them.",
                moves=too_fast,
            )
        )
    return lines


def selection(fitted: Fit) -> list[str]:
    """The path of a forward selection."""
    if not fitted.steps:
        return []
    (_, start), *added = fitted.steps
    lines = [t("Without covariates, the AIC is {aic}.", aic=number(start, 1))]
    lines += [
        t("Adding “{name}” lowers it to {aic}.", name=term_name(name), aic=number(aic, 1))
        for name, aic in added
    ]
    if unused := [
        covariate_name(each) for each in fitted.panel.covariates if each not in fitted.covariates
    ]:
        lines.append(t("These do not lower it, and are left out: {names}.", names=unused))
    return [*lines, t("After a selection, the intervals are somewhat too narrow.")]


def rates(fitted: Fit, described: Description) -> Plot:
    """The rates of a usual resident."""
    usual = fitted.usual_rates()
    known = [each for each in usual if each.estimate is not None]
    ends = [[value / described.scale for value in ratio(each)] for each in known]
    values = [
        t("{name}: {value}", name=covariate_name(each), value=value_name(each, each.usual))
        for each in fitted.covariates
    ]
    title = (
        t("Transition rates per year")
        if fitted.panel.unit
        else t("Transition rates per unit of time")
    )
    shows = (
        t("With 95% intervals, for: {values}", values="; ".join(values))
        if values
        else t("With 95% intervals")
    )
    frame = described.frame(title, shows, undetermined(fitted))
    rate, low, high = _interval_columns(t("Rate"), ends, 4)
    plot = kinds.named_bars(
        frame,
        Column(t("Move"), [*map(move, known)]),
        replace(rate, colour=PALE),
        [_with_interval(*each) for each in ends],
        [low, high],
        whiskers=kinds.interval(low.numbers, high.numbers),
    )
    return replace(plot, scale=Scale(span=(0, 1.5 * max(rate.numbers, default=1))))


def forest(fitted: Fit, described: Description) -> Plot:
    """The hazard ratios, a panel for each term."""
    names = fitted.panel.states.names
    moves = [shown(move_name(names[a], names[b])) for a, b in fitted.panel.states.moves]
    units = {
        term: _unit(each.typical) if not each.categories else 1
        for each in fitted.covariates
        for term in each.terms
    }
    panels = [
        _panel(each, at, units[term])
        for each in fitted.covariates
        for at, term in enumerate(each.terms)
    ]
    rows = [
        (list(units).index(each.term), move(each), ratio(each, units[each.term]))
        for each in fitted.parameters
        if each.term != BASELINE and each.estimate is not None
    ]
    series = []
    for panel in range(len(panels)):
        own = {name: ends for at, name, ends in rows if at == panel}
        found = [*map(own.get, moves)]
        x, low, high = ([each[side] if each else None for each in found] for side in range(3))
        colours = [ACCENT if each and not each[1] <= 1 <= each[2] else SILVER for each in found]
        texts = [_with_interval(*each) if each else "" for each in found]
        whiskers = Band("", low, high)
        series.append(
            Dots("", x, panel=panel, colours=colours, texts=texts, whiskers=whiskers, size=7)
        )
    clear = sum(low > 1 or high < 1 for *_, (_, low, high) in rows)
    frame = described.frame(
        t(
            "{clear} of {count} {count:effect|effects} {clear:differs|differ} clearly from none",
            clear=clear,
            count=len(rows),
        ),
        t("Hazard ratios with 95% intervals. Above 1, the move is faster."),
        [t("One in twenty does so by chance alone."), *undetermined(fitted)],
    )
    table = [
        Column(t("Covariate"), [panels[at] for at, *_ in rows]),
        Column(t("Move"), [name for _, name, _ in rows]),
        *_interval_columns(t("Hazard ratio"), [ends for *_, ends in rows], 3),
    ]
    reach = 0.15 + max((abs(math.log10(ends[0])) for *_, ends in rows), default=0.2)
    mark = max(each for each in (1.25, 2, 5, 10, 100, 1000) if math.log10(each) < 0.9 * reach)
    end = 10 ** min(reach, 12)  # an export refuses a scale without bounds
    scale = Scale(span=(1 / end, end), step=mark, log=True)
    axis, none = Axis("list", names=moves), Guide(1, colour=MUTED)
    return Plot(frame, axis, series, scale, table, marks=[none], panels=panels)


def against_observed(fitted: Fit, described: Description, judged: Verdict) -> Plot:
    """Observed against expected occupancy."""
    seen = described.everyone
    model = expected(fitted, described.step / described.scale, len(described.times) - 1)
    curves: Curves = {
        t("Observed"): (seen.shares, seen.band, ACCENT, "solid"),
        t("Model"): (model, None, WARM, "dash"),
    }
    frame = described.frame(
        t(
            "The model is within {miss} points of the observed deaths and discharges",
            miss=number(judged.curve_points, 1),
        ),
        t("Share in each state: observed with its 95% band, and as the model expects"),
        described.lag(),
    )
    return described.by_state(frame, curves)


def _panel(covariate: Covariate, term: int, step: float) -> str:
    """What a hazard ratio compares."""
    name = covariate_name(covariate)
    if not covariate.categories:
        return t("{term}, per {step}", term=name, step=step)
    reference, *others = (value_name(covariate, each) for each in covariate.categories)
    named = t("{name}: {value}", name=name, value=others[term])
    return t("{term}, against {reference}", term=named, reference=reference)


def _unit(typical: Sequence[float]) -> float:
    """A round step of about the covariate's spread."""
    spread = typical[-1] - typical[0]
    return float(10 ** math.floor(math.log10(spread))) if spread else 1


def _with_interval(estimate: float, low: float, high: float) -> str:
    return f"{figures(estimate)} ({figures(low)}–{figures(high)})"


def _interval_columns(name: str, ends: Sequence[Sequence[float]], decimals: int) -> list[Column]:
    names = (name, t("95% interval, from"), t("95% interval, to"))
    return [
        Column(each, [row[at] for row in ends], decimals, None if at else ACCENT)
        for at, each in enumerate(names)
    ]
