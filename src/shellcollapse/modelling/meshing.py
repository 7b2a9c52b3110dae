"""The mesh of a member: its grid, with holes cut and stiffeners put in."""

from dataclasses import replace

import numpy as np

from shellcollapse._arrays import unit
from shellcollapse.errors import AnalysisError
from shellcollapse.members.layout import centre_of
from shellcollapse.members.member import Member
from shellcollapse.mesh import Mesh
from shellcollapse.mesh.gmsh_prism import gmsh_grid
from shellcollapse.mesh.gmsh_session import GmshUnavailableError
from shellcollapse.mesh.patches import part_of, with_holes
from shellcollapse.mesh.prism import Prism, direct_grid
from shellcollapse.modelling.holes import patches
from shellcollapse.modelling.stiffeners import with_stiffeners


def mesh_member(member: Member, prism: Prism, *, gmsh: bool) -> tuple[Mesh, str | None]:
    """Return the whole member's mesh, and why Gmsh could not be used if it could not."""
    try:
        mesh, failure = gmsh_grid(prism) if gmsh else direct_grid(prism), None
        if member.holes:
            mesh = with_holes(mesh, patches(member, prism))
    except GmshUnavailableError as error:
        if member.holes:
            raise AnalysisError(
                f"Holes are meshed by Gmsh, which cannot load ({error}). {error.remedy}"
            ) from None
        mesh, failure = direct_grid(prism), str(error)
    if member.stiffeners:
        mesh = with_stiffeners(mesh, member, prism)
    return _with_arc_normals(_with_node_sets(mesh, prism), member), failure


def modelled_part(whole: Mesh, member: Member, prism: Prism) -> Mesh:
    """Keep what lies before the cuts, which may run through a hole or along a stiffener."""
    x, y, _ = whole.points[whole.quads].mean(axis=1).T
    kept = (x < prism.length * (1.0 + 1e-9)) & ((y > 0.0) | (not prism.cut_at_plane))
    return _with_arc_normals(_with_node_sets(part_of(whole, np.flatnonzero(kept)), prism), member)


def _with_node_sets(mesh: Mesh, prism: Prism) -> Mesh:
    planes = {"start": (0, 0.0), prism.far_end: (0, prism.length)}
    planes |= {"plane": (1, 0.0)} if prism.cut_at_plane else {}
    points, sets = mesh.points.copy(), {}
    for name, (axis, position) in planes.items():
        sets[name] = np.flatnonzero(np.abs(points[:, axis] - position) < 1e-7 * mesh.size)
        points[sets[name], axis] = position
    return replace(mesh, points=points, node_sets=sets)


def _with_arc_normals(mesh: Mesh, member: Member) -> Mesh:
    near, far = member.walls, member.walls_at(member.length)
    if not near.sweeps.any():
        return mesh
    normals = mesh.directors()
    for wall in np.flatnonzero(near.sweeps).tolist():
        elements = mesh.element_sets.get(f"wall_{wall}", np.empty(0, dtype=np.int64))
        corners, start = mesh.points[mesh.quads[elements]], centre_of(near, wall)
        centres = start + corners[..., :1] / member.length * (centre_of(far, wall) - start)
        radial = np.pad(corners[..., 1:] - centres, ((0, 0), (0, 0), (1, 0)))
        along = unit(corners[:, [1, 1, 2, 2]] - corners[:, [0, 0, 3, 3]])
        normals[elements] = unit(radial - (radial * along).sum(axis=2, keepdims=True) * along)
    return replace(mesh, normals=normals)
