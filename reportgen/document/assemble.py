"""Renders, numbers and resolves the chapters of a project."""

from collections.abc import Callable
from typing import Any

from lxml.html import HtmlElement

from reportgen import fonts
from reportgen.diagnostics import Fault, Log, Place
from reportgen.document import items, numbering, pictures, references, tables
from reportgen.document.model import ChapterTree, Report
from reportgen.document.templates import Templates
from reportgen.document.tree import move_content, parse, text_of
from reportgen.document.typography import join_lines, set_scripts
from reportgen.document.values import plain, traced
from reportgen.i18n import _
from reportgen.project.files import Files
from reportgen.project.model import PARTS, Chapter, Project, Section
from reportgen.project.style import rules


def project_values(project: Project) -> dict[str, Any]:
    """``project`` as templates see it."""
    names = ("title", "subtitle", "date", "author", "made_up", "confirmed")
    return {name: plain(getattr(project.settings, name)) for name in names} | {"map": project.map.base()}


def assemble(
    project: Project,
    results: dict[str, dict[str, Any]],
    files: Files,
    log: Log,
    progress: Callable[[str], None],
    *,
    draw: bool,
) -> Report:
    """The report. Faults go to the log; sections without results are passed over, so that the rest are checked."""
    templates = Templates(files)
    shared = {
        "project": project_values(project),
        "results": {name: traced(part, name) for name, part in results.items()},
    }
    omitted: set[str] = set()
    counters: dict[str, int] = {}
    chapters = []
    for chapter in project.chapters:
        templates.printer.eras = chapter.numbering.dates == "era"
        sections = [section for section in chapter.sections if section.id in results]
        context = shared | {"chapter": {"id": chapter.id, "number": chapter.number, "title": chapter.title}}
        tree = _skeleton(chapter, sections, templates, context)
        slots = dict(tree.sections())
        for section in sections:
            progress(_("Writing {name}", name=section.id))
            templates.printer.rules = rules(project.settings.rounding, section.rounding)
            with log.catching(section.place()):
                own = {"s": plain(section), "r": shared["results"][section.id]}
                root = move_content(
                    parse(join_lines(templates.render(f"{section.kind}.html", context | own))), slots[section.id]
                )
                omitted |= _finish(root, section, log)
        numbering.number_headings(tree)
        numbering.number_items(tree, counters)
        chapters.append(tree)
    places = {name: section.place() if section else None for name, section in project.sections.items()}
    if not log.error_count:  # A missing section would make sound references look dangling.
        references.resolve(chapters, omitted, places, log)
    for tree in chapters:
        set_scripts(tree.root)
        for name, root in tree.sections():
            progress(_("Drawing {name}", name=name))
            pictures.embed(root, templates.drawings if draw and not log.error_count else None, files, places[name], log)
            fonts.check_glyphs(text_of(root), places[name], log)
        for node in tree.root.iterfind(".//*[@data-file]"):
            del node.attrib["data-file"]
            node.attrib.pop("data-line", None)
    covers = [*filter(None, (project.settings.title, project.settings.author)), *(tree.title for tree in chapters)]
    fonts.check_glyphs("".join(covers), project.settings.place("title"), log)
    return Report(project, files, results, chapters, templates.drawings, templates)


def _skeleton(chapter: Chapter, sections: list[Section], templates: Templates, context: dict[str, Any]) -> ChapterTree:
    """The chapter's own headings, with an empty ``<section>`` where each section goes."""
    parts = {
        part: [section.id for section in sections if (section.part or section.usual_part) == part] for part in PARTS
    }
    root = parse(join_lines(templates.render("chapter.html", context | {"parts": parts})), "main")
    tree = ChapterTree(chapter.id, chapter.number, chapter.title, chapter.numbering, root)
    if sorted(name for name, _slot in tree.sections()) != sorted(section.id for section in sections):
        hint = _("Call sections() once for each part, as the built-in chapter.html does.")
        raise Fault(
            _("The chapter's template does not place every section once."), hint, Place("templates/chapter.html")
        )
    return tree


def _finish(root: HtmlElement, section: Section, log: Log) -> set[str]:
    omitted = items.prepare_items(root, section, log)
    for figure in root.xpath(".//figure[@data-kind='table']"):
        if not tables.fit_table(figure):
            message = _("The table '{name}' is too wide for a page, so its cells break.", name=figure.get("id"))
            log.warning(
                items.place_of_node(figure, section.place()), message, _("Split it into tables of fewer columns.")
            )
    return omitted
