"""Elevation grids: ESRI ASCII, or XYZ points on a regular grid. The format is told from the contents."""

import re
from collections.abc import Iterator
from typing import Annotated, Literal

import numpy as np

from reportgen.diagnostics import Fault, Place, suggest
from reportgen.i18n import _
from reportgen.methods.arrays import Floats
from reportgen.methods.terrain import Terrain
from reportgen.project import limits
from reportgen.project.base import Model, Reading
from reportgen.project.encoding import decode
from reportgen.project.fields import FileName, Quantity, Words, key
from reportgen.project.units import fold
from reportgen.project.values import not_a_number

_LOWEST_M, _HIGHEST_M = -500, 4000
_NO_DATA = -9999.0
_FINEST_M = 0.1
_HEADER = ("ncols", "nrows", "xllcorner", "yllcorner", "xllcenter", "yllcenter", "cellsize", "dx", "dy", "nodata_value")
_AXES = dict.fromkeys(("east", "東", "東西", "東座標"), "east") | dict.fromkeys(
    ("north", "北", "南北", "北座標"), "north"
)
_Lines = list[tuple[int, str]]


class TerrainSource(Model):
    """An elevation grid in the project's plane coordinates, in metres."""

    shorthand = "file"
    file: FileName = key("An ESRI ASCII grid, or lines of X, Y and elevation on a regular grid.")
    x_axis: Literal["north", "east"] | None = key(
        "Which way the first column of an XYZ file runs; by default the project's `x_axis`.", default=None
    )
    no_data: Annotated[float, Quantity("m", low=_LOWEST_M, high=_HIGHEST_M)] | None = key(
        "The elevation of cells without data, such as 0 for the sea.", default=None
    )
    source: Words | None = key("Who made the grid. The report prints it.", "出典", default=None)


def read_terrain(source: TerrainSource, reading: Reading) -> Terrain:
    name = reading.files.name_of(source.file)
    with reading.log.all_or_nothing(), reading.log.catching(source.place("file")):
        text = decode(reading.files.read(source.file), name).replace(",", " ")
        lines = [(number, line) for number, line in enumerate(text.split("\n"), 1) if line.strip()]
        if not lines:
            raise Fault(_("The file holds no elevations."), _("Give an ESRI ASCII grid or an XYZ file."), Place(name))
        if lines[0][1].split()[0].lower() in _HEADER:
            source.refuse("x_axis", because=_("In an ESRI ASCII grid, X always runs east."))
            terrain = _read_esri(lines, name, reading)
        else:
            terrain = _read_xyz(lines, name, source.x_axis or reading.x_axis, reading)
    if source.no_data is not None:
        terrain.values[np.isnan(terrain.values)] = source.no_data
    return terrain


def _rows(lines: _Lines, name: str, reading: Reading) -> Iterator[tuple[Place, Floats]]:
    """The numbers on each line. Faulty lines are logged, up to a few."""
    before = reading.log.error_count
    for number, line in lines:
        try:
            yield Place(name, number), np.array(line.split(), dtype=float)
        except ValueError:
            reading.log.fault(not_a_number(next(filter(_is_word, line.split()))[:40]), Place(name, number))
        if reading.log.error_count - before >= 10:
            return


def _is_word(text: str) -> bool:
    try:
        float(text)
    except ValueError:
        return True
    return False


def _impossible(values: Floats, no_data: float) -> Floats:
    """Turns the mark for no data into NaN in place, and gives the indices of what cannot be an elevation."""
    values[np.isclose(values, no_data, rtol=1e-6, atol=0)] = np.nan
    return np.asarray(np.flatnonzero((values < _LOWEST_M) | (values > _HIGHEST_M)))


def _not_an_elevation(value: float, place: Place) -> Fault:
    hint = _("Give elevations in metres. Mark a cell without data with -9999, or with the grid's NODATA_value.")
    return Fault(_("'{value}' is outside the possible range.", value=f"{value:g}"), hint, place)


def _check_size(counts: Floats, cell: Floats, name: str) -> None:
    if counts.min() < 2:
        raise Fault(
            _("The grid has fewer than two rows or columns."), _("Give a grid that covers the site."), Place(name)
        )
    if cell.min() < _FINEST_M:
        hint = _("Export a regular grid in the project's plane coordinates, in metres and not in degrees.")
        raise Fault(_("The grid's points are {size:g} apart.", size=cell.min()), hint, Place(name))
    if (count := counts.prod()) > limits.TERRAIN_POINTS:
        message = _(
            "The grid has {count:,.0f} points, over the limit of {limit:,}.", count=count, limit=limits.TERRAIN_POINTS
        )
        raise Fault(message, _("Widen its spacing, or make it smaller."), Place(name))


def _read_header(lines: _Lines, name: str) -> dict[str, float]:
    header: dict[str, float] = {}
    for number, line in lines:
        word, *rest = line.lower().split()
        place, value = Place(name, number), " ".join(rest)
        if not _is_word(word) or not word[0].isalpha():
            break
        if word not in _HEADER:
            raise Fault(_("'{key}' is not a key here.", key=word[:40]), suggest(word, _HEADER), place)
        if word in header:
            raise Fault(_("'{key}' is given twice.", key=word), _("Keep one of the two."), place)
        if _is_word(value) or not (np.isfinite(float(value)) or word == "nodata_value"):
            fault = not_a_number(value[:40])
            raise Fault(fault.message, fault.hint, place)
        if word in ("ncols", "nrows") and not float(value).is_integer():
            raise Fault(_("'{value}' is not a whole number.", value=value), _("Write a whole number."), place)
        header[word] = float(value)
    return header


