"""A section as the old codes see it: flats between corners, stiffened or with a free edge."""

import functools
from dataclasses import dataclass

import numpy as np

from shellcollapse._arrays import Floats, unit
from shellcollapse.design.parts import has_curved_walls, is_nearly_round
from shellcollapse.design.resistance import OutOfScope
from shellcollapse.sections.geometry import Section
from shellcollapse.sections.panels import panels
from shellcollapse.sections.solid import cross, mitres

_SHARES, _WEIGHTS = np.array([0.0, 0.5, 1.0]), np.array([1.0, 4.0, 1.0]) / 6.0  # Simpson's rule


@dataclass(frozen=True, eq=False)
class Flat:
    """`ends` are those of the clear width, on the centre line.

    A sub-element lies beside an intermediate stiffener. `stiffeners` holds, for each supported
    edge, the inertia of what supports it and whether that is an intermediate stiffener.
    """

    name: str
    ends: Floats
    thickness: float
    stiffeners: tuple[tuple[float, bool], ...]

    @property
    def width(self) -> float:
        return float(np.linalg.norm(self.ends[1] - self.ends[0]))

    @property
    def ratio(self) -> float:
        return self.width / self.thickness

    @property
    def stiffened(self) -> bool:
        return len(self.stiffeners) == 2

    @property
    def sub_element(self) -> bool:
        return any(intermediate for _, intermediate in self.stiffeners)

    def heights(self, direction: Floats) -> tuple[float, float]:
        """Return the least and the greatest of point . direction over its steel."""
        levels = self.ends @ direction
        face = 0.5 * self.thickness * abs(cross(unit(self.ends[1] - self.ends[0]), direction))
        return float(levels.min() - face), float(levels.max() + face)


@dataclass(frozen=True)
class _Run:
    """Straight walls in line, and the (wall, start or end) at each end of the run."""

    walls: frozenset[int]
    tips: tuple[tuple[int, int], ...]


@functools.lru_cache(maxsize=64)
def flats(section: Section) -> tuple[Flat, ...]:
    if has_curved_walls(section) or is_nearly_round(section):
        raise OutOfScope("the rules cover flat walls and their corners, not curved or round ones")
    meeting: dict[int, list[tuple[int, int]]] = {}
    for wall, nodes in enumerate(section.connections.tolist()):
        for end, node in enumerate(nodes):
            meeting.setdefault(node, []).append((wall, end))
    setbacks = mitres(section).max(axis=-1).clip(0.0)
    setbacks += section.dimensions.get("root_radius", 0.0) * (setbacks > 0.0)
    edges = section.ends + setbacks[..., None] * section.leaving
    found = []
    for run in (_run(section, sorted(panel.walls)) for panel in panels(section)):
        ends, first = np.array([edges[tip] for tip in run.tips]), min(run.walls)
        nodes = [_node(section, *tip) for tip in run.tips]
        if np.diff(np.array(section.nodes)[nodes], axis=0)[0] @ (ends[1] - ends[0]) <= 0.0:
            continue  # its corners leave no flat
        supports = [_support(section, meeting, run, n) for n in nodes if len(meeting[n]) > 1]
        if not supports:
            raise OutOfScope(f"wall {first + 1} is free along both edges")
        role = section.walls[first].role
        name = f"wall {first + 1}" + ("" if role == "wall" else f" ({role})")
        found.append(Flat(name, ends, section.walls[first].thickness, tuple(supports)))
    return tuple(found)


def _node(section: Section, wall: int, end: int) -> int:
    return section.walls[wall].end if end else section.walls[wall].start


def _run(section: Section, walls: list[int]) -> _Run:
    connections, t = section.connections[walls], section.thicknesses[walls]
    if np.ptp(t):
        raise OutOfScope(f"the flat that wall {walls[0] + 1} is in changes thickness")
    nodes, counts = np.unique(connections, return_counts=True)
    tips = np.argwhere(np.isin(connections, nodes[counts == 1])).tolist()
    points = np.array(section.nodes)[nodes]
    across = np.linalg.svd(points - points[0], full_matrices=False)[2][1]
    if len(tips) != 2 or np.ptp(points @ across) > t[0]:
        raise OutOfScope(f"wall {walls[0] + 1} and those that continue it form a curve")
    return _Run(frozenset(walls), tuple((walls[row], end) for row, end in tips))


def _support(
    section: Section, meeting: dict[int, list[tuple[int, int]]], run: _Run, node: int
) -> tuple[float, bool]:
    """Return the inertia of the walls within a flat's width of its edge, parallel to the flat.

    They are an intermediate stiffener if they end there, and the flat goes on beyond them.
    """
    start, end = (np.array(section.nodes[_node(section, *tip)]) for tip in run.tips)
    along, widths = unit(end - start), section.widths
    offsets = cross(along, section.ends - start)
    near = 0.1 * section.thicknesses[min(run.walls)]
    in_line = (np.abs(offsets).max(axis=1) < near) & (section.sweeps == 0.0)
    walls: list[int] = []
    waiting, continues, ended = [(node, float(np.linalg.norm(end - start)))], False, True
    while waiting:
        here, left = waiting.pop(0)
        for wall, tip in meeting[here]:
            if wall in run.walls or wall in walls:
                continue
            if in_line[wall] and (here == node or widths[wall] > 10.0 * near):
                continues = True
            elif left <= 0.0:
                ended = False
            else:
                walls.append(wall)
                waiting.append((_node(section, wall, 1 - tip), left - widths[wall]))
    if not walls:
        return 0.0, continues
    heights = np.array([cross(along, section.points(w, _SHARES) - start) for w in walls])
    areas = np.outer((widths * section.thicknesses)[walls], _WEIGHTS)
    inertia = (areas * (heights - np.average(heights, weights=areas)) ** 2).sum()
    return float(inertia), continues and ended
