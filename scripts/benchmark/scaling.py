"""Builds of ten times the usual size. They run in this process, so that start-up does not hide the growth."""

import os
import random
import tempfile
import time
import tracemalloc
from collections.abc import Callable
from datetime import date, timedelta
from pathlib import Path
from unittest.mock import patch

import reportgen
from reportgen.methods.wind import DIRECTIONS

_HEAD = "format: 1\ntitle: t\nchapters:\n- id: c\n  number: '1'\n  title: t\n  sections:\n"


def weather(folder: Path, times: int) -> str:
    """A year of hours, or ten, through the wind and stability surveys."""
    chance = random.Random(8)
    rows = [
        f"{date(2010, 4, 1) + timedelta(day)},{hour},{chance.choice(DIRECTIONS)},{chance.uniform(0, 9):.1f},"
        f"{chance.uniform(0, 0.9) * (6 < hour < 19):.2f},{chance.uniform(-0.06, 0):.3f}\n"
        for day in range(365 * times)
        for hour in range(1, 25)
    ]
    (folder / "w.csv").write_text("date,hour,direction,speed,solar,net_radiation\n" + "".join(rows), "utf-8")
    sections = "".join(f"  - {{id: {kind}, kind: {kind}, weather: w}}\n" for kind in ("wind", "stability"))
    station = "weather:\n  w: {file: w.csv, anemometer_height: 10, stability: net_radiation}\n"
    (folder / "project.yaml").write_text(_HEAD + sections + station, "utf-8")
    return "html"


def table(folder: Path, times: int) -> str:
    """A table of 200 rows by 6 columns, or 2,000, as far as its PDF."""
    rows = "".join(f"No.{row},{row * 7},{row * 0.3:.1f},{row % 9},{row % 70},{row}\n" for row in range(200 * times))
    (folder / "t.csv").write_text("a,b,c,d,e,f\n" + rows, "utf-8")
    (folder / "project.yaml").write_text(_HEAD + "  - {id: s, kind: text, text: '![t](t.csv)'}\n", "utf-8")
    return "html,pdf"


def growth(make: Callable[[Path, int], str]) -> tuple[float, float]:
    """The ratios of time and of peak memory. Tracing memory slows a build, so it has runs of its own."""
    _build(make, 1)
    seconds = _build(make, 10) / _build(make, 1)
    return seconds, _build(make, 10, traced=True) / _build(make, 1, traced=True)


def _build(make: Callable[[Path, int], str], times: int, *, traced: bool = False) -> float:
    with tempfile.TemporaryDirectory() as scratch, patch.dict(os.environ, REPORTGEN_CACHE=scratch):
        formats = make(Path(scratch), times)
        if traced:
            tracemalloc.start()
        start = time.process_time()
        reportgen.build(scratch, out=Path(scratch) / "out", formats=formats)
        measured = tracemalloc.get_traced_memory()[1] if traced else time.process_time() - start
        tracemalloc.stop()
        return measured