def _read_esri(lines: _Lines, name: str, reading: Reading) -> Terrain:
    header = _read_header(lines, name)

    def given(*words: str) -> float:
        if not (found := [header[word] for word in words if word in header]):
            raise Fault(_("'{key}' is missing.", key=words[0]), _("Add it, with a value."), Place(name, lines[0][0]))
        return found[0]

    counts = np.array([given("ncols"), given("nrows")])
    cell = np.array([given("cellsize", "dx"), given("cellsize", "dy")])
    origin = np.array([given(f"{axis}llcorner", f"{axis}llcenter") for axis in "xy"])
    origin += cell / 2 * [f"{axis}llcorner" in header for axis in "xy"]
    _check_size(counts, cell, name)
    rows = []
    with reading.log.all_or_nothing():
        for place, row in _rows(lines[len(header) :], name, reading):
            for index in _impossible(row, header.get("nodata_value", _NO_DATA))[:1]:
                reading.log.fault(_not_an_elevation(row[index], place))
            rows.append((place, row.astype(np.float32)))
    columns, wanted, found = int(counts[0]), int(counts.prod()), sum(len(row) for _place, row in rows)
    # Rows may be wrapped over several lines. If most are not, one of another length has shifted its neighbours.
    odd = [place for place, row in rows if len(row) != columns]
    shifted = odd if 2 * len(odd) <= len(rows) else []
    if found != wanted or (shifted and len(rows) == counts[1]):
        message = _(
            "The grid's {found:,} values do not make {rows:,.0f} rows of {columns:,}.",
            found=found,
            rows=counts[1],
            columns=columns,
        )
        raise Fault(message, _("Check ncols and nrows, or export the grid again."), next(iter(shifted), Place(name)))
    return Terrain(origin, cell, np.concatenate([row for _place, row in rows]).reshape(-1, columns)[::-1].copy())


def _read_xyz(lines: _Lines, name: str, x_axis: str | None, reading: Reading) -> Terrain:
    if all(map(_is_word, headings := lines[0][1].split())):
        x_axis, lines = _AXES.get(re.sub(r'"|\(m\)', "", fold(headings[0])), x_axis), lines[1:]
    table = _three_columns(lines, name, reading)
    if x_axis is None:
        hint = _("Add x_axis: east (as GIS programs write) or x_axis: north (Japan's plane coordinates) to terrain.")
        raise Fault(_("It is not stated whether X runs north or east."), hint)
    places, heights = table[:, :2] if x_axis == "east" else table[:, 1::-1], table[:, 2]
    for index in _impossible(heights, _NO_DATA)[:1]:
        raise _not_an_elevation(heights[index], Place(name, lines[index][0]))
    origin, extent = places.min(axis=0), np.ptp(places, axis=0)
    gaps = [np.diff(np.unique(axis)) for axis in places.T]
    counts = np.array([np.round(gap / np.median(gap)).sum() + 1 if len(gap) else 1 for gap in gaps])
    cell = extent / np.maximum(counts - 1, 1)
    if counts.min() >= 2 and cell.min() >= _FINEST_M:
        misses = np.abs((places - origin) / cell - np.round((places - origin) / cell)).max(axis=1)
        if misses.max() > 0.02:
            hint = _("Export a regular grid in the project's plane coordinates, in metres and not in degrees.")
            raise Fault(_("The points are not on a regular grid."), hint, Place(name, lines[misses.argmax()][0]))
    _check_size(counts, cell, name)
    columns, rows = np.round((places - origin) / cell).astype(np.int64).T
    _slots, firsts, which = np.unique(rows * int(counts[0]) + columns, return_index=True, return_inverse=True)
    for index in np.flatnonzero(~np.isclose(heights, heights[firsts[which]], equal_nan=True))[:1]:
        message = _(
            "This point is also at {place}, with another elevation.", place=Place(name, lines[firsts[which[index]]][0])
        )
        raise Fault(message, _("Keep one of the two."), Place(name, lines[index][0]))
    values = np.full((int(counts[1]), int(counts[0])), np.nan, dtype=np.float32)
    values[rows, columns] = heights
    return Terrain(origin, cell, values)


def _three_columns(lines: _Lines, name: str, reading: Reading) -> Floats:
    hint = _("Give an ESRI ASCII grid or an XYZ file.")
    if not lines:
        raise Fault(_("The file holds no elevations."), hint, Place(name))
    try:
        table = np.loadtxt([line for _number, line in lines], comments=None, ndmin=2)
        if table.shape[1] == 3 and (np.abs(table[:, :2]) < 1e9).all():
            return table
    except ValueError:
        pass  # The slow way finds the lines at fault.
    rows = []
    with reading.log.all_or_nothing():
        for place, row in _rows(lines, name, reading):
            if len(row) != 3 or not (np.abs(row[:2]) < 1e9).all():
                reading.log.error(place, _("This line is not two coordinates and an elevation."), hint)
            rows.append(row)
    return np.array(rows)
