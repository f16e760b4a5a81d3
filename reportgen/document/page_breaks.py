"""Keeps a heading on the page of the table or figure that comes straight after it."""

from collections.abc import Callable

from lxml.html import HtmlElement

from reportgen.document.tables import PAGE_PT, height_round
from reportgen.document.tree import HEADINGS

_HEADING_PT = 36
_USUAL_IMAGE_PT = 620
"""The greatest height that ``templates/style.css`` gives an image."""


def headings_over(figure: HtmlElement) -> list[HtmlElement]:
    """The headings between an item and the last text before it, the chapter's own included."""
    found: list[HtmlElement] = []
    node = figure
    while node.tag != "main" and (parent := node.getparent()) is not None:
        for block in node.itersiblings(preceding=True):
            if block.tag not in HEADINGS:
                return found
            found.append(block)
        node = parent
    return found


def fit_under_headings(figure: HtmlElement, fit_table: Callable[[HtmlElement], bool]) -> bool:
    """Leave room on the item's page for its headings, and turn them with it. Gives whether a table fitted."""
    headings, fitted = headings_over(figure), True
    above = _HEADING_PT * len(headings)
    if figure.get("data-kind") == "table":
        figure.set("data-above", str(above))
        fitted = fit_table(figure)
        figure.attrib.pop("data-above", None)
    elif figure.get("data-kind") == "figure":
        turned = "landscape" in figure.classes
        room = max(PAGE_PT[turned][1] - above - height_round(figure, turned), PAGE_PT[turned][1] / 3)
        for image in figure.xpath("img[@src]") if room < _USUAL_IMAGE_PT else ():
            image.set("style", f"max-height:{room:.0f}pt;object-fit:contain;{image.get('style', '')}")
    for heading in headings if "landscape" in figure.classes else ():
        heading.classes.add("landscape")
    return fitted
