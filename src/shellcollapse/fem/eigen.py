"""Linear buckling: (K + factor G) mode = 0.

A few Lanczos steps estimate the lowest factor, and the shift is moved up to just below it, which
spreads a cluster out and leaves the negative factors of bending far away. The negative pivots of
K + shift G show whether a shift has passed a mode, and bracket the lowest where estimates fail.
A last count proves that no mode below the highest one found is missing.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse._threads import one_thread
from shellcollapse.errors import AnalysisError, InputError
from shellcollapse.fem.attachments import Attachments
from shellcollapse.fem.fields import point_stresses
from shellcollapse.fem.lanczos import ShiftedInverse
from shellcollapse.fem.matrix import Factor, times
from shellcollapse.fem.model import Model
from shellcollapse.fem.pressure_cautions import warn_about_pressure
from shellcollapse.fem.statics import linear_state
from shellcollapse.fem.structure import State, Structure
from shellcollapse.materials.curves import von_mises

MOST_MODES = 200
_BRACKET = 1.02  # ratio of the lowest factor to a shift that is near enough
_SETTLED = 1e-5  # a rough mode with this residual is in no cluster, and its shift will do
_NEAREST = 0.998  # a shift still nearer would drown the higher modes in round-off
_UNDER = 0.95  # of an estimate that the caller gives


@dataclass(frozen=True, eq=False)
class Modes:
    """Buckling factors in rising order, (k,), and their shapes, (k, n, 6).

    Each shape's largest displacement is one, and its largest component there is positive.
    """

    factors: Floats
    shapes: Floats


@one_thread
def buckling(model: Model, n_modes: int = 1) -> Modes:
    """Return the lowest positive factors on the loads at which the elastic model buckles.

    Constant loads act in full. Factors that would need a strain above one do not count, so a
    model in tension returns none.
    """
    warn_about_pressure(model, turning=True)
    return Stability(model).lowest(n_modes)


class Stability:
    """The matrices K and G of a model.

    `stressed_like` gives the stresses of another Stability on the same mesh, so that modes can
    be sought under other supports, springs and ties than those that carry the load. The couplings
    must be on the same nodes.
    """

    def __init__(self, model: Model, stressed_like: "Stability | None" = None) -> None:
        self.structure = structure = Structure(model, large=False, plastic=False)
        self._rest = structure.at_rest()
        if stressed_like is None:
            structure.check_solvable()
            held = structure.constant_load.any()
            self._preloaded: State | None = linear_state(structure, 0.0) if held else None
            self._loaded: State = linear_state(structure, 1.0)
            self._carrier: Attachments = structure.attached
        else:
            self._preloaded, self._loaded = stressed_like._preloaded, stressed_like._loaded
            self._carrier = stressed_like._carrier
        self._factorised_at = 0.0 if stressed_like is None and self._preloaded is None else None
        if stressed_like is not None:  # otherwise the matrix is still the stiffness
            structure.respond(self._rest)
        self._stiffness = structure.values.copy()
        strains = self._stress(self._loaded)
        self._geometric = structure.values.copy()
        if self._preloaded is not None:
            strains = strains - self._stress(self._preloaded)
            self._stiffness += structure.values
            self._geometric -= structure.values
            if self.count_below(0.0):
                raise AnalysisError("the constant loads alone buckle the model; reduce them")
        stress = von_mises(point_stresses(structure, strains)).max(axis=(1, 2))
        strain = float((stress / structure.walls.modulus).max())
        self._ceiling = 1.0 / strain if strain > 0.0 else 0.0

    def _stress(self, state: State) -> Floats:
        """Assemble the geometric stiffness of a state, and return its strains."""
        actions = self._carrier.actions(state)
        return self.structure.respond(state, buckling=True, actions=actions).strains

    def _softening(self, vectors: Floats) -> Floats:
        return -times(self.structure.layout, self._geometric, vectors)

    def count_below(self, factor: float) -> int:
        """Return how many buckling factors lie between zero and this one."""
        return self._shifted(factor).negative_count

    def lowest(self, n_modes: int, near: float | None = None) -> Modes:
        """Return the lowest modes; fewer than asked for if the model has no more.

        `near` is an estimate of the lowest factor. It changes the time that this takes, and
        which of several modes with the same factor is found.
        """
        if not 1 <= n_modes <= MOST_MODES:
            raise InputError(f"n_modes = {n_modes} must lie between 1 and {MOST_MODES}")
        shift = self._shift_below_lowest(near)
        if shift is not None and shift * (1 + n_modes) ** 2 > self._ceiling:
            n_modes = min(n_modes, self.count_below(self._ceiling))
        if shift is None or n_modes == 0:
            return self._modes(np.empty(0), np.empty((0, 0)))
        wanted = n_modes
        # Round-off in the pivots of a very thin shell can need a wider margin than the first.
        for attempt, margin in enumerate((1e-6, 1e-5, 1e-4, 1e-3)):
            values, vectors = self._inverse(shift).largest(wanted, attempt)
            factors = shift + 1.0 / values
            if np.count_nonzero(factors < self._ceiling) < n_modes:
                n_modes = min(n_modes, self.count_below(self._ceiling))
            if factors.size >= n_modes:
                below = factors[n_modes - 1] * (1.0 - margin)
                missing = self.count_below(below) - np.count_nonzero(factors < below)
                if missing <= 0:
                    return self._modes(factors[:n_modes], vectors[:n_modes])
            wanted = 2 * wanted + 4
        raise AnalysisError("the buckling analysis could not prove that it found the lowest modes")

    def lowest_under(self, patterns: Sequence[Floats], n_modes: int) -> Modes:
        """Return the lowest modes among the deflections that some (n, 6) load patterns cause.

        This is a Rayleigh-Ritz bound from above: the way to a kind of mode that lies beyond
        hundreds of another kind.
        """
        layout = self.structure.layout
        loads = np.array([layout.gather(pattern) for pattern in patterns])
        basis = self._shifted(0.0).solve(loads)
        energy = basis @ loads.T
        scale = 1.0 / np.sqrt(np.maximum(np.diag(energy), 1e-300))
        sizes, directions = np.linalg.eigh(energy * scale * scale[:, None])
        independent = sizes > 1e-9
        basis = (directions[:, independent] / np.sqrt(sizes[independent])).T * scale @ basis
        inverses, mixes = np.linalg.eigh(basis @ self._softening(basis).T)
        found = np.flatnonzero(inverses * self._ceiling > 1.0)[::-1][:n_modes]
        return self._modes(1.0 / inverses[found], mixes.T[found] @ basis)

    def _shifted(self, shift: float) -> Factor:
        if shift != self._factorised_at:
            values = np.multiply(shift, self._geometric, out=self.structure.values)
            values += self._stiffness
            self.structure.factorise()
            self._factorised_at = shift
        return self.structure.factor

    def _shift_below_lowest(self, near: float | None) -> float | None:
        """Return a shift at which the model is stable and Lanczos quick; None if it has no mode."""
        low, high, mode = 0.0, np.inf, None  # the lowest factor lies between the two
        trial = _UNDER * near if near is not None and 0.0 < near < self._ceiling else 0.0
        while not high < min(_BRACKET * low, self._ceiling):
            aim = 0.0
            if self.count_below(trial):
                if trial < 1e-16 * self._ceiling:
                    raise AnalysisError(
                        "the model is unstable without any load; check its supports"
                    )
                high = (1.0 - 1e-12) * trial
            elif trial >= self._ceiling:
                return None
            else:
                low = trial
                value, residual, mode = self._inverse(low).rough(mode)
                if value * (self._ceiling - low) > 1.0:
                    high = min(high, low + 1.0 / value)
                    if residual < _SETTLED * value:
                        break
                    aim = low + 1.0 / (value + residual) if residual < value else 0.0
            if high > self._ceiling:
                trial = self._ceiling
            elif low < aim < high:
                trial = min(aim, _NEAREST * high)
            else:
                trial = float(np.sqrt(low * high)) if low else 0.2 * high
        return low

    def _inverse(self, shift: float) -> ShiftedInverse:
        return ShiftedInverse(self._shifted(shift), self._softening)

    def _modes(self, factors: Floats, vectors: Floats) -> Modes:
        shapes = [normalised(self.structure.nodal(vector, self._rest)) for vector in vectors]
        return Modes(factors, np.array(shapes).reshape(-1, len(self.structure.points), 6))


def normalised(shape: Floats) -> Floats:
    """Scale an (n, 6) shape to a largest displacement of one, with a reproducible sign."""
    sizes = np.abs(shape[:, :3]).ravel()
    first = int(np.argmax(sizes > 0.999 * sizes.max()))  # round-off must not decide between equals
    largest = float(np.linalg.norm(shape[:, :3], axis=1).max())
    return shape / np.copysign(largest, shape[first // 3, first % 3]) if largest else shape
