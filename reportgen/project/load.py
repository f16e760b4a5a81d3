"""Reads ``project.yaml`` and its tables. Each part is validated apart, so that one fault hides no other."""

from collections.abc import Mapping
from typing import Any

from reportgen.diagnostics import Fault, Place, suggest
from reportgen.i18n import _
from reportgen.project import limits
from reportgen.project.base import M, Reading, validate
from reportgen.project.encoding import decode
from reportgen.project.located import Record, place_of
from reportgen.project.maps import MapSettings
from reportgen.project.model import FORMAT, Chapter, ChapterSettings, Project, ProjectSettings, Section
from reportgen.project.weather import WeatherSource
from reportgen.project.yaml_file import parse_yaml

PROJECT_FILE = "project.yaml"


def load_project(reading: Reading, kinds: Mapping[str, type[Section]]) -> Project:
    """The valid parts of the project. Raises a ``Fault`` only if nothing can be made of the file."""
    written = _read(reading)
    reading.crs, reading.x_axis = (str(written[name]) if name in written else None for name in ("crs", "x_axis"))
    settings = _attempt(ProjectSettings, written, reading, clean=False) or _stand_in(written)
    ground = _attempt(MapSettings, settings.map, reading) if settings.map is not None else None
    weather = {name: _attempt(WeatherSource, value, reading) for name, value in settings.weather.items()}
    chapters: list[Chapter] = []
    sections: dict[str, Section | None] = {}
    ids: dict[tuple[str, str], Place | None] = {}
    for value in settings.chapters:
        chapter = _attempt(ChapterSettings, value, reading, clean=False)
        _claim_id(ids, "chapter", value, reading)
        members = []
        for entry in chapter.sections if chapter else _list_in(value, "sections"):
            section = _section(entry, kinds, reading)
            if name := _claim_id(ids, "section", entry, reading):
                sections[name] = section
                members += [section] if section else []
        if chapter:
            numbering = chapter.numbering.within(settings.numbering, is_first=not chapters)
            chapters.append(Chapter(chapter.id, chapter.number, chapter.title, numbering, members))
    return Project(settings, written, ground or MapSettings.model_construct(), weather, chapters, sections)


def _read(reading: Reading) -> Record:
    if not reading.files.exists(PROJECT_FILE):
        hint = _("Name a project's folder, or make one with 'reportgen init'.")
        raise Fault(_("There is no project.yaml in '{folder}'.", folder=reading.files.root), hint)
    text = decode(reading.files.read(PROJECT_FILE, max_bytes=limits.YAML_BYTES), PROJECT_FILE)
    written = parse_yaml(text, PROJECT_FILE, reading.log)
    if not isinstance(written, Record):
        hint = _("It needs format, title and chapters. 'reportgen init' makes an example.")
        raise Fault(_("The file holds no project."), hint, Place(PROJECT_FILE, 1))
    version = str(written.get("format", ""))
    if version.isdecimal() and float(version) > FORMAT:
        message = _(
            "The project has format {found}, but this program reads up to {known}.", found=version, known=FORMAT
        )
        raise Fault(message, _("Upgrade reportgen."), written.key_places["format"])
    return written


def _attempt(model: type[M], value: Any, reading: Reading, *, clean: bool = True) -> M | None:
    """The model, or None. A ``clean`` one is given up on any error, since it may have lost a key or a row."""
    before, result = reading.log.error_count, None
    with reading.log.catching():
        result = validate(model, value, reading)
    return None if clean and reading.log.error_count > before else result


def _stand_in(written: Record) -> ProjectSettings:
    """Enough of a faulty top level to go on checking what lies below it."""
    weather = written.get("weather")
    return ProjectSettings.model_construct(
        weather=weather if isinstance(weather, dict) else {}, chapters=_list_in(written, "chapters")
    )


def _list_in(value: Any, key: str) -> list[Any]:
    found = value.get(key) if isinstance(value, dict) else None
    return found if isinstance(found, list) else []


def _claim_id(ids: dict[tuple[str, str], Place | None], scope: str, value: Any, reading: Reading) -> str | None:
    name = value.get("id") if isinstance(value, dict) else None
    if not isinstance(name, str):
        return None
    claim = (scope, name.casefold())  # Windows does not tell file names apart by case.
    if claim in ids:
        message = _("'{name}' was already given at {place}.", name=name, place=ids[claim])
        reading.log.error(place_of(name), message, _("Rename or remove one of the two."))
        return None
    ids[claim] = place_of(name)
    return str(name)


def _section(entry: Any, kinds: Mapping[str, type[Section]], reading: Reading) -> Section | None:
    kind = entry.get("kind") if isinstance(entry, dict) else None
    if not isinstance(kind, str):
        reading.log.error(place_of(entry), _("The section has no kind."), suggest("", kinds))
    elif kind not in kinds:
        reading.log.error(place_of(kind), _("'{name}' is not a kind of section.", name=kind), suggest(kind, kinds))
    else:
        return _attempt(kinds[kind], entry, reading)
    return None
