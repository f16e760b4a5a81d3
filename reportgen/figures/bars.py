"""Bar charts."""

from collections.abc import Mapping, Sequence
from math import ceil
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from reportgen.figures._canvas import ACCENT, INK, WIDTH_IN, shades

_HATCHES = ("", "////", "", "....", "", "\\\\\\\\")
_MOST_LABELS = 36


def draw(
    *,
    labels: Sequence[object],
    series: Mapping[str, Sequence[float | None]],
    y_label: str,
    x_label: str = "",
    stacked: bool = False,
    marked: Sequence[int] | None = None,
    marked_label: str = "",
) -> Figure:
    """One bar of each series at each label. ``marked`` is the first and last of a run of labels, counted from 1."""
    figure = Figure(figsize=(WIDTH_IN, 2.9), layout="constrained")
    axes = figure.subplots()
    at, base = np.arange(len(labels)), np.zeros(len(labels))
    width = 0.75 / (1 if stacked else len(series))
    colours = shades(len(series) + 1)[:-1] if len(series) > 1 else shades(4)[1:]
    bars: list[Any] = []
    for index, values in enumerate(series.values()):
        heights = np.array([value or 0 for value in values], dtype=float)
        shift = 0 if stacked else (index - (len(series) - 1) / 2) * width
        hatch = _HATCHES[index % len(_HATCHES)]
        bars.append(axes.bar(at + shift, heights, width, bottom=base, fc=colours[index], ec=INK, hatch=hatch))
        base = base + heights * stacked
    every = ceil(len(labels) / _MOST_LABELS)
    axes.set_xticks(at[::every], [str(label) for label in labels[::every]])
    axes.set(xlabel=x_label, ylabel=y_label, xlim=(-0.7, len(labels) - 0.3))
    axes.grid(axis="y")
    if marked:
        top, left, right = axes.get_ylim()[1], marked[0] - 1.5, marked[1] - 0.5
        axes.set_ylim(0, top * 1.18)
        axes.axvspan(left, right, color="#000000", alpha=0.07, lw=0, zorder=0)
        axes.annotate("", (left, top * 1.04), (right, top * 1.04), arrowprops={"arrowstyle": "<->", "color": ACCENT})
        axes.text((left + right) / 2, top * 1.07, marked_label, ha="center", va="bottom")
    if len(series) > 1:
        figure.legend(bars, list(series), loc="outside lower center", ncols=min(len(series), 6))
    return figure
