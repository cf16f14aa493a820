"""Writes an answer's planning report to a file."""

import os
from pathlib import Path
from typing import Any

from data.files import cause_of, patiently
from data.messages import InputError, Message, quoted
from questions.answer import Answer
from questions.frames import File, path_of


def report_path(file: File) -> Path:
    """Where a report is to go. Its ending says which kind of file it is."""
    from components.exports.files import checked

    if not isinstance(file, str | os.PathLike):
        raise InputError(
            Message("Give the path of a file, not “{kind}”.", kind=type(file).__name__)
        )
    if (path := path_of(file)).suffix.lower() != ".xlsx":
        checked(path.suffix or path.name)
    return path


def write_report(answer: Answer[Any], file: File) -> Path:
    """A file that is there is left alone until the new one is made."""
    path = report_path(file)
    content = answer.as_file(path.suffix)
    try:
        patiently(lambda: path.write_bytes(content))
    except (OSError, ValueError) as error:
        raise InputError(
            Message(
                "The report could not be written to “{path}”: {cause}.",
                path=quoted(str(path), longest=200),
                cause=cause_of(error),
            )
        ) from None
    return path
