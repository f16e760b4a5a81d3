"""Traffic counts. An hour is labelled by its end, 1 to 24."""

from reportgen.methods.arrays import percent

ALL_HOURS = tuple(range(1, 25))
TWELVE_HOURS = tuple(range(8, 20))
"""The daytime of a 12-hour count: 7:00 to 19:00."""


def heavy_share_percent(*, heavy: float, light: float) -> float | None:
    """Heavy / (heavy + light). Motorcycles are not part of it. None where no vehicle passed."""
    return percent(heavy, heavy + light)
