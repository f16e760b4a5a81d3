"""What a comparison found."""

import json
from dataclasses import dataclass
from typing import Any, Literal

from reportgen.diagnostics import Diagnostic

FORMAT = 1
Mark = tuple[Literal["same", "old", "new"], str]
_ALWAYS = ("section", "item", "type", "old", "new")


@dataclass(frozen=True)
class Change:
    """One difference. ``old`` is None for what was added, and ``new`` for what was removed.

    ``item`` is an item's id, an input's key or file, or a verdict's name in the section's results. ``place`` is the
    caption or heading as printed. ``marks`` is a sentence cut into what stayed, went and came. ``text`` has the
    sentences that came or went with an item. ``count`` is given where one entry stands for many.
    """

    section: str | None
    item: str | None
    type: str
    old: str | bool | None
    new: str | bool | None
    place: str | None = None
    row: str | None = None
    column: str | None = None
    marks: tuple[Mark, ...] | None = None
    text: str | None = None
    count: int | None = None


@dataclass(frozen=True)
class DiffResult:
    """``too_small`` counts the numbers that changed but print as they did."""

    verdicts: tuple[Change, ...]
    inputs: tuple[Change, ...]
    changes: tuple[Change, ...]
    renumbered: tuple[Change, ...]
    too_small: int
    warnings: tuple[Diagnostic, ...] = ()

    @property
    def changed(self) -> bool:
        return bool(self.verdicts or self.inputs or self.changes or self.renumbered or self.too_small)


def as_json(result: DiffResult) -> str:
    def entry(change: Change) -> dict[str, Any]:
        return {name: value for name, value in vars(change).items() if name in _ALWAYS or value is not None}

    lists = {name: [*map(entry, getattr(result, name))] for name in ("verdicts", "inputs", "changes", "renumbered")}
    return json.dumps({"format": FORMAT, **lists, "too_small": result.too_small}, ensure_ascii=False, indent=1) + "\n"
