"""A mesh of four-node shell elements with named sets."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np
from scipy import sparse

from shellcollapse._arrays import Flags, Floats, Ints, place, unit
from shellcollapse.errors import InputError, suggest

MOST_ELEMENTS = 500_000
_SAME_NORMAL = 1.0  # degrees; directors further apart meet at a fold
_LEAST_CORNER_SINE = 1e-3  # corners sharper than 0.06 degrees, or as close to straight


@dataclass(frozen=True, eq=False)
class Mesh:
    """Nodes and quadrilaterals, numbered from zero. A faulty element is refused.

    points        (n, 3)
    quads         (e, 4) nodes in order round each element; the normal follows the right hand
    node_sets     node numbers by name
    element_sets  element numbers by name
    normals       (e, 4, 3) of the true surface at each corner. Without them each element uses
                  its own, which is exact for flat walls that meet at folds.
    """

    points: Floats
    quads: Ints
    node_sets: Mapping[str, Ints] = field(default_factory=dict)
    element_sets: Mapping[str, Ints] = field(default_factory=dict)
    normals: Floats | None = None

    def __post_init__(self) -> None:
        points = _checked_points(self.points)
        quads = _checked_quads(self.quads, len(points))
        nodes = {k: indices(v, len(points), f"node set '{k}'") for k, v in self.node_sets.items()}
        regions = {
            k: indices(v, len(quads), f"element set '{k}'") for k, v in self.element_sets.items()
        }
        for name, value in zip(
            ("points", "quads", "node_sets", "element_sets"),
            (points, quads, nodes, regions),
            strict=True,
        ):
            object.__setattr__(self, name, value)
        _check_shapes(points, quads)
        if self.normals is not None and np.shape(self.normals) != (len(quads), 4, 3):
            raise InputError(f"normals must have the shape {(len(quads), 4, 3)}")

    @property
    def size(self) -> float:
        """The diagonal of the bounding box."""
        return float(np.linalg.norm(np.ptp(self.points, axis=0)))

    def nodes(self, name: str) -> Ints:
        """Return the nodes of a node set, or else of an element set."""
        if name in self.node_sets:
            return self.node_sets[name]
        if name in self.element_sets:
            return np.unique(self.quads[self.element_sets[name]])
        known = dict.fromkeys([*self.node_sets, *self.element_sets])
        raise InputError(f"the mesh has no set named '{name}'; {suggest(name, known)}")

    def elements(self, name: str | None) -> Ints:
        """Return the elements of an element set, or all of them for None."""
        if name is None:
            return np.arange(len(self.quads))
        if name not in self.element_sets:
            raise InputError(
                f"the mesh has no element set named '{name}'; {suggest(name, self.element_sets)}"
            )
        return self.element_sets[name]

    def node_at(self, x: float, y: float, z: float) -> int:
        """Return the node at a position, to within 1/10,000 of the mesh's size."""
        target = np.array([x, y, z], dtype=float)
        distance = np.linalg.norm(self.points - target, axis=1)
        node = int(np.argmin(distance))
        if not distance[node] <= 1e-4 * self.size:
            raise InputError(
                f"there is no node at {place(target)}; the nearest is at {place(self.points[node])}"
            )
        return node

    def directors(self) -> Floats:
        """Return unit normals, (e, 4, 3), on the side that each element's node order gives."""
        own = unit(_corner_products(self.points[self.quads]))
        if self.normals is None:
            return own
        side = np.sign(np.sum(own * self.normals, axis=2, keepdims=True))
        return unit(side * self.normals)

    def smoothed(self, fold_angle: float = 20.0) -> "Mesh":
        """Return the mesh of a curved surface: normals closer than fold_angle are averaged."""
        own = unit(_corner_products(self.points[self.quads])).reshape(-1, 3)
        mean = _same_surface(self.quads, own, fold_angle) @ own
        return replace(self, normals=unit(mean).reshape(-1, 4, 3))

    def moved(self, displacement: Floats, *, smooth: bool = False) -> "Mesh":
        """Return the mesh with its nodes moved by (n, 3), as a new stress-free shape.

        Its elements meet at kinks, unless it is `smooth`: then the normals follow a smooth surface
        through each wall's nodes, and the enhanced element sees the whole of a wave between them.
        """
        points = self.points + displacement
        if self.normals is None and not smooth:
            return replace(self, points=points)
        corners, directors = self.points[self.quads], self.directors()
        tilts = unit(_corner_products(points[self.quads])) - unit(_corner_products(corners))
        if smooth:
            tilts = _smooth_tilts(self.quads, corners, directors, tilts)
        return replace(self, points=points, normals=unit(directors + tilts))


def _same_surface(quads: Ints, normals: Floats, fold_angle: float) -> sparse.csr_array:
    """Join the corners at each node that no fold parts, by the sign between their normals."""
    at_node = sparse.csr_array((np.ones(quads.size), (np.arange(quads.size), quads.ravel())))
    first, second = (at_node @ at_node.T).nonzero()
    cosine = np.sum(normals[first] * normals[second], axis=1)
    weight = np.sign(cosine) * (np.abs(cosine) >= np.cos(np.radians(fold_angle)) - 1e-12)
    return sparse.csr_array((weight, (first, second)))


