"""Choosing each step of a path, and judging it before it is kept."""

import logging
from dataclasses import dataclass

import numpy as np

from shellcollapse.fem.newton import Change, Corrector, Point

_log = logging.getLogger(__name__)

_TURN = 0.3  # aimed-for distance of a step from its guess, over the guess's length
_LOAD_MISS = 0.025  # the same for the load, over the largest load so far
_ITERATIONS = 6
_MOST_SPIN = 0.15  # radians that any node turns in a step
_MOST_RISE, _MOST_FALL = 0.2, 0.04  # of the load in a step, over the largest load so far
_SMALL = 1e-3  # a step this short, over the length of the whole motion, may turn a corner
_SMALLEST = 3e-5
_MOST_FAILURES = 7
_MOST_CRAWLING = 12  # small steps in a row
_LIMIT_POINT, _BIFURCATION = "it passes a limit point", "it passes a bifurcation"


@dataclass(frozen=True)
class Target:
    """A value of a linear measure of the state, on which the path is to end exactly."""

    measure: Change
    value: float

    def remaining(self, point: Point) -> float:
        return self.value - self.measure.dot(Change(point.state.motion, point.state.load_factor))

    def reached(self, point: Point) -> bool:
        return self.remaining(point) <= 1e-9 * abs(self.value)


