"""What templates are given: plain data, with each result knowing its own name."""

from collections.abc import Mapping
from typing import Any

from pydantic import BaseModel

from reportgen.diagnostics import Reported


class TracedFloat(float):
    """A result. ``name`` is its path under ``sections`` in ``results.json``."""

    name: str


class TracedInt(int):
    name: str


class Withheld:
    """Stands for the results or settings of a section that has a fault. Using them is not a second fault."""

    def __getitem__(self, name: object) -> Any:
        raise Reported


def traced(value: Any, name: str) -> Any:
    """A copy of results in which numbers carry their names. Those under a private name carry none."""
    if isinstance(value, Mapping):
        return {key: _child(item, name, key) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_child(item, name, index) for index, item in enumerate(value)]
    if isinstance(value, bool) or not isinstance(value, int | float):
        return value
    number = TracedFloat(value) if isinstance(value, float) else TracedInt(value)
    number.name = name
    return number


def _child(item: Any, name: str, key: object) -> Any:
    return item if str(key).startswith("_") and isinstance(item, dict | list | tuple) else traced(item, f"{name}.{key}")


def plain(value: Any) -> Any:
    """Settings as dictionaries and lists, so that a template can reach nothing but data."""
    if isinstance(value, BaseModel):
        return {name: plain(getattr(value, name, None)) for name in type(value).model_fields}
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    return str(value) if isinstance(value, str) else value
