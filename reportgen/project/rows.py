"""Keys that take rows: a YAML list, or the name of a CSV file or worksheet."""

from dataclasses import dataclass
from difflib import get_close_matches
from typing import Annotated, Any, Generic, get_args

from pydantic.fields import FieldInfo
from pydantic_core import core_schema

from reportgen.diagnostics import Fault, Reported
from reportgen.i18n import _
from reportgen.project import geojson, units
from reportgen.project.base import M, Model, Reading, validate
from reportgen.project.fields import Quantity, Words, key, scalar
from reportgen.project.located import Record, Text
from reportgen.project.sheets import Sheet, read_sheet, split_heading
from reportgen.project.values import is_gap

_HEADER_WITHIN_ROWS = 20


class _Rows:
    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> core_schema.CoreSchema:
        (model,) = get_args(source)
        return core_schema.with_info_wrap_validator_function(
            lambda value, _inner, info: read_rows(model, value, info.context), handler(source)
        )

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> dict[str, Any]:
        return {"anyOf": [handler(schema), {"type": "string", "x-file": True}]}


Rows = Annotated[list[M], _Rows()]
"""One or more rows. If they have a ``name``, no two share it."""


class Sourced(Model, Generic[M]):
    """A table of the project's own that replaces a built-in one."""

    source: Words = key("Where the values come from. The report prints it.")
    rows: Rows[M] = key("The values.")


def read_rows(model: type[M], value: Any, reading: Reading) -> list[M]:
    """The valid rows. Faulty ones are logged and left out, so that checks across tables still run."""
    before = reading.log.error_count
    records = value if isinstance(value, list) else _records(model, _sheet(model, scalar(value), reading), reading)
    rows = []
    for record in records:
        try:
            rows.append(validate(model, record, reading))
        except Reported:
            if isinstance(record, dict) and isinstance(record.get("name"), str):
                reading.rejected_names.add(record["name"])
    if not rows:
        if reading.log.error_count > before:
            raise Reported
        raise Fault(_("The table has no rows."), _("Give at least one row, or remove the key."))
    if "name" in model.model_fields and model.model_fields["name"].is_required():
        reading.check_unique(rows, "name")
    return rows


def _sheet(model: type[Model], written: str, reading: Reading) -> Sheet:
    if geojson.is_geojson(written):
        return geojson.read_as_sheet(written, reading, several_parts="part" in model.model_fields)
    return read_sheet(reading.files, written)


@dataclass(frozen=True)
class _Column:
    index: int
    heading: str
    unit: str | None
    is_number: bool


def _spellings(model: type[Model]) -> dict[str, str]:
    """Each folded heading that a column may have, with its key."""
    spellings: dict[str, str] = {}
    for written, name in model.written_keys().items():
        extra: Any = model.model_fields[name].json_schema_extra or {}
        spellings |= {units.fold(heading): written for heading in (written, *extra.get("x-headings", ()))}
    return spellings


def _quantity(info: FieldInfo) -> Quantity | None:
    marks = [*info.metadata, *(mark for option in get_args(info.annotation) for mark in get_args(option))]
    return next((mark for mark in marks if isinstance(mark, Quantity)), None)


def _columns(model: type[Model], sheet: Sheet, header: int, reading: Reading) -> dict[str, _Column]:
    spellings = _spellings(model)
    fields = {written: model.model_fields[name] for written, name in model.written_keys().items()}
    columns: dict[str, _Column] = {}
    others = {}
    for index, heading in enumerate(sheet.rows[header]):
        name, unit = (units.fold(heading), None) if units.fold(heading) in spellings else split_heading(heading)
        place = sheet.place(header, index, heading)
        if name not in spellings:
            others[name] = place
        elif (written := spellings[name]) in columns:
            message = _("This column and '{other}' both give {key}.", other=columns[written].heading, key=written)
            reading.log.error(place, message, _("Keep one of the two."))
        else:
            quantity = _quantity(fields[written])
            columns[written] = _Column(index, heading, unit, quantity is not None)
            with reading.log.catching(place):
                units.factor(unit, quantity.unit if quantity else "")
    for written in (written for written in fields if written not in columns):
        names = [name for name, target in spellings.items() if target == written]
        hint = _("Head the column with one of: {names}.", names=", ".join(names))
        if fields[written].is_required():
            reading.log.error(sheet.place(header), _("There is no column for '{key}'.", key=written), hint)
            continue
        for name, place in others.items():
            if get_close_matches(name, names, cutoff=0.8):
                reading.log.warning(
                    place, _("This column is not read, though it looks like '{key}'.", key=written), hint
                )
    return columns


def _records(model: type[Model], sheet: Sheet, reading: Reading) -> list[Record]:
    spellings = _spellings(model)
    header = max(
        range(min(len(sheet.rows), _HEADER_WITHIN_ROWS)),
        key=lambda row: sum(split_heading(cell)[0] in spellings for cell in sheet.rows[row]),
    )
    with reading.log.all_or_nothing():
        columns = _columns(model, sheet, header, reading)
    records = []
    for row in sheet.body(header + 1):
        with reading.log.catching():
            sheet.check_width(row, header)
            record = Record(sheet.place(row))
            for written, column in columns.items():
                cell = sheet.rows[row][column.index]
                place = record.key_places[written] = sheet.place(row, column.index, column.heading)
                if cell and not (column.is_number and is_gap(cell)):
                    record[written] = Text.at(cell, place, column.unit)
            records.append(record)
    return records
