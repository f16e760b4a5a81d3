"""Made-up weather and monitoring that behave like real records: seasons, a daily cycle, spells and gaps."""

import csv
from collections.abc import Iterable, Mapping, Sequence
from datetime import date, timedelta
from pathlib import Path

import numpy as np

from reportgen.methods.arrays import Floats
from reportgen.methods.wind import DIRECTIONS, direction_of

_DIGITS = {"風速(m/s)": 1, "日射量(kW/m2)": 2, "放射収支量(kW/m2)": 3, "雲量": 0, "気温(℃)": 1, "湿度(%)": 0}
_POLLUTANTS = {
    "NO2(ppm)": 3,
    "NO(ppm)": 3,
    "SO2(ppm)": 3,
    "SPM(mg/m3)": 3,
    "PM2.5(μg/m3)": 0,
    "NMHC(ppmC)": 2,
}


def write_csv(path: Path, rows: Iterable[Sequence[object]]) -> None:
    """UTF-8 with a BOM, which Excel opens correctly."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows(rows)


def spells(random: np.random.Generator, count: int, hours: float) -> Floats:
    """Noise of unit variance that keeps its sign for about so many steps."""
    keep, values = np.exp(-1 / hours), random.normal(size=count)
    for index in range(1, count):
        values[index] = keep * values[index - 1] + np.sqrt(1 - keep**2) * values[index]
    return values


def weather(
    seed: int,
    first: date,
    days: int,
    *,
    mean_speed: float,
    winter_from: float,
    summer_from: float,
    latitude: float = 36,
) -> dict[str, Floats]:
    """Hourly columns by heading. ``風向`` is in degrees, and the two prevailing winds are bearings."""
    random, count = np.random.default_rng(seed), days * 24
    hour = np.arange(count) % 24 + 0.5
    season = 2 * np.pi * (first.timetuple().tm_yday + np.arange(count) / 24) / 365
    winter = np.cos(season - 0.45)
    declination, north = -0.409 * np.cos(season + 0.17), np.radians(latitude)
    sun = np.sin(north) * np.sin(declination) + np.cos(north) * np.cos(declination) * np.cos((hour - 11.8) * np.pi / 12)
    cloud = np.clip(6.3 + 5.5 * spells(random, count, 18), 0, 10)
    solar = (
        np.maximum(sun, 0) ** 1.15 * (1.0 - 0.8 * (cloud / 10) ** 3) * np.clip(random.normal(1, 0.06, count), 0, 1.1)
    )
    afternoon = np.cos((hour - 14) * np.pi / 12)
    wind = spells(random, count, 14) + 1j * spells(random, count, 14)
    wind += 0.4 * (random.normal(size=count) + 1j * random.normal(size=count))
    wind += 0.75 * (1 + winter) * np.exp(1j * np.radians(winter_from))
    wind += (0.6 * (1 - winter) + 0.3 * afternoon) * np.exp(1j * np.radians(summer_from))
    speed = np.abs(wind) ** 1.25 * (1 + 0.28 * afternoon)
    swing = afternoon * (4.5 - 0.3 * cloud)
    return {
        "風向": np.degrees(np.angle(wind)) % 360,
        "風速(m/s)": speed * mean_speed / speed.mean(),
        "日射量(kW/m2)": solar,
        "放射収支量(kW/m2)": 0.68 * solar - 0.066 + 0.0056 * cloud + random.normal(0, 0.004, count),
        "雲量": cloud,
        "気温(℃)": 15 - 0.8 * (latitude - 36) - 11 * winter + swing + 2.2 * spells(random, count, 60),
        "湿度(%)": np.clip(60 - 7 * winter + 1.8 * cloud - 3.5 * swing + 7 * spells(random, count, 20), 15, 100),
    }


def monitoring(seed: int, first: date, days: int, means: Mapping[str, float]) -> dict[str, Floats]:
    """Hourly concentrations about the given mean of each heading. Traffic gases have rush hours and a winter peak."""
    random, count = np.random.default_rng(seed), days * 24
    hour = np.arange(count) % 24 + 1
    winter = np.cos(2 * np.pi * (first.timetuple().tm_yday + np.arange(count) / 24) / 365)
    rush = np.exp(-(((hour - 8.5) / 2) ** 2)) + 0.6 * np.exp(-(((hour - 19) / 3) ** 2))
    stagnation, columns = spells(random, count, 16), {}
    for heading, mean in means.items():
        traffic = {"NO(ppm)": 1.3, "NO2(ppm)": 0.5, "NMHC(ppmC)": 0.3}.get(heading, 0)
        shape = np.exp(0.3 * stagnation + 0.25 * spells(random, count, 4) + traffic * rush)
        shape *= (1 + 0.25 * winter if traffic else 1 - 0.15 * winter) / shape.mean()
        columns[heading] = mean * shape
    return columns


def hourly_rows(seed: int, first: date, columns: Mapping[str, Floats], *, gaps: int = 0) -> list[list[str]]:
    """Rows under the headings 日付, 時 and the columns', with so many outages of a few hours."""
    random, count = np.random.default_rng(seed), len(next(iter(columns.values())))
    lost = {int(start) + step for start in random.integers(count, size=gaps) for step in range(random.integers(1, 7))}
    rows = []
    for index in range(count):
        cells = [_cell(heading, columns, index) for heading in columns]
        day = first + timedelta(days=index // 24)
        rows.append(
            [f"{day.year}/{day.month}/{day.day}", str(index % 24 + 1), *([""] * len(cells) if index in lost else cells)]
        )
    return rows


def write_hourly(path: Path, seed: int, first: date, columns: Mapping[str, Floats], *, gaps: int = 0) -> None:
    write_csv(path, [["日付", "時", *columns], *hourly_rows(seed, first, columns, gaps=gaps)])


def _cell(heading: str, columns: Mapping[str, Floats], index: int) -> str:
    value = float(columns[heading][index])
    if heading == "風向":
        return "C" if columns["風速(m/s)"][index] < 0.25 else DIRECTIONS[int(direction_of(value))]
    return f"{round(value, (_DIGITS | _POLLUTANTS)[heading]) or 0:g}"
