"""Writing a file so that a crash or a full disk leaves the old one as it was."""

import os
import uuid
from contextlib import suppress
from pathlib import Path

from data.messages import InputError, Message


def write_whole(path: Path, text: str) -> None:
    """Write `text` as UTF-8, all of it or none."""
    draft = path.with_name(f".{uuid.uuid4().hex}.tmp")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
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
