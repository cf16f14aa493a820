"""The tools at the top of every page, and the words that the browser's scripts say."""

import json
from collections.abc import Mapping

from dash import html
from dash.development.base_component import Component

from components.exports.content import MOST_ITEMS
from components.kit import export_tools, place_box, presenting
from components.kit.cards import attributes
from components.translation import LANGUAGES, language, t
from compute.resident.comparison import MOST_ENTRIES


def toolbar() -> Component:
    """The scripts act on these by their ids."""
    tools = {
        "copy-link": (t("Copy link"), t("A link to exactly this view")),
        "save-file": (t("Save"), t("Save these settings to a file")),
        "open-file": (t("Open"), t("Open saved settings")),
        "present": (t("Present"), t("Large type, and one chart to a screen (key P)")),
    }
    exports = [
        html.Summary(t("Export"), className="tool"),
        html.Div(_buttons(export_tools.of_page()), className="panel"),
    ]
    menu = html.Details(exports, id="export-page", className="menu")
    return html.Div([presenting.tools(), *_buttons(tools), menu], className="page-tools")


def messages() -> Component:
    """Where the scripts' messages show. It also carries their words, translated."""
    words = {
        **export_tools.words(),
        **place_box.words(),
        "linkCopied": t("The link is copied."),
        "copyByHand": t("This browser did not allow copying. Copy the link from here:"),
        "noServer": t("Carecast’s server did not answer. Is it still running?"),
        "presenting": t("The arrow keys step through the charts. P or Esc ends the presentation."),
        "signIn": t("The network asks you to sign in again."),
        "openSignIn": t("Sign in in a new tab"),
        "noGateway": t("The network cannot reach Carecast’s server (error {code}).", code="{code}"),
        "serverFault": t("The server could not answer this request (error {code}).", code="{code}"),
        "tooLarge": t("The network refused this request as too large (error 413)."),
        "earlier": t("{work} (earlier)", work="{work}"),
        "hangs": t("Carecast’s server has not answered for over ten seconds."),
        "outdated": t("The dimmed results do not match the settings."),
        "retrying": t("Carecast keeps trying, and catches up by itself."),
        "invalid": t("A setting needs correcting. Until then, these are the last valid results."),
        "notCurrent": t("The results do not match the settings yet, so they cannot be passed on."),
        "takenOver": t("Taken over from your other pages: {list}.", list="{list}"),
        "fromPage": t("As on the page “{page}”", page="{page}"),
        "setting": t("{name}: {value}", name="{name}", value="{value}"),
        "byDefault": t("the default"),
        "inUse": t("The other pages now use it."),
        "nothingToUndo": t("There is nothing to undo on this page."),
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


def _buttons(tools: Mapping[str, tuple[str, str]]) -> list[Component]:
    return [
        html.Button(text, id=id, title=hint, type="button", className="tool")
        for id, (text, hint) in tools.items()
    ]


def language_switch() -> Component:
    """Each language under its own name."""
    options = [
        html.Option(name, value=code, lang=code, selected=code == language.get())
        for code, name in LANGUAGES.items()
    ]
    return html.Select(
        options, id="language", className="tool", **attributes(aria_label=t("Language"))
    )
