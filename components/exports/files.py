"""A document as a file. Each format's library is loaded only when it is asked for."""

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


def as_file(document: Document, ending: str) -> bytes:
    """For Word, as a PDF, or as slides."""
    match checked(ending):
        case "docx":
            from components.exports.word import as_docx

            return as_docx(document)
        case "pdf":
            from components.exports.pdf import as_pdf

            return as_pdf(document)
        case _:
            from components.exports.slides import as_pptx

            return as_pptx(document)
