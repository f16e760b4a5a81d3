"""Exhaust of construction machinery (road manual)."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from reportgen.methods.arrays import Floats, checked

NOX_ML_PER_G = {20: 523.0, 0: 487.0}
"""The volume of a gram of NOx, as NO2, by temperature in °C."""

FUEL_G_PER_L = 1000 / 1.2


class EngineBand(NamedTuple):
    from_kw: float
    nox_g_per_kwh: float
    iso_fuel_g_per_kwh: float


def _bands(*factors: tuple[float, float]) -> tuple[EngineBand, ...]:
    return tuple(EngineBand(kw, *pair) for kw, pair in zip((0, 15, 30, 60, 120), factors, strict=True))


TIERS = {
    1: _bands((5.3, 296), (6.1, 279), (7.8, 244), (8.0, 239), (7.8, 237)),
    2: _bands((5.3, 285), (5.8, 265), (6.1, 238), (5.4, 234), (5.3, 229)),  # Not checked against a source.
}


def engine_band(power_kw: float, bands: Sequence[EngineBand]) -> EngineBand:
    return max((band for band in bands if band.from_kw <= power_kw), key=lambda band: band.from_kw)


def emission_g_per_h(
    *, power_kw: ArrayLike, factor_g_per_kwh: ArrayLike, fuel_l_per_kwh: ArrayLike, iso_fuel_g_per_kwh: ArrayLike
) -> Floats:
    """Q = P · factor · Br / b: the engine's factor, scaled by its fuel use at work over that in the ISO-C1 cycle."""
    at_work = checked("fuel_l_per_kwh", fuel_l_per_kwh, low=0) * FUEL_G_PER_L
    load = at_work / checked("iso_fuel_g_per_kwh", iso_fuel_g_per_kwh, above=0)
    return np.asarray(checked("power_kw", power_kw, low=0) * checked("factor", factor_g_per_kwh, low=0) * load)


def peak_year(monthly: Floats) -> tuple[int, int]:
    """The first and last of the 12 consecutive months that emit most, counted from 1; the earliest on a tie."""
    totals = np.convolve(np.pad(monthly, (0, max(12 - len(monthly), 0))), np.ones(12), mode="valid")
    first = int(np.argmax(totals >= totals.max() * (1 - 1e-12))) + 1
    return first, first + 11
