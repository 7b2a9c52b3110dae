"""The tables of a case that stands for a CUFSM model."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from shellcollapse._arrays import Floats
from shellcollapse._units import LENGTH, STRESS
from shellcollapse.errors import InputError
from shellcollapse.sections.geometry import Section, Wall
from shellcollapse.sections.properties import properties
from shellcollapse.strips.conditions import Conditions
from shellcollapse.strips.model import StripModel

Tables = dict[str, Any]
_LENGTH_WITH = {"MPa": "mm", "ksi": "in", "psi": "in", "Pa": "m", "kPa": "m", "GPa": "mm"}
_LENGTH_WITH |= {"kN/cm2": "cm", "kgf/cm2": "cm"}
_MODULI = (175_000.0, 220_000.0)  # MPa
_ENDS = {"S-S": "forks", "C-C": "fixed", "S-C": ["fork", "fixed"], "C-F": "cantilever"}
_NEGLIGIBLE = 0.01  # of the largest stress
_DIRECTIONS = {1: "y", 2: "z", 3: "twist"}


@dataclass(frozen=True)
class Units:
    length: str
    stress: str

    @classmethod
    def of(cls, model: StripModel, given: str | None) -> "Units":
        """Read "in,ksi"; without it, take the units in which E is that of steel."""
        if given is not None:
            length, _, stress = given.lower().replace(" ", "").partition(",")
            stresses = {name.lower(): name for name in STRESS}
            if length not in LENGTH or stress not in stresses:
                raise InputError(f"--units {given} is not understood; write mm,MPa or in,ksi")
            return cls(length, stresses[stress])
        modulus = model.materials[:, 0].max()
        for stress, length in _LENGTH_WITH.items():
            if _MODULI[0] <= modulus * STRESS[stress] <= _MODULI[1]:
                return cls(length, stress)
        raise InputError(f"E = {modulus:g} is not steel's in any usual unit; give --units mm,MPa")

    @property
    def mm(self) -> float:
        return LENGTH[self.length]

    @property
    def mpa(self) -> float:
        return STRESS[self.stress]


def case_tables(
    model: StripModel, units: Units, f_y: float, length: float
) -> tuple[Tables, list[str]]:
    """Return the tables in N, mm and MPa, and warnings of what they leave out."""
    if np.ptp(model.materials[:, :2], axis=0).any():
        raise InputError("prop has several materials in use, and a case has one E; use one")
    conditions = model.conditions or Conditions("S-S", {}, (), (), ())
    if conditions.ends not in _ENDS:
        raise InputError(f"BC = '{conditions.ends}' has no like in a case; choose other ends")
    points, t = model.points * units.mm, model.thicknesses * units.mm
    section = {"shape": "custom", "thickness": t[0], "nodes": points.tolist()}
    section["walls"] = [
        [a, b] if own == t[0] else [a, b, own]
        for (a, b), own in zip((model.strips + 1).tolist(), t.tolist(), strict=True)
    ]
    modulus, nu, _ = model.materials[0]
    load, warnings = _load(model, points, t)
    restraints, lost = _restraints(model, conditions, units, length)
    tables = {
        "section": section,
        "material": {
            "yield_strength": f_y,
            "elastic_modulus": modulus * units.mpa,
            "poisson_ratio": nu,
        },
        "member": {"length": length, "ends": _ENDS[conditions.ends]},
        "load": load,
    }
    if lost:
        warnings.append(f"the case leaves out {', '.join(lost)}, so it is less restrained")
    return tables | ({"restraint": restraints} if restraints else {}), warnings


def _load(model: StripModel, points: Floats, t: Floats) -> tuple[Tables, list[str]]:
    """Find the force and the moment whose plane of stress is nearest to the nodes' stresses."""
    walls = tuple(Wall(a, b, own) for (a, b), own in zip(model.strips.tolist(), t, strict=True))
    gross = properties(Section(tuple(map(tuple, points)), walls))
    offsets = points - [gross.centroid_y, gross.centroid_z]
    plane, weights = np.column_stack([np.ones(len(points)), offsets]), np.sqrt(model.node_areas)
    fit = np.linalg.lstsq(plane * weights[:, None], model.stress * weights, rcond=1e-10)[0]
    largest, warnings = np.abs(model.stress).max(), []
    if (misfit := np.abs(plane @ fit - model.stress).max() / largest) > _NEGLIGIBLE:
        warnings.append(
            f"the stresses depart from a plane by {misfit:.0%} of the largest; the case has only "
            "their axial force and moment"
        )
    if np.abs(offsets @ fit[1:]).max() < _NEGLIGIBLE * largest:
        return {"type": "compression"}, warnings
    m_z, m_y = np.array([[gross.i_z, gross.i_yz], [gross.i_yz, gross.i_y]]) @ fit[1:]
    degrees = round(math.degrees(math.atan2(m_z, m_y)), 3) + 0.0
    load: Tables = {"type": "bending", "axis": {0.0: "y", 90.0: "z"}.get(degrees, degrees)}
    if abs(fit[0]) < _NEGLIGIBLE * largest:
        return load, warnings
    if fit[0] < 0.0:
        return load, [*warnings, "the case leaves out the axial tension; add load.axial_force"]
    eccentricity = math.hypot(m_y, m_z) / (fit[0] * gross.area)
    return load | {"type": "both", "eccentricity": eccentricity}, warnings


def _restraints(
    model: StripModel, conditions: Conditions, units: Units, length: float
) -> tuple[list[Tables], list[str]]:
    """Return the held freedoms and the springs to the ground, and the names of the rest."""
    points = (model.points * units.mm).tolist()
    found: list[Tables] = [
        {"at": points[node]} | {key: "rigid" for i, key in _DIRECTIONS.items() if not free[i]}
        for node, free in enumerate(model.free)
        if not free[1:].all()
    ]
    lost = list(_beyond_a_case(model, conditions))
    for spring in conditions.springs:
        freedoms = spring.freedoms[spring.weights != 0.0]
        if len(freedoms) > 1 or spring.axial or spring.spread == "total":
            lost.append("axial springs, total ones and those between nodes")
            continue
        node, way = divmod(int(freedoms[0]), 4)
        at_a_point = spring.spread == "at"
        stiffness = spring.stiffness * units.mpa * units.mm ** (at_a_point + 2 * (way == 3))
        place = {"x": spring.at * length} if at_a_point else {}
        found.append(place | {"at": points[node], _DIRECTIONS[way]: stiffness})
    return found, list(dict.fromkeys(lost))


def _beyond_a_case(model: StripModel, conditions: Conditions) -> Iterator[str]:
    if conditions.ties:
        yield "the constraints"
    if not model.free[:, 0].all():
        yield "freedoms that are held along the member's axis"
