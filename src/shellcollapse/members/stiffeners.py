"""Stiffeners across a member, and along it."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.sections.geometry import Section, Wall


@dataclass(frozen=True)
class Stiffener:
    """A plate at x that fills the section between its walls, out to the tips of its flanges."""

    x: float
    thickness: float
    side: Literal["both", "left", "right"] = "both"


def with_ribs(
    section: Section, wall: int, share: float, outstands: list[Floats], thickness: float
) -> Section:
    """Return a custom section with flats that stand out from a point of a flat wall."""
    root, old, node = (
        section.points(wall, np.array([share]))[0],
        section.walls[wall],
        len(section.nodes),
    )
    walls = [*section.walls, replace(old, start=node)]
    walls[wall] = replace(old, end=node)
    walls += [Wall(node, node + 1 + k, thickness) for k in range(len(outstands))]
    added = [root, *(root + outstand for outstand in outstands)]
    nodes = (*section.nodes, *((y, z) for y, z in added))
    return Section(nodes, tuple(walls), fibres=section.fibres)
