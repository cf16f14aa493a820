"""The homes of a commune or a district, with a box for each one's beds. See `assets/homes.js`."""

import json
from typing import Any

from dash import html
from dash.development.base_component import Component

from components.charts import Json
from components.kit import cards
from components.kit.cards import attributes
from components.kit.form import Form
from components.translation import t
from compute.settings import Settings
from data.communes import COUNTED_IN
from questions.beds.answer import Beds

FOLD = "capacity-homes"


def fold(form: Form[Any], view: Settings) -> Component:
    """The settings `homes` and `elsewhere`."""
    words = {
        "head": [
            t("Home"),
            t("Commune"),
            t("Beds in {year}", year=str(COUNTED_IN)),
            t("In this plan"),
        ],
        "counts": t("Count {name}", name="{name}"),
        "beds": t("Beds of {name}", name="{name}"),
    }
    listed = html.Div(
        id="homes-list",
        className="numbers",
        **attributes(data_for=form.id("homes"), data_words=json.dumps(words), data_homes="[]"),
    )
    hint = t("Correct a home’s beds, or untick it to leave it out. Its name opens its own page.")
    elsewhere = t("In homes outside this place. Beds that others hold here are a negative number.")
    parts = [
        form.field("homes", [form.hidden("homes", view), listed, html.Small(hint)]),
        form.number("elsewhere", view, html.Small(elsewhere)),
    ]
    return cards.fold(
        t("The homes and their beds"), [html.Div(parts, className="panel homes")], FOLD, True
    )


def props(answer: Beds) -> dict[str, Json]:
    """By id. A canton shows the fold only if a link has used it."""
    is_used = answer.view.homes or answer.view.elsewhere
    return {
        FOLD: {"hidden": not (answer.local or is_used)},
        "homes-list": {"data-homes": json.dumps(answer.homes)},
    }
