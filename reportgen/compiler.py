"""The one way through: read, calculate, render and number."""

from collections.abc import Callable

from reportgen.diagnostics import BuildError, Fault, Log
from reportgen.document.assemble import assemble
from reportgen.document.model import Report
from reportgen.i18n import _
from reportgen.project.base import Reading
from reportgen.project.files import Files
from reportgen.project.load import load_project
from reportgen.sections import KINDS
from reportgen.sections.common.context import Calculation


def compile_project(
    files: Files, log: Log, progress: Callable[[str], None] = lambda _step: None, *, draw: bool = True
) -> Report:
    """The numbered report. Raises ``BuildError`` with every fault that one run can find; warnings stay in the log."""
    reading = Reading(files, log)
    try:
        progress(_("Reading the project"))
        project = load_project(reading, KINDS)
        results = Calculation(project, reading).run(lambda name: progress(_("Calculating {name}", name=name)))
        report = assemble(project, results, files, log, progress, draw=draw)
    except Fault as fault:
        log.fault(fault)
        raise BuildError(log.diagnostics) from None
    log.raise_errors()
    return report
