"""Lays out several pages of HTML at once, in processes of their own.

A worker is this module, run as a program. Unlike ``multiprocessing``, that needs no ``fork`` and does not run the
caller's script again. Workers only fill the cache, so one that fails costs nothing but time.
"""

import os
import subprocess
import sys
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

from reportgen.diagnostics import Log
from reportgen.output.engine import Pages, is_laid_out, lay_out

MOST_AT_ONCE = 3
"""Each layout takes a few hundred megabytes."""
LEAST_TAGS = 2000
"""A page with fewer is laid out sooner than a worker starts."""


def lay_out_all(pages: Sequence[str], log: Log) -> list[Pages]:
    large = [markup for markup in pages if markup.count("</") >= LEAST_TAGS and not is_laid_out(markup)]
    large.sort(key=lambda markup: -markup.count("</"))
    if (workers := min(os.cpu_count() or 1, MOST_AT_ONCE, len(large)) - 1) > 0:
        with ThreadPoolExecutor(workers) as pool:
            handed = [(markup, pool.submit(_in_worker, markup)) for markup in large[1:]]
            try:
                lay_out(large[0], Log())
                for markup, job in reversed(handed):
                    if job.cancel():
                        lay_out(markup, Log())
            finally:
                pool.shutdown(cancel_futures=True)
    return [lay_out(markup, log) for markup in pages]


def _in_worker(markup: str) -> None:
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    with suppress(OSError):
        command = [sys.executable, "-P", "-m", __name__]
        subprocess.run(command, input=markup.encode(), env=environment, capture_output=True, check=False)


if __name__ == "__main__":
    lay_out(sys.stdin.buffer.read().decode(), Log())