class Stepper:
    """Takes steps along the last one, as long as the path's curvature and Newton allow.

    `control` is the measure that every step must advance; None is arc length. `load_scale` is a
    load factor of the size at which the response stops being linear. It is `sure` if a buckling
    analysis has shown that nothing happens far below it.
    """

    def __init__(
        self,
        corrector: Corrector,
        control: Change | None,
        targets: list[Target],
        load_scale: float,
        first_length: float,
        *,
        sure: bool,
    ) -> None:
        self._corrector, self._control, self._targets = corrector, control, targets
        self._load_scale, self._first_length = load_scale, first_length
        self._largest, self._least_scale = 0.0, load_scale * sure
        self.length = first_length
        self._hold = self._crawling = 0
        self._bend: Change | None = None  # half the second derivative of the path by its length

    def restart(self, point: Point) -> None:
        """Go on from a point that was not found by a step."""
        self._bend = None
        self.length, self._crawling = self._corrector.length(point.change.motion), 0

    def step(self, point: Point) -> Point | None:
        """Return the next point of the path, or None if no step can be found."""
        corrector = self._corrector
        self._largest = max(self._largest, abs(point.state.load_factor))
        whole = max(corrector.length(point.state.motion), 1e-3 * self._first_length)
        direction = (1.0 / corrector.length(point.change.motion)) * point.change
        self.length = min(self.length, self._longest(direction, whole), self._to_the_peak(point))
        failures = 0
        self._crawling = self._crawling + 1 if self.length < _SMALL * whole else 0
        while (
            self.length > _SMALLEST * whole
            and failures < _MOST_FAILURES
            and self._crawling <= _MOST_CRAWLING
        ):
            found, guess = self._attempt(point, self.length * direction, failures)
            if found is None:
                failures += 1
            why = "no convergence" if found is None else self._objection(point, guess, found, whole)
            _log.debug("step %.2g from %.6g: %s", self.length / whole, point.state.load_factor, why)
            if found is not None and why in ("", _LIMIT_POINT, _BIFURCATION):
                self._bend = _bend(corrector, point, found)
            if found is not None and not why:
                self._resize(guess, found)
                return found
            self.length = 0.5 * corrector.length(guess.motion)
            if why == _LIMIT_POINT and np.isfinite(aimed := self._to_the_peak(point)):
                self.length = min(aimed, 1.6 * self.length)
            self._hold = 1
        return None

    def _longest(self, direction: Change, whole: float) -> float:
        spin = float(np.linalg.norm(direction.motion[:, 3:], axis=1).max())
        load = self._corrector.accuracy.stride * _MOST_RISE * max(self._load_scale, self._largest)
        if direction.load < 0.0:
            load = _MOST_FALL * self._largest
        limits = [max(0.5 * whole, 2.0 * self._first_length)]
        if self._corrector.structure.large and spin:
            limits.append(_MOST_SPIN / spin)
        if direction.load and self._largest:
            limits.append(load / abs(direction.load))
        return min(limits)

    def _to_the_peak(self, point: Point) -> float:
        """Return a length that stops short of a coming peak, or that may pass one that is near."""
        if self._bend is None or not point.change.load > 0.0 > self._bend.load:
            return np.inf
        last = self._corrector.length(point.change.motion)
        slope = point.change.load / last
        vertex = -0.5 * (slope / self._bend.load + last)
        harmless = self._corrector.accuracy.locate * self._largest / slope
        return max(0.8 * vertex, 0.95 * harmless)

    def _attempt(self, point: Point, guess: Change, failures: int) -> tuple[Point | None, Change]:
        """Solve for a guess, cut short to land on a target that it or its solution passes."""
        measure = self._measure(point, failures)
        for target in self._targets:
            rate, remaining = target.measure.dot(guess), target.remaining(point)
            if 1.1 * rate >= remaining:
                guess, measure = (remaining / rate) * guess, target.measure
        if measure.dot(guess) <= 0.0:
            return None, guess
        start = guess if failures else self._curved(point, guess, measure)
        found = self._corrector.correct(point, start, measure)
        for target in self._targets:
            if found is not None and target.remaining(found) < -1e-9 * abs(target.value):
                share = target.remaining(point) / target.measure.dot(found.change)
                guess = share * found.change
                found = self._corrector.correct(point, guess, target.measure)
        return found, guess

    def _curved(self, point: Point, guess: Change, measure: Change) -> Change:
        """Bend a straight guess along the parabola through the last points, at the same measure.

        A straight step stretches a wall that turns, and that would cost an iteration to undo.
        """
        if self._bend is None:
            return guess
        last, this = map(self._corrector.length, (point.change.motion, guess.motion))
        curved = guess + (this * (this + last)) * self._bend
        ratio = measure.dot(curved) / measure.dot(guess)
        return (1.0 / ratio) * curved if ratio > 0.5 else guess

    def _measure(self, point: Point, failures: int) -> Change:
        """Once yielding governs, advance the strain where the last step yielded.

        Elastic unloading makes that measure negative, so it cannot pass for the falling branch,
        and the measure follows a buckle as it localises. Plain arc length is the second try.
        """
        if self._control is not None:
            return self._control
        flow = Change(point.response.relaxed, 0.0)
        if self._yielding_governs(point) != (failures % 3 == 2) and flow.dot(point.change) > 0.0:
            return flow
        return self._corrector.along(point.change)

    def _yielding_governs(self, point: Point) -> bool:
        """Whether yielding took more force from the last step than the load added."""
        change = point.change
        plastic = float(np.vdot(point.response.relaxed, change.motion))
        return plastic > abs(change.load * float(np.vdot(point.response.load, change.motion)))

    def _misses(self, guess: Change, found: Point) -> tuple[float, float]:
        """Return how far a step fell from its guess in motion and in load, over the aims.

        The aims are wider on a stable elastic rise, where the length of a step changes no result.
        """
        length = self._corrector.length
        turn = length(found.change.motion - guess.motion) / length(guess.motion)
        scale = max(self._largest, abs(found.state.load_factor), 1e-300)
        stride = self._corrector.accuracy.stride
        if not found.unstable and found.change.load > 0.0 and not found.response.relaxed.any():
            scale, stride = max(scale, self._least_scale), stride**2
        miss = abs(found.change.load - guess.load) / scale
        return turn / (stride * _TURN), miss / (stride * _LOAD_MISS)

    def _objection(self, point: Point, guess: Change, found: Point, whole: float) -> str:
        """Say why a converged step must be retried at half the length, or return ""."""
        corrector = self._corrector
        turn, load_miss = self._misses(guess, found)
        small = corrector.length(found.change.motion) < _SMALL * whole
        if max(turn, load_miss) > 2.5 and not small:
            return "it may have jumped to another branch"
        if _unloads(point, guess, found):
            return "it is elastic unloading"
        if (
            max(abs(guess.load), abs(found.change.load))
            <= corrector.accuracy.locate * self._largest
        ):
            return ""
        # The load cannot rise above the guess inside a step over a peak, so a small guess
        # bounds the error of the peak.
        was_rising, is_rising = rising(corrector, point), rising(corrector, found)
        if was_rising != is_rising or was_rising != (found.change.load > 0.0):
            short = corrector.length(found.change.motion) < corrector.accuracy.locate * whole
            located = short and abs(guess.load) <= corrector.accuracy.locate * self._largest
            return "" if located else _LIMIT_POINT
        if is_rising and point.unstable == 0 and found.unstable > 0:
            return _BIFURCATION
        return ""

    def _resize(self, guess: Change, found: Point) -> None:
        turn, load_miss = self._misses(guess, found)
        growth = min(
            1.0 if self._hold else 2.0,
            1.0 / max(turn, 0.1),
            1.0 / np.sqrt(max(load_miss, 0.1)),
            np.sqrt(_ITERATIONS / found.iterations) if found.iterations > 3 else 2.0,
        )
        self._hold = 0
        self.length = max(growth, 0.5) * self._corrector.length(found.change.motion)


def _bend(corrector: Corrector, point: Point, found: Point) -> Change:
    """Return the second divided difference of two steps. The start of a path has its tangent."""
    last, this = corrector.length(point.change.motion), corrector.length(found.change.motion)
    difference = (1.0 / this) * found.change + (-1.0 / last) * point.change
    return (1.0 / (this + (last if point.iterations else 0.0))) * difference


def rising(corrector: Corrector, point: Point) -> bool:
    """Whether the load grows if the path goes on from a point in the direction it came."""
    flow = Change(point.response.relaxed, 0.0)
    measure = flow if flow.dot(point.change) > 0.0 else corrector.along(point.change)
    return measure.dot(Change(point.tangent, 1.0)) > 0.0


def _unloads(point: Point, guess: Change, found: Point) -> bool:
    """Whether yielding stopped at once while the load fell."""
    before = float(np.vdot(point.response.relaxed, point.change.motion))
    now = float(np.vdot(found.response.relaxed, found.change.motion))
    share = float(np.sum(guess.motion**2) / np.sum(point.change.motion**2))
    return found.change.load * point.state.load_factor < 0.0 and now < 1e-3 * share * before
