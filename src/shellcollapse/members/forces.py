"""Transverse forces, which grow together with the load factor."""

from dataclasses import dataclass
from typing import Literal

from shellcollapse.members.points import Point


@dataclass(frozen=True)
class Force:
    """A total force, spread evenly over `length` about x. It keeps its direction.

    direction  a unit vector in y and z
    through    "section" spreads it so that it makes no dent, "wall" puts it on the wall at its
               point, over `width` across the section, and "plate" on a stiff plate there
    """

    value: float
    x: float
    length: float = 0.0
    at: Point = "shear_centre"
    direction: tuple[float, float] = (0.0, -1.0)
    through: Literal["section", "wall", "plate"] = "section"
    width: float = 0.0

    @property
    def reach(self) -> tuple[float, float]:
        return self.x - 0.5 * self.length, self.x + 0.5 * self.length
