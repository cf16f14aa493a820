"""The tools at the top of every page, and the words that the browser's scripts say."""

import json

from dash import html
from dash.development.base_component import Component

from components.exports.content import MOST_ITEMS
from components.kit import export_tools
from components.kit.cards import attributes
from components.translation import LANGUAGES, language, t
from compute.resident.comparison import MOST_ENTRIES


def toolbar() -> Component:
    """`assets/sharing.js` and `assets/report-store.js` act on these by their ids."""
    tools = {
        "copy-link": (t("Copy link"), t("A link to exactly this view")),
        "save-file": (t("Save"), t("Save these settings to a file")),
        "open-file": (t("Open"), t("Open saved settings")),
        "present": (t("Present"), t("Hide the controls and enlarge the type (key P)")),
        **export_tools.of_page(),
    }
    return html.Div(
        [
            *(
                html.Button(text, id=id, title=hint, type="button", className="tool")
                for id, (text, hint) in tools.items()
            ),
            _language_switch(),
        ],
        className="page-tools",
    )


def messages() -> Component:
    """Where the scripts' messages show. It also carries their words, translated."""
    words = {
        **export_tools.words(),
        "linkCopied": t("The link is copied."),
        "copyByHand": t("This browser did not allow copying. Copy the link from here:"),
        "noServer": t("Carecast’s server did not answer. Is it still running?"),
        "presenting": t("Press P or Esc to stop presenting."),
        "noStorage": t("The browser’s storage is full or switched off, so this was not kept."),
        "unreadable": t(
            "What this browser has stored is damaged or from a newer Carecast. It is left as it is."
        ),
        "compared": t("Added to the comparison."),
        "alreadyCompared": t("This scenario is already in the comparison."),
        "openComparison": t("Open the comparison"),
        "comparisonFull": t("A comparison holds a baseline and six scenarios. Remove one first."),
        "correctFirst": t("Correct the marked setting first."),
        "remove": t("Remove"),
        "rename": t("Rename"),
        "name": t("Name"),
        "cancel": t("Cancel"),
        "removeForAll": t("Remove it for everyone on this server? Links to it will stop working."),
        "removed": t("Removed."),
        "undo": t("Undo"),
        "cancelled": t("Cancelled."),
        "model": t("Model"),
        "close": t("Close"),
        "wholeNumber": t("Enter a whole number."),
    }
    data = json.dumps({"words": words, "mostItems": MOST_ITEMS, "mostEntries": MOST_ENTRIES})
    return html.Div(id="messages", role="status", **attributes(data_carecast=data))


def _language_switch() -> Component:
    """Each language under its own name."""
    options = [
        html.Option(name, value=code, lang=code, selected=code == language.get())
        for code, name in LANGUAGES.items()
    ]
    return html.Select(
        options, id="language", className="tool", **attributes(aria_label=t("Language"))
    )
