"""Compares two sides, and writes what was found."""

from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from reportgen.api import StrPath
from reportgen.compare import FORMATS
from reportgen.compare.changes import Findings
from reportgen.compare.inputs import input_changes
from reportgen.compare.pairing import Match, match_blocks
from reportgen.compare.result import DiffResult, as_json
from reportgen.compare.sides import Progress, Side, read_sides
from reportgen.compare.verdicts import Reversal, reversals
from reportgen.diagnostics import Fault, Log, suggest
from reportgen.i18n import _


@dataclass(frozen=True)
class Comparison:
    old: Side
    new: Side
    matches: list[Match]
    reversals: list[Reversal]
    result: DiffResult


def compare(old: Side, new: Side) -> Comparison:
    matches = match_blocks(old.blocks(), new.blocks())
    found = Findings(matches)
    reversed_ = reversals(old.snapshot.results["sections"], new.snapshot.results["sections"])
    titles = {match.block.id: match.block.label for match in matches}
    result = DiffResult(
        tuple(reversal.change(titles.get(reversal.section)) for reversal in reversed_),
        tuple(input_changes(old.snapshot, new.snapshot)),
        tuple(found.changes),
        tuple(found.renumbered),
        found.too_small,
    )
    return Comparison(old, new, matches, reversed_, result)


def format_for(file_format: str | None, out: StrPath | None) -> str:
    """The format that was asked for, or else the one that the file's name ends in."""
    ending = Path(out or "").suffix.lower().removeprefix(".")
    name = file_format.strip().lower() if file_format is not None else ending if ending in FORMATS else "text"
    if name not in FORMATS:
        raise Fault(_("'{name}' is not a format.", name=name), suggest(name, FORMATS))
    return name


def run(
    old: StrPath, new: StrPath | None, file_format: str | None, out: StrPath | None, progress: Progress
) -> tuple[DiffResult, bytes]:
    """The result, and its report. Without ``out`` that is not written, and without a format either, not made."""
    log, data = Log(), b""
    with log.catching():
        name = format_for(file_format, out)
    log.raise_errors()
    sides = read_sides(old, new, log, progress)
    progress(_("Comparing"))
    comparison = compare(*sides)
    with log.catching():
        data = _render(comparison, name, log) if file_format or out is not None else b""
        if out is not None:
            _save(Path(out), data)
    log.raise_errors()
    return replace(comparison.result, warnings=log.diagnostics), data


def _render(comparison: Comparison, file_format: str, log: Log) -> bytes:
    if file_format == "json":
        return as_json(comparison.result).encode()
    if file_format == "text":
        from reportgen.compare.text import as_text

        return as_text(comparison.result).plain.encode()
    from reportgen.compare.page import as_page
    from reportgen.output.engine import lay_out

    markup = as_page(comparison, printing=file_format == "pdf")
    return lay_out(markup, log).pdf if file_format == "pdf" else markup.encode()


def _save(path: Path, data: bytes) -> None:
    """An earlier file stays whole until the new one is."""
    partial = path.parent / f".{path.name}.partial"
    try:
        if path.exists() and not path.is_file():  # A device takes the bytes as they come, and a folder refuses them.
            path.write_bytes(data)
            return
        path.parent.mkdir(parents=True, exist_ok=True)
        partial.write_bytes(data)
        partial.replace(path.resolve())
    except OSError as error:
        with suppress(OSError):
            partial.unlink()
        message = _("'{name}' cannot be written: {reason}.", name=path, reason=error.strerror or error)
        raise Fault(message, _("Close any program that has it open, or name another file with --out.")) from None
