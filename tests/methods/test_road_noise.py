from math import atan, log10, pi

import pytest
from hypothesis import given
from hypothesis import strategies as st

from reportgen.methods.road_noise import POWER_LAWS, equivalent_db, exposure_db, request_limit_db


def endless_db(power_db, distance_m, speed_kmh):
    """LAE = LWA − 10 lg (2 l v)."""
    return power_db - 10 * log10(2 * distance_m * speed_kmh / 3.6)


@given(distance_m=st.floats(1, 300), speed_kmh=st.floats(10, 140))
def test_sources_over_twenty_distances_give_016_db_less_than_an_endless_lane(distance_m, speed_kmh):
    ours = exposure_db(power_db=100, distance_m=distance_m, speed_kmh=speed_kmh)
    assert ours - endless_db(100, distance_m, speed_kmh) == pytest.approx(-0.16, abs=0.005)


@pytest.mark.parametrize("extent", [2, 20, 1000])
def test_the_sum_over_sources_is_the_integral_along_the_lane(extent):
    """The lane subtends 2 atan(extent) of π, and the model's −8 dB stands for −10 lg 2π."""
    expected = endless_db(100, 10, 60) + 10 * log10(2 * atan(extent) / pi) - 8 + 10 * log10(2 * pi)
    assert exposure_db(power_db=100, distance_m=10, speed_kmh=60, extent=extent) == pytest.approx(expected, abs=0.002)


def test_power_levels():
    assert POWER_LAWS["steady"].levels_db(100) == pytest.approx([105.8, 113.2])
    assert POWER_LAWS["non_steady"].levels_db(10) == pytest.approx([92.3, 98.8])


def test_classes_add_by_energy():
    assert equivalent_db(exposures_db=[70, 80], vehicles=[1800, 180], seconds=3600) == pytest.approx(70)


@pytest.mark.parametrize(
    ("zone", "lanes", "limits"),
    [
        ("a", 1, (65, 55)),
        ("b", 1, (65, 55)),
        ("a", 2, (70, 65)),
        ("b", 2, (75, 70)),
        ("c", 1, (75, 70)),
        ("trunk", 1, (75, 70)),
    ],
)
def test_request_limits(zone, lanes, limits):
    assert (request_limit_db(zone, lanes, "day"), request_limit_db(zone, lanes, "night")) == limits


def test_impossible_input_is_refused():
    with pytest.raises(ValueError, match="distance_m"):
        exposure_db(power_db=100, distance_m=0, speed_kmh=60)
    with pytest.raises(ValueError, match="vehicles"):
        equivalent_db(exposures_db=[70], vehicles=[0], seconds=3600)
