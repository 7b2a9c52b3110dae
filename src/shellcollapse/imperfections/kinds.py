"""Telling local, distortional and global shell modes apart, and reaching each kind."""

from typing import Literal

import numpy as np

from shellcollapse._arrays import Floats, Ints
from shellcollapse.members.layout import widest_wall
from shellcollapse.modelling.shell_member import Parity, ShellMember
from shellcollapse.sections.actions import Actions, compression

Kind = Literal["local", "distortional", "global"]

# In a local mode the folds stay nearly still. They never stay quite still: the apex of a lozenge
# at 8 degrees moves almost half as far as its walls in the short-wave mode.
_LOCAL_FOLD_SHARE = 0.6
# In a global mode the stresses do their work on the rigid motion of the sections. Displacements
# alone would mislead: a lozenge in bending deflects far in the mode that flattens it.
_GLOBAL_WORK_SHARE = 0.8
_MOST_HALF_WAVES = 40
_MOST_LOADED_FOLDS = 12


def fold_nodes(shell: ShellMember) -> Ints:
    """Return the nodes of the member's ring that lie on folds."""
    folds = shell.section.folds
    if shell.prism.cut_at_plane:
        folds = folds[folds[:, 0] > -1e-9 * shell.length]
    return np.unique(shell.ring.nearest(folds))


def classify(shell: ShellMember, parity: Parity, shape: Floats) -> Kind:
    """Name a mode by how it moves the cross-sections in their own planes."""
    ring, moves, folds = shell.ring, shape[shell.grid, 1:3], fold_nodes(shell)
    rigid = rigid_part(shell, parity, shape)[shell.grid, 1:3]
    stress = compression(shell.section, shell.loading.at(1.0), ring.points)
    rigid_work, work = (
        (np.diff(part, axis=0) ** 2).sum(axis=(0, 2)) @ (ring.areas * stress)
        for part in (rigid, moves)
    )
    sizes = np.linalg.norm(moves, axis=2)
    folds_move = folds.size > 0 and sizes[:, folds].max() > _LOCAL_FOLD_SHARE * sizes.max()
    # The legs of an angle buckle locally by turning rigidly about its heel.
    if rigid_work > _GLOBAL_WORK_SHARE * work and (folds_move or folds.size != 1):
        return "global"
    return "distortional" if folds_move and len(shell.section.folds) > 2 else "local"


def rigid_part(shell: ShellMember, parity: Parity, shape: Floats) -> Floats:
    """Return a shape with each section's move replaced by the nearest rigid one."""
    ring, points = shell.ring, shell.mesh.points
    weights = np.repeat(np.sqrt(ring.areas), 2)
    moves = weights * shape[shell.grid, 1:3].reshape(len(shell.grid), -1)
    fits = np.linalg.lstsq(weights[:, None] * _rigid_motions(shell, parity, ring.points), moves.T)[
        0
    ]
    stations = np.linspace(0.0, shell.prism.length, len(shell.grid))
    along = np.array([np.interp(points[:, 0], stations, fit) for fit in fits])
    motions = _rigid_motions(shell, parity, points[:, 1:]).reshape(len(points), 2, -1)
    rigid = np.zeros_like(shape)
    rigid[: len(points), 1:3] = np.einsum("nik,kn->ni", motions, along)
    return rigid


def fold_loads(shell: ShellMember, parity: Parity, *, rigid: bool) -> list[Floats]:
    """Return (n, 6) loads on the folds, whose deflections hold no local mode.

    Along the member they are sine waves no shorter than a wall. Within a section they act on
    each fold alone or, if `rigid`, follow the section's rigid motions.
    """
    loaded, ring = fold_nodes(shell), shell.ring
    if rigid:
        loaded = loaded if len(shell.section.folds) > 3 else np.arange(len(ring.points))
        shares = np.repeat(ring.areas[loaded], 2) if loaded.size == len(ring.points) else 1.0
        patterns = _rigid_motions(shell, parity, ring.points[loaded]).T * shares
    else:
        loaded = loaded[:: max(1, -(-loaded.size // _MOST_LOADED_FOLDS))]
        patterns = np.eye(2 * loaded.size)
    most = int(np.clip(shell.length / widest_wall(shell.section)[0], 2, _MOST_HALF_WAVES))
    waves = np.arange(1, 6 if rigid else most + 1)
    x = np.linspace(0.0, shell.prism.length, shell.prism.along + 1)
    lengths = np.ones(x.size)
    if shell.prism.cut_at_midspan:
        waves, lengths[-1] = waves[int(parity.midspan) :: 2], 0.5
    loads, empty = [], shell.end_measure(Actions())
    for wave in waves:
        along = lengths * np.sin(wave * np.pi * x / shell.length)
        for pattern in patterns:
            loads.append(empty.copy())
            loads[-1][shell.grid[:, loaded], 1:3] = along[:, None, None] * pattern.reshape(-1, 2)
    return loads


def _rigid_motions(shell: ShellMember, parity: Parity, section: Floats) -> Floats:
    """Return, as columns of (y, z) pairs, the rigid motions that the model's symmetry allows."""
    y, z = (section / np.abs(shell.ring.points).max()).T
    one, zero = np.ones_like(y), np.zeros_like(y)
    motions = np.array([[zero, one], [one, zero], [-z, y]]).transpose(2, 1, 0).reshape(-1, 3)
    if not shell.prism.cut_at_plane:
        return motions
    return motions[:, 1:] if parity.plane else motions[:, :1]
