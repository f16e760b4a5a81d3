"""Dust from works: the winds that raise it, and its fall round a working area (road manual)."""

import numpy as np

from reportgen.methods.arrays import Floats, Ints, checked
from reportgen.methods.rounding import round_array
from reportgen.methods.wind import direction_of

BEAUFORT_FROM_M_S = (0.0, 0.3, 1.6, 3.4, 5.5, 8.0, 10.8, 13.9, 17.2, 20.8)
"""Where forces 0 to 9 begin."""
RAISING_FORCE = 4
LEAST_SPEED_M_S = 1.0
LEAST_DISTANCE_M = 1.0
_SECTOR = np.pi / 8
_RAYS = 64


def beaufort_force(speed_m_s: Floats) -> Ints:
    """Each speed's force after rounding to 0.1 m/s. Force 9 stands for all above it too."""
    speeds = round_array(checked("speed_m_s", speed_m_s, low=0), 1)
    return np.asarray(np.searchsorted(BEAUFORT_FROM_M_S, speeds, side="right") - 1, dtype=np.int64)


def upwind_decay(corners_m: Floats, *, c: float) -> Floats:
    """For each of the 16 winds, x^-c integrated over the part of an area that lies upwind, over the whole area.

    ``corners_m`` are east and north of the receptor, which may be inside. A single corner is a point source.
    """
    corners = checked("corners_m", corners_m)
    checked("c", c, low=0)
    bearings = np.arctan2(corners[:, 0], corners[:, 1])
    if len(corners) == 1:
        distance = float(np.hypot(*corners[0]))
        upwind = np.arange(16) == direction_of(np.degrees(bearings[0])) if distance else np.full(16, 1 / 16)
        return np.asarray(upwind * max(distance, LEAST_DISTANCE_M) ** -c)
    # Along a ray the integral is exact. Between rays it is smooth from one corner or sector edge to the next.
    edges = np.unique([0, 2 * np.pi, *((np.arange(16) + 0.5) * _SECTOR), *(bearings % (2 * np.pi))])
    nodes, weights = np.polynomial.legendre.leggauss(_RAYS)
    following = np.roll(corners, -1, axis=0)
    turns = corners[:, 0] * following[:, 1] - corners[:, 1] * following[:, 0]
    totals = np.zeros(16)
    for middle, half in zip(edges[:-1] + np.diff(edges) / 2, np.diff(edges) / 2, strict=True):
        angles = middle + half * nodes[:, None]
        left = np.sin(angles) * corners[:, 1] - np.cos(angles) * corners[:, 0]
        next_left = np.roll(left, -1, axis=1)
        crossed = (left > 0) != (next_left > 0)
        reach = np.divide(turns, next_left - left, out=np.zeros_like(left), where=crossed)
        along = _radial_integral(np.maximum(reach, 0), c) @ np.sign(turns)
        totals[direction_of(np.degrees(middle))] += half * (weights @ along)
    return np.asarray(np.maximum(totals / (turns.sum() / 2), 0))


def _radial_integral(reach_m: Floats, c: float) -> Floats:
    """∫ max(x, 1)^-c x dx from 0 to the reach."""
    logarithm = np.log(np.maximum(reach_m, LEAST_DISTANCE_M))
    beyond = logarithm if c == 2 else np.expm1((2 - c) * logarithm) / (2 - c)
    return np.asarray(np.minimum(reach_m, LEAST_DISTANCE_M) ** 2 / 2 + beyond)


def dustfall_t_km2_month(
    *, a: float, units: float, days: float, decay: Floats, shares: Floats, speeds_m_s: Floats
) -> float:
    """Units × days a month × Σ over the 16 winds of share × a / u × decay, with u at least 1 m/s."""
    speeds = np.maximum(checked("speeds_m_s", speeds_m_s, low=0), LEAST_SPEED_M_S)
    return float(units * days * a * np.sum(checked("shares", shares, low=0) * decay / speeds))
