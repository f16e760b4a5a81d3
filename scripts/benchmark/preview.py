"""From saving a sentence to having the new page, against a cold HTML build. Both are the real commands."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median
from urllib.request import ProxyHandler, build_opener

from reportgen.project.load import PROJECT_FILE
from reportgen.resources import EXAMPLES

_COMMAND = (sys.executable, "-m", "reportgen")
_SAVES = 5


def measure(example: str = "harbour-event", *, in_yaml: bool = False) -> tuple[float, float]:
    """Seconds for the update, as the median of several saves, and for a build with an empty cache.

    The sentence is in a Markdown file, or ``in_yaml`` in ``project.yaml``. The update ends when the page has been
    fetched; the browser's layout is not counted.
    """
    with tempfile.TemporaryDirectory() as scratch:
        folder = shutil.copytree(EXAMPLES / example, Path(scratch) / "project")
        settings = (folder / PROJECT_FILE).read_text("utf-8")
        chapter = re.search(r"^chapters:\n- id: (\S+)", settings, re.M)[1]

        def save(sentence: str) -> None:
            source = f"text: {sentence}" if in_yaml else "file: sentence.md"
            section = f"  sections:\n  - {{id: sentence, kind: text, {source}}}\n"
            (folder / "sentence.md").write_text(sentence, "utf-8")
            (folder / PROJECT_FILE).write_text(settings.replace("  sections:\n", section, 1), "utf-8")

        save("書き始めの文である。")
        environment = os.environ | {"REPORTGEN_CACHE": str(Path(scratch) / "cache")}
        start = time.perf_counter()
        build = [*_COMMAND, "build", folder, "--format", "html", "--out", Path(scratch) / "out"]
        subprocess.run(build, env=environment, check=True, capture_output=True)
        cold = time.perf_counter() - start

        preview = [*_COMMAND, "preview", folder, "--port", "0", "--no-open"]
        with subprocess.Popen(preview, env=environment, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
            try:
                url = re.search(rb"http://[\d.:]+/", process.stdout.readline())[0].decode()
                return median(_updates(url, chapter, save)), cold
            finally:
                process.terminate()


def _updates(url, chapter, save):
    """Does as the page's script does: waits for a new stamp, then fetches the page."""
    opener, times = build_opener(ProxyHandler({})), []
    with opener.open(f"{url}.events") as events:
        stamps = (line for line in events if line.startswith(b"data:"))
        shown = next(stamps)
        for mark in "甲乙丙丁戊己庚"[:_SAVES]:
            time.sleep(0.3)
            start = time.perf_counter()
            save(sentence := f"{mark}案に書き改めた文である。")
            shown = next(stamp for stamp in stamps if stamp != shown)
            with opener.open(f"{url}{chapter}.html") as response:
                page = response.read()
            times.append(time.perf_counter() - start)
            if sentence.encode() not in page:
                raise RuntimeError("the new page lacks the sentence")
    return times
