"""``reportgen check``."""

from argparse import ArgumentParser, Namespace

from reportgen.api import check
from reportgen.commands import show
from reportgen.i18n import _


def summary() -> str:
    return _("Report everything that is wrong with a project's inputs, and write nothing.")


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("project", metavar="PROJECT", help=_("the project's folder"))
    parser.add_argument("--strict", action="store_true", help=_("fail on a warning too"))


def run(options: Namespace) -> int:
    found = check(options.project)
    show(found)
    errors = sum(diagnostic.severity == "error" for diagnostic in found)
    print(_("Errors: {errors}. Warnings: {warnings}.", errors=errors, warnings=len(found) - errors))
    return 2 if errors or (options.strict and found) else 0
