"""Text for a cell. It is never taken for a formula, a number or a date."""

import re
from collections.abc import Iterator
from itertools import groupby
from typing import Any, Literal

from lxml.html import HtmlElement
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont

from reportgen.output.archive import xml_text

FONT, SIZE_PT = "ＭＳ Ｐゴシック", 10
_Script = Literal["subscript", "superscript"] | None
_SCRIPTS: dict[object, _Script] = {"sub": "subscript", "sup": "superscript"}
_LINES = ("br", "p", "li", "div", "tr", "dt", "dd")
Stretches = list[tuple[str, _Script]]


def stretches_of(element: HtmlElement) -> Stretches:
    """An element's text, in stretches that are on, below or above the line."""
    groups = groupby(_pieces(element, None), lambda piece: piece[1])
    found = [("".join(text for text, _script in group), script) for script, group in groups]
    for end, trim in ((0, str.lstrip), (-1, str.rstrip)) if found else ():
        found[end] = trim(found[end][0], " \n"), found[end][1]
    return [stretch for stretch in found if stretch[0]]


def _pieces(element: HtmlElement, script: _Script) -> Iterator[tuple[str, _Script]]:
    script = _SCRIPTS.get(element.tag, script)
    if element.tag == "img":
        yield element.get("alt", ""), script
    if element.text:
        yield element.text, script
    for child in element:
        if child.tag in _LINES:
            yield "\n", script
        yield from _pieces(child, script)
        if child.tail:
            yield child.tail, script


def put(cell: Any, content: str | Stretches) -> None:
    stretches = [(content, None)] if isinstance(content, str) else content
    # Excel reads _x0041_ as A, unless its first underscore is itself written that way.
    texts = [re.sub(r"_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", xml_text(text)) for text, _script in stretches]
    if any(script for _text, script in stretches):
        fonts = (InlineFont(rFont=FONT, sz=SIZE_PT, vertAlign=script) for _text, script in stretches)
        # openpyxl writes a stretch of blanks alone in a way that Excel offers to repair.
        cell.value = CellRichText(
            [
                TextBlock(font, text if text.strip() else f"{text}\u200b")
                for font, text in zip(fonts, texts, strict=True)
            ]
        )
    elif texts:
        cell.value = "".join(texts)
    if texts:
        cell.data_type, cell.quotePrefix = "s", True
