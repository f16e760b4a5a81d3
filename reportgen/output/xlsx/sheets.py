"""Lays out the index and the sheet of a table."""

from collections.abc import Sequence
from itertools import zip_longest
from math import ceil
from typing import Any

from lxml.html import HtmlElement
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter, quote_sheetname
from openpyxl.worksheet.hyperlink import Hyperlink

from reportgen.document.cells import Cells
from reportgen.document.tables import PAGE_PT
from reportgen.document.typography import width_em
from reportgen.output.columns import column_shares
from reportgen.output.xlsx.text import FONT, SIZE_PT, Stretches, put, stretches_of
from reportgen.output.xlsx.values import numbers_of

_RULE = Side("thin", color="444444")
_BOX = Border(left=_RULE, right=_RULE, top=_RULE, bottom=_RULE)
_SHADE = PatternFill("solid", fgColor="ECEFF3")
_PLAIN, _TITLE = Font(name=FONT, size=SIZE_PT), Font(name=FONT, size=12, bold=True)
_LINK = Font(name=FONT, size=SIZE_PT, color="0563C1", underline="single")
_WIDTH_PER_EM = 2.0
"""Excel measures a column in digits of the workbook's own font."""
_INDENT_EM = 1.2
_LINE_PT, _HIGHEST_ROW_PT = 13.5, 409
_A4 = 9


def fill_index(
    sheet: Any, title: str, headings: Sequence[str], entries: list[tuple[str, list[str]]], remarks: list[str]
) -> None:
    """Each entry is a sheet's name and the texts of its row."""
    rows = [list(headings), *(texts for _name, texts in entries)]
    widths = [min(max(map(width_em, column)) + 2, 50) for column in zip_longest(*rows, fillvalue="")]
    put(sheet.cell(1, 1), title)
    sheet.cell(1, 1).font = _TITLE
    for row, texts in enumerate(rows, 3):
        for column, text in enumerate(texts, 1):
            put(cell := sheet.cell(row, column), text)
            cell.font, cell.border, cell.alignment = _PLAIN, _BOX, Alignment(vertical="center", wrap_text=True)
            if row == 3:
                cell.fill = _SHADE
    for row, (name, _texts) in enumerate(entries, 4):
        _link(sheet.cell(row, 1), name)
    for row, remark in enumerate(remarks, len(rows) + 4):
        _line(sheet, row, [(remark, None)], widths)
    _set_up(sheet, widths, 3, landscape=False)


def fill_table(sheet: Any, figure: HtmlElement, number: str, back: tuple[str, str]) -> None:
    """The caption, the unit, the table from row 3, then the notes. ``back`` is a link's words and its sheet."""
    table = figure.xpath("table")[0]
    cells, landscape = Cells(table), "landscape" in figure.classes
    whole_em = PAGE_PT[landscape][0] / float(table.get("data-size", 9))
    widths = [whole_em * share + 0.8 for share in column_shares(table, max(cells.width, 1))]
    titles = [stretch for title in figure.xpath("figcaption/span[@class='title']") for stretch in stretches_of(title)]
    put(sheet.cell(1, 1), [(f"{number}\u3000", None), *titles])
    sheet.cell(1, 1).font = _TITLE
    others = [child for child in figure if child.tag != "figcaption" and child is not table]
    unit = next((child for child in others if "unit" in child.classes), None)
    if unit is not None:
        _line(sheet, 2, stretches_of(unit), widths, "right")
    _grid(sheet, cells, widths, 3)
    below = [stretches_of(child) for child in others if child is not unit]
    for row, note in enumerate(below, 3 + len(cells.rows)):
        _line(sheet, row, note, widths)
    _set_up(sheet, widths, 2 + cells.head_rows, landscape=landscape)
    sheet.print_area = f"A1:{get_column_letter(len(widths))}{2 + len(cells.rows) + len(below)}"
    put(home := sheet.cell(1, len(widths) + 2), back[0])
    _link(home, back[1])


