"""Whether the mid-surfaces of two elements cut through each other."""

import numpy as np

from shellcollapse._arrays import Floats, Ints
from shellcollapse.fem.kernels.jit import helper, kernel
from shellcollapse.fem.kernels.vectors import Vector, cross, dot, row, subtract


@helper
def _pierces(start: Vector, end: Vector, a: Vector, b: Vector, c: Vector, gap: float) -> bool:
    """Whether a segment passes through triangle abc, with an end more than `gap` off it."""
    a, b, c = subtract(a, start), subtract(b, start), subtract(c, start)
    along = subtract(end, start)
    normal = cross(subtract(b, a), subtract(c, a))
    near = -dot(normal, a)
    far = near + dot(normal, along)
    if near * far >= 0.0 or max(near * near, far * far) <= gap * gap * dot(normal, normal):
        return False
    p, q, r = dot(along, cross(a, b)), dot(along, cross(b, c)), dot(along, cross(c, a))
    return min(p, q, r) >= 0.0 or max(p, q, r) <= 0.0


@helper
def _edges_pierce(points: Floats, quads: Ints, one: int, other: int, gap: float) -> bool:
    a, b = row(points, quads[other, 0]), row(points, quads[other, 1])
    c, d = row(points, quads[other, 2]), row(points, quads[other, 3])
    for i in range(4):
        start, end = row(points, quads[one, i]), row(points, quads[one, (i + 1) & 3])
        if _pierces(start, end, a, b, c, gap) or _pierces(start, end, a, c, d, gap):
            return True
    return False


@helper
def _share_a_node(quads: Ints, one: int, other: int) -> bool:
    shared = False
    for i in range(4):
        for j in range(4):
            shared |= quads[one, i] == quads[other, j]
    return shared


@kernel
def bounding_boxes(points: Floats, quads: Ints) -> Floats:
    """Return (e, 2, 3): the least and the greatest coordinates of each element."""
    boxes = np.empty((quads.shape[0], 2, 3))
    for e in range(quads.shape[0]):
        for i in range(3):
            a, b = points[quads[e, 0], i], points[quads[e, 1], i]
            c, d = points[quads[e, 2], i], points[quads[e, 3], i]
            boxes[e, 0, i], boxes[e, 1, i] = min(a, b, c, d), max(a, b, c, d)
    return boxes


@helper
def _overlap(boxes: Floats, one: int, other: int) -> bool:
    meet = True
    for i in range(3):
        meet &= (boxes[one, 0, i] <= boxes[other, 1, i]) & (boxes[other, 0, i] <= boxes[one, 1, i])
    return meet


@kernel
def find_crossings(
    points: Floats, quads: Ints, boxes: Floats, axis: int, gap: float, pairs: Ints
) -> int:
    """Count the pairs of elements that cross and share no node; keep as many as `pairs` holds.

    The elements must be in the order in which their boxes start along the axis.
    """
    count = 0
    for one in range(quads.shape[0]):
        for other in range(one + 1, quads.shape[0]):
            if boxes[other, 0, axis] > boxes[one, 1, axis]:
                break
            if not _overlap(boxes, one, other) or _share_a_node(quads, one, other):
                continue
            if _edges_pierce(points, quads, one, other, gap) or _edges_pierce(
                points, quads, other, one, gap
            ):
                if count < pairs.shape[0]:
                    pairs[count, 0], pairs[count, 1] = one, other
                count += 1
    return count
