"""Puts a build's files in its output folder: all of them, or none.

New files are written in full under ``.reportgen/new``. A journal is then written, every old file is moved aside, and
only then are the new ones moved in, so old and new never stand together. A failure moves the old ones back. After a
kill, the next build does so from the journal.
"""

import json
import os
import shutil
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path, PurePosixPath

from filelock import FileLock, Timeout

from reportgen.diagnostics import Fault
from reportgen.i18n import _

STATE = ".reportgen"
_MANIFEST = f"{STATE}/manifest.json"
_LOCK_WAIT_S = 120


def publish(out: Path, files: Mapping[str, bytes], edition: str) -> None:
    """``edition`` identifies the report. Earlier files of the same edition stay, and those of another go."""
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


def _names(stored: object) -> list[str]:
    """The stored names that lie inside the output folder."""
    names = [name for name in stored if isinstance(name, str)] if isinstance(stored, list) else []
    return [
        name
        for name in names
        if name and not set(name) & set("\\:") and not {"..", "/"} & set(PurePosixPath(name).parts)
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
    target.parent.mkdir(parents=True, exist_ok=True)
    source.replace(target)


def _replace(out: Path, files: Mapping[str, bytes], edition: str) -> None:
    manifest = _read(out / _MANIFEST)
    ours = [name for name in _names(manifest.get("files")) if (out / name).is_file()]
    for name in files:
        if (
            (out / name).exists()
            and name not in ours
            and not name.startswith(STATE)
            and not _holds(out / name, files[name])
        ):
            message = _("'{name}' is in the way, and no build wrote it.", name=out / name)
            raise Fault(message, _("Move it, or choose another folder with --out."))
    kept = [name for name in ours if name not in files] if manifest.get("edition") == edition else []
    listed = {"format": 1, "edition": edition, "files": sorted([*files, *kept])}
    new = {**files, _MANIFEST: json.dumps(listed, ensure_ascii=False, indent=1).encode()}
    new = {name: data for name, data in new.items() if not _holds(out / name, data)}
    old = [name for name in dict.fromkeys([*ours, *new]) if name in new or name not in (*files, *kept)]
    old = [name for name in old if (out / name).is_file()]
    state = out / STATE
    for name, data in new.items():
        _write(state / "new" / name, data)
    _write(state / "journal.new", json.dumps({"new": list(new), "old": old}).encode())
    _move(state / "journal.new", state / "journal")
    for name in old:
        _move(out / name, state / "old" / name)
    for name in new:
        _move(state / "new" / name, out / name)
    (state / "journal").unlink()


def _holds(path: Path, data: bytes) -> bool:
    return path.is_file() and path.stat().st_size == len(data) and path.read_bytes() == data


def _roll_back(out: Path) -> None:
    """Undo a replacement that did not finish, and clear what any left behind. It can itself be cut off and rerun."""
    state = out / STATE
    journal = _read(state / "journal")
    for name in _names(journal.get("new")):
        if not (state / "new" / name).exists() and (out / name).exists():
            _move(out / name, state / "new" / name)
    for name in _names(journal.get("old")):
        if (state / "old" / name).exists():
            _move(state / "old" / name, out / name)
    (state / "journal").unlink(missing_ok=True)
    for folder in ("new", "old"):
        shutil.rmtree(state / folder, ignore_errors=True)
