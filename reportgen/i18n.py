"""The language of messages. Reports are always in Japanese; this is only what the program says to its user."""

import gettext
import io
import locale
import os
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache

from reportgen.resources import PACKAGE

CATALOGUE = PACKAGE / "locale" / "ja" / "LC_MESSAGES" / "reportgen.po"
_SPOKEN: ContextVar[str | None] = ContextVar("language", default=None)


@contextmanager
def speaking(code: str) -> Iterator[None]:
    """Fix the language, for messages that go into a document."""
    token = _SPOKEN.set(code)
    try:
        yield
    finally:
        _SPOKEN.reset(token)


def language() -> str:
    """``ja`` in a Japanese locale, else ``en``. Windows has no variables for it, so the system is asked last."""
    names = (os.environ.get(name) for name in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"))
    chosen = _SPOKEN.get() or next(filter(None, names), None) or locale.getlocale()[0] or ""
    return "ja" if chosen.lower().startswith("ja") else "en"


@cache
def _translations(code: str) -> gettext.NullTranslations:
    if code != "ja" or not CATALOGUE.exists():
        return gettext.NullTranslations()
    from babel.messages import mofile, pofile

    compiled = io.BytesIO()
    mofile.write_mo(compiled, pofile.read_po(io.BytesIO(CATALOGUE.read_bytes())))
    return gettext.GNUTranslations(io.BytesIO(compiled.getvalue()))


def _(message: str, /, **values: object) -> str:
    """Translate a literal message, then fill in its ``{names}``."""
    translated = _translations(language()).gettext(message)
    return translated.format(**values) if values else translated
