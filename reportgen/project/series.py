"""Time series from one or more files of records."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Literal

import numpy as np

from reportgen.diagnostics import Fault, Log, Place
from reportgen.i18n import _
from reportgen.methods.arrays import Floats, Times
from reportgen.methods.wind import direction_of
from reportgen.project import limits, units, values
from reportgen.project.base import Model, Reading
from reportgen.project.dates import epoch_minutes, parse_moment, parse_time
from reportgen.project.fields import FileName, OneOrMore, Words, key
from reportgen.project.layouts import Column, Layout, Variable, find_layout
from reportgen.project.located import place_of
from reportgen.project.sheets import Sheet, read_sheet

_USABLE_QUALITY = ("8", "5")
_CLOUD_MARKS = {"0+": "0", "10-": "10"}


class SeriesSource(Model):
    """Files of timed records."""

    file: OneOrMore[FileName] = key("A file name, a pattern, or a list of them. The format is recognised.", "ファイル")
    station: Words | None = key("The station to take from a file that holds several.", default=None)
    time_label: Literal["end", "start"] = key("Which end of its interval a record's time gives.", default="end")
    source: Words | None = key("Who measured or published the data. The report prints it.", "出典", default=None)


@dataclass(frozen=True)
class Series:
    """Records in order of time, each stamped with the end of its interval. A missing value is NaN.

    ``columns`` has only the variables that have any value. ``direction`` is an index into ``wind.DIRECTIONS``, or
    ``values.CALM``. ``format`` is ``jma``, ``soramame`` or ``plain``.
    """

    ends: Times
    columns: dict[str, Floats]
    format: str
    station: str | None


def read_hourly(source: SeriesSource, variables: Sequence[Variable], reading: Reading) -> Series:
    """Every hour from the first record to the last; an hour without a row is missing."""
    series = read_records(source, variables, reading)
    minutes = series.ends.astype(np.int64)
    if np.any(minutes % 60):
        raise Fault(_("Some records are not on the hour."), _("Give hourly values."), source.place("file"))
    slots = (minutes - minutes[0]) // 60
    columns = {name: np.full(slots[-1] + 1, np.nan) for name in series.columns}
    for name, column in columns.items():
        column[slots] = series.columns[name]
    ends = series.ends[0] + np.arange(slots[-1] + 1) * np.timedelta64(60, "m")
    return Series(ends, columns, series.format, series.station)


def read_records(source: SeriesSource, variables: Sequence[Variable], reading: Reading) -> Series:
    """The records as they are, at any interval. Every fault in every file is logged before this gives up."""
    with reading.log.all_or_nothing():
        parts = read_parts(source, variables, reading)
        minutes, columns = _merge(parts, reading.log)
    if not len(minutes):
        raise Fault(_("The files hold no records."), _("Check the files and the station."), source.place("file"))
    if minutes[-1] - minutes[0] > limits.SERIES_YEARS * 366 * 1440:
        message = _("The records span more than the limit of {limit} years.", limit=limits.SERIES_YEARS)
        raise Fault(message, _("Look for a mistyped year."), source.place("file"))
    if source.time_label == "start":
        minutes = minutes + min(60, int(np.diff(minutes).min(initial=60)))
    formats = {part.layout.format for part in parts}
    station = next((part.layout.station for part in parts if part.layout.station), None)
    return Series(
        minutes.astype("datetime64[m]"),
        {name: column for name, column in columns.items() if not np.isnan(column).all()},
        formats.pop() if len(formats) == 1 else "plain",
        station,
    )


@dataclass(frozen=True)
class Part:
    """The records of one file. ``rows`` index its sheet, and ``minutes`` count from 1970."""

    sheet: Sheet
    layout: Layout
    rows: list[int]
    minutes: list[int]
    columns: dict[str, Floats]


def read_parts(source: SeriesSource, variables: Sequence[Variable], reading: Reading) -> list[Part]:
    """Each file's rows as they stand, so a time may recur. Faults are logged."""
    parts: list[Part] = []
    for written in source.file:
        with reading.log.catching(place_of(written)):
            for name in reading.files.expand(written, place_of(written)):
                with reading.log.catching(place_of(written)):
                    parts.append(_read_part(read_sheet(reading.files, name), source, variables, reading.log))
    if len(stations := sorted({part.layout.station for part in parts if part.layout.station})) > 1:
        message = _("The files are from different stations: {names}.", names=", ".join(stations))
        reading.log.error(source.place("file"), message, _("Give the files of one station."))
    return parts


