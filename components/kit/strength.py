"""Stars other than three rest on an assumed effect. These words and this button say so."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from components.charts import Json
from components.kit.cards import attributes
from components.kit.form import Form
from components.translation import t
from compute.stars import MEASURED_PCT, Quality

KEY = "quality-effect"


def beside(answer: Component, form: Form[Any]) -> Component:
    """An answer, with the button that changes between the paper's strength and the measured one."""
    target = attributes(data_for=form.id(KEY), data_sets="")
    button = html.Button(id=form.id("strength"), className="action strength", hidden=True, **target)
    return html.Div([answer, button], className="with-switch")


def switch_props(form: Form[Any], view: Quality) -> dict[str, Json]:
    """The button's properties, by id."""
    other = view.other_strength_pct
    return {
        form.id("strength"): {"hidden": other is None, "data-sets": other, "children": label(other)}
    }


def label(strength_pct: float | None) -> str:
    """Of a button that leads to a strength."""
    if strength_pct == MEASURED_PCT:
        return t("Use the measured strength")
    return t("Use the paper’s strength")
