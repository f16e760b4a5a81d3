"""A sound level meter's records, put into survey days and averaged by energy. Times are minutes since 1970."""

from datetime import date
from functools import cache

import numpy as np

from reportgen.methods.arrays import Floats, Ints
from reportgen.methods.clock import MINUTES_PER_DAY
from reportgen.methods.levels import energy_mean_db

WINDY_M_S = 5
"""The mean wind speed from which a day or night is marked."""
LEAST_COVERAGE_PERCENT = 50
"""The share of its hours that a day or night needs records in, to count in a mean. It is our own threshold."""
BREAK_MINUTES = 12 * 60
"""So long without a record is a break between two measurements, and not a gap in one."""
_SATURDAY = 5


def survey_day_starts(begins: Ints, start_of_day: int | None = None) -> Ints:
    """When the survey day of each record starts. ``begins`` must rise.

    Survey days are 24 hours long. They start at the clock time given, or else are counted from the first record, and
    anew after a break. So a survey from noon to noon is one day, with one daytime and one night.
    """
    origins = np.full(len(begins), begins[0] if start_of_day is None else start_of_day)
    for index in np.flatnonzero(np.diff(begins) >= BREAK_MINUTES) + 1 if start_of_day is None else ():
        before, after = (begins[index - 1 : index + 1] - origins[index]) // MINUTES_PER_DAY
        if after > before:
            origins[index:] = begins[index]
    return np.asarray(begins - (begins - origins) % MINUTES_PER_DAY)


def mean_db(levels_db: Floats) -> float | None:
    """The energy mean of the levels that are not NaN, if there are any."""
    known = levels_db[~np.isnan(levels_db)]
    return float(energy_mean_db(known)) if len(known) else None


def is_holiday(day: date) -> bool:
    """Saturdays, Sundays and Japan's national holidays."""
    return day.weekday() >= _SATURDAY or day in _national_holidays(day.year)


@cache
def _national_holidays(year: int) -> frozenset[date]:
    import holidays

    return frozenset(holidays.country_holidays("JP", years=year))
