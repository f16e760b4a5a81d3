"""A numbered tree as flat lists of the things that are compared."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from lxml.html import HtmlElement

from reportgen.compare.passages import Passage, Run, runs_of, text_runs
from reportgen.compare.tables import Grid
from reportgen.document.tree import HEADINGS, text_of, with_class
from reportgen.document.whole_tables import Origins, rejoin

_CONTAINERS = frozenset(
    {"p", "div", "ul", "ol", "li", "dl", "dd", "blockquote", "pre", "section", "aside", "figure", "figcaption", "hr"}
)


@dataclass(eq=False)
class Block:
    """A sentence, a heading, an item, a table that is no item, or a whole section.

    ``passage`` is the text or the title, and ``element`` what holds it. ``trail`` has the headings above. ``inner``
    has the blocks of a section, or the caption, notes and symbols of an item.
    """

    kind: Literal["sentence", "heading", "item", "table", "section"]
    element: HtmlElement
    passage: Passage
    trail: tuple["Block", ...]
    id: str = ""
    number: str = ""
    inner: list["Block"] = field(default_factory=list)
    pictures: list[Run] = field(default_factory=list)
    table: HtmlElement | None = None
    origins: Origins = field(default_factory=dict)

    @cached_property
    def grid(self) -> Grid | None:
        return None if self.table is None else Grid(self.table)

    @property
    def key(self) -> tuple[str, ...]:
        """Equal for the same block in two trees."""
        if self.kind == "table" and self.grid:
            return ("table", *self.grid.keys(self.grid.cells.all))
        return self.kind, self.id or self.passage.key

    @property
    def item_kind(self) -> str:
        return self.element.get("data-kind", "table")

    @property
    def group(self) -> str:
        return self.element.get("data-group", "")

    @property
    def label(self) -> str:
        return f"{self.number} {self.passage.text}".strip()

    @property
    def content(self) -> tuple[str, ...]:
        """What an item shows, apart from its words."""
        return (*(run.key for run in self.pictures), *(self.grid.keys(self.grid.cells.all) if self.grid else ()))

    def cites(self, item: "Block") -> bool:
        return any(run.identity in (item.id, item.group) for run in self.passage.of_kind("reference"))


def blocks_of(root: HtmlElement) -> list[Block]:
    """The blocks of a chapter: its own headings and sentences, and its sections."""
    return list(_Reader(root).blocks(root))


class _Reader:
    def __init__(self, root: HtmlElement) -> None:
        self.above: list[tuple[int, Block]] = []
        self.pieces: dict[str, list[HtmlElement]] = {}
        for figure in root.iterfind(".//figure[@data-whole]"):
            self.pieces.setdefault(figure.attrib["data-whole"], []).append(figure)

    @property
    def trail(self) -> tuple[Block, ...]:
        return tuple(heading for _level, heading in self.above)

    def blocks(self, node: HtmlElement, skipped: tuple[HtmlElement | None, ...] = ()) -> Iterator[Block]:
        runs = text_runs(node.text)
        for child in node:
            if child in skipped or (child.tag == "span" and child.get("class") in ("label", "number")):
                pass
            elif child.tag in _CONTAINERS or child.tag in (*HEADINGS, "table", "dt"):
                yield from self._sentences(node, runs)
                runs = []
                yield from self._block(child)
            else:
                runs += runs_of(child)
            runs += text_runs(child.tail)
        yield from self._sentences(node, runs)

    def _sentences(self, node: HtmlElement, runs: list[Run]) -> Iterator[Block]:
        if node.tag == "dd" and (term := node.getprevious()) is not None and term.tag == "dt":
            runs = [*runs_of(term), *text_runs("："), *runs]
        for at, sentence in enumerate(Passage.of(runs).sentences()):
            yield Block("sentence", node, sentence, self.trail, number="" if at else _label(node))

    def _block(self, node: HtmlElement) -> Iterator[Block]:
        if node.tag in HEADINGS:
            yield self._heading(node)
        elif node.tag == "table":
            yield Block("table", node, Passage.inside(node.find("caption")), self.trail, table=node)
        elif node.tag == "figure" and (name := node.get("data-whole")):
            if node is self.pieces[name][0]:
                yield self._item(name)
        elif node.tag == "section" and (name := node.get("data-section")):
            inner = list(self.blocks(node))
            title = next((block for block in inner[:1] if block.kind == "heading"), None)
            passage, trail = (title.passage, title.trail) if title else (Passage.of(text_runs(name)), self.trail)
            yield Block("section", node, passage, trail, name, title.number if title else "", inner)
        elif node.tag != "dt" or (after := node.getnext()) is None or after.tag != "dd":
            yield from self.blocks(node)

    def _heading(self, node: HtmlElement) -> Block:
        level = int(node.get("data-level", "9"))
        self.above = [entry for entry in self.above if entry[0] < level]
        title = next(iter(with_class(node, "title")), node)
        block = Block("heading", node, Passage.inside(title), self.trail, number=_number(node))
        self.above.append((level, block))
        return block

    def _item(self, name: str) -> Block:
        figure, origins = self.pieces[name][0], Origins()
        if len(self.pieces[name]) > 1:
            figure, origins = rejoin(self.pieces[name])
        caption, table = figure.find("figcaption"), figure.find("table")
        images = list(figure.iterchildren("img", "svg"))
        return Block(
            "item",
            figure,
            Passage.inside(figure.find("figcaption/span[@class='title']")),
            self.trail,
            name,
            _number(figure) or (_number(caption) if caption is not None else ""),
            inner=list(self.blocks(figure, (table, *images))),
            pictures=[run for image in images for run in runs_of(image)],
            table=table,
            origins=origins,
        )


def _label(node: HtmlElement) -> str:
    """The number of a note, or of an entry in a numbered list."""
    if node.tag == "li" and (parent := node.getparent()) is not None and parent.tag == "ol":
        start = parent.get("start", "")
        return f"{(int(start) if start.isdecimal() else 1) + parent.index(node)}."
    return "".join(map(text_of, with_class(node, "label")))


def _number(node: HtmlElement) -> str:
    return "".join(map(text_of, with_class(node, "number")))
