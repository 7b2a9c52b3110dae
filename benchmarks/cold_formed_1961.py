"""Our value for each row of data/cold_formed_1961.csv, in that row's units and conventions.

The table's x and y are our y and z.
"""

import functools
from collections.abc import Callable

from benchmarks.markdown import table
from benchmarks.references import rows
from shellcollapse._units import LENGTH, STRESS
from shellcollapse.design.historical.aisi_1961 import EDITIONS, SAFETY_FACTOR
from shellcollapse.design.historical.profile import Profile
from shellcollapse.sections import Section, gross_properties, shapes

Row = dict[str, str]
_SIZES = ("depth", "width", "thickness", "lip", "inside_radius")
_GROSS = {  # our name, and its power of length
    "area": ("area", 2),
    "ix": ("i_y", 4),
    "iy": ("i_z", 4),
    "ixy_abs": ("i_yz", 4),
    "i_max": ("i_major", 4),
    "i_min": ("i_minor", 4),
    "sx": ("w_el_y", 3),
    "sy": ("w_el_z", 3),
    "rx": ("r_y", 1),
    "ry": ("r_z", 1),
    "r_max": ("r_major", 1),
    "r_min": ("r_minor", 1),
    "xc": ("centroid_y", 1),
    "yc": ("centroid_z", 1),
    "xs_from_web_centreline": ("shear_centre_y", 1),
    "ys_from_flange_centreline": ("shear_centre_z", 1),
}
_EFFECTIVE: dict[str, tuple[Callable[[Profile], float], int, int]] = {  # powers of length, stress
    "ix_eff": (lambda p: p.for_deflection("top").inertia, 4, 0),
    "iy_eff": (lambda p: p.for_deflection("left").inertia, 4, 0),
    "sx_eff": (lambda p: p.for_strength("top").modulus, 3, 0),
    "sy_eff": (lambda p: p.for_strength("left").modulus, 3, 0),
    "sigma_ca": (lambda p: p.least_stress(), 0, 1),
    "mx_compression": (lambda p: p.at_allowable_moment("top").moment, 3, 1),
    "mx_tension": (lambda p: p.at_allowable_moment("bottom").moment, 3, 1),
    "my_compression": (lambda p: p.at_allowable_moment("right").moment, 3, 1),
    "q": (lambda p: p.strut().q, 0, 0),
}


def table_rows(*, gross: bool) -> list[Row]:
    return [row for row in rows("cold_formed_1961") if (row["property"] in _GROSS) == gross]


def computed(row: Row) -> float:
    length, stress = LENGTH[row["length_unit"]], STRESS[row["stress_unit"]]
    section = _section(row["shape"], *(length * float(row[key] or 0.0) for key in _SIZES))
    name = row["property"]
    if name in _GROSS:
        value: float = getattr(gross_properties(section), _GROSS[name][0])
        value -= 0.5 * section.dimensions["thickness"] * name.endswith("centreline")
        return (abs(value) if name.endswith("abs") else value) / length ** _GROSS[name][1]
    edition = next(edition for edition in EDITIONS.values() if edition.name == row["rules"])
    f_y = SAFETY_FACTOR * stress * float(row["basic_stress"])
    find, lengths, stresses = _EFFECTIVE[name]
    profile = Profile(section, f_y, stress * float(row["elastic_modulus"]), edition)
    return find(profile) / (length**lengths * stress**stresses)


def comparison(*, gross: bool) -> str:
    """Return a table of the largest difference from the printed values, for each property."""
    differences: dict[str, list[float]] = {}
    for row in table_rows(gross=gross):
        differences.setdefault(row["property"], []).append(
            computed(row) / float(row["printed"]) - 1.0
        )
    differences["all"] = [value for values in differences.values() for value in values]
    return table(
        ["Property", "Values", "Largest difference"],
        [(name, len(found), f"{max(found, key=abs):+.2%}") for name, found in differences.items()],
    )


@functools.cache
def _section(shape: str, *sizes: float) -> Section:
    makers = {"channel": shapes.channel, "z": shapes.zed, "hat": shapes.hat, "angle": shapes.angle}
    single = makers[shape.split("_")[-1].removesuffix("s")](*sizes)
    return shapes.back_to_back(single) if shape.startswith("two") else single
