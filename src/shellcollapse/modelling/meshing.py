"""The mesh of a member, and the grid of cross-sections that it lies on."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve
from scipy.spatial import KDTree

from shellcollapse._arrays import Floats, Ints, unit
from shellcollapse.errors import AnalysisError
from shellcollapse.members.holes import Hole
from shellcollapse.mesh import Mesh
from shellcollapse.mesh.gmsh_prism import gmsh_grid
from shellcollapse.mesh.gmsh_session import GmshUnavailableError
from shellcollapse.mesh.patches import part_of, with_holes
from shellcollapse.mesh.prism import Prism, direct_grid, ring
from shellcollapse.modelling.holes import patches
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
    def centroid(self) -> Floats:
        return np.asarray(self.areas @ self.points / self.areas.sum())

    @property
    def normals(self) -> Floats:
        """The mean of the normals, (r, 2), of the sides at each node."""
        along = unit(np.diff(self.points[self.sides], axis=1)[:, 0])
        total = np.zeros_like(self.points)
        np.add.at(total, self.sides, (along[:, ::-1] * [-1.0, 1.0])[:, None])
        return np.asarray(total / np.bincount(self.sides.ravel())[:, None])

    def nearest(self, points: Floats) -> Ints:
        return np.asarray(KDTree(self.points).query(points)[1])

    def filled_in(self, known: Ints, values: Floats) -> Floats:
        """Return (r, k) values that are linear along the centre line between the known nodes."""
        count = len(self.sides)
        lengths = np.linalg.norm(np.diff(self.points[self.sides], axis=1)[:, 0], axis=1)
        entries = (
            np.tile([1.0, -1.0], count),
            (np.repeat(np.arange(count), 2), self.sides.ravel()),
        )
        difference = sparse.csr_array(entries)
        laplace = (difference.T @ sparse.diags_array(1.0 / lengths) @ difference).tocsr()
        others = np.setdiff1d(np.arange(len(self.points)), known)
        full = np.zeros((len(self.points), values.shape[1]))
        full[known] = values
        if others.size:
            found = spsolve(laplace[others][:, others].tocsc(), -laplace[others] @ full)
            full[others] = found.reshape(others.size, -1)
        return full


def section_ring(section: Section, prism: Prism) -> Ring:
    points, chains = ring(prism)
    sides = np.concatenate([np.column_stack([chain[:-1], chain[1:]]) for chain in chains])
    walls = np.repeat([s.wall for s in prism.strips], [s.divisions for s in prism.strips])
    lengths = np.linalg.norm(np.diff(points[sides], axis=1)[:, 0], axis=1)
    return Ring(points, sides, walls, lengths * section.thicknesses[walls])


def mesh_member(
    section: Section, prism: Prism, whole: Prism, holes: Sequence[Hole]
) -> tuple[Mesh, str | None]:
    """Return the mesh of the modelled prism, and why Gmsh could not be used if it could not."""
    try:
        mesh, failure = (
            _perforated(section, prism, whole, holes) if holes else gmsh_grid(prism),
            None,
        )
    except GmshUnavailableError as error:
        if holes:
            raise AnalysisError(
                f"Holes are meshed by Gmsh, which cannot load ({error}). {error.remedy}"
            ) from None
        mesh, failure = direct_grid(prism), str(error)
    return _with_arc_normals(mesh, section), failure


def _perforated(section: Section, prism: Prism, whole: Prism, holes: Sequence[Hole]) -> Mesh:
    """Mesh the whole member, then keep the modelled part: a cut may run through a hole."""
    mesh = with_holes(gmsh_grid(whole), patches(section, whole, holes))
    x, y, _ = mesh.points[mesh.quads].mean(axis=1).T
    mesh = part_of(
        mesh, np.flatnonzero((x < prism.length) & ((y > 0.0) | (not prism.cut_at_plane)))
    )
    planes = {"start": (0, 0.0), prism.far_end: (0, prism.length)}
    planes |= {"plane": (1, 0.0)} if prism.cut_at_plane else {}
    points, sets = mesh.points.copy(), {}
    for name, (axis, position) in planes.items():
        sets[name] = np.flatnonzero(np.abs(points[:, axis] - position) < 1e-7 * mesh.size)
        points[sets[name], axis] = position
    return replace(mesh, points=points, node_sets=sets)


def _with_arc_normals(mesh: Mesh, section: Section) -> Mesh:
    if not section.sweeps.any():
        return mesh
    normals = mesh.directors()
    for wall in np.flatnonzero(section.sweeps).tolist():
        elements = mesh.element_sets.get(f"wall_{wall}", np.empty(0, dtype=np.int64))
        (y, z), radius = (
            section.direction(wall, np.zeros(1))[0],
            section.widths[wall] / section.sweeps[wall],
        )
        centre = section.ends[wall, 0] + radius * np.array([-z, y])
        normals[elements, :, 1:] = unit(mesh.points[mesh.quads[elements], 1:] - centre)
    return replace(mesh, normals=normals)
