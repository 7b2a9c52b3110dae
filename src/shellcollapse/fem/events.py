"""What happens along a path: first yield, limit points, bifurcations, and limits of the model."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse.fem.crossings import CrossingDetector
from shellcollapse.fem.fields import yield_ratios
from shellcollapse.fem.newton import Point
from shellcollapse.fem.structure import Structure

# The plastic strains, at the mid-surface and at a face, up to which each formulation is trusted.
# With small strain, stresses are in error by about the size of the membrane strain. With finite
# strain, a face strain of a half bends a wall to a radius of its thickness: no thin shell.
VALID_STRAINS = {"small": (0.05, 0.20), "finite": (0.30, 0.50)}
MOST_PENETRATION = 0.1  # of the thickness
PEAK_DROP = 0.005  # the load must turn back by this share of its largest for a limit point to count

Kind = Literal[
    "first_yield",
    "limit_point",
    "branch_switch",  # a bifurcation at which the path left for the new branch
    "bifurcation",  # one that the path went straight through
    "jump",  # no branch could be followed, and the structure fell into a stable state
    "large_strain",
    "contact",
    "penetration",  # of more than a tenth of the thickness
    "walls_cross",
]


@dataclass(frozen=True)
class Event:
    """Something that happened on the way to `step`, and its undeformed position if it has one."""

    kind: Kind
    step: int
    load_factor: float
    position: tuple[float, ...] | None = None


def limit_points(load_factors: list[float], drop: float = PEAK_DROP) -> list[Event]:
    """Return the maxima and minima from which the load turned back by a share of its largest."""
    found, extreme, direction, largest = [], 0, 1.0, 0.0
    for step, load in enumerate(load_factors):
        largest = max(largest, abs(load))
        advance = direction * (load - load_factors[extreme])
        if advance > 0.0:
            extreme = step
        elif advance < -drop * largest:
            found.append(Event("limit_point", extreme, load_factors[extreme]))
            extreme, direction = step, -direction
    return found


def membrane_plastic_strain(point: Point) -> float:
    strain = point.state.plastic_strain
    return float(strain[:, strain.shape[1] // 2].max())


class Watch:
    """Looks at each step for the events that happen at most once."""

    def __init__(self, structure: Structure) -> None:
        self._structure = structure
        self._crossings: CrossingDetector | None = None
        self._seen: set[Kind] = set()

    def look(self, before: Point, point: Point, step: int) -> list[Event]:
        load, found = point.state.load_factor, []
        strain = point.state.largest_strains
        if "first_yield" not in self._seen and strain.any():
            found.append(self._first_yield(before, point, step))
        if self._structure.large and "large_strain" not in self._seen:
            membrane, face = VALID_STRAINS[self._structure.model.strain]
            element = int(np.argmax(strain))
            if strain[element] > face or membrane_plastic_strain(point) > membrane:
                found.append(Event("large_strain", step, load, self._centre(element)))
        if "contact" not in self._seen and point.response.penetration:
            found.append(Event("contact", step, load))
        if "penetration" not in self._seen and point.response.penetration > MOST_PENETRATION:
            found.append(Event("penetration", step, load))
        if "walls_cross" not in self._seen and (where := self._crossing(point)) is not None:
            found.append(Event("walls_cross", step, load, tuple(where.tolist())))
        self._seen.update(event.kind for event in found)
        return found

    def _crossing(self, point: Point) -> Floats | None:
        """Where contact is modelled, nothing can have crossed before something has touched."""
        structure, surfaces = self._structure, self._structure.attached.surfaces
        if not structure.large or (surfaces and not surfaces.awake):
            return None
        self._crossings = self._crossings or CrossingDetector(structure.model)
        return self._crossings.find(point.state.motion)

    def _first_yield(self, before: Point, point: Point, step: int) -> Event:
        """Interpolate each element's elastic stress over the step in which yielding began."""
        start, end = (
            yield_ratios(self._structure, p.response.strains, before.state.history)
            for p in (before, point)
        )
        shares: Floats = np.where(end > 1.0, (1.0 - start) / np.maximum(end - start, 1e-12), 1.0)
        element = int(np.argmin(shares))
        loads = (before.state.load_factor, point.state.load_factor)
        load = float(np.interp(shares[element], (0.0, 1.0), loads))
        return Event("first_yield", step, load, self._centre(element))

    def _centre(self, element: int) -> tuple[float, ...]:
        mesh = self._structure.model.mesh
        return tuple(mesh.points[mesh.quads[element]].mean(axis=0).tolist())
