"""Exhaust of ships (NOx manual)."""

from collections.abc import Mapping
from typing import NamedTuple

from reportgen.methods.arrays import checked

_MOLAR_VOLUME_L = 22.4
_NO2_G_PER_MOL, _SULPHUR_G_PER_MOL = 46, 32


class Size(NamedTuple):
    """A passenger ship of X gross tons has factor × X^exponent: PS for a diesel, kg/h of fuel for a boiler."""

    factor: float
    exponent: float
    load: float


class Diesel(NamedTuple):
    """Fuel (kg/h) and NOx (L/h at 0 °C) are each factor × (PA)^exponent."""

    fuel_factor: float
    fuel_exponent: float
    nox_factor: float = 1.49
    nox_exponent: float = 1.14
    pm_g_per_kg: float = 3.0


class Exhaust(NamedTuple):
    """An hour's running: fuel and SPM in kg, NOx and SO2 in m³N."""

    fuel: float
    nox: float
    so2: float
    spm: float


SIZES: Mapping[str, Size] = {
    "main": Size(7.9, 0.83, 0.52),
    "auxiliary": Size(1.5, 0.63, 0.42),
    "boiler": Size(0.27, 0.67, 0.48),
}
DIESELS: Mapping[str, Diesel] = {"main": Diesel(0.21, 0.95), "auxiliary": Diesel(0.17, 0.98)}


def rating(gross_tonnage: float, size: Size) -> float:
    return float(size.factor * checked("gross_tonnage", gross_tonnage, above=0) ** size.exponent)


def diesel_exhaust(*, power_ps: float, load: float, sulphur_percent: float, diesel: Diesel) -> Exhaust:
    """One engine of rated power P at load A."""
    output = float(checked("power_ps", power_ps, low=0) * checked("load", load, low=0))
    fuel = diesel.fuel_factor * output**diesel.fuel_exponent
    return _burnt(fuel, diesel.nox_factor * output**diesel.nox_exponent / 1000, sulphur_percent, diesel.pm_g_per_kg)


def boiler_exhaust(
    *, fuel_kg_per_h: float, load: float, sulphur_percent: float, nox_kg_per_kg: float, pm_g_per_kg: float
) -> Exhaust:
    """One boiler of rated fuel use F at load A."""
    fuel = float(checked("fuel_kg_per_h", fuel_kg_per_h, low=0) * checked("load", load, low=0))
    return _burnt(fuel, fuel * nox_kg_per_kg * _MOLAR_VOLUME_L / _NO2_G_PER_MOL, sulphur_percent, pm_g_per_kg)


def _burnt(fuel: float, nox: float, sulphur_percent: float, pm_g_per_kg: float) -> Exhaust:
    sulphur = fuel * float(checked("sulphur_percent", sulphur_percent, low=0)) / 100
    return Exhaust(fuel, nox, sulphur * _MOLAR_VOLUME_L / _SULPHUR_G_PER_MOL, fuel * pm_g_per_kg / 1000)
