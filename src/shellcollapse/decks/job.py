"""What a deck describes, whichever solver reads it."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from shellcollapse._arrays import Floats, Ints
from shellcollapse.fem import Model
from shellcollapse.modelling.shell_member import ShellMember
from shellcollapse.sections.actions import Actions, compression

Motion = Literal["rotation", "shortening"]


@dataclass(frozen=True)
class Stop:
    """The mean end rotation, or the whole member's shortening, at which a deck ends."""

    motion: Motion
    value: float


@dataclass(frozen=True, eq=False)
class Job:
    """An imperfect member, and how far to load it.

    residual_stress  (e, 2) along the member, on the bottom and top faces
    increment        the largest step, as a load factor on the elastic branch
    remarks          paragraphs for the head of the deck
    """

    shell: ShellMember
    imperfection: Floats
    residual_stress: Floats | None
    stop: Stop
    increment: float
    remarks: tuple[str, ...] = ()

    @property
    def motion_increment(self) -> float:
        """The largest step under displacement control."""
        return self.increment * elastic_motion(self.shell, self.stop.motion)

    @property
    def most_increments(self) -> int:
        """Enough to reach the stop, with room for cut-backs."""
        return 1000 + round(2.0 * self.stop.value / self.motion_increment)

    @cached_property
    def model(self) -> Model:
        return self.shell.imperfect_model(self.imperfection)

    @cached_property
    def plates(self) -> dict[str, int]:
        """The plates' reference nodes, which follow the mesh's and are numbered from zero."""
        first = len(self.model.mesh.points)
        return {body.name: first + i for i, body in enumerate(self.model.rigid_bodies)}

    @cached_property
    def edges(self) -> dict[str, Ints]:
        """The nodes that are fixed to each plate."""
        return {name: self.model.mesh.nodes(name.removesuffix("_plate")) for name in self.plates}

    @cached_property
    def cuts(self) -> dict[str, Ints]:
        """The nodes on each plane of symmetry, without those that a plate holds already."""
        sets, tied = self.model.mesh.node_sets, np.concatenate(list(self.edges.values()))
        return {k: np.setdiff1d(sets[k], tied) for k in ("midspan", "plane") if k in sets}


def elastic_motion(shell: ShellMember, motion: Motion) -> float:
    """Return the motion that load factor one adds by beam theory, from the strain energy."""
    growing, ring = shell.loading.reference, shell.whole.ring
    if motion == "shortening":
        actions, work_per_motion = Actions(growing.axial_force), growing.axial_force
    else:
        actions, work_per_motion = (
            Actions(0.0, growing.moment_y, growing.moment_z),
            2 * growing.moment,
        )
    squares = ring.areas @ compression(shell.section, actions, ring.points) ** 2
    return float(squares * shell.length / shell.member.material.elastic_modulus / work_per_motion)
