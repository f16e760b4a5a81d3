"""Turns a meter's records into levels for each day and night of a survey, and into their means."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from typing import TypeVar

import numpy as np

from reportgen.diagnostics import Fault
from reportgen.i18n import _
from reportgen.methods import meter
from reportgen.methods.arrays import Floats, Ints, Mask
from reportgen.methods.clock import MINUTES_PER_DAY
from reportgen.methods.levels import PERIODS
from reportgen.project.fields import Quantity
from reportgen.project.layouts import Variable
from reportgen.project.series import read_records
from reportgen.project.units import fold
from reportgen.sections.common.context import Context, Results
from reportgen.sections.common.meter_settings import MeterStation, MeterSurvey

S = TypeVar("S", bound=MeterStation)
Columns = dict[str, Floats]
_KEPT = ("", "0", "0.0", "-", "no", "false", "いいえ", "なし", "無")
_SHARED = (
    Variable("speed", ("風速", "平均風速", "地上風速", "wind_speed"), Quantity("m/s", low=0, high=90)),
    Variable("exclude", ("除外", "除外音", "除外理由"), Quantity(), parse=lambda cell: float(fold(cell) not in _KEPT)),
)


@dataclass(frozen=True, eq=False)
class Measured:
    """A station's records. A level that is missing or excluded is NaN, and the first of ``levels`` is the main one."""

    station: MeterStation
    interval: int
    begins: Ints
    levels: Columns
    speed: Floats
    wind_from_weather: bool
    is_excluded: Mask
    reasons: list[tuple[str, Mask]]

    @property
    def middles(self) -> Ints:
        """A record belongs to the hour, and to the day or night, that its middle lies in."""
        return self.begins + self.interval // 2

    @property
    def is_day(self) -> Mask:
        return (self.middles - PERIODS["day"].start) % MINUTES_PER_DAY < PERIODS["day"].minutes


