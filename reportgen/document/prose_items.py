"""Makes numbered items of the tables, pictures and formulas in an author's text."""

import re
from collections import Counter
from pathlib import PurePosixPath
from urllib.parse import unquote

from lxml.html import HtmlElement

from reportgen import cache
from reportgen.diagnostics import Fault, Log
from reportgen.document.items import place_of_node
from reportgen.document.markdown import LABEL
from reportgen.document.sheet_tables import sheet_table
from reportgen.document.tree import HEADINGS, element, inner_markup, move_content, parse, text_of
from reportgen.document.typography import width_em
from reportgen.i18n import _
from reportgen.project.files import Files, split_sheet

_SHEETS = (".csv", ".tsv", ".xlsx", ".xlsm")
_OPTION = re.compile(r"#(?P<name>\w[\w.-]*)|width=(?P<width>100|[1-9]\d?)%|(?P<landscape>landscape)")
_PROSE_EM = 16


def gather(root: HtmlElement, files: Files, log: Log) -> None:
    repeats: Counter[str] = Counter()
    for node in root.xpath(".//*[@data-picture or @data-formula or @data-belongs='caption']"):
        with log.catching(place_of_node(node, None)):
            if node.get("data-formula") is not None:
                _equation(node, repeats, log)
            elif node.get("data-picture") is not None:
                _picture(node, files, log)
            else:
                _captioned_table(node, log)
    for heading in root.iter(*HEADINGS):
        if name := _options(heading, log, "name").get("name"):
            heading.set("data-name", name)
    _options(root, log)
    for figure in root.iter("figure"):
        _attach_notes(figure)
    for table in root.iter("table"):
        _align(table)
    for paragraph in root.xpath(".//p[@data-belongs or @data-tight]"):
        if paragraph.attrib.pop("data-belongs", None) is None:
            paragraph.drop_tag()


def _options(holder: HtmlElement, log: Log, *allowed: str) -> dict[str, str]:
    """Takes the ``{…}`` out of a node, and gives what it said."""
    found = {}
    for mark in holder.xpath(".//span[@data-options]"):
        for word in mark.attrib["data-options"].split():
            if (option := _OPTION.fullmatch(word)) and option.lastgroup in allowed:
                found[str(option.lastgroup)] = option[str(option.lastgroup)]
            else:
                hint = _("After a caption or formula write #name; a picture also takes width=60%, a table landscape.")
                log.error(place_of_node(mark, None), _("'{name}' cannot stand here.", name=word), hint)
        if (previous := mark.getprevious()) is not None:
            previous.tail = (previous.tail or "").rstrip()
        else:
            mark.getparent().text = (mark.getparent().text or "").rstrip()
        mark.drop_tree()
    return found


def _make_item(node: HtmlElement, kind: str, options: dict[str, str], usual_name: str, *content: HtmlElement) -> None:
    """Turn a block into an item. It keeps its place in the file."""
    role, _dot, part = options["name"].partition(".") if "name" in options else (usual_name, "", "")
    place = {name: node.attrib[name] for name in ("data-file", "data-line")}
    node.clear(keep_tail=True)
    node.tag = "figure"
    node.attrib.update(place | {"data-kind": kind, "data-role": role} | ({"data-part": part} if part else {}))
    if "landscape" in options:
        node.set("class", "landscape")
    node.extend(content)


def _without_label(line: HtmlElement) -> HtmlElement:
    line.text = LABEL.sub("", line.text or "", count=1)
    return line


def _captioned_table(line: HtmlElement, log: Log) -> None:
    options = _options(line, log, "name", "landscape")
    caption = move_content(_without_label(line), element("figcaption"))
    table = next((node for node in line.itersiblings() if node.get("data-belongs") != "unit"), None)
    if table is None or table.tag != "table":
        _make_item(line, "table", options, text_of(caption), caption)  # So that citing it is no second fault.
        hint = _("Begin the table on the next line, with a row of |---|---| under its headings.")
        raise Fault(_("No table follows this caption."), hint)
    _make_item(line, "table", options, text_of(caption), caption, table)


