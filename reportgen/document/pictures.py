"""Puts drawings, formulas and the author's images into the tree, as data."""

from base64 import b64encode
from collections.abc import Mapping
from pathlib import PurePosixPath
from urllib.parse import unquote

from lxml.html import HtmlElement

from reportgen.diagnostics import Fault, Log, Place
from reportgen.document.items import place_of_node
from reportgen.document.tree import text_of
from reportgen.figures import Drawing, formula
from reportgen.i18n import _
from reportgen.project.files import Files

_TYPES = {".png": "image/png", ".jpg": "image/jpeg", ".jpeg": "image/jpeg", ".svg": "image/svg+xml"}


def data_uri(data: bytes, media_type: str) -> str:
    return f"data:{media_type};base64,{b64encode(data).decode()}"


def embed(
    root: HtmlElement, drawings: Mapping[str, Drawing] | None, files: Files, place: Place | None, log: Log
) -> None:
    """Without ``drawings``, figures are left undrawn."""
    for image in root.iter("img"):
        with log.catching(place_of_node(image, place)):
            if latex := image.get("data-latex"):
                typeset = formula(latex, inline=image.get("data-inline") is not None)
                image.attrib.update({"src": data_uri(typeset.svg, _TYPES[".svg"]), "alt": latex})
                if image.get("data-inline") is not None:
                    image.set("style", f"vertical-align:-{typeset.depth_pt:.1f}pt")
            elif key := image.get("data-drawing"):
                if drawings is not None:
                    image.set("src", data_uri(drawings[key].svg(), _TYPES[".svg"]))
                image.set("alt", text_of(image.xpath("..")[0].find("figcaption/span[@class='title']")))
            else:
                image.set("src", _from_file(unquote(image.get("src", "")), files))


def _from_file(name: str, files: Files) -> str:
    if "://" in name or not (media_type := _TYPES.get(PurePosixPath(name).suffix.lower())):
        hint = _("Name a PNG, JPEG or SVG file in the project folder. Nothing is fetched from a network.")
        raise Fault(_("'{name}' cannot be used as an image.", name=name[:80]), hint)
    return data_uri(files.read(name, confined=True), media_type)
