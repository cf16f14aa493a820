"""The parts of a place side by side, and its communes and homes on a map."""

from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from components.charts import Axis, Band, Bars, Column, Frame, Plot
from components.charts.cantons import pinned_map
from components.charts.series import Pins
from components.charts.style import ACCENT, INK, PALE
from components.translation import change, number, shown, signed, t
from compute.beds.parts import Part
from compute.beds.stock import corrected
from data import sources
from data.communes import Commune, Home, communes
from questions.beds.answer import Beds
from questions.beds.parts import PartFigures, rounded
from questions.beds.wording import at_least_some, rounded_gap

MOST_BARS, SHORT = 30, "#dda287"
# The upper ends of the classes of growth, and a colour for each class.
GROWTH = (1.0, 1.15, 1.3, 1.5)
GROWTH_COLOURS = ("#6f9f8b", "#ecd3a4", "#e0a569", "#cf7136", "#9c3a1a")
LARGEST_PIN, SMALLEST_PIN, HOME_PIN = 40, 9, 5  # in pixels, on a map of a few communes
MOST_LABELS = 6
APART = 0.003  # degrees of latitude, between the homes of one commune


def side_by_side(answer: Beds) -> Plot | None:
    """Each one's gap, above the whole table. Communes, of which few have beds, show the change."""
    if not (parts := answer.divided):
        return None
    is_gap = parts.by != "commune"

    def bar(row: PartFigures) -> list[float]:
        less = row["beds"] if is_gap else rounded(row["beds_needed_today"])
        return [rounded_gap(need, less) for need in (row["beds_needed"], *row["beds_needed_80"])]

    every = sorted(parts.named_rows, key=lambda it: -bar(it)[0])
    drawn = every if len(every) <= MOST_BARS else every[: MOST_BARS // 2]
    middle, low, high = np.transpose([*map(bar, drawn)]).tolist()
    names, texts = [it["name"] for it in drawn], [signed(number(each)) for each in middle]
    first = {"year": answer.year, "name": names[0], "value": texts[0]}
    title = t("By {year}, {name} has the largest rise in beds needed: {value}", **first)
    shows = t("Change in the beds needed since {year}", year=str(answer.beds.years[0]))
    if middle[0] <= 0:
        title = t("By {year}, the need rises in none of them", year=answer.year)
    if is_gap:
        title = t("In {year}, {name} has the largest gap: {value}", **first)
        if parts.by == "region":  # the other communes together may have a larger one
            title = t("Of the regions, {name} has the largest gap in {year}: {value}", **first)
        shows = t("Beds needed less beds available")
        if middle[0] <= 0:
            title = t("In {year}, each of them has enough beds", year=answer.year)
    notes = [t("The lines span 8 of 10 futures."), *parts.notes()]
    if len(drawn) < len(every):
        notes.insert(0, t("The chart has the first {count}, and the table all.", count=len(drawn)))
    bars = Bars(
        "",
        middle,
        colours=[SHORT if is_gap and each > 0 else PALE for each in middle],
        texts=[t("{name}: {value}", name=n, value=v) for n, v in zip(names, texts, strict=True)],
        whiskers=Band("", low, high),
    )
    frame = _with_source(answer, title, shows, notes)
    return Plot(frame, Axis("list", names=names), [bars], table=parts.columns, table_says_more=True)


def communes_map(answer: Beds) -> Plot | None:
    """A circle for each commune and a square for each home. A lone commune has its neighbours."""
    if not (parts := answer.mapped):
        return None
    at, own = answer.at, {*answer.site.communes}
    parts = sorted(parts, key=lambda each: -each.needed.median[at])  # small ones lie on top
    places = [communes()[each.communes[0]] for each in parts]
    growth = [float(each.needed.median[at] / each.needed.median[0]) for each in parts]
    sizes = np.sqrt([each.needed.median[at] for each in parts])
    crowded = min(1, 2.3 * len(parts) ** -0.25)
    circles = Pins(
        [each.longitude for each in places],
        [each.latitude for each in places],
        (crowded * np.maximum(LARGEST_PIN * sizes / sizes[0], SMALLEST_PIN)).round(1).tolist(),
        [GROWTH_COLOURS[each] for each in np.searchsorted(GROWTH, growth)],
        [_about(each, at, ratio) for each, ratio in zip(parts, growth, strict=True)],
        [each.place for each in parts],
        named=_labels(places, own),
    )
    homes = [each for each in corrected(answer.view, (it.number for it in places)) if each.beds]
    title = t(
        "{homes} {homes:home stands|homes stand} in {served} of {count} {count:commune|communes}",
        homes=len(homes),
        served=len({each.commune for each in homes}),
        count=len(places),
    )
    shows = t(
        "Beds needed in {year} by size, and their change since {base} by colour",
        year=answer.year,
        base=str(answer.beds.years[0]),
    )
    notes = [t("A home stands at its commune’s point, not at its address.")]
    if own and len(own) < len(places):
        notes.insert(0, t("The map also has the other communes of the district."))
    table = [
        Column(t("Home"), [it.name for it in homes], opens=[f"home-{it.id}" for it in homes]),
        Column(t("Commune"), [communes()[it.commune].name for it in homes]),
        Column(t("Long-stay beds"), [it.beds for it in homes], 0, ACCENT),
    ]
    keys = dict(zip(_classes(), GROWTH_COLOURS, strict=True)) | {t("Home"): INK}
    pins = [circles, _squares(homes, round(crowded * HOME_PIN, 1))]
    frame = _with_source(answer, title, shows, notes)
    return pinned_map(frame, pins, {each.canton for each in places}, table, keys)


def _with_source(answer: Beds, title: str, shows: str, notes: Sequence[str]) -> Frame:
    frame = answer.frame(title, shows, notes)
    cited = t(sources.COMMUNES)
    return frame if cited in frame.source else replace(frame, source=f"{frame.source}; {cited}")


def _about(part: Part, at: int, growth: float) -> str:
    return t(
        "{name}: needs {needed} ({change}), has {places}",
        name=shown(part.name),
        needed=at_least_some(part.needed.median[at]),
        change=change(growth),
        places=number(part.places[at]),
    )


def _labels(places: Sequence[Commune], own: Collection[int]) -> list[str]:
    """A lone commune's name, and those of the first that stand clear of each other."""
    points = np.array([(each.longitude / 1.46, each.latitude) for each in places])
    room = max(np.ptp(points, axis=0).max(), 0.05) * np.array([0.2, 0.09])
    named = [at for at, each in enumerate(places) if len(own) == 1 and each.number in own]
    for at, point in enumerate(points):
        if len(named) < MOST_LABELS and (np.abs(points[named] - point) > room).any(1).all():
            named.append(at)
    return [each.name * (at in named) for at, each in enumerate(places)]


def _squares(homes: Sequence[Home], size: float) -> Pins:
    """Those of one commune wind outwards from its point, each a golden angle from the last."""
    turn = np.array([int(each.id.partition(".")[2]) for each in homes])
    around = APART * np.sqrt(turn) * np.exp(2.4j * turn)
    places = [communes()[each.commune] for each in homes]
    return Pins(
        np.round([each.longitude for each in places] + 1.46 * around.real, 4).tolist(),
        np.round([each.latitude for each in places] + around.imag, 4).tolist(),
        [size] * len(homes),
        [INK] * len(homes),
        [t("{name}: {beds} {beds:bed|beds}", name=each.name, beds=each.beds) for each in homes],
        [f"home-{each.id}" for each in homes],
        "square",
    )


def _classes() -> list[str]:
    _, *others = ends = [*map(change, GROWTH)]
    between = [t("{low} to {high}", low=a, high=b) for a, b in zip(ends, others, strict=False)]
    return [t("Falls"), *between, t("{low} or more", low=ends[-1])]
