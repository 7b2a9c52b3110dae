from unittest import mock

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from shellcollapse import InputError, fem, materials
from shellcollapse.fem import matrix, memory, numbering, sharing
from shellcollapse.fem.constraints import node_graph
from shellcollapse.fem.structure import Structure
from shellcollapse.mesh import join, surface_mesh


@given(
    st.integers(0, 10_000),
    st.integers(1, 12),
    st.integers(1, 9),
    st.integers(0, 30),
    st.sampled_from([0.0, np.inf]),
)
def test_factor_solves_and_counts_negative_eigenvalues_like_lapack(seed, n_u, n_v, n_links, chain):
    """With elements missing, links between any nodes, and two reference nodes."""
    rng = np.random.default_rng(seed)
    mesh = surface_mesh(lambda u, v: (u, v, 0), n_u, n_v)
    n, quads = len(mesh.points), mesh.quads[rng.permutation(n_u * n_v)[: rng.integers(1, 150)]]
    links = rng.choice(quads.ravel(), (2, n_links))
    graph = node_graph(quads, n, np.hstack([links, links[::-1]]))
    free = (rng.random((n, 6)) < rng.choice([0.8, 1.0], (n, 1))) & (graph.diagonal() > 0)[:, None]
    with mock.patch.object(numbering, "_WORTH_A_CHAIN", chain):
        layout = numbering.number_equations(mesh.points, graph, free, n - 2)
    whole = np.kron(graph.toarray() > 0, np.ones((6, 6))) * rng.normal(size=(6 * n, 6 * n))
    whole += whole.T + np.diag(rng.choice([-90.0, 90.0], 6 * n) * np.repeat(layout.ranks >= 0, 6))
    values, entries = layout.empty_values(), np.array(np.nonzero(whole))
    rows, columns = entries[:, layout.is_stored(*entries)]
    values[layout.position(rows, columns)] = whole[rows, columns]
    dense = whole[np.ix_(layout.freedoms, layout.freedoms)]
    assert np.array_equal(matrix.to_sparse(layout, values).toarray(), dense)
    assert np.array_equal(values[layout.diagonal], np.diag(dense))
    factor, sides = matrix.Factor(layout), rng.normal(size=(2, layout.size))
    factor.factorise(np.full_like(values, np.nan))  # which must leave no trace
    factor.factorise(values)
    assert np.allclose(factor.solve(sides), np.linalg.solve(dense, sides.T).T, atol=1e-9)
    assert np.allclose(matrix.times(layout, values, sides), sides @ dense)
    assert factor.negative_count == np.count_nonzero(np.linalg.eigvalsh(dense) < 0)


def factor_size(points, quads, links=None):
    free, graph = np.ones((len(points), 6), dtype=bool), node_graph(quads, len(points), links)
    layout = numbering.number_equations(points, graph, free, len(points))
    return layout.n_factors / layout.size


def test_a_shuffled_coil_has_a_factor_under_twice_that_of_a_straight_strip():
    coil = surface_mesh(lambda u, v: (np.cos(30 * u) / (1 + u), np.sin(30 * u), v / 10), 600, 4)
    strip = surface_mesh(lambda u, v: (u, v, 0), 600, 4)
    order = np.random.default_rng(0).permutation(len(coil.points))
    shuffled = factor_size(coil.points[order], np.argsort(order)[coil.quads])
    assert shuffled < 2 * factor_size(strip.points, strip.quads)


def test_springs_across_every_section_leave_a_factor_little_larger_than_a_band():
    plate = surface_mesh(lambda u, v: (9 * u, v, 0), 100, 29)
    links = np.array(np.nonzero(plate.points[:, None, 0] == plate.points[:, 0]))
    assert factor_size(plate.points, plate.quads, links) < 1.25 * 6 * 30


def test_a_tube_has_a_factor_under_half_its_band():
    tube = join(
        {
            "a": surface_mesh(
                lambda u, v: (u, np.cos(2 * np.pi * v), np.sin(2 * np.pi * v)), 200, 100
            )
        }
    )
    assert factor_size(tube.points, tube.quads) < 0.5 * 6 * 100


def clamped_plate(n):
    mesh = surface_mesh(lambda u, v: (3 * u, v, 0), 3 * n, n)
    shells = [fem.Shell(0.01, materials.elastic())]
    return fem.Model(mesh, shells, [fem.Support("u0")], [fem.SurfaceLoad(pressure=1e-3)])


def test_a_model_too_large_for_memory_is_refused_with_the_estimate(monkeypatch):
    monkeypatch.setattr(memory, "machine_bytes", lambda: 10**9)
    with pytest.raises(InputError, match=r"181,800 unknowns needs about \d\.\d GB .* has 1\.0 GB"):
        fem.linear(clamped_plate(100))


def test_any_number_of_threads_gives_exactly_the_same(monkeypatch):
    model, found, tasks = clamped_plate(25), [], []
    monkeypatch.setattr(sharing, "_LEAST_FACTORS", 1000)
    for threads in (1, 2, 4, 8):
        monkeypatch.setenv("OMP_NUM_THREADS", str(threads))
        layout = Structure(model, large=False, plastic=False).layout
        tasks.append(len(sharing.front_stages(layout.fronts, threads)[0]))
        found.append(fem.nonlinear(model, first_step=1.0).steps[-1].motion)
    assert tasks[0] == 1
    assert tasks[-1] >= 8
    assert all(np.array_equal(found[0], motion) for motion in found)
