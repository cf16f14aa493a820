"""The tools that hand out a whole page, and what the export scripts say."""

from components.exports.content import MOST_ITEMS
from components.translation import t


def of_page() -> dict[str, tuple[str, str]]:
    """Each button's text and hint, by its id."""
    return {
        "report-page": (t("Report on this page"), t("Put the answer and the charts in the report")),
    }


def words() -> dict[str, str]:
    """By the key that `carecast.word` takes."""
    return {
        "pictureCopied": t("The picture is copied."),
        "noClipboard": t("This browser did not allow copying. Download the picture instead."),
        "added": t("Added to the report."),
        "alreadyThere": t("This is already in the report."),
        "openReport": t("Open the report"),
        "reportFull": t("A report holds up to {limit} items. Remove some first.", limit=MOST_ITEMS),
    }
