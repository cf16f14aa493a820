"""A place to drop a table file."""

import base64

from dash import dcc, html
from dash.development.base_component import Component

from components.kit.cards import attributes
from components.translation import t
from data.messages import InputError
from data.reading.other_formats import NOT_A_TABLE
from data.reading.sheets import LARGEST_FILE, TOO_LARGE


def drop_zone(id: str, hint: str = "") -> Component:
    """`dcc.Upload` silently drops a file that is too large, so `assets/dialogs.js` says so."""
    prompt = [
        html.Button(t("Choose a file"), type="button", className="action"),
        html.Span(hint or t("or drop a CSV or Excel file here")),
    ]
    return html.Div(
        [
            dcc.Upload(
                prompt, id=id, max_size=LARGEST_FILE, className="drop actions", style_active={}
            ),
            html.P(id=f"{id}-name", className="chosen-file"),
            html.P(t(TOO_LARGE), className="refusal too-large", role="alert"),
        ],
        className="upload",
        **attributes(data_limit=str(LARGEST_FILE), data_upload=id),
    )


def uploaded_bytes(contents: object) -> bytes:
    """The file in the data URL that the browser sent."""
    try:
        return base64.b64decode(str(contents).partition(",")[2], validate=True)
    except ValueError:
        raise InputError(NOT_A_TABLE) from None
