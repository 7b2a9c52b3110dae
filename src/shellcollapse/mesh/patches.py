"""Replacing rectangles of a structured mesh by rings of quadrilaterals round holes."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from shellcollapse._arrays import Floats, Ints, nearest, unit
from shellcollapse.mesh.gmsh_session import QUADRANGLE, divided_line, session, structured_surface
from shellcollapse.mesh.quads import Mesh

_CORNERS = np.array([[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]])


@dataclass(frozen=True, eq=False)
class Patch:
    """A flat rectangle of grid nodes, (along x, across), and the hole inside it."""

    nodes: Ints
    centre: Floats
    half_sizes: tuple[float, float]  # along and across
    circular: bool


def with_holes(mesh: Mesh, patches: Sequence[Patch]) -> Mesh:
    """Return the mesh with its element sets, and with its nodes in order along x."""
    regions = np.zeros(len(mesh.quads), dtype=np.int64)
    for number, members in enumerate(mesh.element_sets.values()):
        regions[members] = number
    points, quads = mesh.points, mesh.quads
    for patch in patches:
        inside = np.isin(quads, patch.nodes).all(axis=1)
        new_points, new_quads = _ring_mesh(points, patch)
        rim = np.unique([*patch.nodes[[0, -1]].ravel(), *patch.nodes[:, [0, -1]].ravel()])
        gaps, beside = nearest(points[rim], new_points)
        numbers = np.where(gaps < 1e-9 * mesh.size, rim[beside], len(points) + np.arange(len(gaps)))
        points = np.concatenate([points, new_points])
        quads = np.concatenate([quads[~inside], numbers[new_quads]])
        regions = np.concatenate([regions[~inside], np.full(len(new_quads), regions[inside][0])])
    sets = {name: np.flatnonzero(regions == k) for k, name in enumerate(mesh.element_sets)}
    return part_of(Mesh(points, quads, {}, sets), np.arange(len(quads)))


def part_of(mesh: Mesh, elements: Ints) -> Mesh:
    """Return some elements with their element sets, and only their nodes, in order along x."""
    used = np.unique(mesh.quads[elements])
    used = used[np.argsort(np.round(mesh.points[used, 0] / mesh.size, 9), kind="stable")]
    numbers = np.zeros(len(mesh.points), dtype=np.int64)
    numbers[used] = np.arange(used.size)
    sets = {k: np.flatnonzero(np.isin(elements, v)) for k, v in mesh.element_sets.items()}
    return Mesh(mesh.points[used], numbers[mesh.quads[elements]], {}, sets)


def _ring_mesh(points: Floats, patch: Patch) -> tuple[Floats, Ints]:
    """Mesh four structured surfaces, each between a side of the patch and a quarter of the hole."""
    nodes = patch.nodes
    across = unit(points[nodes[0, -1]] - points[nodes[0, 0]])
    along = points[nodes[-1, 0]] - points[nodes[0, 0]]
    axes = np.array([unit(along - (along @ across) * across), across])
    sides = [nodes[:, 0], nodes[-1], nodes[::-1, -1], nodes[0, ::-1]]
    flat = [(points[side] - patch.centre) @ axes.T for side in sides]
    inner = _CORNERS * patch.half_sizes * (math.sqrt(0.5) if patch.circular else 1.0)
    with session() as gmsh:
        _build(gmsh.model.geo, flat, inner, patch.circular)
        gmsh.model.mesh.generate(2)
        tags, coordinates, _ = gmsh.model.mesh.getNodes()
        corners = gmsh.model.mesh.getElementsByType(QUADRANGLE)[1]
    numbers = np.zeros(int(tags.max()) + 1, dtype=np.int64)
    numbers[tags] = np.arange(tags.size)
    return patch.centre + coordinates.reshape(-1, 3)[:, :2] @ axes, numbers[corners].reshape(-1, 4)


def _build(geo: Any, sides: list[Floats], inner: Floats, circular: bool) -> None:
    outside = [[geo.addPoint(x, y, 0.0) for x, y in side[:-1]] for side in sides]
    inside, centre = [geo.addPoint(x, y, 0.0) for x, y in inner], geo.addPoint(0.0, 0.0, 0.0)
    # Elements shrink towards the hole as its edge is shorter than the patch's.
    segments = sum(map(len, outside))
    large = sum(float(np.linalg.norm(side[-1] - side[0])) for side in sides) / segments
    small = 2.0 * float(np.ptp(inner, axis=0).sum()) / segments
    depth = max(
        float(np.linalg.norm(side[0] - corner)) for side, corner in zip(sides, inner, strict=True)
    )
    rings = max(3, math.ceil(0.8 * depth / math.sqrt(large * small)))
    growth = (large / small) ** (1.0 / rings)
    spokes = [divided_line(geo, inside[k], outside[k][0], rings, growth) for k in range(4)]
    for k in range(4):
        after = (k + 1) % 4
        rim = [divided_line(geo, a, b, 1) for a, b in pairwise([*outside[k], outside[after][0]])]
        if circular:
            edge = geo.addCircleArc(inside[k], centre, inside[after])
            geo.mesh.setTransfiniteCurve(edge, len(rim) + 1)
        else:
            edge = divided_line(geo, inside[k], inside[after], len(rim))
        corners = [outside[k][0], outside[after][0], inside[after], inside[k]]
        structured_surface(geo, [*rim, -spokes[after], -edge, spokes[k]], corners)
    geo.synchronize()
