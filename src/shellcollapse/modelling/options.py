"""How a member is to be meshed."""

from dataclasses import dataclass

from shellcollapse.members.symmetry import SymmetryOption


@dataclass(frozen=True)
class MeshOptions:
    """The keys of [mesh], and the cut. None leaves a choice to modelling/resolution.py."""

    symmetry: SymmetryOption = "none"
    elements_per_wall: int | None = None
    grading: float | None = None
    thickness_points: int = 9
    drilling_weight: float = 1.0
