"""One sheet of an Excel workbook as text."""

import io
import warnings
import zipfile
from datetime import date, datetime, time, timedelta
from typing import Any

import openpyxl

from reportgen.diagnostics import Fault, Place, suggest
from reportgen.i18n import _
from reportgen.project import limits
from reportgen.project.sheets import too_many_rows


def read_worksheet(data: bytes, name: str, title: str | None) -> list[tuple[int, list[str]]]:
    """The rows that hold anything, all of one width, with their numbers."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > limits.WORKBOOK_UNPACKED_BYTES:
                message = _("Unpacked, the workbook is over {limit:,} bytes.", limit=limits.WORKBOOK_UNPACKED_BYTES)
                raise Fault(message, _("Save the sheet that is needed as a file of its own."), Place(name))
        with warnings.catch_warnings(action="ignore"):  # openpyxl warns of styles and extensions that we never read.
            saved, written = (_cells(data, name, title, values=values) for values in (True, False))
    except Fault:
        raise
    except Exception as error:  # A damaged workbook fails in openpyxl in too many ways to list.
        message = _("The workbook cannot be opened: {reason}.", reason=error)
        raise Fault(message, _("Open it in Excel and save it again as .xlsx."), Place(name)) from None
    rows = []
    width = max(map(len, saved), default=0)
    for line, (cells, formulas) in enumerate(zip(saved, written, strict=True), 1):
        for cell, formula in zip(cells, formulas, strict=True):
            if formula.data_type == "f" and cell.value is None and cell.data_type != "str":
                raise Fault(
                    _("This formula has no saved value."),
                    _("Open the workbook in Excel and save it, so that its formulas are calculated."),
                    Place(name, line, cell=formula.coordinate),
                )
        if any(texts := [_text(cell.value) for cell in cells]):
            rows.append((line, texts + [""] * (width - len(texts))))
    return rows


def _cells(data: bytes, name: str, title: str | None, *, values: bool) -> list[tuple[Any, ...]]:
    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=values)
    if title is None and len(book.sheetnames) > 1:
        message = _("The workbook has several sheets: {names}.", names=", ".join(book.sheetnames))
        raise Fault(message, _("Name one, as in {example}.", example=f"{name}#{book.sheetnames[0]}"), Place(name))
    if title is not None and title not in book.sheetnames:
        raise Fault(_("There is no sheet '{name}'.", name=title), suggest(title, book.sheetnames), Place(name))
    sheet: Any = book[title or book.sheetnames[0]]
    sheet.reset_dimensions()
    rows = []
    for row in sheet.iter_rows():
        rows.append(row)
        if len(rows) > limits.TABLE_ROWS:
            raise too_many_rows(name)
    return rows


def _text(value: object) -> str:
    if isinstance(value, datetime):
        return f"{value + timedelta(milliseconds=500):%Y/%m/%d %H:%M:%S}"
    if isinstance(value, date):
        return f"{value:%Y/%m/%d}"
    if isinstance(value, time):
        return f"{value.hour}:{value.minute:02d}"
    if isinstance(value, timedelta):
        return "{}:{:02d}".format(*divmod(round(value.total_seconds() / 60), 60))
    if isinstance(value, float):
        return f"{value:.15g}"
    return "" if value is None else str(value).strip()
