"""A section's properties as rows, for the terminal and for a run's page."""

import math

from shellcollapse.report.numbers import figure
from shellcollapse.results.section import Strengths
from shellcollapse.results.units import Units
from shellcollapse.sections.properties import Properties

_SIZES = {"degrees": math.radians(1.0)}
_LINES = (  # what it is, its unit, and its keys
    ("Area", "mm2", "area"),
    ("Centroid", "mm", "centroid_y centroid_z"),
    ("Second moments", "mm4", "i_y i_z"),
    ("Product of area", "mm4", "i_yz"),
    ("Principal moments", "mm4", "i_major i_minor"),
    ("Major axis, from y", "degrees", "principal_angle"),
    ("Radii of gyration", "mm", "r_y r_z"),
    ("Principal radii", "mm", "r_major r_minor"),
    ("Elastic moduli", "mm3", "w_el_y w_el_z"),
    ("Plastic moduli", "mm3", "w_pl_y w_pl_z"),
    ("Plastic axes", "mm", "plastic_axis_y plastic_axis_z"),
    ("Shear centre", "mm", "shear_centre_y shear_centre_z"),
    ("Torsion", "mm4", "torsion_constant"),
    ("Warping", "mm6", "warping_constant"),
    ("Wagner's constants", "mm", "beta_y beta_z"),
    ("Yield strength", "MPa", "yield_strength"),
    ("Squash load", "kN", "squash_load"),
    ("Elastic moments", "kNm", "m_el_y m_el_z"),
    ("Plastic moments", "kNm", "m_pl_y m_pl_z"),
)


def property_rows(
    *parts: Properties | Strengths | None, units: Units = Units.si
) -> list[tuple[str, ...]]:
    """Return the meaning, key, value and unit of each property that is among the parts."""
    values = {key: value for part in parts if part for key, value in vars(part).items()}
    return [
        (
            "" if index else meaning,
            key,
            figure(values[key], _SIZES.get(unit, units.size(unit)), digits=5),
            units.label(unit),
        )
        for meaning, unit, keys in _LINES
        for index, key in enumerate(key for key in keys.split() if key in values)
    ]
