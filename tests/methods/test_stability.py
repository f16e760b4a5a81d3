import numpy as np
import pytest

from reportgen.methods import stability
from reportgen.methods.wind import EXPONENTS, SpeedClasses, exponent_for

NAN = float("nan")


@pytest.mark.parametrize(
    ("scheme", "speed", "solar", "is_day", "night", "expected"),
    [
        ("net_radiation", 1.9, 0.60, True, NAN, "A"),
        ("net_radiation", 1.95, 0.60, True, NAN, "A-B"),
        ("net_radiation", 3.0, 0.54 / 3.6, True, NAN, "C"),
        ("net_radiation", 5.9, 0.30, True, NAN, "C-D"),
        ("net_radiation", 2.0, NAN, False, -0.020, "Dn"),
        ("net_radiation", 2.0, NAN, False, -0.040, "E"),
        ("net_radiation", 2.0, NAN, False, -0.041, "F"),
        ("net_radiation", 9.0, 0.0, False, NAN, None),
        ("cloud", 1.0, 0.0, False, 7, "G"),
        ("cloud", 1.0, 0.0, False, 8, "Dn"),
        ("meti_lis", 1.0, 0.009, True, NAN, "F"),
        ("meti_lis", 1.0, 0.010, False, NAN, "Dd"),
    ],
)
def test_the_edges_of_the_table(scheme, speed, solar, is_day, night, expected):
    (found,) = stability.classify(
        scheme=scheme,
        speed_m_s=np.array([speed]),
        solar_kw_m2=np.array([solar]),
        is_day=np.array([is_day]),
        night_value=np.array([night], dtype=float),
    )
    assert (stability.CLASSES[found] if found >= 0 else None) == expected


def test_cloud_comes_from_the_nearest_observation_and_the_earlier_on_a_tie():
    observed = np.array([2, NAN, NAN, NAN, 9, NAN, NAN, NAN, NAN])
    np.testing.assert_array_equal(stability.nearest_observation(observed), [2, 2, 2, 9, 9, 9, 9, 9, NAN])


def test_a_calm_limit_moves_or_swallows_the_weak_class():
    speeds = np.array([0.2, 0.3, 1.0, 1.1])
    assert SpeedClasses().with_calm_limit(0.2).classify(speeds).tolist() == [0, 1, 2, 2]
    assert SpeedClasses().with_calm_limit(1.0).classify(speeds).tolist() == [0, 0, 0, 1]


def test_a_between_class_takes_the_mean_exponent():
    assert exponent_for("C-D", EXPONENTS["rural"]) == pytest.approx(0.225)
