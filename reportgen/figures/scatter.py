"""Scatter plots, with a fitted line or curve."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.figure import Figure

from reportgen.figures._canvas import ACCENT, WIDTH_IN

_MANY = 300
"""Above this, points are drawn small and faint, and each spot only once."""


def draw(
    *,
    x: Sequence[float],
    y: Sequence[float],
    x_label: str,
    y_label: str,
    line: Mapping[str, float] | None = None,
    power: Mapping[str, float] | None = None,
    text: Sequence[str] = (),
    diagonal: bool = False,
) -> Figure:
    """``line`` has ``slope`` and ``intercept``; ``power`` has the ``a`` and ``b`` of y = a x^b.

    ``text`` is written in the upper left corner, line by line. ``diagonal`` gives both axes one scale, and draws y = x.
    """
    figure = Figure(figsize=(WIDTH_IN, 3.3 if diagonal else 2.7))
    share = 0.42 if diagonal else 0.56
    foot = 0.46 / figure.get_figheight()
    axes = figure.add_axes((0.52 - share / 2, foot, share, 0.97 - foot))
    points = np.column_stack([x, y]).astype(float)
    if len(points) > _MANY:
        axes.plot(*np.unique(points, axis=0).T, ls="", marker="o", ms=2, mew=0, color="#1f5f99", alpha=0.45)
    else:
        axes.plot(*points.T, ls="", marker="o", ms=4, mew=0.8, mfc="white", color="#1f5f99")
    low, high = np.minimum(points.min(axis=0), 0), points.max(axis=0) * (1.1, 1.3)
    high = np.where(high > low, high, low + 1)
    if diagonal:
        low, high = np.full(2, low.min()), np.full(2, max(1.1 * points.max(), low.min() + 1e-9))
        axes.axline((0, 0), slope=1, color="#555555", lw=0.6, ls="--")
    along = np.linspace(points[:, 0].min(), points[:, 0].max(), 60)
    if line:
        axes.plot(along, line["slope"] * along + line["intercept"], color=ACCENT)
    if power:
        axes.plot(along, power["a"] * along ** power["b"], color=ACCENT)
    axes.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]), xlabel=x_label, ylabel=y_label)
    axes.locator_params(nbins=6, steps=[1, 2, 5, 10])
    axes.grid()
    backing = {"fc": "white", "ec": "none", "pad": 2, "alpha": 0.85}
    axes.text(0.03, 0.96, "\n".join(text), transform=axes.transAxes, va="top", linespacing=1.4, bbox=backing)
    return figure
