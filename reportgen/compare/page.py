"""The 新旧対照表: what changed, old beside new, in the order of the report."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import Any

from markupsafe import escape

from reportgen.compare.blocks import Block
from reportgen.compare.changes import shifts
from reportgen.compare.comparison import Comparison
from reportgen.compare.excerpts import Excerpt, Excerpter, is_wide
from reportgen.compare.pairing import Match
from reportgen.document.templates import Templates
from reportgen.output.html import with_fonts
from reportgen.project.files import Files
from reportgen.resources import PACKAGE


@dataclass(frozen=True)
class Row:
    """``trail`` has the headings that it stands under. A ``wide`` one has old above new."""

    trail: tuple[str, ...]
    old: Excerpt | None
    new: Excerpt | None
    moved: bool = False
    wide: bool = False


def as_page(comparison: Comparison, *, printing: bool) -> str:
    old, new, result = comparison.old, comparison.new, comparison.result
    rows = _Rows(Excerpter("old", old), Excerpter("new", new)).of(comparison.matches)
    sections = {match.block.id: match.block for match in comparison.matches if match.block.kind == "section"}
    context = {
        "printing": printing,
        "old": _cover(old.snapshot.written),
        "project": _cover(new.snapshot.written),
        "made_up": any("made-up" in match.block.element.classes for match in comparison.matches),
        "sections": {
            name: [block.label for block in (*section.trail[:1], section)] for name, section in sections.items()
        },
        "verdicts": [vars(reversal) for reversal in comparison.reversals],
        "inputs": [vars(change) for change in result.inputs],
        "places": [(trail, list(members)) for trail, members in groupby(rows, lambda row: row.trail)],
        "shifts": shifts(result.renumbered),
        "shifted": Counter(change.type for change in result.renumbered),
        "too_small": result.too_small,
    }
    return with_fonts(Templates(Files(new.folder or PACKAGE)).render("diff.html", context))


def _cover(written: dict[str, Any]) -> dict[str, str]:
    return {name: str(written.get(name, "")) for name in ("title", "subtitle", "date", "author")}


def _trail(block: Block) -> tuple[str, ...]:
    return tuple(heading.label for heading in block.trail)


def _reworded(match: Match) -> bool:
    return not (match.old and match.new) or match.moved or not match.old.passage.same_as(match.new.passage)


def _shows_other(match: Match) -> bool:
    """Whether an item's table or pictures differ."""
    if not match.old or not match.new or [run.key for run in match.old.pictures] != [r.key for r in match.new.pictures]:
        return True
    if not (pair := match.tables):
        return bool(match.old.grid or match.new.grid)
    steps = (*pair.rows, *pair.columns)
    return bool(pair.changed) or any(step.moved or step.old is None or step.new is None for step in steps)


class _Rows:
    def __init__(self, old: Excerpter, new: Excerpter) -> None:
        self.old, self.new = old, new

    def of(self, matches: list[Match], within: tuple[str, ...] | None = None) -> Iterator[Row]:
        """All that is ``within`` a section that came or went stands under one trail, since its headings are shown."""
        for (is_prose, reworded, moved, _node), group in groupby(matches, _run_of):
            members = list(group)
            if is_prose and reworded:
                old, new = (Excerpt(lines) if (lines := side.prose(members)) else None for side in (self.old, self.new))
                yield Row(_trail(members[0].block) if within is None else within, old, new, moved)
            for match in () if is_prose else members:
                trail = _trail(match.block) if within is None else within
                yield from self._section(match, trail) if match.block.kind == "section" else self._item(match, trail)

    def _section(self, match: Match, trail: tuple[str, ...]) -> Iterator[Row]:
        if match.moved and match.old and match.new:
            old, new = (
                Excerpt([("heading", escape(block.label)) for block in (*section.trail, section)])
                for section in (match.old, match.new)
            )
            yield Row(trail, old, new, moved=True)
        yield from self.of(match.inner, None if match.old and match.new else trail)

    def _item(self, match: Match, trail: tuple[str, ...]) -> Iterator[Row]:
        tables = [inner for inner in match.inner if inner.block.kind == "table"]
        shown = _shows_other(match)
        if shown or match.moved or any(_reworded(inner) for inner in match.inner if inner not in tables):
            pieces = zip(*(side.item(match, abridged=not shown) for side in (self.old, self.new)), strict=True)
            yield from (Row(trail, old, new, match.moved, shown and is_wide(match)) for old, new in pieces)
        yield from self.of(tables, trail)


def _run_of(match: Match) -> tuple[bool, bool, bool, object]:
    """Changed sentences that follow one another in a paragraph share a row."""
    is_prose = match.block.kind in ("sentence", "heading")
    return is_prose, is_prose and _reworded(match), match.moved, match.block.element if is_prose else None