def survey(
    settings: MeterSurvey,
    stations: Sequence[S],
    variables: Sequence[Variable],
    levels_of: Callable[[S, Columns], Columns],
    context: Context,
) -> Results:
    """``stations`` has the means by station, period, type of day, and day or night; ``daily`` has each survey day.

    ``levels_of`` gives the levels to average, the main one first, from the columns that a station's files have.
    """
    results: Results = {"stations": {}, "daily": {}, "records": {}, "hourly": {}}
    log = context.log
    with log.all_or_nothing():
        context.reading.check_names(settings.excluded, "station", (one.name for one in stations), "stations")
    unused = dict(enumerate(settings.excluded))
    with log.all_or_nothing():
        for station in stations:
            with log.catching(station.place("file")):
                series = read_records(station, (*variables, *_SHARED), context.reading)
                begins = series.ends.astype(np.int64) - series.interval
                marks = _exclusions(settings, station, begins, series.interval)
                unused = {index: row for index, row in unused.items() if index not in marks}
                excluded = np.any([series.columns.get("exclude", 0 * begins) > 0, *marks.values()], axis=0)
                levels = levels_of(station, series.columns)
                measured = Measured(
                    station,
                    series.interval,
                    begins,
                    {name: np.where(excluded, np.nan, column) for name, column in levels.items()},
                    _wind(settings, series.columns, begins + series.interval // 2, context),
                    settings.weather is not None and "speed" not in series.columns,
                    excluded,
                    [(reason, mask) for index, mask in marks.items() if (reason := settings.excluded[index].reason)],
                )
                for name, part in _station(measured, settings, context).items():
                    results[name][station.name] = part
    for row in unused.values():
        log.warning(row.place("from"), _("No record lies in this period."), _("Check from and to."))
    names = [period.name for period in settings.periods] if settings.periods else ["all"]
    calendar = {
        name: _calendar([spans[name] for spans in results["daily"].values() if name in spans]) for name in names
    }
    results["weather"] = context.weather(settings.weather).describe() if settings.weather else None
    return results | {"_calendar": {name: columns for name, columns in calendar.items() if columns}}


def _calendar(spans: list[list[Results]]) -> list[Results]:
    """The survey days of several stations side by side. ``at`` has the index of each station's day of a date."""
    columns: dict[tuple[date, int], Results] = {}
    for days in spans:
        for index, day in enumerate(days):
            repeat = sum(earlier["date"] == day["date"] for earlier in days[:index])
            blank = {"date": day["date"], "type": day["type"], "at": {}}
            columns.setdefault((day["date"], repeat), blank)["at"][day["_station"]] = index
    return [columns[at] for at in sorted(columns)]


def column(columns: Columns, name: str, variables: Sequence[Variable]) -> Floats:
    """A column that the survey cannot do without."""
    if name not in columns:
        headings = next(variable.headings for variable in variables if variable.name == name)
        hint = _("Give a file with a column headed one of: {names}.", names=", ".join(headings))
        raise Fault(_("The file has no values of '{name}'.", name=name), hint)
    return columns[name]


def _exclusions(settings: MeterSurvey, station: MeterStation, begins: Ints, interval: int) -> dict[int, Mask]:
    """The records that each row of ``excluded`` takes, by the index of each row that takes any."""
    masks = {
        index: (begins < row.end) & (begins + interval > row.start)
        for index, row in enumerate(settings.excluded)
        if row.station in (None, station.name)
    }
    return {index: mask for index, mask in masks.items() if mask.any()}


def _wind(settings: MeterSurvey, columns: Columns, middles: Ints, context: Context) -> Floats:
    weather = context.weather(settings.weather) if settings.weather else None
    if "speed" in columns or weather is None:
        return columns.get("speed", np.full(len(middles), np.nan))
    hours = middles // 60 + 1 - weather.ends[0].astype("datetime64[h]").astype(np.int64)
    is_covered = (hours >= 0) & (hours < len(weather.ends))
    return np.where(is_covered, weather.speed[np.where(is_covered, hours, 0)], np.nan)


def _station(measured: Measured, settings: MeterSurvey, context: Context) -> Results:
    station, start = measured.station, settings.day_starts
    starts = meter.survey_day_starts(measured.begins, None if start is None else start - measured.interval // 2)
    days = [_survey_day(measured, starts == start, settings, context) for start in np.unique(starts)]
    spans = {
        period.name: [day for day in days if period.start <= day["date"] <= period.end]
        for period in settings.periods or []
    }
    for period in settings.periods or []:
        if not spans[period.name]:
            del spans[period.name]
            message = _("'{name}' has no record in this period.", name=station.name)
            context.log.warning(period.place(), message, _("Its rows are left out. Check from and to."))
    days = sorted((day for span in spans.values() for day in span), key=_date) if settings.periods else days
    taken = _records_of(days, measured)
    if np.isnan(next(iter(measured.levels.values()))[taken]).all():
        message = _("'{name}' has no record left to average.", name=station.name)
        raise Fault(message, _("Check the periods and what is excluded."))
    groups = {name: _by_type(span) for name, span in (spans | {"all": days}).items()}
    means = {
        name: {kind: {time: _mean(group, time, measured) for time in PERIODS} for kind, group in kinds.items()}
        for name, kinds in groups.items()
    }
    printed = spans or {"all": days}
    for name, span in printed.items():
        _warn_of_gaps(station, name, span, means[name]["all"], context)
    _warn_of_doubts(measured, taken, settings, context)
    return {
        "stations": means,
        "daily": printed,
        "records": _counts(measured, taken)
        | {"_runs": {name: _runs(measured, span) for name, span in printed.items()}},
        "hourly": {
            name: {kind: _hourly(measured, group) for kind, group in kinds.items()} for name, kinds in groups.items()
        },
    }


def _date(day: Results) -> date:
    found: date = day["date"]
    return found


def _records_of(days: Sequence[Results], measured: Measured) -> Mask:
    taken = np.zeros(len(measured.begins), dtype=bool)
    for day in days:
        taken[slice(*day["_rows"])] = True
    return taken


def _by_type(days: list[Results]) -> dict[str, list[Results]]:
    kinds = {kind: [day for day in days if day["type"] == kind] for kind in ("weekday", "holiday")}
    return {kind: group for kind, group in kinds.items() if group} | {"all": days}


def _survey_day(measured: Measured, rows: Mask, settings: MeterSurvey, context: Context) -> Results:
    """It has the date that most of its daytime lies in, or for a night alone the date on which that began."""
    middles, by_day = measured.middles, rows & measured.is_day
    dates = middles[by_day] if by_day.any() else middles[rows] - PERIODS["day"].start
    numbers, counts = np.unique(dates // MINUTES_PER_DAY, return_counts=True)
    day = np.datetime64(int(numbers[counts.argmax()]), "D").item()
    first, last = np.flatnonzero(rows)[[0, -1]].tolist()
    return {
        "date": day,
        "type": settings.day_type(day),
        "day": _spell(measured, by_day, "day", settings, context),
        "night": _spell(measured, rows & ~by_day, "night", settings, context),
        "_station": measured.station.name,
        "_rows": (first, last + 1),
    }


def _spell(measured: Measured, rows: Mask, time: str, settings: MeterSurvey, context: Context) -> Results:
    """One day or night. ``left_out`` names the levels that do not count in the means."""
    hours = {
        name: len(np.unique(measured.middles[rows & ~np.isnan(column)] // 60 % 24))
        for name, column in measured.levels.items()
    }
    speeds = measured.speed[rows & ~measured.is_excluded & ~np.isnan(measured.speed)]
    speed = float(speeds.mean()) if len(speeds) else None
    windy = speed is not None and float(context.rules["speed"].apply(speed)) >= settings.windy_speed
    needed = settings.least_coverage / 100 * PERIODS[time].minutes / 60
    return {
        **{name: meter.mean_db(column[rows]) for name, column in measured.levels.items()},
        "hours": next(iter(hours.values())),
        "speed": speed,
        "windy": windy,
        "left_out": [
            name for name, count in hours.items() if count and (count < needed or (windy and settings.exclude_windy))
        ],
    }


def _mean(days: list[Results], time: str, measured: Measured) -> Results:
    """The energy mean over the days, each counting alike. ``days`` is how many the main level rests on."""
    counted = {
        name: [day[time] for day in days if day[time][name] is not None and name not in day[time]["left_out"]]
        for name in measured.levels
    }
    main = next(iter(counted.values()))
    speeds = [spell["speed"] for spell in main if spell["speed"] is not None]
    return {
        **{name: meter.mean_db(np.array([spell[name] for spell in spells])) for name, spells in counted.items()},
        "days": len(main),
        "windy_days": sum(spell["windy"] for spell in main),
        "speed": float(np.mean(speeds)) if speeds else None,
    }


def _hourly(measured: Measured, days: list[Results]) -> dict[int, float | None]:
    """The main level in each hour of the day, by its end, over the days and nights that count in the means."""
    name, column = next(iter(measured.levels.items()))
    by_day, by_night = ([day for day in days if name not in day[time]["left_out"]] for time in PERIODS)
    taken = np.where(measured.is_day, _records_of(by_day, measured), _records_of(by_night, measured))
    hours = measured.middles // 60 % 24 + 1
    return {hour: meter.mean_db(column[taken & (hours == hour)]) for hour in range(1, 25)}


def _counts(measured: Measured, taken: Mask) -> Results:
    """A row that is absent between two others of a measurement is missing, as is one without the main level."""
    valid = int((taken & ~np.isnan(next(iter(measured.levels.values())))).sum())
    excluded = int((taken & measured.is_excluded).sum())
    explained = np.any([np.zeros_like(taken), *(mask for _reason, mask in measured.reasons)], axis=0)
    steps = np.diff(measured.begins)[taken[1:] & taken[:-1]]
    absent = int(np.maximum(steps[steps < meter.BREAK_MINUTES] // measured.interval - 1, 0).sum())
    return {
        "interval": measured.interval,
        "valid": valid,
        "excluded": excluded,
        "missing": int(taken.sum()) + absent - valid - excluded,
        "reasons": list(dict.fromkeys(reason for reason, mask in measured.reasons if mask[taken].any())),
        "has_wind": bool((~np.isnan(measured.speed[taken])).any()),
        "wind_from_weather": measured.wind_from_weather,
        "_unexplained": bool((taken & measured.is_excluded & ~explained).any()),
    }


def _runs(measured: Measured, days: list[Results]) -> list[Results]:
    """Each unbroken measurement: when it began and ended, and its ``type`` of day if it has only one."""
    runs: list[Results] = []
    for day in days:
        begin, last = (int(measured.begins[row]) for row in (day["_rows"][0], day["_rows"][1] - 1))
        if not runs or begin - runs[-1]["to"] + measured.interval >= meter.BREAK_MINUTES:
            runs.append({"from": begin, "type": day["type"]})
        runs[-1] |= {"to": last + measured.interval, "type": day["type"] if day["type"] == runs[-1]["type"] else None}
    return [run | {"from": _moment(run["from"], is_end=False), "to": _moment(run["to"], is_end=True)} for run in runs]


def _moment(minutes: int, *, is_end: bool) -> Results:
    """A date and the minutes since its midnight. An end at midnight is 24:00 of the day before."""
    number, clock = divmod(minutes - is_end, MINUTES_PER_DAY)
    return {"date": np.datetime64(number, "D").item(), "minutes": clock + is_end}


def _warn_of_gaps(station: MeterStation, period: str, days: list[Results], means: Results, context: Context) -> None:
    for time in PERIODS:
        if lost := [name for day in days for name in day[time]["left_out"] if means[time][name] is None]:
            message = _(
                "'{name}' has no mean of {what}, since every day with a value is left out.",
                name=station.name,
                what=f"{period}.{time}.{lost[0]}",
            )
            context.log.warning(station.place(), message, _("Check least_coverage and exclude_windy."))


def _warn_of_doubts(measured: Measured, taken: Mask, settings: MeterSurvey, context: Context) -> None:
    station, log = measured.station, context.log
    edges = [(span.start - measured.begins[taken]) % MINUTES_PER_DAY for span in PERIODS.values()]
    if count := sum(int(((ahead > 0) & (ahead < measured.interval)).sum()) for ahead in edges):
        message = _("{count} records lie partly in the day and partly in the night.", count=count)
        log.warning(station.place("file"), message, _("Each counts where its middle lies. Check time_label."))
    wants_wind = settings.weather or settings.model_fields_set & {"windy_speed", "exclude_windy"}
    if wants_wind and np.isnan(measured.speed[taken]).all():
        message = _("There is no wind speed for '{name}', so no windy period is marked.", name=station.name)
        log.warning(station.place("file"), message, _("Add a column 風速, or name a weather that covers the survey."))
