"""``reportgen preview``."""

import gc
import threading
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from contextlib import suppress
from typing import TYPE_CHECKING
from urllib.parse import quote

from reportgen.api import project_folder
from reportgen.commands import show
from reportgen.diagnostics import Diagnostic, Fault
from reportgen.i18n import _

if TYPE_CHECKING:
    from reportgen.preview.server import Server
    from reportgen.preview.session import Version

USUAL_PORT = 8000


def summary() -> str:
    return _("Show a project's report in a browser, and update it whenever a file is saved.")


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("project", metavar="PROJECT", help=_("the project's folder"))
    port = _("the port to use, or 0 for any; by default {port}, or a free one if that is busy", port=USUAL_PORT)
    parser.add_argument("--port", metavar="N", type=_port, help=port)
    parser.add_argument("--no-open", action="store_true", help=_("do not open a browser"))


def _port(text: str) -> int:
    if not text.isdecimal() or int(text) > 65535:
        raise ArgumentTypeError(_("Give a number from 0 to 65535."))
    return int(text)


def run(options: Namespace) -> int:
    from reportgen.preview.loop import serve

    root = project_folder(options.project)
    if not (root / "project.yaml").is_file():
        hint = _("Name a project's folder, or make one with 'reportgen init'.")
        raise Fault(_("There is no project.yaml in '{folder}'.", folder=root), hint)
    server = _listen(options.port)
    print(_("The preview is at {url} (Ctrl+C stops it).", url=server.url), flush=True)
    with suppress(KeyboardInterrupt):
        serve(root, server, _Reporter(None if options.no_open else server.url), threading.Event())
    return 0


def _listen(port: int | None) -> "Server":
    from reportgen.preview.server import Server

    try:
        return Server(USUAL_PORT if port is None else port)
    except Fault as fault:
        if port is not None:
            raise
        print(fault.message, _("A free one is used instead."))
        return Server(0)


class _Reporter:
    """Tells the terminal of each build. After the first, it opens the browser at ``url``, if there is one."""

    def __init__(self, url: str | None) -> None:
        self._url = url
        self._told: tuple[Diagnostic, ...] = ()

    def __call__(self, version: "Version") -> None:
        show(found for found in version.diagnostics if found.severity == "error" or found not in self._told)
        self._told, errors = version.diagnostics, len(version.errors)
        counts = {"errors": errors, "warnings": len(version.diagnostics) - errors}
        if errors:
            print(_("Not updated. Errors: {errors}. Warnings: {warnings}.", **counts), flush=True)
        else:
            print(_("Updated. Warnings: {warnings}.", **counts), flush=True)
        if not gc.get_freeze_count():
            # The libraries are loaded by now. Spare later updates the collections that would walk their objects.
            gc.collect()
            gc.freeze()
        if url := self._url:
            import webbrowser

            self._url = None
            only_chapter = next(iter(version.pages)) if len(version.pages) == 2 else ""
            # A browser that runs in the terminal does not return until it is closed.
            threading.Thread(target=webbrowser.open, args=(url + quote(only_chapter),), daemon=True).start()
