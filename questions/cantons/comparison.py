"""The cantons side by side in one year: the map and the ranking."""

import numpy as np

from components.charts import Column, Plot
from components.charts.cantons import ByCanton, ranked_bars, shaded_map
from components.charts.style import ACCENT
from components.translation import percent, t
from compute.markov import Floats
from data.cantons import CANTON_NAMES
from questions.cantons.answer import DECIMALS, Forecast


def canton_map(answer: Forecast) -> Plot:
    """The share of people aged 65+, or the index. Counts would only show where people live."""
    if answer.view.measure == "index":
        shown = _now(answer, answer.by_canton["index"])
        unit, title = answer.unit("index"), _growth(answer, shown)
    else:
        values = _now(answer, answer.by_canton["rate"]).values
        shown = ByCanton(values, lambda value: percent(value / 100, 1), answer.counted_area)
        unit, canton = answer.unit("rate"), shown.leading
        about = {"canton": CANTON_NAMES[canton], "share": shown.text(values[canton])}
        title = (
            t("{canton} in {year}: {share} of people aged 65+", year=str(answer.year), **about)
            if canton == answer.counted_area
            else t(
                "In {year}, {canton} has the highest share: {share}", year=str(answer.year), **about
            )
        )
    measure = "index" if answer.view.measure == "index" else "rate"
    return shaded_map(answer.frame_of_cantons(title, unit), shown, _table(answer, measure))


def ranking(answer: Forecast) -> Plot:
    """The cantons in falling order."""
    measure = answer.view.measure
    shown = _now(answer, answer.by_canton[measure])
    frame = answer.frame_of_cantons(shown.finding(answer.year), answer.unit(measure))
    return ranked_bars(frame, shown, _table(answer, measure))


def _now(answer: Forecast, series: Floats) -> ByCanton:
    values = zip(answer.basis.population.cantons, series[:, answer.now].tolist(), strict=True)
    return ByCanton(dict(values), answer.text, answer.counted_area)


def _growth(answer: Forecast, shown: ByCanton) -> str:
    canton = shown.leading
    about = {
        "year": str(answer.year),
        "canton": CANTON_NAMES[canton],
        "value": answer.text(shown.values[canton]),
    }
    if canton == answer.counted_area:
        return t("{canton} in {year}: {value}", **about)
    if answer.now == answer.then:
        return t("{year} is the base year, so every canton stands at 100", **about)
    return t("In {year}, {canton} has the highest index: {value}", **about)


def _table(answer: Forecast, drawn: str) -> list[Column]:
    now = {measure: series[:, answer.now] for measure, series in answer.by_canton.items()}
    order = np.argsort(-now[drawn], kind="stable")
    cantons = answer.basis.population.cantons
    return [
        Column(t("Canton"), [answer.name_of(cantons[index]) for index in order]),
        *(
            Column(
                answer.unit(measure),
                now[measure][order].tolist(),
                decimals,
                ACCENT if measure == drawn else None,
            )
            for measure, decimals in {**DECIMALS, "rate": 1}.items()
        ),
    ]
