"""Springs, couplings and following pressure. Closed forms are from Timoshenko and Gere."""

import math
from dataclasses import replace

import numpy as np
import pytest

from shellcollapse import InputError, fem, materials
from shellcollapse.fem.constraints import rigid_motions
from shellcollapse.fem.eigen import Stability
from shellcollapse.fem.matrix import to_sparse
from shellcollapse.fem.model import Coupling
from shellcollapse.fem.structure import Structure
from shellcollapse.mesh import Mesh, join, surface_mesh

E = 200_000.0
STEEL = materials.elastic(E, 0.0)
STRIP = surface_mesh(lambda u, v: (100 * u, 10 * v, 0), 40, 2)
RIGIDITY = E * 10 / 12
BEAM = fem.Model(STRIP, [fem.Shell(1.0, STEEL)], [fem.Support("u0")], [fem.EdgeLoad("u1", fz=0.1)])


def spreader(mesh, name, nodes, point):
    nodes = mesh.nodes(nodes) if isinstance(nodes, str) else nodes
    tied = rigid_motions(mesh.points[nodes] - point)[:, :3].reshape(-1, 6).T
    return Coupling(name, nodes, point, tied)


@pytest.mark.parametrize("ratio", [0.5, 20.0, math.inf])
def test_a_spring_props_a_cantilever(ratio):
    own = 3 * RIGIDITY / 100**3
    mean = np.outer([0.25, 0.5, 0.25], [0, 0, 1, 0, 0, 0])
    for spring in fem.Spring("u1", mean, ratio * own), fem.Spring("u1", "uz", ratio * own / 3):
        found = fem.linear(replace(BEAM, supports=[*BEAM.supports, spring]))
        assert found.displacement("u1", "uz") * own == pytest.approx(1 / (1 + ratio), abs=1e-3)
        assert found.spring_forces == pytest.approx([-1 / (1 + 1 / ratio)], rel=1e-3)
        assert found.reaction("u1", "uz") + found.reaction("u0", "uz") == pytest.approx(-1.0)


def test_a_column_on_an_elastic_foundation_buckles_in_two_waves():
    modulus = 16 * np.pi**4 * RIGIDITY / 100**4
    rows = np.arange(len(STRIP.points)).reshape(-1, 3)
    mean = np.outer([0.25, 0.5, 0.25], [0, 0, 1, 0, 0, 0])
    supports = [fem.Support("u0", "ux uy uz"), fem.Support("u1", "uy uz")]
    supports += [fem.Spring(row, mean, 2.5 * modulus) for row in rows]
    model = replace(BEAM, supports=supports, loads=[fem.EdgeLoad("u1", fx=-0.1)])
    assert fem.buckling(model).factors == pytest.approx(8 * np.pi**2 * RIGIDITY / 1e4, rel=0.01)


def test_a_pinned_bar_on_a_spring_buckles_at_k_l():
    """The spring and the force are on a rigid body, away from its reference node."""
    end, tip = fem.RigidBody("end", "u1", (60.0, 5.0, 20.0)), STRIP.node_at(100, 5, 0)
    supports = [fem.Support("u0", "ux uy uz"), fem.Spring(tip, "uz", 1.0)]
    model = replace(BEAM, supports=supports, loads=[fem.NodalLoad(tip, fx=-1)], rigid_bodies=[end])
    assert fem.buckling(model).factors == pytest.approx([100.0], rel=1e-4)


def test_springs_and_couplings_count_in_the_check_for_a_mechanism():
    springs = [fem.Spring("u0", name, 1e3) for name in ("ux", "uy", "uz", "ry")]
    assert fem.linear(replace(BEAM, supports=springs)).spring_forces[2] == pytest.approx(-1.0)
    with pytest.raises(InputError, match="the model is free to slide along y; hold"):
        fem.linear(replace(BEAM, supports=[springs[0], *springs[2:]]))
    on_a_line = spreader(STRIP, "tip", "u1", (100.0, 5.0, 0.0))
    with pytest.raises(InputError, match=r"around \(100, 5, 0\) is free to turn .* \(0, 1, 0\)"):
        fem.linear(replace(BEAM, rigid_bodies=[on_a_line]))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"supports": [fem.Spring("u1", np.ones((2, 6)), 1.0)]}, "each of its 3 different nodes"),
        ({"supports": [fem.Spring("u1", "uw", 1.0)]}, "'uw' is not a freedom"),
        ({"rigid_bodies": [Coupling("c", "u1", (0, 0, 0), np.eye(6))]}, "ties of coupling 'c'"),
    ],
)
def test_bad_weights_and_ties_are_refused(changes, message):
    with pytest.raises(InputError, match=message):
        fem.linear(replace(BEAM, **changes))


