import re

import pytest

from scripts import docs
from tests.support import ROOT


def test_pages_made_from_the_code_are_current():
    stale = [name for name, text in docs.pages().items() if (ROOT / name).read_text("utf-8") != text]
    assert not stale, "run 'make docs'"


@pytest.mark.parametrize(
    "page", [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))], ids=lambda path: path.name
)
def test_links_lead_to_files(page):
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text("utf-8"), flags=re.S)
    targets = re.findall(r"\]\((?!https?:)([^)#\s]+)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []
