"""Closed forms and coefficients are the classical ones, as in Timoshenko and Gere."""

import math
from dataclasses import replace

import numpy as np
import pytest
from members.beam_members import (
    CHANNEL,
    FIXED,
    FORK,
    FREE,
    I_BEAM,
    PINNED,
    RIGID,
    ZED,
    E,
    G,
    L,
    member,
    member_of,
    uniform,
)
from scipy.optimize import brentq
from scipy.special import j1, y1

from benchmarks.member_references import UNITS, case_of, collapse_rows, elastic_rows
from shellcollapse.cases.material_table import MaterialTable
from shellcollapse.design.global_buckling import GlobalLoads
from shellcollapse.errors import InputError
from shellcollapse.members.buckling import member_modes, unbraced_lengths
from shellcollapse.members.forces import Force
from shellcollapse.members.member import plain_ends
from shellcollapse.members.supports import End, Restraint, Support
from shellcollapse.sections import shapes
from shellcollapse.sections.geometry import Section, Wall
from shellcollapse.sections.properties import properties

GROSS = properties(I_BEAM)
EULER = math.pi**2 * E * GROSS.i_z / L**2
ROWS = {name: row for name, row in elastic_rows().items() if row["beam_theory"]}
SECTIONS = {
    "i": I_BEAM,
    "channel": CHANNEL,
    "zed": ZED,
    "hat": shapes.hat(80, 60, 3, 25),
    "angle": shapes.angle(120, 80, 6),
    "rhs": shapes.rhs(200, 50, 4, 4),
}


def lowest(beam):
    return member_modes(beam, 1)[0].factor


@pytest.mark.parametrize("name", ROWS)
def test_the_reference_members(name):
    """The references have five figures. Those of the channel leave out its walls' own b t^3 / 12,
    which is 0.11% of its minor inertia."""
    row = ROWS[name]
    beam = member_of(case_of(row))
    mode = member_modes(beam, 1)[0]
    load = mode.factor / (1.0 if beam.forces else UNITS[row["unit"]])
    assert load == pytest.approx(
        float(row["beam_theory"]), rel=1e-4 if row["shape"] == "i" else 1.2e-3
    )
    kinds = {"channel_long": "flexural"} | dict.fromkeys(
        ("channel_short", "channel_medium"), "flexural_torsional"
    )
    assert mode.kind == kinds.get(name, "lateral_torsional")


@pytest.mark.parametrize("name", SECTIONS)
@pytest.mark.parametrize(
    ("ends", "actions"),
    [
        ("fork", {"n": 1.0}),
        ("fork", {"m_y": 1.0}),
        ("fork", {"m_z": -1.0}),
        ("fork", {"n": 1.0, "m_y": -40.0, "m_z": 15.0}),
        ("fork", {"m_y": 1.0, "held": 5e3}),
        ("fixed", {"n": 1.0}),
    ],
)
def test_uniform_members_have_the_design_rules_critical_loads(name, ends, actions):
    beam = member(SECTIONS[name], length=3000.0, **actions)
    beam = replace(beam, ends=plain_ends(ends, beam.loading.reference))
    assert lowest(beam) == pytest.approx(GlobalLoads(beam).lowest()[1], rel=1e-5)


@pytest.mark.parametrize(
    ("ends", "ratio"),
    [
        ((FIXED, FREE), 0.25),
        ((FREE, FIXED), 0.25),
        ((FIXED, PINNED), (4.493409 / math.pi) ** 2),
        ((End("pinned", True, False),) * 2, 4.0),
        ((End("pinned", False, True),) * 2, 1.0),
    ],
)
def test_columns_with_unlike_ends(ends, ratio):
    modes = member_modes(member(ends=ends, n=EULER))
    assert next(m.factor for m in modes if m.kind == "flexural") == pytest.approx(ratio, rel=1e-6)


