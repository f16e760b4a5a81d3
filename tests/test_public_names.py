"""What docs/python.md promises."""

import inspect
import re
from importlib import import_module

import reportgen
from tests.support import ROOT

PAGE = (ROOT / "docs" / "python.md").read_text("utf-8")


def test_the_page_names_all_that_the_package_exports():
    assert [name for name in reportgen.__all__ if not re.search(rf"`{name}[`(]", PAGE)] == []


def test_each_formula_on_the_page_exists_and_is_described():
    rows = re.findall(r"^\| `(\w+)` \| (.*) \|$", PAGE.partition("## Formulas")[2], re.M)
    formulas = [
        getattr(import_module(f"reportgen.methods.{module}"), name)
        for module, names in rows
        for name in re.findall(r"\w+", names)
    ]
    assert formulas
    assert [formula.__name__ for formula in formulas if not inspect.getdoc(formula)] == []
