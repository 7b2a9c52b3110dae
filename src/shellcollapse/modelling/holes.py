"""The patch of the grid that each hole replaces."""

import math
from collections.abc import Sequence

import numpy as np

from shellcollapse.errors import InputError
from shellcollapse.members.holes import Hole
from shellcollapse.mesh.patches import Patch
from shellcollapse.mesh.prism import Prism, ring
from shellcollapse.sections.geometry import Section


def patches(section: Section, prism: Prism, holes: Sequence[Hole]) -> list[Patch]:
    """Give each hole the full width of its wall, and as much length as its neighbours leave."""
    points, chains = ring(prism)
    size, found = prism.length / prism.along, []
    nodes = np.arange((prism.along + 1) * len(points)).reshape(prism.along + 1, -1)
    for hole in holes:
        own = [c for c, strip in zip(chains, prism.strips, strict=True) if strip.wall == hole.wall]
        chain = np.concatenate([own[0], *(c[1:] for c in own[1:])])
        reach = 0.5 * (hole.length + section.widths[hole.wall] - hole.width)
        first, last = _stations(hole, holes, reach, size, prism.along)
        across = np.array([0.0, *section.direction(hole.wall, np.zeros(1))[0]])
        half = (0.5 * hole.length, 0.5 * hole.width)
        found.append(
            Patch(nodes[first : last + 1, chain], hole.centre(section), across, half, hole.circular)
        )
    return found


def _stations(
    hole: Hole, holes: Sequence[Hole], reach: float, size: float, along: int
) -> tuple[int, int]:
    low, high = 0.0, along * size
    for other in holes:
        if other is not hole and other.wall == hole.wall:
            between = 0.5 * (hole.x + other.x) + 0.25 * np.sign(hole.x - other.x) * (
                other.length - hole.length
            )
            low, high = (max(low, between), high) if other.x < hole.x else (low, min(high, between))
    first = max(math.floor((hole.x - reach) / size + 1e-9), math.ceil(low / size - 1e-9))
    last = min(math.ceil((hole.x + reach) / size - 1e-9), math.floor(high / size + 1e-9))
    if min(hole.x - first * size, last * size - hole.x) < 0.5 * hole.length + 0.1 * size:
        raise InputError(
            f"the hole at x = {hole.x:g} is too close to an end or to another hole in its wall for "
            f"elements {size:.3g} mm long; move it, or raise mesh.elements_per_wall"
        )
    return first, last
