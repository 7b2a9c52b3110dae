"""Seeded random members: what must hold for any of them."""

from dataclasses import replace

import numpy as np
import pytest
from members.beam_members import FIXED, FORK, FREE, PINNED, RIGID, L, member, uniform

from shellcollapse.members.buckling import member_modes
from shellcollapse.members.forces import Force
from shellcollapse.members.points import position
from shellcollapse.members.statics import diagrams, governing
from shellcollapse.members.supports import Restraint, Support
from shellcollapse.sections import shapes

SEEDS = range(18)
POINTS = ["top", "bottom", "centroid", "shear_centre", (30.0, -40.0)]
ENDS = [(FORK, FORK), (FIXED, FREE), (replace(PINNED, offset=90.0), FORK), (FIXED, PINNED)]
SHAPES = [
    lambda depth: shapes.i_section(depth, 120, 6, 9),
    lambda depth: shapes.channel(depth, 70, 3, lip=20),
    lambda depth: shapes.zed(depth, 70, 3, lip=20),
    lambda depth: shapes.hat(depth, 80, 3, 30),
    lambda depth: shapes.angle(depth, 100, 8),
    lambda depth: shapes.rhs(depth, 80, 4),
]


def random_member(seed):
    rng, shape = np.random.default_rng(seed), SHAPES[seed % len(SHAPES)]

    def pick(options):
        return options[rng.integers(len(options))]

    def force(length):
        turn, x = rng.uniform(-0.3, 0.3), rng.uniform(0.3, 0.7) * L
        return Force(rng.uniform(-1e3, 3e3), x, length, pick(POINTS), (np.sin(turn), -np.cos(turn)))

    brace = Restraint((rng.uniform(0, L),), pick(POINTS), pick([50.0, RIGID]), pick([0.0, RIGID]))
    sheet = Restraint(None, "top", pick([0.0, 0.1, RIGID]), 0.0, pick([0.0, 500.0]))
    return member(
        shape(200.0),
        pick(ENDS),
        n=pick([0.0, 5e3]),
        forces=(force(0.0), force(0.5 * L)),
        supports=pick([(), (Support(rng.uniform(0.2, 0.8) * L),)]),
        restraints=(brace, sheet),
        far_section=pick([None, shape(130.0)]),
    )


def end_for_end(beam):
    return replace(
        beam,
        section=beam.far_section or beam.section,
        far_section=beam.far_section and beam.section,
        ends=beam.ends[::-1],
        forces=tuple(replace(one, x=L - one.x) for one in beam.forces),
        supports=tuple(replace(one, x=L - one.x) for one in beam.supports),
        restraints=tuple(replace(r, x=r.x and (L - r.x[0],)) for r in beam.restraints),
    )


@pytest.mark.parametrize("seed", SEEDS)
def test_it_does_not_matter_which_end_is_the_near_one(seed):
    """A tapered member then has another axis, so this checks every term that the axis enters."""
    one, other = random_member(seed), end_for_end(random_member(seed))
    factors = [[mode.factor for mode in member_modes(beam, 2)] for beam in (one, other)]
    assert factors[0] == pytest.approx(factors[1], rel=1e-4)
    assert governing(one).factor == pytest.approx(governing(other).factor, rel=1e-4)


@pytest.mark.parametrize("seed", SEEDS)
def test_more_elements_change_nothing(seed):
    beam = random_member(seed)
    assert member_modes(beam, 1)[0].factor == pytest.approx(
        member_modes(beam, 20)[0].factor, rel=1e-3
    )


@pytest.mark.parametrize("shape", SHAPES[:4], ids=["i", "channel", "zed", "hat"])
@pytest.mark.parametrize("far_depth", [None, 130.0])
def test_stiff_sheeting_acts_as_a_rigid_restraint(shape, far_depth):
    """The reactions of the two are found in different ways, and both act at a height."""
    uplift = uniform(1.0, at="top", direction=(0.28, 0.96))
    beam = member(shape(200.0), forces=uplift, far_section=far_depth and shape(far_depth))
    rigid, stiff = (replace(beam, restraints=(Restraint(None, "top", k),)) for k in (RIGID, 1e4))
    assert member_modes(stiff, 1)[0].factor == pytest.approx(
        member_modes(rigid, 1)[0].factor, rel=1e-3
    )


@pytest.mark.parametrize("seed", SEEDS)
def test_the_reactions_balance_the_forces(seed):
    beam = random_member(seed)
    beam = replace(beam, restraints=beam.restraints[:1])
    pushes = [(f.x, f.at, *np.multiply(f.value, f.direction), 0.0) for f in beam.forces]
    pushes += [(r.x, "shear_centre", r.y, r.z, r.torque) for r in diagrams(beam).reactions]
    total = np.zeros(3)
    for x, point, along_y, along_z, torque in pushes:
        y, z = position(beam.section_at(x), point)
        total += [along_y, along_z, (torque + y * along_z - z * along_y) / 200.0]
    assert total == pytest.approx(0.0, abs=5e-3 * sum(abs(force.value) for force in beam.forces))
