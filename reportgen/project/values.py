"""Numbers and wind directions as people write them."""

import math
import re
import unicodedata

from reportgen.diagnostics import Fault
from reportgen.i18n import _
from reportgen.methods.wind import DIRECTIONS
from reportgen.project.units import fold

GAPS = frozenset({"", "-", "--", "−", "―", "—", "欠測", "×", "///"})
CALM = -1
_NUMBER = re.compile(r"[+-]?(?:(?:[1-9]\d{0,2}(?:,\d{3})+|\d+)(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?", re.ASCII | re.I)
_MINUS = str.maketrans("▲△−", "---")
_KANJI = str.maketrans("北東南西", "nesw")
_DIRECTIONS = {name.lower(): index for index, name in enumerate(DIRECTIONS)}
_CALMS = frozenset({"静穏", "c", "calm"})


def split_number(text: str) -> tuple[float, str]:
    """The number that a text begins with, and the rest."""
    plain = unicodedata.normalize("NFKC", text).translate(_MINUS).strip()
    match = _NUMBER.match(plain)
    if not match or not math.isfinite(value := float(match[0].replace(",", ""))):
        raise not_a_number(text)
    return value, plain[match.end() :].strip()


def parse_number(text: str) -> float:
    value, rest = split_number(text)
    if rest:
        raise not_a_number(text)
    return value


def not_a_number(text: str) -> Fault:
    return Fault(_("'{value}' is not a number.", value=text), _("Write one number, such as 1.5."))


def is_gap(text: str) -> bool:
    return fold(text) in GAPS


def named_direction(text: str) -> int | None:
    """The index of a direction in letters or kanji, ``CALM``, or None if the text is neither."""
    name = fold(text)
    return CALM if name in _CALMS else _DIRECTIONS.get(name.translate(_KANJI))
