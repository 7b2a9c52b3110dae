"""Turning the points of a path into the rows and frames of a result."""

import math
from dataclasses import replace

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.analyses.collapse.summary import loads_at
from shellcollapse.fem.fields import solution, von_mises
from shellcollapse.fem.newton import Point
from shellcollapse.fem.structure import Structure
from shellcollapse.modelling.shell_member import ShellMember
from shellcollapse.results.codec import from_json
from shellcollapse.results.measures import State
from shellcollapse.results.result import Frame
from shellcollapse.sections.actions import Actions

COLUMNS = (
    "step",
    "rotation",
    "moment",
    "shortening",
    "axial_force",
    "largest_displacement",
    "plastic_strain",
    "iterations",
    "negative_pivots",
    "walls_cross",
)
_MOST_FRAMES = 80
_FACES = ("inner", "middle", "outer")  # a member's normals point outwards


class Recording:
    """A row for every step. On a long path the frames are thinned, keeping the peak and the end."""

    def __init__(self, shell: ShellMember) -> None:
        self._shell, self._load = shell, shell.loading.measure
        self._rotation, self._shortening = rotation_weights(shell), shortening_weights(shell)
        self.rows: list[dict[str, float]] = []
        self.frames: dict[int, Frame] = {}
        self._stride, self._highest = 1, 0

    def add(self, structure: Structure, point: Point, walls_cross: bool) -> None:
        step, state = len(self.rows), point.state
        loads = loads_at(self._shell, state.load_factor)
        self.frames[step] = _frame(structure, point)
        self.rows.append(
            {
                "step": step,
                "rotation": self._end_rotation(state.motion),
                "moment": loads.moment,
                "shortening": float(np.vdot(self._shortening, state.motion)),
                "axial_force": loads.axial_force,
                "largest_displacement": float(np.linalg.norm(state.motion[:, :3], axis=1).max()),
                "plastic_strain": float(state.plastic_strain.max()),
                "iterations": point.iterations,
                "negative_pivots": point.unstable,
                "walls_cross": int(walls_cross),
            }
        )
        if self.rows[step][self._load] > self.rows[self._highest][self._load]:
            self._highest = step
        if len(self.frames) > _MOST_FRAMES:
            self._stride *= 2
        self.frames = {
            k: kept
            for k, kept in self.frames.items()
            if k % self._stride == 0 or k in (self._highest, step)
        }

    def state(self, step: int) -> State:
        return from_json(State, self.rows[step])

    def _end_rotation(self, motion: Floats) -> float:
        """About the moment's axis; for a column, about whichever axis its ends turn."""
        if self._shell.loading.reference.moment:
            return float(np.vdot(self._rotation, motion))
        turns = (self._shell.end_measure(Actions(0.0, *axis)) for axis in np.eye(2))
        return 0.5 * math.hypot(*(float(np.vdot(weights, motion)) for weights in turns))


def rotation_weights(shell: ShellMember) -> Floats:
    """Return the (n, 6) weights that measure the ends' mean rotation about the moment's axis."""
    growing = shell.loading.reference
    return shell.end_measure(0.5 / (growing.moment or 1.0) * replace(growing, axial_force=0.0))


def shortening_weights(shell: ShellMember) -> Floats:
    return shell.end_measure(Actions(axial_force=1.0))


def _frame(structure: Structure, point: Point) -> Frame:
    mesh, found = structure.model.mesh, solution(structure, point.state, point.response)
    moves = found.motion[: len(mesh.points), :3]
    fields = {"plastic_strain": found.plastic_strain}
    c, s = structure.shape.tangents[:, :, 0].T  # round a hole, elements do not run along x
    along = np.column_stack([c * c, s * s, 2.0 * c * s]) / (c * c + s * s)[:, None]
    for number, face in enumerate(_FACES):
        fields[f"von_mises_{face}"] = von_mises(found.stress[:, number])
        fields[f"longitudinal_stress_{face}"] = np.sum(found.stress[:, number] * along, axis=1)
    return Frame(
        mesh.points + moves,
        mesh.quads,
        {"displacement": moves.astype(np.float32)},
        {name: values.astype(np.float32) for name, values in fields.items()},
    )
