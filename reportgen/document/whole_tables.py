"""Rejoins the pieces that a long table was cut into for the page."""

from copy import deepcopy

from lxml.html import HtmlElement

from reportgen.document.cells import Cell, Cells
from reportgen.document.tree import text_of

Origins = dict[HtmlElement, list[HtmlElement]]
"""For each cell of a rejoined table, the cells of the tree that print it."""

_NUMBER = "figcaption/span[@class='number']"


def whole_tables(root: HtmlElement) -> list[HtmlElement]:
    """A copy of each table item, in one piece. The number of one that was cut is a range, such as ``表1(1)～(3)``."""
    pieces: dict[str, list[HtmlElement]] = {}
    for figure in root.iterfind(".//figure[@data-kind='table']"):
        if figure.find("table") is not None:
            pieces.setdefault(figure.attrib["data-whole"], []).append(figure)
    return [rejoin(group)[0] for group in pieces.values()]


def rejoin(pieces: list[HtmlElement]) -> tuple[HtmlElement, Origins]:
    """One table from its pieces, which are left as they are."""
    whole = deepcopy(pieces[0])
    whole.tail = None
    first = Cells(whole.xpath("table")[0])
    origins: Origins = {cell.element: [] for cell in first.all}
    above = {cell.column: cell.element for cell in first.at[-1] if cell} if first.at else {}
    for number, piece in enumerate(pieces):
        printed = Cells(piece.xpath("table")[0])
        if not number:
            for copy, cell in zip(first.all, printed.all, strict=True):
                origins[copy.element].append(cell.element)
            continue
        for copy, cell in zip(first.all, printed.all, strict=False):
            if cell.row < printed.head_rows:
                origins[copy.element].append(cell.element)
        _append_body(whole.xpath("table/tbody")[-1], printed, above, origins)
    if len(pieces) > 1 and (label := whole.find(_NUMBER)) is not None and label.text:
        last = text_of(pieces[-1].find(_NUMBER))
        label.text += f"～{last[last.rfind('(') :]}"
    return whole, origins


def _append_body(body: HtmlElement, piece: Cells, above: dict[int, HtmlElement], origins: Origins) -> None:
    """``above`` has the last cell so far that begins in each column."""
    by_row: dict[int, list[Cell]] = {}
    for cell in piece.all:
        by_row.setdefault(cell.row, []).append(cell)
    for row in range(piece.head_rows, len(piece.rows)):
        body.append(line := deepcopy(piece.rows[row]))
        for cell, copy in zip(by_row.get(row, []), list(line.iterchildren("td", "th")), strict=True):
            if cell.element.get("data-continued") is not None and cell.column in above:
                begun = above[cell.column]
                begun.set("rowspan", str(int(begun.get("rowspan", "1")) + cell.rows))
                line.remove(copy)
            else:
                above[cell.column] = begun = copy
            origins.setdefault(begun, []).append(cell.element)
