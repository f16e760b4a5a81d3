"""The fitted widths of a table's columns, for writers that lay out tables themselves."""

import re

from lxml.html import HtmlElement


def column_shares(table: HtmlElement, count: int) -> list[float]:
    """Each column's share of the width. Those of a table that was not fitted are equal."""
    found = (re.search(r"width:\s*(\d+\.?\d*)%", column.get("style", "")) for column in table.iterfind("colgroup/col"))
    widths = [float(width[1]) for width in found if width]
    return [width / sum(widths) for width in widths] if len(widths) == count and all(widths) else [1 / count] * count
