"""Finds the time and value columns of a file of records: a plain table, Soramame, or either JMA layout."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from reportgen.diagnostics import Fault, suggest
from reportgen.i18n import _
from reportgen.project.fields import Quantity
from reportgen.project.sheets import Sheet, split_heading
from reportgen.project.units import fold

_TIME_HEADINGS = {
    "moment": ("日時", "年月日時", "測定日時", "観測日時", "datetime", "timestamp"),
    "date": ("日付", "年月日", "測定日", "date"),
    "time": ("時", "時刻", "hour", "time"),
    "year": ("年", "year"),
    "month": ("月", "month"),
    "day": ("日", "day"),
}
_STATION_HEADINGS = ("測定局コード", "station")


@dataclass(frozen=True)
class Variable:
    """Something measured: the headings of its column, and its unit and possible range."""

    name: str
    headings: tuple[str, ...]
    quantity: Quantity


@dataclass(frozen=True)
class Column:
    """``quality`` is the column of JMA's flag for this one."""

    index: int
    heading: str
    unit: str | None
    quality: int | None = None
    blank_is_zero: bool = False


@dataclass
class Layout:
    """``header`` is the row of headings, and ``first`` the first row of data."""

    format: str
    header: int
    first: int
    time: dict[str, int] = field(default_factory=dict)
    columns: dict[str, Column] = field(default_factory=dict)
    station: str | None = None
    station_column: int | None = None


def find_layout(sheet: Sheet, variables: Sequence[Variable], station: str | None) -> Layout:
    names = {fold(heading): variable.name for variable in variables for heading in (variable.name, *variable.headings)}
    if sheet.rows[0][0].startswith("ダウンロードした時刻") and len(sheet.rows) > 2:
        layout, headings = _jma_download(sheet, station)
    else:
        layout, headings = _plain(sheet)
    if not ("moment" in layout.time or {"date", "time"} <= set(layout.time) or len(layout.time) >= 4):
        raise Fault(
            _("The file has no column for the hour, so it may hold daily values."),
            _("Hourly records are needed: one column 日時, or the columns 日付 and 時."),
            sheet.place(layout.header),
        )
    for name, column in headings:
        if name in names and (other := layout.columns.setdefault(names[name], column)) is not column:
            message = _("This column and '{other}' both give {key}.", other=other.heading, key=names[name])
            raise Fault(message, _("Keep one of the two."), sheet.place(layout.header, column.index, column.heading))
    return layout


def _time_columns(row: list[str]) -> dict[str, int]:
    folded = [split_heading(cell)[0] for cell in row]
    return {role: folded.index(name) for role, names in _TIME_HEADINGS.items() for name in names if name in folded}


def _cell(row: list[str], index: int) -> str:
    return row[index] if index < len(row) else ""


def _plain(sheet: Sheet) -> tuple[Layout, list[tuple[str, Column]]]:
    header = next((row for row, cells in enumerate(sheet.rows[:20]) if _time_columns(cells)), None)
    if header is None:
        hint = _("Hourly records are needed: one column 日時, or the columns 日付 and 時.")
        raise Fault(_("No row of headings with a date and time was found."), hint, sheet.place(0))
    cells = sheet.rows[header]
    below = sheet.rows[header + 1] if header + 1 < len(sheet.rows) else []
    is_web_table = any(cell.startswith("風向・風速") for cell in cells) and "風速" in below
    layout = Layout("jma" if is_web_table else "plain", header, header + 1 + is_web_table, _time_columns(cells))
    headings = []
    for index, cell in enumerate(cells):
        name, unit = split_heading(cell)
        if is_web_table and cell.startswith("風向・風速"):
            name = _cell(below, index)
            unit = "m/s" if name == "風速" else None
        if name in _STATION_HEADINGS:
            layout.station_column = index
            layout.format = "soramame" if name == "測定局コード" else layout.format
        # The web table leaves solar radiation blank at night.
        headings.append((name, Column(index, cell, unit, blank_is_zero=is_web_table and "日射量" in name)))
    return layout, headings


def _jma_download(sheet: Sheet, station: str | None) -> tuple[Layout, list[tuple[str, Column]]]:
    """Under the stations come the elements, then up to two rows that mark directions and flags."""
    stations, elements = sheet.rows[1:3]
    first = next((row for row in range(3, len(sheet.rows)) if sheet.rows[row][0]), len(sheet.rows))
    present = list(dict.fromkeys(filter(None, stations)))
    if station is None and len(present) > 1:
        message = _("The file holds several stations: {names}.", names=", ".join(present))
        raise Fault(message, _("Choose one with the key station."), sheet.place(1))
    if station is not None and station not in present:
        raise Fault(_("The file has no station '{name}'.", name=station), suggest(station, present), sheet.place(1))
    layout = Layout("jma", 2, first, _time_columns(elements) or {"moment": 0}, station=station or present[0])
    marks = [{_cell(row, index) for row in sheet.rows[3:first]} for index in range(len(elements) + 1)]
    headings = []
    for index, cell in enumerate(elements):
        if _cell(stations, index) != layout.station or marks[index] & {"品質情報", "均質番号", "現象なし情報"}:
            continue
        name, unit = ("風向", None) if "風向" in marks[index] else split_heading(cell)
        flag = index + 1 + ("現象なし情報" in marks[index + 1])
        quality = flag if "品質情報" in marks[flag] else None
        heading = "風向" if name == "風向" else cell
        headings.append((name, Column(index, heading, unit, quality, quality is not None and "日射量" in name)))
    return layout, headings
