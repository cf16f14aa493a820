"""Writing a file so that a crash or a full disk leaves the old one as it was."""

import os
import time
import uuid
from contextlib import suppress
from pathlib import Path

from data.messages import InputError, Message

DRAFTS, ABANDONED_SECONDS = "." + "[0-9a-f]" * 32 + ".tmp", 3600


def write_whole(path: Path, text: str) -> None:
    """Write `text` as UTF-8, all of it or none."""
    draft = path.with_name(f".{uuid.uuid4().hex}.tmp")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        _clear_old_drafts(path.parent)
        with draft.open("wb") as file:
            file.write(text.encode())
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    except OSError as error:
        with suppress(OSError):
            draft.unlink()
        raise InputError(
            Message("{file} cannot be written: {cause}.", file=str(path), cause=error.strerror)
        ) from None


def _clear_old_drafts(folder: Path) -> None:
    """Those that a killed process left."""
    for draft in folder.glob(DRAFTS):
        with suppress(OSError):
            if time.time() - draft.stat().st_mtime > ABANDONED_SECONDS:
                draft.unlink()