def _grid(sheet: Any, cells: Cells, widths: list[float], top: int) -> None:
    """Widens any column that a number would not fit, since Excel would show #### for it."""
    numbers, widest = numbers_of(cells), [0.0] * len(widths)
    for source in (source for source in numbers if source.columns == 1):
        widest[source.column] = max(widest[source.column], width_em(source.text) + 1)
    widths[:] = map(max, widths, widest)
    lines = [1] * len(cells.rows)
    for source in sorted(cells.all, key=lambda source: source.rows):
        row, column, classes = top + source.row, 1 + source.column, source.element.classes
        cell = sheet.cell(row, column)
        if cells.at[source.row][source.column] is not source:  # A faulty table's cells can overlap.
            continue
        if number := numbers.get(source):
            cell.value, cell.number_format = number.value, number.format
        else:
            put(cell, text := stretches_of(source.element))
            needed = _count_lines(text, sum(widths[source.column : source.column + source.columns]))
            lines[source.row] += max(0, needed - sum(lines[source.row : source.row + source.rows]))
        side = "left" if "text" in classes else "right" if number and source.element.tag == "td" else "center"
        side = side if source.columns == 1 or side == "left" else "center"
        inset = int((widths[source.column] - widest[source.column]) / 2 / _INDENT_EM) if side == "right" else 0
        cell.alignment = Alignment(horizontal=side, vertical="center", wrap_text=not number, indent=inset)
        marks = {mark for inner in source.element.iter() for mark in inner.classes}
        colour, underline = "B00020" if "fails" in marks else None, "highest" in marks
        cell.font = Font(name=FONT, size=SIZE_PT, color=colour, underline="single" if underline else None)
        cell.border = _BOX
        if source.row < cells.head_rows:
            cell.fill = _SHADE
        covered = [
            other for line in cells.at[source.row :][: source.rows] for other in line[source.column :][: source.columns]
        ]
        if len(covered) > 1 and all(other is source for other in covered):
            sheet.merge_cells(None, row, column, row + source.rows - 1, column + source.columns - 1)
    for row, count in enumerate(lines, top):
        _set_height(sheet, row, count)


def _count_lines(text: Stretches, room_em: float) -> int:
    lines = "".join(words for words, _script in text).split("\n")
    return sum(max(1, ceil(width_em(line) / max(room_em - 0.5, 1))) for line in lines)


def _set_height(sheet: Any, row: int, lines: int) -> None:
    """Excel does not fit a row to a merged cell."""
    sheet.row_dimensions[row].height = min(lines * _LINE_PT + 3, _HIGHEST_ROW_PT)


def _line(sheet: Any, row: int, text: Stretches, widths: list[float], side: Any = "left") -> None:
    """Text across the whole table."""
    put(cell := sheet.cell(row, 1), text)
    cell.font, cell.alignment = _PLAIN, Alignment(horizontal=side, vertical="top", wrap_text=True)
    if len(widths) > 1:
        sheet.merge_cells(None, row, 1, row, len(widths))
    _set_height(sheet, row, _count_lines(text, sum(widths)))


def _link(cell: Any, sheet_name: str) -> None:
    cell.hyperlink = Hyperlink(cell.coordinate, location=f"{quote_sheetname(sheet_name)}!A1")
    cell.font = _LINK


def _set_up(sheet: Any, widths: list[float], head_rows: int, *, landscape: bool) -> None:
    """One page wide, with the headings in view and on every printed page."""
    for column, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(column)].width = round(width * _WIDTH_PER_EM, 1)
    sheet.freeze_panes = f"A{head_rows + 1}"
    sheet.print_title_rows = f"1:{head_rows}"
    sheet.sheet_view.showGridLines = False
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    sheet.page_setup.fitToHeight, sheet.page_setup.paperSize = 0, _A4
    sheet.page_setup.orientation = "landscape" if landscape else "portrait"
