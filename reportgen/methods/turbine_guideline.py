"""The guideline for wind turbine noise (風力発電施設から発生する騒音に関する指針, 2017), as statements quote it."""

from dataclasses import dataclass

from reportgen.methods.rounding import Rule


@dataclass(frozen=True)
class Guideline:
    """The residual noise plus a margin, but not below a floor. All in dB."""

    margin: float = 5
    floor: float = 40
    quiet_floor: float = 35
    quiet_below: float = 30

    def limit_db(self, residual_db: float, *, quiet: bool = False, rounding: Rule = Rule(0)) -> float:  # noqa: B008
        """The residual is rounded first, so that the limit follows from the printed figure."""
        residual = float(rounding.apply(residual_db))
        floor = self.quiet_floor if quiet or residual < self.quiet_below else self.floor
        return float(max(round(residual + self.margin, 10), floor))
