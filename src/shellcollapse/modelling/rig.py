"""The supports, restraints and loads of a whole member, put on the nodes of its mesh."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from shellcollapse._arrays import Flags, Floats, Ints, unit
from shellcollapse.fem.constraints import rigid_motions
from shellcollapse.fem.model import Coupling, Face, RigidBody, Spring
from shellcollapse.members.fasteners import each_one
from shellcollapse.members.forces import Force
from shellcollapse.members.member import Member
from shellcollapse.members.points import Point, on_a_wall, position
from shellcollapse.members.supports import End, Restraint, Support
from shellcollapse.modelling import spreading
from shellcollapse.modelling.joints import joint
from shellcollapse.modelling.ring import Ring
from shellcollapse.sections.actions import Actions

Body = RigidBody | Coupling
UP = np.array([0.0, 1.0])
_SECTION_HELD = (False, True, True, True, False, False)
_NOTHING_HELD = (False,) * 6


@dataclass(frozen=True, eq=False)
class Rig:
    """The bodies' reference nodes follow the mesh's; those of the two ends come first.

    held    (bodies, 6)
    forces  (nodes and bodies, 6): the transverse ones at load factor one
    faces   of the bearing plates
    """

    bodies: list[Body]
    held: Flags
    springs: list[Spring]
    forces: Floats
    faces: list[Face]


class Rigger:
    """`grid` holds the node at, or in a hole's patch nearest to, each station and ring node."""

    def __init__(
        self,
        member: Member,
        points: Floats,
        stations: Floats,
        grid: Ints,
        ring_at: Callable[[float], Ring],
    ) -> None:
        self._member, self._points, self._x, self._grid = member, points, stations, grid
        self._ring_at = ring_at
        self._faces: list[Face] = []
        self._nodal, self._restrained = cache(self._shared_out), cache(self._weights)

    def rig(self) -> Rig:
        member = self._member
        held = [self._end(k, end) for k, end in enumerate(member.ends)]
        held += [self._support(f"support_{k}", s) for k, s in enumerate(member.supports, 1)]
        on_mesh, on_bodies = np.zeros((len(self._points), 6)), [np.zeros(6)] * len(held)
        for number, force in enumerate(member.forces, 1):
            if body := self._loaded_body(f"force_{number}", force):
                held.append((body, _NOTHING_HELD))
                on_bodies.append(force.value * np.array([0.0, *force.direction, 0.0, 0.0, 0.0]))
            else:
                for station, share in self._shares(*force.reach):
                    nodal = share * force.value * self._nodal(self._like(station), force)
                    np.add.at(on_mesh[:, 1:3], self._grid[station], nodal)
        for number, (x, grip, fastener) in enumerate(each_one(member.section, member.fasteners)):
            walls = member.walls, self._ring_at(0.0), (self._grid, self._points)
            held.append((joint(f"fastener_{number}", x, grip, fastener, *walls), _NOTHING_HELD))
            on_bodies.append(np.zeros(6))
        flags = np.array([freedoms for _, freedoms in held])
        flags[0 if member.ends[1].type == "free" else 1, 0] = True
        springs = [spring for one in member.restraints for spring in self._springs(one)]
        for body, freedoms in (one for one in held if any(one[1])):
            springs = [one for one in springs if not self._is_idle(one, body, np.array(freedoms))]
        forces = np.vstack([on_mesh, *on_bodies])
        return Rig([body for body, _ in held], flags, springs, forces, self._faces)

    def _end(self, number: int, end: End) -> tuple[Body, tuple[bool, ...]]:
        """A free end has a body too, which measures its motion and carries any end actions."""
        name, station = ("start", "end")[number], -number
        ring, nodes = self._ring(station), self._grid[station]
        point = (self._x[station] + (2 * number - 1) * end.offset, *ring.centroid)
        held = (*_SECTION_HELD[:4], not end.turns_y, not end.turns_z)
        if end.plate:
            return RigidBody(f"{name}_plate", nodes, point), held
        tied = spreading.distributing(ring, self._points[nodes] - point)
        if end.type == "fork" or self._member.loading.at(1.0) != Actions():
            tied = spreading.fork(ring, self._member.walls_at(self._x[station]), at_an_end=True)
        coupling = Coupling(f"{name}_{end.type}", nodes, point, tied)
        return coupling, held if end.type == "fork" else _NOTHING_HELD

    def _support(self, name: str, support: Support) -> tuple[Body, tuple[bool, ...]]:
        if support.type == "bearing":
            return self._plate(name, support.x, support.length, "bottom", UP), _SECTION_HELD
        station = self._station(support.x)
        ring = self._ring(station)
        tied = spreading.fork(ring, self._member.walls, at_an_end=False)
        return Coupling(name, self._grid[station], (support.x, *ring.centroid), tied), _SECTION_HELD

    def _loaded_body(self, name: str, force: Force) -> Body | None:
        if force.through == "plate":
            return self._plate(name, force.x, force.length, force.at, np.array(force.direction))
        if force.through == "wall" or force.length:
            return None
        station = self._station(force.x)
        nodes, point = self._grid[station], (self._x[station], *self._position(station, force.at))
        tied = spreading.distributing(self._ring(station), self._points[nodes] - point)
        return Coupling(name, nodes, point, tied)

    def _plate(self, name: str, x: float, length: float, at: Point, normal: Floats) -> RigidBody:
        """Bond a rigid plate to the flat that it lies on, or to the line that it touches.

        The rest of the section may come to lie on it, if it is all to one side of the plate.
        """
        stations = [station for station, _ in self._shares(x - 0.5 * length, x + 0.5 * length)]
        ring, point = self._ring(stations[0]), self._position(stations[0], at)
        sides = spreading.flat_at(ring, point, normal)
        touched = np.unique(ring.sides[sides])
        if abs(unit(ring.chords[sides[0]]) @ normal) > 0.02:
            touched = ring.nearest(point[None])
        if self._member.fasteners and isinstance(at, str):  # it lies on every part that reaches it
            off = np.abs((ring.points - point) @ normal)
            touched = np.flatnonzero(off < off.min() + 1e-6 * np.ptp(ring.points))
        nodes = np.unique(self._grid[stations][:, touched])
        centre = position(self._member.section_at(x), at)
        inwards = normal * np.sign((ring.centroid - centre) @ normal)
        heights = (ring.points - centre) @ inwards
        t = self._member.walls.thicknesses[ring.walls[sides[0]]]
        if inwards.any() and heights.min() > heights[touched].min() - 0.01 * t:
            level = float(heights[touched].min() - 0.5 * t)
            self._faces.append(Face(name, np.unique(self._grid[stations]), (0.0, *inwards), level))
        return RigidBody(name, nodes, (x, *centre))

    def _shared_out(self, station: int, force: Force) -> Floats:
        """Return a unit force as (r, 2) nodal ones."""
        ring, point = self._ring(station), self._position(station, force.at)
        direction = np.array(force.direction)
        if force.width:
            return np.outer(spreading.across(ring, point, direction, force.width), direction)
        if force.through == "wall" or self._in_its_plane(station, point, direction):
            return np.outer(spreading.at_point(ring, point), direction)
        return spreading.flows(ring, point, direction)

    def _in_its_plane(self, station: int, point: Floats, direction: Floats) -> bool:
        """Whether a force acts on a wall, and along it, so that it can make no dent."""
        if not on_a_wall(self._member.walls_at(self._x[station]), point):
            return False
        ring, normal = self._ring(station), direction[::-1] * [-1.0, 1.0]
        along = unit(ring.chords[spreading.flat_at(ring, point, normal)[0]])
        on_centre_line = spreading.at_point(ring, point) @ ring.points - point
        return bool(abs(along @ normal) < 1e-6 and np.abs(on_centre_line).max() < 1e-6)

    def _springs(self, restraint: Restraint) -> Iterator[Spring]:
        stations = list(self._shares(0.0, self._member.length))
        stations = [(station, share * self._member.length) for station, share in stations]
        if restraint.x is not None:
            stations = [(self._station(x), 1.0) for x in restraint.x]
        for station, length in stations:
            for stiffness, weights in self._restrained(self._like(station), restraint):
                used = np.abs(weights).max(axis=1) > 1e-12 * np.abs(weights).max()
                full = np.pad(weights[used], ((0, 0), (1, 3)))
                yield Spring(self._grid[station][used], full, stiffness * length)

    def _is_idle(self, spring: Spring, support: Body, held: Flags) -> bool:
        """Whether a spring acts only on a section or a plate that a support holds in that way.

        It must be left out. As the support turns about two axes, the spring's point moves a
        little, in the second order, and a stiff spring would clamp the support against that.
        """
        nodes = np.asarray(spring.nodes)
        if not np.isin(nodes, support.nodes).all():
            return False
        arms = (self._points[nodes] - support.point) / self._member.length
        weights = np.asarray(spring.weights)
        work = np.einsum("kf,kfm->m", weights, rigid_motions(arms))
        return bool(np.abs(work[~held]).max() < 1e-9 * np.abs(weights).max())

    def _weights(self, station: int, restraint: Restraint) -> list[tuple[float, Floats]]:
        return list(self._each_weight(station, restraint))

    def _each_weight(self, station: int, restraint: Restraint) -> Iterator[tuple[float, Floats]]:
        ring, point = self._ring(station), self._position(station, restraint.at)
        walls = self._member.walls_at(self._x[station])
        direct = restraint.at not in ("centroid", "shear_centre") and on_a_wall(walls, point)
        for stiffness, direction in zip((restraint.y, restraint.z), np.eye(2), strict=True):
            if stiffness and direct:
                yield stiffness, np.outer(spreading.at_point(ring, point), direction)
            elif stiffness:
                yield stiffness, spreading.flows(ring, point, direction)
        if restraint.twist:
            weights = spreading.flows(ring, point, np.zeros(2), 1.0)
            if direct:
                sides = spreading.flat_at(
                    ring, point, UP[::-1] if restraint.at in ("left", "right") else UP
                )
                if not walls.sweeps[ring.walls[sides[0]]]:
                    weights = spreading.slope(ring, sides)
            yield restraint.twist, weights

    def _shares(self, start: float, end: float) -> Iterator[tuple[int, float]]:
        """Yield the stations of a stretch, each with the share of it that is nearest."""
        stations = np.arange(self._station(start), self._station(end) + 1)
        steps = np.diff(self._x[stations])
        lengths = np.append(steps, 0.0) + np.append(0.0, steps) if steps.size else np.ones(1)
        return zip(stations.tolist(), (lengths / lengths.sum()).tolist(), strict=True)

    def _like(self, station: int) -> int:
        """Return a station with the same section: in a plain prism, the first."""
        return station if self._member.far_section or self._member.holes else 0

    def _station(self, x: float) -> int:
        return int(np.abs(self._x - x).argmin())

    def _ring(self, station: int) -> Ring:
        ring = self._ring_at(float(self._x[station]))
        if not self._member.holes:
            return ring
        moved = self._points[self._grid[station], 1:]  # several may share a node at a hole's edge
        return replace(ring, points=moved + 1e-6 * (ring.points - moved))

    def _position(self, station: int, at: Point) -> Floats:
        return position(self._member.section_at(float(self._x[station])), at)