def _picture(mark: HtmlElement, files: Files, log: Log) -> None:
    """An image, or a table from a file. With a title, and on a line of its own, it is numbered."""
    source, line = mark.attrib["data-picture"], mark.xpath("..")[0]
    file, sheet = split_sheet(unquote(source))
    path = PurePosixPath(file.replace("\\", "/"))
    is_table = path.suffix.lower() in _SHEETS
    others = [node for node in line if node is not mark and node.get("data-options") is None]
    alone = line.get("data-belongs") == "picture" and not others and text_of(line) == text_of(mark)
    place = {name: mark.attrib[name] for name in ("data-file", "data-line")}
    options = _options(line, log, "name", "landscape", *(() if is_table else ("width",))) if alone else {}
    caption = move_content(mark, element("figcaption"))
    shown = element("table") if is_table else element("img", src=source, alt=text_of(caption), **place)
    if is_table:
        with log.catching(place_of_node(mark, None)):
            if not alone:
                raise Fault(_("A table cannot stand inside a sentence."), _("Put it on a line of its own."))
            shown = sheet_table(files, unquote(source), log)
    elif "width" in options:
        shown.set("style", f"width:{options['width']}%")
    if alone and (text_of(caption) or len(caption) or "name" in options):
        _make_item(line, "table" if is_table else "figure", options, sheet or path.stem, caption, shown)
    elif alone and is_table:
        line.addprevious(shown)
        line.drop_tree()
    else:
        mark.append(shown)
        mark.drop_tag()
        if alone:
            line.set("class", "picture")


def _equation(node: HtmlElement, repeats: Counter[str], log: Log) -> None:
    """One without a name is named after its content, since an id never comes from a position."""
    latex, options = node.attrib["data-formula"], _options(node, log, "name")
    name = f"equation-{cache.digest(latex)[:6]}"
    repeats[name] += 1
    lines = [element("img", data_latex=line.strip()) for line in latex.split("\\\\") if line.strip()]
    _make_item(node, "equation", options, name if repeats[name] == 1 else f"{name}-{repeats[name]}", *lines)
    if not lines:
        raise Fault(_("The formula is empty."), _("Write it between the two $$."))
    where, entries = [*node.itersiblings(), None, None][:2]
    if where is None or entries is None or text_of(where).rstrip("、,，") != "ここで" or entries.tag != "ul":
        return
    if all(re.search("[:：]", text_of(entry)) and len(entry) == 1 for entry in entries):
        symbols = element("dl", class_="symbols")
        for entry in entries:
            symbol, meaning = re.split(r"\s*[:：](?![^<>]*>)\s*", inner_markup(entry[0]), maxsplit=1)
            symbols.extend([parse(symbol, "dt"), parse(meaning, "dd")])
        where.set("class", "where")
        node.extend([where, symbols])
        entries.drop_tree()


def _attach_notes(figure: HtmlElement) -> None:
    """Take in the unit, notes and sources that follow an item."""
    while (line := figure.getnext()) is not None and (role := line.get("data-belongs")) in ("unit", "note", "source"):
        taken = move_content(_without_label(line), element("p", class_=str(role)))
        line.drop_tree()
        if role == "unit":
            figure.insert(1, taken := parse(f"（単位：{inner_markup(taken)}）", "p"))
            taken.set("class", "unit")
        else:
            figure.append(taken)


def _align(table: HtmlElement) -> None:
    """Headings are centred. A column of sentences is set flush left, unless the author said otherwise."""
    columns: dict[int, list[HtmlElement]] = {}
    for row in table.iterfind(".//tr"):
        for index, cell in enumerate(reversed(row)):  # Merged cells are mostly on the left.
            if cell.tag == "td" and cell.get("class") is None:
                columns.setdefault(index, []).append(cell)
            else:
                cell.attrib.pop("style", None)
    for cells in columns.values():
        is_prose = any(width_em(text_of(cell)) > _PROSE_EM for cell in cells)
        for cell in cells:
            side = cell.attrib.pop("style", "left" if is_prose else "center").removeprefix("text-align:")
            if side != "center":
                cell.set("class", "text" if side == "left" else "decimal")
