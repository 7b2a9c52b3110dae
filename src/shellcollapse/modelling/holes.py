"""The patch of the grid that each hole replaces."""

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.errors import InputError
from shellcollapse.members.holes import Hole
from shellcollapse.members.member import Member
from shellcollapse.mesh.patches import Patch
from shellcollapse.mesh.prism import Prism, ring
from shellcollapse.modelling.stations import bays


def patches(member: Member, prism: Prism) -> list[Patch]:
    """Give each hole the full width of its wall, and as much length as its neighbours leave."""
    (points, chains), found = ring(prism), []
    nodes = np.arange(prism.stations.size * len(points)).reshape(prism.stations.size, -1)
    for hole in member.holes:
        section = member.walls_at(hole.x)
        own = [c for c, strip in zip(chains, prism.strips, strict=True) if strip.wall == hole.wall]
        chain = np.concatenate([own[0], *(c[1:] for c in own[1:])])
        reach = 0.5 * (hole.length + section.widths[hole.wall] - hole.width)
        first, last = _stations(member, hole, reach, prism.stations)
        half = (0.5 * hole.length, 0.5 * hole.width)
        found.append(
            Patch(nodes[first : last + 1, chain], hole.centre(section), half, hole.circular)
        )
    return found


def _stations(member: Member, hole: Hole, reach: float, x: Floats) -> tuple[int, int]:
    bounds, slack = bays(member), 1e-9 * member.length
    bounds += [
        0.5 * (hole.x + other.x) + 0.25 * np.sign(hole.x - other.x) * (other.length - hole.length)
        for other in member.holes
        if other is not hole and other.wall == hole.wall
    ]
    low = max((bound for bound in bounds if bound <= hole.x), default=np.inf)
    high = min((bound for bound in bounds if bound > hole.x), default=-np.inf)
    first = max(np.searchsorted(x, hole.x - reach + slack) - 1, np.searchsorted(x, low - slack))
    last = min(np.searchsorted(x, hole.x + reach - slack), np.searchsorted(x, high + slack) - 1)
    size = float(np.interp(hole.x, x[1:], np.diff(x)))
    if first >= last or min(hole.x - x[first], x[last] - hole.x) < 0.5 * hole.length + 0.1 * size:
        raise InputError(
            f"the hole at x = {hole.x:g} is too close to an end, a support, a stiffener or another "
            f"hole in its wall for elements {size:.3g} mm long; move it, or raise "
            "mesh.elements_per_wall"
        )
    return int(first), int(last)
