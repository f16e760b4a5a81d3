"""Sound: wind turbines

From environmental impact statements for wind farms.
"""

from reportgen.methods.low_frequency import g_weighted_db
from reportgen.methods.outdoor_sound import air_absorption_db_per_km
from reportgen.methods.turbine_guideline import Guideline
from tests.published import Row

_POWER_DB = (
    *(124.2, 122.9, 121.6, 120.3, 119.0, 117.7, 116.4, 115.1, 113.8, 108.7, 106.2, 108.0),
    *(106.9, 105.0, 104.0, 104.2, 103.0, 102.9, 102.6, 102.9, 103.1, 101.2, 99.5, 98.3),
)

ROWS = [
    Row(
        "Air absorption from 63 Hz to 8 kHz, dB/km",
        "2.1 °C, 99 %, exact frequencies",
        "0.113, 0.357, 0.817, 1.493, 3.244, 9.775, 34.673, 120.360",
        lambda: air_absorption_db_per_km(temperature_c=2.1, humidity_percent=99),
    ),
    Row(
        "Air absorption at 2, 4 and 8 kHz, dB/km",
        "1.1 °C, 100 %, nominal frequencies",
        "10.2, 36.6, 125.5",
        lambda: air_absorption_db_per_km(temperature_c=1.1, humidity_percent=100, nominal=True)[-3:],
    ),
    Row(
        "Guideline, dB",
        "Residual noise 37, 31, 30, 29",
        "42, 40, 40, 35",
        lambda: [Guideline().limit_db(residual) for residual in (37, 31, 30, 29)],
    ),
    Row(
        "G-weighted power, dB",
        "From 1 to 200 Hz: " + ", ".join(map(str, _POWER_DB)),
        "119.6",
        lambda: g_weighted_db(_POWER_DB),
    ),
]
