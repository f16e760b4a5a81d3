"""A wind farm of six turbines on a ridge."""

from datetime import date
from pathlib import Path

from scripts.example_data.common import hourly_rows, monitoring, weather, write_csv, write_hourly
from scripts.example_data.traffic import write_counts, write_works_traffic
from scripts.example_data.wind_farm_ground import write_ground

_SURVEYS = (date(2024, 4, 15), date(2024, 7, 22), date(2024, 10, 21), date(2025, 1, 20))
_CLEARING = (("バックホウ（0.45m³）", 1), ("ダンプトラック（10t）", 1))
_EARTHWORKS = (("バックホウ（0.8m³）", 2), ("ブルドーザ（21t）", 1), ("ダンプトラック（10t）", 2), ("振動ローラ", 1))
_FOUNDATION = (("バックホウ（0.8m³）", 1), ("コンクリートポンプ車", 1), ("ラフテレーンクレーン（50t）", 1))
_ERECTION = (("大型クレーン（550t）", 1), ("ラフテレーンクレーン（50t）", 1))
_TIDYING = (("バックホウ（0.45m³）", 1), ("ダンプトラック（10t）", 2))


def make(folder: Path) -> None:
    year = weather(1, date(2024, 4, 1), 365, mean_speed=3.4, winter_from=300, summer_from=150, latitude=39)
    kept = {
        name: year[name] for name in ("風向", "風速(m/s)", "日射量(kW/m2)", "放射収支量(kW/m2)", "気温(℃)", "湿度(%)")
    }
    write_hourly(folder / "weather.csv", 2, date(2024, 4, 1), kept, gaps=9)
    for seed, name, no2, no in ((10, "general", 0.003, 0.001), (20, "roadside", 0.006, 0.003)):
        rows = [["日付", "時", "NO2(ppm)", "NO(ppm)"]]
        for number, first in enumerate(_SURVEYS):
            rows += hourly_rows(seed, first, monitoring(seed + number, first, 7, {"NO2(ppm)": no2, "NO(ppm)": no}))
        write_csv(folder / f"nox_{name}.csv", rows)
    write_csv(
        folder / "schedule.csv", [["工事月", "工事箇所", "機種", "台数", "稼働時間(h)", "稼働日数"], *_schedule()]
    )
    write_csv(folder / "works.csv", [["工種", "工事期間（着工からの月）", "主な建設機械"], *_works()])
    write_counts(folder / "traffic_prefectural.csv", 30, daily=3400, heavy_share=0.14, speed_kmh=50)
    write_counts(folder / "traffic_municipal.csv", 31, daily=620, heavy_share=0.07, speed_kmh=40)
    write_works_traffic(folder / "works_traffic.csv", light=60, heavy=128)
    write_ground(folder)


def _stages() -> list[tuple[str, int, int, tuple[tuple[str, int], ...]]]:
    """Each site, first month, length and crew. The crews move from one turbine to the next."""
    stages: list[tuple[str, int, int, tuple[tuple[str, int], ...]]] = []
    for turbine in range(6):
        site, start = f"{turbine + 1}号機", 1 + 2 * turbine
        stages += [(site, start, 2, _CLEARING), (site, start + 2, 4, _EARTHWORKS), (site, start + 6, 3, _FOUNDATION)]
        stages.append((site, 22 + turbine, 2, _ERECTION))
    return [*stages, ("変電所", 14, 3, _EARTHWORKS), ("変電所", 17, 5, _FOUNDATION), ("変電所", 28, 3, _TIDYING)]


def _works() -> list[tuple[str, str, str]]:
    names = {_CLEARING: "伐採・準備", _EARTHWORKS: "造成", _FOUNDATION: "基礎", _ERECTION: "据付", _TIDYING: "後片付け"}
    rows = []
    for crew, name in names.items():
        months = [
            month for _site, start, length, own in _stages() if own == crew for month in (start, start + length - 1)
        ]
        machines = "、".join(machine.partition("（")[0] for machine, _units in crew)
        rows.append((name, f"{min(months)}～{max(months)}か月目", machines))
    return rows


def _schedule() -> list[tuple[object, ...]]:
    return sorted(
        (month, site, machine, units, 6, 16 if month % 12 in (9, 10, 11) else 21)
        for site, start, length, crew in _stages()
        for month in range(start, start + length)
        for machine, units in crew
    )
