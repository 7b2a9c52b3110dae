"""Structured meshes of parametric surfaces, and joining meshes along shared nodes."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from shellcollapse._arrays import Floats, Ints, unit
from shellcollapse.errors import InputError
from shellcollapse.mesh.quads import MOST_ELEMENTS, Mesh

Surface = Callable[[Floats, Floats], Sequence[ArrayLike]]


def grid_quads(nodes: Ints) -> Ints:
    """Return the quadrilaterals of a 2D array of node numbers; their first side is on axis 0."""
    corners = (nodes[:-1, :-1], nodes[1:, :-1], nodes[1:, 1:], nodes[:-1, 1:])
    return np.stack(corners, axis=-1).reshape(-1, 4)


def surface_mesh(surface: Surface, along_u: int, along_v: int) -> Mesh:
    """Mesh surface(u, v) -> (x, y, z) for u and v from 0 to 1, with its true normals.

    The function takes arrays. The edges are the node sets "u0", "u1", "v0" and "v1".
    Edges that coincide stay apart, as in a slit ring; `join` closes them.
    """
    if min(along_u, along_v) < 1 or along_u * along_v > MOST_ELEMENTS:
        raise InputError(
            f"{along_u} x {along_v} elements: give at least 1 each way and at most "
            f"{MOST_ELEMENTS:,} in all"
        )

    def position(u: Floats, v: Floats) -> Floats:
        coordinates = [np.broadcast_to(np.asarray(x, dtype=float), u.shape) for x in surface(u, v)]
        return np.stack(coordinates, axis=-1).reshape(-1, 3)

    u, v = np.meshgrid(
        np.linspace(0.0, 1.0, along_u + 1), np.linspace(0.0, 1.0, along_v + 1), indexing="ij"
    )
    nodes = np.arange(u.size).reshape(u.shape)
    quads = grid_quads(nodes)
    # Differences from each corner into its own element, so that a fold keeps both its normals.
    at_u, at_v = u.ravel()[quads], v.ravel()[quads]
    du, dv = 1e-7 * np.array([1, -1, -1, 1]), 1e-7 * np.array([1, 1, -1, -1])
    here = position(at_u, at_v)
    normals = np.cross(position(at_u + du, at_v) - here, position(at_u, at_v + dv) - here)
    edges = {"u0": nodes[0], "u1": nodes[-1], "v0": nodes[:, 0], "v1": nodes[:, -1]}
    with np.errstate(invalid="ignore"):  # a degenerate corner is refused by Mesh
        return Mesh(position(u, v), quads, edges, normals=unit(normals).reshape(-1, 4, 3))


def join(parts: Mapping[str, Mesh]) -> Mesh:
    """Join meshes, merging all nodes that coincide.

    Each part becomes an element set under its name, and its own sets become "name.set".
    """
    from scipy.spatial import KDTree

    points = np.concatenate([part.points for part in parts.values()])
    tolerance = 1e-7 * float(np.linalg.norm(np.ptp(points, axis=0)))
    first, second = KDTree(points).query_pairs(tolerance, output_type="ndarray").T
    close = sparse.coo_array((np.ones(first.size), (first, second)), shape=(len(points),) * 2)
    merged = connected_components(close, directed=False)[1].astype(np.int64)
    quads: list[Ints] = []
    node_sets: dict[str, Ints] = {}
    element_sets: dict[str, Ints] = {}
    n_nodes = n_elements = 0
    for name, part in parts.items():
        quads.append(merged[n_nodes + part.quads])
        element_sets[name] = n_elements + np.arange(len(part.quads))
        node_sets |= {f"{name}.{k}": merged[n_nodes + v] for k, v in part.node_sets.items()}
        element_sets |= {f"{name}.{k}": n_elements + v for k, v in part.element_sets.items()}
        n_nodes, n_elements = n_nodes + len(part.points), n_elements + len(part.quads)
    kept = points[np.unique(merged, return_index=True)[1]]
    normals = np.concatenate([part.directors() for part in parts.values()])
    return Mesh(kept, np.concatenate(quads), node_sets, element_sets, normals)
