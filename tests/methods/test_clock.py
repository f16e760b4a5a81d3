import numpy as np
import pytest

from reportgen.methods import clock

DAY = np.datetime64("2024-06-21T01:00") + np.arange(24) * np.timedelta64(60, "m")


def test_midnight_belongs_to_the_day_month_and_season_before():
    midnight = np.array(["2024-03-01T00:00"], dtype="datetime64[m]")
    assert str(clock.day_of(midnight)[0]) == "2024-02-29"
    assert (clock.hour_of(midnight)[0], clock.month_of(midnight)[0]) == (24, 2)
    assert list(clock.by_season(midnight)) == ["winter"]


@pytest.mark.parametrize(
    ("start", "end", "hours"),
    [(8, 17, range(9, 18)), (22, 6, [1, 2, 3, 4, 5, 6, 23, 24]), (0, 24, range(1, 25)), (8.5, 12, [10, 11, 12])],
)
def test_a_range_takes_the_hours_inside_it(start, end, hours):
    taken = clock.ClockRange(int(start * 60), end * 60).takes(DAY)
    assert clock.hour_of(DAY)[taken].tolist() == list(hours)


@pytest.mark.parametrize(("margin", "hours"), [(0, range(5, 20)), (1, range(6, 19))])
def test_daylight_in_tokyo_at_midsummer(margin, hours):
    """The sun is up from about 4:25 to 19:00, so the first hour whose middle is lit ends at 5:00."""
    lit = clock.sun_is_up(DAY, latitude=35.66, longitude=139.74, margin_hours=margin)
    assert clock.hour_of(DAY)[lit].tolist() == list(hours)
