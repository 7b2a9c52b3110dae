"""Newton's method for one step, with the load factor as an extra unknown."""

from dataclasses import dataclass, replace

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.fem.structure import Response, State, Structure
from shellcollapse.fem.tangent import Tangent

_MOST_ITERATIONS = 16
_PATIENCE, _PROGRESS = 4, 0.7  # iterations in which the lowest residual must fall to this share
# A state further from equilibrium has false stresses, which may change the count of its pivots.
_COUNTED_BELOW = 2e-3
# A factor is used again, at a quarter of the cost, for a residual this small that it has just cut
# to at most this share. Higher up, points that yield or unload soon make it useless.
_REUSE_BELOW, _REUSE_RATIO = 4e-4, 0.4
_USUAL_RATIO = 0.05  # of the residuals after and before an iteration with a new factor


@dataclass(frozen=True)
class Accuracy:
    """How closely a path is followed.

    tolerance  of the residual, over the root sum square of the element forces
    locate     the share of the load to which limit points and bifurcations are located
    stride     how many times further than usual a step may go, and land from its guess
    """

    tolerance: float = 1e-5
    locate: float = 1e-3
    stride: float = 1.0


FULL = Accuracy()
ROUGH = Accuracy(3e-4, 0.01, 1.7)
"""For trial runs whose peaks are only compared with each other."""


@dataclass(frozen=True)
class Change:
    """A change of motion, (n, 6), and of load factor."""

    motion: Floats
    load: float

    def __add__(self, other: "Change") -> "Change":
        return Change(self.motion + other.motion, self.load + other.load)

    def __rmul__(self, factor: float) -> "Change":
        return Change(factor * self.motion, factor * self.load)

    def dot(self, other: "Change") -> float:
        """Use this change as the weights of a linear measure of another."""
        return float(np.vdot(self.motion, other.motion)) + self.load * other.load


@dataclass(frozen=True)
class Point:
    """A converged state, and how it was reached."""

    state: State
    response: Response
    change: Change
    tangent: Floats  # (n, 6) motion per unit of load factor
    unstable: int  # negative eigenvalues of the tangent under load control
    iterations: int  # that needed a new factor


class Corrector:
    """Brings guesses back to the path, and counts the iterations that it spends."""

    def __init__(self, structure: Structure, accuracy: Accuracy = FULL) -> None:
        self.structure, self.accuracy = structure, accuracy
        self.iterations = 0
        self.force_scale = 0.0
        """The largest so far, so that a path may pass through zero load."""
        size = structure.model.mesh.size
        self._metric = np.repeat([size**-2.0, 1.0], 3) / len(structure.points)
        self._force_weights = structure.layout.gather(
            np.tile(np.repeat([1.0, 1.0 / structure.element_size], 3), (len(structure.points), 1))
        )

    def tighten(self) -> None:
        """Give up a rough tolerance, which may leave a soft mode so far out that no step fits."""
        tolerance = min(self.accuracy.tolerance, FULL.tolerance)
        self.accuracy = replace(self.accuracy, tolerance=tolerance)

    def along(self, change: Change) -> Change:
        """Return the measure that projects on a change's motion."""
        return Change(self._metric * change.motion, 0.0)

    def length(self, motion: Floats) -> float:
        """Return the root mean square of rotations, and of displacements over the model's size."""
        return float(np.sqrt(np.vdot(self._metric * motion, motion)))

    def correct(self, start: Point, guess: Change, measure: Change) -> Point | None:
        """Find equilibrium with the same measure as the guess; None if that fails.

        Nothing in `start` is changed, so a step that is dropped leaves no trace.
        """
        with np.errstate(all="ignore"):
            found = self._iterate(start, guess, measure)
            if found and self.structure.comes_to_touch(found.state, start.state):
                return self._iterate(start, guess, measure)
            return found

    def _iterate(self, start: Point, guess: Change, measure: Change) -> Point | None:
        structure, layout = self.structure, self.structure.layout
        state = structure.advance(start.state, guess.motion, guess.load, guessed=True)
        change, response, assembled = guess, structure.respond(state), True
        error, least, best = self.error(response), np.inf, 0
        reach, factors, reuse = self.length(guess.motion), 0, False
        while np.isfinite(error):
            unbalanced = layout.gather(-response.residual)
            if not reuse:
                if factors == _MOST_ITERATIONS or factors - best >= _PATIENCE:
                    return None
                factors, self.iterations = factors + 1, self.iterations + 1
                response = response if assembled else structure.respond(state)
                matrix = Tangent(structure, state)
                doubtful = matrix.unstable != start.unstable and error > _COUNTED_BELOW
                balancing, loading = matrix.solve(
                    np.array([unbalanced, layout.gather(response.load)])
                )
                tangent = Change(structure.nodal(loading, state, 1.0), 1.0)
            else:
                (balancing,) = matrix.solve(unbalanced[None])
            fix = Change(structure.nodal(balancing, state), 0.0)
            fix = fix + float(-measure.dot(fix) / np.float64(measure.dot(tangent))) * tangent
            size = self.length(fix.motion)
            if not np.isfinite(size):
                return None
            if size > reach:
                fix = (reach / size) * fix
            plastic = bool(response.relaxed.any())
            assembled = error * (_USUAL_RATIO if plastic else _USUAL_RATIO**2) > _REUSE_BELOW
            state, response, fix = self._search(state, response, fix, matrix=assembled)
            change, before, error = change + fix, error, self.error(response)
            if (error < self.accuracy.tolerance and not doubtful) or size < 1e-9 * reach:
                state = State(state.load_factor, state.motion, state.rotations, response.history)
                return Point(state, response, change, tangent.motion, matrix.unstable, factors)
            if error < _PROGRESS * least:
                least, best = error, factors
            reuse = error < min(_REUSE_BELOW, _REUSE_RATIO * before)
            reuse = reuse and not (doubtful or self._levels_off(start.change, change))
        return None

    def _levels_off(self, last: Change, this: Change) -> bool:
        """Whether a limit point may be near, so that the step's tangent must be of its very end."""
        slopes = [change.load / np.float64(self.length(change.motion)) for change in (last, this)]
        return bool(slopes[1] / slopes[0] < 0.5)

    def _search(
        self, state: State, response: Response, fix: Change, *, matrix: bool
    ) -> tuple[State, Response, Change]:
        """Take a correction, shortened where it overshoots because points unload."""
        structure = self.structure
        moved = structure.advance(state, fix.motion, fix.load)
        after = structure.respond(moved, matrix=matrix)
        if not response.relaxed.any():
            return moved, after, fix
        free = structure.layout.gather
        direction = free(fix.motion)
        before = float(direction @ free(response.residual - fix.load * response.load))
        share = 1.0
        for _ in range(3):
            slope = float(direction @ free(after.residual - (1.0 - share) * fix.load * after.load))
            if not (before < 0.0 and slope > -0.8 * before):
                break
            share *= max(0.2, before / (before - slope))
            moved = structure.advance(state, share * fix.motion, share * fix.load)
            after = structure.respond(moved, matrix=matrix)
        return moved, after, share * fix

    def error(self, response: Response) -> float:
        """Return the size of the residual, to be compared with the tolerance."""
        residual = self.structure.layout.gather(response.residual) * self._force_weights
        return float(np.linalg.norm(residual) / max(response.force_scale, self.force_scale, 1e-300))
