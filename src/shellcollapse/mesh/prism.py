"""Meshes of prismatic members, which run along x from zero.

Node sets: "start" and "end" (the member's ends), "midspan" (the cut across the member) and
"plane" (the cut along y = 0). Element sets: "wall_0", "wall_1" and so on.
"""

from dataclasses import dataclass

import numpy as np

from shellcollapse._arrays import Floats, Ints
from shellcollapse.mesh.quads import Mesh
from shellcollapse.mesh.surfaces import grid_quads


@dataclass(frozen=True)
class Strip:
    """A straight piece of a wall between two vertices, and the elements across it."""

    start: int
    end: int
    divisions: int
    wall: int
    growth: float = 1.0  # each element's width over that of the one before


@dataclass(frozen=True, eq=False)
class Prism:
    """The part of a member that is modelled, and its divisions.

    `stations` are the x of its cross-sections. A tapered one has other vertices at its far end.
    """

    vertices: Floats  # (v, 2) y and z
    strips: tuple[Strip, ...]
    stations: Floats
    cut_at_midspan: bool
    cut_at_plane: bool
    far_vertices: Floats | None = None

    @property
    def length(self) -> float:
        return float(self.stations[-1])

    @property
    def along(self) -> int:
        return self.stations.size - 1

    @property
    def n_elements(self) -> int:
        return self.along * sum(strip.divisions for strip in self.strips)

    @property
    def far_end(self) -> str:
        return "midspan" if self.cut_at_midspan else "end"

    @property
    def plane_vertices(self) -> Ints:
        return np.flatnonzero((self.vertices[:, 0] == 0.0) & self.cut_at_plane)


def ring(prism: Prism, x: float = 0.0) -> tuple[Floats, list[Ints]]:
    """Return the nodes of one cross-section, wall by wall, and each strip's node numbers."""
    vertices = prism.vertices
    if prism.far_vertices is not None:
        vertices = vertices + x / prism.length * (prism.far_vertices - vertices)
    points: list[Floats] = []
    at_vertex: dict[int, int] = {}

    def add(point: Floats) -> int:
        points.append(point)
        return len(points) - 1

    def vertex(number: int) -> int:
        if number not in at_vertex:
            at_vertex[number] = add(vertices[number])
        return at_vertex[number]

    chains = []
    for strip in prism.strips:
        start, end = vertices[[strip.start, strip.end]]
        widths = strip.growth ** np.arange(strip.divisions)
        inner = start + np.cumsum(widths)[:-1, None] / widths.sum() * (end - start)
        chains.append(np.array([vertex(strip.start), *map(add, inner), vertex(strip.end)]))
    return np.array(points), chains


def grid_points(prism: Prism) -> Floats:
    """Return the nodes, (stations, ring nodes, 3)."""
    near, far, x = ring(prism)[0], ring(prism, prism.length)[0], prism.stations[:, None, None]
    across = near + x / prism.length * (far - near)
    return np.concatenate([np.broadcast_to(x, (*across.shape[:2], 1)), across], axis=2)


def direct_grid(prism: Prism) -> Mesh:
    """Return the structured mesh without Gmsh. An element's first side runs along the member."""
    section, chains = ring(prism)
    points = grid_points(prism).reshape(-1, 3)
    nodes = np.arange(len(points)).reshape(-1, len(section))
    quads = [grid_quads(nodes[:, chain]) for chain in chains]
    walls = np.repeat([strip.wall for strip in prism.strips], [len(block) for block in quads])
    node_sets = {"start": nodes[0], prism.far_end: nodes[-1]}
    if prism.cut_at_plane:
        node_sets["plane"] = nodes[:, section[:, 0] == 0.0].ravel()
    element_sets = {f"wall_{wall}": np.flatnonzero(walls == wall) for wall in np.unique(walls)}
    return Mesh(points, np.concatenate(quads), node_sets, element_sets)
