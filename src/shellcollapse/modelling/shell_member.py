"""The shell model of a member under uniform load between rigid end plates."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.spatial import KDTree

from shellcollapse._arrays import Floats, Ints
from shellcollapse.fem import Model, NodalLoad, RigidBody, Shell, Support, Symmetry
from shellcollapse.members.member import Member
from shellcollapse.members.symmetry import SymmetryOption
from shellcollapse.mesh import Mesh
from shellcollapse.mesh.prism import Prism
from shellcollapse.modelling.division import divide
from shellcollapse.modelling.meshing import Ring, mesh_member, section_ring
from shellcollapse.sections.actions import Actions, Loading
from shellcollapse.sections.geometry import Section


@dataclass(frozen=True)
class Parity:
    """About which of a model's cuts a buckling mode is antisymmetric."""

    midspan: bool = False
    plane: bool = False


SYMMETRIC = Parity()


@dataclass(frozen=True)
class ShellMember:
    """A member and the part of it that is modelled."""

    member: Member
    symmetry: SymmetryOption
    elements_per_wall: int
    grading: float
    thickness_points: int
    drilling_weight: float

    @property
    def section(self) -> Section:
        return self.member.walls

    @property
    def length(self) -> float:
        return self.member.length

    @property
    def loading(self) -> Loading:
        return self.member.loading

    @cached_property
    def prism(self) -> Prism:
        actions, mesh = self.loading.at(1.0), (self.elements_per_wall, self.grading)
        return divide(self.section, actions, self.length, self.symmetry, *mesh)

    @cached_property
    def whole(self) -> "ShellMember":
        return self if self.symmetry == "none" else replace(self, symmetry="none")

    @cached_property
    def proportional(self) -> "ShellMember":
        grown = self.member.proportional
        return self if grown is self.member else replace(self, member=grown)

    @cached_property
    def ring(self) -> Ring:
        return section_ring(self.section, self.prism)

    @cached_property
    def grid(self) -> Ints:
        """The node, (stations, ring nodes), at or nearest to each point of the plain grid."""
        x = np.linspace(0.0, self.prism.length, self.prism.along + 1)
        across = self.ring.points
        points = np.column_stack([np.repeat(x, len(across)), np.tile(across, (x.size, 1))])
        return np.asarray(KDTree(self.mesh.points).query(points)[1]).reshape(x.size, -1)

    @property
    def mesh(self) -> Mesh:
        return self._meshed[0]

    @property
    def gmsh_failure(self) -> str | None:
        """Why the grid was built without Gmsh, if it was."""
        return self._meshed[1]

    @property
    def hidden_parities(self) -> list[Parity]:
        """Those of the modes that the model's symmetry excludes."""
        return [
            Parity(bool(midspan), bool(plane))
            for midspan in range(1 + self.prism.cut_at_midspan)
            for plane in range(1 + self.prism.cut_at_plane)
        ][1:]

    @cached_property
    def _meshed(self) -> tuple[Mesh, str | None]:
        return mesh_member(self.section, self.prism, self.whole.prism, self.member.holes)

    def model(self, parity: Parity = SYMMETRIC) -> Model:
        """Return the perfect model. The plates cannot twist, and one is free to slide."""
        ends = {"start": 0.0} if self.prism.cut_at_midspan else {"start": 0.0, "end": self.length}
        y, z = self.whole.ring.centroid
        across = (0.0 if self.prism.cut_at_plane else y, z)
        bodies = [RigidBody(f"{end}_plate", end, (x, *across)) for end, x in ends.items()]
        loads = [
            self._end_load(body.name, sign * actions, constant)
            for body, sign in zip(bodies, (1.0, -1.0), strict=False)
            for actions, constant in ((self.loading.reference, False), (self.loading.held, True))
            if actions != Actions()
        ]
        return Model(
            self.mesh,
            [self._shell(int(wall)) for wall in np.unique(self.ring.walls)],
            self._supports([body.name for body in bodies], parity),
            loads,
            bodies,
            thickness_points=self.thickness_points,
            drilling_weight=self.drilling_weight,
        )

    def imperfect_model(self, imperfection: Floats) -> Model:
        return replace(self.model(), mesh=self.mesh.moved(imperfection))

    def end_measure(self, actions: Actions) -> Floats:
        """Return (n, 6) weights that give the whole member's work of actions on a motion."""
        signs = [2.0] if self.prism.cut_at_midspan else [1.0, -1.0]
        weights = np.zeros((len(self.mesh.points) + len(signs), 6))
        components = [actions.axial_force, actions.moment_y, -actions.moment_z]
        weights[-len(signs) :, [0, 4, 5]] = np.outer(signs, components)
        return weights

    def _end_load(self, plate: str, actions: Actions, constant: bool) -> NodalLoad:
        a = (0.5 if self.prism.cut_at_plane else 1.0) * actions
        return NodalLoad(plate, fx=a.axial_force, my=a.moment_y, mz=-a.moment_z, constant=constant)

    def _shell(self, wall: int) -> Shell:
        """The facets of a circular wall are made thicker by as much as they are shorter."""
        faceted = self.whole.ring.side_areas[self.whole.ring.walls == wall].sum()
        t = self.section.walls[wall].thickness
        return Shell(
            t * t * self.section.widths[wall] / faceted, self.member.material, f"wall_{wall}"
        )

    def _supports(self, plates: list[str], parity: Parity) -> list[Support | Symmetry]:
        held, reference = "uy uz rx", self.loading.reference
        if self.member.ends[0].type == "fixed":
            held += " ry" * (not reference.moment_y) + " rz" * (not reference.moment_z)
        supports: list[Support | Symmetry] = []
        if parity.midspan or not self.prism.cut_at_midspan:
            supports.append(Support(plates[-1], "ux"))
        if self.prism.cut_at_midspan:
            supports.append(
                Support("midspan", "uy uz rx") if parity.midspan else Symmetry("midspan", "x")
            )
        if self.prism.cut_at_plane:
            supports.append(
                Support("plane", "ux uz ry") if parity.plane else Symmetry("plane", "y")
            )
            held += " ux ry" if parity.plane else " rz"
        return supports + [Support(plate, held) for plate in plates]
