"""Longitudinal residual stresses, tension positive, that are in equilibrium by themselves."""

from dataclasses import replace

import numpy as np
from scipy.spatial import KDTree

from shellcollapse._arrays import Floats, Ints, unit
from shellcollapse.errors import InputError
from shellcollapse.fem.model import LoadField
from shellcollapse.fem.reference import reference_shape
from shellcollapse.fem.statics import linear
from shellcollapse.imperfections.wanted import ResidualStress
from shellcollapse.materials.curves import von_mises
from shellcollapse.modelling.ring import Ring
from shellcollapse.modelling.shell_member import ShellMember
from shellcollapse.sections.geometry import Section
from shellcollapse.sections.panels import panels

_SAMPLES = (np.arange(200) + 0.5) / 200  # across an element, to average a pattern over it
_BELOW_YIELD = 0.999
_IMBALANCE = 0.05  # of the largest residual stress: a larger correction is worth a warning


def residual_stress(
    wanted: ResidualStress | None, shell: ShellMember
) -> tuple[Floats | None, list[str]]:
    """Return the (e, 2, 3) stresses on the faces, if the case has any, and warnings about them."""
    ring, f_y = shell.whole.ring, shell.member.f_y
    if wanted is None:
        return None, []
    bending, peak = np.zeros(len(ring.sides)), wanted.compression
    if wanted.pattern == "hot_rolled":
        given = hot_rolled(ring, shell.section, peak)
    elif wanted.pattern == "welded":
        given = welded(ring, shell.section, f_y, peak)
    else:
        table = wanted.pattern
        given, bending = (tabulated(ring, table.points, s) for s in (table.membrane, table.bending))
    membrane, notices = balanced(ring, given), []
    change = float(np.abs(membrane - given).max())
    if change > _IMBALANCE * np.abs(given).max():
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
    faces = on_elements(shell, membrane, bending)
    faces *= min(1.0, _BELOW_YIELD * f_y / max(float(np.abs(faces).max()), 1e-300))
    stress = _along_the_member(shell, faces)
    if shell.member.holes:
        stress += _released(shell, faces.mean(axis=1))[:, None]
        stress /= np.maximum(von_mises(stress).max(axis=1) / (_BELOW_YIELD * f_y), 1.0)[
            :, None, None
        ]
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


def hot_rolled(ring: Ring, section: Section, peak: float) -> Floats:
    """Return each side's stress in the linear pattern of ECCS Publication 33 for a rolled I.

    It is -peak at the flange tips and at mid-depth, and +peak where web and flanges meet.
    """
    y, z = np.abs(np.moveaxis(_samples(ring), 2, 0))
    tip, flange = np.abs(section.nodes).max(axis=0)
    stress = np.where(y > 0.0, 1.0 - 2.0 * y / tip, 2.0 * z / flange - 1.0)
    return np.asarray(peak * stress.mean(axis=1))


def welded(ring: Ring, section: Section, f_y: float, compression: float) -> Floats:
    """Return each side's stress with yield in tension next to every sharp fold.

    Each plate is in equilibrium under a uniform compression elsewhere, which sets the width of
    its tension zones: a fifth of the plate when the compression is f_y / 4.
    """
    stress, samples = np.zeros(len(ring.sides)), _samples(ring)
    sharp = np.array(section.nodes)[section.fold_nodes]
    for panel in (one for one in panels(section) if not one.curved):
        ends = section.ends[list(panel.walls)].reshape(-1, 2)
        welds, sides = (
            sharp[(sharp[:, None] == ends).all(axis=2).any(axis=1)],
            np.isin(ring.walls, panel.walls),
        )
        if len(welds):
            reach = compression / (f_y + compression) * panel.width / len(welds)
            near = (np.linalg.norm(samples[sides, :, None] - welds, axis=3) < reach).any(axis=2)
            stress[sides] = np.where(near, f_y, -compression).mean(axis=1)
    return stress


def tabulated(ring: Ring, points: Floats, stress: Floats) -> Floats:
    """Return each side's stress, linear along the centre line between the rows."""
    fine, sides = _subdivided(ring)
    known, rows = np.unique(fine.nearest(points), return_inverse=True)
    values = fine.filled_in(known, (np.bincount(rows, stress) / np.bincount(rows))[:, None])
    return np.asarray(values[fine.sides, 0].mean(axis=1)[sides].mean(axis=1))


def balanced(ring: Ring, stress: Floats) -> Floats:
    """Take away the linear field that carries the same force and moments."""
    centres = ring.points[ring.sides].mean(axis=1) - ring.centroid
    fields, root = np.column_stack([np.ones(len(centres)), centres]), np.sqrt(ring.side_areas)
    return np.asarray(stress - fields @ np.linalg.lstsq(root[:, None] * fields, root * stress)[0])


def on_elements(shell: ShellMember, membrane: Floats, bending: Floats) -> Floats:
    """Return (e, 2) stresses on the bottom and top faces from those of the whole ring's sides."""
    mesh, faces = shell.mesh, np.column_stack([membrane - bending, membrane + bending])
    near, far = (
        ring.points[ring.sides].mean(axis=1)
        for ring in map(shell.whole.ring_at, (0.0, shell.length))
    )
    found = np.zeros((len(mesh.quads), 2))
    for wall, name in shell.wall_sets.items():
        sides, elements = np.flatnonzero(shell.whole.ring.walls == wall), mesh.elements(name)
        centres = mesh.points[mesh.quads[elements]].mean(axis=1)[:, None]
        middles = near[sides] + centres[..., :1] / shell.length * (far - near)[sides]
        found[elements] = faces[
            sides[np.linalg.norm(middles - centres[..., 1:], axis=2).argmin(axis=1)]
        ]
    return found


def is_symmetric(ring: Ring, membrane: Floats, bending: Floats) -> bool:
    """Whether the stresses mirror in y = 0, to 2% of the largest."""
    images = _sides_at(ring, ring.points[ring.sides].mean(axis=1) * [-1.0, 1.0])
    stress = np.column_stack([membrane, np.abs(bending)])
    return bool(np.abs(stress - stress[images]).max() <= 0.02 * np.abs(stress).max())


def _sides_at(ring: Ring, middles: Floats) -> Ints:
    return np.asarray(KDTree(ring.points[ring.sides].mean(axis=1)).query(middles)[1])


def _samples(ring: Ring, shares: Floats = _SAMPLES) -> Floats:
    start, end = ring.points[ring.sides].transpose(1, 0, 2)
    return np.asarray(start[:, None] + shares[:, None] * (end - start)[:, None])


def _subdivided(ring: Ring, parts: int = 20) -> tuple[Ring, Ints]:
    """Return a finer ring, so that a table's points keep their places, and each side's parts."""
    inner = _samples(ring, np.arange(1, parts) / parts)
    numbers = len(ring.points) + np.arange(inner.size // 2).reshape(len(ring.sides), -1)
    chains = np.column_stack([ring.sides[:, 0], numbers, ring.sides[:, 1]])
    sides = np.stack([chains[:, :-1], chains[:, 1:]], axis=2).reshape(-1, 2)
    points = np.concatenate([ring.points, inner.reshape(-1, 2)])
    fine = Ring(
        points, sides, np.repeat(ring.walls, parts), np.repeat(ring.side_areas / parts, parts)
    )
    return fine, np.arange(len(sides)).reshape(-1, parts)
