"""The 26 cantons' beds side by side, on a map and in a table."""

from dataclasses import replace

from components.charts import Column, Frame, Plot, finite
from components.charts.cantons import ByCanton, ranked_bars, shaded_map
from components.charts.style import ACCENT
from components.translation import t
from data.cantons import CANTON_NAMES, CANTONS
from data.messages import Message
from questions.beds.answer import Beds
from questions.beds.caveats import source
from questions.beds.wording import COMPARED_TEXTS, compared_name, compared_year, ranked
from questions.cantons.wording import describe

# The map's title names the chosen canton, or else the first in the ranking.
OF_CANTON = {
    "gap": Message("In {year}, {canton} has a gap of {value} of its beds"),
    "places": Message("In {year}, {canton} has {value} beds per 100 people aged 80+"),
    "occupancy": Message("In {year}, {canton} has an occupancy of {value}"),
}
OF_FIRST = {
    "gap": Message("In {year}, {canton} has the largest gap: {value}"),
    "places": Message("In {year}, {canton} has the most beds per 100 people aged 80+: {value}"),
    "occupancy": Message("In {year}, {canton} has the highest occupancy: {value}"),
}


def canton_map(answer: Beds) -> Plot | None:
    """The chosen measure, shaded."""
    if not answer.compares_cantons:
        return None
    (frame, shown, table), key = _ranked(answer), answer.view.compared
    title = t(
        (OF_CANTON if shown.leading == answer.place else OF_FIRST)[key].id,
        canton=CANTON_NAMES[shown.leading],
        year=str(compared_year(answer.compared, key)),
        value=shown.text(shown.values[shown.leading]),
    )
    return shaded_map(replace(frame, title=title), shown, table)


def ranking(answer: Beds) -> Plot | None:
    """The chosen measure as bars, above a table of all three."""
    return ranked_bars(*_ranked(answer)) if answer.compares_cantons else None


def _ranked(answer: Beds) -> tuple[Frame, ByCanton, list[Column]]:
    view, compared = answer.view, answer.compared
    shown = ByCanton(ranked(compared, view.compared), COMPARED_TEXTS[view.compared], view.area)
    order = [*map(CANTONS.index, shown.falling)]
    table = [
        Column(t("Canton"), [t(CANTON_NAMES[canton]) for canton in shown.falling]),
        *(
            Column(
                compared_name(compared, key),
                [*map(finite, figures[order].tolist())],
                0 if key == "gap" else 1,
                ACCENT if key == view.compared else None,
                signed=key == "gap",
            )
            for key, figures in compared.figures.items()
        ),
    ]
    name = compared_name(compared, view.compared)
    note = t("Only the chosen canton has your own figures and planned beds.")
    frame = answer.frame(shown.finding(compared_year(compared, view.compared)), name, [note])
    subtitle = [frame.subtitle[0], describe(view, compared.basis.population, t("All cantons"))]
    subtitle = subtitle if view.compared == "gap" else [name]
    return replace(frame, subtitle=subtitle, source=source(compared.basis)), shown, table
