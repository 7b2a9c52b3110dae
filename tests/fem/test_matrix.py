from unittest import mock

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from shellcollapse import InputError, fem, materials
from shellcollapse.fem import matrix, memory, numbering
from shellcollapse.fem.structure import Structure
from shellcollapse.mesh import surface_mesh

NO_LINKS = np.empty((0, 2), dtype=int)


@given(st.integers(0, 10_000), st.integers(1, 7), st.integers(1, 4), st.booleans())
def test_factor_solves_and_counts_negative_eigenvalues_like_lapack(seed, n_u, n_v, cut):
    rng = np.random.default_rng(seed)
    mesh = surface_mesh(lambda u, v: (u, v, 0), n_u, n_v)
    free = rng.random((len(mesh.points), 6)) < 0.8
    with mock.patch.multiple(numbering, _LEAST_TO_CUT=0 if cut else np.inf, _MOST_SHARED=2):
        layout = numbering.number_equations(
            mesh.points, mesh.quads, NO_LINKS, free, len(mesh.points) - 1
        )
    assert len(layout.parts) == 1 + cut
    dense = np.diag(rng.choice([-60.0, 60.0], layout.size))
    for quad in mesh.quads:
        rows = layout.equations[quad][free[quad]]
        block = rng.normal(size=(rows.size, rows.size))
        dense[np.ix_(rows, rows)] += block + block.T
    values, entries = layout.empty_values(), np.nonzero(np.tril(dense))
    values[layout.position(*entries)] = dense[entries]
    assert matrix.Entries(values).to_sparse(layout).toarray() == pytest.approx(dense)
    assert matrix.diagonal(layout, values) == pytest.approx(np.diag(dense))
    factor, sides = matrix.Factor(layout, values), rng.normal(size=(2, layout.size))
    assert factor.solve(sides) == pytest.approx(np.linalg.solve(dense, sides.T).T, abs=1e-9)
    assert factor.negative_count == np.count_nonzero(np.linalg.eigvalsh(dense) < 0)


def test_shuffled_nodes_still_give_a_narrow_band():
    mesh = surface_mesh(lambda u, v: (np.cos(6 * u), np.sin(6 * u), v / 10), 200, 4)
    order = np.random.default_rng(0).permutation(len(mesh.points))
    free = np.ones((order.size, 6), dtype=bool)
    layout = numbering.number_equations(
        mesh.points[order], np.argsort(order)[mesh.quads], NO_LINKS, free, order.size
    )
    assert layout.n_values / layout.size < 2 * 6 * 5


def clamped_plate(n):
    mesh = surface_mesh(lambda u, v: (3 * u, v, 0), 3 * n, n)
    shells = [fem.Shell(0.01, materials.elastic())]
    return fem.Model(mesh, shells, [fem.Support("u0")], [fem.SurfaceLoad(pressure=1e-3)])


def test_a_model_too_large_for_memory_is_refused_with_the_estimate(monkeypatch):
    monkeypatch.setattr(memory, "machine_bytes", lambda: 10**9)
    with pytest.raises(InputError, match=r"181,800 unknowns needs about \d\.\d GB .* has 1\.0 GB"):
        fem.linear(clamped_plate(100))


def test_two_threads_give_exactly_what_one_gives(monkeypatch):
    model, found = clamped_plate(20), []
    assert len(Structure(model, large=False, plastic=False).layout.parts) == 2
    for threads in ("1", "2"):
        monkeypatch.setenv("OMP_NUM_THREADS", threads)
        found.append(fem.nonlinear(model).steps[-1].motion)
    assert np.array_equal(*found)
