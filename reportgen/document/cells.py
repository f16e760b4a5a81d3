"""A table's cells on a grid, with their spans worked out."""

from dataclasses import dataclass

from lxml.html import HtmlElement

from reportgen.document.tree import text_of


@dataclass(frozen=True, eq=False)
class Cell:
    element: HtmlElement
    row: int
    column: int
    rows: int
    columns: int

    @property
    def text(self) -> str:
        return text_of(self.element)


class Cells:
    """``at[row][column]`` is the cell that covers a slot, or None. The first ``head_rows`` rows are headings."""

    def __init__(self, table: HtmlElement) -> None:
        self.rows: list[HtmlElement] = table.xpath("thead/tr") + table.xpath("tr|tbody/tr|tfoot/tr")
        self.head_rows = len(table.xpath("thead/tr"))
        self.all: list[Cell] = []
        slots: list[dict[int, Cell]] = [{} for _row in self.rows]
        for row, line in enumerate(self.rows):
            column, end = 0, self.head_rows if row < self.head_rows else len(self.rows)
            for element in line.iterchildren("td", "th"):
                while column in slots[row]:
                    column += 1
                cell = Cell(element, row, column, min(_span(element, "rowspan"), end - row), _span(element, "colspan"))
                self.all.append(cell)
                for covered in slots[row : row + cell.rows]:
                    covered.update(dict.fromkeys(range(column, column + cell.columns), cell))
        self.width = max((max(covered, default=-1) + 1 for covered in slots), default=0)
        self.at = [[covered.get(column) for column in range(self.width)] for covered in slots]


def _span(element: HtmlElement, name: str) -> int:
    written = element.get(name, "1")
    return min(max(int(written), 1), 10_000 if name == "rowspan" else 200) if written.isdecimal() else 1
