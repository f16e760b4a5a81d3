"""Keeps a report a document: nothing in it runs, and nothing is fetched from a network or from outside the project."""

import re
from collections.abc import Iterator
from urllib.parse import unquote

from lxml import etree, html

from reportgen.diagnostics import Fault
from reportgen.i18n import _

POLICY = "default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'"
_POLICY_TAG = f'<meta http-equiv="Content-Security-Policy" content="{POLICY}">'
_SOUND_START = re.compile(rf'\s*<!DOCTYPE html>\s*<html lang="ja">\s*<head>\s*<meta charset="utf-8">\s*{_POLICY_TAG}')
_TAGS = frozenset(
    """html head body main nav header footer section article aside div p h1 h2 h3 h4 h5 h6 ul ol li dl dt dd
    blockquote pre hr br wbr figure figcaption img table caption colgroup col thead tbody tfoot tr th td details
    summary address center a abbr b big cite code data del dfn em font i ins kbd mark q rp rt ruby s samp small span
    strong sub sup time tt u var""".split()  # noqa: SIM905
)
_PAGE_TAGS = frozenset({"meta", "title", "style"})
_FETCHING = re.compile(r"on.*|srcset|background|ping|rel|download|longdesc|lowsrc|manifest|xmlns.*|xml:base")
_LINK = re.compile(r"https?://|mailto:|reportgen:|#|[\w%-]+\.(html|pdf)(#|$)", re.I)
"""The web, or a place in the report. The volume's links have the scheme ``reportgen`` until it is bound."""
_CSS_FETCH = re.compile(r"""@import|(?:image-set|src)\(|url\((?!\s*["']?(?:data:|#))""", re.I)


def check_link(address: str) -> None:
    """A link in an author's text. It is followed only when a reader clicks it."""
    if not re.match(r"https?://|mailto:", address, re.I):
        hint = _("Link to a web address. To cite a table, figure or section, use ref().")
        raise Fault(_("'{name}' cannot be linked to.", name=unquote(address)[:80]), hint)


def check_local(name: str) -> None:
    """Refuse an address, and a Windows share, before the file system is asked about it."""
    if re.match(r"[a-zA-Z][\w+.-]+:|[/\\]{2}", name):
        hint = _("Name a file in the project folder. Nothing is fetched from a network.")
        raise Fault(_("'{name}' is not a file of the project.", name=name[:80]), hint)


def css_fetch(css: str) -> str | None:
    """The first thing in a style that would fetch something."""
    plain = re.sub(r"\\([0-9a-fA-F]{1,6})\s?|\\(.)", lambda at: at[2] or chr(min(int(at[1], 16), 0xFFFF)), css)
    found = _CSS_FETCH.search(re.sub(r"/\*.*?\*/", "", plain, flags=re.S))
    return found[0] if found else None


def offences(markup: str, *, is_page: bool) -> Iterator[str]:
    """What the markup holds that a report may not, each as its author will have written it."""
    source = markup if is_page else f"<html><body>{markup}"
    root = html.document_fromstring(f"{source}<p>".encode(), parser=html.HTMLParser(huge_tree=True, encoding="utf-8"))
    for node in (node for top in (root, *root.itersiblings()) for node in top.iter(etree.Element)):
        if node.tag not in _TAGS and not (is_page and node.tag in _PAGE_TAGS):
            yield f"<{node.tag!s}"
            continue
        if found := css_fetch(node.get("style", "") + (node.text or "" if node.tag == "style" else "")):
            yield found
        for name, value in node.attrib.items():
            if (
                _FETCHING.fullmatch(name)
                or (name == "src" and node.tag != "img")
                or (name == "http-equiv" and value.lower() not in ("content-security-policy", "content-type"))
            ):
                yield name
            elif name == "href" and not _LINK.match(value):
                yield value[:60] or name


def with_policy(page: str) -> str:
    """The page, beginning with the policy under which a browser fetches and runs nothing."""
    if _SOUND_START.match(page):
        return page
    start = f'<!DOCTYPE html>\n<html lang="ja">\n<head>\n<meta charset="utf-8">\n{_POLICY_TAG}\n'
    return start + re.sub(r"\A\s*(<!doctype[^>]*>\s*)?(<html[^>]*>\s*)?(<head>)?", "", page, flags=re.I)


def check_svg(data: bytes, name: str) -> None:
    parser = etree.XMLParser(resolve_entities=False, no_network=True, huge_tree=True)
    root = etree.fromstring(data, parser)
    if etree.QName(root).localname != "svg":
        raise ValueError("not SVG")
    found: list[str | None] = []
    if (definitions := root.getroottree().docinfo.internalDTD) is not None:
        found += ["<!ENTITY" for entity in definitions.iterentities() if entity.system_url]
    found += ["<?xml-stylesheet" for _node in root.xpath("//processing-instruction('xml-stylesheet')")]
    for node in root.iter(etree.Element):
        tag = etree.QName(node).localname
        found += ["<script" if tag == "script" else None, css_fetch(node.text or "") if tag == "style" else None]
        for attribute, value in node.attrib.items():
            is_link = attribute.endswith("href") and tag != "a" and not value.startswith(("#", "data:"))
            found.append(attribute if attribute.startswith("on") else value[:60] if is_link else css_fetch(value))
    if what := next(filter(None, found), None):
        message = _("'{name}' holds '{what}', which would run or fetch something.", name=name, what=what)
        raise Fault(message, _("Save it again with its images embedded, or as PNG."))
