"""Results kept on disk. The cache may fail in any way without changing or blocking a result."""

import hashlib
import json
import logging
import os
import sqlite3
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import Future
from contextlib import suppress
from functools import cache
from pathlib import Path
from queue import SimpleQueue
from typing import Any, TypeVar

import diskcache
from pydantic import BaseModel, ConfigDict, ValidationError

import compute
from data import files, folders, law
from data.tables import PUBLISHED

SIZE_LIMIT_BYTES = 64 * 2**20
PATIENCE_SECONDS = 0.25

Model = TypeVar("Model", bound=BaseModel)
Action = Callable[[diskcache.Cache], Any]
log = logging.getLogger(__name__)


class Result(BaseModel):
    """Plain, finite numbers that survive a round trip through JSON exactly."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)


def cached(kind: type[Model], inputs: Sequence[str], calculate: Callable[[], Model]) -> Model:
    """The stored result for `inputs` under this version of the code, or else a new one."""
    store = _store(folders.cache())
    key = _digest(json.dumps([kind.__name__, code_version(), *inputs]))
    if (text := store.get(key)) is not None:
        with suppress(ValidationError):
            return kind.model_validate_json(text)
    result = calculate()
    store.set(key, result.model_dump_json())
    return result


@cache
def code_version() -> str:
    """The release, and a digest of the models' source and tables, so that an edit counts too."""
    digest = hashlib.sha256()
    for path in sorted([*Path(__file__).parent.rglob("*.py"), *PUBLISHED.rglob("*.csv"), law.FILE]):
        digest.update(path.read_bytes())
    return f"{compute.__version__}+{digest.hexdigest()}"


class Store:
    """Text by key, bounded in size. Any failure reads as "not there".

    diskcache retries a locked database for a minute, so one background thread does all the
    disk work, and callers wait for it only briefly.
    """

    def __init__(self, folder: Path, size_limit: int = SIZE_LIMIT_BYTES) -> None:
        self._folder = folder
        self._size_limit = size_limit
        self._jobs: SimpleQueue[tuple[Action, Future[Any]]] = SimpleQueue()
        self._overdue: Future[Any] | None = None
        threading.Thread(target=self._work, name="cache", daemon=True).start()

    def get(self, key: str) -> str | None:
        """The text stored under `key`, if its checksum holds."""
        stored = self._attempt(lambda disk: disk.get(key))
        checksum, _, text = stored.partition(" ") if isinstance(stored, str) else ("", "", "")
        return text if checksum == _digest(key + text) else None

    def set(self, key: str, text: str) -> None:
        """Store `text`, dropping the oldest entries when the cache is full."""
        self._attempt(lambda disk: disk.set(key, f"{_digest(key + text)} {text}"))

    def _attempt(self, action: Action) -> Any:
        if self._overdue is not None and not self._overdue.done():
            return None
        answer: Future[Any] = Future()
        self._jobs.put((action, answer))
        try:
            return answer.result(PATIENCE_SECONDS)
        except TimeoutError:
            self._overdue = answer
            return None

    def _work(self) -> None:
        disk = None
        while True:
            action, answer = self._jobs.get()
            result, damaged = None, False
            try:
                if disk is None:
                    disk = self._open()
                result = action(disk)
            except Exception as error:
                log.info("The result cache is skipped: %r", error)
                damaged = type(error) is sqlite3.DatabaseError  # not just busy or full
                with suppress(Exception):
                    if disk is not None:
                        disk.close()
                disk = None
            if damaged:  # only now, when no traceback keeps a cursor, and with it the file, open
                self._remove()
            answer.set_result(result)

    def _remove(self) -> None:
        """What another process still holds is removed at a later try."""
        with suppress(OSError):
            for file in sorted(self._folder.glob(f"{diskcache.core.DBNAME}*")):
                files.patiently(file.unlink, files.BRIEFLY_SECONDS)

    def _open(self) -> diskcache.Cache:
        self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        if os.name == "posix":
            status = self._folder.stat()
            if status.st_uid != os.getuid():
                raise PermissionError("the folder belongs to another user")
            if status.st_mode & 0o077:
                self._folder.chmod(status.st_mode & 0o700)
        return _Cache(
            str(self._folder),
            timeout=PATIENCE_SECONDS,
            disk=_TextDisk,
            size_limit=self._size_limit,
            sqlite_mmap_size=0,  # or the server's memory would grow with the file
            sqlite_cache_size=256,
            sqlite_synchronous=0,  # a power cut may spoil entries, which the checksum notices
            eviction_policy="least-recently-stored",
        )


class _Cache(diskcache.Cache):  # type: ignore[misc]
    """Closes a database that it fails to open. Windows removes no file that is open."""

    def __init__(self, directory: str, **settings: object) -> None:
        try:
            super().__init__(directory, **settings)
        except Exception:
            self.close()
            raise


class _TextDisk(diskcache.Disk):  # type: ignore[misc]
    """Keeps JSON text in the database itself.

    The stock disks unpickle what they find (CVE-2025-69872), and open or delete whatever file
    an entry names. This one does neither.
    """

    def get(self, key: object, raw: bool) -> object:
        return key

    def store(self, value: str, read: bool, key: object = None) -> tuple[int, int, None, str]:
        return 0, diskcache.core.MODE_RAW, None, value

    def fetch(self, mode: int, filename: object, value: object, read: bool) -> object:
        return value if mode == diskcache.core.MODE_RAW else None

    def remove(self, file_path: str) -> None:
        """No entry has a file."""


@cache
def _store(folder: Path) -> Store:
    return Store(folder)


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()
