"""Compares two versions of a CSV file or a sheet, of whatever layout."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import lru_cache

from reportgen.compare.matching import Matching, Step, share_alike
from reportgen.compare.result import Change

Rows = list[list[str]]
LISTED = 30
"""More changes than this of one sort in one column are given as one entry."""
_NUMBER = re.compile(r"[-+]?(\d{1,30}\.?\d{0,30}|\.\d{1,30})([eE][-+]?\d{1,3})?")
_DATE = re.compile(r"\d{4}[-/]\d\d?[-/]\d\d?([ T]\d\d?:\d\d(:\d\d)?)?")
_MOST_HEADER_ROWS = 8
_MOST_NAMING_COLUMNS = 4


@lru_cache(maxsize=4096)
def _plain(cell: str) -> str:
    """The same for the ways in which Excel may write a number or a date again."""
    if _NUMBER.fullmatch(cell):
        return str(Decimal(cell).normalize() + 0)
    if _DATE.fullmatch(cell):
        return "/".join(str(int(part)) for part in [*re.findall(r"\d+", cell), "0", "0", "0"][:6])
    return cell


class _Table:
    """``titles`` are the lines above the headings. A download's headings take several rows, down to the first data."""

    def __init__(self, rows: Rows) -> None:
        width = max(map(len, rows), default=0)
        rows = [row + [""] * (width - len(row)) for row in rows]
        top = rows[: _MOST_HEADER_ROWS + 1]
        first = next((at for at, row in enumerate(top) if sum(map(bool, row)) > 1), 0)
        data = (at for at, row in enumerate(top) if at > first and _holds_data(row, top[first]))
        end = next(data, first + 1)
        self.titles = " ".join(cell for row in rows[:first] for cell in row if cell)
        self.headings = [_heading([row[at] for row in rows[first:end]]) for at in range(width)]
        self.rows = rows[end:]
        self.columns = [tuple(_plain(row[at]) for row in self.rows) for at in range(width)]

    def heading(self, at: int) -> str:
        return self.headings[at] or str(at + 1)

    def cells(self, columns: list[int]) -> list[tuple[str, ...]]:
        return list(zip(*(self.columns[at] for at in columns), strict=True)) if columns else [()] * len(self.rows)

    def label(self, row: int, columns: list[int]) -> str:
        return " ".join(filter(None, (self.rows[row][at] for at in columns)))


def _heading(cells: list[str]) -> str:
    return " ".join(dict.fromkeys(filter(None, cells[:1] + [cell for cell in cells[1:] if not _DATE.fullmatch(cell)])))


def _holds_data(row: list[str], headings: list[str]) -> bool:
    """A second row of headings may begin with a date, but then it repeats much of the first."""
    repeats = sum(bool(cell) and cell == heading for cell, heading in zip(row, headings, strict=True))
    return repeats < 3 and any(_NUMBER.fullmatch(cell) or _DATE.fullmatch(cell) for cell in row)


def _naming_width(old: list[tuple[str, ...]], new: list[tuple[str, ...]], width: int) -> int:
    """How many columns from the left name a row: the fewest that tell all rows apart, or else nearly all."""
    counts = {
        size: len({row[:size] for row in old}) + len({row[:size] for row in new})
        for size in range(1, max(2, min(width, _MOST_NAMING_COLUMNS + 1)))
    }
    enough = total if (total := len(old) + len(new)) in counts.values() else 0.9 * max(counts.values())
    return next(size for size, count in counts.items() if count >= enough)


def table_changes(old_rows: Rows, new_rows: Rows, at: Change) -> list[Change]:
    return condensed(list(_changes(_Table(old_rows), _Table(new_rows), at)), LISTED)


def condensed(changes: Sequence[Change], most: int) -> list[Change]:
    """More than ``most`` changes of one sort in one column of a file become the first of them, with their count."""
    groups: dict[tuple[str | None, str, str | None], list[Change]] = {}
    for change in changes:
        groups.setdefault((change.item, change.type, change.column), []).append(change)
    listed = []
    for change in changes:
        group = groups[change.item, change.type, change.column]
        if len(group) <= most:
            listed.append(change)
        elif change is group[0]:
            listed.append(replace(change, row=f"{change.row} ～ {group[-1].row}", count=len(group)))
    return listed


def _match_columns(old: _Table, new: _Table) -> list[Step]:
    matching = Matching(
        list(zip(old.headings, old.columns, strict=True)), list(zip(new.headings, new.columns, strict=True))
    )
    matching.by_name(old.headings, new.headings)
    matching.by_likeness(lambda a, b: share_alike(old.columns[a], new.columns[b]) - 0.5)
    matching.by_place()
    return matching.steps()


def _changes(old: _Table, new: _Table, at: Change) -> Iterator[Change]:
    if old.titles != new.titles:
        yield replace(at, type="cell", old=old.titles, new=new.titles)
    shared = []
    for step in _match_columns(old, new):
        if step.old is not None and step.new is not None:
            shared.append((step.old, step.new))
            was, now = old.heading(step.old), new.heading(step.new)
            if old.headings[step.old] != new.headings[step.new]:
                yield replace(at, type="cell", column=now, old=was, new=now)
            if step.moved:
                yield replace(at, type="column_moved", column=now, old=str(step.old + 1), new=str(step.new + 1))
        elif step.new is not None and (new.headings[step.new] or any(new.columns[step.new])):
            yield replace(at, type="column_added", column=new.heading(step.new), new=new.heading(step.new))
        elif step.old is not None and (old.headings[step.old] or any(old.columns[step.old])):
            yield replace(at, type="column_removed", column=old.heading(step.old), old=old.heading(step.old))
    yield from _row_changes(old, new, sorted(shared), at)


def _row_changes(old: _Table, new: _Table, shared: list[tuple[int, int]], at: Change) -> Iterator[Change]:
    old_columns, new_columns = [a for a, _b in shared], [b for _a, b in shared]
    olds, news = old.cells(old_columns), new.cells(new_columns)
    size = _naming_width(olds, news, len(shared))
    matching = Matching(olds, news)
    matching.by_name(
        [row[:size] for row in olds], [row[:size] for row in news], lambda a, b: share_alike(olds[a], news[b])
    )
    if sum(map(len, matching.left())) <= 2 * LISTED:  # Among many, rows would be alike by chance.
        matching.by_likeness(lambda a, b: sum(x != y for x, y in zip(olds[a], news[b], strict=True)) == 1 < len(shared))
    for step in matching.steps():
        if step.old is not None and step.new is not None:
            if not step.moved and olds[step.old] == news[step.new]:
                continue
            row = old.label(step.old, old_columns[:size])
            if step.moved:
                yield replace(at, type="row_moved", row=row, old=str(step.old + 1), new=str(step.new + 1))
            for a, b in shared:
                if old.columns[a][step.old] != new.columns[b][step.new]:
                    was, now = old.rows[step.old][a], new.rows[step.new][b]
                    yield replace(at, type="cell", row=row, column=new.heading(b), old=was, new=now)
        elif step.new is not None:
            row = new.label(step.new, new_columns[:size])
            yield replace(at, type="row_added", row=row, new=" | ".join(new.rows[step.new]))
        elif step.old is not None:
            row = old.label(step.old, old_columns[:size])
            yield replace(at, type="row_removed", row=row, old=" | ".join(old.rows[step.old]))
