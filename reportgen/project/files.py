"""The one door to a project's files. It records each that was read or looked for."""

import glob
import hashlib
import os
from collections.abc import Mapping
from pathlib import Path

from reportgen.diagnostics import Fault, Place, suggest
from reportgen.i18n import _
from reportgen.project import limits


class Files:
    """Reads files by their names relative to ``project.yaml``."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self.hashes: dict[str, str | None] = {}
        """The SHA-256 of every file asked for, or None if it could not be read."""
        self.patterns: dict[str, list[str]] = {}
        """What each pattern matched."""
        self.tables: dict[str, list[list[str]]] = {}
        """The cells of every table read, by file name and sheet."""
        self._contents: dict[str, bytes] = {}

    def name_of(self, written: str) -> str:
        """A file's name as messages and results give it: relative, with forward slashes."""
        name = os.path.normpath(written.replace("\\", "/"))
        if Path(name).is_absolute() and Path(name).anchor == self.root.resolve().anchor:
            name = os.path.relpath(name, self.root.resolve())
        return Path(name).as_posix()

    def exists(self, written: str) -> bool:
        """Whether an optional file is there. One that is not is recorded too, since making it changes the build."""
        if not (found := (self.root / self.name_of(written)).is_file()):
            self.hashes[self.name_of(written)] = None
        return found

    def read(self, written: str, *, confined: bool = False, max_bytes: int = limits.FILE_BYTES) -> bytes:
        """A file's bytes. A ``confined`` one must lie inside the project folder, links followed."""
        name = self.name_of(written)
        path = self.root / name
        try:
            # A name with an anchor may be a network share, which resolving it would contact.
            if confined and (Path(name).anchor or not path.resolve().is_relative_to(self.root.resolve())):
                raise Fault(
                    _("'{name}' lies outside the project folder.", name=written), _("Copy it into the project folder.")
                )
            if name not in self._contents:
                self.hashes[name] = None
                self._contents[name] = _read(path, name, max_bytes)
                self.hashes[name] = hashlib.sha256(self._contents[name]).hexdigest()
        except (OSError, ValueError) as error:
            if isinstance(error, Fault):
                raise
            raise Fault(
                _("'{name}' cannot be read: {reason}.", name=name, reason=getattr(error, "strerror", None) or error),
                _("Check the name and the permissions, and close any program that locks the file."),
            ) from None
        return self._contents[name]

    def matching(self, pattern: str) -> list[str]:
        """The names that a pattern matches, in order, without Excel's lock files."""
        found = glob.glob(pattern.replace("\\", "/"), root_dir=self.root)  # noqa: PTH207 (Path.glob refuses "..")
        names = sorted(self.name_of(name) for name in found if not Path(name).name.startswith("~$"))
        self.patterns[pattern] = names
        return names

    def would_give(self, hashes: Mapping[str, str | None], patterns: Mapping[str, list[str]]) -> bool:
        """Whether the files are now as another run recorded them."""
        try:
            for name in filter(self.exists, hashes):
                self.read(name)
        except Fault:
            return False
        return self.hashes == hashes and all(self.matching(pattern) == names for pattern, names in patterns.items())

    def expand(self, written: str, place: Place | None) -> list[str]:
        """One name, or all that it matches if it is a pattern. A ``#sheet`` is kept on each."""
        name, sheet = split_sheet(written)
        if not set(name) & set("*?[") or ("*" not in name and self.exists(name)):
            return [written]
        if not (names := self.matching(name)):
            raise Fault(
                _("No file matches '{pattern}'.", pattern=name), _("Paths are relative to project.yaml."), place
            )
        return [f"{match}#{sheet}" if sheet else match for match in names]


def split_sheet(written: str) -> tuple[str, str | None]:
    """``book.xlsx#sheet`` as its two parts. In any other name, # is an ordinary character."""
    for ending in (".xlsx#", ".xlsm#"):
        if (at := written.lower().find(ending)) >= 0:
            return written[: at + len(ending) - 1], written[at + len(ending) :]
    return str(written), None


def _read(path: Path, name: str, max_bytes: int) -> bytes:
    if not path.is_file():
        beside = (
            sorted(other.name for other in path.parent.iterdir() if other.is_file()) if path.parent.is_dir() else []
        )
        hint = _("Paths are relative to project.yaml.") + (" " + suggest(path.name, beside) if beside else "")
        raise Fault(_("There is no file '{name}'.", name=name), hint)
    if path.stat().st_size > max_bytes:
        raise Fault(
            _("'{name}' is larger than the limit of {limit:,} bytes.", name=name, limit=max_bytes),
            _("Split it, or remove what the report does not need."),
        )
    return path.read_bytes()
