"""The shell model of a member."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from shellcollapse._arrays import Floats, Ints, nearest
from shellcollapse.fem.constraints import rigid_motions
from shellcollapse.fem.model import Contact, Load, LoadField, Model, Shell, SurfaceLoad
from shellcollapse.members.member import Member
from shellcollapse.members.symmetry import SymmetryOption
from shellcollapse.mesh import Mesh
from shellcollapse.mesh.prism import Prism, grid_points
from shellcollapse.modelling.cutting import SYMMETRIC, Cut, Parity
from shellcollapse.modelling.division import divide
from shellcollapse.modelling.joints import kept_apart
from shellcollapse.modelling.meshing import mesh_member, modelled_part
from shellcollapse.modelling.options import Density, Element, Strain
from shellcollapse.modelling.plating import beside_corners, stiffener_shells, wall_shell
from shellcollapse.modelling.rig import Body, Rig, Rigger
from shellcollapse.modelling.ring import Ring, section_ring
from shellcollapse.modelling.stations import stations
from shellcollapse.sections.actions import Actions, Loading
from shellcollapse.sections.geometry import Section
from shellcollapse.sections.pieces import wall_parts
from shellcollapse.sections.solid import cross

_CUTS = ("midspan", "plane")  # the node sets of those normal to x and to y


@dataclass(frozen=True)
class ShellMember:
    """A member, how finely it is meshed, and the part of it that is modelled.

    Without `gmsh` the same grid is built directly, which spares a trial run loading it.
    """

    member: Member
    symmetry: SymmetryOption
    density: Density
    thickness_points: int = 9
    drilling_weight: float = 1.0
    element: Element = "mitc4"
    strain: Strain = "finite"
    contact: float = 1.0
    gmsh: bool = True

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
        density = self.density
        along = stations(self.member, density)
        return divide(self.member, along, self.symmetry, density.per_wall, density.grading)

    @cached_property
    def whole(self) -> "ShellMember":
        return self if self.symmetry == "none" else replace(self, symmetry="none")

    def cut(self, symmetry: SymmetryOption) -> "ShellMember":
        """Return another part of the same mesh."""
        if symmetry in (self.symmetry, "none"):
            return self if symmetry == self.symmetry else self.whole
        part = replace(self, symmetry=symmetry)
        part.__dict__["whole"] = self.whole
        return part

    @cached_property
    def proportional(self) -> "ShellMember":
        grown = self.member.proportional
        return self if grown is self.member else replace(self, member=grown)

    @cached_property
    def ring(self) -> Ring:
        return section_ring(self.section, self.prism)

    def ring_at(self, x: float) -> Ring:
        return section_ring(self.section, self.prism, x) if self.member.far_section else self.ring

    @cached_property
    def grid(self) -> Ints:
        """The node, (stations, ring nodes), at or nearest to each point of the plain grid."""
        points, mesh = grid_points(self.prism), self.mesh
        if not (self.member.holes or self.member.stiffeners):  # every station is numbered alike
            first = nearest(mesh.points[: points.shape[1]], points[0])[1]
            return np.add.outer(first.size * np.arange(len(points)), first)
        walls = np.unique(np.concatenate([mesh.nodes(name) for name in self.wall_sets.values()]))
        return np.asarray(walls[nearest(mesh.points[walls], points)[1]])

    @property
    def wall_sets(self) -> dict[int, str]:
        """The name of the element set of each wall that is modelled."""
        return {wall: f"wall_{wall}" for wall in np.unique(self.ring.walls).tolist()}

    @cached_property
    def part_nodes(self) -> list[Ints]:
        """The nodes of each part of a built-up member."""
        parts, mesh = wall_parts(self.section), self.mesh
        return [
            np.unique(
                np.concatenate(
                    [
                        mesh.nodes(self.wall_sets[wall])
                        for wall in np.flatnonzero(parts == part).tolist()
                    ]
                )
            )
            for part in range(parts.max() + 1)
        ]

    @cached_property
    def mesh(self) -> Mesh:
        mesh = self.whole._meshed[0]
        return mesh if self.symmetry == "none" else modelled_part(mesh, self.member, self.prism)

    @property
    def gmsh_failure(self) -> str | None:
        """Why the grid was built without Gmsh, if it was."""
        return self.whole._meshed[1]

    @property
    def hidden_parities(self) -> list[Parity]:
        """Those of the modes that the model's symmetry excludes."""
        return [
            Parity(bool(midspan), bool(plane))
            for midspan in range(1 + self.prism.cut_at_midspan)
            for plane in range(1 + self.prism.cut_at_plane)
        ][1:]

    def model(self, parity: Parity = SYMMETRIC) -> Model:
        """Return the perfect model."""
        cut, loading = self.folding, self.loading
        growing = self.end_measure(loading.reference) + self.force_measure
        loads: list[Load] = [LoadField(growing / cut.copies)]
        if loading.held != Actions():
            loads.append(LoadField(self.end_measure(loading.held) / cut.copies, constant=True))
        if self.member.pressure:
            loads += [
                SurfaceLoad(name, pressure=self.outwards * self.member.pressure, follower=True)
                for name in self.wall_sets.values()
            ]
        return Model(
            *self._plated,
            cut.supports(parity),
            loads,
            cut.bodies(parity),
            thickness_points=self.thickness_points,
            drilling_weight=self.drilling_weight,
            element=self.element,
            strain=self.strain,
            contact=Contact(self.contact, cut.faces()) if self.contact else None,
        )

    def imperfect_model(self, imperfection: Floats, parity: Parity = SYMMETRIC) -> Model:
        """A body inside the span moves with its nodes, so a force stays on its point."""
        model, imperfection = self.model(parity), imperfection.copy()
        if self.member.fasteners:
            imperfection = kept_apart(
                imperfection, self.mesh.points, self.section, self.ring, self.grid
            )
        for axis, cut in enumerate(_CUTS):  # a mode is symmetric only to round-off
            imperfection[self.mesh.node_sets.get(cut, []), axis] = 0.0
        bodies = [
            body
            if body.name.startswith(("start", "end"))
            else replace(body, point=self._carried(imperfection, body))
            for body in model.rigid_bodies
        ]
        mesh = model.mesh.moved(imperfection, smooth=self.element == "enhanced")
        if self.element == "enhanced" and self.symmetry != "none":
            mesh = _level_at_the_cuts(mesh, self.mesh)
        return replace(model, mesh=mesh, rigid_bodies=bodies)

    def end_measure(self, actions: Actions) -> Floats:
        """Return (n, 6) weights that give the whole member's work of end actions on a motion."""
        weights, first = np.zeros_like(self.whole._rig.forces), len(self.whole.mesh.points)
        ratio, moments = (
            self.member.end_moment_ratio,
            np.array([actions.moment_y, -actions.moment_z]),
        )
        weights[first, [0, 4, 5]] = actions.axial_force, *moments
        weights[first + 1, [0, 4, 5]] = -actions.axial_force, *(-ratio * moments)
        return self.folding.measure(weights)

    @cached_property
    def force_measure(self) -> Floats:
        """The same for the transverse forces, at load factor one."""
        return self.folding.measure(self.whole._rig.forces)

    @cached_property
    def outwards(self) -> float:
        """One if a tube's normals point out of it, and minus one if they point in."""
        ring = self.whole.ring
        return -float(np.sign(cross(ring.points[ring.sides[:, 0]], ring.chords).sum()))

    def _carried(self, moves: Floats, body: Body) -> list[float]:
        """Return where the mean rigid motion of a body's nodes carries its reference point.

        One that lies on a cut stays on it.
        """
        nodes, prism = np.asarray(body.nodes), self.prism
        motions = rigid_motions(self.mesh.points[nodes] - body.point)[:, :3].reshape(-1, 6)
        move = np.linalg.lstsq(motions, moves[nodes].ravel())[0][:3]
        on_cuts = np.isclose(body.point[:2], (prism.length, 0.0), rtol=0.0, atol=1e-9 * self.length)
        move[:2] *= ~(on_cuts & (prism.cut_at_midspan, prism.cut_at_plane))
        return list(body.point + move)

    @cached_property
    def _meshed(self) -> tuple[Mesh, str | None]:
        return mesh_member(self.member, self.prism, gmsh=self.gmsh)

    @cached_property
    def _rig(self) -> Rig:
        given = (self.mesh.points, self.prism.stations, self.grid, self.ring_at)
        return Rigger(self.member, *given).rig()

    @cached_property
    def folding(self) -> Cut:
        return Cut(self.whole._rig, self.whole.mesh.points, self.mesh.points, self.prism)

    @cached_property
    def element_sides(self) -> Ints:
        """The side of the whole ring that each element lies along; -1 in a stiffener."""
        mesh, whole, found = self.mesh, self.whole, np.full(len(self.mesh.quads), -1)
        near, far = (
            ring.points[ring.sides].mean(axis=1) for ring in map(whole.ring_at, (0.0, self.length))
        )
        for wall, name in self.wall_sets.items():
            sides, elements = np.flatnonzero(whole.ring.walls == wall), mesh.elements(name)
            centres = mesh.points[mesh.quads[elements]].mean(axis=1)[:, None]
            middles = near[sides] + centres[..., :1] / self.length * (far - near)[sides]
            found[elements] = sides[
                np.linalg.norm(middles - centres[..., 1:], axis=2).argmin(axis=1)
            ]
        return found

    @cached_property
    def _plated(self) -> tuple[Mesh, list[Shell]]:
        """The mesh with a set for each strip beside a formed corner, and all the shells."""
        member, mesh, ring = self.member, self.mesh, self.whole.ring
        shells, sets = (
            {w: wall_shell(member, ring, w, name) for w, name in self.wall_sets.items()},
            {},
        )
        further = list(stiffener_shells(member, mesh, self.prism))
        for side, material in beside_corners(member, ring):
            if (elements := np.flatnonzero(self.element_sides == side)).size:
                sets[f"side_{side}"] = elements
                further.append(Shell(shells[ring.walls[side]].thickness, material, f"side_{side}"))
        return replace(mesh, element_sets={**mesh.element_sets, **sets}), [
            *shells.values(),
            *further,
        ]


def _level_at_the_cuts(imperfect: Mesh, perfect: Mesh) -> Mesh:
    """A smooth wall that runs on into its mirror image has no slope where it crosses the cut."""
    normals, crossing = imperfect.directors(), np.abs(perfect.directors()) < 1e-6
    for axis, cut in enumerate(_CUTS):
        on_it = np.isin(perfect.quads, perfect.node_sets.get(cut, []))
        normals[on_it & crossing[..., axis], axis] = 0.0
    return replace(imperfect, normals=normals)
