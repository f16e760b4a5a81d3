"""A project and an output folder of each released format still open."""

import json
import shutil

import pytest

import reportgen
from tests.support import ROOT


@pytest.fixture(params=sorted(path.name for path in (ROOT / "tests" / "stored").iterdir()))
def stored(request, tmp_path):
    return shutil.copytree(ROOT / "tests" / "stored" / request.param, tmp_path / "stored")


def _names(value, path=""):
    inner = value.items() if isinstance(value, dict) else []
    return {path}.union(*(_names(item, f"{path}/{name}") for name, item in inner))


def test_the_project_builds_over_its_old_output_and_keeps_its_result_names(stored):
    old = json.loads((stored / "output" / "results.json").read_bytes())
    built = reportgen.build(stored / "project", out=stored / "output", formats="html")
    assert _names(old) <= _names(built.results)
    assert built.results["sections"]["wind"]["year"]["all"]["mean_speed"] == (1 + 3 + 2 + 0) / 4
    assert "敷地内の1地点" in (stored / "output" / "air.html").read_text("utf-8")


def test_the_old_output_is_compared_with_an_edited_project(stored):
    weather = stored / "project" / "data" / "weather.csv"
    weather.write_bytes(weather.read_bytes().replace(b"3.0", b"7.0"))
    found = reportgen.diff(stored / "output", stored / "project")
    assert [(change.old, change.new) for change in found.inputs] == [("3.0", "7.0")]
    assert ("1.5", "2.5") in [(change.old, change.new) for change in found.changes if change.item == "wind.seasons"]
