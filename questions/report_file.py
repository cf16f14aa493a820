"""Writes an answer's planning report to a file."""

import errno
import os
import warnings
from pathlib import Path
from typing import Any

from data.files import cause_of, replace_whole
from data.messages import InputError, Message, quoted
from questions.answer import Answer
from questions.frames import File, path_of


class ReportWarning(UserWarning):
    """The report is written, but does not show all that it should."""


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
    """A file that is there is left alone until the new one is whole, and always if read-only."""
    path, remarks = report_path(file), list[str]()
    content = answer.as_file(path.suffix, remarks.append)
    try:
        if path.exists() and not os.access(path, os.W_OK):
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
        replace_whole(path, content)
    except (OSError, ValueError) as error:
        raise InputError(
            Message(
                "The report could not be written to “{path}”: {cause}.",
                path=quoted(str(path), longest=200),
                cause=cause_of(error),
            )
        ) from None
    for remark in remarks:
        warnings.warn(remark, ReportWarning, stacklevel=3)
    return path
