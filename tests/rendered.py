"""What the pages say with real values. `python -m tests.rendered de` prints it, to be reread."""

import sys

from dash.development.base_component import Component

import app  # noqa: F401  registers the pages' forms
from components.settings_text import with_unit
from components.translation import language
from pages import (
    beds,
    cantons,
    compare,
    evidence,
    facility,
    financing,
    fit,
    lifetime,
    quality,
    resident,
)
from pages.parts import fit_results as results

ONE_BED = {"a": "1", "b": "0", "c": "0", "d": "0", "beds": "1"}
VIEWS = [
    (resident, {}),
    (resident, {"place": "VD", "profile": "all", "quality": "5", "months": "1", "state": "mix"}),
    (resident, {"place": "study", "age": "100", "growth": "2", "discount": "1", "months": "18"}),
    (compare, {"1.place": "CH", "2.quality": "1", "2.profile": "tumor", "3.insurer-rate": "10.5"}),
    (cantons, {"canton": "TI", "with": "VS"}),
    (cantons, {"population": "built-in", "outcome": "institution", "measure": "share"}),
    (beds, {}),
    (beds, {"canton": "VD", "use": "steady", "delay": "1.5", "at-home": "5", "planned": "2030:1"}),
    (beds, {"canton": "JU", "use": "falling", "planned": "2030:1", "pinned": "canton=JU"}),
    (beds, {"canton": "AI", "places": "1", "residents": "1", "compare": "occupancy"}),
    (beds, {"canton": "ZH", "places": "50000", "pinned": "canton=ZH&planned=2031:-1"}),
    (beds, {"canton": "commune-1103", "homes": "1103.2:0", "elsewhere": "1"}),
    (beds, {"canton": "commune-708"}),
    (beds, {"canton": "district-312", "by": "commune", "residents": "1050"}),
    (beds, {"canton": "LU", "by": "region", "own-regions": "A:1103,1&places=1;B:1103,1095"}),
    (cantons, {"canton": "commune-261", "with": "ZH"}),
    (facility, {}),
    (facility, {**ONE_BED, "short-beds": "1", "wing": "general", "wing-beds": "1"}),
    (facility, {"mix": "own", "stay": "30", "planned": "6:-1,2031:1", "pinned": "beds=120"}),
    (facility, {"wing": "dementia", "quality": "4", "lodging": "180.5", "pinned": "beds=120"}),
    (quality, {"frailty": "2"}),
    (lifetime, {"age": "80"}),
    (financing, {"age": "70"}),
    (evidence, {}),
]
SHOWN = {"children", "options", "label", "title", "subtitle", "source", "notes", "caveats", "text"}
SHOWN |= {"name", "aria-label", "placeholder", "ticktext", "panels", "values"}


def words(value, shown=False):
    """Every text in a layout or a chart."""
    if isinstance(value, Component):
        value = value.to_plotly_json()["props"]
    if isinstance(value, dict):
        for key, item in value.items():
            yield from words(item, key in SHOWN and item != value.get("id"))
    elif isinstance(value, list | tuple):
        for item in value:
            yield from words(item, shown)
    elif shown and isinstance(value, str) and value != "row":
        yield value


def on_screen(view):
    """The texts, charts and assumptions in a callback's value."""
    return [
        *words([*view["texts"].values(), *view["problems"].values()], shown=True),
        *words([view["charts"], view["props"]]),
        *(
            f"{name} | {with_unit(value, unit)} | {source}"
            for rows in view["assumptions"]
            for name, value, unit, source in rows
        ),
    ]


def page_says(page, query):
    """For the settings in a link."""
    settings, _ = page.form.from_link(query)
    return [*on_screen(page.update(settings.written())), *words(page.layout(**query))]


def fit_says():
    """The fitting page, with both of its examples fitted."""
    example = {"example": True, "guess": True, "fit": True}
    views = [work(example, lambda *_: None) for work in (results.of_assessments, results.of_counts)]
    return [*words(fit.layout()), *(text for view in views for text in on_screen(view))]


def everything():
    """Each text once."""
    said = [text for page, query in VIEWS for text in page_says(page, query)]
    return [*dict.fromkeys([*said, *fit_says()])]


if __name__ == "__main__":
    language.set(sys.argv[1])
    print(*everything(), sep="\n")
