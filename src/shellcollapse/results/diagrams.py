"""The numbers behind the pictures of the section and design commands."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from shellcollapse._arrays import Floats
from shellcollapse.sections.geometry import Section

Panels = Mapping[str, Mapping[str, Floats]]
"""By the heading of a panel and then by label, (k, 2) values of N / f_y and M / f_y."""


@dataclass(frozen=True, eq=False)
class Effective:
    """An effective section under one action. `axis` and `toward` are None in compression.

    pieces  (wall, first share, last share, share of the thickness that counts)
    shift   (2,) of the centroid
    toward  the unit vector to the compressed side
    """

    pieces: Sequence[tuple[int, float, float, float]]
    shift: Floats
    area: float
    modulus: float
    axis: str | None
    toward: tuple[float, float] | None


@dataclass(frozen=True, eq=False)
class DesignDiagrams:
    """
    marks      the codes' resistances among the N-M `curves`
    effective  none in classes 1 to 3; or, as text, why the Eurocode gives none
    numbers    where to write the numbers by which the working names the flats
    section    as the rules redrew it; the effective sections number its walls
    """

    curves: Panels
    marks: Panels
    effective: Sequence[Effective] | str
    numbers: Mapping[int, Floats]
    section: Section
