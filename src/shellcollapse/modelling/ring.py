"""One cross-section of a member's mesh."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve

from shellcollapse._arrays import Floats, Ints, nearest, unit
from shellcollapse.mesh.prism import Prism, ring
from shellcollapse.sections.geometry import Section


@dataclass(frozen=True, eq=False)
class Ring:
    """One cross-section of the mesh: its nodes, and the element sides that join them."""

    points: Floats  # (r, 2)
    sides: Ints  # (s, 2)
    walls: Ints  # (s,)
    side_areas: Floats

    @property
    def areas(self) -> Floats:
        """The area of wall that each node stands for."""
        return np.bincount(self.sides.ravel(), np.repeat(0.5 * self.side_areas, 2)).astype(float)

    @property
    def chords(self) -> Floats:
        """The vector along each side."""
        return np.asarray(np.diff(self.points[self.sides], axis=1)[:, 0])

    @property
    def difference(self) -> sparse.csr_array:
        """The matrix that gives the rise of a nodal field along each side."""
        count = len(self.sides)
        places = (np.repeat(np.arange(count), 2), self.sides.ravel())
        return sparse.csr_array((np.tile([-1.0, 1.0], count), places))

    @property
    def centroid(self) -> Floats:
        return np.asarray(self.areas @ self.points / self.areas.sum())

    @property
    def normals(self) -> Floats:
        """The mean of the normals, (r, 2), of the sides at each node."""
        along = unit(self.chords)
        total = np.zeros_like(self.points)
        np.add.at(total, self.sides, (along[:, ::-1] * [-1.0, 1.0])[:, None])
        return np.asarray(total / np.bincount(self.sides.ravel())[:, None])

    def nearest(self, points: Floats) -> Ints:
        return np.asarray(nearest(self.points, points)[1])

    def filled_in(self, known: Ints, values: Floats) -> Floats:
        """Return (r, k) values that are linear along the centre line between the known nodes."""
        lengths, difference = np.linalg.norm(self.chords, axis=1), self.difference
        laplace = (difference.T @ sparse.diags_array(1.0 / lengths) @ difference).tocsr()
        others = np.setdiff1d(np.arange(len(self.points)), known)
        full = np.zeros((len(self.points), values.shape[1]))
        full[known] = values
        if others.size:
            found = spsolve(laplace[others][:, others].tocsc(), -laplace[others] @ full)
            full[others] = found.reshape(others.size, -1)
        return full


def section_ring(section: Section, prism: Prism, x: float = 0.0) -> Ring:
    points, chains = ring(prism, x)
    sides = np.concatenate([np.column_stack([chain[:-1], chain[1:]]) for chain in chains])
    walls = np.repeat([s.wall for s in prism.strips], [s.divisions for s in prism.strips])
    lengths = np.linalg.norm(np.diff(points[sides], axis=1)[:, 0], axis=1)
    return Ring(points, sides, walls, lengths * section.thicknesses[walls])
