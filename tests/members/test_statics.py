"""Closed forms of the strength of materials, and of Vlasov's torsion."""

import math
from dataclasses import replace

import numpy as np
import pytest
from members.beam_members import (
    CHANNEL,
    F_Y,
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
    uniform,
)

from shellcollapse.errors import InputError
from shellcollapse.members.buckling import member_modes
from shellcollapse.members.forces import Force
from shellcollapse.members.statics import diagrams, governing, largest_moment, mechanism
from shellcollapse.members.supports import Restraint, Support
from shellcollapse.sections import shapes
from shellcollapse.sections.actions import Actions, compression, to_first_yield
from shellcollapse.sections.properties import properties

GROSS = properties(I_BEAM)
EI = E * GROSS.i_y


def at(found, name, x):
    return getattr(found, name)[np.isclose(found.x, x)]


def test_a_simple_span_under_a_line_load():
    found = diagrams(member(forces=uniform(1.0)), 3.0)
    assert found.moment_y == pytest.approx(1.5 * found.x * (L - found.x), abs=1.0)
    assert found.shear_z == pytest.approx(3.0 * (0.5 * L - found.x), abs=1e-2)
    assert found.displacement_z.min() == pytest.approx(-15.0 * L**4 / (384.0 * EI))
    assert [(r.x, r.z) for r in found.reactions] == [
        (0.0, pytest.approx(1.5 * L)),
        (L, pytest.approx(1.5 * L)),
    ]
    assert (np.diff(found.x) > 0.0).all()


def test_the_shear_jumps_at_a_sideways_force():
    found = diagrams(member(forces=(Force(600.0, 1000.0, direction=(-1.0, 0.0)),)))
    assert at(found, "shear_y", 1000.0) == pytest.approx([500.0, -100.0])
    assert at(found, "moment_z", 1000.0) == pytest.approx([5e5, 5e5])
    assert [r.y for r in found.reactions] == pytest.approx([500.0, 100.0])


@pytest.mark.parametrize(
    ("ends", "supports", "x", "moment", "reactions"),
    [
        ((FIXED, FIXED), (), 0.0, -1 / 12, [1 / 2, 1 / 2]),
        ((FIXED, FORK), (), 0.0, -1 / 8, [5 / 8, 3 / 8]),
        ((FIXED, FREE), (), 0.0, -1 / 2, [1.0]),
        ((FORK, FORK), (Support(L / 2),), L / 2, -1 / 32, [3 / 16, 10 / 16, 3 / 16]),
        ((FORK, FREE), (Support(0.6 * L, "bearing", 100.0),), 0.6 * L, -0.08, [1 / 6, 5 / 6]),
    ],
)
def test_hogging_moments_and_reactions(ends, supports, x, moment, reactions):
    beam = member(ends=ends, supports=supports, forces=uniform(1.0))
    found, worst = diagrams(beam), governing(beam)
    assert at(found, "moment_y", x)[0] == pytest.approx(moment * L**2)
    assert [r.z / L for r in found.reactions] == pytest.approx(reactions)
    assert (worst.x, worst.factor) == pytest.approx((x, F_Y * GROSS.w_el_y / (-moment * L**2)))
    assert worst.loading.reference == Actions(0.0, pytest.approx(-F_Y * GROSS.w_el_y), 0.0)


def test_a_spring_under_a_force_takes_its_share():
    spring = Restraint((L / 2,), "bottom", z=3.0 * 48.0 * EI / L**3)
    found = diagrams(member(forces=(Force(8.0, L / 2),), restraints=(spring,)))
    assert [r.z for r in found.reactions] == pytest.approx([1.0, 6.0, 1.0])


def test_a_long_beam_on_an_elastic_bed():
    """Hetenyi: M = P / (4 beta) under the force."""
    beta, bed = 40.0 / L, Restraint(None, "centroid", z=4.0 * EI * (40.0 / L) ** 4)
    beam = member(forces=(Force(1.0, L / 2),), restraints=(bed,))
    assert largest_moment(beam, 1.0) == pytest.approx(0.25 / beta, rel=5e-3)


