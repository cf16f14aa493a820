"""The dialog in which a user groups communes. `assets/regions.js` works it."""

import json

from dash import html
from dash.development.base_component import Component

from components.kit import cards
from components.kit.cards import attributes
from components.translation import t
from compute.beds.own_regions import MOST_REGIONS
from data.reading.sheets import LARGEST_FILE, TOO_LARGE


def button(text: str = "", className: str = "tool") -> Component:
    """Opens the dialog."""
    return html.Button(
        text or t("Own regions…"), type="button", className=f"{className} regions-open"
    )


def dialog() -> Component:
    """The regions, a way to bring in many at once, and what they miss or share."""
    intro = t(
        "Group communes into your own regions. They are kept in this browser, and travel in the "
        "links and scenario files that use them."
    )
    hint = t(
        "Names or numbers of communes make one region. For several, paste two columns, commune and "
        "region, or lines such as “Lake: Sursee, Oberkirch”."
    )
    listing = [
        html.Label(t("Paste a list"), htmlFor="regions-text"),
        html.Div(id="regions-text-place"),
        html.Small(hint),
        html.Div(
            [
                html.Button(t("Read the list"), id="regions-read", className="action"),
                html.Button(t("Choose a spreadsheet"), id="regions-file", className="action"),
            ],
            className="actions mt-2",
        ),
    ]
    actions = [
        html.Button(t("Cancel"), className="action", **attributes(data_closes="regions-dialog")),
        html.Button(t("Save and use"), id="regions-save", className="action primary"),
    ]
    given = json.dumps({"words": _words(), "most": MOST_REGIONS, "largest": LARGEST_FILE})
    content = [
        html.Div(id="regions-list", **attributes(data_given=given)),
        html.Button(t("New region"), id="regions-new", className="action"),
        html.Div(listing, className="field mt-3"),
        html.Div(id="regions-read-as", role="status"),
        html.Ul(id="regions-status", className="caveats", **attributes(aria_live="polite")),
        html.Div(id="regions-refusal", role="alert"),
        html.Div(actions, className="actions"),
    ]
    return cards.dialog("regions-dialog", t("Own regions"), intro, content)


def _words() -> dict[str, str]:
    name, names = "{name}", "{names}"
    return {
        "unnamed": t("Region {name}", name=name),
        "name": t("Name of the region"),
        "open": t("Save and open"),
        "leftOut": t("{area}, in no region: {names}.", area="{area}", names=names),
        "twice": t("In more than one region: {names}.", names=names),
        "further": t("{name} and {count} other communes", name=name, count="{count}"),
        "noName": t("Give each region a name."),
        "sameName": t("Two regions are called “{name}”.", name=name),
        "sameMembers": t(
            "“{name}” and “{other}” have the same communes.", name=name, other="{other}"
        ),
        "empty": t("“{name}” has no commune yet. Add one, or remove the region.", name=name),
        "tooMany": t("At most {limit} regions fit.", limit=MOST_REGIONS),
        "tooLarge": t(TOO_LARGE),
        "undecided": t("Choose a commune for each open entry, or leave it out."),
        "leaveOut": t("Leave out"),
        "replaced": t("The list has replaced the communes of: {names}.", names=names),
        "fromLink": t("From this link, not saved yet"),
        "enteredApart": t(
            "The beds that you entered for {names} are not in these figures. They count there, and "
            "for an own region also under “Own regions”.",
            names=names,
        ),
        "check": t(
            "Saved. These regions have other communes now, and keep the beds and residents that "
            "you entered, so check those: {names}.",
            names=names,
        ),
        "saved": t("The regions are saved in this browser."),
    }
