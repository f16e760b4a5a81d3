"""Wind direction and speed at a station."""

import numpy as np

from reportgen.diagnostics import Fault
from reportgen.i18n import _
from reportgen.methods import clock
from reportgen.methods.arrays import Mask, percent
from reportgen.methods.wind import DIRECTIONS
from reportgen.project.base import Reading
from reportgen.project.fields import Words, key
from reportgen.project.rows import Rows
from reportgen.sections.common.context import Context, Results
from reportgen.sections.common.survey import Period, Survey, check_apart
from reportgen.sections.common.weather import Weather


class Settings(Survey):
    """Prevailing winds, frequency tables and wind roses."""

    weather: Words = key("The station, by its name under `weather`.")
    periods: Rows[Period] | None = key(
        "Survey periods, which take the place of seasons. `year` pools them.", default=None
    )

    def check(self, reading: Reading) -> None:
        check_apart(self.periods or [], reading)


def calculate(settings: Settings, context: Context) -> Results:
    weather = context.weather(settings.weather)
    periods = {period.name: clock.on_days(weather.ends, period.start, period.end) for period in settings.periods or []}
    for period in settings.periods or []:
        if not (weather.speed_class[periods[period.name]] >= 0).any():
            context.log.error(period.place(), _("No record lies in this period."), _("Check from and to."))
    surveyed = np.any(list(periods.values()), axis=0) if periods else weather.seasons()["year"]
    if not (weather.speed_class[surveyed] >= 0).any():
        raise Fault(_("No hour has both a speed and a direction."), _("Check the files and the station."))
    # Hours of a period that lie outside the file are missing too.
    absent = {p.name: ((p.end - p.start).days + 1) * 24 - int(periods[p.name].sum()) for p in settings.periods or []}
    results = {"station": weather.describe()}
    for name, hours in weather.seasons().items():
        if (hours & surveyed).any():
            results[name] = _by_daytime(weather, hours & surveyed, sum(absent.values()) if name == "year" else 0)
    results["periods"] = {name: _by_daytime(weather, hours, absent[name]) for name, hours in periods.items()}
    months = clock.by_month(weather.ends).items()
    results["months"] = {
        name: _statistics(weather, hours & surveyed) for name, hours in months if surveyed[hours].any()
    }
    return results


def _by_daytime(weather: Weather, hours: Mask, absent: int) -> Results:
    return {
        "all": _statistics(weather, hours, absent),
        "day": _statistics(weather, hours & weather.is_day),
        "night": _statistics(weather, hours & ~weather.is_day),
    }


def _statistics(weather: Weather, hours: Mask, absent: int = 0) -> Results:
    valid, blowing = hours & (weather.speed_class >= 0), hours & (weather.speed_class > 0)
    count, expected, speeds = int(valid.sum()), int(hours.sum()) + absent, weather.speed[valid]
    table = np.zeros((len(weather.classes), 16))
    np.add.at(table, (weather.speed_class[blowing], weather.direction[blowing]), 1)
    totals = table.sum(axis=0)
    speed_sums = np.bincount(weather.direction[blowing], weights=weather.speed[blowing], minlength=16)

    def shares(row: np.ndarray) -> Results:
        return {name: percent(part, count) for name, part in zip(DIRECTIONS, row, strict=True)}

    return {
        "hours": count,
        "missing_hours": expected - count,
        "missing_percent": percent(expected - count, expected),
        "calm_percent": percent(count - totals.sum(), count),
        "blowing_percent": percent(totals.sum(), count),
        "mean_speed": float(speeds.mean()) if count else None,
        "max_speed": float(speeds.max()) if count else None,
        "prevailing": [name for name, part in zip(DIRECTIONS, totals, strict=True) if part == totals.max() > 0],
        "prevailing_percent": percent(totals.max(), count) if totals.any() else None,
        "direction_percent": shares(totals),
        "direction_speed": {
            name: float(total / part) if part else None
            for name, total, part in zip(DIRECTIONS, speed_sums, totals, strict=True)
        },
        "speed_classes": [
            {"percent": percent(row.sum(), count), "direction_percent": shares(row)} for row in table[1:]
        ],
    }
