"""Dividing assembly and elimination among threads, so that every sum keeps its order.

Work comes in stages. The tasks of one stage touch nothing in common, and may run side by side.
"""

from collections.abc import Callable

import numpy as np
from scipy import sparse

from shellcollapse._arrays import Floats, Ints
from shellcollapse.fem.kernels.data import Batch, Undeformed
from shellcollapse.fem.kernels.frontal import Fronts

_SLICES = 64  # of a large model, half of which can be assembled at once
_LEAST_ELEMENTS = 128  # for one thread in one stage; less gains nothing
_LEAST_FACTORS = 400_000  # numbers of the factor, for one thread


def element_stages(corners: Ints, along: Floats, threads: int) -> list[list[Ints]]:
    """Return the elements of each task, from their (e, 4) nodes and their places along the model.

    Slices of the model are coloured so that those of one colour, a stage, share no node.
    """
    order = np.argsort(along, kind="stable")
    if order.size < 4 * _LEAST_ELEMENTS:
        return [[order]]
    size = max(order.size // _SLICES // 4 * 4, _LEAST_ELEMENTS)  # a whole number of packs
    patch = np.arange(order.size) // size
    touches = sparse.csr_array((np.ones(corners.size), (patch.repeat(4), corners[order].ravel())))
    beside = sparse.csr_array(touches @ touches.T)
    colours = [-1] * beside.shape[0]
    for number, others in enumerate(np.split(beside.indices, beside.indptr[1:-1])):
        taken = {colours[other] for other in others.tolist()}
        colours[number] = min(set(range(len(taken) + 1)) - taken)
    stages, coloured = [], np.array(colours)[patch]
    for colour in range(max(colours) + 1):
        elements = order[coloured == colour]
        count = max(1, min(threads, elements.size // _LEAST_ELEMENTS))
        cuts = np.unique(np.round(np.arange(1, count) * elements.size / count / size))
        stages.append([one for one in np.split(elements, size * cuts.astype(int)) if one.size])
    return stages


def batch_of(undeformed: Callable[[Ints], Undeformed], order: Ints) -> Batch:
    """Lay out some elements' data as the kernel reads it. The last fills up the last pack."""
    first = undeformed(np.pad(order, (0, -order.size % 4), mode="edge"))
    fields = [field.reshape(len(field) // 4, 4, -1).transpose(0, 2, 1) for field in first]
    packs = np.empty((len(fields[0]), sum(field.shape[1] for field in fields), 4))
    return Batch(order, np.concatenate(fields, axis=1, out=packs))


def front_stages(fronts: Fronts, threads: int) -> list[list[range]]:
    """Return the fronts of each task: whole subtrees, then those above them, level by level."""
    threads = min(threads, int(fronts.lower_starts[-1]) // _LEAST_FACTORS)
    subtrees, root = [range(len(fronts.children))], len(fronts.children) - 1
    depths, above = {root: 0}, []

    def weight(subtree: range) -> int:
        return int(fronts.lower_starts[subtree.stop] - fronts.lower_starts[subtree.start])

    while threads > 1 and not _balanced([weight(subtree) for subtree in subtrees], threads):
        top, (left, right) = subtrees[0][-1], fronts.children[subtrees[0][-1]].tolist()
        if left < 0:
            break
        depths[left] = depths[right] = depths[top] + 1
        above.append(top)
        subtrees[:1] = range(subtrees[0].start, left + 1), range(left + 1, top)
        subtrees.sort(key=weight, reverse=True)
    levels = sorted({depths[front] for front in above}, reverse=True)
    return [subtrees, *([range(f, f + 1) for f in above if depths[f] == d] for d in levels)]


def _balanced(weights: list[int], threads: int) -> bool:
    """Whether tasks, largest first, keep threads busy for nearly the same time."""
    loads = [0] * threads
    for weight in weights:
        loads[loads.index(min(loads))] += weight
    return max(loads) * threads <= 1.1 * sum(loads) or len(weights) >= 8 * threads


def front_slots(fronts: Fronts, stages: list[list[range]]) -> tuple[Ints, int]:
    """Return where each front starts in a work array, and that array's size.

    Within a task, the left children at one depth take turns in one slot, and so do the right.
    The fronts of a chain, which have only a right child, alternate between two.
    """
    count = len(fronts.children)
    numbers = [0] * count  # four for each depth
    for front, (left, right) in reversed(list(enumerate(fronts.children.tolist()))):
        if left >= 0:
            numbers[left] = numbers[front] // 4 * 4 + 4
            numbers[right] = numbers[left] + 2
        elif right >= 0:
            numbers[right] = numbers[front] ^ 1
    keys = np.array(numbers)
    for number, task in enumerate(task for stage in stages for task in stage):
        keys[task.start : task.stop] += 4 * count * number
    _, slot = np.unique(keys, return_inverse=True)
    sizes = np.zeros(slot.max() + 1, dtype=np.int64)
    np.maximum.at(sizes, slot, 6 * np.diff(fronts.row_starts) * fronts.heights + 8)
    return (np.cumsum(sizes) - sizes)[slot], int(sizes.sum())
