"""Closed forms are from Timoshenko and Gere, Theory of Elastic Stability."""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.verification.strips import ABOUT_Y, ABOUT_Z, COMPRESSION, NU, E, critical, stresses
from shellcollapse.errors import InputError
from shellcollapse.sections import shapes
from shellcollapse.sections.actions import Actions, Loading, to_first_yield
from shellcollapse.sections.geometry import Section, Wall
from shellcollapse.strips import Strips

G = E / (2 * (1 + NU))
TUBE = shapes.rhs(101, 101, 1)  # b/t = 100 on the centre line, and A = 400
PLATE = 4 * math.pi**2 * E / (12 * (1 - NU**2)) / 100**2
TUBE_INERTIA = 2 / 3 * 100**3
LIPPED = shapes.channel(200, 70, 2, 20, 3)


@pytest.mark.parametrize("reference", [1e-3, 1.0, 1e9])
def test_a_square_tube_buckles_as_a_plate_whatever_the_reference_load(reference):
    mode = critical(Strips(TUBE, Loading(Actions(reference)), E, NU), "local")
    assert mode.load_factor * reference == pytest.approx(400 * PLATE, rel=1e-3)
    assert mode.half_wavelength == pytest.approx(100, rel=1e-3)
    assert mode.stress == pytest.approx(PLATE, rel=1e-3)


def test_the_plate_mode_is_a_sine_between_the_nodes_too():
    y = np.linspace(-50, 50, 41)
    mode = critical(stresses(TUBE, COMPRESSION), "local")
    moves = mode.moves_at(np.column_stack([y, np.full_like(y, 50.0)]))
    assert np.abs(moves[:, 2]) == pytest.approx(np.cos(np.pi * y / 100), abs=1e-3)


@pytest.mark.parametrize("length", [2e4, 1e6, 1e7])
def test_a_column_keeps_eulers_load_and_plane_sections_at_any_length(length):
    mode = Strips(TUBE, Loading(COMPRESSION), E, NU).at(length, "global", "symmetric")
    assert mode.load_factor == pytest.approx(math.pi**2 * E * TUBE_INERTIA / length**2, rel=2e-3)
    along, _, up = mode.moves_at([[20.0, 50.0]])[0]
    assert along == pytest.approx(-50 * up * math.pi / length, rel=0.01)  # u = -z dw/dx


def test_concentrated_areas_add_to_eulers_load():
    section = Section(TUBE.nodes, TUBE.walls, tuple((node, 50.0) for node in range(4)))
    mode = Strips(section, Loading(COMPRESSION), E, NU).at(3e4)
    inertia = TUBE_INERTIA + 4 * 50 * 50**2
    assert mode.load_factor == pytest.approx(math.pi**2 * E * inertia / 3e4**2, rel=2e-3)


def test_root_fillets_do_not_inflate_a_rolled_columns_load():
    """IPE 300 has I_z = 604 cm4 in the makers' tables."""
    strips = Strips(shapes.i_section(300, 150, 7.1, 10.7, 15), Loading(COMPRESSION), E, NU)
    euler = math.pi**2 * E * 604e4 / 8000**2
    assert strips.at(8000, "global").load_factor == pytest.approx(euler, rel=0.005)


def test_a_beam_buckles_sideways_at_the_classical_moment():
    h, b, t, length = 300.0, 150.0, 6.0, 12_000.0
    i_z, torsion = t * b**3 / 6, (2 * b + h) * t**3 / 3
    euler = math.pi**2 * E * i_z / length**2
    made = shapes.i_section(h + t, b, t, t)  # as bare walls, it has the formula's centre-line I_y
    mode = Strips(Section(made.nodes, made.walls), Loading(ABOUT_Y), E, NU).at(length)
    assert (mode.kind, mode.symmetry) == ("global", "antisymmetric")
    expected = math.sqrt(euler * (G * torsion + euler * h**2 / 4))
    assert mode.load_factor == pytest.approx(expected, rel=0.005)


