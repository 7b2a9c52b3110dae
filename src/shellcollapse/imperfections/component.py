"""An imperfection as a function of position, so that it serves any mesh of the member."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.members.symmetry import SymmetryOption

Pattern = Callable[[Floats], Floats]  # from (k, 3) points of the whole member to their moves


@dataclass(frozen=True)
class Origin:
    """The mode that the case asked for, where its shape was found, and what that shape is."""

    mode: str | int
    source: str | None = None
    symmetry: SymmetryOption | None = None
    mode_number: int | None = None
    half_wavelength: float | None = None
    shape: str | None = None


@dataclass(frozen=True, eq=False)
class Component:
    """A pattern with a largest displacement of one, and its signed amplitude.

    factor  the load factor at which the perfect member buckles in it, if it is a mode
    signed  whether reversing it can matter, as it cannot for many waves of equal height
    """

    pattern: Pattern
    amplitude: float
    kind: str
    factor: float | None
    origin: Origin
    signed: bool = True

    def scaled(self, factor: float) -> "Component":
        return replace(self, amplitude=factor * self.amplitude)


Variant = Sequence[Component]


def displacements(variant: Variant, points: Floats) -> Floats:
    return sum((one.amplitude * one.pattern(points) for one in variant), np.zeros_like(points))


def overlap(one: Pattern, other: Pattern, points: Floats) -> float:
    """Return how alike two patterns are, from zero to one, whatever their signs."""
    a, b = one(points), other(points)
    return float(abs(np.vdot(a, b)) / (np.linalg.norm(a) * np.linalg.norm(b) + 1e-300))
