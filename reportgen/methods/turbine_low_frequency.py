"""Low-frequency sound of wind turbines, as assessment statements for wind farms predict it."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from reportgen.methods.arrays import Floats, checked
from reportgen.methods.low_frequency import BANDS_HZ

SLOPE_DB_PER_OCTAVE = 4.0


def extended_db(spectrum: Mapping[float, float], slope_db_per_octave: float = SLOPE_DB_PER_OCTAVE) -> Floats:
    """The levels from 1 Hz to the highest given band. Below the lowest given one they rise by the slope."""
    bands = sorted(spectrum)
    first = BANDS_HZ.index(bands[0])
    if tuple(bands) != BANDS_HZ[first : first + len(bands)]:
        raise ValueError("spectrum must have consecutive bands of BANDS_HZ")
    given = checked("spectrum", [spectrum[band] for band in bands])
    return np.concatenate([given[0] + slope_db_per_octave / 3 * np.arange(first, 0, -1), given])


def level_db(*, power_db: ArrayLike, distance_m: ArrayLike) -> Floats:
    """L = LW − 8 − 20 lg d: spreading over a half space, with no air, ground or screening."""
    return np.asarray(checked("power_db", power_db) - 8 - 20 * np.log10(checked("distance_m", distance_m, above=0)))