def test_a_cylinder_has_the_classical_stress_and_ovalises_at_three_fifths_of_it():
    strips, classical = stresses(shapes.chs(101, 1), COMPRESSION), E / 50 / math.sqrt(2.73)
    ring = strips.at(1.728 * math.sqrt(50))
    assert (ring.kind, ring.load_factor) == ("local", pytest.approx(classical, rel=0.01))
    assert critical(strips, "local").load_factor == pytest.approx(0.6 * classical, rel=0.01)
    lengths = [mode.half_wavelength for mode in strips.minima()]
    assert (np.diff(np.log(lengths)) > 0.1).all()  # each repeated eigenvalue is listed once


def test_an_angles_twist_is_both_its_local_and_its_global_mode():
    strips = stresses(shapes.angle(100.5, 100.5, 1), COMPRESSION)
    mode = critical(strips, "local")
    assert mode.constrained
    assert mode.load_factor == pytest.approx(G / 100**2, rel=0.005)
    assert strips.at(1000, "global").load_factor == strips.at(1000, "local").load_factor


@pytest.mark.parametrize("share", [-2.0, 0.6])
def test_a_held_force_takes_its_share_of_the_critical_one(share):
    strips = Strips(TUBE, Loading(COMPRESSION, Actions(share * 400 * PLATE)), E, NU)
    expected = (1 - share) * 400 * PLATE
    assert critical(strips, "local").load_factor == pytest.approx(expected, rel=1e-3)


def test_a_held_force_that_buckles_one_kind_leaves_the_others_their_factors():
    held = 1.5 * 400 * PLATE
    strips = Strips(TUBE, Loading(COMPRESSION, Actions(held)), E, NU)
    assert critical(strips, "local").load_factor == 0.0
    assert strips.curve([100.0, 1e5]).tolist() == [0.0, 0.0]
    # At this length the held force has buckled the column, and the walls' modes lie above it.
    alone = Strips(TUBE, Loading(COMPRESSION), E, NU).at(8000, "distortional")
    assert strips.at(8000, "global").load_factor == 0.0
    assert strips.at(8000, "distortional").load_factor == pytest.approx(alone.load_factor - held)


def test_a_flat_bar_leaves_its_plane_only_as_a_column():
    strips = stresses(Section(((0, 0), (0, 100)), (Wall(0, 1, 4.0),)), COMPRESSION)
    assert strips.lowest("local", "antisymmetric") is None
    assert strips.at(3000, "global").load_factor == pytest.approx(
        E * (math.pi * 4 / 3000) ** 2 / 12, 1e-3
    )


def test_an_open_curved_wall_has_a_local_mode_below_the_whole_cylinders():
    half = Section(((-100, 0), (100, 0)), (Wall(0, 1, 2.0, -math.pi),))
    mode = critical(stresses(half, COMPRESSION), "local")
    assert mode.load_factor < 0.605 * E * 2 / 100


def test_tension_buckles_nothing():
    strips = Strips(LIPPED, Loading(Actions(-1.0)), E, NU)
    assert [strips.lowest("local"), strips.lowest("distortional"), strips.at(500)] == [None] * 3
    assert strips.curve([500.0])[0] == math.inf


@pytest.mark.parametrize(
    ("length", "odd", "waves"), [(420, False, 4), (420, True, 5), (60, False, 1)]
)
def test_a_whole_number_of_half_waves_fits_the_length(length, odd, waves):
    mode = stresses(TUBE, COMPRESSION).fitting(length, "local", odd=odd)
    ratio = length / waves / 100
    assert mode.half_wavelength == pytest.approx(length / waves)
    assert mode.load_factor == pytest.approx(PLATE * (ratio + 1 / ratio) ** 2 / 4, rel=2e-3)


