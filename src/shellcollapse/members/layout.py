"""What the shell model makes of a section: its walls and their edges."""

import math
from dataclasses import replace

import numpy as np

from shellcollapse._arrays import Flags
from shellcollapse.sections.geometry import Section, Wall


def with_fillet_walls(section: Section) -> Section:
    """Return an I whose web is thickened next to the flanges by the net area of its fillets."""
    sizes = section.dimensions
    r = sizes.get("root_radius", 0.0)
    if not r:
        return section
    t_w, t_f = sizes["web_thickness"], sizes["flange_thickness"]
    reach = 0.5 * t_f + r
    added = (2.0 - 0.5 * math.pi) * r**2 - 0.5 * t_f * t_w  # the web already runs into the flange
    if added <= 0.0:
        return section
    number = next(i for i, wall in enumerate(section.walls) if wall.role == "web")
    web, n, z = section.walls[number], len(section.nodes), 0.5 * (sizes["depth"] - t_f) - reach
    walls = list(section.walls)
    walls[number] = replace(web, start=n, end=n + 1)
    walls += [Wall(a, b, t_w + added / reach) for a, b in ((web.start, n), (n + 1, web.end))]
    return Section((*section.nodes, (0.0, z), (0.0, -z)), tuple(walls))


def curved_walls(section: Section) -> Flags:
    """Flag the circular walls that are not corners."""
    curved: Flags = section.sweeps != 0.0
    curved[section.corners] = False
    return curved


def widest_wall(section: Section) -> tuple[float, float]:
    """Return b and t: of the widest flat, or of a quarter of the curved walls if that is wider."""
    curved, widths = curved_walls(section), section.widths
    panels = np.where(curved, max(0.25 * widths[curved].sum(), 0.0), widths)
    widest = int(panels.argmax())
    return float(f"{panels[widest]:.12g}"), float(section.thicknesses[widest])


def free_edges(section: Section) -> Flags:
    """Flag, (w, 2), the ends of walls that meet no other wall."""
    return np.asarray(np.bincount(section.connections.ravel())[section.connections] == 1)


def is_open(section: Section) -> bool:
    return len(section.walls) < np.unique(section.connections).size
