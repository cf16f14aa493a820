"""The tools that hand out a whole page, and what the export scripts say."""

from dash import html
from dash.development.base_component import Component

from components.exports.content import MOST_ITEMS
from components.kit.cards import PLANNING_REPORT, attributes
from components.translation import t


def of_page() -> dict[str, tuple[str, str]]:
    """Each button's text and hint, by its id."""
    return {
        "report-page": (t("Report on this page"), t("Put the answer and the charts in the report")),
        "slides-page": (t("Slides of this page"), t("The answer and the charts, for PowerPoint")),
    }


def planning_report(census: str = "", workbook: bool = False) -> Component:
    """A button for each kind of file. `census` is the id of the store of a resident list."""
    kinds = {"docx": t("Word"), "pdf": "PDF", "pptx": t("Slides"), "xlsx": t("Excel") * workbook}
    buttons = [
        html.Button(text, value=ending, type="button", className="action")
        for ending, text in kinds.items()
        if text
    ]
    return html.Div(
        [html.Span(t("Planning report"), id="planning-report-name"), *buttons],
        id=PLANNING_REPORT,
        className="actions",
        role="group",
        **attributes(aria_labelledby="planning-report-name", data_census=census),
    )


def words() -> dict[str, str]:
    """By the key that `carecast.word` takes."""
    return {
        "pictureCopied": t("The picture is copied."),
        "noClipboard": t("This browser did not allow copying. Download the picture instead."),
        "preparing": t("The file is being prepared…"),
        "prepared": t("The file is in your downloads."),
        "planningReport": t("Planning report"),
        "nothingToExport": t("There is no chart to export."),
        "added": t("Added to the report."),
        "alreadyThere": t("This is already in the report."),
        "openReport": t("Open the report"),
        "reportFull": t("A report holds up to {limit} items. Remove some first.", limit=MOST_ITEMS),
    }
