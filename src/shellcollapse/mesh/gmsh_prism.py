"""Meshing a prismatic member with Gmsh."""

from typing import Any

import numpy as np

from shellcollapse._arrays import Floats, Ints, nearest
from shellcollapse.mesh.gmsh_session import QUADRANGLE, divided_line, session, structured_surface
from shellcollapse.mesh.prism import Prism, grid_points, ring
from shellcollapse.mesh.quads import Mesh


def gmsh_grid(prism: Prism) -> Mesh:
    """Return the structured mesh: one transfinite surface for each strip."""
    with session() as gmsh:
        groups = _build(gmsh.model, prism)
        gmsh.model.mesh.generate(2)
        return _extract(gmsh.model, prism, groups)


def _build(model: Any, prism: Prism) -> dict[str, tuple[int, int]]:
    """Define the geometry; return the dimension and tag of each named physical group."""
    geo = model.geo
    near, far = ([geo.addPoint(x, y, z) for y, z in prism.vertices] for x in (0.0, prism.length))
    rails = [divided_line(geo, a, b, prism.along) for a, b in zip(near, far, strict=True)]
    members: dict[tuple[int, str], list[int]] = {}
    for strip in prism.strips:
        a, b = strip.start, strip.end
        first, last = (
            divided_line(geo, ends[a], ends[b], strip.divisions, strip.growth)
            for ends in (near, far)
        )
        sides, corners = [rails[a], last, -rails[b], -first], [near[a], far[a], far[b], near[b]]
        surface = structured_surface(geo, sides, corners)
        members.setdefault((1, "start"), []).append(first)
        members.setdefault((1, prism.far_end), []).append(last)
        members.setdefault((2, f"wall_{strip.wall}"), []).append(surface)
    if prism.cut_at_plane:
        members[1, "plane"] = [rails[vertex] for vertex in prism.plane_vertices]
    geo.synchronize()
    return {
        name: (dimension, model.addPhysicalGroup(dimension, tags, name=name))
        for (dimension, name), tags in members.items()
    }


def _extract(model: Any, prism: Prism, groups: dict[str, tuple[int, int]]) -> Mesh:
    tags, coordinates, _ = model.mesh.getNodes()
    points, order = _by_station(coordinates.reshape(-1, 3), prism)
    numbers = np.zeros(int(tags.max()) + 1, dtype=np.int64)
    numbers[tags[order]] = np.arange(order.size)
    node_sets, element_sets, quads = {}, {}, np.empty((0, 4), dtype=np.int64)
    for name, (dimension, group) in groups.items():
        if dimension == 1:
            node_sets[name] = np.sort(numbers[model.mesh.getNodesForPhysicalGroup(1, group)[0]])
            continue
        blocks = [
            numbers[model.mesh.getElementsByType(QUADRANGLE, surface)[1]].reshape(-1, 4)
            for surface in model.getEntitiesForPhysicalGroup(2, group)
        ]
        element_sets[name] = len(quads) + np.arange(sum(map(len, blocks)))
        quads = np.concatenate([quads, *blocks])
    return Mesh(points, quads, node_sets, element_sets)


def _by_station(points: Floats, prism: Prism) -> tuple[Floats, Ints]:
    """Sort the nodes into cross-sections, which keeps the band narrow.

    Gmsh finds its divisions by numerical integration. Their error of about 1e-9 is removed, so
    that a symmetric member has a symmetric mesh and results do not depend on the mesher. The
    cross-sections then go to their stations, and take their taper.
    """
    section, _ = ring(prism)
    stations = np.rint(points[:, 0] / prism.length * prism.along).astype(np.int64)
    places = np.asarray(nearest(section, points[:, 1:])[1])
    order = np.lexsort((places, stations))
    x = np.linspace(0.0, prism.length, prism.along + 1)
    exact = np.column_stack([x[stations], section[places]])
    if np.abs(exact - points).max() > 1e-5 * prism.length:
        raise RuntimeError("Gmsh did not return the structured grid that was asked for")
    return grid_points(prism)[stations, places][order], order
