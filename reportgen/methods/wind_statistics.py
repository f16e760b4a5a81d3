"""What is said of a run of winds, and of two stations' winds over the same hours."""

import numpy as np

from reportgen.methods.arrays import Floats, Ints, checked
from reportgen.methods.wind import DIRECTIONS


def prevailing(directions: Ints) -> tuple[list[str], int]:
    """Every commonest direction, and how often each of them occurs. An entry of -1 is no direction."""
    counts = np.bincount(directions[directions >= 0], minlength=len(DIRECTIONS))
    return [DIRECTIONS[index] for index in np.flatnonzero((counts == counts.max()) & (counts > 0))], int(counts.max())


def vector_correlation(*, speeds_a: Floats, speeds_b: Floats, angles_degrees: Floats) -> float | None:
    """Σ u v cos θ / Σ u v, with θ the angle between the two winds. None if they never blow together."""
    weights = checked("speeds_a", speeds_a, low=0) * checked("speeds_b", speeds_b, low=0)
    cosines = np.cos(np.radians(checked("angles_degrees", angles_degrees)))
    return float(np.average(cosines, weights=weights)) if weights.any() else None


def pearson(a: Floats, b: Floats) -> float | None:
    """Pearson's r. None if either series does not vary."""
    if len(a) < 2 or not np.ptp(checked("a", a)) or not np.ptp(checked("b", b)):
        return None
    return float(np.corrcoef(a, b)[0, 1])
