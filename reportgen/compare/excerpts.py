"""The changed parts of one side, as the 新旧対照表 prints them."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import groupby

from lxml.html import HtmlElement
from markupsafe import Markup, escape

from reportgen.compare.blocks import Block
from reportgen.compare.layout import TableLayout
from reportgen.compare.matching import Step
from reportgen.compare.pairing import Match
from reportgen.compare.passages import Passage, Run, stretches
from reportgen.compare.sides import Side
from reportgen.compare.tables import Grid
from reportgen.document.cells import Cell
from reportgen.document.pictures import data_uri
from reportgen.document.tree import markup_of

_MARKED_WHOLE_CHARACTERS = 12


@dataclass(frozen=True)
class Slot:
    tag: str
    content: Markup
    rows: int
    columns: int
    classes: str
    style: str


@dataclass(frozen=True)
class Table:
    """A row of the body is None where unchanged rows are left out."""

    widths_percent: list[float]
    size_pt: float
    classes: str
    head: list[list[Slot]]
    body: list[list[Slot] | None]


@dataclass
class Excerpt:
    """One side of one row of the comparison. Each of ``above`` and ``below`` is a class with its line."""

    above: list[tuple[str, Markup]] = field(default_factory=list)
    pictures: list[Markup] = field(default_factory=list)
    table: Table | None = None
    below: list[tuple[str, Markup]] = field(default_factory=list)
    kind: str = ""
    abridged: bool = False


class Excerpter:
    """Cuts excerpts from the ``old`` or the ``new`` side, with what differs from the other marked."""

    def __init__(self, name: str, side: Side) -> None:
        self.name, self.side = name, side
        self.mark = Markup("<del>{}</del>" if name == "old" else "<ins>{}</ins>")

    def block(self, match: Match) -> Block | None:
        return match.old if self.name == "old" else match.new

    def _picture(self, image: HtmlElement) -> Markup:
        if image.tag == "svg":
            return Markup('<img src="{}">').format(data_uri(markup_of(image).encode(), "image/svg+xml"))
        source = image.get("src") or data_uri(self.side.drawings[image.attrib["data-drawing"]].svg(), "image/svg+xml")
        return Markup('<img src="{}" alt="{}" style="{}">').format(source, image.get("alt", ""), image.get("style", ""))

    def _markup(self, runs: Iterable[Run]) -> Markup:
        parts = []
        for script, members in groupby(runs, lambda run: run.script):
            inner = Markup().join(map(self._run, members))
            parts.append(Markup("<{0}>{1}</{0}>").format(script, inner) if script else inner)
        return Markup().join(parts)

    def _run(self, run: Run) -> Markup:
        if run.kind in ("formula", "image") and run.element is not None:
            return self._picture(run.element)
        return Markup("<br>") if run.kind == "break" else escape(run.text)

    def _marked(self, old: Passage | None, new: Passage | None) -> Markup:
        if old is None or new is None:
            return self.mark.format(self._markup((old or new or Passage()).runs))
        parts = ((self._markup(getattr(part, self.name)), part.changed) for part in stretches(old, new))
        return Markup().join(self.mark.format(text) if changed and text else text for text, changed in parts)

    def _words(self, match: Match) -> Markup:
        return self._marked(*(block.passage if block else None for block in (match.old, match.new)))

    def _numbered(self, match: Match, block: Block, words: Markup) -> Markup:
        number = block.number if match.old and match.new else self.mark.format(block.number)
        return Markup('<span class="number">{}</span>{}').format(number, words) if block.number else words

    def prose(self, matches: list[Match]) -> list[tuple[str, Markup]]:
        """Sentences, joined into their paragraphs."""
        own = [(match, block) for match in matches if (block := self.block(match))]
        lines = []
        for node, members in groupby(own, lambda pair: pair[1].element):
            pairs = list(members)
            words = Markup().join(self._words(match) for match, _block in pairs)
            kind = "heading" if pairs[0][1].kind == "heading" else node.get("class") or str(node.tag)
            kind = "numbered" if kind == "li" and pairs[0][1].number else kind
            lines.append((kind, self._numbered(*pairs[0], words)))
        return lines

    def item(self, match: Match, layout: TableLayout | None) -> Iterator[Excerpt | None]:
        """One excerpt for each piece of the item's table. Without a ``layout``, only its words are printed."""
        pieces, abridged = layout.pieces() if layout else [[]], not layout
        if not (block := self.block(match)):
            yield from (None for _piece in pieces)
            return
        lines = self.prose([inner for inner in match.inner if inner.block.kind != "table"])
        words = Markup().join(line for kind, line in lines if kind == "figcaption")
        caption = [("caption", self._numbered(match, block, words))] if words or block.number else []
        units = [line for line in lines if line[0] == "unit"]
        notes = [line for line in lines if line[0] not in ("figcaption", "unit")]
        on_top = block.item_kind == "table"
        other = match.new if self.name == "old" else match.old
        kept = {run.key for run in other.pictures} if other else set()
        for number, piece in enumerate(pieces, 1):
            excerpt = Excerpt([*caption, *units] if on_top else [], kind=block.item_kind, abridged=abridged)
            if block.grid and layout:
                excerpt.table = self._table(match, block.grid, layout, piece)
            if number == len(pieces):
                excerpt.below = notes if on_top else [*notes, *caption]
                for run in () if abridged and block.item_kind != "equation" else block.pictures:
                    excerpt.pictures.append(self._run(run) if run.key in kept else self.mark.format(self._run(run)))
            yield excerpt

    def _table(self, match: Match, grid: Grid, layout: TableLayout, piece: list[Step | None]) -> Table:
        marked = dict.fromkeys(match.tables.unpaired(grid) if match.tables else grid.cells.all, Markup())
        if pair := match.tables:
            for both in pair.changed:
                cells = both.old_cells if self.name == "old" else both.new_cells
                single = len(both.old_cells) == len(both.new_cells) == 1
                in_parts = single and min(len(both.old.text), len(both.new.text)) > _MARKED_WHOLE_CHARACTERS
                marked.update(dict.fromkeys(cells, self._marked(both.old, both.new) if in_parts else Markup()))
            for steps, headings in ((pair.rows, grid.row_names), (pair.columns, grid.column_headings)):
                for step in (step for step in steps if step.moved):
                    marked.update(dict.fromkeys(headings[getattr(step, self.name)][-1:], Markup()))
        body: list[list[Slot] | None] = []
        for shown, steps_ in groupby(piece, bool):
            places = [getattr(step, self.name) for step in steps_ if step]
            body += self._rows(grid, [grid.body[at] for at in places if at is not None], marked) if shown else [None]
        fit = layout.measures[self.name]
        widths = [round(100 * width / sum(fit.widths_em), 2) for width in fit.widths_em]
        classes = " ".join(name for name, holds in {"tight": fit.is_tight, "paired": pair}.items() if holds)
        return Table(widths, round(fit.size_pt * layout.scale, 2), classes, self._rows(grid, grid.head, marked), body)

    def _rows(self, grid: Grid, rows: list[list[Cell | None]], marked: dict[Cell, Markup]) -> list[list[Slot]]:
        """``marked`` has each changed cell, with its content unless all of that is to be marked."""
        found: list[list[Slot]] = []
        for at, row in enumerate(rows):
            found.append([])
            for cell in (cell for cell in dict.fromkeys(row) if cell and not (at and cell in rows[at - 1])):
                content = self._markup(grid.passage(cell).runs)
                classes = [*cell.element.classes, *(["fails"] if cell.element.find_class("fails") else [])]
                if cell in marked:
                    content, classes = marked[cell] or self.mark.format(content), [*classes, "changed"]
                span = sum(cell in later for later in rows[at : at + cell.rows])
                style = cell.element.get("style", "")
                found[-1].append(Slot(str(cell.element.tag), content, span, cell.columns, " ".join(classes), style))
        return found
