"""Builds each example and the real chapter, and reads the PDF back as a reviewer would."""

import re
import unicodedata

import pdfplumber
import pytest
from pypdf import PdfReader

import reportgen
from reportgen.document.tree import parse, text_of
from reportgen.output.snapshot import Snapshot
from reportgen.resources import EXAMPLES
from tests.support import SHARED, needs_shared

MARGIN_PT = 54
PROJECTS = [
    *(pytest.param(path.parent, id=path.parent.name) for path in sorted(EXAMPLES.glob("*/project.yaml"))),
    pytest.param(SHARED / "cases" / "real-chapter", id="real-chapter", marks=needs_shared),
]


def _squeezed(text):
    return "".join(unicodedata.normalize("NFKC", text).split())


@pytest.mark.parametrize("folder", PROJECTS)
def test_a_whole_report(folder, tmp_path):
    built = reportgen.build(folder, out=tmp_path)
    # Only an exceedance may be warned of, since no setting cures it.
    assert [str(found) for found in built.warnings if "above the limit" not in found.message] == []
    trees = {name: parse(markup) for name, markup in Snapshot.read(tmp_path).trees.items()}
    cited = {link.get("data-ref") for tree in trees.values() for link in tree.iterfind(".//a[@data-ref]")}
    for chapter in built.results["chapters"]:
        tree = trees[chapter["id"]]
        printed = _read_back(tmp_path / f"{chapter['id']}.pdf")
        figures = list(tree.iterfind(".//figure[@data-group]"))
        for figure, item in zip(figures, chapter["items"], strict=True):
            if item["number"]:
                assert {figure.get("data-group"), figure.get("data-whole")} & cited, f"{item['id']} is not cited"
                caption = item["number"] + (item["title"] if item["kind"] != "equation" else "")
                assert _squeezed(caption) in printed, f"{item['id']} is not printed"
        for link in tree.iterfind(".//p/a[@data-ref]"):
            assert link.text
        assert not re.findall(r"\bNone\b|\bnan\b|[{}]|</?[a-z]+>|&\w+;|、。|。。|、、", text_of(tree))
    assert PdfReader(tmp_path / "report.pdf").outline


def _read_back(path):
    """The text of a PDF, once every page has been checked."""
    text = []
    with pdfplumber.open(path) as pdf:
        for page in pdf.pages:
            marks = [mark for mark in page.chars if mark["text"].strip()]
            where = f"{path.name} page {page.page_number}"
            assert all("report-" in mark["fontname"].lower() for mark in marks), f"{where}: a font of this machine"
            assert not [mark for mark in marks if mark["text"].startswith("(cid:")], f"{where}: a missing glyph"
            shapes = [*marks, *page.lines, *page.rects]
            outside = [shape for shape in shapes if shape["x0"] < MARGIN_PT or shape["x1"] > page.width - MARGIN_PT]
            assert not outside, f"{where}: something crosses the margin"
            assert all(MARGIN_PT < mark["top"] < page.height - 20 for mark in marks), f"{where}: text runs off the page"
            text += [mark["text"] for mark in marks]
            page.close()
    return _squeezed("".join(text))
