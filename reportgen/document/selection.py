"""Filters that pick from results, so that a sentence can follow its data."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any


def at(rows: Mapping[str, Any], *path: str | int) -> dict[str, Any]:
    """What each row has at a path. A row that lacks it, or has None there, is left out."""
    found = {}
    for name, value in rows.items():
        for step in path:
            value = value.get(step) if isinstance(value, Mapping) else value and value[step]
        if value is not None:
            found[name] = value
    return found


def extremes(rows: Mapping[str, Any], *path: str | int) -> dict[str, Any]:
    """The values at a path in each row as ``all``, ``low`` and ``high``, and the rows with the highest as ``at``."""
    found = at(rows, *path)
    high = max(found.values(), default=None)
    highest = [name for name, value in found.items() if value == high]
    return {"all": list(found.values()), "low": min(found.values(), default=None), "high": high, "at": highest}


def failing(rows: Mapping[str, Any]) -> dict[str, Any]:
    """The rows whose verdict is that they do not meet their limit."""
    return {name: row for name, row in rows.items() if row["meets"] is False}


def only(rows: Mapping[str, Any], names: Iterable[str]) -> dict[str, Any]:
    """The rows that are among the names, in the rows' order."""
    wanted = set(names)
    return {name: row for name, row in rows.items() if name in wanted}


def named(keys: Iterable[str], words: Mapping[str, Any]) -> list[Any]:
    """The word for each key."""
    return [words[key] for key in keys]


def places(rows: Iterable[Mapping[str, Any]]) -> list[dict[str, Any]]:
    """Only what a map shows of each row, so that a figure does not change with the rest."""
    return [
        {key: row[key] for key in ("name", "east", "north") if row.get(key) is not None}
        | {key: places(row[key]) for key in ("outline", "route") if row.get(key)}
        for row in rows
    ]


def unnamed(layer: Mapping[str, Any]) -> dict[str, Any]:
    """A map's layer without the names of its places."""
    return {**layer, "places": [{**place, "name": None} for place in layer["places"]]}


FILTERS: dict[str, Callable[..., Any]] = {
    "zip": lambda *lists: list(zip(*lists, strict=True)),
    **{function.__name__: function for function in (at, extremes, failing, only, named, places, unnamed)},
}
