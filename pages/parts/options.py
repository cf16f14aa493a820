"""The cards on which options are edited, and their table. `assets/options.js` makes both."""

import json
from collections.abc import Mapping, Sequence
from typing import Any, cast

from dash import html
from dash.development.base_component import Component

from components.charts import Json
from components.kit.cards import attributes
from components.kit.form import Form
from components.translation import t
from compute.options import LONGEST_NAME, MOST_OPTIONS
from compute.planning import Changes
from compute.settings import Choice, Number, Settings, Spec
from questions.findings import Finding
from questions.options import Card


def editor(
    form: Form[Any], view: Settings, keys: Sequence[str], hints: Mapping[str, str]
) -> Component:
    """The setting `options`. Each has a control for these `keys`, and keeps any others."""
    specs = {spec.key: spec for spec in view.specs().values()}
    given = {
        "fields": [_field(specs[key], hints.get(key, "")) for key in keys],
        "words": _words(),
        "most": MOST_OPTIONS,
        "longest": LONGEST_NAME,
    }
    cards = html.Div(
        id="options-cards",
        **attributes(
            data_for=form.id("options"), data_pinned=form.id("pinned"), data_given=json.dumps(given)
        ),
    )
    group = form.group("options", [form.hidden("options", view), cards])
    cast(Any, group).className += " with-options"
    return group


def table() -> Component:
    """The place for the comparison."""
    name = attributes(aria_label=t("The options side by side"))
    return html.Div(
        [
            html.Div(id="options-table", className="numbers", role="region", tabIndex=0, **name),
            html.P(id="options-notes", className="aside"),
        ],
        className="panel options-table",
    )


def props(cards: Sequence[Card], found: Finding, usual: Mapping[str, str]) -> dict[str, Json]:
    """By id. `usual` has, by key, what an empty control stands for."""
    return {
        "options-cards": {"data-cards": json.dumps(cards), "data-usual": json.dumps(usual)},
        "options-table": {"data-table": json.dumps([found.rows, [*found.strong], found.notes])},
    }


def _field(spec: Spec, hint: str) -> Json:
    field: Json = {
        "key": spec.key,
        "label": t(spec.label),
        "hint": hint,
        "isList": isinstance(spec, Changes),
    }
    if isinstance(spec, Choice):
        field["choices"] = {value: t(name) for value, name in spec.options.items()}
    if isinstance(spec, Number) and spec.unit:
        field["unit"] = t(spec.unit)
    return field


def _words() -> dict[str, str]:
    return {
        "new": t("New option"),
        "unnamed": t("Option {name}", name="{name}"),
        "copyOf": t("{name} (copy)", name="{name}"),
        "edit": t("Edit"),
        "done": t("Done"),
        "copy": t("Copy"),
        "adopt": t("Keep and edit these"),
        "full": t("Up to {limit} options can be compared.", limit=MOST_OPTIONS),
        "asUsual": t("As without measures"),
        "year": t("Year"),
        "beds": t("± beds"),
        "incomplete": t("An opening or a closure counts once it has its year and its beds."),
    }
