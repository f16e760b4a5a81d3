"""Strict, sandboxed Jinja over the built-in templates and a project's own."""

import sys
import traceback
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import PurePosixPath
from types import FrameType
from typing import Any

from jinja2 import BaseLoader, Environment, StrictUndefined, TemplateNotFound, TemplateSyntaxError, pass_context
from jinja2.sandbox import SandboxedEnvironment
from markupsafe import Markup

from reportgen.diagnostics import Fault, Place
from reportgen.document import selection
from reportgen.document.filters import Printer
from reportgen.figures import Drawing, Easel
from reportgen.i18n import _
from reportgen.project.encoding import decode
from reportgen.project.files import Files
from reportgen.resources import TEMPLATES

_BUILTIN = "builtin/"
_OWN = "templates/"


class _Loader(BaseLoader):
    """A project's file comes before the built-in one of its name."""

    def __init__(self, files: Files) -> None:
        self.files = files

    def get_source(self, environment: Environment, template: str) -> tuple[str, str, Callable[[], bool]]:
        name = template.removeprefix(_BUILTIN)
        path = PurePosixPath(name)
        if path.is_absolute() or ".." in path.parts or set(name) & set("\\:"):
            raise TemplateNotFound(template)
        if name == template and self.files.exists(_OWN + name):
            return decode(self.files.read(_OWN + name, confined=True), _OWN + name), _OWN + name, lambda: True
        if not (TEMPLATES / name).is_file():
            raise TemplateNotFound(template)
        return (TEMPLATES / name).read_text("utf-8"), _BUILTIN + name, lambda: True


class _Environment(SandboxedEnvironment):
    def join_path(self, template: str, parent: str) -> str:
        """A project's template that extends its own name means the built-in one."""
        return _BUILTIN + template if template == parent else template

    def getattr(self, obj: Any, attribute: str) -> Any:
        """A key comes before a method, so that a result may have any name."""
        return obj[attribute] if type(obj) is dict and attribute in obj else super().getattr(obj, attribute)


class Templates:
    """Renders templates. All of them see ``words``, ``draw``, ``ref`` and the macros of ``macros.html``."""

    def __init__(self, files: Files) -> None:
        self.printer = Printer()
        self.drawings: dict[str, Drawing] = {}
        self.environment = environment = _Environment(
            loader=_Loader(files),
            extensions=["jinja2.ext.do"],
            autoescape=True,
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
        )
        filters = self.printer.filters() | selection.FILTERS
        environment.filters.update({name: _at_run_time(function) for name, function in filters.items()})
        del environment.filters["random"], environment.globals["lipsum"]  # The same inputs give the same bytes.
        environment.globals.update(draw=Easel(self.drawings), ref=ref, written_at=_written_at)
        with located():
            environment.globals["words"] = self._exports("words.html")
            environment.globals.update(self._exports("macros.html"))

    def _exports(self, name: str) -> dict[str, Any]:
        """What a template defines. A project's copy need only hold what it changes."""
        modules = (self.environment.get_template(prefix + name).make_module() for prefix in (_BUILTIN, ""))
        return {key: value for module in modules for key, value in vars(module).items() if not key.startswith("_")}

    def render(self, name: str, context: Mapping[str, Any]) -> Markup:
        with located():
            return Markup(self.environment.get_template(name).render(context))


def _at_run_time(function: Callable[..., Any]) -> Callable[..., Any]:
    """Jinja works out a filter on a constant when it compiles, which would fix its rounding and escape its markup."""
    return pass_context(lambda _context, *values, **options: function(*values, **options))


@contextmanager
def located() -> Iterator[None]:
    """Turn whatever goes wrong in a template into a fault at its line, in the project's own file if one is involved."""
    try:
        yield
    except TemplateSyntaxError as error:
        message = _("The template cannot be read: {reason}", reason=error.message)
        raise Fault(message, _("Check the tags on this line."), Place(error.filename or "", error.lineno)) from None
    except Exception as error:
        frames = traceback.extract_tb(error.__traceback__)
        places = [
            Place(frame.filename, frame.lineno) for frame in frames if frame.filename.startswith((_OWN, _BUILTIN))
        ]
        own = [place for place in places if place.file.startswith(_OWN)]
        if isinstance(error, Fault):
            raise Fault(error.message, error.hint, error.place or next(reversed(own), None)) from None
        if not places:
            raise
        if isinstance(error, TemplateNotFound):
            message = _("There is no template '{name}'.", name=error.name)
        else:
            message = _("The template failed: {reason}.", reason=error)
        hint = _("Check the names on this line against results.json and docs/templates.md.")
        raise Fault(
            message, hint if own else _("This is a fault in reportgen. Please report it."), (own or places)[-1]
        ) from None


def _written_at() -> Markup:
    """Attributes that say which line of a project's own template is running, if any is."""
    frame: FrameType | None = sys._getframe()
    while frame:
        template = frame.f_globals.get("__jinja_template__")
        if template and not template.filename.startswith(_BUILTIN):
            line = template.get_corresponding_lineno(frame.f_lineno)
            return Markup(' data-file="{}" data-line="{}"').format(template.filename, line)
        if template and template.filename != f"{_BUILTIN}macros.html":
            break
        frame = frame.f_back
    return Markup()


def ref(name: str) -> Markup:
    """A reference to an item of this section by its role, or to any item or section by its id."""
    return Markup('<a data-ref="{}"{}></a>').format(name, _written_at())
