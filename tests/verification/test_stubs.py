import pytest

from benchmarks.verification.element import Division, square_tube, stocky_tube

pytestmark = pytest.mark.filterwarnings("ignore::shellcollapse.fem.AnalysisWarning")


def test_a_stocky_hardening_tube_peaks_where_a_solid_model_does():
    """CalculiX with bricks, whose two meshes differ by 0.45%. Small strain is 10% low."""
    peak, shortening = stocky_tube(12.0, "enhanced", "finite")
    assert peak == pytest.approx(1360.0, rel=0.01)
    assert shortening == pytest.approx(14.4, rel=0.05)


def test_a_square_tube_peaks_on_a_coarse_enhanced_mesh_as_on_a_fine_plain_one():
    tube = square_tube(60.0)
    fine = tube(Division("mitc4", 16, 16))
    assert tube(Division("enhanced", 6, 6)) == pytest.approx(fine, rel=0.01)
