"""Lays out a page of HTML as PDF, with WeasyPrint."""

import gc
import io
import json
import logging
import os
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from dataclasses import dataclass
from typing import Any

from reportgen import cache
from reportgen.diagnostics import Fault, Log
from reportgen.i18n import _

_POINTS_A_PIXEL = 0.75


@dataclass(frozen=True)
class Pages:
    """``anchors`` has each id's page, counted from 0, and its height above the foot of that page in points."""

    pdf: bytes
    count: int
    anchors: dict[str, tuple[int, float]]


def lay_out(markup: str, log: Log) -> Pages:
    """The page must hold all that it shows: nothing is read from a file or a network."""
    facts, _break, pdf = cache.remembered(_key(markup), lambda: _lay_out(markup)).partition(b"\n")
    count, anchors, complaints = json.loads(facts)
    for complaint in complaints:
        message = _("The PDF engine reports: {reason}", reason=complaint)
        log.warning(None, message, _("Check the project's images, templates and styles."))
    return Pages(pdf, count, anchors)


def is_laid_out(markup: str) -> bool:
    return cache.recall(_key(markup)) is not None


def _key(markup: str) -> str:
    return f"pdf {cache.digest(markup)}"


def _weasyprint() -> Any:
    try:
        with redirect_stdout(io.StringIO()):  # It prints advice of its own when Pango is missing.
            import weasyprint
    except (OSError, ImportError):
        hint = _(
            "Install it, or build without PDF (--format html). On Windows, install MSYS2 and run "
            "'pacman -S mingw-w64-x86_64-pango'; on Debian or Ubuntu, 'apt install libpango-1.0-0 libpangoft2-1.0-0'; "
            "on macOS, 'brew install pango'."
        )
        raise Fault(_("PDF needs the Pango library, which could not be loaded."), hint) from None
    return weasyprint


@contextmanager
def _steady() -> Iterator[None]:
    """No collection of garbage until the pages can go in one sweep, and no date in a rewritten font."""
    collecting, epoch = gc.isenabled(), os.environ.get("SOURCE_DATE_EPOCH")
    gc.disable()
    os.environ["SOURCE_DATE_EPOCH"] = "0"
    try:
        yield
    finally:
        if epoch is None:
            del os.environ["SOURCE_DATE_EPOCH"]
        else:
            os.environ["SOURCE_DATE_EPOCH"] = epoch
        if collecting:
            gc.enable()


@_steady()
def _lay_out(markup: str) -> bytes:
    weasyprint = _weasyprint()
    from reportgen.output.stand_ins import StandIns

    with _complaints() as complaints:
        figures = StandIns(markup)
        source = weasyprint.HTML(string=figures.markup, url_fetcher=weasyprint.URLFetcher(allowed_protocols={"data"}))
        document = source.render(full_fonts=True)
        pdf: bytes = document.write_pdf(full_fonts=True, finisher=figures.finish)  # The fonts are subsets already.
    anchors: dict[str, tuple[int, float]] = {}
    for number, page in enumerate(document.pages):
        for name, (_left, top, *_corner) in page.anchors.items():
            anchors.setdefault(name, (number, round((page.height - top) * _POINTS_A_PIXEL, 1)))
    return json.dumps([len(document.pages), anchors, list(dict.fromkeys(complaints))]).encode() + b"\n" + pdf


@contextmanager
def _complaints() -> Iterator[list[str]]:
    """WeasyPrint only logs what it could not draw."""
    found: list[str] = []

    class Collector(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            found.append(record.getMessage()[:300])

    logger, handler = logging.getLogger("weasyprint"), Collector(logging.WARNING)
    logger.addHandler(handler)
    try:
        yield found
    finally:
        logger.removeHandler(handler)