@pytest.mark.parametrize("offset", [100.0, 1500.0])
def test_rigid_arms_to_the_pins(offset):
    """The symmetric mode is a cosine whose end tangents meet the pins: k a tan(k L / 2) = 1."""
    k = brentq(lambda k: k * offset * math.tan(0.5 * k * L) - 1.0, 0.0, 0.999999 * math.pi / L)
    column = member(ends=(replace(PINNED, offset=offset),) * 2, n=1.0)
    assert lowest(column) == pytest.approx(k**2 * E * GROSS.i_z, rel=1e-6)


@pytest.mark.parametrize(("end", "waves"), [(FORK, 1), (PINNED, 2)])
def test_plates_stop_the_warping_of_a_column_that_twists(end, waves):
    held = Restraint(None, "centroid", y=RIGID)
    mode = member_modes(member(ends=(end, end), n=1.0, restraints=(held,)))[0]
    stiffness = G * GROSS.torsion_constant + E * GROSS.warping_constant * (waves * math.pi / L) ** 2
    assert mode.factor == pytest.approx(stiffness * GROSS.area / (GROSS.i_y + GROSS.i_z), rel=1e-6)
    assert (mode.kind, mode.half_waves) == ("torsional", 1)


def test_a_cruciform_twists_in_one_half_wave_first_though_all_have_one_load():
    nodes = ((0, 0), (100, 0), (0, 100), (-100, 0), (0, -100))
    cross = Section(nodes, tuple(Wall(0, tip, 4.0) for tip in range(1, 5)))
    modes = member_modes(member(cross, n=1600.0, length=1000.0), 3)
    assert [m.factor for m in modes] == pytest.approx([G * 0.04**2] * 3, rel=1e-3)
    assert [(m.kind, m.half_waves) for m in modes] == [("torsional", n) for n in (1, 2, 3)]


@pytest.mark.parametrize(
    ("ends", "parts", "coefficient"),
    [
        ((FORK, FORK), {"forces": (Force(1.0 / L, L / 2),)}, 16.94),
        ((FORK, FORK), {"forces": uniform(1.0 / L**2)}, 28.3),
        ((FIXED, FREE), {"forces": (Force(1.0 / L, L),)}, 4.013),
        ((FIXED, FREE), {"forces": uniform(1.0 / L**2)}, 12.85),
        ((FIXED, FREE), {"m_y": 1.0}, math.pi / 2),
        ((FREE, FIXED), {"m_y": 1.0}, math.pi / 2),
    ],
)
def test_narrow_beams(ends, parts, coefficient):
    strip = Section(((0, -100), (0, 100)), (Wall(0, 1, 5.0),))
    rigidity = math.sqrt(E * 200 * 5**3 / 12 * G * 200 * 5**3 / 3)
    assert lowest(member(strip, ends, **parts)) == pytest.approx(
        coefficient * rigidity / L, rel=1e-3
    )


@pytest.mark.parametrize("waves", [2, 7, 20])
def test_a_column_on_an_elastic_bed(waves):
    bed = Restraint(None, "centroid", waves**4 * EULER * (math.pi / L) ** 2, RIGID, RIGID)
    mode = member_modes(member(n=EULER, restraints=(bed,)))[0]
    assert (mode.factor, mode.half_waves) == (pytest.approx(2.0 * waves**2, rel=1e-5), waves)


@pytest.mark.parametrize("bays", [2, 5, 30, 40])
def test_braces_shorten_a_column(bays):
    tolerance = 1e-5 if bays < 32 else 1e-3  # many short bays have one element each
    braces = Restraint(tuple(L * n / bays for n in range(1, bays)), "centroid", RIGID, RIGID, RIGID)
    mode = member_modes(member(n=EULER, restraints=(braces,)))[0]
    assert (mode.factor, mode.half_waves) == (pytest.approx(bays**2, rel=tolerance), 1)


def test_a_conical_column():
    """If I grows as the cube of the diameter, Bessel functions of order one solve it."""
    cone = member(shapes.chs(201, 1), far_section=shapes.chs(101, 1), n=1.0)
    root = brentq(lambda u: j1(u) * y1(u * 2**0.5) - y1(u) * j1(u * 2**0.5), 5.0, 10.0)
    assert lowest(cone) == pytest.approx(E * math.pi * 100.0**3 * (root / (4.0 * L)) ** 2, rel=2e-4)


