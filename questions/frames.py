"""DataFrames at the library's edge. pandas and the reader are imported only when needed."""

import os
import sys
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, TypeGuard

from data.messages import InputError, Message

if TYPE_CHECKING:
    from pandas import DataFrame as DataFrame

    from data.reading.sheets import Content
else:
    DataFrame = type("DataFrame", (), {"__module__": "pandas"})  # stands in, in annotations

File = str | os.PathLike[str]
Table = File | DataFrame
UNITS = ("_chf", "_eur", "_beds")


def is_frame(value: object) -> TypeGuard[DataFrame]:
    """Whoever holds a DataFrame has imported pandas already."""
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(value, pandas.DataFrame)


def path_of(file: File) -> Path:
    """With `~` as the home folder, since no shell has seen it."""
    return Path(os.path.expanduser(file))  # noqa: PTH111  pathlib's fails on the file ~$list.xlsx


def as_table(value: object) -> Table:
    """The value, unless it is neither a DataFrame nor a path."""
    if is_frame(value) or isinstance(value, str | os.PathLike):
        return value
    raise InputError(
        Message(
            "Give a pandas DataFrame or the path of a file, not “{kind}”.",
            kind=type(value).__name__,
        )
    )


def content_of(table: Table) -> "Content":
    """A file's bytes or a DataFrame's cells, for the table reader."""
    if isinstance(table, str | os.PathLike):
        from data.reading.sheets import read_file

        return read_file(path_of(table))
    from data.reading.frames import sheet_of

    return sheet_of(table)


def frame_of(rows: Iterable[Mapping[str, object]]) -> DataFrame:
    """Rows as JSON nests them, in flat columns whose names end with their unit.

    `cost_chf: {canton: 5}` becomes `cost_canton_chf`, `posts: [3, 4]` becomes `posts_low` and
    `posts_high`, and None becomes NaN.
    """
    import pandas as pd

    return pd.DataFrame(
        [dict(cell for key, value in row.items() for cell in _flat(key, value)) for row in rows]
    )


def _flat(name: str, value: object) -> Iterator[tuple[str, object]]:
    if isinstance(value, list | tuple):
        value = dict(zip(("low", "high"), value, strict=True))
    if not isinstance(value, Mapping):
        yield name, float("nan") if value is None else value
        return
    unit = next(filter(name.endswith, UNITS), "")
    for key, part in value.items():
        yield from _flat(f"{name.removesuffix(unit)}_{key}{unit}".replace("-", "_"), part)
