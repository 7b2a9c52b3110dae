"""Equation numbers, and where each entry of the band matrix is stored (see kernels/band.py).

A large model is cut in two halves, each numbered from its far end towards the cut. The halves are
assembled and eliminated independently, each with its own copy of the shared equations, which come
last. The cut depends on the model alone, so results do not depend on the number of threads.
"""

from dataclasses import dataclass, replace

import numpy as np
from scipy.sparse.csgraph import reverse_cuthill_mckee

from shellcollapse._arrays import Flags, Floats, Ints
from shellcollapse.fem.constraints import node_graph

_LEAST_TO_CUT = 1_000_000  # stored entries; below this a second thread gains nothing
_MOST_SHARED = 0.1  # of the equations


@dataclass(frozen=True)
class Part:
    """Its own equations, padded to whole strips, then the shared ones."""

    own: slice  # of the model's equations
    elements: Ints  # in the order of their equations, so that assembly sweeps the matrix once
    equations: Ints  # (n, 6) numbered within the part; negative where it has none
    first: Ints
    base: Ints
    values: slice

    @property
    def n_own(self) -> int:
        return int(self.own.stop - self.own.start)

    @property
    def shared_from(self) -> int:
        return whole_strips(self.n_own)


@dataclass(frozen=True)
class Layout:
    equations: Ints  # (n, 6), negative where there is none
    freedoms: Ints  # for each equation, its position in a flattened (n, 6) array
    parts: tuple[Part, ...]

    @property
    def size(self) -> int:
        return self.freedoms.size

    @property
    def n_values(self) -> int:
        return int(self.parts[-1].values.stop)

    @property
    def shared(self) -> slice:
        return slice(self.parts[-1].own.stop, self.size)

    def position(self, rows: Ints, columns: Ints) -> Ints:
        """Return where entries on or below the diagonal may be added."""
        found, shared = np.zeros_like(rows), self.shared.start
        for part in self.parts:
            here = (columns >= part.own.start) & (columns < part.own.stop)
            here |= (columns >= shared) & (part is self.parts[0])
            i, j = (
                np.where(k >= shared, k - shared + part.shared_from, k - part.own.start)
                for k in (rows[here], columns[here])
            )
            found[here] = part.base[i // 8] + 8 * j + i % 8
        return found

    def gather(self, nodal: Floats) -> Floats:
        """Return the entries of an (n, 6) array in the order of the equations."""
        return nodal.ravel()[self.freedoms]

    def spread(self, vector: Floats) -> Floats:
        """Return an (n, 6) array with a vector's entries, and zero where there is no equation."""
        nodal = np.zeros(self.equations.size)
        nodal[self.freedoms] = vector
        return nodal.reshape(-1, 6)

    def empty_values(self) -> Floats:
        """Return zeros that start on a cache line, so that no column straddles two."""
        raw = np.zeros(self.n_values + 8)
        start = -raw.ctypes.data % 64 // 8
        return raw[start : start + self.n_values]


def whole_strips(count: int) -> int:
    return -(-count // 8) * 8


def strip_bases(first: Ints, start: int = 0) -> tuple[Ints, int]:
    """Return the bases of strips that begin at these columns, and where the last one ends."""
    rows = 8 * np.arange(1, first.size + 1)
    ends = start + np.cumsum(8 * (rows - first))
    return ends - 8 * rows, int(ends[-1]) if ends.size else start


def number_equations(
    points: Floats, quads: Ints, links: Ints, free: Flags, n_mesh_nodes: int
) -> Layout:
    """Number the free freedoms in whichever of a few node orders gives the narrowest band.

    `links` are the pairs of nodes that something other than an element joins.
    Reference nodes of rigid bodies go last: each then lengthens only its own rows.
    """
    links = np.unique(links @ [len(points), 1])
    links = np.column_stack(np.divmod(links, len(points)))
    n_elements, quads = len(quads), np.vstack([quads, np.tile(links, 2)])
    graph = node_graph(quads, len(points))[:n_mesh_nodes, :n_mesh_nodes]
    longest = int(np.argmax(np.ptp(points, axis=0)))
    orders = (
        np.arange(n_mesh_nodes),
        np.argsort(points[:n_mesh_nodes, longest], kind="stable"),
        reverse_cuthill_mckee(graph, symmetric_mode=True),
    )
    last, none = np.arange(n_mesh_nodes, len(points)), np.empty(0, dtype=np.int64)
    layouts = [
        (_layout([np.concatenate([order, last])], none, quads, free, n_elements), order)
        for order in orders
    ]
    whole, order = min(layouts, key=lambda pair: pair[0].n_values)
    if whole.n_values < _LEAST_TO_CUT:
        return whole
    near, far = np.array_split(order, 2)
    beside = np.isin(near, quads[np.isin(quads, far).any(axis=1)])
    halves = _layout(
        [near[~beside], far[::-1]], np.concatenate([near[beside], last]), quads, free, n_elements
    )
    return halves if halves.size - halves.shared.start < _MOST_SHARED * halves.size else whole


def _layout(groups: list[Ints], shared: Ints, quads: Ints, free: Flags, n_elements: int) -> Layout:
    *own, common = ((6 * nodes[:, None] + np.arange(6))[free[nodes]] for nodes in (*groups, shared))
    second = (
        np.isin(quads, groups[1]).any(axis=1) if groups[1:] else np.zeros(len(quads), dtype=bool)
    )
    parts, start, offset = [], 0, 0
    for number, freedoms in enumerate(own):
        elements = np.flatnonzero(second == bool(number))
        part = _part(freedoms, common, elements, quads, free.shape, start, offset)
        parts.append(replace(part, elements=part.elements[part.elements < n_elements]))
        start, offset = parts[-1].own.stop, parts[-1].values.stop
    freedoms, equations = np.concatenate([*own, common]), np.full(free.shape, -1)
    equations.flat[freedoms] = np.arange(freedoms.size)
    return Layout(equations, freedoms, tuple(parts))


def _part(
    own: Ints,
    shared: Ints,
    elements: Ints,
    quads: Ints,
    shape: tuple[int, ...],
    start: int,
    offset: int,
) -> Part:
    shared_from = whole_strips(own.size)
    freedoms = np.concatenate([own, shared])
    rows = np.concatenate([np.arange(own.size), shared_from + np.arange(shared.size)])
    equations, corners = np.full(shape, -1), quads[elements]
    equations.flat[freedoms] = rows
    size = shared_from + whole_strips(shared.size)
    node_least = np.where(equations >= 0, equations, size).min(axis=1)
    reach = np.minimum(node_least, shared_from)  # elimination fills the shared block
    np.minimum.at(reach, corners, node_least[corners].min(axis=1, keepdims=True))
    first = np.arange(0, size, 8)
    np.minimum.at(first, rows // 8, reach[freedoms // 6] // 8 * 8)
    base, end = strip_bases(first, offset)
    in_order = elements[np.argsort(node_least[corners].min(axis=1), kind="stable")]
    return Part(
        slice(start, start + own.size), in_order, equations, first, base, slice(offset, end)
    )
