"""Rounding of the decimal value, as a person does it on paper."""

from dataclasses import dataclass
from decimal import ROUND_DOWN, ROUND_HALF_UP, ROUND_UP, Context, Decimal
from typing import Literal

import numpy as np

from reportgen.methods.arrays import Floats

Mode = Literal["half_up", "up", "down"]
_MODES = {"half_up": ROUND_HALF_UP, "up": ROUND_UP, "down": ROUND_DOWN}
_ROOMY = Context(prec=400)


def decimal_value(value: float) -> Decimal:
    """The number that a float stands for: twelve digits shed the error of binary arithmetic."""
    if not np.isfinite(value):
        raise ValueError("value must be finite")
    return Decimal(f"{value:.12g}")


def round_decimal(value: float, digits: int, mode: Mode = "half_up") -> Decimal:
    """四捨五入, 切り上げ or 切り捨て to ``digits`` decimal places, on the magnitude. Never gives minus zero."""
    rounded = decimal_value(value).quantize(Decimal(1).scaleb(-digits), _MODES[mode], _ROOMY)
    return rounded if rounded else abs(rounded)


def round_significant(value: float, figures: int, mode: Mode = "half_up") -> Decimal:
    """Round to significant figures, keeping trailing zeros."""
    rounded = round_decimal(value, figures - 1 - decimal_value(value).adjusted(), mode)
    return round_decimal(float(rounded), figures - 1 - rounded.adjusted())  # 0.0996 carries into 0.10, not 0.100.


def round_array(values: Floats, digits: int) -> Floats:
    """Half-up rounding of measurements. NaN stays NaN."""
    scale = 10.0**digits
    return np.asarray(np.sign(values) * np.floor(np.round(np.abs(values) * scale, 7) + 0.5) / scale)


@dataclass(frozen=True)
class Rule:
    """How a quantity is printed. With ``never_zero``, a value that rounds to 0 reads "less than" the last digit."""

    digits: int
    mode: Mode = "half_up"
    significant: bool = False
    never_zero: bool = False

    def apply(self, value: float) -> Decimal:
        return (round_significant if self.significant else round_decimal)(value, self.digits, self.mode)
