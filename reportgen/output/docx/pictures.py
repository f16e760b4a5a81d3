"""Figures and the author's images. Word 2016 and later draw an SVG; other programs show the PNG beside it."""

import io
import re
from base64 import b64decode

from lxml import etree
from lxml.html import HtmlElement
from PIL import ExifTags, Image, ImageDraw, ImageFont, ImageOps

from reportgen.diagnostics import Fault
from reportgen.document.model import Report
from reportgen.i18n import _
from reportgen.output.docx.markup import NAMESPACES, Node, node, run
from reportgen.output.docx.package import Package
from reportgen.resources import font_files

_PNG, _SVG = "image/png", "image/svg+xml"
_SVG_EXTENSION = "{96DAC541-7B7A-43D3-8B79-37D633B846F1}"
_EMU_PER_PT = 12_700
_POINTS = {"": 0.75, "px": 0.75, "pt": 1, "pc": 12, "in": 72, "cm": 72 / 2.54, "mm": 72 / 25.4}
_Size = tuple[float, float]


def picture(image: HtmlElement, package: Package, room: _Size) -> Node:
    """A run with the image at the size that it has on the page, made smaller if the room is."""
    kind, _comma, encoded = image.get("src", "").removeprefix("data:").partition(";base64,")
    data, report = b64decode(encoded), package.job.report
    try:
        if kind == _SVG:
            width, height = _svg_size(data)
            drawing = report.drawings.get(image.get("data-drawing", ""))
            raster = drawing.png() if drawing else _stand_in(report, width, height)
            blip = node("a:blip", r_embed=package.image(raster, _PNG))
            if not (drawing and b"<pattern" in data):  # Not every program draws hatching, and it tells series apart.
                vector = node("asvg:svgBlip", r_embed=package.image(data, _SVG))
                blip.append(node("a:extLst", node("a:ext", vector, uri=_SVG_EXTENSION)))
        else:
            data, kind, (width, height) = _upright(data)
            blip = node("a:blip", r_embed=package.image(data, kind))
    except (OSError, SyntaxError, Image.DecompressionBombError):
        message = _("The image '{name}' cannot be put into Word.", name=image.get("alt", ""))
        raise Fault(message, _("Save it again as a PNG, JPEG or SVG file.")) from None
    styled = re.search(r"(?<![\w-])width\s*:\s*([^;]+)", image.get("style", ""))
    wanted = _length(styled[1] if styled else image.get("width", ""), room[0]) or width
    capped = re.search(r"max-height\s*:\s*([^;]+)", image.get("style", ""))
    highest = min(room[1], _length(capped[1] if capped else "") or room[1])
    scale = min(wanted / width, room[0] / width, highest / height) * _EMU_PER_PT
    extent = {"cx": max(1, round(width * scale)), "cy": max(1, round(height * scale))}
    return run(_drawing(blip, extent, next(package.picture_ids), image.get("alt", "")))


def _drawing(blip: Node, extent: dict[str, int], number: int, description: str) -> Node:
    names = {"id": number, "name": f"Picture {number}", "descr": description}
    frame = node("a:xfrm", node("a:off", x=0, y=0), node("a:ext", **extent))
    shape = node(
        "pic:pic",
        node("pic:nvPicPr", node("pic:cNvPr", **names), node("pic:cNvPicPr")),
        node("pic:blipFill", blip, node("a:stretch", node("a:fillRect"))),
        node("pic:spPr", frame, node("a:prstGeom", node("a:avLst"), prst="rect")),
    )
    inline = node(
        "wp:inline",
        node("wp:extent", **extent),
        node("wp:docPr", **names),
        node("wp:cNvGraphicFramePr", node("a:graphicFrameLocks", noChangeAspect=1)),
        node("a:graphic", node("a:graphicData", shape, uri=NAMESPACES["pic"])),
        **dict.fromkeys(("distT", "distB", "distL", "distR"), 0),
    )
    return node("drawing", inline)


def _length(text: str, whole_pt: float = 0) -> float:
    """A CSS length in points, or 0."""
    found = re.fullmatch(r"\s*(\d+\.?\d*|\.\d+)\s*([a-z%]*)\s*", text)
    return float(found[1]) * (_POINTS | {"%": whole_pt / 100}).get(found[2], 0) if found else 0


def _svg_size(data: bytes) -> _Size:
    root = etree.fromstring(data, etree.XMLParser(resolve_entities=False, huge_tree=True))
    width, height = (_length(root.get(side, "")) for side in ("width", "height"))
    if width and height:
        return width, height
    box = [_length(number) for number in root.get("viewBox", "").replace(",", " ").split()[2:]]
    across, down = box if len(box) == 2 and all(box) else (225, 112.5)  # What a browser assumes.
    width = width or height * across / down or across
    return width, width * down / across


def _upright(data: bytes) -> tuple[bytes, str, _Size]:
    """A photograph that its camera marked as turned is turned, since Word takes no notice of the mark."""
    with Image.open(io.BytesIO(data)) as opened:
        kind = "JPEG" if opened.format in ("JPEG", "MPO") else "PNG"
        shown = ImageOps.exif_transpose(opened)
        if opened.getexif().get(ExifTags.Base.Orientation, 1) != 1 or opened.format != kind:
            shown.save(saved := io.BytesIO(), kind, quality=95)
            data = saved.getvalue()
        return data, f"image/{kind.lower()}", (shown.width * _POINTS["px"], shown.height * _POINTS["px"])


def _stand_in(report: Report, width: float, height: float) -> bytes:
    """What a program that cannot draw the author's SVG shows in its place."""
    notice = report.templates.render("svg_notice.txt", {}, is_page=False)
    size = (900, min(max(round(900 * height / width), 40), 3000))
    image = Image.new("L", size, 235)
    font = ImageFont.truetype(font_files()["sans"], 24, layout_engine=ImageFont.Layout.BASIC)
    ImageDraw.Draw(image).text((size[0] / 2, size[1] / 2), notice.strip(), fill=60, font=font, anchor="mm")
    image.save(saved := io.BytesIO(), "PNG")
    return saved.getvalue()
