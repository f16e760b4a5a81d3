"""Which cells are numbers, and what to store so that Excel shows exactly the printed figure."""

import re
from dataclasses import dataclass
from decimal import Decimal

from reportgen.document.cells import Cell, Cells
from reportgen.methods.rounding import round_decimal

_FIGURE = r"-?(?:0|[1-9]\d*|[1-9]\d{0,2}(?:,\d{3})+)(?:\.\d+)?"
_MARKED = re.compile(rf"([+(（]?)({_FIGURE})([^\d\"～]{{0,8}})", re.ASCII)
_EXCEL_DIGITS = 15
_LESS_THAN = "未満"


@dataclass(frozen=True)
class Number:
    value: float
    format: str


@dataclass(frozen=True)
class _Figure:
    printed: Decimal
    exact: float
    format: str

    @property
    def rounds_as_excel(self) -> bool:
        return round_decimal(self.exact, -int(self.printed.as_tuple().exponent)) == self.printed


def numbers_of(cells: Cells) -> dict[Cell, Number]:
    """A column keeps its unrounded values, unless Excel's own rounding would show any of them otherwise."""
    columns: dict[int, list[Cell]] = {}
    for cell in cells.all:
        columns.setdefault(cell.column, []).append(cell)
    numbers = {}
    for column in columns.values():
        codes = any(re.fullmatch(r"0\d+", cell.text) for cell in column)
        figures = {cell: figure for cell in column if (figure := _figure(cell, plain=not codes))}
        unrounded = all(figure.rounds_as_excel for figure in figures.values())
        for cell, figure in figures.items():
            shows_minus_zero = figure.exact < 0 and not figure.printed
            value = figure.exact if unrounded and not shows_minus_zero else float(figure.printed)
            numbers[cell] = Number(value, figure.format)
    return numbers


def _figure(cell: Cell, *, plain: bool) -> _Figure | None:
    """One calculated number, with any sign or unit; or with ``plain``, a bare number that an author typed."""
    found = _MARKED.fullmatch(cell.text)
    if not found or cell.element.xpath(".//br|.//sub|.//sup|.//img|.//a"):
        return None
    before, digits, after = found.groups()
    printed, data = Decimal(digits.replace(",", "")), cell.element.findall(".//data")
    is_body = cell.element.tag == "td"
    if (
        len(data) > 1
        or len(printed.as_tuple().digits) > _EXCEL_DIGITS
        or (digits[0] == "-" and (before or not printed))
    ):
        return None
    if (before or after) and not (data and is_body and _LESS_THAN not in after):
        return None
    if not data and not (plain and is_body):
        return None
    stated = data[0].get("value", "") if data else ""
    exact = float(stated) if re.fullmatch(r"-?\d+(\.\d+)?(e[-+]?\d\d?)?", stated) else float(printed)
    places = len(digits.partition(".")[2])
    pattern = ("#,##0" if "," in digits else "0") + ("." + "0" * places if places else "")
    return _Figure(printed, exact, "".join([before and f'"{before}"', pattern, after and f'"{after}"']))
