"""Matches the cells of two printed tables, by the headings of their rows and columns."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import takewhile

from lxml.html import HtmlElement

from reportgen.compare.matching import Matching, Step, share_alike
from reportgen.compare.passages import Passage, text_runs
from reportgen.document.cells import Cell, Cells

_RENAMED_FROM = 0.75
"""A line under a new heading is an old one renamed if this share of its cells is the same."""
_NUMBER = re.compile(r"[-+]?[\d,.]+")


class Grid:
    """A table's slots. Rows are counted from the first of the body."""

    def __init__(self, table: HtmlElement) -> None:
        self.table, self.cells = table, Cells(table)
        self.head, self.body = self.cells.at[: self.cells.head_rows], self.cells.at[self.cells.head_rows :]
        self._passages = {cell: Passage.inside(cell.element) for cell in self.cells.all}
        self.row_headings = [_distinct(takewhile(_is_heading, row)) or _distinct(row[:1]) for row in self.body]
        self.column_headings = [_distinct(row[at] for row in self.head) for at in range(self.cells.width)]

    @cached_property
    def row_names(self) -> list[list[Cell]]:
        """The headings of each row. Where rows share them, the words in the next cell too."""
        counts = Counter(map(self.name, self.row_headings))
        names = []
        for row, headings in zip(self.body, self.row_headings, strict=True):
            following = _distinct(row)[len(headings) :][:1] if counts[self.name(headings)] > 1 else []
            names.append(headings + [cell for cell in following if self._is_wording(cell)])
        return names

    def _is_wording(self, cell: Cell) -> bool:
        return not self.passage(cell).of_kind("number") and not _NUMBER.fullmatch(self.passage(cell).text)

    def passage(self, cell: Cell | None) -> Passage:
        return self._passages[cell] if cell else Passage()

    def keys(self, cells: Iterable[Cell | None]) -> tuple[str, ...]:
        return tuple(self.passage(cell).key for cell in cells)

    def name(self, headings: list[Cell]) -> tuple[str, ...]:
        """The same whether a heading is merged over several slots or repeated in them."""
        return tuple(dict.fromkeys(filter(None, self.keys(headings))))

    def label(self, headings: list[Cell]) -> str:
        return " / ".join(dict.fromkeys(text for cell in headings if (text := self.passage(cell).text)))

    def wording(self, headings: list[Cell]) -> str:
        """A heading without the calculated numbers in it."""
        return "".join(run.key for cell in headings for run in self.passage(cell).runs if run.kind != "number")

    def column(self, at: int) -> list[Cell | None]:
        return [row[at] for row in self.body]

    def values(self, line: list[Cell | None], headings: list[Cell]) -> str:
        return " | ".join(self.passage(cell).text for cell in _distinct(line) if cell not in headings)


def _is_heading(cell: Cell | None) -> bool:
    return cell is not None and cell.element.tag == "th"


def _distinct(cells: Iterable[Cell | None]) -> list[Cell]:
    return [cell for cell in dict.fromkeys(cells) if cell]


@dataclass(frozen=True)
class CellPair:
    """One cell on both sides. ``row`` is None in the heading; it and ``column`` are those of the new table."""

    old_cells: list[Cell]
    new_cells: list[Cell]
    old: Passage
    new: Passage
    row: int | None
    column: int