def test_a_force_and_the_reaction_beneath_it_tip_a_section_over():
    prop = Restraint((L / 2,), "bottom", z=RIGID)
    beam = member(forces=(Force(1.0, L / 2, at="top"),), restraints=(prop,))
    decay = math.sqrt(E * GROSS.warping_constant / (G * GROSS.torsion_constant))
    stiffness = 2.0 * G * GROSS.torsion_constant / (L / 2 - decay * math.tanh(L / 2 / decay))
    assert [mode.factor for mode in member_modes(beam)] == pytest.approx(
        [stiffness / 289.0], rel=1e-6
    )


@pytest.mark.parametrize("tube", [shapes.chs(100, 3), shapes.rhs(100, 100, 4, 4)])
def test_equal_roots_bow_along_y_and_then_z(tube):
    x, points = np.array([L / 6, L / 2]), np.array([[50.0, 0.0], [0.0, 50.0]])
    first, second, third = member_modes(member(tube, n=1.0), 3)
    assert first.factor == pytest.approx(second.factor)
    assert first.moves(x, points) == pytest.approx(np.array([[0.5, 0.0], [1.0, 0.0]]), 1e-5, 0.0)
    assert second.moves(x, points) == pytest.approx(np.array([[0.0, 0.5], [0.0, 1.0]]), 1e-5, 0.0)
    assert (third.half_waves, third.moves(x, points)[0, 1]) == (2, 0.0)


def test_the_compressed_flange_sways_most():
    mode = member_modes(member(m_y=1.0))[0]
    top, bottom = mode.moves(np.full(2, L / 2), np.array([[0.0, 144.5], [0.0, -144.5]]))[:, 0]
    arm = mode.factor / EULER  # the section turns about a point this far below its centre
    assert bottom / top == pytest.approx((arm - 144.5) / (arm + 144.5), rel=1e-5)


def test_what_cannot_buckle_has_no_modes():
    assert member_modes(member(n=-1.0)) == []
    for held in (Restraint(None, "top", y=RIGID), Restraint(None, "top", twist=RIGID)):
        assert member_modes(member(m_y=1.0, restraints=(held,))) == []


def test_a_held_force_that_buckles_the_member_is_refused():
    with pytest.raises(InputError, match="alone buckles"):
        member_modes(member(m_y=1.0, held=1.01 * EULER))


def test_unbraced_lengths():
    restraints = (
        Restraint((1000.0, 2000.0), "top", y=RIGID),
        Restraint((2000.0,), "bottom", y=RIGID, z=1e9),
        Restraint((3000.0,), "centroid", twist=RIGID),
    )
    beam = member(ends=(FORK, FREE), supports=(Support(5000.0),), restraints=restraints)
    assert unbraced_lengths(beam, "y") == [(0, 1000), (1000, 2000), (2000, 5000), (5000, L)]
    assert unbraced_lengths(beam, "z") == [(0, 5000), (5000, L)]
    assert unbraced_lengths(beam, "twist") == [(0, 2000), (2000, 3000), (3000, 5000), (5000, L)]
    sheeted = member(restraints=(Restraint(None, "top", y=RIGID), restraints[1]))
    assert unbraced_lengths(sheeted, "y") == []
    assert unbraced_lengths(sheeted, "twist") == [(0, 2000), (2000, L)]


def test_the_collapse_references_have_cases_too():
    cases = {name: case_of(row) for name, row in collapse_rows().items()}
    assert cases["girder_patch"]["force"] == [{"x": 500, "value": 1e3, "at": "top", "length": 100}]
    assert cases["girder_shear"]["stiffener"] == [{"x": [0, 900, 1800], "thickness": 16}]
    steel = MaterialTable(**cases["rhs_stub"]["material"]).build()
    nominal = 432.0 / math.exp(0.02 + 432.0 / E)  # a material holds engineering stress
    assert steel.flow_stress[2] == pytest.approx(nominal)
