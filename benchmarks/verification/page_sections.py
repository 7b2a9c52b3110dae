"""Gross properties against Vercosa's tables and the sectionproperties package."""

from collections.abc import Iterator
from importlib import import_module
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.cold_formed_1961 import comparison
from benchmarks.markdown import off, table
from shellcollapse.sections import Section, Wall, gross_properties, shapes

_COMPARED = {
    "area": "A",
    "i_y": "I_y",
    "i_minor": "I_minor",
    "w_el_y": "W_el,y",
    "w_pl_y": "W_pl,y",
    "w_pl_z": "W_pl,z",
    "torsion_constant": "J",
    "warping_constant": "C_w",
    "beta_y": "beta_y",
    "beta_z": "beta_z",
}


def page(folder: Path) -> str:
    headings = ["Section", *_COMPARED.values(), "Shear centre"]
    return f"""
# Sections

## Cold-formed profiles

Channels, zeds, a hat and angles with rounded corners, single and back to back, against the values
printed by Vercosa (1981), in `benchmarks/data/cold_formed_1961.csv`. The names are the table's,
whose x and y are our y and z.

{comparison(gross=True)}
## Solid finite elements

Differences from sectionproperties {version("sectionproperties")}, which meshes the steel with
six-node triangles. Its outlines come from its own library, or from rectangles. The last column is
the distance between the two shear centres, over the section's larger size. A dash marks a value
that is zero by symmetry or by thin-walled theory.

{table(headings, [_row(*case) for case in _cases()])}
The first six columns integrate the same steel. The others compare thin-walled theory with a
solid, so they differ more as walls get thicker. The ellipse's J and C_w are those of a wall of
constant thickness, which has about 3% more steel than the solid between two ellipses.
A square tube hardly warps, so its C_w is far off but negligible. With root fillets, J is that of
the true outline.
"""


def _cases() -> Iterator[tuple[str, Section, Any]]:
    solids = import_module("sectionproperties.pre.library")  # of the bench extra
    n = 32  # points on a corner
    for name, (h, b, t_w, t_f, r) in (
        ("IPE 300", (300, 150, 7.1, 10.7, 15)),
        ("HE 100 B", (100, 100, 6, 10, 12)),
        ("Welded I 600 x 250 x 8 x 16", (600, 250, 8, 16, 0)),
    ):
        yield name, shapes.i_section(h, b, t_w, t_f, r), solids.i_section(h, b, t_f, t_w, r, n)
    channel = solids.channel_section(200, 80, 11, 6, 13, n)
    yield "UPE 200", shapes.rolled_channel(200, 80, 6, 11, 13), channel
    tee = solids.tee_section(150, 150, 10.7, 7.1, 15, n)
    yield "Half an IPE 300", shapes.tee(150, 150, 7.1, 10.7, 15), tee
    yield "SHS 100 x 10, hot-finished", shapes.rhs(100, 100, 10, 10, 15), _hot_tube()
    sheet = (200, 75, 2, 20, 3)
    yield (
        "Channel 200 x 75 x 20 x 2",
        shapes.channel(*sheet),
        solids.cee_section(200, 75, 20, 2, 5, n),
    )
    zed = solids.zed_section(200, 75, 75, 20, 2, 5, n)
    yield "Zed 200 x 75 x 20 x 2", shapes.zed(*sheet), zed
    yield "Angle 120 x 80 x 4", shapes.angle(120, 80, 4), solids.angle_section(120, 80, 4, 0, 0, 1)
    tube = solids.rectangular_hollow_section(200, 100, 5, 12.5, n)
    yield "RHS 200 x 100 x 5", shapes.rhs(200, 100, 5, 7.5), tube
    yield "CHS 200 x 4", shapes.chs(200, 4), solids.circular_hollow_section(200, 4, 360)
    ellipse = solids.elliptical_hollow_section(150, 300, 8, 360)
    yield "Ellipse 300 x 150 x 8", shapes.elliptical(300, 150, 8), ellipse
    nodes = [(-100, 400), (0, 400), (100, 400), (-50, 0), (0, 0), (50, 0)]
    walls = [*(Wall(a, a + 1, 10) for a in (0, 1, 3, 4)), Wall(1, 4, 6)]
    unequal = solids.mono_i_section(410, 200, 100, 10, 10, 6, 0, 1)
    yield "I with unequal flanges", shapes.custom(nodes, walls, fibres="outer"), unequal
    nodes = [(0, 0), (100, 0), (300, 0), (300, 120), (100, 120), (0, 120), (380, 120)]
    walls = [*(Wall(i, (i + 1) % 6, 3) for i in range(6)), Wall(1, 4, 3), Wall(3, 6, 3)]
    yield "Two cells and a fin", shapes.custom(nodes, walls, fibres="outer"), _two_cells()


def _hot_tube() -> Any:
    geometry, box = import_module("sectionproperties.pre").Geometry, import_module("shapely").box
    return geometry(box(-35, -35, 35, 35).buffer(15, 32) - box(-30, -30, 30, 30).buffer(10, 32))


def _two_cells() -> Any:
    geometry, box = import_module("sectionproperties.pre").Geometry, import_module("shapely").box
    steel = box(-1.5, -1.5, 301.5, 121.5) | box(300, 118.5, 380, 121.5)
    return geometry(steel - box(1.5, 1.5, 98.5, 118.5) - box(101.5, 1.5, 298.5, 118.5))


def _row(name: str, section: Section, solid: Any) -> list[str]:
    ours, theirs = gross_properties(section), _solve(solid, float(section.thicknesses.min()))
    found = vars(ours)
    pole = np.array([ours.shear_centre_y - ours.centroid_y, ours.shear_centre_z - ours.centroid_z])
    miss = np.linalg.norm(pole - theirs["pole"]) / np.ptp(section.ends, axis=(0, 1)).max()
    cells = [off(found[key], theirs[key]) if found[key] else "-" for key in _COMPARED]
    return [name, *cells, f"{miss:.2%}"]


def _solve(solid: Any, thickness: float) -> dict[str, Any]:
    solid.create_mesh([0.5 * thickness**2])
    analysis = import_module("sectionproperties.analysis").Section(solid)
    analysis.calculate_geometric_properties()
    analysis.calculate_warping_properties()
    analysis.calculate_plastic_properties()
    # Its Wagner's constants are principal ones; this turns them to y and z, and to our sign.
    angle = np.radians(analysis.get_phi())
    _, beta_11, _, beta_22 = analysis.get_beta_p()
    return {
        "area": analysis.get_area(),
        "i_y": analysis.get_ic()[0],
        "i_minor": analysis.get_ip()[1],
        "w_el_y": min(analysis.get_z()[:2]),
        "w_pl_y": analysis.get_s()[0],
        "w_pl_z": analysis.get_s()[1],
        "torsion_constant": analysis.get_j(),
        "warping_constant": analysis.get_gamma(),
        "beta_y": beta_11 * np.cos(angle) + beta_22 * np.sin(angle),
        "beta_z": beta_22 * np.cos(angle) - beta_11 * np.sin(angle),
        "pole": np.array(analysis.get_sc_t()) - analysis.get_c(),
    }
