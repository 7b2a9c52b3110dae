"""From a symmetric part of a member back to the whole of it."""

import numpy as np

from shellcollapse._arrays import Floats, nearest
from shellcollapse.mesh import Mesh
from shellcollapse.modelling.cutting import mirrored
from shellcollapse.modelling.shell_member import ShellMember

_SAME_PLACE = 1e-6  # of the member's length


class Unfolding:
    """Gives the whole member's nodes and elements the values of their images in a part."""

    def __init__(self, part: ShellMember) -> None:
        self._cut, whole = part.folding, part.whole.mesh
        centres, signs = mirrored(whole.points[whole.quads].mean(axis=1), part.prism)
        gaps, self._elements = nearest(part.mesh.points[part.mesh.quads].mean(axis=1), centres)
        self.exact = bool(gaps.max() < _SAME_PLACE * part.length)
        """Whether the whole mesh is made of the part's and its mirror images."""
        agree = np.sum(_normals(whole) * signs[:, :3] * _normals(part.mesh)[self._elements], axis=1)
        self._turned_over = agree < 0.0

    def moves(self, moves: Floats) -> Floats:
        """Unfold (nodes, 3) vectors of the mesh."""
        return self._cut.unfolded_moves(moves)

    def motion(self, motion: Floats) -> Floats:
        return self._cut.unfolded(motion)

    def cells(self, values: Floats) -> Floats:
        """Unfold a number of each element, which a mirror does not change."""
        return values[self._elements]

    def faces(self, values: Floats) -> Floats:
        """Unfold (elements, faces) numbers, from the bottom face to the top."""
        found = self.cells(values)
        return np.where(self._turned_over[:, None], found[:, ::-1], found)


def _normals(mesh: Mesh) -> Floats:
    corners = mesh.points[mesh.quads]
    return np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1])
