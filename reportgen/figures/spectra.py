"""Band levels against frequency, with reference curves."""

from collections.abc import Mapping, Sequence
from math import ceil, floor
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from reportgen.figures._canvas import LINES, WIDTH_IN

Spectrum = Mapping[Any, float | None]
"""Levels by frequency in Hz, which may be written as text. None is a gap."""
_CURVE_DASHES = ("-", (0, (5, 2)), (0, (1, 1.5)), (0, (6, 1.5, 1, 1.5)))
_MOST_UPRIGHT_LABELS = 9


def draw(
    *,
    panels: Sequence[Mapping[str, Any]],
    x_label: str,
    y_label: str,
    curves: Mapping[str, Spectrum] | None = None,
) -> Figure:
    """Each panel has ``series``, spectra by name, and may have a ``title``. Up to eight panels fit a page.

    The panels share their scales, and the ``curves`` are drawn in each. A name has the same line in every panel.
    """
    curves = curves or {}
    names = list(dict.fromkeys(name for panel in panels for name in panel["series"]))
    spectra = [*(spectrum for panel in panels for spectrum in panel["series"].values()), *curves.values()]
    bands, levels = np.hstack([_points(spectrum) for spectrum in spectra])
    ticks = np.unique(bands)
    columns = min(len(panels), 2)
    rows = ceil(len(panels) / columns)
    figure = Figure(figsize=(WIDTH_IN, 3.9 if len(panels) == 1 else min(2.5 * rows, 7.4) + 0.6), layout="constrained")
    keys = {}
    for number, panel in enumerate(panels, 1):
        axes = figure.add_subplot(rows, columns, number, xscale="log")
        for index, (name, curve) in enumerate(curves.items()):
            dashes = _CURVE_DASHES[index % len(_CURVE_DASHES)]
            (keys[name],) = axes.plot(*_points(curve), color="#808080", lw=1.8, ls=dashes)
        for name, spectrum in panel["series"].items():
            (keys[name],) = axes.plot(*_points(spectrum), **LINES[names.index(name) % len(LINES)])
        is_tight = columns > 1 and len(ticks) > _MOST_UPRIGHT_LABELS
        axes.set_xticks(ticks, [f"{band:g}" for band in ticks], rotation=90 * is_tight, size=6.5 if is_tight else 7.5)
        axes.minorticks_off()
        axes.set(title=panel.get("title", ""), xlabel=x_label, ylabel=y_label, xlim=(ticks[0] / 1.15, ticks[-1] * 1.15))
        axes.set_ylim(10 * floor(np.nanmin(levels) / 10 - 0.1), 10 * ceil(np.nanmax(levels) / 10 + 0.1))
        axes.grid()
    if len(labels := [*names, *curves]) > 1:
        across = min(len(labels), max(1, 50 // (max(map(len, labels)) + 4)))
        figure.legend([keys[name] for name in labels], labels, loc="outside lower center", ncols=across)
    return figure


def _points(spectrum: Spectrum) -> np.ndarray:
    """A row of rising frequencies over a row of levels."""
    bands = sorted(spectrum, key=float)
    return np.array([[float(band) for band in bands], [spectrum[band] for band in bands]], dtype=float)
