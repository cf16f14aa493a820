"""The control that chooses a resident model. `assets/own-model.js` is the browser's half."""

import json
from typing import Any

from dash import html
from dash.development.base_component import Component

from components.charts import Json
from components.kit.cards import attributes
from components.kit.form import Form
from components.translation import shown, t
from compute.resident.choice import offered
from compute.settings import Settings
from data.models.formats import Covariate
from data.models.names import term_name, value_name


def choices() -> list[Json]:
    """Every model, with its covariates and the controls that it ignores."""
    return [
        {
            "id": model.id,
            "name": t(model.name),
            "fields": [_field(each) for each in model.covariates],
            "ignores": model.ignored,
            "byLevel": model.states.by_level,
        }
        for model in offered()
    ]


def _field(covariate: Covariate) -> Json:
    low, high = covariate.typical[0], covariate.typical[-1]
    hint = t("Eight in ten lie from {low} to {high}.", low=low, high=high)
    return {
        "name": covariate.name,
        "label": shown(term_name(covariate.name)),
        "labels": [
            t("{value}", value=value_name(covariate, each)) for each in covariate.categories
        ],
        "options": covariate.categories,
        "usual": covariate.usual,
        "hint": "" if covariate.categories else hint,
    }


def control(form: Form[Any], view: Settings) -> Component:
    """The setting `model`. It shows only once there is something to choose."""
    listed = choices()
    place = html.Div(**attributes(data_models=json.dumps(listed), data_for=form.id("model")))
    return html.Div(
        form.group("model", [form.hidden("model", view), place]), hidden=len(listed) < 2
    )