def i_beam_on_forks(loads, length=6000.0, along=40):
    """300 x 150 x 10 on the centre lines."""
    mesh = join(
        {
            "web": surface_mesh(lambda u, v: (length * u, 0, 300 * v - 150), along, 4),
            "top": surface_mesh(lambda u, v: (length * u, 150 * v - 75, 150), along, 4),
            "foot": surface_mesh(lambda u, v: (length * u, 150 * v - 75, -150), along, 4),
        }
    )
    forks = []
    for name, x in ("near", 0.0), ("far", length):
        nodes = np.flatnonzero(mesh.points[:, 0] == x)
        _, y, z = mesh.points[nodes].T
        warping = np.outer(y * z, [1, 0, 0]).ravel()
        tied = np.eye(warping.size) - np.outer(warping, warping) / (warping @ warping)
        forks.append(Coupling(name, nodes, (x, 0.0, 0.0), tied))
    supports = [fem.Support("near", "ux uy uz rx"), fem.Support("far", "uy uz rx")]
    return fem.Model(mesh, [fem.Shell(10.0, STEEL)], supports, loads, forks)


END_MOMENTS = [fem.NodalLoad("near", my=1e6), fem.NodalLoad("far", my=-1e6)]
MINOR, MAJOR = 2 * 10 * 150**3 / 12 + 300 * 1e3 / 12, 10 * 300**3 / 12 + 3000 * 150**2


def test_a_beam_on_forks_buckles_at_the_classical_moment():
    euler = np.pi**2 * E * MINOR / 6000**2
    expected = np.sqrt(euler * (E / 2 * 600 * 1e3 / 3 + euler * 150**2))
    model = i_beam_on_forks(END_MOMENTS)
    # Held against warping it would be 30% stronger; 2% covers the web's distortion.
    assert 1e6 * fem.buckling(model).factors == pytest.approx([expected], rel=0.02)
    rigid = [replace(fork, tied=np.eye(len(fork.tied))) for fork in model.rigid_bodies]
    held = replace(model, rigid_bodies=rigid)
    borrowed = Stability(held, Stability(model)).lowest(1).factors
    assert borrowed == pytest.approx(fem.buckling(held).factors, rel=1e-4)


def test_forks_turn_a_beam_into_an_arc_as_quickly_as_rigid_plates_do():
    moment = 2 * 0.5 * E * MINOR / 6000  # half a radian at each end
    loads = [fem.NodalLoad("near", mz=moment), fem.NodalLoad("far", mz=-moment)]
    model = i_beam_on_forks(loads, along=20)
    plates = [fem.RigidBody(fork.name, fork.nodes, fork.point) for fork in model.rigid_bodies]
    path, plated = fem.nonlinear(model), fem.nonlinear(replace(model, rigid_bodies=plates))
    assert path.displacement("near", "rz")[-1] == pytest.approx(0.5, rel=0.01)
    assert path.iterations <= 1.2 * plated.iterations


def test_a_spread_force_keeps_its_lever():
    """A force e beyond the tip, on a rigid arm: k e tan(k L) = 1."""
    mesh = join({"a": STRIP, "b": surface_mesh(lambda u, v: (100, 10 * u, v), 2, 1)})
    arm = spreader(mesh, "arm", "b", (100 + 400 / np.pi, 5.0, 0.0))
    shells = [fem.Shell(1.0, STEEL), fem.Shell(5.0, STEEL, "b")]
    model = fem.Model(mesh, shells, [fem.Support("a.u0")], [fem.NodalLoad("arm", fx=-1.0)], [arm])
    assert fem.buckling(model).factors == pytest.approx(RIGIDITY * (np.pi / 400) ** 2, rel=0.005)


