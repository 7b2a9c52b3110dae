"""Telling local, distortional and global shell modes apart, and reaching each kind."""

from typing import Literal

import numpy as np

from shellcollapse._arrays import Floats, Ints
from shellcollapse.members.layout import curved_walls
from shellcollapse.modelling.cutting import Parity
from shellcollapse.modelling.shell_member import ShellMember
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
    sizes = np.linalg.norm(moves, axis=2)
    # The legs of an angle, and the flanges of an I, buckle locally by turning about their folds.
    if (
        folds.size
        and sizes[:, folds].max() < _LOCAL_FOLD_SHARE * sizes.max()
        and not _twists(shell, parity, moves)
    ):
        return "local"
    stress = compression(shell.section, shell.loading.at(1.0), ring.points)
    if not shell.member.uniform_ends:
        stress = np.ones(len(ring.points))
    rigid_work, work = (
        (np.diff(part, axis=0) ** 2).sum(axis=2).T
        @ (1.0 / np.diff(shell.prism.stations))
        @ (ring.areas * stress)
        for part in (rigid_part(shell, parity, moves), moves)
    )
    if rigid_work > _GLOBAL_WORK_SHARE * work:
        return "global"
    flat = len(shell.section.folds) > 2 and not curved_walls(shell.section).any()
    return "distortional" if flat else "local"


def rigid_part(shell: ShellMember, parity: Parity, moves: Floats) -> Floats:
    """Return the rigid motions nearest to the (stations, ring nodes, 2) moves of the sections."""
    ring = shell.ring
    weights, motions = np.repeat(np.sqrt(ring.areas), 2), _rigid_motions(shell, parity, ring.points)
    fits = np.linalg.lstsq(weights[:, None] * motions, (weights * moves.reshape(len(moves), -1)).T)
    return np.asarray((motions @ fits[0]).T.reshape(moves.shape))


def _twists(shell: ShellMember, parity: Parity, moves: Floats) -> bool:
    """Whether a section of several folds, such as a wide I, moves rigidly all the same."""
    left = np.abs(moves - rigid_part(shell, parity, moves)).max()
    return len(shell.section.folds) > 1 and bool(left < 0.2 * np.abs(moves).max())


def fold_loads(shell: ShellMember, parity: Parity) -> list[Floats]:
    """Return (n, 6) loads on each fold, whose deflections hold no local mode.

    Along the member they are sine waves no shorter than a wall.
    """
    loaded = fold_nodes(shell)
    loaded = loaded[:: max(1, -(-loaded.size // _MOST_LOADED_FOLDS))]
    most = int(np.clip(shell.length / shell.member.widest[0], 2, _MOST_HALF_WAVES))
    waves, x = np.arange(1, most + 1), shell.prism.stations
    lengths = np.append(np.diff(x), 0.0) + np.append(0.0, np.diff(x))
    if shell.prism.cut_at_midspan:
        waves = waves[int(parity.midspan) :: 2]
    loads, empty = [], shell.end_measure(Actions())
    for wave in waves:
        along = lengths * np.sin(wave * np.pi * x / shell.length)
        for pattern in np.eye(2 * loaded.size):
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
