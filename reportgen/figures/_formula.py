"""LaTeX formulas as SVG, by matplotlib's mathtext."""

import re

from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.mathtext import MathTextParser

from reportgen.diagnostics import Fault
from reportgen.figures._canvas import house_style, save
from reportgen.i18n import _

_SIZE_PT = 11.5
_MARGIN_PT = 1.0
_WITH_JAPANESE = {
    "mathtext.fontset": "custom",
    "mathtext.fallback": "stix",
    "mathtext.it": "STIXGeneral:italic",
    **{f"mathtext.{name}": "Noto Serif JP" for name in ("rm", "bf", "bfit", "sf", "tt", "cal")},
}


def typeset(latex: str, *, inline: bool) -> tuple[bytes, float]:
    """The picture, and its depth below the baseline in points."""
    source = " ".join(latex.split())
    source = source if inline else _full_size_fractions(source)
    source = re.sub(r"\\(le|ge)(?![a-zA-Z])", r"\\\1q", source)
    japanese = any(character > "\u2fff" for character in source)
    with house_style(**(_WITH_JAPANESE if japanese else {"mathtext.fontset": "stix"})):
        font = FontProperties(size=_SIZE_PT)
        try:
            width, height, depth, *_glyphs = MathTextParser("path").parse(f"${source}$", dpi=72, prop=font)
        except (ValueError, RecursionError) as error:
            message = _("The formula cannot be typeset: {reason}", reason=str(error).strip().rpartition("\n")[2])
            raise Fault(message, _("Check its braces and commands: {latex}", latex=latex[:200])) from None
        width, height, depth = width + 2 * _MARGIN_PT, height + 2 * _MARGIN_PT, depth + _MARGIN_PT
        figure = Figure(figsize=(width / 72, height / 72))
        figure.text(_MARGIN_PT / width, depth / height, f"${source}$", fontproperties=font, parse_math=True)
        return save(figure, "svg"), float(depth)


def _full_size_fractions(source: str) -> str:
    """As LaTeX sets a displayed formula: outermost fractions keep the size of the text."""

    def enlarge(match: re.Match[str]) -> str:
        before = re.sub(r"\\[{}]", "", source[: match.start()])
        return r"\dfrac" if before.count("{") == before.count("}") else match[0]

    return re.sub(r"\\frac(?![a-zA-Z])", enlarge, source)
