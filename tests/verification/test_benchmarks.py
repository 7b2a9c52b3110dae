"""Coarse versions of docs/verification."""

import pytest

from benchmarks.references import rows
from benchmarks.verification import large_rotation, linear, plasticity, stability

pytestmark = pytest.mark.filterwarnings("ignore::shellcollapse.fem.AnalysisWarning")


@pytest.mark.parametrize(
    "row",
    [row for row in rows("linear_mitc4") if row["N"] in ("4", "8")],
    ids=lambda row: f"{row['problem']}-{row['thickness']}-{row['N']}",
)
def test_linear_problems_are_as_close_as_the_published_mitc4(row):
    found = linear.PROBLEMS[row["problem"]](float(row["thickness"]), int(row["N"]))
    ratio = found / float(row["reference_displacement"])
    assert abs(ratio - 1) <= abs(float(row["MITC4"]) - 1) + linear.REFERENCE_SCATTER


def test_a_plate_does_not_lock_as_it_thins():
    thick, thin = (linear.square_plate(t, 8, "ux uy uz rx ry rz") for t in (2e-2, 2e-4))
    assert thin == pytest.approx(thick, rel=0.005)


def test_the_pinched_cylinder_does_not_depend_on_its_orientation():
    first, *others = (linear.pinched_cylinder(3.0, 8, turn) for turn in range(3))
    assert others == pytest.approx([first, first], rel=1e-8)


@pytest.mark.parametrize(
    ("name", "n"),
    [
        ("cantilever", 8),
        ("roll-up", 32),
        ("slit plate", 6),
        ("hemisphere", 20),
        ("pulled cylinder", 20),
        ("semi-cylinder", 20),
        ("thick roof", 8),
        ("thin roof", 12),
    ],
)
def test_sze_curves_are_within_two_per_cent_of_their_range_at_any_drilling_weight(name, n):
    runs = [large_rotation.PROBLEMS[name][0](n, weight) for weight in (0.1, 1.0, 10.0)]
    assert [curves.path.status for curves in runs] == ["target"] * 3
    assert max(curves.error for curves in runs) < 0.02


def test_the_pinched_cylinder_follows_sze_until_its_fold_needs_a_fine_mesh():
    curves = large_rotation.pinched_cylinder(32, 1.0, last=0.1)
    assert curves.path.status == "target"
    assert curves.ours[1, -1] == pytest.approx(curves.reference[1, -1], rel=0.02)


@pytest.mark.parametrize("weight", [0.1, 10.0])
@pytest.mark.parametrize("faceted", [False, True])
def test_drilling_releases_neither_a_held_rotation_nor_a_kink_of_a_coarse_mesh(faceted, weight):
    """Nodes that spin about their normals show as bifurcations, and as 10% more deflection."""
    curves = large_rotation.semi_cylinder(12, weight, faceted)
    assert curves.path.status == "target"
    assert {event.kind for event in curves.path.events} <= {"limit_point"}
    assert curves.ours[1, -1] == pytest.approx(curves.reference[1, -1], rel=0.02)


def test_nafems_plane_stress_plasticity():
    assert plasticity.nafems_point(10) == pytest.approx(plasticity.NAFEMS_STRESSES, abs=1e-4)


@pytest.mark.parametrize("points", [5, 9])
def test_a_strip_reaches_its_plastic_moment(points):
    assert plasticity.strip_moment(0.9, points) == pytest.approx(0.6)
    assert plasticity.strip_moment(20.0, points) == pytest.approx(1 - 1 / 3 / 20**2, rel=0.002)


def test_limit_load_of_a_disc():
    assert plasticity.disc_limit(4) == pytest.approx(plasticity.disc_limit_exact(), rel=0.01)


@pytest.mark.parametrize("slenderness", [1.0, 1.5, 2.0])
def test_a_compressed_plate_follows_winter(slenderness):
    # Winter's curve is a mean through tests that scatter by about 10%.
    expected = plasticity.winter(slenderness)
    assert plasticity.plate_strength(slenderness, 12) == pytest.approx(expected, rel=0.1)


@pytest.mark.parametrize("name", stability.BUCKLING)
def test_buckling_loads_converge_to_the_classical_ones(name):
    problem, expected = stability.BUCKLING[name]
    coarse, fine = problem(12), problem(24)
    assert fine + (fine - coarse) / 3 == pytest.approx(expected, rel=0.005)


def test_a_long_tube_flattens_at_the_limit_moment_of_ring_theory():
    assert stability.tube_limit(12) == pytest.approx(stability.tube_limit_exact(), rel=0.02)
