import pytest

from reportgen.methods.low_frequency import BANDS_HZ, REFERENCE_CURVES_DB, g_weighted_db


def test_two_bands_by_hand():
    """70 dB at 10 Hz has no weight, and 61 dB at 20 Hz gains 9: twice 70 dB."""
    assert g_weighted_db([70, 61], [10, 20]) == pytest.approx(73.0103, abs=1e-4)


def test_the_weight_falls_8_db_a_band_above_80_hz():
    assert [float(g_weighted_db([100], [band])) for band in BANDS_HZ[-5:]] == [64, 56, 48, 40, 32]


def test_the_curves_begin_and_end_at_their_bands():
    ends = {name: (min(curve.items()), max(curve.items())) for name, curve in REFERENCE_CURVES_DB.items()}
    assert ends == {"rattling": ((5, 70), (50, 99)), "discomfort": ((10, 92), (80, 41))}


@pytest.mark.parametrize(("levels", "bands"), [([70], [11]), ([70], [10, 20])])
def test_levels_must_match_known_bands(levels, bands):
    with pytest.raises(ValueError, match="bands_hz"):
        g_weighted_db(levels, bands)