class TablePair:
    """``rows`` and ``columns`` say where each line went."""

    def __init__(self, old: Grid, new: Grid) -> None:
        self.old, self.new = old, new
        self.columns = self._match_columns()
        self._shared = [(step.old, step.new) for step in self.columns if step.old is not None and step.new is not None]
        self.rows = self._match_rows()

    def _match_columns(self) -> list[Step]:
        old, new = self.old, self.new
        names = [[grid.name(headings) for headings in grid.column_headings] for grid in (old, new)]
        contents = [[grid.keys(grid.column(at)) for at in range(grid.cells.width)] for grid in (old, new)]
        rows = [{grid.name(headings): at for at, headings in enumerate(grid.row_headings)} for grid in (old, new)]
        shared = [(at, rows[1][name]) for name, at in rows[0].items() if name in rows[1]]

        def likeness(a: int, b: int) -> float:
            by_heading = shared and share_alike(
                [contents[0][a][at] for at, _new in shared], [contents[1][b][at] for _old, at in shared]
            )
            return max(by_heading or 0, share_alike(contents[0][a], contents[1][b]))

        matching = Matching(
            list(zip(names[0], contents[0], strict=True)), list(zip(names[1], contents[1], strict=True))
        )
        matching.by_name(names[0], names[1], likeness)
        matching.by_likeness(lambda a, b: self._renamed(old.column_headings[a], new.column_headings[b], likeness(a, b)))
        return matching.steps()

    def _match_rows(self) -> list[Step]:
        old, new = self.old, self.new
        old_names, new_names = ([grid.name(headings) for headings in grid.row_headings] for grid in (old, new))
        old_keys = [old.keys(row[at] for at, _new in self._shared) for row in old.body]
        new_keys = [new.keys(row[at] for _old, at in self._shared) for row in new.body]

        def likeness(a: int, b: int) -> float:
            values = [
                place
                for place, (at, to) in enumerate(self._shared)
                if old.body[a][at] not in old.row_headings[a] and new.body[b][to] not in new.row_headings[b]
            ]
            return share_alike([old_keys[a][at] for at in values], [new_keys[b][at] for at in values])

        def unnamed(grid: Grid, row: int) -> bool:
            first = grid.body[row][0] if grid.cells.width else None
            return not _is_heading(first) and (len(grid.body) == 1 or bool(_NUMBER.fullmatch(grid.passage(first).text)))

        matching = Matching(list(zip(old_names, old_keys, strict=True)), list(zip(new_names, new_keys, strict=True)))
        fuller = [[*map(grid.name, grid.row_names)] for grid in (old, new)]
        for names in (fuller, [old_names, new_names]):
            matching.by_name(names[0], names[1], lambda a, b: share_alike(old_keys[a], new_keys[b]))
        matching.by_likeness(lambda a, b: self._renamed(old.row_headings[a], new.row_headings[b], likeness(a, b)))
        matching.by_place(lambda a, b: unnamed(old, a) and unnamed(new, b))
        return matching.steps()

    def _renamed(self, old: list[Cell], new: list[Cell], likeness: float) -> float:
        wording = self.old.wording(old)
        return 1 + likeness if likeness >= _RENAMED_FROM or (wording and wording == self.new.wording(new)) else 0

    @cached_property
    def cells(self) -> list[CellPair]:
        """Each pair of cells once, however many slots they cover."""
        found: dict[tuple[tuple[Cell, ...], tuple[Cell, ...]], CellPair] = {}
        for olds, news, row, column in self._slots():
            if (both := (tuple(olds), tuple(news))) not in found:
                found[both] = CellPair(olds, news, _joined(self.old, olds), _joined(self.new, news), row, column)
        return list(found.values())

    def _slots(self) -> Iterator[tuple[list[Cell], list[Cell], int | None, int]]:
        old, new = self.old, self.new
        for at, to in self._shared:
            olds, news = old.column_headings[at], new.column_headings[to]
            if len(olds) == len(news):
                yield from (([a], [b], None, to) for a, b in zip(olds, news, strict=True))
            elif old.name(olds) != new.name(news):
                yield olds, news, None, to
        for step in self.rows:
            if step.old is not None and step.new is not None:
                for at, to in self._shared:
                    yield _distinct([old.body[step.old][at]]), _distinct([new.body[step.new][to]]), step.new, to

    @cached_property
    def changed(self) -> list[CellPair]:
        return [pair for pair in self.cells if not pair.old.same_as(pair.new)]

    def unpaired(self, grid: Grid) -> list[Cell]:
        """The cells of one side that lie wholly in rows or columns that the other lacks."""
        paired = {cell for pair in self.cells for cell in (*pair.old_cells, *pair.new_cells)}
        shared = (at if grid is self.old else to for at, to in self._shared)
        paired.update(cell for column in shared for cell in grid.column_headings[column])
        return [cell for cell in grid.cells.all if cell not in paired]


def _joined(grid: Grid, cells: list[Cell]) -> Passage:
    if len(cells) == 1:
        return grid.passage(cells[0])
    return Passage(tuple(run for cell in cells for run in (*text_runs(" / "), *grid.passage(cell).runs))[1:])
