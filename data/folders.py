"""Where Carecast keeps files on the user's machine."""

import os
from pathlib import Path

import platformdirs


def cache() -> Path:
    """Results that can be calculated again. `CARECAST_CACHE_DIR` moves the parent folder.

    On Windows it lies inside `saved()`, so only this folder is safe to delete, and none above it.
    """
    chosen = os.environ.get("CARECAST_CACHE_DIR")
    return Path(chosen or platformdirs.user_cache_path("carecast", appauthor=False)) / "results"


def saved() -> Path:
    """What users have saved. `CARECAST_DATA_DIR` moves it."""
    chosen = os.environ.get("CARECAST_DATA_DIR")
    return Path(chosen or platformdirs.user_data_path("carecast", appauthor=False))
