"""A plot in a figure's `layout.meta`, which a browser shows, stores, and posts to be exported.

Stored reports hold this, so a field of a description may be added, but keeps its name and default.
"""

from dataclasses import fields, is_dataclass
from functools import cache
from typing import Any

import compute
from components.charts.plot import Plot
from components.charts.words import Column
from components.translation import t


def words_of(plot: Plot) -> dict[str, Any]:
    """Its frame as it is printed."""
    return vars(plot.frame) | {
        "source": t("Source: {source}.", source=plot.frame.source),
        "version": t("Carecast {version}", version=compute.__version__),
    }


def packed(plot: Plot) -> dict[str, Any]:
    """The words, the table, and the rest under `plot`. That points to the table's numbers."""
    columns = {id(column.values): at for at, column in enumerate(plot.table)}

    def pack(value: Any) -> Any:
        if type(value) in (str, int, float, bool):
            return value
        if id(value) in columns:
            return {"column": columns.pop(id(value))}
        if isinstance(value, dict):
            return {str(key): pack(each) for key, each in value.items()}
        if isinstance(value, list | tuple):
            return [*map(pack, value)] if value and is_dataclass(value[0]) else value
        kind: Any = type(value)
        if not is_dataclass(value):
            return value
        own = vars(value)
        return {
            name: pack(own[name])
            for name, usual in _defaults(kind)
            if name == "kind" or own[name] != usual
        }

    return words_of(plot) | {"table": [*map(_column, plot.table)], "plot": pack(plot)}


def _column(column: Column) -> dict[str, Any]:
    return {name: each for name, each in vars(column).items() if each or name != "opens"}


@cache
def _defaults(kind: Any) -> list[tuple[str, object]]:
    apart = ("frame", "table", "columns")  # which `meta` holds itself
    return [(each.name, each.default) for each in fields(kind) if each.name not in apart]


def unpacked(meta: dict[str, Any]) -> Any:
    """The fields of the plot, still to be checked. Each column serves once, so they stay small."""
    table = meta.get("table")
    columns = dict(enumerate(table if isinstance(table, list) else ()))

    def unpack(value: Any) -> Any:
        match value:
            case {"column": int(at)} if isinstance(column := columns.pop(at, None), dict):
                return column.get("values")
            case dict():
                return {key: unpack(each) for key, each in value.items()}
            case [dict(), *_]:
                return [*map(unpack, value)]
        return value

    plot = unpack(meta["plot"])
    return plot | {"frame": meta, "table": table} if isinstance(plot, dict) else plot
