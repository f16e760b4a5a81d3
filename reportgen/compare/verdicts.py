"""Finds the verdicts in two builds' results that are no longer what they were."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from reportgen.compare.result import Change

Path = tuple[str, ...]


@dataclass(frozen=True)
class Reversal:
    """``path`` leads to the verdict in the section's results. None is one that is absent or could not be given."""

    section: str
    path: Path
    type: str
    old: bool | None
    new: bool | None

    def change(self, place: str | None) -> Change:
        return Change(self.section, ".".join(self.path), self.type, self.old, self.new, place)


def reversals(old: Mapping[str, Any], new: Mapping[str, Any]) -> list[Reversal]:
    """From the results of each section. A failure counts too if it came or went with its point. Failures come first."""
    olds, news = dict(_verdicts(old, ())), dict(_verdicts(new, ()))
    found = []
    for path in news | olds:
        was, now = olds.get(path), news.get(path)
        kind = "verdict_added" if path not in olds else "verdict_removed" if path not in news else "verdict"
        if was is not now and (kind == "verdict" or False in (was, now)):
            found.append(Reversal(path[0], path[1:], kind, was, now))
    return sorted(found, key=lambda reversal: reversal.new is not False)


def _verdicts(value: Any, path: Path) -> Iterator[tuple[Path, bool | None]]:
    if isinstance(value, list):
        value = _by_name(value)
    if isinstance(value, Mapping):
        for name, inner in value.items():
            yield from _verdicts(inner, (*path, name))
    elif (value is None or isinstance(value, bool)) and any(map(_is_verdict, path[1:][-2:])):
        yield path, value


def _is_verdict(name: str) -> bool:
    return name == "meets" or name.startswith("meets_")


def _by_name(entries: list[Any]) -> dict[str, Any]:
    """A list's entries by their id or name, or failing that by their position."""
    for key in ("id", "name", "label"):
        named = {str(entry[key]): entry for entry in entries if isinstance(entry, dict) and key in entry}
        if len(named) == len(entries):
            return named
    return {str(at): entry for at, entry in enumerate(entries)}
