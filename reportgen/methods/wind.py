"""Wind directions, speed classes and the wind's profile with height."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from reportgen.methods.arrays import Floats, Ints, checked
from reportgen.methods.rounding import round_array

DIRECTIONS = ("NNE", "NE", "ENE", "E", "ESE", "SE", "SSE", "S", "SSW", "SW", "WSW", "W", "WNW", "NW", "NNW", "N")
"""Where the wind comes from. An array of directions holds indices into this, with -1 for none."""

EXPONENTS = {
    "rural": {"A": 0.10, "B": 0.15, "C": 0.20, "D": 0.25, "E": 0.25, "F": 0.30, "G": 0.30},
    "urban": {"A": 0.150, "B": 0.225, "C": 0.300, "D": 0.375, "E": 0.375, "F": 0.450, "G": 0.450},
}
"""Power-law exponents by stability (NOx manual)."""


def direction_of(bearing_degrees: ArrayLike) -> Ints:
    """The nearest of the 16 points to a bearing clockwise from north."""
    return np.asarray((np.floor(np.asarray(bearing_degrees) / 22.5 + 0.5) - 1) % 16, dtype=np.int64)


@dataclass(frozen=True)
class SpeedClasses:
    """Class 0 is calm. Each later class begins at its ``lower`` bound and is stood for by its ``speed``, in m/s."""

    lower: tuple[float, ...] = (0.5, 1.0, 2.0, 3.0, 4.0, 6.0)
    speed: tuple[float, ...] = (0.7, 1.5, 2.5, 3.5, 5.0, 7.0)

    def __len__(self) -> int:
        return len(self.lower) + 1

    @property
    def calm_limit(self) -> float:
        return round(self.lower[0] - 0.1, 1)

    def with_calm_limit(self, limit: float) -> "SpeedClasses":
        """The first class then begins just above the limit, and classes that lie wholly under it go."""
        first = round(limit + 0.1, 1)
        skipped = sum(bound <= first for bound in self.lower[1:])
        return SpeedClasses((first, *self.lower[skipped + 1 :]), self.speed[skipped:])

    def is_weak(self, index: int) -> bool:
        return index > 0 and self.speed[index - 1] < 1.0

    def classify(self, speed_m_s: Floats) -> Ints:
        """Each speed's class after rounding to 0.1 m/s, or -1 for NaN."""
        classes = np.searchsorted(self.lower, round_array(speed_m_s, 1), side="right")
        return np.where(np.isnan(speed_m_s), -1, classes).astype(np.int64)


def exponent_for(stability: str, table: Mapping[str, float]) -> float:
    """A-B, B-C and C-D take the mean of their neighbours (our convention)."""
    return float(np.mean([table[part[0]] for part in stability.split("-")]))


def speed_at_height(*, speed_m_s: ArrayLike, measured_at_m: float, height_m: ArrayLike, exponent: ArrayLike) -> Floats:
    """The power law u = u0 (H / H0)^P. A missing speed stays NaN."""
    ratio = checked("height_m", height_m, above=0) / checked("measured_at_m", measured_at_m, above=0)
    return np.asarray(np.asarray(speed_m_s, dtype=np.float64) * ratio ** np.asarray(exponent, dtype=np.float64))
