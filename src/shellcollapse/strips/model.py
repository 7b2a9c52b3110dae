"""A finite strip model: flat strips between nodal lines, with the stress on each line."""

from dataclasses import dataclass

import numpy as np
import scipy.sparse
from scipy.sparse.csgraph import connected_components

from shellcollapse._arrays import Flags, Floats, Ints, unit
from shellcollapse.strips.conditions import Conditions


@dataclass(frozen=True, eq=False)
class StripModel:
    """Any consistent units. A node moves along x, y and z, and turns from y towards z.

    points       (n, 2)  y and z
    strips       (m, 2)  node numbers, from zero
    thicknesses  (m,)
    materials    (m, 3)  E, nu and G
    stress       (n,)    compression that the load factor scales
    held         (n,)    compression that acts in full
    areas        (n,)    concentrated areas, which carry axial stress only
    free         (n, 4)  False where a freedom is held along the whole member
    conditions           those of a CUFSM model that is more than a signature curve
    """

    points: Floats
    strips: Ints
    thicknesses: Floats
    materials: Floats
    stress: Floats
    held: Floats
    areas: Floats
    free: Flags
    conditions: Conditions | None = None

    @property
    def chords(self) -> Floats:
        return np.asarray(self.points[self.strips[:, 1]] - self.points[self.strips[:, 0]])

    @property
    def widths(self) -> Floats:
        return np.asarray(np.linalg.norm(self.chords, axis=1))

    @property
    def tangents(self) -> Floats:
        return unit(self.chords)

    @property
    def size(self) -> float:
        """The diameter of the circle about the centroid that holds the section."""
        return 2.0 * float(np.linalg.norm(self.points - self.centroid, axis=1).max())

    @property
    def node_areas(self) -> Floats:
        """Half of each strip that meets a node, and its concentrated area."""
        halves = np.repeat(0.5 * self.widths * self.thicknesses, 2)
        return np.asarray(self.areas + np.bincount(self.strips.ravel(), halves, len(self.points)))

    @property
    def centroid(self) -> Floats:
        return np.asarray(np.average(self.points, axis=0, weights=self.node_areas))

    @property
    def parts(self) -> Ints:
        """For each node, which of the unconnected parts it lies in."""
        count = len(self.points)
        links = scipy.sparse.coo_array((np.ones(len(self.strips)), self.strips.T), (count, count))
        return np.asarray(connected_components(links, directed=False)[1], dtype=np.int64)

    @property
    def closed(self) -> bool:
        """Whether the strips enclose a cell."""
        return bool(len(self.strips) >= len(self.points) - self.parts.max())

    def rigid_motions(self) -> Floats:
        """Return, as (n, 2, 3 parts), each part's two translations and its rotation."""
        y, z = ((self.points - self.centroid) / self.size).T
        one, zero, parts = np.ones_like(y), np.zeros_like(y), self.parts
        whole = np.array([[one, zero], [zero, one], [-z, y]]).transpose(2, 1, 0)
        each = [whole * (parts == part)[:, None, None] for part in range(parts.max() + 1)]
        return np.concatenate(each, axis=2)
