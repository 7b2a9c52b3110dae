from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.transform import Rotation

from shellcollapse import fem, materials
from shellcollapse.fem.fields import von_mises
from shellcollapse.fem.matrix import to_sparse
from shellcollapse.fem.structure import Structure
from shellcollapse.fem.tangent import Tangent
from shellcollapse.mesh import Mesh, surface_mesh

seeds = st.integers(0, 10_000)
elements = pytest.mark.parametrize("element", ["mitc4", "enhanced"])
E, NU = 210_000.0, 0.3
THEORIES = [
    {},
    {"element": "enhanced"},
    {"strain": "finite"},
    {"element": "enhanced", "strain": "finite"},
]
# The distorted patch of MacNeal and Harder (1985).
PATCH = Mesh(
    np.pad(
        [(0, 0), (240, 0), (240, 120), (0, 120), (40, 20), (180, 30), (160, 80), (80, 80)],
        ((0, 0), (0, 1)),
    ),
    np.array([(0, 1, 5, 4), (1, 2, 6, 5), (2, 3, 7, 6), (3, 0, 4, 7), (4, 5, 6, 7)]),
)


def warped(seed, n=1):
    mesh = surface_mesh(lambda u, v: (100 * u, 80 * v, 0), n, n)
    noise = np.random.default_rng(seed).uniform(-12, 12, mesh.points.shape) / n
    return Mesh(mesh.points + noise, mesh.quads, mesh.node_sets)


def patch_solution(exact, t, element):
    supports = [
        fem.Prescribed(node, name, exact[node, i])
        for node in range(4)
        for i, name in enumerate(("ux", "uy", "uz", "rx", "ry", "rz"))
    ]
    return fem.linear(
        fem.Model(PATCH, [fem.Shell(t, materials.elastic())], supports, element=element)
    )


def invariants(stress):
    xx, yy, xy = np.moveaxis(stress, -1, 0)
    return np.column_stack([xx + yy, xx * yy - xy**2])


def hooke(xx, yy, xy):
    return E / (1 - NU**2) * np.array([xx + NU * yy, yy + NU * xx, (1 - NU) / 2 * xy])


@elements
def test_membrane_patch(element):
    x, y, _ = PATCH.points.T
    exact = np.zeros((8, 6))
    exact[:, 0], exact[:, 1], exact[:, 5] = 1e-3 * x + 2e-4 * y, 8e-4 * x - 4e-4 * y, 3e-4
    found = patch_solution(exact, 1.0, element)
    assert found.motion == pytest.approx(exact, abs=1e-12)
    expected = invariants(np.tile(hooke(1e-3, -4e-4, 1e-3), (5, 1)))
    assert invariants(found.stress[:, 1]) == pytest.approx(expected)


@pytest.mark.parametrize("t", [10.0, 0.1])
@elements
def test_bending_patch(t, element):
    x, y, _ = PATCH.points.T
    exact = np.zeros((8, 6))
    exact[:, 2] = 1e-5 * (x * x + x * y + 2 * y * y) / 2
    exact[:, 3], exact[:, 4] = 1e-5 * (x / 2 + 2 * y), -1e-5 * (x + y / 2)
    found = patch_solution(exact, t, element)
    assert found.motion == pytest.approx(exact, abs=1e-9)
    expected = invariants(np.tile(-t / 2 * hooke(1e-5, 2e-5, 1e-5), (5, 1)))
    assert invariants(found.stress[:, 2]) == pytest.approx(expected)


def test_one_element_through_the_depth_bends_in_its_plane_like_a_beam():
    mesh = surface_mesh(lambda u, v: (100 * u, 10 * v, 0), 2, 1)
    supports = [fem.Support("u0", "ux uz rx ry"), fem.Support(0, "uy")]
    loads = [fem.NodalLoad(4, fx=1.0), fem.NodalLoad(5, fx=-1.0)]
    found = fem.linear(fem.Model(mesh, [fem.Shell(0.01, materials.elastic())], supports, loads))
    assert found.displacement("u1", "uy") == pytest.approx(
        10 * 100**2 / (2 * E * 10 / 12), rel=1e-5
    )


@given(seeds, st.sampled_from([1, 2]), st.sampled_from(THEORIES))
def test_there_are_exactly_six_zero_energy_modes(seed, n, theory):
    model = fem.Model(warped(seed, n), [fem.Shell(5.0, materials.elastic())], **theory)
    structure = Structure(model, large=True, plastic=False)
    structure.respond(structure.at_rest())
    values = np.linalg.eigvalsh(to_sparse(structure.layout, structure.values).toarray())
    assert np.abs(values[:6]).max() < 1e-13 * values[-1]
    assert values[6] > 1e-8 * values[-1]


@given(seeds, st.floats(0.1, 6.0), st.sampled_from(THEORIES))
def test_a_large_rigid_rotation_causes_no_stress(seed, angle, theory):
    mesh = warped(seed, 2).smoothed(45)
    model = fem.Model(mesh, [fem.Shell(5.0, materials.perfectly_plastic(275.0))], **theory)
    structure = Structure(model, large=True, plastic=True)
    axis = np.random.default_rng(seed).normal(size=3)
    spin = angle * axis / np.linalg.norm(axis)
    moves = Rotation.from_rotvec(spin).apply(mesh.points) - mesh.points + 50.0
    state = structure.advance(structure.at_rest(), np.hstack([moves, np.tile(spin, (9, 1))]), 0.0)
    response = structure.respond(state)
    assert np.abs(response.strains).max() < 1e-13
    assert np.abs(response.residual).max() < 1e-4


