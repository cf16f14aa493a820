"""The list of scenarios. `assets/compare.js` builds it from this description and edits it."""

from collections.abc import Sequence

from dash import Input, dcc, html
from dash.development.base_component import Component

from components.charts import Json
from components.charts.style import GLYPHS
from components.kit import model_choice, strength
from components.kit.cards import attributes
from components.kit.form import as_typed
from components.kit.screen import fill_in_browser
from components.translation import number, t
from compute.resident.comparison import RANGES, Comparison, Entry
from compute.settings import Choice, Number, Spec
from data.messages import Message

PRESET_NAMES = {
    "profile": Message("Five profiles"),
    "gender": Message("Women and men"),
    "entry_age": Message("Entry at 70, 80, 90"),
    "state": Message("Four entry states"),
    "quality": Message("One to five stars"),
}
FIRST = ("name", "model", "place")
LIST, SWITCH = "compare-scenarios", "compare-strength"
entries = Input("compare-entries", "data")


def scenarios(comparison: Comparison) -> Component:
    """The editor, and the store through which it hands its values to the page's callback."""
    name, *others = sorted(
        Entry.specs().items(), key=lambda item: [item[0] != field for field in FIRST]
    )
    description = {
        "fields": [_field(spec, field in (*FIRST, *RANGES)) for field, spec in (name, *others)],
        "defaults": Entry().written(),
        "entries": [_typed(entry) for entry in comparison.entries],
        "baseline": comparison.baseline - 1,
        "marks": [[f"var(--scenario-{at})", glyph] for at, glyph in enumerate(GLYPHS.values())],
        "presets": {
            field: [Entry.specs()[field].key, list(map(str, RANGES[field]))] for field in RANGES
        },
        "words": {
            "assumptions": t("Assumptions"),
            "baseline": t("baseline"),
            "copy": t("Copy"),
            "replaced": t("The ready-made comparison has replaced the list."),
            "makeBaseline": t("Make baseline"),
        },
    }
    values = {"baseline": str(comparison.baseline)} | {
        f"{place}.{key}": text
        for place, entry in enumerate(comparison.entries, 1)
        for key, text in _typed(entry).items()
    }
    return html.Fieldset(
        [
            html.Legend(t("Scenarios")),
            html.Div(id="compare-list"),
            html.Button(t("Add a scenario"), id="compare-add", type="button", className="action"),
            dcc.Store("compare-description", data=description),
            dcc.Store("compare-entries", data=values),
        ],
        id=LIST,
        className="field",
    )


def colour_props(colours: Sequence[str]) -> dict[str, Json]:
    """What gives each scenario's mark in the list the colour that it has in the charts."""
    return {LIST: {"style": {f"--scenario-{at}": colour for at, colour in enumerate(colours)}}}


def presets() -> Component:
    """Each varies one trait of the baseline."""
    buttons = [
        html.Button(t(name), value=field, type="button", className="action preset")
        for field, name in PRESET_NAMES.items()
    ]
    return html.Fieldset(
        [
            html.Legend(t("Ready-made, from the baseline")),
            html.Div(buttons, className="actions"),
        ],
        className="field",
    )


def switch() -> Component:
    """The button that changes the strength of the stars in every scenario."""
    target = attributes(data_strength="")
    return html.Button(id=SWITCH, className="action strength", hidden=True, **target)


def switch_props(other_pct: float | None) -> dict[str, Json]:
    """The button's properties, by id."""
    label = strength.label(other_pct)
    return {SWITCH: {"hidden": other_pct is None, "data-strength": other_pct, "children": label}}


def hints(comparison: Comparison) -> dict[str, str]:
    """What each scenario's empty tariff boxes stand for, by the key of their place."""
    specs = Entry.specs()
    return {
        f"hint-{at}.{specs[field].key}": t(
            "Empty: {figure}, which follows the place.", figure=number(figure, 2)
        )
        for at, entry in enumerate(comparison.entries, 1)
        for field, figure in entry.followed().items()
    }


def _typed(entry: Entry) -> dict[str, str]:
    """What its controls hold. A tariff that follows the place is empty, so that it goes on to."""
    following = {Entry.specs()[field].key for field in entry.followed()} - {*entry.changes()}
    typed = {spec.key: as_typed(spec, getattr(entry, name)) for name, spec in Entry.specs().items()}
    return typed | dict.fromkeys(following, "")


def _field(spec: Spec, common: bool) -> Json:
    field: Json = {"key": spec.key, "label": t(spec.label), "common": common}
    if spec.key == "model":
        field["models"] = model_choice.choices()
    elif isinstance(spec, Choice):
        field["options"] = [
            {"value": value, "label": t(name)} for value, name in spec.options.items()
        ]
    elif spec.key == "quality":
        field["options"] = [
            {"value": str(stars), "label": t("{stars}★", stars=stars)}
            for stars in RANGES["quality"]
        ]
    elif isinstance(spec, Number) and spec.unit:
        field["unit"] = t(spec.unit)
        if spec.follows:
            field["follows"] = True
        elif spec.source:
            default = spec.show(float(Entry().written()[spec.key]))
            field["hint"] = t("Default: {default}. {source}.", default=default, source=spec.source)
    return field


fill_in_browser("compare-list", "startEditor", Input("compare-description", "data"))
