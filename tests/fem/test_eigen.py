from dataclasses import replace

import numpy as np
import pytest
import scipy.linalg

from benchmarks.verification.stability import column_model, compressed_plate
from shellcollapse import fem, materials
from shellcollapse.fem.eigen import Stability
from shellcollapse.fem.matrix import to_sparse
from shellcollapse.fem.statics import linear_state
from shellcollapse.fem.structure import Structure
from shellcollapse.mesh import join, surface_mesh

STEEL = materials.elastic()


@pytest.mark.parametrize("load", [1e-9, 1e-3, 1.0, 2.0, 1e3, 1e9])
def test_a_column_buckles_at_the_euler_loads_whatever_the_reference_load(load):
    modes = fem.buckling(column_model(64, STEEL, load), 4)
    # One 4 is sideways, as a cantilever of 16 times the stiffness.
    # 1% covers the mesh; a skipped mode would be 125% out or more.
    assert modes.factors * load == pytest.approx([1, 4, 4, 9], rel=0.01)
    assert modes.shapes[0, ::3, 2] == pytest.approx(np.sin(np.linspace(0, np.pi, 65)), abs=1e-3)


@pytest.mark.parametrize("near", [1e-6, 0.5, 1.0, 1.06, 4.0, 50.0, 1e12, np.inf])
def test_a_wrong_estimate_of_the_lowest_factor_does_no_harm(near):
    modes = Stability(column_model(64, STEEL, 1.0)).lowest(2, near=near)
    assert modes.factors == pytest.approx([1, 4], rel=0.01)


def test_a_good_estimate_leaves_one_factorisation_to_search_and_one_to_prove():
    stability = Stability(compressed_plate(3000.0, 200.0, fem.Shell(1.0, STEEL), 60, 4))
    lowest, before = stability.lowest(1).factors[0], stability.structure.factor.count
    assert before <= 5
    stability.lowest(1, near=1.04 * lowest)
    assert stability.structure.factor.count == before + 2


def test_a_model_in_tension_has_no_mode():
    assert fem.buckling(column_model(16, STEEL, -1.0)).factors.size == 0


def test_constant_loads_act_in_full():
    model = column_model(64, STEEL, 0.1)
    held = replace(column_model(64, STEEL, 0.6).loads[0], constant=True)
    assert fem.buckling(replace(model, loads=[*model.loads, held])).factors == pytest.approx(
        [4.0], rel=0.005
    )


def dense_factors(model):
    structure = Structure(model, large=False, plastic=False)
    state, matrices = linear_state(structure, 1.0), []
    for buckling in (True, False):
        structure.respond(state, buckling=buckling)
        matrices.append(to_sparse(structure.layout, structure.values).toarray())
    return 1.0 / scipy.linalg.eigvalsh(-matrices[0], matrices[1])[::-1]


def test_a_cluster_and_plus_minus_pairs_match_a_dense_solver():
    plate = compressed_plate(3000.0, 200.0, fem.Shell(1.0, STEEL), 60, 4)
    couple = [fem.NodalLoad(300, fx=1.0), fem.NodalLoad(304, fx=-1.0)]
    for model in (plate, replace(plate, loads=couple)):
        expected = dense_factors(model)[:8]
        assert expected[1] < 1.01 * expected[0]
        assert fem.buckling(model, 8).factors == pytest.approx(expected, rel=1e-6)


def test_repeated_factors_are_all_found():
    """Four equal columns that do not touch."""
    one = surface_mesh(lambda u, v: (1000 * u, 20 * v, 0), 20, 1)
    mesh = join({str(k): one.moved(np.array([0.0, 50.0 * k, 0.0])) for k in range(4)})
    supports = [fem.Support(f"{k}.u0") for k in range(4)]
    loads = [fem.EdgeLoad(f"{k}.u1", fx=-1.0) for k in range(4)]
    factors = fem.buckling(fem.Model(mesh, [fem.Shell(2.0, STEEL)], supports, loads), 5).factors
    assert factors / factors[0] == pytest.approx([1, 1, 1, 1, 9], rel=0.02)


def test_a_plate_of_50_000_unknowns_buckles_in_one_call():
    model = compressed_plate(2800.0, 200.0, fem.Shell(0.5, STEEL), 336, 24)
    assert 6 * len(model.mesh.points) > 50_000
    euler = np.pi**2 * 210_000 / (12 * (1 - 0.3**2)) * (0.5 / 200) ** 2
    assert fem.buckling(model).factors[0] / euler == pytest.approx(4.0, rel=0.005)
