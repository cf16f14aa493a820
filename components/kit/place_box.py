"""The search box for a place or a home. `assets/places.js` makes and works it."""

import json
from typing import Any

from dash import html
from dash.development.base_component import Component

from components.charts import Json
from components.kit.cards import attributes
from components.kit.form import Form
from components.translation import t
from compute.settings import Settings


def control(form: Form[Any], view: Settings, name: str, beside: Component) -> Component:
    """The setting `place`, which is called `name` at first. Something stands `beside` its label."""
    id, label = form.id("canton"), t("Place")
    head = html.Div([html.Label(label, htmlFor="place-search"), beside], className="label-row")
    box = search("place-search", "places", data_for=id, data_name=name)
    return form.field("canton", [head, form.hidden("canton", view), box])


def search(id: str, kind: str, **more: str) -> Component:
    """Where the box `id` is made. It finds all `places`, or only `homes`."""
    return html.Div(
        id=f"{id}-place", className="search", **attributes(data_search=kind, data_id=id, **more)
    )


def props(name: str, cantons: tuple[str, ...]) -> dict[str, Json]:
    """By id, what the box shows for the place, and the cantons that the population has."""
    return {"place-search-place": {"data-name": name, "data-cantons": json.dumps(cantons)}}


def words() -> dict[str, str]:
    """By the key that `carecast.word` takes."""
    return {
        "findPlace": t("Canton, district, commune or home"),
        "findHome": t("Name or town"),
        "findMember": t("Add a commune or a district"),
        "noMatch": t("Nothing matches. Enter looks for similar names."),
        "asGroup": t("Enter takes these communes together."),
        "noneMatch": t("Nothing matches."),
        "moreMatches": t("Further matches: {count}. Type more.", count="{count}"),
        "ownRegion": t("Own region"),
        "figuresBack": t("The figures that you entered for this place are back."),
        "figuresKept": t("You have entered figures for this place before."),
        "bringBack": t("Bring them back"),
        "clearFigures": t("Clear them"),
        "groupKept": t("The group keeps its name, beds and openings. Check that they still hold."),
    }
