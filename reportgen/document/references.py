"""Resolves references, once every chapter is numbered."""

from collections.abc import Mapping, Sequence
from urllib.parse import quote

from lxml.html import HtmlElement

from reportgen.diagnostics import Log, Place, suggest
from reportgen.document.items import place_of_node
from reportgen.document.model import ChapterTree, Item
from reportgen.document.tree import inner_markup, move_content, parse, text_of
from reportgen.i18n import _

_DROPPED = "data-dropped"
_Target = tuple[ChapterTree, str, str]
"""The chapter, the id to link to, and the words that cite it."""


def resolve(chapters: Sequence[ChapterTree], omitted: set[str], places: Mapping[str, Place | None], log: Log) -> None:
    """A built-in sentence that cites an omitted item goes with it. An author's sentence that does is an error."""
    targets = {name: target for chapter in chapters for name, target in _targets(chapter).items()}
    for chapter in chapters:
        for section, root in chapter.sections():
            for link in list(root.iterfind(".//a[@data-ref]")):
                written = link.attrib["data-ref"]
                names = ["_".join(name.split()) for name in (f"{section}.{written}", written)]
                name = next((name for name in names if name in targets or name in omitted), None)
                place = place_of_node(link, places[section])
                if name in targets:
                    home, anchor, link.text = targets[name]
                    page = "" if home is chapter else f"{quote(home.id)}.html"
                    link.attrib.update({"data-ref": name, "href": f"{page}#{quote(anchor)}"})
                elif name and not link.get("data-file"):
                    link.set(_DROPPED, "")
                elif name:
                    message = _("'{name}' is cited here, but omit leaves it out.", name=written)
                    log.error(place, message, _("Remove the reference, or keep the item."))
                else:
                    known = (known.removeprefix(f"{section}.") for known in targets)
                    log.error(
                        place, _("There is nothing named '{name}' to cite.", name=written), suggest(written, known)
                    )
            for block in root.xpath(f".//*[self::p or self::li or self::td][a[@{_DROPPED}]]"):
                _drop_sentences(block)


def _targets(chapter: ChapterTree) -> dict[str, _Target]:
    members: dict[str, list[Item]] = {}
    for figure, item in zip(chapter.root.iterfind(".//figure[@data-group]"), chapter.items, strict=True):
        for name in dict.fromkeys((figure.attrib["data-group"], figure.attrib["data-whole"])):
            members.setdefault(name, []).append(item)
    sections = dict(chapter.sections())
    titles = {head.id: (chapter, head.id, f"「{head.title}」") for head in chapter.headings if head.id in sections}
    return titles | {name: (chapter, items[0].id, _citation(items)) for name, items in members.items()}


def _citation(items: list[Item]) -> str:
    first, last = items[0], items[-1]
    words = first.number if first is last else f"{first.number}～{last.number[last.number.rfind('(') :]}"
    if first.kind != "equation" or "式" in first.number:
        return words
    return f"式{words}" if first.number else "次式"


def _drop_sentences(block: HtmlElement) -> None:
    sentences = inner_markup(block).replace("。", "。\0").split("\0")
    move_content(parse("".join(sentence for sentence in sentences if _DROPPED not in sentence)), block)
    if not text_of(block) and block.tag != "td":
        block.drop_tree()
