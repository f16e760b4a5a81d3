"""Tables, at the widths and type size that ``document/tables.py`` fitted."""

import re
from collections.abc import Callable
from typing import Any

from lxml.html import HtmlElement

from reportgen.document.cells import Cell, Cells
from reportgen.output.columns import column_shares
from reportgen.output.docx.markup import Node, keep_with_next, name, node, paragraph, properties, twips
from reportgen.output.docx.styles import TABLE_PT, Styles, table_text

Filler = Callable[[HtmlElement, str, dict[str, Any], float], list[Node]]
"""Gives a cell's blocks from the cell, its paragraphs' style and properties, and its width in points."""
_SHADE = {"val": "clear", "color": "auto", "fill": "ECEFF3"}
_SIDES = {"text": "left", "decimal": "right"}
MOST_COLUMNS = 63


def table(source: HtmlElement, width_pt: float, styles: Styles, fill: Filler, title: str) -> Node:
    cells = Cells(source)
    size = float(source.get("data-size", TABLE_PT))
    padding = size * (0.2 if "tight" in source.classes else 0.4)
    widths = [twips(width_pt * share) for share in column_shares(source, cells.width)]
    style = table_text(size) if table_text(size) in styles else table_text(TABLE_PT)
    rows = []
    for index, slots in enumerate(cells.at):
        row = node("tr", properties("trPr", {"cantSplit": True, "tblHeader": index < cells.head_rows}))
        column = 0
        while column < cells.width:
            cell = slots[column]
            span = next((step for step, other in enumerate(slots[column:]) if other is not cell), cells.width - column)
            span = span if cell else 1
            width = sum(widths[column : column + span])
            shape = {
                "tcW": {"w": width, "type": "dxa"},
                "gridSpan": span if span > 1 else None,
                "vMerge": cell is not None and cell.rows > 1 and ("restart" if cell.row == index else True),
                "shd": _SHADE if index < cells.head_rows else None,
                "vAlign": "center",
            }
            content = []
            if cell is not None and (cell.row, cell.column) == (index, column):
                content = fill(cell.element, style, _layout(cell, size, padding), width / 20 - 2 * padding)
            if not content or content[-1].tag != name("p"):
                content.append(paragraph(styles[style]))
            row.append(node("tc", properties("tcPr", shape), *content))
            column += span
        rows.append(row)
    keep_with_next(rows[:-1])
    return grid(widths, rows, padding, tblStyle=styles["Report Table"], tblCaption=title[:255] or None)


def _layout(cell: Cell, size_pt: float, padding_pt: float) -> dict[str, Any]:
    style = cell.element.get("style", "")
    if shift := re.search(r"padding-right:\s*(\d+\.?\d*)em", style):
        right = twips(max(float(shift[1]) * size_pt - padding_pt, 0))
        return {"jc": "right", "ind": {"right": right}}
    if side := re.search(r"text-align:\s*(left|right)", style):
        return {"jc": side[1]}
    return next(({"jc": side} for mark, side in _SIDES.items() if mark in cell.element.classes), {})


def grid(widths: list[int], rows: list[Node], padding_pt: float = 0, **look: Any) -> Node:
    """A table of fixed columns."""
    shape = {
        "tblW": {"w": sum(widths), "type": "dxa"},
        "jc": "center",
        "tblLayout": {"type": "fixed"},
        "tblCellMar": [node(side, w=twips(padding_pt), type="dxa") for side in ("left", "right")],
    }
    columns = node("tblGrid", *(node("gridCol", w=width) for width in widths))
    return node("tbl", properties("tblPr", shape | look), columns, *rows)


def side_by_side(columns: list[tuple[float, list[Node]]], below: list[Node]) -> Node:
    """Paragraphs in columns of the given widths, without rules, and any blocks that must stay right under them."""
    widths = [twips(width) for width, _content in columns]

    def cell(width: int, content: list[Node], **shape: Any) -> Node:
        return node("tc", properties("tcPr", {"tcW": {"w": width, "type": "dxa"}, **shape}), *content)

    above = {"tcMar": [node("top", w=60, type="dxa")], "vAlign": "center"}
    lines = [[cell(twips(width), content, **above) for width, content in columns]]
    lines += [[cell(sum(widths), below, gridSpan=len(widths))]] if below else []
    rows = [node("tr", properties("trPr", {"cantSplit": True}), *line) for line in lines]
    keep_with_next(rows[:-1])
    return grid(widths, rows)
