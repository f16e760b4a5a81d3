"""Whole commands, each in a process of its own with an empty cache."""

import os
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil

from reportgen.compiler import compile_project
from reportgen.diagnostics import Log
from reportgen.output import Job, pdf
from reportgen.project.files import Files
from reportgen.resources import EXAMPLES

NAMES = sorted(path.parent.name for path in EXAMPLES.glob("*/project.yaml"))
_SAMPLE_S = 0.05


class Run(NamedTuple):
    """``peak_bytes`` is the most that the process and its workers held together, sampled every 50 ms."""

    seconds: float
    peak_bytes: int


def run(*arguments: str | Path, cache: Path, given: Path | None = None) -> Run:
    command, environment = [sys.executable, "-m", *arguments], os.environ | {"REPORTGEN_CACHE": str(cache)}
    start, peak = time.perf_counter(), 0
    with (given or Path(os.devnull)).open("rb") as source:
        process = psutil.Popen(
            command, env=environment, stdin=source, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
        )
        while process.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, sum(one.memory_info().rss for one in (process, *process.children(recursive=True))))
            time.sleep(_SAMPLE_S)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)
    return Run(time.perf_counter() - start, peak)


def build(name: str, scratch: Path) -> Run:
    """HTML and PDF. The first call for an example is cold, and the next finds nothing changed."""
    return run("reportgen", "build", EXAMPLES / name, "--out", scratch / name / "out", cache=scratch / name / "cache")


def largest_chapter() -> tuple[str, str]:
    """The name and the printable HTML of the examples' chapter that has most elements."""
    pages = {}
    for name in NAMES:
        report = compile_project(Files(EXAMPLES / name), Log())
        job = Job(report, report.chapters, Log(), print)
        for chapter in report.chapters:
            pages[f"{name}/{chapter.id}"] = pdf.printable(job, chapter, pdf.Folio("{page}", 1, 1))
    return max(pages.items(), key=lambda page: page[1].count("</"))


def pdf_seconds(markup: str, scratch: Path) -> tuple[float, float]:
    """Our layout, and the ``weasyprint`` command's, of one file that holds its fonts."""
    (page := scratch / "chapter.html").write_bytes(markup.encode())
    ours = run("reportgen.output.workers", cache=scratch / "pdf-cache", given=page)
    return ours.seconds, run("weasyprint", page, scratch / "chapter.pdf", cache=scratch / "pdf-cache").seconds
