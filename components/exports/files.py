"""A document as a file. Each format's library is loaded only when it is asked for."""

from collections.abc import Callable

from components.exports import OFFICE
from components.exports.document import Document
from data.messages import InputError, Message, quoted

MEDIA_TYPES = {
    "docx": f"{OFFICE}.wordprocessingml.document",
    "pdf": "application/pdf",
    "pptx": f"{OFFICE}.presentationml.presentation",
}
WORKBOOK = f"{OFFICE}.spreadsheetml.sheet"


def checked(ending: str) -> str:
    """A file name's ending as a key of `MEDIA_TYPES`."""
    if (key := ending.lower().removeprefix(".")) not in MEDIA_TYPES:
        raise InputError(
            Message(
                "A report’s name must end in .docx, .pdf or .pptx, not “{ending}”.",
                ending=quoted(ending),
            )
        )
    return key


def as_file(document: Document, ending: str, tell: Callable[[str], None] | None = None) -> bytes:
    """For Word, as a PDF, or as slides. `tell` hears of what the file cannot show."""
    match checked(ending):
        case "docx":
            from components.exports.word import as_docx

            return as_docx(document)
        case "pdf":
            from components.exports.pdf import as_pdf

            return as_pdf(document, tell)
        case _:
            from components.exports.slides import as_pptx

            return as_pptx(document)
