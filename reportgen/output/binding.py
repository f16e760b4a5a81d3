"""Joins laid-out PDFs into a volume, and makes the links that lead from one to another."""

import io
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any
from urllib.parse import quote, unquote

from pypdf import PdfWriter
from pypdf.generic import ArrayObject, DictionaryObject, FloatObject, NameObject, NumberObject, TextStringObject

from reportgen.output.engine import Pages

_SCHEME = "reportgen:"


def link_to(chapter: str, anchor: str) -> str:
    """An address for a link out of the page at hand. The functions here turn it into a real link."""
    return f"{_SCHEME}{quote(chapter, safe='')}/{quote(anchor, safe='')}"


def linked_to_files(pages: Pages, chapters: Mapping[str, Pages]) -> bytes:
    """A chapter's PDF, with its links to other chapters opening their files."""
    writer = PdfWriter(clone_from=io.BytesIO(pages.pdf))
    for annotation, chapter, anchor in _outward_links(writer):
        view = _view(chapters[chapter], anchor, NumberObject)
        action = {"/S": NameObject("/GoToR"), "/F": TextStringObject(f"{chapter}.pdf"), "/D": view}
        annotation[NameObject("/A")] = DictionaryObject({NameObject(key): value for key, value in action.items()})
    return _bytes(writer)


def bind(front: Pages, chapters: Mapping[str, Pages], labels: Sequence[str], title: str) -> bytes:
    """``labels`` are the printed page numbers after the front, which a viewer then shows in its page box."""
    writer, starts = PdfWriter(), {}
    writer.append(io.BytesIO(front.pdf))
    for name, pages in chapters.items():
        starts[name] = len(writer.pages)
        writer.append(io.BytesIO(pages.pdf))
    for annotation, chapter, anchor in _outward_links(writer):
        del annotation["/A"]
        within = writer.pages[starts[chapter] :]
        annotation[NameObject("/Dest")] = _view(
            chapters[chapter], anchor, lambda page, within=within: within[page].indirect_reference
        )
    numbers: list[Any] = [NumberObject(0), DictionaryObject({NameObject("/S"): NameObject("/r")})]
    for index, label in enumerate(labels, front.count):
        numbers += [NumberObject(index), DictionaryObject({NameObject("/P"): TextStringObject(label)})]
    writer.root_object[NameObject("/PageLabels")] = DictionaryObject({NameObject("/Nums"): ArrayObject(numbers)})
    writer.root_object[NameObject("/Lang")] = TextStringObject("ja")
    writer.page_mode = "/UseOutlines"
    writer.add_metadata({"/Title": title})
    return _bytes(writer)


def _outward_links(writer: PdfWriter) -> Iterator[tuple[Any, str, str]]:
    for page in writer.pages:
        for reference in page.annotations or []:
            annotation = reference.get_object()
            address = str(annotation["/A"].get("/URI", "")) if "/A" in annotation else ""
            if address.startswith(_SCHEME):
                chapter, anchor = map(unquote, address.removeprefix(_SCHEME).split("/"))
                yield annotation, chapter, anchor


def _view(pages: Pages, anchor: str, page_object: Callable[..., Any]) -> ArrayObject:
    page, top = pages.anchors[anchor]
    return ArrayObject([page_object(page), NameObject("/XYZ"), NumberObject(0), FloatObject(top), NumberObject(0)])


def _bytes(writer: PdfWriter) -> bytes:
    writer.write(data := io.BytesIO())
    return data.getvalue()
