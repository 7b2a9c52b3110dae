"""The thickness and the steel of each part of a member's mesh."""

from collections.abc import Iterator

import numpy as np

from shellcollapse.fem.model import Shell
from shellcollapse.materials import Material
from shellcollapse.materials.forming import blended
from shellcollapse.members.member import Member
from shellcollapse.mesh import Mesh
from shellcollapse.mesh.prism import Prism
from shellcollapse.modelling.ring import Ring


def wall_shell(member: Member, ring: Ring, wall: int, region: str) -> Shell:
    """The facets of a circular wall are made thicker by as much as they are shorter."""
    t, faceted = member.walls.walls[wall].thickness, ring.side_areas[ring.walls == wall].sum()
    return Shell(
        t * t * member.walls.widths[wall] / faceted, member.steel_of(wall).material, region
    )


def stiffener_shells(member: Member, mesh: Mesh, prism: Prism) -> Iterator[Shell]:
    """Half of a stiffener at mid-span belongs to the half of the member that is not modelled."""
    for number, stiffener in enumerate(member.stiffeners):
        halved = prism.cut_at_midspan and np.isclose(stiffener.x, prism.length)
        if mesh.elements(name := f"stiffener_{number}").size:
            yield Shell(stiffener.thickness / (1 + halved), member.steel_of(None).material, name)


def beside_corners(member: Member, ring: Ring) -> Iterator[tuple[int, Material]]:
    """Yield each side that a corner's steel reaches into, with the mean of the two steels."""
    section, ends = member.walls, ring.points[ring.sides]
    for steel in (one for one in (*member.corner_steels, *member.wall_steels) if one.reach):
        for wall in (wall for wall in steel.walls if member.steel_of(wall) is steel):
            for node, point in zip(section.connections[wall], section.ends[wall], strict=True):
                flats = np.flatnonzero(
                    (section.connections == node).any(axis=1) & (section.sweeps == 0.0)
                )
                near, far = np.sort(np.linalg.norm(ends - point, axis=2), axis=1).T
                shares = np.clip((steel.reach - near) / (far - near + 1e-12), 0.0, 1.0)
                for side in np.flatnonzero(np.isin(ring.walls, flats) & (shares > 0.0)).tolist():
                    flat = member.steel_of(int(ring.walls[side])).material
                    yield side, blended(flat, steel.material, float(shares[side]))
