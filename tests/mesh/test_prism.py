import signal
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.references import lozenge
from shellcollapse.analyses.collapse.preparation import shell_for
from shellcollapse.api.loading import load_case
from shellcollapse.mesh.gmsh_prism import gmsh_grid
from shellcollapse.mesh.gmsh_session import GmshUnavailableError
from shellcollapse.mesh.prism import direct_grid

SHARES = {"none": 1.0, "midspan": 0.5, "section": 0.5, "quarter": 0.25}


def divided(angle, length, symmetry, n, grading):
    mesh = {"member.symmetry": symmetry, "mesh.elements_per_wall": n, "mesh.grading": grading}
    return shell_for(load_case(lozenge(275, 40, angle, length), mesh).request()).prism


def with_gmsh(prism):
    try:
        return gmsh_grid(prism)
    except GmshUnavailableError:
        pytest.skip("Gmsh cannot load")


@given(
    st.sampled_from(list(SHARES)),
    st.floats(5, 85),
    st.floats(200, 3000),
    st.integers(2, 9),
    st.sampled_from([1.0, 5.0]),
)
def test_gmsh_and_the_direct_grid_agree_and_cover_the_member(symmetry, angle, length, n, grading):
    prism = divided(angle, length, symmetry, n, grading)
    ours, theirs = direct_grid(prism), with_gmsh(prism)
    assert np.array_equal(ours.points, theirs.points)
    assert np.array_equal(ours.quads, theirs.quads)
    for mine, other in (
        (ours.node_sets, theirs.node_sets),
        (ours.element_sets, theirs.element_sets),
    ):
        assert {k: v.tolist() for k, v in mine.items()} == {k: v.tolist() for k, v in other.items()}
    a, b, c, d = ours.points[ours.quads].transpose(1, 0, 2)
    area = np.linalg.norm(np.cross(c - a, d - b), axis=1).sum() / 2
    assert area == pytest.approx(800 * length * SHARES[symmetry])


def test_meshing_in_a_thread_or_not_leaves_ctrl_c_working():
    prism = divided(14.0, 600.0, "quarter", 3, 1.0)
    before = signal.default_int_handler
    signal.signal(signal.SIGINT, before)
    with_gmsh(prism)
    with ThreadPoolExecutor(2) as pool:
        assert [len(mesh.quads) for mesh in pool.map(gmsh_grid, [prism] * 2)] == [24, 24]
    assert signal.getsignal(signal.SIGINT) is before
    with pytest.raises(KeyboardInterrupt):
        signal.raise_signal(signal.SIGINT)
