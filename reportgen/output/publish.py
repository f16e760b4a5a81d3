"""Puts a build's files in its output folder: all of them, or none.

New files are written in full under ``.reportgen/new``. A journal is then written, every old file is moved aside, and
only then are the new ones moved in, so old and new never stand together. A failure moves the old ones back. After a
kill, the next build does so from the journal.
"""

import json
import os
import shutil
import time
from collections.abc import Iterable, Mapping
from contextlib import suppress
from hashlib import sha256
from pathlib import Path, PurePosixPath

from filelock import FileLock, Timeout

from reportgen.diagnostics import Fault
from reportgen.i18n import _

STATE = ".reportgen"
_MANIFEST = f"{STATE}/manifest.json"
_EDITABLE = (".docx", ".xlsx")
_LOCK_WAIT_S = 120
_RETRY_WAITS_S = (0.05, 0.1, 0.2, 0.4)


def publish(out: Path, files: Mapping[str, bytes], edition: str) -> None:
    """``edition`` identifies the report. Earlier files of the same edition stay, and those of another go.

    If the last of ``files`` changes, it is the first to go and the last to come, so it marks a whole output.
    """
    try:
        (out / STATE).mkdir(parents=True, exist_ok=True)
        with FileLock(out / STATE / "lock", timeout=_LOCK_WAIT_S):
            _roll_back(out)
            try:
                _replace(out, files, edition)
            finally:
                _roll_back(out)
    except Timeout:
        raise Fault(
            _("Another build is writing to '{folder}'.", folder=out), _("Let it finish, then build again.")
        ) from None
    except OSError as error:
        message = _("'{name}' cannot be written: {reason}.", name=error.filename or out, reason=error.strerror or error)
        raise Fault(
            message, _("Close any program that has it open, and check the disk. The last output is kept.")
        ) from None


def published(out: Path) -> list[Path]:
    """The files that builds wrote in a folder."""
    return [out / name for name in (*_names(_read(out / _MANIFEST).get("files")), _MANIFEST)]


def _names(stored: object) -> list[str]:
    """The stored names that lie inside the output folder."""
    names = [name for name in stored if isinstance(name, str)] if isinstance(stored, list | dict) else []
    return [
        name
        for name in names
        if name and not set(name) & set("\\:\0") and not name.startswith("/") and ".." not in PurePosixPath(name).parts
    ]


def _read(path: Path) -> dict[str, object]:
    with suppress(FileNotFoundError, ValueError):
        if isinstance(stored := json.loads(path.read_bytes()), dict):
            return stored
    return {}


def _write(path: Path, data: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("wb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())


def _move(source: Path, target: Path) -> None:
    """On Windows, a virus scanner or the search index holds a fresh file for a moment."""
    target.parent.mkdir(parents=True, exist_ok=True)
    for wait in _RETRY_WAITS_S:
        with suppress(PermissionError):
            source.replace(target)
            return
        time.sleep(wait)
    source.replace(target)


def _replace(out: Path, files: Mapping[str, bytes], edition: str) -> None:
    manifest, state = _read(out / _MANIFEST), out / STATE
    listed = manifest.get("files")
    ours = {
        name: listed[name] if isinstance(listed, dict) else None for name in _names(listed) if (out / name).is_file()
    }
    kept = {name: ours[name] for name in ours if name not in files} if manifest.get("edition") == edition else {}
    digests = {name: sha256(data).hexdigest() for name, data in files.items()} | kept
    listing = {"format": 1, "edition": edition, "files": dict(sorted(digests.items()))}
    new = {_MANIFEST: json.dumps(listing, ensure_ascii=False, indent=1).encode(), **files}
    new = {name: data for name, data in new.items() if name not in (*ours, _MANIFEST) or not _holds(out / name, data)}
    old = [name for name in [*reversed(new), *(name for name in ours if name not in digests)] if (out / name).exists()]
    _check_nothing_is_lost(out, old, ours, new)
    for name, data in new.items():
        _write(state / "new" / name, data)
    _write(state / "journal.new", json.dumps({"new": list(new), "old": old}).encode())
    _move(state / "journal.new", state / "journal")
    for name in old:
        if (out / name).exists():  # Windows takes two names that differ in case for one file.
            _move(out / name, state / "old" / name)
    for name in new:
        _move(state / "new" / name, out / name)
    (state / "journal").unlink()
    for folder in {(out / name).parent for name in old} - {out, state}:
        with suppress(OSError):  # Unless it is empty.
            folder.rmdir()


def _check_nothing_is_lost(out: Path, old: Iterable[str], ours: Mapping[str, object], new: Mapping[str, bytes]) -> None:
    """Refuse to replace a file that no build wrote, or a Word or Excel file that someone has worked on since."""
    foreign, edited = [], []
    for name in old:
        path = out / name
        if name.startswith(STATE) or (name in new and _holds(path, new[name])):
            continue
        if name not in ours:
            foreign += [] if any(path.samefile(out / own) for own in ours) else [str(path)]
        elif name.endswith(_EDITABLE) and ours[name] not in (None, sha256(path.read_bytes()).hexdigest()):
            edited.append(str(path))
    if foreign:
        message = _("'{name}' is in the way, and no build wrote it.", name="', '".join(sorted(foreign)))
        raise Fault(message, _("Move it, or choose another folder with --out."))
    if edited:
        message = _("'{name}' was edited after it was built.", name="', '".join(sorted(edited)))
        raise Fault(message, _("Rename it to keep the changes, or delete it. Then build again."))


def _holds(path: Path, data: bytes) -> bool:
    return path.is_file() and path.stat().st_size == len(data) and path.read_bytes() == data


def _roll_back(out: Path) -> None:
    """Undo a replacement that did not finish, and clear what any left behind. It can itself be cut off and rerun."""
    state = out / STATE
    journal = _read(state / "journal")
    for name in reversed(_names(journal.get("new"))):
        if not (state / "new" / name).exists() and (out / name).exists():
            _move(out / name, state / "new" / name)
    for name in reversed(_names(journal.get("old"))):
        if (state / "old" / name).exists() and not (out / name).exists():
            _move(state / "old" / name, out / name)
    for name in ("journal", "journal.new"):
        (state / name).unlink(missing_ok=True)
    for folder in ("new", "old"):
        shutil.rmtree(state / folder, ignore_errors=True)
