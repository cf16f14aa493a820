"""Writing a file so that a crash or a full disk leaves the old one as it was.

Windows refuses to replace or remove a file while any program has it open, as virus scanners,
backups and Carecast's other threads do for a moment. So whatever it refuses is tried again.
"""

import os
import shutil
import time
import uuid
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

from data.messages import InputError, Message

DRAFTS, ABANDONED_SECONDS = "." + "[0-9a-f]" * 32 + ".tmp", 3600
WINDOWS = os.name == "nt"
PATIENCE_SECONDS, BRIEFLY_SECONDS, PAUSE_SECONDS = 3.0, 0.2, 0.05
SHARING_VIOLATIONS = (32, 33)

Value = TypeVar("Value")


def write_whole(path: Path, text: str) -> None:
    """Write `text` as UTF-8, all of it or none, and make its folder if need be."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        replace_whole(path, text.encode())
    except OSError as error:
        raise InputError(
            Message("{file} cannot be written: {cause}.", file=str(path), cause=cause_of(error))
        ) from None


def replace_whole(path: Path, content: bytes) -> None:
    """The one way in which Carecast writes a file: a draft beside it, which then takes its name.

    A link stays a link, and the file keeps its permissions.
    """
    if path.exists() and not path.is_file():  # a pipe or a device, which must not be replaced
        path.write_bytes(content)
        return
    path = Path(os.path.realpath(path))
    draft = path.with_name(f".{uuid.uuid4().hex}.tmp")
    try:
        _clear_old_drafts(path.parent)
        with draft.open("wb") as file:
            if not WINDOWS:  # there a mode can only make the draft impossible to remove
                with suppress(OSError):
                    shutil.copymode(path, draft)
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        patiently(lambda: draft.replace(path))
    except BaseException:
        with suppress(OSError):
            draft.unlink()
        raise


def read_saved(path: Path) -> bytes:
    """A saved file. Pages list them all, so it waits only briefly for one that is held."""
    try:
        return patiently(path.read_bytes, BRIEFLY_SECONDS)
    except PermissionError as error:
        raise InputError(
            Message("“{file}” cannot be read: {cause}.", file=path.name, cause=cause_of(error))
        ) from None


def remove(path: Path) -> None:
    """Delete a saved file."""
    try:
        patiently(path.unlink)
    except OSError as error:
        raise InputError(Message("It cannot be removed: {cause}.", cause=cause_of(error))) from None


def patiently(action: Callable[[], Value], seconds: float = PATIENCE_SECONDS) -> Value:
    """Do something to a file, again and again while another program may be holding it."""
    for _ in range(round(seconds / PAUSE_SECONDS) if WINDOWS else 0):
        with suppress(PermissionError):
            return action()
        time.sleep(PAUSE_SECONDS)
    return action()


def cause_of(error: Exception) -> Message | str:
    """Why a file was refused. For a held one, Windows mostly says only that access is denied."""
    if not (WINDOWS and isinstance(error, PermissionError)):
        return getattr(error, "strerror", None) or str(error)
    if getattr(error, "winerror", None) in SHARING_VIOLATIONS:
        return Message("another program has the file open")
    return Message("another program has the file open, or you lack the permission")


def _clear_old_drafts(folder: Path) -> None:
    """Those that a killed process left."""
    for draft in folder.glob(DRAFTS):
        with suppress(OSError):
            if time.time() - draft.stat().st_mtime > ABANDONED_SECONDS:
                draft.unlink()
