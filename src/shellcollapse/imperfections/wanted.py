"""The imperfections and residual stresses that a case asks for, in mm and MPa."""

from dataclasses import dataclass
from typing import Literal

from shellcollapse._arrays import Floats
from shellcollapse.members.member import Member
from shellcollapse.members.points import Side
from shellcollapse.members.symmetry import SymmetryOption

Dent = Literal["ring_waves", "weld_depression", "dimple"]
ModeName = Literal["auto", "local", "distortional", "global", "bow", Dent, "measured", "none"]
PatternName = Literal["hot_rolled", "welded", "light_welds", "heavy_welds", "cold_formed"]
Basis = Literal["design", "mean"]


@dataclass(frozen=True, eq=False)
class Scan:
    """Measured deviations at (k, 3) points: (k,) along the wall's normal, or (k, 2) in y and z."""

    points: Floats
    deviations: Floats


@dataclass(frozen=True)
class Imperfection:
    """Without an amplitude it gets that of its quantile, Annex C or the basis, times `sign`."""

    mode: ModeName | int = "auto"
    amplitude: float | None = None
    sign: float = 1.0
    source: Literal["shell", "strip"] = "shell"
    at: Side | tuple[float, float] | None = None
    direction: Literal["y", "z"] | None = None
    symmetry: SymmetryOption | None = None
    scan: Scan | None = None
    annex_c: bool = False
    quantile: float | None = None


@dataclass(frozen=True, eq=False)
class StressTable:
    """Membrane and bending stresses at (k, 2) points of the section."""

    file: str
    points: Floats
    membrane: Floats
    bending: Floats


@dataclass(frozen=True)
class ResidualStress:
    pattern: PatternName | StressTable
    compression: float = 0.0
    tension: float | None = None


def largest_amplitude(member: Member) -> float:
    """Return the displacement beyond which a shape is no imperfection."""
    return max(0.25 * member.widest[0], 0.02 * member.length)
