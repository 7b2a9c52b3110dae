import pytest

import shellcollapse
from benchmarks.everyday import CASES
from benchmarks.step_error import step_error


@pytest.mark.parametrize("name", ["lozenge", "ipe"])
def test_far_shorter_steps_give_the_same_peak(name):
    """A peak is located to 0.1%."""
    assert abs(step_error(CASES[name])) < 1e-3


def test_the_screening_of_a_beam_that_is_soft_in_torsion_reaches_its_peak():
    """Its rough first step leaves the twist a third out. Without that peak there is no estimate."""
    case = {
        "section": {"shape": "hat", "depth": 90, "width": 70, "lip": 30, "thickness": 1.6},
        "material": {"yield_strength": 390},
        "member": {"length": 3300, "ends": "forks"},
        "force": [{"x": 1200, "value": "2 kN"}],
        "analysis": {"stop_below_peak": 0.98},
    }
    assert abs(shellcollapse.run(case).summary["mesh"]["error_estimate"]) < 0.02
