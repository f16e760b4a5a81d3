"""The row of point sources that stands for a road, seen from above."""

from collections.abc import Sequence
from itertools import groupby

import numpy as np
from matplotlib.figure import Figure

from reportgen.figures._canvas import ACCENT, INK, WIDTH_IN


def draw(
    *,
    middles: Sequence[float],
    lengths: Sequence[float],
    x_label: str,
    section_label: str,
    source_label: str,
    spacing_label: str,
) -> Figure:
    """Each source is in the middle of a cell of its length. ``spacing_label`` follows the length of each run."""
    figure = Figure(figsize=(WIDTH_IN, 1.7), layout="constrained")
    axes = figure.subplots()
    axes.axhspan(-0.3, 0.3, fc="#e4e4e4", ec=INK, lw=0.5)
    axes.plot(middles, np.zeros(len(middles)), ls="", marker="o", ms=1.8, mew=0, color=ACCENT, label=source_label)
    axes.plot([0, 0], [-1, 0.5], color=INK, lw=0.7, ls="-.", label=section_label)
    ends = [middles[0] - lengths[0] / 2]
    for length, run in groupby(lengths):
        ends.append(ends[-1] + sum(run))
        arrow = {"arrowstyle": "<->", "color": INK, "lw": 0.6, "shrinkA": 0, "shrinkB": 0}
        axes.annotate("", (ends[-2], 0.65), (ends[-1], 0.65), arrowprops=arrow)
        axes.text((ends[-2] + ends[-1]) / 2, 0.8, f"{length:g}{spacing_label}", ha="center", va="bottom", size=8)
    axes.vlines(ends, -1, 0.8, color="#777777", lw=0.4, ls=":")
    ticks = sorted([0, *ends])
    axes.set_xticks(ticks, [f"{abs(tick):g}" for tick in ticks])
    axes.set(xlabel=x_label, yticks=[], xlim=(1.02 * ends[0], 1.02 * ends[-1]), ylim=(-0.8, 1.3))
    axes.spines[["top", "left", "right"]].set_visible(False)
    figure.legend(loc="outside lower center", ncols=2, markerscale=2)
    return figure
