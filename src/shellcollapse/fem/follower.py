"""Following an equilibrium path step by step, and deciding where it ends."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from shellcollapse.errors import AnalysisError, InputError, require_positive
from shellcollapse.fem.events import (
    PEAK_DROP,
    Event,
    Watch,
    limit_points,
    membrane_plastic_strain,
)
from shellcollapse.fem.fields import yield_ratios
from shellcollapse.fem.model import Prescribed
from shellcollapse.fem.newton import FULL, Accuracy, Change, Corrector, Point
from shellcollapse.fem.settling import settle
from shellcollapse.fem.statics import elastic_factor
from shellcollapse.fem.stepping import Stepper, Target, rising
from shellcollapse.fem.structure import State, Structure

Status = Literal["target", "below_peak", "closed", "strain_limit", "step_limit", "not_converged"]
MOST_STEPS = 100_000
_MOST_JUMPS = 60
_NEAR_THE_TOP = 0.8  # of the largest load: lower down, an unstable branch is followed and reported
_LINEAR_ROTATION = 0.5  # radians: no response stays linear beyond this


@dataclass(frozen=True)
class Limits:
    """Where a path ends, other than on a target, and how it starts. See fem.nonlinear."""

    stop_below_peak: float | None = None
    max_plastic_strain: float = 0.15
    max_steps: int = 1000
    first_step: float = 0.2
    switch_branches: bool = True

    def __post_init__(self) -> None:
        require_positive(max_plastic_strain=self.max_plastic_strain, first_step=self.first_step)
        if self.stop_below_peak is not None and not 0.0 < self.stop_below_peak < 1.0:
            raise InputError(f"stop_below_peak = {self.stop_below_peak} must lie between 0 and 1")
        if not 1 <= self.max_steps <= MOST_STEPS:
            raise InputError(f"max_steps = {self.max_steps} must lie between 1 and {MOST_STEPS:,}")


class Follower:
    """Yields the converged points of a path, from load factor zero, and keeps its record.

    `control` is a measure that every step advances, or None for arc length. `critical` is a
    buckling factor, if one is known, to size the first step by.
    """

    def __init__(
        self,
        structure: Structure,
        limits: Limits,
        targets: Sequence[Target] = (),
        control: Change | None = None,
        critical: float = np.inf,
        accuracy: Accuracy = FULL,
    ) -> None:
        self.structure, self._limits = structure, limits
        self._targets, self._control, self._critical = list(targets), control, critical
        self.corrector = Corrector(structure, accuracy)
        self.status: Status | None = None
        """None until the path has ended."""
        self.load_factors: list[float] = []
        self._events: list[Event] = []
        self._unstable_from: float | None = None
        self._unstable_since: list[float | None] = []  # that load, as it was at each step
        self._closed_after: int | None = None  # the peak, once walls have come to touch beyond it
        self._drop = min(PEAK_DROP, 0.999 * (1.0 - (limits.stop_below_peak or 0.0)))

    @property
    def events(self) -> list[Event]:
        found = self._events + limit_points(self.load_factors, self._drop)
        return sorted(found, key=lambda event: event.step)

    @property
    def top(self) -> int:
        """The step of the largest load, less what a collapsed section carries once it closes."""
        return (
            int(np.argmax(self.load_factors)) if self._closed_after is None else self._closed_after
        )

    @property
    def unstable_from(self) -> float | None:
        """The bifurcation load, if the largest load lies well above it on an unstable branch."""
        start = self._unstable_since[self.top]
        climbed = start is not None and self.load_factors[self.top] > (1.0 + PEAK_DROP) * start
        return start if climbed else None

    @property
    def peak_step(self) -> int | None:
        """The step of the largest load, if that is a limit point of a stable branch."""
        return self._highest_limit_point() if self.unstable_from is None else None

    def points(self) -> Iterator[Point]:
        point = self._start()
        stepper, watch = self._stepper(point), Watch(self.structure)
        self._record(point)
        touched = False
        yield point
        while self.status is None:
            found = stepper.step(point)
            kept = (
                self._jump(point, "jump") if found is None else self._at_bifurcation(point, found)
            )
            if kept is None:
                self.status = "not_converged"
                return
            if kept is not found:
                stepper.restart(kept)
            self.corrector.force_scale = max(self.corrector.force_scale, kept.response.force_scale)
            self._events += watch.look(point, kept, len(self.load_factors))
            if kept.response.walls_touch and not touched:
                self._closed_after = self.peak_step
            touched = touched or kept.response.walls_touch
            self._record(kept)
            self.status, point = self._ending(kept), kept
            yield point

    def note_bifurcation(self) -> None:
        """Record one at the latest step, in a mode that the structure's own model cannot make."""
        self._events.append(Event("bifurcation", len(self.load_factors) - 1, self.load_factors[-1]))

    def _record(self, point: Point) -> None:
        self._unstable_since.append(self._unstable_from)
        self.load_factors.append(point.state.load_factor)

    def _start(self) -> Point:
        structure = self.structure
        structure.check_solvable()
        state = self._preloaded() if structure.constant_load.any() else structure.at_rest()
        response = structure.respond(state)
        if structure.residual_stress is not None and structure.factorise().negative_count:
            raise AnalysisError(
                "The residual stresses alone buckle the walls. Give a pattern with less "
                'compression, such as residual_stress.pattern = "light_welds".'
            )
        factor = elastic_factor(structure)
        tangent = structure.nodal(factor.solve(structure.layout.gather(response.load)), state, 1.0)
        return Point(state, response, Change(tangent, 1.0), tangent, 0, 0)

    def _preloaded(self) -> State:
        """Return the state under the constant loads alone, reached along a path of their own."""
        structure, model = self.structure, self.structure.model
        first = replace(
            model,
            loads=[replace(load, constant=False) for load in model.loads if load.constant],
            supports=[
                replace(s, value=0.0) if isinstance(s, Prescribed) else s for s in model.supports
            ],
        )
        whole = Target(Change(np.zeros_like(structure.constant_load), 1.0), 1.0)
        follower = Follower(
            Structure(
                first,
                large=structure.large,
                plastic=structure.plastic,
                residual_stress=structure.residual_stress,
            ),
            Limits(stop_below_peak=0.95, max_plastic_strain=self._limits.max_plastic_strain),
            [whole],
        )
        for point in follower.points():
            state = point.state
        self.corrector.iterations += follower.corrector.iterations
        if follower.status != "target" or point.unstable:
            raise AnalysisError(
                f"only {max(follower.load_factors):.1%} of the constant load could be applied "
                f"({'unstable' if follower.status == 'target' else follower.status}); reduce it"
            )
        structure.comes_to_touch(state, state)
        return replace(state, load_factor=0.0)

    def _stepper(self, start: Point) -> Stepper:
        """Size the first step by the least load at which linear theory is sure to be spent."""
        structure, tangent = self.structure, start.tangent
        scales = [self._critical]
        for target in self._targets:
            rate = target.measure.dot(start.change)
            if rate > 0.0:
                scales.append(target.remaining(start) / rate)
        size = structure.model.mesh.size
        largest = max(np.abs(tangent[:, 3:]).max(), np.abs(tangent[:, :3]).max() / size)
        scales.append(_LINEAR_ROTATION / largest)
        if structure.plastic:
            tiny = 1e-7 / largest
            strains = structure.respond(
                structure.advance(start.state, tiny * tangent, tiny), matrix=False
            ).strains
            ratio = yield_ratios(structure, strains - start.response.strains).max()
            scales.append(tiny / ratio if ratio > 0.0 else np.inf)
        scale = float(min(scale for scale in scales if scale > 0.0))
        first = (
            min(self._limits.first_step * self.corrector.accuracy.stride, 1.0)
            * scale
            * self.corrector.length(tangent)
        )
        sure = bool(np.isfinite(self._critical))
        return Stepper(self.corrector, self._control, self._targets, scale, first, sure=sure)

    def _at_bifurcation(self, point: Point, found: Point) -> Point:
        """Record any bifurcation on the way to `found`, and return the point to go on from."""
        step, load = len(self.load_factors), found.state.load_factor
        climbing = rising(self.corrector, found)
        if climbing and load > _NEAR_THE_TOP * max(self.load_factors):
            if found.unstable == 0:
                self._unstable_from = None
                return found
            switched = self._jump(point, "branch_switch") if self._limits.switch_branches else None
            if switched is not None:
                return switched
            if self._unstable_from is None:
                self._unstable_from = load
                self._events.append(Event("bifurcation", step, load))
        elif found.unstable - point.unstable > (climbing != rising(self.corrector, point)):
            self._events.append(Event("bifurcation", step, load))
        return found

    def _jump(self, point: Point, kind: Literal["jump", "branch_switch"]) -> Point | None:
        """Let the structure fall from a point into a stable state, and record that it did."""
        jumps = sum(event.kind in ("jump", "branch_switch") for event in self._events)
        # Under load control a stall is a limit point, and no displacement is there to be held.
        dead_load = (
            self._control is not None
            and self._control.load
            and not self.structure.constraints.drive.any()
        )
        if jumps >= _MOST_JUMPS or len(self.load_factors) < 2 or (kind == "jump" and dead_load):
            return None
        if kind == "jump":
            self.corrector.tighten()
        settled = settle(self.corrector, point)
        if settled is not None:
            self._unstable_from = None
            self._events.append(Event(kind, len(self.load_factors), point.state.load_factor))
        return settled

    def _highest_limit_point(self) -> int | None:
        step = self.top
        lowest = min(self.load_factors[step:])
        return step if step and lowest < (1.0 - self._drop) * self.load_factors[step] else None

    def _ending(self, point: Point) -> Status | None:
        limits, peak = self._limits, self._highest_limit_point()
        if any(target.reached(point) for target in self._targets):
            return "target"
        if peak is None:
            if membrane_plastic_strain(point) >= limits.max_plastic_strain:
                return "strain_limit"
        elif limits.stop_below_peak is not None and (
            point.state.load_factor <= limits.stop_below_peak * self.load_factors[peak]
        ):
            return "below_peak"
        elif (
            limits.stop_below_peak is not None and point.state.load_factor > self.load_factors[peak]
        ):
            return "closed"
        return "step_limit" if len(self.load_factors) > limits.max_steps else None
