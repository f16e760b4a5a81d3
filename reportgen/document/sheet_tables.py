"""A CSV file or a worksheet as a table of the author's, with its cells as the author sees them."""

import io
import re
import warnings
from datetime import date, datetime, time
from typing import Any

from lxml.html import HtmlElement

from reportgen.diagnostics import Log
from reportgen.document.safety import check_local
from reportgen.document.tree import element
from reportgen.document.typography import check_characters
from reportgen.methods.rounding import decimal_value, round_decimal, round_significant
from reportgen.project.files import Files, split_sheet
from reportgen.project.sheets import Sheet, read_sheet

_Slot = tuple[int, int]
_NUMBER_FORMAT = re.compile(r"(.*?)([#0?][#0?,]*)(?:\.([0#?]+))?([Ee][-+]0+)?(.*)", re.S)


def sheet_table(files: Files, written: str, log: Log) -> HtmlElement:
    """The first row is the heading, with the rows that its merged cells reach into."""
    check_local(written)
    sheet = read_sheet(files, written, confined=True)
    texts, spans = _as_shown(files, written, sheet) if sheet.is_workbook else (sheet.rows, {})
    columns = [column for column in range(max(map(len, texts))) if any(any(row[column : column + 1]) for row in texts)]
    head_rows = max((rows for (row, _column), (rows, _columns) in spans.items() if row == 0), default=1)
    table, covered = element("table"), set[_Slot]()
    table.extend([element("thead"), element("tbody")])
    for row, cells in enumerate(texts):
        table[row >= head_rows].append(line := element("tr"))
        with log.catching(sheet.place(row)):
            check_characters("".join(cells))
            if len(cells) > len(texts[0]):
                sheet.check_width(row, 0)
            for column in (column for column in columns if (row, column) not in covered):
                line.append(cell := _cell("th" if row < head_rows else "td", "".join(cells[column : column + 1])))
                down, across = spans.get((row, column), (1, 1))
                reach = [other for other in columns if column <= other < column + across]
                covered |= {(row + step, other) for step in range(down) for other in reach}
                sizes = {"rowspan": down, "colspan": len(reach)}
                cell.attrib.update({name: str(size) for name, size in sizes.items() if size > 1})
    return table


def _cell(tag: str, text: str) -> HtmlElement:
    first, *rest = text.split("\n")
    cell = element(tag, first)
    for line in rest:
        cell.append(element("br"))
        cell[-1].tail = line
    return cell


def _as_shown(files: Files, written: str, sheet: Sheet) -> tuple[list[list[str]], dict[_Slot, _Slot]]:
    """The cells in their number formats, and the rows and columns that each merged cell spans."""
    import openpyxl

    file, title = split_sheet(written)
    with warnings.catch_warnings(action="ignore"):
        book = openpyxl.load_workbook(io.BytesIO(files.read(file, confined=True)), data_only=True)
    grid: Any = book[title or book.sheetnames[0]]
    texts = [
        [_formatted(grid.cell(line, column), text) for column, text in enumerate(row, 1)]
        for line, row in zip(sheet.lines, sheet.rows, strict=True)
    ]
    spans = {}
    for merged in grid.merged_cells.ranges:
        if rows := [row for row, line in enumerate(sheet.lines) if merged.min_row <= line <= merged.max_row]:
            spans[rows[0], merged.min_col - 1] = len(rows), merged.max_col - merged.min_col + 1
    return texts, spans


def _formatted(cell: Any, plain: str) -> str:
    """Decimal places, thousands, percentages, exponents and fixed words. Other formats give the plain value."""
    value = cell.value
    if isinstance(value, date):
        clock = f" {value.hour}:{value.minute:02d}" if isinstance(value, datetime) and value.time() != time() else ""
        return f"{value.year}/{value.month}/{value.day}{clock}"
    if isinstance(value, bool) or not isinstance(value, int | float):
        return plain
    patterns = re.sub(r"\[[^\]]*\]|[_*].", "", cell.number_format).split(";")
    own_sign = value < 0 and len(patterns) > 1
    found = _NUMBER_FORMAT.fullmatch(patterns[own_sign])
    if not found or found[2].endswith(",") or re.search("[#0?]", re.sub('"[^"]*"', "", found[5])):
        return f"{decimal_value(value).normalize():f}" if isinstance(value, float) else plain
    before, whole, fraction, exponent, after = found.groups("")
    value = (abs(value) if own_sign else value) * (100 if "%" in re.sub(r'"[^"]*"|\\.', "", after) else 1)
    if exponent:
        number = f"{float(round_significant(value, len(fraction) + 1)):.{len(fraction)}E}"
    else:
        number = f"{round_decimal(value, len(fraction)):{',' if ',' in whole else ''}f}"
        if optional := len(fraction) - len(fraction.rstrip("#?")):
            number = re.sub(f"0{{1,{optional}}}$", "", number).rstrip(".")
    return re.sub(r'["\\]', "", before + number + after).strip()