@pytest.mark.parametrize(
    ("section", "actions", "distorts"),
    [
        (LIPPED, ABOUT_Y, True),
        (LIPPED, ABOUT_Z, True),
        (LIPPED, -1.0 * ABOUT_Z, False),  # the lips are in tension
        (shapes.zed(200, 70, 2, 20, 3), COMPRESSION, True),
        (shapes.hat(100, 80, 2, 30, 3), ABOUT_Y, False),
        (shapes.hat(100, 80, 2, 30, 3), -1.0 * ABOUT_Y, True),
        (shapes.channel(200, 60, 2, 0, 3), COMPRESSION, False),
        (shapes.i_section(300, 150, 7, 11), ABOUT_Y, False),
        (shapes.polygon(3, 100, 2), COMPRESSION, False),
        (shapes.polygon(8, 100, 2, 4), COMPRESSION, True),
        (shapes.rhs(200, 100, 4, 6), ABOUT_Y, False),
    ],
)
def test_which_sections_have_a_distortional_mode(section, actions, distorts):
    strips = stresses(section, actions)
    local, distortional = critical(strips, "local"), strips.lowest("distortional")
    assert local.half_wavelength < 1.1 * strips.model.size
    assert (distortional is not None) == distorts
    if distorts:
        assert distortional.half_wavelength > 2 * local.half_wavelength


def test_nothing_jumps_as_the_corners_take_up_the_whole_flange():
    without, narrow = (stresses(shapes.channel(200, b, 3, 16, 8), COMPRESSION) for b in (22, 22.1))
    for kind in ("local", "distortional"):
        expected = critical(narrow, kind).load_factor
        assert critical(without, kind).load_factor == pytest.approx(expected, rel=0.03)
    euler = narrow.curve([3000.0])[0]
    assert without.at(3000, "global").load_factor == pytest.approx(euler, rel=0.03)


def test_a_minimum_on_a_shoulder_of_the_curve_is_found():
    strips, lengths = stresses(LIPPED, COMPRESSION), np.linspace(540, 680, 29)
    mode = critical(strips, "distortional")
    assert not mode.constrained
    assert mode.load_factor == pytest.approx(strips.curve(lengths).min(), rel=1e-4)


def test_unconnected_channels_buckle_as_one_does():
    one, two = (stresses(s, COMPRESSION) for s in (LIPPED, shapes.back_to_back(LIPPED)))
    for kind in ("local", "distortional"):
        assert critical(two, kind).load_factor == pytest.approx(critical(one, kind).load_factor)
    assert two.at(4000, "global").load_factor == pytest.approx(one.at(4000).load_factor)


def test_a_corner_typed_as_short_straight_walls_is_still_a_corner():
    points = np.concatenate(
        [
            LIPPED.points(w, np.arange(4) / 4 if wall.sweep else np.zeros(1))
            for w, wall in enumerate(LIPPED.walls)
        ]
    )
    nodes = (*map(tuple, points), LIPPED.nodes[-1])
    faceted = Section(nodes, tuple(Wall(i, i + 1, 2.0) for i in range(len(points))))
    for kind in ("local", "distortional"):
        found, expected = (critical(stresses(s, ABOUT_Y), kind) for s in (faceted, LIPPED))
        assert found.stress == pytest.approx(expected.stress, rel=0.01)


@pytest.mark.parametrize(
    ("section", "actions", "axis"),
    [
        (TUBE, COMPRESSION, "vertical"),
        (TUBE, ABOUT_Z, "horizontal"),
        (TUBE, ABOUT_Y + ABOUT_Z, None),
        (
            replace(TUBE, walls=(*TUBE.walls[:3], replace(TUBE.walls[3], thickness=2.0))),
            COMPRESSION,
            "horizontal",
        ),
    ],
)
def test_symmetry_needs_both_the_section_and_the_load(section, actions, axis):
    strips = Strips(Section(section.nodes, section.walls), Loading(actions), E, NU)
    assert strips.symmetry_axis == axis
    if axis is None:
        assert strips.lowest("local", "symmetric") is None
        return
    flip, point = np.array([-1, 1] if axis == "vertical" else [1, -1]), np.array([50.0, 20.0])
    for name, sign in (("symmetric", 1), ("antisymmetric", -1)):
        here, there = strips.at(100, None, name).moves_at([point, flip * point])
        assert there == pytest.approx(sign * here * [1, *flip], abs=1e-9)


