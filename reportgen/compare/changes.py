"""Lists what differs in print between matched blocks."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from reportgen.compare.blocks import Block
from reportgen.compare.pairing import Match
from reportgen.compare.passages import Passage, Stretch, alike_in_print, differs_unrounded, stretches
from reportgen.compare.result import Change, Mark
from reportgen.compare.tables import Grid, TablePair

GROUPS = ("cell", "structure", "sentence", "formula", "figure")
"""The order in which changes are reported."""
ITEM_KINDS = ("table", "figure", "equation")
_DIGITS = re.compile(r"\d+")
_PARTS = re.compile(r"(?<=\d)\(\d+\)(～\(\d+\))?$")


def group_of(change: Change) -> str:
    subject = change.type.partition("_")[0]
    return subject if subject in GROUPS else "structure"


class Findings:
    def __init__(self, matches: list[Match]) -> None:
        self.changes: list[Change] = []
        self.renumbered: list[Change] = []
        self.too_small = 0
        self._visit(matches, Change(None, None, "", None, None))
        self.changes.sort(key=lambda change: GROUPS.index(group_of(change)))

    def _visit(self, matches: list[Match], outer: Change) -> None:
        for match in matches:
            block = match.block
            if block.kind == "section":
                at = replace(outer, section=block.id, place=block.label)
            elif block.kind == "item":
                at = replace(outer, item=block.id, place=block.label)
            else:
                at = replace(outer, place=outer.place if outer.item else "".join(b.label for b in block.trail[-1:]))
            if match.fate and not match.is_companion:
                self.changes.append(_event(match, at))
            if match.old and match.new:
                self._compare(match, match.old, match.new, at)
                self._visit(match.inner, at)

    def _compare(self, match: Match, old: Block, new: Block, at: Change) -> None:
        if old.number != new.number and new.kind != "section":
            kind = {"item": new.item_kind, "heading": "heading"}.get(new.kind, "note")
            title = at.place if kind == "note" else new.passage.text
            self.renumbered.append(replace(at, type=kind, old=old.number, new=new.number, place=title))
        if new.kind in ("sentence", "heading"):
            self._passages(old.passage, new.passage, replace(at, type="sentence"))
        if [run.key for run in old.pictures] != [run.key for run in new.pictures]:
            kind = "formula" if new.item_kind == "equation" else "figure"
            was, now = ("\n".join(run.identity for run in block.pictures) for block in (old, new))
            self.changes.append(replace(at, type=kind, old=was, new=now))
        if not match.tables_differ:
            return
        if match.tables:
            self._tables(match.tables, at)
        elif grid := old.grid or new.grid:  # A table took the place of a picture, or the reverse.
            self.changes += [
                replace(at, type="row_removed", old=text, row=name)
                if old.grid
                else replace(at, type="row_added", new=text, row=name)
                for name, text in _lines(grid, "row")
            ]

    def _passages(self, old: Passage, new: Passage, at: Change, **where: str | None) -> None:
        found = stretches(old, new)
        for stretch in found:
            self.too_small += sum(differs_unrounded(a, b) for a, b in alike_in_print(stretch, "number"))
            self.renumbered += [
                replace(at, type="reference", item=b.identity, old=a.text, new=b.text)
                for a, b in alike_in_print(stretch, "reference")
                if a.text != b.text
            ]
        if not any(stretch.changed for stretch in found):
            return
        change = replace(at, old=old.text, new=new.text, row=where.get("row"), column=where.get("column"))
        kinds = {run.kind for stretch in found if stretch.changed for run in (*stretch.old, *stretch.new)}
        if at.type == "sentence" and kinds == {"image"}:
            change = replace(change, type="figure")
        elif at.type == "sentence":
            change = replace(change, type="formula" if kinds == {"formula"} else "sentence", marks=tuple(_marks(found)))
        self.changes.append(change)

    def _tables(self, pair: TablePair, at: Change) -> None:
        old, new = pair.old, pair.new
        rows, columns = ([new.label(cells) for cells in line] for line in (new.row_names, new.column_headings))
        cell = replace(at, type="cell")
        for both in pair.cells:
            row = None if both.row is None else rows[both.row]
            self._passages(both.old, both.new, cell, row=row, column=columns[both.column] or str(both.column + 1))
        for axis, steps in (("row", pair.rows), ("column", pair.columns)):
            if not any(step.moved or step.old is None or step.new is None for step in steps):
                continue
            olds, news = _lines(old, axis), _lines(new, axis)
            for step in steps:
                if step.old is None and step.new is not None:
                    name, change = news[step.new][0], replace(at, type=f"{axis}_added", new=news[step.new][1])
                elif step.new is None and step.old is not None:
                    name, change = olds[step.old][0], replace(at, type=f"{axis}_removed", old=olds[step.old][1])
                elif step.moved and step.old is not None and step.new is not None:
                    name = news[step.new][0]
                    change = replace(at, type=f"{axis}_moved", old=str(step.old + 1), new=str(step.new + 1))
                else:
                    continue
                self.changes.append(replace(change, row=name) if axis == "row" else replace(change, column=name))


def _lines(grid: Grid, axis: str) -> list[tuple[str, str]]:
    """The heading and the values of each row or column."""
    lines = grid.body if axis == "row" else map(grid.column, range(grid.cells.width))
    headings = grid.row_names if axis == "row" else grid.column_headings
    return [(grid.label(cells), grid.values(line, cells)) for line, cells in zip(lines, headings, strict=True)]


def _marks(found: list[Stretch]) -> Iterator[Mark]:
    for stretch in found:
        old, new = ("".join(run.text for run in side) for side in (stretch.old, stretch.new))
        marks: list[Mark] = [("old", old), ("new", new)] if stretch.changed else [("same", new)]
        yield from (mark for mark in marks if mark[1])


def _event(match: Match, at: Change) -> Change:
    """A block that was added, removed or moved, with its companions."""
    kind = {"table": "item", "heading": "sentence"}.get(match.block.kind, match.block.kind)
    alike = [match, *(other for other in match.companions if other.block.kind == match.block.kind)]
    old, new = (_describe([block for one in alike if (block := getattr(one, side))]) for side in ("old", "new"))
    words = "".join(other.block.passage.text for other in match.companions if other not in alike)
    if match.block.kind == "item":
        at = replace(at, item=match.block.group if len(alike) > 1 else at.item, text=words or None)
    return replace(at, type=f"{kind}_{match.fate}", old=old, new=new)


def _describe(blocks: list[Block]) -> str | None:
    if not blocks:
        return None
    first = blocks[0]
    if first.kind == "section":
        return " > ".join(block.label for block in (*first.trail, first))
    if first.kind == "table" and first.grid:
        return " | ".join(first.grid.passage(cell).text for cell in first.grid.cells.all if not cell.row)
    if first.kind == "sentence":
        return "".join(block.passage.text for block in blocks)
    return ", ".join(block.label or block.id for block in blocks)


@dataclass(frozen=True)
class Shift:
    """Items in a row whose numbers all shifted alike. ``title`` is given where there is one only."""

    old: str
    new: str
    count: int
    title: str


def shifts(renumbered: Iterable[Change]) -> list[Shift]:
    """The renumbered tables, figures and equations, in brief."""
    runs: list[list[Change]] = []
    entries = [entry for entry in renumbered if entry.type in ITEM_KINDS]
    for entry in sorted(entries, key=lambda entry: ITEM_KINDS.index(entry.type)):
        if runs and _follows(runs[-1][-1], entry):
            runs[-1].append(entry)
        else:
            runs.append([entry])
    return [
        Shift(_span(run[0].old, run[-1].old), _span(run[0].new, run[-1].new), len(run), "")
        if len(run) > 1
        else Shift(str(run[0].old), str(run[0].new), 1, run[0].place or "")
        for run in runs
    ]


def _span(first: object, last: object) -> str:
    return f"{first}～{last}" if first else ""


def _follows(last: Change, entry: Change) -> bool:
    """Whether both numbers are the next ones, or both are further parts of the same."""
    steps = set()
    for numbers in filter(any, ((last.old, entry.old), (last.new, entry.new))):  # A side may have no numbers.
        a, b = ([int(part) for part in _DIGITS.findall(_PARTS.sub("", str(number)))] for number in numbers)
        steps.add(b[-1] - a[-1] if a and b and a[:-1] == b[:-1] else None)
    return last.type == entry.type and steps in ({0}, {1})
