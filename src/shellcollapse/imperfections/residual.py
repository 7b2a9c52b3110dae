"""Longitudinal residual stresses, tension positive, that are in equilibrium by themselves."""

import numpy as np
from scipy.spatial import KDTree

from shellcollapse._arrays import Floats, Ints
from shellcollapse.errors import InputError
from shellcollapse.imperfections.wanted import ResidualStress
from shellcollapse.members.layout import free_edges
from shellcollapse.modelling.meshing import Ring
from shellcollapse.modelling.shell_member import ShellMember
from shellcollapse.sections.geometry import Section

_SAMPLES = (np.arange(200) + 0.5) / 200  # across an element, to average a pattern over it
_IMBALANCE = 0.05  # of the largest residual stress: a larger correction is worth a warning


def residual_stress(
    wanted: ResidualStress | None, shell: ShellMember
) -> tuple[Floats | None, list[str]]:
    """Return the (e, 2) stresses on the faces, if the case has any, and warnings about them."""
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
    return faces * min(1.0, 0.999 * f_y / max(float(np.abs(faces).max()), 1e-300)), notices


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
    welds = np.isin(section.connections, section.fold_nodes) & ~free_edges(section)
    welds &= (section.sweeps == 0.0)[:, None]
    share = compression / (f_y + compression) / np.maximum(welds.sum(axis=1), 1)
    distances = np.linalg.norm(
        _samples(ring)[:, None] - section.ends[ring.walls][:, :, None], axis=3
    )
    near = distances < (share * section.widths)[ring.walls, None, None]
    stretched = (near & welds[ring.walls, :, None]).any(axis=1)
    return np.asarray(
        np.where(stretched, f_y, -compression).mean(axis=1) * welds[ring.walls].any(axis=1)
    )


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
    centres = shell.mesh.points[shell.mesh.quads, 1:].mean(axis=1)
    sides = _sides_at(shell.whole.ring, centres)
    return np.asarray(np.column_stack([membrane - bending, membrane + bending])[sides])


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
