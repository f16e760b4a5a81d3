"""The one way through: read, calculate, render and number."""

from collections.abc import Callable
from dataclasses import replace

from reportgen.diagnostics import BuildError, Fault, Log
from reportgen.document.assemble import assemble
from reportgen.document.model import Report, Unchecked
from reportgen.i18n import _
from reportgen.project.base import Reading
from reportgen.project.files import Files
from reportgen.project.load import load_project
from reportgen.project.word_styles import read_word_styles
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
        with log.catching(project.settings.place("word_styles")):
            read_word_styles(project.settings, files)  # It is an input whichever formats are asked for.
        calculation = Calculation(project, reading)
        results = calculation.run(lambda name: progress(_("Calculating {name}", name=name)))
        report = assemble(project, results, files, log, progress, draw=draw)
    except Fault as fault:
        log.fault(fault)
        raise BuildError(log.diagnostics) from None
    log.raise_errors()
    meanings = calculation.unchecked_meanings
    return replace(
        report,
        inputs={name: digest for name, digest in sorted(files.hashes.items()) if digest},
        warnings=log.diagnostics,
        unchecked=tuple(Unchecked(name, meanings[name], source) for name, source in calculation.unchecked.items()),
    )