def _read_part(sheet: Sheet, source: SeriesSource, variables: Sequence[Variable], log: Log) -> Part:
    layout = find_layout(sheet, variables, source.station)
    rows, minutes, stations = [], [], set()
    for row in sheet.body(layout.first):
        try:
            sheet.check_width(row, layout.header)
            if layout.station_column is not None:
                if source.station not in (None, code := sheet.rows[row][layout.station_column]):
                    continue
                stations.add(code)
            minutes.append(_stamp(sheet.rows[row], layout.time))
            rows.append(row)
        except Fault as fault:
            log.fault(fault, sheet.place(row))
    if len(stations) > 1:
        message = _("The file holds several stations: {names}.", names=", ".join(sorted(stations)))
        raise Fault(message, _("Choose one with the key station."), Place(sheet.name))
    layout.station = layout.station or next(iter(stations), None)
    columns = {}
    for variable in variables:
        if column := layout.columns.get(variable.name):
            with log.catching(sheet.place(layout.header, column.index, column.heading)):
                columns[variable.name] = _read_column(sheet, rows, column, variable, log)
    return Part(sheet, layout, rows, minutes, columns)


def _stamp(cells: list[str], time: dict[str, int]) -> int:
    if "moment" in time or "date" in time:
        written = cells[time.get("moment", time.get("date", 0))]
    else:
        written = "/".join(cells[time[part]] for part in ("year", "month", "day"))
    day, minutes = parse_moment(written)
    if "time" in time and not minutes:
        minutes = parse_time(cells[time["time"]])
    # Excel drops 0:00 from a date and time, so a bare date among them is midnight.
    return epoch_minutes(day, minutes or 0)


def _read_column(sheet: Sheet, rows: list[int], column: Column, variable: Variable, log: Log) -> Floats:
    cells = [sheet.rows[row][column.index] for row in rows]
    parse = _direction_parser(column, cells) if variable.name == "direction" else _number_parser(column, variable)

    @cache
    def read(cell: str) -> float:
        text = cell.removesuffix(")").strip()  # JMA: ")" is slightly incomplete but usable, and "]" is not.
        if not cell and column.blank_is_zero:
            return 0.0
        return np.nan if text.endswith("]") or values.is_gap(text) else parse(text)

    result = np.full(len(rows), np.nan)
    for position, (row, cell) in enumerate(zip(rows, cells, strict=True)):
        if column.quality is None or sheet.rows[row][column.quality] in _USABLE_QUALITY:
            try:
                result[position] = read(cell)
            except Fault as fault:
                log.fault(fault, sheet.place(row, column.index, column.heading))
    return result


def _number_parser(column: Column, variable: Variable) -> Callable[[str], float]:
    factor = units.factor(column.unit, variable.quantity.unit)
    marks = _CLOUD_MARKS if variable.name == "cloud" else {}
    return lambda text: variable.quantity.check(values.parse_number(marks.get(text, text)) * factor, text)


def _direction_parser(column: Column, cells: list[str]) -> Callable[[str], float]:
    """Numbers are codes (1 = NNE … 16 = N, 0 = calm) unless the heading says degrees."""
    in_degrees = units.fold(column.unit or "") not in ("", "16dir", "16方位")
    if in_degrees:
        units.factor(column.unit, "deg")

    def parse(text: str) -> float:
        if (named := values.named_direction(text)) is not None:
            return named
        try:
            number = values.parse_number(text)
        except Fault:
            number = -1
        if in_degrees and 0 <= number <= 360:
            return int(direction_of(number))
        if not in_degrees and number in range(17):
            return number - 1
        raise Fault(
            _("'{value}' is not a wind direction.", value=text),
            _("Write one of the 16 points (NNE, 北北東, or 1 to 16) or 静穏. For degrees, head the column 風向(度)."),
        )

    return parse


def _merge(parts: list[Part], log: Log) -> tuple[np.typing.NDArray[np.int64], dict[str, Floats]]:
    """One row a time. A time may recur, in another file say, as long as no value contradicts an earlier one."""
    stamps = np.array([minute for part in parts for minute in part.minutes], dtype=np.int64)
    minutes, slots = np.unique(stamps, return_inverse=True)
    origins = [(part, row) for part in parts for row in part.rows]
    merged = {}
    for name in dict.fromkeys(name for part in parts for name in part.columns):
        given = np.concatenate([part.columns.get(name, np.full(len(part.rows), np.nan)) for part in parts])
        present = np.flatnonzero(~np.isnan(given))
        filled, firsts = np.unique(slots[present], return_index=True)
        column = merged[name] = np.full(len(minutes), np.nan)
        column[filled] = given[present[firsts]]
        for index in present[given[present] != column[slots[present]]]:
            part, row = origins[index]
            other, other_row = origins[present[firsts[np.searchsorted(filled, slots[index])]]]
            log.error(
                part.sheet.place(row),
                _("This time is also at {place}, with different values.", place=other.sheet.place(other_row)),
                _("Keep one of the two. 24:00 and 0:00 of the next day are the same time."),
            )
    return minutes, merged
