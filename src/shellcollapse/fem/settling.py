"""Falling into a stable equilibrium, as a specimen does in a stiff testing machine.

Where a branch turns unstable, or has a corner that Newton's method cannot round, the
displacement on which the load works is advanced a little and held. The incremental energy is
then minimised: the tangent is shifted until it is positive under that constraint, so every
correction goes downhill. A minimum cannot be an unstable state, nor elastic unloading.
"""

import contextlib
from dataclasses import replace

import numpy as np
from scipy.sparse.linalg import ArpackNoConvergence, LinearOperator, eigsh

from shellcollapse._arrays import Floats
from shellcollapse.fem.eigen import normalised
from shellcollapse.fem.matrix import Factor
from shellcollapse.fem.newton import Change, Corrector, Point
from shellcollapse.fem.structure import Response, State

_ADVANCE = 2e-3  # of the held displacement
_LONGEST = 0.05  # of the whole motion
_NUDGE = 0.01  # along an unstable mode, over the wall thickness
_MOST_ITERATIONS = 250
_LEAST_SHIFT = 1e-5  # over the bending stiffness of an element
_MOST_SPIN = 0.1  # radians in one correction


def settle(corrector: Corrector, start: Point) -> Point | None:
    """Return a stable point just beyond `start`, or None. Its `change` is its own tangent."""
    with np.errstate(all="ignore"):
        found = _Descent(corrector, start).run()
        if found and corrector.structure.comes_to_touch(found.state, start.state):
            return _Descent(corrector, start).run()
        return found


class _Descent:
    def __init__(self, corrector: Corrector, start: Point) -> None:
        self.corrector, self.start = corrector, start
        self.structure = structure = corrector.structure
        self.layout, self.driven = structure.layout, bool(structure.constraints.drive.any())
        thickness, modulus = structure.walls.thickness, structure.walls.modulus
        self.thickness = float(thickness.min())
        rigidity = float((modulus * thickness**3).min()) / 12.0
        weights = np.repeat([structure.element_size**-2.0, 1.0], 3)
        self.damping = rigidity * weights[self.layout.freedoms % 6]
        self.shift = 0.0
        self.nudge_size = _NUDGE * self.thickness
        self.nudged: Floats | None = None

    def run(self) -> Point | None:
        structure = self.structure
        state = self._advanced()
        response = structure.respond(state)
        for iteration in range(1, _MOST_ITERATIONS + 1):
            if not np.isfinite(response.residual).all():
                return None
            self.corrector.iterations += 1
            balanced = self.corrector.error(response) < self.corrector.accuracy.tolerance
            self.shift = 0.0 if balanced or self.shift < 4.0 * _LEAST_SHIFT else 0.25 * self.shift
            factor, loading = self._positive_factor(response)
            if balanced and self.shift == 0.0:
                tangent = structure.nodal(loading, state, 1.0)
                onward = 1.0 if self.driven else np.sign(np.vdot(response.load, tangent))
                change = Change(tangent, 1.0)
                scale = _ADVANCE * self.corrector.length(state.motion)
                change = float(onward * scale / self.corrector.length(tangent)) * change
                state = replace(state, history=response.history, anchor=None)
                return Point(state, response, change, tangent, factor.negative_count, iteration)
            if balanced:
                nudge = self._nudge(factor, loading, response, state)
                state = structure.advance(state, nudge, 0.0)
                response = structure.respond(state)
            else:
                state, response = self._descend(factor, loading, state, response)
        return None

    def _advanced(self) -> State:
        """Move the held displacement on, along the elastic response."""
        structure, state = self.structure, self.start.state
        load = structure.respond(state).load
        solved = structure.factorise().solve(self.layout.gather(load))
        motion = structure.nodal(solved, state, 1.0)
        step = state.load_factor
        if not self.driven:
            step = abs(float(np.vdot(load, state.motion))) / float(np.vdot(load, motion))
        # Where the path snaps back, that displacement hardly moves, however far the rest does.
        length = self.corrector.length
        longest = _LONGEST * length(state.motion) / length(motion)
        step = float(np.clip(_ADVANCE * step, -longest, longest))
        return structure.advance(state, step * motion, step)

    def _positive_factor(self, response: Response) -> tuple[Factor, Floats]:
        """Raise the shift until the held structure is stable; return the factor and K^-1 q."""
        values, load = self.structure.values, self.layout.gather(response.load)
        places = self.structure.layout.diagonal
        diagonal = values[places]
        for _ in range(40):
            values[places] = diagonal + self.shift * self.damping
            factor = self.structure.factorise()
            loading = factor.solve(load)
            if factor.negative_count <= (not self.driven and load @ loading < 0.0):
                break
            self.shift = max(4.0 * self.shift, _LEAST_SHIFT)
        return factor, loading

    def _held(self, free: Floats, loading: Floats, response: Response) -> tuple[Floats, float]:
        """Add to a solution the change of load that keeps the held displacement where it is."""
        load = self.layout.gather(response.load)
        step = 0.0 if self.driven else float(-(load @ free) / (load @ loading))
        return free + step * loading, step

    def _descend(
        self, factor: Factor, loading: Floats, state: State, response: Response
    ) -> tuple[State, Response]:
        """Go along Newton's direction to where the energy stops falling."""
        structure = self.structure
        free = factor.solve(self.layout.gather(-response.residual))
        direction, load_step = self._held(free, loading, response)
        motion = structure.nodal(direction, state)
        first = float(direction @ self.layout.gather(response.residual))
        longest = _MOST_SPIN / max(float(np.abs(motion[:, 3:]).max()), 1e-300)
        share, low, low_slope = min(1.0, longest), 0.0, first
        for _ in range(4):
            moved = structure.advance(state, share * motion, min(share, 1.0) * load_step)
            after = structure.respond(moved)
            slope = float(direction @ self.layout.gather(after.residual))
            if slope < 0.5 * first and self.shift > 0.0 and 2.0 * share < longest:
                low, low_slope, share = share, slope, 2.0 * share
            elif slope > -first:
                longest = share
                share = low + (share - low) * max(0.25, low_slope / (low_slope - slope))
            else:
                break
        return moved, after

    def _nudge(self, factor: Factor, loading: Floats, response: Response, state: State) -> Floats:
        """Return a small move along the softest mode of the held structure, to leave a saddle."""
        root, size = np.sqrt(self.damping), self.layout.size

        def flexibility(vector: Floats) -> Floats:
            return np.asarray(root * self._held(factor.solve(root * vector), loading, response)[0])

        mode = flexibility(np.random.default_rng(0).normal(size=size))
        with contextlib.suppress(ArpackNoConvergence):
            operator = LinearOperator((size, size), matvec=flexibility, dtype=np.float64)
            mode = eigsh(operator, 1, which="LA", v0=mode, tol=1e-3, maxiter=10)[1][:, 0]
        shape = normalised(self.structure.nodal(mode / root, state))
        if self.nudged is not None:
            # Still at a saddle: a slender member's is so flat that only ever longer moves leave it.
            shape *= np.copysign(1.0, np.vdot(shape[:, :3], self.nudged[:, :3]))
            self.nudge_size *= 2.0
        self.nudged = shape
        return min(self.nudge_size, _MOST_SPIN / np.abs(shape[:, 3:]).max()) * shape