def ring(follower):
    mesh = surface_mesh(
        lambda u, v: (100 * np.cos(np.pi / 2 * u), 100 * np.sin(np.pi / 2 * u), 5 * v), 32, 1
    )
    supports = [fem.Symmetry("u0", "y"), fem.Symmetry("u1", "x")]
    supports += [fem.Symmetry("v0", "z"), fem.Symmetry("v1", "z")]
    load = fem.SurfaceLoad(pressure=E / 12 / 100**3, follower=follower)
    return fem.Model(mesh, [fem.Shell(1.0, STEEL)], supports, [load])


@pytest.mark.filterwarnings("ignore::shellcollapse.fem.AnalysisWarning")
@pytest.mark.parametrize(("follower", "expected"), [(True, 3.0), (False, 4.0)])
def test_a_ring_buckles_under_pressure(follower, expected):
    model = ring(follower)
    modes = fem.buckling(model)
    assert modes.factors == pytest.approx([expected], rel=0.005)
    # At half the critical pressure a small ovality w grows by w p / (3 - 3 p / p_cr).
    oval = replace(model, mesh=model.mesh.moved(0.05 * modes.shapes[0, :, :3]))
    end = fem.nonlinear(oval, load_factor=expected / 2).steps[-1]
    change = end.displacement("u0", "ux") - end.displacement("u1", "uy")
    assert abs(change) == pytest.approx(0.1 * expected / 3, rel=0.02)


@pytest.mark.parametrize("large", [True, False])
@pytest.mark.parametrize("driven", [True, False])
def test_tangent_and_load_match_finite_differences(large, driven):
    """Everything at once, on nodes that are supported, driven, tied twice or on a rigid body."""
    rng = np.random.default_rng(0)
    flat = surface_mesh(lambda u, v: (100 * u, 80 * v, 0), 3, 2)
    mesh = Mesh(flat.points + rng.uniform(-5, 5, flat.points.shape), flat.quads, flat.node_sets)
    bodies = [
        Coupling("a", [0, 4, 5, 10], (10.0, 20.0, 30.0), rng.normal(size=(9, 12))),
        fem.RigidBody("end", "u1", (120.0, 30.0, 10.0)),
        spreader(mesh, "b", [3, 4, 7, 11], (50.0, 0.0, -20.0)),
    ]
    supports = [
        fem.Support(0),
        fem.Prescribed(5, "uz", 0.3 * driven),
        fem.Prescribed("end", "uy", 0.2 * driven),
        fem.Spring([1, 5, 9, 10], rng.normal(size=(4, 6)), 1e5),
        fem.Spring("a", "rx", 1e8),
    ]
    loads = [
        fem.SurfaceLoad(pressure=300.0, follower=not driven),
        fem.NodalLoad("b", fx=1e4, my=1e5),
    ]
    loads.append(fem.SurfaceLoad(pressure=200.0, follower=not driven, constant=True))
    model = fem.Model(mesh, [fem.Shell(1.0, STEEL)], supports, loads, bodies)
    structure = Structure(model, large=large, plastic=False)
    size, state = structure.layout.size, structure.at_rest()
    state = structure.advance(state, structure.nodal(0.1 * rng.normal(size=size), state), 0.5)

    def residual(move, step=0.0):
        moved = structure.advance(state, structure.nodal(move, state, step), step)
        return structure.layout.gather(structure.respond(moved).residual)

    columns = np.array([(residual(h) - residual(-h)) / 2e-5 for h in 1e-5 * np.eye(size)])
    falling = (residual(np.zeros(size), -1e-5) - residual(np.zeros(size), 1e-5)) / 2e-5
    load = structure.layout.gather(structure.respond(state).load)
    matrix = to_sparse(structure.layout, structure.values).toarray()
    scale = np.sqrt(np.abs(np.diag(matrix)))
    assert np.abs(((columns + columns.T) / 2 - matrix) / np.outer(scale, scale)).max() < 1e-6
    assert load == pytest.approx(falling, rel=1e-5, abs=10.0)  # round-off in forces of 1e10
