"""Where the root fillets of a rolled section lie."""

from collections.abc import Iterator
from itertools import permutations
from typing import NamedTuple

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.sections.geometry import Section


class Fillet(NamedTuple):
    """It lies at `root`, where two faces meet near a node, and spreads `towards` (+-1, +-1)."""

    node: int
    root: Floats
    towards: Floats
    radius: float


def fillets(section: Section) -> Iterator[Fillet]:
    """Yield a fillet for each right angle between the web and a flange."""
    if not (radius := section.dimensions.get("root_radius", 0.0)):
        return
    leaving, connections, t = section.leaving.round(), section.connections, section.thicknesses
    for node in section.fold_nodes.tolist():
        for (web, end), (flange, side) in permutations(np.argwhere(connections == node), 2):
            if section.walls[web].role == "web":
                down, out = leaving[web, end], leaving[flange, side]
                root = section.nodes[node] + 0.5 * (t[flange] * down + t[web] * out)
                yield Fillet(node, root, down + out, radius)
