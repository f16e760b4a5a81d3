"""How a changed table is set in the 新旧対照表: its size, which of its rows are printed, and where it is cut."""

from collections.abc import Iterator
from itertools import groupby
from math import ceil

from reportgen.compare.matching import Step
from reportgen.compare.pairing import Match
from reportgen.compare.tables import TablePair
from reportgen.document.tables import PAGE_PT, height_round, measure

_SHOWN_WHOLE_ROWS = 12
_HALF_SCALE = 0.775
"""Half of a landscape page, over the width of the report's type area."""
_SMALLEST_PT = 6.0
_ROOM_PT = 450
"""The height of a page, less the lines that head it."""
_LEFT_OUT_PT = 14


class TableLayout:
    """A ``wide`` table would be too small to read in half of the page. ``scale`` is that of its type."""

    def __init__(self, match: Match) -> None:
        self.match = match
        self.blocks = {name: block for name, block in (("old", match.old), ("new", match.new)) if block}
        self.measures = {
            name: measure(block.grid.cells, landscape="landscape" in block.element.classes)
            for name, block in self.blocks.items()
            if block.grid
        }
        self.wide = any(own.landscape or own.size_pt * _HALF_SCALE < _SMALLEST_PT for own in self.measures.values())
        self.scale = 1 if self.wide else _HALF_SCALE

    def pieces(self) -> list[list[Step | None]]:
        """The rows to print, a page at a time. None stands for unchanged rows that are left out."""
        grids = {name: grid for name, block in self.blocks.items() if (grid := block.grid)}
        if pair := self.match.tables:
            shown = list(_shown(pair))
        else:
            shown = [Step(at, at) for grid in grids.values() for at in range(len(grid.body))]  # One side has it.
        bodies = {name: self.measures[name].heights_pt[len(grid.head) :] for name, grid in grids.items()}
        heights = [
            self.scale * max(body[at] for name, body in bodies.items() if (at := getattr(step, name)) is not None)
            if step
            else _LEFT_OUT_PT
            for step in shown
        ]
        taken = (
            sum(self.measures[name].heights_pt[: len(grid.head)]) + height_round(self.blocks[name].element, self.wide)
            for name, grid in grids.items()
        )
        room = max(_ROOM_PT - self.scale * max(taken, default=0), PAGE_PT[True][1] / 4)
        even = sum(heights) / max(1, ceil(sum(heights) / room))
        pieces: list[list[Step | None]] = [[]]
        used = 0.0
        for step, height in zip(shown, heights, strict=True):
            if used and (used >= even or used + height > room):
                pieces, used = [*pieces, []], 0
            pieces[-1].append(step)
            used += height
        return pieces


def _shown(pair: TablePair) -> Iterator[Step | None]:
    """Of a long table, only the rows that changed."""
    marked = {cell for both in pair.changed for cell in (*both.old_cells, *both.new_cells)}
    marked.update(pair.unpaired(pair.old), pair.unpaired(pair.new))

    def changed(step: Step) -> bool:
        if step.moved or step.old is None or step.new is None:
            return True
        return not marked.isdisjoint((*pair.old.body[step.old], *pair.new.body[step.new]))

    for keep, steps in groupby(pair.rows, lambda step: len(pair.rows) <= _SHOWN_WHOLE_ROWS or changed(step)):
        run = list(steps)
        yield from run if keep or len(run) == 1 else [None]
