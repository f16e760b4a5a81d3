"""What stacks and car parks emit."""

from collections.abc import Mapping
from typing import NamedTuple

from reportgen.methods.arrays import checked

CITY_GAS_SPM_KG_PER_1000_M3 = 0.0071
STEEPEST_PERCENT = 4.0
RAMP_BELOW_KM_H = 60


class Ramp(NamedTuple):
    """k in the factor 1 + k i for a gradient of i %."""

    up: float
    down: float


RAMPS: Mapping[tuple[str, str], Ramp] = {
    ("nox", "light"): Ramp(0.40, 0.08),
    ("nox", "heavy"): Ramp(0.52, 0.15),
    ("spm", "light"): Ramp(0.50, 0.08),
    ("spm", "heavy"): Ramp(0.25, 0.11),
}
"""By pollutant and vehicle, below 60 km/h (road manual)."""


def gas_m3n_per_h(*, dry_gas_m3n_per_h: float, ppm: float) -> float:
    """The flow of one gas in the exhaust, from its concentration."""
    return float(checked("dry_gas_m3n_per_h", dry_gas_m3n_per_h, low=0) * checked("ppm", ppm, low=0) / 1e6)


def spm_kg_per_h(*, fuel_m3_per_h: float, kg_per_1000_m3: float = CITY_GAS_SPM_KG_PER_1000_M3) -> float:
    """SPM from burning gas."""
    return float(checked("fuel_m3_per_h", fuel_m3_per_h, low=0) * checked("factor", kg_per_1000_m3, low=0) / 1000)


def ramp_factor(gradient_percent: float, ramp: Ramp) -> float:
    """1 + k i, with i negative downhill and capped at ±4 %."""
    gradient = float(checked("gradient_percent", gradient_percent).clip(-STEEPEST_PERCENT, STEEPEST_PERCENT))
    return 1 + (ramp.up if gradient > 0 else ramp.down) * gradient
