"""The command line. Exit status: 0 done, 1 ``diff`` found changes, 2 bad input or usage."""

import argparse
import io
import sys
from collections.abc import Sequence
from importlib import import_module

from reportgen import __version__
from reportgen.commands import COMMANDS, show
from reportgen.diagnostics import BuildError, Diagnostic, Fault
from reportgen.i18n import _

_INTERRUPTED = 130


def _parser() -> argparse.ArgumentParser:
    description = _("Compiles chapters of a Japanese environmental impact statement from a project folder.")
    parser = argparse.ArgumentParser(prog="reportgen", description=description, allow_abbrev=False)
    parser.add_argument("--version", action="version", version=f"reportgen {__version__}")
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    for name in COMMANDS:
        module = import_module(f"reportgen.commands.{name}")
        command = commands.add_parser(name, help=module.summary(), description=module.summary(), allow_abbrev=False)
        module.configure(command)
        command.set_defaults(run=module.run)
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # A console's code page may lack a character.
    options = _parser().parse_args(arguments)
    try:
        status: int = options.run(options)
    except Fault as fault:
        show([Diagnostic("error", fault.place, fault.message, fault.hint)])
        return 2
    except BuildError as error:
        show(error.diagnostics)
        errors = sum(diagnostic.severity == "error" for diagnostic in error.diagnostics)
        counts = {"errors": errors, "warnings": len(error.diagnostics) - errors}
        print(_("Nothing was written. Errors: {errors}. Warnings: {warnings}.", **counts), file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return _INTERRUPTED
    return status
