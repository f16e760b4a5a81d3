import numpy as np
import pytest

from reportgen.methods.construction_noise import Diffraction, Fence, propagation_db

ACROSS = np.array([[4.0, -50], [4, 50]])
OPEN_DB = -26.062  # −8 − 20 lg 8


def level(*fences, east=8.0, north=0.0, height=0.0):
    point = np.array([[east, north, 0]])
    return propagation_db(source=np.zeros(3), source_height_m=height, points=point, heights_m=height, fences=fences)[0]


@pytest.mark.parametrize(
    ("delta", "expected"),
    # 0.1^0.42 = 0.3802, whose asinh is 0.3716; 0.01^0.42 = 0.1445, whose asinh is 0.1440.
    [(10, -28.4), (1, -18.4), (0.1, -10.648), (0, -5), (-0.01, -2.811), (-0.0731, 0), (-5, 0)],
)
def test_diffraction_by_hand(delta, expected):
    assert Diffraction().correction_db(delta) == pytest.approx(expected, abs=0.002)


def test_a_fence_is_its_top_less_its_foot():
    """Over 3 m, the path is 5 + 5 against 8, which gives −18.4 − 10 lg 2. At ground level the foot grazes: −5."""
    assert level(Fence(ACROSS, 3)) == pytest.approx(OPEN_DB - 21.410 + 5, abs=0.002)
    assert level(Fence(ACROSS, 4.5), height=1.5) == pytest.approx(OPEN_DB - 21.410, abs=0.002)


def test_sound_through_a_fence_is_added():
    """10 lg (10^−2.141 + 10^−2) = −17.638."""
    assert level(Fence(ACROSS, 4.5, loss_db=20), height=1.5) == pytest.approx(OPEN_DB - 17.638, abs=0.002)


@pytest.mark.parametrize("line", [[[9, -50], [9, 50]], [[-4, -50], [-4, 50]], [[4, 1], [4, 50]], [[1, 1], [7, 1]]])
def test_a_fence_that_the_ray_does_not_cross_has_no_effect(line):
    assert level(Fence(np.array(line, dtype=float), 3)) == pytest.approx(OPEN_DB, abs=0.002)


def test_only_the_fence_that_screens_most_counts():
    low = Fence(ACROSS + np.array([1, 0]), 1)
    assert level(low, Fence(ACROSS, 3)) == pytest.approx(OPEN_DB - 16.410, abs=0.002)
