"""The home today, beside the average of its canton's homes."""

from components.charts import Axis, Bars, Column, Guide, Plot
from components.charts.style import ACCENT, PALE
from components.translation import number, t
from compute.places import PLACE_NAMES, STUDY
from data.cantons import COUNTRY
from data.messages import Message
from questions.facility.answer import Facility

FIGURES = {
    "mean_level": (Message("Mean care level"), 1),
    "stay_months": (Message("Average stay, months"), 0),
    "posts_per_resident": (Message("Nursing posts per resident"), 2),
}


def peers(answer: Facility) -> Plot:
    """A bar for each figure, as a percentage of the canton's."""
    view, figures = answer.view, answer.beside_place
    place = t(PLACE_NAMES[COUNTRY if view.place == STUDY else view.place])
    ours, theirs = ([figures[key][side] for key in FIGURES] for side in ("home", "place"))
    percent = [100 * (home or 0) / (usual or 1) for home, usual in zip(ours, theirs, strict=True)]
    texts = [
        t(
            "{name}: {value}, against {usual}",
            name=name,
            value="–" if home is None else number(home, decimals),
            usual=number(usual or 0, decimals),
        )
        for (name, decimals), home, usual in zip(FIGURES.values(), ours, theirs, strict=True)
    ]
    title = t("{place}: the home beside the average", place=place)
    if ours[0] is not None:
        title = t(
            "{place}: the home’s mean level is {level}, the average {usual}",
            place=place,
            level=number(ours[0], 1),
            usual=number(theirs[0] or 0, 1),
        )
    notes = [t("The dotted line is the average of all homes there in 2024.")]
    if view.stay_months is None and view.is_calibrated and view.place != STUDY:
        notes.append(t("The home’s own stay is not known, so that average stands in."))
    table = [
        Column(t("Figure"), [t(name) for name, _ in FIGURES.values()]),
        Column(t("This home"), ours, 2),
        Column(place, theirs, 2),
        Column(t("Of the average (%)"), percent, 0, ACCENT),
    ]
    frame = answer.frame(title, t("The home today, in percent of the average"), notes)
    bars = Bars(table[-1].name, percent, PALE)
    return Plot(frame, Axis("rows", names=texts), [bars], table=table, marks=[Guide(100)])
