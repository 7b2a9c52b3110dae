import pytest

from benchmarks.everyday import CASES
from benchmarks.step_error import step_error


@pytest.mark.parametrize("name", ["lozenge", "ipe"])
def test_far_shorter_steps_give_the_same_peak(name):
    """A peak is located to 0.1%."""
    assert abs(step_error(CASES[name])) < 1e-3