def _smooth_tilts(quads: Ints, corners: Floats, directors: Floats, tilts: Floats) -> Floats:
    """Turn the facets' changes of normal into those of parabolas through three nodes in a row."""
    signed = _same_surface(quads, directors.reshape(-1, 3), _SAME_NORMAL)
    joined, weights = abs(signed), 1.0 / np.linalg.norm(_corner_products(corners), axis=2)
    weights = weights.reshape(-1, 1)
    mean = (signed @ (weights * tilts.reshape(-1, 3)) / (joined @ weights)).reshape(tilts.shape)
    # Where a wall ends, the parabola goes on: the facet's slope is the mean of those at its ends.
    ways = {step: unit(np.roll(corners, step, axis=1) - corners) for step in (-1, 1)}
    inward = (joined @ (ways[-1] + ways[1]).reshape(-1, 3)).reshape(tilts.shape)
    counts, smooth = joined.sum(axis=1).reshape(-1, 4, 1), mean.copy()
    for step, way in ways.items():
        ends = (counts < 3) & (np.sum(inward * way, axis=2, keepdims=True) > 0.5 * counts)
        missing = 2.0 * tilts - mean - np.roll(mean, step, axis=1)
        smooth += ends * way * np.sum(missing * way, axis=2, keepdims=True)
    return np.asarray((signed @ smooth.reshape(-1, 3)).reshape(tilts.shape) / counts)


def indices(numbers: object, count: int, what: str) -> Ints:
    """Return node or element numbers as an array without repeats, in their first order."""
    array = np.atleast_1d(np.asarray(numbers))
    if array.size and (array.ndim != 1 or array.dtype.kind not in "iu"):
        raise InputError(f"{what} must be a list of whole numbers")
    outside = array[(array < 0) | (array >= count)]
    if outside.size:
        raise InputError(f"{what} holds {outside[0]}, but the numbers run from 0 to {count - 1}")
    return array[np.sort(np.unique(array, return_index=True)[1])].astype(np.int64)


def _corner_products(corners: Floats) -> Floats:
    return np.cross(np.roll(corners, -1, axis=1) - corners, np.roll(corners, 1, axis=1) - corners)


def _checked_points(given: object) -> Floats:
    points = np.ascontiguousarray(given, dtype=np.float64)
    if points.ndim != 2 or points.shape[1] != 3:
        raise InputError(f"points must have the shape (n, 3), not {points.shape}")
    bad = np.flatnonzero(~np.isfinite(points).all(axis=1))
    if bad.size:
        raise InputError(f"node {bad[0]} is at {place(points[bad[0]])}; give finite coordinates")
    return points


def _checked_quads(given: object, n_nodes: int) -> Ints:
    quads = np.asarray(given)
    if quads.ndim == 2 and quads.shape[1] == 3:
        raise InputError("the elements are triangles; mesh the surface in quadrilaterals")
    if quads.ndim != 2 or quads.shape[1] != 4 or not quads.size:
        raise InputError(f"quads must have the shape (e, 4), not {quads.shape}")
    if len(quads) > MOST_ELEMENTS:
        raise InputError(
            f"the mesh has {len(quads):,} elements and the limit is {MOST_ELEMENTS:,}; coarsen it"
        )
    indices(quads.ravel(), n_nodes, "quads")
    return np.ascontiguousarray(quads, dtype=np.int64)


def _check_shapes(points: Floats, quads: Ints) -> None:
    corners = points[quads]
    sides = np.linalg.norm(np.roll(corners, -1, axis=1) - corners, axis=2)
    products = _corner_products(corners)
    with np.errstate(invalid="ignore", divide="ignore"):
        sines = np.linalg.norm(products, axis=2) / (sides * np.roll(sides, 1, axis=1))
    ordered = np.sort(quads, axis=1)
    repeated = np.ones(len(quads), dtype=bool)
    repeated[np.unique(ordered, axis=0, return_index=True)[1]] = False
    faults = {
        "is a triangle, as it repeats a node; mesh the surface in quadrilaterals": (
            np.diff(ordered, axis=1) == 0
        ).any(axis=1),
        "is degenerate: a side has no length, or three corners are in line; remesh there": (
            ~(sines > _LEAST_CORNER_SINE) | (sides < 1e-6 * sides.max(axis=1, keepdims=True))
        ).any(axis=1),
        "is inverted: it is concave or crosses itself; list its nodes in order round it": (
            np.einsum("eai,ebi->eab", products, products) <= 0.0
        ).any(axis=(1, 2)),
        "repeats an earlier element; remove one of them": repeated,
        "is inverted: it lies folded back on its neighbour; remesh there": _folded_back(
            corners, quads
        ),
    }
    for fault, found in faults.items():
        if found.any():
            first = int(np.argmax(found))
            others = f" ({found.sum() - 1} more are alike)" if found.sum() > 1 else ""
            raise InputError(
                f"element {first} at {place(corners[first].mean(axis=0))} {fault}{others}"
            )


def _folded_back(corners: Floats, quads: Ints) -> Flags:
    """Flag elements that leave an edge in the same direction as another element on that edge."""
    ends = np.sort(np.stack([quads, np.roll(quads, -1, axis=1)], axis=2).reshape(-1, 2), axis=1)
    along = np.roll(corners, -1, axis=1) - corners
    with np.errstate(invalid="ignore", divide="ignore"):
        inward = unit(np.cross(_corner_products(corners), along)).reshape(-1, 3)
    order = np.lexsort(ends.T)
    first, second = order[:-1], order[1:]
    shared = (ends[first] == ends[second]).all(axis=1)
    overlap = shared & (np.sum(inward[first] * inward[second], axis=1) > 1.0 - 1e-8)
    return np.isin(np.arange(len(quads)), second[overlap] // 4)
