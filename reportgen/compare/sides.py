"""One side of a comparison: a project, a build's output, or a project at a revision."""

import os
import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from pathlib import Path
from tempfile import TemporaryDirectory

from reportgen.api import StrPath, default_out, project_folder
from reportgen.compare.blocks import Block, blocks_of
from reportgen.compare.passages import Passage, text_runs
from reportgen.diagnostics import BuildError, Fault, Log, Place, Reported
from reportgen.document.tree import parse
from reportgen.figures import Drawing
from reportgen.i18n import _
from reportgen.output import publish
from reportgen.output.snapshot import Snapshot
from reportgen.project.files import Files

Progress = Callable[[str], None]
_AT = re.compile(r"@(?!\{)")


@dataclass(frozen=True)
class Side:
    """A project's figures are left in ``drawings``, undrawn. ``folder`` is given for a project as it is now."""

    snapshot: Snapshot
    drawings: dict[str, Drawing] = field(default_factory=dict)
    folder: Path | None = None

    def blocks(self) -> list[Block]:
        """Those of all chapters, one after another."""
        blocks = [block for tree in self.snapshot.trees.values() for block in blocks_of(parse(tree)[0])]
        titles = {item["id"]: item["title"] for part in self.snapshot.results["chapters"] for item in part["items"]}
        for block in (inner for section in blocks for inner in section.inner):
            if block.kind == "item" and block.item_kind == "equation":  # Its title is not printed.
                block.passage = Passage.of(text_runs(titles.get(block.id)))
        return blocks


def read_sides(old: StrPath, new: StrPath | None, log: Log, progress: Progress) -> tuple[Side, Side]:
    """Raises ``BuildError`` with the errors of both."""
    sides = []
    with log.catching():
        for name in (old, new) if new is not None else _both_of(old):
            with log.catching():
                sides.append(_read(os.fspath(name), log, progress))
    log.raise_errors()
    return sides[0], sides[1]


def _is_project(name: StrPath) -> bool:
    return os.path.isfile(project_folder(name) / "project.yaml")  # noqa: PTH113 (Path raises on a name too long)


def _is_build(name: StrPath) -> bool:
    return any(os.path.exists(Path(name) / mark) for mark in (publish.STATE, "results.json"))  # noqa: PTH110


def _revision(name: str) -> tuple[Path, str] | None:
    """``PROJECT@REV`` as its parts. A folder that really has the name comes first, and either part may hold an @."""
    if _is_project(name) or _is_build(name):
        return None
    cuts = [(project_folder(name[: at.start()]), name[at.end() :]) for at in _AT.finditer(name)][::-1]
    if (found := next((cut for cut in cuts if _is_project(cut[0])), None)) or not cuts:
        return found
    # The project may since have been removed, but an @ in the name of a folder that exists marks no revision.
    folder, revision = cuts[0]
    first = re.split(r"[/\\]", revision)[0]
    return None if os.path.exists(f"{folder}@{first}") else (folder, revision)  # noqa: PTH110


def _both_of(name: StrPath) -> tuple[StrPath, StrPath]:
    """What one argument stands for: the last build or the revision, and the project as it is now."""
    if revision := _revision(os.fspath(name)):
        return name, revision[0]
    if not _is_project(name):
        if not _is_build(name):
            raise _unknown(name)
        message = _("'{folder}' is a build, and there is nothing to compare it with.", folder=name)
        raise Fault(message, _("Name the project or another build after it."))
    if not _is_build(out := default_out(name)):
        hint = _("Build it first. If it was built with --out, name that folder and then the project.")
        raise Fault(_("There is no earlier build of this project in '{folder}'.", folder=out), hint)
    return out, name


def _unknown(name: StrPath) -> Fault:
    message = _("'{name}' is neither a project nor a build's output.", name=name)
    return Fault(message, _("Name a folder with project.yaml, a folder that build wrote, or PROJECT@REV."))


def _read(name: str, log: Log, progress: Progress) -> Side:
    if _is_project(name):
        folder = project_folder(name)
        return replace(_compile(Files(folder), folder.as_posix(), log, progress), folder=folder)
    if _is_build(name):
        return Side(Snapshot.read(Path(name)))
    if not (revision := _revision(name)):
        raise _unknown(name)
    from reportgen.compare.git import RevisionFiles

    with TemporaryDirectory(prefix="reportgen-", ignore_cleanup_errors=True) as scratch:
        return _compile(RevisionFiles(*revision, Path(scratch), log), name, log, progress)


def _compile(files: Files, name: str, log: Log, progress: Progress) -> Side:
    """A project's warnings are for ``build`` and ``check`` to give. Its errors say which side they are on."""
    from reportgen.compiler import compile_project

    try:
        report = compile_project(files, Log(), progress, draw=False)
    except BuildError as error:
        for found in (found for found in error.diagnostics if found.severity == "error"):
            place = replace(found.place, file=f"{name}/{found.place.file}") if found.place else Place(name)
            log.add(replace(found, place=place))
        raise Reported from None
    return Side(Snapshot.of(report), report.drawings)
