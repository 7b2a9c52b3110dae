"""Nonlinear analysis of a general model."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from shellcollapse._arrays import Floats, place
from shellcollapse._threads import one_thread
from shellcollapse.errors import AnalysisWarning, InputError, require_positive, suggest
from shellcollapse.fem.constraints import find_nodes
from shellcollapse.fem.events import Event
from shellcollapse.fem.fields import Solution, solution
from shellcollapse.fem.follower import Follower, Limits, Status
from shellcollapse.fem.model import Model, Nodes, freedom_index
from shellcollapse.fem.newton import Change
from shellcollapse.fem.notices import path_warnings
from shellcollapse.fem.pressure_cautions import warn_about_pressure
from shellcollapse.fem.stepping import Target
from shellcollapse.fem.structure import Structure

Control = Literal["arc-length", "load", "displacement"]


@dataclass(frozen=True, eq=False)
class Path:
    """The converged steps from load factor zero, why they end, and what happened on the way.

    `peak` is the step with the largest load if that is a limit point on a stable branch.
    """

    steps: Sequence[Solution]
    status: Status
    peak: Solution | None
    events: Sequence[Event]
    warnings: Sequence[str]
    iterations: int

    @property
    def load_factors(self) -> Floats:
        return np.array([step.load_factor for step in self.steps])

    def displacement(self, nodes: Nodes, freedom: str) -> Floats:
        """Return the mean of a freedom over nodes, at every step."""
        return np.array([step.displacement(nodes, freedom) for step in self.steps])

    def reaction(self, nodes: Nodes, freedom: str) -> Floats:
        """Return the sum of the reactions at nodes, at every step."""
        return np.array([step.reaction(nodes, freedom) for step in self.steps])


@one_thread
def nonlinear(
    model: Model,
    *,
    geometry: bool = True,
    plasticity: bool = True,
    control: Control = "arc-length",
    load_factor: float | None = None,
    displacement: tuple[Nodes, str, float] | None = None,
    stop_below_peak: float | None = Limits.stop_below_peak,
    max_plastic_strain: float = Limits.max_plastic_strain,
    max_steps: int = Limits.max_steps,
    first_step: float = Limits.first_step,
    switch_branches: bool = Limits.switch_branches,
) -> Path:
    """Trace the model's path as the load factor scales its loads and prescribed displacements.

    The path ends at the first of these; with none of the first three, at load factor one.

    load_factor         exactly on this load factor
    displacement        exactly where (nodes, freedom, value) is reached; "displacement" control
                        advances this freedom, and "load" control the load factor
    stop_below_peak     once the load has fallen to this share of its peak
    max_plastic_strain  once the mid-surface has this plastic strain, while there is no peak
    max_steps           after this many steps

    first_step is a share of the load at which the response is sure to be nonlinear. With
    switch_branches off, the path stays on its branch at a bifurcation and warns.
    Every warning of the path is also issued as an AnalysisWarning.
    """
    limits = Limits(stop_below_peak, max_plastic_strain, max_steps, first_step, switch_branches)
    structure = Structure(model, large=geometry, plastic=plasticity)
    warn_about_pressure(model, turning=geometry)
    load = Change(np.zeros((len(structure.points), 6)), 1.0)
    controls: dict[str, Change | None] = {"arc-length": None, "load": load}
    targets = []
    if displacement is not None:
        targets.append(_displacement_target(structure, *displacement))
        controls["displacement"] = targets[0].measure
    elif control == "displacement":
        raise InputError("displacement control needs displacement=(nodes, freedom, value)")
    elif load_factor is None and stop_below_peak is None:
        load_factor = 1.0
    if load_factor is not None:
        require_positive(load_factor=load_factor)
        targets.append(Target(load, load_factor))
    if control not in controls:
        choices = ("arc-length", "load", "displacement")
        raise InputError(f"control = {control!r} is not known; {suggest(control, choices)}")
    follower = Follower(structure, limits, targets, controls[control])
    steps = [solution(structure, point.state, point.response) for point in follower.points()]
    notices = path_warnings(follower, lambda factor: f"load factor {factor:.5g}")
    for notice in notices:
        warnings.warn(notice, AnalysisWarning, stacklevel=3)
    assert follower.status is not None
    peak = None if follower.peak_step is None else steps[follower.peak_step]
    iterations = follower.corrector.iterations
    return Path(steps, follower.status, peak, follower.events, notices, iterations)


def _displacement_target(structure: Structure, nodes: Nodes, freedom: str, value: float) -> Target:
    require_positive(**{"the size of the displacement to reach": abs(value)})
    found, column = find_nodes(structure.model, nodes), freedom_index(freedom)
    constraints = structure.constraints
    if (constraints.held & (constraints.drive == 0.0))[found, column].all():
        raise InputError(
            f"{freedom} at {place(structure.points[found[0]])} is held, so it cannot reach "
            f"{value:g}; choose a free freedom"
        )
    weights = np.zeros((len(structure.points), 6))
    weights[found, column] = np.sign(value) / found.size
    return Target(Change(weights, 0.0), abs(value))
