"""Nested dissection of a graph, and the rows that each of its fronts will have.

A graph is given as compressed rows: node i's neighbours are neighbours[starts[i] : starts[i + 1]].
"""

import numpy as np

from shellcollapse._arrays import Ints
from shellcollapse.fem.kernels.jit import helper, kernel

_LEFT, _RIGHT, _OUTSIDE = 0, 1, -1


@kernel
def dissect(
    starts: Ints, neighbours: Ints, orders: Ints, leaf_size: int, front_of: Ints, parents: Ints
) -> int:
    """Cut the nodes in two by a separator, and so on; return the number of fronts.

    Each row of `orders` lists the same nodes along some direction, and is overwritten. A cut is
    made wherever along one of them the separator is smallest for the parts that it leaves.
    `front_of` receives each listed node's front, and `parents` each front's parent, which comes
    before it. The root's is -1.
    """
    places, spare = np.full(front_of.size, _OUTSIDE), np.zeros(front_of.size + 2, dtype=np.int64)
    waiting, count = [(0, orders.shape[1], -1)], 0
    while len(waiting):
        low, high, parent = waiting.pop()
        parents[count] = parent
        least, along, at = np.inf, 0, low
        for k in range(orders.shape[0] if high - low > leaf_size else 0):
            cost, cut = _best_cut(starts, neighbours, orders[k, low:high], places, spare)
            if cost < least:
                least, along, at = cost, k, low + cut
        for i in range(low, high):
            front_of[orders[0, i]] = count
        if at > low:
            _take_sides(starts, neighbours, orders[along, low:high], at - low, places)
            left = right = 0
            for k in range(orders.shape[0]):
                left, right = _partition(orders[k, low:high], places, spare)
            waiting.append((low, low + left, count))
            waiting.append((low + left, low + left + right, count))
            high = low + left + right
        for i in range(low, high):
            places[orders[0, i]] = _OUTSIDE
        count += 1
    return count


@helper
def _best_cut(
    starts: Ints, neighbours: Ints, order: Ints, places: Ints, changes: Ints
) -> tuple[float, int]:
    """Return its cost and place. The separator is the nodes before it with a neighbour after it."""
    for i in range(order.size):
        places[order[i]], changes[i + 1] = i, 0
    for i in range(order.size):
        reach = i
        for k in range(starts[order[i]], starts[order[i] + 1]):
            reach = max(reach, places[neighbours[k]])
        changes[i + 1] += 1
        changes[reach + 1] -= 1
    least, best, size = np.inf, 0, 0
    for cut in range(1, order.size):
        size += changes[cut]
        product = (cut - size) * (order.size - cut)
        if size + 0.1 < least * product and product:
            least, best = (size + 0.1) / product, cut
    return least, best


@helper
def _take_sides(starts: Ints, neighbours: Ints, order: Ints, cut: int, sides: Ints) -> None:
    for i in range(order.size):
        sides[order[i]] = _LEFT if i < cut else _RIGHT
    for i in range(cut):
        for k in range(starts[order[i]], starts[order[i] + 1]):
            if sides[neighbours[k]] == _RIGHT:
                sides[order[i]] = _OUTSIDE


@helper
def _partition(order: Ints, sides: Ints, spare: Ints) -> tuple[int, int]:
    """Move the left nodes, then the right ones, to the start; return how many there are of each."""
    left = right = 0
    for i in range(order.size):
        node = order[i]
        if sides[node] == _LEFT:
            order[left] = node
            left += 1
        elif sides[node] == _RIGHT:
            spare[right] = node
            right += 1
    for i in range(right):
        order[left + i] = spare[i]
    return left, right


@kernel
def list_rows(
    starts: Ints, neighbours: Ints, front_of: Ints, parents: Ints, ends: Ints, rows: Ints
) -> None:
    """Append each front's nodes at rows[ends[front]], and advance `ends`; only count if no room.

    Nodes are numbered in the order of elimination, and `neighbours` holds the earlier ones. A
    front has its own nodes, then the later ones that its subtree touches.
    """
    latest = np.full(parents.size, -1)
    for node in range(front_of.size):
        for k in range(starts[node], starts[node + 1]):
            front = front_of[neighbours[k]]
            while latest[front] != node:
                latest[front] = node
                if rows.size:
                    rows[ends[front]] = node
                ends[front] += 1
                if front != front_of[node]:
                    front = parents[front]
