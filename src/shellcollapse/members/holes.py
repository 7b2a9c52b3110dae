"""Holes in flat walls."""

from dataclasses import dataclass

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.sections.geometry import Section


@dataclass(frozen=True)
class Hole:
    """A hole centred at x, `offset` from the middle of a wall towards the wall's end."""

    wall: int
    x: float
    length: float
    width: float
    offset: float
    circular: bool

    def centre(self, section: Section) -> Floats:
        share = 0.5 + self.offset / section.widths[self.wall]
        return np.array([self.x, *section.points(self.wall, np.array([share]))[0]])
