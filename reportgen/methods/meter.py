"""A sound level meter's records, put into survey days and averaged by energy. Times are minutes since 1970."""

from datetime import date
from functools import cache

import numpy as np

from reportgen.methods.arrays import Floats, Ints
from reportgen.methods.clock import MINUTES_PER_DAY

WINDY_M_S = 5
"""The mean wind speed from which a day or night is marked."""
LEAST_COVERAGE_PERCENT = 50
"""The share of its hours that a day or night needs records in, to count in a mean. It is our own threshold."""
_SATURDAY = 5


def survey_day_starts(begins: Ints, start_of_day: int | None = None) -> Ints:
    """When the survey day of each record starts. ``begins`` must rise.

    Survey days are 24 hours long. They start at the clock time given, or else are counted from the first record, and
    anew after a break of a day or more. So a survey from noon to noon is one day, with one daytime and one night.
    """
    if start_of_day is None:
        is_first = np.diff(begins, prepend=begins[0] - MINUTES_PER_DAY) >= MINUTES_PER_DAY
        origins = begins[is_first][np.cumsum(is_first) - 1]
    else:
        origins = np.full(len(begins), start_of_day)
    return np.asarray(begins - (begins - origins) % MINUTES_PER_DAY)


def mean_db(levels_db: Floats) -> float | None:
    """The energy mean of the levels that are not NaN, if there are any."""
    known = levels_db[~np.isnan(levels_db)]
    return float(10 * np.log10(np.mean(10 ** (known / 10)))) if len(known) else None


def is_holiday(day: date) -> bool:
    """Saturdays, Sundays and Japan's national holidays."""
    return day.weekday() >= _SATURDAY or day in _national_holidays(day.year)


@cache
def _national_holidays(year: int) -> frozenset[date]:
    import holidays

    return frozenset(holidays.country_holidays("JP", years=year))
