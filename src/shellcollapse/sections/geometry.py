"""A section as straight and circular walls between nodes. y is horizontal and z is vertical."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from shellcollapse._arrays import Floats, Ints, place
from shellcollapse.errors import InputError

MOST_WALLS = 1000
Role = Literal["wall", "web", "flange", "lip", "corner"]

FOLD_ANGLE = math.radians(1.0)  # walls that meet at less than this are one smooth wall
CORNER_RADIUS = 12.0  # in thicknesses: a tighter arc between other walls is a corner


@dataclass(frozen=True)
class Wall:
    """A wall on the centre line between two nodes, which are numbered from zero.

    `sweep` is the angle in radians through which a circular wall turns from start to end,
    positive from y towards z, and zero for a straight one.
    """

    start: int
    end: int
    thickness: float
    sweep: float = 0.0
    role: Role = "wall"


@dataclass(frozen=True)
class Section:
    """Walls that join only at shared nodes: open, branched, closed, or in several parts.

    areas       concentrated areas, as (node, area)
    shape       its name in the shape library, for the design rules that need to know
    dimensions  the arguments that it was made with there
    fibres      whether section moduli refer to the outer faces or to the centre line
    name        in a catalogue, if it is from one
    """

    nodes: tuple[tuple[float, float], ...]
    walls: tuple[Wall, ...]
    areas: tuple[tuple[int, float], ...] = ()
    shape: str = "custom"
    dimensions: Mapping[str, float] = field(default_factory=dict, hash=False)
    fibres: Literal["outer", "centre"] = "centre"
    name: str = ""

    def __post_init__(self) -> None:
        object.__setattr__(self, "nodes", tuple((float(y), float(z)) for y, z in self.nodes))
        object.__setattr__(self, "walls", tuple(self.walls))
        object.__setattr__(self, "areas", tuple((n, float(a)) for n, a in self.areas))
        _check(self)

    @property
    def hot_finished(self) -> bool:
        """Whether a tube's name, or corners that are thicker than its flats, say that it is."""
        thick = "outside_radius" in self.dimensions and (
            self.thicknesses.max() > 1.05 * self.dimensions["thickness"]
        )
        return bool(thick) or self.name.endswith("hot-finished")

    @property
    def connections(self) -> Ints:
        """The two nodes of each wall, (w, 2)."""
        return np.array([(wall.start, wall.end) for wall in self.walls])

    @property
    def ends(self) -> Floats:
        """The two ends of each wall, (w, 2, 2)."""
        return np.array(self.nodes)[self.connections]

    @property
    def sweeps(self) -> Floats:
        return np.array([wall.sweep for wall in self.walls], dtype=float)

    @property
    def widths(self) -> Floats:
        """The length of each wall along its centre line."""
        chords = np.linalg.norm(np.diff(self.ends, axis=1)[:, 0], axis=1)
        return np.asarray(chords / np.sinc(self.sweeps / (2.0 * np.pi)))

    @property
    def thicknesses(self) -> Floats:
        return np.array([wall.thickness for wall in self.walls], dtype=float)

    @property
    def corners(self) -> Ints:
        """The walls that are rounded corners."""
        tight = self.widths < CORNER_RADIUS * self.thicknesses * np.abs(self.sweeps)
        unnamed = tight & (self.shape == "custom") & (self.sweeps == 0.0).any()
        return np.flatnonzero(unnamed | [wall.role == "corner" for wall in self.walls])

    @property
    def leaving(self) -> Floats:
        """The unit vectors, (w, 2, 2), along which each wall leaves its start and its end."""
        tangents = [self.direction(w, np.array([0.0, 1.0])) for w in range(len(self.walls))]
        return np.asarray(np.array(tangents) * [[1.0], [-1.0]])

    @property
    def parts(self) -> Ints:
        """For each node, the lowest node that walls connect it to."""
        labels = np.arange(len(self.nodes))
        for wall in self.walls:
            low, high = sorted(labels[[wall.start, wall.end]])
            labels[labels == high] = low
        return labels

    @property
    def part_count(self) -> int:
        """How many pieces the walls make, with no joint between them."""
        return int(np.unique(self.parts[self.connections]).size)

    @property
    def fold_nodes(self) -> Ints:
        """The nodes at which walls meet at an angle, or branch."""
        leaving, connections, folds = self.leaving, self.connections, []
        for node in np.unique(connections):
            ways = leaving[connections == node]
            if len(ways) > 2 or (len(ways) == 2 and ways[0] @ ways[1] > -math.cos(FOLD_ANGLE)):
                folds.append(node)
        return np.array(folds, dtype=np.int64)

    @property
    def folds(self) -> Floats:
        """The positions, (f, 2), of the fold nodes and of the middles of the rounded corners."""
        middles = [self.points(wall, np.array([0.5])) for wall in self.corners]
        return np.concatenate([np.array(self.nodes)[self.fold_nodes], *middles])

    def points(self, wall: int, shares: Floats) -> Floats:
        """Return the (k, 2) positions at shares, from 0 to 1, of the way along a wall."""
        start, chord, sweep = self._complex(wall)
        part = shares * np.sinc(sweep * shares / (2.0 * np.pi)) / np.sinc(sweep / (2.0 * np.pi))
        at = start + chord * part * np.exp(0.5j * sweep * (shares - 1.0))
        return np.column_stack([at.real, at.imag])

    def direction(self, wall: int, shares: Floats) -> Floats:
        """Return the (k, 2) unit tangents there, from start to end."""
        _, chord, sweep = self._complex(wall)
        along = chord / abs(chord) * np.exp(1j * sweep * (shares - 0.5))
        return np.column_stack([along.real, along.imag])

    def _complex(self, wall: int) -> tuple[complex, complex, float]:
        one = self.walls[wall]
        start = complex(*self.nodes[one.start])
        return start, complex(*self.nodes[one.end]) - start, one.sweep


def _check(section: Section) -> None:
    """Messages count nodes and walls from one, as a case file does."""
    nodes = np.array(section.nodes).reshape(-1, 2)
    if not 1 <= len(section.walls) <= MOST_WALLS:
        raise InputError(f"a section needs 1 to {MOST_WALLS} walls, not {len(section.walls)}")
    if section.fibres not in ("outer", "centre"):
        raise InputError(f'fibres = {section.fibres!r} is not known; give "outer" or "centre"')
    if not np.isfinite(nodes).all():
        raise InputError("the nodes of a section must be finite numbers")
    for number, wall in enumerate(section.walls, start=1):
        for node in (wall.start, wall.end):
            if not 0 <= node < len(nodes):
                raise InputError(f"wall {number} uses node {node + 1}, but there are {len(nodes)}")
        if not 0.0 < wall.thickness < math.inf:
            raise InputError(f"wall {number} has thickness {wall.thickness}; give a positive one")
        if not abs(wall.sweep) < 2.0 * math.pi:
            raise InputError(f"wall {number} turns a full circle or more; split it in two")
        if np.linalg.norm(nodes[wall.end] - nodes[wall.start]) <= 1e-9 * np.ptp(nodes):
            raise InputError(
                f"wall {number} at {place(nodes[wall.start])} has no length; remove it"
            )
    for node, area in section.areas:
        if node not in section.connections or not 0.0 < area < math.inf:
            raise InputError(
                f"the concentrated area {area:g} at node {node + 1} must be positive and on a wall"
            )
