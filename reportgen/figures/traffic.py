"""Hourly traffic as stacked bars, with a share as a line."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from reportgen.figures._canvas import ACCENT, INK, WIDTH_IN, shades


def draw(
    *, panels: Sequence[Mapping[str, Any]], bars: Mapping[str, str], x_label: str, y_label: str, share_label: str
) -> Figure:
    """A panel has a ``title``, ``hours`` in order, and ``rows`` by hour. All panels share their scales.

    A row has ``heavy_share`` and each key of ``bars``, whose values are the legend's words. An hour's bar stands
    between its start and its end.
    """
    figure = Figure(figsize=(WIDTH_IN, 2.0 * len(panels) + 0.4), layout="constrained")
    grid = figure.subplots(len(panels), sharey=True, squeeze=False)[:, 0]
    shares = [row["heavy_share"] or 0 for panel in panels for row in panel["rows"].values()]
    keys: dict[str, Any] = {}
    for axes, panel in zip(grid, panels, strict=True):
        first = panel["hours"][0]
        hours = [(first - 1 + step) % 24 + 1 for step in range((panel["hours"][-1] - first) % 24 + 1)]
        rows = [panel["rows"].get(hour, {}) for hour in hours]
        at, base = np.arange(len(hours)) + 0.5, np.zeros(len(hours))
        for (name, label), colour in zip(bars.items(), reversed(shades(len(bars) + 1)[:-1]), strict=True):
            heights = np.array([row.get(name) or 0 for row in rows], dtype=float)
            keys[label] = axes.bar(at, heights, 0.75, bottom=base, fc=colour, ec=INK)
            base = base + heights
        axes.set_xticks(range(len(hours) + 1), [str(hour) for hour in (first - 1, *hours)])
        axes.set(title=panel["title"], xlabel=x_label, ylabel=y_label, xlim=(0, len(hours)))
        axes.grid(axis="y")
        right = axes.twinx()
        line = np.array([row.get("heavy_share") for row in rows], dtype=float)
        (keys[share_label],) = right.plot(at, line, color=ACCENT, marker="o", mfc="white", clip_on=False)
        right.set(ylabel=share_label, ylim=(0, min(100, 10 * (max(shares, default=0) // 10 + 1))))
    grid[0].set_ylim(0, max(1, 1.1 * max(axes.dataLim.y1 for axes in grid)))
    figure.legend(list(keys.values()), list(keys), loc="outside lower center", ncols=len(keys))
    return figure
