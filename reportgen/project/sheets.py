"""A CSV file or a worksheet as a grid of text. Every table reader starts from here."""

import csv
import io
import re
import unicodedata
from dataclasses import dataclass

from reportgen.diagnostics import Fault, Place
from reportgen.i18n import _
from reportgen.project import limits
from reportgen.project.encoding import decode
from reportgen.project.files import Files, split_sheet
from reportgen.project.units import fold

_HEADING = re.compile(r"(.+?)\s*[(\[]([^()\[\]]*)[)\]]\s*", re.S)
_TOTALS = frozenset({"合計", "計", "総計", "total"})
_NOTE = re.compile(r"注|※|\*|出典|備考|資料|note|source")


@dataclass(frozen=True)
class Sheet:
    """The rows that hold anything, with their cells trimmed, and the line that each begins on."""

    name: str
    rows: list[list[str]]
    lines: list[int]
    is_workbook: bool = False

    def place(self, row: int, column: int | None = None, heading: str | None = None) -> Place:
        cell = None
        if self.is_workbook and column is not None:
            from openpyxl.utils import get_column_letter

            cell = f"{get_column_letter(column + 1)}{self.lines[row]}"
        return Place(self.name, self.lines[row], column=heading, cell=cell)

    def body(self, first: int) -> list[int]:
        """The rows of data from ``first`` on, without total rows and the notes below the table."""
        end = len(self.rows)
        while end > first and len(filled := [cell for cell in self.rows[end - 1] if cell]) == 1:
            if not _NOTE.match(fold(filled[0])):
                break
            end -= 1
        return [row for row in range(first, end) if fold(next(filter(None, self.rows[row]))) not in _TOTALS]

    def check_width(self, row: int, header: int) -> None:
        """Refuse a row whose cells cannot be matched to the headings."""
        cells, headings = self.rows[row], self.rows[header]
        if any(cells[len(headings) :]) or any(headings[len(cells) :]):
            raise Fault(
                _("This row has {found} cells, but the header has {wanted}.", found=len(cells), wanted=len(headings)),
                _("Its cells may have shifted. Look for a missing or extra comma, and quote values that hold one."),
                self.place(row),
            )


def split_heading(heading: str) -> tuple[str, str | None]:
    """A heading's folded name, and the unit in its closing brackets."""
    plain = unicodedata.normalize("NFKC", heading)
    match = _HEADING.fullmatch(plain)
    return (fold(match[1]), match[2].strip()) if match else (fold(plain), None)


def read_sheet(files: Files, written: str, *, confined: bool = False) -> Sheet:
    """Read ``name.csv``, ``book.xlsx`` or ``book.xlsx#sheet``. The format is told from the contents."""
    file, title = split_sheet(written)
    data = files.read(file, confined=confined)
    name = files.name_of(file) + (f"#{title}" if title else "")
    if is_workbook := data.startswith(b"PK\x03\x04"):
        from reportgen.project.workbook import read_worksheet

        numbered = read_worksheet(data, name, title)
    else:
        numbered = _read_delimited(decode(data, name), name)
    if not numbered:
        raise Fault(_("The table is empty."), _("Give a row of headings and the data below it."), Place(name))
    sheet = Sheet(name, [cells for _line, cells in numbered], [line for line, _cells in numbered], is_workbook)
    files.tables[name] = sheet.rows
    return sheet


def too_many_rows(name: str) -> Fault:
    message = _("The table has more than the limit of {limit:,} rows.", limit=limits.TABLE_ROWS)
    return Fault(message, _("Split it, or remove what the report does not need."), Place(name))


def _read_delimited(text: str, name: str) -> list[tuple[int, list[str]]]:
    if text.count("\n") > limits.TABLE_ROWS:
        raise too_many_rows(name)
    head = text[:20_000].split("\n")[:50]
    delimiter = max(",\t;", key=lambda mark: sum(mark in line for line in head))
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, strict=True, skipinitialspace=delimiter != "\t")
    rows, line = [], 1
    try:
        for raw in reader:
            if any(cells := [cell.strip() for cell in raw]):
                rows.append((line, cells))
            line = reader.line_num + 1
    except csv.Error as error:
        message = _("This is not valid CSV: {reason}.", reason=error)
        raise Fault(message, _("Look for a quotation mark that is not closed."), Place(name, line)) from None
    return rows
