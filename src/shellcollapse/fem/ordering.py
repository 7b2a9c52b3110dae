"""Trees of fronts for a graph of nodes: nested dissection, and two chains for a narrow mesh."""

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import reverse_cuthill_mckee

from shellcollapse._arrays import Floats, Ints
from shellcollapse.fem.kernels.dissection import dissect

_LEAF = 4  # nodes that are not worth cutting apart
_LINK = 12  # nodes that one front of a chain eliminates
_MOVING = 8.0  # the time to clear an entry of a front and pass it on, in operations


class Tree(NamedTuple):
    """Fronts are numbered so that each comes straight after its subtree."""

    front_of: Ints  # for each node
    parents: Ints  # for each front
    turns: Ints  # for each node: a front eliminates its own in this order


def compressed(matrix: sparse.csr_array | sparse.csc_array) -> tuple[Ints, Ints]:
    matrix.sort_indices()
    return matrix.indptr.astype(np.int64), matrix.indices.astype(np.int64)


def operations(eliminated: Ints, sizes: Ints) -> float:
    """Return the cost of fronts with so many nodes, of which they eliminate so many."""
    whole, left = 6.0 * sizes, 6.0 * (sizes - eliminated)
    return float(np.sum((whole**3 - left**3) / 3.0 + _MOVING * whole**2))


def dissection(points: Floats, graph: sparse.csr_array) -> Tree:
    """Cuts are sought along the three axes, and along the mesh itself for one that curls up."""
    orders = [np.argsort(along, kind="stable") for along in points.T]
    orders.append(reverse_cuthill_mckee(graph, symmetric_mode=True) if graph.nnz else orders[0])
    front_of, parents = (np.empty(n, dtype=np.int64) for n in (len(points), 2 * len(points) + 1))
    count = dissect(*compressed(graph), np.array(orders, dtype=np.int64), _LEAF, front_of, parents)
    return Tree(count - 1 - front_of, count - 1 - parents[:count][::-1], np.arange(len(points)))


def chains(points: Floats, graph: sparse.csr_array) -> tuple[Tree, float]:
    """Return the tree that sweeps from both ends to the middle, as a band does, and its cost.

    It wins on a section of few nodes, and where springs join all the nodes of each section.
    """
    longest = points[:, np.argmax(np.ptp(points, axis=0))]
    orders = np.arange(len(points)), np.argsort(longest, kind="stable")
    cost, best = min((_sweep_cost(graph, order), k) for k, order in enumerate(orders))
    near, far = np.array_split(orders[best], 2)
    beside = np.isin(near, graph[far].indices)
    near, far = near[~beside], far[::-1]
    n_near, n_far = -(-near.size // _LINK), -(-far.size // _LINK)
    front_of, parents = np.full(len(points), n_near + n_far), np.arange(1, n_near + n_far + 2)
    front_of[near] = np.arange(near.size) // _LINK
    front_of[far] = n_near + np.arange(far.size) // _LINK
    if n_near:
        parents[n_near - 1] = n_near + n_far
    turns = np.argsort(orders[best])
    turns[far] *= -1
    return Tree(front_of, parents, turns), cost


def _sweep_cost(graph: sparse.csr_array, order: Ints) -> float:
    ranks = np.argsort(order)
    entering = np.minimum.reduceat(ranks[graph.indices], graph.indptr[:-1])
    widths = np.cumsum(np.bincount(entering, minlength=order.size) - 1) + 1.0
    return float(216.0 * widths @ widths)