@pytest.mark.parametrize(
    "material",
    [
        materials.perfectly_plastic(275.0),
        materials.linear_hardening(275.0, 5000.0),
        materials.ramberg_osgood(275.0, 600.0, 6.0),
    ],
)
@pytest.mark.parametrize("large", [True, False])
@pytest.mark.parametrize("theory", THEORIES)
def test_tangent_matches_finite_differences_in_the_plastic_range(material, large, theory):
    """With a rigid body, a force on its arm, and moments that have no potential."""
    loads = [fem.NodalLoad("u1", fx=2e4, fz=3e4), fem.NodalLoad("end", mx=4e5, my=-2e5, mz=1e5)]
    loads.append(fem.NodalLoad(4, mx=1e4, mz=3e4))
    body = fem.RigidBody("end", "u1", (120.0, 30.0, 10.0))
    model = fem.Model(
        warped(1, 2).smoothed(45),
        [fem.Shell(4.0, material)],
        [fem.Support(0)],
        loads,
        [body],
        **theory,
    )
    structure = Structure(model, large=large, plastic=True)
    rng, size = np.random.default_rng(2), structure.layout.size
    state = structure.at_rest()
    for _ in range(2):  # the second move starts from a plastic history
        state = replace(state, history=structure.respond(state).history)
        state = structure.advance(state, structure.nodal(0.15 * rng.normal(size=size), state), 0.5)

    def residual(move):
        moved = structure.advance(state, structure.nodal(move, state), 0.0)
        return structure.layout.gather(structure.respond(moved).residual)

    step = 3e-6  # where the differences' round-off and truncation errors are about equal
    columns = np.array([(residual(h) - residual(-h)) / (2 * step) for h in step * np.eye(size)])
    if large:  # away from equilibrium, the unbalanced moments turn with their nodes
        for rows, moment in zip(
            structure.layout.equations[:, 3:], structure.respond(state).residual[:, 3:], strict=True
        ):
            if rows[0] >= 0:
                columns[np.ix_(rows, rows)] += 0.5 * np.cross(moment, np.eye(3))
    after = replace(state, history=structure.respond(state).history)
    assert np.mean(after.plastic_strain > state.plastic_strain) > 0.5
    matrix = to_sparse(structure.layout, structure.values).toarray()
    assert (columns + columns.T) / 2 == pytest.approx(matrix, abs=1e-7 * np.abs(matrix).max())
    loads = rng.normal(size=(3, size))  # the skew part shows only in a solution
    assert Tangent(structure, state).solve(loads) @ columns == pytest.approx(loads, abs=0.02)


@pytest.mark.filterwarnings("ignore::shellcollapse.fem.AnalysisWarning")
@pytest.mark.parametrize("reverse", [False, True])
def test_the_face_in_more_tension_yields_first_whatever_the_node_order(reverse):
    mesh = surface_mesh(lambda u, v: (100 * u, 10 * v, 0), 4, 1)
    mesh = replace(mesh, quads=mesh.quads[:, [1, 0, 3, 2]] if reverse else mesh.quads)
    # N/A = 100 and M/W = 100; my > 0 at the tip stretches the face at +z.
    model = fem.Model(
        mesh,
        [fem.Shell(2.0, materials.perfectly_plastic(275.0, poisson_ratio=0.0))],
        [fem.Support("u0")],
        [fem.EdgeLoad("u1", fx=200.0, my=100.0 * 4 / 6)],
    )
    path = fem.nonlinear(model, geometry=False, load_factor=1.45)
    assert [(e.kind, e.load_factor) for e in path.events] == [("first_yield", pytest.approx(1.375))]
    upper, lower = (0, 2) if reverse else (2, 0)
    assert von_mises(path.steps[-1].stress[:, upper]) == pytest.approx(275.0, rel=1e-3)
    assert np.abs(path.steps[-1].stress[:, lower, 0]).max() < 20.0


@pytest.mark.parametrize("sign", [1, -1])
def test_a_bar_follows_the_engineering_curve_in_tension_and_compression(sign):
    """Yun and Gardner's curve for f_y = 250 and f_u = 400 has its knees at 0.015 and 0.0675."""
    mesh = surface_mesh(lambda u, v: (10 * u, 10 * v, 0), 1, 1)
    model = fem.Model(
        mesh,
        [fem.Shell(1.0, materials.quad_linear(250.0, 400.0, elastic_modulus=200_000.0))],
        [
            fem.Support([0, 1, 2, 3], "uz rx ry"),
            fem.Support("u0", "ux"),
            fem.Support("v0", "uy"),
            fem.Prescribed("u1", "ux", sign * 0.4),
        ],
    )
    path = fem.nonlinear(model, control="load")
    strain, stress = 0.04 * path.load_factors, sign * path.reaction("u1", "ux") / 10
    expected = np.interp(strain, [0, 0.00125, 0.015, 0.0675], [0, 250, 250, 343.75])
    assert strain[-1] == pytest.approx(0.04)
    assert stress == pytest.approx(expected, rel=1e-4)
