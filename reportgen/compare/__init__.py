"""Compares two builds. Nothing here knows a kind of section."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from lxml.html import HtmlElement


def changed_cells(old_root: "HtmlElement", new_root: "HtmlElement") -> list["HtmlElement"]:
    """The cells of a chapter's new tree that print differently or are new. Neither tree is altered."""
    from reportgen.compare.blocks import blocks_of
    from reportgen.compare.pairing import match_blocks, walk

    found: set[HtmlElement] = set()
    for match in walk(match_blocks(blocks_of(old_root), blocks_of(new_root))):
        if match.new and match.new.grid:
            cells = match.new.grid.cells.all
            if pair := match.tables:
                cells = [*(cell for both in pair.changed for cell in both.new_cells), *pair.unpaired(pair.new)]
            found.update(printed for cell in cells for printed in match.new.origins.get(cell.element, [cell.element]))
    return [cell for cell in new_root.iter("td", "th") if cell in found]
