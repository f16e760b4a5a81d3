"""Word's own bullets and list numbers."""

from copy import deepcopy

from reportgen.output.docx.markup import Node, name, node, properties
from reportgen.output.docx.styles import BODY_PT, indent

LEVELS = 9
STEP_PT = 2 * BODY_PT


class Lists:
    """The numbering part. It begins as that of the project's own document, whose styles may refer to it."""

    def __init__(self, own: Node | None) -> None:
        self.root = deepcopy(own) if own is not None else node("numbering")
        ids = (child.get(name(key), "") for child in self.root for key in ("numId", "abstractNumId"))
        self._last = max((int(text) for text in ids if text.isdecimal()), default=0)
        self._bullets: int | None = None

    def bullets(self) -> int:
        self._bullets = self._bullets or self._define(None)
        return self._bullets

    def numbers(self, start: int) -> int:
        """A list that counts by itself."""
        return self._define(start)

    def _define(self, start: int | None) -> int:
        self._last += 1
        levels = [
            node(
                "lvl",
                node("start", val=1 if start is None else start),
                node("numFmt", val="bullet" if start is None else "decimal"),
                node("suff", val="nothing" if start is None else "tab"),
                node("lvlText", val="・" if start is None else f"%{level + 1}."),
                node("lvlJc", val="left"),
                properties("pPr", {"ind": item_indent(level + 1, numbered=start is not None)}),
                properties("rPr", {"rFonts": {"hint": "eastAsia"}}),
                ilvl=level,
            )
            for level in range(LEVELS)
        ]
        shapes = len(self.root.findall(name("abstractNum")))  # They all come before the lists that use them.
        self.root.insert(shapes, node("num", node("abstractNumId", val=self._last), numId=self._last))
        self.root.insert(shapes, node("abstractNum", *levels, abstractNumId=self._last))
        return self._last


def item_indent(depth: int, *, numbered: bool) -> dict[str, int]:
    return indent(depth * STEP_PT, -BODY_PT * (1.7 if numbered else 1))
