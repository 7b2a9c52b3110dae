import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.distance import cdist

from shellcollapse._arrays import nearest


@given(st.integers(0, 10**6), st.integers(1, 3), st.sampled_from([0.0, 1e-13, 1e-9, 0.4]))
def test_nearest_agrees_with_every_distance(seed, dimensions, noise):
    """The known points lie on a grid, as a mesh's do, and the others on them or beside them."""
    rng = np.random.default_rng(seed)
    known = np.unique(rng.integers(-6, 7, (60, dimensions)), axis=0).astype(float)
    points = known[rng.integers(len(known), size=40)] + noise * rng.normal(size=(40, dimensions))
    gaps, found = nearest(known, points)
    distances = cdist(points, known)
    assert np.array_equal(found, distances.argmin(axis=1))
    assert gaps == pytest.approx(distances.min(axis=1), abs=1e-12)
