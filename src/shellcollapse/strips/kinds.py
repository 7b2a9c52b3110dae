"""Naming a mode by what its stresses work on and where its strain energy lies."""

from typing import Literal

import numpy as np
import scipy.linalg

from shellcollapse._arrays import Floats
from shellcollapse.strips.solver import Operators, Solution, Solver

Kind = Literal["local", "distortional", "global"]

_RIGID = 0.9  # of the work: the section keeps its shape
_MOST = 0.5
_FALLING = -0.3  # slope of the curve; that of a tube in flexure is -2, and in sideways buckling -1


class Classifier:
    def __init__(self, operators: Operators) -> None:
        self._model, self._plates = operators.model, operators.plates
        self._areas, self._size = self._model.node_areas, self._model.size
        self._weights = np.repeat(np.sqrt(self._areas), 2)[:, None]
        motions = self._model.rigid_motions().reshape(len(self._weights), -1)
        self._rigid = scipy.linalg.orth(self._weights * motions)

    @property
    def has_curved_walls(self) -> bool:
        """Whether there is more to the curves than rounded corners."""
        return bool(self._areas[self._plates.curved].sum() > 0.25 * self._areas.sum())

    def kinds(self, solver: Solver, modes: list[Solution]) -> list[tuple[Kind, ...]]:
        """Return the kind of each of some modes of one half-wavelength.

        The twist of an angle or a tee is global and local at once, and has both names.
        """
        if not modes:
            return []
        length, vectors = modes[0].half_wavelength, np.column_stack([m.vector for m in modes])
        moves = (solver.basis @ vectors).reshape(-1, 4, len(modes))[:, 1:3]
        scaled = self._weights * moves.reshape(-1, len(modes))
        stress = self._model.held[:, None] + np.outer(self._model.stress, [m.factor for m in modes])
        work, rigid_work = (
            stress * (part**2).reshape(moves.shape).sum(axis=1)
            for part in (scaled, self._rigid @ (self._rigid.T @ scaled))
        )
        total = np.maximum(work.sum(axis=0), np.finfo(float).tiny ** 0.5)
        shares = zip(
            rigid_work.sum(axis=0) / total,
            work[self._plates.curved].sum(axis=0) / total,
            solver.energy_shares(length, vectors).T,
            strict=True,
        )
        return [
            self._name(mode, solver.can_distort, *share)
            for mode, share in zip(modes, shares, strict=True)
        ]

    def _name(
        self, mode: Solution, can_distort: bool, rigid: float, curved: float, energy: Floats
    ) -> tuple[Kind, ...]:
        length, (local, distortional, overall) = mode.half_wavelength, energy
        if self._plates.star and local > _MOST and not self.has_curved_walls:
            return ("global", "local") if rigid > _RIGID and length > self._size else ("local",)
        if self.has_curved_walls and curved > _MOST:  # no folds here to stay still or to move
            if length < self._size:
                return ("local",)
            falling = mode.slope < _FALLING or mode.factor == 0.0
            return ("global",) if rigid > (_MOST if falling else _RIGID) else ("local",)
        if local > _MOST and (rigid < _RIGID or length < self._size):
            return ("local",)
        # Either test alone would mislead. Flattening a tube in bending stores as much energy in
        # flexure as in distortion, and a Z whose flanges turn the same way looks like a twist.
        distorts = rigid < _MOST or distortional > max(local, overall)
        return ("distortional",) if distorts and can_distort else ("global",)
