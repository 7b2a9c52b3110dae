"""How fine a mesh a member needs, and the largest that is accepted."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from shellcollapse.errors import KeyedError, blamed_on
from shellcollapse.members.layout import curved_walls
from shellcollapse.members.member import Member
from shellcollapse.modelling.holes import patches
from shellcollapse.modelling.options import Density, MeshOptions
from shellcollapse.modelling.shell_member import ShellMember
from shellcollapse.modelling.stations import patch_zones
from shellcollapse.modelling.stiffeners import plates

_DEFAULT_GRADING = 5.0
_FINEST_DEFAULT = 30  # elements a wall
_MOST_ELEMENTS = 150_000
_SCREENING, _COARSEST = (
    0.5,
    4,
)  # the screening mesh: its share of the elements a wall, and its least
_REACH = 0.75  # of the fine zone, each way from the failure, in widths of the widest wall
_AWAY = 2.0  # how many times longer the elements are far from it
_CURVED_SIZE = 0.5  # of sqrt(r t): under a third of the shortest buckle's half-wave


def shell_of(member: Member, options: MeshOptions, bow: float = 0.0) -> ShellMember:
    """Return the model, not yet meshed, or refuse it. `bow` is the local imperfection's depth."""
    given = options.elements_per_wall
    per_wall = given or min(needed_per_wall(member, bow), _FINEST_DEFAULT)
    grading = options.grading or (1.0 if given else _DEFAULT_GRADING)
    length = member.widest[0] / min(per_wall, 10**6)
    density = Density(per_wall, grading, length, length)
    shell = ShellMember(
        member, options.symmetry, density, options.thickness_points, options.drilling_weight
    )
    check(shell)
    return shell


def check(shell: ShellMember) -> None:
    """Refuse a mesh that is too large, or in which a hole or a stiffener does not fit."""
    member, per_wall = shell.member, shell.density.per_wall
    if per_wall > 1000 or shell.prism.n_elements > _MOST_ELEMENTS:
        raise KeyedError(
            "mesh.elements_per_wall",
            f"gives more than the limit of {_MOST_ELEMENTS:,} elements; set fewer than "
            f"{per_wall}, shorten the member or use symmetry",
        )
    if member.holes:
        with blamed_on("hole"):
            patches(member, shell.whole.prism)
    with blamed_on("stiffener"):
        for one in {one.side: one for one in member.stiffeners}.values():
            plates(shell.whole.ring_at(one.x), one)


def scaled(shell: ShellMember, per_wall: int) -> ShellMember:
    """Return the model with this many elements a wall, and more or fewer along it to match."""
    old = shell.density
    size = old.per_wall / per_wall
    return replace(
        shell,
        density=replace(
            old, per_wall=per_wall, length=size * old.length, longest=size * old.longest
        ),
    )


def coarser(shell: ShellMember) -> ShellMember:
    """Return the model on which imperfections are screened: as coarse as its holes allow."""
    own = shell.density.per_wall
    for share in (_SCREENING, 0.65, 0.8):
        per_wall = max(round(share * own), min(_COARSEST, round(0.7 * own)), 2)
        with suppress(KeyedError):
            check(coarse := replace(scaled(shell, per_wall), gmsh=False))
            return coarse
    return shell


def focused(shell: ShellMember, places: Sequence[float]) -> ShellMember:
    """Return the model with longer elements away from where it fails, its holes and its patches."""
    member, old, reach = shell.member, shell.density, _REACH * shell.member.widest[0]
    zones = [(x - reach, x + reach) for x in places]
    zones += [(h.x - 0.5 * h.length - reach, h.x + 0.5 * h.length + reach) for h in member.holes]
    zones += [(low - reach, high + reach) for low, high in patch_zones(member)]
    if shell.prism.cut_at_midspan:
        zones += [(member.length - high, member.length - low) for low, high in zones]
    return replace(shell, density=replace(old, longest=_AWAY * old.length, zones=tuple(zones)))


def needed_per_wall(member: Member, bow: float) -> int:
    """Return the graded elements across the widest wall that keep the peak within 2% of converged.

    `bow` is the depth of the local imperfection. For flats, the formula envelops
    refinement studies of lozenges: slender walls carry their load close to the folds, and with a
    deep bow they reach their peak only after a fold has begun to crush.
    """
    section, yield_strain = member.walls, member.f_y / member.material.elastic_modulus
    widths, thicknesses, widest = section.widths, section.thicknesses, member.widest[0]
    ratio = np.max(widths / thicknesses * widths / widest, where=section.sweeps == 0.0, initial=0.0)
    slenderness, deep = ratio * math.sqrt(yield_strain), max(200.0 * bow / widest - 1.0, 0.0)
    curved = curved_walls(section)
    sizes = _CURVED_SIZE * np.sqrt((widths * thicknesses)[curved] / np.abs(section.sweeps[curved]))
    for_curves = widest / sizes.mean() if curved.any() else 0.0
    return math.ceil(max(8.0, 6.0 + 2.4 * slenderness + 0.6 * slenderness**2 * deep, for_curves))
