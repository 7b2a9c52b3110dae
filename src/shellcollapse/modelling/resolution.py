"""How fine a mesh a member needs, and the largest that is accepted."""

import math

import numpy as np

from shellcollapse.errors import KeyedError, blamed_on
from shellcollapse.members.layout import curved_walls, widest_wall
from shellcollapse.members.member import Member
from shellcollapse.modelling.holes import patches
from shellcollapse.modelling.options import MeshOptions
from shellcollapse.modelling.shell_member import ShellMember

_DEFAULT_GRADING = 5.0
_FINEST_DEFAULT = 30  # elements a wall
_MOST_ELEMENTS = 150_000
_CURVED_SIZE = 0.5  # of sqrt(r t): under a third of the shortest buckle's half-wave


def shell_of(member: Member, options: MeshOptions, bow: float = 0.0) -> ShellMember:
    """Return the model, not yet meshed, or refuse it. `bow` is the local imperfection's depth."""
    given = options.elements_per_wall
    per_wall = given or min(needed_per_wall(member, bow), _FINEST_DEFAULT)
    grading = options.grading or (1.0 if given else _DEFAULT_GRADING)
    shell = ShellMember(
        member,
        options.symmetry,
        per_wall,
        grading,
        options.thickness_points,
        options.drilling_weight,
    )
    if per_wall > 1000 or shell.prism.n_elements > _MOST_ELEMENTS:
        raise KeyedError(
            "mesh.elements_per_wall",
            f"gives more than the limit of {_MOST_ELEMENTS:,} elements; set fewer than "
            f"{per_wall}, shorten the member or use symmetry",
        )
    if member.holes:
        with blamed_on("hole"):
            patches(shell.section, shell.whole.prism, member.holes)
    return shell


def needed_per_wall(member: Member, bow: float) -> int:
    """Return the graded elements across the widest wall that keep the peak within 2% of converged.

    `bow` is the depth of the local imperfection. For flats, the formula envelops
    refinement studies of lozenges: slender walls carry their load close to the folds, and with a
    deep bow they reach their peak only after a fold has begun to crush.
    """
    section, yield_strain = member.walls, member.f_y / member.material.elastic_modulus
    widths, thicknesses, widest = section.widths, section.thicknesses, widest_wall(section)[0]
    ratio = np.max(widths / thicknesses * widths / widest, where=section.sweeps == 0.0, initial=0.0)
    slenderness, deep = ratio * math.sqrt(yield_strain), max(200.0 * bow / widest - 1.0, 0.0)
    curved = curved_walls(section)
    sizes = _CURVED_SIZE * np.sqrt((widths * thicknesses)[curved] / np.abs(section.sweeps[curved]))
    for_curves = widest / sizes.mean() if curved.any() else 0.0
    return math.ceil(max(8.0, 6.0 + 2.4 * slenderness + 0.6 * slenderness**2 * deep, for_curves))
