"""Filling a convex polygon with quadrilaterals whose boundary nodes are given."""

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve

from shellcollapse._arrays import Floats, Ints
from shellcollapse.mesh.surfaces import grid_quads


def fill(boundary: Floats) -> tuple[Floats, Ints]:
    """Return (n, 2) nodes, of which the boundary's come first, and the quadrilaterals.

    The boundary runs anticlockwise through an even number of nodes. One ring of elements joins it
    to a structured grid, and each inner node lies at the mean of its neighbours, which by Tutte's
    theorem makes every element convex.
    """
    quads = _topology(len(boundary), *_grid_corners(boundary))
    sides = np.stack([quads, np.roll(quads, -1, axis=1)], axis=2).reshape(-1, 2)
    graph = sparse.csr_array((np.ones(len(sides)), tuple(sides.T)))
    inner = slice(len(boundary), None)
    laplace = (sparse.diags_array(graph.sum(axis=1)) - graph).tocsr()[inner]
    inside = spsolve(laplace[:, inner].tocsc(), -laplace[:, : len(boundary)] @ boundary)
    return np.vstack([boundary, inside.reshape(-1, 2)]), quads


def _grid_corners(boundary: Floats) -> tuple[int, int]:
    """Return the node at the grid's first corner, and the elements along its first side.

    Opposite sides have as many elements. Of those choices, this spans the largest area.
    """
    count, half = len(boundary), len(boundary) // 2
    diagonals = boundary - np.roll(boundary, half, axis=0)
    first, steps = np.meshgrid(np.arange(half), np.arange(1, half), indexing="ij")
    one, other = diagonals[first], diagonals[(first + steps) % count]
    areas = np.abs(one[..., 0] * other[..., 1] - one[..., 1] * other[..., 0])
    best = np.argmax(np.round(areas / areas.max(), 9))
    return int(first.flat[best]), int(steps.flat[best])


def _topology(count: int, first: int, along: int) -> Ints:
    grid = count + np.arange((along + 1) * (count // 2 - along + 1)).reshape(along + 1, -1)
    rim = np.concatenate([grid[:-1, 0], grid[-1, :-1], grid[:0:-1, -1], grid[0, :0:-1]])
    outer = (first + np.arange(count)) % count
    ring = np.column_stack([outer, np.roll(outer, -1), np.roll(rim, -1), rim])
    return np.vstack([ring, grid_quads(grid)])
