"""Low-frequency sound: the 1/3-octave bands, the G-weighting, and the reference values for complaints.

The tables were read from published impact statements, which quote ISO 7196 and the Ministry of the Environment's
低周波音問題対応の手引書 (2004).
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from reportgen.methods.arrays import Floats, checked
from reportgen.methods.levels import energy_sum_db

BANDS_HZ: tuple[float, ...] = (
    *(1, 1.25, 1.6, 2, 2.5, 3.15, 4, 5, 6.3, 8),
    *(10, 12.5, 16, 20, 25, 31.5, 40, 50, 63, 80),
    *(100, 125, 160, 200),
)
"""Nominal mid-band frequencies."""

_G_WEIGHTS = (
    *(-43.0, -37.5, -32.6, -28.3, -24.1, -20, -16, -12, -8, -4),
    *(0, 4, 7.7, 9, 3.7, -4, -12, -20, -28, -36),
    *(-44, -52, -60, -68),
)
G_WEIGHT_DB: dict[float, float] = dict(zip(BANDS_HZ, _G_WEIGHTS, strict=True))
G_THRESHOLD_DB = 100
"""The G-weighted level at which infrasound is just perceived."""

REFERENCE_CURVES_DB: dict[str, dict[float, float]] = {
    "rattling": dict(zip(BANDS_HZ[7:18], (70, 71, 72, 73, 75, 77, 80, 83, 87, 93, 99), strict=True)),
    "discomfort": dict(zip(BANDS_HZ[10:20], (92, 88, 83, 76, 70, 64, 57, 52, 47, 41), strict=True)),
}
"""物的苦情 (5 to 50 Hz) and 心身に係る苦情 (10 to 80 Hz). They are for handling complaints, and are not limits."""


def band_name(frequency_hz: float) -> str:
    """What results call a band: ``1.25``, ``8``, ``31.5``."""
    return f"{frequency_hz:g}"


def g_weighted_db(levels_db: ArrayLike, bands_hz: Sequence[float] = BANDS_HZ) -> Floats:
    """The G-weighted sum of unweighted band levels, which run along the last axis."""
    levels = checked("levels_db", levels_db)
    if not set(bands_hz) <= set(BANDS_HZ) or levels.shape[-1:] != (len(bands_hz),):
        raise ValueError("levels_db must have one level for each of bands_hz, which must be among BANDS_HZ")
    return energy_sum_db(levels + np.array([G_WEIGHT_DB[band] for band in bands_hz]), axis=-1)