@pytest.mark.parametrize("offset", [0.0, 400.0])
def test_end_moments_vary_linearly_between_the_plates(offset):
    ends = (replace(PINNED, offset=offset),) * 2
    found = diagrams(member(ends=ends, m_y=3.0, m_z=1.0, held=7.0, end_moment_ratio=-0.5), 2.0)
    assert found.moment_y == pytest.approx(6.0 - 9.0 * found.x / L, abs=1e-6)
    assert found.moment_z == pytest.approx(found.moment_y / 3.0, abs=1e-6)
    assert found.axial_force == pytest.approx(7.0)


def test_a_cantilever_takes_the_end_actions_at_its_tip():
    found = diagrams(member(ends=(FIXED, FREE), m_y=5e6))
    assert found.moment_y == pytest.approx(5e6)
    assert found.displacement_z[-1] == pytest.approx(5e6 * L**2 / (2.0 * EI))


@pytest.mark.parametrize("section", [I_BEAM, shapes.rhs(200, 100, 5)], ids=["open", "closed"])
def test_a_torque_on_a_cantilever_warps_its_root(section):
    gross, tip = properties(section), Force(1.0, L, at=(-1000.0, 0.0))
    decay = math.sqrt(E * gross.warping_constant / (G * gross.torsion_constant))
    found = diagrams(member(section, (FIXED, FREE), forces=(tip,)))
    reach = decay * math.tanh(L / decay)
    assert found.twist[-1] == pytest.approx(
        1000.0 * (L - reach) / (G * gross.torsion_constant), rel=1e-5
    )
    assert found.bimoment[0] == pytest.approx(1000.0 * reach, rel=5e-3)
    assert found.torque == pytest.approx(-1000.0, rel=0.01)


def test_the_twist_of_a_tube_kinks_at_a_torque():
    tube = shapes.chs(100, 4)
    found = diagrams(member(tube, (PINNED, PINNED), forces=(Force(1.0, L / 3, at=(-90.0, 0.0)),)))
    assert at(found, "torque", L / 3) == pytest.approx([-60.0, 30.0])
    assert found.twist.max() == pytest.approx(20.0 * L / (G * properties(tube).torsion_constant))


def test_warping_stress_is_that_of_the_flanges_bending_sideways():
    """Two opposite forces on the flanges of a stub, too short for St Venant's torsion to help."""
    pair = tuple(
        Force(s, 20.0, at=at, direction=(1.0, 0.0)) for s, at in ((1, "top"), (-1, "bottom"))
    )
    found = diagrams(member(ends=(FIXED, FREE), length=20.0, forces=pair))
    tips = np.array([[75.0, 144.5], [-75.0, 150.0], [75.0, -144.5], [0.0, 50.0]])
    stress = 20.0 / (11.0 * 150.0**2 / 6.0)
    assert found.compression(0.0, tips) == pytest.approx(
        stress * np.array([1, -1, -1, 0]), 1e-3, 1e-12
    )


def test_a_channel_loaded_on_its_web_twists_and_yields_sooner():
    plain, on_web = (
        member(CHANNEL, forces=uniform(1.0, at=p)) for p in ("shear_centre", (2.0, 0.0))
    )
    gross = properties(CHANNEL)
    decay = math.sqrt(E * gross.warping_constant / (G * gross.torsion_constant))
    bimoment = (2.0 - gross.shear_centre_y) * decay**2 * (1.0 - 1.0 / math.cosh(0.5 * L / decay))
    assert at(diagrams(on_web), "bimoment", L / 2) == pytest.approx([bimoment], rel=1e-4)
    assert np.abs(diagrams(plain).twist).max() < 1e-12
    corner = 48.0 * (2.0 - gross.shear_centre_y)  # omega where warping adds to bending
    stress = L**2 / 8.0 / gross.w_el_y + bimoment * corner / gross.warping_constant
    assert governing(on_web).factor == pytest.approx(F_Y / stress, rel=1e-4)


def test_a_sheeted_z_bends_about_y_alone():
    gross, moment = properties(ZED), L**2 / 8.0
    free = member(ZED, forces=uniform(1.0))
    sheeted = replace(free, restraints=(Restraint(None, "top", y=RIGID, twist=RIGID),))
    points = np.array([[60.0, 99.0], [0.0, 50.0], [-30.0, -99.0]])
    assert diagrams(sheeted).compression(L / 2, points) == pytest.approx(
        moment * points[:, 1] / gross.i_y
    )
    unrestrained = compression(ZED, Actions(0.0, moment), points)
    assert diagrams(free).compression(L / 2, points) == pytest.approx(unrestrained)
    first_yield = governing(sheeted).loading.reference
    assert first_yield.moment_y == pytest.approx(F_Y * gross.w_el_y)
    assert first_yield.moment_z == pytest.approx(first_yield.moment_y * gross.i_yz / gross.i_y)
    assert largest_moment(sheeted, -2.0) == pytest.approx(2.0 * moment)
    on_a_slope = replace(sheeted, forces=uniform(1.0, direction=(0.6, -0.8)))
    assert largest_moment(on_a_slope, 1.0) == pytest.approx(0.8 * moment)


