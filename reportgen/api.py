"""``build`` and ``check``, for Python and for the command line."""

import json
import os
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import reportgen
from reportgen import cache
from reportgen.diagnostics import BuildError, Diagnostic, Log, suggest
from reportgen.i18n import _, language, speaking
from reportgen.last_build import Built, LastBuild
from reportgen.project.files import Files

StrPath = str | os.PathLike[str]


@dataclass(frozen=True)
class BuildResult:
    """``files`` are those written in the folder ``out``, and ``results`` is the content of ``results.json``."""

    out: Path
    files: tuple[Path, ...]
    warnings: tuple[Diagnostic, ...]
    results: dict[str, Any]


def project_folder(project: StrPath) -> Path:
    """A project may be named by its folder or by its ``project.yaml``."""
    path = Path(project)
    return path.parent if path.name == "project.yaml" else path


def default_out(project: StrPath) -> Path:
    return Path("build") / project_folder(project).resolve().name


def build(
    project: StrPath,
    *,
    out: StrPath | None = None,
    formats: Iterable[str] | str = ("html", "pdf"),
    chapter: str | None = None,
    strict: bool = False,
    progress: Callable[[str], None] = lambda _step: None,
) -> BuildResult:
    """Build a project into ``out``, by default ``build/<its folder's name>``.

    Raises ``BuildError`` on bad input, and with ``strict`` on a warning. The last output is then left as it was.
    ``progress`` is told of each step as it begins.
    """
    from reportgen import output
    from reportgen.output import publish

    log = Log()
    wanted = dict.fromkeys(
        name.strip().lower() for name in (formats.split(",") if isinstance(formats, str) else formats)
    )
    for name in (name for name in wanted if name not in output.FORMATS):
        log.error(None, _("'{name}' is not a format.", name=name), suggest(name, output.FORMATS))
    log.raise_errors()
    last = LastBuild(project_folder(project), ",".join(wanted), repr(chapter))
    if built := last.recall():
        for warning in built.warnings:
            log.add(warning)
        _stop_on_faults(log, strict=strict)
    else:
        files = Files(project_folder(project))
        built = Built(_written(files, tuple(wanted), chapter, log, progress, strict=strict), log.diagnostics)
        last.keep(built, files)
    folder, (snapshot, *names) = Path(out) if out is not None else default_out(project), built.files
    with log.catching():
        publish.publish(folder, built.files, cache.digest(built.files[snapshot], reportgen.__version__))
    log.raise_errors()
    cache.trim()
    paths = tuple(folder / name for name in names)
    return BuildResult(folder, paths, built.warnings, json.loads(built.files["results.json"]))


def _written(
    inputs: Files,
    wanted: tuple[str, ...],
    chapter: str | None,
    log: Log,
    progress: Callable[[str], None],
    *,
    strict: bool,
) -> dict[str, bytes]:
    """The files of a build, from the snapshot to ``results.json``."""
    from reportgen import output
    from reportgen.compiler import compile_project
    from reportgen.output import results, snapshot

    report = compile_project(inputs, log, progress)
    chapters = [tree for tree in report.chapters if chapter in (None, tree.id)]
    if not chapters:
        known = (tree.id for tree in report.chapters)
        log.error(None, _("There is no chapter '{name}'.", name=chapter), suggest(chapter or "", known))
    _stop_on_faults(log, strict=strict)

    reports = dict.fromkeys(wanted, report)
    if "record" in wanted and language() != output.RECORD_LANGUAGE and (report.warnings or report.unchecked):
        with speaking(output.RECORD_LANGUAGE):  # The record quotes messages, and must not depend on who builds it.
            reports["record"] = compile_project(report.files, Log(), progress, draw=False)
    state = snapshot.Snapshot.of(report)
    files = {snapshot.FILE: state.encode()}
    for name in wanted:
        with log.catching():
            files |= output.write(name, output.Job(reports[name], chapters, log, progress, wanted))
    _stop_on_faults(log, strict=strict)
    return files | {"results.json": results.encode(state.results)}


def _stop_on_faults(log: Log, *, strict: bool) -> None:
    if log.error_count or (strict and log.diagnostics):
        raise BuildError(log.diagnostics)


def check(project: StrPath) -> tuple[Diagnostic, ...]:
    """Every error and warning that a project's inputs give. No output is written."""
    from reportgen.checking import CheckingSteps
    from reportgen.compiler import compile_project

    log = Log()
    with suppress(BuildError):
        compile_project(Files(project_folder(project)), log, draw=False, steps=CheckingSteps())
    return log.diagnostics
