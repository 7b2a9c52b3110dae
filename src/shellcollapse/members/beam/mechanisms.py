"""The movements as a rigid body that nothing resists."""

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.members.beam.elements import TWIST, Elements, Y, Z
from shellcollapse.members.beam.holds import Hold


def free_movement(elements: Elements, holds: list[Hold], radius: float) -> str | None:
    """Say how the member can move without strain. `radius` makes twist comparable with sway."""
    length = float(elements.nodes[-1])
    motions = [_rigid(elements, field, slope) for field in (Y, Z) for slope in (False, True)]
    motions.append(_rigid(elements, TWIST, False) / radius)
    resisted = [
        np.column_stack([hold.moves.at.values(hold.moves.rows, motion) for motion in motions])
        for hold in holds
    ]
    rows = np.vstack([np.zeros((5, 5)), *resisted])
    rows /= np.maximum(np.abs(rows).max(axis=1, keepdims=True), 1e-3 / length)
    ways = []
    for columns, way, name in ((slice(0, 2), "sideways", "y"), (slice(2, 4), "vertically", "z")):
        free = _unresisted(rows[:, columns])
        if len(free) == 2 or (len(free) == 1 and abs(free[0, 1]) < 1e-6):
            ways.append(f"move {way}, as nothing holds it in {name}")
        elif len(free) == 1:
            x = round(-length * free[0, 0] / free[0, 1], 6) + 0.0
            ways.append(f"swing {way} about x = {x:g}, the only place that holds it in {name}")
    if len(_unresisted(rows)) > len(_unresisted(rows[:, :4])):
        ways.append("spin about its length, as nothing holds it in twist")
    return "the member can " + ", and ".join(ways) if ways else None


def _rigid(elements: Elements, field: int, sloping: bool) -> Floats:
    """Return the unknowns of a field that is one all along, or rises from zero to one."""
    motion, own, shares = np.zeros(elements.size), elements.unknowns[:, field], elements.nodes
    shares = shares / shares[-1] if sloping else np.ones(shares.size)
    motion[own[:, 0]], motion[own[:, 2]] = shares[:-1], shares[1:]
    motion[own[:, [1, 3]]] = sloping / elements.nodes[-1]
    return motion


def _unresisted(rows: Floats) -> Floats:
    _, sizes, directions = np.linalg.svd(rows, full_matrices=False)
    return np.asarray(directions[sizes < 1e-7])
