"""Hourly records in the calendar. A record is stamped with the end of its interval, in Japan Standard Time."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, timedelta, timezone

import numpy as np

from reportgen.methods.arrays import Ints, Mask, Times

SEASONS = {"spring": (3, 4, 5), "summer": (6, 7, 8), "autumn": (9, 10, 11), "winter": (12, 1, 2)}
HOURS_PER_YEAR = 8760
MINUTES_PER_DAY = 1440
_MINUTE = np.timedelta64(1, "m")
_JST = timezone(timedelta(hours=9))


def day_of(ends: Times) -> Times:
    """The day that each record belongs to: one stamped 0:00 is the last of the day before."""
    return (ends - _MINUTE).astype("datetime64[D]")


def hour_of(ends: Times) -> Ints:
    """The hour's label, 1 to 24."""
    return (ends - _MINUTE).astype("datetime64[h]").astype(np.int64) % 24 + 1


def month_of(ends: Times) -> Ints:
    """The calendar month, 1 to 12."""
    return day_of(ends).astype("datetime64[M]").astype(np.int64) % 12 + 1


def on_days(ends: Times, first: date, last: date) -> Mask:
    days = day_of(ends)
    return (days >= np.datetime64(first)) & (days <= np.datetime64(last))


def hours_of(first: date, last: date) -> Times:
    """The end of every hour of these days."""
    hours = np.arange(1, 24 * ((last - first).days + 1) + 1) * np.timedelta64(60, "m")
    return np.asarray(np.datetime64(first, "m") + hours)


def by_season(ends: Times) -> dict[str, Mask]:
    """The records of each season that has any."""
    months = month_of(ends)
    masks = {name: np.isin(months, members) for name, members in SEASONS.items()}
    return {name: mask for name, mask in masks.items() if mask.any()}


def by_month(ends: Times) -> dict[str, Mask]:
    """The records of each month that has any, under names such as ``2024-04``."""
    months = day_of(ends).astype("datetime64[M]")
    return {str(month): months == month for month in np.unique(months)}


def by_fiscal_year(ends: Times) -> dict[str, Mask]:
    """The records of each year from April that has any, under names such as ``FY2024``."""
    years = (day_of(ends).astype("datetime64[M]") - np.timedelta64(3, "M")).astype("datetime64[Y]")
    return {f"FY{year}": years == year for year in np.unique(years)}


@dataclass(frozen=True)
class ClockRange:
    """A span of each day, in minutes from midnight. It crosses midnight if it ends before it starts."""

    start: int
    end: int

    @property
    def minutes(self) -> int:
        return (self.end - self.start) % MINUTES_PER_DAY or MINUTES_PER_DAY

    def takes(self, ends: Times, interval_minutes: int = 60) -> Mask:
        """The records whose whole interval lies inside: 8:00-17:00 takes the hours labelled 9 to 17."""
        if self.minutes == MINUTES_PER_DAY:
            return np.ones(len(ends), dtype=bool)
        begins = ends.astype("datetime64[m]").astype(np.int64) - interval_minutes
        return (begins - self.start) % MINUTES_PER_DAY + interval_minutes <= self.minutes

    def __str__(self) -> str:
        return "-".join(f"{minute // 60}:{minute % 60:02d}" for minute in (self.start, self.end))


def in_ranges(ends: Times, ranges: Iterable[ClockRange]) -> Mask:
    return np.asarray(np.any([span.takes(ends) for span in ranges], axis=0))


def sun_is_up(ends: Times, *, latitude: float, longitude: float, margin_hours: float = 0) -> Mask:
    """Whether the middle of each hour lies between sunrise and sunset, each moved inwards by the margin."""
    from astral import Observer
    from astral.sun import sunrise, sunset

    observer = Observer(latitude, longitude)
    days, which = np.unique(day_of(ends), return_inverse=True)
    events = [[event(observer, day, _JST) for event in (sunrise, sunset)] for day in days.tolist()]
    bounds = np.array([[at.hour + at.minute / 60 + at.second / 3600 for at in pair] for pair in events])[which]
    middle = hour_of(ends) - 0.5
    return np.asarray((middle >= bounds[:, 0] + margin_hours) & (middle <= bounds[:, 1] - margin_hours))
