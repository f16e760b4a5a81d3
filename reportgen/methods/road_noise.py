"""Road traffic noise by ASJ RTN-Model 2018, as published impact statements quote it."""

from dataclasses import dataclass
from math import ceil

import numpy as np
from numpy.typing import ArrayLike

from reportgen.methods.arrays import Floats, checked
from reportgen.methods.levels import energy_sum_db, half_space_db


@dataclass(frozen=True)
class PowerLaw:
    """LWA = constant + slope lg V, for speeds from ``lowest_kmh`` to ``highest_kmh``."""

    light: float
    heavy: float
    slope: float
    lowest_kmh: float
    highest_kmh: float

    def levels_db(self, speed_kmh: float) -> Floats:
        """The power levels of a light and a heavy vehicle."""
        speed = checked("speed_kmh", speed_kmh, above=0)
        return np.asarray(np.array([self.light, self.heavy]) + self.slope * np.log10(speed))


POWER_LAWS = {"steady": PowerLaw(45.8, 53.2, 30, 40, 140), "non_steady": PowerLaw(82.3, 88.8, 10, 10, 60)}
SOURCE_EXTENT, SOURCE_SPACING = 20, 0.1
"""How far sources run each way along a lane, and how far apart, in shortest distances to the receptor."""


def exposure_db(
    *,
    power_db: ArrayLike,
    distance_m: float,
    speed_kmh: float,
    extent: float = SOURCE_EXTENT,
    spacing: float = SOURCE_SPACING,
) -> Floats:
    """LAE of one vehicle that passes on a straight lane at a shortest distance: 10 lg Σ 10^(LA,i/10) Δti."""
    checked("distance_m, speed_kmh, extent and spacing", [distance_m, speed_kmh, extent, spacing], above=0)
    count = ceil(2 * extent / spacing - 1e-9)
    step_m = 2 * extent * distance_m / count
    along_m = (np.arange(count) - (count - 1) / 2) * step_m
    pattern = energy_sum_db(half_space_db(np.hypot(along_m, distance_m)))
    return np.asarray(checked("power_db", power_db) + pattern + 10 * np.log10(step_m / (speed_kmh / 3.6)))


def equivalent_db(*, exposures_db: ArrayLike, vehicles: ArrayLike, seconds: float) -> float:
    """LAeq = LAE + 10 lg (N / T), summed over all the entries. At least one vehicle must pass."""
    energy = (checked("vehicles", vehicles, low=0) * 10 ** (checked("exposures_db", exposures_db) / 10)).sum()
    return float(10 * np.log10(checked("vehicles", energy, above=0) / checked("seconds", seconds, above=0)))


def request_limit_db(zone: str, lanes: int, time: str) -> int:
    """要請限度 of zone ``a``, ``b``, ``c`` or ``trunk``, by ``day`` or ``night``."""
    if zone in ("a", "b") and lanes == 1:
        return {"day": 65, "night": 55}[time]
    return {"day": 70, "night": 65}[time] if zone == "a" else {"day": 75, "night": 70}[time]
