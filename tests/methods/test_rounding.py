import numpy as np
import pytest

from reportgen.methods.rounding import round_array, round_decimal, round_significant


@pytest.mark.parametrize(
    ("value", "digits", "mode", "printed"),
    [
        (0.0165, 3, "half_up", "0.017"),
        ((0.016 + 0.011 + 0.015 + 0.024) / 4, 3, "half_up", "0.017"),
        (2.675, 2, "half_up", "2.68"),
        (2.5, 0, "half_up", "3"),
        (-2.5, 0, "half_up", "-3"),
        (-0.0004, 3, "half_up", "0.000"),
        (0.1 + 0.2, 1, "up", "0.3"),
        (0.301, 1, "up", "0.4"),
        (0.7 + 0.1, 1, "down", "0.8"),
    ],
)
def test_rounds_the_decimal_value(value, digits, mode, printed):
    assert f"{round_decimal(value, digits, mode):f}" == printed


@pytest.mark.parametrize(("value", "printed"), [(0.0996, "0.10"), (0.0205, "0.021"), (0.6, "0.60"), (125, "130")])
def test_two_significant_figures(value, printed):
    assert f"{round_significant(value, 2):f}" == printed


def test_speeds_round_half_up_and_gaps_stay():
    np.testing.assert_array_equal(round_array(np.array([0.45, 0.95, 1.949, np.nan]), 1), [0.5, 1.0, 1.9, np.nan])
