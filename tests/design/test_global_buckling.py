import math

import pytest

from benchmarks.design_examples import (
    BENDING,
    COMPRESSION,
    GLOBAL_CASES,
    UNEQUAL_I,
    global_factors,
    i_section,
    problem,
)
from shellcollapse.design.global_buckling import GlobalLoads

E, G = 210_000.0, 210_000.0 / 2.6


def critical(*given):
    member = problem(*given)
    return member.loading.at(GlobalLoads(member.member).lowest()[1])


@pytest.mark.parametrize("name", GLOBAL_CASES)
def test_closed_forms_match_finite_strips(name):
    closed, strips = global_factors(name)
    assert closed == pytest.approx(strips, rel=0.005)  # the strips also shear and distort


@pytest.mark.parametrize(("ends", "k"), [("pinned", 1.0), ("fixed", 0.5)])
def test_an_ipe_500_by_the_textbook(ends, k):
    """I_z = 2142 cm4 and I_w = 1249e3 cm6 are from the tables.

    Their I_t of 89.29 cm4 is by an approximate formula; sectionproperties solves it as 88.68.
    """
    ipe, euler = i_section(500, 200, 10.2, 16, 21), math.pi**2 * E * 2142e4 / (k * 8000) ** 2
    m_cr = euler * math.sqrt(1249e9 / 2142e4 + G * 88.68e4 / euler)
    assert critical(ipe, 235, COMPRESSION, 8000, ends).axial_force == pytest.approx(euler, 1e-3)
    assert critical(ipe, 235, BENDING, 8000, ends).moment == pytest.approx(m_cr, rel=2e-3)


def test_fixed_ends_are_pinned_in_the_plane_of_the_moment():
    tube = {"shape": "chs", "diameter": 100, "thickness": 5}
    euler = math.pi**2 * E * math.pi * (100**4 - 90**4) / 64 / 8000**2
    eccentric = critical(tube, 355, {"type": "both", "eccentricity": 1}, 8000, "fixed")
    assert eccentric.axial_force == pytest.approx(euler, rel=1e-3)


def test_a_cruciform_twists_at_g_j_over_r_squared():
    nodes, walls = [[0, 0], [80, 0], [0, 80], [-80, 0], [0, -80]], [[1, 2], [1, 3], [1, 4], [1, 5]]
    cross = {"shape": "custom", "nodes": nodes, "walls": walls, "thickness": 2}
    stress = critical(cross, 355, COMPRESSION, 2000).axial_force / 640
    assert stress == pytest.approx(G * (2 / 80) ** 2, rel=0.005)
    assert GlobalLoads(problem(cross, 355, COMPRESSION, 2000).member).column()[0] == "torsional"
    assert (
        GlobalLoads(problem(UNEQUAL_I, 355, COMPRESSION, 2000).member).column()[0]
        == "flexural-torsional"
    )
