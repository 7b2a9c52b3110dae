"""Turning the points of a path into the rows and frames of a result."""

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.analyses.collapse.gauges import Gauges
from shellcollapse.analyses.collapse.summary import loads_at
from shellcollapse.fem.fields import solution
from shellcollapse.fem.newton import Point
from shellcollapse.fem.structure import Structure
from shellcollapse.materials.curves import von_mises
from shellcollapse.modelling.shell_member import ShellMember
from shellcollapse.modelling.unfolding import Unfolding
from shellcollapse.results.codec import from_json, to_json
from shellcollapse.results.measures import State
from shellcollapse.results.result import Frame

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
    "load_factor",
    "deflection",
    "penetration",
)
_MOST_FRAMES = 80
_FACES = ("inner", "middle", "outer")  # a member's normals point outwards


class Recording:
    """A row for every step. On a long path the frames are thinned, keeping the peak and the end.

    With an `unfolding`, the shell is a part and the record is of the whole member.
    """

    def __init__(self, shell: ShellMember, unfolding: Unfolding | None, *, frames: bool) -> None:
        self._unfolding = unfolding
        self._shell, self.gauges, self._framed = shell, Gauges(shell), frames
        self.rows: list[dict[str, float]] = []
        self.frames: dict[int, Frame] = {}
        self._stride = 1

    def add(self, structure: Structure, point: Point, walls_cross: bool, top: int) -> None:
        """`top` is the step of the peak so far."""
        step, state = len(self.rows), point.state
        motion = self._unfolding.motion(state.motion) if self._unfolding else state.motion
        self.rows.append(
            {
                "step": step,
                "rotation": self.gauges.end_rotation(state.motion),
                "shortening": float(np.vdot(self.gauges.shortening, state.motion)),
                "largest_displacement": float(np.linalg.norm(motion[:, :3], axis=1).max()),
                "plastic_strain": float(state.largest_strains.max()),
                "iterations": point.iterations,
                "negative_pivots": point.unstable,
                "walls_cross": int(walls_cross),
                "load_factor": state.load_factor,
                "deflection": self.gauges.sag(state.motion),
                "penetration": point.response.penetration,
                **to_json(loads_at(self._shell, state.load_factor)),
            }
        )
        if self._framed:
            self._keep(step, self._frame(structure, point, motion), top)

    def _keep(self, step: int, frame: Frame, top: int) -> None:
        self.frames[step] = frame
        if len(self.frames) > _MOST_FRAMES:
            self._stride *= 2
        self.frames = {
            k: kept for k, kept in self.frames.items() if k % self._stride == 0 or k in (top, step)
        }

    def state(self, step: int) -> State:
        return from_json(State, self.rows[step])

    def _frame(self, structure: Structure, point: Point, motion: Floats) -> Frame:
        mesh, found = structure.model.mesh, solution(structure, point.state, point.response)
        points, quads, strain = mesh.points, mesh.quads, found.plastic_strain
        stresses = {
            "von_mises": von_mises(found.stress),
            "longitudinal_stress": _longitudinal(structure, found.stress),
        }
        if unfolding := self._unfolding:
            whole, strain = self._shell.whole.mesh, unfolding.cells(strain)
            points = whole.points + unfolding.moves(points - self._shell.mesh.points)
            quads, stresses = whole.quads, {k: unfolding.faces(v) for k, v in stresses.items()}
        fields, moves = {"plastic_strain": strain}, motion[: len(points), :3]
        for number, face in enumerate(_FACES):
            fields |= {f"{name}_{face}": values[:, number] for name, values in stresses.items()}
        return Frame(
            points + moves,
            quads,
            {"displacement": moves.astype(np.float32)},
            {name: values.astype(np.float32) for name, values in fields.items()},
        )


def _longitudinal(structure: Structure, stress: Floats) -> Floats:
    c, s = structure.shape.tangents[:, :, 0].T  # round a hole, elements do not run along x
    along = np.column_stack([c * c, s * s, 2.0 * c * s]) / np.maximum(c * c + s * s, 0.01)[:, None]
    return np.asarray(np.einsum("efk,ek->ef", stress, along))