def test_a_tapered_cantilever_yields_away_from_its_root():
    beam = member(
        shapes.chs(300, 1), (FIXED, FREE), far_section=shapes.chs(100, 1), forces=(Force(1.0, L),)
    )
    worst = governing(beam)  # M / d^2 is largest where the diameter is twice the tip's
    assert worst.x == pytest.approx(L / 2, abs=L / 96)
    assert worst.factor == pytest.approx(
        F_Y * properties(shapes.chs(200, 1)).w_el_y / (L / 2), rel=1e-3
    )


def test_a_held_force_uses_up_part_of_the_strength():
    thirds = (Force(1.0, L / 3), Force(1.0, 2 * L / 3))
    worst = governing(member(held=0.25 * F_Y * GROSS.area, forces=thirds))
    assert (worst.x, worst.factor) == pytest.approx((L / 2, 0.75 * F_Y * GROSS.w_el_y / (L / 3)))
    assert worst.loading.held == Actions(0.25 * F_Y * GROSS.area)
    with pytest.raises(InputError, match="alone yields"):
        governing(member(held=-1.1 * F_Y * GROSS.area, forces=thirds))


def test_a_uniform_member_keeps_its_loading():
    column = member(n=5.0, m_y=3.0)
    assert (governing(column).factor, governing(column).loading) == (1.0, column.loading)


@pytest.mark.parametrize("parts", [{"pressure": 1.0}, {"forces": (Force(1e3, 0.0, at="top"),)}])
def test_with_no_normal_stress_nothing_governs(parts):
    tube = member(shapes.chs(200, 2), **parts)
    assert (governing(tube).factor, governing(tube).loading.reference) == (math.inf, Actions())
    assert member_modes(tube) == []


@pytest.mark.parametrize(
    ("ends", "parts", "words"),
    [
        ((FREE, FREE), {}, "move sideways.*move vertically.*spin"),
        ((FORK, FREE), {}, "swing sideways about x = 0,.*swing vertically"),
        ((FREE, FREE), {"supports": (Support(1500.0),)}, "about x = 1500,"),
        ((FREE, FORK), {"restraints": (Restraint((0.0,), "top", z=5.0),)}, "sideways.* in y$"),
        ((FREE, FREE), {"restraints": (Restraint(None, "top", RIGID, 1.0),)}, "can spin"),
    ],
)
def test_a_mechanism_is_put_in_words(ends, parts, words):
    loose = member(ends=ends, forces=uniform(1.0), **parts)
    for solve in (diagrams, governing, member_modes):
        with pytest.raises(InputError, match=words.replace("$", ";")) as refusal:
            solve(loose)
        assert mechanism(loose) in str(refusal.value)


def test_springs_alone_can_hold_a_member():
    springs = Restraint((0.0, L), "top", 10.0, 10.0, 1e6)
    hung = member(ends=(FREE, FREE), forces=uniform(1.0), restraints=(springs,))
    assert mechanism(hung) is None
    assert diagrams(hung).displacement_z[0] == pytest.approx(-L / 20.0)
    with pytest.raises(InputError, match="too soft"):
        diagrams(replace(hung, restraints=(replace(springs, y=1e-20),)))


@pytest.mark.parametrize("shape", [shapes.semi_elliptical, shapes.zed, shapes.rhs])
def test_a_tapered_beam_yields_as_its_governing_section_would(shape):
    beam = member(shape(240, 150, 5), far_section=shape(120, 150, 5), forces=uniform(1.0))
    worst = governing(beam)
    moment = Actions(0.0, 0.5 * worst.x * (L - worst.x))
    alone = to_first_yield(beam.section_at(worst.x), F_Y, moment).reference.moment_y
    assert worst.x > L / 2
    assert worst.factor == pytest.approx(alone / moment.moment_y, rel=1e-3)
