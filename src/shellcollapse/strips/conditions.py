"""What a CUFSM model may add to a section's free, simply supported strips."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from shellcollapse._arrays import Floats, Ints

Ends = Literal["S-S", "C-C", "S-C", "C-F", "C-G"]
ModeClass = Literal["global", "distortional", "local"]


@dataclass(frozen=True, eq=False)
class Spring:
    """It stretches by weights . d[freedoms], where a node has four freedoms.

    spread  "along" the whole length, at the share `at` of it, or as a "total" for each term
    """

    freedoms: Ints
    weights: Floats
    stiffness: float
    spread: Literal["along", "at", "total"]
    at: float = 0.0

    @property
    def axial(self) -> bool:
        return bool(self.freedoms[0] % 4 == 0)


@dataclass(frozen=True)
class Tie:
    """One freedom follows another by a factor. Several ties of one follower add up."""

    follower: int
    factor: float
    leader: int


@dataclass(frozen=True, eq=False)
class Conditions:
    """
    ends     simple, clamped, free or guided
    terms    the numbers of the longitudinal terms at each of the file's lengths
    classes  those to which the modes are confined; none if they are free
    """

    ends: Ends
    terms: dict[float, tuple[int, ...]]
    springs: tuple[Spring, ...]
    ties: tuple[Tie, ...]
    classes: tuple[ModeClass, ...]

    @property
    def one_half_wave(self) -> bool:
        """Whether each length is a half-wavelength, as on a signature curve."""
        return self.ends == "S-S" and all(terms == (1,) for terms in self.terms.values())

    @property
    def names(self) -> list[str]:
        """The variables of the file that have an effect."""
        used = {
            "springs": self.springs,
            "constraints": self.ties,
            "GBTcon": self.classes,
            "BC": self.ends != "S-S",
            "m_all": any(terms != (1,) for terms in self.terms.values()),
        }
        return [name for name, value in used.items() if value]

    def terms_at(self, length: float) -> Ints:
        """Return the terms of the nearest of the file's lengths."""
        nearest = min(self.terms, key=lambda own: abs(own - length), default=0.0)
        return np.array(self.terms.get(nearest, (1,)))
