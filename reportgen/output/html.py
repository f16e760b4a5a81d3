"""Self-contained HTML: one file a chapter, and an index."""

import re
import string
from html import unescape
from typing import Any

from markupsafe import Markup

from reportgen import fonts
from reportgen.document.assemble import project_values
from reportgen.document.model import ChapterTree, Report
from reportgen.document.pictures import data_uri
from reportgen.document.tree import markup_of
from reportgen.output import Job

_FONTS_GO_HERE = "/* fonts */"
_ASCII = re.compile("[ -~]+")
_LATIN_AND_GREEK = range(0x400)


def write(job: Job) -> dict[str, bytes]:
    pages = {f"{chapter.id}.html": chapter_page(job.report, chapter) for chapter in job.chapters}
    if job.is_whole:
        pages["index.html"] = page(job.report, "index.html")
    return {name: text.encode() for name, text in pages.items()}


def chapter_page(report: Report, chapter: ChapterTree) -> str:
    return page(report, "page.html", chapter=outline(chapter), body=Markup(markup_of(chapter.root)), printing=None)


def outline(chapter: ChapterTree) -> dict[str, Any]:
    """A chapter as the templates of whole pages see it. A later piece of a cut table ``continues`` its first."""
    pieces = chapter.root.xpath(".//figure[@data-whole != @id]")
    firsts = {piece.get("id"): piece.get("data-whole") for piece in pieces}
    return {
        "id": chapter.id,
        "number": chapter.number,
        "title": chapter.title,
        "headings": [vars(heading) for heading in chapter.headings],
        "items": [vars(item) | {"continues": firsts.get(item.id)} for item in chapter.items],
    }


def page(report: Report, template: str, **context: Any) -> str:
    """A whole page from a template that extends ``base.html``."""
    chapters = [outline(chapter) for chapter in report.chapters]
    return with_fonts(
        report.templates.render(template, {"project": project_values(report.project), "chapters": chapters, **context})
    )


def with_fonts(markup: str) -> str:
    """Embed the fonts, cut down to the page's characters."""
    text = "".join(set(_ASCII.sub("", unescape(markup)))) + string.printable + "\u3000"
    western = "".join(character for character in text if ord(character) in _LATIN_AND_GREEK)
    faces = (
        f'@font-face{{font-family:"report-{name}";src:url({data_uri(fonts.subset(name, characters), "font/otf")})}}'
        for name, characters in (("serif", text), ("sans", text), ("math", western), ("spare", text))
    )
    return str(markup).replace(_FONTS_GO_HERE, "\n".join(faces), 1)
