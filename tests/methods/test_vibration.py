import pytest

from reportgen.methods.vibration import RoadFormula, decay_db, works_level_db

ROAD = {"equivalent_traffic": 100, "speed_kmh": 50, "lanes": 2, "roughness_mm": 5}


def test_works_by_hand():
    """64 − 15 lg 10 − 8.68 × 0.01 × 45."""
    levels = works_level_db(level_db=64, reference_m=5, damping=0.01, distance_m=[5, 50])
    assert levels == pytest.approx([64, 45.094])


def test_equivalent_traffic_by_hand():
    """500/3600 × (790 + 13 × 50) / 2."""
    assert RoadFormula().equivalent_traffic(light=790, heavy=50, lanes=2) == pytest.approx(100)


@pytest.mark.parametrize(("frequency_hz", "ground_db"), [(10, -17.3), (8, -15.623), (5, -13.731)])
def test_the_reference_level_by_hand(frequency_hz, ground_db):
    """47 lg 2 + 12 lg 50 + 3.5 lg 2 + 27.3 + 8.2 lg 5 = 14.148 + 20.388 + 1.054 + 27.3 + 5.732 = 68.621."""
    assert RoadFormula().reference_db(**ROAD, frequency_hz=frequency_hz) == pytest.approx(68.621 + ground_db, abs=0.002)


@pytest.mark.parametrize(("distance_m", "doublings"), [(0, 0), (5, 1), (15, 2), (-2.5, -1)])
def test_the_level_falls_by_beta_with_each_doubling(distance_m, doublings):
    assert decay_db(per_doubling_db=3, distance_m=distance_m) == pytest.approx(3 * doublings)


def test_traffic_too_light_for_the_double_logarithm_is_refused():
    with pytest.raises(ValueError, match="equivalent_traffic"):
        RoadFormula().traffic_db(1)
