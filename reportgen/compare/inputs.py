"""Lists the inputs that differ between two builds: keys of ``project.yaml``, cells of tables, and other files."""

import posixpath
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from reportgen.compare.input_tables import table_changes
from reportgen.compare.matching import Matching, share_alike
from reportgen.compare.result import Change
from reportgen.output.snapshot import Snapshot
from reportgen.project.files import split_sheet
from reportgen.project.load import PROJECT_FILE

_NAMING_KEYS = ("id", "name", "label")


def input_changes(old: Snapshot, new: Snapshot) -> list[Change]:
    (old_top, old_sections), (new_top, new_sections) = _apart(old.written), _apart(new.written)
    keys = list(_values(old_top, new_top, Change(None, "", "key", None, None)))
    for name, section in new_sections.items():
        if name in old_sections:
            keys += _values(old_sections[name], section, Change(name, "", "key", None, None))
    return [*keys, *_files(old, new, keys, old_sections | new_sections)]


def _apart(written: dict[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    """The file with only each section's id, and the sections by id. One may then move between chapters."""
    chapters = _as_list(written["chapters"])
    members = [_as_list(chapter["sections"]) for chapter in chapters]
    outlines = [
        chapter | {"sections": [{"id": section["id"]} for section in sections]}
        for chapter, sections in zip(chapters, members, strict=True)
    ]
    return written | {"chapters": outlines}, {section["id"]: section for sections in members for section in sections}


def _as_list(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def _flow(value: Any) -> str:
    """A value on one line, as YAML would take it."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {_flow(item)}" for key, item in value.items()) + "}"
    return f"[{', '.join(map(_flow, value))}]" if isinstance(value, list) else str(value)


def _under(at: Change, key: str) -> Change:
    return replace(at, item=f"{at.item}.{key}" if at.item else str(key))


def _values(old: Any, new: Any, at: Change) -> Iterator[Change]:
    if old == new or _as_list(old) == _as_list(new):
        return
    if old is None:
        yield replace(at, type="key_added", new=_flow(new))
    elif new is None:
        yield replace(at, type="key_removed", old=_flow(old))
    elif isinstance(old, dict) and isinstance(new, dict):
        for key in new | old:
            yield from _values(old.get(key), new.get(key), _under(at, key))
    elif isinstance(old, list) and isinstance(new, list):
        yield from _entries(old, new, at)
    else:
        yield replace(at, old=_flow(old), new=_flow(new))


def _name(entry: Any) -> str | None:
    names = (entry.get(key) for key in _NAMING_KEYS) if isinstance(entry, dict) else ()
    return next((str(name) for name in names if isinstance(name, str)), None)


def _entries(old: list[Any], new: list[Any], at: Change) -> Iterator[Change]:
    def likeness(a: int, b: int) -> float:
        if not isinstance(old[a], dict) or not isinstance(new[b], dict):
            return 0
        keys = [key for key in old[a] | new[b] if key not in _NAMING_KEYS]
        return share_alike([old[a].get(key) for key in keys], [new[b].get(key) for key in keys]) if keys else 0

    matching = Matching([*map(_flow, old)], [*map(_flow, new)])
    if any(isinstance(entry, dict) for entry in old) or len(old) != len(new):  # Else a series, read by position.
        old_names, new_names = ([_name(entry) or _flow(entry) for entry in side] for side in (old, new))
        matching.by_name(old_names, new_names, likeness)
    matching.by_likeness(lambda a, b: likeness(a, b) - (0.7 if _name(old[a]) else 0.4))
    matching.by_place(lambda a, b: not _name(old[a]) and not _name(new[b]))
    for step in matching.steps():
        was, now = (None if place is None else side[place] for side, place in ((old, step.old), (new, step.new)))
        name = _name(was) or _name(now)
        here = _under(at, name) if name else replace(at, item=f"{at.item}[{step.old if now is None else step.new}]")
        if step.moved and step.old is not None and step.new is not None:
            yield replace(here, type="key_moved", old=str(step.old + 1), new=str(step.new + 1))
        yield from _values(was, now, here)


def _path(written: object) -> str:
    return posixpath.normpath(str(written).replace("\\", "/"))


def _mentions(value: Any, name: str) -> bool:
    if isinstance(value, dict | list):
        return any(_mentions(item, name) for item in (value.values() if isinstance(value, dict) else value))
    return _path(value) == name


def _files(old: Snapshot, new: Snapshot, keys: list[Change], sections: dict[str, Any]) -> Iterator[Change]:
    """A table is compared by its cells, so saving it again is no change. Any other file goes by its hash."""
    tabled = {PROJECT_FILE, *(split_sheet(name)[0] for name in (*old.tables, *new.tables))}
    olds, news = (
        side.tables | {name: digest for name, digest in side.results["inputs"].items() if name not in tabled}
        for side in (old, new)
    )
    # Where a key names another file than it did, the one is compared with the other.
    replaced = {
        now: was
        for was, now in ((_path(change.old), _path(change.new)) for change in keys)
        if was in old.tables and now in new.tables and now not in olds
    }
    for name in sorted(olds | news):
        users = [section for section, settings in sections.items() if _mentions(settings, name)]
        at = Change(users[0] if len(users) == 1 else None, name, "file", None, None)
        was, now = olds.get(replaced.get(name, name)), news.get(name)
        if was is None:
            yield replace(at, type="file_added", new=name)
        elif now is None:
            yield from () if name in replaced.values() else [replace(at, type="file_removed", old=name)]
        elif was != now and isinstance(was, list) and isinstance(now, list):
            yield from table_changes(was, now, at)
        elif was != now:
            yield replace(at, old=str(was), new=str(now))
