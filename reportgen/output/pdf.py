"""A PDF of each chapter, and all of them bound behind a cover and contents."""

import io
import re
from copy import deepcopy
from dataclasses import dataclass

from lxml import etree
from markupsafe import Markup

from reportgen.document.model import ChapterTree
from reportgen.document.tree import markup_of
from reportgen.i18n import _
from reportgen.output import Job, html
from reportgen.output.engine import Pages, lay_out
from reportgen.project.style import fill


@dataclass(frozen=True)
class Folio:
    """How a chapter's pages are numbered."""

    pattern: str
    first_page: int
    first_running: int

    def label(self, index: int) -> str:
        return self.pattern.replace("{page}", str(self.first_page + index)).replace(
            "{running}", str(self.first_running + index)
        )

    def css(self) -> Markup:
        """The value of ``content`` that prints it. Every character is escaped, since a pattern is the user's text."""
        counters = {"{page}": "counter(folio)", "{running}": "counter(running)"}
        parts = filter(None, re.split(r"(\{page\}|\{running\})", self.pattern))
        return Markup(
            " ".join(counters.get(part) or '"' + "".join(f"\\{ord(mark):06x}" for mark in part) + '"' for part in parts)
        )


def write(job: Job) -> dict[str, bytes]:
    laid: dict[str, tuple[Folio, Pages]] = {}
    next_page: dict[str, int] = {}
    running = 1
    for chapter in job.report.chapters:  # Pages are counted on from earlier chapters, even those that are not wanted.
        if all(wanted.id in laid for wanted in job.chapters):
            break
        job.progress(_("Laying out {name}", name=chapter.id))
        pattern = fill(chapter.numbering.page, chapter.number)
        first = chapter.numbering.first_page or next_page.get(pattern, 1)
        folio = Folio(pattern, first, chapter.numbering.first_running_page or running)
        pages = lay_out(printable(job, chapter, folio), job.log)
        laid[chapter.id] = folio, pages
        next_page[pattern], running = first + pages.count, folio.first_running + pages.count
    files = {f"{chapter.id}.pdf": laid[chapter.id][1].pdf for chapter in job.chapters}
    if job.is_whole:
        job.progress(_("Binding the volume"))
        files["report.pdf"] = _volume(job, laid)
    return files


def printable(job: Job, chapter: ChapterTree, folio: Folio) -> str:
    """The HTML that a chapter's PDF is laid out from."""
    root = deepcopy(chapter.root)
    etree.strip_tags(root, "data")  # Each would be a box to lay out.
    for link in root.xpath(".//a[@data-ref][not(starts-with(@href, '#'))]"):
        del link.attrib["href"]
    printing = {
        "content": folio.css(),
        "first_page": folio.first_page,
        "first_running": folio.first_running,
        "pattern": folio.pattern,
    }
    return html.page(
        job.report, "page.html", chapter=html.outline(chapter), body=Markup(markup_of(root)), printing=printing
    )


def _volume(job: Job, laid: dict[str, tuple[Folio, Pages]]) -> bytes:
    from pypdf import PdfWriter

    labels = {
        name: {anchor: folio.label(index) for anchor, index in pages.anchors.items()}
        for name, (folio, pages) in laid.items()
    }
    front = lay_out(html.page(job.report, "volume.html", pages=labels), job.log)
    writer = PdfWriter()
    for pages in (front, *(pages for _folio, pages in laid.values())):
        writer.append(io.BytesIO(pages.pdf))
    writer.add_metadata({"/Title": job.report.project.settings.title})
    writer.write(data := io.BytesIO())
    return data.getvalue()
