"""A state of a structure, and its response to one."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.fem.kernels.data import EQUIVALENT, History


@dataclass(frozen=True)
class State:
    """A configuration and the plastic history behind it. Its arrays are never changed."""

    load_factor: float
    motion: Floats  # (n, 6) displacements, and the sums of the spins
    rotations: Floats  # (n, 3, 3)
    history: Floats  # (4 e, n_layers, 4), see kernels/data.py
    anchor: Floats | None = None  # the motion of the converged state that a trial set out from

    @property
    def plastic_strain(self) -> Floats:
        """The equivalent plastic strain of each Gauss point and layer, (4 e, n_layers)."""
        return self.history[:, :, EQUIVALENT]

    @cached_property
    def largest_strains(self) -> Floats:
        """The largest of those in each element, (e,)."""
        return np.asarray(self.plastic_strain.reshape(len(self.history) // 4, -1).max(axis=1))


@dataclass(frozen=True)
class Response:
    """Forces, (n, 6) and collected at the leaders, and fields, for a state."""

    residual: Floats  # internal less external force: the reactions where held
    load: Floats  # how fast the residual falls as the load factor grows
    relaxed: Floats  # the internal force that yielding in this step removed
    force_scale: float
    strains: Floats  # (4 e, 6)
    changes: History
    penetration: float = 0.0  # the deepest of any contact, over the thickness
    walls_touch: bool = False  # each other or their mirror image, and not just a plate

    @cached_property
    def history(self) -> Floats:
        """The state's history, brought up to its motion."""
        old, new, written = self.changes
        if not written.any():
            return old
        np.copyto(new, old, where=~written[:, None, None])
        return new
