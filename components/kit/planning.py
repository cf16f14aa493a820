"""Controls for openings, lists of areas and a baseline. See `assets/bed-planning.js`."""

from typing import Any

import dash_bootstrap_components as dbc
from dash import html
from dash.development.base_component import Component

from components.charts import Json
from components.kit.cards import attributes
from components.kit.form import Form
from components.translation import t
from compute.quantities import BEDS
from compute.settings import Settings

PLACE_KEYS = ("place", "canton", "area")


def planned(
    form: Form[Any], view: Settings, when: str, entry: str, hint: str, in_months: str = ""
) -> Component:
    """The setting `planned` as a list. `entry` words an item, and keeps its placeholders.

    `in_months` words one whose time is a month, and not a year. What is typed but not added is
    marked so, and kept for the place that the form names.
    """
    boxes = [
        part
        for key, name in (("time", when), ("beds", t("± beds")))
        for part in (
            html.Label(name, htmlFor=f"planned-{key}", className="visually-hidden"),
            dbc.Input(id=f"planned-{key}", placeholder=name, value="", autoComplete="off"),
        )
    ]
    add = html.Button(t("Add"), id="planned-add", type="button", className="action")
    listed = html.Ul(
        id="planned-list",
        className="chips",
        **attributes(
            data_for=form.id("planned"),
            data_entry=entry,
            data_in_months=in_months or entry,
            data_units=BEDS,
            data_place=" ".join(form.id(key) for key in PLACE_KEYS if key in form.inputs),
        ),
    )
    pending = html.Small(t("Not in the plan yet. Press “Add”."), className="pending")
    parts = [html.Div([*boxes, add, pending], className="entry"), html.Small(hint), listed]
    return form.group("planned", [form.hidden("planned", view), *parts])


def picker(form: Form[Any], key: str, view: Settings, label: str, options: list[Json]) -> Component:
    """A setting of several names, as a list to add them from. `assets/cantons.js` works it."""
    parts = [
        form.hidden(key, view),
        html.Label(label, htmlFor=f"{key}-add", className="visually-hidden"),
        dbc.Select(options, "", id=f"{key}-add", placeholder=t("Add…")),
        html.Ul(id=f"{key}-list", className="chips", **attributes(data_for=form.id(key))),
    ]
    return form.group(key, parts)


def pin(form: Form[Any], view: Settings) -> Component:
    """The setting `pinned` as two buttons, and the link that resets all settings."""
    target = attributes(data_for=form.id("pinned"))
    buttons = [
        html.Button(
            t("Pin these settings"),
            id="pin",
            className="action",
            **target,
            **attributes(data_plan=""),
        ),
        html.Button(t("Unpin"), id="unpin", className="action", hidden=True, **target),
        form.reset(),
    ]
    parts = [form.hidden("pinned", view), html.Div(buttons, className="actions ends")]
    return html.Div(form.group("pinned", parts), className="unlabelled")


def pin_props(view: Settings, plan: Settings) -> dict[str, Json]:
    """What the buttons need to know, by id. `plan` is what pinning would keep."""
    return {
        "pin": {"data-plan": view.specs()["pinned"].write(plan)},
        "unpin": {"hidden": not view.written()["pinned"]},
    }
