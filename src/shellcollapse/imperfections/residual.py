"""Longitudinal residual stresses, tension positive, that are in equilibrium by themselves."""

from dataclasses import replace

import numpy as np

from shellcollapse._arrays import Floats, Ints, nearest, unit
from shellcollapse.errors import InputError
from shellcollapse.fem.model import LoadField
from shellcollapse.fem.reference import reference_shape
from shellcollapse.fem.statics import linear
from shellcollapse.imperfections.patterns import across_the_section
from shellcollapse.imperfections.wanted import ResidualStress
from shellcollapse.materials.curves import von_mises
from shellcollapse.modelling.ring import Ring
from shellcollapse.modelling.shell_member import ShellMember

_BELOW_YIELD = 0.999
_IMBALANCE = 0.05  # of the largest residual stress: a larger correction is worth a warning


def residual_stress(
    wanted: ResidualStress | None, shell: ShellMember
) -> tuple[Floats | None, list[str]]:
    """Return the (e, 2, 3) stresses on the faces, if the case has any, and warnings about them."""
    if wanted is None:
        return None, []
    member, ring = shell.member, shell.whole.ring
    f_y = np.array([member.steel_of(wall).f_y for wall in ring.walls.tolist()])
    given, bending = across_the_section(wanted, ring, member.walls, f_y)
    membrane, notices = balanced(ring, given), []
    change = float(np.abs(membrane - given).max())
    if change > _IMBALANCE * np.abs(given).max() + 1e-9:
        notices.append(
            f"The residual stresses were changed by up to {change:.3g} MPa to carry no force or "
            "moment."
        )
    if shell.prism.cut_at_plane and not is_symmetric(ring, membrane, bending):
        source = wanted.pattern if isinstance(wanted.pattern, str) else wanted.pattern.file
        raise InputError(
            f'member.symmetry = "{shell.symmetry}" cuts along y = 0, but the stresses of '
            f'{source} are not symmetric about it; use "midspan" or "none"'
        )
    # Balancing can lift a zone at yield a little above it; scaling keeps the balance.
    faces = np.column_stack([membrane - bending, membrane + bending])
    faces /= max(1.0, float((np.abs(faces).max(axis=1) / (_BELOW_YIELD * f_y)).max()))
    faces = np.vstack([faces, np.zeros(2)])[shell.element_sides]
    stress = _along_the_member(shell, faces)
    if shell.member.holes:
        stress += _released(shell, faces.mean(axis=1))[:, None]
        limits = _BELOW_YIELD * f_y[shell.element_sides]
        stress /= np.maximum(von_mises(stress).max(axis=1) / limits, 1.0)[:, None, None]
    return stress, notices


def _along_the_member(shell: ShellMember, faces: Floats) -> Floats:
    """Return (e, 2, 3) stresses in the elements' own axes, which round a hole are not along x."""
    c, s = reference_shape(shell.mesh).tangents[:, :, 0].T
    turned = np.column_stack([c * c, s * s, c * s]) / np.maximum(c * c + s * s, 1e-9)[:, None]
    return np.asarray(faces[:, :, None] * turned[:, None])


def _released(shell: ShellMember, membrane: Floats) -> Floats:
    """Return the (e, 3) change of stress as the holes are cut, which leaves their edges free."""
    mesh, model = shell.mesh, shell.model()
    thickness, forces = np.zeros(len(mesh.quads)), np.zeros_like(shell.force_measure)
    for wall in model.shells:
        thickness[mesh.elements(wall.region)] = wall.thickness
    corners = mesh.points[mesh.quads]
    normals = unit(np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1]))
    opposite = np.roll(corners, -1, axis=1) - np.roll(corners, 1, axis=1)
    widths = 0.5 * np.cross(opposite, normals[:, None])[..., 0]
    np.add.at(forces[:, 0], mesh.quads, -(membrane * thickness)[:, None] * widths)
    forces[np.concatenate([mesh.nodes("start"), mesh.nodes(shell.prism.far_end)])] = 0.0
    if not forces.any():
        return np.zeros((len(mesh.quads), 3))
    return np.asarray(linear(replace(model, loads=[LoadField(forces)])).stress[:, 1])


def balanced(ring: Ring, stress: Floats) -> Floats:
    """Take away the linear field that carries the same force and moments."""
    centres = ring.points[ring.sides].mean(axis=1) - ring.centroid
    fields, root = np.column_stack([np.ones(len(centres)), centres]), np.sqrt(ring.side_areas)
    return np.asarray(stress - fields @ np.linalg.lstsq(root[:, None] * fields, root * stress)[0])


def is_symmetric(ring: Ring, membrane: Floats, bending: Floats) -> bool:
    """Whether the stresses mirror in y = 0, to 2% of the largest."""
    images = _sides_at(ring, ring.points[ring.sides].mean(axis=1) * [-1.0, 1.0])
    stress = np.column_stack([membrane, np.abs(bending)])
    return bool(np.abs(stress - stress[images]).max() <= 0.02 * np.abs(stress).max())


def _sides_at(ring: Ring, middles: Floats) -> Ints:
    return np.asarray(nearest(ring.points[ring.sides].mean(axis=1), middles)[1])