@settings(max_examples=8)
@given(
    maker=st.sampled_from([shapes.channel, shapes.zed, shapes.hat]),
    width=st.floats(50, 150),
    thickness=st.floats(1, 3),
    radius=st.sampled_from([0.0, 3.0]),
    bending=st.sampled_from([0.0, 60.0]),
    turn=st.floats(0.1, 6),
    scale=st.sampled_from([1 / 25.4, 3.0]),
)
def test_results_survive_turning_scaling_and_renumbering(
    maker, width, thickness, radius, bending, turn, scale
):
    made = maker(200, width, thickness, 20, radius)
    first = Section(made.nodes, made.walls)
    moved = scale * np.exp(1j * turn) * (np.array(made.nodes) @ [1, 1j] + 70)
    walls = [Wall(w.end, w.start, scale * w.thickness, -w.sweep, w.role) for w in made.walls]
    second = Section(tuple(zip(moved.real, moved.imag, strict=True)), tuple(reversed(walls)))
    moment = bending * scale
    turned = scale**2 * Actions(1.0, moment * math.cos(turn), -moment * math.sin(turn))
    one = Strips(first, Loading(Actions(1.0, bending)), E, NU)
    two = Strips(second, Loading(turned), E, NU)
    for kind in ("local", "distortional"):
        a, b = critical(one, kind), critical(two, kind)
        assert b.load_factor == pytest.approx(a.load_factor, rel=1e-3)
        assert b.half_wavelength == pytest.approx(scale * a.half_wavelength, rel=0.01)


@pytest.mark.parametrize(
    ("section", "symmetry"), [(shapes.lozenge(200, 200 / 38, 8), "symmetric"), (LIPPED, None)]
)
def test_the_default_division_is_within_half_a_per_cent(section, symmetry):
    default, fine = (stresses(section, ABOUT_Y, times) for times in (1.0, 4.0))
    for kind in ("local", "distortional"):
        expected = critical(fine, kind, symmetry).load_factor
        assert critical(default, kind, symmetry).load_factor == pytest.approx(expected, rel=0.005)


@pytest.mark.parametrize(
    ("ask", "words"),
    [
        (lambda strips: strips.lowest("global"), "give a length"),
        (lambda strips: strips.at(100, "locl"), "did you mean 'local'"),
        (lambda strips: strips.at(100, None, "symetric"), "did you mean 'symmetric'"),
        (lambda strips: strips.at(math.nan), "half_wavelength = nan"),
        (lambda strips: strips.fitting(-5, "local"), "-5"),
    ],
)
def test_bad_requests_are_refused(ask, words):
    with pytest.raises(InputError, match=words):
        ask(stresses(TUBE, COMPRESSION))


@pytest.mark.parametrize(
    ("section", "actions"),
    [
        (shapes.hat(100, 80, 2, 30, 3), ABOUT_Z),  # distortion runs on into lateral buckling
        (shapes.zed(200, 70, 2, 20, 3), ABOUT_Y),  # the pure mode lies mostly in a higher one
        (shapes.channel(150, 20, 3, 10), ABOUT_Y),  # neither kind has a minimum
    ],
)
def test_an_estimate_is_not_above_the_curve_where_that_is_of_its_kind(section, actions):
    strips = stresses(section, actions)
    scan = [strips.at(length) for length in np.geomspace(50, 6000, 120)]
    assert critical(strips, "distortional").constrained
    for kind in ("local", "distortional"):
        least = min(mode.load_factor for mode in scan if mode.kind == kind)
        # The scan's steps of 4% can miss that much of a falling curve.
        assert 0.95 * least < critical(strips, kind).load_factor <= 1.0001 * least


def test_a_small_held_force_lowers_a_distortional_mode_and_does_not_remove_it():
    section = shapes.lozenge(200, 200 / 70, 14)
    bending = to_first_yield(section, 460, ABOUT_Y)
    alone, held = (
        Strips(section, loading, E, NU)
        for loading in (bending, Loading(bending.reference, Actions(20e3)))
    )
    free, mode = critical(alone, "distortional"), critical(held, "distortional")
    assert 0 < mode.load_factor <= held.curve([free.half_wavelength])[0] < free.load_factor


def test_a_round_tube_ovalises_alike_about_any_axis():
    upright, skew = (stresses(shapes.chs(200, 4), a) for a in (ABOUT_Y, ABOUT_Y + 0.4 * ABOUT_Z))
    expected = upright.at(3000, "local").stress
    assert skew.at(3000, "local").stress == pytest.approx(expected, rel=0.005)
