"""Where a deck's instances and local systems put their nodes."""

from dataclasses import dataclass, field

import numpy as np

from shellcollapse._arrays import Floats, unit
from shellcollapse.errors import InputError
from shellcollapse.mesh.deck_text import Block, number


@dataclass(frozen=True, eq=False)
class Placement:
    """The rows of `axes` are the local x, y and z."""

    origin: Floats = field(default_factory=lambda: np.zeros(3))
    axes: Floats = field(default_factory=lambda: np.eye(3))

    def of(self, local: Floats) -> Floats:
        return self.origin + local @ self.axes


def instance_placement(block: Block) -> Placement:
    """An instance is moved first, and then turned about the line from a to b."""
    from scipy.spatial.transform import Rotation

    moves, turns = ([row for row in block.rows if (len(row) > 3) == long] for long in (False, True))
    shift = _numbers(moves[0] if moves else [], 3)
    turn = _numbers(turns[0] if turns else [], 7)
    if not turn[6]:
        return Placement(shift)
    a, axis = turn[:3], _direction(turn[3:6] - turn[:3])
    axes = Rotation.from_rotvec(np.radians(turn[6]) * axis).as_matrix().T
    return Placement(a + (shift - a) @ axes, axes)


def system_placement(block: Block) -> Placement:
    """The data are the origin, a point on the x axis, and a point in the x-y plane."""
    first, second = [*block.rows, [], []][:2]
    origin, on_x = _numbers(first, 6).reshape(2, 3)
    if len(first) <= 3:
        return Placement(origin)
    if not second:  # the z axis stays as it is
        x = _direction((on_x - origin) * [1.0, 1.0, 0.0])
        return Placement(origin, np.array([x, [-x[1], x[0], 0.0], [0.0, 0.0, 1.0]]))
    x = _direction(on_x - origin)
    z = _direction(np.cross(x, _numbers(second, 3) - origin))
    return Placement(origin, np.array([x, np.cross(z, x), z]))


def node_positions(block: Block) -> Floats:
    """Return the nodes of a *NODE block on rectangular axes."""
    given = np.array([_numbers(row[1:4], 3) for row in block.rows]).reshape(-1, 3)
    system = block.options.get("SYSTEM", "R").upper()
    if system not in ("R", "C"):
        raise InputError(f"SYSTEM={system} is not supported; give rectangular coordinates")
    if system == "R":
        return given
    radius, angle = given[:, 0], np.radians(given[:, 1])
    return np.column_stack([radius * np.cos(angle), radius * np.sin(angle), given[:, 2]])


def _numbers(cells: list[str], count: int) -> Floats:
    values = [*map(number, cells), *[0.0] * count][:count]
    if not all(abs(value) < 1e30 for value in values):
        raise InputError(f"{', '.join(cells)} are not all finite numbers")
    return np.array(values)


def _direction(vector: Floats) -> Floats:
    if not np.linalg.norm(vector) > 0.0:
        raise InputError("its points give no axis; choose points that lie apart")
    return unit(vector)
