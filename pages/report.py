"""`/report`: the charts that this browser has collected. `assets/report.js` fills the page."""

from dash import Input, dcc, html
from dash.development.base_component import Component

from components.kit import cards
from components.kit.screen import fill_in_browser
from components.translation import t
from data.messages import Message
from pages.page import Page


def layout(**_: object) -> Component:
    """The report lives in the browser's storage, so the link holds nothing."""
    words = {
        "title": t("Title"),
        "notes": t("Introduction"),
        "note": t("Your note"),
        "withTable": t("Include the key table"),
        "up": t("Move up"),
        "down": t("Move down"),
        "source": t("Open this view"),
        "otherLanguage": t(
            "This was added in another language, and stays in it. To change that, open this view "
            "and add it again."
        ),
        "untitled": t("Carecast report"),
    }
    downloads = [
        html.Button(
            t("Download for Word"), id="report-docx", value="docx", className="action primary"
        ),
        html.Button(t("Download as PDF"), id="report-pdf", value="pdf", className="action"),
        html.Button(t("Download as slides"), id="report-pptx", value="pptx", className="action"),
    ]
    notes = t("Word and PDF print your notes. On slides, they go into the speaker’s notes.")
    controls = [
        html.Div(id="report-fields"),
        html.Div(downloads, id="report-files", className="actions"),
        html.P(notes, className="aside mt-3"),
        html.P(t("The report is kept in this browser only."), className="aside"),
        html.Button(t("Start a new report"), id="report-clear", className="reset tool"),
    ]
    empty = t(
        "Nothing here yet. Choose “Add to report” under any chart, or “Report on this page” "
        "under “Export” at the top of a page."
    )
    content = [
        dcc.Store("report-words", data=words),
        html.P(empty, id="report-empty", className="answer", hidden=True),
        html.Ol(id="report-items"),
    ]
    return html.Div(cards.page(t("Your report"), controls, content), className="report")


page = Page("/report", Message("Report"), layout)
fill_in_browser("report-items", "startReport", Input("report-words", "data"))
